//! Keeps problems that are too large for localStorage.
//!
//! Such a problem is a record in the database, and a stub that names the record stands under its usual key. So the rules
//! for tabs, for the library and for replaced work are the same at every size. A record never changes and is stored
//! before its stub, so a write that fails or is cut short leaves the last save whole.

pub(super) mod records;
pub(crate) mod restoring;
mod sweep;

use std::cell::Cell;
use std::sync::Arc;

use leptos::prelude::document;
use leptos::task::spawn_local;

pub(super) use sweep::tidy;

use super::App;
use crate::formats::json;
use crate::setup::Work;
use crate::ui::kit::lazy;
use crate::ui::services::storage::{self, StorageFault};
use crate::ui::services::tasks::Task;

/// A save in the background waits for the solvers in pauses of this many milliseconds, and this many times at most.
const PAUSE: i32 = 200;
const MOST_PAUSES: usize = 50;

const SOLVERS: [Task; 5] = [Task::Read, Task::Optimum, Task::Plan, Task::Prices, Task::Scenario];

/// Hears the text to put under the work's key, and puts it there before it returns.
type Listener = Arc<dyn Fn(Result<String, StorageFault>) + Send + Sync>;
/// Says whether a save in the background is still of use.
type Need = Arc<dyn Fn() -> bool + Send + Sync>;

thread_local! {
    static WRITES: Cell<usize> = const { Cell::new(0) };
}

/// Whether leaving the page would cut a save short.
pub(super) fn is_writing() -> bool {
    WRITES.get() > 0
}

/// Makes work of any size ready to store. `done` hears at once, unless a record has to be written.
///
/// With a `need`, the writing gives way to the solvers, and is dropped unheard once the need has passed.
pub(super) fn store(app: App, work: Work, need: Option<Need>, done: Listener) {
    if storage::fits(&work) {
        done(Ok(json::write(&work)));
        return tidy(app);
    }
    WRITES.set(WRITES.get() + 1);
    lazy::action!(app.notices, extras, |app: App, work: Work, need: Option<Need>, done: Listener| {
        start(app, work, need, done)
    });
}

fn start(app: App, work: Work, need: Option<Need>, done: Listener) {
    let finish = move || {
        WRITES.set(WRITES.get() - 1);
        tidy(app);
    };
    if let Some(stub) = records::known(&work) {
        done(Ok(stub.write()));
        return finish();
    }
    spawn_local(async move {
        let is_needed = || need.as_ref().is_none_or(|need| need());
        let is_solving = || SOLVERS.into_iter().any(|task| app.tasks.is_running_untracked(task));
        for _ in 0..MOST_PAUSES {
            // A hidden tab may be closed with no further word.
            if need.is_some() && is_needed() && is_solving() && !document().hidden() {
                records::pause(PAUSE).await;
            }
        }
        let _turn = records::turn().await;
        if is_needed() {
            records::write(app, &work, &*done).await;
        }
        finish();
    });
}
