//! The costs, amounts and names of a JSON problem, in each of the forms that people give them.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::keys::Keys;
use super::values::{each_item, holds_number, is_list, is_nested, is_object, members, price, scalar, texts, texts_by};
use super::{AMOUNT_KEYS, JsonFault, NAME_KEYS};
use crate::formats::words::{self, Role};
use crate::problem::{CostList, MAX_LINES, PlaceField, ShapeFault, Side};

/// The sources, or the destinations.
#[derive(Default)]
pub(super) struct Lines {
    pub(super) amounts: Vec<String>,
    pub(super) names: Option<Vec<String>>,
    /// The keys of the lines' own objects that hold other numbers.
    pub(super) unexplained: Vec<String>,
}

impl Lines {
    pub(super) fn take(keys: &mut Keys, side: Side) -> Result<Self, JsonFault> {
        let (amount_key, name_key) = (AMOUNT_KEYS[side as usize].1, NAME_KEYS[side as usize].1);
        let (amounts, names) = match (keys.take_amounts(side, amount_key), keys.take_names(side, name_key)) {
            (Some(amounts), names) => (amounts, names),
            (None, Some(lines)) if is_object(lines) || is_nested(lines) => (lines, None),
            (None, _) => return Err(JsonFault::Missing(amount_key.to_owned())),
        };
        let mut lines = Self::of(amounts, side, amount_key)?;
        if let Some(names) = names {
            let names = texts(names, name_key)?;
            if lines.names.as_ref().is_some_and(|own| *own != names) {
                return Err(JsonFault::OtherNames(name_key.to_owned()));
            }
            lines.names = Some(names);
        }
        Ok(lines)
    }

    /// An assignment's agents or tasks.
    pub(super) fn names_alone(keys: &mut Keys, side: Side) -> Result<Self, JsonFault> {
        let own: &[&str] = match side {
            Side::Source => &["agents", "workers", "agentes", "trabajadores"],
            Side::Destination => &["tasks", "jobs", "tareas", "trabajos"],
        };
        let key = NAME_KEYS[side as usize].1;
        let names = keys.take_names(side, key).or_else(|| keys.take_named(own)).filter(|names| is_list(names));
        Ok(Self { names: names.map(|names| texts(names, key)).transpose()?, ..Self::default() })
    }

    /// ```text
    /// [50, 70]
    /// {"Puno": 50, "Ica": 70}
    /// [{"name": "Puno", "supply": 50}, {"name": "Ica", "supply": 70}]
    /// ```
    fn of(value: &RawValue, side: Side, key: &str) -> Result<Self, JsonFault> {
        if is_object(value) {
            let (names, amounts) = members(value)?.into_iter().map(|(name, v)| (name, scalar(v).into_owned())).unzip();
            return Ok(Self { amounts, names: Some(names), ..Self::default() });
        }
        if !is_nested(value) {
            return Ok(Self { amounts: texts(value, key)?, ..Self::default() });
        }
        let (mut lines, mut names) = (Self::default(), Vec::new());
        each_item(value, key, |line| {
            let mut own = Keys::of(line.get()).map_err(|_| JsonFault::NotAList(key.to_owned()))?;
            let amount = own
                .take_where(|key, _| words::role(key) == Some(Role::Amount(side)))
                .or_else(|| own.take_where(|key, _| words::is_quantity(key) || matches!(key, "value" | "valor")));
            lines.amounts.push(scalar(amount.ok_or_else(|| JsonFault::Missing(key.to_owned()))?.1).into_owned());
            let name = own.take_named(&["name", "nombre", "nome", "nom", "nama", "label", "id"]);
            let name = name.or_else(|| Some(own.take_where(|_, value| !holds_number(value))?.1));
            names.push(name.map(scalar).unwrap_or_default().into_owned());
            own.take("id");
            while let Some((other, _)) = own.take_where(|_, value| holds_number(value)) {
                lines.unexplained.push(other);
            }
            if names.len() > MAX_LINES { Err(ShapeFault::TooBig.into()) } else { Ok(()) }
        })?;
        Ok(Self { names: Some(names), ..lines })
    }

    /// A price for each line: in a list, or in an object by the lines' names.
    pub(super) fn prices(&mut self, field: PlaceField, list: &RawValue, key: &str) -> Result<Vec<String>, JsonFault> {
        if !is_object(list) {
            return texts_by(list, key, &|value| price(field, value));
        }
        let text = |value: Option<&RawValue>| value.map(|value| price(field, value).into_owned()).unwrap_or_default();
        Ok(self.arrange(list)?.into_iter().map(text).collect())
    }

    /// The members of an object that is keyed by these lines, in their order. Lines with no names take the object's.
    fn arrange<'a>(&mut self, object: &'a RawValue) -> Result<Vec<Option<&'a RawValue>>, JsonFault> {
        let members = members(object)?;
        let names = self.names.get_or_insert_with(|| members.iter().map(|(name, _)| name.clone()).collect());
        let places: HashMap<&String, usize> = names.iter().zip(0..).collect();
        let mut arranged = vec![None; names.len()];
        for (name, value) in members {
            match places.get(&name) {
                Some(&place) if arranged[place].is_none() => arranged[place] = Some(value),
                _ => return Err(JsonFault::UnknownName(name)),
            }
        }
        Ok(arranged)
    }
}

pub(super) fn push(costs: &mut CostList, cost: Option<&RawValue>) -> Result<(), JsonFault> {
    match cost.filter(|cost| cost.get() != "null") {
        Some(cost) => Ok(costs.push(&scalar(cost))?),
        None => Ok(costs.push("M")?),
    }
}

fn push_row(costs: &mut CostList, row: &RawValue, destinations: &mut Lines) -> Result<(), JsonFault> {
    if is_object(row) {
        destinations.arrange(row)?.into_iter().try_for_each(|cost| push(costs, cost))?;
    } else {
        each_item(row, "costs", |cost| push(costs, Some(cost)))?;
    }
    Ok(costs.end_row()?)
}

/// A route that an object does not list is forbidden.
///
/// ```text
/// [[4, 2], [3, 8]]
/// [4, 2, 3, 8]
/// {"Puno": {"Lima": 4, "Ilo": 2}, "Ica": {"Lima": 3, "Ilo": 8}}
/// ```
pub(super) fn costs(matrix: &RawValue, [sources, destinations]: &mut [Lines; 2]) -> Result<CostList, JsonFault> {
    let (rows, columns) = (sources.amounts.len(), destinations.amounts.len());
    let mut costs = CostList::default();
    costs.reserve((rows * columns).min(matrix.get().len()));
    if is_object(matrix) {
        for row in sources.arrange(matrix)? {
            push_row(&mut costs, row.ok_or_else(|| JsonFault::OtherNames("costs".to_owned()))?, destinations)?;
        }
    } else if is_list(matrix) && !is_nested(matrix) {
        let mut count = 0;
        each_item(matrix, "costs", |cost| {
            push(&mut costs, Some(cost))?;
            count += 1;
            if columns > 0 && count % columns == 0 { Ok(costs.end_row()?) } else { Ok(()) }
        })?;
        if count != rows * columns {
            return Err(JsonFault::NotAList("costs".to_owned()));
        }
    } else {
        each_item(matrix, "costs", |row| push_row(&mut costs, row, destinations))?;
    }
    Ok(costs)
}
