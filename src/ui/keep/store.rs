//! The browser's storage, which may be blocked or full. `docs/formats.md` lists the keys.

use gloo_storage::{LocalStorage, SessionStorage, Storage as _};
use leptos::prelude::window;
use web_sys::Storage;

use crate::formats::json::{self, JsonFault};
use crate::setup::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) enum StoreFault {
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
pub(in crate::ui) fn of_tab() -> Option<Storage> {
    window().session_storage().ok().flatten().map(|_| SessionStorage::raw())
}

pub(in crate::ui) fn get(key: &str) -> Option<String> {
    local()?.get_item(key).ok()?
}

pub(in crate::ui) fn set(key: &str, text: &str) -> Result<(), StoreFault> {
    local().ok_or(StoreFault::Blocked)?.set_item(key, text).map_err(|_| StoreFault::Full)
}

pub(in crate::ui) fn remove(key: &str) {
    local().map(|storage| storage.remove_item(key));
}

pub(super) fn is_blocked() -> bool {
    local().is_none()
}

/// Each key that starts so, in order, with its text.
pub(in crate::ui) fn items(prefix: &str) -> Vec<(String, String)> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let items = keys.filter(|key| key.starts_with(prefix)).filter_map(|key| Some((key.clone(), get(&key)?)));
    let mut sorted = crate::params::Params::new();
    items.for_each(|(key, text)| drop(sorted.insert(key, text)));
    sorted.into_iter().collect()
}

pub(super) fn fits(work: &Work) -> bool {
    work.draft.size() <= MOST_CELLS
}

/// Work is stored as its problem file.
pub(super) fn encode(work: &Work) -> Result<String, StoreFault> {
    if fits(work) { Ok(json::write(work)) } else { Err(StoreFault::TooBig) }
}

pub(super) fn decode(text: &str) -> Result<Work, JsonFault> {
    json::read_one(text)
}

/// Later ids sort after earlier ones, and no two tabs draw the same.
pub(in crate::ui) fn fresh_id() -> String {
    thread_local! {
        static LAST: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    }
    LAST.set((js_sys::Date::now() as u64).max(LAST.get() + 1));
    format!("{:012x}-{:08x}", LAST.get(), (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}
