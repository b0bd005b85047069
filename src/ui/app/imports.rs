//! The file picker, drop and paste, which all lead to one reader. It runs in a worker, so a big file never holds
//! the page up.

use std::cell::Cell;
use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{Blob, ClipboardEvent, DragEvent, Event, File, HtmlInputElement};

use super::{App, Handover, Screen, cards, library, preview};
use crate::formats::{MAX_INPUT_BYTES, ReadOptions, Reading};
use crate::jobs::{Paste, ReadFile, ReadOutcome};
use crate::problem::{Side, Spot};
use crate::setup::{Setup, Work};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{all, button, group, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::t;

/// A problem set lists this many to choose from; the library can take them all.
const MOST_CHOICES: usize = 200;

/// Reading more than this takes long enough for the solver to warm up meanwhile.
const LARGE_FILE_BYTES: f64 = 2e6;

/// A file on its way in.
#[derive(Clone)]
pub(super) struct Incoming {
    pub(super) file: Blob,
    /// Empty for pasted text.
    pub(super) name: String,
    pub(super) options: ReadOptions,
    for_library: bool,
}

thread_local! {
    static PICKING_FOR_LIBRARY: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn input(app: App) -> AnyView {
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        input
            .files()
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| take(app, &file, PICKING_FOR_LIBRARY.take()));
        // Clearing the input lets the same file be chosen again.
        input.set_value("");
    };
    view! { <input type="file" data-testid="file-input" hidden on:change=chosen /> }.into_any()
}

fn show_picker(for_library: bool) {
    PICKING_FOR_LIBRARY.set(for_library);
    dom::find("input[type=file]").inspect(|input| input.click());
}

pub(crate) fn pick() {
    show_picker(false);
}

pub(crate) fn pick_for_library() {
    show_picker(true);
}

pub(crate) fn listen(app: App) {
    dom::listen("dragover", |event: DragEvent| event.prevent_default());
    dom::listen("drop", move |event: DragEvent| {
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            take(app, &file, false);
        }
    });
    dom::listen("paste", move |event: ClipboardEvent| {
        let is_free = !event.default_prevented() && dom::closest(&event, "input, textarea, dialog").is_none();
        let Some(data) = event.clipboard_data().filter(|_| is_free && app.screen.get_untracked() == Screen::Solve)
        else {
            return;
        };
        // A spreadsheet puts a picture of the cells beside their text.
        match data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty()) {
            Some(text) => take_text(app, &text),
            None => data.files().and_then(|files| files.get(0)).into_iter().for_each(|file| take(app, &file, false)),
        }
    });
}

fn take(app: App, file: &File, for_library: bool) {
    start(app, Incoming { file: file.clone().into(), name: file.name(), options: ReadOptions::default(), for_library });
}

fn take_text(app: App, text: &str) {
    if let Some(file) = transfer::blob(text) {
        start(app, Incoming { file, name: String::new(), options: ReadOptions::default(), for_library: false });
    }
}

fn refuse(app: App, name: String, reason: String) {
    app.notices.show(Topic::File, Tone::Error, move || match name.is_empty() {
        true => all![text(t!(paste_refused, reason = reason))],
        false => all![text(t!(file_refused, name = name, reason = reason))],
    });
}

fn start(app: App, incoming: Incoming) {
    app.notices.dismiss(Topic::File);
    if incoming.file.size() > MAX_INPUT_BYTES as f64 {
        return refuse(app, incoming.name, t!(file_too_big, megabytes = MAX_INPUT_BYTES >> 20));
    }
    if incoming.file.size() > LARGE_FILE_BYTES {
        app.tasks.warm_up();
    }
    read(
        app,
        Task::Read,
        incoming,
        Arc::new(move |incoming, outcome| match outcome {
            Ok(reading) if reading.questions.is_empty() => accept(app, &incoming, reading),
            Ok(reading) => preview::show(app, incoming, reading),
            Err(reason) => refuse(app, incoming.name, reason),
        }),
    );
}

