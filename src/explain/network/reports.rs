//! The checker's findings, the proof and the sensitivity figures of a network's optimum. A worker writes them.

use serde::{Deserialize, Serialize};

use super::{bounds, cost_title, is_full};
use crate::formats::document::Block;
use crate::notation::{exact, signed};
use crate::problem::checker::{PlaceCheck, check_flows};
use crate::problem::{Int, Number, Objective, PlaceField, Problem, RouteField, Side};
use crate::simplex::network::Optimum;
use crate::simplex::network::sensitivity::{MAX_ROUTES, Sensitivity};
use crate::wording::names::{place_field, route_name};
use crate::wording::t;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Report {
    Constraints,
    Proof,
    ShadowPrices,
    Ranges,
}

impl Report {
    pub(crate) fn title(self) -> String {
        match self {
            Self::Constraints => t!(result_checks),
            Self::Proof => t!(result_proof),
            Self::ShadowPrices => t!(result_shadow_prices),
            Self::Ranges => t!(result_ranges),
        }
    }

    pub(crate) fn write(self, problem: &Problem, optimum: &Optimum) -> Vec<Block> {
        match self {
            Self::Constraints => constraints(problem, optimum),
            Self::Proof => proof(problem, optimum),
            Self::ShadowPrices => shadow_prices(problem, optimum),
            Self::Ranges => ranges(problem, optimum),
        }
    }
}

fn constraints(problem: &Problem, optimum: &Optimum) -> Vec<Block> {
    let check = check_flows(problem, optimum.plan());
    let tick = |holds: bool| if holds { t!(check_holds) } else { t!(check_fails) };
    let row = |(place, own): (usize, &PlaceCheck)| {
        let [supply, demand] = Side::BOTH.map(|side| problem.quantity(problem.scaled_amount(side, place)));
        let most = problem.at(PlaceField::Throughput, place).map(|most| format!(" ≤ {}", exact(&most)));
        let [left, unmet] = own.leftovers.each_ref().map(exact);
        let (name, arrived) = (problem.place_name(place).to_owned(), exact(&own.arrived) + &most.unwrap_or_default());
        let holds = tick(own.is_balanced && own.is_within_throughput);
        vec![name, exact(&supply), left, arrived, exact(&own.sent), exact(&demand), unmet, holds]
    };
    let header = [t!(column_place), t!(supply), t!(column_left), t!(column_arrives), t!(column_leaves), t!(demand)];
    let mut rows = vec![header.into_iter().chain([t!(column_unmet), t!(column_check)]).collect()];
    rows.extend(check.places.iter().enumerate().map(row));
    let finding = if check.is_feasible() { t!(check_all_hold) } else { t!(check_some_fail) };
    vec![Block::Text(format!("{finding} {}", t!(check_network))), Block::Table(rows)]
}

fn proof(problem: &Problem, optimum: &Optimum) -> Vec<Block> {
    let (duals, has_tolls) = (optimum.duals(), problem.uses(PlaceField::Throughput));
    let mut rows = vec![vec![t!(column_place), t!(column_price)]];
    rows[0].extend(has_tolls.then(|| t!(column_toll)));
    for place in 0..problem.place_count() {
        let mut row = vec![problem.place_name(place).to_owned(), exact(&problem.money(duals.prices[place]))];
        row.extend(has_tolls.then(|| exact(&problem.money(duals.tolls[place]))));
        rows.push(row);
    }
    let mut about = t!(proof_network, bound = duals.bound(problem).as_ref().map(exact).unwrap_or_default());
    if problem.objective() == Objective::Max {
        about = format!("{about} {}", t!(proof_network_profit));
    }
    vec![Block::Text(about), Block::Table(rows)]
}

/// Whether each figure can have a search of its own. Otherwise they come from the proof's prices.
pub(crate) fn lists_ranges(problem: &Problem) -> bool {
    problem.route_count().max(problem.place_count()) <= MAX_ROUTES
}

