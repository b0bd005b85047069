//! Which cells of a sheet are drawn, and fetching them from the worker that holds the file. The cells stay put inside
//! a scrolling frame, and scrolling changes which ones show, so a sheet of any size costs the same.

use leptos::html::Div;
use leptos::prelude::*;

use super::state::Picker;
use crate::formats::overview::{Patch, Tab};
use crate::formats::range::Range;
use crate::jobs::ViewCells;
use crate::ui::services::tasks::Task;

/// Pixels of scrolling for one row, and for one column.
const STEPS: [u32; 2] = [34, 70];
/// Browsers lay out nothing much longer than this many pixels.
const LONGEST_SCROLL: u32 = 8_000_000;
/// The rows and columns that are fetched around those in view.
const MARGINS: [u32; 2] = [40, 12];

/// Each pair is for rows, then columns.
#[derive(Clone, Copy)]
pub(super) struct Viewport {
    pub(super) frame: NodeRef<Div>,
    pub(super) size: [u32; 2],
    pub(super) room: [u32; 2],
    pub(super) visible: Memo<Range>,
    pub(super) patch: RwSignal<Option<Patch>>,
    origin: RwSignal<[u32; 2]>,
}

/// How many rows and columns of cells the browser's window has room for.
fn room() -> [u32; 2] {
    let [height, width] = [window().inner_height(), window().inner_width()]
        .map(|length| length.ok().and_then(|length| length.as_f64()).unwrap_or(0.0) as u32);
    [(height.saturating_sub(440) / STEPS[0]).clamp(7, 14), (width / 84).clamp(5, 10)]
}

impl Viewport {
    pub(super) fn new(picker: Picker, tab: Tab) -> Self {
        let (size, room) = ([tab.rows, tab.columns], room());
        let room = [0, 1].map(|axis| room[axis].min(size[axis]).max(1));
        let origin = RwSignal::new([0, 0]);
        let visible = Memo::new(move |_| {
            let [top, left] = origin.get();
            Range::between(tab.name.clone(), (top, left), (top + room[0] - 1, left + room[1] - 1))
        });
        let viewport = Self { frame: NodeRef::new(), size, room, visible, patch: RwSignal::new(None), origin };
        Effect::new(move || viewport.fetch(picker));
        viewport
    }

    /// A second job would end the worker and its sheets, so this waits for the first, and runs again when that is done.
    fn fetch(self, picker: Picker) {
        let (tasks, incoming) = (picker.app.tasks, picker.incoming.get_value());
        let Range { sheet, top, left, bottom, right } = self.visible.get();
        let covers = |patch: &Patch| patch.range.contains(top, left) && patch.range.contains(bottom, right);
        if self.patch.read().as_ref().is_some_and(covers) || tasks.is_running(Task::View) {
            return;
        }
        let first = (top.saturating_sub(MARGINS[0]), left.saturating_sub(MARGINS[1]));
        let job = ViewCells(incoming.contents, Range::between(sheet, first, (bottom + MARGINS[0], right + MARGINS[1])));
        untrack(|| {
            tasks.start(Task::View, job, Some(incoming.file), move |patch, _| _ = self.patch.try_set(Some(patch)))
        });
    }

    fn hidden(self, axis: usize) -> u32 {
        self.size[axis].saturating_sub(self.room[axis])
    }

    /// How far the frame scrolls, in pixels.
    pub(super) fn travel(self, axis: usize) -> u32 {
        self.hidden(axis).saturating_mul(STEPS[axis]).min(LONGEST_SCROLL)
    }

    fn line_at(self, axis: usize, pixels: i32) -> u32 {
        let share = f64::from(pixels) / f64::from(self.travel(axis).max(1));
        ((share * f64::from(self.hidden(axis))).round() as u32).min(self.hidden(axis))
    }

    pub(super) fn follow_scroll(self) {
        if let Some(frame) = self.frame.try_get_untracked().flatten() {
            self.origin.set([self.line_at(0, frame.scroll_top()), self.line_at(1, frame.scroll_left())]);
        }
    }

    /// Scrolls by as little as brings this cell into view.
    pub(super) fn reveal(self, (row, column): (u32, u32)) {
        let (cell, origin) = ([row, column], self.origin.get_untracked());
        let origin = [0, 1].map(|axis| {
            origin[axis].clamp((cell[axis] + 1).saturating_sub(self.room[axis]), cell[axis]).min(self.hidden(axis))
        });
        let pixels =
            |axis: usize| u64::from(origin[axis]) * u64::from(self.travel(axis)) / u64::from(self.hidden(axis).max(1));
        self.origin.set(origin);
        if let Some(frame) = self.frame.get_untracked() {
            frame.set_scroll_top(pixels(0) as i32);
            frame.set_scroll_left(pixels(1) as i32);
        }
    }
}
