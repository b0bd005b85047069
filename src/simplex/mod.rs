//! From a plan to a proven optimum, and what the optimum tells.

mod alternative;
mod basis;
pub(crate) mod engine;
pub(crate) mod modi;
mod pricing;
mod residual;
pub(crate) mod sensitivity;
mod shortfall;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use alternative::{Alternative, alternative};
pub(crate) use basis::{Basis, Potentials};
pub(crate) use verdict::{Optimum, Solved, Verdict};

use crate::heuristics::{self, Heuristic, Options};
use crate::problem::Table;

/// The optimum by Vogel and MODI: quick for classroom sizes.
pub(crate) fn solve_small(table: &Table) -> Solved {
    let start = heuristics::run(table, &Heuristic::VOGEL, &Options::default(), &mut |_| ()).unwrap_or_default();
    modi::improve(table, &start, &modi::Choices::default(), &mut |_| ()).solved(table)
}

/// The `optimal` method, at any size.
pub(crate) fn solve(table: &Table) -> Solved {
    solve_reporting(table, &mut |_| ())
}

/// [`solve`], telling `progress` now and then how many pivots it has made.
pub(crate) fn solve_reporting(table: &Table, progress: &mut dyn FnMut(usize)) -> Solved {
    engine::solve::<engine::quad::Fastest>(table, progress)
}
