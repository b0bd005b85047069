//! A network's `places` and `routes`.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::JsonFault;
use super::values::{each_item, holds_number, members, price, scalar};
use crate::formats::fields::{PLACE_KEYS, ROUTE_KEYS, axis_key};
use crate::problem::{Draft, NetworkBuilder, PointFault, Positions, RouteField, ShapeFault, Space, Tariff};

/// Members that describe a place or a route, and never change the problem.
const REMARKS: [&str; 3] = ["id", "note", "comment"];

/// Gives the key that Flete uses for another.
pub(super) type Synonyms = fn(&str) -> Option<&'static str>;

/// An object's members under Flete's own keys, where it has no such key already. `seen` spares a lookup for each object.
fn renamed<'a>(
    item: &'a RawValue,
    synonyms: Synonyms,
    seen: &mut BTreeMap<String, Option<&'static str>>,
) -> Option<Vec<(String, &'a RawValue)>> {
    let mut members = members(item).ok()?;
    for index in 0..members.len() {
        let key = &members[index].0;
        let own = seen.get(key).copied().unwrap_or_else(|| *seen.entry(key.clone()).or_insert(synonyms(key)));
        if let Some(own) = own.filter(|own| members.iter().all(|(key, _)| key != own)) {
            own.clone_into(&mut members[index].0);
        }
    }
    Some(members)
}

/// `synonyms` are those of a place's keys and of a route's. `unexplained` hears each other key that holds a number.
pub(super) fn read(
    places: &RawValue,
    routes: Option<&RawValue>,
    tariff: Option<Tariff>,
    synonyms: [Synonyms; 2],
    unexplained: &mut Vec<String>,
) -> Result<Draft, JsonFault> {
    let (mut network, mut seen) = (NetworkBuilder::new(), [BTreeMap::new(), BTreeMap::new()]);
    let mut pass_over = |key: String, value: &RawValue| {
        if !REMARKS.contains(&key.as_str()) && !unexplained.contains(&key) && holds_number(value) {
            unexplained.push(key);
        }
    };
    let (mut space, mut points) = (None, Vec::new());
    each_item(places, "places", |item| {
        let mut members =
            renamed(item, synonyms[0], &mut seen[0]).ok_or_else(|| JsonFault::NotObjects("places".to_owned()))?;
        let name = take(&mut members, "name").or_else(|| take(&mut members, "id")).map(scalar).unwrap_or_default();
        let place = network.add_place(&name)?;
        points.push(point(&mut members, &mut space).map_err(|fault| ShapeFault::Point { name: name.into(), fault })?);
        for (field, key) in PLACE_KEYS {
            if let Some(value) = take(&mut members, key) {
                network.set_place(field, place, &price(field, value))?;
            }
        }
        members.into_iter().for_each(|(key, value)| pass_over(key, value));
        Ok(())
    })?;
    let add_route = |item| {
        let mut members =
            renamed(item, synonyms[1], &mut seen[1]).ok_or_else(|| JsonFault::NotObjects("routes".to_owned()))?;
        let [from, to] = ["from", "to"].map(|key| take(&mut members, key).map(scalar));
        let (from, to) = from.zip(to).ok_or_else(|| JsonFault::NotObjects("routes".to_owned()))?;
        let route = network.add_named_route([&from, &to])?;
        for (field, key) in ROUTE_KEYS {
            match take(&mut members, key) {
                Some(value) if field == RouteField::Cost && value.get() == "null" => {
                    network.set_route(field, route, "M")?
                }
                Some(value) => network.set_route(field, route, &scalar(value))?,
                None => {}
            }
        }
        members.into_iter().for_each(|(key, value)| pass_over(key, value));
        Ok(())
    };
    match routes {
        Some(routes) => each_item(routes, "routes", add_route)?,
        None if tariff.is_none() => return Err(JsonFault::NoRoutes),
        None => {}
    }
    let mut draft = network.finish()?;
    draft.set_positions(Positions { space: space.unwrap_or(Space::Plane), points });
    Ok(draft.with_tariff(tariff)?)
}

/// A place's coordinates, in the space of the places before it. With both kinds, the first place takes the globe.
fn point(members: &mut Vec<(String, &RawValue)>, space: &mut Option<Space>) -> Result<Option<[f64; 2]>, PointFault> {
    let given = Space::BOTH.map(|own| own.axes().map(|axis| take(members, axis_key(axis)).map(scalar)));
    let has = |own: &Space| given[*own as usize].iter().flatten().any(|text| !text.is_empty());
    let Some(first) = Space::BOTH.into_iter().find(has) else { return Ok(None) };
    let own = Some(*space.get_or_insert(first)).filter(has).ok_or(PointFault::OtherSpace)?;
    own.parse(given[own as usize].each_ref().map(|text| text.as_deref().unwrap_or_default()))
}

fn take<'a>(members: &mut Vec<(String, &'a RawValue)>, key: &str) -> Option<&'a RawValue> {
    members.iter().position(|(own, _)| own == key).map(|at| members.swap_remove(at).1)
}
