//! The question in words, and its three hints: the rule, where to look, the answer.

use super::{Ask, Attempt, Move};
use crate::explain::equation_line;
use crate::notation::big_m;
use crate::problem::{Cell, Line};
use crate::wording::methods::describe;
use crate::wording::names::{line_name, line_names, potential_symbol, route, routes};
use crate::wording::t;

impl Attempt {
    /// Which part of the method this is.
    pub(crate) fn stage(&self) -> String {
        match self.ask {
            Ask::Nothing => t!(practice_done),
            Ask::Epsilon => t!(completion_title),
            _ if self.is_building() => t!(stage_shipment, number = self.flows.len() + 1),
            _ => t!(stage_round, number = self.pivots + 1),
        }
    }

    pub(crate) fn prompt(&self) -> String {
        let table = &*self.table;
        match self.ask {
            Ask::Penalty(line) if self.penalises_scores() => t!(ask_score_penalty, name = line_name(table, line)),
            Ask::Penalty(line) => t!(ask_penalty, name = line_name(table, line)),
            Ask::Cell if self.is_forced() => t!(ask_forced),
            Ask::Cell => t!(ask_cell),
            Ask::Amount(cell) => t!(ask_amount, route = route(table, cell)),
            Ask::Epsilon => t!(ask_epsilon, used = self.flows.len(), needed = self.margins.len() - 1),
            Ask::Potential(line) if self.potential(line).is_none() => t!(ask_anchor, symbol = potential_symbol(line)),
            Ask::Potential(line) => {
                t!(ask_potential, symbol = potential_symbol(line), name = line_name(table, line))
            }
            Ask::ReducedCost(cell) => {
                t!(ask_reduced, formula = self.reduced_cost_formula(), route = route(table, cell))
            }
            Ask::Entering => t!(ask_entering),
            Ask::Corner => t!(ask_corner, route = route(table, self.corners[self.corners.len() - 1])),
            Ask::Theta => t!(ask_theta),
            Ask::Leaving => t!(ask_leaving),
            Ask::Nothing => String::new(),
        }
    }

    /// A move as an answer to the question.
    pub(super) fn said(&self, played: &Move) -> String {
        let subject = match self.ask {
            Ask::Penalty(line) => t!(penalty_of, name = line_name(&self.table, line)),
            Ask::Amount(cell) => route(&self.table, cell),
            Ask::Potential(line) => potential_symbol(line),
            Ask::ReducedCost(cell) => t!(said_reduced, route = route(&self.table, cell)),
            _ => "θ".to_owned(),
        };
        match played {
            Move::Value(value) => format!("{subject} = {}", big_m(value)),
            Move::Cell(cell) => route(&self.table, *cell),
            _ => t!(said_optimal),
        }
    }

    /// Names the cells that were just as right as this move.
    pub(super) fn tie_note(&self, played: &Move) -> String {
        let mut others = self.best_cells();
        others.retain(|&cell| Move::Cell(cell) != *played);
        let can_tie = matches!(self.ask, Ask::Entering | Ask::Leaving) || self.ask == Ask::Cell && !self.is_forced();
        if can_tie && !others.is_empty() { t!(said_tie, routes = routes(&self.table, &others)) } else { String::new() }
    }

    /// `stage` counts from 1.
    pub(super) fn hint(&self, stage: usize) -> String {
        match stage {
            1 => self.rule(),
            2 => self.whereabouts(),
            _ => self.solution(),
        }
    }

    fn rule(&self) -> String {
        let method = describe(&self.setup.method);
        match self.ask {
            Ask::Penalty(_) | Ask::Cell => format!("{}\n{}", method.about, method.formula),
            Ask::Amount(_) => t!(rule_amount),
            Ask::Epsilon => t!(rule_epsilon),
            Ask::Potential(_) => t!(rule_potential),
            Ask::ReducedCost(_) if self.setup.reversed_sign => t!(reduced_summary_reversed),
            Ask::ReducedCost(_) => t!(reduced_summary),
            Ask::Entering if self.setup.reversed_sign => t!(rule_entering_reversed),
            Ask::Entering => t!(rule_entering),
            Ask::Corner => t!(rule_corner),
            Ask::Theta => t!(rule_theta),
            Ask::Leaving | Ask::Nothing => t!(rule_leaving),
        }
    }

    /// The lines on which a right cell lies.
    fn lines_to_search(&self) -> Vec<Line> {
        match self.ask {
            Ask::Cell => self.picks().iter().take(1).map(|pick| pick.line.unwrap_or(pick.cell.source())).collect(),
            Ask::Corner => self.lines_ahead(),
            Ask::Epsilon => vec![self.best_cells()[0].source()],
            _ => Vec::new(),
        }
    }

    fn whereabouts(&self) -> String {
        match self.ask {
            Ask::Entering => t!(look_reduced_costs),
            Ask::Cell | Ask::Corner | Ask::Epsilon => {
                t!(look_at, names = line_names(&self.table, &self.lines_to_search()))
            }
            _ => self.facts(),
        }
    }

    /// The cells that the second hint marks.
    pub(super) fn cells_to_search(&self) -> Vec<Cell> {
        let (open, mut lines) = (self.is_building().then(|| self.open()), self.lines_to_search());
        match self.ask {
            Ask::Penalty(line) => lines.push(line),
            Ask::Potential(line) => return self.link(line).into_iter().collect(),
            Ask::Theta | Ask::Leaving => return self.corners.iter().skip(1).step_by(2).copied().collect(),
            _ => {}
        }
        let is_candidate = |cell: Cell| match &open {
            Some(open) => open.has_cell(cell),
            None => self.held(cell).is_some() == (self.ask == Ask::Corner) && !self.corners.contains(&cell),
        };
        let is_searched = |cell: Cell| lines.iter().any(|&line| cell.line(line.side) == line);
        self.table.cells().filter(|&cell| is_searched(cell) && is_candidate(cell)).collect()
    }

    fn solution(&self) -> String {
        let answer = self.answer();
        let worked = match (self.ask, &answer) {
            (Ask::Penalty(line), _) => {
                let name = t!(penalty_of, name = line_name(&self.table, line));
                self.penalty(line).map(|equation| equation_line(&equation, &name))
            }
            (Ask::ReducedCost(cell), _) | (Ask::Entering, &Move::Cell(cell)) => Some(self.reduced_cost_line(cell)),
            _ => None,
        };
        t!(hint_solution, answer = worked.unwrap_or_else(|| self.said(&answer)), tie = self.tie_note(&answer))
    }
}
