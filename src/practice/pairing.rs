//! The Hungarian method as the student works it. Any least cover is accepted, and the table goes on from that one.

use std::sync::Arc;

use super::Move;
use super::progress::Progress;
use crate::assignment::{Cover, Matching, Square, State, Style};
use crate::explain::hungarian::paint::{figure, pair, phrase, phrases};
use crate::explain::{Board, Look, Slot};
use crate::problem::{BigM, Cell, Int, Line, Side, Table};
use crate::simplex::Verdict;
use crate::solve::hungarian;
use crate::wording::t;

const STAGES: usize = 5;

/// The move that is awaited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Minimum(Line),
    /// Lines are drawn and rubbed out freely, until the student says that they are the fewest.
    Lines,
    /// The least uncovered entry.
    Adjustment,
    Pair,
    Nothing,
}

#[derive(Clone)]
pub(crate) struct Pairing {
    pub(crate) question: Question,
    state: State,
    sides: [Side; 2],
    /// The minima found so far on the side that is being reduced.
    minima: Vec<Option<Int>>,
    /// A smaller cover than the student's, while it is on show.
    smaller: Option<Cover>,
    pub(super) adjustments: usize,
}

impl Pairing {
    pub(super) fn new(table: Arc<Table>, style: Style) -> Self {
        let (state, sides) = (State::after(&Square::new(table), &[]), style.sides());
        let mut pairing =
            Self { question: Question::Lines, state, sides, minima: Vec::new(), smaller: None, adjustments: 0 };
        pairing.question = pairing.next_minimum(sides[0]);
        pairing
    }

    pub(crate) fn square(&self) -> &Square {
        &self.state.square
    }

    fn cover(&self) -> Cover {
        self.state.cover.clone().unwrap_or_default()
    }

    fn least_cover(&self) -> Cover {
        let zeros = self.square().zeros();
        Matching::largest(&zeros).cover(&zeros)
    }

    /// A complete set of independent zeros that has the student's boxes and this one, if there is any.
    fn completion(&self, more: Option<Cell>) -> Option<Matching> {
        let mut zeros = self.square().zeros();
        self.state.boxes.cells().chain(more).for_each(|cell| zeros.fix(cell));
        Some(Matching::largest(&zeros)).filter(Matching::is_complete)
    }

    /// The number that is asked for, scaled.
    fn value(&self) -> Option<Int> {
        match self.question {
            Question::Minimum(line) => self.square().minimum(line),
            _ => self.square().least_uncovered(&self.cover()).map(|(_, least)| least),
        }
    }

    /// A line of M alone has no minimum to ask for. Once a side's are all found, they are taken off.
    fn next_minimum(&mut self, side: Side) -> Question {
        while self.minima.len() < self.square().size() {
            let line = side.line(self.minima.len());
            if self.square().minimum(line).is_some() {
                return Question::Minimum(line);
            }
            self.minima.push(None);
        }
        for (index, least) in std::mem::take(&mut self.minima).into_iter().enumerate() {
            self.state.square.take(side.line(index), least.unwrap_or_default());
        }
        if side == self.sides[0] { self.next_minimum(self.sides[1]) } else { Question::Lines }
    }

    /// Whether the move answers what is asked, rightly or not. Any other is a stray tap, and no slip.
    pub(super) fn hears(&self, played: &Move) -> bool {
        match (self.question, played) {
            (Question::Nothing, _) => false,
            (Question::Pair, Move::Cell(cell)) => !self.state.boxes.has(*cell),
            (Question::Minimum(_) | Question::Adjustment, Move::Value(_)) => true,
            (Question::Lines, Move::Turn(_) | Move::Optimal) | (_, Move::Hint) => true,
            _ => false,
        }
    }

    /// Makes a move that is heard. The answer is what was right about it, or else why it is wrong.
    pub(super) fn play(&mut self, played: &Move) -> Result<Option<String>, String> {
        match (self.question, played) {
            (_, &Move::Turn(line)) => {
                self.state.cover.get_or_insert_default().toggle(line);
                Ok(None)
            }
            (_, &Move::Cell(cell)) => self.take_pair(cell).map(Some),
            (_, Move::Value(value)) => self.take_value(value).map(Some),
            _ => self.take_cover().map(Some),
        }
    }

    fn take_value(&mut self, given: &BigM) -> Result<String, String> {
        let (square, least) = (self.square().clone(), self.value().unwrap_or_default());
        let (shown, value) = (figure(&square, Some(least)), crate::notation::big_m(given));
        let is_right = given.finite() == Some(&square.table.money(least));
        match self.question {
            Question::Minimum(line) if is_right => {
                self.minima.push(Some(least));
                self.question = self.next_minimum(line.side);
                Ok(t!(pairing_minimum_right, line = phrase(&square, line), least = shown))
            }
            Question::Minimum(line) => Err(t!(pairing_minimum_wrong, line = phrase(&square, line), value = value)),
            _ if is_right => {
                let cover = self.state.cover.take().unwrap_or_default();
                self.state.square.adjust(&cover, least);
                (self.question, self.adjustments) = (Question::Lines, self.adjustments + 1);
                Ok(t!(pairing_adjusted, least = shown))
            }
            _ => Err(t!(pairing_adjustment_wrong, value = value)),
        }
    }

