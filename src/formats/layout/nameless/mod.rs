//! Numbers with no names, as programs read them: the sizes perhaps, then a tableau, or the costs, supplies and demands
//! one after another. The parts may be on several sheets. A reading uses every number, or there is none.

mod arrangement;
mod lines;
mod wrapped;

use std::collections::BTreeSet;

use arrangement::{Arrangement, Size};
use lines::{NumberLine, has_captions};
pub(super) use wrapped::Wrapped;

use super::{Candidate, Costs, Goal, Heading, Layout, Support};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::numeral::Decimal;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};
use crate::problem::{MAX_LINES, Objective};

/// The values of the `order` flag.
pub(in crate::formats) const ORDERS: [&str; 7] = [
    "supply,demand,costs",
    "costs,supply,demand",
    "demand,supply,costs",
    "costs,demand,supply",
    "supply,costs,demand",
    "demand,costs,supply",
    "tableau",
];
/// With nothing else to show where the parts begin, totals further apart than this share are no supply and demand.
const MOST_IMBALANCE: f64 = 0.25;

/// The arrangements that some lines may have, the likeliest first.
struct Rivals<'l, 's> {
    all: Vec<Arrangement<'l, 's>>,
    /// Whether an arrangement that has no rival may be taken without asking.
    is_evident: bool,
}

/// The problems of sheets that hold nothing else: one in all, one to a sheet, or one to a paragraph. `order` is the
/// value of that flag.
pub(in crate::formats) fn find<'s>(
    sheets: &'s [Sheet<'s>],
    decimal: Decimal,
    order: Option<&str>,
) -> Result<Option<Vec<Candidate<'s>>>, ReadFault> {
    // A Solver model says more of its numbers than their order can.
    if sheets.iter().any(|sheet| sheet.model.is_some()) {
        return Ok(None);
    }
    let Some(by_sheet) = sheets.iter().map(lines::of_sheet).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let lines = by_sheet.concat();
    if is_assignment(&lines) {
        return Err(ReadFault::AssignmentFile);
    }
    let read = |lines: &[NumberLine<'s>]| problem(lines, decimal, order);
    let each_sheet = || by_sheet.iter().filter(|lines| !lines.is_empty()).map(|lines| read(lines)).collect();
    let each_paragraph = || lines.chunk_by(|_, next| !next.starts_block).map(read).collect();
    let found: Option<Vec<_>> = read(&lines).map(|one| vec![one]).or_else(each_sheet).or_else(each_paragraph);
    Ok(found.filter(|found| !found.is_empty()))
}

fn count(field: Field) -> Option<usize> {
    field.text.parse().ok().filter(|count| (2..=MAX_LINES).contains(count))
}

/// OR-Library's form: `n`, and then `n × n` costs on any number of lines.
///
/// ```text
/// 3
/// 4 2 1 3 8
/// 4 6 5 2
/// ```
fn is_assignment(lines: &[NumberLine]) -> bool {
    let [first, rest @ ..] = lines else { return false };
    let values: usize = rest.iter().map(|line| line.values.len()).sum();
    first.values.len() == 1 && count(first.values.first()).is_some_and(|n| n.checked_mul(n) == Some(values))
}

/// Each way in which the lines may state their size, with the lines that remain: `m n` first, `m` and `n` on lines of
/// their own, or one `n` for a square.
///
/// ```text
/// 2 3
/// 50 70
/// 40 65 15   (and the costs)
/// ```
fn stated_sizes<'s>(lines: &[NumberLine<'s>]) -> Vec<([Field<'s>; 2], Vec<NumberLine<'s>>)> {
    let lone: Vec<usize> = (0..lines.len()).filter(|&index| lines[index].values.len() == 1).take(3).collect();
    let places = match lone[..] {
        [0, 1, ..] => vec![[0, 1], [0, 0]],
        [0, second] => vec![[0, second]],
        [0, ..] => vec![[0, 0]],
        _ if lines[0].values.len() == 2 => vec![[0, 0]],
        _ => Vec::new(),
    };
    let without = |[first, second]: [usize; 2]| {
        let mut rest = lines.to_vec();
        rest.remove(second);
        if first != second {
            rest.remove(first);
        }
        ([lines[first].values.first(), lines[second].values.last()], rest)
    };
    places.into_iter().map(without).collect()
}

/// The lines as if no empty line parted them, for a file that has one after every row.
fn closed_up<'s>(lines: &[NumberLine<'s>]) -> Vec<NumberLine<'s>> {
    lines.iter().map(|line| NumberLine { starts_block: false, ..*line }).collect()
}

fn problem<'s>(lines: &[NumberLine<'s>], decimal: Decimal, order: Option<&str>) -> Option<Candidate<'s>> {
    let start = lines.first()?.values.first();
    for (sizes, rest) in stated_sizes(lines) {
        let Some((rows, columns)) = count(sizes[0]).zip(count(sizes[1])) else { continue };
        for rest in [&rest, &closed_up(&rest)] {
            if let Some(rivals) = with_size(rest, Size { rows, columns }, decimal) {
                return Some(rivals.candidate(start, order));
            }
        }
    }
    Some(without_size(lines, decimal)?.candidate(start, order))
}

