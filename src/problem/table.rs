//! The balanced, minimising table that the textbook's methods work on: a view of a problem, with no copy of its costs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    BigM, Cell, Int, Lane, Layout, Line, Number, Objective, PlaceField, Problem, Scaled, ScaledCost, Shipment, Side,
    each_width,
};

/// A scaled amount on a cell of a [`Table`], dummy cells included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Flow {
    pub(crate) cell: Cell,
    pub(crate) amount: Int,
}

/// Why the textbook's methods cannot take a problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum NoTable {
    /// Routes have capacities or minimums.
    Bounds,
    /// A network has a table only through a [`Transshipment`](super::Transshipment).
    Network,
    /// Goods could gain by going round, so no buffer is sure to be large enough.
    GainingCycle,
    TooBig,
}

/// Profits become costs as `(largest profit) − profit`, and a cost at the source is added along its row. If the totals
/// differ, a last dummy line takes the difference, at the prices of surplus or shortage.
///
/// Where sources may keep goods and destinations may go short too, nothing need move. Then there is a dummy source for
/// the whole demand and a dummy destination for the whole supply, and the cell between them takes up the slack.
#[derive(Debug)]
pub(crate) struct Table {
    problem: Problem,
    amounts: [Vec<Int>; 2],
    /// The problem's own rows and columns.
    real: [usize; 2],
    has_prices: bool,
    top_profit: Option<Int>,
    largest_amounts: [Int; 2],
}

impl Table {
    pub(crate) fn new(problem: Problem) -> Result<Self, NoTable> {
        if problem.has_bounds() {
            return Err(NoTable::Bounds);
        }
        let Layout::Table { rows, columns } = problem.layout else { return Err(NoTable::Network) };
        let mut amounts: [Vec<Int>; 2] = Side::BOTH
            .map(|side| problem.lines(side).map(|line| problem.scaled_amount(side, problem.place(line))).collect());
        let [supply, demand] = Side::BOTH.map(|side| problem.scaled_total(side));
        let may_leave = |side| (0..rows + columns).any(|place| problem.may_leave(side, place));
        if Side::BOTH.into_iter().all(may_leave) {
            amounts[0].push(demand);
            amounts[1].push(supply);
        } else if supply > demand {
            amounts[1].push(supply - demand);
        } else if supply < demand {
            amounts[0].push(demand - supply);
        }
        let top_profit = (problem.objective == Objective::Max).then(|| problem.costs.largest().unwrap_or_default());
        let largest_amounts = [0, 1].map(|side| amounts[side].iter().copied().max().unwrap_or_default());
        let has_prices = problem.has_prices();
        Ok(Self { problem, amounts, real: [rows, columns], has_prices, top_profit, largest_amounts })
    }

