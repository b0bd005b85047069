//! The last few unsaved problems that made way for another. Undo brings them back too, but not after a reload.

use std::sync::Arc;

use leptos::prelude::*;

use super::library::Entry;
use super::{App, cards, large, library};
use crate::samples::published;
use crate::setup::Work;
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::{self, StorageFault, Stored};
use crate::wording::t;

const PREFIX: &str = "flete.replaced.";
pub(crate) const MOST_KEPT: usize = 5;

/// Lists the replaced problems, the newest first.
pub(crate) fn entries() -> Vec<Entry> {
    storage::items(PREFIX).into_iter().rev().map(Entry::read).collect()
}

/// Stores a replaced problem, unless the library or the examples hold the same problem, or the storage has no room.
pub(crate) fn remember(app: App, work: &Work) {
    let (name, is_large) = (cards::title(work), !storage::fits(work));
    let done = move |item: Result<String, StorageFault>| {
        let name = name.clone();
        match item.and_then(add) {
            // A large one is heard of late, and must not push aside what was said of its successor.
            Ok(true) if !(is_large && app.notices.has(Topic::Done)) => {
                library::confirm(app, move || t!(replaced_kept, name = name));
            }
            Err(_) if is_large => {
                app.notices.show(Topic::Record, Tone::Warning, move || all![text(t!(replaced_not_kept, name = name))]);
            }
            _ => {}
        }
        app.storage_changed.notify();
    };
    large::store(app, work.clone(), Some(Arc::new(|| true)), Arc::new(done));
}

/// Says whether the problem was new.
fn add(text: String) -> Result<bool, StorageFault> {
    let (Ok(own), kept) = (Stored::read(&text), entries()) else { return Ok(false) };
    let held = library::entries().into_iter().chain(kept.clone()).filter_map(|entry| entry.stored.ok());
    let examples = published().into_iter().map(|work| Stored::Whole(Box::new(work)));
    if held.chain(examples).any(|other| own.is_same_problem(&other)) {
        return Ok(false);
    }
    storage::set(&format!("{PREFIX}{}", storage::fresh_id()), &text)?;
    kept.iter().filter(|entry| entry.stored.is_ok()).skip(MOST_KEPT - 1).for_each(|entry| storage::remove(&entry.key));
    Ok(true)
}
