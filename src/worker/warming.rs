//! Runs the warm-up one step at a time, and gives way to the first real job.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::scope;
use crate::jobs;

thread_local! {
    static NEXT_STEP: Cell<i32> = const { Cell::new(0) };
}

pub(super) fn start() {
    schedule(0, 0);
}

pub(super) fn stop() {
    scope().clear_timeout_with_handle(NEXT_STEP.take());
}

fn schedule(step: usize, milliseconds: i32) {
    let run = Closure::once_into_js(move || {
        if let Some(pause) = jobs::warm_up(step) {
            schedule(step + 1, pause);
        }
    });
    let timer = scope().set_timeout_with_callback_and_timeout_and_arguments_0(run.unchecked_ref(), milliseconds);
    NEXT_STEP.set(timer.unwrap_or_default());
}
