//! Sheets that were set up for Excel's Solver, where a plan stands beside the costs.
//!
//! The [`named`] model says which cell is what. Without one, the sheet's shape does: two [`grids`], or a list of routes
//! with [`constraints`]. Whatever the sheet asks for beyond a plain problem's [`limits`] becomes a question.

mod constraints;
mod grids;
mod limits;
mod named;

use std::collections::HashSet;

use super::{Block, Candidate, Layout, Support, account};
use crate::formats::fault::{Doubt, Extra, Location, ReadFault};
use crate::formats::model::Relation;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::options::ReadOptions;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};
use crate::problem::RouteField;

/// Solver takes 200 variables, and its rivals some thousands. A file with more cells is not searched by shape.
const MAX_SEARCHED: usize = 50_000;

/// One model of a sheet.
struct Found<'s> {
    candidate: Candidate<'s>,
    /// Its plan, its sums and its signs, which no other table may take for costs or amounts.
    cells: Vec<Field<'s>>,
}

/// Tells a cell from those of every sheet.
fn key(field: Field<'_>) -> (Option<&str>, u32, u32) {
    (field.sheet.name.as_deref(), field.row, field.column)
}

fn relation(field: Field) -> Option<Relation> {
    if field.kind == Kind::Word { Relation::of(field.text) } else { None }
}

/// An Answer, Sensitivity or Limits Report in any language: most of its rows of numbers start with an address.
///
/// ```text
/// Celda  Nombre     Valor original  Valor final
/// $B$4   Puno Lima  0               50
/// $C$4   Puno Ilo   0               20
/// ```
pub(super) fn is_report(sheet: &Sheet) -> bool {
    let is_address = |text: &str| {
        let (column, row) = text.strip_prefix('$').and_then(|rest| rest.split_once('$')).unwrap_or_default();
        column.starts_with(|sign: char| sign.is_ascii_uppercase())
            && row.starts_with(|sign: char| sign.is_ascii_digit())
    };
    let rows: Vec<Row> = sheet.rows().take(200).filter(|row| row.has_number()).collect();
    rows.iter().filter(|row| is_address(row.first().text)).count() * 2 > rows.len()
}

/// Every table that may be the file's problem: the models, and those of the other finders that are not part of one.
pub(in crate::formats) fn find<'s>(
    sheets: &'s [Sheet<'s>],
    decimal: Decimal,
    options: &ReadOptions,
) -> Result<Vec<Candidate<'s>>, ReadFault> {
    let others = super::search::find_as(sheets, decimal, options);
    let (mut found, mut unread) = (Vec::new(), Vec::new());
    for (index, sheet) in sheets.iter().enumerate() {
        match sheet.model.as_ref().map(|model| named::read(model, &sheets[index - model.home..])) {
            Some(Ok(model)) => found.push(model),
            Some(Err(place)) => unread.push(place),
            None => {}
        }
    }
    if found.is_empty() && sheets.iter().flat_map(Sheet::rows).map(Row::len).sum::<usize>() <= MAX_SEARCHED {
        found = grids::find(sheets, decimal);
        found.extend(constraints::find(sheets, decimal));
        // A grid of bounds has the names of the costs, and may pass for their plan, or they for its.
        let layouts = others.iter().flatten().flat_map(|other| &other.layout);
        let bounds: Vec<Block> = layouts.flat_map(Layout::extra_blocks).collect();
        found.retain(|model| {
            let own = model.candidate.layout.iter().flat_map(costs).flatten().chain(model.cells.iter().copied());
            !own.map(Block::cell).any(|cell| bounds.iter().any(|block| block.meets(cell)))
        });
        ask_about_other_signs(&mut found);
        found.iter_mut().for_each(|model| account_for(model, sheets, decimal));
    }
    let mut candidates = match (others, unread.first()) {
        (others, _) if !found.is_empty() => with_rivals(found, others.unwrap_or_default(), decimal),
        (Err(_), Some(place)) => return Err(ReadFault::Model(place.clone(), Extra::Model)),
        (others, _) => others?,
    };
    for Candidate { heading, layout } in &mut candidates {
        if let (Ok(layout), Some(place)) = (layout, unread.iter().find(|place| place.sheet == heading.place.sheet)) {
            ask(layout, place.clone(), Extra::Model);
        }
    }
    Ok(candidates)
}

