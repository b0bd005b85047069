//! The problem file, which is also how work is stored. Numbers are read from their text, never through a float.

mod geography;
mod keys;
mod network;
mod own;
mod scenarios;
mod stub;
mod table;
mod values;
mod write;

use std::collections::BTreeMap;

use keys::Keys;
pub(crate) use own::{read_one, read_set};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
pub(crate) use stub::Stub;
use table::Lines;
use values::{each_item, is_list, is_nested, is_object, scalar};
pub(crate) use write::{write, write_to};

use super::fields::{BOUND_KEYS, CLOSED_KEY, PRICE_KEYS};
use super::words::{self, Role};
use crate::params::Params;
use crate::problem::{Draft, Literal, Objective, ShapeFault, Side};
use crate::setup::{SetupFault, Work, bad_value};
use crate::solve;

pub(crate) const VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum JsonFault {
    Syntax {
        line: usize,
        column: usize,
    },
    CutShort {
        line: usize,
    },
    NotAProblem,
    NewerVersion(String),
    Missing(String),
    NotAList(String),
    /// There are places, but neither routes nor a tariff.
    NoRoutes,
    /// The tariff is this text, or has this key.
    NotATariff(String),
    /// The places or the routes are not objects with the members that they need.
    NotObjects(String),
    /// The key belongs to a kind of problem that Flete does not solve, or not in this form.
    Richer(String),
    /// The names under this key are not those of the amounts.
    OtherNames(String),
    /// The costs have this name twice, or the amounts lack it.
    UnknownName(String),
    Shape(ShapeFault),
    Setup(SetupFault),
    InSet {
        index: usize,
        count: usize,
        fault: Box<JsonFault>,
    },
}

impl From<ShapeFault> for JsonFault {
    fn from(fault: ShapeFault) -> Self {
        Self::Shape(fault)
    }
}

impl From<SetupFault> for JsonFault {
    fn from(fault: SetupFault) -> Self {
        Self::Setup(fault)
    }
}

/// One problem, or a set of them. A bad cell is no fault here: it stays in the draft, as it was written.
#[cfg(test)]
pub(crate) fn read(text: &str) -> Result<Vec<Work>, JsonFault> {
    Ok(read_items(text)?.into_iter().map(|item| item.work).collect())
}

/// One problem of a file.
pub(super) struct Item {
    pub(super) work: Work,
    /// Whether it has a `view`, as all that the page saves does.
    pub(super) is_saved_work: bool,
    /// Whether it is taken for an assignment only because it gives no amounts.
    pub(super) lacks_amounts: bool,
    /// The keys that hold numbers which the problem leaves out.
    pub(super) unexplained: Vec<String>,
}

