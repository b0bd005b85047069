//! The integer type of a run: the narrowest in which no potential or flow can overflow.

use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use crate::problem::{Int, Lane};

pub(super) trait EngineInt:
    Lane + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self> + AddAssign + SubAssign + From<i32> + From<i64>
{
    const ZERO: Self;
    /// For a value that is known to fit.
    fn from_int(value: Int) -> Self;
}

impl EngineInt for i64 {
    const ZERO: Self = 0;
    fn from_int(value: Int) -> Self {
        value.as_i64()
    }
}

impl EngineInt for i128 {
    const ZERO: Self = 0;
    fn from_int(value: Int) -> Self {
        value.as_i128()
    }
}

impl EngineInt for Int {
    const ZERO: Self = Self::ZERO;
    fn from_int(value: Int) -> Self {
        value
    }
}

/// The value that sorting would put at this place, or zero if there is no such place.
pub(super) fn nth<W: EngineInt>(values: &mut [W], place: usize) -> W {
    if place < values.len() { *values.select_nth_unstable(place).1 } else { W::ZERO }
}

/// Zero if there are no values.
pub(super) fn median<W: EngineInt>(values: &mut [W]) -> W {
    nth(values, values.len() / 2)
}
