//! The work as an editable tableau, with the frame on screen painted over it, and what is wrong with it.

use leptos::prelude::*;

use super::{Attention, explanation};
use crate::explain::{Board, Frame, Look, Shape, Slot, Stage, Window, drawing};
use crate::formats::rounding;
use crate::problem::{Fault, Literal, NumberFault, Problem, Spot};
use crate::ui::app::{App, imports};
use crate::ui::kit::grid::{self, Input, Tableau};
use crate::ui::kit::widgets::{all, button, group, landmark, live, tagged, text};
use crate::wording::{faults, t};

const MOST_LISTED_FAULTS: usize = 3;

pub(super) struct Editor {
    pub(super) app: App,
    pub(super) attention: Attention,
}

impl Tableau for Editor {
    fn shape(&self) -> Shape {
        let run = self.app.run();
        let shape = Shape::new(&self.app.draft.read(), run.as_ref().map(|run| &*run.table), true);
        // A table that is drawn whole always has room for margins, so that no method's coming or going moves it.
        Shape { has_margins: !grid::is_windowed(shape) || run.is_some_and(|run| run.has_margins()), ..shape }
    }

    fn board(&self, shape: Shape, window: Window) -> Board {
        let scene = self.app.scene();
        let mut board = Board::new(&self.app.draft.read(), scene.as_ref().map(|(run, _)| &*run.table), shape, window);
        scene.iter().for_each(|(run, frame)| run.paint(*frame, &mut board));
        if self.attention.shows_ranges.get() && super::sensitivity::is_offered(self.app) {
            scene.iter().for_each(|(run, _)| run.paint_ranges(&mut board));
        }
        self.app.outcome.read().faults.iter().for_each(|fault| board.mark(fault.spot.into(), Look::Fault));
        board
    }

    fn spotlight(&self) -> Option<Slot> {
        match self.app.scene() {
            Some((run, Frame::Ship(step))) => Some(Slot::Route(run.steps()[step].cell)),
            Some((run, Frame::Pivot(round, Stage::Entering))) => Some(Slot::Route(run.pivot(round)?.entering())),
            Some(_) => None,
            None => Some(self.app.outcome.read().faults.first()?.spot.into()),
        }
    }

    fn is_playing(&self) -> bool {
        self.app.clock.is_playing()
    }

    fn overview(&self) -> Option<String> {
        self.app.scene().map(|(run, frame)| drawing::overview(&run.table, &run.flows(frame)))
    }

    fn input(&self, place: Slot) -> Option<(Input, String)> {
        let draft = self.app.draft.read();
        place.spot().filter(|&spot| draft.contains(spot)).map(|spot| (Input::Given, faults::spot(&draft, spot)))
    }

    fn keyboard(&self) -> &'static str {
        if self.attention.full_keyboard.get() { "text" } else { "decimal" }
    }

    fn typed(&self, place: Slot, text: &str) {
        place.spot().into_iter().for_each(|spot| self.app.type_in(spot, text));
    }

    fn pasted(&self, place: Slot, text: &str) -> bool {
        let Some(spot) = place.spot() else { return false };
        let is_formatted_number = text.contains(|sign: char| sign.is_ascii_digit()) && Literal::parse(text).is_err();
        let needs_reader = !matches!(spot, Spot::Name(_)) && (is_formatted_number || text.trim().contains([' ', ';']));
        let is_block = needs_reader || text.trim().contains(['\t', '\n', '\r']) || text.contains("\"costs\"");
        if is_block {
            imports::paste(self.app, spot, text);
        }
        is_block
    }

    fn reverted(&self, place: Slot) -> bool {
        let is_typing = place.spot().is_some_and(|spot| self.app.history.read_untracked().is_typing_at(spot));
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

fn fault_line(app: App, fault: &Fault) -> AnyView {
    let spot = fault.spot;
    let may_forbid = matches!((spot, fault.kind), (Spot::Cost(_), NumberFault::TooLarge));
    let forbid = may_forbid.then(|| button(t!(forbid_route), move || app.type_in(spot, "M")));
    group("row", all![text(faults::cell(&app.draft.read(), fault)), forbid])
}

fn noise_offer(app: App, problem: &Problem) -> Option<AnyView> {
    let edits: Vec<(Spot, String)> = rounding::noise(problem).collect();
    let (spot, rounded) = edits.first().filter(|(spot, _)| app.draft.read().contains(*spot))?;
    let offer = t!(noise_offer, count = edits.len(), text = app.draft.read().text(*spot), rounded = rounded);
    let round = button(t!(noise_round), move || {
        app.edit(None, &|draft| edits.iter().for_each(|(spot, rounded)| draft.set_text(*spot, rounded.clone())));
    });
    Some(group("banner warning", all![group("row", all![text(offer), round])]))
}

/// Each fault with its mend, or a doubt about a point, or an offer to mend what floats left in the figures.
pub(super) fn faults(app: App) -> AnyView {
    let content = live(move || {
        let outcome = app.outcome.read();
        if outcome.faults.is_empty() {
            if let Some(typed) = app.draft.read().doubtful_point() {
                let (whole, decimal) = (typed.replace('.', ""), Literal::parse(typed).ok()?.number()?);
                let doubt = t!(point_doubt, text = typed, decimal = decimal, whole = whole);
                return Some(group("banner warning", all![text(doubt)]));
            }
            if let Some(offer) = noise_offer(app, outcome.run.as_ref()?.table.problem()) {
                return Some(offer);
            }
            outcome.run.as_ref()?.table.dummy()?;
            let (spot, mended) = rounding::absorbed(&app.draft.read())?;
            let offer = t!(rounding_offer, place = faults::spot(&app.draft.read(), spot), amount = mended);
            let absorb =
                button(t!(rounding_absorb), move || app.edit(None, &|draft| draft.set_text(spot, mended.clone())));
            return Some(group("banner warning", all![group("row", all![text(offer), absorb])]));
        }
        let mut lines: Vec<AnyView> =
            outcome.faults.iter().take(MOST_LISTED_FAULTS).map(|f| fault_line(app, f)).collect();
        let more = outcome.faults.len().saturating_sub(MOST_LISTED_FAULTS);
        lines.extend((more > 0).then(|| text(t!(faults_more, count = more))));
        Some(group("banner error", all![tagged(Some("problem-error"), None, lines)]))
    });
    landmark("status", String::new(), "", all![content])
}
