//! The optimum of a network or of a table with bounds: its total, what it means, and its picture.

use leptos::prelude::*;

use super::super::figures::{figure, planner_offer, timing};
use super::super::unmet;
use crate::explain::network::{self, diagram};
use crate::problem::Objective;
use crate::solve;
use crate::ui::app::network::NetworkOutcome;
use crate::ui::app::{App, solving};
use crate::ui::kit::widgets::{all, button, group, landmark, live, paragraph, picture, section, tagged, text};
use crate::ui::kit::{blocks, dom, table};
use crate::ui::services::tasks::Task;
use crate::wording::t;

pub(in super::super) fn side(app: App) -> AnyView {
    let answer = live(move || match app.network() {
        Some(network) => all![totals(app, &network), verdict(app, &network)],
        None => all![paragraph("muted no-figures", t!(figures_need_mending))],
    });
    let methods = live(move || app.network().map(|network| methods(app, &network)));
    group(
        "card answer",
        all![landmark("status", String::new(), "stack", all![answer]), methods, live(move || planner_offer(app))],
    )
}

fn totals(app: App, network: &NetworkOutcome) -> AnyView {
    let total = network.optimum().map(|optimum| optimum.total());
    let label = if network.problem.objective() == Objective::Max { t!(figure_profit) } else { t!(figure_cost) };
    let waiting = if app.tasks.is_running(Task::Optimum) { "…" } else { "—" };
    // The plan is the optimum, so one figure answers to both ids.
    let shown = figure(app, label, Some("optimal-cost"), total, waiting.to_owned());
    group("figures", all![tagged(total.map(|_| "plan-cost"), total.map(ToString::to_string), all![shown])])
}

fn verdict(app: App, network: &NetworkOutcome) -> Vec<AnyView> {
    let Some(exact) = &network.exact else {
        let resume =
            group("row", all![text(t!(solving_stopped)), button(t!(solve_again), move || solving::restart(app))]);
        return all![(!app.tasks.is_running(Task::Optimum)).then_some(resume)];
    };
    let mut told = network::explanation(&network.problem, &exact.verdict);
    let timing = timing(exact.microseconds, solve::network::is_small(&network.problem));
    let Some(optimum) = network.optimum() else {
        return all![group("banner error", all![text(told.headline())]), timing];
    };
    let verified = paragraph("verified", t!(plan_is_optimal));
    if app.is_planned() {
        return all![verified, timing];
    }
    // The first sentence repeats the total.
    all![unmet::line(&network.problem, optimum.plan()), verified, blocks::printed(told.blocks.split_off(1)), timing]
}

/// The way to the textbook's methods, or why only the optimum is offered.
fn methods(app: App, network: &NetworkOutcome) -> AnyView {
    match &network.no_tableau {
        Some(reason) => paragraph("muted small", format!("{} {reason}", t!(only_optimal))),
        None => {
            let show = move || {
                app.show_as_tableau(true, None);
                window().scroll_to_with_x_and_y(0.0, 0.0);
                dom::focus_soon(".player .primary");
            };
            let offer = button(t!(as_tableau), show).class("accent");
            group("row", all![offer, paragraph("muted small", t!(as_tableau_about))])
        }
    }
}

pub(in super::super) fn diagram(app: App) -> AnyView {
    let svg = Memo::new(move |_| match app.network() {
        Some(network) => {
            Some(diagram::of_verdict(&network.problem, network.exact.as_ref().map(|exact| &exact.verdict)))
        }
        None => diagram::of_unfinished(&app.draft.read()),
    });
    live(move || svg.get().map(diagram_card))
}

pub(super) fn diagram_card(svg: String) -> AnyView {
    let parts = all![table::scrolling(t!(diagram_title), picture(svg)), paragraph("muted small", t!(diagram_legend))];
    section("card diagram", t!(diagram_title), parts)
}
