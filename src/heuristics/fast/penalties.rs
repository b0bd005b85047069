//! Vogel's lines, kept in order of penalty. A penalty changes only when one of its line's two cheapest cells closes.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::shortlist::{Shortlist, open_cells};
use super::{Remaining, TieRule, Tracker};
use crate::problem::{Cell, Line, ScaledCost, Side};

/// The penalty, then the line's lowest price unless the tie rule ignores it.
type Rank = (Reverse<ScaledCost>, ScaledCost, Line);

pub(super) struct Penalties {
    ties: TieRule,
    /// By node.
    shortlists: Vec<Shortlist>,
    ranks: Vec<Option<Rank>>,
    order: BTreeSet<Rank>,
}

impl Penalties {
    pub(super) fn start(left: &Remaining, ties: TieRule) -> Box<dyn Tracker> {
        let lines = left.table().rows() + left.table().columns();
        let (shortlists, ranks) = (vec![Shortlist::NEW; lines], vec![None; lines]);
        let mut penalties = Self { ties, shortlists, ranks, order: BTreeSet::new() };
        left.table().lines().for_each(|line| penalties.update(left, line));
        Box::new(penalties)
    }

    fn update(&mut self, left: &Remaining, line: Line) {
        let node = left.table().node(line);
        let shortlist = &mut self.shortlists[node];
        if let Some(rank) = self.ranks[node].take() {
            self.order.remove(&rank);
        }
        if !left.has_line(line) {
            *shortlist = Shortlist::NEW;
            return;
        }
        shortlist.mend(left, line, &|cell| left.table().cost(cell));
        let price = |nth| Some(left.table().cost(line.cell(shortlist.two_lowest().nth(nth)?)));
        let Some(lowest) = price(0) else { return };
        let penalty = price(1).map_or(ScaledCost::ZERO, |second| second - lowest);
        self.ranks[node] =
            Some((Reverse(penalty), if self.ties == TieRule::First { ScaledCost::ZERO } else { lowest }, line));
        self.order.extend(self.ranks[node]);
    }

    fn cheapest(&self, left: &Remaining, line: Line) -> Option<Cell> {
        Some(line.cell(self.shortlists[left.table().node(line)].lowest()?))
    }

    /// Among the cheapest cells of the lines with this penalty, the first that ships more than all before it.
    fn largest_shipment(&self, left: &Remaining, penalty: ScaledCost, standard: Cell) -> Option<Cell> {
        let mut tied: Vec<_> = self.order.iter().take_while(|rank| rank.0.0 == penalty).map(|r| (r.2, r.1)).collect();
        tied.sort_unstable();
        let largest = Side::BOTH.map(|side| left.open_lines(side).map(|line| left.remaining(line)).max());
        let (mut best, limit) = (standard, largest[0].min(largest[1])?);
        for (line, lowest) in tied {
            if left.remaining(line).min(limit) <= left.largest_shipment(best) {
                continue;
            }
            let mut offer = |cell| {
                if left.largest_shipment(cell) > left.largest_shipment(best) {
                    best = cell;
                }
            };
            if penalty == ScaledCost::ZERO {
                open_cells(left, line).filter(|&cell| left.table().cost(cell) == lowest).for_each(offer);
            } else {
                offer(self.cheapest(left, line)?);
            }
        }
        Some(best)
    }
}

impl Tracker for Penalties {
    fn next(&mut self, left: &Remaining) -> Option<Cell> {
        let &(Reverse(penalty), _, line) = self.order.first()?;
        let cell = self.cheapest(left, line)?;
        if self.ties == TieRule::LargestShipment { self.largest_shipment(left, penalty, cell) } else { Some(cell) }
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        for closed in [cell.source(), cell.destination()].into_iter().filter(|&line| !left.has_line(line)) {
            self.update(left, closed);
            for line in left.open_lines(closed.side.other()) {
                if self.shortlists[left.table().node(line)].two_lowest().any(|index| index == closed.index) {
                    self.update(left, line);
                }
            }
        }
    }
}
