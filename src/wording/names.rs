//! What lines, routes and amounts are called in a sentence.

use super::{list, t};
use crate::notation;
use crate::problem::{Cell, Int, Line, Objective, PlaceField, Problem, RouteField, Side, Table};

pub(crate) fn line_name(table: &Table, line: Line) -> String {
    match line.side {
        _ if !table.is_dummy_line(line) => table.problem().line_name(line).to_owned(),
        Side::Source => t!(dummy_source),
        Side::Destination => t!(dummy_destination),
    }
}

/// The marks that begin and end a stretch of text with a direction of its own.
pub(crate) const ISOLATES: [char; 2] = ['\u{2068}', '\u{2069}'];

/// Whether the sign is of a right-to-left script, or is a control that turns the text after it.
fn turns_text(sign: char) -> bool {
    matches!(sign,
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}'
        | '\u{200f}' | '\u{202b}' | '\u{202e}' | '\u{2067}')
}

/// Sets a right-to-left name apart, or it would swap places with its neighbour and the arrow between them would point
/// at the source. Any other name stays as it is.
pub(crate) fn isolated(name: &str) -> String {
    let [start, end] = ISOLATES;
    if name.contains(turns_text) { format!("{start}{name}{end}") } else { name.to_owned() }
}

/// `O1→D3`.
pub(crate) fn arrow(from: &str, to: &str) -> String {
    format!("{}→{}", isolated(from), isolated(to))
}

pub(crate) fn route(table: &Table, cell: Cell) -> String {
    arrow(&line_name(table, cell.source()), &line_name(table, cell.destination()))
}

/// [`route`], for a route of any problem.
pub(crate) fn route_name(problem: &Problem, route: usize) -> String {
    let [from, to] = problem.ends(route).map(|place| problem.place_name(place));
    arrow(from, to)
}

pub(crate) fn place_names(problem: &Problem, places: &[usize]) -> String {
    list(places.iter().map(|&place| problem.place_name(place).to_owned()))
}

pub(crate) fn place_field(field: PlaceField) -> String {
    match field {
        PlaceField::Supply => t!(supply),
        PlaceField::Demand => t!(demand),
        PlaceField::Throughput => t!(field_throughput),
        PlaceField::SourceCost => t!(field_source_cost),
        PlaceField::SurplusCost => t!(field_surplus_cost),
        PlaceField::ShortageCost => t!(field_shortage_cost),
    }
}

pub(crate) fn route_field(field: RouteField, objective: Objective) -> String {
    match field {
        RouteField::Cost if objective == Objective::Max => t!(field_profit),
        RouteField::Cost => t!(field_cost),
        RouteField::Capacity => t!(field_capacity),
        RouteField::Minimum => t!(field_minimum),
    }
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

/// What one line of a side is called: a source or a destination, or an assignment's agent or task.
pub(crate) fn side_title(problem: &Problem, side: Side) -> String {
    match (problem.is_assignment(), side) {
        (false, Side::Source) => t!(column_source),
        (false, Side::Destination) => t!(column_destination),
        (true, Side::Source) => t!(column_agent),
        (true, Side::Destination) => t!(column_task),
    }
}

/// "Supply" or "Demand".
pub(crate) fn amount_title(side: Side) -> String {
    if side == Side::Source { t!(supply) } else { t!(demand) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::table;

    #[test]
    fn only_right_to_left_names_are_isolated() {
        let table = table("costs=1,2;3,4&supply=1,1&demand=1,1&sources=Cañete,חיפה&destinations=北京,دبي");
        assert_eq!(route(&table, Cell::new(0, 0)), "Cañete→北京");
        assert_eq!(route(&table, Cell::new(0, 1)), "Cañete→\u{2068}دبي\u{2069}");
        assert_eq!(route(&table, Cell::new(1, 1)), "\u{2068}חיפה\u{2069}→\u{2068}دبي\u{2069}");
    }
}