pub(super) fn read_items(text: &str) -> Result<Vec<Item>, JsonFault> {
    if !text.trim_start().starts_with('[') {
        return Ok(vec![read_item(text)?]);
    }
    if text.trim_start()[1..].trim_start().starts_with('[') {
        return Ok(vec![read_item(&format!(r#"{{"costs": {text}}}"#))?]);
    }
    let mut items = Vec::new();
    each_item(serde_json::from_str(text).map_err(syntax)?, "", |item| {
        items.push(item);
        if item.get().starts_with('{') { Ok(()) } else { Err(JsonFault::NotAProblem) }
    })?;
    if items.is_empty() {
        return Err(JsonFault::NotAProblem);
    }
    let in_set = |index, fault| JsonFault::InSet { index, count: items.len(), fault: Box::new(fault) };
    items.iter().enumerate().map(|(index, item)| read_item(item.get()).map_err(|fault| in_set(index, fault))).collect()
}

fn syntax(error: serde_json::Error) -> JsonFault {
    match error.classify() {
        serde_json::error::Category::Data => JsonFault::NotAProblem,
        serde_json::error::Category::Eof => JsonFault::CutShort { line: error.line() },
        _ => JsonFault::Syntax { line: error.line(), column: error.column() },
    }
}

type Fields<'a> = BTreeMap<String, &'a RawValue>;

fn check_version(version: Option<&RawValue>) -> Result<(), JsonFault> {
    let Some(version) = version.map(scalar) else { return Ok(()) };
    match Literal::parse_amount(&version) {
        Ok(number) if number > i64::from(VERSION).into() => Err(JsonFault::NewerVersion(version.into())),
        Ok(number) if (1..=VERSION).any(|known| number == i64::from(known).into()) => Ok(()),
        _ => Err(bad_value("version", &version).into()),
    }
}

fn view_params(view: Option<&RawValue>) -> Result<Params, JsonFault> {
    let Some(view) = view else { return Ok(Params::new()) };
    let values: Fields = serde_json::from_str(view.get()).map_err(syntax)?;
    let mut params = Params::new();
    params.extend(values.into_iter().map(|(key, value)| (key, scalar(value).into_owned())));
    Ok(params)
}

fn read_item(text: &str) -> Result<Item, JsonFault> {
    let mut keys = Keys::of(text)?;
    // A tariff's rate would pass for the costs of a wrapped problem.
    let tariff = keys.take("tariff");
    keys.unwrap_problem();
    check_version(keys.take("version"))?;
    let tariff = tariff.or_else(|| keys.take("tariff")).map(geography::tariff).transpose()?;
    let mut unexplained = Vec::new();
    let what_ifs =
        [CLOSED_KEY, scenarios::KEY].map(|own| Some(keys.take_where(|key, value| key == own && is_list(value))?.1));
    let says_assignment = keys.take_where(|key, value| key == "kind" && scalar(value) == ASSIGNMENT).is_some();
    let (mut draft, are_profits) = match keys.take_network(tariff.is_some())? {
        Some((places, routes)) => {
            (network::read(places, routes, tariff, [keys::place_key, keys::route_key], &mut unexplained)?, false)
        }
        None => {
            let (table, are_profits) = read_table(&mut keys, &mut unexplained)?;
            let lists = keys.take_coordinates(table.place_count());
            let mut take = |key: &str| lists.iter().find(|(own, _)| *own == key).map(|(_, list)| *list);
            (geography::complete_table(table, &mut take, tariff)?, are_profits)
        }
    };
    let lacks_amounts = draft.is_assignment() && !says_assignment;
    if says_assignment {
        draft = if draft.has_unit_amounts() {
            draft.into_assignment()
        } else {
            return Err(ShapeFault::NotUnitAmounts.into());
        };
    }
    draft.name = keys.take_named(&["name", "nombre", "nome"]).map(scalar).unwrap_or_default().into_owned();
    draft.credit = keys.take("credit").map(scalar).unwrap_or_default().into_owned();
    draft.objective = stated_objective(&mut keys)?.unwrap_or(if are_profits { Objective::Max } else { Objective::Min });
    own::add_what_ifs(&mut draft, what_ifs)?;
    // Other programs' files may use this key for something that is no object.
    let view = keys.take("view").filter(|view| is_object(view));
    unexplained.extend(keys.unexplained(&draft));
    unexplained.sort();
    unexplained.dedup();
    let params = view_params(view)?;
    Ok(Item {
        work: if params.is_empty() { solve::work_of_file(draft) } else { Work::with_view(draft, params)? },
        is_saved_work: view.is_some(),
        lacks_amounts,
        unexplained,
    })
}

/// The draft, and whether the key of its matrix speaks of profits.
fn read_table(keys: &mut Keys, unexplained: &mut Vec<String>) -> Result<(Draft, bool), JsonFault> {
    let prices = PRICE_KEYS.map(|(field, key)| Some((field, key, keys.take(key)?)));
    let matrix = keys.take_costs();
    let has_rows = matrix.as_ref().is_some_and(|(_, matrix)| is_nested(matrix));
    let is_bare = has_rows && !keys.has_amounts();
    let [sources, destinations] =
        Side::BOTH.map(|side| if is_bare { Lines::names_alone(keys, side) } else { Lines::take(keys, side) });
    // A list of capacities has just been taken for the supplies, if the file has no others.
    let bounds = BOUND_KEYS.map(|(field, key)| Some((field, keys.take(key)?)));
    keys.refuse_richer()?;
    let (cost_key, matrix) = matrix.ok_or_else(|| JsonFault::Missing("costs".to_owned()))?;
    let mut lines = [sources?, destinations?];
    let mut draft = if is_bare {
        Draft::assignment(table::costs(matrix, &mut lines)?)?
    } else {
        Draft::check_size(lines[0].amounts.len(), lines[1].amounts.len())?;
        Draft::new(table::costs(matrix, &mut lines)?, lines[0].amounts.clone(), lines[1].amounts.clone())?
    };
    for (field, matrix) in bounds.into_iter().flatten() {
        let bounds = table::costs(matrix, &mut lines).map_err(|fault| match fault {
            JsonFault::NotAList(_) => ShapeFault::BoundsShape(field).into(),
            other => other,
        });
        draft.set_bounds(field, bounds?)?;
    }
    for (field, key, list) in prices.into_iter().flatten() {
        draft.set_prices(field, &lines[field.side() as usize].prices(field, list, key)?)?;
    }
    for (side, lines) in Side::BOTH.into_iter().zip(lines) {
        if let Some(names) = lines.names {
            draft.set_names(side, names)?;
        }
        unexplained.extend(lines.unexplained);
    }
    Ok((draft, words::role(&cost_key) == Some(Role::Profit)))
}

/// `"objective": "max"`, `"sentido": "maximizar"` or `"maximize": true`.
fn stated_objective(keys: &mut Keys) -> Result<Option<Objective>, SetupFault> {
    if let Some(value) = keys.take("objective") {
        return objective(&scalar(value)).map(Some);
    }
    let states = |key: &str, value: &RawValue| {
        let is_key = words::role(key) == Some(Role::Objective)
            || matches!(key, "sense" | "goal" | "type" | "mode" | "direction" | "sentido" | "tipo" | "modo");
        is_key && objective(&scalar(value)).is_ok()
    };
    if let Some((_, value)) = keys.take_where(states) {
        return objective(&scalar(value)).map(Some);
    }
    let is_verb = |key: &str| ["maximi", "minimi"].iter().any(|stem| key.starts_with(stem));
    let switch = keys.take_where(|key, value| matches!(value.get(), "true" | "false") && is_verb(key));
    let Some((key, value)) = switch else { return Ok(None) };
    let maximises = (objective(&key)? == Objective::Max) == (value.get() == "true");
    Ok(Some(if maximises { Objective::Max } else { Objective::Min }))
}

/// The value of `kind` for an assignment problem.
pub(super) const ASSIGNMENT: &str = "assignment";
pub(super) const NAME_KEYS: [(Side, &str); 2] = [(Side::Source, "sources"), (Side::Destination, "destinations")];
pub(super) const AMOUNT_KEYS: [(Side, &str); 2] = [(Side::Source, "supply"), (Side::Destination, "demand")];

/// Closes the places at these positions in the file.
pub(super) fn close(draft: &mut Draft, positions: &[String]) -> Result<(), SetupFault> {
    for text in positions {
        let listed = Literal::parse_amount(text).ok().and_then(|number| number.to_string().parse().ok());
        let place = listed.and_then(|listed| draft.place_listed_at(listed));
        draft.set_closed(place.ok_or_else(|| bad_value(CLOSED_KEY, text))?, true);
    }
    Ok(())
}

pub(super) fn objective(text: &str) -> Result<Objective, SetupFault> {
    match text.trim().get(..3).map(str::to_ascii_lowercase).as_deref() {
        Some("min") => Ok(Objective::Min),
        Some("max") => Ok(Objective::Max),
        _ => Err(bad_value("objective", text)),
    }
}
