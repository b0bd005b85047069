//! The centred rule and Vogel's rule on its scores. Each line's exact sums are kept, so a step moves every mean, but
//! only a little. A line therefore lists the cells that were lowest at its last full look, and a floor under the rest.
//! It is looked along again only once that floor has sunk to its best cells. The rule itself decides what floats cannot.

use super::rescan::Rescan;
use super::{Open, Remaining, TieRule, Tracker, preferred};
use crate::heuristics::Pick;
use crate::heuristics::centred::{self, Centred};
use crate::heuristics::estimate::{Estimate, centred_slack};
use crate::heuristics::scored_vogel::{self, ScoredVogel, admit};
use crate::problem::{Cell, Int, Lane, Line, Side};

const LISTED: usize = 12;
/// A sum of costs times amounts up to this size fits an [`Int`].
const LARGEST_SUM: f64 = 1e76;
/// The mean of a line with no allowed open cell. It puts the line's cells last.
const NO_MEAN: f64 = f64::NEG_INFINITY;

/// A cell's value here is its cost less the mean of the crossing line.
#[derive(Clone, Default)]
struct Tally {
    /// Over the allowed open cells: their weights, and their costs times those.
    weight: Int,
    weighted: Int,
    /// The size of its largest cost at the start.
    size: f64,
    /// Each listed cell's crossing node and cost.
    listed: Vec<(usize, f64)>,
    /// No other cell's value is lower.
    floor: f64,
}

pub(super) struct Means<'t> {
    open: Open<'t>,
    ties: TieRule,
    takes_penalties: bool,
    estimate: Estimate,
    /// By node.
    tallies: Vec<Tally>,
}

impl<'t> Means<'t> {
    pub(super) fn by_score(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        Self::start(left, ties, false).unwrap_or_else(|| Rescan::start(left, ties, &centred::RULE))
    }

    pub(super) fn by_penalty(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        Self::start(left, ties, true).unwrap_or_else(|| Rescan::start(left, ties, &scored_vogel::CENTRED))
    }

