//! Numbers as a textbook sets them. The same in every language.

use crate::problem::{BigM, Number};

/// Decimals in the factors of a calculation: enough to reproduce a score shown with two.
const WORKING_PLACES: u32 = 4;
const SCORE_PLACES: u32 = 2;
/// A fraction up to this long reads better than its rounded decimal.
const SHORT_FRACTION: usize = 7;

/// Exact, with a true minus sign.
pub(crate) fn exact(number: &Number) -> String {
    number.to_string().replace('-', "−")
}

fn bracketed(text: String) -> String {
    if text.contains(['−', '+', '/']) { format!("({text})") } else { text }
}

/// Exact, in brackets where a formula would otherwise misread.
pub(crate) fn operand(number: &Number) -> String {
    bracketed(exact(number))
}

/// Rounded to `places` decimals, or more for a number so small that they would all be zero.
pub(crate) fn rounded(number: &Number, places: u32) -> Number {
    let leading_zeros = if number.is_zero() { 0.0 } else { (-number.to_f64().abs().log10()).floor().clamp(0.0, 60.0) };
    number.rounded(places + leading_zeros as u32)
}

/// A factor of a calculation: exact where that is short, else rounded and marked with an ellipsis.
pub(crate) fn short_operand(number: &Number) -> String {
    let near = rounded(number, WORKING_PLACES);
    if near == *number || number.to_string().len() <= SHORT_FRACTION {
        return operand(number);
    }
    bracketed(format!("{}…", exact(&near)))
}

fn with_m(term: &BigM, value: &Number) -> String {
    if term.m.is_zero() {
        return exact(value);
    }
    let sign = if term.m.is_negative() { "−" } else { "" };
    let multiple = if term.m.abs() == Number::ONE { String::new() } else { operand(&term.m.abs()) };
    if value.is_zero() {
        return format!("{sign}{multiple}M");
    }
    format!("{sign}{multiple}M {} {}", if value.is_negative() { '−' } else { '+' }, value.abs())
}

/// Exact, such as `2M − 3`.
pub(crate) fn big_m(term: &BigM) -> String {
    with_m(term, &term.value)
}

/// Exact, with a plus sign if it is above zero.
pub(crate) fn signed(value: &BigM) -> String {
    let text = big_m(value);
    if text == "0" || text.starts_with('−') { text } else { format!("+{text}") }
}

/// Exact, with narrow spaces between the thousands of a long number.
pub(crate) fn grouped(number: &Number) -> String {
    if number.abs() < Number::from(10_000) { exact(number) } else { in_thousands(&exact(number)) }
}

/// Puts narrow spaces between the thousands of a written number, unless it is a fraction.
pub(crate) fn in_thousands(written: &str) -> String {
    let mut text = written.to_owned();
    let start = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let end = text.find('.').unwrap_or(text.len());
    if end - start > 3 && !text.contains('/') {
        (start + 1..end - 2).rev().step_by(3).for_each(|place| text.insert(place, '\u{202f}'));
    }
    text
}

pub(crate) fn big_m_operand(value: &BigM) -> String {
    bracketed(big_m(value))
}

/// As it fits in a cell.
pub(crate) fn score(term: &BigM) -> String {
    with_m(term, &rounded(&term.value, SCORE_PLACES))
}

/// The end of an equation: `= 3`, `= 14/13 ≈ 1.08` or `≈ 2.64`.
pub(crate) fn equals(value: &BigM) -> String {
    let (full, near) = (big_m(value), score(value));
    match (full == near, full.len() <= SHORT_FRACTION, full.contains('/')) {
        (true, ..) | (_, true, false) => format!("= {full}"),
        (_, true, true) => format!("= {full} ≈ {near}"),
        _ => format!("≈ {near}"),
    }
}

/// `u₁₂`, for the index 11.
pub(crate) fn subscripted(symbol: char, index: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    [symbol].into_iter().chain((index + 1).to_string().chars().filter_map(lowered)).collect()
}
