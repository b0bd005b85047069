//! The browser's storage, which may be blocked or full. `docs/formats.md` lists the keys.

use gloo_storage::{LocalStorage, SessionStorage, Storage as _};
use leptos::prelude::window;
use web_sys::Storage;

use crate::formats::json::{self, JsonFault, Stub};
use crate::problem::Draft;
use crate::setup::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StorageFault {
    Blocked,
    Full,
    /// Too large for a history entry, where a link's changes are kept.
    TooBig,
    /// Small problems can be stored, and large ones cannot.
    DatabaseBlocked,
    Interrupted,
    /// A large draft has mistakes that no file can hold.
    Mistakes,
}

/// A stored problem.
#[derive(Clone)]
pub(crate) enum Stored {
    Whole(Box<Work>),
    Large(Stub),
}

impl Stored {
    pub(crate) fn read(text: &str) -> Result<Self, JsonFault> {
        Stub::read(text).map_or_else(|| Ok(Self::Whole(Box::new(decode(text)?))), |stub| stub.map(Self::Large))
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Whole(work) => &work.draft.name,
            Self::Large(stub) => &stub.name,
        }
    }

    /// The text to store, under this name.
    pub(crate) fn named(mut self, name: String) -> String {
        match &mut self {
            Self::Whole(work) => {
                work.draft.name = name;
                json::write(work)
            }
            Self::Large(stub) => Stub { name, ..stub.clone() }.write(),
        }
    }

    /// Whether both hold one problem under one name, whatever their views.
    pub(crate) fn is_same_problem(&self, other: &Self) -> bool {
        let file = |work: &Work| json::write(&Work::new(work.draft.clone()));
        match (self, other) {
            (Self::Whole(own), Self::Whole(other)) => {
                own.draft.size() == other.draft.size() && file(own) == file(other)
            }
            (Self::Large(own), Self::Large(other)) => own.record == other.record && own.name == other.name,
            _ => false,
        }
    }
}

/// A larger problem would fill much of the storage, and writing it would hold the page up. It goes to the database.
const MOST_CELLS: usize = 90_000;

/// gloo-storage throws where storage is blocked, so the window is asked first.
fn local() -> Option<Storage> {
    window().local_storage().ok().flatten().map(|_| LocalStorage::raw())
}

/// This tab's own storage, which outlives a reload.
pub(crate) fn of_tab() -> Option<Storage> {
    window().session_storage().ok().flatten().map(|_| SessionStorage::raw())
}

pub(crate) fn get(key: &str) -> Option<String> {
    local()?.get_item(key).ok()?
}

pub(crate) fn set(key: &str, text: &str) -> Result<(), StorageFault> {
    local().ok_or(StorageFault::Blocked)?.set_item(key, text).map_err(|_| StorageFault::Full)
}

pub(crate) fn remove(key: &str) {
    local().map(|storage| storage.remove_item(key));
}

pub(crate) fn is_blocked() -> bool {
    local().is_none()
}

/// Gives each key that starts with `prefix`, in order, with its text.
pub(crate) fn items(prefix: &str) -> Vec<(String, String)> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let items = keys.filter(|key| key.starts_with(prefix)).filter_map(|key| Some((key.clone(), get(&key)?)));
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}

pub(crate) fn fits(work: &Work) -> bool {
    holds(&work.draft)
}

pub(crate) fn holds(draft: &Draft) -> bool {
    draft.size() * (1 + draft.scenarios.len()) <= MOST_CELLS
}

/// Work is stored as its problem file.
pub(crate) fn encode(work: &Work) -> Result<String, StorageFault> {
    if fits(work) { Ok(json::write(work)) } else { Err(StorageFault::TooBig) }
}

pub(crate) fn decode(text: &str) -> Result<Work, JsonFault> {
    json::read_one(text)
}

/// The start of the ids that were drawn at this time.
pub(crate) fn id_at(milliseconds: f64) -> String {
    format!("{:012x}", milliseconds as u64)
}

/// Later ids sort after earlier ones, and no two tabs draw the same.
pub(crate) fn fresh_id() -> String {
    thread_local! {
        static LAST: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    }
    LAST.set((js_sys::Date::now() as u64).max(LAST.get() + 1));
    format!("{}-{:08x}", id_at(LAST.get() as f64), (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}
