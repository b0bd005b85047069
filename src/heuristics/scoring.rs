//! What a rule tells the driver, the explanation and practice mode about one step.

use serde::{Deserialize, Serialize};

use super::formula::ValueFault;
use crate::problem::{BigM, Cell, Flow, Line, Table};

/// A cell that the rule allows, and the line that led to it if the rule picks a line first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pick {
    pub(crate) line: Option<Line>,
    pub(crate) cell: Cell,
}

/// One line of a calculation with its numbers put in, such as `E = 1 + |50 − 60| / 60 = 7/6`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equation {
    /// `None` for the score or penalty itself, which each language names.
    pub(crate) symbol: Option<String>,
    /// Empty where the value is read off the table.
    pub(crate) filled: String,
    pub(crate) value: BigM,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum RuleFault {
    TooBigToLookAhead,
    /// A typed formula has no value at this cell. `filled` is the formula with the cell's numbers put in.
    Formula {
        cell: Cell,
        fault: ValueFault,
        filled: String,
    },
}

/// The reason for a step, where it is neither the best score nor the cheapest cell of the largest penalty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remark {
    /// The first open row or column ships on its cheapest cell.
    FirstLine(Line),
    /// One of these rows, which share the largest penalty, ships on its lowest opportunity cost.
    LowestOpportunity { rows: Vec<Line>, penalty: BigM },
    /// The leader's turn goes to the second row, which is dearer in this many of the open columns.
    RunnerUp { leader: Line, second: Line, dearer: usize, columns: usize },
    /// The cheapest of these trials wins. They are in the order of their cells' scores.
    Trials(Vec<Trial>),
}

/// A cell that the look-ahead tried, and the rest of the plan that followed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trial {
    pub(crate) cell: Cell,
    /// The cell's own shipment first.
    pub(crate) flows: Vec<Flow>,
    /// What those flows cost in the table.
    pub(crate) rest: BigM,
}

/// A rule's view of the open cells at one step. All but `best` is computed only for what is on screen.
pub(crate) trait Scoring {
    /// Every tied choice, the rule's own first. Some cell is open whenever this is called.
    fn best(&self) -> Result<Vec<Pick>, RuleFault>;

    /// The calculation of an open cell, ending in its score. Empty if the rule does not score this cell.
    fn working(&self, _cell: Cell) -> Vec<Equation> {
        Vec::new()
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        self.working(cell).pop().map(|equation| equation.value)
    }

    /// What books write in the margin of an open line, such as Vogel's penalty.
    fn margin(&self, _line: Line) -> Option<Equation> {
        None
    }

    /// Takes the place of the usual account of why the best cells won.
    fn remark(&self) -> Option<Remark> {
        None
    }
}

impl From<Cell> for Pick {
    fn from(cell: Cell) -> Self {
        Self { line: None, cell }
    }
}

impl Equation {
    pub(crate) fn named(symbol: &str, filled: String, value: impl Into<BigM>) -> Self {
        Self { symbol: Some(symbol.to_owned()), filled, value: value.into() }
    }

    pub(super) fn cost(table: &Table, cell: Cell) -> Self {
        Self::named("c", String::new(), table.unscaled(table.cost(cell)))
    }

    pub(crate) fn result(filled: String, value: impl Into<BigM>) -> Self {
        Self { symbol: None, filled, value: value.into() }
    }
}
