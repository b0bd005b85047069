//! The texts that stand in a matrix in place of costs. Equal neighbours are kept once, so a million blank cells take
//! the room of one.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Consecutive cells, in row order, that hold one text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct TextRun {
    pub(super) cells: Range<usize>,
    pub(super) text: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct TextRuns(Vec<TextRun>);

impl TextRuns {
    /// Cells must come in rising order.
    pub(super) fn push(&mut self, cell: usize, text: &str) {
        match self.0.last_mut() {
            Some(last) if last.cells.end == cell && last.text == text => last.cells.end += 1,
            _ => self.0.push(TextRun { cells: cell..cell + 1, text: text.to_owned() }),
        }
    }

    pub(super) fn all(&self) -> &[TextRun] {
        &self.0
    }

    /// The runs that hold any of these cells.
    pub(super) fn touching(&self, cells: Range<usize>) -> &[TextRun] {
        let later = &self.0[self.0.partition_point(|run| run.cells.end <= cells.start)..];
        &later[..later.partition_point(|run| run.cells.start < cells.end)]
    }

    pub(super) fn get(&self, cell: usize) -> Option<&str> {
        let run = self.0.get(self.0.partition_point(|run| run.cells.end <= cell))?;
        run.cells.contains(&cell).then_some(&run.text)
    }
}
