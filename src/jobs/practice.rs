//! The jobs that make exercises.

use serde::{Deserialize, Serialize};

use super::{Host, Job, Progress};
use crate::formats::export::CsvStyle;
use crate::practice::class_set::{ClassSet, Papers};
use crate::practice::generate::{Order, TRIES};
use crate::problem::Draft;
use crate::setup::Setup;

#[derive(Serialize, Deserialize)]
pub(crate) struct MakeExercise(pub(crate) Order, pub(crate) Setup);

#[derive(Serialize, Deserialize)]
pub(crate) struct MakeClassSet {
    pub(crate) set: ClassSet,
    /// The page's own address, for the links.
    pub(crate) address: String,
    pub(crate) style: CsvStyle,
}

impl Job for MakeExercise {
    type Answer = Option<Draft>;
    const NAME: &'static str = "exercise";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        self.0.fill(&self.1, &mut |tried| host.report(Progress::Percent(100 * tried / TRIES)))
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.iter_mut().collect()
    }
}

impl Job for MakeClassSet {
    type Answer = Result<Papers, String>;
    const NAME: &'static str = "class-set";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        self.set
            .papers(&self.address, self.style, &mut |made| host.report(Progress::Percent(100 * made / self.set.count)))
    }
}
