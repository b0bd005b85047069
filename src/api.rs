//! The public face of the library: read a file, solve a problem.

use std::fmt;

use serde::Serialize;

use crate::formats::{self, ReadOptions};
use crate::problem::checker::check_plan;
use crate::problem::{Flow, Problem, Table};
use crate::setup::Method;
use crate::simplex::{self, Verdict, modi};
use crate::wording::{self, t};
use crate::{heuristics, wording::faults};

/// A message in English that names the place of a fault and its mend.
#[derive(Clone, Debug)]
pub struct Error(String);

/// A checked answer. It displays as one line of JSON: see `docs/formats.md`.
#[derive(Clone, Debug, Serialize)]
pub struct Solution {
    name: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<String>,
    plan: Vec<(usize, usize, String)>,
}

/// Every problem in a file of any kind that the page opens.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Problem>, Error> {
    let works = formats::read(bytes, options).map_err(|fault| Error(fault.to_string()))?;
    let validate = |(index, work): (usize, &crate::setup::Work)| {
        let message = |found: Vec<_>| faults::cell(&work.draft, &found[0]);
        work.draft.problem().map_err(|found| Error(wording::in_set(index, works.len(), message(found))))
    };
    works.iter().enumerate().map(validate).collect()
}

/// Runs the method with this id and then, if `improve` is set, MODI.
pub fn solve(problem: &Problem, method: &str, improve: bool) -> Result<Solution, Error> {
    let method = Method::from_id(method).map_err(|fault| Error(fault.to_string()))?;
    let table = Table::new(problem.clone());
    let solved = match &method {
        Method::Optimal => simplex::solve(&table),
        Method::Heuristic(heuristic) => {
            let steps = heuristics::run(&table, heuristic, &heuristics::Options::default(), &mut |_| ())
                .map_err(|halt| Error(faults::halt(&table, &halt)))?;
            if !improve {
                return Solution::checked(&table, &steps, "feasible");
            }
            modi::improve(&table, &steps, &modi::Choices::default(), &mut |_| ()).solved(&table)
        }
    };
    match Verdict::of(&table, solved) {
        Verdict::Optimal(optimum) => Solution::checked(&table, optimum.flows(), "optimal"),
        Verdict::NoPlan(_) => {
            Ok(Solution { name: problem.name().to_owned(), status: "infeasible", cost: None, plan: Vec::new() })
        }
        Verdict::Refused => Err(Error(t!(checker_refused))),
    }
}

impl Solution {
    fn checked(table: &Table, flows: &[Flow], status: &'static str) -> Result<Self, Error> {
        let plan = table.plan(flows);
        let check = check_plan(table.problem(), &plan);
        if !check.amounts_hold() {
            return Err(Error(t!(checker_refused)));
        }
        Ok(Self {
            name: table.problem().name().to_owned(),
            status: if check.is_feasible() { status } else { "uses-forbidden" },
            cost: check.is_feasible().then(|| check.total.to_string()),
            plan: plan.iter().map(|s| (s.cell.row, s.cell.column, s.amount.to_string())).collect(),
        })
    }

    /// The total cost or profit, as an exact decimal or `p/q`. `None` if the plan uses a forbidden route or no plan
    /// exists.
    pub fn cost(&self) -> Option<&str> {
        self.cost.as_deref()
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
