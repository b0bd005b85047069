//! A plan as a planner asks about it: what it costs, where it goes, and what a change does to it.

pub(crate) mod change;
pub(crate) mod map;
pub(crate) mod money;
pub(crate) mod savings;
pub(crate) mod sheets;
mod summary;
#[cfg(test)]
mod tests;

pub(crate) use summary::{PlaceSummary, Role, Summary, Totals};

use crate::problem::{Draft, Number, PlaceField, Problem, RouteFlow, Spot};
use crate::solve::Proven;

/// A problem with its proven optimum.
pub(crate) struct Answer {
    pub(crate) problem: Problem,
    pub(crate) proven: Proven,
    pub(crate) summary: Summary,
}

impl Answer {
    /// `problem` is the draft's own, and `proven` its optimum.
    pub(crate) fn new(draft: &Draft, problem: Problem, proven: Proven) -> Self {
        Self { summary: Summary::new(draft, &problem, proven.plan()), problem, proven }
    }

    /// The routes in use, in their order.
    pub(crate) fn flows(&self) -> &[RouteFlow] {
        self.proven.plan()
    }

    /// The route that carries most into a place, or out of it. An idle place gives its first route.
    pub(crate) fn main_route(&self, place: usize, is_inward: bool) -> Option<usize> {
        let touches = |route: usize| self.problem.ends(route)[usize::from(is_inward)] == place;
        let fullest = self.flows().iter().filter(|flow| touches(flow.route)).max_by_key(|flow| &flow.amount);
        fullest.map(|flow| flow.route).or_else(|| (0..self.problem.route_count()).find(|&route| touches(route)))
    }
}

/// By place, what one more unit of supply does to the total. Only the draft knows which surplus prices are blank, and
/// so would turn free if that unit tipped the balance.
pub(crate) fn supply_prices(draft: &Draft, problem: &Problem, proven: &Proven) -> Vec<Option<Number>> {
    proven.supply_prices(problem, &|place| draft.text(Spot::Place(PlaceField::SurplusCost, place)).trim().is_empty())
}
