//! Shows how a file was read, and lets the user settle it, or point at its cells, before it opens.

mod cells;
mod memory;
mod outcome;
mod ranges;
mod state;
mod viewport;

use std::sync::Arc;

use leptos::prelude::*;

use super::imports::Incoming;
use super::{App, tariff};
use crate::formats::{Preview, Question, ReadOptions};
use crate::problem::TariffField;
use crate::ui::kit::widgets::{all, button, buttons, group, live, paragraph, select, tagged, text};
use crate::ui::services::tasks::Task;
use crate::wording::t;
use state::Picker;

/// These questions are about what values mean, which the problem's corner shows better than the file's cells.
const VALUE_FLAGS: [&str; 4] = ["decimal", "empty", "objective", "names"];

/// Whether the user pointed at the cells of a file of this shape before.
pub(super) fn has_offer(found: &Preview) -> bool {
    memory::recall(&found.overview).is_some()
}

/// `is_review` is for files that are open already, whose ranges the user asked to see.
pub(super) fn show(app: App, incoming: Incoming, found: Preview, is_review: bool) {
    app.dialog.open(
        || t!(preview_title),
        move || {
            on_cleanup(move || [Task::View, Task::Trial].into_iter().for_each(|task| app.tasks.end(task)));
            let picker = Picker::new(app, incoming.clone(), found.clone(), is_review || found.refusal.is_some());
            let is_about_values = |question: &Question| VALUE_FLAGS.contains(&question.flag.as_str());
            let questions = &found.reading.questions;
            let is_simple =
                found.overview.tabs.is_empty() || !questions.is_empty() && questions.iter().all(is_about_values);
            let has_sheet = Memo::new(move |_| picker.is_pointing.get() || !is_simple);
            let note = if questions.iter().any(is_tariff) {
                t!(places_no_tariff)
            } else if questions.is_empty() {
                String::new()
            } else {
                t!(preview_note)
            };
            let content = all![
                paragraph("muted", if found.refusal.is_some() { String::new() } else { note }),
                live(move || reason(picker)),
                live(move || offer(picker)),
                live(move || {
                    let questions = picker.questions.read();
                    questions
                        .iter()
                        .filter(|asked| !is_tariff(asked))
                        .map(|asked| question(picker, asked))
                        .collect::<Vec<_>>()
                }),
                tariff(picker),
                live(move || picker.is_pointing.get().then(|| ranges::view(picker))),
                live(move || if has_sheet.get() { cells::view(picker) } else { outcome::corner(picker) }),
                outcome::view(picker),
                live(move || actions(picker)),
            ];
            all![tagged(Some("read-preview"), None, all![group("stack", content)])]
        },
    );
}

/// Why the file does not open as it stands.
fn reason(picker: Picker) -> Option<AnyView> {
    let message = picker.incoming.read_value().refusal(&picker.reason.get()?);
    Some(group("banner error", all![tagged(Some("problem-error"), None, all![text(message)])]))
}

fn offer(picker: Picker) -> Option<AnyView> {
    let pointing = picker.offer.get()?;
    let take = button(t!(preview_use_offer), move || picker.take_offer(pointing.clone())).class("accent");
    Some(group("banner", all![group("row", all![text(t!(preview_offer)), take])]))
}

/// That question is answered in the tariff's own fields.
fn is_tariff(question: &Question) -> bool {
    question.flag == ReadOptions::tariff_flag(TariffField::Rate)
}

fn tariff(picker: Picker) -> AnyView {
    let current = Memo::new(move |_| picker.found.read().overview.tariff.clone());
    let is_shown = Memo::new(move |_| current.read().is_some());
    let change = move |field, text: &str| picker.answer(ReadOptions::tariff_flag(field), text);
    live(move || is_shown.get().then(|| tariff::form(current, Arc::new(change))))
}

fn question(picker: Picker, question: &Question) -> AnyView {
    let Question { flag, text, answers, chosen } = question.clone();
    let labels = answers.iter().map(|(_, label)| label.clone()).collect();
    let chosen = answers.iter().position(|(value, _)| *value == chosen).unwrap_or(0);
    select("", text, labels, chosen, move |answer| picker.answer(&flag, &answers[answer].0))
}

fn actions(picker: Picker) -> AnyView {
    let open = button(t!(preview_open), move || picker.open()).class("primary").enabled(picker.is_ready());
    let can_point = !picker.is_pointing.get() && !picker.tabs.read_value().is_empty();
    let point = can_point.then(|| button(t!(preview_point), move || picker.start_pointing()));
    buttons([open].into_iter().chain(point).chain([button(t!(cancel), move || picker.app.dialog.close())]))
}
