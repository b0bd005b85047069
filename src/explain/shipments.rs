//! Why a heuristic made each shipment. Scores are computed here, for the one step on screen.

use super::{Choice, Explanation, Run, Tie};
use crate::formats::document::Block;
use crate::heuristics::{self, Equation, Heuristic, Open, Pick, Scoring};
use crate::notation;
use crate::problem::{BigM, Cell, Line, Side};
use crate::wording::names::{line_name, line_phrase, route, shipment};
use crate::wording::{list, methods, t};

/// A step with more open cells than this is shown without scores, which would hold the page up.
pub(super) const MOST_SCORED_CELLS: usize = 10_000;
const RANKED_CANDIDATES: usize = 5;

/// Indices from the best score to the worst, ties in the order given.
pub(super) fn ranking(scores: &[BigM], highest_wins: bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_by(|&a, &b| if highest_wins { scores[b].cmp(&scores[a]) } else { scores[a].cmp(&scores[b]) });
    order
}

/// The start of [`ranking`], without sorting thousands of scores at each step.
fn leaders(scores: &[BigM], highest_wins: bool) -> Vec<usize> {
    let mut best: Vec<usize> = Vec::new();
    for (index, score) in scores.iter().enumerate() {
        let beats = |other: usize| if highest_wins { *score > scores[other] } else { *score < scores[other] };
        best.insert(best.iter().rposition(|&other| !beats(other)).map_or(0, |place| place + 1), index);
        best.truncate(RANKED_CANDIDATES);
    }
    best
}

/// `E = 1 + 10 / 60 = 7/6`. `unnamed` is what to call the result itself.
pub(crate) fn equation_line(equation: &Equation, unnamed: &str) -> String {
    let filled = if equation.filled.is_empty() { String::new() } else { format!("= {} ", equation.filled) };
    format!("{} {filled}{}", equation.symbol.as_deref().unwrap_or(unnamed), notation::equals(&equation.value))
}

