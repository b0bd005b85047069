//! Why a file cannot be read, what it leaves open, and the headings of the files that are written.

use std::fmt::{self, Display, Formatter};

use super::assignment::NO_MARGINS;
use super::fault::{Doubt, Extra, Location, Note, Unused, address};
use super::fields::TARIFF_KEYS;
use super::json::{self, JsonFault};
use super::link::{LinkFault, MAX_INFLATED_BYTES};
use super::range::Part;
use super::{MAX_INPUT_BYTES, ReadFault};
use crate::problem::{Objective, Problem, RouteField, Side, Space, Tariff};
use crate::wording::names::{arrow, isolated};
use crate::wording::{excerpt, faults, in_set, list, t};

/// Past this many tables, a message does not list the answers one by one.
const LISTED_ANSWERS: usize = 12;

impl Display for LinkFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Cut => t!(link_cut),
            Self::Altered => t!(link_altered),
            Self::Newer => t!(link_newer),
            Self::TooBig => t!(link_too_big, megabytes = MAX_INFLATED_BYTES >> 20),
            Self::Missing(key) => t!(link_missing, key = key),
            Self::Shape(fault) => t!(link_wrong, reason = fault),
            Self::Setup(fault) => t!(link_wrong, reason = fault),
        })
    }
}

impl Display for JsonFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Syntax { line, column } => t!(json_syntax, line = line, column = column),
            Self::CutShort { line } => t!(json_cut_short, line = line),
            Self::NotAProblem => t!(json_not_a_problem),
            Self::NewerVersion(version) => t!(json_newer, version = excerpt(version), known = json::VERSION),
            Self::Missing(key) => t!(json_missing, key = key),
            Self::Richer(key) => t!(json_richer, key = excerpt(key), what = richer(key)),
            Self::NotObjects(key) if key == "places" => t!(json_not_places),
            Self::NotObjects(_) => t!(json_not_routes),
            Self::OtherNames(key) => t!(json_other_names, key = key),
            Self::UnknownName(name) => t!(json_unknown_name, name = excerpt(name)),
            Self::NotAList(key) if key == "costs" => t!(json_not_a_matrix),
            Self::NotAList(key) => t!(json_not_a_list, key = key),
            Self::NoRoutes => t!(json_no_routes),
            Self::NotATariff(text) => t!(json_not_a_tariff, text = excerpt(text)),
            Self::Shape(fault) => fault.to_string(),
            Self::Setup(fault) => fault.to_string(),
            Self::InSet { index, count, fault } => in_set(*index, *count, fault.to_string()),
        })
    }
}

impl Display for Location {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let cell = address(self.row, self.column);
        f.write_str(&match &self.sheet {
            Some(sheet) => t!(file_at_cell, sheet = excerpt(sheet), cell = cell),
            None => t!(file_at_line, line = self.row + 1, column = self.column + 1, cell = cell),
        })
    }
}

