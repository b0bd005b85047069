//! A plan against each constraint, and what it costs.

use crate::problem::{Line, Number, PlaceField, Problem, RouteField, RouteFlow, Shipment, Side};

/// What passes through one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PlaceCheck {
    pub(crate) arrived: Number,
    pub(crate) sent: Number,
    /// The part of its supply that stays, and the part of its demand that is not met.
    pub(crate) leftovers: [Number; 2],
    /// Whether each is allowed, and within the place's own amount.
    pub(crate) is_balanced: bool,
    pub(crate) is_within_throughput: bool,
}

/// The parts of a total. The last three are costs even when the routes earn a profit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parts {
    pub(crate) routes: Number,
    pub(crate) at_source: Number,
    /// On surplus, and on shortage.
    pub(crate) leftovers: [Number; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PlanCheck {
    pub(crate) places: Vec<PlaceCheck>,
    /// These three list routes.
    pub(crate) negative: Vec<usize>,
    pub(crate) forbidden: Vec<usize>,
    pub(crate) out_of_bounds: Vec<usize>,
    /// What is forbidden has no price, and adds nothing.
    pub(crate) parts: Parts,
    pub(crate) total: Number,
}

/// A place of a table, as its row or column constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LineCheck {
    pub(crate) line: Line,
    pub(crate) shipped: Number,
    pub(crate) amount: Number,
    pub(crate) may_keep_some: bool,
    pub(crate) holds: bool,
}

impl LineCheck {
    pub(crate) fn remainder(&self) -> Number {
        &self.amount - &self.shipped
    }
}

impl PlanCheck {
    /// Whether every amount is right, forbidden routes aside.
    pub(crate) fn amounts_hold(&self) -> bool {
        self.negative.is_empty()
            && self.out_of_bounds.is_empty()
            && self.places.iter().all(|place| place.is_balanced && place.is_within_throughput)
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.amounts_hold() && self.forbidden.is_empty()
    }

    /// `None` if the plan uses a forbidden route, or leaves what it may not.
    pub(crate) fn finite_total(&self) -> Option<Number> {
        self.is_feasible().then(|| self.total.clone())
    }

    /// A table's sources, and then its destinations.
    pub(crate) fn lines(&self, problem: &Problem) -> Vec<LineCheck> {
        let line_check = |(place, check): (usize, &PlaceCheck)| {
            let line = Line::from_node(place, problem.rows());
            LineCheck {
                line,
                shipped: &check.sent + &check.arrived,
                amount: problem.amount(line),
                may_keep_some: problem.scaled_at(PlaceField::leftover(line.side), place).is_some(),
                holds: check.is_balanced,
            }
        };
        self.places.iter().enumerate().map(line_check).collect()
    }
}

/// [`check_flows`] for the cells of a table.
pub(crate) fn check_plan(problem: &Problem, plan: &[Shipment]) -> PlanCheck {
    check_flows(problem, &problem.route_flows(plan))
}

pub(crate) fn check_flows(problem: &Problem, plan: &[RouteFlow]) -> PlanCheck {
    let mut traffic = vec![[Number::ZERO, Number::ZERO]; problem.place_count()];
    let (mut negative, mut forbidden, mut routes) = (Vec::new(), Vec::new(), Number::ZERO);
    for RouteFlow { route, amount } in plan {
        for (end, place) in problem.ends(*route).into_iter().enumerate() {
            traffic[place][end] = &traffic[place][end] + amount;
        }
        if amount.is_negative() {
            negative.push(*route);
        }
        match problem.on(RouteField::Cost, *route) {
            Some(cost) => routes = routes + &cost * amount,
            None if !amount.is_zero() => forbidden.push(*route),
            None => {}
        }
    }
    let places: Vec<PlaceCheck> = traffic
        .into_iter()
        .enumerate()
        .map(|(place, [sent, arrived])| check_place(problem, place, sent, arrived))
        .collect();
    let charged = |field: PlaceField, units: &dyn Fn(usize) -> Number| -> Number {
        let charge =
            |place| problem.at(field, place).filter(|price| !price.is_zero()).map(|price| price * units(place));
        (0..places.len()).filter_map(charge).sum()
    };
    let supplied =
        |place: usize| &problem.quantity(problem.scaled_amount(Side::Source, place)) - &places[place].leftovers[0];
    let at_source = charged(PlaceField::SourceCost, &supplied);
    let leftovers = Side::BOTH
        .map(|side| charged(PlaceField::leftover(side), &|place| places[place].leftovers[side as usize].clone()));
    let total = &routes + &problem.as_objective(&at_source + &(&leftovers[0] + &leftovers[1]));
    let (out_of_bounds, parts) = (out_of_bounds(problem, plan), Parts { routes, at_source, leftovers });
    PlanCheck { places, negative, forbidden, out_of_bounds, parts, total }
}

fn check_place(problem: &Problem, place: usize, sent: Number, arrived: Number) -> PlaceCheck {
    let amounts = Side::BOTH.map(|side| problem.quantity(problem.scaled_amount(side, place)));
    let excess = (&amounts[0] - &amounts[1]) + (&arrived - &sent);
    let mut leftovers = if excess.is_negative() { [Number::ZERO, -&excess] } else { [excess, Number::ZERO] };
    let is_balanced = Side::BOTH.into_iter().all(|side| {
        let leftover = &leftovers[side as usize];
        leftover.is_zero() || problem.may_leave(side, place) && *leftover <= amounts[side as usize]
    });
    // The routes do not tell whether a place serves its own demand. It does not, if that is allowed and cheaper.
    if is_balanced
        && let [Some(at_source), Some(surplus), Some(shortage)] =
            PlaceField::PRICES.map(|f| problem.scaled_at(f, place))
        && surplus + shortage < at_source
    {
        let withheld = (&amounts[0] - &leftovers[0]).min(&amounts[1] - &leftovers[1]);
        leftovers = leftovers.map(|leftover| &leftover + &withheld);
    }
    let is_within_throughput = problem.at(PlaceField::Throughput, place).is_none_or(|most| arrived <= most);
    PlaceCheck { arrived, sent, leftovers, is_balanced, is_within_throughput }
}

/// The plan must list its routes in rising order, so that none can carry its capacity twice.
fn out_of_bounds(problem: &Problem, plan: &[RouteFlow]) -> Vec<usize> {
    if !problem.has_bounds() {
        return Vec::new();
    }
    let mut listed = plan.iter().peekable();
    let mut found = Vec::new();
    for route in 0..problem.route_count() {
        let holds = match listed.next_if(|flow| flow.route == route) {
            None => problem.scaled_on(RouteField::Minimum, route).is_none_or(|least| least == 0),
            Some(RouteFlow { amount, .. }) => {
                problem.on(RouteField::Minimum, route).is_none_or(|least| *amount >= least)
                    && problem.on(RouteField::Capacity, route).is_none_or(|most| *amount <= most)
            }
        };
        if !holds {
            found.push(route);
        }
    }
    found.extend(listed.map(|flow| flow.route));
    found
}
