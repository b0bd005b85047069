//! Puts a solver's last basis before the checker. Nothing else can make an [`Optimum`].

use serde::{Deserialize, Serialize};

use super::cut::cut;
use crate::problem::checker::{CutBalance, DualSolution, check_optimality};
use crate::problem::{Cell, Flow, Int, Lane, Line, Number, PlaceField, Problem, ScaledCost, Side, Table};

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
    shadow_prices: ShadowPrices,
    total: Number,
}

/// The potentials u and v of the real lines, in the user's terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ShadowPrices([Vec<Number>; 2]);

impl ShadowPrices {
    pub(crate) fn potential(&self, line: Line) -> &Number {
        &self.0[line.side as usize][line.index]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Verdict {
    Optimal(Optimum),
    NoPlan(Box<CutBalance>),
    /// The checker refused the solver's claim: a fault in Flete, which is reported and never shown as a result.
    Refused,
}

impl Verdict {
    pub(crate) fn of(table: &Table, claim: Claim) -> Self {
        let mut flows = claim.flows;
        flows.retain(|flow| flow.amount != 0);
        flows.sort_unstable_by_key(|flow| flow.cell);
        if flows.iter().any(|flow| !table.allows(flow.cell)) {
            return cut(table, &flows).map(Box::new).map_or(Self::Refused, Self::NoPlan);
        }
        let (problem, potentials) = (table.problem(), without_m(table, &claim.potentials));
        let outlays = unit_outlays(table, &potentials);
        let plan = problem.route_flows(&table.plan(&flows));
        let Ok(total) = check_optimality(problem, &plan, &as_duals(problem, &outlays)) else { return Self::Refused };
        let in_users_terms = |side: Vec<Int>| side.into_iter().map(|u| problem.as_objective(table.money(u))).collect();
        Self::Optimal(Optimum { flows, potentials, shadow_prices: ShadowPrices(outlays.map(in_users_terms)), total })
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

    pub(crate) fn shadow_prices(&self) -> &ShadowPrices {
        &self.shadow_prices
    }

    pub(crate) fn total(&self) -> &Number {
        &self.total
    }

    /// The prices that the checker was given.
    pub(crate) fn duals(&self, table: &Table) -> DualSolution {
        as_duals(table.problem(), &unit_outlays(table, &self.potentials))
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

/// Undoes the table's changes, which leaves each real line's potential as the outlay of one more unit there. The
/// largest profit is taken off again, and a dummy line's potential is moved to zero.
fn unit_outlays(table: &Table, potentials: &[Int]) -> [Vec<Int>; 2] {
    let problem = table.problem();
    let own = |line: Line| {
        let is_lifted = line.side == table.lifted_side() && !table.is_dummy_line(line);
        potentials[table.node(line)] - table.top_profit().filter(|_| is_lifted).unwrap_or_default()
    };
    // A balanced table has no dummy line, yet no potential may pass the price of leaving a unit.
    let overshoot = |side: Side| {
        let leaving = problem.lines(side).filter(|&line| problem.may_leave(side, problem.place(line)));
        leaving
            .filter_map(|line| Some(own(line) - problem.scaled_at(PlaceField::leftover(side), problem.place(line))?))
            .max()
    };
    let shifts = match Side::BOTH.map(|side| table.dummy(side).map(own)) {
        [Some(u), Some(v)] => [v, u],
        [Some(u), None] => [-u, u],
        [None, Some(v)] => [v, -v],
        [None, None] => {
            let u = overshoot(Side::Source).or(overshoot(Side::Destination).map(|v| -v));
            let u = u.unwrap_or(own(Side::Source.line(0)));
            [-u, u]
        }
    };
    Side::BOTH.map(|side| problem.lines(side).map(|line| own(line) + shifts[side as usize]).collect())
}

/// A unit is worth its v at a destination. At a source it is worth what it cost there, less its u.
fn as_duals(problem: &Problem, [u, v]: &[Vec<Int>; 2]) -> DualSolution {
    let at_source =
        |(place, u): (usize, &Int)| problem.scaled_at(PlaceField::SourceCost, place).unwrap_or_default() - u;
    let prices = u.iter().enumerate().map(at_source).chain(v.iter().copied()).collect();
    DualSolution { prices, tolls: vec![Int::ZERO; problem.place_count()] }
}
