//! The stored library. Each problem has a key of its own, so two tabs never write over each other's saves.

use leptos::prelude::*;

use super::{App, Screen, autosave};
use crate::formats::json::JsonFault;
use crate::setup::Work;
use crate::ui::kit::widgets::{Button, all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::{storage, transfer};
use crate::wording::t;

const PREFIX: &str = "flete.problem.";
const DISPLACED_PREFIX: &str = "flete.problem.tab-";
/// This item of the tab's own storage names the entry that Save updates, so that a reload does not forget it.
const SOURCE_KEY: &str = "flete.source";

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) key: String,
    pub(super) text: String,
    pub(crate) work: Result<Work, JsonFault>,
}

/// The entry that the current work was opened from or saved to, unless another tab has changed it since.
fn source() -> Option<Entry> {
    let noted = storage::of_tab()?.get_item(SOURCE_KEY).ok()??;
    let (key, text) = noted.split_once('\n')?;
    Some(Entry::read((key.to_owned(), storage::get(key).filter(|stored| stored == text)?)))
}

fn set_source(entry: &Entry) {
    storage::of_tab().map(|storage| storage.set_item(SOURCE_KEY, &format!("{}\n{}", entry.key, entry.text)));
}

/// Where a tab's current work goes when another tab needs its place.
pub(super) fn displaced_key(tab: &str) -> String {
    format!("{DISPLACED_PREFIX}{tab}")
}

/// Lists the library, the newest first. Stored work that cannot be read is listed too, so that it can be rescued.
pub(crate) fn entries() -> Vec<Entry> {
    let unreadable =
        storage::items(autosave::WORK_KEY).into_iter().map(Entry::read).filter(|entry| entry.work.is_err());
    unreadable.chain(storage::items(PREFIX).into_iter().rev().map(Entry::read)).collect()
}

impl Entry {
    pub(super) fn read((key, text): (String, String)) -> Self {
        Self { work: storage::decode(&text), key, text }
    }

    pub(crate) fn is_displaced(&self) -> bool {
        self.key.starts_with(DISPLACED_PREFIX)
    }

    pub(crate) fn open(&self, app: App) {
        if let Ok(work) = self.work.clone() {
            app.open(work);
            if self.key.starts_with(PREFIX) && !self.is_displaced() {
                set_source(self);
            }
        }
    }

    /// Applies the new name to what is stored now, which another tab may have changed.
    pub(crate) fn rename(&self, app: App, name: String) {
        if let Some(mut work) = storage::get(&self.key).and_then(|text| storage::decode(&text).ok()) {
            let is_open = source().is_some_and(|source| source.key == self.key)
                && app.draft.read_untracked().name == work.draft.name;
            work.draft.name = name;
            if let Some(entry) = put(app, Some(self.key.clone()), &work).filter(|_| is_open) {
                set_source(&entry);
                app.rename(work.draft.name);
            }
        }
    }

    pub(crate) fn delete(&self, app: App, name: String) {
        let (key, stored) = (self.key.clone(), storage::get(&self.key).unwrap_or_default());
        storage::remove(&key);
        app.storage_changed.notify();
        let restore = move || {
            let free_key = if storage::get(&key).is_none() { key.clone() } else { fresh_key() };
            match storage::set(&free_key, &stored) {
                Ok(()) => app.notices.dismiss(Topic::Done),
                Err(fault) => autosave::warn(app, fault),
            }
            app.storage_changed.notify();
        };
        app.notices.show(Topic::Done, Tone::Floating, move || {
            all![text(t!(library_deleted, name = name)), button(t!(undo), restore.clone())]
        });
    }
}

fn fresh_key() -> String {
    format!("{PREFIX}{}", storage::fresh_id())
}

/// Stores the work, under a new key if none is given. A failure is shown to the user.
pub(crate) fn put(app: App, key: Option<String>, work: &Work) -> Option<Entry> {
    let key = key.unwrap_or_else(fresh_key);
    let stored = storage::encode(work).and_then(|text| storage::set(&key, &text).map(|()| text));
    app.storage_changed.notify();
    stored.map(|text| Entry { key, text, work: Ok(work.clone()) }).map_err(|fault| autosave::warn(app, fault)).ok()
}

pub(crate) fn forget_source() {
    storage::of_tab().map(|storage| storage.remove_item(SOURCE_KEY));
}

pub(super) fn confirm(app: App, message: impl Fn() -> String + Send + Sync + 'static) {
    app.notices.show(Topic::Done, Tone::Passing, move || {
        let is_elsewhere = app.screen.get() != Screen::Library;
        all![text(message()), is_elsewhere.then(|| button(t!(library_show), move || app.go_to_screen(Screen::Library)))]
    });
}

/// Updates the entry that the work came from, unless it has a new name or another tab has changed it since.
pub(crate) fn save_current(app: App) {
    let work = app.work();
    let is_namesake = |entry: &Entry| entry.work.as_ref().is_ok_and(|old| old.draft.name == work.draft.name);
    let key = source().filter(is_namesake).map(|entry| entry.key);
    let is_update = key.is_some();
    if let Some(entry) = put(app, key, &work) {
        set_source(&entry);
        confirm(app, move || if is_update { t!(library_updated) } else { t!(library_saved) });
    }
}

/// Adds these to the library, but for any that the library already holds.
pub(crate) fn add_all(app: App, works: &[Work]) {
    let held = storage::items(PREFIX);
    let is_new =
        |work: &&Work| storage::encode(work).map_or(true, |text| held.iter().all(|(_, stored)| *stored != text));
    let fresh: Vec<&Work> = works.iter().rev().filter(is_new).collect();
    let added = fresh.iter().filter_map(|work| put(app, None, work)).count();
    let (count, known) = (works.len(), works.len() - fresh.len());
    confirm(app, move || match known {
        0 => t!(library_added, added = added, count = count),
        _ => t!(library_added_some, added = added, count = count, known = known),
    });
}

/// Downloads one unreadable item as it is, or every one.
pub(crate) fn rescue_button(key: Option<String>) -> Button {
    button(t!(unreadable_download), move || {
        for entry in
            entries().iter().filter(|entry| entry.work.is_err() && key.as_ref().is_none_or(|key| *key == entry.key))
        {
            transfer::download(transfer::blob(&entry.text), &entry.key, "txt");
        }
    })
}
