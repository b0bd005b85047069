//! Downloads of the work. A worker writes the file, so a big one never holds the page up.

use std::cell::RefCell;

use web_sys::Blob;

use super::{App, cards, csv_style};
use crate::jobs::{Export, Format};
use crate::setup::Work;
use crate::ui::kit::widgets::{all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::t;

thread_local! {
    /// The file that waits for the user's answer to a warning.
    static HELD: RefCell<Option<Blob>> = const { RefCell::new(None) };
}

pub(crate) fn refuse(app: App, reason: String) {
    app.notices.show(Topic::File, Tone::Error, move || all![text(reason.clone())]);
}

pub(crate) fn download(app: App, work: Work, format: Format) {
    let title = match format {
        Format::PlanCsv => format!("{} plan", cards::title(&work)),
        Format::ShipmentsCsv => format!("{} {}", cards::title(&work), t!(file_shipments).to_ascii_lowercase()),
        _ => cards::title(&work),
    };
    app.dialog.close();
    app.tasks.start(
        Task::Write,
        Export(work, format, csv_style::current()),
        None,
        move |outcome, file| match outcome {
            Ok(true) => warn_of_size(app, file, title.clone(), format),
            Ok(false) => drop(transfer::download(file, &title, format.extension())),
            Err(reason) => refuse(app, reason),
        },
    );
}

fn warn_of_size(app: App, file: Option<Blob>, title: String, format: Format) {
    HELD.set(file);
    app.notices.show(Topic::File, Tone::Warning, move || {
        let title = title.clone();
        let save = move || {
            transfer::download(HELD.take(), &title, format.extension());
            app.notices.dismiss(Topic::File);
        };
        all![text(t!(export_too_big)), button(t!(export_anyway), save)]
    });
}
