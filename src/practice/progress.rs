//! Where the student is. Every count follows from the table's size alone, so none tells how many pivots remain, how
//! long a loop is, or whether the plan will be degenerate.

use super::{Ask, Attempt};
use crate::wording::t;

/// A round has the potentials, the reduced costs, the test, the loop and the shift.
const STAGES_OF_ROUND: usize = 5;

/// A place among the shipments of the first plan, or among the stages of a MODI round.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Progress {
    pub(crate) words: String,
    pub(crate) done: usize,
    pub(crate) total: usize,
}

impl Attempt {
    pub(crate) fn progress(&self) -> Progress {
        let basic = self.margins.len() - 1;
        let (done, stage) = match self.ask {
            Ask::Penalty(_) | Ask::Cell | Ask::Amount(_) => {
                let done = self.flows.len();
                return Progress {
                    words: t!(progress_first_plan, number = done + 1, most = basic),
                    done,
                    total: basic,
                };
            }
            Ask::Nothing => return Progress { words: self.stage(), done: 1, total: 1 },
            Ask::Epsilon => (0, t!(progress_epsilon)),
            Ask::Potential(_) => {
                let found = self.margins.iter().flatten().count();
                (0, t!(progress_potentials, number = found + 1, count = self.margins.len()))
            }
            Ask::ReducedCost(_) => {
                (1, t!(progress_reduced, number = self.priced.len() + 1, count = self.table.size() - basic))
            }
            Ask::Entering => (2, t!(progress_test)),
            Ask::Corner => (3, t!(progress_loop)),
            Ask::Theta | Ask::Leaving => (4, t!(progress_shift)),
        };
        let words = format!("{} · {stage}", t!(stage_round, number = self.pivots + 1));
        Progress { words, done, total: STAGES_OF_ROUND }
    }
}
