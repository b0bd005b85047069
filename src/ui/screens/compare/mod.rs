//! Every method on the current problem: a ranking, and two runs side by side.

mod pair;
mod ranking;
mod trials;

use leptos::prelude::*;

use crate::problem::NoTable;
use crate::simplex::Verdict;
use crate::ui::app::network::NetworkOutcome;
use crate::ui::app::{App, Screen, cards};
use crate::ui::kit::clock::Clock;
use crate::ui::kit::table::Query;
use crate::ui::kit::widgets::{all, button, buttons, group, live, section, text};
use crate::ui::services::tasks::Task;
use crate::wording::{t, verdicts};

/// The screen's state. It outlives the view, so that coming back finds it as it was.
#[derive(Clone, Copy)]
pub(crate) struct Compare {
    app: App,
    trials: RwSignal<trials::Trials>,
    query: RwSignal<Query>,
    /// The shipments on show side by side; `None` is the step where the two runs part.
    step: RwSignal<Option<usize>>,
    clock: Clock,
}

impl Compare {
    pub(crate) fn new(app: App) -> Self {
        Self {
            app,
            trials: RwSignal::default(),
            query: RwSignal::new(Query::sorted_by(ranking::GAP_COLUMN)),
            step: RwSignal::default(),
            clock: app.clock.at_same_speed(),
        }
    }
}

pub(crate) fn view(compare: Compare) -> AnyView {
    // This changes with the problem, but not when its plan or its optimum arrives. It is `None` while there is
    // nothing to compare.
    let revision = Memo::new(move |_| obstacle(compare.app).is_none().then(|| compare.app.revision.get()));
    Effect::new(move || {
        let is_ready = revision.get().is_some();
        untrack(|| trials::refresh(compare, is_ready));
    });
    on_cleanup(move || compare.app.tasks.cancel(Task::Compare));
    live(move || {
        let is_ready = revision.get().is_some();
        let title = t!(compare_title, name = cards::title(&compare.app.work()));
        if is_ready {
            return all![section("card ranking", title, all![ranking::view(compare)]), untrack(|| pair::view(compare))];
        }
        let reason = live(move || group("banner error", all![obstacle(compare.app).map(text)]));
        let back = button(t!(print_back), move || compare.app.go_to_screen(Screen::Solve));
        all![section("card", title, all![reason, buttons([back])])]
    })
}

/// Why no method can have a result.
fn obstacle(app: App) -> Option<String> {
    let Some(run) = app.run() else {
        let reason = |network: NetworkOutcome| network.no_tableau.unwrap_or(NoTable::Network).to_string();
        return Some(app.network().map_or_else(|| t!(compare_needs_mending), reason));
    };
    let Verdict::NoPlan(shortfall) = &run.exact()?.conclusion.verdict else { return None };
    Some(format!("{}. {}", t!(no_plan_title), verdicts::cut(run.table.problem(), shortfall)))
}
