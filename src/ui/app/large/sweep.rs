//! Deletes the records that no stored item names any more.

use leptos::task::spawn_local;

use super::{records, restoring};
use crate::ui::app::App;
use crate::ui::kit::dom::Timer;
use crate::ui::kit::lazy;
use crate::ui::services::database;
use crate::ui::services::storage::{self, StorageFault};

/// Present once a record has been written, so that other visitors never open the database.
const USED_KEY: &str = "flete.records";
const CLAIM_PREFIX: &str = "flete.claim.";
/// A claim this many milliseconds old is from a tab that closed as it wrote.
const CLAIM_LIFE: f64 = 3_600_000.0;
/// Another tab's change to localStorage shows here well within this many milliseconds.
const SETTLING: i32 = 500;

/// Names a record from before it is written until its stub is stored.
pub(super) struct Claim(String);

impl Claim {
    pub(super) fn new(record: &str) -> Result<Self, StorageFault> {
        let key = format!("{CLAIM_PREFIX}{}", storage::fresh_id());
        storage::set(USED_KEY, "1").and_then(|()| storage::set(&key, record)).map(|()| Self(key))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        storage::remove(&self.0);
    }
}

/// Any item counts, even one that this release cannot read.
pub(super) fn is_named(record: &str) -> bool {
    storage::items("flete.").iter().any(|(_, text)| text.contains(record))
}

pub(super) async fn orphans() -> Vec<String> {
    let mut ids = database::ids().await;
    ids.retain(|id| !is_named(id));
    ids
}

/// Sweeps soon. To be called whenever a stub may have gone.
pub(crate) fn tidy(app: App) {
    thread_local! {
        static DELAY: Timer = Timer::default();
    }
    if storage::get(USED_KEY).is_some() {
        let start = move || lazy::action!(app.notices, extras, |app: App| spawn_local(sweep(app)));
        DELAY.with(|delay| delay.set(SETTLING, start));
    }
}

async fn sweep(app: App) {
    // Restoring may have a use for an orphan.
    if restoring::is_awaited(app) {
        return;
    }
    let oldest = format!("{CLAIM_PREFIX}{}", storage::id_at(js_sys::Date::now() - CLAIM_LIFE));
    storage::items(CLAIM_PREFIX).iter().filter(|(key, _)| *key < oldest).for_each(|(key, _)| storage::remove(key));
    let orphans = orphans().await;
    records::pause(SETTLING).await;
    let _turn = records::turn().await;
    for id in orphans {
        if !is_named(&id) {
            database::delete(&id).await;
        }
    }
}
