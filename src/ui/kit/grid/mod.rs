//! The tableau as a grid. One view draws the visible tiles, and one set of listeners serves them all.

mod fit;
mod focus;
mod keys;
mod name;
mod pointer;
mod selection;
mod tile;
mod viewport;

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, Event, HtmlElement};

pub(crate) use selection::{Extent, Selection};

use super::dom;
use crate::explain::{Board, Shape, Slot, Tile, Window};
use crate::problem::Fill;
use crate::ui::kit::widgets::{all, group, live};
use crate::wording::t;
use focus::Mode;
use viewport::Viewport;
pub(crate) use viewport::is_windowed;

/// Which of a tile's texts is typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    Given,
    Main,
}

/// What a grid shows, and the events that it reports. The first five methods may read signals, and the grid follows them.
pub(crate) trait Tableau: Send + Sync + 'static {
    fn shape(&self) -> Shape;
    fn board(&self, shape: Shape, window: Window) -> Board;
    /// The place to keep in sight.
    fn spotlight(&self) -> Option<Slot> {
        None
    }
    fn is_playing(&self) -> bool {
        false
    }
    /// The whole plan as a picture, for a table that is too large to see at once.
    fn overview(&self) -> Option<String> {
        None
    }
    /// What is typed at a place, if anything, and its label.
    fn input(&self, _place: Slot) -> Option<(Input, String)> {
        None
    }
    /// The `inputmode` of numbers.
    fn keyboard(&self) -> &'static str {
        "decimal"
    }
    fn typed(&self, _place: Slot, _text: &str) {}
    /// Hears a paste, and says whether it took the text as a block of cells.
    fn pasted(&self, _place: Slot, _text: &str) -> bool {
        false
    }
    /// The handle of its selection, if it has ranges.
    fn selection(&self) -> Option<Selection> {
        None
    }
    /// Hears that the selected range is to be filled or cleared.
    fn filled(&self, _fill: Fill) {}
    /// Hears that the selected range is to be copied, or cut.
    fn copied(&self, _clipboard: Option<DataTransfer>, _cuts: bool) {}
    /// Hears Escape, and says whether that undid some typing.
    fn reverted(&self, _place: Slot) -> bool {
        false
    }
    /// Hears that the focus or a tap has arrived at a tile.
    fn selected(&self, _place: Slot) {}
    fn pointed(&self, _place: Option<Slot>) {}
    /// Hears a click, a tap, or Enter or Space on a tile with nothing to type.
    fn picked(&self, _place: Slot) {}
}

#[derive(Clone)]
struct Grid {
    tableau: Arc<dyn Tableau>,
    scroller: NodeRef<Div>,
    viewport: Viewport,
    selection: Selection,
    mode: StoredValue<Mode>,
    /// The mouse went down on a tile, and may be drawing a range.
    is_dragging: StoredValue<bool>,
}

impl Grid {
    fn shape(&self) -> Shape {
        self.viewport.shape.get_untracked()
    }

    fn step_of(&self, event: &Event) -> Option<Slot> {
        Some(self.shape().slot(tile::position(&dom::closest(event, "[data-at]")?)?))
    }

    /// A tile's input, or the tile if it has none; `None` outside the window.
    fn element(&self, place: Slot) -> Option<HtmlElement> {
        let tile = tile::selector(self.shape().position(place));
        let found = self.scroller.get_untracked()?.query_selector(&format!("{tile}[tabindex], {tile} input"));
        found.ok()?.map(JsCast::unchecked_into)
    }

    fn handle(&self, event: Event) {
        match event.type_().as_str() {
            "focusin" => self.on_focus(&event),
            "pointerdown" => self.on_press(event.unchecked_ref()),
            "mousedown" => self.on_mouse_down(event.unchecked_ref()),
            "click" => self.on_click(event.unchecked_ref()),
            "dblclick" => self.start_editing(),
            "keydown" => self.on_key(event.unchecked_ref()),
            "input" => self.on_input(&event),
            "pointerover" => self.on_hover(event.unchecked_ref()),
            "pointerleave" => self.tableau.pointed(None),
            "scroll" => self.viewport.measure(),
            _ => {}
        }
    }

