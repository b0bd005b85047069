//! Problems that Flete wrote itself: stored work and the bundled examples. Their keys are known, so nothing is guessed.

use serde_json::value::RawValue;

use super::table::push;
use super::values::{each_item, is_object, price, scalar, texts, texts_by};
use super::{
    ASSIGNMENT, Fields, JsonFault, NAME_KEYS, check_version, close, geography, network, objective, scenarios, syntax,
    view_params,
};
use crate::formats::fields::{BOUND_KEYS, CLOSED_KEY, PRICE_KEYS};
use crate::problem::{CostList, Draft, Objective};
use crate::setup::Work;

/// A bad cell is no fault here: it stays in the draft, as it was written.
pub(crate) fn read_one(text: &str) -> Result<Work, JsonFault> {
    let mut fields: Fields = serde_json::from_str(text).map_err(syntax)?;
    fields.retain(|_, value| value.get() != "null");
    let field = |key: &str| fields.get(key).copied();
    check_version(field("version"))?;
    let tariff = field("tariff").map(geography::tariff).transpose()?;
    let mut draft = match field("places") {
        Some(places) => network::read(places, field("routes"), tariff, [|_| None; 2], &mut Vec::new())?,
        None => geography::complete_table(table(&fields)?, &mut |key| field(key), tariff)?,
    };
    [draft.name, draft.credit] = ["name", "credit"].map(|key| field(key).map(scalar).unwrap_or_default().into_owned());
    draft.objective = field("objective").map_or(Ok(Objective::Min), |value| objective(&scalar(value)))?;
    add_what_ifs(&mut draft, [CLOSED_KEY, scenarios::KEY].map(field))?;
    Ok(Work::with_view(draft, view_params(field("view").filter(|view| is_object(view)))?)?)
}

/// Adds the closed places and the scenarios to a draft that is otherwise whole.
pub(super) fn add_what_ifs(draft: &mut Draft, [closed, saved]: [Option<&RawValue>; 2]) -> Result<(), JsonFault> {
    if let Some(closed) = closed {
        close(draft, &texts(closed, CLOSED_KEY)?)?;
    }
    saved.map_or(Ok(()), |list| scenarios::read(list, draft))
}

/// Whether [`read_one`] takes a figure of the problem from this key.
pub(super) fn is_key(key: &str) -> bool {
    let others = [
        "costs", "supply", "demand", "places", "routes", "tariff", "lat", "lon", "x", "y", "kind", "credit", CLOSED_KEY,
    ];
    let listed = [&PRICE_KEYS.map(|(_, key)| key)[..], &BOUND_KEYS.map(|(_, key)| key), &NAME_KEYS.map(|(_, key)| key)];
    others.contains(&key) || listed.concat().contains(&key)
}

fn required<'a>(fields: &Fields<'a>, key: &str) -> Result<&'a RawValue, JsonFault> {
    fields.get(key).copied().ok_or_else(|| JsonFault::Missing(key.to_owned()))
}

fn matrix(rows: &RawValue, key: &str) -> Result<CostList, JsonFault> {
    let mut values = CostList::default();
    values.reserve(rows.get().bytes().filter(|&byte| byte == b',').count() + 1);
    each_item(rows, key, |row| {
        each_item(row, key, |value| push(&mut values, Some(value)))?;
        Ok(values.end_row()?)
    })?;
    Ok(values)
}

fn table(fields: &Fields) -> Result<Draft, JsonFault> {
    let (costs, amounts) = (matrix(required(fields, "costs")?, "costs")?, |key| texts(required(fields, key)?, key));
    let mut draft = match fields.get("kind").is_some_and(|kind| scalar(kind) == ASSIGNMENT) {
        true => Draft::assignment(costs)?,
        false => Draft::new(costs, amounts("supply")?, amounts("demand")?)?,
    };
    for (side, key) in NAME_KEYS {
        if let Some(names) = fields.get(key) {
            draft.set_names(side, texts(names, key)?)?;
        }
    }
    for (field, key) in PRICE_KEYS {
        if let Some(prices) = fields.get(key) {
            draft.set_prices(field, &texts_by(prices, key, &|value| price(field, value))?)?;
        }
    }
    for (field, key) in BOUND_KEYS {
        if let Some(bounds) = fields.get(key) {
            draft.set_bounds(field, matrix(bounds, key)?)?;
        }
    }
    Ok(draft)
}

pub(crate) fn read_set(text: &str) -> Result<Vec<Work>, JsonFault> {
    let mut works = Vec::new();
    each_item(serde_json::from_str(text).map_err(syntax)?, "", |item| {
        works.push(read_one(item.get())?);
        Ok(())
    })?;
    Ok(works)
}
