//! Runs jobs in workers, one for each kind of task, with progress and cancelling. A busy worker cannot hear a message,
//! so cancelling ends it, and the next job starts another.

mod kind;

use std::cell::RefCell;

pub(crate) use kind::Task;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Event, MessageEvent, Worker};

use super::notices::{Notices, Tone, Topic};
use crate::jobs::{Job, Progress};
use crate::ui::kit::dom::Timer;
use crate::ui::kit::widgets::{all, button, group, landmark, live, span, text};
use crate::wording::t;
use crate::worker::matrices::Matrices;
use crate::worker::message::{self, BUILD, Message};
use crate::worker::now;

/// How long the page copies matrices before it draws again, in milliseconds.
const TURN: f64 = 15.0;
/// How often a job that waits for another looks again, in milliseconds.
const WAIT: i32 = 50;
/// How long a heuristic waits for the exact solver, whose speed it would halve on two cores, in milliseconds.
const HEAD_START: i32 = 300;

/// A task that is running.
#[derive(Clone, Copy)]
struct Activity {
    task: Task,
    progress: Option<Progress>,
}

/// Reads the answer, if it can be read, and gives the call that hands it over.
type Receiver = Box<dyn FnOnce(Message) -> Option<Box<dyn FnOnce()>>>;

struct Runner {
    task: Task,
    /// Started only once its first job is ready, so that it does not slow the redraw that came with the job.
    worker: Option<Worker>,
    /// Large matrices are copied in turns, so that the page can draw in between. This holds the next turn, and ends
    /// with the runner.
    next_turn: Timer,
    /// `None` while the worker is idle.
    receiver: Option<Receiver>,
    /// Its job has heavy matrices, so its worker ends with the job.
    is_heavy: bool,
}

thread_local! {
    static RUNNERS: RefCell<Vec<Runner>> = const { RefCell::new(Vec::new()) };
}

/// The handle that starts, follows and cancels tasks.
#[derive(Clone, Copy)]
pub(crate) struct Tasks {
    activities: RwSignal<Vec<Activity>>,
    /// A worker's failure is reported here.
    notices: Notices,
}

impl Tasks {
    pub(crate) fn new(notices: Notices) -> Self {
        Self { activities: RwSignal::default(), notices }
    }

    /// Replaces any running job of this task. `done` hears the answer and its file, unless the job is cancelled or fails.
    pub(crate) fn start<J: Job>(
        self,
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
        send(self, task, Box::new(request), Box::new(receiver));
    }

    /// Starts the exact solver's worker ahead of a large problem, unless it is there already.
    pub(crate) fn warm_up(self) {
        if take_runner(Task::Optimum).map(put_back).is_none() {
            post(self, Task::Optimum, Message::about(message::WARM_UP));
        }
    }

    /// Starts a task's worker ahead of its job, unless it is there already.
    pub(crate) fn load(self, task: Task) {
        let mut runner = take_runner(task).unwrap_or_else(|| Runner::new(task));
        runner.worker = runner.worker.take().or_else(|| spawn(self, task));
        put_back(runner);
    }

    pub(crate) fn cancel(self, task: Task) {
        if self.is_running_untracked(task) {
            take_runner(task);
            self.activities.write().retain(|activity| activity.task != task);
        }
    }

    /// Ends the task's worker, even an idle one.
    pub(crate) fn end(self, task: Task) {
        self.cancel(task);
        take_runner(task);
    }

    pub(crate) fn is_running(self, task: Task) -> bool {
        self.activities.read().iter().any(|activity| activity.task == task)
    }

    pub(crate) fn is_running_untracked(self, task: Task) -> bool {
        untrack(|| self.is_running(task))
    }

    /// Draws what is running, each with its progress and a way to stop it.
    pub(crate) fn view(self) -> AnyView {
        let row = move |&Activity { task, progress }: &Activity| {
            let figure = progress.map(|progress| match progress {
                Progress::Percent(percent) => format!("{percent} %"),
                Progress::Pivots(count) => t!(task_pivots, count = count),
            });
            let stop = button(t!(cancel), move || self.cancel(task)).name(t!(cancel_task, task = task.label()));
            group(
                "toast busy",
                all![
                    span("spinner", String::new()),
                    text(task.label()),
                    span("muted", figure.unwrap_or_default()),
                    stop
                ],
            )
        };
        let is_shown = |activity: &&Activity| activity.task != Task::Keep;
        landmark(
            "group",
            t!(tasks_label),
            "stack",
            all![live(move || self.activities.read().iter().filter(is_shown).map(row).collect::<Vec<_>>())],
        )
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        self.next_turn.clear();
        self.end_worker();
    }
}

impl Runner {
    fn new(task: Task) -> Self {
        Self { task, worker: None, next_turn: Timer::default(), receiver: None, is_heavy: false }
    }

    fn end_worker(&mut self) {
        if let Some(worker) = self.worker.take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
    }
}

fn spawn(tasks: Tasks, task: Task) -> Option<Worker> {
    // Relative, so that the site works under any path.
    let worker = Worker::new(&format!("worker-loader.js?build={BUILD}")).ok()?;
    let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| match event.dyn_into::<MessageEvent>() {
        Ok(event) => receive(tasks, task, Message::unpack(&event.data())),
        Err(error) => {
            error.prevent_default();
            fail(tasks, task, Failure::Stopped(error.dyn_ref().map(leptos::ev::ErrorEvent::message)));
        }
    });
    let listener = listener.into_js_value();
    worker.set_onmessage(Some(listener.unchecked_ref()));
    worker.set_onerror(Some(listener.unchecked_ref()));
    Some(worker)
}

