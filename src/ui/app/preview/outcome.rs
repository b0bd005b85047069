//! What the reading comes to: its size, its totals and its optimum, or why it is no problem.

use leptos::prelude::*;

use super::state::Picker;
use crate::explain::{Board, Shape};
use crate::formats::document::Block;
use crate::formats::range::Part;
use crate::jobs::{FindFlows, FindOptimum};
use crate::notation;
use crate::problem::{Draft, Number, Objective, RouteField, Side, Spot};
use crate::simplex::{Verdict, network};
use crate::solve::TimedOptimum;
use crate::solve::network::TimedVerdict;
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{all, group, landmark, live, paragraph, span, tagged, text};
use crate::ui::services::tasks::Task;
use crate::wording::names::route_field;
use crate::wording::t;

/// Rows and columns of the table's corner that are shown.
const CORNER: usize = 6;

/// What either solver finds.
enum Trial {
    Optimal(Number),
    NoOptimum,
    Refused,
}

pub(super) fn view(picker: Picker) -> AnyView {
    let trial: RwSignal<Option<Trial>> = RwSignal::new(None);
    Effect::new(move || {
        trial.set(None);
        picker.app.tasks.cancel(Task::Trial);
        let draft = picker.found.read().reading.works.first().map(|work| work.draft.clone());
        if let Some(draft) = draft.filter(|_| picker.is_ready()) {
            untrack(|| solve(picker, draft, trial));
        }
    });
    landmark("status", String::new(), "stack reading", all![live(move || lines(picker, trial))])
}

fn solve(picker: Picker, draft: Draft, trial: RwSignal<Option<Trial>>) {
    if draft.is_network() || RouteField::BOUNDS.into_iter().any(|field| draft.has_route_field(field)) {
        picker.app.tasks.start(Task::Trial, FindFlows(draft), None, move |solved: Option<TimedVerdict>, _| {
            trial.try_set(solved.map(|solved| match solved.verdict {
                network::Verdict::Optimal(optimum) => Trial::Optimal(optimum.total().clone()),
                network::Verdict::Refused => Trial::Refused,
                _ => Trial::NoOptimum,
            }));
        });
    } else {
        picker.app.tasks.start(Task::Trial, FindOptimum(draft), None, move |solved: Option<TimedOptimum>, _| {
            trial.try_set(solved.map(|solved| match solved.conclusion.verdict {
                Verdict::Optimal(optimum) => Trial::Optimal(optimum.total().clone()),
                Verdict::Refused => Trial::Refused,
                _ => Trial::NoOptimum,
            }));
        });
    }
}

fn facts(draft: &Draft) -> String {
    let [supply, demand] =
        Side::BOTH.map(|side| draft.total(side).map_or(String::new(), |total| notation::grouped(&total)));
    let size = if draft.is_network() {
        let (places, routes) = (draft.place_count(), draft.route_count());
        t!(preview_network_facts, places = places, routes = routes, supply = supply, demand = demand)
    } else {
        let [rows, columns] = Side::BOTH.map(|side| draft.count(side));
        t!(preview_facts, rows = rows, columns = columns, supply = supply, demand = demand)
    };
    let has = |part: &Part| match *part {
        Part::Bounds(field) => draft.has_route_field(field),
        Part::Figure(field) => draft.has_place_field(field),
        _ => false,
    };
    let extras = Part::ALL.into_iter().filter(has).map(|part| part.label().to_lowercase());
    [size].into_iter().chain(extras).collect::<Vec<_>>().join(" · ")
}

fn lines(picker: Picker, trial: RwSignal<Option<Trial>>) -> Vec<AnyView> {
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
    let optimum = match &*trial.read() {
        None => span("muted", t!(task_optimum)),
        Some(Trial::Optimal(total)) => {
            let words = match draft.objective {
                Objective::Min => t!(preview_least, total = notation::grouped(total)),
                Objective::Max => t!(preview_most, total = notation::grouped(total)),
            };
            tagged(Some("preview-optimum"), Some(total.to_string()), all![span("verified", words)])
        }
        Some(Trial::Refused) => span("", t!(checker_refused)),
        Some(Trial::NoOptimum) => span("", t!(preview_no_plan)),
    };
    let count = found.reading.works.len();
    all![
        (count > 1).then(|| paragraph("muted small", t!(preview_first_of, count = count))),
        group("row facts", all![span("", facts(draft)), optimum]),
        found.reading.notes.iter().map(|note| paragraph("muted small", note.clone())).collect::<Vec<_>>()
    ]
}

fn first_routes(draft: &Draft) -> Vec<Vec<String>> {
    let fields = || RouteField::ALL.into_iter().filter(|&field| draft.has_route_field(field));
    let header = [t!(part_from), t!(part_to)].into_iter().chain(fields().map(|f| route_field(f, draft.objective)));
    let row = |route: usize| {
        let names = draft.ends(route).map(|place| draft.place_name(place));
        names.into_iter().chain(fields().map(|field| draft.text(Spot::Route(field, route)))).collect()
    };
    [header.collect()].into_iter().chain((0..draft.route_count().min(CORNER)).map(row)).collect()
}

/// The first rows and columns of the problem, as they were understood.
pub(super) fn corner(picker: Picker) -> AnyView {
    live(move || {
        let found = picker.found.read();
        let draft = &found.reading.works.first()?.draft;
        if draft.is_network() {
            return Some(blocks::browsable(&t!(preview_title), vec![Block::Table(first_routes(draft))]));
        }
        let board = Board::new(draft, None, Shape::new(draft, None, false), [0..CORNER, 0..CORNER]);
        let mut rows: Vec<Vec<String>> =
            board.rows.iter().map(|row| row.iter().map(|tile| tile.given.clone()).collect()).collect();
        rows[0][0] = t!(column_source);
        Some(blocks::browsable(&t!(preview_title), vec![Block::Table(rows)]))
    })
}
