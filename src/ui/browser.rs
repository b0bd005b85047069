//! Small helpers over the browser's own interfaces.

use js_sys::Array;
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Element, Event, HtmlAnchorElement, HtmlElement, Url};

/// Long enough for any browser to have started a download.
const DOWNLOAD_GRACE: i32 = 60_000;
const LONGEST_FILE_NAME: usize = 80;

/// Listens on the window for as long as the page lives.
pub(super) fn listen<E: JsCast>(name: &str, handler: impl Fn(E) + 'static) {
    fn add(name: &str, handler: Box<dyn Fn(Event)>) {
        let _ = window().add_event_listener_with_callback(name, Closure::wrap(handler).into_js_value().unchecked_ref());
    }
    add(name, Box::new(move |event| handler(event.unchecked_into())));
}

/// One pending call at most: setting it again replaces the call.
#[derive(Default)]
pub(super) struct Timer(std::cell::Cell<i32>);

impl Timer {
    pub(super) fn set(&self, milliseconds: i32, call: impl FnOnce() + 'static) {
        self.clear();
        self.0.set(after(milliseconds, Box::new(call)));
    }

    pub(super) fn clear(&self) {
        window().clear_timeout_with_handle(self.0.take());
    }
}

pub(super) fn after(milliseconds: i32, call: Box<dyn FnOnce()>) -> i32 {
    let call = Closure::once_into_js(call);
    window().set_timeout_with_callback_and_timeout_and_arguments_0(call.unchecked_ref(), milliseconds).unwrap_or(0)
}

pub(super) fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok().flatten().map(JsCast::unchecked_into)
}

/// The nearest element that matches, from an event's target outwards.
pub(super) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Focuses an element once the views have been redrawn.
pub(super) fn focus_soon(selector: &'static str) {
    after(0, Box::new(move || drop(find(selector).map(|element| element.focus()))));
}

pub(super) fn set_on_root(attribute: &str, value: &str) {
    let _ = document().document_element().map(|root| root.set_attribute(attribute, value));
}

pub(super) fn blob(text: &str) -> Option<Blob> {
    Blob::new_with_str_sequence(&Array::of1(&text.into())).ok()
}

/// Saves a file under a name made from `title`.
pub(super) fn download(file: Option<Blob>, title: &str, extension: &str) -> Option<()> {
    let words = title.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(LONGEST_FILE_NAME).collect();
    let address = Url::create_object_url_with_blob(&file?).ok()?;
    let anchor: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(&format!("{}.{extension}", if stem.is_empty() { "flete" } else { &stem }));
    anchor.click();
    after(DOWNLOAD_GRACE, Box::new(move || drop(Url::revoke_object_url(&address))));
    Some(())
}

/// The page's address without its fragment.
pub(super) fn own_address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// `done` hears whether the text reached the clipboard, which plain-http pages do not have.
pub(super) fn copy(text: &str, done: std::rc::Rc<dyn Fn(bool)>) {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return done(false);
    }
    let [copied, refused] = [true, false].map(|outcome| {
        let done = done.clone();
        Closure::<dyn FnMut(JsValue)>::new(move |_| done(outcome))
    });
    let _ = clipboard.write_text(text).then2(&copied, &refused);
    [copied, refused].into_iter().for_each(Closure::forget);
}
