//! Two methods side by side, moved by one player.

use std::sync::Arc;

use leptos::prelude::*;

use super::Compare;
use crate::explain::{Board, Frame, Run, Shape, Slot, Window, drawing};
use crate::lab::compare::parting_step;
use crate::lab::wording;
use crate::notation;
use crate::ui::kit::grid::Tableau;
use crate::ui::kit::widgets::{all, button, group, landmark, live, paragraph, section, select, slider, span, text};
use crate::ui::kit::{grid, icons};
use crate::wording::t;

/// Where the two runs stand. Places count shipments, so 0 is the empty table.
#[derive(Clone, Copy)]
struct Timeline {
    place: usize,
    /// The finished plans, one place after the longer run's last shipment.
    last: usize,
    parting: Option<usize>,
}

/// Gives `None` until both runs have a plan.
fn timeline(compare: Compare) -> Option<Timeline> {
    let trials = compare.trials.read();
    let (first, second) = (trials.run(0)?, trials.run(1)?);
    let last = first.steps().len().max(second.steps().len()) + 1;
    let parting = parting_step(first.steps(), second.steps()).map(|step| step + 1);
    Some(Timeline { place: compare.step.get().or(parting).unwrap_or(last).min(last), last, parting })
}

fn seek(compare: Compare, place: Option<usize>) {
    compare.clock.stop();
    compare.step.set(place);
}

fn play_from(compare: Compare, place: usize) {
    seek(compare, Some(place));
    let goes_on = move || timeline(compare).is_some_and(|line| place < line.last);
    if untrack(goes_on) {
        compare.clock.start();
        compare.clock.after_frame(move || play_from(compare, place + 1));
    }
}

pub(super) fn view(compare: Compare) -> AnyView {
    on_cleanup(move || compare.clock.stop());
    let controls = live(move || timeline(compare).map(|timeline| controls(compare, timeline)));
    let verdict = live(move || {
        timeline(compare).map(|Timeline { place, parting, .. }| match parting {
            None => paragraph("muted", t!(pair_same)),
            Some(step) if step == place => paragraph("banner warning parting", t!(pair_part_here, step = step)),
            Some(step) => paragraph("banner", t!(pair_part_at, step = step)),
        })
    });
    let halves = all![Half { compare, side: 0 }.view(), Half { compare, side: 1 }.view()];
    let player = landmark("group", t!(player_label), "row pair-player", all![controls]);
    let verdict = landmark("status", String::new(), "", all![verdict]);
    section("card pair", t!(pair_title), all![player, verdict, group("columns", halves)])
}

fn controls(compare: Compare, Timeline { place, last, parting }: Timeline) -> Vec<AnyView> {
    let go = move |label, place| button(label, move || seek(compare, Some(place)));
    let play = match compare.clock.is_playing() {
        true => go(t!(pause), place).icon(icons::PAUSE),
        false => {
            let next = if place == last || compare.step.get().is_none() { 1 } else { place + 1 };
            button(t!(play), move || play_from(compare, next)).icon(icons::PLAY)
        }
    };
    all![
        go(t!(previous_step), place.saturating_sub(1)).only_icon(icons::BACK).enabled(place > 0),
        play.class("primary"),
        go(t!(next_step), place + 1).only_icon(icons::NEXT).enabled(place < last),
        slider(t!(step_label), place, last, move |place| seek(compare, Some(place))),
        span("muted", format!("{place}/{last}")),
        parting.map(|step| go(t!(pair_go_to_parting), step).class("chip").pressed(step == place)),
    ]
}

#[derive(Clone, Copy)]
struct Half {
    compare: Compare,
    side: usize,
}

impl Half {
    fn scene(self) -> Option<(Run, Frame)> {
        let run = self.compare.trials.read().run(self.side)?;
        // A grid may be redrawn for a new problem before the old results have been dropped.
        if !Arc::ptr_eq(&run.table, &self.compare.app.table()?) {
            return None;
        }
        let frame = run.frame(timeline(self.compare).map(|timeline| timeline.place));
        Some((run, frame))
    }

    fn view(self) -> AnyView {
        let Self { compare, side } = self;
        let label = move || if side == 0 { t!(pair_first) } else { t!(pair_second) };
        let choice = live(move || {
            let trials = compare.trials.read();
            select("bare method", label(), wording::labels(&trials.rules), trials.pair[side], move |place| {
                compare.trials.write().pair[side] = place;
                seek(compare, None);
            })
        });
        let account = live(move || match self.scene() {
            Some((run, frame)) => all![
                text(run.explanation(frame).headline()),
                run.total(frame).map(|total| paragraph("muted", t!(pair_total, total = notation::big_m(&total)))),
            ],
            None => all![paragraph("muted", t!(pair_no_plan))],
        });
        group("stack", all![choice, grid::view(t!(pair_tableau, side = label()), Arc::new(self)), account])
    }
}

impl Tableau for Half {
    fn shape(&self) -> Shape {
        let has_margins = self.scene().is_some_and(|(run, _)| run.has_margins());
        let app = self.compare.app;
        app.with_table_draft(|draft| Shape::new(draft, app.table().as_deref(), has_margins))
    }

    fn board(&self, shape: Shape, window: Window) -> Board {
        let app = self.compare.app;
        let mut board = app.with_table_draft(|draft| Board::new(draft, app.table().as_deref(), shape, window));
        self.scene().inspect(|(run, frame)| run.paint(*frame, &mut board));
        board
    }

    fn spotlight(&self) -> Option<Slot> {
        let (run, Frame::Ship(step)) = self.scene()? else { return None };
        Some(Slot::Route(run.steps()[step].cell))
    }

    fn overview(&self) -> Option<String> {
        self.scene().map(|(run, frame)| drawing::overview(&run.table, &run.flows(frame)))
    }
}
