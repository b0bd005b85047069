//! Opening and sharing links. A link's problem is a visit: the user's own work waits untouched, and changes to the
//! visited problem live in the tab's history entries.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use web_sys::Event;

use super::entries::{self, Entry};
use super::undo::History;
use super::{App, Handover, Screen, autosave, exports, library, preferences, replaced};
use crate::formats::link::{self, LinkFault, SAFE_LENGTH};
use crate::jobs::Format;
use crate::params::Params;
use crate::practice::GOAL_KEY;
use crate::setup::Work;
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{Button, all, button, field, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::StorageFault;
use crate::ui::services::{storage, transfer};
use crate::wording::{Lang, t};

thread_local! {
    /// The user's own work, during a visit.
    static WAITING: RefCell<Option<Work>> = const { RefCell::new(None) };
}

pub(super) fn start(app: App, own: Option<Work>) {
    WAITING.set(own);
    // On a reload a link opens its own screen, whichever the user had moved on to.
    let entry = Entry::current();
    follow_address(app, entry.screen.filter(|_| entry.opening.is_none()));
    // Fires for a link pasted into this tab, and for the back and forward buttons.
    dom::listen("popstate", move |_: Event| arrive(app));
}

fn arrive(app: App) {
    if Entry::current().is_of_ended_opening() {
        drop_link();
    }
    let entry = Entry::current();
    if !entry.is_of_current_opening() {
        autosave::before_navigation(app);
        return follow_address(app, entry.screen);
    }
    app.dialog.close();
    app.show_screen(entry.screen.unwrap_or(Screen::Solve));
    if is_visiting() {
        // This entry lacks the changes that were made under the visit's other entries.
        autosave::view_changed(app);
        autosave::flush(app);
    }
}

pub(super) fn is_visiting() -> bool {
    WAITING.with_borrow(Option::is_some)
}

/// Keeps the visited problem's changes over a reload.
pub(super) fn remember(text: &str) -> Result<(), StorageFault> {
    Entry { changes: Some(text.to_owned()), ..Entry::current() }.replace(None).map_err(|_| StorageFault::Full)
}

fn drop_link() {
    let _ = Entry { screen: Entry::current().screen, ..Entry::default() }.replace(Some(&transfer::own_address()));
}

/// Drops the link from the address, so that neither a reload nor Back opens it again.
pub(crate) fn clear_address() {
    entries::end_opening();
    drop_link();
}

fn keep_visits_edits(app: App) {
    if is_visiting() && app.history.read_untracked().can_undo() {
        replaced::remember(app, &app.work());
    }
}

/// Makes the visited problem the user's own, with its undo history. Gives the work that was waiting, if any.
pub(super) fn adopt_visit(app: App) -> Option<Work> {
    clear_address();
    app.notices.dismiss(Topic::Visit);
    WAITING.take()
}

/// Ends any visit, and gives the user's own work if it was waiting.
pub(crate) fn end_visit(app: App) -> Option<Work> {
    keep_visits_edits(app);
    adopt_visit(app).inspect(|_| app.history.set(History::default()))
}

fn visited_work(app: App, params: &Params) -> Result<Option<Work>, LinkFault> {
    if let Some(language) = params.get("lang").and_then(|tag| Lang::from_tag(tag)) {
        preferences::use_language(app, language);
    }
    if params.contains_key(GOAL_KEY) {
        app.hand_over(Handover::Exercise(params.clone()));
        return Ok(None);
    }
    if params.contains_key("study") {
        app.hand_over(Handover::Study(params.clone()));
        return Ok(None);
    }
    if params.keys().all(|key| key == "lang") {
        return Ok(None);
    }
    let changed = Entry::current().changes;
    changed.and_then(|text| storage::decode(&text).ok()).map_or_else(|| link::to_work(params), Ok).map(Some)
}

/// Opens what the address holds. `screen` is where the user was, if they come back to this entry.
fn follow_address(app: App, screen: Option<Screen>) {
    [Topic::Link, Topic::Part].into_iter().for_each(|topic| app.notices.dismiss(topic));
    app.dialog.close();
    let fragment = window().location().hash().unwrap_or_default();
    let Entry { opening, changes, .. } = Entry::current();
    let opening = (!fragment.is_empty()).then(|| opening.unwrap_or_else(storage::fresh_id));
    entries::set_opening(opening.clone());
    let _ = Entry { screen: None, opening, changes }.replace(None);
    match link::decode(&fragment).and_then(|params| visited_work(app, &params)) {
        Ok(Some(work)) => visit(app, work),
        Ok(None) => show_own_work(app),
        Err(fault) => {
            show_own_work(app);
            app.go_to_screen(Screen::Solve);
            app.notices.show(Topic::Link, Tone::Error, move || all![text(format!("{fault} {}", t!(link_not_opened)))]);
        }
    }
    if let Some(screen) = screen {
        app.show_screen(screen);
    }
    note_screen(app);
}

/// Writes the screen on show into the current entry, once its address has been followed.
fn note_screen(app: App) {
    let _ = Entry { screen: Some(app.screen.get_untracked()), ..Entry::current() }.replace(None);
}

/// Takes the user's own work, which has come after the page started.
pub(super) fn take_own_work(app: App, work: Work) {
    if is_visiting() {
        return WAITING.set(Some(work));
    }
    app.show(work);
    app.work_opened.notify();
}

fn show_own_work(app: App) {
    app.notices.dismiss(Topic::Visit);
    keep_visits_edits(app);
    if let Some(own) = WAITING.take() {
        app.history.set(History::default());
        app.show(own);
        app.work_opened.notify();
    }
}

fn visit(app: App, work: Work) {
    [Topic::File, Topic::Done].into_iter().for_each(|topic| app.notices.dismiss(topic));
    keep_visits_edits(app);
    WAITING.with_borrow_mut(|waiting| _ = waiting.get_or_insert_with(|| app.work()));
    library::forget_source();
    app.history.set(History::default());
    app.show(work);
    app.work_opened.notify();
    app.go_to_screen(Screen::Solve);
    if autosave::has_own_work() {
        app.notices.show(Topic::Visit, Tone::Info, move || all![text(t!(visit_note)), back_button(app)]);
    }
}

fn back_button(app: App) -> Button {
    button(t!(visit_back), move || {
        library::forget_source();
        clear_address();
        show_own_work(app);
    })
}

/// Opens one of the lab's runs as a link would, so the user's own work waits and the browser can go back to the lab.
pub(crate) fn visit_from_lab(app: App, work: Work) {
    let fragment = storage::fits(&work).then(|| link::encode(&link::from_work(&work)).ok()).flatten();
    let Some(fragment) = fragment else { return app.open(work) };
    autosave::flush(app);
    let opening = Some(storage::fresh_id());
    entries::set_opening(opening.clone());
    Entry { opening, ..Entry::default() }.push(Some(&format!("#{fragment}")));
    visit(app, work);
    note_screen(app);
    dom::focus_soon(".player .primary");
    app.notices.show(Topic::Visit, Tone::Info, move || {
        let to_lab = button(t!(lab_back), move || app.go_to_screen(Screen::Lab));
        all![text(t!(lab_visit)), (app.screen.get() != Screen::Lab).then_some(to_lab), back_button(app)]
    });
}

/// Once the lab's settings change, a reload must bring those back, and not a link's study.
pub(crate) fn leave_study_link() {
    if !is_visiting() && !window().location().hash().unwrap_or_default().is_empty() {
        clear_address();
    }
}

pub(crate) fn share(app: App) {
    let work = Work { draft: app.draft.read_untracked().alone(), ..app.work() };
    // A tariff stands for all the costs, however many they are.
    if storage::fits(&work) || work.draft.follows_tariff() {
        share_link(app, &link::from_work(&work))
    } else {
        offer_link(app, None, false)
    }
}

/// Copies a link to these values, and shows it.
pub(crate) fn share_link(app: App, params: &Params) {
    let Ok(fragment) = link::encode(params) else { return offer_link(app, None, false) };
    let address = format!("{}#{fragment}", transfer::own_address());
    transfer::copy(&address.clone(), Rc::new(move |copied| offer_link(app, Some(address.clone()), copied)));
}

fn offer_link(app: App, address: Option<String>, copied: bool) {
    let length = address.as_ref().map(String::len);
    let is_exercise = app.screen.get_untracked() == Screen::Practice;
    let is_safe = length.is_some_and(|length| length <= SAFE_LENGTH);
    app.notices.show(Topic::Done, if is_safe && copied { Tone::Passing } else { Tone::Floating }, move || {
        let outcome = match (length, copied) {
            (None, _) => t!(share_too_big),
            (_, true) if is_exercise => t!(practice_link_copied),
            (_, false) if is_exercise => t!(practice_copy_link),
            (_, true) => t!(share_copied),
            (_, false) => t!(share_copy_it),
        };
        all![
            text(outcome),
            length.filter(|_| !is_safe).map(|length| text(t!(share_long, length = length, safe = SAFE_LENGTH))),
            address.clone().map(|address| field(t!(share_link_label), address, |_| ()).class("bare link")),
            (!is_safe).then(|| button(t!(download_file), move || exports::download(app, app.work(), Format::Json))),
        ]
    });
}
