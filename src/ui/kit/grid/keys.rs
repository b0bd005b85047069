//! The keys of a spreadsheet.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::{Extent, Grid, Mode};
use crate::explain::{Position, Shape, Slot};
use crate::problem::Fill;
use crate::ui::kit::dom;

const PAGE_ROWS: usize = 10;

/// Where an arrow, Home, End or a page key leads. With `jumps` it goes to the edge of the routes.
fn destination(shape: Shape, [row, column]: Position, key: &str, jumps: bool) -> Option<Slot> {
    let [row, column] = match key {
        "ArrowUp" => [if jumps { 1 } else { row.saturating_sub(1) }, column],
        "ArrowDown" => [if jumps { shape.counts[0] } else { row + 1 }, column],
        "ArrowLeft" => [row, if jumps { 1 } else { column.saturating_sub(1) }],
        "ArrowRight" => [row, if jumps { shape.counts[1] } else { column + 1 }],
        "Home" => [if jumps { 1 } else { row }, 1],
        "End" => [if jumps { shape.counts[0] } else { row }, shape.counts[1]],
        "PageUp" => [row.saturating_sub(PAGE_ROWS).max(1), column],
        "PageDown" => [row + PAGE_ROWS, column],
        _ => return None,
    };
    let [rows, columns] = shape.extent();
    Some(shape.slot([row.min(rows - 1), column.min(columns - 1)]))
}

impl Grid {
    pub(super) fn on_key(&self, event: &KeyboardEvent) {
        let Some(place) = self.step_of(event).or(self.selection.cursor.get_untracked()) else { return };
        let key = event.key();
        let moves_caret = matches!(key.as_str(), "ArrowLeft" | "ArrowRight" | "Home" | "End")
            && (self.mode.get_value() == Mode::Editing || event.shift_key() && !self.has_ranges());
        if event.alt_key() || event.is_composing() || moves_caret {
            return;
        }
        if self.has_ranges() && self.on_range_key(place, event) {
            return event.prevent_default();
        }
        let (shape, jumps) = (self.shape(), event.ctrl_key() || event.meta_key());
        let (position, is_typed) = (shape.position(place), self.tableau.input(place).is_some());
        let next = |axis| self.next_input(position, axis, event.shift_key()).map(|next| shape.slot(next));
        let target = match key.as_str() {
            "Enter" | " " if !is_typed => {
                self.tableau.picked(place);
                Some(place)
            }
            // A phone has no Tab, and a table is read across.
            "Enter" => next(usize::from(dom::is_touch_device())).or(Some(place)),
            "Tab" if is_typed => next(1),
            "z" | "Z" | "y" if jumps => return self.rest(),
            "F2" => return self.start_editing(),
            "Escape" => return self.escape(place, event),
            // Typing brings the cursor back into sight, in time to take the character.
            key if key.chars().count() == 1 && !jumps && is_typed => {
                self.viewport.reveal(place);
                None
            }
            key => destination(shape, position, key, jumps),
        };
        if let Some(target) = target {
            event.prevent_default();
            self.move_to(target);
        }
    }

    /// Handles a key that makes or changes a range, and says whether it was one.
    fn on_range_key(&self, cursor: Slot, event: &KeyboardEvent) -> bool {
        let (shape, key, is_command) = (self.shape(), event.key(), event.ctrl_key() || event.meta_key());
        let corner = if let Extent::To(corner) = self.selection.extent.get_untracked() { corner } else { cursor };
        if let Some(corner) = destination(shape, shape.position(corner), &key, is_command).filter(|_| event.shift_key())
        {
            self.extend_to(corner);
            self.viewport.reveal(corner);
            return true;
        }
        let is_resting = self.mode.get_value() == Mode::Resting;
        let is_plain_command = is_command && !event.shift_key();
        let fill = match key.as_str() {
            "a" | "A" if is_plain_command && is_resting => {
                self.selection.extent.set(Extent::All);
                return true;
            }
            _ if !self.has_range() => return false,
            "Escape" if is_resting => {
                self.move_to(cursor);
                return true;
            }
            "Delete" | "Backspace" if is_resting => Fill::With(String::new()),
            "d" | "D" if is_plain_command => Fill::Down,
            "r" | "R" if is_plain_command => Fill::Right,
            "Enter" if is_command => match self.focused_input() {
                Some(input) => Fill::With(input.value()),
                None => return false,
            },
            _ => return false,
        };
        self.rest();
        self.tableau.filled(fill);
        true
    }

    /// The next tile to type in along an axis, wrapping to the next line but past the names, which are seldom typed.
    fn next_input(&self, mut position: Position, axis: usize, backwards: bool) -> Option<Position> {
        let (shape, change) = (self.shape(), if backwards { -1 } else { 1 });
        let extent = shape.extent();
        loop {
            match position[axis].checked_add_signed(change).filter(|next| (1..extent[axis]).contains(next)) {
                Some(next) => position[axis] = next,
                None => {
                    let line = position[1 - axis].checked_add_signed(change);
                    position[1 - axis] = line.filter(|line| (1..extent[1 - axis]).contains(line))?;
                    position[axis] = if backwards { extent[axis] - 1 } else { 1 };
                }
            }
            if self.tableau.input(shape.slot(position)).is_some() {
                return Some(position);
            }
        }
    }

    /// Undoes the typing in this cell, or else steps out of the grid.
    fn escape(&self, place: Slot, event: &KeyboardEvent) {
        if self.tableau.input(place).is_some() && self.step_of(event).is_some() {
            event.prevent_default();
            if self.tableau.reverted(place) { self.rest() } else { self.leave() }
        }
    }

    fn leave(&self) {
        let exit = self.scroller.get_untracked().and_then(|scroller| scroller.next_element_sibling());
        exit.map(|exit| exit.unchecked_into::<HtmlElement>().focus());
    }
}
