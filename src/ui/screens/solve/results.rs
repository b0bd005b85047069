//! Below the tableau: the plan written out, the checker's findings, the proof and the sensitivity figures.

use leptos::prelude::*;

use super::{Attention, sensitivity};
use crate::explain::{Frame, Run, Slot, result};
use crate::formats::document::Block;
use crate::jobs::FindRange;
use crate::problem::Table;
use crate::simplex::Optimum;
use crate::ui::app::App;
use crate::ui::kit::widgets::{Part, all, button, fold, group, live, paragraph, section, text};
use crate::ui::kit::{blocks, lazy, table};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::wording::names::route;
use crate::wording::t;

/// Writing out a longer plan would hold the page up, so it waits until its fold is opened.
const MOST_LISTED_LINES: usize = 4500;

pub(super) fn view(app: App, attention: Attention) -> AnyView {
    // Playing the steps of one plan changes nothing here, so only a new plan redraws it.
    let settled = Memo::new(move |_| app.scene().map(|(run, frame)| run.settled(frame)));
    let of_plan = move |title: String, open: bool, write: fn(&str, &Run, Frame) -> Vec<AnyView>| {
        fold(title.clone(), open, move || {
            let plan = app.run().zip(settled.get()).filter(|(run, frame)| run.total(*frame).is_some());
            plan.map_or_else(no_result, |(run, frame)| write(&title, &run, frame))
        })
    };
    let open_folds = Memo::new(move |before: Option<&usize>| {
        let open = app.table().map_or(before.copied().unwrap_or_default(), |table| open_folds(&table));
        if app.is_planned() { 0 } else { open }
    });
    let folds = live(move || {
        let open = open_folds.get();
        all![of_plan(t!(result_plan), open > 0, plan), of_plan(t!(result_checks), open > 1, constraints)]
    });
    let optimum = all![
        fold(t!(result_proof), false, move || lazy::view!(extras, |app: App| proof(app))),
        fold(t!(result_shadow_prices), false, move || lazy::view!(extras, |app: App| shadow_prices(app))),
        fold(t!(result_ranges), false, move || {
            lazy::view!(extras, |app: App, attention: Attention| cost_ranges(app, attention))
        }),
        live(move || range_offer(app, attention)),
    ];
    all![
        section("card", t!(result_title), all![group("columns", all![folds])]),
        section("card", t!(optimum_title), optimum)
    ]
    .into_part()
}

/// Counts the folds that start open: none, the plan's, or the constraints' too.
fn open_folds(table: &Table) -> usize {
    usize::from(table.rows() + table.columns() <= MOST_LISTED_LINES)
        + usize::from(result::fits_matrix(table) && !table.problem().is_assignment())
}

pub(super) fn no_result() -> Vec<AnyView> {
    all![paragraph("muted", t!(result_none))]
}

fn constraints(title: &str, run: &Run, frame: Frame) -> Vec<AnyView> {
    blocks::browsable(title, result::constraints(&run.table, &run.flows(frame)))
}

fn plan(title: &str, run: &Run, frame: Frame) -> Vec<AnyView> {
    let (table, flows) = (&*run.table, &run.flows(frame));
    let shipped =
        match (result::fits_matrix(table) && !table.problem().is_assignment()).then(|| result::matrix(table, flows)) {
            Some(Block::Table(rows)) => all![table::matrix(title.to_owned(), rows)],
            _ => blocks::browsable(title, vec![result::shipments(table, flows)]),
        };
    all![shipped, blocks::printed(run.sum(frame).into_iter().chain(result::remarks(table, flows)).collect())]
}

fn of_optimum(app: App, title: String, write: fn(&Run, &Optimum) -> Vec<Block>) -> AnyView {
    let written = app.run().and_then(|run| Some(write(&run, run.optimum()?)));
    written.map_or_else(no_result, |blocks| blocks::browsable(&title, blocks)).into_part()
}

fn proof(app: App) -> AnyView {
    of_optimum(app, t!(result_proof), proof_blocks)
}

fn shadow_prices(app: App) -> AnyView {
    of_optimum(app, t!(result_shadow_prices), |run, optimum| result::shadow_prices(&run.table, optimum))
}

fn cost_ranges(app: App, attention: Attention) -> AnyView {
    let listed = of_optimum(app, t!(result_ranges), |run, optimum| result::cost_ranges(&run.table, optimum));
    all![sensitivity::shortcut(app, attention), listed].into_part()
}

fn proof_blocks(run: &Run, optimum: &Optimum) -> Vec<Block> {
    let mut blocks = vec![result::shipments(&run.table, optimum.flows())];
    blocks.extend(result::proof(&run.table, optimum));
    blocks.extend(run.any_conclusion().map(|ending| Block::Text(result::uniqueness(&run.table, ending))));
    blocks
}

/// Where there are too many routes to list, a worker finds the selected one's range.
fn range_offer(app: App, attention: Attention) -> Option<AnyView> {
    let (run, Some(Slot::Route(cell))) = (app.run()?, attention.selected.get()) else { return None };
    let table = &run.table;
    if result::lists_ranges(table) || table.is_dummy(cell) || !table.allows(cell) || run.optimum().is_none() {
        return None;
    }
    let ask = button(t!(range_ask, route = route(table, cell)), move || {
        let Some(optimum) = run.optimum().cloned() else { return };
        app.tasks.start(Task::Range, FindRange(app.table_draft(), optimum, cell), None, move |sentence, _| {
            app.notices.show(Topic::Done, Tone::Floating, move || all![sentence.clone().map(text)]);
        });
    });
    Some(ask.into_part())
}
