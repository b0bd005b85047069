//! The exact solver for large problems: a network simplex that prices a few candidate routes at a time.
//!
//! Every arc runs from a *tail* to a *head*. The tails are the lines of one side, as a rule the shorter, and the heads
//! are those of the other. Two steps take turns:
//!
//! 1. **Scan** the whole matrix, in floats with SIMD, for each head's few best routes. Floats only choose what gets an
//!    exact look, and a head that has a route of negative reduced cost always lists one.
//! 2. **Pivot**, in integers, until no listed route has a negative reduced cost.
//!
//! So a scan that leads to no pivot proves the basis optimal. A scan takes time in proportion to the cells and a pivot
//! to the tails. Random problems need fewer than ten scans, and a few pivots for each line.
//!
//! Two kinds of table have a shortcut: [`sampling`] for few tails and many heads, and [`matching`] for equal amounts.
//!
//! The hot loops are unrolled and vectorised by hand, which a build for size would not do for them.

mod bipartite;
mod candidates;
mod f32x4;
mod float_costs;
mod matching;
mod preorder;
mod primal;
mod sampling;
mod scan;
mod solution;
#[cfg(test)]
mod tests;
mod tree;

use bipartite::Bipartite;
use f32x4::F32x4;
use float_costs::FloatCosts;
use primal::Primal;
use solution::Solution;

use super::Claim;
use super::int::EngineInt;
use crate::problem::{Int, Lane, Table};

/// A smaller table takes a millisecond or two without a shortcut.
const SHORTCUT_CELLS: usize = 40_000;

/// `progress` hears now and then how many pivots have been made.
pub(crate) fn solve(table: &Table, progress: &mut dyn FnMut(usize)) -> Claim {
    let flattened = table.has_prices().then(|| table.flattened());
    solve_with::<f32x4::Fastest>(flattened.as_ref().unwrap_or(table), progress)
}

/// [`solve`] for a table with no prices, with a choice between SIMD registers and plain arrays.
pub(crate) fn solve_with<Q: F32x4>(table: &Table, progress: &mut dyn FnMut(usize)) -> Claim {
    if table.size() <= SHORTCUT_CELLS {
        return by_simplex::<Q>(Bipartite::new(table), &[], progress);
    }
    matching::solve::<Q>(table).unwrap_or_else(|| {
        let bipartite = Bipartite::new(table);
        by_simplex::<Q>(bipartite, &sampling::sizes(&bipartite), progress)
    })
}

/// Solves samples of these sizes first.
fn by_simplex<Q: F32x4>(bipartite: Bipartite, samples: &[usize], progress: &mut dyn FnMut(usize)) -> Claim {
    let costs = FloatCosts::new(bipartite);
    // A reduced cost joins two paths in the tree, each with an artificial cost on top.
    let largest = (costs.ceiling() * 4).max(bipartite.tail_amounts().iter().sum::<Int>() + 1);
    if i64::narrow(largest).is_some() {
        in_width::<i64, Q>(&costs, samples, progress)
    } else if i128::narrow(largest).is_some() {
        in_width::<i128, Q>(&costs, samples, progress)
    } else {
        in_width::<Int, Q>(&costs, samples, progress)
    }
}

fn in_width<W: EngineInt, Q: F32x4>(costs: &FloatCosts, samples: &[usize], progress: &mut dyn FnMut(usize)) -> Claim {
    let guess = sampling::guess_potentials::<W, Q>(costs, samples);
    let amounts = [costs.bipartite.tail_amounts(), costs.bipartite.head_amounts()]
        .map(|amounts| amounts.iter().map(|&amount| W::from_int(amount)).collect());
    let mut primal = Primal::<W, Q>::start(costs, &amounts, guess.as_deref());
    primal.run(0.0, progress);
    Solution::of_tree(&costs.bipartite, primal.tree()).claim(&costs.bipartite)
}
