//! Which moves are right.

use super::{Ask, Attempt, Move};
use crate::problem::{BigM, Cell, Line, Number, ScaledCost, Side};
use crate::simplex::Basis;
use crate::simplex::loop_through;

/// Why a move is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    TooMuch,
    TooLittle,
    /// A reduced cost is written under the other sign convention.
    OppositeSign,
    Closed(Line),
    /// The rule prefers another cell.
    NotBest,
    AlreadyBasic,
    ClosesLoop,
    NoGain,
    NotOptimal,
    EmptyCorner,
    OutOfLine,
    OffLoop,
    NotEmptied,
}

impl Attempt {
    /// The number asked for; `None` for the first potential, which is free.
    fn right_value(&self) -> Option<BigM> {
        match self.ask {
            Ask::Penalty(line) => self.penalty(line).map(|equation| equation.value),
            Ask::Amount(cell) => Some(self.table.quantity(self.open().largest_shipment(cell)).into()),
            Ask::Potential(line) => self.potential(line),
            Ask::ReducedCost(cell) => Some(self.written_reduced_cost(cell)),
            Ask::Theta => Some(self.table.quantity(self.bottleneck().0).into()),
            _ => None,
        }
    }

    /// Scores `t` are awkward fractions. A student who rounds two of them to hundredths is off by at most one hundredth,
    /// and is held closer only where the costs themselves are below 1.
    fn accepts(&self, given: &BigM, right: &BigM) -> bool {
        if !(matches!(self.ask, Ask::Penalty(_)) && self.penalises_scores()) {
            return given == right;
        }
        let largest = self.table.cells().map(|cell| self.cost(cell).value.abs()).max().unwrap_or(Number::ZERO);
        given.m == right.m && (&given.value - &right.value).abs() * Number::from(100) <= largest.min(Number::ONE)
    }

    /// The cells that the rule itself names, the one that the solver would take first.
    pub(super) fn best_cells(&self) -> Vec<Cell> {
        match self.ask {
            Ask::Cell => self.picks().iter().map(|pick| pick.cell).collect(),
            Ask::Epsilon => Basis::completion(&self.table, &self.flows),
            Ask::Entering => self.entering_ties(),
            Ask::Corner => match &self.whole_loop()[self.corners.len()..] {
                [first, .., last] if self.corners.len() == 1 => vec![*first, *last],
                rest => rest[..1].to_vec(),
            },
            Ask::Leaving => self.bottleneck().1,
            _ => Vec::new(),
        }
    }

    /// A right move.
    pub(super) fn answer(&self) -> Move {
        match self.ask.takes_number() {
            true => Move::Value(self.right_value().unwrap_or(Number::ZERO.into())),
            false => self.best_cells().first().map_or(Move::Optimal, |&cell| Move::Cell(cell)),
        }
    }

    /// What is wrong with a move that is heard, if anything.
    pub(super) fn slip(&self, played: &Move) -> Option<Slip> {
        match played {
            Move::Value(value) => {
                let right = self.right_value().filter(|right| !self.accepts(value, right))?;
                if matches!(self.ask, Ask::ReducedCost(_)) && *value == right.times(&(-1).into()) {
                    return Some(Slip::OppositeSign);
                }
                Some(if *value > right { Slip::TooMuch } else { Slip::TooLittle })
            }
            Move::Cell(_) if self.ask.takes_number() => None,
            Move::Cell(cell) if !self.best_cells().contains(cell) => self.cell_slip(*cell),
            Move::Optimal => (!self.improving().is_empty()).then_some(Slip::NotOptimal),
            _ => None,
        }
    }

    fn cell_slip(&self, cell: Cell) -> Option<Slip> {
        let is_basic = self.held(cell).is_some();
        Some(match self.ask {
            Ask::Cell => {
                let open = self.open();
                let closed = Side::BOTH.map(|side| cell.line(side)).into_iter().find(|&line| !open.has_line(line));
                closed.map(Slip::Closed).or((!self.is_forced()).then_some(Slip::NotBest))?
            }
            Ask::Epsilon | Ask::Entering if is_basic => Slip::AlreadyBasic,
            // The cheapest cell is only a custom: any that closes no loop completes the basis.
            Ask::Epsilon => loop_through(&self.table, &self.flows, cell).map(|_| Slip::ClosesLoop)?,
            Ask::Entering if self.reduced_cost(cell) < ScaledCost::ZERO => Slip::NotBest,
            Ask::Entering => Slip::NoGain,
            Ask::Corner if !is_basic => Slip::EmptyCorner,
            Ask::Corner if self.lines_ahead().iter().any(|&line| cell.line(line.side) == line) => Slip::OffLoop,
            Ask::Corner => Slip::OutOfLine,
            _ => Slip::NotEmptied,
        })
    }

    /// Where the loop's next corner lies: on either line of the entering cell, and then at a right angle each time.
    pub(super) fn lines_ahead(&self) -> Vec<Line> {
        match self.corners[..] {
            [.., before, last] => vec![if before.row == last.row { last.destination() } else { last.source() }],
            _ => Side::BOTH.map(|side| self.corners[0].line(side)).into(),
        }
    }
}
