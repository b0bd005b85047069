//! Accounts for every number in and beside a table, whichever finder read it.
//!
//! A reading explains its costs, its amounts and the blocks that its finder lists. [`figures`] explains what follows
//! from those. Notes and strays do no harm. Any other number may belong to the problem, so the user is asked.

use std::collections::{HashMap, HashSet};

use super::block::{Block, left_over};
use super::figures::{self, Spare};
use super::{Candidate, Costs, Layout};
use crate::formats::fault::{Doubt, ReadFault, Unused};
use crate::formats::labels::says_bound;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::range::Range;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};

/// How many rows and columns away a number is still beside the table, or beside another such number.
const REACH: u32 = 4;
/// In words.
const LONGEST_HEADING: usize = 6;
/// A doubt lists no more ranges than this.
const LISTED_RANGES: usize = 1000;

/// Adds a doubt to each layout that leaves numbers unexplained. The tables of a file explain one another's cells.
pub(super) fn settle<'s>(found: &mut [Candidate<'s>], sheets: &'s [Sheet<'s>], decimal: Decimal) {
    let mut layouts: Vec<&mut Layout> = found.iter_mut().flat_map(|candidate| &mut candidate.layout).collect();
    let parts: Vec<Vec<Block>> = layouts.iter().map(|layout| parts(layout)).collect();
    let listed = layouts.iter().flat_map(|layout| &layout.explained);
    let explained: Vec<Block> = parts.iter().flatten().chain(listed).copied().collect();
    let mut unused: Vec<Vec<Field>> = vec![Vec::new(); layouts.len()];
    for sheet in sheets {
        let frame = |blocks: &Vec<Block<'s>>| blocks.iter().copied().filter(|b| b.is_on(sheet)).reduce(Block::with);
        let frames: Vec<Option<Block>> = parts.iter().map(frame).collect();
        let holds_bounds = sheet.name.as_deref().is_some_and(says_bound);
        let is_used = frames.iter().any(Option::is_some);
        if !is_used && !holds_bounds && !sheet.rows().any(heads_bounds) {
            continue;
        }
        let spares = spares(sheet, &explained, decimal);
        if spares.is_empty() {
            continue;
        }
        let is_bare = sheet.is_text() && sheet.rows().all(|row| row.words().next().is_none());
        for ((layout, frame), unused) in layouts.iter().zip(&frames).zip(&mut unused) {
            match *frame {
                Some(frame) => {
                    let reach = if is_bare && frames.len() == 1 { u32::MAX } else { REACH };
                    unused.extend(unexplained(layout, frame, &spares, reach, decimal));
                }
                None if !is_used && holds_bounds && unused.is_empty() => unused.extend(spares.iter().map(Spare::field)),
                None => {}
            }
            if unused.is_empty() && (frame.is_some() || !is_used) {
                unused.extend(far_bounds(layout, &spares, decimal));
            }
        }
    }
    for (layout, fields) in layouts.iter_mut().zip(unused).filter(|(_, fields)| !fields.is_empty()) {
        let unused = self::unused(fields);
        // A guess that leaves numbers over is not worth suggesting.
        if layout.doubts.iter().any(|(doubt, _)| matches!(doubt, Doubt::Margins(_) | Doubt::Edges(_))) {
            layout.refusal = Some(ReadFault::Unexplained(unused.clone()));
        }
        // One answer settles both these and the figures that the finder had no use for, so one question names all.
        match layout.doubts.iter_mut().find(|(doubt, _)| matches!(doubt, Doubt::Unused(_))) {
            Some((Doubt::Unused(asked), _)) => {
                let others =
                    unused.ranges.into_iter().filter(|range| !asked.ranges.contains(range)).collect::<Vec<_>>();
                asked.count += others.iter().map(|range| range.height() * range.width()).sum::<usize>();
                asked.ranges.extend(others);
            }
            _ => layout.doubts.push((Doubt::Unused(unused), "ignore")),
        }
    }
}

/// The cells come in reading order.
pub(in crate::formats) fn unused(fields: Vec<Field>) -> Unused {
    Unused { count: fields.len(), ranges: ranges(fields) }
}

fn spares<'s>(sheet: &'s Sheet<'s>, explained: &[Block<'s>], decimal: Decimal) -> Vec<Spare<'s>> {
    let mut spares = Vec::new();
    left_over(sheet, explained, |row, field| {
        spares.push(Spare { row, column: field.column, value: field.approximate(decimal), is_explained: false });
    });
    spares
}

