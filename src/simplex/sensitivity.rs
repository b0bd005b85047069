//! How far one route's cost can move while the plan stays optimal.
//!
//! The range belongs to the plan, not to a basis, so it is exact under degeneracy too: the plan stays optimal until
//! some loop of possible moves through that route pays.

use super::Optimum;
use super::residual::{Paths, Residual};
use crate::problem::{Cell, Int, Number, Objective, Side, Table};

/// All ranges take about `(m + n) × m × n` operations, which is past a moment's wait beyond this many routes.
pub(crate) const MAX_ROUTES: usize = 10_000;

/// Both ends are included; `None` is no limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CostRange {
    pub(crate) cell: Cell,
    pub(crate) lowest: Option<Number>,
    pub(crate) highest: Option<Number>,
}

/// The range of each allowed real route, in row order; `None` past [`MAX_ROUTES`].
pub(crate) fn cost_ranges(table: &Table, optimum: &Optimum) -> Option<Vec<CostRange>> {
    let problem = table.problem();
    if problem.rows() * problem.columns() > MAX_ROUTES {
        return None;
    }
    let residual = Residual::new(table, optimum);
    let mut ranges = vec![None; problem.rows() * problem.columns()];
    for destination in problem.lines(Side::Destination) {
        let paths = residual.cheapest_paths(destination, None, None);
        for cell in (0..problem.rows()).map(|row| destination.cell(row)) {
            ranges[cell.row * problem.columns() + cell.column] = range(table, optimum, &residual, cell, &paths);
        }
    }
    Some(ranges.into_iter().flatten().collect())
}

/// One real route's range, at any size; `None` if it is forbidden.
pub(crate) fn cost_range(table: &Table, optimum: &Optimum, cell: Cell) -> Option<CostRange> {
    let residual = Residual::new(table, optimum);
    range(table, optimum, &residual, cell, &residual.cheapest_paths(cell.destination(), Some(cell.source()), None))
}

fn range(table: &Table, optimum: &Optimum, residual: &Residual, cell: Cell, from_column: &Paths) -> Option<CostRange> {
    let (own, reduced) = (table.problem().cost(cell)?, optimum.reduced_cost(table, cell)?);
    let detour = |from, to| residual.cheapest_paths(from, Some(to), Some(cell)).cost[table.node(to)];
    let (may_fall, may_rise): (Option<Int>, Option<Int>) = if residual.in_use(cell) {
        (detour(cell.destination(), cell.source()), detour(cell.source(), cell.destination()))
    } else {
        (from_column.cost[cell.row].map(|back| back + reduced), None)
    };
    let (down, up) =
        if table.problem().objective() == Objective::Min { (may_fall, may_rise) } else { (may_rise, may_fall) };
    Some(CostRange {
        cell,
        lowest: down.map(|room| &own - &table.money(room)),
        highest: up.map(|room| &own + &table.money(room)),
    })
}
