//! Costs as a reader meets them, row by row.

use super::runs::TextRuns;
use super::{MAX_CELLS, MAX_LINES, ShapeFault};
use crate::problem::{Literal, NumberFault, Scaled};

/// Input with more bad cells than this is no cost table, and keeping their text would take unbounded memory.
pub(super) const MAX_BAD_CELLS: usize = 100_000;
/// This many costs show how wide the list will be.
const SAMPLE_CELLS: usize = 2000;

#[derive(Default)]
pub(crate) struct CostList {
    pub(super) values: Scaled,
    pub(super) unread: TextRuns,
    /// Blank cells do not count, as a table may be saved before it is filled.
    bad_cells: usize,
    pub(super) row_ends: Vec<usize>,
    expected_cells: usize,
}

impl CostList {
    /// The room is taken once the width is known, as wasm would keep the memory of each narrower list too.
    pub(crate) fn reserve(&mut self, cells: usize) {
        self.expected_cells = cells.min(MAX_CELLS);
    }

    /// Text that is no cost is kept, for [`Draft::check`](super::Draft::check) to report at its cell.
    pub(crate) fn push(&mut self, text: &str) -> Result<(), ShapeFault> {
        let index = self.values.len();
        let literal = Literal::parse(text);
        let stored = self.values.push(literal.as_ref().unwrap_or(&Literal::Forbidden));
        if literal.is_err() || stored.is_err() {
            self.unread.push(index, text);
            self.bad_cells += usize::from(literal != Err(NumberFault::Empty));
        }
        if index >= MAX_CELLS || index - self.row_ends.last().unwrap_or(&0) >= MAX_LINES {
            return Err(ShapeFault::TooBig);
        }
        if self.bad_cells > MAX_BAD_CELLS { Err(ShapeFault::TooManyBadCells) } else { Ok(()) }
    }

    /// [`Scaled::push_while`], for a reader that has checked the table's size.
    pub(crate) fn push_while(&mut self, decimals: impl Iterator<Item = (i64, u32)>) -> usize {
        self.values.push_while(decimals)
    }

    /// An amount of 1 for each row, and for each cost of the first row.
    pub(crate) fn unit_amounts(&self) -> [Vec<String>; 2] {
        [self.row_ends.len(), self.row_ends.first().copied().unwrap_or(0)].map(|count| vec!["1".to_owned(); count])
    }

    pub(crate) fn end_row(&mut self) -> Result<(), ShapeFault> {
        self.row_ends.push(self.values.len());
        if self.values.len() >= SAMPLE_CELLS {
            self.values.reserve(self.expected_cells.saturating_sub(self.values.len()));
        }
        if self.row_ends.len() > MAX_LINES { Err(ShapeFault::TooBig) } else { Ok(()) }
    }
}
