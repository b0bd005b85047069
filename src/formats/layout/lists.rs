//! Supplies and demands that stand apart from the costs. A list is told by its label, and by names that the costs use.

use std::collections::HashMap;

use super::known::Known;
use crate::formats::fault::ReadFault;
use crate::formats::labels::{self, Figure};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};
use crate::problem::{PlaceField, Side};

/// How far below its label a list's first known name may be.
const REACH: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Entry<'s> {
    pub(super) name: Field<'s>,
    pub(super) amount: Field<'s>,
    /// See [`Row::slipped`].
    pub(super) extra: Option<Field<'s>>,
    /// The cell that says what the amount is. Where its sheet's name does, it has that name for its text.
    pub(super) label: Option<Field<'s>>,
}

impl<'s> Entry<'s> {
    pub(super) fn new(name: Field<'s>, amount: Field<'s>) -> Self {
        Self { name, amount, extra: None, label: None }
    }

    /// Whether its label speaks of a bound, as "Capacity" does. At a depot, such an amount may be no supply.
    pub(super) fn is_limit(&self) -> bool {
        self.label.is_some_and(|label| labels::says_bound(label.text))
    }
}

/// One side's entries, from the sheet of the costs if it has any. `reserved` columns there hold no such names, and no amounts.
pub(super) fn find<'s>(
    sheets: &[Vec<Row<'s>>],
    home: &Sheet,
    side: Side,
    known: &Known,
    reserved: &[(u32, u32)],
) -> Vec<Entry<'s>> {
    let search = |labels: Labels, at_home: bool| -> Vec<Entry> {
        let sheets =
            sheets.iter().filter(|rows| rows.first().is_some_and(|row| (row.sheet.name == home.name) == at_home));
        sheets.flat_map(|rows| in_sheet(rows, side, labels, known, if at_home { reserved } else { &[] })).collect()
    };
    let mut searches = LABELS.into_iter().flat_map(|labels| [true, false].map(|at_home| (labels, at_home)));
    searches
        .find_map(|(labels, at_home)| Some(search(labels, at_home)).filter(|found| !found.is_empty()))
        .unwrap_or_default()
}

/// The side whose amounts a word heads.
type Labels = fn(Row, Field) -> Option<Side>;
/// The surest first.
const LABELS: [Labels; 2] = [label_side, quantity_side];

/// Beside a number only a plain label counts, since a name may hold any word.
fn label_side(row: Row, word: Field) -> Option<Side> {
    words::side(if row.has_number() { word.role() } else { words::hint(word.text) })
        .filter(|_| !labels::is_throughput(word.text))
}

/// "Amount" heads supplies beside "Source", or on a sheet of sources.
///
/// ```text
/// Source  Amount
/// Puno    50
/// Ica     70
/// ```
fn quantity_side(row: Row, word: Field) -> Option<Side> {
    let header = row.between(word.column.checked_sub(1)?, word.column + 1);
    let stands_alone = header.len() == 2 && row.between(word.column.saturating_sub(2), word.column + 2).len() == 2;
    if !stands_alone || !words::is_quantity(word.text) {
        return None;
    }
    [Some(header.first().text), row.sheet.name.as_deref()].into_iter().flatten().find_map(|text| {
        match words::role(text)? {
            Role::Names(side) => Some(side),
            _ => None,
        }
    })
}

/// `reserved` holds the row of a route list's header with each of its columns to keep off.
fn in_sheet<'s>(
    rows: &[Row<'s>],
    side: Side,
    labels: Labels,
    known: &Known,
    reserved: &[(u32, u32)],
) -> Vec<Entry<'s>> {
    let mut entries = Vec::new();
    for (index, &row) in rows.iter().enumerate() {
        let is_free = |word: &Field| !reserved.contains(&(row.number, word.column));
        for label in row.words().filter(|word| labels(row, *word) == Some(side)).filter(is_free) {
            let above = index.checked_sub(1).map(|above| rows[above]);
            let beside = beside_label(row, label, above, known);
            let keeps_off =
                |column: u32| reserved.contains(&(row.number, column)) || row.get(column).amount_side().is_some();
            let found = if beside.is_empty() {
                below(&rows[index + 1..], Some((row, label)), known, &keeps_off)
            } else {
                beside
            };
            entries.extend(labelled(found, label));
        }
    }
    match rows[0].sheet.name.as_deref().filter(|_| entries.is_empty() && is_named_for(rows[0].sheet, side)) {
        Some(name) if !rows.iter().take(REACH).any(heads_other_figures) => {
            labelled(below(rows, None, known, &|_| false), Field { text: name, ..rows[0].first() })
        }
        _ => entries,
    }
}

