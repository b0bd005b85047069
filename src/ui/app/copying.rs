//! Copies cells of the table, or the plan, to the clipboard.

use std::rc::Rc;

use leptos::prelude::*;
use web_sys::DataTransfer;

use super::App;
use crate::formats::clipboard::{self, MOST_CELLS_AT_ONCE};
use crate::jobs::CopyCells;
use crate::problem::{Area, Fill};
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::t;

fn report(app: App, is_copied: bool) {
    app.notices.show(Topic::Done, Tone::Passing, move || {
        all![text(if is_copied { t!(cells_copied) } else { t!(cells_not_copied) })]
    });
}

/// `event` is the clipboard of a copy or cut event, which works where the browser gives the page no other.
/// A cut clears the cells only once they are on the clipboard.
pub(crate) fn cells(app: App, area: Area, cuts: bool, event: Option<DataTransfer>) {
    let (draft, revision, cut) = (app.draft.get_untracked(), app.revision.get_untracked(), area.clone());
    let done: Rc<dyn Fn(bool)> = Rc::new(move |is_copied| {
        if is_copied && cuts && app.revision.get_untracked() == revision {
            app.edit(None, &|draft| draft.fill(&cut, &Fill::With(String::new())));
        }
        report(app, is_copied);
    });
    if area.size() > MOST_CELLS_AT_ONCE {
        let job = CopyCells(draft, area);
        return app.tasks.start(Task::Write, job, None, move |text, _| transfer::copy(&text, Rc::clone(&done)));
    }
    let clip = clipboard::cells(&draft, &area);
    match event {
        Some(data) => done(transfer::hand_over(&clip, &data)),
        None => transfer::copy_table(&clip, done),
    }
}

pub(crate) fn table(app: App) {
    app.dialog.close();
    cells(app, app.draft.with_untracked(|draft| draft.whole()), false, None);
}

/// Copies the plan that the result shows.
pub(crate) fn plan(app: App) {
    app.dialog.close();
    let settled = untrack(|| app.scene()).map(|(run, frame)| (run.settled(frame), run));
    let clip = match (settled.filter(|(frame, run)| run.total(*frame).is_some()), untrack(|| app.network())) {
        (Some((frame, run)), _) => {
            let problem = run.table.problem();
            Some(clipboard::plan(problem, &problem.route_flows(&run.table.plan(&run.flows(frame)))))
        }
        (None, network) => network.and_then(|own| Some(clipboard::plan(&own.problem, own.optimum()?.plan()))),
    };
    let Some(clip) = clip else {
        return app.notices.show(Topic::Done, Tone::Passing, || all![text(t!(plan_not_copied))]);
    };
    transfer::copy_table(&clip, Rc::new(move |is_copied| report(app, is_copied)));
}
