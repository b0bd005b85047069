//! Small helpers for the document: listeners, timers, finding and focusing.

use std::cell::Cell;

use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement};

/// Listens on the window for as long as the page lives.
pub(crate) fn listen<E: JsCast>(name: &str, handler: impl Fn(E) + 'static) {
    add_listener(name, false, handler);
}

/// Like [`listen`], but hears an event before the element that it is aimed at.
pub(crate) fn intercept<E: JsCast>(name: &str, handler: impl Fn(E) + 'static) {
    add_listener(name, true, handler);
}

fn add_listener<E: JsCast>(name: &str, captures: bool, handler: impl Fn(E) + 'static) {
    let handler = Closure::<dyn Fn(Event)>::new(move |event: Event| handler(event.unchecked_into()));
    let _ = window().add_event_listener_with_callback_and_bool(name, handler.into_js_value().unchecked_ref(), captures);
}

/// A timer holds one pending call at most: setting it again replaces the call.
#[derive(Default)]
pub(crate) struct Timer(Cell<Option<Timeout>>);

/// Owns its call. One that [`after`] hands to the browser is freed only by running, so it must never be cancelled.
struct Timeout {
    handle: i32,
    _call: Closure<dyn FnMut()>,
}

impl Drop for Timeout {
    fn drop(&mut self) {
        window().clear_timeout_with_handle(self.handle);
    }
}

impl Timer {
    pub(crate) fn set(&self, milliseconds: i32, call: impl FnOnce() + 'static) {
        self.set_boxed(milliseconds, Box::new(call));
    }

    fn set_boxed(&self, milliseconds: i32, call: Box<dyn FnOnce()>) {
        let call = Closure::once(call);
        self.0.set(Some(Timeout { handle: set_timeout(milliseconds, call.as_ref()), _call: call }));
    }

    pub(crate) fn clear(&self) {
        self.0.set(None);
    }
}

pub(crate) fn after(milliseconds: i32, call: Box<dyn FnOnce()>) {
    set_timeout(milliseconds, &Closure::once_into_js(call));
}

fn set_timeout(milliseconds: i32, call: &JsValue) -> i32 {
    window().set_timeout_with_callback_and_timeout_and_arguments_0(call.unchecked_ref(), milliseconds).unwrap_or(0)
}

pub(crate) fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok().flatten().map(JsCast::unchecked_into)
}

/// The nearest element that matches, from an event's target outwards.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Focuses an element once the views have been redrawn.
pub(crate) fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    after(0, Box::new(move || drop(find(&selector).map(|element| element.focus()))));
}

#[wasm_bindgen]
extern "C" {
    type MediaQuery;

    #[wasm_bindgen(js_name = matchMedia)]
    fn match_media(query: &str) -> MediaQuery;

    #[wasm_bindgen(method, getter)]
    fn matches(this: &MediaQuery) -> bool;
}

/// Whether the device is worked by finger, as a phone is.
pub(crate) fn is_touch_device() -> bool {
    match_media("(pointer: coarse)").matches()
}

pub(crate) fn set_on_root(attribute: &str, value: &str) {
    let _ = document().document_element().map(|root| root.set_attribute(attribute, value));
}
