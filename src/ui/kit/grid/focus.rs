//! Where the focus is, and what the next key does to the text there.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

use super::Grid;
use crate::explain::Slot;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// The whole text is selected, so the next key replaces it.
    Resting,
    /// Keys add to the text, and arrows still move the cursor.
    Typing,
    /// After F2 or a double click, left and right move the caret.
    Editing,
}

impl Grid {
    pub(super) fn has_focus(&self) -> bool {
        let focused = document().active_element();
        self.scroller.try_get_untracked().flatten().is_some_and(|scroller| scroller.contains(focused.as_deref()))
    }

    pub(super) fn focused_input(&self) -> Option<HtmlInputElement> {
        document().active_element().filter(|_| self.has_focus())?.dyn_into().ok()
    }

    /// Ends any typing, so that the next key replaces the text.
    pub(super) fn rest(&self) {
        self.mode.set_value(Mode::Resting);
        if let Some(input) = self.focused_input() {
            input.select();
        }
    }

    pub(super) fn start_editing(&self) {
        if let Some(input) = self.focused_input().filter(|_| self.mode.get_value() != Mode::Editing) {
            self.mode.set_value(Mode::Editing);
            let _ = input.set_selection_range(u32::MAX, u32::MAX);
        }
    }

    pub(super) fn move_to(&self, place: Slot) {
        self.selection.move_to(place);
        self.tableau.selected(place);
        if !self.viewport.reveal(place) {
            self.element(place).map(|element| element.focus());
        }
        self.rest();
    }

    /// Scrolling gives a tile's element to another cell, so after each redraw the focus goes back to the cursor.
    /// A new text there would have its caret at the end, so it is selected again.
    pub(super) fn restore_focus(&self, had_focus: bool) -> Option<()> {
        let scroller = self.scroller.try_get_untracked()?.filter(|_| had_focus)?;
        let wanted = self.selection.cursor.get_untracked().and_then(|place| self.element(place));
        let wanted = wanted.unwrap_or_else(|| scroller.into());
        if document().active_element().as_ref() != Some(&*wanted) {
            wanted.focus().ok()?;
        } else if self.mode.get_value() == Mode::Resting {
            self.rest();
        }
        Some(())
    }

    pub(super) fn focus_when_asked(&self) {
        let grid = self.clone();
        Effect::new(move |before: Option<()>| {
            grid.selection.focus_asked.track();
            if let Some(cursor) = before.and(grid.selection.cursor.get_untracked()) {
                // The frame holds the focus until a redraw has brought the cursor into the window.
                grid.scroller.get_untracked().map(|scroller| scroller.focus());
                untrack(|| grid.move_to(cursor));
            }
        });
    }

    pub(super) fn on_focus(&self, event: &Event) {
        let Some(place) = self.step_of(event) else { return };
        if self.selection.cursor.get_untracked() != Some(place) {
            self.selection.move_to(place);
        }
        self.rest();
        self.tableau.selected(place);
    }

    pub(super) fn on_input(&self, event: &Event) {
        let Some(place) = self.step_of(event) else { return };
        if self.mode.get_value() == Mode::Resting {
            self.mode.set_value(Mode::Typing);
        }
        self.tableau.typed(place, &event_target_value(event));
    }
}
