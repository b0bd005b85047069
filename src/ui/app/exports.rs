//! Downloads of the work. A worker writes the file, so a big one never holds the page up.

use super::{App, cards};
use crate::jobs::{Export, Format};
use crate::setup::Work;
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::t;

pub(crate) fn refuse(app: App, reason: String) {
    app.notices.show(Topic::File, Tone::Error, move || all![text(reason.clone())]);
}

pub(crate) fn download(app: App, work: Work, format: Format) {
    let title = match format {
        Format::PlanCsv => format!("{} plan", cards::title(&work)),
        Format::ShipmentsCsv => format!("{} {}", cards::title(&work), t!(file_shipments).to_lowercase()),
        _ => cards::title(&work),
    };
    app.dialog.close();
    app.tasks.start(Task::Write, Export(work, format), None, move |outcome, file| match outcome {
        Ok(()) => drop(transfer::download(file, &title, format.extension())),
        Err(reason) => refuse(app, reason),
    });
}
