//! What a file may hold beyond a plain problem: bounds on its routes, and depots.

use super::lists::{Entry, Known};
use crate::formats::fault::Beyond;
use crate::formats::numeral::Decimal;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};

#[derive(Clone, Copy, PartialEq)]
enum Bound {
    /// The most on a route, or else a supply.
    Capacity,
    Maximum,
    Minimum,
}

fn bound(text: &str) -> Option<Bound> {
    let text = words::unaccented(text).collect::<String>().to_lowercase();
    let words: Vec<&str> = text.split(|sign: char| !sign.is_alphabetic()).collect();
    // Solver writes a "Limits Report".
    if words.iter().any(|word| matches!(*word, "report" | "informe" | "relatorio" | "rapport")) {
        return None;
    }
    words.into_iter().find_map(|word| match word {
        "cap" | "kapasitas" => Some(Bound::Capacity),
        _ if word.starts_with("capaci") => Some(Bound::Capacity),
        "max" | "maximum" | "maximo" | "maxima" | "maximos" | "maksimum" | "maksimal" | "limit" | "limits"
        | "limite" | "limites" | "tope" | "cota" | "upper" | "ub" | "bound" | "bounds" | "batas" | "макс"
        | "максимум" | "лимит" => Some(Bound::Maximum),
        "min" | "minimum" | "minimums" | "minimo" | "minima" | "minimos" | "lower" | "lb" | "мин" | "минимум" => {
            Some(Bound::Minimum)
        }
        _ => None,
    })
}

pub(super) fn says_bound(text: &str) -> bool {
    bound(text).is_some()
}

/// A column of the list's own that bounds each route. A capacity is a supply if it is the only one of its source.
///
/// ```text
/// From  To    Cost  Capacity
/// Puno  Lima  4     40
/// Puno  Ilo   2     25
/// ```
pub(super) fn route_bounds(header: Row, routes: &[Row], source: u32, cost: u32, supply: &[Entry]) -> Option<Beyond> {
    let is_joined = |column: u32| {
        let (low, high) = (column.min(cost), column.max(cost));
        header.between(low, high).len() == (high - low) as usize
    };
    let is_supply = |head: Field| {
        let is_own =
            |entry: &Entry| std::ptr::addr_eq(entry.amount.sheet, head.sheet) && entry.amount.column == head.column;
        let is_listed_apart = |entry: &Entry| routes.binary_search_by_key(&entry.amount.row, |row| row.number).is_err();
        let mut first = std::collections::HashMap::new();
        let mut given = supply.iter().filter(|entry| !entry.amount.is_empty());
        let is_steady =
            given.all(|entry| *first.entry(entry.name.text).or_insert(entry.amount.text) == entry.amount.text);
        let has_own_names =
            supply.iter().any(|entry| is_own(entry) && entry.name.column != source && !is_listed_apart(entry));
        has_own_names
            || is_steady && !supply.is_empty() && supply.iter().all(|entry| is_own(entry) && !is_listed_apart(entry))
    };
    header.words().filter(|head| head.column != cost && is_joined(head.column)).find_map(|head| {
        let bound = bound(head.text)?;
        let is_other = match words::hint(head.text) {
            Some(Role::Amount(_)) => !head.text.to_lowercase().contains("cap") || is_supply(head),
            Some(Role::Cost | Role::Profit | Role::Distance) => true,
            _ => false,
        };
        let binds = |row: &Row| {
            let field = row.get(head.column);
            field.kind.is_number() && (bound != Bound::Minimum || field.approximate(Decimal::Point) != 0.0)
        };
        let what = if bound == Bound::Minimum { Beyond::Minimums } else { Beyond::Capacities };
        (!is_other && routes.iter().any(binds)).then(|| what(head.place(), head.name()))
    })
}

/// A place that receives and sends, and lacks a supply or a demand. A route from a name to itself shows that each side
/// is numbered on its own.
///
/// ```text
/// From  To    Cost
/// Puno  Hub   4
/// Hub   Lima  2
/// ```
pub(super) fn depot(routes: &[Row], ends: [u32; 2], known: &[Known; 2], amounts: &[Vec<Entry>; 2]) -> Option<Beyond> {
    let mut passing = routes.iter().map(|row| row.get(ends[1])).filter(|name| known[0].has(*name)).peekable();
    passing.peek()?;
    if routes.iter().any(|row| row.get(ends[0]).text == row.get(ends[1]).text) {
        return None;
    }
    let stocked = amounts.each_ref().map(|entries| {
        let is_some = |entry: &&Entry| entry.amount.text.chars().any(|sign| matches!(sign, '1'..='9'));
        Known::new(entries.iter().filter(is_some).map(|entry| entry.name.text))
    });
    let depot = passing.find(|name| !stocked.iter().all(|side| side.has(*name)))?;
    Some(Beyond::Depot(depot.place(), depot.name()))
}
