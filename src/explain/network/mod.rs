//! The network simplex's answer as a reader sees it: for a network, or for a table whose routes have bounds.

pub(crate) mod diagram;
mod reports;
pub(crate) mod tableau;
#[cfg(test)]
mod tests;
mod worked;

pub(crate) use reports::{Report, lists_ranges, route_range};
pub(super) use worked::places;
pub(crate) use worked::{statement, worked_solution};

use super::{Board, Explanation, Look, Slot, result};
use crate::formats::document::Block;
use crate::notation::exact;
use crate::problem::checker::check_flows;
use crate::problem::{Line, Number, Objective, PlaceField, Problem, RouteField, RouteFlow, Side};
use crate::simplex::network::{Optimum, Verdict};
use crate::wording::names::{route_field, route_name};
use crate::wording::{list, t, verdicts};

/// The bound that a route's amount stands at, if any. A minimum of 0 binds nothing.
pub(crate) fn binding(problem: &Problem, route: usize, amount: &Number) -> Option<RouteField> {
    let stands_at = |field: &RouteField| {
        problem.on(*field, route).as_ref() == Some(amount) && (*field == RouteField::Capacity || !amount.is_zero())
    };
    RouteField::BOUNDS.into_iter().find(stands_at)
}

/// `5…30`, `≥ 5` or `≤ 30`; empty for a route with no bound.
fn bounds(problem: &Problem, route: usize) -> String {
    let minimum = problem.on(RouteField::Minimum, route).filter(|least| !least.is_zero());
    match (minimum, problem.on(RouteField::Capacity, route)) {
        (None, None) => String::new(),
        (least, most) => super::ranges::label(least.as_ref(), most.as_ref()),
    }
}

pub(crate) fn explanation(problem: &Problem, verdict: &Verdict) -> Explanation {
    match verdict {
        Verdict::Optimal(optimum) => {
            let mut explanation = Explanation::new(t!(proof_title), t!(proof_summary, total = exact(optimum.total())));
            explanation.blocks.extend(remarks(problem, optimum.plan()));
            explanation
        }
        Verdict::NoPlan(cut) => Explanation::new(t!(no_plan_title), verdicts::cut(problem, cut)),
        Verdict::Unbounded { cycle, gain } => {
            Explanation::new(t!(unbounded_title), verdicts::cycle(problem, cycle, gain))
        }
        Verdict::Refused => Explanation::new(t!(no_result_title), t!(checker_refused)),
    }
}

/// The parts of the total, what is left or unmet, and the limits that bind.
fn remarks(problem: &Problem, plan: &[RouteFlow]) -> Vec<Block> {
    let check = check_flows(problem, plan);
    let mut sentences = Vec::new();
    for side in [Side::Destination, Side::Source] {
        let left = check.places.iter().map(|place| &place.leftovers[side as usize]).enumerate();
        let amount_at = |(place, amount)| t!(amount_at, amount = exact(amount), name = problem.place_name(place));
        sentences.extend(result::leftovers(side, list(left.filter(|(_, amount)| !amount.is_zero()).map(amount_at))));
    }
    let bound = |field: RouteField| {
        let held = plan.iter().filter(|flow| binding(problem, flow.route, &flow.amount) == Some(field));
        Some(list(held.map(|flow| route_name(problem, flow.route)))).filter(|names| !names.is_empty())
    };
    sentences.extend(bound(RouteField::Capacity).map(|routes| t!(routes_full, routes = routes)));
    sentences.extend(bound(RouteField::Minimum).map(|routes| t!(routes_at_minimum, routes = routes)));
    let is_full =
        |place: &usize| problem.at(PlaceField::Throughput, *place).as_ref() == Some(&check.places[*place].arrived);
    let full = list((0..problem.place_count()).filter(is_full).map(|place| problem.place_name(place).to_owned()));
    sentences.extend((!full.is_empty()).then(|| t!(places_full, names = full)));
    let parts = result::parts(problem, &check.parts).map(|line| Block::Working(vec![line]));
    parts.into_iter().chain(sentences.into_iter().map(Block::Text)).collect()
}

pub(crate) fn shipments(problem: &Problem, plan: &[RouteFlow]) -> Block {
    let unit = if problem.objective() == Objective::Max { t!(column_unit_profit) } else { t!(column_unit_cost) };
    let mut rows = vec![vec![t!(column_from), t!(column_to), t!(column_amount), unit, t!(column_total)]];
    rows[0].extend(problem.has_bounds().then(|| t!(column_limits)));
    for RouteFlow { route, amount } in plan {
        let [from, to] = problem.ends(*route).map(|place| problem.place_name(place).to_owned());
        let cost = problem.on(RouteField::Cost, *route).unwrap_or(Number::ZERO);
        let mut row = vec![from, to, exact(amount), exact(&cost), exact(&(&cost * amount))];
        row.extend(problem.has_bounds().then(|| match binding(problem, *route, amount) {
            Some(field) => format!("{}, {}", bounds(problem, *route), binding_word(field)),
            None => bounds(problem, *route),
        }));
        rows.push(row);
    }
    Block::Table(rows)
}

pub(crate) fn binding_word(field: RouteField) -> String {
    if field == RouteField::Capacity { t!(binds_capacity) } else { t!(binds_minimum) }
}

impl Board {
    /// A table with bounds: each cell's bounds and, once they are known, the plan and what binds it.
    pub(crate) fn show_bounded(&mut self, problem: &Problem, verdict: Option<&Verdict>) {
        let optimum = verdict.and_then(Verdict::optimum);
        for tile in self.tiles() {
            let Slot::Route(cell) = tile.slot else { continue };
            let route = problem.route(cell);
            if !problem.allows(cell) {
                tile.looks.push(Look::Forbidden);
                continue;
            }
            tile.note = bounds(problem, route);
            let Some(amount) = optimum.map(|optimum| optimum.amount(route)) else { continue };
            tile.looks.extend(binding(problem, route, &amount).map(|_| Look::Binding));
            if !amount.is_zero() {
                tile.main = exact(&amount);
            }
        }
        if let Some(Verdict::NoPlan(cut)) = verdict {
            for line in cut.strict.items.iter().map(|&place| Line::from_node(place, problem.rows())) {
                [Slot::Name(line), Slot::Amount(line)].into_iter().for_each(|slot| self.mark(slot, Look::Fault));
            }
            for &route in cut.full.items.iter().chain(&cut.forced.items) {
                self.mark(Slot::Route(problem.cell(route)), Look::Binding);
            }
        }
    }
}

/// The heading of a list's column of costs, or of profits.
fn cost_title(problem: &Problem) -> String {
    route_field(RouteField::Cost, problem.objective())
}

fn is_full(problem: &Problem, optimum: &Optimum, route: usize) -> bool {
    problem.on(RouteField::Capacity, route).is_some_and(|most| most == optimum.amount(route))
}
