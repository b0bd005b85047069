//! Where the places are.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Int, Literal, Number, Problem, Tariff};

/// No coordinate of the plane is larger, so no cost can leave the range of a literal.
const FARTHEST: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Space {
    Globe,
    Plane,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Positions {
    pub(crate) space: Space,
    /// By place: `[lon, lat]` in degrees, or `[x, y]`. `None` for a place with no coordinates.
    pub(crate) points: Vec<Option<[f64; 2]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Axis {
    Longitude,
    Latitude,
    X,
    Y,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum PointFault {
    Blank(Axis),
    NotANumber(Axis, String),
    OutOfRange(Axis, String),
    /// The latitude is out of range, and the pair would fit the other way round.
    Swapped(String),
    /// The place has no coordinates, and a tariff needs them.
    Missing,
    /// Some places are on the globe and others in the plane.
    OtherSpace,
}

/// What a draft and its problem know of coordinates. The costs are held in full, whether or not a tariff gave them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Geography {
    pub(super) positions: Option<Arc<Positions>>,
    pub(super) tariff: Option<Tariff>,
    /// For a table that was made of a list of places, where each of its places stood in that list.
    pub(super) listed_at: Option<Arc<Vec<usize>>>,
}

impl Space {
    pub(crate) const BOTH: [Self; 2] = [Self::Globe, Self::Plane];

    /// In the order of a point.
    pub(crate) fn axes(self) -> [Axis; 2] {
        if self == Self::Globe { [Axis::Longitude, Axis::Latitude] } else { [Axis::X, Axis::Y] }
    }

    /// The places in a point of its coordinates as people write them: the latitude first.
    pub(crate) fn written_order(self) -> [usize; 2] {
        if self == Self::Globe { [1, 0] } else { [0, 1] }
    }

    /// Two blanks are no point.
    pub(crate) fn parse(self, texts: [&str; 2]) -> Result<Option<[f64; 2]>, PointFault> {
        let (axes, texts) = (self.axes(), texts.map(str::trim));
        if texts == ["", ""] {
            return Ok(None);
        }
        let point = [axes[0].parse(texts[0])?, axes[1].parse(texts[1])?];
        match (0..2).find(|&at| point[at].abs() > axes[at].limit()) {
            None => Ok(Some(point)),
            Some(1) if point[0].abs() <= axes[1].limit() && point[1].abs() <= axes[0].limit() => {
                Err(PointFault::Swapped(texts[1].to_owned()))
            }
            Some(at) => Err(PointFault::OutOfRange(axes[at], texts[at].to_owned())),
        }
    }
}

impl Axis {
    pub(crate) fn limit(self) -> f64 {
        match self {
            Self::Longitude => 180.0,
            Self::Latitude => 90.0,
            Self::X | Self::Y => FARTHEST,
        }
    }

    fn parse(self, text: &str) -> Result<f64, PointFault> {
        if text.is_empty() {
            return Err(PointFault::Blank(self));
        }
        // Degrees never reach a thousand, so their comma is a decimal one.
        let plain = if self.limit() < FARTHEST { text.replace(',', ".") } else { text.to_owned() };
        let number = Literal::parse(&plain).ok().and_then(|literal| literal.number());
        let (digits, places) = decimal(number.ok_or_else(|| PointFault::NotANumber(self, text.to_owned()))?.to_f64());
        Ok(digits / ten_to(places))
    }
}

pub(super) fn ten_to(places: u32) -> f64 {
    10u64.pow(places) as f64
}

/// The digits and the decimal places of a value, cut to the 15 figures that a float always gives back.
pub(super) fn decimal(value: f64) -> (f64, u32) {
    let mut places = 0;
    loop {
        let digits = libm::round(value * ten_to(places));
        if digits / ten_to(places) == value || digits.abs() >= 1e14 || places == 15 {
            return (digits, places);
        }
        places += 1;
    }
}

impl Positions {
    /// A place's coordinates as they were written, in the order of a point.
    pub(crate) fn numbers(&self, place: usize) -> Option<[Number; 2]> {
        let exact = |(digits, places): (f64, u32)| Number::ratio(Int::from(digits as i64), Int::new(10).pow(places));
        Some(self.points[place]?.map(decimal).map(exact))
    }
}

impl Problem {
    /// `None` if no place has coordinates.
    pub(crate) fn positions(&self) -> Option<&Positions> {
        self.geography.positions.as_deref()
    }

    pub(crate) fn tariff(&self) -> Option<&Tariff> {
        self.geography.tariff.as_ref()
    }

    /// The number that a file's reader knows a place by: its position in the list of places, or else among the
    /// sources or the destinations.
    pub(crate) fn number_in_file(&self, place: usize) -> usize {
        match &self.geography.listed_at {
            Some(listed_at) => listed_at[place],
            None => place.checked_sub(self.rows()).unwrap_or(place),
        }
    }
}
