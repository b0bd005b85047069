//! The keys under which files and links hold the figures of places and routes.

use crate::problem::{Axis, PlaceField, RouteField, TariffField};

/// The positions of the closed places, counted from 0.
pub(super) const CLOSED_KEY: &str = "closed";

/// A table's lists of prices.
pub(super) const PRICE_KEYS: [(PlaceField, &str); 3] = [
    (PlaceField::SourceCost, "source_costs"),
    (PlaceField::SurplusCost, "surplus_costs"),
    (PlaceField::ShortageCost, "shortage_costs"),
];
/// A table's matrices of bounds.
pub(super) const BOUND_KEYS: [(RouteField, &str); 2] =
    [(RouteField::Capacity, "capacities"), (RouteField::Minimum, "minimums")];

/// The members of a network's place.
pub(super) const PLACE_KEYS: [(PlaceField, &str); 6] = [
    (PlaceField::Supply, "supply"),
    (PlaceField::Demand, "demand"),
    (PlaceField::Throughput, "throughput"),
    (PlaceField::SourceCost, "source_cost"),
    (PlaceField::SurplusCost, "surplus_cost"),
    (PlaceField::ShortageCost, "shortage_cost"),
];
/// The members of a network's route.
pub(super) const ROUTE_KEYS: [(RouteField, &str); 3] =
    [(RouteField::Cost, "cost"), (RouteField::Capacity, "capacity"), (RouteField::Minimum, "minimum")];
/// The members of a tariff.
pub(super) const TARIFF_KEYS: [(TariffField, &str); 4] = [
    (TariffField::Rate, "rate"),
    (TariffField::Base, "base"),
    (TariffField::Reach, "reach"),
    (TariffField::Decimals, "decimals"),
];

pub(super) fn axis_key(axis: Axis) -> &'static str {
    ["lon", "lat", "x", "y"][axis as usize]
}
