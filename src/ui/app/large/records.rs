//! Writes and reads the records of large problems. A worker turns a draft into its file and back.

use std::cell::RefCell;
use std::sync::{Arc, Weak};

use futures::channel::oneshot;
use futures::lock::{Mutex, OwnedMutexGuard};
use js_sys::Array;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::sweep::{self, Claim};
use crate::formats::json::Stub;
use crate::jobs::{ExportRecord, Job, ReadRecord, WriteRecord};
use crate::problem::{Draft, Scaled};
use crate::setup::Work;
use crate::ui::app::{App, cards};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::database;
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::StorageFault;
use crate::ui::services::tasks::Task;
use crate::wording::t;

/// The current problem, the one that it replaced, and a step or two of undo.
const MOST_KNOWN: usize = 4;

/// Tells one draft from another without reading or holding its long lists, which change only by moving.
struct Fingerprint {
    rest: Vec<u8>,
    lists: Vec<Weak<Scaled>>,
}

impl Fingerprint {
    fn of(draft: &Draft) -> Self {
        let mut draft = draft.clone();
        draft.name.clear();
        let rest = postcard::to_allocvec(&draft).expect("plain data always encodes");
        Self { rest, lists: draft.lists().into_iter().map(|list| Arc::downgrade(list)).collect() }
    }

    fn matches(&self, other: &Self) -> bool {
        self.rest == other.rest && self.lists.iter().zip(&other.lists).all(|(own, other)| own.ptr_eq(other))
    }
}

thread_local! {
    /// The drafts that this tab last wrote or read, with their records.
    static KNOWN: RefCell<Vec<(Fingerprint, String)>> = const { RefCell::new(Vec::new()) };
    static QUEUE: Arc<Mutex<()>> = Arc::default();
}

fn remember(draft: &Draft, record: &str) {
    KNOWN.with_borrow_mut(|known| {
        known.truncate(MOST_KNOWN - 1);
        known.insert(0, (Fingerprint::of(draft), record.to_owned()));
    });
}

/// The work's stub, if its record is stored already and no sweep will take it.
pub(super) fn known(work: &Work) -> Option<Stub> {
    let own = Fingerprint::of(&work.draft);
    let record = KNOWN.with_borrow(|known| Some(known.iter().find(|(other, _)| own.matches(other))?.1.clone()))?;
    sweep::is_named(&record).then(|| Stub::of(work, record))
}

/// Whatever changes the database holds the turn meanwhile.
pub(super) async fn turn() -> OwnedMutexGuard<()> {
    QUEUE.with(Arc::clone).lock_owned().await
}

pub(super) async fn pause(milliseconds: i32) {
    let (sender, receiver) = oneshot::channel();
    dom::after(milliseconds, Box::new(move || _ = sender.send(())));
    let _ = receiver.await;
}

/// `None` if the job was cancelled or its worker failed.
async fn run<J: Job>(app: App, task: Task, job: J, file: Option<Blob>) -> Option<(J::Answer, Option<Blob>)> {
    let (sender, receiver) = oneshot::channel();
    let sender = RefCell::new(Some(sender));
    app.tasks.start(task, job, file, move |answer, file| drop(sender.take().map(|sender| sender.send((answer, file)))));
    receiver.await.ok()
}

/// Stores the work's record, then gives `done` the text of its stub.
pub(super) async fn write(app: App, work: &Work, done: &dyn Fn(Result<String, StorageFault>)) {
    if let Some(stub) = known(work) {
        return done(Ok(stub.write()));
    }
    match run(app, Task::Keep, WriteRecord(work.draft.clone()), None).await {
        Some((Some(id), Some(file))) => {
            let stored = |outcome: Result<(), StorageFault>| {
                done(outcome.map(|()| {
                    remember(&work.draft, &id);
                    Stub::of(work, id.clone()).write()
                }));
            };
            put(&id, &file, &stored).await;
        }
        Some(_) => done(Err(StorageFault::Mistakes)),
        None => done(Err(StorageFault::Interrupted)),
    }
}

/// No tab sweeps the record away before `done` has stored its stub.
async fn put(id: &str, file: &Blob, done: &dyn Fn(Result<(), StorageFault>)) {
    match Claim::new(id) {
        Ok(_claim) => done(database::put(id, file).await),
        Err(fault) => done(Err(fault)),
    }
}

/// A record held in memory, which outlives its deletion.
#[derive(Clone)]
pub(crate) struct Spare(String, Blob);

impl Spare {
    pub(crate) async fn of(stub: &Stub) -> Option<Self> {
        let bytes = JsFuture::from(file(stub).await.ok()?.array_buffer()).await.ok()?;
        Some(Self(stub.record.clone(), Blob::new_with_u8_array_sequence(&Array::of1(&bytes)).ok()?))
    }

    pub(crate) async fn put_back(&self, done: &dyn Fn(Result<(), StorageFault>)) {
        let _turn = turn().await;
        put(&self.0, &self.1, done).await;
    }
}

/// Why a stub's problem did not come.
#[derive(Clone, PartialEq)]
pub(crate) enum Failure {
    Missing,
    Blocked,
    Unreadable(String),
    /// The user cancelled, or has been told of the worker's failure.
    Stopped,
}

impl Failure {
    pub(crate) fn reason(&self) -> String {
        match self {
            Self::Missing => t!(record_missing),
            Self::Blocked => t!(record_blocked),
            Self::Unreadable(reason) => reason.clone(),
            Self::Stopped => String::new(),
        }
    }

    pub(crate) fn report(self, app: App, stub: &Stub) {
        let name = cards::name_or_untitled(&stub.name);
        if self != Self::Stopped {
            let message = move || all![text(t!(record_not_opened, name = name, reason = self.reason()))];
            app.notices.show(Topic::Record, Tone::Warning, message);
        }
    }
}

async fn file(stub: &Stub) -> Result<Blob, Failure> {
    database::get(&stub.record).await.map_err(|_| Failure::Blocked)?.ok_or(Failure::Missing)
}

pub(crate) async fn read(app: App, stub: &Stub) -> Result<Work, Failure> {
    let file = file(stub).await?;
    app.tasks.warm_up();
    let (work, _) = run(app, Task::Load, ReadRecord(stub.clone()), Some(file)).await.ok_or(Failure::Stopped)?;
    work.inspect(|work| remember(&work.draft, &stub.record)).map_err(Failure::Unreadable)
}

/// The stub's problem as a file, with its name and its view.
pub(crate) async fn export(app: App, stub: &Stub) -> Result<Blob, Failure> {
    let answer = run(app, Task::Write, ExportRecord(stub.clone()), Some(file(stub).await?)).await;
    let (outcome, file) = answer.ok_or(Failure::Stopped)?;
    outcome.map_err(Failure::Unreadable)?;
    file.ok_or(Failure::Stopped)
}
