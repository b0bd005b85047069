//! The answer in a few figures: the total and its parts, the cost of a unit, and any unmet demand.

use leptos::prelude::*;

use super::state::Planner;
use super::{bring_up, figure, places};
use crate::explain::network;
use crate::planning::money::Money;
use crate::planning::sheets::money_headings;
use crate::planning::{Answer, Role, Totals};
use crate::problem::{PlaceField, Problem};
use crate::simplex::Verdict;
use crate::ui::app::App;
use crate::ui::kit::widgets::{all, button, checkbox, group, landmark, live, paragraph, section, span, tagged, text};
use crate::ui::services::tasks::Task;
use crate::wording::{t, verdicts};

pub(super) fn view(planner: Planner) -> AnyView {
    let app = planner.app;
    let figures = live(move || app.answer().map(|answer| figures(planner, &answer)));
    let status = live(move || match planner.current() {
        Some(answer) => all![unmet(planner, &answer), paragraph("verified", t!(planner_proven))],
        None => all![why_no_answer(app), app.answer().map(|_| paragraph("muted small", t!(planner_outdated)))],
    });
    let exact = live(move || {
        let answer = app.answer()?;
        let choose = move |on| app.money.set(if on { Money::Exact } else { Money::fitting(&answer.summary.totals) });
        Some(checkbox(t!(planner_exact), app.money.get() == Money::Exact, choose).class("check small"))
    });
    section(
        "card headline",
        t!(planner_title),
        all![figures, landmark("status", String::new(), "stack", all![status]), exact],
    )
}

fn figures(planner: Planner, answer: &Answer) -> Vec<AnyView> {
    let (summary, totals) = (&answer.summary, &answer.summary.totals);
    let labelled =
        |class, label: String, value: AnyView| group(class, all![span("muted", label), group("value", all![value])]);
    let [_, per_unit] = money_headings(summary.objective);
    let main = all![
        labelled("figure total", summary.total_title(), planner.money(&totals.total)),
        totals.per_unit().map(|cost| labelled("figure", per_unit, planner.money(&cost))),
        labelled("figure", t!(planner_delivered), figure("", planner.amount(&totals.delivered), &totals.delivered)),
    ];
    let parts = summary.parts();
    let part = |(title, sum): &(String, _)| group("", all![span("muted", title.clone()), planner.money(sum)]);
    all![
        group("figures of-answer", main),
        (parts.len() > 1).then(|| group("total-parts of-answer", parts.iter().map(part).collect()))
    ]
}

fn unmet(planner: Planner, answer: &Answer) -> Option<AnyView> {
    let Totals { unmet, short_count, .. } = Some(&answer.summary.totals).filter(|totals| totals.short_count > 0)?;
    let show = move || {
        planner.query(Role::Destination).set(places::most_unmet_first());
        bring_up(".planner .destinations");
    };
    let parts = all![
        paragraph("unmet", t!(unmet_demand, amount = planner.amount(unmet), count = short_count)),
        paragraph("small", why_unmet(&answer.problem)),
        group("row", all![button(t!(planner_show_short), show).class("chip")]),
    ];
    Some(tagged(Some("unmet"), Some(unmet.to_string()), all![group("banner warning", all![group("stack", parts)])]))
}

fn why_unmet(problem: &Problem) -> String {
    if problem.uses(PlaceField::ShortageCost) { t!(planner_unmet_priced) } else { t!(planner_unmet_free) }
}

fn why_no_answer(app: App) -> AnyView {
    let refusal = match (app.network(), app.run()) {
        (Some(found), _) => {
            let exact = found.exact.as_ref().filter(|exact| exact.verdict.optimum().is_none());
            exact.map(|exact| network::explanation(&found.problem, &exact.verdict).headline())
        }
        (_, Some(run)) => run.exact().and_then(|exact| match &exact.conclusion.verdict {
            Verdict::NoPlan(cut) => Some(format!("{}. {}", t!(no_plan_title), verdicts::cut(run.table.problem(), cut))),
            Verdict::Refused => Some(t!(checker_refused)),
            Verdict::Optimal(_) => None,
        }),
        _ => return paragraph("muted", t!(figures_need_mending)),
    };
    match refusal {
        Some(reason) => group("banner error", all![text(reason)]),
        None if app.tasks.is_running(Task::Optimum) => paragraph("muted", t!(task_computing)),
        None => paragraph("muted", t!(planner_stopped)),
    }
}
