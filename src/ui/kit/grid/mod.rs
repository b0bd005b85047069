//! The tableau as a grid. One view draws the visible tiles, and one set of listeners serves them all.

mod fit;
mod keys;
mod name;
mod tile;
mod viewport;

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, HtmlElement, HtmlInputElement, PointerEvent};

use super::dom;
use crate::explain::{Board, Shape, Slot, Tile, Window};
use crate::ui::kit::widgets::{all, group, live};
use crate::wording::t;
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
    /// The one tile that Tab reaches from outside.
    cursor: RwSignal<Option<Slot>>,
    /// After F2 or a second click, left and right move the caret and not the cursor.
    is_editing: RwSignal<bool>,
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

    fn move_to(&self, place: Slot) {
        self.cursor.set(Some(place));
        if !self.viewport.reveal(place) {
            self.element(place).map(|element| element.focus());
        }
    }

    /// Scrolling gives a tile's element to another cell, so after each redraw the focus goes back to the cursor.
    fn restore_focus(&self, had_focus: bool) -> Option<()> {
        let scroller = self.scroller.try_get_untracked()??;
        let focused = document().active_element();
        let wanted = self.cursor.get_untracked().and_then(|place| self.element(place));
        let wanted = wanted.unwrap_or_else(|| scroller.into());
        (had_focus && focused.as_ref() != Some(&*wanted)).then(|| drop(wanted.focus()))
    }

    fn has_focus(&self) -> bool {
        let focused = document().active_element();
        self.scroller.get_untracked().is_some_and(|scroller| scroller.contains(focused.as_deref()))
    }

    fn on_focus(&self, event: &Event) {
        let Some(place) = self.step_of(event) else { return };
        self.is_editing.set(false);
        self.cursor.set(Some(place));
        event.target().and_then(|target| target.dyn_into::<HtmlInputElement>().ok()).inspect(|input| input.select());
        self.tableau.selected(place);
    }

    /// A mouse starts typing from anywhere in a tile. A finger first only selects it, to read its calculation.
    fn on_press(&self, event: &PointerEvent) {
        let Some(element) = self.step_of(event).and_then(|place| self.element(place)) else { return };
        let on_input = dom::closest(event, "input").is_some();
        if document().active_element().as_ref() == Some(&*element) && on_input {
            return self.is_editing.set(true);
        }
        if event.pointer_type() == "mouse" && event.button() == 0 {
            event.prevent_default();
            let _ = element.focus();
        }
    }

    fn on_click(&self, event: &Event) {
        let Some(place) = self.step_of(event) else { return };
        if self.cursor.get_untracked() == Some(place) || !matches!(place, Slot::Route(_)) {
            self.element(place).map(|element| element.focus());
        }
        self.cursor.set(Some(place));
        self.tableau.selected(place);
        self.tableau.picked(place);
    }

    fn on_paste(&self, event: &ClipboardEvent) {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if self.step_of(event).is_some_and(|place| self.tableau.pasted(place, &text)) {
            event.prevent_default();
        }
    }

    fn handle(&self, event: Event) {
        match event.type_().as_str() {
            "focusin" => self.on_focus(&event),
            "pointerdown" => self.on_press(event.unchecked_ref()),
            // Left to itself, the press would put a caret in the text that has just been selected.
            "mousedown" if !self.is_editing.get_untracked() && self.element_is_focused(&event) => {
                event.prevent_default()
            }
            "click" => self.on_click(&event),
            "paste" => self.on_paste(event.unchecked_ref()),
            "keydown" => self.on_key(event.unchecked_ref()),
            "input" => {
                self.step_of(&event).into_iter().for_each(|at| self.tableau.typed(at, &event_target_value(&event)))
            }
            "pointerover" if event.unchecked_ref::<PointerEvent>().pointer_type() == "mouse" => {
                self.tableau.pointed(self.step_of(&event));
            }
            "pointerleave" => self.tableau.pointed(None),
            "scroll" => self.viewport.measure(),
            _ => {}
        }
    }

    fn element_is_focused(&self, event: &Event) -> bool {
        let element = self.step_of(event).and_then(|place| self.element(place));
        element.is_some_and(|element| document().active_element().as_ref() == Some(&*element))
    }

    fn rows(&self, board: &Board, label: String) -> AnyView {
        let is_shown = |place: &Slot| board.rows.iter().flatten().any(|tile| tile.slot == *place);
        let first_route = board.shape.slot(board.window.each_ref().map(|lines| lines.start + 1));
        let cursor = self.cursor.get().filter(is_shown).unwrap_or(first_route);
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
        let [route_digits, side_digits] = fit::digits(board);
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
    "paste",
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
    let grid = Grid { tableau, scroller, viewport, cursor: RwSignal::new(None), is_editing: RwSignal::new(false) };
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
        if !grid.cursor.is_disposed() {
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