/// Adds to the layout's one question about what its model asks for, which names the first cell of each kind.
fn ask(layout: &mut Layout, place: Location, extra: Extra) {
    let asked = layout.doubts.iter_mut().find_map(|(doubt, _)| match doubt {
        Doubt::Model(extras) => Some(extras),
        _ => None,
    });
    match asked {
        Some(extras) if extras.iter().any(|(_, known)| *known == extra) => {}
        Some(extras) => extras.push((place, extra)),
        None => layout.doubts.push((Doubt::Model(vec![(place, extra)]), "ignore")),
    }
}

/// A named model says which numbers matter. One that was told by its shape must explain them like any other reading.
fn account_for<'s>(model: &mut Found<'s>, sheets: &'s [Sheet<'s>], decimal: Decimal) {
    if let Ok(layout) = &mut model.candidate.layout {
        layout.explained.extend(Block::cells(model.cells.iter().copied()));
        // The objective's cell often has its caption above it, and may hold the cost of an earlier plan.
        let is_caption = |word: &Field| {
            let says = |role| words::mentions(word.text, role);
            says(Role::Objective) || says(Role::Total) && (says(Role::Cost) || says(Role::Profit))
        };
        let captions = sheets.iter().flat_map(Sheet::rows).flat_map(Row::words).filter(is_caption);
        layout.explained.extend(captions.map(|word| Block::cell(word.sheet.get(word.row + 1, word.column))));
    }
    account::settle(std::slice::from_mut(&mut model.candidate), sheets, decimal);
}

/// A sign beside a number that no model explains is one more constraint.
fn ask_about_other_signs(found: &mut [Found]) {
    let known: HashSet<_> = found.iter().flat_map(|model| &model.cells).map(|&field| key(field)).collect();
    for Found { candidate, cells } in found {
        let (Ok(layout), Some(cell)) = (&mut candidate.layout, cells.first()) else { continue };
        let is_other = |sign: &Field| {
            let limits = [sign.sheet.get(sign.row, sign.column + 1), sign.sheet.get(sign.row + 1, sign.column)];
            relation(*sign).is_some() && !known.contains(&key(*sign)) && limits.iter().any(|f| f.kind.is_number())
        };
        if let Some(sign) = cell.sheet.rows().flat_map(Row::words).find(is_other) {
            ask(layout, sign.place(), Extra::Constraint);
        }
    }
}

fn costs<'s>(layout: &Layout<'s>) -> impl Iterator<Item = Option<Field<'s>>> {
    let count = layout.network().map_or_else(|| layout.amounts[0].len() * layout.amounts[1].len(), <[_]>::len);
    (0..count).map(|route| layout.on(RouteField::Cost, route))
}

fn has_same_numbers(a: &Layout, b: &Layout, decimal: Decimal) -> bool {
    let value = |field: &Field| field.approximate(decimal);
    a.amounts.iter().zip(&b.amounts).all(|(a, b)| a.iter().map(value).eq(b.iter().map(value)))
        && costs(a).map(|cost| cost.as_ref().map(value)).eq(costs(b).map(|cost| cost.as_ref().map(value)))
}

/// Beside a model, a rival is a labelled table with other numbers, in other cells.
fn with_rivals<'s>(found: Vec<Found<'s>>, mut others: Vec<Candidate<'s>>, decimal: Decimal) -> Vec<Candidate<'s>> {
    let layouts: Vec<&Layout> = found.iter().flat_map(|model| &model.candidate.layout).collect();
    let model_costs = layouts.iter().flat_map(|layout| costs(layout).flatten());
    let taken: HashSet<_> =
        found.iter().flat_map(|model| model.cells.iter().copied()).chain(model_costs).map(key).collect();
    others.retain(|other| {
        other.layout.as_ref().is_ok_and(|layout| {
            let mut cells = costs(layout).flatten().chain(layout.amounts.iter().flatten().copied());
            other.heading.support == Support::Labels
                && layout.is_substantial()
                && !cells.any(|cell| taken.contains(&key(cell)))
                && !layouts.iter().any(|model| has_same_numbers(model, layout, decimal))
        })
    });
    found.into_iter().map(|model| model.candidate).chain(others).collect()
}
