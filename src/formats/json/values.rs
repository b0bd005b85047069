//! JSON values, read from their own text.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::{JsonFault, syntax};
use crate::formats::numeral::Kind;
use crate::problem::{MAX_LINES, PlaceField, ShapeFault};

pub(super) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub(super) fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

/// Whether it is a list or an object whose first item is one too.
pub(super) fn is_nested(value: &RawValue) -> bool {
    match value.get().strip_prefix('[') {
        Some(items) => items.trim_start().starts_with(['[', '{']),
        None => members(value).is_ok_and(|all| all.first().is_some_and(|(_, v)| is_list(v) || is_object(v))),
    }
}

/// Whether a number is anywhere in it, bare or in quotes.
pub(super) fn holds_number(value: &RawValue) -> bool {
    let text = value.get().replace("\\\\", "").replace("\\\"", "");
    let mut pieces = text.split('"');
    while let Some(outside) = pieces.next() {
        let is_key = pieces.clone().nth(1).is_some_and(|after| after.trim_start().starts_with(':'));
        let is_quoted_number = pieces.next().is_some_and(|inside| !is_key && Kind::of(inside).is_number());
        if is_quoted_number || outside.contains(|sign: char| sign.is_ascii_digit()) {
            return true;
        }
    }
    false
}

/// An object's members, in the order of the file.
pub(super) fn members(object: &RawValue) -> Result<Vec<(String, &RawValue)>, JsonFault> {
    struct Members;

    impl<'a> Visitor<'a> for Members {
        type Value = Vec<(String, &'a RawValue)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).take(MAX_LINES + 1).collect()
        }
    }

    serde_json::Deserializer::from_str(object.get()).deserialize_map(Members).map_err(syntax)
}

/// A string's content, nothing for `null`, or any other value's own text.
pub(super) fn scalar(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => Cow::Borrowed(""),
        text if text.starts_with('"') => serde_json::from_str(text).map_or(Cow::Borrowed(text), Cow::Owned),
        text => Cow::Borrowed(text),
    }
}

/// Like [`scalar`], but `null` is M for the price of a surplus or a shortage: there may be none.
pub(super) fn price(field: PlaceField, value: &RawValue) -> Cow<'_, str> {
    let is_leftover = field == PlaceField::leftover(field.side());
    if is_leftover && value.get() == "null" { Cow::Borrowed("M") } else { scalar(value) }
}

pub(super) fn texts(list: &RawValue, key: &str) -> Result<Vec<String>, JsonFault> {
    texts_by(list, key, &scalar)
}

pub(super) fn texts_by(
    list: &RawValue,
    key: &str,
    text: &dyn Fn(&RawValue) -> Cow<str>,
) -> Result<Vec<String>, JsonFault> {
    let mut texts = Vec::new();
    each_item(list, key, |item| {
        texts.push(text(item).into_owned());
        if texts.len() > MAX_LINES { Err(ShapeFault::TooBig.into()) } else { Ok(()) }
    })?;
    Ok(texts)
}

/// Streams a list, so that one past the limits is refused before it is held in memory.
pub(super) fn each_item<'a>(
    list: &'a RawValue,
    key: &str,
    mut take: impl FnMut(&'a RawValue) -> Result<(), JsonFault>,
) -> Result<(), JsonFault> {
    struct Items<'f, 'a>(&'f mut dyn FnMut(&'a RawValue) -> bool);

    impl<'a> Visitor<'a> for Items<'_, 'a> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
            while items.next_element()?.is_some_and(&mut *self.0) {}
            Ok(())
        }
    }

    let mut outcome = Ok(());
    let mut keep_going = |item| {
        outcome = take(item);
        outcome.is_ok()
    };
    let parsed = serde_json::Deserializer::from_str(list.get()).deserialize_seq(Items(&mut keep_going));
    outcome.and(parsed.map_err(|_| JsonFault::NotAList(key.to_owned())))
}
