//! Angles as maps and receivers write them: `-12,046`, `12.046° S`, `77°01'41.7"W`, or `O 77 01.7`.

use crate::formats::numeral::without_minus;
use crate::problem::{Axis, Literal, Number};

const LONGEST: usize = 40;
const SIGNS: [char; 12] = ['°', 'º', '˚', '\'', '′', '’', '´', '"', '″', '”', ' ', '\u{a0}'];

/// In degrees. A hemisphere's letter must be one of this axis.
pub(super) fn parse(text: &str, axis: Axis) -> Option<Number> {
    let (positive, negative): (&[char], &[char]) = match axis {
        _ if text.len() > LONGEST => return None,
        Axis::Latitude => (&['N', 'n'], &['S']),
        Axis::Longitude => (&['E', 'e'], &['W', 'w', 'O', 'o']),
        Axis::X | Axis::Y => return None,
    };
    let without = |letters: &[char]| text.strip_suffix(letters).or_else(|| text.strip_prefix(letters)).map(str::trim);
    let (north, south) = (without(positive), without(negative));
    let rest = north.or(south).unwrap_or(text);
    let unsigned = without_minus(rest);
    if north.is_some() && unsigned.is_some() {
        return None;
    }
    let parts: Vec<&str> = unsigned.unwrap_or(rest).split(SIGNS).filter(|part| !part.is_empty()).collect();
    // Spaces alone may as well group the digits of one number.
    let is_marked = rest.len() < text.len() || rest.contains(&SIGNS[..3]);
    if parts.is_empty() || parts.len() > if is_marked { 3 } else { 1 } {
        return None;
    }
    let mut degrees = Number::ZERO;
    for (at, part) in parts.iter().enumerate() {
        let value = Literal::parse_amount(&part.replace(',', ".")).ok()?;
        if at > 0 && value >= 60.into() || at + 1 < parts.len() && value.rounded(0) != value {
            return None;
        }
        degrees = degrees + value / 60i64.pow(at as u32).into();
    }
    Some(if south.or(unsigned).is_some() { -&degrees } else { degrees })
}

/// The two angles of one cell. A comma with a space parts them before a bare one, which may be a decimal mark.
pub(super) fn split_pair(text: &str) -> (&str, &str) {
    let text = text.trim_matches(['(', ')']);
    let after_hemisphere = || text.find("N ").or(text.find("S ")).filter(|&at| at > 0).map(|at| text.split_at(at + 1));
    let at_comma = || text.split_once(',').filter(|(latitude, _)| latitude.contains('.'));
    let pair = text.split_once(';').or(text.split_once(", ")).or_else(after_hemisphere).or_else(at_comma);
    pair.map_or((text, ""), |(latitude, longitude)| (latitude.trim(), longitude.trim()))
}