type Listener = Arc<dyn Fn(Incoming, Result<Reading, String>) + Send + Sync>;

pub(super) fn read(app: App, task: Task, incoming: Incoming, done: Listener) {
    app.tasks.cancel(Task::ReadWorkbook);
    let (job, file) = (ReadFile(incoming.options.clone()), incoming.file.clone());
    app.tasks.start(task, job, Some(file), move |outcome, _| match outcome {
        ReadOutcome::Workbook => read(app, Task::ReadWorkbook, incoming.clone(), Arc::clone(&done)),
        ReadOutcome::Read(reading) => done(incoming.clone(), Ok(reading)),
        ReadOutcome::Refused(reason) => done(incoming.clone(), Err(reason)),
    });
}

/// A problem that names no method of its own opens under the one in use.
pub(crate) fn open_work(app: App, work: Work) {
    if work.setup == Setup::default() && work.step.is_none() { app.open_draft(work.draft) } else { app.open(work) }
}

pub(super) fn accept(app: App, incoming: &Incoming, Reading { mut works, notes, .. }: Reading) {
    let stem = incoming.name.rsplit_once('.').map_or(incoming.name.as_str(), |(stem, _)| stem);
    works.iter_mut().filter(|work| work.draft.name.is_empty()).for_each(|work| work.draft.name = stem.to_owned());
    if incoming.for_library {
        app.dialog.close();
        return library::add_all(app, &works);
    }
    if app.screen.get_untracked() == Screen::Lab {
        return app.hand_over(Handover::StudyProblems { works, notes });
    }
    let Some(first) = works.first().cloned() else { return };
    let name = cards::title(&first);
    open_work(app, first);
    let set = (works.len() > 1).then(|| Arc::new(works));
    let tone = if notes.is_empty() { Tone::Passing } else { Tone::Floating };
    app.notices.show(Topic::Done, tone, move || {
        all![
            text(t!(file_opened, name = name)),
            notes.iter().cloned().map(text).collect::<Vec<_>>(),
            button(t!(undo), move || app.undo())
        ]
    });
    match set {
        Some(set) => offer_set(app, set),
        None => app.notices.dismiss(Topic::Set),
    }
}

fn offer_set(app: App, set: Arc<Vec<Work>>) {
    app.notices.show(Topic::Set, Tone::Info, move || {
        let (listed, added) = (Arc::clone(&set), Arc::clone(&set));
        let choose = move || {
            let set = Arc::clone(&listed);
            let cards =
                move || set.iter().take(MOST_CHOICES).map(|work| cards::example_card(app, work.clone())).collect();
            app.dialog.open(|| t!(set_choose), move || all![group("cards", cards())]);
        };
        all![
            text(t!(set_found, count = set.len())),
            button(t!(set_choose), choose),
            button(t!(set_add), move || library::add_all(app, &added)),
        ]
    });
}

/// Fills the tableau from a spot, unless the text is a whole labelled problem.
pub(crate) fn paste(app: App, spot: Spot, pasted: &str) {
    let (block, draft, revision) = (pasted.to_owned(), app.draft.get_untracked(), app.revision.get_untracked());
    if !draft.contains(spot) {
        return;
    }
    app.tasks.start(Task::Read, Paste(draft, spot), transfer::blob(pasted), move |filled, _| match filled {
        // The user typed meanwhile, which the answer would undo.
        Ok(Some(_)) if app.revision.get_untracked() != revision => paste(app, spot, &block),
        Ok(Some(filled)) => {
            let has_grown = filled.size() > app.draft.read_untracked().size();
            app.edit(None, &|draft| *draft = filled.clone());
            if has_grown {
                let [rows, columns] = Side::BOTH.map(|side| filled.count(side));
                app.notices.show(Topic::Done, Tone::Passing, move || {
                    all![text(t!(paste_grew, rows = rows, columns = columns)), button(t!(undo), move || app.undo())]
                });
            }
        }
        Ok(None) => take_text(app, &block),
        Err(reason) => refuse(app, String::new(), reason),
    });
}
