//! Jobs that make or solve one problem. Each answers `None` for a draft with faults, which the page never sends.

use serde::{Deserialize, Serialize};

use super::{Host, Job};
use crate::explain::network::{Report, route_range};
use crate::explain::result;
use crate::formats::document::Block;
use crate::problem::{Cell, Draft, Problem, ShapeFault, Table};
use crate::samples::Recipe;
use crate::setup::Setup;
use crate::simplex::{Optimum, network};
use crate::solve::network::TimedVerdict;
use crate::solve::{self, Plan, PlanFault, TimedOptimum};

#[derive(Serialize, Deserialize)]
pub(crate) struct FindOptimum(pub(crate) Draft);

#[derive(Serialize, Deserialize)]
pub(crate) struct FindPlan(pub(crate) Draft, pub(crate) Setup);

/// One route's cost range, as a sentence.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindRange(pub(crate) Draft, pub(crate) Optimum, pub(crate) Cell);

/// The optimum of a network, or of a table with bounds.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindFlows(pub(crate) Draft);

#[derive(Serialize, Deserialize)]
pub(crate) struct WriteReport(pub(crate) Draft, pub(crate) network::Optimum, pub(crate) Report);

/// [`FindRange`], for what [`FindFlows`] solves.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindRouteRange(pub(crate) Draft, pub(crate) network::Optimum, pub(crate) usize);

#[derive(Serialize, Deserialize)]
pub(crate) struct Generate(pub(crate) Recipe);

pub(super) fn table(draft: Draft) -> Option<Table> {
    Table::new(draft.problem().ok()?).ok()
}

pub(super) fn optimum(table: &Table, host: &mut dyn Host) -> TimedOptimum {
    solve::optimum(table, host.clock(), &mut |progress| host.report(progress))
}

pub(super) fn network_optimum(problem: &Problem, host: &mut dyn Host) -> TimedVerdict {
    solve::network::optimum(problem, host.clock(), &mut |progress| host.report(progress))
}

pub(super) fn plan(table: &Table, setup: &Setup, host: &mut dyn Host) -> Option<Result<Plan, PlanFault>> {
    solve::plan(table, setup, &mut |progress| host.report(progress))
}

impl Job for FindOptimum {
    type Answer = Option<TimedOptimum>;
    const NAME: &'static str = "optimum";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        Some(optimum(&table(self.0)?, host))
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

impl Job for FindFlows {
    type Answer = Option<TimedVerdict>;
    const NAME: &'static str = "flows";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        Some(network_optimum(&self.0.problem().ok()?, host))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for WriteReport {
    type Answer = Option<Vec<Block>>;
    const NAME: &'static str = "report";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        Some(self.2.write(&self.0.problem().ok()?, &self.1))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for FindRouteRange {
    type Answer = Option<String>;
    const NAME: &'static str = "route-range";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        Some(route_range(&self.0.problem().ok()?, &self.1, self.2))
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
