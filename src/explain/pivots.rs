//! Why MODI, or the stepping-stone method, made each pivot, and what its end proves.

use super::shipments::MOST_SCORED_CELLS;
use super::{Choice, Explanation, Frame, Run, Stage, Tie, result};
use crate::formats::document::Block;
use crate::notation::{self, big_m_operand};
use crate::problem::{Cell, Number, ScaledCost, Side};
use crate::simplex::modi::{self, Pivot};
use crate::simplex::{Basis, Potentials, Verdict};
use crate::wording::names::{maximises, potential_symbol, route, routes, shipment};
use crate::wording::{t, verdicts};

/// Longer lists of equations are cut: any cell still shows its own on request.
const MOST_EQUATIONS: usize = 40;

fn working(mut lines: impl Iterator<Item = String>) -> Block {
    let mut shown: Vec<String> = lines.by_ref().take(MOST_EQUATIONS).collect();
    shown.extend(lines.next().map(|_| "…".to_owned()));
    Block::Working(shown)
}

impl Run {
    pub(super) fn entering_ties(&self, round: usize) -> Vec<Cell> {
        let open_to_choice =
            self.table.size() <= MOST_SCORED_CELLS && self.pivot(round).is_some_and(|p| !p.by_blands_rule);
        let basis = open_to_choice.then(|| self.basis(round)).flatten();
        basis.map(|basis| modi::entering_ties(&self.table, &basis.potentials(&self.table))).unwrap_or_default()
    }

    /// In the sign convention of the setup.
    fn shown_reduced_cost(&self, reduced: ScaledCost) -> String {
        notation::signed(&self.table.unscaled(if self.setup.reversed_sign { -reduced } else { reduced }))
    }

    /// An empty cell's reduced cost with the numbers put in: from the potentials, or round its loop.
    pub(crate) fn reduced_cost_line(&self, basis: &Basis, potentials: &Potentials, cell: Cell) -> String {
        let table = &*self.table;
        let shown = |price| big_m_operand(&table.unscaled(price));
        let [u, v] = Side::BOTH.map(|side| shown(potentials.of(cell.line(side))));
        let (cost, reversed) = (shown(table.cost(cell)), self.setup.reversed_sign);
        let filled = if self.setup.stepping_stone {
            let sign = |turn: usize| if turn.is_multiple_of(2) != reversed { "+" } else { "−" };
            let term = |(turn, corner)| format!("{} {}", sign(turn), shown(table.cost(corner)));
            basis.closed_loop(cell).into_iter().enumerate().map(term).collect::<Vec<_>>().join(" ")
        } else if reversed {
            format!("{u} + {v} − {cost}")
        } else {
            format!("{cost} − {u} − {v}")
        };
        format!("{}: {filled} = {}", route(table, cell), self.shown_reduced_cost(potentials.reduced_cost(table, cell)))
    }

    pub(super) fn pivot_working(&self, pivots: usize, cell: Cell) -> Vec<String> {
        let Some(basis) = self.basis(pivots).filter(|basis| basis.amount(cell).is_none()) else { return Vec::new() };
        let line = self.reduced_cost_line(&basis, &basis.potentials(&self.table), cell);
        vec![line, t!(loop_of, routes = routes(&self.table, &basis.closed_loop(cell)))]
    }

    pub(super) fn completion_explanation(&self) -> Explanation {
        let (table, flows) = (&*self.table, self.flows(Frame::Completion));
        let zeros: Vec<Cell> = flows.iter().filter(|flow| flow.amount == 0).map(|flow| flow.cell).collect();
        let summary = t!(completion, used = flows.len() - zeros.len(), needed = flows.len());
        let mut explanation = Explanation::new(t!(completion_title), summary);
        explanation.say(t!(completion_cells, routes = routes(table, &zeros), count = zeros.len()));
        explanation
    }

