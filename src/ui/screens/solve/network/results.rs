//! Below a network or a table with bounds: its plan, and the reports that a worker writes on its optimum.

use leptos::prelude::*;

use super::super::Attention;
use super::super::results::no_result;
use crate::explain::Slot;
use crate::explain::network::{Report, lists_ranges, shipments};
use crate::formats::document::Block;
use crate::jobs::{FindRouteRange, WriteReport};
use crate::problem::Side;
use crate::solve;
use crate::ui::app::App;
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{Button, Part, all, button, fold, live, paragraph, section, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::wording::names::route_name;
use crate::wording::t;

pub(in super::super) fn view(app: App, attention: Attention) -> AnyView {
    // Writing out a long plan would hold the page up, so it waits until its fold is opened.
    let is_small = !untrack(|| solve::is_for_planner(&app.draft.read()));
    let plan = fold(t!(result_plan), is_small, move || {
        let listed = app.network().and_then(|network| Some(shipments(&network.problem, network.optimum()?.plan())));
        listed.map_or_else(no_result, |listed| blocks::browsable(&t!(result_plan), vec![listed]))
    });
    let selected_range = live(move || {
        let (network, Some(Slot::Route(cell))) = (app.network()?, attention.selected.get()) else { return None };
        let (problem, is_inside) = (&network.problem, |side| cell.line(side).index < network.problem.count(side));
        let route = Side::BOTH.into_iter().all(is_inside).then(|| problem.route(cell))?;
        range_offer(app, route, t!(range_ask, route = route_name(problem, route)))
    });
    let about = [Report::Proof, Report::ShadowPrices, Report::Ranges].map(|topic| report(app, topic));
    all![
        section("card", t!(result_title), all![plan, report(app, Report::Constraints)]),
        section("card", t!(optimum_title), all![Vec::from(about), selected_range]),
    ]
    .into_part()
}

/// A fold that asks for its report whenever it is open and the optimum is new.
fn report(app: App, topic: Report) -> AnyView {
    fold(topic.title(), false, move || {
        let written: RwSignal<Option<Vec<Block>>> = RwSignal::new(None);
        let Some(optimum) = app.network().and_then(|network| network.optimum().cloned()) else { return no_result() };
        Effect::new(move || {
            let job = WriteReport(app.draft.get_untracked(), optimum.clone(), topic);
            untrack(|| app.tasks.start(Task::Explain(topic), job, None, move |blocks, _| _ = written.try_set(blocks)));
        });
        all![live(move || match written.get() {
            Some(blocks) => blocks::browsable(&topic.title(), blocks),
            None => all![paragraph("muted", t!(task_computing))],
        })]
    })
}

/// Where there are too many routes to list their ranges, a worker finds one route's.
pub(super) fn range_offer(app: App, route: usize, label: String) -> Option<Button> {
    let network = app.network().filter(|network| !lists_ranges(&network.problem) && network.optimum().is_some())?;
    network.problem.outlay(route)?;
    let ask = move || {
        let Some(optimum) = network.optimum().cloned() else { return };
        app.tasks.start(
            Task::Range,
            FindRouteRange(app.draft.get_untracked(), optimum, route),
            None,
            move |sentence, _| {
                app.notices.show(Topic::Done, Tone::Floating, move || all![sentence.clone().map(text)]);
            },
        );
    };
    Some(button(label, ask).class("chip"))
}
