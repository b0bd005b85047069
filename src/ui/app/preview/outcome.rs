//! What the reading comes to: its size, its totals and its optimum, or why it is no problem.

use leptos::prelude::*;

use super::state::Picker;
use crate::explain::{Board, Shape};
use crate::formats::document::Block;
use crate::jobs::FindOptimum;
use crate::notation;
use crate::problem::{Objective, Side};
use crate::simplex::Verdict;
use crate::solve::TimedOptimum;
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{all, group, landmark, live, paragraph, span, tagged, text};
use crate::ui::services::tasks::Task;
use crate::wording::t;

/// Rows and columns of the table's corner that are shown.
const CORNER: usize = 6;

pub(super) fn view(picker: Picker) -> AnyView {
    let verdict: RwSignal<Option<Verdict>> = RwSignal::new(None);
    Effect::new(move || {
        verdict.set(None);
        picker.app.tasks.cancel(Task::Trial);
        let draft = picker.found.read().reading.works.first().map(|work| work.draft.clone());
        if let Some(draft) = draft.filter(|_| picker.is_ready()) {
            let hear = move |solved: Option<TimedOptimum>, _| {
                verdict.try_set(solved.map(|solved| solved.conclusion.verdict));
            };
            untrack(|| picker.app.tasks.start(Task::Trial, FindOptimum(draft), None, hear));
        }
    });
    landmark("status", String::new(), "stack reading", all![live(move || lines(picker, verdict))])
}

fn lines(picker: Picker, verdict: RwSignal<Option<Verdict>>) -> Vec<AnyView> {
    let found = picker.found.read();
    if let Some(part) = picker.missing().filter(|_| picker.is_edited.get()) {
        return all![paragraph("muted", t!(point_missing, part = part.label()))];
    }
    if picker.is_stale.get() {
        return all![paragraph("muted", t!(task_reading))];
    }
    let Some(draft) = found.reading.works.first().map(|work| &work.draft) else {
        let reason = found.refusal.clone().filter(|_| picker.is_edited.get());
        return all![reason.map(|reason| group("banner warning", all![text(reason)]))];
    };
    let [rows, columns] = Side::BOTH.map(|side| draft.count(side));
    let [supply, demand] =
        Side::BOTH.map(|side| draft.total(side).map_or(String::new(), |total| notation::grouped(&total)));
    let optimum = match &*verdict.read() {
        None => span("muted", t!(task_optimum)),
        Some(Verdict::Optimal(optimum)) => {
            let total = notation::grouped(optimum.total());
            let words = match draft.objective {
                Objective::Min => t!(preview_least, total = total),
                Objective::Max => t!(preview_most, total = total),
            };
            tagged(Some("preview-optimum"), Some(optimum.total().to_string()), all![span("verified", words)])
        }
        Some(Verdict::Refused) => span("", t!(checker_refused)),
        Some(_) => span("", t!(preview_no_plan)),
    };
    let facts = span("", t!(preview_facts, rows = rows, columns = columns, supply = supply, demand = demand));
    let count = found.reading.works.len();
    all![
        (count > 1).then(|| paragraph("muted small", t!(preview_first_of, count = count))),
        group("row facts", all![facts, optimum]),
        found.reading.notes.iter().map(|note| paragraph("muted small", note.clone())).collect::<Vec<_>>()
    ]
}

/// The first rows and columns of the problem, as they were understood.
pub(super) fn corner(picker: Picker) -> AnyView {
    live(move || {
        let found = picker.found.read();
        let draft = &found.reading.works.first()?.draft;
        let board = Board::new(draft, None, Shape::new(draft, None, false), [0..CORNER, 0..CORNER]);
        let mut rows: Vec<Vec<String>> =
            board.rows.iter().map(|row| row.iter().map(|tile| tile.given.clone()).collect()).collect();
        rows[0][0] = t!(column_source);
        Some(blocks::browsable(&t!(preview_title), vec![Block::Table(rows)]))
    })
}
