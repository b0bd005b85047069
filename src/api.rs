//! The public face of the library: read a file, solve a problem, export it.

use std::fmt;

use serde::Serialize;

use crate::formats::{self, ReadOptions};
use crate::heuristics;
use crate::jobs::{Direct, Export, Format, Job};
use crate::problem::checker::check_plan;
use crate::problem::{Draft, Flow, Problem, Table};
use crate::setup::{Method, Setup, Work};
use crate::simplex::{self, Optimum, Verdict, modi};
use crate::wording::{self, Lang, faults, files, t};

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
    let validate = |(index, work): (usize, &Work)| {
        let message = |found: Vec<_>| faults::cell(&work.draft, &found[0]);
        work.draft.problem().map_err(|found| Error(wording::in_set(index, works.len(), message(found))))
    };
    works.iter().enumerate().map(validate).collect()
}

impl ReadOptions {
    /// The size past which [`read`] refuses a file.
    pub const MAX_BYTES: usize = formats::MAX_INPUT_BYTES;

    /// Settles one thing that a file leaves open, such as `set("decimal", "comma")`. `docs/formats.md` lists the flags.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<(), Error> {
        self.settle(flag, value).map_err(|_| Error(files::unknown_flag(flag, value)))
    }
}

/// Runs the method with this id and then, if `improve` is set, MODI.
pub fn solve(problem: &Problem, method: &str, improve: bool) -> Result<Solution, Error> {
    let table = Table::new(problem.clone());
    match run(&table, &method_named(method)?, improve)? {
        Outcome::Start(steps) => Solution::checked(&table, &steps, "feasible"),
        Outcome::Optimal(optimum) => Solution::checked(&table, optimum.flows(), "optimal"),
        Outcome::NoPlan => {
            Ok(Solution { name: problem.name().to_owned(), status: "infeasible", cost: None, plan: Vec::new() })
        }
    }
}

enum Outcome {
    Start(Vec<Flow>),
    Optimal(Optimum),
    NoPlan,
}

fn method_named(id: &str) -> Result<Method, Error> {
    Method::from_id(id).map_err(|fault| Error(fault.to_string()))
}

fn run(table: &Table, method: &Method, improve: bool) -> Result<Outcome, Error> {
    let solved = match method {
        // No id names a given plan.
        Method::Optimal | Method::Given(_) => simplex::solve(table),
        Method::Heuristic(heuristic) => {
            let steps = heuristics::run_fast(table, heuristic, &heuristics::Options::default(), &mut |_| ())
                .map_err(|halt| Error(faults::halt(table, &halt)))?;
            if !improve {
                return Ok(Outcome::Start(steps));
            }
            modi::improve(table, &steps, &modi::Choices::default(), &mut |_| ()).solved(table)
        }
    };
    match Verdict::of(table, solved) {
        Verdict::Optimal(optimum) => Ok(Outcome::Optimal(optimum)),
        Verdict::NoPlan(_) => Ok(Outcome::NoPlan),
        Verdict::Refused => Err(Error(t!(checker_refused))),
    }
}

impl Problem {
    /// The file that the page would save, in the language `en` or `es`. `docs/formats.md` lists the formats. One that
    /// holds a plan has the plan that [`solve`] gives for `method` and `improve`.
    pub fn export(&self, format: &str, language: &str, method: &str, improve: bool) -> Result<Vec<u8>, Error> {
        let known = Format::IDS.map(|(id, _)| id).join(", ");
        let unknown = || Error(t!(file_bad_export, format = format, language = language, known = known));
        let (_, format) = Format::IDS.into_iter().find(|(id, _)| *id == format).ok_or_else(unknown)?;
        let setup = Setup { method: method_named(method)?, improve, ..Setup::default() };
        let (mut host, before) = (Direct::default(), Lang::current());
        Lang::from_tag(language).ok_or_else(unknown)?.activate();
        let written = Export(Work { draft: Draft::from(self), setup, step: None }, format).run(&mut host);
        before.activate();
        written.map(|()| host.file).map_err(Error)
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
