//! The browser's full screen, which it may lack or refuse. The page then fills its window.

use js_sys::{Function, Promise, Reflect};
use leptos::prelude::document;
use wasm_bindgen::prelude::*;

pub(crate) fn is_on() -> bool {
    document().fullscreen_element().is_some()
}

pub(crate) fn enter() {
    if let Some(root) = document().document_element() {
        ask(&root, "requestFullscreen");
    }
}

pub(crate) fn leave() {
    if is_on() {
        ask(&document(), "exitFullscreen");
    }
}

/// web-sys drops these methods' promises, and a refusal that nothing catches is reported as a crash.
fn ask(target: &JsValue, method: &str) -> Option<Promise> {
    let method: Function = Reflect::get(target, &method.into()).ok()?.dyn_into().ok()?;
    let answer = method.call0(target).ok()?;
    Some(Promise::all_settled(&js_sys::Array::of1(&answer)))
}
