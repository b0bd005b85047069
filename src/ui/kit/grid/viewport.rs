//! Which lines of a large table are drawn. The grid stays put inside a scrolling frame, and scrolling only changes the
//! lines that it shows, so the names and the margins never leave the screen.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

use super::fit::Hold;
use super::{Tableau, name, tile};
use crate::explain::{Board, Shape, Slot, Tile, Window};
use crate::problem::Side;
use crate::ui::kit::widgets::{all, group, live, paragraph, picture};
use crate::wording::t;

/// A table with no more cells and lines than these is drawn whole.
const MOST_CELLS: usize = 256;
const MOST_LINES: usize = 24;
/// Pixels of scrolling for one line. `style/tableau.css` has the same figure as `--line`.
const LINE: usize = 52;
/// A tile's width is that of its longest text, at about this many pixels a character.
const CHARACTER: usize = 8;
const TILE_WIDTHS: (usize, usize) = (62, 150);

#[derive(Clone, Copy, Default, PartialEq)]
struct ScrollState {
    /// The first row and column.
    origin: [usize; 2],
    /// Tiles that fit down and across, names and margins included.
    room: [usize; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Viewport {
    pub(super) shape: Memo<Shape>,
    pub(super) hold: Hold,
    tile_width: Memo<usize>,
    scroll: RwSignal<ScrollState>,
    scroller: NodeRef<Div>,
}

pub(crate) fn is_windowed(Shape { counts: [rows, columns], .. }: Shape) -> bool {
    rows * columns > MOST_CELLS || rows.max(columns) > MOST_LINES
}

fn line_length(tile: &Tile) -> usize {
    let [first, last] = if matches!(tile.slot, Slot::Name(_)) { name::lines(&tile.given) } else { [&tile.given, ""] };
    first.trim_end().chars().count().max(last.chars().count())
}

/// The pixels of height that the style sheet allows the frame.
fn tallest(frame: &Element) -> Option<usize> {
    let height = window().get_computed_style(frame).ok()??.get_property_value("max-height").ok()?;
    height.split(['.', 'p']).next()?.parse().ok()
}

impl Viewport {
    pub(super) fn new(tableau: Arc<dyn Tableau>, scroller: NodeRef<Div>) -> Self {
        let sampled = Arc::clone(&tableau);
        let shape = Memo::new(move |_| tableau.shape());
        let tile_width = Memo::new(move |_| {
            let shape = shape.get();
            let sample =
                if is_windowed(shape) { untrack(|| sampled.board(shape, [0..4, 0..4])) } else { Board::default() };
            let lengths = sample.rows.iter().flatten().filter(|tile| tile.spot.is_some()).map(line_length);
            (CHARACTER * (lengths.max().unwrap_or(0) + 2)).clamp(TILE_WIDTHS.0, TILE_WIDTHS.1)
        });
        let viewport = Self { shape, hold: Hold::default(), tile_width, scroll: RwSignal::default(), scroller };
        let resizing = window_event_listener_untyped("resize", move |_| viewport.measure());
        on_cleanup(move || resizing.remove());
        Effect::new(move |_| {
            tile_width.track();
            // Measuring lays the page out, which would lengthen the task that has just drawn a new table.
            request_animation_frame(move || viewport.measure());
        });
        viewport
    }

    pub(super) fn measure(self) {
        let Some(scroller) = self.scroller.try_get_untracked().flatten() else { return };
        let scroll = ScrollState {
            origin: [scroller.scroll_top(), scroller.scroll_left()]
                .map(|pixels| (pixels.max(0) as usize + LINE / 2) / LINE),
            room: [
                tallest(&scroller).unwrap_or_default() / LINE,
                scroller.client_width() as usize / self.tile_width.get_untracked(),
            ],
        };
        if scroll != self.scroll.get_untracked() {
            self.scroll.set(scroll);
        }
    }

    pub(super) fn window(self) -> Window {
        let shape = self.shape.get();
        if !is_windowed(shape) {
            return shape.whole();
        }
        let ScrollState { origin, room } = self.scroll.get();
        [0, 1].map(|axis| {
            let (count, frame) = (shape.counts[axis], shape.extent()[axis] - shape.counts[axis]);
            let shown = room[axis].saturating_sub(frame).max(2).min(count);
            let start = origin[axis].min(count - shown);
            start..start + shown
        })
    }

    pub(super) fn class(self) -> String {
        let shape = self.shape.get();
        if is_windowed(shape) {
            return "frame windowed".to_owned();
        }
        format!("frame whole {} {}", if shape.has_margins { "margined" } else { "" }, self.hold.class(shape))
    }

    /// Gives the style sheet one of three counts: the rows drawn, the rows out of sight, or the columns out of sight.
    pub(super) fn style(self, figure: usize) -> String {
        let (shape, window) = (self.shape.get(), self.window());
        let hidden = [0, 1].map(|axis| shape.counts[axis] - window[axis].len());
        [shape.extent()[0] - hidden[0], hidden[0], hidden[1]][figure].to_string()
    }

    /// Moves the window, and gives its new first row and column, if the place was out of sight.
    fn move_window(self, place: Slot) -> Option<[usize; 2]> {
        let window = untrack(|| self.window());
        let [top, left] = Side::BOTH.map(|side| {
            let shown = &window[side as usize];
            match place.line(side).map(|line| line.index) {
                Some(index) if index + 1 == shown.start => index,
                Some(index) if index == shown.end => shown.start + 1,
                Some(index) if !shown.contains(&index) => index.saturating_sub(shown.len() / 2),
                _ => shown.start,
            }
        });
        ([top, left] != [window[0].start, window[1].start]).then(|| {
            self.scroll.write().origin = [top, left];
            [top, left]
        })
    }

    fn scroll_to(self, [top, left]: [usize; 2]) {
        if let Some(scroller) = self.scroller.try_get_untracked().flatten() {
            scroller.scroll_to_with_x_and_y((left * LINE) as f64, (top * LINE) as f64);
        }
    }

    /// Scrolls to a place if it is out of sight, and says whether it did.
    pub(super) fn reveal(self, place: Slot) -> bool {
        self.move_window(place).map(|origin| self.scroll_to(origin)).is_some()
    }

    /// Does what [`Self::reveal`] does, as the table is being redrawn. Scrolling lays the page out, so it waits until the redraw is done.
    pub(super) fn follow(self, place: Slot) {
        let origin = self.move_window(place);
        request_animation_frame(move || match origin {
            Some(origin) => self.scroll_to(origin),
            None => _ = self.slide_to(place),
        });
    }

    /// Scrolls a tile clear of the names and the amounts, as a table that is drawn whole may still outgrow its frame.
    fn slide_to(self, place: Slot) -> Option<()> {
        let scroller = self.scroller.try_get_untracked()??;
        let shape = self.shape.try_get_untracked().filter(|&shape| !is_windowed(shape))?;
        let bounds = |at| Some(scroller.query_selector(&tile::selector(at)).ok()??.get_bounding_client_rect());
        let (tile, names) = (bounds(shape.position(place))?, bounds([0, 0])?);
        let amounts = bounds(shape.position(Slot::Totals))?;
        // A name or an amount is pinned along one axis, and in sight there already.
        let beyond = |side: Side, past_end: f64, past_start: f64| {
            place.line(side).map_or(0.0, |_| past_end.max(0.0) + past_start.min(0.0))
        };
        scroller.scroll_by_with_x_and_y(
            beyond(Side::Destination, tile.right() - amounts.left(), tile.left() - names.right()),
            beyond(Side::Source, tile.bottom() - amounts.top(), tile.top() - names.bottom()),
        );
        Some(())
    }

    /// The whole plan with the window marked on it. A click moves the window there.
    pub(super) fn overview(self, tableau: Arc<dyn Tableau>) -> AnyView {
        let is_large = Memo::new(move |_| is_windowed(self.shape.get()));
        live(move || {
            is_large.get().then(|| {
                let tableau = Arc::clone(&tableau);
                let plan = live(move || tableau.overview().map(picture));
                let edge = move |axis: usize, far: bool| {
                    move || {
                        let (lines, count) = (self.window()[axis].clone(), self.shape.get().counts[axis].max(1));
                        format!("{}%", 100 * if far { count - lines.end } else { lines.start } / count)
                    }
                };
                let jump = move |event: MouseEvent| {
                    let map: Element = event_target(&event);
                    let shares = [(event.offset_y(), map.client_height()), (event.offset_x(), map.client_width())];
                    let shape = self.shape.get_untracked();
                    let line = |axis: usize| shares[axis].0.max(0) as usize * shape.counts[axis] / shares[axis].1.max(1) as usize;
                    self.reveal(shape.slot([0, 1].map(|axis| (line(axis) + 1).min(shape.counts[axis]))));
                };
                let map = view! {
                    <div class="map" on:click=jump>
                        {plan}
                        <div class="window-mark" style:top=edge(0, false) style:bottom=edge(0, true) style:left=edge(1, false) style:right=edge(1, true)></div>
                    </div>
                };
                let caption = live(move || {
                    let ([rows, columns], [row_count, column_count]) = (self.window(), self.shape.get().counts);
                    let [rows, columns] = [rows, columns].map(|lines| format!("{}–{}", lines.start + 1, lines.end));
                    paragraph("muted", t!(grid_window, rows = rows, row_count = row_count, columns = columns, column_count = column_count))
                });
                group("overview", all![map.into_any(), caption])
            })
        })
    }
}
