//! Totals that differ only because a spreadsheet rounded some amounts to a float's digits.

use crate::problem::{Draft, Literal, Number, Side, Spot};

/// A spreadsheet saves 15 to 17 significant digits, and drops the zeros that end them.
const FLOAT_DIGITS: usize = 13;
/// Rounding to 15 digits moves a sum by less than this power of ten of itself.
const FLOAT_ERROR: i32 = -14;

fn looks_rounded(amount: &Number) -> bool {
    let text = amount.to_string();
    text.contains('.') && text.trim_start_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).count() >= FLOAT_DIGITS
}

/// The one edit that makes such totals equal. It falls on a rounded amount: the one that it leaves shortest.
pub(crate) fn absorbed(draft: &Draft) -> Option<(Spot, String)> {
    let (supply, demand) = (draft.total(Side::Source)?, draft.total(Side::Destination)?);
    let surplus = &supply - &demand;
    if surplus.is_zero() || surplus.abs() > (supply + demand) * Number::power_of_ten(FLOAT_ERROR) {
        return None;
    }
    let mut best: Option<(Spot, String)> = None;
    for line in Side::BOTH.into_iter().flat_map(|side| draft.lines(side)) {
        let amount = Literal::parse_amount(&draft.text(Spot::Amount(line))).ok()?;
        let mended = if line.side == Side::Source { &amount - &surplus } else { &amount + &surplus }.to_string();
        let is_shortest = best.as_ref().is_none_or(|(_, text)| mended.len() <= text.len());
        if looks_rounded(&amount) && is_shortest && Literal::parse_amount(&mended).is_ok() {
            best = Some((Spot::Amount(line), mended));
        }
    }
    best
}
