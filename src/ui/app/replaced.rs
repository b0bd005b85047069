//! The last few unsaved problems that made way for another. Undo brings them back too, but not after a reload.

use super::library::Entry;
use super::{App, cards, library};
use crate::samples::published;
use crate::setup::Work;
use crate::ui::services::storage;
use crate::wording::t;

const PREFIX: &str = "flete.replaced.";
pub(crate) const MOST_KEPT: usize = 5;

/// Lists the replaced problems, the newest first.
pub(crate) fn entries() -> Vec<Entry> {
    storage::items(PREFIX).into_iter().rev().map(Entry::read).collect()
}

/// Stores a replaced problem, unless the library or the examples hold the same problem, or the storage has no room.
pub(crate) fn remember(app: App, work: &Work) {
    let Ok(text) = storage::encode(work) else { return };
    let problem_of = |work: &Work| storage::encode(&Work::new(work.draft.clone()));
    let (problem, kept) = (problem_of(work), entries());
    let is_same = |other: &Work| other.draft.size() == work.draft.size() && problem_of(other) == problem;
    let is_held = library::entries().iter().chain(&kept).any(|entry| entry.work.as_ref().is_ok_and(is_same));
    if is_held || published().iter().any(is_same) {
        return;
    }
    if storage::set(&format!("{PREFIX}{}", storage::fresh_id()), &text).is_ok() {
        kept.iter()
            .filter(|entry| entry.work.is_ok())
            .skip(MOST_KEPT - 1)
            .for_each(|entry| storage::remove(&entry.key));
        let name = cards::title(work);
        library::confirm(app, move || t!(replaced_kept, name = name));
    }
}
