//! What floats leave in a file: totals that differ only by rounding, and noise in a figure's last digits.

use crate::problem::{Draft, Int, Literal, Number, Problem, Side, Spot};

/// A spreadsheet saves 15 to 17 significant digits, and drops the zeros that end them.
const FLOAT_DIGITS: usize = 13;
/// Rounding to 15 digits moves a sum by less than this power of ten of itself.
const FLOAT_ERROR: i32 = -14;

/// The digits that a spreadsheet shows. What a float has beyond them is noise.
const SHOWN_DIGITS: usize = 15;
/// A figure with noise has at least this many decimals, unless it is in the thousands of millions.
const NOISY_DECIMALS: u32 = 7;
/// A larger table is not searched, since the page does so after every edit.
const MOST_SEARCHED: usize = 90_000;

/// The digits of a decimal from the first that is not 0.
fn significant_digits(text: &str) -> usize {
    text.trim_start_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit).count()
}

/// 3.3 for 3.3000000000000003. A figure that stays long when rounded, such as a square root, has no noise to tell.
fn without_noise(number: &Number) -> Option<String> {
    let text = number.to_string();
    let decimals = text.split_once('.')?.1.len();
    let excess = significant_digits(&text).checked_sub(SHOWN_DIGITS).filter(|excess| (1..=2).contains(excess))?;
    let rounded = number.rounded(decimals.checked_sub(excess)? as u32).to_string();
    (significant_digits(&rounded) < FLOAT_DIGITS).then_some(rounded)
}

/// Each figure that ends in binary noise, with its text at 15 digits.
pub(crate) fn noise(problem: &Problem) -> impl Iterator<Item = (Spot, String)> {
    let may_be_noisy =
        problem.costs().scale() >= Int::new(10).pow(NOISY_DECIMALS) && problem.costs().len() <= MOST_SEARCHED;
    let sources = problem.lines(Side::Source).filter(move |_| may_be_noisy);
    let cells = sources.flat_map(|source| (0..problem.columns()).map(move |column| source.cell(column)));
    let costs = cells.filter_map(|cell| Some((Spot::Cost(cell), without_noise(&problem.cost(cell)?)?)));
    let lines = Side::BOTH.into_iter().flat_map(|side| problem.lines(side));
    costs.chain(lines.filter_map(|line| Some((Spot::Amount(line), without_noise(&problem.amount(line))?))))
}

fn looks_rounded(amount: &Number) -> bool {
    let text = amount.to_string();
    text.contains('.') && significant_digits(&text) >= FLOAT_DIGITS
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
