//! Puts the network simplex's answer before the checker. Nothing else can make an [`Optimum`].

use serde::{Deserialize, Serialize};

use crate::problem::checker::{CutBalance, DualSolution, InfeasibleCut, check_cut, check_cycle, check_optimality};
use crate::problem::{Number, Problem, RouteFlow};

/// A solver's answer with its proof, still unchecked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Claim {
    Optimal { plan: Vec<RouteFlow>, duals: DualSolution },
    NoPlan(InfeasibleCut),
    Unbounded { plan: Vec<RouteFlow>, cycle: Vec<usize> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Optimum {
    plan: Vec<RouteFlow>,
    duals: DualSolution,
    total: Number,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Verdict {
    Optimal(Optimum),
    NoPlan(Box<CutBalance>),
    /// Plans exist, and each unit sent round these routes improves any of them by `gain`.
    Unbounded {
        cycle: Vec<usize>,
        gain: Number,
    },
    /// The checker refused the solver's claim: a fault in Flete, which is reported and never shown as a result.
    Refused,
}

impl Verdict {
    pub(crate) fn of(problem: &Problem, claim: Claim) -> Self {
        match claim {
            Claim::Optimal { plan, duals } => {
                check_optimality(problem, &plan, &duals).ok().map(|total| Self::Optimal(Optimum { plan, duals, total }))
            }
            Claim::NoPlan(cut) => check_cut(problem, &cut).map(Box::new).map(Self::NoPlan),
            Claim::Unbounded { plan, cycle } => {
                check_cycle(problem, &plan, &cycle).map(|gain| Self::Unbounded { cycle, gain })
            }
        }
        .unwrap_or(Self::Refused)
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        if let Self::Optimal(optimum) = self { Some(optimum) } else { None }
    }
}

impl Optimum {
    /// The routes in use, in their order.
    pub(crate) fn plan(&self) -> &[RouteFlow] {
        &self.plan
    }

    pub(crate) fn amount(&self, route: usize) -> Number {
        self.plan
            .binary_search_by_key(&route, |flow| flow.route)
            .map_or(Number::ZERO, |at| self.plan[at].amount.clone())
    }

    pub(crate) fn duals(&self) -> &DualSolution {
        &self.duals
    }

    pub(crate) fn total(&self) -> &Number {
        &self.total
    }
}
