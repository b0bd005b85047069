//! The ways that text and files leave the page: downloads and the clipboard.

use js_sys::Array;
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlAnchorElement, Url};

use crate::ui::kit::dom;

/// A file's address stays valid for this many milliseconds, by when any browser has started to download it.
const DOWNLOAD_GRACE: i32 = 60_000;
const LONGEST_FILE_NAME: usize = 80;

pub(crate) fn blob(text: &str) -> Option<Blob> {
    Blob::new_with_str_sequence(&Array::of1(&text.into())).ok()
}

/// Saves a file under a name made from `title`.
pub(crate) fn download(file: Option<Blob>, title: &str, extension: &str) -> Option<()> {
    let words = title.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(LONGEST_FILE_NAME).collect();
    let address = Url::create_object_url_with_blob(&file?).ok()?;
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
pub(crate) fn copy(text: &str, done: std::rc::Rc<dyn Fn(bool)>) {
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
