//! Coordinates and the tariff.

use serde_json::value::RawValue;

use super::JsonFault;
use super::values::{each_item, members, scalar};
use crate::formats::fields::{TARIFF_KEYS, axis_key};
use crate::problem::{Draft, MAX_PLACES, ShapeFault, Space, Tariff};

/// A key that it does not know would change the costs, and so is refused.
pub(super) fn tariff(object: &RawValue) -> Result<Tariff, JsonFault> {
    let mut tariff = Tariff::default();
    for (key, value) in members(object).map_err(|_| JsonFault::NotATariff(scalar(object).into_owned()))? {
        let (field, _) = TARIFF_KEYS.into_iter().find(|(_, own)| *own == key).ok_or(JsonFault::NotATariff(key))?;
        tariff.set(field, &scalar(value)).map_err(ShapeFault::Tariff)?;
    }
    Ok(tariff)
}

/// Gives a table its lists of coordinates, which hold the sources and then the destinations, and its tariff.
pub(super) fn complete_table<'a>(
    mut draft: Draft,
    take: &mut dyn FnMut(&str) -> Option<&'a RawValue>,
    tariff: Option<Tariff>,
) -> Result<Draft, JsonFault> {
    for space in Space::BOTH {
        let keys = space.axes().map(axis_key);
        let mut texts = [Vec::new(), Vec::new()];
        for (key, texts) in keys.into_iter().zip(&mut texts) {
            let Some(list) = take(key) else { continue };
            each_item(list, key, |item| {
                texts.push(scalar(item).into_owned());
                if texts.len() > MAX_PLACES { Err(ShapeFault::TooBig.into()) } else { Ok(()) }
            })?;
        }
        if texts.iter().any(|texts| !texts.is_empty()) && draft.positions().is_none() {
            draft.read_positions(space, texts)?;
        }
    }
    Ok(draft.with_tariff(tariff)?)
}
