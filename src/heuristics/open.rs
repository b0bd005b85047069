//! What remains to ship after some steps.

use crate::problem::{Cell, Flow, Int, Line, Number, Side, Table};

#[derive(Clone)]
pub(crate) struct Open<'t> {
    table: &'t Table,
    remaining: [Vec<Int>; 2],
    lines: [Vec<usize>; 2],
    /// The dummy line, while "fill dummy cells last" keeps it out of sight.
    held_back: Option<Line>,
}

impl<'t> Open<'t> {
    pub(crate) fn new(table: &'t Table, dummy_last: bool) -> Self {
        let remaining = Side::BOTH.map(|side| table.amounts(side).to_vec());
        let held_back = table.dummy().filter(|_| dummy_last);
        let lines = Side::BOTH.map(|side| {
            let is_open = |&index: &usize| table.amounts(side)[index] > 0 && held_back != Some(side.line(index));
            (0..table.count(side)).filter(is_open).collect()
        });
        let mut open = Self { table, remaining, lines, held_back };
        open.release_dummy_if_needed();
        open
    }

    pub(crate) fn after(table: &'t Table, dummy_last: bool, steps: &[Flow]) -> Self {
        let mut open = Self::new(table, dummy_last);
        for step in steps {
            open.ship(step.cell);
        }
        open
    }

    pub(crate) fn table(&self) -> &'t Table {
        self.table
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

    pub(crate) fn has_line(&self, line: Line) -> bool {
        self.remaining(line) > 0 && self.held_back != Some(line)
    }

    pub(crate) fn has_cell(&self, cell: Cell) -> bool {
        self.has_line(cell.source()) && self.has_line(cell.destination())
    }

    pub(crate) fn cells_of(&self, line: Line) -> impl Iterator<Item = Cell> + Clone {
        self.indices(line.side.other()).iter().map(move |&other| line.cell(other))
    }

    /// In row order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.indices(Side::Source).iter().flat_map(|&row| self.cells_of(Side::Source.line(row)))
    }

    pub(crate) fn allowed_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.cells().filter(|&cell| self.table.allows(cell))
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
    pub(crate) fn capacity(&self, cell: Cell) -> Int {
        self.remaining(cell.source()).min(self.remaining(cell.destination()))
    }

    /// Ships all that the cell can take, and closes each line that reaches zero.
    pub(crate) fn ship(&mut self, cell: Cell) -> Flow {
        let amount = self.capacity(cell);
        for Line { side, index } in [cell.source(), cell.destination()] {
            let remaining = &mut self.remaining[side as usize][index];
            *remaining -= amount;
            if *remaining == 0
                && let Ok(place) = self.lines[side as usize].binary_search(&index)
            {
                self.lines[side as usize].remove(place);
            }
        }
        self.release_dummy_if_needed();
        Flow { cell, amount }
    }

    fn release_dummy_if_needed(&mut self) {
        if let Some(dummy) = self.held_back
            && self.allowed_cells().next().is_none()
        {
            self.lines[dummy.side as usize].push(dummy.index);
            self.held_back = None;
        }
    }
}