impl Display for ReadFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Json(fault) => fault.to_string(),
            Self::JsonCell(message) => message.clone(),
            Self::Empty => t!(file_empty),
            Self::NotText => t!(file_not_text),
            Self::TooManyBytes => t!(file_too_big, megabytes = MAX_INPUT_BYTES >> 20),
            Self::Shape(fault) => fault.to_string(),
            Self::NeedsWorkbook => t!(file_needs_workbook),
            Self::BrokenWorkbook => t!(file_broken_workbook),
            Self::Protected => t!(file_protected),
            Self::UnclosedQuote { line } => t!(file_unclosed_quote, line = line + 1),
            Self::Language(language) => t!(file_language, language = language),
            Self::Dimacs(line, fault) => t!(dimacs_at, line = line + 1, reason = fault),
            Self::AssignmentFile => t!(file_orlib),
            Self::NoBareMatrix => t!(file_no_bare_matrix),
            Self::NoSuchOrder(orders) => t!(file_no_such_order, orders = orders.join("; ")),
            Self::MixedUnits(place, [text, other]) => {
                t!(file_mixed_units, place = place, text = excerpt(text), other = excerpt(other))
            }
            Self::NoTable => t!(file_no_table),
            Self::Pointing(fault) => fault.to_string(),
            Self::Places(place, fault) => format!("{place}: {fault}"),
            Self::InFile(name, fault) => format!("{}: {fault}", excerpt(name)),
            Self::NoSuchTable { value, count } => t!(file_no_such_table, value = excerpt(value), count = count),
            Self::OnlyShipments(place) => t!(file_only_shipments, place = place),
            Self::Cell { place, text, kind, is_cost } => {
                t!(file_bad_cell, place = place, reason = faults::number(*kind, text, *is_cost))
            }
            Self::Model(place, kind) => t!(file_model, reason = extra(place, *kind)),
            Self::Date(place) => t!(file_date, place = place),
            Self::UnsavedFormula(place) => t!(file_unsaved_formula, place = place),
            Self::ExtraValue(place, text) => t!(file_extra_value, place = place, text = excerpt(text)),
            Self::NoAmounts(place, Side::Source) => t!(file_no_supplies, place = place),
            Self::NoAmounts(place, Side::Destination) => t!(file_no_demands, place = place),
            Self::NoAmountFor(place, Side::Source, name) => t!(file_no_supply_for, place = place, name = excerpt(name)),
            Self::NoAmountFor(place, _, name) => t!(file_no_demand_for, place = place, name = excerpt(name)),
            Self::NoCostsFor(place, name) => t!(file_no_costs_for, place = place, name = excerpt(name)),
            Self::NoName(place) => t!(file_no_name, place = place),
            Self::Twice { first, second, what } => {
                let names: Vec<String> = excerpt(what).split('→').map(isolated).collect();
                t!(file_twice, first = first, second = second, what = names.join("→"))
            }
            Self::Unexplained(unused) => t!(file_unexplained, count = unused.count, cells = cells(unused)),
            Self::CostsAlone(place) => t!(file_holds_costs_alone, place = place),
            Self::SecondRoute(place, [from, to]) => {
                format!("{place}: {}: {}", arrow(&excerpt(from), &excerpt(to)), t!(fault_second_route))
            }
            Self::Unsettled(doubt) => {
                let option = |(value, label)| format!("--{} {value} ({label})", doubt.flag());
                let mut options: Vec<String> = answers(doubt).into_iter().map(option).collect();
                options.drain(LISTED_ANSWERS.min(options.len() - 1)..options.len() - 1);
                if matches!(doubt, Doubt::Unused(_) | Doubt::Edges(_)) {
                    options.push(t!(file_or_ranges));
                }
                t!(file_unsettled, question = question(doubt), options = options.join("; "))
            }
        })
    }
}

fn cells(unused: &Unused) -> String {
    list(unused.ranges.iter().map(ToString::to_string))
}

pub(crate) fn question(doubt: &Doubt) -> String {
    match doubt {
        Doubt::Table(tables) => t!(file_ask_table, count = tables.len()),
        Doubt::UnusedFile(name) => t!(files_ask_unused, name = excerpt(name)),
        Doubt::Decimal(place, text) => t!(file_ask_decimal, place = place, text = excerpt(text)),
        Doubt::EmptyCosts(place, count) => t!(file_ask_empty, place = place, count = count),
        Doubt::Margins(place) => t!(file_ask_margins, place = place),
        Doubt::Assignment { size: [rows, columns], may_have_margins: true } => {
            t!(file_ask_assignment_or_margins, rows = rows, columns = columns)
        }
        Doubt::Assignment { size: [rows, columns], .. } => t!(file_ask_assignment, rows = rows, columns = columns),
        Doubt::Edges(place) => t!(file_ask_edges, place = place),
        Doubt::Unused(unused) => t!(file_ask_unused, count = unused.count, cells = cells(unused)),
        Doubt::FirstRow(place) => t!(file_ask_first_row, place = place),
        Doubt::Spelling(place, [name, other]) => {
            t!(file_ask_names, place = place, name = excerpt(name), other = excerpt(other))
        }
        Doubt::Hidden(place) => t!(file_ask_hidden, place = place),
        Doubt::Model(extras) => {
            let reasons: Vec<String> = extras.iter().map(|(place, kind)| extra(place, *kind)).collect();
            t!(file_ask_model, reasons = reasons.join(" "))
        }
        Doubt::Order(place, _) => t!(file_ask_order, place = place),
        Doubt::OtherKeys(keys) => t!(
            file_ask_keys,
            count = keys.len(),
            keys = list(keys.iter().take(LISTED_ANSWERS).map(|key| excerpt(key).to_string()))
        ),
        Doubt::Capacity(place, text) => t!(file_ask_capacity, place = place, text = excerpt(text)),
        Doubt::Bound(place, text, RouteField::Minimum) => t!(file_ask_minimum, place = place, text = excerpt(text)),
        Doubt::Bound(place, text, _) => t!(file_ask_maximum, place = place, text = excerpt(text)),
        Doubt::Dash(place, text) => t!(file_ask_dash, place = place, text = excerpt(text)),
        Doubt::Passing(place, name) => t!(file_ask_passing, place = place, name = excerpt(name)),
        Doubt::DepotCapacity(place, name) => t!(file_ask_depot_capacity, place = place, name = excerpt(name)),
        Doubt::Sign(place) => t!(file_ask_sign, place = place),
        Doubt::Unbalanced([supply, demand]) => t!(dimacs_ask_unbalanced, supply = supply, demand = demand),
        Doubt::Tariff(Space::Globe) => t!(places_ask_tariff, unit = "km"),
        Doubt::Tariff(Space::Plane) => t!(places_ask_tariff, unit = t!(tariff_plane_unit)),
        Doubt::Swapped(place, text) => t!(places_ask_swapped, place = place, text = excerpt(text)),
        Doubt::Namesakes(place, name) => t!(places_ask_namesakes, place = place, name = excerpt(name)),
        Doubt::Objective(text) => t!(file_ask_objective, text = excerpt(text)),
    }
}

