//! MODI, as courses teach it, with every pivot kept as a small change.
//!
//! # Termination
//! A pivot with θ > 0 lowers the cost, so no earlier basis can return after it. Only a run of pivots with θ = 0 can
//! go round in circles. Within such a run the bases met are remembered. There are finitely many, so the run either
//! ends or repeats one; from a repeat on, the first improving cell in row order enters, and the first tied cell in row
//! order leaves. That is Bland's rule, which cannot cycle, and it holds until the cost falls again.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};

use super::pricing::{self, Pricing};
use super::{Basis, Claim, Potentials};
use crate::problem::{Cell, Flow, Int, ScaledCost, Table};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Pivot {
    /// The entering cell first; see [`Basis::closed_loop`].
    pub(crate) corners: Vec<Cell>,
    pub(crate) reduced_cost: ScaledCost,
    pub(crate) theta: Int,
    pub(crate) leaving: Cell,
    pub(crate) by_blands_rule: bool,
}

/// The user's own picks among tied cells, by pivot from 0. One that is not tied there is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choices {
    pub(crate) entering: BTreeMap<usize, Cell>,
    pub(crate) leaving: BTreeMap<usize, Cell>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Improvement {
    /// The first basis: the plan, then the zero cells that complete it.
    pub(crate) start: Vec<Flow>,
    pub(crate) pivots: Vec<Pivot>,
}

impl Pivot {
    pub(crate) fn entering(&self) -> Cell {
        self.corners[0]
    }
}

impl Improvement {
    /// The basis after this many pivots.
    pub(crate) fn basis(&self, table: &Table, pivots: usize) -> Basis {
        let mut basis = Basis::new(table, self.start.clone());
        for pivot in &self.pivots[..pivots] {
            basis.pivot(&pivot.corners, pivot.theta, pivot.leaving);
        }
        basis
    }

    pub(crate) fn claim(&self, table: &Table) -> Claim {
        let basis = self.basis(table, self.pivots.len());
        Claim { potentials: basis.potentials(table).values().to_vec(), flows: basis.flows().to_vec() }
    }
}

/// The cells tied to enter, in row order; empty at an optimum.
pub(crate) fn entering_ties(table: &Table, potentials: &Potentials) -> Vec<Cell> {
    pricing::most_negative(table, potentials)
}

/// Notices a basis that returns. Two bases with one hash would only bring Bland's rule in early.
#[derive(Default)]
struct CycleGuard {
    seen: BTreeSet<u64>,
    tripped: bool,
}

impl CycleGuard {
    fn is_cycling(&mut self, basis: &Basis) -> bool {
        let mut hasher = DefaultHasher::new();
        basis.flows().iter().for_each(|flow| flow.cell.hash(&mut hasher));
        self.tripped |= !self.seen.insert(hasher.finish());
        self.tripped
    }
}

/// Pivots from a loop-free plan until no cell improves it. `progress` hears the number of pivots made.
pub(crate) fn improve(table: &Table, plan: &[Flow], choices: &Choices, progress: &mut dyn FnMut(usize)) -> Improvement {
    improve_guarded(table, plan, choices, progress, CycleGuard::default)
}

fn improve_guarded(
    table: &Table,
    plan: &[Flow],
    choices: &Choices,
    progress: &mut dyn FnMut(usize),
    fresh_guard: fn() -> CycleGuard,
) -> Improvement {
    let zeros = Basis::completion(table, plan).into_iter().map(|cell| Flow { cell, amount: Int::ZERO });
    let start: Vec<Flow> = plan.iter().copied().chain(zeros).collect();
    let mut basis = Basis::new(table, start.clone());
    let (pricing, mut guard, mut pivots) = (Pricing::new(table), fresh_guard(), Vec::new());
    loop {
        let potentials = basis.potentials(table);
        let by_blands_rule = guard.is_cycling(&basis);
        let choose = |chosen: &BTreeMap<usize, Cell>, tied: &[Cell]| {
            chosen.get(&pivots.len()).filter(|cell| !by_blands_rule && tied.contains(cell)).or(tied.first()).copied()
        };
        let entering = if by_blands_rule {
            table.cells().find(|&cell| potentials.reduced_cost(table, cell) < ScaledCost::ZERO)
        } else {
            choose(&choices.entering, &pricing.most_negative(&potentials))
        };
        let Some(entering) = entering else { return Improvement { start, pivots } };
        let corners = basis.closed_loop(entering);
        let (theta, tied) = basis.bottleneck(&corners);
        let leaving = choose(&choices.leaving, &tied).unwrap_or(entering);
        basis.pivot(&corners, theta, leaving);
        if theta > 0 {
            guard = fresh_guard();
        }
        let reduced_cost = potentials.reduced_cost(table, entering);
        pivots.push(Pivot { corners, reduced_cost, theta, leaving, by_blands_rule });
        progress(pivots.len());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heuristics::Heuristic;
    use crate::simplex::Verdict;
    use crate::testing::{assert_agrees_with_oracle, awkward_problems, check_seeded, steps};

    #[test]
    fn the_guard_trips_on_a_repeated_basis_and_stays_tripped() {
        let table = crate::testing::table("costs=1,2;3,4&supply=1,1&demand=1,1");
        let basis = |cells: [(usize, usize); 3]| {
            Basis::new(
                &table,
                cells.map(|(row, column)| Flow { cell: Cell::new(row, column), amount: Int::ZERO }).into(),
            )
        };
        let (first, second) = (basis([(0, 0), (0, 1), (1, 1)]), basis([(0, 0), (1, 0), (1, 1)]));
        let mut guard = CycleGuard::default();
        let answers = [&first, &second, &first, &basis([(0, 1), (1, 0), (1, 1)])].map(|basis| guard.is_cycling(basis));
        assert_eq!(answers, [false, false, true, true]);
    }

    #[test]
    fn blands_rule_alone_reaches_the_optimum() {
        check_seeded(200, awkward_problems(6), |problem| {
            let table = Table::new(problem).unwrap();
            let tripped = || CycleGuard { tripped: true, ..CycleGuard::default() };
            let run =
                improve_guarded(&table, &steps(&table, &Heuristic::HCBED), &Choices::default(), &mut |_| (), tripped);
            assert!(run.pivots.iter().all(|pivot| pivot.by_blands_rule));
            assert_agrees_with_oracle(&table, &Verdict::of(&table, run.claim(&table)));
        });
    }
}
