//! Values that may hold M, the symbol for a forbidden route's cost. M outweighs any number, so both types compare
//! by their multiple of M first.

use std::ops::{Add, Neg, Sub};

use serde::{Deserialize, Serialize};

use super::{Int, Number};

/// `m × M + value`, in a table's scaled cost units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Price {
    pub(crate) m: i32,
    pub(crate) value: Int,
}

/// `m × M + value`, in the user's units: a price, a score or a total, ready to show.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub(crate) m: Number,
    pub(crate) value: Number,
}

impl Price {
    pub(crate) const ZERO: Self = Self::finite(Int::ZERO);
    pub(crate) const M: Self = Self { m: 1, value: Int::ZERO };

    pub(crate) const fn finite(value: Int) -> Self {
        Self { m: 0, value }
    }
}

impl Add for Price {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { m: self.m + other.m, value: self.value + other.value }
    }
}

impl Sub for Price {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { m: self.m - other.m, value: self.value - other.value }
    }
}

impl Neg for Price {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl Figure {
    pub(crate) fn times(&self, factor: &Number) -> Self {
        Self { m: &self.m * factor, value: &self.value * factor }
    }

    pub(crate) fn finite(&self) -> Option<&Number> {
        self.m.is_zero().then_some(&self.value)
    }
}

impl From<Number> for Figure {
    fn from(value: Number) -> Self {
        Self { m: Number::ZERO, value }
    }
}
