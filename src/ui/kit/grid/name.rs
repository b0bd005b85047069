//! A source's or a destination's name. Similar names differ at their start or at their end, so a narrow tile shows
//! both and cuts the middle.

use leptos::prelude::*;

use crate::ui::kit::widgets::span;

/// A single word is broken only beyond this many characters.
const LONGEST_WORD: usize = 14;

/// The name broken after the separator nearest its middle, or at its middle if it is one long word.
pub(super) fn lines(name: &str) -> [&str; 2] {
    let after_separator = name.char_indices().filter(|(_, sign)| " _-".contains(*sign)).map(|(at, _)| at + 1);
    let length = name.chars().count();
    let in_word = name.char_indices().nth(length / 2).filter(|_| length > LONGEST_WORD).map(|(at, _)| at);
    let at = after_separator.min_by_key(|at| at.abs_diff(name.len() / 2)).or(in_word);
    name.split_at(at.unwrap_or(name.len())).into()
}

/// An input cannot wrap, so a name that can be typed shows as a copy until its input has the focus.
pub(super) fn label(name: &str, is_copy: bool) -> AnyView {
    let [start, end] = lines(name).map(str::to_owned);
    view! {
        <div class="name-lines" aria-hidden=is_copy.then_some("true")>
            {span("", start)}
            <span class="last">{span("", end)}</span>
        </div>
    }
    .into_any()
}
