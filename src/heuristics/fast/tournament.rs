//! The best open cell, kept by a knock-out tournament. Each square of cells has a winner, each square of those squares
//! has one, and so on up to the whole table. A shipment replays only the squares that its row and column cross.

use std::marker::PhantomData;
use std::ops::Range;

use super::ranking::{FORBIDDEN, Offer, Ranking, are_apart, wins_close};
use super::{Remaining, TieRule, Tracker};
use crate::problem::{Cell, Lane, Line, Side};

/// The side of a square. If every square along a line loses its winner, the replay costs this many looks a cell.
const SQUARE: usize = 8;

const CLOSED: f64 = f64::INFINITY;

#[derive(Clone, Copy)]
struct Entrant {
    /// Approximate, or [`FORBIDDEN`] or [`CLOSED`].
    score: f64,
    cell: Cell,
}

const NOBODY: Entrant = Entrant { score: CLOSED, cell: Cell::new(usize::MAX, usize::MAX) };

struct Round {
    /// The rows and columns of entrants: cells in the first round, and the last round's squares after that.
    entrants: [usize; 2],
    /// By square, row by row.
    winners: Vec<Entrant>,
}

pub(super) struct Tournament<R> {
    ties: TieRule,
    /// What remains on each line, and zero if it is not open.
    amounts: [Vec<f64>; 2],
    rounds: Vec<Round>,
    ranking: PhantomData<R>,
}

impl Round {
    fn squares(&self) -> [usize; 2] {
        self.entrants.map(|count| count.div_ceil(SQUARE))
    }

    fn place(&self, square: Cell) -> usize {
        square.row * self.squares()[1] + square.column
    }

    fn members(&self, square: Cell) -> [Range<usize>; 2] {
        Side::BOTH.map(|side| {
            let start = square.line(side).index * SQUARE;
            start..self.entrants[side as usize].min(start + SQUARE)
        })
    }
}

fn amount(left: &Remaining, line: Line) -> f64 {
    if left.has_line(line) { left.remaining(line).approximate() } else { 0.0 }
}

impl<R: Ranking> Tournament<R> {
    pub(super) fn start(left: &Remaining, ties: TieRule) -> Box<dyn Tracker> {
        let mut entrants = Side::BOTH.map(|side| left.table().count(side));
        let amounts = Side::BOTH.map(|side| side.lines(entrants[side as usize]).map(|l| amount(left, l)).collect());
        let mut tournament = Self { ties, amounts, rounds: Vec::new(), ranking: PhantomData };
        loop {
            let mut round = Round { entrants, winners: Vec::new() };
            entrants = round.squares();
            for square in (0..entrants[0]).flat_map(|row| (0..entrants[1]).map(move |column| Cell::new(row, column))) {
                round.winners.push(tournament.play(left, tournament.rounds.len(), round.members(square), NOBODY));
            }
            tournament.rounds.push(round);
            if entrants == [1, 1] {
                return Box::new(tournament);
            }
        }
    }

    /// The best of `winner` and some entrants of a round.
    fn play(&self, left: &Remaining, round: usize, [rows, columns]: [Range<usize>; 2], mut winner: Entrant) -> Entrant {
        let before = round.checked_sub(1).map(|before| &self.rounds[before]);
        for row in rows.filter(|&row| round > 0 || self.amounts[0][row] != 0.0) {
            for place in columns.clone().map(|column| Cell::new(row, column)) {
                let entrant = match before {
                    Some(before) => before.winners[before.place(place)],
                    None => Entrant { score: self.score(left, place), cell: place },
                };
                if entrant.score != CLOSED && self.beats(left, entrant, winner) {
                    winner = entrant;
                }
            }
        }
        winner
    }

    #[inline]
    fn score(&self, left: &Remaining, cell: Cell) -> f64 {
        let (a, b) = (self.amounts[0][cell.row], self.amounts[1][cell.column]);
        match left.table() {
            _ if b == 0.0 => CLOSED,
            table if table.allows(cell) => R::approximate(table.approximate_cost(cell), a, b),
            _ => FORBIDDEN,
        }
    }

    #[inline]
    fn beats(&self, left: &Remaining, one: Entrant, other: Entrant) -> bool {
        if are_apart(one.score, other.score) {
            return one.score < other.score;
        }
        wins_close(left.table(), R::compare, self.ties, one.score, &[one, other].map(|each| Offer::of(left, each.cell)))
    }

    /// Mends the squares of a round that one line of its entrants crosses. `changed` holds the table's changed lines.
    fn replay(&mut self, left: &Remaining, round: usize, entrants: Line, changed: &[Line], is_open: bool) {
        let (side, squares) = (entrants.side, self.rounds[round].squares());
        for square in (0..squares[side.other() as usize]).map(|other| side.line(entrants.index / SQUARE).cell(other)) {
            let (place, mut members) = (self.rounds[round].place(square), self.rounds[round].members(square));
            let winner = self.rounds[round].winners[place];
            if changed.iter().any(|&line| winner.cell.line(line.side) == line) {
                self.rounds[round].winners[place] = self.play(left, round, members, NOBODY);
            } else if is_open && winner.score != CLOSED {
                members[side as usize] = entrants.index..entrants.index + 1;
                self.rounds[round].winners[place] = self.play(left, round, members, winner);
            }
        }
    }
}

impl<R: Ranking> Tracker for Tournament<R> {
    fn next(&mut self, _: &Remaining) -> Option<Cell> {
        Some(self.rounds.last()?.winners[0]).filter(|winner| winner.score != CLOSED).map(|winner| winner.cell)
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        let mut changed = vec![cell.source(), cell.destination()];
        changed.iter().for_each(|&line| self.amounts[line.side as usize][line.index] = amount(left, line));
        changed.retain(|&line| R::reads_amounts(self.ties) || !left.has_line(line));
        for round in 0..self.rounds.len() {
            for &line in &changed {
                let entrants = line.side.line(line.index / SQUARE.pow(round as u32));
                self.replay(left, round, entrants, &changed, left.has_line(line));
            }
        }
    }
}
