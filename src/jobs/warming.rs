//! Throwaway problems for a worker that expects a large one. A browser optimises only code that it has seen run, so the
//! real problem is then solved several times sooner.

use std::hint::black_box;

use super::Direct;
use super::solving::{network_optimum, optimum, table};
use crate::samples::{Family, Network, Recipe};

/// Between them they take every path of the dense engine. The wide ones call its short functions often enough.
const TABLES: [(Family, usize, usize); 8] = [
    (Family::Distances, 20, 2000),
    (Family::Uniform, 300, 300),
    (Family::Assignment, 400, 400),
    (Family::Grid, 324, 324),
    (Family::Distances, 40, 2000),
    (Family::Assignment, 500, 500),
    (Family::Grid, 400, 400),
    (Family::Uniform, 30, 3000),
];
const NETWORKS: [fn() -> Network; 3] =
    [|| Network::tight_table(160, 0), || Network::nearest(1200, 0), || Network::depots([8, 40, 2500], 0)];
/// Tables are the commoner and the quicker to read. For this many milliseconds, they have the cores to themselves.
const PAUSE_BEFORE_NETWORKS: i32 = 250;

/// Solves one of the problems, so that a real job need not wait for them all. Gives the milliseconds to wait before the
/// next step, or `None` past the last.
pub(crate) fn warm_up(step: usize) -> Option<i32> {
    let host = &mut Direct::default();
    if let Some(&(family, rows, columns)) = TABLES.get(step) {
        let recipe = Recipe { rows, columns, family, balanced: true, seed: step as u64 };
        black_box(optimum(&table(recipe.draft().ok()?)?, host));
    } else {
        black_box(network_optimum(&NETWORKS.get(step - TABLES.len())?().draft().ok()?.problem().ok()?, host));
    }
    Some(if step + 1 == TABLES.len() { PAUSE_BEFORE_NETWORKS } else { 0 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_has_a_valid_problem() {
        assert_eq!((0..).map_while(warm_up).count(), TABLES.len() + NETWORKS.len());
    }
}
