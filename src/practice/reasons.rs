//! Why a move is wrong, in the problem's own numbers.

use super::attempt::plus;
use super::judge::Slip;
use super::{Ask, Attempt, Move};
use crate::explain::equation_line;
use crate::heuristics::{Open, Remark, Scoring};
use crate::notation::{self, big_m, big_m_operand, exact};
use crate::problem::{BigM, Cell, Line, Side};
use crate::simplex::loop_through;
use crate::wording::methods::{self, describe};
use crate::wording::names::{line_name, line_names, line_phrase, potential_symbol, route, routes, shipment};
use crate::wording::{list, t};

impl Attempt {
    pub(super) fn reason(&self, played: &Move, slip: Slip) -> String {
        match played {
            Move::Value(value) => self.value_reason(value, slip),
            Move::Cell(cell) => self.cell_reason(*cell, slip),
            _ => t!(slip_not_optimal, working = self.reduced_cost_line(self.improving()[0])),
        }
    }

    /// The numbers that the one asked for comes from.
    pub(super) fn facts(&self) -> String {
        let table = &*self.table;
        match self.ask {
            Ask::Penalty(line) if self.penalises_scores() => {
                let mut scores = String::new();
                self.with_scoring(&mut |open, rule| {
                    scores = list(open.cells_of(line).filter_map(|cell| Some(notation::score(&rule.score(cell)?))));
                });
                t!(facts_score_penalty, name = line_name(table, line), scores = scores)
            }
            Ask::Penalty(line) => {
                let costs = list(self.open().cells_of(line).map(|cell| big_m(&self.cost(cell))));
                t!(facts_penalty, name = line_name(table, line), costs = costs)
            }
            Ask::Amount(cell) => {
                let [source, destination] = Side::BOTH.map(|side| line_name(table, cell.line(side)));
                let [supply, demand] = Side::BOTH.map(|side| exact(&self.open().quantity(cell.line(side))));
                t!(facts_amount, source = source, supply = supply, destination = destination, demand = demand)
            }
            Ask::Potential(line) => match (self.link(line), self.next_potential()) {
                (Some(cell), _) => {
                    let [u, v] = Side::BOTH.map(|side| potential_symbol(cell.line(side)));
                    t!(facts_potential, route = route(table, cell), u = u, v = v, cost = big_m(&self.cost(cell)))
                }
                (_, Ask::Potential(next)) => {
                    t!(facts_unlinked, symbol = potential_symbol(line), next = potential_symbol(next))
                }
                _ => t!(facts_anchor),
            },
            Ask::ReducedCost(cell) => self.reduced_cost_facts(cell),
            _ => {
                let held = |&cell: &Cell| shipment(table, self.held(cell).unwrap_or_default());
                t!(facts_theta, amounts = list(self.corners.iter().skip(1).step_by(2).map(held)))
            }
        }
    }

    pub(super) fn written_penalty(&self, penalty: &BigM) -> String {
        if self.penalises_scores() { notation::score(penalty) } else { big_m(penalty) }
    }

    fn value_reason(&self, given: &BigM, slip: Slip) -> String {
        let value = big_m(given);
        let fault = match (self.ask, slip) {
            (Ask::Penalty(_), _) => {
                let formula = describe(&self.setup.method).formula;
                let last_line = formula.lines().last().filter(|_| self.penalises_scores());
                t!(slip_penalty, value = value, formula = last_line.unwrap_or(&formula))
            }
            (Ask::Potential(line), _) => match self.link(line).and_then(|c| self.known(c.line(line.side.other()))) {
                Some(other) => {
                    let mut terms = [given, other].map(big_m_operand);
                    terms.rotate_left(line.side as usize);
                    t!(slip_potential, sum = terms.join(" + "), total = big_m(&plus(given, other)))
                }
                None => t!(slip_value, value = value),
            },
            (Ask::ReducedCost(_), Slip::OppositeSign) => {
                t!(slip_reduced_sign, value = value, formula = self.reduced_cost_formula())
            }
            (Ask::ReducedCost(cell), _) => {
                t!(
                    slip_reduced,
                    formula = self.reduced_cost_formula(),
                    terms = self.reduced_cost_terms(cell),
                    value = value
                )
            }
            (Ask::Theta, Slip::TooMuch) => t!(slip_theta_large, value = value),
            (Ask::Theta, _) => t!(slip_theta_small, value = value),
            (_, Slip::TooMuch) => t!(slip_amount_large, value = value),
            _ => t!(slip_amount_small, value = value),
        };
        format!("{} {fault}", self.facts())
    }

