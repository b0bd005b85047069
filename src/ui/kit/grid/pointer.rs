//! The mouse and the finger.

use leptos::prelude::*;
use web_sys::{Event, MouseEvent, PointerEvent};

use super::{Grid, Mode};
use crate::explain::Slot;
use crate::ui::kit::dom;

impl Grid {
    /// Whether this press chooses the far corner of a range.
    fn extends(&self, event: &MouseEvent) -> bool {
        let is_asked = event.shift_key() || self.selection.awaits_corner.get_untracked();
        is_asked && self.has_ranges() && self.selection.cursor.get_untracked().is_some()
    }

    fn is_on_focused_tile(&self, event: &Event) -> bool {
        let element = self.step_of(event).and_then(|place| self.element(place));
        element.is_some_and(|element| document().active_element().as_ref() == Some(&*element))
    }

    fn places_caret(&self, event: &Event) -> bool {
        self.mode.get_value() == Mode::Editing
            && self.is_on_focused_tile(event)
            && dom::closest(event, "input").is_some()
    }

    /// A mouse starts typing from anywhere in a tile. A finger first only selects it, to read its calculation.
    pub(super) fn on_press(&self, event: &PointerEvent) {
        self.is_dragging.set_value(false);
        let Some(place) = self.step_of(event) else { return };
        if event.pointer_type() != "mouse" || event.button() != 0 || self.places_caret(event) {
            return;
        }
        event.prevent_default();
        if !self.extends(event) {
            self.move_to(place);
            self.is_dragging.set_value(self.has_ranges());
        }
    }

    /// Left to itself, the press would take the focus from a range's first corner, or put a caret in selected text.
    pub(super) fn on_mouse_down(&self, event: &MouseEvent) {
        if !self.places_caret(event) && (self.extends(event) || self.is_on_focused_tile(event)) {
            event.prevent_default();
        }
    }

    pub(super) fn on_hover(&self, event: &PointerEvent) {
        if event.pointer_type() != "mouse" {
            return;
        }
        if event.buttons() != 1 {
            self.is_dragging.set_value(false);
        }
        match self.step_of(event) {
            Some(place) if self.is_dragging.get_value() => self.extend_to(place),
            place => self.tableau.pointed(place),
        }
    }

    pub(super) fn on_click(&self, event: &MouseEvent) {
        self.is_dragging.set_value(false);
        let Some(place) = self.step_of(event).filter(|_| !self.places_caret(event)) else { return };
        if self.extends(event) {
            return self.extend_to(place);
        }
        if self.selection.cursor.get_untracked() == Some(place) || !matches!(place, Slot::Route(_)) {
            self.element(place).map(|element| element.focus());
        } else {
            // The tap gave the frame the focus. The next redraw would pass it to the cursor, and raise the keyboard.
            self.scroller.get_untracked().map(|scroller| scroller.blur());
        }
        self.selection.move_to(place);
        self.rest();
        self.tableau.selected(place);
        self.tableau.picked(place);
    }
}
