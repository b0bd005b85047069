//! A block of cells from the clipboard: [`block`] reads it, and [`fill_area`] puts it in a draft.

use super::dialect::Dialect;
use super::extract::Style;
use super::layout::{self, Support};
use super::numeral::Kind;
use super::sheet::Sheet;
use super::units::Agreement;
use super::words::{self, Role};
use super::{MAX_INPUT_BYTES, ReadFault, delimited, places, tabular, text};
use crate::problem::{
    Area, Cell, CostList, Draft, Fill, Line, Literal, NumberFault, RouteField, ShapeFault, Side, Spot,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pasted {
    /// A problem with its amounts, for [`preview`](super::preview) to read.
    Whole,
    /// Rows of equal length, with numbers as a draft takes them. What is unclear is left as it was typed.
    Cells(Vec<Vec<String>>),
}

pub(crate) fn block(text: &str) -> Result<Pasted, ReadFault> {
    if text.len() > MAX_INPUT_BYTES {
        return Err(ReadFault::TooManyBytes);
    }
    if text::as_json(text).is_some() || tabular::is_latex(text) || Dialect::of(text).is_some() {
        return Ok(Pasted::Whole);
    }
    // `2,5` is one number, and `50 100` is two.
    let is_one_cell = |line: &str| {
        let mut parts = line.split([',', ';', '|']);
        Kind::of(line).is_number() || parts.clone().count() == 1 || !parts.any(|part| Kind::of(part.trim()).is_value())
    };
    let is_column = text::lines(text).map(str::trim).all(|line| is_one_cell(line) && !has_spaced_values(line));
    let separator = if is_column || text.contains('\t') { None } else { delimited::separators(text).first().copied() };
    let sheets = [delimited::split(text, separator.unwrap_or(b'\t'), &mut Vec::new())?];
    let style = Style::of(&sheets, None);
    let is_whole = |found: &layout::Candidate| match &found.layout {
        Ok(layout) => layout.support == Support::Labels || layout.support == Support::Shape && layout.is_substantial(),
        Err(_) => found.heading.support == Support::Labels,
    };
    // A block of costs may have the shape of separate parts by chance, unless a short or empty line parts them.
    let is_parted = || {
        let rows: Vec<_> = sheets[0].rows().collect();
        rows.windows(2).any(|pair| pair[0].len() != pair[1].len() || pair[0].number + 1 != pair[1].number)
    };
    if matches!(layout::nameless::find(&sheets, style.decimal, None), Ok(Some(_))) && is_parted() {
        return Ok(Pasted::Whole);
    }
    if places::are_in(&sheets) || layout::find(&sheets, style.decimal).is_ok_and(|found| found.iter().any(is_whole)) {
        return Ok(Pasted::Whole);
    }
    let cells = match separator {
        // Blanks cannot be told among spaces, so the columns that only keep room for names are dropped.
        Some(b' ' | b'|') => {
            cells(&sheets[0], style, sheets[0].rows().map(|row| row.first().column).min().unwrap_or(0))
        }
        _ => cells(&sheets[0], style, 0),
    };
    cells.map(Pasted::Cells)
}

/// Whether a line ends in several values, and so is more than a name such as "Plant 2" or a price such as "$ 4".
fn has_spaced_values(line: &str) -> bool {
    line.split_ascii_whitespace().rev().take(2).filter(|word| Kind::of(word).is_value()).count() == 2
}

fn cells(sheet: &Sheet, style: Style, left: u32) -> Result<Vec<Vec<String>>, ReadFault> {
    let right = sheet.rows().map(|row| row.last().column).max().ok_or(ReadFault::Empty)?;
    let (mut cells, mut next) = (Vec::new(), None);
    let mut units = Agreement::default();
    sheet.rows().flat_map(|row| row.numbers()).try_for_each(|field| units.check(field, false))?;
    for row in sheet.rows() {
        // An empty line is an empty row, or all below it would move up.
        let height = cells.len() + next.map_or(0, |next| row.number.saturating_sub(next)) as usize;
        Draft::check_size(height + 1, (right - left) as usize + 1)?;
        cells.resize(height, vec![String::new(); (right - left) as usize + 1]);
        let text = |column| match row.get(column) {
            field if field.kind.is_number() && (field.kind != Kind::Either || style.is_evident) => {
                field.kind.clean(field.text, style.decimal).into_owned()
            }
            field if field.kind == Kind::Mark && Literal::parse(field.text).is_err() => "M".to_owned(),
            field => field.name(),
        };
        cells.push((left..=right).map(text).collect());
        let breaks: usize = row.words().map(|word| text::lines(word.text).count() - 1).sum();
        next = Some(row.number + 1 + breaks as u32);
    }
    Ok(cells)
}

fn is_word(text: &str) -> bool {
    Literal::parse(text) == Err(NumberFault::NotANumber)
}

fn is_number(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit()) && !is_word(text)
}

