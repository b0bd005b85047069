//! The balanced, minimising table that solvers work on: a view of a problem, with no copy of its costs.

use serde::{Deserialize, Serialize};

use super::{BigM, Cell, Int, Lane, Line, Number, Objective, Problem, ScaledCost, Shipment, Side, each_width};

/// A scaled amount on a cell of a [`Table`], dummy cells included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Flow {
    pub(crate) cell: Cell,
    pub(crate) amount: Int,
}

/// Profits become costs as `(largest profit) − profit`. Then, if the totals differ, a last line of zero costs takes
/// the difference.
#[derive(Debug)]
pub(crate) struct Table {
    problem: Problem,
    amounts: [Vec<Int>; 2],
    dummy: Option<Line>,
    top_profit: Option<Int>,
    largest_amounts: [Int; 2],
}

impl Table {
    pub(crate) fn new(problem: Problem) -> Self {
        let mut amounts: [Vec<Int>; 2] =
            Side::BOTH.map(|side| problem.lines(side).map(|line| problem.scaled_amount(line)).collect());
        let surplus = amounts[0].iter().sum::<Int>() - amounts[1].iter().sum::<Int>();
        let short_side = if surplus > 0 { Side::Destination } else { Side::Source };
        let dummy = (surplus != 0).then(|| short_side.line(problem.count(short_side)));
        amounts[short_side as usize].extend(dummy.map(|_| surplus.abs()));
        let top_profit = (problem.objective == Objective::Max).then(|| problem.costs.largest().unwrap_or_default());
        let largest_amounts = [0, 1].map(|side| amounts[side].iter().copied().max().unwrap_or_default());
        Self { problem, amounts, dummy, top_profit, largest_amounts }
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn count(&self, side: Side) -> usize {
        self.amounts[side as usize].len()
    }

    pub(crate) fn rows(&self) -> usize {
        self.count(Side::Source)
    }

    pub(crate) fn columns(&self) -> usize {
        self.count(Side::Destination)
    }

    pub(crate) fn size(&self) -> usize {
        self.rows() * self.columns()
    }

    /// Sources, then destinations: the order of [`Line::node`].
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line> + Clone + use<> {
        Side::Source.lines(self.rows()).chain(Side::Destination.lines(self.columns()))
    }

    pub(crate) fn node(&self, line: Line) -> usize {
        line.node(self.rows())
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone + use<> {
        let columns = self.columns();
        (0..self.rows()).flat_map(move |row| (0..columns).map(move |column| Cell::new(row, column)))
    }

    pub(crate) fn cells_of(&self, line: Line) -> impl Iterator<Item = Cell> + Clone + use<> {
        (0..self.count(line.side.other())).map(move |other| line.cell(other))
    }

    pub(crate) fn dummy(&self) -> Option<Line> {
        self.dummy
    }

    #[inline]
    pub(crate) fn is_dummy(&self, cell: Cell) -> bool {
        cell.row >= self.problem.rows() || cell.column >= self.problem.columns()
    }

    /// The largest profit, scaled, when maximising.
    pub(crate) fn top_profit(&self) -> Option<Int> {
        self.top_profit
    }

    /// The initial supplies or demands, scaled.
    pub(crate) fn amounts(&self, side: Side) -> &[Int] {
        &self.amounts[side as usize]
    }

    pub(crate) fn largest_amount(&self, side: Side) -> Int {
        self.largest_amounts[side as usize]
    }

    #[inline]
    pub(crate) fn cost(&self, cell: Cell) -> ScaledCost {
        if self.is_dummy(cell) {
            return ScaledCost::ZERO;
        }
        match (self.problem.costs.int(cell.row * self.problem.columns() + cell.column), self.top_profit) {
            (None, _) => ScaledCost::M,
            (Some(cost), None) => ScaledCost::without_m(cost),
            (Some(profit), Some(top)) => ScaledCost::without_m(top - profit),
        }
    }

    #[inline]
    pub(crate) fn allows(&self, cell: Cell) -> bool {
        self.is_dummy(cell) || self.problem.allows(cell)
    }

    /// The scaled cost of an allowed cell, rounded once to a float.
    #[inline]
    pub(crate) fn approximate_cost(&self, cell: Cell) -> f64 {
        if self.top_profit.is_some() || self.is_dummy(cell) {
            return self.cost(cell).value.approximate();
        }
        each_width!(self.problem.costs.lanes(), costs => costs[cell.row * self.problem.columns() + cell.column].approximate())
    }

    /// A scaled cost in the user's units.
    pub(crate) fn money(&self, scaled: Int) -> Number {
        Number::ratio(scaled, self.problem.costs.scale())
    }

    pub(crate) fn unscaled(&self, cost: ScaledCost) -> BigM {
        BigM { m: i64::from(cost.m).into(), value: self.money(cost.value) }
    }

    /// A scaled amount in the user's units.
    pub(crate) fn quantity(&self, scaled: Int) -> Number {
        Number::ratio(scaled, self.amount_scale())
    }

    pub(crate) fn amount_scale(&self) -> Int {
        self.problem.amounts.scale()
    }

    /// The positive flows on real routes, in row order.
    pub(crate) fn plan(&self, flows: &[Flow]) -> Vec<Shipment> {
        let mut real: Vec<&Flow> = flows.iter().filter(|flow| flow.amount != 0 && !self.is_dummy(flow.cell)).collect();
        real.sort_by_key(|flow| flow.cell);
        real.into_iter().map(|flow| Shipment { cell: flow.cell, amount: self.quantity(flow.amount) }).collect()
    }
}
