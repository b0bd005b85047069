//! What remains to ship after some steps: the [`Remaining`], with its open lines listed for rules to walk.

use std::ops::Deref;

use super::remaining::Remaining;
use crate::problem::{Cell, Flow, Line, Side, Table};

#[derive(Clone)]
pub(crate) struct Open<'t> {
    left: Remaining<'t>,
    lines: [Vec<usize>; 2],
}

impl<'t> From<Remaining<'t>> for Open<'t> {
    fn from(left: Remaining<'t>) -> Self {
        let lines = Side::BOTH.map(|side| left.open_lines(side).map(|line| line.index).collect());
        Self { left, lines }
    }
}

impl<'t> Deref for Open<'t> {
    type Target = Remaining<'t>;
    fn deref(&self) -> &Remaining<'t> {
        &self.left
    }
}

impl<'t> Open<'t> {
    pub(crate) fn new(table: &'t Table, dummy_last: bool) -> Self {
        Self::after(table, dummy_last, &[])
    }

    pub(crate) fn after(table: &'t Table, dummy_last: bool, steps: &[Flow]) -> Self {
        let mut left = Remaining::new(table, dummy_last);
        for step in steps {
            left.ship(step.cell);
        }
        left.into()
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.lines.iter().any(Vec::is_empty)
    }

    /// The indices of a side's open lines, rising.
    pub(crate) fn indices(&self, side: Side) -> &[usize] {
        &self.lines[side as usize]
    }

    /// Open rows, then open columns.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line> + Clone {
        Side::BOTH.into_iter().flat_map(|side| self.indices(side).iter().map(move |&index| side.line(index)))
    }

    pub(crate) fn cells_of(&self, line: Line) -> impl Iterator<Item = Cell> + Clone {
        self.indices(line.side.other()).iter().map(move |&other| line.cell(other))
    }

    /// In row order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.indices(Side::Source).iter().flat_map(|&row| self.cells_of(Side::Source.line(row)))
    }

    pub(crate) fn allowed_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.cells().filter(|&cell| self.table().allows(cell))
    }

    /// Ships all that the cell can take, and closes each line that reaches zero.
    pub(crate) fn ship(&mut self, cell: Cell) -> Flow {
        let held_back = self.holds_back();
        let flow = self.left.ship(cell);
        for line in [cell.source(), cell.destination()] {
            if self.remaining(line) == 0
                && let Ok(place) = self.indices(line.side).binary_search(&line.index)
            {
                self.lines[line.side as usize].remove(place);
            }
        }
        for dummy in self.left.table().dummies().filter(|&dummy| held_back && self.left.has_line(dummy)) {
            self.lines[dummy.side as usize].push(dummy.index);
        }
        flow
    }
}
