//! The keys of a spreadsheet.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, KeyboardEvent};

use super::Grid;
use crate::explain::{Position, Slot};
use crate::ui::kit::dom;

const PAGE_ROWS: usize = 10;

fn select(input: HtmlElement) {
    input.unchecked_into::<HtmlInputElement>().select();
}

impl Grid {
    pub(super) fn on_key(&self, event: &KeyboardEvent) {
        let Some(place) = self.step_of(event).or(self.cursor.get_untracked()) else { return };
        let (shape, is_editing) = (self.shape(), self.is_editing.get_untracked());
        let ([row, column], [last_row, last_column]) = (shape.position(place), shape.extent().map(|count| count - 1));
        let jumps = event.ctrl_key() || event.meta_key();
        let is_typed = self.tableau.input(place).is_some();
        let target = match event.key().as_str() {
            _ if event.alt_key() || event.is_composing() => return,
            "ArrowLeft" | "ArrowRight" | "Home" | "End" if is_editing || event.shift_key() => return,
            "ArrowUp" => [if jumps { 1 } else { row.saturating_sub(1) }, column],
            "ArrowDown" => [if jumps { shape.counts[0] } else { row + 1 }, column],
            "ArrowLeft" => [row, if jumps { 1 } else { column.saturating_sub(1) }],
            "ArrowRight" => [row, if jumps { shape.counts[1] } else { column + 1 }],
            "Home" => [if jumps { 1 } else { row }, 1],
            "End" => [if jumps { shape.counts[0] } else { row }, shape.counts[1]],
            "PageUp" => [row.saturating_sub(PAGE_ROWS).max(1), column],
            "PageDown" => [row + PAGE_ROWS, column],
            "Enter" | " " if !is_typed => {
                self.tableau.picked(place);
                [row, column]
            }
            "Enter" => self.next_input([row, column], 0, event.shift_key()).unwrap_or([row, column]),
            "Tab" if is_typed => match self.next_input([row, column], 1, event.shift_key()) {
                Some(next) => next,
                None => return,
            },
            "z" | "Z" | "y" if jumps => return self.select_soon(),
            "F2" => return self.start_editing(event),
            "Escape" => return self.escape(place, event),
            _ => return,
        };
        event.prevent_default();
        self.move_to(shape.slot([target[0].min(last_row), target[1].min(last_column)]));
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

    fn start_editing(&self, event: &KeyboardEvent) {
        self.is_editing.set(true);
        if let Some(input) = dom::closest(event, "input") {
            let _ = input.unchecked_into::<HtmlInputElement>().set_selection_range(u32::MAX, u32::MAX);
        }
    }

    /// Undoes the typing in this cell, or else steps out of the grid.
    fn escape(&self, place: Slot, event: &KeyboardEvent) {
        if self.tableau.input(place).is_some() && self.step_of(event).is_some() {
            event.prevent_default();
            if self.tableau.reverted(place) { self.select_soon() } else { self.leave() }
        }
    }

    /// Once an undo has put the old text back, the next key must replace it again.
    fn select_soon(&self) {
        self.is_editing.set(false);
        dom::after(0, Box::new(|| dom::find(".tile input:focus").into_iter().for_each(select)));
    }

    fn leave(&self) {
        let exit = self.scroller.get_untracked().and_then(|scroller| scroller.next_element_sibling());
        exit.map(|exit| exit.unchecked_into::<HtmlElement>().focus());
    }
}
