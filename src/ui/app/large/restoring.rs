//! Brings back current work that is large. Until it is here, the page shows no problem in its place.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::records::{self, Failure};
use super::{sweep, tidy};
use crate::formats::json::Stub;
use crate::ui::app::{App, autosave, cards, library, links};
use crate::ui::kit::lazy;
use crate::ui::kit::widgets::{all, button, group, paragraph, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage;
use crate::ui::services::tasks::Task;
use crate::wording::t;

/// The stored item that is on its way.
#[derive(Clone)]
pub(crate) struct Awaited {
    pub(crate) key: String,
    pub(crate) text: String,
    pub(crate) stub: Stub,
}

pub(crate) fn is_awaited(app: App) -> bool {
    app.awaited.read_untracked().is_some()
}

pub(crate) fn start(app: App, awaited: Awaited) {
    let stub = awaited.stub.clone();
    app.awaited.set(Some(awaited));
    lazy::action!(app.notices, extras, |app: App, stub: Stub| spawn_local(restore(app, stub)));
}

/// What stands in place of the screen meanwhile. A link's problem need not wait.
pub(crate) fn view(app: App) -> Option<AnyView> {
    let name = cards::name_or_untitled(&app.awaited.read().as_ref()?.stub.name);
    app.work_opened.track();
    let note = paragraph("muted", t!(restoring, name = name));
    (!links::is_visiting()).then(|| group("row", all![note, button(t!(restoring_later), move || give_up(app, None))]))
}

async fn restore(app: App, stub: Stub) {
    let mut outcome = records::read(app, &stub).await;
    // After a crash the browser may have kept the last record, and not the stub that named it.
    let is_missing = outcome.as_ref().is_err_and(|failure| *failure == Failure::Missing);
    if is_missing && let Some(record) = sweep::orphans().await.pop() {
        let found = Stub { record, name: t!(record_recovered_name), ..Stub::default() };
        outcome = records::read(app, &found).await.or(outcome);
    }
    if !is_awaited(app) {
        return;
    }
    match outcome {
        Ok(work) => {
            app.awaited.set(None);
            links::take_own_work(app, work);
            if is_missing {
                autosave::view_changed(app);
                app.notices.show(Topic::Record, Tone::Warning, || all![text(t!(record_recovered))]);
            } else {
                tidy(app);
            }
        }
        Err(failure) => give_up(app, Some(failure)),
    }
}

/// Stops waiting. The work moves to the library, unless nothing is left of it, so that no later save takes its place.
pub(crate) fn give_up(app: App, failure: Option<Failure>) {
    let Some(Awaited { key, text: item, stub }) = app.awaited.write().take() else { return };
    app.tasks.cancel(Task::Load);
    let is_lost = failure == Some(Failure::Missing);
    let has_moved = is_lost || storage::set(&library::fresh_key(), &item).is_ok();
    if has_moved && storage::get(&key) == Some(item) {
        storage::remove(&key);
    }
    autosave::forget_seen();
    tidy(app);
    app.storage_changed.notify();
    let name = cards::name_or_untitled(&stub.name);
    app.notices.show(Topic::Record, Tone::Warning, move || {
        let reason = failure.as_ref().map(Failure::reason).unwrap_or_default();
        all![
            text(t!(record_not_opened, name = name, reason = reason)),
            (has_moved && !is_lost).then(|| text(t!(record_waits)))
        ]
    });
}