fn is_label(text: &str) -> bool {
    matches!(words::role(text), Some(Role::Amount(_)))
}

fn at(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", String::as_str)
}

/// A single value fills the whole area, and a block starts at the area's first cell.
pub(crate) fn fill_area(draft: &mut Draft, area: &Area, cells: &[Vec<String>]) -> Result<(), ShapeFault> {
    if let [row] = cells
        && let [value] = &row[..]
    {
        draft.fill(area, &Fill::With(value.clone()));
        return Ok(());
    }
    let [row, column] = area.0.each_ref().map(|span| span.start);
    let Some(spot) = draft.spot_at(area.1, [row, column]).or(draft.spot_at(area.1, [row.max(1), column.max(1)])) else {
        return Ok(());
    };
    // A block that starts at a name would fill the costs, which are not on show.
    match (spot, draft.spot_at(area.1, [row.max(1), column.max(1)])) {
        (Spot::Name(_), Some(Spot::Route(field, _))) if cells.len() > 1 && cells[0].len() > 1 => {
            return Err(ShapeFault::BoundsShape(field));
        }
        _ => fill(draft, spot, cells)?,
    }
    draft.compact();
    Ok(())
}

/// Fills the table from a spot, and grows it to fit. On a fault the draft is as it was.
pub(super) fn fill(draft: &mut Draft, spot: Spot, cells: &[Vec<String>]) -> Result<(), ShapeFault> {
    let width = cells.iter().map(Vec::len).max().unwrap_or(0);
    let column = |index: usize| cells.iter().map(|row| at(row, index)).collect::<Vec<&str>>();
    let row = |index: usize| (0..width).map(|column| at(&cells[index], column)).collect::<Vec<&str>>();
    if width == 0 {
        return Ok(());
    }
    let (first_row, first_column) = (row(0), column(0));
    let has_costs = |texts: &[&str]| texts.len() > 1 && !is_number(texts[0]) && texts[1..].iter().all(|t| is_number(t));
    match spot {
        Spot::Cost(cell) => fill_block(draft, cell, cells, width, None),
        Spot::Route(field, route) => fill_bounds(draft, field, route, cells),
        Spot::Place(..) => Ok(()),
        Spot::Name(line) if cells.len() == 1 && !(line.side == Side::Source && has_costs(&first_row)) => {
            fill_margin(draft, line, &first_row, Spot::Name)
        }
        Spot::Name(line) if width == 1 && !(line.side == Side::Destination && has_costs(&first_column)) => {
            fill_margin(draft, line, &first_column, Spot::Name)
        }
        Spot::Name(line) => fill_block(draft, line.cell(0), cells, width, Some(line.side)),
        Spot::Amount(line) => {
            let is_across = cells.len() == 1
                || width > 1 && line.side == Side::Destination && !first_column.iter().all(|text| is_word(text));
            let (names, amounts) =
                if is_across { (first_row, row(cells.len() - 1)) } else { (first_column, column(width - 1)) };
            let skipped = usize::from(amounts.len() > 1 && is_word(amounts[0]));
            fill_margin(draft, line, &amounts[skipped..], Spot::Amount)?;
            let are_names = names != amounts && names[skipped..].iter().all(|name| !is_number(name));
            if are_names { fill_margin(draft, line, &names[skipped..], Spot::Name) } else { Ok(()) }
        }
    }
}