    /// `None` if the sums may not fit.
    fn start(left: &Remaining<'t>, ties: TieRule, takes_penalties: bool) -> Option<Box<dyn Tracker + 't>> {
        let (open, table) = (Open::from(left.clone()), left.table());
        let total = table.amounts(Side::Source).iter().sum::<Int>().approximate();
        let mut tallies = vec![Tally::default(); table.rows() + table.columns()];
        for cell in open.allowed_cells() {
            let (cost, size) = (table.cost(cell).value, table.approximate_cost(cell).abs());
            if size * total > LARGEST_SUM {
                return None;
            }
            for side in Side::BOTH {
                let tally = &mut tallies[table.node(cell.line(side))];
                tally.add(cost, open.remaining(cell.line(side.other())));
                tally.size = tally.size.max(size);
            }
        }
        let estimate = Estimate { offsets: tallies.iter().map(Tally::mean).collect(), slack: f64::INFINITY };
        Some(Box::new(Self { open, ties, takes_penalties, estimate, tallies }))
    }

    /// Narrows the slack once the largest costs have closed. The floors carry the old rounding, so they go with it.
    fn renew_slack(&mut self) {
        let [by_rows, by_columns] = Side::BOTH.map(|side| {
            let tally = |&index: &usize| &self.tallies[self.open.table().node(side.line(index))];
            self.open.indices(side).iter().map(tally).fold(1.0, |size, tally| tally.size.max(size))
        });
        let slack = centred_slack(by_rows.min(by_columns), self.tallies.len());
        if slack < self.estimate.slack / 16.0 {
            self.estimate.slack = slack;
            self.tallies.iter_mut().for_each(|tally| tally.floor = f64::NEG_INFINITY);
        }
    }

    /// The line's two lowest values. Only the first is sure unless the rule takes penalties.
    fn lows(&mut self, line: Line) -> [f64; 2] {
        let node = self.open.table().node(line);
        let lows = self.tallies[node].lows(&self.estimate.offsets);
        if lows[usize::from(self.takes_penalties)] <= self.tallies[node].floor {
            return lows;
        }
        self.list_anew(line);
        self.tallies[node].lows(&self.estimate.offsets)
    }

    fn list_anew(&mut self, line: Line) {
        let (table, means) = (self.open.table(), &self.estimate.offsets);
        let Tally { listed, floor, .. } = &mut self.tallies[table.node(line)];
        let value = |&(crossing, cost): &(usize, f64)| cost - means[crossing];
        listed.clear();
        *floor = f64::INFINITY;
        for cell in self.open.cells_of(line).filter(|&cell| table.allows(cell)) {
            let entry = (table.node(cell.line(line.side.other())), table.approximate_cost(cell));
            if value(&entry) < *floor {
                listed.insert(listed.partition_point(|other| value(other) <= value(&entry)), entry);
                if listed.len() > LISTED {
                    *floor = listed.pop().as_ref().map_or(*floor, value);
                }
            }
        }
    }

    fn lowest_scores(&mut self) -> Vec<Pick> {
        let rows: Vec<Line> = self.open.indices(Side::Source).iter().map(|&row| Side::Source.line(row)).collect();
        let lows: Vec<f64> = rows.iter().map(|&row| self.lows(row)[0] - self.estimate.offsets[row.index]).collect();
        let ceiling = lows.iter().fold(f64::MAX, |lowest, &low| lowest.min(low)) + self.estimate.slack;
        let (open, table) = (&self.open, self.open.table());
        let mut field = Vec::new();
        for (&row, _) in rows.iter().zip(lows).filter(|&(_, low)| low <= ceiling) {
            let may_win = |&cell: &Cell| table.allows(cell) && self.estimate.score(table, cell) <= ceiling;
            field.extend(open.cells_of(row).filter(may_win));
        }
        Centred::new(open).winners_among(field)
    }

    fn largest_penalties(&mut self) -> Vec<Pick> {
        let mut lows = vec![[f64::INFINITY; 2]; self.tallies.len()];
        for line in self.open.lines().collect::<Vec<_>>() {
            lows[self.open.table().node(line)] = self.lows(line);
        }
        ScoredVogel::centred(&self.open, self.estimate.clone()).winners(&lows)
    }
}

impl Tally {
    fn add(&mut self, cost: Int, weight: Int) {
        self.weight += weight;
        self.weighted += cost * weight;
    }

    fn mean(&self) -> f64 {
        if self.weight == 0 { NO_MEAN } else { self.weighted.approximate() / self.weight.approximate() }
    }

    fn lows(&self, means: &[f64]) -> [f64; 2] {
        let mut lows = [f64::INFINITY; 2];
        self.listed.iter().for_each(|&(crossing, cost)| admit(&mut lows, cost - means[crossing]));
        lows
    }
}

impl Tracker for Means<'_> {
    fn next(&mut self, _: &Remaining) -> Option<Cell> {
        self.renew_slack();
        let picks = if self.takes_penalties { self.largest_penalties() } else { self.lowest_scores() };
        preferred(&self.open, picks, self.ties)
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        let (table, amount) = (left.table(), self.open.ship(cell).amount);
        let (means, mut rises) = (&mut self.estimate.offsets, [0.0; 2]);
        for line in [cell.source(), cell.destination()] {
            let across = line.side.other();
            for cell in self.open.cells_of(line).filter(|&cell| table.allows(cell)) {
                let node = table.node(cell.line(across));
                self.tallies[node].add(table.cost(cell).value, -amount);
                let mean = self.tallies[node].mean();
                rises[across as usize] = (mean - means[node]).max(rises[across as usize]);
                means[node] = mean;
            }
            if !left.has_line(line) {
                means[table.node(line)] = NO_MEAN;
            }
        }
        for line in self.open.lines() {
            self.tallies[table.node(line)].floor -= rises[line.side.other() as usize];
        }
    }
}
