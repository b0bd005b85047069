//! Keeps exercises over a reload. Each has a key of its own, so a link never writes over another one under way.

use leptos::prelude::*;

use crate::practice::Exercise;
use crate::ui::app::App;
use crate::ui::keep::store;
use crate::ui::notices::{Tone, Topic};
use crate::ui::widgets::{all, text};
use crate::wording::t;

pub(super) const PREFIX: &str = "flete.practice.";
/// In the tab's own storage: the key of the open exercise.
const OPEN_KEY: &str = "flete.exercise";

/// The exercise's key, and the progress under it. An item that is unreadable, or another's, is passed over.
fn slot(exercise: &Exercise) -> (String, Option<Exercise>) {
    let params = exercise.link();
    let mut key = format!("{PREFIX}{}", exercise.id());
    while let Some(stored) = store::get(&key) {
        if let Some(earlier) = Exercise::restore(&stored).filter(|earlier| earlier.link() == params) {
            return (key, Some(earlier));
        }
        key.push('+');
    }
    (key, None)
}

thread_local! {
    /// The open exercise's key, which is too slow to find at every move.
    static KEY: std::cell::RefCell<Option<String>> = const { std::cell::RefCell::new(None) };
}

pub(super) fn of_tab() -> Option<Exercise> {
    Exercise::restore(&store::get(&store::of_tab()?.get_item(OPEN_KEY).ok()??)?)
}

/// The same exercise where it was left, if it was.
pub(super) fn resumed(fresh: Exercise) -> Exercise {
    let is_own = fresh.is_own;
    let mut exercise = slot(&fresh).1.unwrap_or(fresh);
    exercise.is_own = is_own;
    exercise
}

pub(super) fn save(app: App) {
    let exercise = app.practice.exercise.read_untracked();
    let key = exercise.as_ref().map(|exercise| KEY.take().unwrap_or_else(|| slot(exercise).0));
    store::of_tab().map(|storage| storage.set_item(OPEN_KEY, key.as_deref().unwrap_or_default()));
    let is_stored =
        |(key, exercise): (&String, &Exercise)| exercise.stored().is_some_and(|text| store::set(key, &text).is_ok());
    if key.as_ref().zip(exercise.as_ref()).is_none_or(is_stored) {
        app.dismiss(Topic::Progress);
    } else if !app.has_notice(Topic::Progress) {
        app.notify(Topic::Progress, Tone::Warning, || all![text(t!(practice_unsaved))]);
    }
    KEY.set(key);
}

/// Forgets the open exercise if there is nothing to come back to.
pub(super) fn leave(app: App) {
    KEY.take();
    if let Some(exercise) = &*app.practice.exercise.read_untracked()
        && (exercise.is_finished() || exercise.is_untouched() && exercise.is_own)
    {
        store::remove(&slot(exercise).0);
    }
}
