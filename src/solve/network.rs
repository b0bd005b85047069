//! The answer to a problem that has no table of its own: a network, or a table whose routes have bounds.

use serde::{Deserialize, Serialize};

use super::{Clock, Progress, SMALL_CELLS};
use crate::problem::checker::check_optimality;
use crate::problem::{Flow, Problem, Transshipment};
use crate::simplex::network::{self, Claim, Verdict};

/// The checker's verdict on the network simplex's answer, and the time that the solver took.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TimedVerdict {
    pub(crate) verdict: Verdict,
    pub(crate) microseconds: u64,
}

/// Whether the problem is of teaching size, which the page solves on its own thread.
pub(crate) fn is_small(problem: &Problem) -> bool {
    problem.route_count() + problem.place_count() <= SMALL_CELLS
}

pub(crate) fn optimum(problem: &Problem, clock: Clock, progress: &mut dyn FnMut(Progress)) -> TimedVerdict {
    timed(problem, clock, &mut || network::solve(problem, &mut |pivots| progress(Progress::Pivots(pivots))))
}

/// [`optimum`], if the problem is small enough to solve without a worker.
pub(crate) fn optimum_at_once(problem: &Problem, clock: Clock) -> Option<TimedVerdict> {
    is_small(problem).then(|| timed(problem, clock, &mut || network::solve_small(problem)))
}

fn timed(problem: &Problem, clock: Clock, solve: &mut dyn FnMut() -> Claim) -> TimedVerdict {
    let start = clock();
    let claim = solve();
    let microseconds = ((clock() - start) * 1000.0) as u64;
    TimedVerdict { verdict: Verdict::of(problem, claim), microseconds }
}

/// Whether a plan on a network's tableau is optimal for the network itself. The prices that prove one optimum prove
/// them all, so the checker is given the plan's routes with the network's own prices.
pub(crate) fn is_optimal(network: &Problem, tableau: &Transshipment, flows: &[Flow], verdict: &Verdict) -> bool {
    let plan = tableau.read_back(&tableau.table.plan(flows));
    flows.iter().all(|flow| flow.amount == 0 || tableau.table.allows(flow.cell))
        && verdict.optimum().is_some_and(|optimum| check_optimality(network, &plan, optimum.duals()).is_ok())
}
