//! How one rule fares on one problem. A comparison is one [`Outcome`] for each rule, and a study one for each problem
//! too.

use serde::{Deserialize, Serialize};

use crate::heuristics::{Halt, Heuristic, Options};
use crate::problem::{Flow, Number, Table};
use crate::simplex::modi;
use crate::solve::{self, Gap, Progress};

/// On a larger table MODI would take far longer than the rules, so its pivots go uncounted.
pub(crate) const MAX_CELLS_FOR_PIVOTS: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    /// The checker's total, and the MODI pivots from this plan to a proven optimum.
    Plan {
        total: Number,
        pivots: Option<usize>,
    },
    UsesForbidden,
    Halted(Halt),
    /// The checker refused the plan: a fault in Flete, never shown as a result.
    Refused,
}

/// A rule's outcome, and the shipments behind it: none if it halted.
pub(crate) fn trial(
    table: &Table,
    heuristic: &Heuristic,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
) -> (Outcome, Vec<Flow>) {
    match solve::shipments(table, heuristic, options, progress) {
        Ok(steps) => (Outcome::of_steps(table, &steps, table.size() <= MAX_CELLS_FOR_PIVOTS), steps),
        Err(halt) => (Outcome::Halted(halt), Vec::new()),
    }
}

impl Outcome {
    /// With the rule's standard ties.
    pub(crate) fn of(table: &Table, heuristic: &Heuristic) -> Self {
        trial(table, heuristic, &Options::default(), &mut |_| ()).0
    }

    pub(super) fn of_steps(table: &Table, steps: &[Flow], count_pivots: bool) -> Self {
        let Some(total) = solve::checked_total(table, steps) else { return Self::Refused };
        let Some(total) = total.finite().cloned() else { return Self::UsesForbidden };
        let pivots = || modi::improve(table, steps, &modi::Choices::default(), &mut |_| ()).pivots.len();
        Self::Plan { total, pivots: count_pivots.then(pivots) }
    }

    pub(crate) fn total(&self) -> Option<&Number> {
        if let Self::Plan { total, .. } = self { Some(total) } else { None }
    }

    pub(crate) fn pivots(&self) -> Option<usize> {
        if let Self::Plan { pivots, .. } = self { *pivots } else { None }
    }

    pub(crate) fn loss(&self, optimum: &Number) -> Option<Number> {
        self.total().map(|total| Gap::between(total, optimum).loss)
    }

    /// The loss as a percentage: see [`Gap`].
    pub(crate) fn gap(&self, optimum: &Number) -> Option<Number> {
        Gap::between(self.total()?, optimum).percent
    }
}

/// The first step, from 0, at which two runs on one table differ.
pub(crate) fn parting_step(first: &[Flow], second: &[Flow]) -> Option<usize> {
    (0..first.len().max(second.len())).find(|&step| first.get(step) != second.get(step))
}
