//! The last few unsaved problems that made way for another. Undo brings them back too, but not after a reload.

use super::shelf::{self, Entry};
use super::{library, store};
use crate::samples::published;
use crate::setup::Work;
use crate::ui::app::App;
use crate::wording::t;

const PREFIX: &str = "flete.replaced.";
pub(super) const MOST_KEPT: usize = 5;

/// The newest first.
pub(super) fn entries() -> Vec<Entry> {
    store::items(PREFIX).into_iter().rev().map(Entry::read).collect()
}

/// Unless the library or the examples hold the same problem, or the storage has no room.
pub(in crate::ui) fn keep_replaced(app: App, work: &Work) {
    let Ok(text) = store::encode(work) else { return };
    let problem_of = |work: &Work| store::encode(&Work::new(work.draft.clone()));
    let (problem, kept) = (problem_of(work), entries());
    let is_same = |other: &Work| other.draft.size() == work.draft.size() && problem_of(other) == problem;
    let is_held = shelf::entries().iter().chain(&kept).any(|entry| entry.work.as_ref().is_ok_and(is_same));
    if is_held || published().iter().any(is_same) {
        return;
    }
    if store::set(&format!("{PREFIX}{}", store::fresh_id()), &text).is_ok() {
        kept.iter().filter(|entry| entry.work.is_ok()).skip(MOST_KEPT - 1).for_each(|entry| store::remove(&entry.key));
        let name = library::title(work);
        shelf::confirm(app, move || t!(replaced_kept, name = name));
    }
}
