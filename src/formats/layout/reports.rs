//! What Flete's own exports say about a solution, beside the problem itself.

use super::Block;
use crate::formats::sheet::{Row, Sheet};
use crate::formats::words::{self, Role};
use crate::problem::Side;

const SHEETS: [&str; 4] = ["Sensitivity", "Sensibilidad", "Shadow prices", "Precios sombra"];

const TOTALS: [&str; 2] = ["Plan summary", "Resumen de la solución"];
#[rustfmt::skip]
const SUMMARIES: [&str; 8] = [
    "By source", "Por origen", "By depot", "Por depósito", "By destination", "Por destino", "Unmet demand",
    "Demanda insatisfecha",
];

/// The sheet's name, less that of its file.
fn is_named(sheet: &Sheet, names: &[&str]) -> bool {
    sheet.name.as_deref().and_then(|name| name.rsplit(']').next()).is_some_and(|name| names.contains(&name))
}

/// The sheets that sum up an exported plan. They repeat the amounts, and so would pass for lists of places.
pub(super) fn summaries<'s>(sheets: &'s [Sheet<'s>]) -> Vec<&'s Sheet<'s>> {
    let is_totals =
        |sheet: &Sheet| is_named(sheet, &TOTALS) && sheet.rows().next().is_some_and(|row| row.first().text == "Plan");
    let is_export = sheets.iter().any(is_totals);
    sheets.iter().filter(|sheet| is_export && (is_totals(sheet) || is_named(sheet, &SUMMARIES))).collect()
}

pub(super) fn whole<'s>(sheet: &'s Sheet<'s>) -> Option<Block<'s>> {
    Some(Block::between(sheet.rows().next()?.get(0), sheet.rows().last()?.get(u32::MAX - 1)))
}

/// The list of shipments down to its total, and the sheets of reports that come with it.
pub(super) fn find<'s>(sheets: &[Vec<Row<'s>>]) -> Vec<Block<'s>> {
    let block = |first: Row<'s>, last: Row<'s>| Block::between(first.get(0), last.get(u32::MAX - 1));
    let shipments = |rows: &Vec<Row<'s>>| {
        let header = *rows.first().filter(|&&row| heads_shipments(row))?;
        Some(block(header, *rows.iter().find(|row| row.first().role() == Some(Role::Total))?))
    };
    let mut blocks: Vec<Block> = sheets.iter().filter_map(shipments).collect();
    for rows in if blocks.is_empty() { &[] } else { sheets } {
        let Some((&first, &last)) = rows.first().zip(rows.last()) else { continue };
        blocks.extend(is_named(first.sheet, &SHEETS).then(|| block(first, last)));
    }
    blocks
}

/// ```text
/// Source  Destination  Amount  Unit cost  Total cost
/// ```
fn heads_shipments(row: Row) -> bool {
    let is_value = |column: u32| matches!(row.get(column).role(), Some(Role::Cost | Role::Profit));
    row.len() == 5
        && Side::BOTH.into_iter().all(|side| row.get(side as u32).role() == Some(Role::Names(side)))
        && words::is_quantity(row.get(2).text)
        && is_value(3)
        && is_value(4)
        && words::mentions(row.get(4).text, Role::Total)
}
