//! A list of exact numbers stored as integers over one common denominator, in the narrowest type that holds them.

use super::literal::{MAX_DECIMALS, MAX_MAGNITUDE_DIGITS};
use super::{Int, Literal, Number, NumberFault};

/// An integer type that stores scaled values. Its largest value marks a forbidden route, and is never computed with.
pub(crate) trait Lane: Copy + Ord + Default {
    const FORBIDDEN: Self;
    fn widen(self) -> Int;
    /// `None` if the value, or its negation, does not fit.
    fn narrow(value: Int) -> Option<Self>;
    fn approximate(self) -> f64;

    fn allowed(self) -> Option<Self> {
        (self != Self::FORBIDDEN).then_some(self)
    }
}

macro_rules! lane {
    ($type:ty, $approximate:expr) => {
        impl Lane for $type {
            const FORBIDDEN: Self = Self::MAX;
            #[inline]
            fn widen(self) -> Int {
                self.into()
            }
            #[inline]
            fn narrow(value: Int) -> Option<Self> {
                Self::try_from(value).ok().filter(|&value| value < Self::MAX && value > -Self::MAX)
            }
            #[inline]
            fn approximate(self) -> f64 {
                $approximate(self)
            }
        }
    };
}

lane!(i32, f64::from);
lane!(i64, |value| value as f64);
lane!(i128, |value| value as f64);
lane!(Int, |value: Int| i64::try_from(value).map_or_else(|_| value.as_f64(), |word| word as f64));

#[derive(Clone, Debug)]
pub(crate) enum Lanes {
    I32(Vec<i32>),
    I64(Vec<i64>),
    I128(Vec<i128>),
    I256(Vec<Int>),
}

/// Runs one expression on the values of [`Lanes`], whatever their width.
macro_rules! each_width {
    ($lanes:expr, $values:ident => $body:expr) => {
        match $lanes {
            $crate::problem::Lanes::I32($values) => $body,
            $crate::problem::Lanes::I64($values) => $body,
            $crate::problem::Lanes::I128($values) => $body,
            $crate::problem::Lanes::I256($values) => $body,
        }
    };
}
pub(crate) use each_width;

#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    scale: Int,
    /// `scale / 10^places` by `places`, or 0 where that is no whole machine word.
    decimal_factors: Vec<i64>,
    lanes: Lanes,
}

impl Default for Scaled {
    fn default() -> Self {
        Self::from_lanes(Int::ONE, Lanes::I32(Vec::new()))
    }
}

impl Scaled {
    /// The values must be within the range of [`Literal`].
    pub(crate) fn from_lanes(scale: Int, lanes: Lanes) -> Self {
        let powers = (0..=MAX_DECIMALS).map(|places| Int::new(10).pow(places)).take_while(|power| scale % power == 0);
        let decimal_factors = powers.map(|power| i64::narrow(scale / power).unwrap_or(0)).collect();
        Self { scale, decimal_factors, lanes }
    }

    /// From values that are scaled already.
    pub(crate) fn from_ints(scale: Int, values: &mut dyn Iterator<Item = Option<Int>>) -> Self {
        let mut list = Self::from_lanes(scale, Lanes::I32(Vec::with_capacity(values.size_hint().0)));
        values.for_each(|value| list.push_int(value));
        list
    }

    pub(crate) fn scale(&self) -> Int {
        self.scale
    }

    pub(crate) fn lanes(&self) -> &Lanes {
        &self.lanes
    }

    pub(crate) fn len(&self) -> usize {
        each_width!(&self.lanes, values => values.len())
    }

    /// Makes room for this many more values, so that a big list is not copied as it grows.
    pub(crate) fn reserve(&mut self, more: usize) {
        each_width!(&mut self.lanes, values => values.reserve_exact(more));
    }

    /// The value times the scale; `None` for a forbidden route.
    #[inline]
    pub(crate) fn int(&self, index: usize) -> Option<Int> {
        each_width!(&self.lanes, values => values[index].allowed().map(Lane::widen))
    }

    pub(crate) fn number(&self, index: usize) -> Option<Number> {
        self.int(index).map(|value| Number::ratio(value, self.scale))
    }

