//! The one judge of every answer. It reads the problem as the user gave it, and shares no logic with the solvers: it
//! knows no dummy line, no M and no buffer.
//!
//! A plan is checked against each constraint. Prices at the places prove it optimal, a cut proves that no plan exists,
//! and a plan with a gaining cycle proves that none is best.

mod cut;
mod optimality;
mod plan;
#[cfg(test)]
mod tests;

pub(crate) use cut::{CutBalance, InfeasibleCut, check_cut};
pub(crate) use optimality::{DualSolution, check_cycle, check_optimality};
pub(crate) use plan::{LineCheck, Parts, PlaceCheck, PlanCheck, check_flows, check_plan};
