//! Keeping work and passing it on: the browser's storage, the library and links.

mod autosave;
mod library;
mod links;
mod preferences;
mod replaced;
mod shelf;
pub(super) mod store;
mod updates;

use leptos::prelude::Write;
use web_sys::Event;

pub(super) use autosave::{view_changed, work_edited};
pub(super) use library::{example_card, summary, title, view as library_view};
pub(super) use links::{end_visit, leave_study_link, share, share_link, visit_from_lab};
pub(super) use preferences::{choose_language, screen_changed, toggle_theme};
pub(super) use replaced::keep_replaced;
pub(super) use shelf::{add_to_library, entries as library_entries, forget_library_entry, save_to_library};

use super::app::App;
use super::browser;
use crate::samples::published;

/// Restores the preferences and the work, then opens the address's link if it has one.
pub(super) fn start(app: App) {
    preferences::restore(app);
    let own = autosave::restore(app).or_else(|| published().into_iter().next());
    links::start(app, own);
    updates::listen(app);
    browser::listen("storage", move |_: Event| *app.library_version.write() += 1);
}
