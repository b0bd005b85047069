//! A line's open cells with the lowest keys, kept as the lines that cross it close.

use super::Remaining;
use crate::problem::{Cell, Line, ScaledCost};

/// A line first lists this many of its lowest cells, and twice as many each time they run out. Most lines close
/// before that, which saves sorting them whole.
const FIRST_LIST: usize = 16;

pub(super) type Key<'k> = &'k dyn Fn(Cell) -> ScaledCost;

#[derive(Clone)]
pub(super) struct Shortlist {
    /// The crossing lines, with the lowest and first at the end.
    crossings: Vec<u32>,
    /// How many it last asked for; zero once no open cell is left out.
    length: usize,
}

pub(super) fn open_cells(left: &Remaining, line: Line) -> impl Iterator<Item = Cell> {
    left.open_lines(line.side.other()).map(move |other| line.cell(other.index))
}

impl Shortlist {
    /// Lists nothing until it is first mended.
    pub(super) const NEW: Self = Self { crossings: Vec::new(), length: FIRST_LIST };

    /// The crossing lines of the two lowest cells, as of the last mending.
    pub(super) fn two_lowest(&self) -> impl Iterator<Item = usize> {
        self.crossings.iter().rev().take(2).map(|&crossing| crossing as usize)
    }

    pub(super) fn lowest(&self) -> Option<usize> {
        self.two_lowest().next()
    }

    /// Makes the two lowest cells open ones. The key must be the same each time.
    pub(super) fn mend(&mut self, left: &Remaining, line: Line, key: Key) {
        for from_end in 1..=2 {
            while let Some(place) = self.crossings.len().checked_sub(from_end)
                && !left.has_line(line.side.other().line(self.crossings[place] as usize))
            {
                self.crossings.remove(place);
            }
        }
        if self.crossings.len() < 2 && self.length > 0 {
            self.refill(left, line, key);
        }
    }

    fn refill(&mut self, left: &Remaining, line: Line, key: Key) {
        let keyed = |cell: Cell| (key(cell), cell.line(line.side.other()).index as u32);
        let mut cells: Vec<_> = open_cells(left, line).map(keyed).collect();
        if cells.len() > self.length {
            cells.select_nth_unstable(self.length);
            cells.truncate(self.length);
            self.length *= 2;
        } else {
            self.length = 0;
        }
        cells.sort_unstable();
        self.crossings = cells.iter().rev().map(|&(_, crossing)| crossing).collect();
    }
}
