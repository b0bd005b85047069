//! Opening and sharing links. A link's problem is a visit: the user's own work waits untouched, and changes to the
//! visited problem live in the tab's history entry.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::Event;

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

/// The state of a history entry that was left for one of the lab's runs.
const LEFT_FROM_LAB: JsValue = JsValue::TRUE;

thread_local! {
    /// The user's own work, during a visit.
    static WAITING: RefCell<Option<Work>> = const { RefCell::new(None) };
}

pub(super) fn start(app: App, own: Option<Work>) {
    WAITING.set(own);
    follow_address(app);
    // Fires for a link pasted into this tab, and for the back and forward buttons.
    dom::listen("popstate", move |_: Event| {
        autosave::before_navigation(app);
        follow_address(app);
    });
}

pub(super) fn is_visiting() -> bool {
    WAITING.with_borrow(Option::is_some)
}

fn set_history(state: &JsValue, address: Option<&str>) -> Result<(), JsValue> {
    window().history()?.replace_state_with_url(state, "", address)
}

/// Keeps the visited problem's changes over a reload.
pub(super) fn remember(text: &str) -> Result<(), StorageFault> {
    set_history(&text.into(), None).map_err(|_| StorageFault::Full)
}

/// Drops the link from the address, so that a reload does not open it again.
pub(crate) fn clear_address() {
    let _ = set_history(&JsValue::NULL, Some(&transfer::own_address()));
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
    let changed = window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_string());
    changed.and_then(|text| storage::decode(&text).ok()).map_or_else(|| link::to_work(params), Ok).map(Some)
}

fn follow_address(app: App) {
    app.notices.dismiss(Topic::Link);
    app.dialog.close();
    let fragment = window().location().hash().unwrap_or_default();
    if window().history().and_then(|history| history.state()) == Ok(LEFT_FROM_LAB) {
        let _ = set_history(&JsValue::NULL, None);
        app.go_to_screen(Screen::Lab);
    }
    match link::decode(&fragment).and_then(|params| visited_work(app, &params)) {
        Ok(Some(work)) => visit(app, work),
        Ok(None) => show_own_work(app),
        Err(fault) => {
            show_own_work(app);
            app.go_to_screen(Screen::Solve);
            app.notices.show(Topic::Link, Tone::Error, move || all![text(format!("{fault} {}", t!(link_not_opened)))]);
        }
    }
}

fn show_own_work(app: App) {
    app.notices.dismiss(Topic::Visit);
    keep_visits_edits(app);
    if let Some(own) = WAITING.take() {
        app.history.set(History::default());
        app.show(own);
    }
}

fn visit(app: App, work: Work) {
    [Topic::File, Topic::Done].into_iter().for_each(|topic| app.notices.dismiss(topic));
    keep_visits_edits(app);
    WAITING.with_borrow_mut(|waiting| _ = waiting.get_or_insert_with(|| app.work()));
    library::forget_source();
    app.history.set(History::default());
    app.show(work);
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
    if !is_visiting() {
        let _ = set_history(&LEFT_FROM_LAB, None);
    }
    let address = format!("#{fragment}");
    let _ = window().history().and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&address)));
    visit(app, work);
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
    let work = app.work();
    if storage::fits(&work) { share_link(app, &link::from_work(&work)) } else { offer_link(app, None, false) }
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
