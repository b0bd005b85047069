//! The file as a sheet with its tabs, the reading coloured on it, and choosing a range by mouse, touch or keyboard.

use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::ranges::colour;
use super::state::Picker;
use super::viewport::Viewport;
use crate::formats::fault::address;
use crate::formats::range::{Part, Range, column_letters};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{Part as _, all, button, group, landmark, live, paragraph, span};
use crate::wording::t;

/// A row and a column.
type At = (u32, u32);

#[derive(Clone, Copy)]
struct Sheet {
    picker: Picker,
    viewport: Viewport,
    cursor: RwSignal<At>,
    /// The first corner of the range that is being chosen.
    anchor: RwSignal<Option<At>>,
    /// Whether the press that is under way set the anchor. Released in the same cell, it waits for the other corner.
    is_first_press: StoredValue<bool>,
}

pub(super) fn view(picker: Picker) -> AnyView {
    let shown = Memo::new(move |_| picker.tab.get());
    let sheet = move || {
        let tab = picker.tabs.read_value().get(shown.get()).cloned()?;
        Some(untrack(|| Sheet::new(picker, Viewport::new(picker, tab)).draw()))
    };
    group("stack file-sheet", all![live(move || tabs(picker)), live(sheet)])
}

fn tabs(picker: Picker) -> Option<AnyView> {
    let tabs = picker.tabs.read_value();
    let tab = |(index, name): (usize, Option<String>)| {
        let show = button(name.unwrap_or_default(), move || picker.tab.set(index));
        show.class("chip").pressed(picker.tab.get() == index).into_part()
    };
    let buttons = tabs.iter().map(|tab| tab.name.clone()).enumerate().map(tab).collect();
    (tabs.len() > 1).then(|| landmark("group", t!(preview_tabs), "row", buttons))
}

fn cell_at(event: &MouseEvent) -> Option<At> {
    let cell = Range::parse(&dom::closest(event, "[data-cell]")?.get_attribute("data-cell")?)?;
    Some((cell.top, cell.left))
}

impl Sheet {
    fn new(picker: Picker, viewport: Viewport) -> Self {
        let (cursor, anchor) = (RwSignal::new((0, 0)), RwSignal::new(None));
        let sheet = Self { picker, viewport, cursor, anchor, is_first_press: StoredValue::new(false) };
        // The sheet opens where the reading is, with the names beside it.
        Effect::new(move || {
            let first = untrack(|| sheet.marks().first().map(|(_, range)| (range.top, range.left)));
            if let Some((row, column)) = viewport.frame.get().map(|_| first.unwrap_or_default()) {
                viewport.reveal((row + viewport.room[0] / 2, column + 1));
                viewport.reveal((row.saturating_sub(1), column.saturating_sub(1)));
                cursor.set((row, column));
            }
        });
        sheet
    }

    fn marks(self) -> Vec<(Part, Range)> {
        let (mut marks, name) = (self.picker.marks(), self.viewport.visible.get().sheet);
        marks.retain(|(_, range)| range.sheet == name);
        marks
    }

    fn selection(self) -> Option<Range> {
        Some(Range::between(self.viewport.visible.get().sheet, self.anchor.get()?, self.cursor.get()))
    }

    fn give(self, range: Option<Range>) {
        let picker = self.picker;
        self.anchor.set(None);
        picker.point(picker.part.get(), range);
        if let Some(next) = picker.missing() {
            picker.part.set(next);
        }
    }

    fn press(self, event: &MouseEvent) {
        if let Some(cell) = cell_at(event).filter(|_| event.button() == 0 && self.picker.is_pointing.get()) {
            self.is_first_press.set_value(self.anchor.get().is_none());
            self.anchor.set(self.anchor.get().or(Some(cell)));
            self.cursor.set(cell);
        }
    }

    fn hover(self, event: &MouseEvent) {
        if let Some(cell) = cell_at(event).filter(|&cell| self.anchor.get().is_some() && cell != self.cursor.get()) {
            self.cursor.set(cell);
        }
    }

    fn release(self, event: &MouseEvent) {
        let Some((anchor, cell)) = self.anchor.get().zip(cell_at(event)) else { return };
        self.cursor.set(cell);
        if anchor != cell || !self.is_first_press.get_value() {
            self.give(self.selection());
        }
    }

    fn key(self, event: &KeyboardEvent) {
        let ((row, column), [rows, columns]) = (self.cursor.get(), self.viewport.size);
        let (is_pointing, has_anchor) = (self.picker.is_pointing.get(), self.anchor.get().is_some());
        let step = if event.ctrl_key() || event.meta_key() { u32::MAX } else { 1 };
        let (row, column) = match event.key().as_str() {
            "ArrowUp" => (row.saturating_sub(step), column),
            "ArrowDown" => (row.saturating_add(step), column),
            "ArrowLeft" => (row, column.saturating_sub(step)),
            "ArrowRight" => (row, column.saturating_add(step)),
            "PageUp" => (row.saturating_sub(self.viewport.room[0]), column),
            "PageDown" => (row + self.viewport.room[0], column),
            "Home" => (row, 0),
            "End" => (row, columns),
            key => {
                match key {
                    "Enter" | " " if has_anchor => self.give(self.selection()),
                    "Enter" | " " if is_pointing => self.anchor.set(Some((row, column))),
                    "Escape" if has_anchor => self.anchor.set(None),
                    _ => return,
                }
                return event.prevent_default();
            }
        };
        event.prevent_default();
        if event.shift_key() && is_pointing && !has_anchor {
            self.anchor.set(Some(self.cursor.get()));
        }
        self.cursor.set((row.min(rows - 1), column.min(columns - 1)));
        self.viewport.reveal(self.cursor.get());
    }

