//! What a rule tells the driver, the explanation and practice mode about one step.

use serde::{Deserialize, Serialize};

use crate::problem::{Cell, Figure, Line};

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
    pub(crate) value: Figure,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum RuleFault {}

/// A rule's view of the open cells at one step. All but `best` is computed only for what is on screen.
pub(crate) trait Appraisal {
    /// Every tied choice, the rule's own first. Some cell is open whenever this is called.
    fn best(&self) -> Result<Vec<Pick>, RuleFault>;

    /// The calculation of an open cell, ending in its score. Empty if the rule does not score this cell.
    fn working(&self, _cell: Cell) -> Vec<Equation> {
        Vec::new()
    }

    fn score(&self, cell: Cell) -> Option<Figure> {
        self.working(cell).pop().map(|equation| equation.value)
    }

    /// What books write in the margin of an open line, such as Vogel's penalty.
    fn margin(&self, _line: Line) -> Option<Equation> {
        None
    }
}

impl From<Cell> for Pick {
    fn from(cell: Cell) -> Self {
        Self { line: None, cell }
    }
}

impl Equation {
    pub(crate) fn named(symbol: &str, filled: String, value: impl Into<Figure>) -> Self {
        Self { symbol: Some(symbol.to_owned()), filled, value: value.into() }
    }

    pub(crate) fn result(filled: String, value: impl Into<Figure>) -> Self {
        Self { symbol: None, filled, value: value.into() }
    }
}
