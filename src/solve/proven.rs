//! An optimum on the problem's own routes, whichever solver found it.

use serde::{Deserialize, Serialize};

use super::{Progress, network, optimum};
use crate::problem::checker::DualSolution;
use crate::problem::{Number, Problem, RouteFlow, Table};
use crate::simplex::{self, marginal};

/// A plan with the prices that proved it optimal to the checker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Proven {
    plan: Vec<RouteFlow>,
    duals: DualSolution,
}

impl Proven {
    pub(crate) fn of_table(table: &Table, optimum: &simplex::Optimum) -> Self {
        Self { plan: table.problem().route_flows(&table.plan(optimum.flows())), duals: optimum.duals(table) }
    }

    pub(crate) fn of_network(optimum: &simplex::network::Optimum) -> Self {
        Self { plan: optimum.plan().to_vec(), duals: optimum.duals().clone() }
    }

    /// The plan of the `optimal` method; `None` if the problem has no optimum.
    pub(crate) fn find(problem: &Problem, progress: &mut dyn FnMut(Progress)) -> Option<Self> {
        match Table::new(problem.clone()) {
            Ok(table) => Some(Self::of_table(&table, optimum(&table, || 0.0, progress).conclusion.verdict.optimum()?)),
            Err(_) => network::optimum(problem, || 0.0, progress).verdict.optimum().map(Self::of_network),
        }
    }

    /// The routes in use, in their order.
    pub(crate) fn plan(&self) -> &[RouteFlow] {
        &self.plan
    }

    /// See [`marginal::supply_prices`].
    pub(crate) fn supply_prices(&self, problem: &Problem, keeps_freely: &dyn Fn(usize) -> bool) -> Vec<Option<Number>> {
        marginal::supply_prices(problem, &self.plan, &self.duals, keeps_freely)
    }
}