    /// The value as its [`Number`] displays it, without the arithmetic where the scale is a power of ten.
    pub(crate) fn text(&self, index: usize) -> Option<String> {
        let (Ok(value), Some(1)) = (i128::try_from(self.int(index)?), self.decimal_factors.last()) else {
            return self.number(index).map(|number| number.to_string());
        };
        let places = self.decimal_factors.len() - 1;
        let mut text = format!("{value:0width$}", width = places + 1 + usize::from(value < 0));
        if places > 0 {
            text.insert(text.len() - places, '.');
            text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
        }
        Some(text)
    }

    /// The largest allowed value, scaled.
    pub(crate) fn largest(&self) -> Option<Int> {
        each_width!(&self.lanes, values => values.iter().filter_map(|value| value.allowed()).max().map(Lane::widen))
    }

    /// Appends a value. On a fault it appends zero, so that later values keep their places.
    pub(crate) fn push(&mut self, literal: &Literal) -> Result<(), NumberFault> {
        each_width!(&mut self.lanes, values => values.push(Default::default()));
        self.set(self.len() - 1, literal)
    }

    /// Appends each `digits / 10^places` until one needs another scale or a wider type, and counts them. That one is
    /// taken from the iterator too.
    pub(crate) fn push_while(&mut self, mut decimals: impl Iterator<Item = (i64, u32)>) -> usize {
        let (before, factors) = (self.len(), &self.decimal_factors[..]);
        match &mut self.lanes {
            Lanes::I32(values) => values.extend(decimals.map_while(|decimal| scaled(decimal, factors, -i32::MAX))),
            Lanes::I64(values) => values.extend(decimals.map_while(|decimal| scaled(decimal, factors, -i64::MAX))),
            Lanes::I128(values) => values.extend(decimals.map_while(|decimal| scaled(decimal, factors, -i128::MAX))),
            Lanes::I256(_) => _ = decimals.next(),
        }
        self.len() - before
    }

    pub(crate) fn set(&mut self, index: usize, literal: &Literal) -> Result<(), NumberFault> {
        let value = self.admit(literal)?;
        self.set_int(index, value);
        Ok(())
    }

    pub(crate) fn push_int(&mut self, value: Option<Int>) {
        each_width!(&mut self.lanes, values => values.push(Default::default()));
        self.set_int(self.len() - 1, value);
    }

    #[inline]
    pub(crate) fn set_int(&mut self, index: usize, value: Option<Int>) {
        while !each_width!(&mut self.lanes, values => store(&mut values[index], value)) {
            self.widen();
        }
    }

    /// Lengthens the list with forbidden values.
    pub(crate) fn pad(&mut self, length: usize) {
        each_width!(&mut self.lanes, values => values.resize(length.max(values.len()), Lane::FORBIDDEN));
    }

    #[inline]
    pub(crate) fn copy(&mut self, from: usize, to: usize) {
        each_width!(&mut self.lanes, values => values[to] = values[from]);
    }

    /// The values at the crossings of some rows and columns of a matrix `width` wide. A `None` line holds zeros.
    pub(crate) fn select(&self, width: usize, rows: &[Option<usize>], columns: &[Option<usize>]) -> Self {
        fn pick<T: Lane>(values: &[T], width: usize, rows: &[Option<usize>], columns: &[Option<usize>]) -> Vec<T> {
            let mut picked = Vec::with_capacity(rows.len() * columns.len());
            for row in rows {
                let at = |column: &Option<usize>| row.zip(*column).map_or(T::default(), |(i, j)| values[i * width + j]);
                picked.extend(columns.iter().map(at));
            }
            picked
        }
        let lanes = match &self.lanes {
            Lanes::I32(values) => Lanes::I32(pick(values, width, rows, columns)),
            Lanes::I64(values) => Lanes::I64(pick(values, width, rows, columns)),
            Lanes::I128(values) => Lanes::I128(pick(values, width, rows, columns)),
            Lanes::I256(values) => Lanes::I256(pick(values, width, rows, columns)),
        };
        Self { scale: self.scale, decimal_factors: self.decimal_factors.clone(), lanes }
    }

