//! The public face of the library: read a file, solve a problem, export it.

mod error;
mod solution;
#[cfg(test)]
mod tests;

pub use error::{Error, ErrorKind};
pub use solution::{Shipment, Solution, Status};

use crate::formats::{self, File, ReadFault, ReadOptions, messages};
use crate::jobs::{Direct, Export, Format, Job};
use crate::problem::{Draft, Problem, Table};
use crate::setup::{Method, Setup, Work};
use crate::solve::{self, Plan, PlanFault};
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
pub fn solve(problem: &Problem, method: &str, improve: bool) -> Result<Solution, Error> {
    let (table, setup) = (Table::new(problem.clone()), setup(method, improve)?);
    match solve::plan(&table, &setup, &mut |_| ()) {
        None => Solution::of_verdict(&table, &solve::optimum(&table, || 0.0, &mut |_| ()).conclusion.verdict),
        Some(Ok(Plan { improved: Some((_, conclusion)), .. })) => Solution::of_verdict(&table, &conclusion.verdict),
        Some(Ok(plan)) => Solution::of_first_plan(&table, &plan.steps),
        Some(Err(fault)) => {
            let kind = if fault == PlanFault::Refused { ErrorKind::Unverified } else { ErrorKind::MethodFailed };
            Err(Error::new(kind, faults::plan(&table, &setup, &fault)))
        }
    }
}

fn setup(method: &str, improve: bool) -> Result<Setup, Error> {
    let method = Method::from_id(method).map_err(|fault| Error::new(ErrorKind::UnknownOption, fault))?;
    Ok(Setup { method, improve, ..Setup::default() })
}

impl Problem {
    /// The file that the page would save, in the language `en` or `es`. `docs/formats.md` lists the formats. One that
    /// holds a plan has the plan that [`solve`] gives for `method` and `improve`.
    pub fn export(&self, format: &str, language: &str, method: &str, improve: bool) -> Result<Vec<u8>, Error> {
        let known = Format::IDS.map(|(id, _)| id).join(", ");
        let unknown = || {
            Error::new(
                ErrorKind::UnknownOption,
                t!(file_bad_export, format = format, language = language, known = known),
            )
        };
        let (_, format) = Format::IDS.into_iter().find(|(id, _)| *id == format).ok_or_else(unknown)?;
        let setup = setup(method, improve)?;
        let (mut host, before) = (Direct::default(), Lang::current());
        Lang::from_tag(language).ok_or_else(unknown)?.activate();
        let written = Export(Work { draft: Draft::from(self), setup, step: None }, format).run(&mut host);
        before.activate();
        written.map(|()| host.file).map_err(|message| Error::new(ErrorKind::ExportFailed, message))
    }
}