    /// The same cells with no dummy line, profit or price behind them, which is the form that the dense engine reads.
    pub(crate) fn flattened(&self) -> Self {
        let (rows, lines) = (self.rows(), self.rows() + self.columns());
        let list = |field: PlaceField| {
            let value = |place: usize| match (field, Line::from_node(place, rows)) {
                (PlaceField::Supply | PlaceField::Demand, line) if line.side == field.side() => {
                    Some(self.amounts(line.side)[line.index])
                }
                (PlaceField::Supply | PlaceField::Demand | PlaceField::SourceCost, _) => Some(Int::ZERO),
                _ => None,
            };
            Arc::new(Scaled::from_ints(Int::ONE, &mut (0..lines).map(value)))
        };
        let mut costs =
            self.cells().map(|cell| Some(self.cost(cell)).filter(|cost| cost.m == 0).map(|cost| cost.value));
        let problem = Problem {
            name: String::new(),
            objective: Objective::Min,
            is_assignment: false,
            names: Arc::new(vec![String::new(); lines]),
            layout: Layout::Table { rows, columns: self.columns() },
            places: PlaceField::ALL.map(list),
            costs: Arc::new(Scaled::from_ints(Int::ONE, &mut costs)),
            capacities: None,
            minimums: None,
            geography: Default::default(),
        };
        let (amounts, real) = (self.amounts.clone(), [rows, self.columns()]);
        Self { problem, amounts, real, has_prices: false, top_profit: None, ..*self }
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

    /// The dummy source, or the dummy destination.
    pub(crate) fn dummy(&self, side: Side) -> Option<Line> {
        let real = self.real[side as usize];
        (self.count(side) > real).then(|| side.line(real))
    }

    pub(crate) fn dummies(&self) -> impl Iterator<Item = Line> + use<> {
        Side::BOTH.map(|side| self.dummy(side)).into_iter().flatten()
    }

    pub(crate) fn has_dummy(&self) -> bool {
        self.dummies().next().is_some()
    }

    #[inline]
    pub(crate) fn is_dummy_line(&self, line: Line) -> bool {
        line.index >= self.real[line.side as usize]
    }

    #[inline]
    pub(crate) fn is_dummy(&self, cell: Cell) -> bool {
        cell.row >= self.real[0] || cell.column >= self.real[1]
    }

    /// Whether every supply and demand is 1, with no price on any.
    pub(crate) fn has_unit_amounts(&self) -> bool {
        let is_one =
            |line: Line| self.is_dummy_line(line) || self.amounts(line.side)[line.index] == self.amount_scale();
        !self.has_prices && self.lines().all(is_one)
    }

    pub(crate) fn has_prices(&self) -> bool {
        self.has_prices
    }

    /// The side whose real lines carry the largest profit in all their cells. Each is served in full, so that adds the
    /// same to every plan.
    pub(crate) fn lifted_side(&self) -> Side {
        self.dummies().next().map_or(Side::Source, |dummy| dummy.side)
    }

    /// What the conversion of profits has added to this cell.
    pub(crate) fn lift(&self, cell: Cell) -> Int {
        self.top_profit.filter(|_| !self.is_dummy_line(cell.line(self.lifted_side()))).unwrap_or_default()
    }

    /// The price that a cell pays beside its route's cost: at the source, or on a surplus or a shortage. `None` is M.
    pub(crate) fn price(&self, cell: Cell) -> Option<Int> {
        let (field, line) = match Side::BOTH.map(|side| self.is_dummy_line(cell.line(side))) {
            [false, false] => (PlaceField::SourceCost, cell.source()),
            [false, true] => (PlaceField::SurplusCost, cell.source()),
            [true, false] => (PlaceField::ShortageCost, cell.destination()),
            [true, true] => return Some(Int::ZERO),
        };
        if self.has_prices { self.problem.scaled_at(field, self.problem.place(line)) } else { Some(Int::ZERO) }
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
        if self.has_prices {
            return self.priced_cost(cell).map_or(ScaledCost::M, ScaledCost::without_m);
        }
        if self.is_dummy(cell) {
            return ScaledCost::ZERO;
        }
        match (self.problem.costs.int(cell.row * self.real[1] + cell.column), self.top_profit) {
            (None, _) => ScaledCost::M,
            (Some(cost), None) => ScaledCost::without_m(cost),
            (Some(profit), Some(top)) => ScaledCost::without_m(top - profit),
        }
    }

    fn priced_cost(&self, cell: Cell) -> Option<Int> {
        let on_route = if self.is_dummy(cell) { Int::ZERO } else { self.problem.outlay(self.problem.route(cell))? };
        Some(on_route + self.price(cell)? + self.lift(cell))
    }

    #[inline]
    pub(crate) fn allows(&self, cell: Cell) -> bool {
        if self.is_dummy(cell) { self.price(cell).is_some() } else { self.problem.allows(cell) }
    }

    /// The scaled cost of an allowed cell, rounded once to a float.
    #[inline]
    pub(crate) fn approximate_cost(&self, cell: Cell) -> f64 {
        if self.top_profit.is_some() || self.has_prices || self.is_dummy(cell) {
            return self.cost(cell).value.approximate();
        }
        each_width!(self.problem.costs.lanes(), costs => costs[cell.row * self.real[1] + cell.column].approximate())
    }

    /// A scaled cost in the user's units.
    pub(crate) fn money(&self, scaled: Int) -> Number {
        self.problem.money(scaled)
    }

    pub(crate) fn unscaled(&self, cost: ScaledCost) -> BigM {
        BigM { m: i64::from(cost.m).into(), value: self.money(cost.value) }
    }

    /// A scaled amount in the user's units.
    pub(crate) fn quantity(&self, scaled: Int) -> Number {
        self.problem.quantity(scaled)
    }

    pub(crate) fn amount_scale(&self) -> Int {
        self.problem.amount_scale()
    }

    /// The positive flows on real routes, in row order.
    pub(crate) fn plan(&self, flows: &[Flow]) -> Vec<Shipment> {
        let mut real: Vec<&Flow> = flows.iter().filter(|flow| flow.amount != 0 && !self.is_dummy(flow.cell)).collect();
        real.sort_by_key(|flow| flow.cell);
        real.into_iter().map(|flow| Shipment { cell: flow.cell, amount: self.quantity(flow.amount) }).collect()
    }
}
