//! The stored library. Each problem has a key of its own, so two tabs never write over each other's saves.

use leptos::prelude::*;

use super::{autosave, store};
use crate::formats::json::JsonFault;
use crate::setup::Work;
use crate::ui::app::{App, Screen};
use crate::ui::browser;
use crate::ui::notices::{Tone, Topic};
use crate::ui::widgets::{Button, all, button, text};
use crate::wording::t;

const PREFIX: &str = "flete.problem.";
const DISPLACED_PREFIX: &str = "flete.problem.tab-";
/// In the tab's own storage, so that Save still updates the same entry after a reload.
const SOURCE_KEY: &str = "flete.source";

#[derive(Clone)]
pub(in crate::ui) struct Entry {
    pub(super) key: String,
    pub(super) text: String,
    pub(in crate::ui) work: Result<Work, JsonFault>,
}

/// The entry that the current work was opened from or saved to, unless another tab has changed it since.
fn source() -> Option<Entry> {
    let noted = store::of_tab()?.get_item(SOURCE_KEY).ok()??;
    let (key, text) = noted.split_once('\n')?;
    Some(Entry::read((key.to_owned(), store::get(key).filter(|stored| stored == text)?)))
}

fn set_source(entry: &Entry) {
    store::of_tab().map(|storage| storage.set_item(SOURCE_KEY, &format!("{}\n{}", entry.key, entry.text)));
}

/// Where a tab's current work goes when another tab needs its place.
pub(super) fn displaced_key(tab: &str) -> String {
    format!("{DISPLACED_PREFIX}{tab}")
}

/// The newest first. Stored work that cannot be read is listed too, so that it can be rescued.
pub(in crate::ui) fn entries() -> Vec<Entry> {
    let unreadable = store::items(autosave::WORK_KEY).into_iter().map(Entry::read).filter(|entry| entry.work.is_err());
    unreadable.chain(store::items(PREFIX).into_iter().rev().map(Entry::read)).collect()
}

impl Entry {
    pub(super) fn read((key, text): (String, String)) -> Self {
        Self { work: store::decode(&text), key, text }
    }

    pub(super) fn is_displaced(&self) -> bool {
        self.key.starts_with(DISPLACED_PREFIX)
    }

    pub(super) fn open(&self, app: App) {
        if let Ok(work) = self.work.clone() {
            app.open(work);
            if self.key.starts_with(PREFIX) && !self.is_displaced() {
                set_source(self);
            }
        }
    }

    /// Applies the new name to what is stored now, which another tab may have changed.
    pub(super) fn rename(&self, app: App, name: String) {
        if let Some(mut work) = store::get(&self.key).and_then(|text| store::decode(&text).ok()) {
            let is_open = source().is_some_and(|source| source.key == self.key)
                && app.draft.read_untracked().name == work.draft.name;
            work.draft.name = name;
            if let Some(entry) = put(app, Some(self.key.clone()), &work).filter(|_| is_open) {
                set_source(&entry);
                app.rename(work.draft.name);
            }
        }
    }

    pub(super) fn delete(&self, app: App, name: String) {
        let (key, stored) = (self.key.clone(), store::get(&self.key).unwrap_or_default());
        store::remove(&key);
        *app.library_version.write() += 1;
        let restore = move || {
            let free_key = if store::get(&key).is_none() { key.clone() } else { fresh_key() };
            match store::set(&free_key, &stored) {
                Ok(()) => app.dismiss(Topic::Done),
                Err(fault) => autosave::warn(app, fault),
            }
            *app.library_version.write() += 1;
        };
        app.notify(Topic::Done, Tone::Floating, move || {
            all![text(t!(library_deleted, name = name)), button(t!(undo), restore.clone())]
        });
    }
}

fn fresh_key() -> String {
    format!("{PREFIX}{}", store::fresh_id())
}

/// Under a new key if none is given. A failure is shown to the user.
pub(super) fn put(app: App, key: Option<String>, work: &Work) -> Option<Entry> {
    let key = key.unwrap_or_else(fresh_key);
    let stored = store::encode(work).and_then(|text| store::set(&key, &text).map(|()| text));
    *app.library_version.write() += 1;
    stored.map(|text| Entry { key, text, work: Ok(work.clone()) }).map_err(|fault| autosave::warn(app, fault)).ok()
}

pub(in crate::ui) fn forget_library_entry() {
    store::of_tab().map(|storage| storage.remove_item(SOURCE_KEY));
}

pub(super) fn confirm(app: App, message: impl Fn() -> String + Send + Sync + 'static) {
    app.notify(Topic::Done, Tone::Passing, move || {
        let is_elsewhere = app.screen.get() != Screen::Library;
        all![text(message()), is_elsewhere.then(|| button(t!(library_show), move || app.go_to_screen(Screen::Library)))]
    });
}

/// Updates the entry that the work came from, unless it has a new name or another tab has changed it since.
pub(in crate::ui) fn save_to_library(app: App) {
    let work = app.work();
    let is_namesake = |entry: &Entry| entry.work.as_ref().is_ok_and(|old| old.draft.name == work.draft.name);
    let key = source().filter(is_namesake).map(|entry| entry.key);
    let is_update = key.is_some();
    if let Some(entry) = put(app, key, &work) {
        set_source(&entry);
        confirm(app, move || if is_update { t!(library_updated) } else { t!(library_saved) });
    }
}

/// Leaves out any that the library already holds.
pub(in crate::ui) fn add_to_library(app: App, works: &[Work]) {
    let held = store::items(PREFIX);
    let is_new = |work: &&Work| store::encode(work).map_or(true, |text| held.iter().all(|(_, stored)| *stored != text));
    let fresh: Vec<&Work> = works.iter().rev().filter(is_new).collect();
    let added = fresh.iter().filter_map(|work| put(app, None, work)).count();
    let (count, known) = (works.len(), works.len() - fresh.len());
    confirm(app, move || match known {
        0 => t!(library_added, added = added, count = count),
        _ => t!(library_added_some, added = added, count = count, known = known),
    });
}

/// Downloads one unreadable item as it is, or every one.
pub(super) fn rescue_button(key: Option<String>) -> Button {
    button(t!(unreadable_download), move || {
        for entry in
            entries().iter().filter(|entry| entry.work.is_err() && key.as_ref().is_none_or(|key| *key == entry.key))
        {
            browser::download(browser::blob(&entry.text), &entry.key, "txt");
        }
    })
}
