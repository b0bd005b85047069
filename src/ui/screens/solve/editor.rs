//! The work as an editable tableau, with the frame on screen painted over it.

use leptos::prelude::*;
use web_sys::DataTransfer;

use super::{Attention, explanation};
use crate::explain::{Board, Frame, Look, Run, Shape, Slot, Stage, Window, drawing};
use crate::problem::{Area, Fill, Literal, NumberFault, RouteField, Side, Spot};
use crate::setup::Method;
use crate::ui::app::{App, Extra, copying, imports};
use crate::ui::kit::grid::{self, Extent, Input, Selection, Tableau};
use crate::wording::faults;

#[derive(Clone, Copy)]
pub(super) struct Editor {
    pub(super) app: App,
    pub(super) attention: Attention,
}

impl Editor {
    /// The selection less what is computed: a dummy line and the margins.
    pub(super) fn area(self) -> Option<Area> {
        let shape = self.shape();
        let span = self.attention.selection.span(shape)?;
        let area = Area(
            Side::BOTH.map(|side| {
                let (lines, with_dummy) = (self.app.draft.read().count(side), shape.counts[side as usize]);
                let edge = |at: usize| if at > with_dummy + 1 { lines + 2 } else { at.min(lines + 1) };
                edge(span[side as usize].start)..edge(span[side as usize].end)
            }),
            self.layer(),
        );
        (area.size() > 0).then_some(area)
    }

    /// The routes' figure that the cells take, which is the cost unless a bound is on show and chosen.
    pub(super) fn layer(self) -> RouteField {
        let layer = self.attention.layer.get();
        if layer == RouteField::Cost || self.app.shows(Extra::Route(layer)) { layer } else { RouteField::Cost }
    }

    fn spot(self, place: Slot) -> Option<Spot> {
        let draft = self.app.draft.read();
        match place.spot().filter(|&spot| draft.contains(spot))? {
            Spot::Cost(cell) => Some(draft.cell_spot(self.layer(), cell)),
            spot => Some(spot),
        }
    }

    pub(super) fn focus_spot(self, spot: Spot) {
        self.attention.layer.set(if let Spot::Route(field, _) = spot { field } else { RouteField::Cost });
        let place = Slot::of(&self.app.draft.read_untracked(), spot);
        self.focus(place);
    }

    /// An assignment shows its amounts of 1 only to a transportation method.
    fn hides_amounts(self) -> bool {
        let has_other_run =
            |run: Run| run.setup.method != Method::Hungarian || run.lesson().is_none() && run.conclusion().is_some();
        self.app.draft.read().is_assignment() && !self.app.run().is_some_and(has_other_run)
    }

    /// The table with the frame on screen.
    pub(super) fn painted(self, shape: Shape, window: Window) -> Board {
        let scene = self.app.scene();
        let mut board = self.app.with_table_draft(|draft| match scene.as_ref().and_then(|(run, _)| run.lesson()) {
            Some(lesson) => lesson.board(draft, window),
            None => Board::new(draft, scene.as_ref().map(|(run, _)| &*run.table), shape, window),
        });
        if self.hides_amounts() {
            board.clear_amounts();
        }
        scene.iter().for_each(|(run, frame)| run.paint(*frame, &mut board));
        if self.attention.shows_ranges.get() && super::sensitivity::is_offered(self.app) {
            scene.iter().for_each(|(run, _)| run.paint_ranges(&mut board));
        }
        board
    }

    /// Puts the bounds where the costs are typed, and each cost beside its bound.
    fn show_layer(self, board: &mut Board) {
        let (draft, layer) = (self.app.draft.read(), self.layer());
        for tile in board.tiles().filter(|_| layer != RouteField::Cost) {
            if let Some(Spot::Cost(cell)) = tile.spot {
                let spot = draft.cell_spot(layer, cell);
                tile.converted = std::mem::replace(&mut tile.given, draft.text(spot));
                tile.spot = Some(spot);
                tile.looks.push(Look::Bound);
            }
        }
    }

    /// Selects one place, and leaves the focus where it is.
    pub(super) fn select(self, place: Slot) {
        self.attention.selection.move_to(place);
        self.selected(place);
    }

    pub(super) fn focus(self, place: Slot) {
        self.select(place);
        self.attention.selection.focus_asked.notify();
    }

    fn mark_faults(self, board: &mut Board) {
        let found = &self.app.outcome.read().faults;
        if found.is_empty() {
            return;
        }
        for fault in found.first_mistakes() {
            board.mark(Slot::of(&self.app.draft.read(), fault.spot), Look::Fault);
        }
        // Only the first faults are listed, so each text in sight is read again.
        for tile in board.tiles() {
            let fault = match tile.spot {
                Some(Spot::Cost(_)) => Literal::parse(&tile.given).err(),
                Some(Spot::Amount(_)) => Literal::parse_amount(&tile.given).err(),
                _ => None,
            };
            if fault == Some(NumberFault::Empty) {
                tile.looks.push(Look::Blank);
            } else if fault.is_some() {
                tile.looks.push(Look::Fault);
            }
        }
    }

