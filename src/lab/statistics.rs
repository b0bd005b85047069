//! The figures of a study, in exact arithmetic so that every machine prints the same.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::compare::Outcome;
use super::study::Row;
use crate::problem::Number;

/// Gaps are rounded to this many decimals before they are added: an exact sum's denominator grows with each problem.
const SUM_PLACES: u32 = 9;

/// One method's record over the problems that have an optimum.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Summary {
    pub(crate) problems: usize,
    pub(crate) optimal: usize,
    /// Runs that halted or shipped on a forbidden route. They have no gap and no pivots.
    pub(crate) failed: usize,
    /// `None` if no run has a gap.
    pub(crate) gaps: Option<Gaps>,
    pub(crate) mean_pivots: Option<Number>,
}

/// In percent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gaps {
    pub(crate) mean: Number,
    /// The best, the lower quartile, the median, the upper quartile and the worst.
    pub(crate) quartiles: [Number; 5],
}

/// One method against another, problem by problem. A plan beats a failed run, and two failed runs tie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Duel {
    pub(crate) wins: usize,
    pub(crate) ties: usize,
    pub(crate) losses: usize,
}

pub(super) fn count(count: usize) -> Number {
    Number::from(count as i64)
}

fn mean(values: &[Number]) -> Option<Number> {
    let sum: Number = values.iter().map(|value| value.rounded(SUM_PLACES)).sum();
    (!values.is_empty()).then(|| sum / count(values.len()))
}

fn runs(rows: &[Row], method: usize) -> impl Iterator<Item = (&Outcome, &Number)> {
    rows.iter().filter_map(move |row| row.outcomes.get(method).zip(row.optimum.as_ref().ok()))
}

impl Summary {
    pub(crate) fn of(rows: &[Row], method: usize) -> Self {
        let runs = || runs(rows, method);
        let pivots: Vec<Number> = runs().filter_map(|(outcome, _)| outcome.pivots().map(count)).collect();
        Self {
            problems: runs().count(),
            optimal: runs().filter(|&(outcome, optimum)| outcome.total() == Some(optimum)).count(),
            failed: runs().filter(|(outcome, _)| outcome.total().is_none()).count(),
            gaps: Gaps::of(runs().filter_map(|(outcome, optimum)| outcome.gap(optimum)).collect()),
            mean_pivots: mean(&pivots),
        }
    }
}

impl Gaps {
    fn of(mut gaps: Vec<Number>) -> Option<Self> {
        let mean = mean(&gaps)?;
        gaps.sort_unstable();
        // Between two gaps, a quartile lies on the straight line from one to the other, as in spreadsheets.
        let quartiles = [0, 1, 2, 3, 4].map(|quartile| {
            let quarters = quartile * (gaps.len() - 1);
            let (below, above) = (&gaps[quarters / 4], &gaps[quarters.div_ceil(4)]);
            below + &((above - below) * count(quarters % 4) / count(4))
        });
        Some(Self { mean, quartiles })
    }

    pub(crate) fn median(&self) -> &Number {
        &self.quartiles[2]
    }

    pub(crate) fn worst(&self) -> &Number {
        &self.quartiles[4]
    }
}

impl Duel {
    pub(crate) fn of(rows: &[Row], method: usize, rival: usize) -> Self {
        let standing = |(outcome, optimum): (&Outcome, &Number)| (outcome.total().is_none(), outcome.loss(optimum));
        let mut duel = Self::default();
        for (own, other) in runs(rows, method).zip(runs(rows, rival)) {
            *match standing(own).cmp(&standing(other)) {
                Ordering::Less => &mut duel.wins,
                Ordering::Equal => &mut duel.ties,
                Ordering::Greater => &mut duel.losses,
            } += 1;
        }
        duel
    }

    /// The two-sided sign test, ties aside: the chance that a fair coin splits wins and losses at least as unevenly.
    pub(crate) fn p_value(&self) -> Number {
        let tosses = self.wins + self.losses;
        let (mut ways, mut tail) = (BigInt::from(1), BigInt::ZERO);
        for heads in 0..=self.wins.min(self.losses) {
            tail += &ways;
            ways = ways * (tosses - heads) / (heads + 1);
        }
        Number::from(BigRational::new(tail * 2, BigInt::from(1) << tosses)).min(Number::ONE)
    }
}
