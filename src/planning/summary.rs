//! A plan added up for each place, and as a whole. The figures are the checker's.

use serde::{Deserialize, Serialize};

use crate::problem::checker::{Parts, PlaceCheck, check_flows};
use crate::problem::{Draft, Literal, Number, Objective, PlaceField, Problem, RouteField, RouteFlow};
use crate::wording::t;

/// The list in which a place stands. A network's place with both a supply and a demand stands in two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Source,
    /// It only passes goods on.
    Depot,
    Destination,
}

#[derive(Clone, Debug)]
pub(crate) struct PlaceSummary {
    pub(crate) place: usize,
    pub(crate) is_closed: bool,
    /// The supply, the throughput or the demand, which a closed place keeps. `None` is no limit.
    pub(crate) amount: Option<Number>,
    /// How much of that is shipped, passed on or met.
    pub(crate) used: Number,
    /// The supply that stays, or the demand that is not met.
    pub(crate) left: Number,
    /// What the routes into a destination carry and cost, or those out of another place. A source's own cost counts.
    pub(crate) carried: Number,
    pub(crate) cost: Number,
    /// The places at the other end of those routes with their amounts, the largest first.
    pub(crate) partners: Vec<(usize, Number)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Totals {
    /// The cost, or the profit.
    pub(crate) total: Number,
    pub(crate) delivered: Number,
    pub(crate) unmet: Number,
    /// The destinations that lack anything.
    pub(crate) short_count: usize,
}

pub(crate) struct Summary {
    pub(crate) totals: Totals,
    pub(crate) objective: Objective,
    parts: Parts,
    lists: [Vec<PlaceSummary>; 3],
}

impl Role {
    pub(crate) const ALL: [Self; 3] = [Self::Source, Self::Depot, Self::Destination];

    pub(crate) fn title(self) -> String {
        match self {
            Self::Source => t!(sources),
            Self::Depot => t!(planner_depots),
            Self::Destination => t!(destinations),
        }
    }

    fn field(self) -> PlaceField {
        match self {
            Self::Source => PlaceField::Supply,
            Self::Depot => PlaceField::Throughput,
            Self::Destination => PlaceField::Demand,
        }
    }

    /// A closed place has its amount in the draft alone.
    fn amount(self, draft: &Draft, problem: &Problem, place: usize) -> Option<Number> {
        if !draft.is_closed(place) {
            return problem.at(self.field(), place);
        }
        Literal::parse_amount(&draft.text(draft.place_spot(self.field(), place))).ok()
    }

    fn includes(self, draft: &Draft, problem: &Problem, place: usize) -> bool {
        let has = |role: Self| role.amount(draft, problem, place).is_some_and(|amount| !amount.is_zero());
        match self {
            Self::Source if !problem.is_network() => place < problem.rows(),
            Self::Destination if !problem.is_network() => place >= problem.rows(),
            Self::Depot => problem.is_network() && !has(Self::Source) && !has(Self::Destination),
            _ => has(self),
        }
    }
}

impl PlaceSummary {
    fn new(draft: &Draft, problem: &Problem, role: Role, place: usize, check: &PlaceCheck) -> Self {
        let left = match role {
            Role::Depot => Number::ZERO,
            _ => check.leftovers[role.field().side() as usize].clone(),
        };
        let used = match role {
            Role::Depot => check.arrived.clone(),
            _ => &problem.at(role.field(), place).unwrap_or(Number::ZERO) - &left,
        };
        let own_price = problem.at(PlaceField::SourceCost, place).filter(|_| role == Role::Source);
        Self {
            place,
            is_closed: draft.is_closed(place),
            amount: role.amount(draft, problem, place),
            cost: own_price.map_or(Number::ZERO, |price| problem.as_objective(&price * &used)),
            used,
            left,
            carried: if role == Role::Destination { check.arrived.clone() } else { check.sent.clone() },
            partners: Vec::new(),
        }
    }

    pub(crate) fn unit_cost(&self) -> Option<Number> {
        (!self.carried.is_zero()).then(|| &self.cost / &self.carried)
    }

    /// The part of its amount that is used, from 0 to 1.
    pub(crate) fn share(&self) -> Option<Number> {
        self.amount.as_ref().filter(|amount| !amount.is_zero()).map(|amount| &self.used / amount)
    }

    pub(crate) fn is_full(&self) -> bool {
        self.share() == Some(Number::ONE)
    }
}

impl Totals {
    pub(crate) fn per_unit(&self) -> Option<Number> {
        (!self.delivered.is_zero()).then(|| &self.total / &self.delivered)
    }
}

impl Summary {
    /// `problem` is the draft's own.
    pub(crate) fn new(draft: &Draft, problem: &Problem, plan: &[RouteFlow]) -> Self {
        let check = check_flows(problem, plan);
        let lists = Role::ALL.map(|role| {
            let places = (0..problem.place_count()).filter(|&place| role.includes(draft, problem, place));
            let mut list: Vec<_> =
                places.map(|place| PlaceSummary::new(draft, problem, role, place, &check.places[place])).collect();
            if !list.is_empty() {
                add_routes(&mut list, problem, plan, role);
            }
            list
        });
        let destinations = &lists[Role::Destination as usize];
        let totals = Totals {
            total: check.total,
            delivered: destinations.iter().map(|own| own.used.clone()).sum(),
            unmet: destinations.iter().map(|own| own.left.clone()).sum(),
            short_count: destinations.iter().filter(|own| !own.left.is_zero()).count(),
        };
        Self { totals, objective: problem.objective(), parts: check.parts, lists }
    }

    /// In the problem's order.
    pub(crate) fn list(&self, role: Role) -> &[PlaceSummary] {
        &self.lists[role as usize]
    }

    pub(crate) fn shortages(&self) -> impl Iterator<Item = &PlaceSummary> {
        self.list(Role::Destination).iter().filter(|own| !own.left.is_zero())
    }

    pub(crate) fn total_title(&self) -> String {
        if self.objective == Objective::Max { t!(file_total_profit) } else { t!(file_total_cost) }
    }

    /// The routes and each price that the plan pays, with their titles. They add up to the total.
    pub(crate) fn parts(&self) -> Vec<(String, Number)> {
        let Parts { routes, at_source, leftovers: [surplus, shortage] } = &self.parts;
        let prices =
            [(t!(planner_at_source), at_source), (t!(planner_surplus), surplus), (t!(planner_shortage), shortage)];
        let signed = |paid: &Number| if self.objective == Objective::Max { -paid } else { paid.clone() };
        let paid = prices.into_iter().filter(|(_, paid)| !paid.is_zero()).map(|(title, paid)| (title, signed(paid)));
        [(t!(planner_transport), routes.clone())].into_iter().chain(paid).collect()
    }
}

fn add_routes(list: &mut [PlaceSummary], problem: &Problem, plan: &[RouteFlow], role: Role) {
    for RouteFlow { route, amount } in plan {
        let [from, to] = problem.ends(*route);
        let (place, partner) = if role == Role::Destination { (to, from) } else { (from, to) };
        let Ok(at) = list.binary_search_by_key(&place, |own| own.place) else { continue };
        let own = &mut list[at];
        own.cost = &own.cost + &(&problem.on(RouteField::Cost, *route).unwrap_or(Number::ZERO) * amount);
        own.partners.push((partner, amount.clone()));
    }
    list.iter_mut().for_each(|own| own.partners.sort_by(|(_, a), (_, b)| b.cmp(a)));
}