    /// The literal as a scaled value, after growing the scale if it needs that.
    fn admit(&mut self, literal: &Literal) -> Result<Option<Int>, NumberFault> {
        let (numerator, denominator) = match literal {
            Literal::Forbidden => return Ok(None),
            Literal::Decimal { digits, places } => match self.decimal_factors.get(*places as usize) {
                Some(&factor) if factor != 0 => return Ok(Some((i128::from(*digits) * i128::from(factor)).into())),
                _ => ((*digits).into(), Int::new(10).pow(*places)),
            },
            Literal::Exact(number) => number.parts().ok_or(NumberFault::TooFine)?,
        };
        if self.scale % denominator != 0 {
            self.rescale(common_scale(self.scale, denominator).ok_or(NumberFault::TooFine)?);
        }
        Ok(Some(numerator * (self.scale / denominator)))
    }

    /// Multiplies some of the values. After a fault the list is only partly changed.
    pub(crate) fn multiply(
        &mut self,
        indices: &mut dyn Iterator<Item = usize>,
        factor: &Number,
    ) -> Result<(), NumberFault> {
        let (numerator, denominator) = factor.parts().ok_or(NumberFault::TooFine)?;
        let scale = self.scale.checked_mul(denominator).filter(|&scale| scale <= Int::new(10).pow(MAX_DECIMALS));
        self.rescale(scale.ok_or(NumberFault::TooFine)?);
        let largest = self.scale * Int::new(10).pow(MAX_MAGNITUDE_DIGITS);
        for index in indices {
            let Some(value) = self.int(index) else { continue };
            let product = (value / denominator).checked_mul(numerator).filter(|product| product.abs() <= largest);
            self.set_int(index, Some(product.ok_or(NumberFault::TooLarge)?));
        }
        Ok(())
    }

    /// The new scale must be a multiple of the old.
    pub(super) fn rescale(&mut self, scale: Int) {
        let factor = scale / self.scale;
        for index in 0..self.len() {
            self.set_int(index, self.int(index).map(|value| value * factor));
        }
        *self = Self::from_lanes(scale, std::mem::replace(&mut self.lanes, Lanes::I32(Vec::new())));
    }

    fn widen(&mut self) {
        fn wider<Narrow: Lane, Wide: Lane + From<Narrow>>(values: &mut Vec<Narrow>) -> Vec<Wide> {
            let room = values.capacity();
            // Wasm's memory never shrinks, so the wide list must be able to take over the narrow one's unused room.
            values.shrink_to_fit();
            let mut wide = Vec::with_capacity(room);
            wide.extend(values.drain(..).map(|value| value.allowed().map_or(Wide::FORBIDDEN, Wide::from)));
            wide
        }
        self.lanes = match &mut self.lanes {
            Lanes::I32(values) => Lanes::I64(wider(values)),
            Lanes::I64(values) => Lanes::I128(wider(values)),
            Lanes::I128(values) => Lanes::I256(wider(values)),
            Lanes::I256(_) => unreachable!("the range of a literal fits an Int"),
        };
    }
}

/// A decimal times its factor, if it has one and the product lies between `floor` and the mark of a forbidden route.
#[inline(always)]
fn scaled<T: Lane + TryFrom<i64> + TryFrom<i128>>(
    (mut digits, mut places): (i64, u32),
    factors: &[i64],
    floor: T,
) -> Option<T> {
    while places as usize >= factors.len() && digits % 10 == 0 {
        (digits, places) = (digits / 10, places - 1);
    }
    let factor = factors.get(places as usize).copied().filter(|&factor| factor != 0)?;
    // Wasm has no instruction for the wide product.
    let value = match factor == 1 || (digits.unsigned_abs() | factor as u64) >> 31 == 0 {
        true => T::try_from(digits * factor).ok()?,
        false => T::try_from(i128::from(digits) * i128::from(factor)).ok()?,
    };
    value.allowed().filter(|&value| value > floor)
}

/// Whether the value fitted.
#[inline]
fn store<T: Lane>(slot: &mut T, value: Option<Int>) -> bool {
    value.map_or(Some(T::FORBIDDEN), T::narrow).map(|narrow| *slot = narrow).is_some()
}

/// The least common multiple, if it is within the range of a denominator.
pub(super) fn common_scale(a: Int, b: Int) -> Option<Int> {
    a.checked_mul(b / gcd(a, b)).filter(|&scale| scale <= Int::new(10).pow(MAX_DECIMALS))
}

fn gcd(mut a: Int, mut b: Int) -> Int {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// By value, whatever the scales.
impl PartialEq for Scaled {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && (0..self.len()).all(|index| self.number(index) == other.number(index))
    }
}
