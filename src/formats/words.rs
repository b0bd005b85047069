//! The words that owners put around their numbers. The [`vocabulary`] has each language's.

use super::vocabulary::{self, meaning};
use crate::problem::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Heads supplies or demands.
    Amount(Side),
    /// Heads the names of one side.
    Names(Side),
    /// Heads names that may be of either side.
    Node,
    Cost,
    /// Stands in for a cost where there is none.
    Distance,
    Profit,
    /// Heads the sums of a plan.
    Shipped,
    Total,
    Title,
    Objective,
    /// Adds nothing to the words beside it.
    Filler,
}

/// No label is longer, so a longer text is not looked at.
const LONGEST: usize = 96;

/// The signs of a text with no accents, and full-width ones as ASCII.
pub(crate) fn unaccented(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|sign| !('\u{300}'..='\u{36f}').contains(sign)).map(|sign| match sign {
        '\0'..='¿' => sign,
        'á' | 'à' | 'â' | 'ã' | 'ä' | 'Á' | 'À' | 'Â' | 'Ã' | 'Ä' => 'a',
        'é' | 'è' | 'ê' | 'ë' | 'É' | 'È' | 'Ê' | 'Ë' => 'e',
        'í' | 'ì' | 'î' | 'ï' | 'Í' | 'Ì' | 'Î' | 'Ï' => 'i',
        'ó' | 'ò' | 'ô' | 'õ' | 'ö' | 'Ó' | 'Ò' | 'Ô' | 'Õ' | 'Ö' => 'o',
        'ú' | 'ù' | 'û' | 'ü' | 'Ú' | 'Ù' | 'Û' | 'Ü' => 'u',
        'ñ' | 'Ñ' => 'n',
        'ç' | 'Ç' => 'c',
        '！'..='～' => char::from((u32::from(sign) - 0xfee0) as u8),
        _ => sign,
    })
}

/// The text's words in lower case with no accents, less what stands in brackets.
fn fold<'f>(text: &str, folded: &'f mut [u8; 2 * LONGEST]) -> &'f str {
    let (mut length, mut bracketed, mut after_lower) = (0, false, false);
    // A capital inside a word starts another: "UnitCost".
    let signs = unaccented(text).flat_map(|sign| {
        let starts_word = std::mem::replace(&mut after_lower, sign.is_ascii_lowercase()) && sign.is_ascii_uppercase();
        starts_word.then_some(' ').into_iter().chain([sign])
    });
    for sign in signs.take(LONGEST) {
        bracketed = matches!(sign, '(' | '[') || (bracketed && !matches!(sign, ')' | ']'));
        let plain = match sign {
            _ if bracketed => ' ',
            'a'..='z' | 'A'..='Z' | '0'..='9' => sign.to_ascii_lowercase(),
            'Ё' | 'А'..='я' | 'ё' => sign.to_lowercase().next().unwrap_or(sign),
            '\0'..='¿' | '\u{1d00}'..='\u{2fff}' => ' ',
            _ => '?',
        };
        length += plain.encode_utf8(&mut folded[length..]).len();
    }
    str::from_utf8(&folded[..length]).unwrap_or_default()
}

/// The words of a text that may be a label, as the vocabulary has them.
pub(super) fn folded(text: &str) -> Vec<String> {
    if text.len() > LONGEST || text.starts_with('\'') {
        return Vec::new();
    }
    fold(text, &mut [0; 2 * LONGEST]).split_ascii_whitespace().map(str::to_owned).collect()
}