fn labelled<'s>(entries: Vec<Entry<'s>>, label: Field<'s>) -> Vec<Entry<'s>> {
    entries.into_iter().map(|entry| Entry { label: Some(label), ..entry }).collect()
}

/// Whether a row heads throughputs or prices, which the name of their sheet does not turn into amounts.
fn heads_other_figures(row: &Row) -> bool {
    let is_other = |figure| matches!(figure, Figure::Place(field) if field != PlaceField::amount(field.side()));
    row.len() == 2 && !row.has_number() && labels::place_figure(row.last().text).is_some_and(is_other)
}

pub(super) fn is_named_for(sheet: &Sheet, side: Side) -> bool {
    sheet.name.as_deref().is_some_and(|name| words::side(words::hint(name)) == Some(side))
}

/// `supply, A, 50` in any order, or a row of amounts under a row of names.
///
/// ```text
///         Puno  Ica
/// Supply  50    70
/// demand  Lima  90
/// ```
fn beside_label<'s>(row: Row<'s>, label: Field<'s>, above: Option<Row<'s>>, known: &Known) -> Vec<Entry<'s>> {
    let rest: Vec<Field> = row.fields().filter(|field| field.column != label.column).collect();
    let is_first = row.first().column == label.column;
    if let Some(names) = above.filter(|names| is_first && !rest.is_empty() && names.amount_label().is_none())
        && rest.iter().all(|amount| amount.kind.is_value())
        && rest.iter().filter(|amount| known.has(names.get(amount.column))).count() * 2 > rest.len()
    {
        let entries = rest.iter().map(|&amount| Entry::new(names.get(amount.column), amount));
        return entries.filter(|entry| entry.name.role() != Some(Role::Total)).collect();
    }
    match rest[..] {
        [name, amount] if amount.kind.is_number() && (name.kind == Kind::Word || known.has(name)) => {
            vec![Entry::new(name, amount)]
        }
        [amount, name] if amount.kind.is_number() && known.has(name) => vec![Entry::new(name, amount)],
        _ => Vec::new(),
    }
}

