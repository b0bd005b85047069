//! The entries of the tab's history. Each screen that the user opens adds one, under the same address.

use std::cell::RefCell;

use js_sys::Array;
use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};

use super::Screen;

/// What an entry holds beside its address.
#[derive(Clone, Default)]
pub(super) struct Entry {
    /// `None` until the page has followed the entry's address.
    pub(super) screen: Option<Screen>,
    /// An id shared by all the entries that come from one opening of a link.
    pub(super) opening: Option<String>,
    /// The visited problem as the user has changed it, as a problem file.
    pub(super) changes: Option<String>,
}

#[derive(Default)]
struct Openings {
    current: Option<String>,
    /// Links that have left the address. Their earlier entries must not bring them back.
    ended: Vec<String>,
}

thread_local! {
    static OPENINGS: RefCell<Openings> = RefCell::default();
}

impl Entry {
    pub(super) fn current() -> Self {
        let state = window().history().and_then(|history| history.state()).unwrap_or_default();
        match state.dyn_ref::<Array>() {
            Some(parts) => Self {
                screen: parts.get(0).as_string().and_then(|id| Screen::from_id(&id)),
                opening: parts.get(1).as_string(),
                changes: parts.get(2).as_string(),
            },
            // The first release stored the changes alone.
            None => Self { changes: state.as_string(), ..Self::default() },
        }
    }

    fn state(self) -> Array {
        Array::of3(&self.screen.map(Screen::id).into(), &self.opening.into(), &self.changes.into())
    }

    /// Takes the place of the current entry. `None` keeps the address.
    pub(super) fn replace(self, address: Option<&str>) -> Result<(), JsValue> {
        window().history()?.replace_state_with_url(&self.state(), "", address)
    }

    /// Follows the current entry. A browser that refuses loses only a step of Back.
    pub(super) fn push(self, address: Option<&str>) {
        let _ = window().history().and_then(|history| history.push_state_with_url(&self.state(), "", address));
    }

    /// Whether the page already shows this entry's link, or like it has none.
    pub(super) fn is_of_current_opening(&self) -> bool {
        self.screen.is_some() && OPENINGS.with_borrow(|openings| openings.current == self.opening)
    }

    pub(super) fn is_of_ended_opening(&self) -> bool {
        self.opening.as_ref().is_some_and(|id| OPENINGS.with_borrow(|openings| openings.ended.contains(id)))
    }
}

pub(super) fn set_opening(id: Option<String>) {
    OPENINGS.with_borrow_mut(|openings| openings.current = id);
}

pub(super) fn end_opening() {
    OPENINGS.with_borrow_mut(|openings| openings.ended.extend(openings.current.take()));
}
