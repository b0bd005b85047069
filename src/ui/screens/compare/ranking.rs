//! The table of methods, with their totals, gaps and pivots.

use leptos::prelude::*;

use super::{Compare, trials};
use crate::explain::Run;
use crate::heuristics::Options;
use crate::lab::compare::{MAX_CELLS_FOR_PIVOTS, Outcome};
use crate::lab::report::{GAP_PLACES, NO_FIGURE, fixed};
use crate::lab::wording;
use crate::notation;
use crate::problem::{Number, Objective};
use crate::ui::app::{rules, solving};
use crate::ui::kit::widgets::{Part, all, button, group, live, paragraph, span, text};
use crate::ui::kit::{icons, table};
use crate::ui::services::tasks::Task;
use crate::wording::t;

pub(super) const GAP_COLUMN: usize = 2;

pub(super) fn view(compare: Compare) -> AnyView {
    // For a moment after the problem changes, the trials are still those of the one before.
    let current_run = move || compare.app.run().filter(|run| compare.trials.read().are_of(&run.table));
    let ranking = live(move || current_run().map(|run| ranking(compare, &run)));
    all![paragraph("muted", t!(compare_hint)), live(move || interruption(compare)), ranking].into_part()
}

/// The gap and the pivots. An optimum of zero has no percentages, so its gap is the plain difference.
fn measures(outcome: &Outcome, optimum: Option<&Number>) -> [Option<Number>; 2] {
    let gap = optimum.and_then(|optimum| outcome.gap(optimum).or_else(|| outcome.loss(optimum)));
    [gap, outcome.pivots().map(|pivots| Number::from(pivots as i64))]
}

fn ranking(compare: Compare, run: &Run) -> Vec<AnyView> {
    let trials = compare.trials.read();
    let optimum = run.exact().and_then(|best| best.conclusion.verdict.total());
    let measures: Vec<_> = trials.results.iter().map(|(outcome, _)| measures(outcome, optimum)).collect();
    let total = if run.table.problem().objective() == Objective::Max { t!(figure_profit) } else { t!(figure_cost) };
    let gap = if optimum.is_some_and(Number::is_zero) { t!(figure_gap) } else { t!(compare_gap) };
    let mut rows = vec![vec![t!(lab_method), total, gap, t!(compare_pivots)]];
    for (place, label) in wording::labels(&trials.rules).into_iter().enumerate() {
        let total = trials.results.get(place).map(|(outcome, _)| wording::outcome(outcome));
        let [gap, pivots] = measures.get(place).cloned().unwrap_or_default();
        let figures = [total, gap.map(|gap| fixed(&gap, GAP_PLACES)), pivots.map(|pivots| pivots.to_string())];
        let [total, gap, pivots] = figures.map(|figure| figure.unwrap_or_else(|| NO_FIGURE.to_owned()));
        rows.push(vec![label, total, gap, pivots]);
    }
    let cell = |place: usize, column: usize, entry: String| {
        if column == 0 {
            let (rule, name) = (trials.rules[place].clone(), t!(compare_play, method = entry));
            return button(entry, move || rules::play(compare.app, &rule))
                .name(name)
                .icon(icons::PLAY)
                .class("cell")
                .into_part();
        }
        let share = column.checked_sub(GAP_COLUMN).and_then(|measure| {
            let largest = measures.iter().filter_map(|row| row[measure].as_ref()).max()?;
            let own = measures.get(place)?[measure].as_ref()?;
            Some(if own.is_zero() { Number::ZERO } else { (own / largest).rounded(2) })
        });
        group("measure", all![span("", entry), share.map(bar)])
    };
    all![
        optimum.map(|optimum| paragraph("verified", t!(compare_optimum, optimum = notation::grouped(optimum)))),
        table::sortable(t!(screen_compare), &rows, rows.len(), compare.query, cell),
        paragraph("muted small", t!(compare_key)),
        (run.table.size() > MAX_CELLS_FOR_PIVOTS).then(|| paragraph("muted small", t!(compare_uncounted))),
        (trials.options != Options::default()).then(|| paragraph("muted small", t!(compare_options))),
    ]
}

fn bar(share: Number) -> AnyView {
    view! { <div class="bar" style:--share=share.to_string()></div> }.into_any()
}

/// Says that figures are missing, and offers to go on if nothing is computing them.
fn interruption(compare: Compare) -> Option<AnyView> {
    let trials = compare.trials.read();
    let (done, count) = (trials.results.len(), trials.rules.len());
    let lacks_optimum = compare.app.run()?.exact().is_none() && !compare.app.tasks.is_running(Task::Optimum);
    let is_stopped = done < count && !compare.app.tasks.is_running(Task::Compare);
    let resume =
        button(
            t!(compare_resume),
            move || if lacks_optimum { solving::restart(compare.app) } else { trials::resume(compare) },
        );
    let line = all![
        text(if lacks_optimum { t!(solving_stopped) } else { t!(compare_progress, done = done, count = count) }),
        (lacks_optimum || is_stopped).then_some(resume),
    ];
    (lacks_optimum || done < count).then(|| group("row", line))
}