/// A column of names and a column of amounts. The label heads the amounts, or else the whole list.
///
/// ```text
/// Plant  Supply      Demand
/// Puno   50          Lima    90
/// Ica    70          Ilo     30
/// ```
fn below<'s>(
    rows: &[Row<'s>],
    head: Option<(Row<'s>, Field<'s>)>,
    known: &Known,
    keeps_off: &dyn Fn(u32) -> bool,
) -> Vec<Entry<'s>> {
    let column = head.map_or(0, |(_, label)| label.column);
    let heads_amounts = head.is_some_and(|(row, _)| row.between(column.saturating_sub(2), column + 2).len() > 1);
    let starts_another = |row: &Row| {
        row.between(column.saturating_sub(1), column + 2)
            .words()
            .any(|word| LABELS.iter().any(|labels| labels(*row, word).is_some()) && !known.has(word) && head.is_some())
    };
    let rows = &rows[..rows.iter().position(starts_another).unwrap_or(rows.len())];
    // A list with its own heading of names may begin with lines that no route uses.
    let own_names = head.zip(column.checked_sub(1)).filter(|&((header, _), left)| {
        matches!(words::hint(header.get(left).text), Some(Role::Names(_) | Role::Node))
            && !keeps_off(left)
            && rows.iter().take(REACH).any(|row| known.has(row.get(left)))
    });
    let find_columns = |row: &Row| {
        let names = row.fields().filter(|field| known.has(*field));
        if heads_amounts {
            let names = names.filter(|name| !keeps_off(name.column) && name.column != column);
            let name = names.min_by_key(|name| (name.column > column, name.column.abs_diff(column)))?;
            return (row.get(column).kind != Kind::Word || row.has_number()).then_some((name.column, column));
        }
        let name = names.min_by_key(|name| name.column.abs_diff(column))?;
        let near = if head.is_some() { row.between(name.column, name.column + 2) } else { *row };
        let mut numbers = near.numbers().filter(|number| number.column != name.column);
        numbers.next().filter(|_| numbers.next().is_none()).map(|amount| (name.column, amount.column))
    };
    let columns = own_names.map(|(_, left)| (left, column)).or_else(|| rows.iter().take(REACH).find_map(find_columns));
    let Some((names, amounts)) = columns else { return Vec::new() };
    let (mut entries, mut next_row): (Vec<Entry>, _) = (Vec::new(), None);
    let mut counts = HashMap::new();
    for (index, row) in rows.iter().enumerate() {
        let extra = head.filter(|_| names < amounts).and_then(|(header, _)| row.slipped(header, amounts));
        let entry = Entry { extra, ..Entry::new(row.get(names), row.get(amounts)) };
        let follows = entries.is_empty() || next_row == Some(row.number);
        if known.has(entry.name) || follows && !entry.name.is_empty() {
            next_row = Some(row.number + 1);
        }
        let is_heading = entry.amount.kind == Kind::Word && !entry.name.is_empty() && !row.has_number();
        if known.has(entry.name) {
            // Beside the routes an amount comes again with each. One repeat is enough for `distinct` to judge.
            let count: &mut usize = counts.entry((entry.name.text, entry.amount.text)).or_default();
            *count += 1;
            entries.extend((*count <= 2 || extra.is_some()).then_some(entry));
        } else if is_heading && !entries.is_empty() {
            break;
        } else if entry.amount.kind.is_number() && !entry.name.is_empty() && entry.name.role() != Some(Role::Total) {
            // After a gap, a name that no route uses is a note, unless the list goes on.
            let goes_on = || rows[index..].iter().take(REACH).any(|later| known.has(later.get(names)));
            entries.extend((follows || goes_on()).then_some(entry));
        }
    }
    entries
}

/// The entries with each name once, and those names. Beside the routes, an amount is repeated or left blank.
pub(super) fn distinct<'s>(
    entries: &[Entry<'s>],
    is_route: impl Fn(Field) -> bool,
) -> Result<(Vec<Entry<'s>>, Known<'s>), ReadFault> {
    let (mut lines, mut known): (Vec<Entry>, Known) = Default::default();
    for &entry in entries {
        if let Some(extra) = entry.extra {
            return Err(extra.extra_value());
        }
        match lines.get_mut(known.add(entry.name.text)) {
            None => lines.push(entry),
            Some(line) if line.amount.is_empty() => line.amount = entry.amount,
            Some(line) if entry.amount.is_empty() || entry.amount.text == line.amount.text && is_route(entry.name) => {}
            Some(line) => {
                let (first, second) = (line.amount.place(), entry.amount.place());
                return Err(ReadFault::Twice { first, second, what: entry.name.name() });
            }
        }
    }
    Ok((lines, known))
}

/// The amount of each of these names, which must be all that the list has.
pub(super) fn by_name<'s>(entries: &[Entry<'s>], side: Side, names: &[Field]) -> Result<Vec<Field<'s>>, ReadFault> {
    let (lines, listed) = distinct(entries, |_| false)?;
    let used = Known::new(names.iter().map(|name| name.text));
    if let Some(Entry { name, .. }) = lines.iter().find(|line| !used.has(line.name)) {
        return Err(ReadFault::NoCostsFor(name.place(), name.name()));
    }
    let missing = |name: &Field| ReadFault::NoAmountFor(name.place(), side, name.name());
    names.iter().map(|name| listed.place(name.text).map(|at| lines[at].amount).ok_or_else(|| missing(name))).collect()
}
