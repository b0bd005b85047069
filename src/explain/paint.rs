//! Puts a frame on a board: shipments, scores, penalties, potentials and loops.

use super::{Board, Frame, Look, Run, Slot, Stage};
use crate::heuristics::{Open, Scoring};
use crate::notation;
use crate::problem::{BigM, Cell, Flow, Line, Number, PlaceField, ScaledCost, Side, Table};
use crate::simplex::{Potentials, ShadowPrices, Verdict};
use crate::solve::unit_value;
use crate::wording::names::{maximises, potential_symbol, shipment};
use crate::wording::t;

/// Vogel's earlier penalties stay in the margin, as in books, while there are at most this many.
const LONGEST_TRAIL: usize = 6;

impl Run {
    /// Whether some frame writes in the margins. They keep their room throughout, so the tableau stands still.
    pub(crate) fn has_margins(&self) -> bool {
        let mut has_margins = self.conclusion().is_some();
        if let Some(step) = self.steps().len().checked_sub(1) {
            self.with_scoring(step, &mut |open, scoring| {
                has_margins |= open.lines().any(|line| scoring.margin(line).is_some());
            });
        }
        has_margins
    }

    pub(crate) fn paint(&self, frame: Frame, board: &mut Board) {
        if let Some(lesson) = self.lesson() {
            return lesson.paint(frame, board);
        }
        let table = &*self.table;
        board.show_flows(table, &self.flows(frame));
        if frame < Frame::Proof {
            board.show_conversion(table);
        }
        match frame {
            Frame::Start | Frame::Lesson(_) | Frame::Finished => {}
            Frame::Ship(step) => self.paint_shipment(step, board),
            Frame::Completion => {
                let zeros = self.flows(frame).into_iter().filter(|flow| flow.amount == 0);
                zeros.for_each(|flow| board.mark(Slot::Route(flow.cell), Look::Chosen));
            }
            Frame::Pivot(round, stage) => self.paint_pivot(round, stage, board),
            Frame::Proof => {
                self.optimum().into_iter().for_each(|optimum| self.paint_proof(optimum.shadow_prices(), board))
            }
            Frame::Alternative => {
                let alternative = self.conclusion().and_then(|conclusion| conclusion.alternative.as_ref());
                alternative.into_iter().for_each(|alternative| board.show_loop(&alternative.corners, true));
            }
        }
        if let Some(Verdict::NoPlan(cut)) = self.any_conclusion().map(|conclusion| &conclusion.verdict) {
            for line in cut.strict.items.iter().map(|&place| Line::from_node(place, table.problem().rows())) {
                [Slot::Name(line), Slot::Amount(line)].into_iter().for_each(|slot| board.mark(slot, Look::Fault));
            }
        }
    }

    fn paint_shipment(&self, step: usize, board: &mut Board) {
        let cell = self.steps()[step].cell;
        let mut open = self.open_before(step);
        board.show_closed(&open);
        self.with_scoring(step, &mut |open, scoring| {
            board.show_scores(open, scoring, self.highest_wins());
            board.show_margins(open, scoring);
        });
        if step <= LONGEST_TRAIL && board.shape.has_margins {
            (0..step).for_each(|earlier| self.with_scoring(earlier, &mut |open, rule| board.show_trail(open, rule)));
        }
        for pick in self.ties(step) {
            board.mark(Slot::Route(pick.cell), if pick.cell == cell { Look::Chosen } else { Look::Tied });
            if let Some(line) = pick.line {
                board.mark(Slot::Margin(line), if pick.cell == cell { Look::Chosen } else { Look::Tied });
            }
        }
        [Look::Chosen, Look::Fresh].into_iter().for_each(|look| board.mark(Slot::Route(cell), look));
        open.ship(cell);
        board.show_remainders(&open);
    }

    fn paint_pivot(&self, round: usize, stage: Stage, board: &mut Board) {
        let Some(basis) = self.basis(round) else { return };
        let potentials = basis.potentials(&self.table);
        if stage < Stage::Shift && !self.setup.stepping_stone {
            board.show_potentials(&|line| self.table.unscaled(potentials.of(line)));
        }
        if matches!(stage, Stage::ReducedCosts | Stage::Entering) {
            board.show_reduced_costs(&self.table, &potentials, self.setup.reversed_sign);
        }
        let Some(pivot) = self.pivot(round).filter(|_| stage >= Stage::Entering) else { return };
        board.mark(Slot::Route(pivot.entering()), Look::Chosen);
        if stage == Stage::Entering {
            let others = self.entering_ties(round).into_iter().filter(|&cell| cell != pivot.entering());
            others.for_each(|cell| board.mark(Slot::Route(cell), Look::Tied));
        } else {
            board.show_loop(&pivot.corners, true);
            board.mark(Slot::Route(pivot.leaving), Look::Leaving);
            if stage == Stage::Loop && !pivot.by_blands_rule {
                let others = basis.bottleneck(&pivot.corners).1.into_iter().filter(|&cell| cell != pivot.leaving);
                others.for_each(|cell| board.mark(Slot::Route(cell), Look::Tied));
            }
        }
    }

    fn paint_proof(&self, proof: &ShadowPrices, board: &mut Board) {
        let table = &*self.table;
        let potential = |line| if table.is_dummy_line(line) { Number::ZERO } else { proof.potential(line).clone() };
        board.show_potentials(&|line| potential(line).into());
        for tile in board.tiles().filter(|tile| tile.main.is_empty() && (tile.spot.is_some() || table.has_prices())) {
            let Slot::Route(cell) = tile.slot else { continue };
            let Some(cost) = unit_value(table, cell).finite().cloned() else { continue };
            let reduced = cost - potential(cell.source()) - potential(cell.destination());
            tile.note = notation::signed(&if self.setup.reversed_sign { -&reduced } else { reduced }.into());
        }
    }
}

