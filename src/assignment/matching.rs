//! Independent zeros, which are those with no row or column in common, and the fewest lines that cover all zeros.

use super::Cover;
use crate::problem::{Cell, Line, Side};

/// Where a square table has its zeros.
#[derive(Clone)]
pub(crate) struct Zeros {
    size: usize,
    /// In row order.
    is_zero: Vec<bool>,
}

impl Zeros {
    pub(crate) fn new(size: usize, is_zero: Vec<bool>) -> Self {
        Self { size, is_zero }
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn has(&self, cell: Cell) -> bool {
        self.is_zero[cell.row * self.size + cell.column]
    }

    pub(crate) fn of(&self, line: Line) -> impl Iterator<Item = Cell> {
        (0..self.size).map(move |other| line.cell(other)).filter(|&cell| self.has(cell))
    }

    /// Leaves a pair as the only zero of its row and of its column, so that any complete matching has it.
    pub(crate) fn fix(&mut self, pair: Cell) {
        for other in 0..self.size {
            self.is_zero[pair.row * self.size + other] &= other == pair.column;
            self.is_zero[other * self.size + pair.column] &= other == pair.row;
        }
    }
}

/// For each row the column of its box, and for each column the row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matching([Vec<Option<usize>>; 2]);

impl Matching {
    pub(crate) fn new(size: usize) -> Self {
        Self([vec![None; size], vec![None; size]])
    }

    /// As many independent zeros as there can be.
    pub(crate) fn largest(zeros: &Zeros) -> Self {
        Self::new(zeros.size()).completed(zeros)
    }

    /// Drops the boxes that are no zeros, and then gains all that it can.
    pub(crate) fn completed(mut self, zeros: &Zeros) -> Self {
        let lost: Vec<Cell> = self.cells().filter(|&cell| !zeros.has(cell)).collect();
        lost.into_iter().for_each(|cell| self.unpair(cell));
        while let Some(path) = self.augmenting_path(zeros) {
            self.augment(&path);
        }
        self
    }

    pub(crate) fn box_in(&self, line: Line) -> Option<Cell> {
        self.0[line.side as usize][line.index].map(|other| line.cell(other))
    }

    /// In row order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        Side::Source.lines(self.0[0].len()).filter_map(|row| self.box_in(row))
    }

    pub(crate) fn has(&self, cell: Cell) -> bool {
        self.box_in(cell.source()) == Some(cell)
    }

    pub(crate) fn is_free(&self, cell: Cell) -> bool {
        Side::BOTH.into_iter().all(|side| self.box_in(cell.line(side)).is_none())
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.0[0].iter().all(Option::is_some)
    }

    pub(crate) fn pair(&mut self, cell: Cell) {
        (self.0[0][cell.row], self.0[1][cell.column]) = (Some(cell.column), Some(cell.row));
    }

    pub(crate) fn unpair(&mut self, cell: Cell) {
        (self.0[0][cell.row], self.0[1][cell.column]) = (None, None);
    }

    /// Boxes the path's first zero and every second one after it, in place of the boxes between them.
    pub(super) fn augment(&mut self, path: &[Cell]) {
        path.iter().step_by(2).for_each(|&cell| self.pair(cell));
    }

    /// The rows with no box, then each column with a zero in a ticked row, and each row with a box in a ticked column.
    /// A line comes with the zero that led to it.
    pub(super) fn ticks(&self, zeros: &Zeros) -> Vec<(Line, Option<Cell>)> {
        let rows = Side::Source.lines(zeros.size()).filter(|&row| self.box_in(row).is_none());
        let mut ticks: Vec<(Line, Option<Cell>)> = rows.map(|row| (row, None)).collect();
        let (mut is_ticked, mut next) = (vec![false; zeros.size()], 0);
        while let Some(&(line, _)) = ticks.get(next) {
            next += 1;
            if line.side == Side::Destination {
                ticks.extend(self.box_in(line).map(|cell| (cell.source(), Some(cell))));
                continue;
            }
            for zero in zeros.of(line) {
                if !std::mem::replace(&mut is_ticked[zero.column], true) {
                    ticks.push((zero.destination(), Some(zero)));
                }
            }
        }
        ticks
    }

    /// Zeros from a row with no box to a column with none, unboxed and boxed by turns. The ticks trace one if any exists.
    pub(super) fn augmenting_path(&self, zeros: &Zeros) -> Option<Vec<Cell>> {
        let ticks = self.ticks(zeros);
        let (mut line, _) =
            *ticks.iter().find(|(line, _)| line.side == Side::Destination && self.box_in(*line).is_none())?;
        let mut path = Vec::new();
        while let Some(&(_, Some(zero))) = ticks.iter().find(|(ticked, _)| *ticked == line) {
            path.push(zero);
            line = zero.line(line.side.other());
        }
        path.reverse();
        Some(path)
    }

    /// The unticked rows and the ticked columns. If the matching is a largest one, each holds one box, so no fewer
    /// lines could do: that is König's theorem.
    pub(crate) fn cover(&self, zeros: &Zeros) -> Cover {
        let ticks = self.ticks(zeros);
        let is_drawn = |line: &Line| ticks.iter().any(|(ticked, _)| ticked == line) == (line.side == Side::Destination);
        Cover(Side::BOTH.into_iter().flat_map(|side| side.lines(zeros.size())).filter(is_drawn).collect())
    }
}