    /// Marks a range, or the cursor while buttons that act on it are open and may hold the focus.
    fn mark_selection(self, board: &mut Board) {
        let Attention { selection, tools, .. } = self.attention;
        if selection.extent.get() == Extent::Cursor && tools.get().is_none() {
            return;
        }
        let Some([rows, columns]) = selection.span(board.shape) else { return };
        for tile in board.tiles().filter(|tile| rows.contains(&tile.position[0]) && columns.contains(&tile.position[1]))
        {
            tile.looks.push(Look::Selected);
        }
    }
}

impl Tableau for Editor {
    fn shape(&self) -> Shape {
        let run = self.app.run();
        if let Some(lesson) = run.as_ref().and_then(Run::lesson) {
            return lesson.shape();
        }
        if self.hides_amounts() {
            return Shape::new(&self.app.draft.read(), None, false);
        }
        let shape = self.app.with_table_draft(|draft| Shape::new(draft, run.as_ref().map(|run| &*run.table), true));
        // A table that is drawn whole always has room for margins, so that no method's coming or going moves it.
        Shape { has_margins: !grid::is_windowed(shape) || run.is_some_and(|run| run.has_margins()), ..shape }
    }

    fn board(&self, shape: Shape, window: Window) -> Board {
        let mut board = self.painted(shape, window);
        if let Some(network) = self.app.network() {
            board.show_bounded(&network.problem, network.exact.as_ref().map(|exact| &exact.verdict));
        }
        self.show_layer(&mut board);
        self.mark_faults(&mut board);
        self.mark_selection(&mut board);
        board
    }

    fn spotlight(&self) -> Option<Slot> {
        match self.app.scene() {
            Some((run, Frame::Ship(step))) => Some(Slot::Route(run.steps()[step].cell)),
            Some((run, Frame::Pivot(round, Stage::Entering))) => Some(Slot::Route(run.pivot(round)?.entering())),
            Some(_) => None,
            None => {
                Some(Slot::of(&self.app.draft.read(), self.app.outcome.read().faults.first_mistakes().next()?.spot))
            }
        }
    }

    fn is_playing(&self) -> bool {
        self.app.clock.is_playing()
    }

    fn overview(&self) -> Option<String> {
        self.app.scene().map(|(run, frame)| drawing::overview(&run.table, &run.flows(frame)))
    }

    fn input(&self, place: Slot) -> Option<(Input, String)> {
        self.spot(place).map(|spot| (Input::Given, faults::spot(&self.app.draft.read(), spot)))
    }

    fn keyboard(&self) -> &'static str {
        if self.attention.full_keyboard.get() { "text" } else { "decimal" }
    }

    fn typed(&self, place: Slot, text: &str) {
        untrack(|| self.spot(place)).into_iter().for_each(|spot| self.app.type_in(spot, text));
    }

    fn pasted(&self, place: Slot, text: &str) -> bool {
        let Some(area) = untrack(|| self.area()).filter(|_| !text.is_empty()) else { return false };
        let is_formatted_number = text.contains(|sign: char| sign.is_ascii_digit()) && Literal::parse(text).is_err();
        let needs_reader = !matches!(place, Slot::Name(_)) && (is_formatted_number || text.trim().contains([' ', ';']));
        let is_block = needs_reader || text.trim().contains(['\t', '\n', '\r']) || text.contains("\"costs\"");
        let is_taken = is_block || area.size() > 1;
        if is_taken {
            imports::paste(self.app, area, text);
        }
        is_taken
    }

    fn selection(&self) -> Option<Selection> {
        Some(self.attention.selection)
    }

    fn filled(&self, fill: Fill) {
        let Some(area) = untrack(|| self.area()) else { return };
        // A text that was typed to fill the range with is undone with the fill.
        if let Some(cursor) = self
            .attention
            .selection
            .cursor
            .get_untracked()
            .filter(|_| matches!(&fill, Fill::With(text) if !text.is_empty()))
        {
            self.reverted(cursor);
        }
        self.app.edit(None, &|draft| draft.fill(&area, &fill));
    }

    fn copied(&self, clipboard: Option<DataTransfer>, cuts: bool) {
        if let Some(area) = untrack(|| self.area()) {
            copying::cells(self.app, area, cuts, clipboard);
        }
    }

    fn reverted(&self, place: Slot) -> bool {
        let is_typing =
            untrack(|| self.spot(place)).is_some_and(|spot| self.app.history.read_untracked().is_typing_at(spot));
        if is_typing {
            self.app.undo();
        }
        is_typing
    }

    fn selected(&self, place: Slot) {
        if self.attention.selected.get_untracked() != Some(place) {
            self.app.history.write().stop_typing();
            self.attention.selected.set(Some(place));
        }
        self.attention.pointed.set(None);
    }

    fn picked(&self, place: Slot) {
        explanation::take_if_tied(self.app, place);
    }

    fn pointed(&self, place: Option<Slot>) {
        if self.attention.pointed.get_untracked() != place {
            self.attention.pointed.set(place);
        }
    }
}