/// Drops each table whose costs are only a part of a plan for a surer one.
///
/// ```text
/// Puno    4   2   1  50      0   0   50
/// Ica     3   8   4  70      40  30  0
/// Demand  40  30  50         40  30  50
/// ```
pub(super) fn drop_plans(found: &mut Vec<Candidate>, decimal: Decimal) {
    let Some(surest) = found.iter().flat_map(|candidate| &candidate.layout).max_by_key(|layout| layout.support) else {
        return;
    };
    let rows = surest.costs.rows();
    let is_weaker = |candidate: &Candidate| candidate.heading.support < surest.support;
    let Some(sheet) = rows.first().map(|row| row.sheet).filter(|_| found.iter().any(is_weaker)) else { return };
    let mut spares = spares(sheet, &parts(surest), decimal);
    figures::explain(surest, &mut spares, decimal);
    let is_explained = |field: Field| {
        let at = spares.binary_search_by_key(&(field.row, field.column), |spare| (spare.row.number, spare.column));
        field.is_empty() || std::ptr::addr_eq(field.sheet, sheet) && at.is_ok_and(|at| spares[at].is_explained)
    };
    let is_plan = |candidate: &Candidate| match &candidate.layout {
        Ok(Layout { costs: Costs::Grid { rows, columns, .. }, .. }) if is_weaker(candidate) => {
            rows.iter().all(|row| columns.iter().all(|&column| is_explained(row.get(column))))
        }
        _ => false,
    };
    let mut plans = found.iter().map(is_plan).collect::<Vec<bool>>().into_iter();
    found.retain(|_| plans.next() == Some(false));
}

/// Every cell that the problem takes a figure from.
fn parts<'s>(layout: &Layout<'s>) -> Vec<Block<'s>> {
    [core(layout), layout.extra_blocks()].concat()
}

/// The costs and the amounts.
pub(super) fn core<'s>(layout: &Layout<'s>) -> Vec<Block<'s>> {
    let mut blocks = match &layout.costs {
        Costs::Grid { rows, columns, .. } => Block::grid(rows, columns),
        Costs::Routes { rows, column, .. } | Costs::Network { rows, column, .. } => Block::grid(rows, &[*column]),
        Costs::Wrapped(costs) => Block::cells(costs.fields()),
    };
    blocks.extend(Block::cells(layout.amounts.iter().flatten().copied()));
    blocks
}

/// The spare numbers within `reach` rows of the frame that nothing explains.
fn unexplained<'s>(
    layout: &Layout<'s>,
    frame: Block<'s>,
    spares: &[Spare<'s>],
    reach: u32,
    decimal: Decimal,
) -> Vec<Field<'s>> {
    let mut start = spares.partition_point(|spare| spare.row.number < frame.top);
    let mut end = spares.partition_point(|spare| spare.row.number <= frame.bottom);
    let (mut top, mut bottom) = (frame.top, frame.bottom);
    while start > 0 && top - spares[start - 1].row.number <= reach {
        start -= 1;
        top = spares[start].row.number;
    }
    while end < spares.len() && spares[end].row.number - bottom <= reach {
        bottom = spares[end].row.number;
        end += 1;
    }
    let mut near = spares[start..end].to_vec();
    if near.is_empty() {
        return Vec::new();
    }
    let totals = figures::explain(layout, &mut near, decimal);
    let names: HashSet<&str> = layout.names.iter().flatten().map(String::as_str).collect();
    let mut headings = HashMap::new();
    let mut right = frame.right;
    let mut fields = Vec::new();
    for (index, spare) in near.iter().enumerate() {
        let (row, column) = (spare.row, spare.column);
        let is_inside = (frame.top..=frame.bottom).contains(&row.number);
        let heading = is_inside.then(|| *headings.entry(column).or_insert_with(|| heading(frame, column))).flatten();
        let is_bound = heading.is_some_and(|heading| says_bound(heading.text));
        if column > right.saturating_add(reach) && !is_bound || column.saturating_add(reach) < frame.left {
            continue;
        }
        right = right.max(column);
        let is_harmless = match heading {
            _ if spare.is_explained => true,
            _ if !is_bound && totals.iter().chain(&[0.0]).any(|&total| figures::agree(total, spare.value)) => true,
            Some(_) => !is_bound && is_remark(row, column, frame),
            None if reach == u32::MAX => column > frame.right + 2 && is_stray(&near, index, frame),
            None => is_note(row, column, |name| names.contains(name)).unwrap_or_else(|| is_stray(&near, index, frame)),
        };
        fields.extend((!is_harmless).then(|| spare.field()));
    }
    fields
}

/// A sentence that mentions limits is a note, and no heading.
fn heads_bounds(row: Row) -> bool {
    let is_heading = |word: &Field| word.text.split_whitespace().count() <= LONGEST_HEADING;
    row.words().take(3).filter(is_heading).any(|word| says_bound(word.text)) && !row.has_number()
}

