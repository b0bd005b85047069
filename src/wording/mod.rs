//! The only part of the library that knows a human language. Texts live in `locales/*.toml`, English beside Spanish.
//!
//! `t!(key, name = value)` gives a text in the thread's language, with its key and arguments checked at compile time.
//! In a text, `{name}` is a value and `{name|one|many}` is a word that agrees with it.

pub(crate) mod faults;
pub(crate) mod formula;
pub(crate) mod given;
pub(crate) mod methods;
pub(crate) mod names;
pub(crate) mod places;
pub(crate) mod verdicts;

use std::cell::Cell;
use std::fmt::{Display, Write};

use serde::{Deserialize, Serialize};

#[allow(non_camel_case_types)]
pub(crate) mod messages {
    include!(concat!(env!("OUT_DIR"), "/messages.rs"));
}

macro_rules! t {
    ($key:ident $(, $name:ident = $value:expr)* $(,)?) => {
        String::from($crate::wording::messages::$key { $($name: &$value),* })
    };
}
pub(crate) use t;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Lang {
    #[default]
    En,
    Es,
}

thread_local! {
    static LANGUAGE: Cell<Lang> = const { Cell::new(Lang::En) };
}

impl Lang {
    pub(crate) fn current() -> Self {
        LANGUAGE.get()
    }

    pub(crate) fn activate(self) {
        LANGUAGE.set(self);
    }

    pub(crate) fn code(self) -> &'static str {
        if self == Self::Es { "es" } else { "en" }
    }

    /// From a tag such as `es-PE`.
    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.split(['-', '_']).next()?;
        [Self::En, Self::Es].into_iter().find(|lang| lang.code().eq_ignore_ascii_case(primary))
    }
}

/// There is a template for each language. The build has replaced each placeholder's name with its place in `values`.
fn fill(templates: &[&str], values: &[&dyn Display]) -> String {
    let mut pieces = templates[Lang::current() as usize].split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (placeholder, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        let mut parts = placeholder.split('|');
        let value = parts.next().and_then(|place| values.get(place.parse::<usize>().ok()?));
        let value = value.map(ToString::to_string).unwrap_or_default();
        let _ = write!(text, "{}{rest}", parts.nth(usize::from(value != "1")).unwrap_or(&value));
    }
    text
}

/// Long lists are cut, so that a sentence stays a sentence.
const LONGEST_LIST: usize = 12;

/// `A, B and C`.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(LONGEST_LIST).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => t!(list_more, count = more),
    };
    if shown.is_empty() { last } else { t!(list_and, first = shown.join(", "), last = last) }
}

/// Users' text inside a message, cut to a length that leaves the message readable.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut characters = text.trim().chars();
    let start: String = characters.by_ref().take(LONGEST).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// Says which problem of a set a message is about, if there are several.
pub(crate) fn in_set(index: usize, count: usize, message: String) -> String {
    if count > 1 { t!(in_set, number = index + 1, count = count, message = message) } else { message }
}
