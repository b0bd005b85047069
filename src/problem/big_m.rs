//! Values that may hold M, the symbol for a forbidden route's cost.

use std::ops::{Add, Neg, Sub};

use serde::{Deserialize, Serialize};

use super::{Int, Number};

/// `m × M + value`. M outweighs any number, so values compare by their multiple of M first. With no parameters this is
/// a cost, a score or a total in the user's units, ready to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct BigM<Value = Number, Multiple = Value> {
    pub(crate) m: Multiple,
    pub(crate) value: Value,
}

/// A cost in a table's scaled units, which the solvers add and compare.
pub(crate) type ScaledCost = BigM<Int, i32>;

impl ScaledCost {
    pub(crate) const ZERO: Self = Self::without_m(Int::ZERO);
    pub(crate) const M: Self = Self { m: 1, value: Int::ZERO };

    pub(crate) const fn without_m(value: Int) -> Self {
        Self { m: 0, value }
    }
}

impl Add for ScaledCost {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { m: self.m + other.m, value: self.value + other.value }
    }
}

impl Sub for ScaledCost {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { m: self.m - other.m, value: self.value - other.value }
    }
}

impl Neg for ScaledCost {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl BigM {
    pub(crate) fn times(&self, factor: &Number) -> Self {
        Self { m: &self.m * factor, value: &self.value * factor }
    }

    pub(crate) fn finite(&self) -> Option<&Number> {
        self.m.is_zero().then_some(&self.value)
    }
}

impl From<Number> for BigM {
    fn from(value: Number) -> Self {
        Self { m: Number::ZERO, value }
    }
}
