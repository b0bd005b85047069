//! Vogel's lines, kept in order of penalty. A penalty changes only when one of its line's two cheapest cells closes.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Remaining, TieRule, Tracker};
use crate::problem::{Cell, Line, ScaledCost, Side};

/// A line first lists this many of its cheapest cells, and twice as many each time they run out. Most lines close
/// before that, which saves sorting them whole.
const FIRST_LIST: usize = 16;

/// The penalty, then the line's lowest price unless the tie rule ignores it.
type Rank = (Reverse<ScaledCost>, ScaledCost, Line);

#[derive(Default)]
struct Shortlist {
    /// The crossing lines, with the cheapest and first at the end. The last two are open.
    crossings: Vec<u32>,
    /// How many it last asked for; zero once no open cell is left out.
    length: usize,
    rank: Option<Rank>,
}

pub(super) struct Penalties {
    ties: TieRule,
    /// By node.
    shortlists: Vec<Shortlist>,
    order: BTreeSet<Rank>,
}

fn open_cells(left: &Remaining, line: Line) -> impl Iterator<Item = Cell> {
    left.open_lines(line.side.other()).map(move |other| line.cell(other.index))
}

impl Shortlist {
    fn two_cheapest(&self) -> impl Iterator<Item = usize> {
        self.crossings.iter().rev().take(2).map(|&crossing| crossing as usize)
    }

    fn drop_closed(&mut self, left: &Remaining, line: Line) {
        for from_end in 1..=2 {
            while let Some(place) = self.crossings.len().checked_sub(from_end)
                && !left.has_line(line.side.other().line(self.crossings[place] as usize))
            {
                self.crossings.remove(place);
            }
        }
        if self.crossings.len() < 2 && self.length > 0 {
            self.refill(left, line);
        }
    }

    fn refill(&mut self, left: &Remaining, line: Line) {
        let priced = |cell: Cell| (left.table().cost(cell), cell.line(line.side.other()).index as u32);
        let mut cells: Vec<_> = open_cells(left, line).map(priced).collect();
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

impl Penalties {
    pub(super) fn start(left: &Remaining, ties: TieRule) -> Box<dyn Tracker> {
        let shortlists = left.table().lines().map(|_| Shortlist { length: FIRST_LIST, ..Shortlist::default() });
        let mut penalties = Self { ties, shortlists: shortlists.collect(), order: BTreeSet::new() };
        left.table().lines().for_each(|line| penalties.update(left, line));
        Box::new(penalties)
    }

    fn update(&mut self, left: &Remaining, line: Line) {
        let shortlist = &mut self.shortlists[left.table().node(line)];
        if let Some(rank) = shortlist.rank.take() {
            self.order.remove(&rank);
        }
        if !left.has_line(line) {
            *shortlist = Shortlist::default();
            return;
        }
        shortlist.drop_closed(left, line);
        let price = |nth| Some(left.table().cost(line.cell(shortlist.two_cheapest().nth(nth)?)));
        let Some(lowest) = price(0) else { return };
        let penalty = price(1).map_or(ScaledCost::ZERO, |second| second - lowest);
        shortlist.rank =
            Some((Reverse(penalty), if self.ties == TieRule::First { ScaledCost::ZERO } else { lowest }, line));
        self.order.extend(shortlist.rank);
    }

    fn cheapest(&self, left: &Remaining, line: Line) -> Option<Cell> {
        Some(line.cell(self.shortlists[left.table().node(line)].two_cheapest().next()?))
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
                if self.shortlists[left.table().node(line)].two_cheapest().any(|index| index == closed.index) {
                    self.update(left, line);
                }
            }
        }
    }
}