/// Each value of the doubt's flag, with its label.
pub(crate) fn answers(doubt: &Doubt) -> Vec<(String, String)> {
    let answers = match doubt {
        Doubt::Table(tables) => {
            let label = |(place, title): &(Location, String)| match title.as_str() {
                "" => place.to_string(),
                title => format!("{} · {place}", excerpt(title)),
            };
            let numbered = (1..).zip(tables).map(|(number, table): (usize, _)| (number.to_string(), label(table)));
            return numbered.chain([("all".to_owned(), t!(file_all_tables))]).collect();
        }
        Doubt::UnusedFile(_) => vec![("ignore", t!(files_ignore))],
        Doubt::Decimal(..) => vec![("point", t!(file_decimal_point)), ("comma", t!(file_decimal_comma))],
        Doubt::EmptyCosts(..) => vec![("forbidden", t!(file_empty_forbidden)), ("zero", t!(file_empty_zero))],
        Doubt::Margins(_) => vec![("last", t!(file_margins_last))],
        Doubt::Assignment { may_have_margins, .. } => {
            let last = may_have_margins.then(|| ("last", t!(file_margins_last)));
            last.into_iter().chain([(NO_MARGINS, t!(file_as_assignment))]).collect()
        }
        Doubt::Edges(_) => vec![("amounts", t!(file_edges_amounts))],
        Doubt::Unused(_) => vec![("ignore", t!(file_unused_ignore))],
        Doubt::FirstRow(_) => vec![("header", t!(file_first_row_header)), ("source", t!(file_first_row_source))],
        Doubt::Spelling(..) => vec![("distinct", t!(file_names_distinct))],
        Doubt::Hidden(_) => vec![("skip", t!(file_hidden_skip)), ("read", t!(file_hidden_read))],
        Doubt::Model(_) => vec![("ignore", t!(file_model_ignore))],
        Doubt::Order(_, orders) => orders.iter().map(|order| (order.as_str(), order_label(order))).collect(),
        Doubt::OtherKeys(_) => vec![("ignore", t!(file_keys_ignore))],
        Doubt::Capacity(..) => vec![("route", t!(file_capacity_route)), ("supply", t!(file_capacity_supply))],
        Doubt::Bound(..) => vec![("read", t!(file_limits_read)), ("ignore", t!(file_limits_ignore))],
        Doubt::Dash(..) => vec![("unlimited", t!(file_dash_unlimited)), ("closed", t!(file_dash_closed))],
        Doubt::Passing(..) => vec![("yes", t!(file_passing_yes)), ("no", t!(file_passing_no))],
        Doubt::DepotCapacity(..) => vec![("throughput", t!(file_depot_throughput)), ("supply", t!(file_depot_supply))],
        Doubt::Sign(_) => vec![("supply", t!(file_positive_supply)), ("demand", t!(file_positive_demand))],
        Doubt::Unbalanced(_) => vec![("allow", t!(dimacs_unbalanced_allow))],
        Doubt::Tariff(_) => vec![("1", t!(places_rate_one))],
        Doubt::Swapped(..) => vec![("swapped", t!(places_swapped)), ("as-written", t!(places_as_written))],
        Doubt::Namesakes(..) => vec![("distinct", t!(places_namesakes))],
        Doubt::Objective(_) => vec![("max", t!(file_are_profits)), ("min", t!(file_are_costs))],
    };
    answers.into_iter().map(|(value, label)| (value.to_owned(), label)).collect()
}

