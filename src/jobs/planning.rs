//! A planner's questions that take a solver's time.

use serde::{Deserialize, Serialize};

use super::{Host, Job};
use crate::planning::{self, Totals, savings};
use crate::problem::{Draft, Number};
use crate::solve::Proven;

/// A saved scenario's optimum.
#[derive(Serialize, Deserialize)]
pub(crate) struct SolveScenario(pub(crate) Draft);

/// What one more unit of supply does at each place, given the draft's optimum.
#[derive(Serialize, Deserialize)]
pub(crate) struct PriceSupply(pub(crate) Draft, pub(crate) Proven);

/// Solves without each source in turn.
#[derive(Serialize, Deserialize)]
pub(crate) struct RankSources(pub(crate) Draft);

impl Job for SolveScenario {
    type Answer = Option<Proven>;
    const NAME: &'static str = "scenario";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        Proven::find(&self.0.problem().ok()?, &mut |progress| host.report(progress))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for PriceSupply {
    type Answer = Option<Vec<Option<Number>>>;
    const NAME: &'static str = "supply-prices";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        Some(planning::supply_prices(&self.0, &self.0.problem().ok()?, &self.1))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for RankSources {
    type Answer = Vec<(usize, Option<Totals>)>;
    const NAME: &'static str = "rank-sources";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        savings::ranked(&self.0, &mut |progress| host.report(progress))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}
