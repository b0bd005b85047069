//! The proofs that no plan does better, and that no plan is best.

use serde::{Deserialize, Serialize};

use super::check_flows;
use crate::problem::{Int, Lane, Lanes, Number, Objective, PlaceField, Problem, RouteField, RouteFlow, Side};

/// The dual solution. Its figures are scaled as the costs are, and count a profit as a negative cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct DualSolution {
    /// For each place, what a unit of goods is worth there.
    pub(crate) prices: Vec<Int>,
    /// For each place, a charge on each unit that arrives. Only a place with a throughput can have one.
    pub(crate) tolls: Vec<Int>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OptimalityFault {
    PlanNotFeasible,
    WrongSize,
    /// At these prices, this route gains on each unit and has no capacity.
    Route(usize),
    /// This place's toll is negative, or it has no throughput.
    Toll(usize),
    TotalsDiffer,
}

impl DualSolution {
    /// What a unit costs on a route, beyond the rise in its price.
    pub(crate) fn reduced_cost(&self, [from, to]: [usize; 2], outlay: Int) -> Int {
        outlay + self.prices[from] - self.prices[to] + self.tolls[to]
    }

    /// The least that one unit of a place's supply, or of its demand, adds to the outlay at these prices.
    pub(crate) fn unit_outlay(&self, problem: &Problem, side: Side, place: usize) -> Int {
        let when_served = match side {
            Side::Source => problem.scaled_at(PlaceField::SourceCost, place).unwrap_or_default() - self.prices[place],
            Side::Destination => self.prices[place],
        };
        problem.scaled_at(PlaceField::leftover(side), place).map_or(when_served, |when_left| when_served.min(when_left))
    }

    /// A total that no plan can beat. Goods are bought and sold at the prices, which cancel out in any plan, and then
    /// each place and each route does the best that it can alone.
    pub(crate) fn bound(&self, problem: &Problem) -> Result<Number, OptimalityFault> {
        if [&self.prices, &self.tolls].iter().any(|list| list.len() != problem.place_count()) {
            return Err(OptimalityFault::WrongSize);
        }
        let mut outlay = Number::ZERO;
        let mut add = |price: Int, amount: Int| {
            if price != 0 && amount != 0 {
                outlay = &outlay + &(problem.money(price) * problem.quantity(amount));
            }
        };
        for (place, &toll) in self.tolls.iter().enumerate() {
            for side in Side::BOTH {
                add(self.unit_outlay(problem, side, place), problem.scaled_amount(side, place));
            }
            match problem.scaled_at(PlaceField::Throughput, place) {
                Some(most) if toll >= 0 => add(-toll, most),
                None if toll == 0 => {}
                _ => return Err(OptimalityFault::Toll(place)),
            }
        }
        let before_toll: Vec<Int> = self.prices.iter().zip(&self.tolls).map(|(price, toll)| price - toll).collect();
        if no_cell_matters(problem, &self.prices, &before_toll) {
            return Ok(problem.as_objective(outlay));
        }
        let mut endless = None;
        problem.each_route(|route, [from, to], cost| {
            let delivered = cost + self.prices[from];
            if delivered < before_toll[to] {
                match problem.scaled_on(RouteField::Capacity, route) {
                    Some(most) => add(delivered - before_toll[to], most),
                    None => endless = endless.or(Some(route)),
                }
            } else if let Some(least) = problem.scaled_on(RouteField::Minimum, route) {
                add(delivered - before_toll[to], least);
            }
        });
        endless.map_or(Ok(problem.as_objective(outlay)), |route| Err(OptimalityFault::Route(route)))
    }
}

/// Whether it is a table with no minimums in which no cell gains, as far as machine words can tell. That spares a large
/// table millions of wide sums.
fn no_cell_matters(problem: &Problem, prices: &[Int], before_toll: &[Int]) -> bool {
    #[inline(never)]
    fn row_holds(costs: &[i32], sign: i64, price: i64, before_toll: &[i64]) -> bool {
        costs
            .iter()
            .zip(before_toll)
            .all(|(&cost, &least)| cost == i32::FORBIDDEN || sign * i64::from(cost) + price >= least)
    }
    let (rows, columns) = (problem.rows(), problem.columns());
    // Half a word leaves room for the sums.
    let word = |price: &Int| i64::try_from(*price).ok().filter(|price| price.unsigned_abs() < 1 << 62);
    let words: Option<Vec<i64>> = prices[..rows].iter().chain(&before_toll[rows..]).map(word).collect();
    let (Lanes::I32(costs), Some(words), None, 1..) = (problem.costs.lanes(), words, &problem.minimums, columns) else {
        return false;
    };
    let sign = if problem.objective == Objective::Max { -1 } else { 1 };
    costs.chunks(columns).zip(&words).all(|(costs, &price)| row_holds(costs, sign, price, &words[rows..]))
}

/// The plan's total, if the prices show that no plan does better.
pub(crate) fn check_optimality(
    problem: &Problem,
    plan: &[RouteFlow],
    duals: &DualSolution,
) -> Result<Number, OptimalityFault> {
    let check = check_flows(problem, plan);
    if !check.is_feasible() {
        return Err(OptimalityFault::PlanNotFeasible);
    }
    if duals.bound(problem)? == check.total { Ok(check.total) } else { Err(OptimalityFault::TotalsDiffer) }
}

/// What a unit gains on each turn, if the plan holds and these routes form a cycle that gains and has no limit.
pub(crate) fn check_cycle(problem: &Problem, plan: &[RouteFlow], cycle: &[usize]) -> Option<Number> {
    let mut outlay = Int::ZERO;
    for (turn, &route) in cycle.iter().enumerate() {
        let [_, to] = problem.ends(route);
        let is_limited = problem.scaled_on(RouteField::Capacity, route).is_some()
            || problem.scaled_at(PlaceField::Throughput, to).is_some();
        if is_limited || problem.ends(cycle[(turn + 1) % cycle.len()])[0] != to {
            return None;
        }
        outlay += problem.outlay(route)?;
    }
    (outlay < 0 && check_flows(problem, plan).is_feasible()).then(|| problem.money(-outlay))
}
