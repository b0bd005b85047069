//! The buttons that act on the selection. They come in three sets, of which one at most is open.

use std::ops::Range;
use std::rc::Rc;

use leptos::prelude::*;

use super::editor::Editor;
use super::planner;
use crate::explain::Slot;
use crate::problem::{Area, Fill, Line, Literal, Side, Spot};
use crate::ui::app::{App, imports};
use crate::ui::kit::grid::{Extent, Tableau};
use crate::ui::kit::lazy;
use crate::ui::kit::widgets::{Button, Part, all, button, group, live, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::transfer;
use crate::wording::{excerpt, t};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tools {
    Cells,
    Lines(Side),
}

fn is_offered(editor: Editor, area: &Area, tools: Tools) -> bool {
    !matches!(tools, Tools::Lines(side) if area.lines(&editor.app.draft.read(), side).is_empty())
}

/// The set that the user has opened, or else the one that the selection implies.
fn open_set(editor: Editor) -> Option<Tools> {
    let (area, attention) = (editor.area()?, editor.attention);
    let implied = match attention.selection.cursor.get() {
        _ if area.size() > 1 => Some(Tools::Cells),
        Some(Slot::Name(line)) => Some(Tools::Lines(line.side)),
        _ => None,
    };
    attention.tools.get().filter(|&tools| is_offered(editor, &area, tools)).or(implied)
}

/// The switches between the sets.
pub(super) fn view(editor: Editor) -> Vec<AnyView> {
    let (Some(area), attention) = (editor.area(), editor.attention) else { return Vec::new() };
    let open = open_set(editor);
    let sets = [
        (Tools::Cells, t!(tools_cells)),
        (Tools::Lines(Side::Source), t!(tools_row)),
        (Tools::Lines(Side::Destination), t!(tools_column)),
    ];
    let switches = sets.into_iter().filter(|&(tools, _)| is_offered(editor, &area, tools)).map(|(tools, label)| {
        let is_open = open == Some(tools);
        button(label, move || attention.tools.set((!is_open).then_some(tools))).class("chip opens").pressed(is_open)
    });
    let is_full = attention.full_keyboard.get();
    let keyboard = button(t!(full_keyboard), move || attention.full_keyboard.set(!is_full));
    let first_row = all![
        forbid_or_allow(editor, &area).map(|button| button.class("chip forbids")),
        switches.map(Part::into_part).collect::<Vec<_>>(),
        keyboard.class("chip touch-only").pressed(is_full),
    ];
    all![group("row tool-sets", first_row)]
}

/// The open set's buttons. They are redrawn in place for as long as a set is open, so they keep the focus.
pub(super) fn open_buttons(editor: Editor) -> AnyView {
    let is_open = Memo::new(move |_| editor.attention.selected.get().and(open_set(editor)).is_some());
    let buttons = move || lazy::view!(extras, |editor: Editor| set_buttons(editor).into_part());
    live(move || is_open.get().then(|| group("row tools", all![buttons()])))
}

fn set_buttons(editor: Editor) -> Option<Vec<AnyView>> {
    let area = editor.area()?;
    Some(match open_set(editor)? {
        Tools::Cells => cell_tools(editor, &area),
        Tools::Lines(side) => line_tools(editor, side, area.lines(&editor.app.draft.read(), side)),
    })
}

fn chips(buttons: impl IntoIterator<Item = Button>) -> Vec<AnyView> {
    buttons.into_iter().map(|button| button.class("chip").into_part()).collect()
}

fn forbid_or_allow(editor: Editor, area: &Area) -> Option<Button> {
    let (app, draft) = (editor.app, editor.app.draft.read());
    let first = draft.spot_at(area.1, area.0.each_ref().map(|span| span.start));
    let Some(spot @ Spot::Cost(cell)) = first.filter(|_| area.size() == 1) else { return None };
    Some(if Literal::parse(&draft.text(spot)) == Ok(Literal::Forbidden) {
        button(t!(allow_route), move || app.edit(None, &|draft| draft.allow(cell)))
    } else {
        button(t!(forbid_route), move || app.edit(None, &|draft| draft.enter(spot, "M".to_owned())))
    })
}

fn cell_tools(editor: Editor, area: &Area) -> Vec<AnyView> {
    let (Area([rows, columns], _), awaits_corner) = (area.fillable(), editor.attention.selection.awaits_corner);
    let is_waiting = awaits_corner.get();
    let label = if is_waiting { t!(range_tap_corner) } else { t!(range_select) };
    let extend = button(label, move || awaits_corner.set(!is_waiting)).class("chip touch-only").pressed(is_waiting);
    let edits = [
        button(t!(range_copy), move || editor.copied(None, false)),
        button(t!(range_cut), move || editor.copied(None, true)),
        button(t!(range_paste), move || paste(editor)),
        button(t!(range_clear), move || editor.filled(Fill::With(String::new()))),
    ];
    let fills = [
        (rows.len() > 1).then(|| button(t!(range_fill_down), move || editor.filled(Fill::Down))),
        (columns.len() > 1).then(|| button(t!(range_fill_right), move || editor.filled(Fill::Right))),
    ];
    let (app, selected) = (editor.app, area.clone());
    let scale = button(t!(scale_offer), move || {
        let area = selected.clone();
        lazy::action!(app.notices, planner, |app: App, area: Area| planner::scale::offer(app, Some(area), || ()));
    });
    all![extend, chips(edits.into_iter().chain(fills.into_iter().flatten()).chain([scale]))]
}

fn paste(editor: Editor) {
    let (app, area) = (editor.app, untrack(|| editor.area()));
    transfer::read_clipboard(Rc::new(move |pasted| match area.clone().zip(pasted.filter(|text| !text.is_empty())) {
        Some((area, pasted)) => imports::paste(app, area, &pasted),
        None => app.notices.show(Topic::Done, Tone::Passing, || all![text(t!(range_not_pasted))]),
    }));
}

fn line_tools(editor: Editor, side: Side, lines: Range<usize>) -> Vec<AnyView> {
    let (draft, Range { start, end }) = (editor.app.draft.read(), lines);
    let (count, has_room) = (draft.count(side), draft.check_count(side, draft.count(side) + 1).is_ok());
    let [before, after, back, on] = match side {
        Side::Source => [t!(insert_above), t!(insert_below), t!(move_up), t!(move_down)],
        Side::Destination => [t!(insert_left), t!(insert_right), t!(move_left), t!(move_right)],
    };
    let removal = match end - start {
        1 => t!(remove_line, name = excerpt(&draft.line_name(side.line(start)))),
        count if side == Side::Source => t!(remove_rows, count = count),
        count => t!(remove_columns, count = count),
    };
    chips([
        button(before, move || insert(editor, side.line(start))).enabled(has_room),
        button(after, move || insert(editor, side.line(end))).enabled(has_room),
        button(back, move || shift(editor, side, start..end, -1)).enabled(start > 0),
        button(on, move || shift(editor, side, start..end, 1)).enabled(end < count),
        button(removal, move || remove(editor, side, start..end)).enabled(end - start < count),
    ])
}

/// The same place on another line of one side.
fn relocated(place: Slot, side: Side, index: impl Fn(usize) -> usize) -> Slot {
    let Some(line) = place.line(side).map(|line| side.line(index(line.index))) else { return place };
    match place {
        Slot::Route(cell) => Slot::Route(line.cell(cell.line(side.other()).index)),
        Slot::Name(_) => Slot::Name(line),
        Slot::Amount(_) => Slot::Amount(line),
        _ => Slot::Margin(line),
    }
}

/// The cursor goes to the new line's first cost, ready to type.
fn insert(editor: Editor, line: Line) {
    editor.app.edit(None, &|draft| drop(draft.insert(line)));
    editor.focus(Slot::Route(line.cell(0)));
}

/// The selection goes with its lines, so that the same button moves them further.
fn shift(editor: Editor, side: Side, lines: Range<usize>, change: isize) {
    let selection = editor.attention.selection;
    let follow = |place| relocated(place, side, |index| index.saturating_add_signed(change));
    let (cursor, extent) = (selection.cursor.get_untracked(), selection.extent.get_untracked());
    editor.app.edit(None, &|draft| draft.move_lines(side, lines.clone(), lines.start.saturating_add_signed(change)));
    if let Some(cursor) = cursor {
        editor.select(follow(cursor));
    }
    if let Extent::To(corner) = extent {
        selection.extent.set(Extent::To(follow(corner)));
    }
}

fn remove(editor: Editor, side: Side, lines: Range<usize>) {
    editor.app.edit(None, &|draft| draft.remove(side, lines.clone()));
    let last = editor.app.draft.read_untracked().count(side) - 1;
    if let Some(cursor) = editor.attention.selection.cursor.get_untracked() {
        editor.select(relocated(cursor, side, |_| lines.start.min(last)));
    }
}
