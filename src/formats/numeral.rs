//! Numbers as spreadsheets display them: with either decimal mark, groups of thousands, currency signs and units.

use std::borrow::Cow;

use super::units;
use super::words::unaccented;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Decimal {
    Point,
    Comma,
}

/// What a cell's text can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// A mark for a forbidden route, which may also be a name such as X.
    Mark,
    /// Ready for a draft as it stands, and no sign of the file's style.
    Plain,
    /// A number only if the decimal mark is a point.
    Point,
    Comma,
    /// One number under each decimal mark, such as `1.500`.
    Either,
    /// The same number under both marks, once its currency sign, unit or spaces are gone.
    Dressed,
    /// A workbook's date, or `=` for a formula with no saved value.
    Unusable,
    Empty,
}

const MARKS: [&str; 18] = [
    "m",
    "-",
    "–",
    "—",
    "−",
    "--",
    "---",
    "x",
    "×",
    "inf",
    "+inf",
    "∞",
    "+∞",
    "infinity",
    "infinito",
    "forbidden",
    "prohibido",
    "prohibida",
];
/// A sign that begins another comes after it.
pub(super) const CURRENCIES: [&str; 29] = [
    "S/.", "S/", "US$", "U$S", "MX$", "RD$", "R$", "C$", "$", "€", "£", "¥", "₹", "₡", "₲", "Bs.", "Bs", "USD", "EUR",
    "PEN", "MXN", "COP", "CLP", "ARS", "Rp.", "Rp", "₽", "руб.", "руб",
];
const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS_SIGNS: [char; 5] = ['-', '−', '–', '‐', '－'];
const LONGEST: usize = 200;

impl Kind {
    pub(super) fn of(text: &str) -> Self {
        if let Some(kind) = bare(text.as_bytes()) {
            return kind;
        }
        // A line that is split at the wrong separator, to try that one, is made of such texts.
        let is_parted = |signs: &[u8]| matches!(signs, [b'0'..=b'9', b';' | b'|' | b'\t', b'0'..=b'9']);
        if text.as_bytes().windows(3).any(is_parted) {
            return Self::Word;
        }
        if MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(text)) {
            return Self::Mark;
        }
        match (normalise(text, Decimal::Point), normalise(text, Decimal::Comma)) {
            (None, None) => Self::Word,
            (Some(_), None) => Self::Point,
            (None, Some(_)) => Self::Comma,
            (point, comma) if point == comma => Self::Dressed,
            _ => Self::Either,
        }
    }

    pub(super) fn bit(self) -> u8 {
        1u8.checked_shl(self as u32).unwrap_or(0)
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Plain | Self::Point | Self::Comma | Self::Either | Self::Dressed)
    }

    /// Whether it can stand as a cost.
    pub(super) fn is_value(self) -> bool {
        self.is_number() || self == Self::Mark
    }

    /// The text as a draft takes it. `decimal` matters only where the text itself leaves it open.
    pub(super) fn clean(self, text: &str, decimal: Decimal) -> Cow<'_, str> {
        let decimal = match self {
            Self::Mark => return Cow::Borrowed("M"),
            Self::Word | Self::Plain | Self::Unusable | Self::Empty => return Cow::Borrowed(text),
            Self::Point if bare(text.as_bytes()).is_some() => return Cow::Borrowed(text),
            Self::Point | Self::Dressed => Decimal::Point,
            Self::Comma => Decimal::Comma,
            Self::Either => decimal,
        };
        normalise(text, decimal).map_or(Cow::Borrowed(text), Cow::Owned)
    }
}

/// Digits with at most a minus sign and one mark: nearly every cell of a big file, told without allocating.
fn bare(text: &[u8]) -> Option<Kind> {
    if text.is_empty() {
        return Some(Kind::Empty);
    }
    bare_start(text, true).filter(|&(length, _)| length == text.len()).map(|(_, kind)| kind)
}

