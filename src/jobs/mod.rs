//! Work that may take too long for the page's own thread. A job is data; the page sends it to a worker, and gets its
//! answer back. A new job is one `impl Job` and one line in `worker`.

mod files;
mod finished;
mod lab;
mod planning;
mod practice;
mod reading;
mod records;
mod solving;
mod warming;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use files::{CopyCells, Export, Format, Paste, Tabulate, WorkOut};
#[cfg(test)]
pub(crate) use finished::Finished;
pub(crate) use lab::{FindLoss, RunStudy, TryRule};
pub(crate) use planning::{PriceSupply, RankSources, SolveScenario};
pub(crate) use practice::{MakeClassSet, MakeExercise};
pub(crate) use reading::{Contents, ReadFile, ViewCells};
pub(crate) use records::{ExportRecord, ReadRecord, WriteRecord};
pub(crate) use solving::{FindFlows, FindOptimum, FindPlan, FindRange, FindRouteRange, Generate, WriteReport};
pub(crate) use warming::warm_up;

use crate::problem::Draft;
pub(crate) use crate::solve::Progress;

/// What a worker offers a running job.
pub(crate) trait Host {
    /// May be called as often as the job likes.
    fn report(&mut self, progress: Progress);
    /// The bytes of the file that came with the job.
    fn file(&mut self) -> Vec<u8>;
    /// Adds to the file that goes back with the answer.
    fn attach(&mut self, bytes: &[u8]);
    /// A clock that counts milliseconds.
    fn clock(&self) -> fn() -> f64;
}

/// Runs a job on the caller's own thread, unwatched and untimed.
#[derive(Default)]
pub(crate) struct Direct {
    /// The file that goes in, and then the one that comes out.
    pub(crate) file: Vec<u8>,
}

impl Host for Direct {
    fn report(&mut self, _: Progress) {}

    fn file(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.file)
    }

    fn attach(&mut self, bytes: &[u8]) {
        self.file.extend_from_slice(bytes);
    }

    fn clock(&self) -> fn() -> f64 {
        || 0.0
    }
}

pub(crate) trait Job: Serialize + DeserializeOwned + 'static {
    type Answer: Serialize + DeserializeOwned + 'static;
    const NAME: &'static str;

    fn run(self, host: &mut dyn Host) -> Self::Answer;

    /// Every draft in the job. Their cost matrices travel apart, as raw memory.
    fn drafts(&mut self) -> Vec<&mut Draft> {
        Vec::new()
    }

    /// Likewise for the answer.
    fn answer_drafts(_answer: &mut Self::Answer) -> Vec<&mut Draft> {
        Vec::new()
    }
}
