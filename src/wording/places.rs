//! The faults of coordinates and tariffs.

use std::fmt::{self, Display, Formatter};

use super::{excerpt, t};
use crate::problem::{Axis, MAX_TARIFF_DECIMALS, MAX_TARIFF_DIGITS, PointFault, TariffFault, TariffField};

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