/// The weightiest role among the words, and whether the text says nothing else.
fn weigh(text: &str) -> Option<(Role, bool)> {
    if text.len() > LONGEST || text.starts_with('\'') {
        return None;
    }
    let weight = |role| match role {
        Role::Filler => 0,
        Role::Total | Role::Title | Role::Objective => 1,
        Role::Node => 2,
        Role::Names(_) => 3,
        Role::Distance => 4,
        Role::Shipped => 5,
        Role::Amount(_) => 6,
        Role::Cost | Role::Profit => 7,
    };
    let mut folded = [0; 2 * LONGEST];
    let (mut best, mut pure) = (Role::Filler, true);
    for word in fold(text, &mut folded).split_ascii_whitespace() {
        match meaning(word) {
            // "Supply and demand" heads neither.
            Some(Role::Amount(side)) if best == Role::Amount(side.other()) => return None,
            Some(role) if weight(role) > weight(best) => best = role,
            Some(_) => {}
            // "Supply 2" is a name.
            None if word.len() < 3 && word.bytes().any(|byte| byte.is_ascii_digit()) => return None,
            None => pure = false,
        }
    }
    (best != Role::Filler).then_some((best, pure))
}

/// What a label means, if it is nothing but a label: "Total supply (t)", and not "Supply depot".
pub(super) fn role(text: &str) -> Option<Role> {
    weigh(text).filter(|(_, pure)| *pure).map(|(role, _)| role)
}

/// What a text that may be a label, or a name, would mean.
pub(super) fn hint(text: &str) -> Option<Role> {
    weigh(text).map(|(role, _)| role)
}

/// Whether any one word of the text has this role.
pub(super) fn mentions(text: &str, wanted: Role) -> bool {
    text.split(|sign: char| sign.is_whitespace() || sign == '/').any(|word| role(word) == Some(wanted))
}

pub(super) fn side(role: Option<Role>) -> Option<Side> {
    if let Some(Role::Amount(side)) = role { Some(side) } else { None }
}

pub(super) fn is_filler(word: &str) -> bool {
    meaning(fold(word, &mut [0; 2 * LONGEST]).trim()) == Some(Role::Filler)
}

/// Heads amounts, without saying of which side.
pub(super) fn is_quantity(word: &str) -> bool {
    vocabulary::is_quantity(fold(word, &mut [0; 2 * LONGEST]).trim())
}

/// The signs between a plan's sums and its limits in a Solver model.
pub(super) fn is_relation(text: &str) -> bool {
    matches!(text, "=" | "<=" | ">=" | "<" | ">" | "≤" | "≥")
}

/// Whether a text starts as a comment does in a program's input.
pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%', '!']) || text.starts_with("//") || text.starts_with("<-")
}

/// What a cell loses at its ends when it is read.
pub(super) fn is_padding(sign: char) -> bool {
    sign.is_whitespace() || matches!(sign, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
}

/// Whether a spreadsheet would run this text of a CSV file as a formula.
pub(super) fn could_run(text: &str) -> bool {
    text.trim_start_matches(is_padding).starts_with(['=', '+', '-', '@'])
}

/// Whether a spreadsheet would change this text of a CSV file, as it makes a date of `3-4` and 7 of `007`.
pub(super) fn could_convert(text: &str) -> bool {
    let is_digit = |sign: char| sign.is_ascii_digit();
    let is_whole = text.chars().all(is_digit) && text.len() <= 15 && (text.len() == 1 || !text.starts_with('0'));
    text.starts_with(is_digit) && !is_whole && text.chars().all(|sign| is_digit(sign) || "/-:.,%".contains(sign))
}

/// Whether the reader would take this name for something else, unless an apostrophe stands before it.
pub(super) fn could_mislead(name: &str) -> bool {
    let is_label = matches!(role(name), Some(Role::Amount(_) | Role::Total | Role::Shipped));
    is_label || is_relation(name) || name.trim_matches(is_padding) != name || unguarded(name) != name
}

/// A name without the apostrophe that protected it. One that belongs to the name stays.
pub(super) fn unguarded(text: &str) -> &str {
    let name = text.trim_start_matches('\'');
    let guarded = name.len() < text.len() && (could_run(name) || could_convert(name) || could_mislead(name));
    if guarded { &text[1..] } else { text }
}
