//! The public face of the library: read a file, solve a problem, export it.

mod error;
mod solution;
#[cfg(test)]
mod tests;

pub use error::{Error, ErrorKind};
pub use solution::{Shipment, Solution, Status};

use std::sync::Arc;

use crate::formats::export::CsvStyle;
use crate::formats::{self, File, ReadFault, ReadOptions, messages};
use crate::jobs::{Direct, Export, Format, Job};
use crate::problem::{Draft, NoTable, Problem, Table, Transshipment};
use crate::setup::{Method, Setup, Work};
use crate::simplex::network::Verdict;
use crate::solve::{self, Plan, PlanFault, hungarian, network};
use crate::wording::{self, Lang, faults, t};

/// Every problem in a file of any kind that the page opens.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Problem>, Error> {
    read_files(&[("", bytes)], options)
}

/// The problem that several files hold together, such as costs, supplies and demands, or each file's own if all are
/// whole. A file comes with its name, which messages and ranges use as that of a sheet.
pub fn read_files(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Vec<Problem>, Error> {
    let files: Vec<File> = files.iter().map(|&(name, bytes)| File { name, bytes }).collect();
    let works = formats::read_files(&files, options).map_err(|fault| match fault {
        ReadFault::Unsettled(_) => Error::new(ErrorKind::Ambiguous, fault),
        _ => Error::new(ErrorKind::Unreadable, fault),
    })?;
    let validate = |(index, work): (usize, &Work)| {
        work.draft.problem().map_err(|found| {
            Error::new(ErrorKind::Unreadable, wording::in_set(index, works.len(), faults::cell(&work.draft, &found[0])))
        })
    };
    works.iter().enumerate().map(validate).collect()
}

impl ReadOptions {
    /// The size past which [`read`] refuses a file.
    pub const MAX_BYTES: usize = formats::MAX_INPUT_BYTES;

    /// Settles one thing that a file leaves open, such as `set("decimal", "comma")`. `docs/formats.md` lists the flags.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<(), Error> {
        self.settle(flag, value).map_err(|_| Error::new(ErrorKind::UnknownOption, messages::unknown_flag(flag, value)))
    }
}

/// Runs the method with this id and then, if `improve` is set, MODI. The plan is the one that the page shows.
/// On a network, any method but `optimal` plays on the transshipment tableau.
pub fn solve(problem: &Problem, method: &str, improve: bool) -> Result<Solution, Error> {
    let setup = setup(method, improve)?;
    let table = match Table::new(problem.clone()) {
        Ok(table) => Arc::new(table),
        Err(_) if setup.method == Method::Optimal => return Solution::of_network_verdict(problem, &exact(problem)),
        Err(_) if setup.method == Method::Hungarian => return Err(not_assignment()),
        Err(NoTable::Network) => return through_tableau(problem, &setup),
        Err(reason) => return Err(no_table(reason)),
    };
    if let Some(run) = hungarian::run(&table, &setup) {
        return Solution::of_verdict(&table, &run.verdict);
    }
    match plan(&table, &setup)? {
        None => Solution::of_verdict(&table, &solve::optimum(&table, || 0.0, &mut |_| ()).conclusion.verdict),
        Some(Plan { improved: Some((_, conclusion)), .. }) => Solution::of_verdict(&table, &conclusion.verdict),
        Some(plan) => Solution::of_flows(&table, &plan.steps, Status::Feasible),
    }
}

fn exact(problem: &Problem) -> Verdict {
    network::optimum(problem, || 0.0, &mut |_| ()).verdict
}

fn through_tableau(problem: &Problem, setup: &Setup) -> Result<Solution, Error> {
    let tableau = Transshipment::new(problem, None).map_err(no_table)?;
    let conclusion = match plan(&tableau.table, setup)? {
        Some(Plan { improved: Some((_, conclusion)), .. }) => conclusion,
        Some(plan) => return Solution::of_tableau(problem, &tableau, &plan.steps, Status::Feasible),
        None => return Solution::of_network_verdict(problem, &exact(problem)),
    };
    match (conclusion.verdict.optimum(), exact(problem)) {
        (Some(optimum), verdict) if network::is_optimal(problem, &tableau, optimum.flows(), &verdict) => {
            Solution::of_tableau(problem, &tableau, optimum.flows(), Status::Optimal)
        }
        (None, verdict @ Verdict::NoPlan(_)) => Solution::of_network_verdict(problem, &verdict),
        _ => Err(Error::new(ErrorKind::Unverified, t!(checker_refused))),
    }
}

fn not_assignment() -> Error {
    Error::new(ErrorKind::MethodFailed, t!(not_assignment))
}

fn no_table(reason: NoTable) -> Error {
    Error::new(ErrorKind::MethodFailed, format!("{reason} {}", t!(use_optimal)))
}

fn plan(table: &Table, setup: &Setup) -> Result<Option<Plan>, Error> {
    solve::plan(table, setup, &mut |_| ()).transpose().map_err(|fault| {
        let kind = if fault == PlanFault::Refused { ErrorKind::Unverified } else { ErrorKind::MethodFailed };
        Error::new(kind, faults::plan(table, setup, &fault))
    })
}

fn setup(method: &str, improve: bool) -> Result<Setup, Error> {
    let method = Method::from_id(method).map_err(|fault| Error::new(ErrorKind::UnknownOption, fault))?;
    Ok(Setup { method, improve, ..Setup::default() })
}

impl Problem {
    /// The id of the method to use when none is named: `hcbed`, or `optimal` if the problem has no tableau.
    pub fn default_method(&self) -> &'static str {
        if self.check_tableau().is_ok() { Setup::default().method.id() } else { Method::Optimal.id() }
    }

    fn check_tableau(&self) -> Result<(), NoTable> {
        if self.is_network() { Transshipment::new(self, None).map(drop) } else { Table::new(self.clone()).map(drop) }
    }

    /// The file that the page would save, in the language `en` or `es`. `docs/formats.md` lists the formats. One that
    /// holds a plan has the plan that [`solve`] gives for `method` and `improve`. A CSV format that ends in
    /// `-semicolon`, such as `plan-csv-semicolon`, has semicolons and decimal commas.
    pub fn export(&self, format: &str, language: &str, method: &str, improve: bool) -> Result<Vec<u8>, Error> {
        let known = Format::IDS.map(|(id, _)| id).join(", ");
        let unknown = || {
            Error::new(
                ErrorKind::UnknownOption,
                t!(file_bad_export, format = format, language = language, known = known),
            )
        };
        let (name, style) = match format.strip_suffix("-semicolon").filter(|name| name.ends_with("csv")) {
            Some(name) => (name, CsvStyle::Semicolon),
            None => (format, CsvStyle::Comma),
        };
        let (_, format) = Format::IDS.into_iter().find(|(id, _)| *id == name).ok_or_else(unknown)?;
        let mut setup = setup(method, improve)?;
        if setup.method != Method::Optimal && format.holds_plan() {
            self.check_tableau().map_err(no_table)?;
            setup.as_tableau = self.is_network();
        }
        let (mut host, before) = (Direct::default(), Lang::current());
        Lang::from_tag(language).ok_or_else(unknown)?.activate();
        let written = Export(Work { draft: Draft::from(self), setup, step: None }, format, style).run(&mut host);
        before.activate();
        written.map(|_| host.file).map_err(|message| Error::new(ErrorKind::ExportFailed, message))
    }
}