    fn draw(self) -> AnyView {
        let viewport = self.viewport;
        let cursor = move || {
            let (row, column) = self.cursor.get();
            viewport.visible.read().contains(row, column).then(|| format!("cell-{}", address(row, column)))
        };
        let cells = view! {
            <div
                class="cells"
                class:pointing=move || self.picker.is_pointing.get()
                role="grid"
                tabindex="0"
                aria-label=t!(preview_cells)
                aria-activedescendant=cursor
                node_ref=viewport.frame
                style:height=format!("{}rem", f64::from(viewport.room[0] + 1) * 2.2)
                on:scroll=move |_| viewport.follow_scroll()
                on:mousedown=move |event| self.press(&event)
                on:mousemove=move |event| self.hover(&event)
                on:mouseup=move |event| self.release(&event)
                on:keydown=move |event| self.key(&event)
            >
                <div
                    style:height=format!("calc(100% + {}px)", viewport.travel(0))
                    style:width=format!("calc(100% + {}px)", viewport.travel(1))
                >
                    <div class="cells-window">{live(move || self.rows())}</div>
                </div>
            </div>
        };
        let legend = group("row small muted", all![span("is-unused", "123".to_owned()), span("", t!(preview_unused))]);
        group("stack", all![live(move || self.prompt()), cells.into_any(), legend])
    }

    fn prompt(self) -> Option<AnyView> {
        let part = self.picker.part.get().label();
        let words = match self.anchor.get() {
            Some((row, column)) => t!(preview_second_corner, part = part, cell = address(row, column)),
            None => t!(preview_first_corner, part = part),
        };
        self.picker
            .is_pointing
            .get()
            .then(|| landmark("status", String::new(), "prompt", all![paragraph("small", words)]))
    }

    fn rows(self) -> Vec<AnyView> {
        let (visible, marks, selection) = (self.viewport.visible.get(), self.marks(), self.selection());
        let line = |head: AnyView, cells: Vec<AnyView>| view! { <div role="row">{head}{cells}</div> }.into_any();
        let corner = view! { <div role="columnheader"><span class="unseen">{t!(preview_row)}</span></div> }.into_any();
        let mut rows = vec![line(corner, (visible.left..=visible.right).map(|column| self.letters(column)).collect())];
        for row in visible.top..=visible.bottom {
            let cells = (visible.left..=visible.right).map(|column| {
                let mark = marks.iter().find(|(_, range)| range.contains(row, column));
                // The first cell in view of each range says in words what its colour means.
                let is_first =
                    |range: &Range| (range.top.max(visible.top), range.left.max(visible.left)) == (row, column);
                let is_selected = selection.as_ref().is_some_and(|range| range.contains(row, column));
                self.cell((row, column), mark.map(|(part, range)| (*part, is_first(range))), is_selected)
            });
            rows.push(line(view! { <div role="rowheader">{row + 1}</div> }.into_any(), cells.collect()));
        }
        rows
    }

    /// In a route list, a column's letter gives the whole column its role.
    fn letters(self, column: u32) -> AnyView {
        let choose = move |_| {
            if self.picker.is_pointing.get() && self.picker.is_list.get() {
                let top = Range::between(self.viewport.visible.get().sheet, (0, column), (0, column));
                self.give(Some(top.whole_columns()));
            }
        };
        view! { <div role="columnheader" on:click=choose>{column_letters(column)}</div> }.into_any()
    }

    fn cell(self, (row, column): At, mark: Option<(Part, bool)>, is_selected: bool) -> AnyView {
        let patch = self.viewport.patch.read();
        let shown = patch.as_ref().and_then(|patch| patch.get(row, column));
        let (text, is_number) = shown.map_or((String::new(), false), |cell| (cell.text.clone(), cell.is_number));
        let (class, meaning) = match mark {
            Some((part, _)) => (colour(part), part.label()),
            None if is_number => ("is-unused", t!(preview_unused)),
            None => ("", String::new()),
        };
        let tag = match mark {
            Some((Part::Names(_), true)) => span("tag", t!(preview_names)),
            Some((_, true)) => span("tag", meaning),
            _ => span("unseen", meaning),
        };
        let name = address(row, column);
        view! {
            <div
                role="gridcell"
                id=format!("cell-{name}")
                data-cell=name
                class=class
                data-number=is_number
                data-cursor=self.cursor.get() == (row, column)
                aria-selected=is_selected.to_string()
                title=text.clone()
            >
                {tag}
                {span("value", text.clone())}
            </div>
        }
        .into_any()
    }
}
