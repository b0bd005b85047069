//! What the keys of a hand-written file stand for, and which of them the problem leaves out.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::values::{holds_number, is_list, is_nested, is_object};
use super::{AMOUNT_KEYS, JsonFault, NAME_KEYS, syntax};
use crate::formats::fields::{PLACE_KEYS, ROUTE_KEYS, axis_key};
use crate::formats::labels::{self, Bound, Figure};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, PlaceField, Side, Space};

/// Keys that change the problem, and so are never passed over if they are left unread.
#[rustfmt::skip]
const RICHER: [&str; 13] = [
    "capacities", "capacidades", "minimums", "source_costs", "surplus_costs", "shortage_costs", "places", "routes",
    "tariff", "limites", "rutas", "fixed_costs", "throughput",
];
/// Keys that describe a problem or its answer, and never change it.
#[rustfmt::skip]
const REMARKS: [&str; 36] = [
    "expected", "published", "optimal", "optimum", "optimal_cost", "solution", "result", "answer", "id", "year", "date",
    "seed", "page", "author", "title", "description", "note", "notes", "comment", "comments", "meta", "metadata", "tags",
    "reference", "esperado", "optimo", "solucion", "resultado", "fecha", "autor", "titulo", "descripcion", "nota",
    "notas", "comentario", "semilla",
];
const PLACES: &[&str] = &["places", "nodes", "vertices", "lugares", "nodos", "nos", "noeuds"];
const ROUTES: &[&str] = &["routes", "arcs", "edges", "links", "rutas", "arcos", "aristas", "rotas"];
const SIZES: [&str; 10] = ["m", "n", "rows", "cols", "columns", "size", "filas", "columnas", "linhas", "colunas"];

/// The members of an object that have not been used yet.
pub(super) struct Keys<'a>(BTreeMap<String, &'a RawValue>);

fn plain(key: &str) -> String {
    words::unaccented(key).collect::<String>().to_lowercase()
}

fn says_costs(key: &str) -> bool {
    matches!(words::role(key), Some(Role::Cost | Role::Profit | Role::Distance))
}

/// Flete's own key for a member of a hand-written place. Its "capacity" may be a supply or a throughput, and has none.
pub(super) fn place_key(key: &str) -> Option<&'static str> {
    if ["name", "nombre", "nome", "nom", "nama"].contains(&plain(key).as_str()) {
        return Some("name");
    }
    match plain(key).as_str() {
        "lat" | "latitude" | "latitud" => return Some("lat"),
        "lon" | "lng" | "long" | "longitude" | "longitud" => return Some("lon"),
        "x" => return Some("x"),
        "y" => return Some("y"),
        _ => {}
    }
    let is_plain_amount = words::side(words::role(key)).is_some() && !labels::says_bound(key);
    let Some(Figure::Place(field)) = labels::place_figure(key) else { return None };
    let own = PLACE_KEYS.iter().find(|(own, _)| *own == field)?.1;
    (is_plain_amount || field != PlaceField::amount(field.side())).then_some(own)
}

/// The same for a member of a route.
pub(super) fn route_key(key: &str) -> Option<&'static str> {
    Some(match (plain(key).as_str(), words::role(key), labels::plain_bound(key)) {
        ("tail" | "de", ..) | (_, Some(Role::Names(Side::Source)), _) => "from",
        ("head" | "a" | "para", ..) | (_, Some(Role::Names(Side::Destination)), _) => "to",
        ("weight", ..) | (_, Some(Role::Cost), _) if labels::price(key).is_none() && !labels::says_bound(key) => "cost",
        (_, _, bound) => ROUTE_KEYS.iter().find(|(field, _)| Some(*field) == bound.map(Bound::field))?.1,
    })
}