impl Board {
    pub(crate) fn show_flows(&mut self, table: &Table, flows: &[Flow]) {
        for flow in flows {
            if let Some(tile) = self.tile(Slot::Route(flow.cell)) {
                tile.main = shipment(table, flow.amount);
            }
        }
    }

    /// The costs that the methods work on, where they are not the figures given: profits, or costs at the source.
    pub(crate) fn show_conversion(&mut self, table: &Table) {
        let has_source_costs = table.has_prices() && table.problem().uses(PlaceField::SourceCost);
        for tile in self.tiles().filter(|tile| !tile.is(Look::Forbidden)) {
            let Slot::Route(cell) = tile.slot else { continue };
            let is_converted =
                if table.is_dummy(cell) { table.lift(cell) != 0 } else { maximises(table) || has_source_costs };
            if is_converted {
                tile.converted = notation::big_m(&table.unscaled(table.cost(cell)));
            }
        }
    }

    pub(crate) fn show_closed(&mut self, open: &Open) {
        for tile in self.tiles() {
            let mut lines = Side::BOTH.into_iter().filter_map(|side| tile.slot.line(side));
            if lines.any(|line| !open.has_line(line)) {
                tile.looks.push(Look::Closed);
            }
        }
    }

    pub(crate) fn show_remainders(&mut self, open: &Open) {
        for tile in self.tiles() {
            if let Slot::Amount(line) = tile.slot
                && open.remaining(line) != open.table().amounts(line.side)[line.index]
            {
                tile.main = notation::exact(&open.quantity(line));
                tile.looks.push(Look::Spent);
            }
        }
    }

    /// Shades by rank, so that one huge score does not flatten the rest.
    pub(crate) fn show_scores(&mut self, open: &Open, scoring: &dyn Scoring, highest_wins: bool) {
        let mut scored: Vec<(BigM, &mut super::Tile)> = Vec::new();
        for tile in self.tiles() {
            if let Slot::Route(cell) = tile.slot
                && open.has_cell(cell)
                && let Some(score) = scoring.score(cell)
            {
                tile.note = notation::score(&score);
                scored.push((score, tile));
            }
        }
        let scores: Vec<BigM> = scored.iter().map(|(score, _)| score.clone()).collect();
        let order = super::shipments::ranking(&scores, highest_wins);
        let mut rank = 0;
        for (slot, &index) in order.iter().enumerate() {
            rank = if scores[index] == scores[order[rank]] { rank } else { slot };
            let share = 100 * (order.len() - rank) / order.len();
            scored[index].1.heat = (share * share / 100) as u8;
        }
    }

    fn show_margins(&mut self, open: &Open, scoring: &dyn Scoring) {
        for line in self.lines().into_iter().filter(|&line| open.has_line(line)) {
            if let Some(equation) = scoring.margin(line) {
                self.write(Slot::Margin(line), notation::score(&equation.value));
                self.write(Slot::MarginTitle(line.side), equation.symbol.unwrap_or_else(|| t!(penalty_short)));
            }
        }
    }

    fn show_trail(&mut self, open: &Open, scoring: &dyn Scoring) {
        for line in self.lines().into_iter().filter(|&line| open.has_line(line)) {
            let penalty = scoring.margin(line).filter(|equation| equation.symbol.is_none());
            if let Some((penalty, tile)) = penalty.zip(self.tile(Slot::Margin(line))) {
                tile.note += if tile.note.is_empty() { "" } else { ", " };
                tile.note += &notation::score(&penalty.value);
            }
        }
    }

    fn lines(&self) -> Vec<Line> {
        let visible = |side: Side| self.window[side as usize].clone().map(move |index| side.line(index));
        Side::BOTH.into_iter().flat_map(visible).collect()
    }

    pub(crate) fn show_potentials(&mut self, potential: &dyn Fn(Line) -> BigM) {
        for line in self.lines() {
            self.write(Slot::Margin(line), notation::big_m(&potential(line)));
            self.write(Slot::MarginTitle(line.side), potential_symbol(line)[..1].to_owned());
        }
    }

    /// On the cells that hold no shipment.
    pub(crate) fn show_reduced_costs(&mut self, table: &Table, potentials: &Potentials, reversed_sign: bool) {
        for tile in self.tiles().filter(|tile| tile.main.is_empty()) {
            let Slot::Route(cell) = tile.slot else { continue };
            let reduced = potentials.reduced_cost(table, cell);
            tile.note = notation::signed(&table.unscaled(if reversed_sign { -reduced } else { reduced }));
            tile.looks.extend((reduced < ScaledCost::ZERO).then_some(Look::Improving));
        }
    }

    /// Joins the corners, which gain and lose by turns; `closed` also joins the last to the first.
    pub(crate) fn show_loop(&mut self, corners: &[Cell], closed: bool) {
        for (turn, &from) in corners.iter().enumerate() {
            self.mark(Slot::Route(from), if turn % 2 == 0 { Look::Gains } else { Look::Loses });
            let Some(&to) = corners.get(turn + 1).or(corners.first().filter(|_| closed)) else { break };
            let (line, back, forth) = match from.row == to.row {
                true => (from.source(), Look::Left, Look::Right),
                false => (from.destination(), Look::Up, Look::Down),
            };
            let [start, end] = [from.min(to), from.max(to)].map(|cell| cell.line(line.side.other()).index);
            for index in self.window[line.side.other() as usize].clone().filter(|i| (start..=end).contains(i)) {
                let looks = [(index > start, back), (index < end, forth)].into_iter().filter(|(goes, _)| *goes);
                looks.for_each(|(_, look)| self.mark(Slot::Route(line.cell(index)), look));
            }
        }
    }
}
