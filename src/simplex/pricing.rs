//! Finds the cells with the most negative reduced cost.

use super::Potentials;
use crate::problem::{Cell, Int, Lane, ScaledCost, Table};

/// A table's prices in machine words where they fit, with M as a weight that no sum of costs can reach.
pub(super) struct Pricing<'t> {
    table: &'t Table,
    narrow: Option<(i64, Vec<i64>)>,
}

impl<'t> Pricing<'t> {
    pub(super) fn new(table: &'t Table) -> Self {
        let largest = table.cells().map(|cell| table.cost(cell).value.abs()).max().unwrap_or_default();
        // A reduced cost is a signed sum of at most m + n prices, and two of them may differ by twice that.
        let terms = Int::from(2 * (table.rows() + table.columns()) as u64 + 2);
        let weight = (largest + 1) * terms;
        let narrow = weight.checked_mul(terms).and_then(i64::narrow).map(|_| {
            let weight = weight.as_i64();
            (weight, table.cells().map(|cell| pack(table.cost(cell), weight)).collect())
        });
        Self { table, narrow }
    }

    /// In row order; empty at an optimum.
    pub(super) fn most_negative(&self, potentials: &Potentials) -> Vec<Cell> {
        let Some((weight, costs)) = &self.narrow else { return most_negative(self.table, potentials) };
        let packed: Vec<i64> = potentials.values().iter().map(|&cost| pack(cost, *weight)).collect();
        let (u, v) = packed.split_at(self.table.rows());
        let (mut lowest, mut tied) = (-1, Vec::new());
        for (row, costs) in costs.chunks(v.len()).enumerate() {
            for (column, (cost, v)) in costs.iter().zip(v).enumerate() {
                let reduced = cost - u[row] - v;
                if reduced <= lowest {
                    if reduced < lowest {
                        lowest = reduced;
                        tied.clear();
                    }
                    tied.push(Cell::new(row, column));
                }
            }
        }
        tied
    }
}

fn pack(cost: ScaledCost, weight: i64) -> i64 {
    i64::from(cost.m) * weight + cost.value.as_i64()
}

pub(super) fn most_negative(table: &Table, potentials: &Potentials) -> Vec<Cell> {
    let reduced = |cell| potentials.reduced_cost(table, cell);
    let lowest = table.cells().map(reduced).min().filter(|&lowest| lowest < ScaledCost::ZERO);
    lowest.map_or_else(Vec::new, |lowest| table.cells().filter(|&cell| reduced(cell) == lowest).collect())
}