impl Run {
    pub(super) fn open_before(&self, step: usize) -> Open<'_> {
        Open::after(&self.table, self.setup.options.dummy_last, &self.steps()[..step])
    }

    pub(super) fn highest_wins(&self) -> bool {
        self.setup.method.heuristic().is_some_and(|heuristic| heuristic.highest_wins())
    }

    fn open_to_score(&self, step: usize) -> Option<Open<'_>> {
        let open = (step < self.steps().len()).then(|| self.open_before(step))?;
        (open.indices(Side::Source).len() * open.indices(Side::Destination).len() <= MOST_SCORED_CELLS).then_some(open)
    }

    /// Lends the rule's view of a step, unless there is no rule or too much to score.
    pub(super) fn with_scoring(&self, step: usize, read: &mut dyn FnMut(&Open, &dyn Scoring)) {
        if let Some((heuristic, open)) = self.setup.method.heuristic().zip(self.open_to_score(step)) {
            read(&open, &*heuristic.scoring(&open));
        }
    }

    /// Every choice that the rule allowed at a step; none if there is too much to score.
    pub(super) fn ties(&self, step: usize) -> Vec<Pick> {
        let scored = self.setup.method.heuristic().zip(self.open_to_score(step));
        scored
            .and_then(|(rule, open)| heuristics::candidates(rule, &open, self.setup.options.ties).ok())
            .unwrap_or_default()
    }

    pub(super) fn shipment_working(&self, step: usize, cell: Cell) -> Vec<String> {
        let mut lines = Vec::new();
        self.with_scoring(step, &mut |open, scoring| {
            if open.has_cell(cell) {
                lines.extend(scoring.working(cell).iter().map(|equation| equation_line(equation, &t!(score))));
                if lines.is_empty() {
                    lines.extend(Side::BOTH.iter().filter_map(|&side| self.margin_line(scoring, cell.line(side))));
                }
            }
        });
        lines
    }

    fn margin_line(&self, scoring: &dyn Scoring, line: Line) -> Option<String> {
        Some(equation_line(&scoring.margin(line)?, &t!(penalty_of, name = line_name(&self.table, line))))
    }

    pub(super) fn shipment_explanation(&self, step: usize) -> Explanation {
        let (table, flow, open) = (&*self.table, self.steps()[step], self.open_before(step));
        let ends = Side::BOTH.map(|side| flow.cell.line(side));
        let [supply, demand] = ends.map(|line| notation::exact(&open.quantity(line)));
        let (amount, taken) = (shipment(table, flow.amount), route(table, flow.cell));
        let picks = self.ties(step);
        let line = picks.iter().find(|pick| pick.cell == flow.cell).and_then(|pick| pick.line);
        let title = t!(ship_title, step = step + 1, amount = amount, route = taken);
        let mut explanation = Explanation::new(title, t!(ship_unscored, route = taken, cells = MOST_SCORED_CELLS));
        self.with_scoring(step, &mut |open, scoring| explanation.blocks = self.reasons(open, scoring, step, line));
        let closed: Vec<Line> = ends.into_iter().filter(|&line| open.remaining(line) == flow.amount).collect();
        let names = list(closed.iter().map(|&line| line_phrase(table, line)));
        explanation.say(t!(
            ship_amount,
            supply = supply,
            demand = demand,
            amount = amount,
            names = names,
            count = closed.len()
        ));
        if closed.len() == 2 && step + 1 < self.steps().len() {
            explanation.say(t!(ship_degenerate));
        }
        let cells = picks.iter().map(|pick| pick.cell).collect();
        explanation.note_tie(table, Tie { choice: Choice::Shipment(step), cells, taken: flow.cell });
        explanation
    }

    /// A sentence, the calculation, and the ranked candidates.
    fn reasons(&self, open: &Open, scoring: &dyn Scoring, step: usize, line: Option<Line>) -> Vec<Block> {
        let (table, done, cell) = (&*self.table, &self.steps()[..step], self.steps()[step].cell);
        let (taken, working) = (route(table, cell), scoring.working(cell));
        let penalty = line.and_then(|line| self.margin_line(scoring, line));
        let summary = match line.map(|line| line_phrase(table, line)) {
            Some(name) if self.setup.method.heuristic().is_some_and(Heuristic::penalises_scores) => {
                t!(ship_by_score_penalty, name = name, route = taken)
            }
            Some(name) => t!(ship_by_penalty, name = name, route = taken),
            None if self.setup.method.id() == "northwest" => t!(ship_first, route = taken),
            None if !table.allows(cell) => t!(ship_forced, route = taken),
            None if self.highest_wins() => t!(ship_highest, route = taken),
            None => t!(ship_lowest, route = taken),
        };
        let remark = scoring.remark().map(|remark| methods::remark(table, done, &remark));
        let mut blocks: Vec<Block> = remark.unwrap_or_else(|| vec![summary]).into_iter().map(Block::Text).collect();
        let lines: Vec<String> =
            penalty.into_iter().chain(working.iter().map(|e| equation_line(e, &t!(score)))).collect();
        blocks.extend((!lines.is_empty()).then_some(Block::Working(lines)));
        let (names, values): (Vec<Result<Line, Cell>>, Vec<BigM>) = match line {
            Some(_) => open.lines().filter_map(|line| Some((Ok(line), scoring.margin(line)?.value))).unzip(),
            None => open.cells().filter_map(|cell| Some((Err(cell), scoring.score(cell)?))).unzip(),
        };
        let header =
            if line.is_some() { [t!(column_line), t!(column_penalty)] } else { [t!(column_route), t!(column_score)] };
        let mut rows = vec![header.to_vec()];
        for index in leaders(&values, line.is_some() || self.highest_wins()) {
            let name = names[index].map_or_else(|cell| route(table, cell), |line| line_name(table, line));
            rows.push(vec![name, notation::score(&values[index])]);
        }
        blocks.extend((rows.len() > 2).then_some(Block::Table(rows)));
        blocks
    }
}
