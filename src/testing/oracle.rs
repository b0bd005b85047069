//! An LP solver that shares nothing with ours.

use microlp::{ComparisonOp, OptimizationDirection, Variable};

use crate::problem::{Objective, PlaceField, Problem, RouteField, Table};
use crate::simplex::Verdict;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Optimum(f64),
    NoPlan,
    Unbounded,
}

/// The problem as a linear program, with one variable for each allowed route.
pub struct Program {
    pub lp: microlp::Problem,
    pub routes: Vec<(usize, Variable)>,
}

impl Program {
    pub fn new(problem: &Problem, weight: impl Fn(usize) -> f64) -> Self {
        let (direction, sign) = match problem.objective() {
            Objective::Min => (OptimizationDirection::Minimize, 1.0),
            Objective::Max => (OptimizationDirection::Maximize, -1.0),
        };
        let mut lp = microlp::Problem::new(direction);
        let mut routes = Vec::new();
        for route in (0..problem.route_count()).filter(|&route| problem.on(RouteField::Cost, route).is_some()) {
            let bound = |field, none| problem.on(field, route).map_or(none, |bound| bound.to_f64());
            let bounds = (bound(RouteField::Minimum, 0.0), bound(RouteField::Capacity, f64::INFINITY));
            routes.push((route, lp.add_var(weight(route), bounds)));
        }
        for place in 0..problem.place_count() {
            let [supply, demand, throughput, at_source, surplus, shortage] =
                PlaceField::ALL.map(|field| problem.at(field, place).map(|figure| figure.to_f64()));
            let mut variable = |price: Option<f64>, most: f64| {
                lp.add_var(sign * price.unwrap_or(0.0), (0.0, price.map_or(0.0, |_| most)))
            };
            let (supply, demand) = (supply.unwrap(), demand.unwrap());
            let (supplied, left, unmet) =
                (variable(at_source, supply), variable(surplus, supply), variable(shortage, demand));
            lp.add_constraint([(supplied, 1.0), (left, 1.0)], ComparisonOp::Eq, supply);
            let (mut balance, mut arrivals) = (vec![(supplied, 1.0), (unmet, 1.0)], Vec::new());
            for &(route, amount) in &routes {
                let [from, to] = problem.ends(route).map(|end| end == place);
                balance.extend((from != to).then_some((amount, if to { 1.0 } else { -1.0 })));
                arrivals.extend(to.then_some((amount, 1.0)));
            }
            lp.add_constraint(balance, ComparisonOp::Eq, demand);
            if let Some(most) = throughput.filter(|_| !arrivals.is_empty()) {
                lp.add_constraint(arrivals, ComparisonOp::Le, most);
            }
        }
        Self { lp, routes }
    }
}

impl Answer {
    pub fn of(problem: &Problem) -> Self {
        // With no weights nothing is unbounded, so this run tells only whether a plan exists.
        if Program::new(problem, |_| 0.0).lp.solve().is_err() {
            return Self::NoPlan;
        }
        let solved = Program::new(problem, |route| problem.on(RouteField::Cost, route).unwrap().to_f64()).lp.solve();
        solved
            .ok()
            .map(|solution| solution.objective())
            .filter(|total| total.is_finite())
            .map_or(Self::Unbounded, Self::Optimum)
    }
}

/// `None` if there is no optimum.
pub fn independent_optimum(problem: &Problem) -> Option<f64> {
    if let Answer::Optimum(total) = Answer::of(problem) { Some(total) } else { None }
}

/// Fails on a verdict that the checker refused, as well as on a wrong one.
pub fn assert_agrees_with_oracle(table: &Table, verdict: &Verdict) {
    match (verdict, Answer::of(table.problem())) {
        (Verdict::Optimal(optimum), Answer::Optimum(value)) => assert!((optimum.total().to_f64() - value).abs() < 1e-6),
        (Verdict::NoPlan(_), Answer::NoPlan) => {}
        (verdict, expected) => panic!("{verdict:?}, but the oracle has {expected:?}"),
    }
}
