//! Each fault as a message that names its place and its mend.

use std::fmt::{self, Display, Formatter};

use super::formula::value_fault;
use super::names::{arrow, isolated, place_field, route, route_field};
use super::{excerpt, given, t};
use crate::heuristics::{Halt, RuleFault, lookahead};
use crate::problem::{
    Draft, Fault, MAX_CELLS, MAX_DECIMALS, MAX_LINES, MAX_MAGNITUDE_DIGITS, MAX_PLACES, MAX_ROUTES, MAX_TABLEAU_CELLS,
    NoTable, NumberFault, Objective, RouteField, ShapeFault, Side, Spot, Table,
};
use crate::setup::{Method, Setup, SetupFault};
use crate::solve::PlanFault;

/// What a place in the tableau is called, such as "Cost O1→D2".
pub(crate) fn spot(draft: &Draft, spot: Spot) -> String {
    match spot {
        Spot::Cost(cell) => {
            let [source, destination] = Side::BOTH.map(|side| isolated(&draft.line_name(cell.line(side))));
            match draft.objective {
                Objective::Min => t!(spot_cost, source = source, destination = destination),
                Objective::Max => t!(spot_profit, source = source, destination = destination),
            }
        }
        Spot::Amount(line) if line.side == Side::Source => t!(spot_supply, name = draft.line_name(line)),
        Spot::Amount(line) => t!(spot_demand, name = draft.line_name(line)),
        Spot::Name(line) if draft.is_assignment() => match line.side {
            Side::Source => t!(spot_agent_name, number = line.index + 1),
            Side::Destination => t!(spot_task_name, number = line.index + 1),
        },
        Spot::Name(line) if line.side == Side::Source => t!(spot_source_name, number = line.index + 1),
        Spot::Name(line) => t!(spot_destination_name, number = line.index + 1),
        Spot::Place(field, place) => t!(spot_of_place, field = place_field(field), name = draft.place_name(place)),
        Spot::Route(field, route) => {
            let [from, to] = draft.ends(route).map(|place| draft.place_name(place));
            format!("{} {}", route_field(field, draft.objective), arrow(&from, &to))
        }
    }
}

/// What is wrong with one cell's text, and the mend.
pub(crate) fn number(kind: NumberFault, text: &str, is_cost: bool) -> String {
    let text = excerpt(text);
    match kind {
        NumberFault::Empty if is_cost => t!(fault_empty_cost),
        NumberFault::Empty => t!(fault_empty_amount),
        NumberFault::NotANumber if is_cost => t!(fault_not_a_cost, text = text),
        NumberFault::NotANumber => t!(fault_not_an_amount, text = text),
        NumberFault::AmbiguousComma => {
            let decimal = text.replace(',', ".");
            t!(
                fault_comma,
                text = text,
                whole = text.replace(',', ""),
                decimal = decimal.trim_end_matches('0').trim_end_matches('.')
            )
        }
        NumberFault::ZeroDenominator => t!(fault_zero_denominator, text = text),
        NumberFault::Negative => t!(fault_negative, text = text),
        NumberFault::TooLarge if is_cost => t!(fault_huge_cost, text = text, digits = MAX_MAGNITUDE_DIGITS),
        NumberFault::TooLarge => t!(fault_huge_amount, text = text, digits = MAX_MAGNITUDE_DIGITS),
        NumberFault::TooFine => t!(fault_too_fine, text = text, digits = MAX_DECIMALS),
        NumberFault::AboveCapacity => t!(fault_above_capacity, text = text),
        NumberFault::OnForbiddenRoute => t!(fault_on_forbidden_route, text = text),
        NumberFault::SecondRoute => t!(fault_second_route),
    }
}

pub(crate) fn cell(draft: &Draft, fault: &Fault) -> String {
    let place = match fault.spot {
        Spot::Cost(cell) => t!(at_cell, place = spot(draft, fault.spot), row = cell.row + 1, column = cell.column + 1),
        other => spot(draft, other),
    };
    let is_cost = matches!(fault.spot, Spot::Cost(_) | Spot::Route(RouteField::Cost, _));
    format!("{place}: {}", number(fault.kind, &draft.text(fault.spot), is_cost))
}

