//! Costs from distances. The floats here go through `libm`, so every platform rounds to the same exact costs.

use serde::{Deserialize, Serialize};

use super::positions::{decimal, ten_to};
use super::{Int, Literal, Number, Positions, Space};

/// The Earth's mean radius, in kilometres.
const RADIUS: f64 = 6371.0088;
pub(crate) const MAX_TARIFF_DECIMALS: u32 = 9;
pub(crate) const MAX_TARIFF_DIGITS: i32 = 12;
/// The relative error that a distance and a product can gather. A value this close below a half is that half.
const NOISE: f64 = 4.0 * f64::EPSILON;

/// A route costs `base + rate × distance`, rounded half up.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tariff {
    pub(crate) rate: Number,
    pub(crate) base: Number,
    /// The longest route.
    pub(crate) reach: Option<Number>,
    pub(crate) decimals: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TariffField {
    Rate,
    Base,
    Reach,
    Decimals,
}

/// The text that a field cannot take.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TariffFault(pub(crate) TariffField, pub(crate) String);

impl TariffField {
    pub(crate) const ALL: [Self; 4] = [Self::Rate, Self::Base, Self::Reach, Self::Decimals];
}

impl Default for Tariff {
    fn default() -> Self {
        Self { rate: Number::ONE, base: Number::ZERO, reach: None, decimals: 2 }
    }
}

impl Tariff {
    /// A blank gives the field its default.
    pub(crate) fn set(&mut self, field: TariffField, text: &str) -> Result<(), TariffFault> {
        let (default, refusal) = (Self::default(), || TariffFault(field, text.trim().to_owned()));
        let number = Literal::parse(text).ok().and_then(|literal| literal.number());
        let number = number.filter(|number| number.abs() <= Number::power_of_ten(MAX_TARIFF_DIGITS));
        if number.is_none() && !text.trim().is_empty() {
            return Err(refusal());
        }
        match (field, number) {
            (TariffField::Rate, rate) => self.rate = rate.unwrap_or(default.rate),
            (TariffField::Base, base) => self.base = base.unwrap_or(default.base),
            (TariffField::Reach, Some(reach)) if reach.is_negative() => return Err(refusal()),
            (TariffField::Reach, reach) => self.reach = reach,
            (TariffField::Decimals, None) => self.decimals = default.decimals,
            (TariffField::Decimals, Some(decimals)) => {
                let is_it = |&places: &u32| decimals == i64::from(places).into();
                self.decimals = (0..=MAX_TARIFF_DECIMALS).find(is_it).ok_or_else(refusal)?;
            }
        }
        Ok(())
    }

    /// Empty for no reach.
    pub(crate) fn text(&self, field: TariffField) -> String {
        match field {
            TariffField::Rate => self.rate.to_string(),
            TariffField::Base => self.base.to_string(),
            TariffField::Reach => self.reach.as_ref().map(Number::to_string).unwrap_or_default(),
            TariffField::Decimals => self.decimals.to_string(),
        }
    }
}

/// Prices the routes between some positions.
pub(super) struct Meter {
    /// Points on the unit sphere, so that a route takes one arcsine. In the plane they are whole numbers of `unit`
    /// where they can be, so that their differences are exact.
    points: Vec<Option<[f64; 3]>>,
    space: Space,
    unit: f64,
    /// In the smallest unit of money.
    rate: f64,
    base: f64,
    reach: f64,
    /// The denominator of the costs.
    pub(super) scale: Int,
}

impl Meter {
    pub(super) fn new(positions: &Positions, tariff: &Tariff) -> Self {
        let places = positions.points.iter().flatten().flatten().map(|&value| decimal(value).1).max();
        let unit = ten_to(places.unwrap_or_default());
        let embed = |[x, y]: [f64; 2]| match positions.space {
            Space::Plane => [libm::round(x * unit), libm::round(y * unit), 0.0],
            Space::Globe => {
                // The 180th meridian has two names, and a pole has many.
                let x = if x == -180.0 || y.abs() == 90.0 { 180.0 } else { x };
                let [(sin_lon, cos_lon), (sin_lat, cos_lat)] = [x, y].map(|angle| libm::sincos(angle.to_radians()));
                [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
            }
        };
        let scale = Int::new(10).pow(tariff.decimals);
        let scaled = |money: &Number| (money * &Number::ratio(scale, Int::ONE)).to_f64();
        Self {
            points: positions.points.iter().map(|point| point.map(embed)).collect(),
            space: positions.space,
            unit,
            rate: scaled(&tariff.rate),
            base: scaled(&tariff.base),
            reach: tariff.reach.as_ref().map_or(f64::INFINITY, |reach| reach.to_f64() * (1.0 + NOISE)),
            scale,
        }
    }

    #[inline]
    fn distance(&self, [from, to]: [usize; 2]) -> Option<f64> {
        let (a, b) = (self.points[from]?, self.points[to]?);
        let (x, y, z) = (a[0] - b[0], a[1] - b[1], a[2] - b[2]);
        let squared = x * x + y * y + z * z;
        Some(match self.space {
            Space::Plane => libm::sqrt(squared) / self.unit,
            Space::Globe if squared <= 2.0 => 2.0 * RADIUS * libm::asin(libm::sqrt(squared) / 2.0),
            // Past a quarter turn, the chord to the antipode is the more precise.
            Space::Globe => {
                let (x, y, z) = (a[0] + b[0], a[1] + b[1], a[2] + b[2]);
                RADIUS * (std::f64::consts::PI - 2.0 * libm::asin(libm::sqrt(x * x + y * y + z * z) / 2.0))
            }
        })
    }

    /// The scaled cost: `None` if an end has no coordinates, and `Some(None)` beyond the reach.
    #[inline]
    pub(super) fn quote(&self, ends: [usize; 2]) -> Option<Option<Int>> {
        let distance = self.distance(ends)?;
        let (haul, cost) = (self.rate * distance, self.base + self.rate * distance);
        let noise = ((haul.abs() + self.base.abs()) * NOISE).min(0.01);
        let rounded = libm::round(cost + noise.copysign(cost));
        let whole = if rounded.abs() < 1e18 { Int::from(rounded as i64) } else { Int::from(rounded as i128) };
        Some((distance <= self.reach).then_some(whole))
    }

    /// A quote as it would be typed.
    pub(super) fn text(&self, quote: Option<Int>) -> String {
        quote.map_or("M".to_owned(), |cost| Number::ratio(cost, self.scale).to_string())
    }
}
