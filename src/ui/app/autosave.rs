//! Keeps the current work over a reload.
//!
//! All tabs share one stored item. A tab that finds another's problem there first moves it to the library, under that
//! tab's id, and the other tab takes it back from there.

use std::cell::RefCell;
use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{BeforeUnloadEvent, Event};

use super::large::restoring::{self, Awaited};
use super::{App, Screen, exports, large, library, links};
use crate::jobs::Format;
use crate::setup::Work;
use crate::ui::kit::dom;
use crate::ui::kit::dom::Timer;
use crate::ui::kit::widgets::{all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage;
use crate::ui::services::storage::{StorageFault, Stored};
use crate::wording::t;

pub(super) const WORK_KEY: &str = "flete.work";
/// The id of the tab that last wrote the work.
const WRITER_KEY: &str = "flete.writer";
const TAB_KEY: &str = "flete.tab";
const DELAY_MILLISECONDS: i32 = 300;
/// Writing a large problem takes a core for a while, so it waits for a longer pause.
const LARGE_DELAY_MILLISECONDS: i32 = 1000;

#[derive(Default)]
struct Saver {
    tab: String,
    /// The stored work as this tab last read or wrote it.
    seen: Option<String>,
    is_due: bool,
    /// The problem has changes that are stored nowhere.
    is_unsaved: bool,
    has_own_work: bool,
    /// The numbers of the last save to start and the last to end. A large one may end after a later small one.
    started: usize,
    ended: usize,
}

thread_local! {
    static SAVER: RefCell<Saver> = RefCell::default();
    static DELAY: Timer = Timer::default();
}

/// The key that holds the work, with its text. An item that cannot be read is never written over: the work goes on
/// under the next key.
fn work_item() -> (String, Option<String>) {
    let items = storage::items(WORK_KEY);
    let is_known = |text: &String| SAVER.with_borrow(|saver| saver.seen.as_ref() == Some(text));
    if let Some((key, text)) = items.iter().find(|(_, text)| is_known(text) || Stored::read(text).is_ok()) {
        return (key.clone(), Some(text.clone()));
    }
    let mut keys = [WORK_KEY.to_owned()].into_iter().chain((2..).map(|number| format!("{WORK_KEY}.{number}")));
    (keys.find(|key| items.iter().all(|(taken, _)| taken != key)).unwrap_or_default(), None)
}

/// The user's own work, if any is stored. Large work comes later.
pub(super) fn restore(app: App) -> Option<Work> {
    let tab = storage::of_tab().and_then(|storage| storage.get_item(TAB_KEY).ok()?).unwrap_or_else(storage::fresh_id);
    storage::of_tab().map(|storage| storage.set_item(TAB_KEY, &tab));
    let read = |(key, text): (String, Option<String>)| {
        text.and_then(|text| Stored::read(&text).ok().map(|stored| (key, text, stored)))
    };
    let key = library::displaced_key(&tab);
    let displaced = storage::get(&key).filter(|_| storage::get(WRITER_KEY).as_ref() != Some(&tab));
    let displaced = read((key, displaced));
    let shared = if displaced.is_none() { read(work_item()) } else { None };
    let seen = shared.as_ref().map(|(_, text, _)| text.clone());
    let own = displaced.or(shared);
    SAVER.set(Saver { tab, seen, has_own_work: own.is_some(), ..Saver::default() });
    if storage::is_blocked() {
        warn(app, StorageFault::Blocked);
    }
    if library::entries().iter().any(|entry| entry.stored.is_err()) {
        let review = move || button(t!(unreadable_review), move || app.go_to_screen(Screen::Library));
        app.notices.show(Topic::Unreadable, Tone::Warning, move || {
            all![text(t!(unreadable_found)), library::rescue_button(None), review()]
        });
    }
    for name in ["pagehide", "visibilitychange"] {
        dom::listen(name, move |_: Event| flush(app));
    }
    dom::listen("beforeunload", move |event: BeforeUnloadEvent| {
        if !is_safe_to_leave(app) {
            event.prevent_default();
        }
    });
    let work = own.and_then(|(key, text, stored)| match stored {
        Stored::Whole(work) => Some(*work),
        Stored::Large(stub) => {
            restoring::start(app, Awaited { key, text, stub });
            None
        }
    });
    large::tidy(app);
    work
}

/// From now on the stored work counts as another tab's, so it is moved and not written over.
pub(super) fn forget_seen() {
    SAVER.with_borrow_mut(|saver| (saver.seen, saver.tab) = (None, storage::fresh_id()));
    storage::of_tab().map(|storage| SAVER.with_borrow(|saver| storage.set_item(TAB_KEY, &saver.tab)));
}

pub(super) fn has_own_work() -> bool {
    SAVER.with_borrow(|saver| saver.has_own_work)
}

/// Saves what can be saved, and says whether that was all.
pub(super) fn is_safe_to_leave(app: App) -> bool {
    flush(app);
    !SAVER.with_borrow(|saver| saver.is_unsaved) && !large::is_writing()
}

pub(crate) fn work_edited(app: App) {
    if !has_own_work() {
        links::adopt_visit(app);
    }
    if restoring::is_awaited(app) && !links::is_visiting() {
        restoring::give_up(app, None);
    }
    SAVER.with_borrow_mut(|saver| (saver.is_unsaved, saver.has_own_work) = (true, true));
    view_changed(app);
}

pub(crate) fn view_changed(app: App) {
    SAVER.with_borrow_mut(|saver| saver.is_due = true);
    // Playback saves when it stops.
    if !untrack(|| app.clock.is_playing()) {
        let is_small = storage::holds(&app.draft.read_untracked());
        let milliseconds = if is_small { DELAY_MILLISECONDS } else { LARGE_DELAY_MILLISECONDS };
        DELAY.with(|delay| delay.set(milliseconds, move || flush(app)));
    }
}

/// The history entry has already changed, so a visit's last changes must not be written into the new one.
pub(super) fn before_navigation(app: App) {
    if links::is_visiting() {
        SAVER.with_borrow_mut(|saver| (saver.is_due, saver.is_unsaved) = (false, false));
    }
    flush(app);
}

pub(super) fn flush(app: App) {
    if !SAVER.with_borrow_mut(|saver| std::mem::take(&mut saver.is_due)) {
        return;
    }
    if links::is_visiting() {
        return report(app, storage::encode(&app.work()).and_then(|text| links::remember(&text)));
    }
    if restoring::is_awaited(app) {
        return;
    }
    let number = SAVER.with_borrow_mut(|saver| {
        saver.started += 1;
        saver.started
    });
    let is_latest = move || SAVER.with_borrow(|saver| saver.started == number);
    let done = move |text: Result<String, StorageFault>| {
        if SAVER.with_borrow(|saver| saver.ended > number) {
            return;
        }
        SAVER.with_borrow_mut(|saver| saver.ended = number);
        let saved = text.and_then(write);
        // A later save has the last word.
        if is_latest() && (saved.is_err() || !SAVER.with_borrow(|saver| saver.is_due)) {
            report(app, saved);
        }
    };
    large::store(app, app.work(), Some(Arc::new(is_latest)), Arc::new(done));
}

fn report(app: App, saved: Result<(), StorageFault>) {
    match saved {
        Ok(()) => {
            SAVER.with_borrow_mut(|saver| saver.is_unsaved = false);
            if !storage::is_blocked() {
                app.notices.dismiss(Topic::Saving);
            }
        }
        Err(fault) => warn(app, fault),
    }
}

fn write(text: String) -> Result<(), StorageFault> {
    let (key, stored) = work_item();
    let (tab, seen) = SAVER.with_borrow(|saver| (saver.tab.clone(), saver.seen.clone()));
    if stored != seen {
        let is_other = |stored: &String| {
            Stored::read(stored).is_ok_and(|other| !Stored::read(&text).is_ok_and(|own| own.is_same_problem(&other)))
        };
        let writer = storage::get(WRITER_KEY).unwrap_or_default();
        if let Some(other) = stored.filter(is_other) {
            storage::set(&library::displaced_key(&writer), &other)?;
        }
        storage::set(&key, &text)?;
        // A duplicated tab shares this one's id.
        if writer != tab {
            storage::remove(&library::displaced_key(&tab));
        }
    } else {
        storage::set(&key, &text)?;
    }
    SAVER.with_borrow_mut(|saver| saver.seen = Some(text));
    storage::set(WRITER_KEY, &tab)
}

pub(super) fn warn(app: App, fault: StorageFault) {
    app.notices.show(Topic::Saving, Tone::Warning, move || {
        let message = match fault {
            StorageFault::Blocked => t!(storage_blocked),
            StorageFault::Full => t!(storage_full),
            StorageFault::TooBig => t!(storage_too_big),
            StorageFault::DatabaseBlocked => t!(storage_database_blocked),
            StorageFault::Interrupted => t!(storage_interrupted),
            StorageFault::Mistakes => t!(storage_mistakes),
        };
        all![text(message), button(t!(download_file), move || exports::download(app, app.work(), Format::Json))]
    });
}
