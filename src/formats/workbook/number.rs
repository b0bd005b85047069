//! What a stored float means. A spreadsheet holds 15 digits, and anything past them is the noise of binary arithmetic.

use super::EXACT_MARK;
use crate::problem::Literal;

const DIGITS: usize = 15;
/// Up to here a float holds every whole number exactly.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;
const LARGEST_RESIDUE: f64 = 1e-9;

/// The decimal that a spreadsheet shows, unless the formula carries the exact value.
pub(super) fn text(value: f64, formula: Option<&str>) -> String {
    if let Some(exact) = formula.and_then(|formula| carried(value, formula)) {
        return exact.to_owned();
    }
    if value == 0.0 || is_residue(value) {
        return "0".to_owned();
    }
    let shortest = decimal(value);
    if shortest.len() <= DIGITS || (value.fract() == 0.0 && value.abs() <= LARGEST_WHOLE) {
        return shortest;
    }
    format!("{value:.*e}", DIGITS - 1).parse().map_or(shortest, decimal)
}

fn decimal(value: f64) -> String {
    if (1e-9..1e21).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-14 * b.abs()
}

fn carried(value: f64, formula: &str) -> Option<&str> {
    let text = formula.rsplit_once(EXACT_MARK)?.1.strip_suffix("\")")?;
    is_same(Literal::parse(text).ok()?.number()?.to_f64(), value).then_some(text)
}

/// A subtraction that should give 0, such as `=0.3-0.1-0.2`, leaves only the last few bits of its operands. A tiny
/// number that someone meant, such as 3e-17, needs all 53, and so does not fit in a short float.
fn is_residue(value: f64) -> bool {
    value.abs() < LARGEST_RESIDUE && is_same(f64::from(value as f32), value)
}