    fn rows(&self, board: &Board, label: String) -> AnyView {
        let is_shown = |place: &Slot| board.rows.iter().flatten().any(|tile| tile.slot == *place);
        let first_route = board.shape.slot(board.window.each_ref().map(|lines| lines.start + 1));
        let cursor = self.selection.cursor.get().filter(is_shown).unwrap_or(first_route);
        // A hundred inputs that all change at each step would cost playback its frame rate.
        let is_still = !is_windowed(board.shape) || !self.tableau.is_playing();
        let draw = |tile: &Tile| {
            let is_cursor = tile.slot == cursor;
            tile::view(&*self.tableau, tile, is_cursor, is_cursor || is_still, board.window[1].end)
        };
        // The names, the lines and the margins are lists of their own, so that an amount keeps its element, and its
        // caret, when a dummy line comes or goes.
        let bands = |mut items: Vec<AnyView>, lines: usize| {
            let margins = items.split_off(lines + 1);
            all![items, margins]
        };
        let row = |tiles: &Vec<Tile>| {
            let (index, tiles) =
                (tiles[0].position[0] + 1, bands(tiles.iter().map(draw).collect(), board.window[1].len()));
            view! { <div role="row" aria-rowindex=index.to_string()>{tiles}</div> }.into_any()
        };
        let rows = bands(board.rows.iter().map(row).collect(), board.window[0].len());
        let [row_count, column_count] = board.shape.extent().map(|count| count.to_string());
        let [route_digits, side_digits] = self.viewport.hold.digits(board, self.has_focus());
        let columns = (board.rows[0].len() - 1).to_string();
        view! {
            <div role="grid" aria-label=label aria-rowcount=row_count aria-colcount=column_count style:--columns=columns
                style:--route-digits=route_digits style:--side-digits=side_digits>
                {rows}
            </div>
        }
        .into_any()
    }
}

const EVENTS: [&str; 10] = [
    "focusin",
    "pointerdown",
    "mousedown",
    "click",
    "dblclick",
    "keydown",
    "input",
    "pointerover",
    "pointerleave",
    "scroll",
];

/// Draws a tableau. Keep it outside a `live` that changes often: it follows its tableau's signals by itself.
pub(crate) fn view(label: String, tableau: Arc<dyn Tableau>) -> AnyView {
    let scroller = NodeRef::new();
    let viewport = Viewport::new(Arc::clone(&tableau), scroller);
    let selection = tableau.selection().unwrap_or_default();
    let (mode, is_dragging) = (StoredValue::new(Mode::Resting), StoredValue::new(false));
    let grid = Grid { tableau, scroller, viewport, selection, mode, is_dragging };
    grid.listen_to_clipboard();
    grid.focus_when_asked();
    let (painted, drawn, followed) = (grid.clone(), grid.clone(), grid.clone());
    let board = Memo::new(move |_| painted.tableau.board(viewport.shape.get(), viewport.window()));
    let rows = live(move || {
        // Only this moment, just before the redraw, can tell whether the redraw is what took the focus away.
        let (grid, had_focus) = (drawn.clone(), drawn.has_focus());
        queue_microtask(move || _ = grid.restore_focus(had_focus));
        drawn.rows(&board.read(), label.clone())
    });
    // A `RenderEffect` subscribes at once, ahead of the rows, so the window moves first and each step is drawn once.
    StoredValue::new(RenderEffect::new(move |_: Option<()>| {
        if let Some(target) = followed.tableau.spotlight().filter(|_| !followed.has_focus()) {
            viewport.follow(target);
        }
    }));
    let overview = viewport.overview(Arc::clone(&grid.tableau));
    let listener = wasm_bindgen::closure::Closure::<dyn Fn(Event)>::new(move |event| {
        // An element that is being removed still loses its pointer and its focus.
        if !grid.mode.is_disposed() {
            grid.handle(event);
        }
    });
    let listener = listener.into_js_value();
    scroller.on_load(move |element| {
        EVENTS.iter().for_each(|name| drop(element.add_event_listener_with_callback(name, listener.unchecked_ref())));
        viewport.measure();
    });
    let frame = view! {
        <div class=move || viewport.class() tabindex="-1" node_ref=scroller style:--rows=move || viewport.style(0)
            style:--more-rows=move || viewport.style(1) style:--more-columns=move || viewport.style(2)
            data-testid="tableau" on:focusin=move |event| viewport.hold.on_focus(&event, viewport.shape.get_untracked())>
            {group("extent", all![rows])}
        </div>
    };
    // Escape lands here, so that Tab need not walk through every cell to get past a large table.
    let exit = view! { <div class="exit" tabindex="-1">{t!(grid_exit)}</div> };
    group("tableau", all![frame.into_any(), exit.into_any(), overview])
}
