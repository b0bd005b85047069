//! The browser's storage, which may be blocked or full. `docs/formats.md` lists the keys.

use gloo_storage::{LocalStorage, SessionStorage, Storage as _};
use leptos::prelude::window;
use web_sys::Storage;

use crate::formats::json::{self, JsonFault};
use crate::setup::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StorageFault {
    Blocked,
    Full,
    TooBig,
}

/// A larger problem would fill much of the storage, and writing it would hold the page up.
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
    work.draft.size() <= MOST_CELLS
}

/// Work is stored as its problem file.
pub(crate) fn encode(work: &Work) -> Result<String, StorageFault> {
    if fits(work) { Ok(json::write(work)) } else { Err(StorageFault::TooBig) }
}

pub(crate) fn decode(text: &str) -> Result<Work, JsonFault> {
    json::read_one(text)
}

/// Later ids sort after earlier ones, and no two tabs draw the same.
pub(crate) fn fresh_id() -> String {
    thread_local! {
        static LAST: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    }
    LAST.set((js_sys::Date::now() as u64).max(LAST.get() + 1));
    format!("{:012x}-{:08x}", LAST.get(), (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}
