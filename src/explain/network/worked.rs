//! A network's answer as a document to hand in: the answer, the problem as it was posed, and the proof.

use super::{Report, bounds, cost_title, explanation, shipments};
use crate::explain::{Form, worked};
use crate::formats::document::{Block, Document, Section};
use crate::notation::exact;
use crate::problem::{Number, PlaceField, Problem, RouteField};
use crate::simplex::network::Verdict;
use crate::wording::names::place_field;
use crate::wording::t;

/// Longer lists would bury the answer.
const MOST_STATED_ROUTES: usize = 400;

pub(crate) fn worked_solution(problem: &Problem, verdict: &Verdict, form: Form) -> Document {
    let mut answer = explanation(problem, verdict);
    if let Some(optimum) = verdict.optimum() {
        answer.blocks.insert(1, shipments(problem, optimum.plan()));
    }
    let mut sections = vec![Section::new(answer.title, answer.blocks)];
    sections.extend(statement(problem));
    let reports = match form {
        Form::Short => &[Report::Proof][..],
        Form::Full => &[Report::Proof, Report::Constraints, Report::ShadowPrices, Report::Ranges],
    };
    for (report, optimum) in reports.iter().filter_map(|report| Some((report, verdict.optimum()?))) {
        sections.push(Section::new(report.title(), report.write(problem, optimum)));
    }
    worked::document(problem, sections)
}

/// The places and the routes, with the figures that the problem uses.
pub(crate) fn statement(problem: &Problem) -> Option<Section> {
    if problem.route_count().max(problem.place_count()) > MOST_STATED_ROUTES {
        return None;
    }
    let mut routes = vec![vec![t!(column_from), t!(column_to), cost_title(problem)]];
    routes[0].extend(problem.has_bounds().then(|| t!(column_limits)));
    problem.each_route(|route, ends, _| {
        let mut row = ends.map(|place| problem.place_name(place).to_owned()).to_vec();
        row.push(exact(&problem.on(RouteField::Cost, route).unwrap_or(Number::ZERO)));
        row.extend(problem.has_bounds().then(|| bounds(problem, route)));
        routes.push(row);
    });
    Some(Section::new(t!(start_title), vec![places(problem), Block::Table(routes)]))
}

pub(in crate::explain) fn places(problem: &Problem) -> Block {
    let fields: Vec<PlaceField> = PlaceField::ALL.into_iter().filter(|&field| problem.uses(field)).collect();
    let mut rows = vec![[t!(column_place)].into_iter().chain(fields.iter().map(|&field| place_field(field))).collect()];
    for place in 0..problem.place_count() {
        let figures = fields.iter().map(|&field| match problem.stated(field, place) {
            Some(figure) => figure.as_ref().map_or("M".to_owned(), exact),
            None => String::new(),
        });
        rows.push([problem.place_name(place).to_owned()].into_iter().chain(figures).collect());
    }
    Block::Table(rows)
}
