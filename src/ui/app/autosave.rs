//! Keeps the current work over a reload.
//!
//! All tabs share one stored item. A tab that finds another's problem there first moves it to the library, under that
//! tab's id, and the other tab takes it back from there.

use std::cell::RefCell;

use leptos::prelude::*;
use web_sys::{BeforeUnloadEvent, Event};

use super::{App, Screen, exports, library, links};
use crate::formats::json;
use crate::jobs::Format;
use crate::setup::Work;
use crate::ui::kit::dom;
use crate::ui::kit::dom::Timer;
use crate::ui::kit::widgets::{all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage;
use crate::ui::services::storage::StorageFault;
use crate::wording::t;

pub(super) const WORK_KEY: &str = "flete.work";
/// The id of the tab that last wrote the work.
const WRITER_KEY: &str = "flete.writer";
const TAB_KEY: &str = "flete.tab";
const DELAY_MILLISECONDS: i32 = 300;

#[derive(Default)]
struct Saver {
    tab: String,
    /// The stored work as this tab last read or wrote it.
    seen: Option<String>,
    is_due: bool,
    /// The problem has changes that are stored nowhere.
    is_unsaved: bool,
    has_own_work: bool,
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
    if let Some((key, text)) = items.iter().find(|(_, text)| is_known(text) || storage::decode(text).is_ok()) {
        return (key.clone(), Some(text.clone()));
    }
    let mut keys = [WORK_KEY.to_owned()].into_iter().chain((2..).map(|number| format!("{WORK_KEY}.{number}")));
    (keys.find(|key| items.iter().all(|(taken, _)| taken != key)).unwrap_or_default(), None)
}

/// The user's own work, if any is stored.
pub(super) fn restore(app: App) -> Option<Work> {
    let tab = storage::of_tab().and_then(|storage| storage.get_item(TAB_KEY).ok()?).unwrap_or_else(storage::fresh_id);
    storage::of_tab().map(|storage| storage.set_item(TAB_KEY, &tab));
    let displaced =
        storage::get(&library::displaced_key(&tab)).filter(|_| storage::get(WRITER_KEY).as_ref() != Some(&tab));
    let displaced = displaced.and_then(|text| storage::decode(&text).ok());
    let seen = work_item().1.filter(|_| displaced.is_none());
    let work = displaced.or_else(|| storage::decode(seen.as_ref()?).ok());
    SAVER.set(Saver { tab, seen, has_own_work: work.is_some(), ..Saver::default() });
    if storage::is_blocked() {
        warn(app, StorageFault::Blocked);
    }
    if library::entries().iter().any(|entry| entry.work.is_err()) {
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
    work
}

pub(super) fn has_own_work() -> bool {
    SAVER.with_borrow(|saver| saver.has_own_work)
}

/// Saves what can be saved, and says whether that was all.
pub(super) fn is_safe_to_leave(app: App) -> bool {
    flush(app);
    !SAVER.with_borrow(|saver| saver.is_unsaved)
}

pub(crate) fn work_edited(app: App) {
    if !has_own_work() {
        links::adopt_visit(app);
    }
    SAVER.with_borrow_mut(|saver| (saver.is_unsaved, saver.has_own_work) = (true, true));
    view_changed(app);
}

pub(crate) fn view_changed(app: App) {
    SAVER.with_borrow_mut(|saver| saver.is_due = true);
    // Playback saves when it stops.
    if !untrack(|| app.clock.is_playing()) {
        DELAY.with(|delay| delay.set(DELAY_MILLISECONDS, move || flush(app)));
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
    let work = app.work();
    let saved = storage::encode(&work)
        .and_then(|text| if links::is_visiting() { links::remember(&text) } else { write(&work, text) });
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

fn write(work: &Work, text: String) -> Result<(), StorageFault> {
    let (key, stored) = work_item();
    let (tab, seen) = SAVER.with_borrow(|saver| (saver.tab.clone(), saver.seen.clone()));
    if stored != seen {
        let problem_of = |work: Work| json::write(&Work::new(work.draft));
        let is_other =
            |stored: &String| storage::decode(stored).is_ok_and(|other| problem_of(other) != problem_of(work.clone()));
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
        };
        all![text(message), button(t!(download_file), move || exports::download(app, app.work(), Format::Json))]
    });
}
