//! Coordinates and tariffs: their names and their faults.

use std::fmt::{self, Display, Formatter};

use super::{excerpt, t};
use crate::problem::{
    Axis, MAX_TARIFF_DECIMALS, MAX_TARIFF_DIGITS, PointFault, Space, Tariff, TariffFault, TariffField,
};

/// Above a column. The plane's say more than x and y, which a reader could take for two destinations.
pub(crate) fn heading(axis: Axis) -> String {
    match axis {
        Axis::Longitude => t!(heading_longitude),
        Axis::Latitude => t!(heading_latitude),
        Axis::X | Axis::Y => t!(heading_coordinate, axis = axis),
    }
}

pub(crate) fn term(field: TariffField, space: Space) -> String {
    match (field, space) {
        (TariffField::Rate, Space::Globe) => t!(tariff_rate_km),
        (TariffField::Rate, Space::Plane) => t!(tariff_rate),
        (TariffField::Base, _) => t!(tariff_base),
        (TariffField::Reach, Space::Globe) => t!(tariff_reach) + " (km)",
        (TariffField::Reach, Space::Plane) => t!(tariff_reach),
        (TariffField::Decimals, _) => t!(tariff_decimals),
    }
}

/// Such as "Each unit shipped: 5 + 0.12 × km."
pub(crate) fn formula(tariff: &Tariff, space: Space) -> String {
    let distance = if space == Space::Globe { "km".to_owned() } else { t!(tariff_distance) };
    let sign = if tariff.rate.is_negative() { '−' } else { '+' };
    let start = if tariff.base.is_zero() && sign == '+' { String::new() } else { format!("{} {sign} ", tariff.base) };
    t!(tariff_formula, formula = format!("{start}{} × {distance}", tariff.rate.abs()))
}

impl Display for Axis {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Longitude => t!(axis_longitude),
            Self::Latitude => t!(axis_latitude),
            Self::X => "x".to_owned(),
            Self::Y => "y".to_owned(),
        })
    }
}

/// It follows the name of a place or a cell, and a colon.
impl Display for PointFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Blank(axis) => t!(coordinate_blank, axis = axis),
            Self::NotANumber(axis, text) => t!(coordinate_not_a_number, axis = axis, text = excerpt(text)),
            Self::OutOfRange(axis, text) => {
                t!(coordinate_out_of_range, axis = axis, text = excerpt(text), limit = axis.limit() as u64)
            }
            Self::Swapped(text) => t!(coordinate_swapped, text = excerpt(text)),
            Self::Missing => t!(coordinate_missing),
            Self::OtherSpace => t!(coordinate_other_space),
        })
    }
}

impl Display for TariffFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = excerpt(&self.1);
        f.write_str(&match self.0 {
            TariffField::Rate | TariffField::Base => t!(tariff_bad_money, text = text, digits = MAX_TARIFF_DIGITS),
            TariffField::Reach => t!(tariff_bad_reach, text = text),
            TariffField::Decimals => t!(tariff_bad_decimals, text = text, most = MAX_TARIFF_DECIMALS),
        })
    }
}
