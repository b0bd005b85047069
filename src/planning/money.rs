//! Sums of money and amounts, written alike throughout one plan.

use super::Totals;
use crate::notation;
use crate::problem::Number;

const USUAL_DECIMALS: u32 = 2;
const MOST_DECIMALS: u32 = 8;

/// Writes figures with their thousands grouped, and money with a fixed number of decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Money {
    Decimals(u32),
    Exact,
}

impl Money {
    pub(crate) const USUAL: Self = Self::Decimals(USUAL_DECIMALS);

    /// Two decimals, or as many as give the cost of a unit two digits.
    pub(crate) fn fitting(totals: &Totals) -> Self {
        let per_unit = totals.per_unit().map_or(0.0, |cost| cost.to_f64().abs());
        let fits = |&decimals: &u32| per_unit == 0.0 || per_unit * f64::from(10u32.pow(decimals)) >= 10.0;
        Self::Decimals((USUAL_DECIMALS..MOST_DECIMALS).find(fits).unwrap_or(MOST_DECIMALS))
    }

    pub(crate) fn write(self, sum: &Number) -> String {
        let Self::Decimals(decimals) = self else { return notation::in_thousands(&notation::exact(sum)) };
        let text = notation::exact(&sum.rounded(decimals));
        let (whole, part) = text.split_once('.').unwrap_or((&text, ""));
        notation::in_thousands(&format!("{whole}.{part:0<width$}", width = decimals as usize))
    }

    /// An amount of goods, which has decimals only where it needs them.
    pub(crate) fn amount(self, amount: &Number) -> String {
        Self::Exact.write(&if self == Self::Exact { amount.clone() } else { notation::rounded(amount, USUAL_DECIMALS) })
    }
}

/// Puts a plus sign before a written figure that is above zero.
pub(crate) fn signed(value: &Number, written: String) -> String {
    if *value > Number::ZERO { format!("+{written}") } else { written }
}

/// `part` as a percentage of the size of `whole`, to one decimal.
pub(crate) fn percent(part: &Number, whole: &Number) -> Option<Number> {
    (!whole.is_zero()).then(|| notation::rounded(&(&(part * &Number::from(100)) / &whole.abs()), 1))
}
