//! Exact rational numbers, with a fast path for those that fit machine words.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A cost or an amount multiplied by its problem's common denominator. Solvers only add and compare these.
pub(crate) type Int = ethnum::I256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Number(Repr);

/// Always in lowest terms with a positive denominator, and `Small` whenever it fits, so equal values look equal.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, i64),
    Big(Box<BigRational>),
}

impl Number {
    pub(crate) const ZERO: Self = Self(Repr::Small(0, 1));
    pub(crate) const ONE: Self = Self(Repr::Small(1, 1));

    /// `numerator / denominator`, for a positive denominator.
    pub(crate) fn ratio(numerator: Int, denominator: Int) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) => Self::reduced(n.into(), d.into()),
            _ => BigRational::new(big(numerator), big(denominator)).into(),
        }
    }

    fn reduced(numerator: i128, denominator: i128) -> Self {
        let word = |value: i128| i64::try_from(value).ok().filter(|&value| value != i64::MIN);
        match (word(numerator), word(denominator)) {
            (Some(n), Some(1)) => Self(Repr::Small(n, 1)),
            (Some(n), Some(d)) => {
                let divisor = n.gcd(&d) * d.signum();
                Self(Repr::Small(n / divisor, d / divisor))
            }
            _ => BigRational::new(numerator.into(), denominator.into()).into(),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        match &self.0 {
            Repr::Small(n, d) => BigRational::new_raw((*n).into(), (*d).into()),
            Repr::Big(value) => (**value).clone(),
        }
    }

    /// The numerator and denominator in lowest terms, if both fit an [`Int`].
    pub(crate) fn parts(&self) -> Option<(Int, Int)> {
        match &self.0 {
            Repr::Small(n, d) => Some(((*n).into(), (*d).into())),
            Repr::Big(value) => Some((int(value.numer())?, int(value.denom())?)),
        }
    }

    /// `self × scale`, if that is a whole number that fits an [`Int`].
    pub(crate) fn scaled(&self, scale: Int) -> Option<Int> {
        let (numerator, denominator) = self.parts()?;
        if scale % denominator != 0 { None } else { numerator.checked_mul(scale / denominator) }
    }

    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(n, d) => *n as f64 / *d as f64,
            Repr::Big(value) => value.to_f64().unwrap_or(f64::NAN),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub(crate) fn power_of_ten(exponent: i32) -> Self {
        BigRational::from_integer(10.into()).pow(exponent).into()
    }

    /// The nearest number with this many decimals; halves round away from zero.
    pub(crate) fn rounded(&self, places: u32) -> Self {
        let unit = Self::ratio(Int::new(10).pow(places), Int::ONE);
        let shifted = self * &unit;
        let whole = match shifted.0 {
            Repr::Small(n, d) => {
                Self::reduced((2 * i128::from(n) + i128::from(n.signum() * d)) / (2 * i128::from(d)), 1)
            }
            Repr::Big(value) => value.round().into(),
        };
        whole / unit
    }

    fn combine(
        &self,
        other: &Self,
        whole: fn(i64, i64) -> Option<i64>,
        small: fn(i128, i128, i128, i128) -> (i128, i128),
        wide: fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        // Most amounts are whole, and wasm is slow at 128 bits.
        if let (Repr::Small(a, 1), Repr::Small(c, 1)) = (&self.0, &other.0)
            && let Some(result) = whole(*a, *c).filter(|&result| result != i64::MIN)
        {
            return Self(Repr::Small(result, 1));
        }
        if let (Repr::Small(a, b), Repr::Small(c, d)) = (&self.0, &other.0) {
            let (numerator, denominator) = small((*a).into(), (*b).into(), (*c).into(), (*d).into());
            return Self::reduced(numerator, denominator);
        }
        wide(self.to_big(), other.to_big()).into()
    }
}

fn big(value: Int) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

fn int(value: &BigInt) -> Option<Int> {
    let bytes = value.to_signed_bytes_le();
    let mut padded = [if value.is_negative() { 0xff } else { 0 }; 32];
    padded.get_mut(..bytes.len())?.copy_from_slice(&bytes);
    Some(Int::from_le_bytes(padded))
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(n), Some(d)) if n != i64::MIN => Self(Repr::Small(n, d)),
            _ => Self(Repr::Big(Box::new(value))),
        }
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::reduced(value.into(), 1)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $whole:expr, $small:expr) => {
        impl $trait<&Number> for &Number {
            type Output = Number;
            fn $method(self, other: &Number) -> Number {
                self.combine(other, $whole, $small, $trait::$method)
            }
        }
        impl $trait for Number {
            type Output = Number;
            fn $method(self, other: Number) -> Number {
                $trait::$method(&self, &other)
            }
        }
    };
}

operator!(Add, add, i64::checked_add, |a, b, c, d| if b == d { (a + c, b) } else { (a * d + c * b, b * d) });
operator!(Sub, sub, i64::checked_sub, |a, b, c, d| if b == d { (a - c, b) } else { (a * d - c * b, b * d) });
operator!(Mul, mul, i64::checked_mul, |a, b, c, d| (a * c, b * d));
// As with integers, the caller rules out a zero divisor.
operator!(Div, div, |_, _| None, |a, b, c, d| (a * d, b * c));

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, Add::add)
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Repr::Small(a, b), Repr::Small(c, d)) = (&self.0, &other.0) {
            if b == d {
                return a.cmp(c);
            }
            return (i128::from(*a) * i128::from(*d)).cmp(&(i128::from(*c) * i128::from(*b)));
        }
        let (left, right) = (self.to_big(), other.to_big());
        (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// How many decimals write `1 / denominator` exactly, if any number does.
fn decimal_places(denominator: &BigInt) -> Option<u32> {
    let twos = denominator.trailing_zeros().unwrap_or(0) as u32;
    let (mut rest, mut fives) = (denominator >> twos, 0);
    while (&rest % 5u32).is_zero() {
        rest /= 5u32;
        fives += 1;
    }
    rest.is_one().then_some(twos.max(fives))
}

/// An exact decimal where one exists, else `p/q`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Repr::Small(whole, 1) = self.0 {
            return write!(f, "{whole}");
        }
        let value = self.to_big();
        let Some(places) = decimal_places(value.denom()) else {
            return write!(f, "{}/{}", value.numer(), value.denom());
        };
        let digits = (value.numer().abs() * BigInt::from(10).pow(places) / value.denom()).to_string();
        let digits = format!("{digits:0>width$}", width = places as usize + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places as usize);
        let sign = if value.is_negative() { "-" } else { "" };
        write!(f, "{sign}{whole}{}{decimals}", if decimals.is_empty() { "" } else { "." })
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A numerator and a denominator on their way to or from a worker. Plans hold thousands, nearly all of them small.
#[derive(Serialize, Deserialize)]
enum Wire {
    Small(i64, i64),
    Big(Vec<u8>, Vec<u8>),
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Repr::Small(n, d) => Wire::Small(*n, *d),
            Repr::Big(value) => Wire::Big(value.numer().to_signed_bytes_le(), value.denom().to_signed_bytes_le()),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let whole = BigInt::from_signed_bytes_le;
        match Wire::deserialize(deserializer)? {
            Wire::Small(n, d) if d != 0 => Ok(Self::reduced(n.into(), d.into())),
            Wire::Big(n, d) if !whole(&d).is_zero() => Ok(BigRational::new(whole(&n), whole(&d)).into()),
            _ => Err(serde::de::Error::custom("zero denominator")),
        }
    }
}
