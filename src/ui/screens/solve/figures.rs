//! The plan's total beside the optimum and the gap, and the way to close it.

use leptos::prelude::*;

use super::unmet;
use crate::explain::{Frame, Run, drawing, result};
use crate::notation;
use crate::problem::{BigM, Number, Objective};
use crate::setup::Method;
use crate::simplex::Verdict;
use crate::solve::{self, Gap};
use crate::ui::app::{App, playback, solving};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{Button, Part, all, button, group, live, paragraph, picture, span, tagged, text};
use crate::ui::services::tasks::Task;
use crate::wording::{faults, t, verdicts};

/// A longer figure gets a line of its own.
const LONG_FIGURE: usize = 8;
/// MODI prices every cell at every pivot. Past this it takes many seconds to reach what the engine has already found.
const MOST_PIVOTED_CELLS: usize = 250_000;

pub(super) fn view(app: App) -> AnyView {
    live(move || match app.scene() {
        Some((run, frame)) => figures(app, &run, frame),
        None => paragraph("muted no-figures", t!(figures_need_mending)),
    })
}

/// What the checker says of the plan, and the way on from it.
pub(super) fn outcome(app: App) -> AnyView {
    let verdict = live(move || {
        let (run, frame) = app.scene()?;
        let timing = run.exact().map(|exact| timing(exact.microseconds, solve::is_small(&run.table)));
        let is_worth_planning = run.setup.method == Method::Optimal || !result::fits_matrix(&run.table);
        let planner = planner_offer(app).filter(|_| is_worth_planning && app.network().is_none());
        Some(all![remarks(app, &run, frame), improvement(app, &run, frame), planner, timing])
    });
    all![verdict, shortage(app)].into_part()
}

/// Playing the steps of one plan changes nothing here, so only a new plan redraws it.
fn shortage(app: App) -> AnyView {
    let settled = Memo::new(move |_| app.scene().map(|(run, frame)| run.settled(frame)));
    live(move || {
        let (run, frame) = app.run().zip(settled.get()).filter(|_| !app.is_planned())?;
        run.total(frame).filter(|_| !app.hides_totals.get())?;
        let plan = run.table.plan(&run.flows(frame));
        match app.network().and_then(|network| Some((network.problem, network.tableau?))) {
            Some((network, tableau)) => unmet::line(&network, &tableau.0.read_back(&plan)),
            None => unmet::line(run.table.problem(), &run.table.problem().route_flows(&plan)),
        }
    })
}

