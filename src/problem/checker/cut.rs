//! The proof that no plan exists: a group of places that needs more than can reach it, or holds more than can leave.

use serde::{Deserialize, Serialize};

use crate::problem::{Int, Number, PlaceField, Problem, RouteField, Side};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct InfeasibleCut {
    /// The amounts that cannot be served: the group's demands, or its supplies.
    pub(crate) side: Side,
    pub(crate) places: Vec<usize>,
    /// The places whose entrance is on the other side of the cut, so that the cut runs through their throughput.
    pub(crate) gates: Vec<usize>,
}

/// Places or routes, and the sum of their amounts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) items: Vec<usize>,
    scaled: Int,
}

/// A cut's two sides as the checker added them up. The comments speak of demands; for supplies, turn each route round.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CutBalance {
    pub(crate) side: Side,
    /// The group's places that must be met in full.
    pub(crate) strict: Tally,
    /// The routes whose minimums take goods out of the group.
    pub(crate) forced: Tally,
    /// The group's places that have a supply.
    pub(crate) partners: Tally,
    /// The routes into the group, at their capacities.
    pub(crate) full: Tally,
    /// The places where a throughput holds goods back.
    pub(crate) gates: Tally,
}

impl Tally {
    fn add(&mut self, item: usize, amount: Int) {
        self.items.push(item);
        self.scaled += amount;
    }

    pub(crate) fn total(&self, problem: &Problem) -> Number {
        problem.quantity(self.scaled)
    }
}

impl CutBalance {
    pub(crate) fn needed(&self, problem: &Problem) -> Number {
        problem.quantity(self.strict.scaled + self.forced.scaled)
    }

    pub(crate) fn reachable(&self, problem: &Problem) -> Number {
        problem.quantity(self.partners.scaled + self.full.scaled + self.gates.scaled)
    }
}

/// The cut's balance, if it shows that the problem has no plan.
pub(crate) fn check_cut(problem: &Problem, cut: &InfeasibleCut) -> Option<CutBalance> {
    let side = cut.side;
    let mut is_inside = vec![false; problem.place_count()];
    for &place in &cut.places {
        *is_inside.get_mut(place)? = true;
    }
    let mut has_entrance_inside = is_inside.clone();
    for &place in &cut.gates {
        *has_entrance_inside.get_mut(place)? = !is_inside[place];
    }
    // Whether goods that go from one side of the cut to another relieve the group.
    let relieves = |from: bool, to: bool| from != to && to == (side == Side::Destination);
    let [mut strict, mut forced, mut partners, mut full, mut gates] = <[Tally; 5]>::default();
    for place in 0..problem.place_count() {
        let [own, other] = [side, side.other()].map(|side| problem.scaled_amount(side, place));
        if is_inside[place] && own > 0 && !problem.may_leave(side, place) {
            strict.add(place, own);
        }
        if is_inside[place] && other > 0 {
            partners.add(place, other);
        }
        if relieves(has_entrance_inside[place], is_inside[place]) {
            gates.add(place, problem.scaled_at(PlaceField::Throughput, place)?);
        }
    }
    let mut has_open_route = false;
    problem.each_route(|route, [from, to], _| {
        if relieves(is_inside[from], has_entrance_inside[to]) {
            match problem.scaled_on(RouteField::Capacity, route) {
                Some(most) => full.add(route, most),
                None => has_open_route = true,
            }
        } else if is_inside[from] != has_entrance_inside[to]
            && let Some(least) = problem.scaled_on(RouteField::Minimum, route).filter(|&least| least > 0)
        {
            forced.add(route, least);
        }
    });
    let balance = CutBalance { side, strict, forced, partners, full, gates };
    (!has_open_route && balance.needed(problem) > balance.reachable(problem)).then_some(balance)
}