fn extra(place: &Location, kind: Extra) -> String {
    match kind {
        Extra::Bound => t!(file_model_bound, place = place),
        Extra::Balance => t!(file_model_balance, place = place),
        Extra::Whole => t!(file_model_whole, place = place),
        Extra::Totals => t!(file_model_totals, place = place),
        Extra::Sign => t!(file_model_sign, place = place),
        Extra::Objective => t!(file_model_objective, place = place),
        Extra::Constraint => t!(file_model_constraint, place = place),
        Extra::Model => t!(file_model_unread, place = place),
    }
}

fn order_label(order: &str) -> String {
    if order == "tableau" {
        return t!(file_margins_last);
    }
    let name = |part| match part {
        "supply" => t!(file_supply),
        "demand" => t!(file_demand),
        _ => t!(file_order_costs),
    };
    order.split(',').map(name).collect::<Vec<_>>().join(" → ")
}

/// What a key of a richer problem holds.
fn richer(key: &str) -> String {
    match key.to_lowercase().as_str() {
        "places" | "routes" | "rutas" | "tariff" => t!(json_holds_network),
        key if key.ends_with("_costs") => t!(json_holds_costs),
        _ => t!(json_holds_bounds),
    }
}

pub(crate) fn note(note: &Note) -> String {
    match note {
        Note::Unlisted(count) => t!(file_note_unlisted, count = count),
        Note::Depot(name) => t!(file_note_depot, name = excerpt(name)),
        Note::PastTable => t!(file_note_past_table),
        Note::Transposed => t!(file_note_transposed),
        Note::Profits => t!(file_note_profits),
        Note::Windows1251 => t!(file_note_windows, encoding = "Windows-1251"),
        Note::Windows1252 => t!(file_note_windows, encoding = "Windows-1252"),
        Note::MixedDecimals => t!(file_note_mixed),
        Note::ShipmentsLeftOut(place) => t!(file_note_shipments, place = place),
        Note::OnlyDrawn { located, places } => t!(places_note_drawn, located = located, places = places),
        Note::NamesNotSplit { line } => t!(file_note_names, line = line + 1),
    }
}

pub(crate) fn unknown_flag(flag: &str, value: &str) -> String {
    if Part::of_flag(flag).is_some() {
        return format!("--{flag}: {}", t!(point_bad_range, text = excerpt(value)));
    }
    let term = TARIFF_KEYS.into_iter().find(|(_, key)| *key == flag);
    if let Some(Err(fault)) = term.map(|(field, _)| Tariff::default().set(field, value)) {
        return format!("--{flag}: {fault}");
    }
    let terms = TARIFF_KEYS.map(|(_, key)| format!("--{key} N"));
    let usage = |(flag, values): &(&str, &[&str])| match values {
        [] => format!("--{flag} N|all"),
        _ => format!("--{flag} {}", values.join("|")),
    };
    let ranges = Part::ALL.map(|part| format!("--{} RANGE", part.flag()));
    t!(
        file_bad_flag,
        flag = excerpt(flag),
        value = excerpt(value),
        known = list(super::FLAGS.iter().map(usage).chain(terms).chain(ranges))
    )
}

/// The lines above an exported problem, each a key and its value.
pub(crate) fn preamble(problem: &Problem) -> Vec<[String; 2]> {
    let name = (!problem.name().is_empty()).then(|| [t!(file_problem), problem.name().to_owned()]);
    let goal = if problem.objective() == Objective::Max { t!(file_maximise) } else { t!(file_minimise) };
    // A network may have the shape of a table, and must not come back as one.
    let model = problem.is_network().then(|| [t!(file_model_key), t!(file_model_network)]);
    name.into_iter().chain([[t!(file_objective), goal]]).chain(model).collect()
}

/// Of a unit, of a shipment, and reduced.
fn value_headers(objective: Objective) -> [String; 3] {
    match objective {
        Objective::Min => [t!(file_unit_cost), t!(file_total_cost), t!(file_reduced_cost)],
        Objective::Max => [t!(file_unit_profit), t!(file_total_profit), t!(file_reduced_profit)],
    }
}

pub(crate) fn shipment_headers(objective: Objective) -> [String; 5] {
    let [unit, total, _] = value_headers(objective);
    [t!(file_source), t!(file_destination), t!(file_amount), unit, total]
}

pub(crate) fn sensitivity_headers(objective: Objective) -> [String; 7] {
    let [unit, _, reduced] = value_headers(objective);
    [t!(file_source), t!(file_destination), t!(file_amount), unit, reduced, t!(file_lowest), t!(file_highest)]
}