fn shadow_prices(problem: &Problem, optimum: &Optimum) -> Vec<Block> {
    let (duals, places) = (optimum.duals(), 0..problem.place_count());
    let exactly = lists_ranges(problem).then(|| Sensitivity::new(problem, optimum));
    let is_open = places.clone().any(|place| Side::BOTH.into_iter().any(|side| problem.may_leave(side, place)));
    let mut rows = vec![vec![t!(column_place), t!(column_one_more), t!(column_change)]];
    for (place, side) in places.clone().flat_map(|place| Side::BOTH.map(|side| (place, side))) {
        if problem.scaled_amount(side, place) > 0 {
            let change = match exactly.as_ref().filter(|_| is_open) {
                Some(exactly) => exactly.shadow_price(side, place),
                None => Some(problem.as_objective(problem.money(duals.unit_outlay(problem, side, place)))),
            };
            let change = change.map_or_else(|| t!(shadow_no_plan), |change| signed(&change.into()));
            rows.push(vec![problem.place_name(place).to_owned(), place_field(PlaceField::amount(side)), change]);
        }
    }
    let mut about = if is_open { t!(shadow_about_network) } else { t!(shadow_about_balanced) };
    if exactly.is_none() || !is_open {
        about = format!("{about} {}", t!(shadow_best_case));
    }
    let mut blocks = vec![Block::Text(about), Block::Table(rows)];

    let mut limits = vec![vec![t!(column_full_limit), t!(field_capacity), t!(column_worth)]];
    let worth_at_most = |outlay: Int| problem.money(outlay.max(Int::ZERO));
    problem.each_route(|route, ends, outlay| {
        if is_full(problem, optimum, route) {
            let worth = match &exactly {
                Some(exactly) => exactly.capacity_worth(route),
                None => worth_at_most(-duals.reduced_cost(ends, outlay)),
            };
            limits.push(vec![route_name(problem, route), exact(&optimum.amount(route)), exact(&worth)]);
        }
    });
    for (place, check) in check_flows(problem, optimum.plan()).places.iter().enumerate() {
        if problem.at(PlaceField::Throughput, place).as_ref() == Some(&check.arrived) {
            let worth = exactly.as_ref().map_or(worth_at_most(duals.tolls[place]), |e| e.throughput_worth(place));
            limits.push(vec![problem.place_name(place).to_owned(), exact(&check.arrived), exact(&worth)]);
        }
    }
    if limits.len() > 1 {
        blocks.extend([Block::Text(t!(worth_about)), Block::Table(limits)]);
    }
    blocks
}

fn range_ends(sensitivity: &Sensitivity, route: usize) -> [String; 2] {
    let [lowest, highest] = sensitivity.cost_range(route);
    [(lowest, "−∞"), (highest, "∞")].map(|(end, none)| end.as_ref().map_or(none.to_owned(), exact))
}

fn ranges(problem: &Problem, optimum: &Optimum) -> Vec<Block> {
    if !lists_ranges(problem) {
        return vec![Block::Text(t!(ranges_too_many_routes, routes = MAX_ROUTES))];
    }
    let sensitivity = Sensitivity::new(problem, optimum);
    let mut rows =
        vec![vec![t!(column_route), t!(column_amount), cost_title(problem), t!(column_lowest), t!(column_highest)]];
    rows[0].extend(problem.has_bounds().then(|| t!(column_limits)));
    problem.each_route(|route, _, _| {
        let cost = problem.on(RouteField::Cost, route).unwrap_or(Number::ZERO);
        let mut row = vec![route_name(problem, route), exact(&optimum.amount(route)), exact(&cost)];
        row.extend(range_ends(&sensitivity, route));
        row.extend(problem.has_bounds().then(|| bounds(problem, route)));
        rows.push(row);
    });
    vec![Block::Text(t!(ranges_about)), Block::Table(rows)]
}

/// One allowed route's range in a sentence, at any size.
pub(crate) fn route_range(problem: &Problem, optimum: &Optimum, route: usize) -> String {
    let [lowest, highest] = range_ends(&Sensitivity::new(problem, optimum), route);
    t!(range_of, route = route_name(problem, route), lowest = lowest, highest = highest)
}
