//! Scores `c − r − k` in floats, on scaled costs.

use super::Open;
use super::centred::{rough_means, rounding};
use crate::problem::{Cell, Table};

#[derive(Clone)]
pub(super) struct Estimate {
    /// By node: r for a row and k for a column. Only those of lines with an allowed open cell are read.
    pub(super) offsets: Vec<f64>,
    /// Two scores, or two penalties, that are closer than this may be equal.
    pub(super) slack: f64,
}

impl Estimate {
    /// With the centred rule's means.
    pub(super) fn centred(open: &Open) -> Self {
        let offsets: Vec<f64> = rough_means(open).into_iter().map(|(mean, _)| mean).collect();
        Self { slack: centred_slack(largest_cost(open), offsets.len()), offsets }
    }

    /// For an allowed open cell.
    #[inline]
    pub(super) fn score(&self, table: &Table, cell: Cell) -> f64 {
        table.approximate_cost(cell) - self.offsets[cell.row] - self.offsets[table.rows() + cell.column]
    }
}

/// Two penalties hold four scores, and each of those a cost and two means.
pub(super) fn centred_slack(largest_cost: f64, lines: usize) -> f64 {
    12.0 * largest_cost * rounding(lines)
}

/// The size of the largest allowed open cost, and at least 1.
fn largest_cost(open: &Open) -> f64 {
    let sizes = open.allowed_cells().map(|cell| open.table().approximate_cost(cell).abs());
    sizes.fold(1.0, |largest, size| if size > largest { size } else { largest })
}
