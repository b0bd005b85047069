//! A formula's arithmetic. It is exact until a root, a logarithm or a fractional power brings in a float. Those come
//! from libm and not from the platform, so every machine gets the same bits.

use std::cmp::Ordering;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::expression::Operator;
use crate::problem::{Int, Number};

pub(crate) const MAX_EXPONENT: i64 = 64;
/// Of an exact numerator or denominator. It bounds the time of each operation, and keeps values in a float's range.
pub(super) const MAX_BITS: u64 = 1000;
/// Every number with this many digits fits [`MAX_BITS`].
pub(crate) const MAX_DIGITS: u64 = MAX_BITS * 3 / 10;

const ZERO: Value = Value::Exact(Number::ZERO);

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Exact(Number),
    /// Always finite.
    Rounded(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ValueFault {
    DivisionByZero,
    /// A square root or a fractional power of a negative number.
    NegativeRoot,
    LogarithmOfNonPositive,
    HugeExponent,
    TooManyDigits,
}

fn bounded(number: Number) -> Result<Number, ValueFault> {
    let fits = number.parts().is_some() || {
        let value = number.to_big();
        value.numer().bits().max(value.denom().bits()) <= MAX_BITS
    };
    if fits { Ok(number) } else { Err(ValueFault::TooManyDigits) }
}

fn rounded(value: f64) -> Result<Value, ValueFault> {
    if value.is_finite() { Ok(Value::Rounded(value)) } else { Err(ValueFault::TooManyDigits) }
}

/// By squaring, checked at every product so that no step works on a number past the limit.
fn whole_power(base: &Number, exponent: u32) -> Result<Number, ValueFault> {
    if exponent == 0 {
        return Ok(Number::ONE);
    }
    let half = whole_power(base, exponent / 2)?;
    let square = bounded(&half * &half)?;
    if exponent % 2 == 1 { bounded(&square * base) } else { Ok(square) }
}

impl Value {
    /// A float counts as the fraction that it holds.
    pub(crate) fn number(&self) -> Number {
        match self {
            Self::Exact(number) => number.clone(),
            Self::Rounded(value) => BigRational::from_float(*value).map_or(Number::ZERO, Number::from),
        }
    }

    fn float(&self) -> f64 {
        match self {
            Self::Exact(number) => number.to_f64(),
            Self::Rounded(value) => *value,
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Exact(number) => Self::Exact(-&number),
            Self::Rounded(value) => Self::Rounded(-value),
        }
    }

    pub(super) fn abs(self) -> Self {
        if self < ZERO { self.negated() } else { self }
    }

    pub(super) fn square_root(&self) -> Result<Self, ValueFault> {
        if *self < ZERO { Err(ValueFault::NegativeRoot) } else { rounded(libm::sqrt(self.float())) }
    }

    pub(super) fn logarithm(&self) -> Result<Self, ValueFault> {
        if *self <= ZERO { Err(ValueFault::LogarithmOfNonPositive) } else { rounded(libm::log(self.float())) }
    }

    pub(super) fn combine(&self, operator: Operator, other: &Self) -> Result<Self, ValueFault> {
        let apply = |exact: fn(&Number, &Number) -> Number, float: fn(f64, f64) -> f64| match (self, other) {
            (Self::Exact(left), Self::Exact(right)) => bounded(exact(left, right)).map(Self::Exact),
            _ => rounded(float(self.float(), other.float())),
        };
        match operator {
            Operator::Add => apply(|x, y| x + y, |x, y| x + y),
            Operator::Subtract => apply(|x, y| x - y, |x, y| x - y),
            Operator::Multiply => apply(|x, y| x * y, |x, y| x * y),
            Operator::Divide if *other == ZERO => Err(ValueFault::DivisionByZero),
            Operator::Divide => apply(|x, y| x / y, |x, y| x / y),
            Operator::Power => self.power(other),
        }
    }

    fn power(&self, exponent: &Self) -> Result<Self, ValueFault> {
        if exponent.clone().abs() > Self::Exact(MAX_EXPONENT.into()) {
            return Err(ValueFault::HugeExponent);
        }
        if *self == ZERO && *exponent < ZERO {
            return Err(ValueFault::DivisionByZero);
        }
        match (self, exponent, exponent.number().scaled(Int::ONE)) {
            (Self::Exact(base), Self::Exact(_), Some(whole)) => {
                let power = whole_power(base, whole.abs().as_u32())?;
                Ok(Self::Exact(if whole < 0 { Number::ONE / power } else { power }))
            }
            (.., None) if *self < ZERO => Err(ValueFault::NegativeRoot),
            _ => rounded(libm::pow(self.float(), exponent.float())),
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        let floats = || self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal);
        match (self, other) {
            (Self::Exact(left), Self::Exact(right)) => left.cmp(right),
            (Self::Rounded(_), Self::Rounded(_)) => floats(),
            (Self::Exact(number), _) | (_, Self::Exact(number)) if number.is_zero() => floats(),
            _ => self.number().cmp(&other.number()),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
