//! The saved scenarios in one table beside the plan as it stands, each measured from the baseline.

use std::sync::Arc;

use leptos::prelude::*;

use super::state::Planner;
use super::{change, figure, while_shown};
use crate::formats::document::{Block, Document, Section};
use crate::jobs::{Format, Tabulate};
use crate::planning::Answer;
use crate::planning::sheets::money_headings;
use crate::problem::{Number, Scenario};
use crate::ui::app::{cards, csv_style, exports};
use crate::ui::kit::widgets::{Part, all, button, buttons, group, live, section, span};
use crate::ui::kit::{icons, table};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::{excerpt, t};

/// A row of the table: a saved scenario with its position, or else the plan as it stands.
struct Row {
    name: String,
    saved: Option<(usize, Scenario)>,
    /// `None` while it is being solved, and `Some(None)` if it has no optimum.
    answer: Option<Option<Arc<Answer>>>,
}

pub(super) fn view(planner: Planner) -> AnyView {
    let card = move || {
        let export = live(move || {
            let is_whole = rows(planner).iter().all(|row| row.answer.is_some());
            let is_stopped = !is_whole && !planner.app.tasks.is_running(Task::Scenario);
            let resume = is_stopped.then(|| button(t!(solve_again), move || untrack(|| planner.follow_scenarios())));
            buttons(
                [button(t!(scenario_export), move || export(planner)).icon(icons::DOWNLOAD).enabled(is_whole)]
                    .into_iter()
                    .chain(resume),
            )
        });
        section(
            "card scenarios",
            t!(scenarios_title),
            all![live(move || comparison(planner)), export, change::details(planner)],
        )
    };
    while_shown(move || !planner.app.draft.read().scenarios.is_empty(), card)
}

fn rows(planner: Planner) -> Vec<Row> {
    let saved = |(at, scenario): (usize, Scenario)| Row {
        name: scenario.name.clone(),
        answer: planner.solution(&scenario.draft),
        saved: Some((at, scenario)),
    };
    let is_solving = planner.app.tasks.is_running(Task::Optimum);
    let now = Row { name: t!(scenario_now), saved: None, answer: (!is_solving).then(|| planner.current()) };
    planner.app.draft.read().scenarios.iter().cloned().enumerate().map(saved).chain([now]).collect()
}

fn titles(planner: Planner) -> Vec<String> {
    let [total, per_unit] = money_headings(planner.app.draft.read().objective);
    vec![t!(scenario_column), total, t!(change_column), per_unit, t!(column_unmet), t!(scenario_moved)]
}

/// The figures under the titles after the first. Those that compare need a baseline.
fn figures(planner: Planner, answer: &Arc<Answer>) -> [Option<Number>; 5] {
    let (change, totals) = (planner.change(answer), &answer.summary.totals);
    let (rise, moved) = change.map(|change| (change.total.clone(), Number::from(change.moved.len() as i64))).unzip();
    [Some(totals.total.clone()), rise, totals.per_unit(), Some(totals.unmet.clone()), moved]
}

fn comparison(planner: Planner) -> AnyView {
    let none = || span("muted", "—".to_owned());
    let draw = |row: Row| {
        let mut cells = vec![span("names", row.name)];
        match &row.answer {
            Some(Some(answer)) => {
                let [total, rise, per_unit, unmet, moved] = figures(planner, answer);
                let count =
                    |class, value: Option<Number>| value.map(|value| figure(class, planner.amount(&value), &value));
                let [total, per_unit] = [total, per_unit].map(|sum| sum.map(|sum| planner.money(&sum)));
                let unmet = count("unmet", unmet.filter(|unmet| !unmet.is_zero()));
                let shown = [total, rise.map(|rise| planner.money_change(&rise)), per_unit, unmet, count("sum", moved)];
                cells.extend(shown.map(|cell| cell.unwrap_or_else(none)));
            }
            Some(None) => cells.push(span("unmet", t!(scenario_no_plan))),
            None => cells.push(span("muted", "…".to_owned())),
        }
        cells.resize_with(titles(planner).len(), none);
        cells.push(row.saved.map(|(at, scenario)| actions(planner, at, scenario)).into_part());
        cells
    };
    let head = titles(planner).into_iter().map(|title| span("", title)).chain([span("unseen", t!(scenario_actions))]);
    let all_rows = [head.collect()].into_iter().chain(rows(planner).into_iter().map(draw)).collect();
    table::scrolling(t!(scenarios_title), table::with_headers("records", all_rows))
}

fn actions(planner: Planner, at: usize, scenario: Scenario) -> AnyView {
    let (app, name) = (planner.app, excerpt(&scenario.name));
    let open = move || app.edit(None, &|draft| draft.take_figures(scenario.draft.alone()));
    let pin = move || app.edit_scenarios(&|draft| draft.set_baseline(at));
    let remove = move || app.edit_scenarios(&|draft| drop(draft.scenarios.remove(at)));
    group(
        "row actions",
        all![
            button(t!(open), open).class("chip").name(t!(scenario_open, name = name)),
            button(t!(baseline_name), pin)
                .class("chip")
                .name(t!(scenario_pin, name = name))
                .pressed(scenario.is_baseline),
            button(t!(scenario_delete, name = name), remove).only_icon(icons::CLOSE),
        ],
    )
}

/// The file has the exact figures, but for the cost of a unit, which is a quotient.
fn export(planner: Planner) {
    const UNIT_DECIMALS: u32 = 6;
    let app = planner.app;
    let record = |row: Row| {
        let Some(answer) = row.answer.flatten() else { return vec![row.name, t!(scenario_no_plan)] };
        let [total, rise, per_unit, unmet, moved] = figures(planner, &answer);
        let figures = [total, rise, per_unit.map(|cost| cost.rounded(UNIT_DECIMALS)), unmet, moved];
        [row.name].into_iter().chain(figures.map(|figure| figure.map(|n| n.to_string()).unwrap_or_default())).collect()
    };
    let records = untrack(|| [titles(planner)].into_iter().chain(rows(planner).into_iter().map(record)).collect());
    let title = format!("{} {}", cards::title(&app.work()), t!(scenarios_title).to_ascii_lowercase());
    let document =
        Document { title: title.clone(), sections: vec![Section::new(String::new(), vec![Block::Table(records)])] };
    app.tasks.start(
        Task::Write,
        Tabulate(document, Format::PlanCsv, csv_style::current()),
        None,
        move |outcome, file| match outcome {
            Ok(()) => drop(transfer::download(file, &title, "csv")),
            Err(reason) => exports::refuse(app, reason),
        },
    );
}