    fn take_cover(&mut self) -> Result<String, String> {
        let (square, cover, least) = (self.square().clone(), self.cover(), self.least_cover());
        let (count, size) = (cover.0.len(), square.size());
        if let Some(zero) = square.cells().find(|&cell| square.entry(cell) == Some(Int::ZERO) && cover.depth(cell) == 0)
        {
            return Err(t!(pairing_zero_uncovered, zero = pair(&square, zero)));
        }
        if count > least.0.len() {
            let reason = t!(pairing_too_many, count = count, least = least.0.len(), lines = phrases(&square, &least.0));
            self.smaller = Some(least);
            return Err(reason);
        }
        self.smaller = None;
        if count == size {
            (self.question, self.state.cover) = (Question::Pair, None);
            return Ok(t!(cover_enough, size = size));
        }
        self.question = if self.value().is_some() { Question::Adjustment } else { Question::Nothing };
        Ok(t!(pairing_cover_right, count = count, size = size))
    }

    fn take_pair(&mut self, cell: Cell) -> Result<String, String> {
        let (square, boxes) = (self.square(), &self.state.boxes);
        let named = pair(square, cell);
        if square.entry(cell) != Some(Int::ZERO) {
            return Err(t!(pairing_no_zero, pair = named));
        }
        if let Some(line) =
            Side::BOTH.map(|side| cell.line(side)).into_iter().find(|&line| boxes.box_in(line).is_some())
        {
            return Err(t!(pairing_line_taken, line = phrase(square, line)));
        }
        if self.completion(Some(cell)).is_none() {
            return Err(t!(pairing_dead_end, pair = named));
        }
        self.state.boxes.pair(cell);
        if self.state.boxes.is_complete() {
            self.question = Question::Nothing;
        }
        Ok(named + ".")
    }

    /// The checker's word on the student's own reductions and pairs.
    pub(super) fn verdict(&self) -> Verdict {
        hungarian::verdict(self.square(), &self.state.boxes.clone().completed(&self.square().zeros()))
    }

    pub(super) fn prompt(&self) -> String {
        match self.question {
            Question::Minimum(line) => t!(pairing_ask_minimum, line = phrase(self.square(), line)),
            Question::Lines => t!(pairing_ask_lines),
            Question::Adjustment => t!(pairing_ask_adjustment),
            Question::Pair | Question::Nothing => t!(pairing_ask_pair),
        }
    }

    /// The rule, then where to look, then the answer.
    pub(super) fn hint(&self, level: usize) -> String {
        let square = self.square();
        let next_pair = || self.completion(None)?.cells().find(|&cell| !self.state.boxes.has(cell));
        match (self.question, level) {
            (Question::Minimum(_), 1) => t!(reduce_why),
            (Question::Minimum(line), 2) => {
                let holder =
                    (0..square.size()).map(|other| line.cell(other)).find(|&cell| square.entry(cell) == self.value());
                t!(pairing_look_at, pair = holder.map(|cell| pair(square, cell)).unwrap_or_default())
            }
            (Question::Adjustment, 1) => t!(pairing_hint_adjustment),
            (Question::Adjustment, 2) => {
                let holder = square.least_uncovered(&self.cover());
                t!(pairing_look_at, pair = holder.map(|(cell, _)| pair(square, cell)).unwrap_or_default())
            }
            (Question::Minimum(_) | Question::Adjustment, _) => {
                t!(pairing_answer, answer = figure(square, self.value()))
            }
            (Question::Lines, 1) => t!(pairing_hint_lines),
            (Question::Lines, 2) => t!(pairing_hint_count, count = self.least_cover().0.len()),
            (Question::Lines, _) => t!(pairing_answer, answer = phrases(square, &self.least_cover().0)),
            (_, 1) => t!(pairing_hint_pair),
            (_, 2) => {
                t!(pairing_look_at, pair = next_pair().map(|cell| phrase(square, cell.source())).unwrap_or_default())
            }
            _ => t!(pairing_answer, answer = next_pair().map(|cell| pair(square, cell)).unwrap_or_default()),
        }
    }

    /// The stage also counts the slips of its kind.
    pub(super) fn progress(&self) -> Progress {
        let done = match self.question {
            Question::Minimum(line) => usize::from(line.side == Side::Destination),
            Question::Lines => 2,
            Question::Adjustment => 3,
            Question::Pair | Question::Nothing => 4,
        };
        Progress { words: Self::stages()[done].clone(), done, total: STAGES }
    }

    pub(super) fn stages() -> [String; STAGES] {
        [
            t!(reduce_rows_title),
            t!(reduce_columns_title),
            t!(cover_title),
            t!(pairing_stage_adjust),
            t!(pairing_stage_pairs),
        ]
    }

    pub(super) fn paint(&self, board: &mut Board) {
        if self.state.boxes.is_complete() {
            return board.show_pairs(self.square(), &self.state.boxes);
        }
        board.show_reduced_table(&self.state);
        if let Question::Minimum(line) = self.question {
            board.show_minima(self.square(), line.side, &self.minima);
            board.write(Slot::Amount(line), "?".to_owned());
            board.mark(Slot::Amount(line), Look::Chosen);
        }
        self.smaller.iter().flat_map(|cover| &cover.0).for_each(|&line| board.mark(Slot::Name(line), Look::Tied));
    }
}
