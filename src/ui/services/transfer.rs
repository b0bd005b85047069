//! The ways that text and files leave the page: downloads and the clipboard.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Array, Object, Promise, Reflect};
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, ClipboardEvent, DataTransfer, HtmlAnchorElement, Url};

use crate::formats::clipboard::Clip;
use crate::ui::kit::dom;

/// A file's address stays valid for this many milliseconds, by when any browser has started to download it.
const DOWNLOAD_GRACE: i32 = 60_000;
const LONGEST_FILE_NAME: usize = 80;

pub(crate) fn blob(text: &str) -> Option<Blob> {
    Blob::new_with_str_sequence(&Array::of1(&text.into())).ok()
}

/// Some phones add `.txt` to a file that has no type, or to plain text under another extension.
fn media_type(extension: &str) -> &'static str {
    match extension {
        "csv" => "text/csv",
        "json" => "application/json",
        "md" => "text/markdown",
        "svg" => "image/svg+xml",
        "tex" => "application/x-tex",
        "txt" => "text/plain",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/octet-stream",
    }
}

/// Saves a file under a name made from `title`.
pub(crate) fn download(file: Option<Blob>, title: &str, extension: &str) -> Option<()> {
    let words = title.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(LONGEST_FILE_NAME).collect();
    let options = BlobPropertyBag::new();
    options.set_type(media_type(extension));
    let file = Blob::new_with_blob_sequence_and_options(&Array::of1(&file?.into()), &options).ok()?;
    let address = Url::create_object_url_with_blob(&file).ok()?;
    let anchor: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(&format!("{}.{extension}", if stem.is_empty() { "flete" } else { &stem }));
    anchor.click();
    dom::after(DOWNLOAD_GRACE, Box::new(move || drop(Url::revoke_object_url(&address))));
    Some(())
}

/// The page's address without its fragment.
pub(crate) fn own_address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// `done` hears whether the text reached the clipboard, which plain-http pages do not have.
pub(crate) fn copy(text: &str, done: Rc<dyn Fn(bool)>) {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return done(false);
    }
    when_settled(&clipboard.write_text(text), Rc::new(move |outcome| done(outcome.is_some())));
}

#[wasm_bindgen]
extern "C" {
    type ClipboardItem;

    #[wasm_bindgen(constructor, catch)]
    fn new(forms: &Object) -> Result<ClipboardItem, JsValue>;

    #[wasm_bindgen(js_namespace = document, js_name = execCommand, catch)]
    fn exec_command(name: &str) -> Result<bool, JsValue>;
}

/// Puts a table on the clipboard of a copy or cut event.
pub(crate) fn hand_over(clip: &Clip, data: &DataTransfer) -> bool {
    data.set_data("text/plain", &clip.text).and(data.set_data("text/html", &clip.html)).is_ok()
}

/// Raises a copy event of our own, which some browsers refuse. It works on plain-http pages, and its HTML is not
/// parsed under the page's security policy, which forbids the styles that a spreadsheet needs.
fn copy_by_event(clip: Clip) -> bool {
    let is_copied = Rc::new(Cell::new(false));
    let outcome = Rc::clone(&is_copied);
    let listener = Closure::<dyn Fn(ClipboardEvent)>::new(move |event: ClipboardEvent| {
        event.prevent_default();
        outcome.set(event.clipboard_data().is_some_and(|data| hand_over(&clip, &data)));
    });
    let callback = listener.as_ref().unchecked_ref();
    let _ = document().add_event_listener_with_callback("copy", callback);
    let is_allowed = exec_command("copy").unwrap_or(false);
    let _ = document().remove_event_listener_with_callback("copy", callback);
    is_allowed && is_copied.get()
}

fn clipboard_item(clip: &Clip) -> Result<ClipboardItem, JsValue> {
    let forms = Object::new();
    for (kind, text) in [("text/plain", &clip.text), ("text/html", &clip.html)] {
        let options = BlobPropertyBag::new();
        options.set_type(kind);
        let form = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)?;
        Reflect::set(&forms, &kind.into(), &form)?;
    }
    ClipboardItem::new(&forms)
}

/// Copies a table in both its forms, or as text where the browser takes nothing else.
pub(crate) fn copy_table(clip: &Clip, done: Rc<dyn Fn(bool)>) {
    if copy_by_event(clip.clone()) {
        return done(true);
    }
    let clipboard = window().navigator().clipboard();
    match clipboard_item(clip) {
        Ok(item) if !clipboard.is_undefined() => {
            when_settled(&clipboard.write(&Array::of1(&item)), Rc::new(move |outcome| done(outcome.is_some())));
        }
        _ => copy(&clip.text, done),
    }
}

/// `done` hears the clipboard's text, or `None` if the browser or the user withholds it.
pub(crate) fn read_clipboard(done: Rc<dyn Fn(Option<String>)>) {
    let clipboard = window().navigator().clipboard();
    if !Reflect::has(&clipboard, &"readText".into()).unwrap_or(false) {
        return done(None);
    }
    when_settled(&clipboard.read_text(), Rc::new(move |text| done(text.and_then(|text| text.as_string()))));
}

/// `done` hears the promise's value, or `None` if it is rejected.
fn when_settled(promise: &JsValue, done: Rc<dyn Fn(Option<JsValue>)>) {
    let [kept, broken] = [true, false].map(|is_kept| {
        let done = Rc::clone(&done);
        Closure::<dyn FnMut(JsValue)>::new(move |value| done(is_kept.then_some(value)))
    });
    let _ = promise.unchecked_ref::<Promise>().then2(&kept, &broken);
    [kept, broken].into_iter().for_each(Closure::forget);
}
