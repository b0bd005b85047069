//! Jobs that make or solve one problem. Each answers `None` for a draft with faults, which the page never sends.

use serde::{Deserialize, Serialize};

use super::{Direct, Host, Job, Progress};
use crate::explain::{self, Best, Plan, PlanFault, result};
use crate::lab::generate::{Family, Recipe};
use crate::problem::{Cell, Draft, ShapeFault, Table};
use crate::setup::Setup;
use crate::simplex::{self, Optimum};

#[derive(Serialize, Deserialize)]
pub(crate) struct FindOptimum(pub(crate) Draft);

#[derive(Serialize, Deserialize)]
pub(crate) struct FindPlan(pub(crate) Draft, pub(crate) Setup);

/// One route's cost range, as a sentence.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindRange(pub(crate) Draft, pub(crate) Optimum, pub(crate) Cell);

#[derive(Serialize, Deserialize)]
pub(crate) struct Generate(pub(crate) Recipe);

pub(super) fn table(draft: Draft) -> Option<Table> {
    draft.problem().ok().map(Table::new)
}

/// A small problem gets the solver that the page would use, so that both find the same one of several optima.
pub(super) fn best(table: &Table, host: &mut dyn Host) -> Best {
    let clock = host.clock();
    let mut solve = |table: &Table| match explain::is_small(table) {
        true => simplex::solve_small(table),
        false => simplex::solve_reporting(table, &mut |pivots| host.report(Progress::Pivots(pivots))),
    };
    Best::find(table, &mut solve, clock)
}

/// Solves a few throwaway problems. A browser optimises only code that it has seen run, so a real problem that comes
/// next is solved several times sooner.
pub(crate) fn rehearse() {
    const SIDE: usize = 500;
    for (seed, family) in (0..).zip([Family::Uniform, Family::Distances, Family::Grid, Family::Assignment]) {
        let recipe = Recipe { rows: SIDE, columns: SIDE, family, balanced: true, seed };
        std::hint::black_box(recipe.draft().ok().and_then(table).map(|table| best(&table, &mut Direct::default())));
    }
}

/// `None` for the exact method, which has no first plan.
pub(super) fn plan(table: &Table, setup: &Setup, host: &mut dyn Host) -> Option<Result<Plan, PlanFault>> {
    let mut report = |share: f64| host.report(Progress::Percent((share * 100.0) as usize));
    let steps = match setup.method.heuristic() {
        Some(rule) => crate::heuristics::run_fast(table, rule, &setup.options, &mut report).map_err(PlanFault::Halted),
        None => setup.first_plan(table)?,
    };
    Some(steps.and_then(|steps| Plan::new(table, setup, steps, &mut |pivots| host.report(Progress::Pivots(pivots)))))
}

impl Job for FindOptimum {
    type Answer = Option<Best>;
    const NAME: &'static str = "optimum";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        Some(best(&table(self.0)?, host))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for FindPlan {
    type Answer = Option<Result<Plan, PlanFault>>;
    const NAME: &'static str = "plan";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        plan(&table(self.0)?, &self.1, host)
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for FindRange {
    type Answer = Option<String>;
    const NAME: &'static str = "range";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        result::cost_range(&table(self.0)?, &self.1, self.2)
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for Generate {
    type Answer = Result<Draft, ShapeFault>;
    const NAME: &'static str = "generate";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        self.0.draft()
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.iter_mut().collect()
    }
}