    pub(super) fn pivot_explanation(&self, round: usize, stage: Stage) -> Explanation {
        let Some(basis) = self.basis(round) else { return Explanation::default() };
        let mut explanation = match (stage, self.pivot(round)) {
            (Stage::Potentials, _) => self.potentials_explanation(&basis),
            (Stage::ReducedCosts, _) | (_, None) => self.reduced_costs_explanation(&basis, self.pivot(round).is_none()),
            (Stage::Entering, Some(pivot)) => self.entering_explanation(round, pivot),
            (Stage::Loop, Some(pivot)) => self.loop_explanation(round, &basis, pivot),
            (Stage::Shift, Some(pivot)) => self.shift_explanation(round, pivot),
        };
        explanation.title = match self.pivot(round) {
            Some(_) => t!(pivot_title, number = round + 1, stage = explanation.title),
            None => t!(last_round_title, stage = explanation.title),
        };
        explanation
    }

    fn potentials_explanation(&self, basis: &Basis) -> Explanation {
        let (table, potentials) = (&*self.table, basis.potentials(&self.table));
        let equations = potentials.derivation.iter().map(|&(line, cell)| {
            let known = cell.line(line.side.other());
            let [u, v] = Side::BOTH.map(|side| potential_symbol(cell.line(side)));
            let [cost, other] =
                [table.cost(cell), potentials.of(known)].map(|price| big_m_operand(&table.unscaled(price)));
            let value = notation::big_m(&table.unscaled(potentials.of(line)));
            format!("{u} + {v} = {cost}  →  {} = {cost} − {other} = {value}", potential_symbol(line))
        });
        let mut explanation = Explanation::new(t!(potentials_title), t!(potentials_summary));
        explanation.blocks.push(working(["u₁ = 0".to_owned()].into_iter().chain(equations)));
        explanation
    }

    fn reduced_costs_explanation(&self, basis: &Basis, is_last: bool) -> Explanation {
        let (table, potentials) = (&*self.table, basis.potentials(&self.table));
        let (title, summary) = match (self.setup.stepping_stone, self.setup.reversed_sign) {
            (true, false) => (t!(stones_title), t!(stones_summary)),
            (true, true) => (t!(stones_title), t!(stones_summary_reversed)),
            (false, false) => (t!(reduced_title), t!(reduced_summary)),
            (false, true) => (t!(reduced_title), t!(reduced_summary_reversed)),
        };
        let mut explanation = Explanation::new(title, summary);
        let empty = table.cells().filter(|&cell| basis.amount(cell).is_none());
        explanation.blocks.push(working(empty.map(|cell| self.reduced_cost_line(basis, &potentials, cell))));
        if is_last {
            explanation.say(if self.setup.reversed_sign { t!(none_positive) } else { t!(none_negative) });
        }
        explanation
    }

    fn entering_explanation(&self, round: usize, pivot: &Pivot) -> Explanation {
        let (taken, value) = (route(&self.table, pivot.entering()), self.shown_reduced_cost(pivot.reduced_cost));
        let summary = match (pivot.by_blands_rule, self.setup.reversed_sign) {
            (true, _) => t!(entering_bland, route = taken, value = value),
            (false, false) => t!(entering_negative, route = taken, value = value),
            (false, true) => t!(entering_positive, route = taken, value = value),
        };
        let mut explanation = Explanation::new(t!(entering_title), summary);
        let tie = Tie { choice: Choice::Entering(round), cells: self.entering_ties(round), taken: pivot.entering() };
        explanation.note_tie(&self.table, tie);
        explanation
    }

    /// `θ = min(20, 35) = 20`.
    pub(super) fn theta_line(&self, basis: &Basis, pivot: &Pivot) -> String {
        let (table, losing) = (&*self.table, pivot.corners.iter().skip(1).step_by(2));
        let held: Vec<String> = losing.map(|&cell| shipment(table, basis.amount(cell).unwrap_or_default())).collect();
        format!("θ = min({}) = {}", held.join(", "), shipment(table, pivot.theta))
    }

