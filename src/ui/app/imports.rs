//! The file picker, drop and paste, which all lead to one reader. It runs in a worker, so a big file never holds
//! the page up.

use std::cell::Cell;
use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{Blob, ClipboardEvent, DragEvent, Event, File, FileList, HtmlInputElement};

use super::{App, Handover, Screen, cards, library, preview};
use crate::formats::{MAX_INPUT_BYTES, Preview, ReadOptions, Reading};
use crate::jobs::{Contents, Paste, ReadFile};
use crate::problem::{Area, Side};
use crate::setup::{Setup, Work};
use crate::solve::{self, hungarian};
use crate::ui::kit::widgets::{all, button, group, text};
use crate::ui::kit::{dom, lazy};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::{list, t};

/// A problem set lists this many to choose from; the library can take them all.
const MOST_CHOICES: usize = 200;

/// A file this long may hold a large problem, since a list of places stands for a whole table of costs.
const LARGE_FILE_BYTES: f64 = 30e3;

/// A file on its way in, or several that are read together.
#[derive(Clone)]
pub(super) struct Incoming {
    /// The bytes of every file, end to end.
    pub(super) file: Blob,
    pub(super) contents: Contents,
    pub(super) options: ReadOptions,
    for_library: bool,
}

impl Incoming {
    fn new(file: Blob, contents: Contents, for_library: bool) -> Self {
        Self { file, contents, options: ReadOptions::default(), for_library }
    }

    /// Says that the files were not opened, and why. Pasted text has no name.
    pub(super) fn refusal(&self, reason: &str) -> String {
        match list(self.contents.0.iter().map(|(name, _)| name.clone())) {
            name if name.is_empty() => t!(paste_refused, reason = reason),
            name => t!(file_refused, name = name, reason = reason),
        }
    }
}

thread_local! {
    static PICKING_FOR_LIBRARY: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn input(app: App) -> AnyView {
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        take(app, input.files(), PICKING_FOR_LIBRARY.take());
        // Clearing the input lets the same file be chosen again.
        input.set_value("");
    };
    // Choosing a file takes longer than the solver's warm-up.
    let opened = move |_| app.tasks.warm_up();
    view! { <input type="file" data-testid="file-input" multiple hidden on:click=opened on:change=chosen /> }.into_any()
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
        if let Some(files) = event.data_transfer().and_then(|data| data.files()).filter(|files| files.length() > 0) {
            event.prevent_default();
            take(app, Some(files), false);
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
            None => take(app, data.files(), false),
        }
    });
}

fn take(app: App, files: Option<FileList>, for_library: bool) {
    let files: Vec<File> =
        files.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect();
    let joined = Blob::new_with_blob_sequence(&files.iter().collect::<js_sys::Array>());
    if let Some(joined) = joined.ok().filter(|_| !files.is_empty()) {
        let contents = Contents(files.iter().map(|file| (file.name(), file.size() as usize)).collect());
        start(app, Incoming::new(joined, contents, for_library));
    }
}

fn take_text(app: App, text: &str) {
    if let Some(file) = transfer::blob(text) {
        start(app, Incoming::new(file, Contents(vec![(String::new(), text.len())]), false));
    }
}

fn refuse(app: App, message: impl Fn() -> String + Send + Sync + 'static) {
    app.notices.show(Topic::File, Tone::Error, move || all![text(message())]);
}

fn start(app: App, incoming: Incoming) {
    // Both workers start while the reader's part of the page is on its way.
    if incoming.file.size() > LARGE_FILE_BYTES {
        app.tasks.load(Task::Read);
        app.tasks.warm_up();
    }
    lazy::action!(app.notices, files, |app: App, incoming: Incoming| open(app, incoming));
}

fn open(app: App, incoming: Incoming) {
    app.notices.dismiss(Topic::File);
    if incoming.file.size() > MAX_INPUT_BYTES as f64 {
        return refuse(app, move || incoming.refusal(&t!(file_too_big, megabytes = MAX_INPUT_BYTES >> 20)));
    }
    let arrive = move |incoming: Incoming, found: Preview| match found.refusal.clone() {
        Some(reason) if !found.overview.has_grid => refuse(app, move || incoming.refusal(&reason)),
        None if found.reading.questions.is_empty() && !preview::has_offer(&found) => accept(app, &incoming, found),
        _ => preview::show(app, incoming, found, false),
    };
    read(app, incoming, Arc::new(arrive));
}

type Listener = Arc<dyn Fn(Incoming, Preview) + Send + Sync>;

pub(super) fn read(app: App, incoming: Incoming, done: Listener) {
    let (job, file) = (ReadFile(incoming.contents.clone(), incoming.options.clone()), incoming.file.clone());
    app.tasks.start(Task::Read, job, Some(file), move |found, _| done(incoming.clone(), found));
}

/// Shows how files that are open already were read.
fn review(app: App, incoming: Incoming) {
    read(app, incoming, Arc::new(move |incoming, found| preview::show(app, incoming, found, true)));
}

/// A problem of teaching size that names no method of its own opens under the one in use.
pub(crate) fn open_work(app: App, work: Work) {
    let names_none = work.setup == Setup::default() && work.step.is_none() && !solve::is_for_planner(&work.draft);
    if names_none { app.open_draft(work.draft) } else { app.open(work) }
}

pub(super) fn accept(app: App, incoming: &Incoming, found: Preview) {
    let Reading { mut works, notes, .. } = found.reading;
    let name = incoming.contents.0.first().map_or("", |(name, _)| name);
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    works.iter_mut().filter(|work| work.draft.name.is_empty()).for_each(|work| work.draft.name = stem.to_owned());
    // A problem file states its kind. A sheet, such as a Solver 0/1 layout, shows an assignment only by its amounts.
    let is_sheet = !found.overview.marks.is_empty();
    for Work { draft, .. } in &mut works {
        let has_steps = Side::BOTH.iter().all(|&side| (2..=hungarian::MAX_SIZE).contains(&draft.count(side)));
        if is_sheet && has_steps && draft.is_plain() && draft.tariff().is_none() && draft.has_unit_amounts() {
            *draft = draft.clone().into_assignment();
        }
    }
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
    let reviewable = found.overview.has_grid.then(|| incoming.clone());
    app.notices.show(Topic::Done, tone, move || {
        all![
            text(t!(file_opened, name = name)),
            notes.iter().cloned().map(text).collect::<Vec<_>>(),
            reviewable.clone().map(|incoming| button(t!(preview_review), move || review(app, incoming.clone()))),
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

/// Fills the tableau at an area, unless the text is a whole labelled problem.
pub(crate) fn paste(app: App, area: Area, pasted: &str) {
    let pasted = pasted.to_owned();
    lazy::action!(app.notices, files, |app: App, area: Area, pasted: String| fill(app, area, &pasted));
}

fn fill(app: App, area: Area, pasted: &str) {
    let (block, draft, revision) = (pasted.to_owned(), app.draft.get_untracked(), app.revision.get_untracked());
    if area.0.iter().zip(draft.whole().0).any(|(span, whole)| span.end > whole.end + usize::from(draft.is_assignment()))
    {
        return;
    }
    app.tasks.start(Task::Read, Paste(draft, area.clone()), transfer::blob(pasted), move |filled, _| match filled {
        // The user typed meanwhile, which the answer would undo.
        Ok(Some(_)) if app.revision.get_untracked() != revision => fill(app, area.clone(), &block),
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
        Err(reason) => refuse(app, move || t!(paste_refused, reason = reason)),
    });
}
