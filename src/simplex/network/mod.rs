//! The exact solver for any problem: routes with bounds, places that pass goods on, and lists too sparse for a table.
//!
//! The problem becomes a [`Graph`] of arcs with capacities, the network simplex solves that, and the answer goes back
//! in the problem's own terms, before the checker.

mod candidates;
mod cut;
mod graph;
mod primal;
pub(crate) mod sensitivity;
mod step;
#[cfg(test)]
mod tests;
mod tree;
mod verdict;

pub(crate) use verdict::{Claim, Optimum, Verdict};

use super::int::EngineInt;
use crate::problem::{Int, Lane, Problem};
use graph::Graph;
use primal::Ending;

/// Solves in the narrowest integers that cannot overflow. `progress` hears now and then how many pivots have been made.
pub(crate) fn solve(problem: &Problem, progress: &mut dyn FnMut(usize)) -> Claim {
    let largest = graph::largest_figure(problem);
    if i64::narrow(largest).is_some() {
        solve_in::<i64>(problem, progress)
    } else if i128::narrow(largest).is_some() {
        solve_in::<i128>(problem, progress)
    } else {
        solve_in::<Int>(problem, progress)
    }
}

/// [`solve`] in the widest integers, which serve any small problem. The answer is the same.
pub(crate) fn solve_small(problem: &Problem) -> Claim {
    solve_in::<Int>(problem, &mut |_| ())
}

fn solve_in<W: EngineInt>(problem: &Problem, progress: &mut dyn FnMut(usize)) -> Claim {
    let mut graph = Graph::<W>::new(problem);
    let mut cycle = None;
    loop {
        match primal::solve(&graph, progress) {
            // A cycle that gains for ever matters only if some plan exists, which a run with no costs tells.
            Ending::Cycle(arcs) => {
                cycle = Some(arcs.into_iter().filter_map(|arc| graph.route(arc)).collect());
                graph.costs.fill(W::ZERO);
            }
            Ending::Flows { flows, potentials } => {
                return match (cut::find(problem, &graph, &flows), cycle) {
                    (Some(cut), _) => Claim::NoPlan(cut),
                    (None, Some(cycle)) => Claim::Unbounded { plan: graph.plan(problem, &flows), cycle },
                    (None, None) => {
                        Claim::Optimal { plan: graph.plan(problem, &flows), duals: graph.duals(problem, &potentials) }
                    }
                };
            }
        }
    }
}