fn with_size<'l, 's>(lines: &'l [NumberLine<'s>], stated: Size, decimal: Decimal) -> Option<Rivals<'l, 's>> {
    let swapped = Size { rows: stated.columns, columns: stated.rows };
    let mut all = arrangement::separate(lines, stated, decimal);
    if swapped != stated {
        all.extend(arrangement::separate(lines, swapped, decimal).into_iter().filter(|found| !found.is_wrapped));
    }
    let mut may_be_costs_alone = false;
    if let Some(tableau) = arrangement::tableau(lines, decimal) {
        let Size { rows, columns } = tableau.size;
        let counts_margins = rows.min(columns) > 1 && stated == Size { rows: rows + 1, columns: columns + 1 };
        may_be_costs_alone = counts_margins && lines[rows].values.len() > columns;
        if counts_margins || [stated, swapped].contains(&tableau.size) {
            all.push(tableau);
        }
    }
    all.iter_mut().for_each(|found| found.oddness.sizes_swapped = found.size == swapped && swapped != stated);
    let all = likeliest(all);
    let best = all.first()?;
    let is_evident = best.is_balanced() || has_captions(lines) || !(best.is_wrapped || may_be_costs_alone);
    Some(Rivals { all, is_evident })
}

/// The lists are a line or a column each, at either end of the file, so their lengths give the size.
///
/// ```text
/// 4 2 1      (and a second row)
/// 50 70
/// 40 65 15
/// ```
fn without_size<'l, 's>(lines: &'l [NumberLine<'s>], decimal: Decimal) -> Option<Rivals<'l, 's>> {
    let continues_column =
        |last: &NumberLine, next: &NumberLine| last.values.len() == 1 && next.values.len() == 1 && !next.starts_block;
    let lists: Vec<usize> = lines.chunk_by(continues_column).map(|list| list.len() * list[0].values.len()).collect();
    let at_ends = lists.iter().take(2).chain(lists.iter().rev().take(2));
    let lengths: BTreeSet<usize> = at_ends.copied().filter(|&length| length > 1).collect();
    let mut all = Vec::new();
    for &rows in &lengths {
        for &columns in &lengths {
            all.extend(arrangement::separate(lines, Size { rows, columns }, decimal));
        }
    }
    let may_be_table = has_captions(lines) || arrangement::balances_from_top(lines, decimal);
    all.retain(|found| !found.is_wrapped && (found.is_parted || (!may_be_table && found.imbalance <= MOST_IMBALANCE)));
    // What has the shape of a tableau is left to the other finders, unless its totals balance only as separate parts.
    if let Some(tableau) = arrangement::tableau(lines, decimal) {
        if tableau.is_balanced() || !all.iter().any(Arrangement::is_balanced) {
            return None;
        }
        all.push(tableau);
    }
    let all = likeliest(all);
    let best = all.first()?;
    let is_evident =
        best.is_balanced() || has_captions(lines) || (best.is_parted && best.imbalance <= 2.0 * MOST_IMBALANCE);
    Some(Rivals { all, is_evident })
}

fn likeliest<'l, 's>(all: Vec<Arrangement<'l, 's>>) -> Vec<Arrangement<'l, 's>> {
    let ruled_out: Vec<bool> = all.iter().map(|found| all.iter().any(|other| other.rules_out(found))).collect();
    let mut kept: Vec<_> = all.into_iter().zip(ruled_out).filter(|(_, is_out)| !is_out).map(|kept| kept.0).collect();
    kept.sort_by(|a, b| a.imbalance.total_cmp(&b.imbalance));
    kept
}

impl<'s> Rivals<'_, 's> {
    fn candidate(mut self, start: Field<'s>, order: Option<&str>) -> Candidate<'s> {
        let orders: Vec<String> = self.all.iter().map(|found| found.order.clone()).collect();
        let chosen = orders.iter().position(|offered| order.is_none_or(|order| offered == order));
        let found = self.all.swap_remove(chosen.unwrap_or(0));
        let heading = heading(start, found.costs[0].values);
        if chosen.is_none() {
            return Candidate { heading, layout: Err(ReadFault::NoSuchOrder(orders)) };
        }
        let transposed = found.oddness.transposed;
        let rows: Vec<Row> = found.costs.iter().map(|line| line.values).collect();
        let left = rows[0].first().column;
        let costs = if !found.is_wrapped && rows.iter().all(|row| row.first().column == left) {
            Costs::Grid { rows, columns: (left..).take(found.size.columns).collect(), transposed }
        } else {
            let margin = u32::from(!found.oddness.is_not_tableau);
            Costs::Wrapped(Wrapped::new(
                rows.iter().map(|row| row.between(0, row.last().column + 1 - margin)),
                found.size,
                transposed,
            ))
        };
        let names = found.amounts.each_ref().map(|amounts| vec![String::new(); amounts.len()]);
        let mut layout = Layout::new(names, found.amounts, costs);
        if transposed {
            layout.notes.push(Note::Transposed);
        }
        if orders.len() > 1 || !self.is_evident {
            let value = ORDERS.iter().find(|known| **known == found.order).copied().unwrap_or_default();
            layout.doubts.push((Doubt::Order(start.place(), orders), value));
        }
        Candidate { heading, layout: Ok(layout) }
    }
}

/// The title is above the first number, but the word of profits may be anywhere among the parts.
fn heading(start: Field, costs: Row) -> Heading {
    let texts = || costs.sheet.rows().flat_map(Row::words).map(|word| word.text).chain(costs.sheet.name.as_deref());
    let says_profit = |text: &&str| words::hint(text) == Some(Role::Profit) || words::mentions(text, Role::Profit);
    let mut heading = Heading::above(start, u32::MAX, texts().find(says_profit).unwrap_or_default(), Support::Labels);
    if heading.goal == Goal::Unsaid && texts().any(|text| text.eq_ignore_ascii_case("max")) {
        heading.goal = Goal::Stated(Objective::Max);
    }
    heading
}