/// Bounds belong to routes that exist, so the table does not grow for them.
fn fill_bounds(draft: &mut Draft, field: RouteField, first: usize, cells: &[Vec<String>]) -> Result<(), ShapeFault> {
    let width = draft.count(Side::Destination);
    let is_too_wide = cells.iter().any(|row| first % width + row.len() > width);
    if is_too_wide || first / width + cells.len() > draft.count(Side::Source) {
        return Err(ShapeFault::BoundsShape(field));
    }
    for (start, row) in (first..).step_by(width).zip(cells) {
        (start..).zip(row).for_each(|(route, text)| draft.set_text(Spot::Route(field, route), text.clone()));
    }
    Ok(())
}

fn fill_margin(draft: &mut Draft, start: Line, texts: &[&str], spot: fn(Line) -> Spot) -> Result<(), ShapeFault> {
    draft.resize(start.side, draft.count(start.side).max(start.index + texts.len()))?;
    for (index, text) in (start.index..).zip(texts) {
        draft.set_text(spot(start.side.line(index)), (*text).to_owned());
    }
    Ok(())
}

/// Costs, with any names and labelled amounts around them. The block starts with the names of the `named` side.
fn fill_block(
    draft: &mut Draft,
    start: Cell,
    cells: &[Vec<String>],
    width: usize,
    named: Option<Side>,
) -> Result<(), ShapeFault> {
    let are_names = |texts: &mut dyn Iterator<Item = &str>| {
        let texts: Vec<&str> = texts.collect();
        texts.iter().any(|text| is_word(text)) && !texts.iter().any(|text| is_number(text))
    };
    let first_row = &mut cells[0].iter().map(String::as_str);
    let top = usize::from(cells.len() > 1 && (named == Some(Side::Destination) || are_names(first_row)));
    let first_column = &mut cells[top..].iter().map(|row| at(row, 0));
    let left = usize::from(width > 1 && (named == Some(Side::Source) || are_names(first_column)));
    let has_supply = top == 1 && width > left + 1 && is_label(at(&cells[0], width - 1));
    let has_demand = left == 1 && cells.len() > top + 1 && is_label(at(&cells[cells.len() - 1], 0));
    let (body, columns) = (&cells[top..cells.len() - usize::from(has_demand)], left..width - usize::from(has_supply));
    let size = [(start.row + body.len(), Side::Source), (start.column + columns.len(), Side::Destination)]
        .map(|(end, side)| end.max(draft.count(side)));
    Draft::check_size(size[0], size[1])?;
    if size == [body.len(), columns.len()] {
        // Costs that are all new go into a matrix, which is far lighter than an edit for each.
        let mut costs = CostList::default();
        for row in body {
            columns.clone().try_for_each(|column| costs.push(at(row, column)))?;
            costs.end_row()?;
        }
        draft.replace_costs(costs, size[0], size[1])?;
    } else {
        Side::BOTH.into_iter().try_for_each(|side| draft.resize(side, size[side as usize]))?;
        for (i, row) in (start.row..).zip(body) {
            for (j, column) in (start.column..).zip(columns.clone()) {
                draft.set_text(Spot::Cost(Cell::new(i, j)), at(row, column).to_owned());
            }
        }
    }
    let down = |column: usize| body.iter().map(|row| at(row, column)).collect::<Vec<&str>>();
    let across = |row: usize| columns.clone().map(|column| at(&cells[row], column)).collect::<Vec<&str>>();
    let margins = [
        (left == 1, start.source(), down(0), Spot::Name as fn(Line) -> Spot),
        (top == 1, start.destination(), across(0), Spot::Name),
        (has_supply, start.source(), down(width - 1), Spot::Amount),
        (has_demand, start.destination(), across(cells.len() - 1), Spot::Amount),
    ];
    margins
        .iter()
        .filter(|margin| margin.0)
        .try_for_each(|(_, line, texts, spot)| fill_margin(draft, *line, texts, *spot))
}
