//! The kinds of task, each of which has a worker of its own.

use crate::explain::network::Report;
use crate::wording::t;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Optimum,
    Plan,
    Range,
    /// Writes one of the reports on a network's optimum.
    Explain(Report),
    /// Prices one more unit at each source.
    Prices,
    Scenario,
    Savings,
    Read,
    /// Serves the cells of a file that is being previewed.
    View,
    /// Solves the reading in the preview.
    Trial,
    Write,
    /// Writes a large problem's record. It runs unseen, and its caller reports a failure.
    Keep,
    /// Reads such a record.
    Load,
    Generate,
    Compare,
    Study,
    Report,
    Search,
}

impl Task {
    pub(super) fn label(self) -> String {
        match self {
            Self::Optimum | Self::Trial => t!(task_optimum),
            Self::Plan => t!(task_plan),
            Self::Range | Self::Explain(_) | Self::Generate | Self::Report => t!(task_computing),
            Self::Prices | Self::Scenario => t!(task_computing),
            Self::Savings => t!(savings_task),
            Self::Compare => t!(compare_task),
            Self::Study => t!(study_task),
            Self::Search => t!(loss_task),
            Self::Read | Self::View | Self::Load => t!(task_reading),
            Self::Write | Self::Keep => t!(task_writing),
        }
    }

    /// Whether it follows a change to the problem by itself.
    pub(super) fn is_unasked(self) -> bool {
        matches!(self, Self::Optimum | Self::Plan | Self::Prices | Self::Scenario | Self::Keep)
    }

    /// Solvers stay loaded for the next edit, and a preview's workers until it closes. The others end, as only that gives their memory back.
    pub(super) fn stays_loaded(self) -> bool {
        matches!(
            self,
            Self::Optimum | Self::Plan | Self::Prices | Self::Explain(_) | Self::Compare | Self::View | Self::Trial
        )
    }
}
