//! A table's prices, which stand level with its amounts under their own labels.
//!
//! ```text
//!                Lima  Ilo  Supply  Source cost
//! Puno           4     2    50      1
//! Demand         40    30
//! Shortage cost  9     M
//! ```

use super::{Block, Candidate, Costs, Layout, account};
use crate::formats::labels::price;
use crate::formats::numeral::Kind;
use crate::formats::sheet::Field;
use crate::problem::{PlaceField, Side};

type Lane<'s> = (PlaceField, Vec<Field<'s>>);

/// Gives each table its prices, and drops the rivals that take those cells for costs or amounts.
pub(super) fn attach(found: &mut Vec<Candidate>) {
    let mut taken = Vec::new();
    for layout in found.iter_mut().flat_map(|found| &mut found.layout).filter(|layout| layout.network().is_none()) {
        for side in Side::BOTH {
            let amounts = &layout.amounts[side as usize];
            for (field, cells) in beside(amounts).into_iter().chain(below(amounts)) {
                let is_new = layout.extras.figures.iter().all(|(own, _)| *own != field);
                if let Some(copies) = copies(layout, side, &cells).filter(|_| is_new && field.side() == side) {
                    layout.explained.extend(copies);
                    layout.extras.figures.push((field, cells));
                }
            }
        }
        let lane =
            |(_, cells): &Lane<'_>| cells.iter().map(|&cell| Block::cell(cell).range()).reduce(|a, b| a.spanning(&b));
        taken.extend(layout.extras.figures.iter().filter_map(lane).map(|range| (range, layout.support)));
    }
    found.retain(|candidate| {
        let Ok(layout) = &candidate.layout else { return true };
        let mut surer = taken.iter().filter(|(_, support)| *support >= layout.support);
        !layout.is_plain() || !surer.any(|(lane, _)| account::core(layout).iter().any(|own| own.range().meets(lane)))
    });
}

/// The columns of prices in the list or the tableau whose amounts these are.
fn beside<'s>(amounts: &[Field<'s>]) -> Vec<Lane<'s>> {
    let Some(first) = amounts.iter().min_by_key(|amount| amount.row) else { return Vec::new() };
    let is_column = amounts.iter().all(|cell| cell.column == first.column && std::ptr::eq(cell.sheet, first.sheet));
    let header = first.sheet.rows_above(first.row).find(|row| row.get(first.column).kind == Kind::Word);
    let Some(header) = header.filter(|_| is_column) else { return Vec::new() };
    let is_joined = |head: &Field| header.is_unbroken(head.column, first.column);
    let lane = |head: Field| {
        Some((price(head.text)?, amounts.iter().map(|cell| cell.sheet.get(cell.row, head.column)).collect()))
    };
    header.words().filter(is_joined).filter_map(lane).collect()
}

/// The rows of prices that follow a row of amounts.
fn below<'s>(amounts: &[Field<'s>]) -> Vec<Lane<'s>> {
    let Some(first) = amounts.iter().min_by_key(|amount| amount.column) else { return Vec::new() };
    let is_row = amounts.iter().all(|cell| cell.row == first.row && std::ptr::eq(cell.sheet, first.sheet));
    let near = (first.row + 1..).take(if is_row { 4 } else { 0 }).map(|number| first.sheet.row_at(number));
    let rows = near.filter(|row| row.len() > 0);
    rows.map_while(|row| {
        let field = price(row.between(0, first.column).last().text)?;
        Some((field, amounts.iter().map(|cell| row.get(cell.column)).collect()))
    })
    .collect()
}

/// Beside the routes, a price may come again with each route of its line. `None` if it changes from one to the next.
fn copies<'s>(layout: &Layout<'s>, side: Side, prices: &[Field<'s>]) -> Option<Vec<Block<'s>>> {
    let (Costs::Routes { rows, slots, .. }, Some(first)) = (&layout.costs, prices.first()) else {
        return Some(Vec::new());
    };
    let header = rows.first().and_then(|top| top.sheet.rows_above(top.number).next());
    let is_in_list = header.is_some_and(|header| {
        std::ptr::eq(header.sheet, first.sheet) && header.is_unbroken(first.column, header.first().column)
    });
    if !is_in_list || rows.binary_search_by_key(&first.row, |row| row.number).is_err() {
        return Some(Vec::new());
    }
    let width = layout.amounts[1].len();
    let agrees = |(route, &slot): (usize, &u32)| {
        let line = if side == Side::Source { route / width } else { route % width };
        rows.get(slot as usize).is_none_or(|row| ["", prices[line].text].contains(&row.get(first.column).text))
    };
    slots.iter().enumerate().all(agrees).then(|| Block::grid(rows, &[first.column]))
}
