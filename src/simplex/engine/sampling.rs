//! A start for few tails and many heads, such as plants and their customers.
//!
//! A sample of the heads gives the tails nearly their final potentials. So the simplex solves ever larger samples, each
//! from the potentials of the last, and on the whole table it only moves the heads near a border between two tails.

use super::bipartite::Bipartite;
use super::f32x4::F32x4;
use super::float_costs::FloatCosts;
use super::primal::Primal;
use crate::problem::{Int, Lane};
use crate::simplex::int::{EngineInt, median};

/// Each sample is this many times the one before.
const GROWTH: usize = 4;
/// A smaller sample says little about a tail.
const HEADS_PER_TAIL: usize = 2;
/// What each draw adds to a head's amount, so that the tails' shares can be finer than a head.
const UNITS_PER_DRAW: usize = 16;
/// A sample's last pivots would cost the most, and mend less than its own error.
const TOLERANCE: f64 = 0.01;

/// The samples that pay for this shape, smallest first.
pub(super) fn sizes(bipartite: &Bipartite) -> Vec<usize> {
    let smaller = |size: &usize| Some(size / GROWTH).filter(|&size| size >= HEADS_PER_TAIL * bipartite.tails.max(25));
    let mut sizes: Vec<usize> = std::iter::successors(smaller(&bipartite.head_amounts().len()), smaller).collect();
    sizes.reverse();
    sizes
}

/// The tails' potentials in the last sample that has a plan.
pub(super) fn guess_potentials<W: EngineInt, Q: F32x4>(costs: &FloatCosts, sizes: &[usize]) -> Option<Vec<W>> {
    let (bipartite, mut guess) = (costs.bipartite, None);
    for &size in sizes {
        let tails = drawn(bipartite.tail_amounts(), size * UNITS_PER_DRAW, 1);
        let heads = drawn(bipartite.head_amounts(), size, UNITS_PER_DRAW);
        let amounts = [tails, heads].map(|amounts| amounts.into_iter().map(W::from).collect());
        let mut primal = Primal::<W, Q>::start(costs, &amounts, guess.as_deref());
        if primal.run(TOLERANCE, &mut |_| ()) {
            guess = Some(centred(&primal.tree().tail_potentials()[..bipartite.tails], costs.bound));
        }
    }
    guess
}

/// Lays the amounts end to end, and draws `count` points at even steps. Each line gets `units` for each that it holds.
fn drawn(amounts: &[Int], count: usize, units: usize) -> Vec<i64> {
    let total: f64 = amounts.iter().map(|amount| amount.approximate()).sum();
    let (mut sum, mut passed) = (0.0, 0);
    let share = |amount: &Int| {
        sum += amount.approximate();
        let points = (sum / total * count as f64 + 0.5) as i64;
        (points - std::mem::replace(&mut passed, points)) * units as i64
    };
    amounts.iter().map(share).collect()
}

/// Brings potentials within twice the bound on costs, for which the ceiling has room.
fn centred<W: EngineInt>(potentials: &[W], bound: Int) -> Vec<W> {
    let (middle, reach) = (median(&mut potentials.to_vec()), W::from_int(bound * 2));
    potentials.iter().map(|&potential| (potential - middle).max(-reach).min(reach)).collect()
}
