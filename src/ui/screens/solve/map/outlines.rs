//! Fetches the coasts and borders from our own site, when a map first needs them.

use std::sync::Arc;

use js_sys::{Promise, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use crate::planning::map::Outlines;

#[wasm_bindgen]
extern "C" {
    type Response;

    fn fetch(address: &str) -> Promise;

    #[wasm_bindgen(method, js_name = arrayBuffer)]
    fn array_buffer(this: &Response) -> Promise;
}

thread_local! {
    static OUTLINES: ArcRwSignal<Option<Arc<Outlines>>> = ArcRwSignal::default();
    static IS_ASKED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Follows the outlines, which are `None` until they arrive.
pub(super) fn get() -> Option<Arc<Outlines>> {
    OUTLINES.with(Get::get)
}

/// The map does without them if they fail to arrive, and the next call tries again.
pub(super) fn ask() {
    if IS_ASKED.replace(true) {
        return;
    }
    spawn_local(async {
        match download().await {
            Some(outlines) => OUTLINES.with(|signal| signal.set(Some(Arc::new(outlines)))),
            None => IS_ASKED.set(false),
        }
    });
}

async fn download() -> Option<Outlines> {
    let response: Response = fetch("outlines.bin").await.ok()?.unchecked_into();
    Outlines::read(&Uint8Array::new(&response.array_buffer().await.ok()?).to_vec())
}
