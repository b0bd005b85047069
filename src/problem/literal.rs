//! One cell's text as an exact value, within the stated range.

use num_bigint::BigInt;
use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::{Int, Number};

/// No number exceeds 10³⁰, and no common denominator 10⁴⁰. A scaled value is then at most 10⁷⁰, which leaves an
/// [`Int`] room for the sums along the longest possible loop.
pub(crate) const MAX_MAGNITUDE_DIGITS: u32 = 30;
pub(crate) const MAX_DECIMALS: u32 = 40;
/// Longer text is no number in range, and would be slow to convert.
const MAX_LENGTH: usize = 200;
const FORBIDDEN_MARKS: [&str; 9] = ["m", "-", "–", "—", "−", "x", "inf", "infinity", "∞"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Forbidden,
    /// `digits / 10^places`: nearly every cell, kept apart so that big files read without allocating.
    Decimal {
        digits: i64,
        places: u32,
    },
    Exact(Number),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum NumberFault {
    Empty,
    NotANumber,
    /// `1,500`: a thousand and a half, or one and a half.
    AmbiguousComma,
    ZeroDenominator,
    Negative,
    TooLarge,
    TooFine,
    /// A minimum is above its route's capacity.
    AboveCapacity,
    /// A minimum is on a forbidden route.
    OnForbiddenRoute,
    /// The cost is that of a second route from one place to another.
    SecondRoute,
}

impl Literal {
    /// Reads `2.5`, `2,5`, `1/3`, `1e-3`, or a mark for a forbidden route such as `M`.
    pub(crate) fn parse(text: &str) -> Result<Self, NumberFault> {
        if let Some(plain) = plain_decimal(text.as_bytes()) {
            return Ok(plain);
        }
        let text = text.trim();
        if text.is_empty() {
            return Err(NumberFault::Empty);
        }
        if FORBIDDEN_MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(text)) {
            return Ok(Self::Forbidden);
        }
        if text.len() > MAX_LENGTH {
            return Err(NumberFault::NotANumber);
        }
        let text = text.replace(['−', '–'], "-");
        match text.split_once('/') {
            None => decimal(&text)?.within_range(),
            Some((top, bottom)) => {
                let value = |part: &str| decimal(part.trim())?.number().ok_or(NumberFault::NotANumber);
                let (top, bottom) = (value(top)?, value(bottom)?);
                if bottom.is_zero() {
                    return Err(NumberFault::ZeroDenominator);
                }
                Self::Exact(top / bottom).within_range()
            }
        }
    }

    /// Reads a supply, a demand or a shipment.
    pub(crate) fn parse_amount(text: &str) -> Result<Number, NumberFault> {
        let amount = Self::parse(text)?.number().ok_or(NumberFault::NotANumber)?;
        if amount.is_negative() { Err(NumberFault::Negative) } else { Ok(amount) }
    }

    /// `None` for a forbidden route.
    pub(crate) fn number(&self) -> Option<Number> {
        match self {
            Self::Forbidden => None,
            Self::Decimal { digits, places } => Some(Number::ratio((*digits).into(), Int::new(10).pow(*places))),
            Self::Exact(number) => Some(number.clone()),
        }
    }

    fn within_range(self) -> Result<Self, NumberFault> {
        let Self::Exact(number) = &self else { return Ok(self) };
        if number.abs() > Number::power_of_ten(MAX_MAGNITUDE_DIGITS as i32) {
            return Err(NumberFault::TooLarge);
        }
        match number.parts() {
            Some((_, denominator)) if denominator <= Int::new(10).pow(MAX_DECIMALS) => Ok(self),
            _ => Err(NumberFault::TooFine),
        }
    }
}

/// Digits with an optional minus sign and decimal point, if they fit a machine word.
fn plain_decimal(text: &[u8]) -> Option<Literal> {
    let unsigned = text.strip_prefix(b"-").unwrap_or(text);
    let (mut digits, mut point) = (0i64, None);
    for (index, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' if digits < i64::MAX / 10 => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(index),
            _ => return None,
        }
    }
    let mut places = point.map_or(0, |index| unsigned.len() - index - 1) as u32;
    if unsigned.len() == usize::from(point.is_some()) || places > MAX_DECIMALS {
        return None;
    }
    while places > 0 && digits % 10 == 0 {
        digits /= 10;
        places -= 1;
    }
    Some(Literal::Decimal { digits: if unsigned.len() < text.len() { -digits } else { digits }, places })
}

fn decimal(text: &str) -> Result<Literal, NumberFault> {
    let all_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = |part: &'_ str| part.strip_prefix(['-', '+']).unwrap_or(part).to_owned();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let magnitude = unsigned(mantissa);
    let (whole, decimals) = magnitude.split_once(['.', ',']).unwrap_or((&magnitude, ""));
    let digits = format!("{whole}{decimals}");
    if [&digits, &unsigned(exponent)].iter().any(|part| part.is_empty() || !all_digits(part)) {
        return Err(NumberFault::NotANumber);
    }
    let could_be_thousands = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && decimals.len() == 3;
    if magnitude.contains(',') && could_be_thousands && mantissa.len() == text.len() {
        return Err(NumberFault::AmbiguousComma);
    }
    // Any exponent this far out is past the range, so it is clamped before it can cost time.
    let far = 2 * MAX_LENGTH as i32;
    let exponent = exponent.parse::<i32>().unwrap_or(if exponent.starts_with('-') { -far } else { far });
    let exponent = exponent.clamp(-far, far) - decimals.len() as i32;
    let sign = if mantissa.starts_with('-') { -1 } else { 1 };
    if let Ok(digits) = digits.parse::<i64>()
        && let Ok(places @ ..=MAX_DECIMALS) = u32::try_from(-exponent)
    {
        return Ok(Literal::Decimal { digits: sign * digits, places });
    }
    let digits: BigInt = digits.parse().map_err(|_| NumberFault::NotANumber)?;
    Ok(Literal::Exact(Number::from(BigRational::from_integer(digits * sign)) * Number::power_of_ten(exponent)))
}
