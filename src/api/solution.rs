//! A checked answer, as programs see it.

use std::fmt;

use serde::Serialize;

use super::{Error, ErrorKind};
use crate::problem::checker::check_plan;
use crate::problem::{Flow, Table};
use crate::simplex::Verdict;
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
}

/// An amount on one route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Shipment(usize, usize, String);

impl Solution {
    pub(super) fn of_first_plan(table: &Table, flows: &[Flow]) -> Result<Self, Error> {
        Self::checked(table, flows, Status::Feasible)
    }

    pub(super) fn of_verdict(table: &Table, verdict: &Verdict) -> Result<Self, Error> {
        match verdict {
            Verdict::Optimal(optimum) => Self::checked(table, optimum.flows(), Status::Optimal),
            Verdict::NoPlan(_) => {
                let name = table.problem().name().to_owned();
                Ok(Self { name, status: Status::Infeasible, cost: None, plan: Vec::new() })
            }
            Verdict::Refused => Err(Error::new(ErrorKind::Unverified, t!(checker_refused))),
        }
    }

    fn checked(table: &Table, flows: &[Flow], status: Status) -> Result<Self, Error> {
        let plan = table.plan(flows);
        let check = check_plan(table.problem(), &plan);
        if !check.amounts_hold() {
            return Err(Error::new(ErrorKind::Unverified, t!(checker_refused)));
        }
        Ok(Self {
            name: table.problem().name().to_owned(),
            status: if check.is_feasible() { status } else { Status::UsesForbidden },
            cost: check.is_feasible().then(|| check.total.to_string()),
            plan: plan.iter().map(|s| Shipment(s.cell.row, s.cell.column, s.amount.to_string())).collect(),
        })
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// The total cost or profit, as an exact decimal or `p/q`. `None` if the plan uses a forbidden route or no plan
    /// exists.
    pub fn cost(&self) -> Option<&str> {
        self.cost.as_deref()
    }

    /// The routes in use, in row order.
    pub fn shipments(&self) -> &[Shipment] {
        &self.plan
    }
}

impl Shipment {
    /// The source's position in the problem, from 0.
    pub fn source(&self) -> usize {
        self.0
    }

    /// The destination's position in the problem, from 0.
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