    /// `Z = 605 − 20 × 4 = 525`.
    pub(super) fn new_total_line(&self, round: usize, pivot: &Pivot) -> Option<String> {
        let table = &*self.table;
        let total = |stage| self.total(Frame::Pivot(round, stage)).as_ref().map(notation::big_m);
        let (before, after) = (total(Stage::Loop)?, total(Stage::Shift)?);
        let sign = if maximises(table) { '+' } else { '−' };
        let theta = notation::operand(&table.quantity(pivot.theta));
        let rate = big_m_operand(&table.unscaled(-pivot.reduced_cost));
        Some(format!("Z = {before} {sign} {theta} × {rate} = {after}"))
    }

    fn loop_explanation(&self, round: usize, basis: &Basis, pivot: &Pivot) -> Explanation {
        let table = &*self.table;
        let summary = t!(loop_summary, route = route(table, pivot.entering()), corners = pivot.corners.len());
        let mut explanation = Explanation::new(t!(loop_title), summary);
        let side = |first: usize| pivot.corners.iter().skip(first).step_by(2).copied().collect::<Vec<_>>();
        explanation.blocks.push(Block::Working(vec![
            format!("(+) {}", routes(table, &side(0))),
            format!("(−) {}", routes(table, &side(1))),
            self.theta_line(basis, pivot),
        ]));
        explanation.say(t!(loop_leaving, route = route(table, pivot.leaving)));
        if !pivot.by_blands_rule {
            let cells = basis.bottleneck(&pivot.corners).1;
            explanation.note_tie(table, Tie { choice: Choice::Leaving(round), cells, taken: pivot.leaving });
        }
        explanation
    }

    fn shift_explanation(&self, round: usize, pivot: &Pivot) -> Explanation {
        let table = &*self.table;
        let (theta, rate) = (table.quantity(pivot.theta), table.unscaled(-pivot.reduced_cost));
        let (moved, saving) = (notation::exact(&theta), rate.times(&theta));
        let summary = match notation::big_m(&saving) {
            _ if theta.is_zero() => t!(shift_nothing),
            saving if maximises(table) => t!(shift_profit, theta = moved, saving = saving),
            saving => t!(shift_cost, theta = moved, saving = saving),
        };
        let mut explanation = Explanation::new(t!(shift_title), summary);
        explanation.blocks.extend(self.new_total_line(round, pivot).map(|line| Block::Working(vec![line])));
        if self.flows(Frame::Pivot(round, Stage::Shift)).iter().any(|flow| flow.amount == 0) {
            explanation.say(t!(shift_epsilon));
        }
        explanation
    }

    pub(super) fn proof_explanation(&self) -> Explanation {
        let table = &*self.table;
        let Some(conclusion) = self.conclusion() else { return Explanation::default() };
        match &conclusion.verdict {
            Verdict::Optimal(optimum) => {
                let summary = t!(proof_summary, total = notation::exact(optimum.total()));
                let mut explanation = Explanation::new(t!(proof_title), summary);
                explanation.blocks.extend(result::proof(table, optimum));
                explanation.say(result::uniqueness(table, conclusion));
                explanation.blocks.extend(result::remarks(table, optimum.flows()));
                explanation
            }
            Verdict::NoPlan(cut) => Explanation::new(t!(no_plan_title), verdicts::cut(table.problem(), cut)),
            Verdict::Refused => Explanation::new(t!(no_result_title), t!(checker_refused)),
        }
    }

    pub(super) fn alternative_explanation(&self) -> Explanation {
        let table = &*self.table;
        let Some(other) = self.conclusion().and_then(|conclusion| conclusion.alternative.as_ref()) else {
            return Explanation::default();
        };
        let total = notation::exact(self.optimum().map_or(&Number::ZERO, |optimum| optimum.total()));
        let (theta, corners) = (shipment(table, other.theta), routes(table, &other.corners));
        let summary = t!(alternative_summary, theta = theta, routes = corners, total = total);
        let mut explanation = Explanation::new(t!(alternative_title), summary);
        explanation.blocks.extend(self.sum(Frame::Alternative));
        explanation
    }
}
