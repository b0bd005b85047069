//! The one place that picks an algorithm. The page, the workers, Compare, studies, exports and the public API all ask
//! here, so that one problem under one setup gets one answer everywhere. Every answer has been before the checker.

mod gap;
pub(crate) mod given;
pub(crate) mod hungarian;
pub(crate) mod network;
mod optimum;
mod plan;
mod proven;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub(crate) use gap::Gap;
pub(crate) use optimum::{Conclusion, TimedOptimum, any_optimum, optimum, optimum_at_once, textbook_optimum};
pub(crate) use plan::{
    Plan, PlanFault, checked_total, first_plan, fits, is_plan_quick, plan, plan_at_once, shipments, unit_value,
};
pub(crate) use proven::Proven;

use crate::problem::{Draft, Side, Table};
use crate::setup::{Method, Setup, Work};

/// Counts milliseconds.
type Clock = fn() -> f64;

/// Room for 50×50 with a dummy line: the most that Vogel and MODI solve between two keystrokes.
const SMALL_CELLS: usize = 2600;
const SMALL_LINES: usize = 120;

/// How far a long piece of work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Progress {
    Percent(usize),
    Pivots(usize),
}

impl Progress {
    /// From the share that is done, between 0 and 1.
    pub(crate) fn share(share: f64) -> Self {
        Self::Percent((share * 100.0) as usize)
    }
}

/// Whether the table is of teaching size, which the page solves on its own thread.
pub(crate) fn is_small(table: &Table) -> bool {
    table.size() <= SMALL_CELLS && table.rows() + table.columns() <= SMALL_LINES
}

/// Whether the problem is past teaching size or has a map, so that its owner wants the answer and not the steps.
pub(crate) fn is_for_planner(draft: &Draft) -> bool {
    let [rows, columns] = Side::BOTH.map(|side| draft.count(side));
    let size = if draft.is_network() { draft.place_count() + draft.route_count() } else { rows * columns };
    !draft.is_assignment() && (size > SMALL_CELLS || rows + columns > SMALL_LINES || draft.positions().is_some())
}

/// The work for a file that names no method.
pub(crate) fn work_of_file(draft: Draft) -> Work {
    let method = if is_for_planner(&draft) { Method::Optimal } else { Setup::default().method };
    Work { draft, setup: Setup { method, ..Setup::default() }, step: None }
}
