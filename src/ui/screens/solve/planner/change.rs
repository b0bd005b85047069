//! What has changed since the baseline: the total, the sources that ship more or less, and the customers who moved.

use leptos::prelude::*;

use super::state::Planner;
use super::{figure, while_shown};
use crate::notation;
use crate::planning::change::{Change, Pair};
use crate::planning::money::{percent, signed};
use crate::planning::sheets::partners;
use crate::planning::{Answer, PlaceSummary};
use crate::problem::Number;
use crate::ui::kit::table::{self, PAGE_SIZE, Query, Records, SortKey};
use crate::ui::kit::widgets::{all, fold, group, live, paragraph, span, text};
use crate::ui::services::tasks::Task;
use crate::wording::names::place_names;
use crate::wording::t;

/// The few lines that stand beside the headline.
pub(super) fn summary(planner: Planner) -> AnyView {
    let app = planner.app;
    live(move || {
        let name = app.draft.read().baseline()?.name.clone();
        let (baseline, plan) = (app.baseline.get()?, app.answer()?);
        let change = planner.change(&plan)?;
        let title = paragraph("muted", t!(change_since, name = name));
        Some(group("stack change of-answer", all![title, sentences(planner, &change, &baseline, &plan)]))
    })
}

/// The same news in one line, which stays at the top of the screen over the lists and the table.
pub(super) fn ticker(planner: Planner) -> AnyView {
    let app = planner.app;
    let line = live(move || {
        let Some(plan) = planner.current() else {
            let is_solving = app.tasks.is_running(Task::Optimum);
            return all![if is_solving {
                span("muted", "…".to_owned())
            } else {
                span("unmet", t!(scenario_no_plan))
            }];
        };
        let (totals, baseline) = (&plan.summary.totals, app.baseline.get());
        all![
            span("muted", plan.summary.total_title()),
            planner.money(&totals.total),
            baseline.map(|baseline| group(
                "rise",
                all![planner.money_change(&(&totals.total - &baseline.summary.totals.total))]
            )),
            (totals.short_count > 0)
                .then(|| span("unmet", format!("{} {}", t!(column_unmet), planner.amount(&totals.unmet)))),
        ]
    });
    view! { <div class="ticker" aria-hidden="true" hidden=move || app.baseline.read().is_none()>{line}</div> }
        .into_any()
}

fn sentences(planner: Planner, change: &Change, baseline: &Answer, plan: &Answer) -> Vec<AnyView> {
    if change.total.is_zero() && change.unmet.is_zero() && change.moved.is_empty() && change.shifted.is_empty() {
        return all![planner.is_current().then(|| text(t!(change_none)))];
    }
    let share =
        percent(&change.total, &baseline.summary.totals.total).map(|share| signed(&share, notation::exact(&share)));
    let total = all![
        group("value", all![planner.money_change(&change.total)]),
        share.map(|share| span("muted", t!(change_percent, percent = share)))
    ];
    let amount = planner.amount(&change.unmet.abs());
    let unmet = if change.unmet.is_negative() {
        t!(change_less_unmet, amount = amount)
    } else {
        t!(change_more_unmet, amount = amount)
    };
    let names = |places: &[usize]| (!places.is_empty()).then(|| place_names(&plan.problem, places));
    all![
        group("figure row", total),
        (!change.unmet.is_zero()).then(|| paragraph("unmet", unmet)),
        text(t!(change_moved, count = change.moved.len())),
        names(&change.filled).map(|names| text(t!(change_filled, names = names))),
        names(&change.emptied).map(|names| text(t!(change_emptied, names = names))),
    ]
}

type Draw = fn(Planner, &Change, [&Answer; 2], RwSignal<Query>) -> Vec<AnyView>;

/// The two lists behind those lines.
pub(super) fn details(planner: Planner) -> AnyView {
    let app = planner.app;
    let list = move |title: String, draw: Draw| {
        let query = RwSignal::default();
        let page = move || {
            let (baseline, plan) = (app.baseline.get()?, app.answer()?);
            Some(draw(planner, &*planner.change(&plan)?, [&baseline, &plan], query))
        };
        fold(title, false, move || group("stack", all![live(move || table::search(query)), live(page)]))
    };
    let both =
        move || group("of-answer", all![list(t!(change_moved_title), moved), list(t!(change_shifted_title), shifted)]);
    while_shown(move || app.baseline.read().is_some(), both)
}

fn moved(planner: Planner, change: &Change, [baseline, plan]: [&Answer; 2], query: RwSignal<Query>) -> Vec<AnyView> {
    let moved = &change.moved;
    let servers = |answer: &Answer, own: &PlaceSummary| partners(&answer.problem, own, &|sent| planner.amount(sent));
    let texts: Vec<[String; 3]> = moved
        .iter()
        .map(|pair| {
            [
                plan.problem.place_name(pair.after.place).to_owned(),
                servers(baseline, &pair.before),
                servers(plan, &pair.after),
            ]
        })
        .collect();
    let rise = |at: usize| &moved[at].after.cost - &moved[at].before.cost;
    let records = Records {
        titles: vec![t!(column_destination), t!(change_before), t!(change_after), t!(change_column)],
        count: moved.len(),
        searched: &|at| texts[at].join(" "),
        key: &|at, column| {
            texts[at].get(column).map_or_else(|| SortKey::figure(Some(rise(at))), |text| SortKey::new(text))
        },
        row: &|at| {
            texts[at].iter().map(|text| span("names", text.clone())).chain([planner.money_change(&rise(at))]).collect()
        },
    };
    table::browse(t!(change_moved_title), &records, PAGE_SIZE / 2, query)
}

fn shifted(planner: Planner, change: &Change, [_, plan]: [&Answer; 2], query: RwSignal<Query>) -> Vec<AnyView> {
    let shifted = &change.shifted;
    let name = |at: usize| plan.problem.place_name(shifted[at].after.place);
    let figures = |at: usize| -> [Number; 3] {
        let Pair { before, after } = &shifted[at];
        [before.used.clone(), after.used.clone(), &after.used - &before.used]
    };
    let row = |at: usize| {
        let [before, after, rise] = figures(at);
        let [before, after] = [before, after].map(|amount| figure("sum", planner.amount(&amount), &amount));
        vec![
            span("names", name(at).to_owned()),
            before,
            after,
            figure("sum", signed(&rise, planner.amount(&rise)), &rise),
        ]
    };
    let records = Records {
        titles: vec![t!(column_source), t!(change_before), t!(change_after), t!(change_column)],
        count: shifted.len(),
        searched: &|at| name(at).to_owned(),
        key: &|at, column| {
            if column == 0 { SortKey::new(name(at)) } else { SortKey::figure(Some(figures(at)[column - 1].clone())) }
        },
        row: &row,
    };
    table::browse(t!(change_shifted_title), &records, PAGE_SIZE / 2, query)
}
