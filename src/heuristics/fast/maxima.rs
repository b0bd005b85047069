//! Russell's rule. As lines close, ū and v̄ can only fall, so no cell's rank ever improves. A line's best rank from an
//! earlier step is therefore a bound, and only the line with the best bound needs another look.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortlist::{Shortlist, open_cells};
use super::{Remaining, TieRule, Tracker};
use crate::problem::{Cell, Int, Line, ScaledCost, Side};

/// The score, then what the tie rule prefers, then row order.
type Rank = (ScaledCost, Int, Cell);

/// Above every score of an allowed cell.
const FORBIDDEN: ScaledCost = ScaledCost::M;

pub(super) struct Maxima {
    ties: TieRule,
    /// By node: the dearest open cells, and the cost of the first.
    dearest: Vec<Shortlist>,
    largest: Vec<ScaledCost>,
    /// The side with more lines, as those are the shorter ones to look along.
    side: Side,
    /// One for each line of that side.
    bounds: BinaryHeap<Reverse<Rank>>,
}

impl Maxima {
    pub(super) fn start<'t>(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        let (rows, columns) = (left.table().rows(), left.table().columns());
        let mut maxima = Self {
            ties,
            dearest: vec![Shortlist::NEW; rows + columns],
            largest: vec![ScaledCost::ZERO; rows + columns],
            side: if rows >= columns { Side::Source } else { Side::Destination },
            bounds: BinaryHeap::new(),
        };
        Side::BOTH.into_iter().flat_map(|side| left.open_lines(side)).for_each(|line| maxima.update(left, line));
        left.open_lines(maxima.side).for_each(|line| maxima.enter(left, line));
        Box::new(maxima)
    }

    fn update(&mut self, left: &Remaining, line: Line) {
        let (table, node) = (left.table(), left.table().node(line));
        self.dearest[node].mend(left, line, &|cell| -table.cost(cell));
        if let Some(crossing) = self.dearest[node].lowest() {
            self.largest[node] = table.cost(line.cell(crossing));
        }
    }

    #[inline]
    fn score(&self, left: &Remaining, cell: Cell) -> ScaledCost {
        match left.table().cost(cell) {
            cost if cost.m == 0 => cost - self.largest[cell.row] - self.largest[left.table().rows() + cell.column],
            _ => FORBIDDEN,
        }
    }

    fn rank(&self, left: &Remaining, cell: Cell) -> Rank {
        let preference = match self.ties {
            TieRule::Standard | TieRule::First => Int::ZERO,
            TieRule::Cheapest => left.table().cost(cell).value,
            TieRule::LargestShipment => -left.largest_shipment(cell),
        };
        (self.score(left, cell), preference, cell)
    }

    fn enter(&mut self, left: &Remaining, line: Line) {
        let mut best: Option<Rank> = None;
        for cell in open_cells(left, line) {
            if best.as_ref().is_none_or(|best| self.score(left, cell) <= best.0 && self.rank(left, cell) < *best) {
                best = Some(self.rank(left, cell));
            }
        }
        self.bounds.extend(best.map(Reverse));
    }
}

impl Tracker for Maxima {
    fn next(&mut self, left: &Remaining) -> Option<Cell> {
        loop {
            let &Reverse(bound @ (.., cell)) = self.bounds.peek()?;
            if left.has_cell(cell) && self.rank(left, cell) == bound {
                return Some(cell);
            }
            self.bounds.pop();
            if left.has_line(cell.line(self.side)) {
                self.enter(left, cell.line(self.side));
            }
        }
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        for closed in [cell.source(), cell.destination()].into_iter().filter(|&line| !left.has_line(line)) {
            for line in left.open_lines(closed.side.other()) {
                if self.dearest[left.table().node(line)].lowest() == Some(closed.index) {
                    self.update(left, line);
                }
            }
        }
    }
}
