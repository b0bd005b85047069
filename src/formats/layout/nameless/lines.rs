//! A sheet as lines of numbers, each with what its caption says of it.

use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};
use crate::problem::Side;

/// Only the two sizes may have names, so a sheet with more named lines is a table of another kind.
const MOST_NAMED: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Amounts(Side),
    Costs,
}

#[derive(Clone, Copy)]
pub(super) struct NumberLine<'s> {
    /// Neighbouring cells, with no word among them.
    pub(super) values: Row<'s>,
    pub(super) caption: Option<Part>,
    /// A word that is no caption stands before the values.
    pub(super) is_named: bool,
    /// An empty line, a line of text or the top of a sheet is above it.
    pub(super) starts_block: bool,
}

/// Whether a caption names the supplies or the demands.
pub(super) fn has_captions(lines: &[NumberLine]) -> bool {
    lines.iter().any(|line| matches!(line.caption, Some(Part::Amounts(_))))
}

fn part(role: Option<Role>) -> Option<Part> {
    match role? {
        Role::Amount(side) => Some(Part::Amounts(side)),
        Role::Cost | Role::Profit | Role::Distance => Some(Part::Costs),
        _ => None,
    }
}

/// What a title, a comment or a sheet's name says of the numbers. Any title may speak of costs, so those take a plain label.
fn said_by(text: &str) -> Option<Part> {
    part(words::role(text)).or(words::side(words::hint(text)).map(Part::Amounts))
}

/// What a word before the numbers says of them: `Supply`, `plant stock:`, or a textbook's `a =`.
fn said_before(text: &str) -> Option<Part> {
    let Some(name) = text.strip_suffix([':', '=']) else { return part(words::role(text)) };
    match name.trim() {
        "a" | "s" | "S" => Some(Part::Amounts(Side::Source)),
        "b" | "d" => Some(Part::Amounts(Side::Destination)),
        "c" => Some(Part::Costs),
        name => part(words::hint(name)),
    }
}

/// The row's values, if they stand together.
#[inline(never)]
fn values(row: Row) -> Option<Row> {
    let names_size = row.first().text == "m" && row.numbers().count() == 1;
    let mut columns = row.kinds().skip(usize::from(names_size)).filter(|(_, kind)| kind.is_value()).map(|cell| cell.0);
    let first = columns.next()?;
    let last = columns.last().unwrap_or(first);
    let values = row.between(first, last + 1);
    let is_solid = values.len() == (last - first) as usize + 1 && values.kinds().all(|(_, kind)| kind.is_value());
    // A cell such as "45 # supply" hides a number.
    let hides_number =
        |field: Field| field.kind != Kind::Word || field.text.starts_with(|sign: char| sign.is_numeric());
    (is_solid && !row.between(last + 1, u32::MAX).fields().any(hides_number)).then_some(values)
}

/// Whether a row of words may name the columns of these values, or one column of amounts among them.
fn is_header(text: Row, values: Row) -> bool {
    let first = text.first().text;
    let is_caption = words::is_comment(first) || part(words::hint(first)).is_some();
    let heads_margin = text.first().amount_side().is_some() && text.first().column > values.first().column;
    heads_margin || text.len() > 1 && text.len() + 1 >= values.len() && !is_caption
}

/// `None` if the sheet has names, empty cells or damaged ones among its numbers.
pub(super) fn of_sheet<'s>(sheet: &'s Sheet<'s>) -> Option<Vec<NumberLine<'s>>> {
    let (mut lines, mut named) = (Vec::<NumberLine>::new(), 0);
    let mut text_above: Option<Row> = None;
    for row in sheet.rows() {
        if !row.has_number() && row.words().next().is_some() {
            text_above = Some(row);
            continue;
        }
        let values = values(row)?;
        let above = text_above.take();
        if above.is_some_and(|above| is_header(above, values)) {
            return None;
        }
        let before = row.between(0, values.first().column);
        let label = before.words().find_map(|word| said_before(word.text));
        let is_named = before.len() > 0 && label.is_none();
        named += usize::from(is_named);
        if named > MOST_NAMED {
            return None;
        }
        let after = row.between(values.last().column, u32::MAX);
        let mut texts = after.words().chain(above.into_iter().flat_map(Row::words));
        let caption = label.or_else(|| texts.find_map(|word| said_by(word.text)));
        let follows = lines.last().is_some_and(|last| last.values.number + 1 == row.number);
        lines.push(NumberLine { values, caption, is_named, starts_block: !follows || label.is_some() });
    }
    if let Some((first, name)) = lines.first_mut().zip(sheet.name.as_deref()) {
        first.caption = first.caption.or(words::side(words::hint(name)).map(Part::Amounts));
    }
    Some(lines)
}
