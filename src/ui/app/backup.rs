//! The whole library as a problem set, which importing brings back. It is offered where the browser may clear its storage.

use std::cell::Cell;

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

use super::large::records::{self, Failure};
use super::{App, Screen, cards, library};
use crate::formats::{MAX_INPUT_BYTES, json};
use crate::ui::kit::widgets::{all, button, live, paragraph, text};
use crate::ui::kit::{dom, lazy};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::{self, Stored};
use crate::ui::services::{persistence, transfer};
use crate::wording::t;

/// What the brackets and commas of a set add for each problem, at most.
const PUNCTUATION_BYTES: f64 = 8.0;

/// Present once the user has been told that the storage may be cleared.
const TOLD_KEY: &str = "flete.backup-offered";
const OFFER_MILLISECONDS: i32 = 15_000;

/// Asks for lasting storage once in a visit. It follows a save that the user asked for, as Firefox shows a prompt.
pub(super) fn library_grew(app: App) {
    thread_local! {
        static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
    }
    if !HAS_ASKED.replace(true) {
        lazy::action!(app.notices, extras, |app: App| spawn_local(ask_to_persist(app)));
    }
}

async fn ask_to_persist(app: App) {
    if persistence::request().await {
        return app.storage_changed.notify();
    }
    if storage::get(TOLD_KEY).is_none() && app.screen.get_untracked() != Screen::Library {
        let _ = storage::set(TOLD_KEY, "1");
        app.notices.show(Topic::Backup, Tone::Floating, move || {
            all![text(t!(backup_offer)), button(t!(backup_download), move || download(app))]
        });
        dom::after(OFFER_MILLISECONDS, Box::new(move || app.notices.dismiss(Topic::Backup)));
    }
}

/// A line for the library, unless the browser has promised to keep it.
pub(crate) fn reminder(app: App) -> AnyView {
    let is_at_risk = RwSignal::new(false);
    spawn_local(async move {
        // The offer would say the same, and cover the problems.
        app.notices.dismiss(Topic::Backup);
        is_at_risk.try_set(!persistence::is_granted().await);
    });
    live(move || is_at_risk.get().then(|| paragraph("muted", t!(backup_reminder))))
}

pub(crate) fn download(app: App) {
    spawn_local(async move {
        [Topic::Record, Topic::Backup].into_iter().for_each(|topic| app.notices.dismiss(topic));
        let (mut files, mut warnings) = (Vec::new(), Vec::new());
        for entry in library::entries() {
            match entry.stored {
                Ok(Stored::Whole(work)) => files.extend(transfer::blob(&json::write(&work))),
                Ok(Stored::Large(stub)) => {
                    let name = cards::name_or_untitled(&stub.name);
                    match records::export(app, &stub).await {
                        Ok(file) => {
                            warnings.extend((!opens_again(file.size())).then(|| t!(backup_too_big, name = name)));
                            files.push(file);
                        }
                        Err(Failure::Stopped) => return,
                        Err(failure) => warnings.push(t!(backup_lacks, name = name, reason = failure.reason())),
                    }
                }
                Err(_) => {}
            }
        }
        let sets = sets(files);
        for (number, set) in (1..).zip(&sets) {
            let title = if sets.len() == 1 { t!(library_file) } else { format!("{} {number}", t!(library_file)) };
            transfer::download(joined(set), &title, "json");
        }
        warnings.extend((sets.len() > 1).then(|| t!(backup_in_parts, count = sets.len())));
        if !warnings.is_empty() {
            app.notices.show(Topic::Record, Tone::Warning, move || all![text(warnings.join(" "))]);
        }
    });
}

fn opens_again(bytes: f64) -> bool {
    bytes + PUNCTUATION_BYTES <= MAX_INPUT_BYTES as f64
}

/// Parts the problem files into sets that are small enough to open.
fn sets(files: Vec<Blob>) -> Vec<Vec<Blob>> {
    let (mut sets, mut bytes) = (Vec::<Vec<Blob>>::new(), 0.0);
    for file in files {
        bytes += file.size() + PUNCTUATION_BYTES;
        match sets.last_mut().filter(|_| opens_again(bytes)) {
            Some(set) => set.push(file),
            None => {
                bytes = file.size();
                sets.push(vec![file]);
            }
        }
    }
    sets
}

fn joined(files: &[Blob]) -> Option<Blob> {
    let parts = Array::new();
    for file in files {
        parts.push(&if parts.length() == 0 { "[\n" } else { ",\n" }.into());
        parts.push(file);
    }
    parts.push(&"\n]\n".into());
    Blob::new_with_blob_sequence(&parts).ok()
}
