//! The stored library. Each problem has a key of its own, so two tabs never write over each other's saves.

use std::cell::Cell;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::large::records::{self, Spare};
use super::{App, Screen, autosave, backup, large};
use crate::formats::json::JsonFault;
use crate::setup::Work;
use crate::ui::kit::widgets::{Button, all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::{self, StorageFault, Stored};
use crate::ui::services::transfer;
use crate::wording::t;

const PREFIX: &str = "flete.problem.";
const DISPLACED_PREFIX: &str = "flete.problem.tab-";
/// This item of the tab's own storage names the entry that Save updates, so that a reload does not forget it.
const SOURCE_KEY: &str = "flete.source";

thread_local! {
    /// Counts the problems that have taken the current one's place.
    static OPENINGS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) key: String,
    pub(super) text: String,
    pub(crate) stored: Result<Stored, JsonFault>,
}

/// The entry that the current work was opened from or saved to, unless another tab has changed it since.
fn source() -> Option<Entry> {
    let noted = storage::of_tab()?.get_item(SOURCE_KEY).ok()??;
    let (key, text) = noted.split_once('\n')?;
    Some(Entry::read((key.to_owned(), storage::get(key).filter(|stored| stored == text)?)))
}

fn set_source(key: &str, text: &str) {
    storage::of_tab().map(|storage| storage.set_item(SOURCE_KEY, &format!("{key}\n{text}")));
}

/// Where a tab's current work goes when another tab needs its place.
pub(super) fn displaced_key(tab: &str) -> String {
    format!("{DISPLACED_PREFIX}{tab}")
}

/// Lists the library, the newest first. Stored work that cannot be read is listed too, so that it can be rescued.
pub(crate) fn entries() -> Vec<Entry> {
    let unreadable =
        storage::items(autosave::WORK_KEY).into_iter().map(Entry::read).filter(|entry| entry.stored.is_err());
    unreadable.chain(storage::items(PREFIX).into_iter().rev().map(Entry::read)).collect()
}

impl Entry {
    pub(super) fn read((key, text): (String, String)) -> Self {
        Self { stored: Stored::read(&text), key, text }
    }

    pub(crate) fn is_displaced(&self) -> bool {
        self.key.starts_with(DISPLACED_PREFIX)
    }

    /// The work, unless it is unreadable or large.
    pub(crate) fn into_work(self) -> Option<Work> {
        if let Ok(Stored::Whole(work)) = self.stored { Some(*work) } else { None }
    }

    pub(crate) fn open(&self, app: App) {
        let entry = self.clone();
        let open = move |work| {
            app.open(work);
            if entry.key.starts_with(PREFIX) && !entry.is_displaced() {
                set_source(&entry.key, &entry.text);
            }
        };
        match self.stored.clone() {
            Ok(Stored::Whole(work)) => open(*work),
            Ok(Stored::Large(stub)) => spawn_local(async move {
                app.notices.dismiss(Topic::Record);
                records::read(app, &stub).await.map_or_else(|failure| failure.report(app, &stub), open);
            }),
            Err(_) => {}
        }
    }

    /// Applies the new name to what is stored now, which another tab may have changed.
    pub(crate) fn rename(&self, app: App, name: String) {
        if let Some(stored) = storage::get(&self.key).and_then(|text| Stored::read(&text).ok()) {
            let is_open = source().is_some_and(|source| source.key == self.key)
                && app.draft.read_untracked().name == stored.name();
            if let Some(text) = put(app, &self.key, Ok(stored.named(name.clone()))).filter(|_| is_open) {
                set_source(&self.key, &text);
                app.rename(name);
            }
        }
    }

    pub(crate) fn duplicate(&self, app: App, name: String) {
        if let Ok(stored) = self.stored.clone() {
            put(app, &fresh_key(), Ok(stored.named(name)));
        }
    }

    /// A large problem gives its room back at once, and Undo holds a copy of its record.
    pub(crate) fn delete(&self, app: App, name: String) {
        let (key, stored) = (self.key.clone(), storage::get(&self.key).unwrap_or_default());
        match Stored::read(&stored) {
            Ok(Stored::Large(stub)) => {
                spawn_local(async move { remove(app, name, (key, stored), Spare::of(&stub).await) });
            }
            _ => remove(app, name, (key, stored), None),
        }
    }
}

