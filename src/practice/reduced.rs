//! The reduced costs of a round: which are still to find, and how each is written under the chosen sign convention.

use super::{Ask, Attempt};
use crate::notation::{self, big_m, big_m_operand};
use crate::problem::{BigM, Cell, Side};
use crate::wording::names::{potential_symbol, route};
use crate::wording::t;

impl Attempt {
    /// Whether the cell is empty, and its reduced cost is still to find.
    pub(super) fn is_unpriced(&self, cell: Cell) -> bool {
        self.held(cell).is_none() && !self.priced.contains(&cell)
    }

    pub(super) fn next_reduced_cost(&self) -> Ask {
        self.table.cells().find(|&cell| self.is_unpriced(cell)).map_or(Ask::Entering, Ask::ReducedCost)
    }

    /// The reduced cost with the sign that the student's course gives it.
    pub(super) fn written_reduced_cost(&self, cell: Cell) -> BigM {
        let reduced = self.reduced_cost(cell);
        self.table.unscaled(if self.setup.reversed_sign { -reduced } else { reduced })
    }

    fn difference(&self, c: &str, u: &str, v: &str) -> String {
        if self.setup.reversed_sign { format!("{u} + {v} − {c}") } else { format!("{c} − {u} − {v}") }
    }

    pub(super) fn reduced_cost_formula(&self) -> String {
        self.difference("c", "u", "v")
    }

    /// The formula, filled with the cell's cost and the student's own potentials.
    pub(super) fn reduced_cost_terms(&self, cell: Cell) -> String {
        let [u, v] = Side::BOTH.map(|side| self.known(cell.line(side)).map(big_m_operand).unwrap_or_default());
        self.difference(&big_m_operand(&self.cost(cell)), &u, &v)
    }

    /// The whole calculation, such as `O1→D3: 1 − (−3) − 1 = +3`.
    pub(super) fn reduced_cost_line(&self, cell: Cell) -> String {
        let value = notation::signed(&self.written_reduced_cost(cell));
        format!("{}: {} = {value}", route(&self.table, cell), self.reduced_cost_terms(cell))
    }

    /// Names the three numbers that the reduced cost comes from.
    pub(super) fn reduced_cost_facts(&self, cell: Cell) -> String {
        let [u, v] = Side::BOTH.map(|side| {
            let line = cell.line(side);
            format!("{} = {}", potential_symbol(line), self.known(line).map(big_m).unwrap_or_default())
        });
        t!(facts_reduced, route = route(&self.table, cell), cost = big_m(&self.cost(cell)), u = u, v = v)
    }
}