/// The numbers beside the problem's names under a heading that speaks of bounds, however far from the table.
///
/// ```text
/// Route limits  Lima  Ilo
/// Puno          30    30
/// Ica           40    50
/// ```
fn far_bounds<'s>(layout: &Layout<'s>, spares: &[Spare<'s>], decimal: Decimal) -> Vec<Field<'s>> {
    let names: HashSet<&str> = layout.names.iter().flatten().map(String::as_str).collect();
    let mut found = Vec::new();
    for block in spares.chunk_by(|above, below| below.row.number - above.row.number <= 1) {
        let top = block[0].row;
        let is_named = |spare: &&Spare| spare.row.words().take(2).any(|word| names.contains(word.text));
        if top.sheet.rows_above(top.number).take(2).take_while(|row| !row.has_number()).any(heads_bounds) {
            let mut named: Vec<Spare> = block.iter().filter(is_named).copied().collect();
            figures::explain(layout, &mut named, decimal);
            found.extend(named.iter().filter(|spare| !spare.is_explained).map(Spare::field));
        }
    }
    found
}

/// The word above a column, on the rows that head the table.
fn heading(frame: Block, column: u32) -> Option<Field> {
    let rows = frame.sheet.rows_above(frame.top).take(2).take_while(|row| frame.top - row.number <= 2);
    let heads_table = |row: &Row| row.between(frame.left, frame.right + 1).len() > 0;
    rows.filter(heads_table).map(|row| row.get(column)).find(|field| field.kind == Kind::Word)
}

/// A number in a column of words.
///
/// ```text
///       Lima  Supply  Remarks
/// Puno  4     50      new
/// Ica   3     70      12
/// ```
fn is_remark(row: Row, column: u32, frame: Block) -> bool {
    let around = row.sheet.rows_above(frame.bottom.min(row.number + 2) + 1).take(5);
    let kinds: Vec<Kind> = around.filter(|row| row.number >= frame.top).map(|row| row.get(column).kind).collect();
    kinds.iter().filter(|kind| kind.is_number()).count() <= kinds.iter().filter(|&&kind| kind == Kind::Word).count()
}

/// Whether a number with a caption is only a note, and `None` if it has no caption. A caption that names a place or a
/// bound says something of the problem.
///
/// ```text
/// Year             2024
/// Total cost       475
/// Limit per route  30
/// ```
fn is_note(row: Row, column: u32, is_name: impl Fn(&str) -> bool) -> Option<bool> {
    let caption = Some(row.between(column.saturating_sub(REACH), column).last()).filter(|f| f.kind == Kind::Word)?;
    let is_result = [Role::Cost, Role::Profit, Role::Objective].iter().any(|&role| words::mentions(caption.text, role));
    let states_bound = words::is_relation(caption.text) || says_bound(caption.text) && !is_result;
    let names_place = is_name(caption.text) && caption.role() != Some(Role::Title);
    Some(!states_bound && !names_place && !row.get(column + 1).kind.is_number())
}

/// A number that touches neither the table nor another spare number.
///
/// ```text
/// 4   2   50
/// 3   8   70        99
/// 90  30
/// ```
fn is_stray(spares: &[Spare], index: usize, frame: Block) -> bool {
    let (row, column) = (spares[index].row.number, spares[index].column);
    let touches_frame =
        row + 1 >= frame.top && row <= frame.bottom + 1 && column + 1 >= frame.left && column <= frame.right + 1;
    let is_spare = |at: (u32, u32)| spares.binary_search_by_key(&at, |spare| (spare.row.number, spare.column)).is_ok();
    let (above, before) = (row.wrapping_sub(1), column.wrapping_sub(1));
    !touches_frame && ![(above, column), (row + 1, column), (row, before), (row, column + 1)].into_iter().any(is_spare)
}

/// The cells, which come in reading order, as few rectangles.
fn ranges(fields: Vec<Field>) -> Vec<Range> {
    let mut blocks: Vec<Block> = Vec::new();
    for strip in fields.chunk_by(|a, b| a.row == b.row && Block::cell(*a).goes_on_with(Block::cell(*b))) {
        let strip = Block::between(strip[0], strip[strip.len() - 1]);
        if let Some(block) = blocks.iter_mut().rev().take(16).find(|block| block.goes_on_with(strip)) {
            *block = block.with(strip);
        } else if blocks.len() < LISTED_RANGES {
            blocks.push(strip);
        }
    }
    blocks.into_iter().map(Block::range).collect()
}