/// The length and the kind of the bare number that a text starts with. A comma may be its mark, or else ends it.
#[inline]
pub(super) fn bare_start(text: &[u8], comma_marks: bool) -> Option<(usize, Kind)> {
    let after_digits = |mut at: usize| {
        while text.get(at).is_some_and(u8::is_ascii_digit) {
            at += 1;
        }
        at
    };
    let first = usize::from(text.first() == Some(&b'-'));
    let mark = after_digits(first);
    let kind = match text.get(mark) {
        Some(b'.') => Kind::Point,
        Some(b',') if comma_marks => Kind::Comma,
        _ => return (mark > first).then_some((mark, Kind::Plain)),
    };
    let end = after_digits(mark + 1);
    let may_be_thousands = end == mark + 4 && (1..=3).contains(&(mark - first)) && text[first] != b'0';
    (end > mark + 1).then_some((end, if may_be_thousands { Kind::Either } else { kind }))
}

/// Whether a mark stands for a number as large as need be, and not for a route that is struck out.
pub(super) fn is_infinity(mark: &str) -> bool {
    ["m", "inf", "+inf", "∞", "+∞", "infinity", "infinito"].iter().any(|large| large.eq_ignore_ascii_case(mark))
}

/// What follows a text's minus sign, if it starts with one.
pub(super) fn without_minus(text: &str) -> Option<&str> {
    text.strip_prefix(MINUS_SIGNS).map(str::trim_start)
}

fn without_currency(text: &str) -> Option<&str> {
    let strip = |sign: &&str| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign));
    CURRENCIES.iter().find_map(strip).map(str::trim)
}

/// The number with a decimal point and nothing else, if the text is one under this mark.
fn normalise(text: &str, decimal: Decimal) -> Option<String> {
    // Most names end here: only a currency's code puts a letter at the start of a number.
    let lettered = text.starts_with(|first: char| first.is_ascii_alphabetic());
    if text.len() > LONGEST || (lettered && !CURRENCIES.iter().any(|sign| text.starts_with(sign))) {
        return None;
    }
    // Our own files keep a fraction from becoming a date with an apostrophe.
    let text = text.strip_prefix('\'').filter(|fraction| fraction.contains('/')).unwrap_or(text);
    let figure = units::split(text).map_or(text, |(figure, _)| figure);
    let (mut rest, mut negative, mut priced, mut bracketed) = (figure, false, false, false);
    loop {
        if let Some(inner) = without_currency(rest).filter(|_| !priced) {
            (rest, priced) = (inner, true);
        } else if let Some(inner) = rest.strip_prefix(MINUS_SIGNS).filter(|_| !negative) {
            (rest, negative) = (inner.trim_start(), true);
        } else if let Some(inner) = rest.strip_prefix('(').and_then(|r| r.strip_suffix(')')).filter(|_| !negative) {
            (rest, negative, bracketed) = (inner.trim(), true, true);
        } else {
            break;
        }
    }
    // Accounting formats show zero as `$ -`, and a loss as `($4)`. Bare brackets may mean anything.
    if rest.is_empty() || (bracketed && !priced) {
        return (priced && negative && !bracketed).then(|| "0".to_owned());
    }
    let signs = unaccented(rest.strip_prefix('+').unwrap_or(rest));
    let rest: String = signs.map(|sign| if MINUS_SIGNS.contains(&sign) { '-' } else { sign }).collect();
    let sign = if negative { "-" } else { "" };
    Some(match rest.split_once('/') {
        Some((top, bottom)) => {
            format!("{sign}{}/{}", unsigned(top.trim(), decimal)?, unsigned(bottom.trim(), decimal)?)
        }
        None => format!("{sign}{}", unsigned(&rest, decimal)?),
    })
}

fn unsigned(text: &str, decimal: Decimal) -> Option<String> {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let (mark, grouper) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let power = exponent.get(1..).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let mut groups = whole.split(|sign| sign == grouper || GROUP_SPACES.contains(&sign));
    let mut number = groups.next()?.to_owned();
    let may_group = (1..=3).contains(&number.len()) && !number.starts_with('0') && power.is_none();
    for group in groups {
        number.push_str((may_group && group.len() == 3).then_some(group)?);
    }
    let sound = digits(&number) && digits(decimals) && power.is_none_or(|power| !power.is_empty() && digits(power));
    let point = if decimals.is_empty() { "" } else { "." };
    (sound && number.len() + decimals.len() > 0).then(|| format!("{number}{point}{decimals}{exponent}"))
}
