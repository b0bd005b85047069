//! The amounts that remain on each line after some steps.

use crate::problem::{Cell, Flow, Int, Line, Number, Side, Table};

#[derive(Clone)]
pub(crate) struct Remaining<'t> {
    table: &'t Table,
    remaining: [Vec<Int>; 2],
    /// Whether "fill dummy cells last" still keeps the dummy lines out of sight.
    holds_back: bool,
    /// While the dummy is held back, no allowed cell before this one is open.
    first_allowed: Cell,
}

impl<'t> Remaining<'t> {
    pub(super) fn new(table: &'t Table, dummy_last: bool) -> Self {
        let remaining = Side::BOTH.map(|side| table.amounts(side).to_vec());
        let holds_back = dummy_last && table.has_dummy();
        let mut left = Self { table, remaining, holds_back, first_allowed: Cell::default() };
        left.release_dummy_if_needed();
        left
    }

    pub(crate) fn table(&self) -> &'t Table {
        self.table
    }

    pub(super) fn holds_back(&self) -> bool {
        self.holds_back
    }

    #[inline]
    pub(crate) fn has_line(&self, line: Line) -> bool {
        self.remaining(line) != 0 && !(self.holds_back && self.table.is_dummy_line(line))
    }

    pub(crate) fn has_cell(&self, cell: Cell) -> bool {
        self.has_line(cell.source()) && self.has_line(cell.destination())
    }

    pub(super) fn open_lines(&self, side: Side) -> impl Iterator<Item = Line> {
        side.lines(self.table.count(side)).filter(|&line| self.has_line(line))
    }

    /// Of rows and of columns.
    pub(super) fn open_counts(&self) -> [usize; 2] {
        Side::BOTH.map(|side| self.open_lines(side).count())
    }

    #[inline]
    pub(crate) fn remaining(&self, line: Line) -> Int {
        self.remaining[line.side as usize][line.index]
    }

    /// [`Self::remaining`] in the user's units.
    pub(crate) fn quantity(&self, line: Line) -> Number {
        self.table.quantity(self.remaining(line))
    }

    /// `min(a, b)`.
    pub(crate) fn largest_shipment(&self, cell: Cell) -> Int {
        self.remaining(cell.source()).min(self.remaining(cell.destination()))
    }

    /// Ships all that the cell can take.
    pub(super) fn ship(&mut self, cell: Cell) -> Flow {
        let amount = self.largest_shipment(cell);
        self.remaining[0][cell.row] -= amount;
        self.remaining[1][cell.column] -= amount;
        self.release_dummy_if_needed();
        Flow { cell, amount }
    }

    fn release_dummy_if_needed(&mut self) {
        while self.holds_back {
            let cell @ Cell { row, column } = self.first_allowed;
            if row == self.table.rows() {
                self.holds_back = false;
            } else if column == self.table.columns() || !self.has_line(cell.source()) {
                self.first_allowed = Cell::new(row + 1, 0);
            } else if self.has_line(cell.destination()) && self.table.allows(cell) {
                return;
            } else {
                self.first_allowed.column += 1;
            }
        }
    }
}
