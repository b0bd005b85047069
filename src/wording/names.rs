//! What lines, routes and amounts are called in a sentence.

use super::{list, t};
use crate::notation;
use crate::problem::{Cell, Int, Line, Objective, Side, Table};

pub(crate) fn line_name(table: &Table, line: Line) -> String {
    match line.side {
        _ if table.dummy() != Some(line) => table.problem().line_name(line).to_owned(),
        Side::Source => t!(dummy_source),
        Side::Destination => t!(dummy_destination),
    }
}

/// `O1→D3`.
pub(crate) fn route(table: &Table, cell: Cell) -> String {
    format!("{}→{}", line_name(table, cell.source()), line_name(table, cell.destination()))
}

pub(crate) fn routes(table: &Table, cells: &[Cell]) -> String {
    list(cells.iter().map(|&cell| route(table, cell)))
}

/// A line inside a sentence, where Spanish says whether it is a row or a column.
pub(crate) fn line_phrase(table: &Table, line: Line) -> String {
    let name = line_name(table, line);
    match line.side {
        Side::Source => t!(row_named, name = name),
        Side::Destination => t!(column_named, name = name),
    }
}

pub(crate) fn line_names(table: &Table, lines: &[Line]) -> String {
    list(lines.iter().map(|&line| line_name(table, line)))
}

/// A basic cell's zero is written ε.
pub(crate) fn shipment(table: &Table, amount: Int) -> String {
    if amount == 0 { "ε".to_owned() } else { notation::exact(&table.quantity(amount)) }
}

/// `u₂` or `v₃`.
pub(crate) fn potential_symbol(line: Line) -> String {
    notation::subscripted(if line.side == Side::Source { 'u' } else { 'v' }, line.index)
}

pub(crate) fn maximises(table: &Table) -> bool {
    table.problem().objective() == Objective::Max
}

/// "Supply" or "Demand".
pub(crate) fn amount_title(side: Side) -> String {
    if side == Side::Source { t!(supply) } else { t!(demand) }
}
