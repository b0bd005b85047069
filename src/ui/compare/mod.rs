//! Every method on the current problem: a ranking, and two runs side by side.

mod pair;
mod ranking;
mod trials;

use std::sync::Arc;

use leptos::prelude::*;

use super::app::{App, Screen};
use super::keep;
use super::lab::table::Browsing;
use super::widgets::{all, button, buttons, group, live, section, text};
use crate::explain::result;
use crate::simplex::Verdict;
use crate::wording::t;

/// Outlives the screen, so that coming back finds it as it was.
#[derive(Clone, Copy)]
pub(super) struct Compare {
    trials: RwSignal<trials::Trials>,
    browsing: RwSignal<Browsing>,
    /// The shipments on show side by side; `None` is the step where the two runs part.
    step: RwSignal<Option<usize>>,
    playing: RwSignal<bool>,
}

impl Compare {
    pub(super) fn new() -> Self {
        Self {
            trials: RwSignal::default(),
            browsing: RwSignal::new(Browsing::rising(ranking::GAP_COLUMN)),
            step: RwSignal::default(),
            playing: RwSignal::default(),
        }
    }
}

pub(super) fn view(app: App) -> AnyView {
    // Changes with the problem, but not when its plan or its optimum arrives. Zero while there is nothing to compare.
    let problem = Memo::new(move |_| {
        app.table().filter(|_| obstacle(app).is_none()).map_or(0, |table| Arc::as_ptr(&table).addr())
    });
    live(move || {
        let is_ready = problem.get() != 0;
        untrack(|| trials::refresh(app, is_ready));
        let title = t!(compare_title, name = keep::title(&app.work()));
        if is_ready {
            return all![section("card ranking", title, all![ranking::view(app)]), untrack(|| pair::view(app))];
        }
        let reason = live(move || group("banner error", all![obstacle(app).map(text)]));
        let back = button(t!(print_back), move || app.go_to_screen(Screen::Solve));
        all![section("card", title, all![reason, buttons([back])])]
    })
}

/// Why no method can have a result.
fn obstacle(app: App) -> Option<String> {
    let Some(run) = app.run() else { return Some(t!(compare_needs_mending)) };
    let Verdict::NoPlan(shortfall) = &run.exact()?.conclusion.verdict else { return None };
    Some(format!("{}. {}", t!(no_plan_title), result::cut(&run.table, shortfall)))
}
