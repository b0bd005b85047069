//! What the style sheet must know to fit a table that is drawn whole, and to keep it still while the user types.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{FocusEvent, HtmlInputElement};

use super::is_windowed;
use crate::explain::{Board, Shape, Slot, Tile};

/// A cost and a note are set smaller than a shipment. These are their sizes, in tenths of its size.
const GIVEN_SIZE: usize = 8;
const NOTE_SIZE: usize = 7;

fn length(text: &str) -> usize {
    text.chars().count()
}

/// The width of a tile's longest figure, in tenths of a shipment's digit.
fn width(tile: &Tile) -> usize {
    let main = 10 * length(&tile.main);
    match tile.slot {
        Slot::Route(_) => {
            let converted = if tile.converted.is_empty() { 0 } else { length("c=") + length(&tile.converted) };
            // A cost's range may wrap between its ends.
            let note = tile.note.split_inclusive('…').map(length).max().unwrap_or(0);
            main.max(GIVEN_SIZE * length(&tile.given) + NOTE_SIZE * converted).max(NOTE_SIZE * note)
        }
        Slot::Amount(_) | Slot::Margin(_) | Slot::Totals => GIVEN_SIZE * length(&tile.main).max(length(&tile.given)),
        _ => 0,
    }
}

/// The digits that the columns of routes must hold, and those that the supplies and their margin must.
fn digits(board: &Board) -> [usize; 2] {
    let last_route = board.shape.counts[1];
    [false, true].map(|is_beside| {
        let tiles = board.rows.iter().flatten().filter(|tile| (tile.position[1] > last_route) == is_beside);
        tiles.map(width).max().unwrap_or(0).div_ceil(10)
    })
}

/// The numbers of rows and columns when typing began. A dummy line comes and goes with each keystroke, and on a phone
/// the style sheet waits for the typing to end before it shows that.
#[derive(Clone, Copy, Default)]
pub(super) struct Hold {
    counts: RwSignal<Option<[usize; 2]>>,
    digits: StoredValue<[usize; 2]>,
}

impl Hold {
    pub(super) fn on_focus(self, event: &FocusEvent, shape: Shape) {
        let was_typing = event.related_target().is_some_and(|left| {
            left.dyn_ref::<HtmlInputElement>().is_some_and(|input| input.matches(".tile input") == Ok(true))
        });
        if !was_typing {
            self.counts.set(Some(shape.counts));
        }
    }

    /// No column narrows during typing, though a blank cell takes the plan and the totals away.
    pub(super) fn digits(self, board: &Board, is_typing: bool) -> [String; 2] {
        // A window's columns have a fixed width, and a change in these figures would restyle all that it holds.
        if is_windowed(board.shape) {
            return ["0"; 2].map(str::to_owned);
        }
        let (needed, held) = (digits(board), if is_typing { self.digits.get_value() } else { [0, 0] });
        let kept = [0, 1].map(|part| needed[part].max(held[part]));
        self.digits.set_value(kept);
        kept.map(|digits| digits.to_string())
    }

    pub(super) fn class(self, shape: Shape) -> &'static str {
        let held = self.counts.get().unwrap_or(shape.counts);
        match [0, 1].map(|axis| shape.counts[axis] as isize - held[axis] as isize) {
            [1, 0] => "row-came",
            [-1, 0] => "row-went",
            [0, 1] => "column-came",
            [0, -1] => "column-went",
            [1, -1] => "row-came column-went",
            [-1, 1] => "row-went column-came",
            _ => "",
        }
    }
}
