//! Demand that a plan leaves unmet, and places that are closed. "Optimal" must never be read without them.

use leptos::prelude::*;

use crate::notation;
use crate::problem::checker::check_flows;
use crate::problem::{Number, Problem, RouteFlow};
use crate::ui::app::App;
use crate::ui::kit::lazy;
use crate::ui::kit::widgets::{all, live, paragraph, tagged};
use crate::wording::t;

/// The line about unmet demand, where the planner's view is not there to say it. `plan` is the one on show.
pub(super) fn line(problem: &Problem, plan: &[RouteFlow]) -> Option<AnyView> {
    let lacks: Vec<Number> =
        check_flows(problem, plan).places.into_iter().map(|place| place.leftovers[1].clone()).collect();
    let count = lacks.iter().filter(|lack| !lack.is_zero()).count();
    let total: Number = lacks.into_iter().sum();
    let sentence = match count {
        0 => return None,
        _ if problem.is_assignment() => t!(unmet_tasks, count = count),
        _ => t!(unmet_demand, amount = notation::grouped(&total), count = count),
    };
    Some(tagged(Some("unmet"), Some(total.to_string()), all![paragraph("unmet", sentence)]))
}

/// Names the closed places under a tableau, where the planner's view is not there to do it.
pub(super) fn closed_places(app: App) -> AnyView {
    let is_needed = Memo::new(move |_| !app.draft.read().closed().is_empty() && !app.is_planned());
    live(move || is_needed.get().then(|| lazy::view!(planner, |app: App| super::planner::closed_places(app))))
}
