//! What one more unit of supply does to the optimum, at every source at once.
//!
//! The unit must end somewhere: as surplus, or in place of a shortage. One search backwards from those ends finds each
//! source's cheapest way there. The figures belong to the plan, not to a basis, so they are exact under degeneracy too.

use std::collections::BinaryHeap;

use crate::problem::checker::{DualSolution, PlaceCheck, check_flows};
use crate::problem::{Int, Number, PlaceField, Problem, RouteField, RouteFlow, Side};

/// The change in the total for each added unit of a place's supply; `None` where there is no supply, or no plan could
/// take more. `keeps_freely` says where a surplus would cost nothing once supply exceeds demand.
pub(crate) fn supply_prices(
    problem: &Problem,
    plan: &[RouteFlow],
    duals: &DualSolution,
    keeps_freely: &dyn Fn(usize) -> bool,
) -> Vec<Option<Number>> {
    let (all, is_balanced) =
        (0..problem.place_count(), problem.total(Side::Source) == problem.total(Side::Destination));
    let tips = |place: usize| is_balanced && problem.scaled_amount(Side::Source, place) > 0 && keeps_freely(place);
    // If destinations may go short too, tipping the balance frees every unit from moving, and the total jumps.
    if all.clone().any(tips) && all.clone().any(|place| problem.may_leave(Side::Destination, place)) {
        return vec![None; all.len()];
    }
    let surplus_price = |place: usize| {
        let if_tipped = tips(place).then_some(Int::ZERO);
        let has_supply = problem.scaled_amount(Side::Source, place) > 0;
        problem.scaled_at(PlaceField::SurplusCost, place).or(if_tipped).filter(|_| has_supply)
    };
    let at_source = |place: usize| problem.scaled_at(PlaceField::SourceCost, place).unwrap_or_default();
    let places = check_flows(problem, plan).places;
    let ending = |place: usize| {
        let [left, unmet] = &places[place].leftovers;
        let can_keep_more = Some(left) < problem.at(PlaceField::Supply, place).as_ref();
        let kept = surplus_price(place).filter(|_| can_keep_more).map(|price| price - at_source(place));
        let served = problem.scaled_at(PlaceField::ShortageCost, place).filter(|_| !unmet.is_zero());
        kept.into_iter().chain(served.map(|price| -price)).min()
    };
    let outlays = cheapest_endings(problem, plan, duals, &places, &ending);
    let price = |place: usize| {
        let sent = outlays[place].filter(|_| problem.scaled_amount(Side::Source, place) > 0);
        let outlay = sent.map(|outlay| outlay + at_source(place)).into_iter().chain(surplus_price(place)).min()?;
        Some(problem.as_objective(problem.money(outlay)))
    };
    all.map(price).collect()
}

/// For each place, the least outlay of moving a unit from there to an `ending`, by Dijkstra's search on reduced costs.
/// The nodes are the places and then their entrances, with each throughput between the two.
fn cheapest_endings(
    problem: &Problem,
    plan: &[RouteFlow],
    duals: &DualSolution,
    places: &[PlaceCheck],
    ending: &dyn Fn(usize) -> Option<Int>,
) -> Vec<Option<Int>> {
    let count = places.len();
    let price =
        |node: usize| duals.prices[node % count] - if node < count { Int::ZERO } else { duals.tolls[node - count] };
    let (mut arriving, mut reducible) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    problem.each_route(|route, [_, to], _| arriving[to].push(route as u32));
    for RouteFlow { route, amount } in plan {
        if *amount > problem.on(RouteField::Minimum, *route).unwrap_or(Number::ZERO) {
            reducible[problem.ends(*route)[0]].push(*route);
        }
    }
    let has_room = |route: usize| {
        problem.on(RouteField::Capacity, route).is_none_or(|most| {
            plan.binary_search_by_key(&route, |flow| flow.route).map_or(!most.is_zero(), |at| plan[at].amount < most)
        })
    };
    let mut outlays: Vec<Option<Int>> = (0..2 * count).map(|node| (node < count).then(|| ending(node))?).collect();
    let queued = |node: usize, outlay: Int| (-(outlay + price(node)), node);
    let mut queue: BinaryHeap<_> = (0..count).filter_map(|place| Some(queued(place, outlays[place]?))).collect();
    while let Some((key, node)) = queue.pop() {
        let Some(onward) = outlays[node].filter(|&outlay| queued(node, outlay).0 == key) else { continue };
        let mut reach_from = |start: usize, outlay: Int| {
            if outlays[start].is_none_or(|known| outlay + onward < known) {
                outlays[start] = Some(outlay + onward);
                queue.push(queued(start, outlay + onward));
            }
        };
        let (place, outlay) = (node % count, |route: usize| problem.outlay(route).unwrap_or_default());
        if node < count {
            if problem.at(PlaceField::Throughput, place).is_none_or(|most| places[place].arrived < most) {
                reach_from(count + place, Int::ZERO);
            }
            reducible[place].iter().for_each(|&route| reach_from(count + problem.ends(route)[1], -outlay(route)));
        } else {
            if !places[place].arrived.is_zero() {
                reach_from(place, Int::ZERO);
            }
            let open = arriving[place].iter().map(|&route| route as usize).filter(|&route| has_room(route));
            open.for_each(|route| reach_from(problem.ends(route)[0], outlay(route)));
        }
    }
    outlays.truncate(count);
    outlays
}
