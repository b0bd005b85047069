//! "What does each source save?": the sources ranked by the optimum without each.

use leptos::prelude::*;

use super::state::{Planner, Ranking};
use super::{bring_up, figure, while_shown};
use crate::jobs::RankSources;
use crate::planning::Answer;
use crate::problem::Number;
use crate::ui::kit::table::{self, PAGE_SIZE, Query, Records, SortKey};
use crate::ui::kit::widgets::{all, live, paragraph, section, span};
use crate::ui::services::tasks::Task;
use crate::wording::t;

pub(super) fn start(planner: Planner) {
    let job = RankSources(planner.app.draft.read_untracked().alone());
    planner.app.tasks.start(Task::Savings, job, None, move |ranking, _| {
        planner.ranking.try_set(Some(ranking));
        bring_up(".planner .savings");
    });
}

pub(super) fn view(planner: Planner) -> AnyView {
    let card = move || {
        let query = RwSignal::default();
        let list = live(move || Some(list(planner, planner.ranking.read().as_ref()?, &*planner.current()?, query)));
        section("card savings", t!(savings_title), all![paragraph("muted", t!(savings_about)), list])
    };
    while_shown(move || planner.ranking.read().is_some(), card)
}

fn list(planner: Planner, ranking: &Ranking, answer: &Answer, query: RwSignal<Query>) -> Vec<AnyView> {
    let (name, with_all) = (|at: usize| answer.problem.place_name(ranking[at].0), &answer.summary.totals);
    let figures = |at: usize| -> Option<[Number; 3]> {
        let without = ranking[at].1.as_ref()?;
        let saved = answer.problem.as_objective(&without.total - &with_all.total);
        Some([saved, &without.unmet - &with_all.unmet, without.total.clone()])
    };
    let row = |at: usize| {
        let none = || span("muted", "—".to_owned());
        let [saved, unmet, total] = match figures(at) {
            Some([saved, unmet, total]) if unmet.is_zero() => [planner.money(&saved), none(), planner.money(&total)],
            Some([saved, unmet, total]) => {
                [planner.money(&saved), figure("unmet", planner.amount(&unmet), &unmet), planner.money(&total)]
            }
            None => [span("unmet", t!(savings_no_plan)), none(), none()],
        };
        vec![span("names", name(at).to_owned()), saved, unmet, total]
    };
    let records = Records {
        titles: vec![t!(column_source), t!(savings_saves), t!(savings_unmet), t!(savings_total)],
        count: ranking.len(),
        searched: &|at| name(at).to_owned(),
        key: &|at, column| match column {
            0 => SortKey::new(name(at)),
            _ => SortKey::figure(figures(at).map(|figures| figures[column - 1].clone())),
        },
        row: &row,
    };
    let has_shortage = (0..ranking.len()).filter_map(figures).any(|[_, unmet, _]| !unmet.is_zero());
    all![
        table::browse(t!(savings_title), &records, PAGE_SIZE, query),
        has_shortage.then(|| paragraph("muted small", t!(savings_short)))
    ]
}
