//! A problem as arcs with capacities, between nodes whose supplies sum to zero.
//!
//! Each place is a node. One more node, the *outside*, takes any surplus and covers any shortage. A place with a
//! throughput also has an *entrance*, where its routes arrive, with one arc on to the place. Each route's minimum is
//! shipped beforehand.

use crate::problem::checker::DualSolution;
use crate::problem::{Int, Lane, PlaceField, Problem, RouteField, RouteFlow, Side, each_width};
use crate::simplex::int::EngineInt;

pub(super) struct Graph<W> {
    /// For each node: the places, the outside, and then the entrances. A demand is negative.
    pub(super) supplies: Vec<W>,
    /// For each arc: the allowed routes in their order, and then the places' own arcs.
    pub(super) tails: Vec<u32>,
    pub(super) heads: Vec<u32>,
    pub(super) costs: Vec<W>,
    /// [`Self::UNLIMITED`] for none.
    pub(super) capacities: Vec<W>,
    /// The route of each of the first arcs.
    routes: Vec<u32>,
    /// For each place, the node where its routes arrive.
    pub(super) entrances: Vec<u32>,
}

/// No cost, flow or potential of a run is further from zero than this.
pub(super) fn largest_figure(problem: &Problem) -> Int {
    let largest_on = |field: RouteField| {
        let Some(list) = problem.route_list(field) else { return Int::ZERO };
        each_width!(list.lanes(), values => {
            let allowed = values.iter().filter_map(|value| value.allowed());
            let (low, high) = allowed.fold(Default::default(), |(low, high), value| (value.min(low), value.max(high)));
            Lane::widen(high).max(-Lane::widen(low))
        })
    };
    let largest_at = |field: PlaceField| {
        (0..problem.place_count())
            .filter_map(|place| problem.scaled_at(field, place))
            .map(Int::abs)
            .max()
            .unwrap_or_default()
    };
    let [places, routes] = [problem.place_count(), problem.route_count()].map(|count| Int::from(count as u64 + 4));
    let cost = largest_on(RouteField::Cost) + PlaceField::PRICES.into_iter().map(largest_at).sum::<Int>() + 1;
    let amounts = [PlaceField::Supply, PlaceField::Demand, PlaceField::Throughput].map(largest_at);
    let on_routes = largest_on(RouteField::Capacity) + largest_on(RouteField::Minimum);
    // A potential sums a path and an artificial arc that outweighs any path, and a reduced cost joins two of them.
    let of_money = cost.saturating_mul(places * 16);
    of_money.max(
        (amounts.into_iter().sum::<Int>() * places)
            .saturating_add(on_routes.saturating_mul(routes))
            .saturating_mul(4.into()),
    )
}

impl<W: EngineInt> Graph<W> {
    pub(super) const UNLIMITED: W = W::FORBIDDEN;

    pub(super) fn new(problem: &Problem) -> Self {
        let (places, room) = (problem.place_count(), problem.route_count() + problem.place_count());
        let mut graph = Self {
            supplies: vec![W::ZERO; places + 1],
            tails: Vec::with_capacity(room),
            heads: Vec::with_capacity(room),
            costs: Vec::with_capacity(room),
            capacities: Vec::with_capacity(room),
            routes: Vec::with_capacity(room),
            entrances: (0..places as u32).collect(),
        };
        for place in (0..places).filter(|&place| problem.scaled_at(PlaceField::Throughput, place).is_some()) {
            graph.entrances[place] = graph.supplies.len() as u32;
            graph.supplies.push(W::ZERO);
        }
        problem.each_route(|route, [from, to], outlay| {
            let to = graph.entrances[to] as usize;
            let mut capacity = problem.scaled_on(RouteField::Capacity, route);
            if let Some(least) = problem.scaled_on(RouteField::Minimum, route) {
                graph.ship(from, to, least);
                capacity = capacity.map(|most| most - least);
            }
            graph.routes.push(route as u32);
            graph.add_arc(from, to, outlay, capacity);
        });
        (0..places).for_each(|place| graph.add_place(problem, place));
        graph
    }

    pub(super) fn outside(&self) -> usize {
        self.entrances.len()
    }

    fn ship(&mut self, from: usize, to: usize, amount: Int) {
        self.supplies[from] -= W::from_int(amount);
        self.supplies[to] += W::from_int(amount);
    }

    #[inline]
    fn add_arc(&mut self, tail: usize, head: usize, cost: Int, capacity: Option<Int>) {
        self.tails.push(tail as u32);
        self.heads.push(head as u32);
        self.costs.push(W::from_int(cost));
        self.capacities.push(capacity.map_or(Self::UNLIMITED, W::from_int));
    }

    fn add_place(&mut self, problem: &Problem, place: usize) {
        let (outside, at) = (self.outside(), |field| problem.scaled_at(field, place));
        let [supply, demand] = Side::BOTH.map(|side| problem.scaled_amount(side, place));
        self.ship(outside, place, supply - demand);
        if let Some(most) = at(PlaceField::Throughput) {
            self.add_arc(self.entrances[place] as usize, place, Int::ZERO, Some(most));
        }
        // A unit that is left is not supplied, so it saves its cost at the source.
        if let Some(price) = at(PlaceField::SurplusCost).filter(|_| supply > 0) {
            self.add_arc(place, outside, price - at(PlaceField::SourceCost).unwrap_or_default(), Some(supply));
        }
        if let Some(price) = at(PlaceField::ShortageCost).filter(|_| demand > 0) {
            self.add_arc(outside, place, price, Some(demand));
        }
    }

    pub(super) fn route(&self, arc: usize) -> Option<usize> {
        self.routes.get(arc).map(|&route| route as usize)
    }

    /// The routes in use, with their minimums.
    pub(super) fn plan(&self, problem: &Problem, flows: &[W]) -> Vec<RouteFlow> {
        let has_minimums = problem.route_list(RouteField::Minimum).is_some();
        let mut plan = Vec::new();
        for (&route, &flow) in self.routes.iter().zip(flows).filter(|&(_, &flow)| has_minimums || flow != W::ZERO) {
            let route = route as usize;
            let amount = flow.widen() + problem.scaled_on(RouteField::Minimum, route).unwrap_or_default();
            if amount != 0 {
                plan.push(RouteFlow { route, amount: problem.quantity(amount) });
            }
        }
        plan
    }

    /// Goods are worth nothing outside. Where nothing may go there, the cheapest place takes that part.
    pub(super) fn duals(&self, problem: &Problem, potentials: &[W]) -> DualSolution {
        let places = 0..problem.place_count();
        let is_open = places.clone().any(|place| Side::BOTH.into_iter().any(|side| problem.may_leave(side, place)));
        let cheapest = potentials[places.clone()].iter().min().filter(|_| !is_open);
        let zero = *cheapest.unwrap_or(&potentials[self.outside()]);
        let toll = |place: usize| (potentials[place] - potentials[self.entrances[place] as usize]).max(W::ZERO).widen();
        DualSolution {
            prices: places.clone().map(|place| (potentials[place] - zero).widen()).collect(),
            tolls: places.map(toll).collect(),
        }
    }
}
