//! Runs jobs in workers, one for each kind of task, with progress and cancelling. A busy worker cannot hear a message,
//! so cancelling ends it, and the next job starts another.

use std::cell::RefCell;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Event, MessageEvent, Worker, WorkerOptions};

use super::app::App;
use super::browser::Timer;
use super::notices::{Tone, Topic};
use super::widgets::{all, button, group, landmark, live, span, text};
use crate::jobs::{Job, Progress};
use crate::wording::t;
use crate::worker::message::{self, BUILD, Message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Optimum,
    Plan,
    Range,
    Read,
    ReadWorkbook,
    Write,
    WriteWorkbook,
    Generate,
    Compare,
    Study,
    Report,
    Search,
}

/// A task that is running.
#[derive(Clone, Copy)]
pub(super) struct Activity {
    task: Task,
    progress: Option<Progress>,
}

/// Reads the answer, if it can be read, and gives the call that hands it over.
type Receiver = Box<dyn FnOnce(Message) -> Option<Box<dyn FnOnce()>>>;

struct Runner {
    task: Task,
    worker: Worker,
    /// Copying a large matrix in or out takes a turn of its own, so that the page can draw in between. This holds what
    /// follows, and ends with the runner.
    next_turn: Timer,
    /// `None` while the worker is idle.
    receiver: Option<Receiver>,
}

thread_local! {
    static RUNNERS: RefCell<Vec<Runner>> = const { RefCell::new(Vec::new()) };
}

impl Task {
    fn label(self) -> String {
        match self {
            Self::Optimum => t!(task_optimum),
            Self::Plan => t!(task_plan),
            Self::Range | Self::Generate | Self::Report => t!(task_computing),
            Self::Compare => t!(compare_task),
            Self::Study => t!(study_task),
            Self::Search => t!(loss_task),
            Self::Read | Self::ReadWorkbook => t!(task_reading),
            Self::Write | Self::WriteWorkbook => t!(task_writing),
        }
    }

    /// Solvers stay loaded for the next edit. The others end, as only that gives their memory back.
    fn stays_loaded(self) -> bool {
        matches!(self, Self::Optimum | Self::Plan | Self::Compare)
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        self.next_turn.clear();
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Runner {
    fn spawn(app: App, task: Task) -> Option<Self> {
        let binary = if matches!(task, Task::ReadWorkbook | Task::WriteWorkbook) { "workbook" } else { "worker" };
        let options = WorkerOptions::new();
        options.set_name(binary);
        // Relative, so that the site works under any path.
        let worker = Worker::new_with_options(&format!("worker-loader.js?build={BUILD}"), &options).ok()?;
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| match event.dyn_into::<MessageEvent>() {
            Ok(event) => receive(app, task, Message::unpack(&event.data())),
            Err(error) => {
                error.prevent_default();
                fail(app, task, false);
            }
        });
        let listener = listener.into_js_value();
        worker.set_onmessage(Some(listener.unchecked_ref()));
        worker.set_onerror(Some(listener.unchecked_ref()));
        Some(Self { task, worker, next_turn: Timer::default(), receiver: None })
    }
}

/// Replaces any running job of this task. `done` hears the answer and its file, unless the job is cancelled or fails.
pub(super) fn start<J: Job>(
    app: App,
    task: Task,
    mut job: J,
    file: Option<Blob>,
    done: impl Fn(J::Answer, Option<Blob>) + 'static,
) {
    let request = move || Message { file, ..Message::carrying(J::NAME, &mut job, J::drafts) };
    let receiver = move |reply: Message| {
        let file = reply.file.clone();
        let answer = reply.open(J::answer_drafts)?;
        Some(Box::new(move || done(answer, file)) as Box<dyn FnOnce()>)
    };
    send(app, task, Box::new(request), Box::new(receiver));
}

fn send(app: App, task: Task, request: Box<dyn FnOnce() -> Message>, receiver: Receiver) {
    cancel(app, task);
    app.dismiss(Topic::Worker);
    let Some(mut runner) = take_runner(task).or_else(|| Runner::spawn(app, task)) else {
        return fail(app, task, false);
    };
    let worker = runner.worker.clone();
    let post = move || {
        let (data, moved) = request().pack();
        if worker.post_message_with_transfer(&data, &moved).is_err() {
            fail(app, task, false);
        }
    };
    runner.next_turn.set(0, post);
    runner.receiver = Some(receiver);
    RUNNERS.with_borrow_mut(|runners| runners.push(runner));
    app.activities.write().push(Activity { task, progress: None });
}

/// Starts the exact solver's worker ahead of a large problem, unless it is there already.
pub(super) fn warm_up(app: App) {
    let runner = take_runner(Task::Optimum).or_else(|| {
        let rehearsal = Message::about(message::REHEARSE).pack().0;
        Runner::spawn(app, Task::Optimum).inspect(|runner| drop(runner.worker.post_message(&rehearsal)))
    });
    RUNNERS.with_borrow_mut(|runners| runners.extend(runner));
}

fn take_runner(task: Task) -> Option<Runner> {
    RUNNERS
        .with_borrow_mut(|runners| runners.iter().position(|runner| runner.task == task).map(|at| runners.remove(at)))
}

pub(super) fn cancel(app: App, task: Task) {
    if untrack(|| is_running(app, task)) {
        take_runner(task);
        app.activities.write().retain(|activity| activity.task != task);
    }
}

pub(super) fn is_running(app: App, task: Task) -> bool {
    app.activities.read().iter().any(|activity| activity.task == task)
}

fn receive(app: App, task: Task, reply: Message) {
    if reply.topic == message::PROGRESS {
        let progress = reply.open(|_| Vec::new());
        return app.activities.write().iter_mut().filter(|a| a.task == task).for_each(|a| a.progress = progress);
    }
    let Some(mut runner) = take_runner(task) else { return };
    let receiver = runner.receiver.take().filter(|_| reply.topic == message::ANSWER);
    let Some(hand_over) = receiver.and_then(|receiver| receiver(reply)) else { return fail(app, task, true) };
    runner.next_turn.set(0, move || {
        let runner = take_runner(task).filter(|_| task.stays_loaded());
        RUNNERS.with_borrow_mut(|runners| runners.extend(runner));
        app.activities.write().retain(|activity| activity.task != task);
        hand_over();
    });
    RUNNERS.with_borrow_mut(|runners| runners.push(runner));
}

fn fail(app: App, task: Task, is_outdated: bool) {
    cancel(app, task);
    take_runner(task);
    app.notify(Topic::Worker, Tone::Error, move || match task {
        _ if is_outdated => all![text(t!(worker_outdated))],
        Task::Read | Task::ReadWorkbook => all![text(t!(worker_failed_reading))],
        _ => all![text(t!(worker_failed))],
    });
}

/// What is running, each with its progress and a way to stop it.
pub(super) fn view(app: App) -> AnyView {
    let row = move |&Activity { task, progress }: &Activity| {
        let figure = progress.map(|progress| match progress {
            Progress::Percent(percent) => format!("{percent} %"),
            Progress::Pivots(count) => t!(task_pivots, count = count),
        });
        let stop = button(t!(cancel), move || cancel(app, task)).name(t!(cancel_task, task = task.label()));
        group(
            "toast busy",
            all![span("spinner", String::new()), text(task.label()), span("muted", figure.unwrap_or_default()), stop],
        )
    };
    landmark(
        "group",
        t!(tasks_label),
        "stack",
        all![live(move || app.activities.read().iter().map(row).collect::<Vec<_>>())],
    )
}