/// The way to the planner's view, for a problem that does not open in it.
pub(super) fn planner_offer(app: App) -> Option<Button> {
    let show = move || {
        app.asks_planner.set(true);
        playback::seek(app, usize::MAX);
        if untrack(|| app.network()).is_none() {
            app.configure(&|setup| (setup.method, setup.improve) = (Method::Optimal, false));
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let is_offered = !app.is_planned() && !app.draft.read().is_assignment() && !app.presenting.get();
    is_offered.then(|| button(t!(planner_offer), show).class("wide"))
}

/// Beside the planner's view, money is written as it is there.
fn written(app: App, sum: &Number) -> String {
    if app.is_planned() { app.money.get().write(sum) } else { notation::grouped(sum) }
}

pub(super) fn figure(
    app: App,
    label: String,
    test_id: Option<&'static str>,
    value: Option<&Number>,
    otherwise: String,
) -> AnyView {
    let shown = value.map_or(otherwise, |sum| written(app, sum));
    let class = if shown.chars().count() > LONG_FIGURE { "figure long" } else { "figure" };
    let near = value.filter(|_| shown.contains('/')).map(|value| notation::grouped(&notation::rounded(value, 2)));
    let content = all![span("value", shown)];
    group(
        class,
        all![
            span("muted", label),
            tagged(value.and(test_id), value.map(Number::to_string), content),
            near.map(|near| span("muted", format!("≈ {near}")))
        ],
    )
}

fn figures(app: App, run: &Run, frame: Frame) -> AnyView {
    let total = run.total(frame);
    let optimum = run.exact().and_then(|best| best.conclusion.verdict.total());
    let waiting = |task| if app.tasks.is_running(task) { "…" } else { "—" }.to_owned();
    let label = if run.table.problem().objective() == Objective::Max { t!(figure_profit) } else { t!(figure_cost) };
    if app.hides_totals.get() {
        let hidden =
            [label, t!(figure_optimum), t!(figure_gap)].map(|label| figure(app, label, None, None, "?".to_owned()));
        return group("figures", hidden.into());
    }
    let with_m = total.as_ref().map_or_else(|| waiting(Task::Plan), notation::big_m);
    let finite = total.as_ref().and_then(BigM::finite);
    let gap = finite.zip(optimum).map(|(total, optimum)| Gap::between(total, optimum));
    let share = gap.as_ref().filter(|gap| !gap.loss.is_zero()).and_then(|gap| gap.percent.as_ref());
    let percent = share.map(|share| notation::rounded(share, 1));
    let gap_label =
        percent.map_or_else(|| t!(figure_gap), |percent| t!(figure_gap_share, percent = notation::grouped(&percent)));
    group(
        "figures",
        all![
            figure(app, label, Some("plan-cost"), finite, with_m),
            figure(app, t!(figure_optimum), Some("optimal-cost"), optimum, waiting(Task::Optimum)),
            figure(app, gap_label, None, gap.as_ref().map(|gap| &gap.loss), "—".to_owned()),
        ],
    )
}

fn remarks(app: App, run: &Run, frame: Frame) -> Vec<AnyView> {
    let alarm = |message: String| group("banner error", all![text(message)]);
    let plan_fault = app.outcome.read().plan_fault.as_ref().map(|fault| faults::plan(&run.table, &run.setup, fault));
    let total = run.total(frame);
    let verdict = run.exact().and_then(|best| match &best.conclusion.verdict {
        Verdict::NoPlan(_) if run.lesson().is_some() => None,
        Verdict::NoPlan(found) => {
            Some(alarm(format!("{}. {}", t!(no_plan_title), verdicts::cut(run.table.problem(), found))))
        }
        Verdict::Refused => Some(alarm(t!(checker_refused))),
        Verdict::Optimal(optimum) => match total.as_ref()?.finite() {
            Some(_) if app.hides_totals.get() || run.lesson().is_some() => None,
            Some(total) => (total == optimum.total()).then(|| paragraph("verified", t!(plan_is_optimal))),
            None => Some(group("banner warning", all![text(t!(plan_is_forbidden))])),
        },
    });
    let lacks_plan = run.plan().is_none() && !run.setup.method.is_exact() && plan_fault.is_none();
    let is_stopped = |is_missing: bool, task| is_missing && !app.tasks.is_running(task);
    let resume = (is_stopped(lacks_plan, Task::Plan) || is_stopped(run.exact().is_none(), Task::Optimum))
        .then(|| group("row", all![text(t!(solving_stopped)), button(t!(solve_again), move || solving::restart(app))]));
    let plan_fault = plan_fault.map(|message| tagged(Some("problem-error"), None, all![alarm(message)]));
    all![plan_fault, verdict, resume]
}

/// Goes on to the first step of MODI, and waits there.
pub(super) fn improve(app: App) {
    let first_frame = untrack(|| app.run()).map_or(0, |run| run.step_of(Frame::Finished) + 1);
    app.configure(&|setup| setup.improve = true);
    playback::seek(app, first_frame);
    playback::bring_tableau_up();
    dom::focus_soon(".player .primary");
}

fn improvement(app: App, run: &Run, frame: Frame) -> Vec<AnyView> {
    let is_optimal = run
        .total(frame)
        .is_some_and(|total| total.finite().is_some_and(|z| Some(z) == run.optimum().map(|o| o.total())));
    let method = if run.setup.stepping_stone { t!(by_stepping_stone) } else { "MODI".to_owned() };
    let label = match run.any_conclusion().map(|ending| &ending.verdict) {
        Some(Verdict::NoPlan(_)) => t!(improve_in_vain),
        _ if is_optimal && !app.hides_totals.get() => t!(prove, method = method),
        _ => t!(improve, method = method),
    };
    let offer = (run.plan().is_some() && !run.setup.improve).then(|| match run.table.size() > MOST_PIVOTED_CELLS {
        true => button(t!(show_optimal), move || app.configure(&|setup| setup.method = Method::Optimal)),
        false => button(label, move || improve(app)),
    });
    let offer = offer.map(|offer| offer.class("wide accent"));
    let charted = run.plan().filter(|_| !app.hides_totals.get());
    let chart = charted.and_then(|plan| drawing::total_chart(&plan.totals, run.pivots_made(frame))).map(picture);
    let has_other = frame == Frame::Proof && run.frames().contains(&Frame::Alternative);
    let other = has_other.then(|| button(t!(show_alternative), move || playback::step_by(app, 1)).class("wide"));
    all![offer, other, chart]
}

/// The time means nothing to a reader of a small problem, but programs read it for all.
pub(super) fn timing(microseconds: u64, is_small: bool) -> AnyView {
    let milliseconds = Number::ratio(microseconds.into(), 1000.into());
    let sentence = paragraph("muted small", t!(solved_in, milliseconds = milliseconds.rounded(1)));
    tagged(Some("solve-ms"), Some(milliseconds.to_string()), all![(!is_small).then_some(sentence)])
}
