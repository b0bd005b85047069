//! The figures that a place or a route can carry.

use serde::{Deserialize, Serialize};

use super::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum PlaceField {
    Supply,
    Demand,
    /// The most that may arrive.
    Throughput,
    /// For each unit that the place supplies.
    SourceCost,
    /// For each unit of its supply that is left there. M: it must ship everything.
    SurplusCost,
    /// For each unit of its demand that is not met. M: it must be met in full.
    ShortageCost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum RouteField {
    #[default]
    Cost,
    Capacity,
    Minimum,
}

impl PlaceField {
    pub(crate) const ALL: [Self; 6] =
        [Self::Supply, Self::Demand, Self::Throughput, Self::SourceCost, Self::SurplusCost, Self::ShortageCost];
    pub(crate) const PRICES: [Self; 3] = [Self::SourceCost, Self::SurplusCost, Self::ShortageCost];

    pub(crate) fn amount(side: Side) -> Self {
        if side == Side::Source { Self::Supply } else { Self::Demand }
    }

    /// The price of what is left of a supply, or of a demand.
    pub(crate) fn leftover(side: Side) -> Self {
        if side == Side::Source { Self::SurplusCost } else { Self::ShortageCost }
    }

    pub(crate) fn is_price(self) -> bool {
        Self::PRICES.contains(&self)
    }

    /// The lines of a table that carry it.
    pub(crate) fn side(self) -> Side {
        match self {
            Self::Supply | Self::SourceCost | Self::SurplusCost => Side::Source,
            Self::Demand | Self::Throughput | Self::ShortageCost => Side::Destination,
        }
    }
}

impl RouteField {
    pub(crate) const ALL: [Self; 3] = [Self::Cost, Self::Capacity, Self::Minimum];
    pub(crate) const BOUNDS: [Self; 2] = [Self::Capacity, Self::Minimum];
}