fn send(tasks: Tasks, task: Task, request: Box<dyn FnOnce() -> Message>, receiver: Receiver) {
    tasks.cancel(task);
    if task != Task::Keep {
        tasks.notices.dismiss(Topic::Worker);
    }
    let mut runner = take_runner(task).unwrap_or_else(|| Runner::new(task));
    runner.receiver = Some(receiver);
    tasks.activities.write().push(Activity { task, progress: None });
    // A solver that is loaded already can work on the other core while the page redraws.
    if task == Task::Optimum && runner.worker.is_some() {
        put_back(runner);
        return depart(tasks, task, request(), 0);
    }
    runner.next_turn.set(0, move || depart(tasks, task, request(), 0));
    put_back(runner);
}

/// Work that the page starts by itself takes turns with heavy matrices, so that only one worker holds them at a time.
fn depart(tasks: Tasks, task: Task, request: Message, waited: i32) {
    let Some(mut runner) = take_runner(task) else { return };
    let is_heavy = request.matrices.are_heavy();
    let is_holder = |other: &Runner| other.is_heavy && other.receiver.is_some() && other.task.is_unasked();
    let is_taken = || tasks.is_running_untracked(Task::Optimum) || RUNNERS.with_borrow(|all| all.iter().any(is_holder));
    let gives_way = task == Task::Plan && waited < HEAD_START && tasks.is_running_untracked(Task::Optimum);
    if gives_way || is_heavy && matches!(task, Task::Plan | Task::Prices | Task::Scenario) && is_taken() {
        runner.next_turn.set(WAIT, move || depart(tasks, task, request, waited + WAIT));
        return put_back(runner);
    }
    runner.is_heavy = is_heavy;
    put_back(runner);
    let post = move |request: Message| {
        if !post(tasks, task, request) {
            fail(tasks, task, Failure::Stopped(None));
        }
    };
    copy_in_turns(task, request, Matrices::cut_slice, Box::new(post));
}

fn copy_in_turns(task: Task, mut message: Message, copy: fn(&mut Matrices) -> bool, then: Box<dyn FnOnce(Message)>) {
    let start = now();
    while copy(&mut message.matrices) {
        if now() - start > TURN {
            return next_turn(task, Box::new(move || copy_in_turns(task, message, copy, then)));
        }
    }
    then(message);
}

fn next_turn(task: Task, call: Box<dyn FnOnce()>) {
    if let Some(runner) = take_runner(task) {
        runner.next_turn.set(0, call);
        put_back(runner);
    }
}

/// Starts the task's worker if it has none. Says whether the message left.
fn post(tasks: Tasks, task: Task, message: Message) -> bool {
    tasks.load(task);
    let Some(runner) = take_runner(task) else { return false };
    let (data, moved) = message.pack();
    let has_left =
        runner.worker.as_ref().is_some_and(|worker| worker.post_message_with_transfer(&data, &moved).is_ok());
    put_back(runner);
    has_left
}

fn put_back(runner: Runner) {
    RUNNERS.with_borrow_mut(|runners| runners.push(runner));
}

fn take_runner(task: Task) -> Option<Runner> {
    RUNNERS
        .with_borrow_mut(|runners| runners.iter().position(|runner| runner.task == task).map(|at| runners.remove(at)))
}

fn receive(tasks: Tasks, task: Task, reply: Message) {
    if reply.topic == message::PROGRESS {
        let progress = reply.open(|_| Vec::new());
        return tasks.activities.write().iter_mut().filter(|a| a.task == task).for_each(|a| a.progress = progress);
    }
    let Some(mut runner) = take_runner(task) else { return };
    let receiver = runner.receiver.take().filter(|_| reply.topic == message::ANSWER);
    if std::mem::take(&mut runner.is_heavy) || !task.stays_loaded() {
        runner.end_worker();
    }
    put_back(runner);
    let open = move |reply: Message| {
        let Some(hand_over) = receiver.and_then(|receiver| receiver(reply)) else {
            return fail(tasks, task, Failure::Outdated);
        };
        let finish = move || {
            tasks.activities.write().retain(|activity| activity.task != task);
            hand_over();
        };
        next_turn(task, Box::new(finish));
    };
    copy_in_turns(task, reply, Matrices::join_slice, Box::new(open));
}

enum Failure {
    Outdated,
    /// Holds the message of the worker's error or panic, if there is one.
    Stopped(Option<String>),
}

fn fail(tasks: Tasks, task: Task, failure: Failure) {
    tasks.end(task);
    if task == Task::Keep {
        return;
    }
    tasks.notices.show(Topic::Worker, Tone::Error, move || {
        let Failure::Stopped(message) = &failure else { return all![text(t!(worker_outdated))] };
        let advice = if task == Task::Read { t!(worker_failed_reading) } else { t!(worker_failed) };
        match message {
            Some(message) => all![text(t!(worker_failed_with, advice = advice, message = message))],
            None => all![text(advice)],
        }
    });
}
