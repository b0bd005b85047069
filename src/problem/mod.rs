//! Numbers, problems and plans. Text becomes a [`Draft`], a valid draft a [`Problem`], and a problem the balanced
//! [`Table`] that every solver works on. The [`checker`] judges their answers against the problem.

mod big_m;
pub(crate) mod checker;
mod draft;
mod grid;
mod literal;
mod number;
mod scaled;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use big_m::{BigM, ScaledCost};
pub(crate) use draft::{Area, CostList, Draft, Fault, Faults, Fill, MAX_CELLS, MAX_LINES, ShapeFault, Spot};
pub(crate) use grid::{Cell, Line, Side};
pub(crate) use literal::{Literal, MAX_DECIMALS, MAX_MAGNITUDE_DIGITS, NumberFault};
pub(crate) use number::{Int, Number};
pub(crate) use scaled::{Lane, Lanes, Scaled, each_width};
pub(crate) use table::{Flow, Table};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Objective {
    #[default]
    Min,
    Max,
}

/// A valid transportation problem, from [`read`](crate::read).
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    name: String,
    objective: Objective,
    /// Sources, then destinations.
    names: [Vec<String>; 2],
    /// Row by row.
    costs: Arc<Scaled>,
    /// Supplies, then demands.
    amounts: Scaled,
}

/// An amount on a real route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shipment {
    pub(crate) cell: Cell,
    pub(crate) amount: Number,
}

impl Problem {
    /// Empty if the file gave none.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn objective(&self) -> Objective {
        self.objective
    }

    pub(crate) fn count(&self, side: Side) -> usize {
        self.names[side as usize].len()
    }

    pub(crate) fn rows(&self) -> usize {
        self.count(Side::Source)
    }

    pub(crate) fn columns(&self) -> usize {
        self.count(Side::Destination)
    }

    pub(crate) fn lines(&self, side: Side) -> impl Iterator<Item = Line> + use<> {
        side.lines(self.count(side))
    }

    pub(crate) fn line_name(&self, line: Line) -> &str {
        &self.names[line.side as usize][line.index]
    }

    pub(crate) fn costs(&self) -> &Arc<Scaled> {
        &self.costs
    }

    /// The unit cost, or profit; `None` for a forbidden route.
    pub(crate) fn cost(&self, cell: Cell) -> Option<Number> {
        self.costs.number(cell.row * self.columns() + cell.column)
    }

    pub(crate) fn allows(&self, cell: Cell) -> bool {
        self.costs.int(cell.row * self.columns() + cell.column).is_some()
    }

    /// The line's supply or demand.
    pub(crate) fn amount(&self, line: Line) -> Number {
        Number::ratio(self.scaled_amount(line), self.amounts.scale())
    }

    fn scaled_amount(&self, line: Line) -> Int {
        self.amounts.int(line.node(self.rows())).unwrap_or_default()
    }

    pub(crate) fn total(&self, side: Side) -> Number {
        Number::ratio(self.lines(side).map(|line| self.scaled_amount(line)).sum(), self.amounts.scale())
    }
}