impl<'a> Keys<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, JsonFault> {
        let mut keys = Self(serde_json::from_str(text).map_err(syntax)?);
        keys.0.retain(|_, value| value.get() != "null");
        Ok(keys)
    }

    /// Lifts out the members of a wrapper, as in `{"problem": {"costs": …}}`.
    pub(super) fn unwrap_problem(&mut self) {
        if self.0.keys().any(|key| says_costs(key)) {
            return;
        }
        let mut objects = self.0.iter().filter_map(|(key, value)| Some((key.clone(), Self::of(value.get()).ok()?)));
        if let Some((key, inner)) = objects.find(|(_, inner)| inner.0.keys().any(|key| says_costs(key))) {
            self.0.remove(&key);
            self.0.extend(inner.0);
        }
    }

    pub(super) fn take(&mut self, key: &str) -> Option<&'a RawValue> {
        self.0.remove(key)
    }

    pub(super) fn take_where(&mut self, fits: impl Fn(&str, &RawValue) -> bool) -> Option<(String, &'a RawValue)> {
        let key = self.0.iter().find(|(key, value)| fits(key, value))?.0.clone();
        self.0.remove_entry(&key)
    }

    pub(super) fn take_named(&mut self, names: &[&str]) -> Option<&'a RawValue> {
        names.iter().find_map(|name| self.take_where(|key, _| plain(key) == *name)).map(|(_, value)| value)
    }

    /// The costs with their key. A matrix goes before a flat list, and costs before distances.
    pub(super) fn take_costs(&mut self) -> Option<(String, &'a RawValue)> {
        let is_price = |key: &str| says_costs(key) && words::role(key) != Some(Role::Distance);
        self.take_where(|key, _| key == "costs")
            .or_else(|| self.take_where(|key, value| is_price(key) && is_nested(value)))
            .or_else(|| self.take_where(|key, value| says_costs(key) && is_nested(value)))
            .or_else(|| self.take_where(|key, value| says_costs(key) && is_list(value) && !RICHER.contains(&key)))
            .or_else(|| self.take_where(|key, _| matches!(plain(key).as_str(), "c" | "matrix" | "matriz")))
    }

    pub(super) fn take_amounts(&mut self, side: Side, own_key: &str) -> Option<&'a RawValue> {
        let is_matrix = |value: &RawValue| is_nested(value) && value.get()[1..].trim_start().starts_with('[');
        let fits = |key: &str, value: &RawValue| {
            words::role(key) == Some(Role::Amount(side)) && (is_list(value) || is_object(value)) && !is_matrix(value)
        };
        let letter = if side == Side::Source { "a" } else { "b" };
        self.take(own_key).or_else(|| Some(self.take_where(fits)?.1)).or_else(|| self.take(letter))
    }

    /// Whether either side has amounts, under a key of their own or within its lines.
    pub(super) fn has_amounts(&self) -> bool {
        let has = |side: Side| {
            let mut trial = Self(self.0.clone());
            trial.take_amounts(side, AMOUNT_KEYS[side as usize].1).is_some()
                || trial
                    .take_names(side, NAME_KEYS[side as usize].1)
                    .is_some_and(|lines| is_object(lines) || is_nested(lines))
        };
        Side::BOTH.into_iter().any(has)
    }

    pub(super) fn take_names(&mut self, side: Side, own_key: &str) -> Option<&'a RawValue> {
        let fits = |key: &str, value: &RawValue| {
            words::role(key) == Some(Role::Names(side)) && (is_list(value) || is_object(value))
        };
        self.take(own_key).or_else(|| Some(self.take_where(fits)?.1))
    }

    /// The places and the routes, if the file has places and no table.
    pub(super) fn take_network(
        &mut self,
        has_tariff: bool,
    ) -> Result<Option<(&'a RawValue, Option<&'a RawValue>)>, JsonFault> {
        let has = |names: &[&str]| self.0.keys().any(|key| names.contains(&plain(key).as_str()));
        let has_costs = self.0.iter().any(|(key, value)| says_costs(key) && (is_list(value) || is_object(value)));
        let is_network =
            has(&["places", "routes"]) && !has(&["costs"]) || has(PLACES) && (has(ROUTES) || has_tariff) && !has_costs;
        if !is_network {
            return Ok(None);
        }
        let [places, routes] = [PLACES, ROUTES].map(|names| self.take_named(names));
        self.refuse_richer()?;
        Ok(Some((places.ok_or_else(|| JsonFault::Missing(PLACES[0].to_owned()))?, routes)))
    }

    /// A table's lists of coordinates. An `x` may as well be a plan, so it counts only beside a `y`, with one number
    /// for each place.
    pub(super) fn take_coordinates(&mut self, places: usize) -> Vec<(&'static str, &'a RawValue)> {
        let fits = |key: &str| {
            let list = self.0.get(key).filter(|list| is_list(list) && !is_nested(list));
            list.is_some_and(|list| key.len() > 1 || list.get().split(',').count() == places)
        };
        let pairs = Space::BOTH.map(|space| space.axes().map(axis_key));
        let pair = pairs.into_iter().find(|pair| pair.iter().all(|key| fits(key)));
        pair.into_iter().flatten().filter_map(|key| Some((key, self.take(key)?))).collect()
    }

    /// Fails on a key that would change the problem, and has not been read.
    pub(super) fn refuse_richer(&self) -> Result<(), JsonFault> {
        let is_richer = |key: &str, value: &RawValue| match plain(key).as_str() {
            "surplus_costs" | "shortage_costs" | "tariff" => true,
            key => RICHER.contains(&key) && holds_number(value),
        };
        let found = self.0.iter().find(|(key, value)| is_richer(key, value));
        found.map_or(Ok(()), |(key, _)| Err(JsonFault::Richer(key.clone())))
    }

    /// The keys that remain and hold numbers, less remarks, and sizes and totals that agree with the problem.
    pub(super) fn unexplained(self, draft: &Draft) -> Vec<String> {
        let is_explained = |key: &str, value: &RawValue| {
            let agrees = |side: Side| match words::hint(key) {
                Some(Role::Amount(_) | Role::Total) => draft.total(side).is_some_and(|t| t.to_string() == value.get()),
                Some(Role::Names(_) | Role::Node) => draft.count(side).to_string() == value.get(),
                _ => SIZES.contains(&plain(key).as_str()) && draft.count(side).to_string() == value.get(),
            };
            REMARKS.contains(&plain(key).as_str()) || !holds_number(value) || Side::BOTH.into_iter().any(agrees)
        };
        self.0.into_iter().filter(|(key, value)| !is_explained(key, value)).map(|(key, _)| key).collect()
    }
}
