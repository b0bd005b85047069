//! A checked answer, as programs see it.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::{Error, ErrorKind};
use crate::problem::checker::check_flows;
use crate::problem::{Flow, Number, Problem, Table, Transshipment};
use crate::simplex::{Verdict, network};
use crate::solve;
use crate::wording::t;

/// A checked answer. It displays as one line of JSON: see `docs/formats.md`.
#[derive(Clone, Debug, Serialize)]
pub struct Solution {
    name: String,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<String>,
    plan: Vec<Shipment>,
}

/// What the checker found a [`Solution`] to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// No plan does better, and the checker has seen the proof.
    Optimal,
    /// The plan meets every amount. A better one may exist.
    Feasible,
    /// The heuristic ended on a forbidden route, so its plan has no cost.
    UsesForbidden,
    /// No plan exists, and the checker has seen the proof.
    Infeasible,
    /// A cycle of routes with no bound gains on every turn, so no plan is best. The checker has seen the proof.
    Unbounded,
}

/// An amount on one route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Shipment(usize, usize, String);

fn unverified() -> Error {
    Error::new(ErrorKind::Unverified, t!(checker_refused))
}

impl Solution {
    fn without_plan(problem: &Problem, status: Status) -> Self {
        Self { name: problem.name().to_owned(), status, cost: None, plan: Vec::new() }
    }

    pub(super) fn of_verdict(table: &Table, verdict: &Verdict) -> Result<Self, Error> {
        match verdict {
            Verdict::Optimal(optimum) => Self::of_flows(table, optimum.flows(), Status::Optimal),
            Verdict::NoPlan(_) => Ok(Self::without_plan(table.problem(), Status::Infeasible)),
            Verdict::Refused => Err(unverified()),
        }
    }

    pub(super) fn of_flows(table: &Table, flows: &[Flow], status: Status) -> Result<Self, Error> {
        let total = solve::checked_total(table, flows).ok_or_else(unverified)?;
        let problem = table.problem();
        let shipment = |s: &crate::problem::Shipment| Shipment::on(problem, problem.route(s.cell), &s.amount);
        Ok(Self {
            name: problem.name().to_owned(),
            status: if total.finite().is_some() { status } else { Status::UsesForbidden },
            cost: total.finite().map(Number::to_string),
            plan: table.plan(flows).iter().map(shipment).collect(),
        })
    }

    pub(super) fn of_network_verdict(problem: &Problem, verdict: &network::Verdict) -> Result<Self, Error> {
        let optimum = match verdict {
            network::Verdict::Optimal(optimum) => optimum,
            network::Verdict::NoPlan(_) => return Ok(Self::without_plan(problem, Status::Infeasible)),
            network::Verdict::Unbounded { .. } => return Ok(Self::without_plan(problem, Status::Unbounded)),
            network::Verdict::Refused => return Err(unverified()),
        };
        let mut plan: Vec<_> =
            optimum.plan().iter().map(|flow| Shipment::on(problem, flow.route, &flow.amount)).collect();
        plan.sort_unstable_by_key(|shipment| (shipment.0, shipment.1));
        Ok(Self { cost: Some(optimum.total().to_string()), plan, ..Self::without_plan(problem, Status::Optimal) })
    }

    /// A plan on a network's tableau, read back as routes. Its cost is the checker's, on the network.
    pub(super) fn of_tableau(
        network: &Problem,
        tableau: &Transshipment,
        flows: &[Flow],
        status: Status,
    ) -> Result<Self, Error> {
        let (mut solution, plan) = (Self::of_flows(&tableau.table, flows, status)?, tableau.table.plan(flows));
        if solution.cost.is_some() {
            let check = Some(check_flows(network, &tableau.read_back(&plan))).filter(|check| check.is_feasible());
            solution.cost = Some(check.ok_or_else(unverified)?.total.to_string());
        }
        let mut amounts = BTreeMap::new();
        for shipment in plan {
            let sum = amounts.entry(tableau.ends(shipment.cell)).or_insert(Number::ZERO);
            *sum = &*sum + &shipment.amount;
        }
        let moves = amounts.into_iter().filter(|([from, to], _)| from != to);
        Ok(Self {
            plan: moves.map(|([from, to], amount)| Shipment(from, to, amount.to_string())).collect(),
            ..solution
        })
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// The total cost or profit, as an exact decimal or `p/q`. `None` if the plan uses a forbidden route or there is
    /// no optimum.
    pub fn cost(&self) -> Option<&str> {
        self.cost.as_deref()
    }

    /// The routes in use, in row order.
    pub fn shipments(&self) -> &[Shipment] {
        &self.plan
    }
}

impl Shipment {
    fn on(problem: &Problem, route: usize, amount: &Number) -> Self {
        let [from, to] = problem.ends(route).map(|place| problem.number_in_file(place));
        Self(from, to, amount.to_string())
    }

    /// The source's position in the problem, from 0. In a network or a list of places, that is its position among all
    /// the places.
    pub fn source(&self) -> usize {
        self.0
    }

    /// The destination's position, likewise.
    pub fn destination(&self) -> usize {
        self.1
    }

    /// The amount, as an exact decimal or `p/q`.
    pub fn amount(&self) -> &str {
        &self.2
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}
