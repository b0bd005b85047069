//! A table made square, less what has been taken from each of its lines.

use std::sync::Arc;

use super::Zeros;
use crate::problem::{Cell, Int, Line, Side, Table};

#[derive(Clone)]
pub(crate) struct Square {
    pub(crate) table: Arc<Table>,
    /// What each row, and each column, has lost: the potentials u and v.
    taken: [Vec<Int>; 2],
}

/// Lines drawn across the table, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cover(pub(crate) Vec<Line>);

impl Cover {
    /// The lines through a cell: none, one or two.
    pub(crate) fn depth(&self, cell: Cell) -> usize {
        Side::BOTH.into_iter().filter(|&side| self.0.contains(&cell.line(side))).count()
    }

    /// Draws a line, or rubs it out.
    pub(crate) fn toggle(&mut self, line: Line) {
        match self.0.binary_search(&line) {
            Ok(at) => drop(self.0.remove(at)),
            Err(at) => self.0.insert(at, line),
        }
    }
}

impl Square {
    /// For a table with [unit amounts](Table::has_unit_amounts). Its one dummy line stands for as many as are needed.
    pub(crate) fn new(table: Arc<Table>) -> Self {
        let size = table.problem().rows().max(table.problem().columns());
        Self { table, taken: [vec![Int::ZERO; size], vec![Int::ZERO; size]] }
    }

    pub(crate) fn size(&self) -> usize {
        self.taken[0].len()
    }

    pub(crate) fn needs_preparing(&self) -> bool {
        self.table.has_dummy() || self.table.top_profit().is_some()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let size = self.size();
        (0..size * size).map(move |index| Cell::new(index / size, index % size))
    }

    pub(crate) fn taken(&self, line: Line) -> Int {
        self.taken[line.side as usize][line.index]
    }

    /// Scaled; `None` is M, which stays M.
    pub(crate) fn entry(&self, cell: Cell) -> Option<Int> {
        let cost = self.table.cost(cell);
        (cost.m == 0).then(|| cost.value - self.taken(cell.source()) - self.taken(cell.destination()))
    }

    pub(crate) fn minimum(&self, line: Line) -> Option<Int> {
        (0..self.size()).filter_map(|other| self.entry(line.cell(other))).min()
    }

    pub(crate) fn take(&mut self, line: Line, amount: Int) {
        self.taken[line.side as usize][line.index] += amount;
    }

    pub(crate) fn zeros(&self) -> Zeros {
        Zeros::new(self.size(), self.cells().map(|cell| self.entry(cell) == Some(Int::ZERO)).collect())
    }

    /// The first cell that holds the least uncovered entry, and that entry; `None` if only M is uncovered, or nothing.
    pub(crate) fn least_uncovered(&self, cover: &Cover) -> Option<(Cell, Int)> {
        let uncovered = self.cells().filter(|&cell| cover.depth(cell) == 0);
        uncovered.filter_map(|cell| Some((cell, self.entry(cell)?))).min_by_key(|&(_, entry)| entry)
    }

    /// Uncovered rows lose `least` and covered columns gain it, which leaves a cell under one line as it was.
    pub(crate) fn adjust(&mut self, cover: &Cover, least: Int) {
        for index in 0..self.size() {
            let [row, column] = Side::BOTH.map(|side| side.line(index));
            if !cover.0.contains(&row) {
                self.take(row, least);
            }
            if cover.0.contains(&column) {
                self.take(column, -least);
            }
        }
    }
}
