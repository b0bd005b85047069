//! The best open cell of a table with a few long lines, by a kinetic tournament along each of them.
//!
//! Every shipment lowers a long line's amount, and so changes the score of each of its cells. Their order seldom
//! changes, though. Each match records how low the amount can fall before its result is in doubt, and is played again
//! only then, or once its winner has closed.

use super::ranking::{Compare, FORBIDDEN, Offer, Ranking, are_apart, wins_close};
use super::{Remaining, TieRule, Tracker};
use crate::heuristics::lowest::RELATIVE_ERROR;
use crate::problem::{Cell, Int, Lane, Line, Side};

/// The entrants of a match.
const FIELD: usize = 8;
/// Floats hold every whole number up to this one.
const EXACT_FLOATS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

#[derive(Clone, Copy)]
struct Match {
    /// The crossing line of the best cell; `None` if all are closed.
    winner: Option<u32>,
    /// The result holds while the long line has at least this amount.
    holds_to: f64,
}

const UNPLAYED: Match = Match { winner: None, holds_to: f64::INFINITY };

/// By round. The first round's entrants are cells, and the last round has one match.
type Rounds = Vec<Vec<Match>>;

struct Judge {
    ties: TieRule,
    reads_amounts: bool,
    approximate: fn(f64, f64, f64) -> f64,
    compare: Compare,
}

pub(super) struct Kinetic {
    judge: Judge,
    /// The open long lines, all of one side.
    lines: Vec<(Line, Rounds)>,
}

impl Kinetic {
    pub(super) fn start<'t, R: Ranking>(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        let reads_amounts = R::reads_amounts(ties);
        Box::new(Self::new(left, Judge { ties, reads_amounts, approximate: R::approximate, compare: R::compare }))
    }

    fn new(left: &Remaining, judge: Judge) -> Self {
        let [rows, columns] = left.open_counts();
        let side = if rows <= columns { Side::Source } else { Side::Destination };
        let (mut rounds, mut entrants) = (Rounds::new(), left.table().count(side.other()));
        while rounds.is_empty() || entrants > 1 {
            entrants = entrants.div_ceil(FIELD);
            rounds.push(vec![UNPLAYED; entrants]);
        }
        Self { judge, lines: left.open_lines(side).map(|line| (line, rounds.clone())).collect() }
    }
}

impl Judge {
    fn score(&self, left: &Remaining, Offer { cell, amounts: [a, b] }: &Offer) -> f64 {
        match left.table() {
            table if table.allows(*cell) => {
                (self.approximate)(table.approximate_cost(*cell), a.approximate(), b.approximate())
            }
            _ => FORBIDDEN,
        }
    }

    fn first_wins(&self, left: &Remaining, offers: &[Offer; 2]) -> bool {
        let (one, other) = (self.score(left, &offers[0]), self.score(left, &offers[1]));
        if are_apart(one, other) { one < other } else { wins_close(left.table(), self.compare, self.ties, one, offers) }
    }

    fn best(&self, left: &Remaining, cells: impl Iterator<Item = Cell>) -> Option<Cell> {
        let offers = cells.map(|cell| Offer::of(left, cell));
        let best = offers.reduce(|best, offer| if self.first_wins(left, &[offer, best]) { offer } else { best });
        best.map(|offer| offer.cell)
    }

    /// An amount of the long line down to which the first cell is sure to beat the second, as it does now.
    ///
    /// Two scores cross at most once until that amount passes one of the cells' other amounts. So within such a
    /// stretch, a cell that wins at both ends wins throughout.
    fn holds_to(&self, left: &Remaining, line: Line, cells: [Cell; 2]) -> f64 {
        let (mut offers, now) = (cells.map(|cell| Offer::of(left, cell)), left.remaining(line));
        let others = offers.map(|offer| offer.amounts[line.side.other() as usize]);
        if !self.reads_amounts || others[0] == others[1] {
            return 0.0;
        }
        let mut low = others.into_iter().filter(|&other| other < now).max().unwrap_or(Int::ONE);
        while low < now {
            offers.iter_mut().for_each(|offer| offer.amounts[line.side as usize] = low);
            if self.first_wins(left, &offers) {
                break;
            }
            low += (now - low + 1) >> 1;
        }
        let low = low.approximate();
        if low < EXACT_FLOATS { low } else { low * (1.0 + RELATIVE_ERROR) }
    }

    /// The result of a match in the last of these rounds, which is played again if it is in doubt.
    fn result(&self, left: &Remaining, line: Line, rounds: &mut [Vec<Match>], place: usize) -> Match {
        let is_open = |crossing: u32| left.has_line(line.side.other().line(crossing as usize));
        let Some((round, earlier)) = rounds.split_last_mut() else {
            return Match { winner: Some(place as u32).filter(|&crossing| is_open(crossing)), holds_to: 0.0 };
        };
        let known = round[place];
        if known.holds_to <= left.remaining(line).approximate() && known.winner.is_none_or(is_open) {
            return known;
        }
        let entrants = earlier.last().map_or(left.table().count(line.side.other()), Vec::len);
        let (mut field, mut holds_to) = ([None; FIELD], 0.0);
        for (cell, entrant) in field.iter_mut().zip(place * FIELD..entrants) {
            let result = self.result(left, line, earlier, entrant);
            *cell = result.winner.map(|crossing| line.cell(crossing as usize));
            holds_to = result.holds_to.max(holds_to);
        }
        let best = self.best(left, field.into_iter().flatten());
        for cells in field.into_iter().filter(|&cell| cell != best).filter_map(|cell| Some([best?, cell?])) {
            holds_to = self.holds_to(left, line, cells).max(holds_to);
        }
        round[place] = Match { winner: best.map(|cell| cell.line(line.side.other()).index as u32), holds_to };
        round[place]
    }
}

impl Tracker for Kinetic {
    fn next(&mut self, left: &Remaining) -> Option<Cell> {
        let winners = self
            .lines
            .iter_mut()
            .filter_map(|(line, rounds)| Some(line.cell(self.judge.result(left, *line, rounds, 0).winner? as usize)));
        self.judge.best(left, winners)
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        self.lines.retain(|&(line, _)| left.has_line(line));
        for (line, rounds) in &mut self.lines {
            let crossing = cell.line(line.side.other());
            if !left.has_line(crossing) {
                return;
            }
            let mut place = crossing.index;
            for round in rounds {
                place /= FIELD;
                round[place] = UNPLAYED;
            }
        }
    }
}