    fn cell_reason(&self, cell: Cell, slip: Slip) -> String {
        let table = &*self.table;
        let name = route(table, cell);
        match slip {
            Slip::Closed(line) if self.open().remaining(line) > 0 => {
                t!(start_dummy_last, name = line_name(table, line))
            }
            Slip::Closed(line) => {
                let amount = exact(&table.quantity(table.amounts(line.side)[line.index]));
                t!(slip_closed, name = line_phrase(table, line), amount = amount)
            }
            Slip::AlreadyBasic => {
                t!(slip_basic, route = name, amount = shipment(table, self.held(cell).unwrap_or_default()))
            }
            Slip::ClosesLoop => {
                let corners = loop_through(table, &self.flows, cell).unwrap_or_default();
                t!(slip_closes_loop, route = name, routes = routes(table, &corners))
            }
            Slip::NoGain => t!(slip_no_gain, working = self.reduced_cost_line(cell)),
            Slip::NotBest if self.ask == Ask::Entering => {
                let best = notation::signed(&self.written_reduced_cost(self.entering_ties()[0]));
                t!(slip_small_gain, working = self.reduced_cost_line(cell), best = best)
            }
            Slip::EmptyCorner => t!(slip_empty_corner, route = name),
            Slip::OutOfLine => t!(slip_out_of_line, route = name, names = line_names(table, &self.lines_ahead())),
            Slip::OffLoop => t!(slip_off_loop, route = name, start = route(table, self.corners[0])),
            Slip::NotEmptied => t!(slip_not_emptied, route = name, theta = shipment(table, self.bottleneck().0)),
            _ => {
                let mut reason = String::new();
                self.with_scoring(&mut |open, rule| reason = self.rule_reason(open, rule, cell));
                reason
            }
        }
    }

    /// Why the first plan's rule passes over an open cell.
    fn rule_reason(&self, open: &Open, rule: &dyn Scoring, cell: Cell) -> String {
        let (table, best, remark) = (&*self.table, self.picks()[0], rule.remark());
        let (name, ends) = (route(table, cell), Side::BOTH.map(|side| cell.line(side)));
        let penalty = |line| rule.margin(line).map(|equation| equation.value);
        let leads =
            |&line: &Line| best.line.is_some_and(|l| l == line || penalty(l).is_some() && penalty(l) == penalty(line));
        if self.penalises_scores() {
            let Some(score) = rule.score(cell) else { return t!(slip_forbidden, route = name) };
            if let Some(line) = ends.into_iter().find(leads) {
                let lowest = open.cells_of(line).filter_map(|cell| rule.score(cell)).min();
                let [score, lowest] = [&score, lowest.as_ref().unwrap_or(&score)].map(notation::score);
                let line = line_phrase(table, line);
                return t!(slip_not_lowest_score, name = line, route = name, score = score, lowest = lowest);
            }
        }
        let goes_by_cost = matches!(remark, None | Some(Remark::FirstLine(_)));
        if let Some(line) = ends.into_iter().find(leads).filter(|_| goes_by_cost) {
            let lowest = big_m(&table.unscaled(open.cells_of(line).map(|c| table.cost(c)).min().unwrap_or_default()));
            let (line, cost) = (line_phrase(table, line), big_m(&self.cost(cell)));
            return t!(slip_not_cheapest, name = line, route = name, cost = cost, lowest = lowest);
        }
        if let Some(remark) = remark {
            return t!(slip_remark, route = name, remark = methods::remark(table, &self.flows, &remark).join(" "));
        }
        if let Some(largest) = best.line.and_then(penalty) {
            let own =
                |&line: &Line| Some(format!("{} ({})", line_name(table, line), self.written_penalty(&penalty(line)?)));
            let own = list(ends.iter().filter_map(own));
            return t!(slip_small_penalty, route = name, lines = own, largest = self.written_penalty(&largest));
        }
        let working: Vec<String> = rule.working(cell).iter().map(|line| equation_line(line, &t!(score))).collect();
        match rule.score(best.cell) {
            None => t!(slip_not_first, route = name),
            Some(_) if working.is_empty() => t!(slip_forbidden, route = name),
            Some(score) => {
                let best = notation::equals(&score);
                t!(slip_score, route = name, working = working.join("; "), best = best.trim_start_matches("= "))
            }
        }
    }
}
