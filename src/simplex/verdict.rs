//! Puts a solver's last basis before the checker. Nothing else can make an [`Optimum`].

use serde::{Deserialize, Serialize};

use super::cut::cut;
use crate::problem::checker::{DualSolution, InfeasibleCut, check_cut, check_optimality};
use crate::problem::{Cell, Flow, Int, Lane, Line, Number, ScaledCost, Side, Table};

/// A solver's claim: loop-free flows that meet every amount, and potentials (by node) under which no allowed cell has
/// a negative reduced cost and each cell in use has a zero one. If no plan exists, the flows put as little as possible
/// on forbidden routes.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) flows: Vec<Flow>,
    pub(crate) potentials: Vec<ScaledCost>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Optimum {
    /// The positive flows, in row order.
    flows: Vec<Flow>,
    /// The table's potentials, by node, free of M.
    potentials: Vec<Int>,
    duals: DualSolution,
    total: Number,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Verdict {
    Optimal(Optimum),
    NoPlan(InfeasibleCut),
    /// The checker refused the solver's claim: a fault in Flete, which is reported and never shown as a result.
    Refused,
}

impl Verdict {
    pub(crate) fn of(table: &Table, claim: Claim) -> Self {
        let mut flows = claim.flows;
        flows.retain(|flow| flow.amount != 0);
        flows.sort_unstable_by_key(|flow| flow.cell);
        if flows.iter().any(|flow| !table.allows(flow.cell)) {
            let verified = cut(table, &flows).filter(|found| check_cut(table.problem(), found));
            return verified.map_or(Self::Refused, Self::NoPlan);
        }
        let potentials = without_m(table, &claim.potentials);
        let duals = in_users_terms(table, &potentials);
        match check_optimality(table.problem(), &table.plan(&flows), &duals) {
            Ok(total) => Self::Optimal(Optimum { flows, potentials, duals, total }),
            Err(_) => Self::Refused,
        }
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        if let Self::Optimal(optimum) = self { Some(optimum) } else { None }
    }

    pub(crate) fn total(&self) -> Option<&Number> {
        self.optimum().map(Optimum::total)
    }
}

impl Optimum {
    pub(crate) fn flows(&self) -> &[Flow] {
        &self.flows
    }

    /// Its potentials are the shadow prices.
    pub(crate) fn duals(&self) -> &DualSolution {
        &self.duals
    }

    pub(crate) fn total(&self) -> &Number {
        &self.total
    }

    /// Whether fewer than `m + n − 1` cells carry goods, so that other potentials may prove the same plan.
    pub(crate) fn is_degenerate(&self) -> bool {
        self.flows.len() + 1 < self.potentials.len()
    }

    /// A test for a reduced cost of zero, in which floats turn most cells away before any exact sum.
    pub(super) fn tight_cells<'a>(&'a self, table: &'a Table) -> impl Fn(Cell) -> bool + 'a {
        /// Far above the rounding of three floats and two differences.
        const SLACK: f64 = 1e-12;
        let rough: Vec<f64> = self.potentials.iter().map(|potential| potential.approximate()).collect();
        move |cell| {
            let (u, v) = (rough[cell.row], rough[table.rows() + cell.column]);
            let is_near = (table.approximate_cost(cell) - u - v).abs() <= SLACK * (u.abs() + v.abs());
            is_near && self.reduced_cost(table, cell) == Some(Int::ZERO)
        }
    }

    /// Never negative; `None` for a forbidden route.
    pub(crate) fn reduced_cost(&self, table: &Table, cell: Cell) -> Option<Int> {
        let cost = table.cost(cell);
        (cost.m == 0).then(|| cost.value - self.potentials[cell.row] - self.potentials[table.rows() + cell.column])
    }
}

/// A forbidden cell can stay in the basis at zero and leave M in the potentials. This gives M the least value that
/// keeps every allowed reduced cost from going negative.
fn without_m(table: &Table, potentials: &[ScaledCost]) -> Vec<Int> {
    let mut m_value = Int::ZERO;
    if potentials.iter().any(|potential| potential.m != 0) {
        for cell in table.cells().filter(|&cell| table.allows(cell)) {
            let reduced = table.cost(cell) - potentials[cell.row] - potentials[table.rows() + cell.column];
            if reduced.m > 0 && reduced.value < 0 {
                m_value = m_value.max(-reduced.value.div_euclid(reduced.m.into()));
            }
        }
    }
    potentials.iter().map(|potential| potential.value + m_value * Int::from(potential.m)).collect()
}

/// Undoes the table's two changes. The dummy line's potential is moved to zero, which leaves each real line's as the
/// worth of one more unit there; profits get their sign and their largest value back.
fn in_users_terms(table: &Table, potentials: &[Int]) -> DualSolution {
    let anchor = table.dummy().unwrap_or(Side::Source.line(0));
    let offset = potentials[table.node(anchor)];
    let served_in_full = table.dummy().map_or(Side::Destination, |dummy| dummy.side);
    let potential = |line: Line| {
        let value = potentials[table.node(line)] + if line.side == anchor.side { -offset } else { offset };
        table.money(match table.top_profit() {
            None => value,
            Some(top) if line.side == served_in_full => top - value,
            Some(_) => -value,
        })
    };
    DualSolution { potentials: Side::BOTH.map(|side| table.problem().lines(side).map(potential).collect()) }
}
