//! The proven optimum: by Vogel and MODI for a small table, and by the engine for any other.

use serde::{Deserialize, Serialize};

use super::{Clock, Progress, is_small};
use crate::heuristics::{self, Heuristic, Options};
use crate::problem::Table;
use crate::simplex::{self, Alternative, Claim, Verdict, engine, modi};

/// The checker's verdict on a solver's claim, with another optimal plan if there is one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Conclusion {
    pub(crate) verdict: Verdict,
    pub(crate) alternative: Option<Alternative>,
}

/// The answer of the `optimal` method, and the time that its solver took.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TimedOptimum {
    pub(crate) conclusion: Conclusion,
    pub(crate) microseconds: u64,
}

impl Conclusion {
    pub(crate) fn new(table: &Table, verdict: Verdict) -> Self {
        Self { alternative: verdict.optimum().and_then(|optimum| simplex::alternative(table, optimum)), verdict }
    }
}

/// The `optimal` method. Where several plans are optimal, every caller gets the same one.
pub(crate) fn optimum(table: &Table, clock: Clock, progress: &mut dyn FnMut(Progress)) -> TimedOptimum {
    optimum_at_once(table, clock).unwrap_or_else(|| {
        timed(table, clock, || Some(engine::solve(table, &mut |pivots| progress(Progress::Pivots(pivots)))))
    })
}

/// [`optimum`], if the table is small enough to solve without a worker.
pub(crate) fn optimum_at_once(table: &Table, clock: Clock) -> Option<TimedOptimum> {
    is_small(table).then(|| timed(table, clock, || by_vogel_and_modi(table)))
}

/// The verdict that [`optimum`] gives for a small table.
pub(crate) fn textbook_optimum(table: &Table) -> Verdict {
    judged(table, by_vogel_and_modi(table))
}

/// The quickest way to the optimal total, for callers that show no plan. It may find another plan than [`optimum`].
pub(crate) fn any_optimum(table: &Table) -> Verdict {
    Verdict::of(table, engine::solve(table, &mut |_| ()))
}

fn by_vogel_and_modi(table: &Table) -> Option<Claim> {
    let start = heuristics::run(table, &Heuristic::VOGEL, &Options::default(), &mut |_| ()).ok()?;
    Some(modi::improve(table, &start, &modi::Choices::default(), &mut |_| ()).claim(table))
}

fn judged(table: &Table, claim: Option<Claim>) -> Verdict {
    claim.map_or(Verdict::Refused, |claim| Verdict::of(table, claim))
}

fn timed(table: &Table, clock: Clock, solve: impl FnOnce() -> Option<Claim>) -> TimedOptimum {
    let start = clock();
    let claim = solve();
    let microseconds = ((clock() - start) * 1000.0) as u64;
    TimedOptimum { conclusion: Conclusion::new(table, judged(table, claim)), microseconds }
}
