//! Puts an exercise on a board: only what the student has found, and what the hints have given away.

use super::{Ask, Exercise, Goal, Move};
use crate::explain::{Board, Look, Slot, Window, hungarian};
use crate::notation;
use crate::problem::Side;
use crate::problem::checker::check_plan;
use crate::solve::given;
use crate::wording::names::potential_symbol;
use crate::wording::t;

impl Exercise {
    pub(crate) fn board(&self, window: Window) -> Board {
        let mut board = match &self.pairing {
            Some(pairing) => hungarian::paint::board(pairing.square(), &self.work.draft, window),
            None => Board::new(&self.work.draft, Some(&self.attempt.table), self.shape(), window),
        };
        self.paint(&mut board);
        board
    }

    pub(super) fn paint(&self, board: &mut Board) {
        match &self.pairing {
            Some(pairing) => pairing.paint(board),
            None if self.goal == Goal::Check => self.paint_plan(board),
            None => self.paint_attempt(board),
        }
    }

    /// The place that the question is about.
    pub(crate) fn subject(&self) -> Option<Slot> {
        match self.attempt.ask {
            Ask::Penalty(line) | Ask::Potential(line) => Some(Slot::Margin(line)),
            Ask::Amount(cell) | Ask::ReducedCost(cell) => Some(Slot::Route(cell)),
            _ => self.attempt.corners.first().copied().map(Slot::Route),
        }
    }

    fn paint_attempt(&self, board: &mut Board) {
        let (attempt, table) = (&self.attempt, &*self.attempt.table);
        board.show_flows(table, &attempt.flows);
        board.show_conversion(table);
        if attempt.is_building() {
            board.show_closed(&attempt.open());
            board.show_remainders(&attempt.open());
        }
        for line in table.lines() {
            let asked = (self.subject() == Some(Slot::Margin(line))).then(|| "?".to_owned());
            let written =
                |value| if attempt.is_building() { attempt.written_penalty(value) } else { notation::big_m(value) };
            if let Some(text) = attempt.known(line).map(written).or(asked) {
                board.write(Slot::Margin(line), text);
                let title = if attempt.is_building() { t!(penalty_short) } else { potential_symbol(line)[..1].into() };
                board.write(Slot::MarginTitle(line.side), title);
            }
        }
        if let Ask::Amount(cell) = attempt.ask {
            board.write(Slot::Route(cell), "?".to_owned());
        }
        self.paint_reduced_costs(board);
        self.subject().into_iter().for_each(|slot| board.mark(slot, Look::Chosen));
        board.show_loop(&attempt.corners, attempt.ask != Ask::Corner);
        if self.hint >= 2 {
            attempt.cells_to_search().into_iter().for_each(|cell| board.mark(Slot::Route(cell), Look::Tied));
            if attempt.ask == Ask::Cell || matches!(attempt.ask, Ask::Penalty(_)) && attempt.penalises_scores() {
                let highest_wins = attempt.setup.method.heuristic().is_some_and(|rule| rule.highest_wins());
                attempt.with_scoring(&mut |open, rule| board.show_scores(open, rule, highest_wins));
            }
        }
        if attempt.ask == Ask::Entering && self.hint >= 2 || attempt.ask == Ask::Nothing && attempt.setup.improve {
            board.show_reduced_costs(table, &attempt.basis().potentials(table), attempt.setup.reversed_sign);
        }
        if let Some(Move::Cell(cell)) = (self.hint >= 3).then(|| attempt.answer()) {
            board.mark(Slot::Route(cell), Look::Chosen);
        }
        if let Some(cell) = self.wrong_cell {
            board.mark(Slot::Route(cell), Look::Fault);
        }
    }

    /// The reduced costs that the student found stay until a cell enters.
    fn paint_reduced_costs(&self, board: &mut Board) {
        let attempt = &self.attempt;
        if !matches!(attempt.ask, Ask::ReducedCost(_) | Ask::Entering) {
            return;
        }
        for tile in board.tiles() {
            let Slot::Route(cell) = tile.slot else { continue };
            if attempt.priced.contains(&cell) {
                tile.note = notation::signed(&attempt.written_reduced_cost(cell));
            } else if attempt.ask == Ask::ReducedCost(cell) {
                tile.note = "?".to_owned();
            }
        }
        if let Ask::ReducedCost(cell) = attempt.ask
            && self.hint >= 2
        {
            Side::BOTH.into_iter().for_each(|side| board.mark(Slot::Margin(cell.line(side)), Look::Tied));
        }
    }

    fn paint_plan(&self, board: &mut Board) {
        let table = &*self.attempt.table;
        let (plan, unread) = given::read(table, &self.plan);
        table.cells().for_each(|cell| board.write(Slot::Route(cell), given::text(&self.plan, cell).to_owned()));
        let check = check_plan(table.problem(), &plan);
        let mut faults: Vec<Slot> = unread.iter().map(|(cell, _)| Slot::Route(*cell)).collect();
        faults.extend(check.forbidden.iter().map(|&route| Slot::Route(table.problem().cell(route))));
        for line in check.lines(table.problem()) {
            let slot = Slot::Amount(line.line);
            if !line.shipped.is_zero() {
                board.write(slot, notation::exact(&line.remainder()));
                board.mark(slot, Look::Spent);
            }
            faults.extend((!line.holds).then_some(slot));
        }
        if self.is_checked {
            faults.into_iter().for_each(|slot| board.mark(slot, Look::Fault));
            for part in given::dummy_part(table, &check).unwrap_or_default() {
                board.write(Slot::Route(part.cell), notation::exact(&part.amount));
            }
        }
    }
}