/// Why there is no first plan.
pub(crate) fn plan(table: &Table, setup: &Setup, fault: &PlanFault) -> String {
    match (fault, &setup.method) {
        (PlanFault::Halted(stop), _) => halt(table, stop),
        (PlanFault::NotAssignment, _) => t!(not_assignment),
        (PlanFault::Misfit, Method::Given(texts)) => given::misfits(table, texts)
            .first()
            .map_or_else(|| t!(checker_refused), |reason| t!(given_misfit, reason = reason)),
        _ => t!(checker_refused),
    }
}

/// Why a rule could not finish.
pub(crate) fn halt(table: &Table, halt: &Halt) -> String {
    match &halt.fault {
        RuleFault::TooBigToLookAhead => {
            let lines = table.problem().rows() + table.problem().columns();
            t!(lookahead_too_big, limit = lookahead::MAX_LINES, lines = lines)
        }
        RuleFault::Formula { cell, fault, filled } => {
            t!(
                typed_halt,
                step = halt.step + 1,
                route = route(table, *cell),
                filled = filled,
                reason = value_fault(*fault)
            )
        }
    }
}

impl Display for ShapeFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match *self {
            Self::NoLines(Side::Source) => t!(shape_no_sources),
            Self::NoLines(Side::Destination) => t!(shape_no_destinations),
            Self::TooBig => t!(shape_too_big, millions = MAX_CELLS / 1_000_000, lines = MAX_LINES),
            Self::TooManyBadCells => t!(shape_bad_cells),
            Self::RowCount { rows, supplies } => t!(shape_row_count, rows = rows, supplies = supplies),
            Self::RowLength { row, costs, demands } => {
                t!(shape_row_length, row = row + 1, costs = costs, demands = demands)
            }
            Self::NameCount { side: Side::Source, names, lines } => {
                t!(shape_source_names, names = names, lines = lines)
            }
            Self::NameCount { names, lines, .. } => t!(shape_destination_names, names = names, lines = lines),
            Self::NotUnitAmounts => t!(shape_not_unit_amounts),
            Self::Point { ref name, ref fault } => format!("{}: {fault}", isolated(&excerpt(name))),
            Self::PointCount { points, places } => t!(shape_point_count, points = points, places = places),
            Self::Tariff(ref fault) => fault.to_string(),
            Self::TariffWithoutPoints => t!(shape_tariff_without_points),
            Self::TooManyPairs => t!(shape_too_many_pairs),
            Self::NoPlaces => t!(shape_no_places),
            Self::NetworkTooBig => t!(shape_network_too_big, millions = MAX_ROUTES / 1_000_000, places = MAX_PLACES),
            Self::NamelessPlace(place) => t!(shape_nameless_place, number = place + 1),
            Self::PlaceTwice(ref name) => t!(shape_place_twice, name = excerpt(name)),
            Self::UnknownPlace { route, ref name } => t!(shape_unknown_place, number = route + 1, name = excerpt(name)),
            Self::BoundsShape(field) => t!(shape_bounds, field = route_field(field, Objective::Min)),
            Self::PriceCount { field, prices, lines } => {
                t!(shape_price_count, field = place_field(field), prices = prices, lines = lines)
            }
        })
    }
}

impl Display for NoTable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Bounds => t!(no_table_bounds),
            Self::Network => t!(no_table_network),
            Self::GainingCycle => t!(no_table_cycle),
            Self::TooBig => t!(no_table_too_big, cells = MAX_TABLEAU_CELLS),
        })
    }
}

impl Display for SetupFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::UnknownMethod(id) => {
                let known: Vec<&str> = Method::all().map(|method| method.id()).collect();
                t!(setup_unknown_method, id = excerpt(id), known = known.join(", "))
            }
            Self::Formula(fault) if fault.span.is_empty() => fault.to_string(),
            Self::Formula(fault) => t!(typed_fault_at, place = fault.span.start + 1, reason = fault),
            Self::BadValue { key, value } if key == "objective" => t!(setup_bad_objective, value = excerpt(value)),
            Self::BadValue { key, value } => t!(setup_bad_value, key = key, value = excerpt(value)),
        })
    }
}
