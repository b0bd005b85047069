//! The job that makes an exercise.

use serde::{Deserialize, Serialize};

use super::{Host, Job, Progress};
use crate::practice::generate::{Order, TRIES};
use crate::problem::Draft;
use crate::setup::Setup;

#[derive(Serialize, Deserialize)]
pub(crate) struct MakeExercise(pub(crate) Order, pub(crate) Setup);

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
