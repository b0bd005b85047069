//! The north-west corner, which only ever moves south and east.

use super::{Remaining, TieRule, Tracker};
use crate::problem::{Cell, Side};

pub(super) struct Corner(Cell);

impl Corner {
    pub(super) fn start(_: &Remaining, _: TieRule) -> Box<dyn Tracker> {
        Box::new(Self(Cell::default()))
    }
}

impl Tracker for Corner {
    fn next(&mut self, left: &Remaining) -> Option<Cell> {
        let [row, column] = Side::BOTH.map(|side| {
            (self.0.line(side).index..left.table().count(side)).find(|&index| left.has_line(side.line(index)))
        });
        self.0 = Cell::new(row?, column?);
        Some(self.0)
    }

    fn shipped(&mut self, _: &Remaining, _: Cell) {}
}