fn remove(app: App, name: String, (key, stored): (String, String), spare: Option<Spare>) {
    storage::remove(&key);
    app.storage_changed.notify();
    large::tidy(app);
    let restore = move |record: Result<(), StorageFault>| {
        let free_key = if storage::get(&key).is_none() { key.clone() } else { fresh_key() };
        if put(app, &free_key, record.map(|()| stored.clone())).is_some() {
            app.notices.dismiss(Topic::Done);
        }
    };
    let undo = move || match (spare.clone(), restore.clone()) {
        (Some(spare), restore) => spawn_local(async move { spare.put_back(&restore).await }),
        (None, restore) => restore(Ok(())),
    };
    app.notices.show(Topic::Done, Tone::Floating, move || {
        all![text(t!(library_deleted, name = name)), button(t!(undo), undo.clone())]
    });
}

pub(super) fn fresh_key() -> String {
    format!("{PREFIX}{}", storage::fresh_id())
}

/// Gives the text back if it was stored. A failure is shown to the user.
fn put(app: App, key: &str, text: Result<String, StorageFault>) -> Option<String> {
    let stored = text.and_then(|text| storage::set(key, &text).map(|()| text));
    app.storage_changed.notify();
    stored.map_err(|fault| autosave::warn(app, fault)).ok()
}

pub(crate) fn forget_source() {
    OPENINGS.set(OPENINGS.get() + 1);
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
    let (work, opening) = (app.work(), OPENINGS.get());
    let name = work.draft.name.clone();
    let done = move |text| {
        // Another problem may have been opened while a large one was written.
        let is_current = OPENINGS.get() == opening;
        let is_namesake = |entry: &Entry| is_current && entry.stored.as_ref().is_ok_and(|old| old.name() == name);
        let old_key = source().filter(is_namesake).map(|entry| entry.key);
        let (is_update, key) = (old_key.is_some(), old_key.unwrap_or_else(fresh_key));
        let Some(text) = put(app, &key, text) else { return app.notices.dismiss(Topic::Done) };
        if is_current {
            set_source(&key, &text);
        }
        confirm(app, move || if is_update { t!(library_updated) } else { t!(library_saved) });
        backup::library_grew(app);
    };
    show_saving(app);
    large::store(app, work, None, Arc::new(done));
}

/// Shows until the outcome takes its place, which for a small problem is before the page is drawn.
fn show_saving(app: App) {
    app.notices.show(Topic::Done, Tone::Floating, || all![text(t!(library_saving))]);
}

/// Adds these to the library, but for any that the library already holds.
pub(crate) fn add_all(app: App, works: &[Work]) {
    #[derive(Clone, Copy, Default)]
    struct Tally {
        added: usize,
        known: usize,
        failed: usize,
    }
    let (held, count) = (Arc::new(storage::items(PREFIX)), works.len());
    let tally = ArcRwSignal::new(Tally::default());
    show_saving(app);
    for work in works.iter().rev() {
        // The key is drawn now, so that the order is kept though large ones end later.
        let (key, held, tally) = (fresh_key(), Arc::clone(&held), tally.clone());
        let done = move |text: Result<String, StorageFault>| {
            if text.as_ref().is_ok_and(|text| held.iter().any(|(_, stored)| stored == text)) {
                tally.write().known += 1;
            } else if put(app, &key, text).is_some() {
                tally.write().added += 1;
                backup::library_grew(app);
            } else {
                tally.write().failed += 1;
            }
            let Tally { added, known, failed } = tally.get_untracked();
            if added + known + failed == count {
                confirm(app, move || match known {
                    0 => t!(library_added, added = added, count = count),
                    _ => t!(library_added_some, added = added, count = count, known = known),
                });
            }
        };
        large::store(app, work.clone(), None, Arc::new(done));
    }
}

/// Downloads one unreadable item as it is, or every one.
pub(crate) fn rescue_button(key: Option<String>) -> Button {
    button(t!(unreadable_download), move || {
        for entry in
            entries().iter().filter(|entry| entry.stored.is_err() && key.as_ref().is_none_or(|key| *key == entry.key))
        {
            transfer::download(transfer::blob(&entry.text), &entry.key, "txt");
        }
    })
}
