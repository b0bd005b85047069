//! Keeps exercises over a reload. Each has a key of its own, so a link never writes over another one under way.

use leptos::prelude::*;

use super::Practice;
use crate::practice::Exercise;
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage;
use crate::wording::t;

pub(super) const PREFIX: &str = "flete.practice.";
/// This item of the tab's own storage holds the key of the open exercise.
const OPEN_KEY: &str = "flete.exercise";

/// The exercise's key, and the progress under it. An item that is unreadable, or another's, is passed over.
fn slot(exercise: &Exercise) -> (String, Option<Exercise>) {
    let params = exercise.link();
    let mut key = format!("{PREFIX}{}", exercise.id());
    while let Some(stored) = storage::get(&key) {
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
    Exercise::restore(&storage::get(&storage::of_tab()?.get_item(OPEN_KEY).ok()??)?)
}

/// Gives the stored progress on this exercise if there is any, and otherwise the fresh exercise.
pub(super) fn resumed(fresh: Exercise) -> Exercise {
    let is_own = fresh.is_own;
    let mut exercise = slot(&fresh).1.unwrap_or(fresh);
    exercise.is_own = is_own;
    exercise
}

pub(super) fn save(practice: Practice) {
    let exercise = practice.exercise.read_untracked();
    let key = exercise.as_ref().map(|exercise| KEY.take().unwrap_or_else(|| slot(exercise).0));
    storage::of_tab().map(|storage| storage.set_item(OPEN_KEY, key.as_deref().unwrap_or_default()));
    let is_stored =
        |(key, exercise): (&String, &Exercise)| exercise.stored().is_some_and(|text| storage::set(key, &text).is_ok());
    if key.as_ref().zip(exercise.as_ref()).is_none_or(is_stored) {
        practice.app.notices.dismiss(Topic::Progress);
    } else if !practice.app.notices.has(Topic::Progress) {
        practice.app.notices.show(Topic::Progress, Tone::Warning, || all![text(t!(practice_unsaved))]);
    }
    KEY.set(key);
}

/// Forgets the open exercise if there is nothing to come back to.
pub(super) fn leave(practice: Practice) {
    KEY.take();
    if let Some(exercise) = &*practice.exercise.read_untracked()
        && (exercise.is_finished() || exercise.is_untouched() && exercise.is_own)
    {
        storage::remove(&slot(exercise).0);
    }
}
