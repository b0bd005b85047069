//! What a small change in the problem does to the optimum.
//!
//! Each figure is the cost of the cheapest way to move one unit through the moves that the plan leaves open. So it
//! belongs to the plan, not to a basis, and is exact under degeneracy too.

use std::collections::BinaryHeap;

use super::Optimum;
use crate::problem::checker::check_flows;
use crate::problem::{Int, Number, Objective, PlaceField, Problem, RouteField, Side};

/// A search for each route takes a moment up to this many.
pub(crate) const MAX_ROUTES: usize = 2500;

/// One way in which the plan can change.
#[derive(Clone, Copy)]
struct Move {
    to: usize,
    /// Never negative, as the plan is optimal.
    reduced_cost: Int,
    route: Option<usize>,
}

/// The nodes are the places, their entrances, and the outside, which takes surplus and covers shortage.
pub(crate) struct Sensitivity<'a> {
    problem: &'a Problem,
    optimum: &'a Optimum,
    moves: Vec<Vec<Move>>,
}

impl<'a> Sensitivity<'a> {
    pub(crate) fn new(problem: &'a Problem, optimum: &'a Optimum) -> Self {
        let mut own = Self { problem, optimum, moves: vec![Vec::new(); 2 * problem.place_count() + 1] };
        problem.each_route(|route, [from, to], outlay| {
            own.open([from, own.entrance(to)], outlay, own.leeway(route), Some(route));
        });
        for (place, check) in check_flows(problem, optimum.plan()).places.iter().enumerate() {
            let leeway =
                |used: &Number, field| [problem.at(field, place).is_none_or(|most| *used < most), !used.is_zero()];
            own.open([own.entrance(place), place], Int::ZERO, leeway(&check.arrived, PlaceField::Throughput), None);
            let [at_source, surplus, shortage] = PlaceField::PRICES.map(|field| problem.scaled_at(field, place));
            if let Some(price) = surplus {
                let outlay = price - at_source.unwrap_or_default();
                own.open([place, own.outside()], outlay, leeway(&check.leftovers[0], PlaceField::Supply), None);
            }
            if let Some(price) = shortage {
                own.open([own.outside(), place], price, leeway(&check.leftovers[1], PlaceField::Demand), None);
            }
        }
        own
    }

    fn entrance(&self, place: usize) -> usize {
        self.problem.place_count() + place
    }

    fn outside(&self) -> usize {
        2 * self.problem.place_count()
    }

    fn price(&self, node: usize) -> Int {
        let duals = self.optimum.duals();
        match node.checked_sub(self.problem.place_count()) {
            _ if node == self.outside() => Int::ZERO,
            Some(place) => duals.prices[place] - duals.tolls[place],
            None => duals.prices[node],
        }
    }

    /// Whether a route can carry more, and whether it can carry less.
    fn leeway(&self, route: usize) -> [bool; 2] {
        let amount = self.optimum.amount(route);
        [
            self.problem.on(RouteField::Capacity, route).is_none_or(|most| amount < most),
            amount > self.problem.on(RouteField::Minimum, route).unwrap_or(Number::ZERO),
        ]
    }

    fn open(&mut self, [from, to]: [usize; 2], outlay: Int, [can_rise, can_fall]: [bool; 2], route: Option<usize>) {
        let reduced_cost = outlay + self.price(from) - self.price(to);
        if can_rise {
            self.moves[from].push(Move { to, reduced_cost, route });
        }
        if can_fall {
            self.moves[to].push(Move { to: from, reduced_cost: -reduced_cost, route });
        }
    }

    /// The least outlay of moving a unit between two nodes, by Dijkstra's search; `None` if there is no way.
    fn cheapest(&self, start: usize, goal: usize, without: Option<usize>) -> Option<Int> {
        let mut is_settled = vec![false; self.moves.len()];
        let mut queue = BinaryHeap::from([(Int::ZERO, start)]);
        while let Some((negated, node)) = queue.pop() {
            if node == goal {
                return Some(self.price(goal) - self.price(start) - negated);
            }
            if !std::mem::replace(&mut is_settled[node], true) {
                let onward = self.moves[node].iter().filter(|next| without.is_none() || next.route != without);
                queue.extend(
                    onward.filter(|next| !is_settled[next.to]).map(|next| (negated - next.reduced_cost, next.to)),
                );
            }
        }
        None
    }

    /// The least outlay of a unit that goes between a route's ends by other ways: back, or along with it.
    fn detour(&self, route: usize, backwards: bool) -> Option<Int> {
        let [from, to] = self.problem.ends(route);
        let [start, goal] = if backwards { [self.entrance(to), from] } else { [from, self.entrance(to)] };
        self.cheapest(start, goal, Some(route))
    }

    /// The lowest and the highest cost, or profit, at which the plan stays optimal; `None` is no limit.
    pub(crate) fn cost_range(&self, route: usize) -> [Option<Number>; 2] {
        let [can_rise, can_fall] = self.leeway(route);
        let lowest = can_rise.then(|| self.detour(route, true)).flatten().map(|back| -back);
        let highest = can_fall.then(|| self.detour(route, false)).flatten();
        let ends = if self.problem.objective() == Objective::Min { [lowest, highest] } else { [highest, lowest] };
        ends.map(|end| end.map(|outlay| self.problem.as_objective(self.problem.money(outlay))))
    }

    fn gain(&self, outlay: Option<Int>) -> Number {
        self.problem.money(outlay.map_or(Int::ZERO, |outlay| (-outlay).max(Int::ZERO)))
    }

    /// What the total improves by for each added unit of a route's capacity.
    pub(crate) fn capacity_worth(&self, route: usize) -> Number {
        self.gain(self.problem.outlay(route).zip(self.detour(route, true)).map(|(own, back)| own + back))
    }

    /// The same for a place's throughput.
    pub(crate) fn throughput_worth(&self, place: usize) -> Number {
        self.gain(self.cheapest(place, self.entrance(place), None))
    }

    /// The change in the total for each added unit of a place's supply or demand; `None` if no plan could take it.
    pub(crate) fn shadow_price(&self, side: Side, place: usize) -> Option<Number> {
        let problem = self.problem;
        let when_served = match side {
            Side::Source => {
                let at_source = problem.scaled_at(PlaceField::SourceCost, place).unwrap_or_default();
                self.cheapest(place, self.outside(), None).map(|outlay| outlay + at_source)
            }
            Side::Destination => self.cheapest(self.outside(), place, None),
        };
        let outlay = when_served.into_iter().chain(problem.scaled_at(PlaceField::leftover(side), place)).min()?;
        Some(problem.as_objective(problem.money(outlay)))
    }
}
