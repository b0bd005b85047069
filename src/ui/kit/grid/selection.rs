//! The cursor, the range that starts at it, and the clipboard's events for them.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ClipboardEvent;

use super::{Grid, Mode};
use crate::explain::{Shape, Slot, Window};

const CLIPBOARD_EVENTS: [&str; 3] = ["copy", "cut", "paste"];

/// Stops listening when its grid goes.
struct ClipboardListener(Closure<dyn Fn(ClipboardEvent)>);

impl Drop for ClipboardListener {
    fn drop(&mut self) {
        for name in CLIPBOARD_EVENTS {
            let _ = document().remove_event_listener_with_callback(name, self.0.as_ref().unchecked_ref());
        }
    }
}

/// What is selected with the cursor.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    #[default]
    Cursor,
    /// The range from the cursor to this far corner.
    To(Slot),
    All,
}

/// The corners are slots, not positions, so they stay put when a dummy line comes or goes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Selection {
    /// The tile that takes the typing, and the one that Tab reaches from outside.
    pub(crate) cursor: RwSignal<Option<Slot>>,
    pub(crate) extent: RwSignal<Extent>,
    /// The next tap chooses the far corner, as a finger can neither drag a range nor hold Shift.
    pub(crate) awaits_corner: RwSignal<bool>,
    /// Tells the grid to bring the cursor into sight and focus it.
    pub(crate) focus_asked: Trigger,
}

impl Selection {
    pub(crate) fn move_to(self, place: Slot) {
        self.cursor.set(Some(place));
        if self.extent.get_untracked() != Extent::Cursor {
            self.extent.set(Extent::Cursor);
        }
    }

    /// The positions that are selected, down and across.
    pub(crate) fn span(self, shape: Shape) -> Option<Window> {
        // A corner's line may have been removed.
        let position = |slot: Slot| Some(shape.position(slot)).filter(|&at| shape.slot(at) == slot);
        let cursor = position(self.cursor.get()?)?;
        let corner = match self.extent.get() {
            Extent::Cursor => cursor,
            Extent::To(corner) => position(corner).unwrap_or(cursor),
            Extent::All => return Some(shape.counts.map(|count| 0..count + 2)),
        };
        Some([0, 1].map(|axis| cursor[axis].min(corner[axis])..cursor[axis].max(corner[axis]) + 1))
    }
}

impl Grid {
    pub(super) fn has_ranges(&self) -> bool {
        self.tableau.selection().is_some()
    }

    pub(super) fn has_range(&self) -> bool {
        self.selection.extent.get_untracked() != Extent::Cursor
    }

    pub(super) fn extend_to(&self, place: Slot) {
        let is_cursor = self.selection.cursor.get_untracked() == Some(place);
        self.selection.extent.set(if is_cursor { Extent::Cursor } else { Extent::To(place) });
        self.selection.awaits_corner.set(false);
        self.rest();
    }

    /// Listens on the document, since some browsers send these events to the body while no input has the focus.
    pub(super) fn listen_to_clipboard(&self) {
        let grid = self.clone();
        let listener =
            Closure::<dyn Fn(ClipboardEvent)>::new(move |event: ClipboardEvent| match event.type_().as_str() {
                _ if !grid.has_focus() => {}
                "paste" => grid.on_paste(&event),
                name => grid.on_copy(&event, name == "cut"),
            });
        for name in CLIPBOARD_EVENTS {
            let _ = document().add_event_listener_with_callback(name, listener.as_ref().unchecked_ref());
        }
        StoredValue::new_local(ClipboardListener(listener));
    }

    fn on_copy(&self, event: &ClipboardEvent, cuts: bool) {
        if self.has_range() && self.mode.get_value() != Mode::Editing {
            event.prevent_default();
            self.rest();
            self.tableau.copied(event.clipboard_data(), cuts);
        }
    }

    fn on_paste(&self, event: &ClipboardEvent) {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let place = self.step_of(event).or(self.selection.cursor.get_untracked());
        if place.is_some_and(|place| self.tableau.pasted(place, &text)) {
            event.prevent_default();
            self.rest();
        }
    }
}
