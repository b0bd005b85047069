//! A problem as rows of cells, laid out alike in a CSV file and in a workbook.
//!
//! A table has its prices in margins beyond the amounts, and a grid below it for each kind of bound. A network is a
//! list of places and a list of routes. A figure that the problem does not use gets no column. Coordinates come last,
//! with their tariff.

use std::iter::once;

use crate::problem::checker::Parts;
use crate::problem::{Draft, Line, Number, PlaceField, Problem, RouteField, Side, TariffField};
use crate::wording::names::{place_field, route_field};
use crate::wording::{places, t};

pub(crate) enum Entry<'p> {
    Heading(String),
    Name(&'p str),
    /// Words that may hold names.
    Text(String),
    /// `None` is M.
    Figure(Option<Number>),
    /// A figure that a workbook shows as money.
    Money(Number),
    Blank,
}

pub(crate) struct List<'p> {
    pub(crate) title: String,
    pub(crate) rows: Box<dyn Iterator<Item = Vec<Entry<'p>>> + 'p>,
}

pub(super) fn lists(problem: &Problem) -> Vec<List<'_>> {
    if problem.is_network() {
        return [places(problem), routes(problem)].into_iter().chain(coordinates(problem)).collect();
    }
    let bounds = RouteField::BOUNDS.into_iter().filter(|&field| problem.route_list(field).is_some());
    once(tableau(problem)).chain(bounds.map(|field| grid(problem, field))).chain(coordinates(problem)).collect()
}

pub(super) fn coordinates(problem: &Problem) -> Option<List<'_>> {
    located(problem, (0..problem.place_count()).collect(), Vec::new())
}

/// The one list that says all of a problem whose routes and costs are its tariff's.
pub(super) fn list_of_places(problem: &Problem) -> Option<List<'_>> {
    let order = problem.tariff().and_then(|_| Draft::from(problem).as_list_of_places())?;
    located(problem, order, listed_fields(problem))
}

/// These places with their coordinates and these figures, and the tariff below them.
fn located(problem: &Problem, order: Vec<usize>, fields: Vec<PlaceField>) -> Option<List<'_>> {
    let positions = problem.positions()?;
    let (space, axes) = (positions.space, positions.space.written_order());
    let titles =
        axes.map(|at| places::heading(space.axes()[at])).into_iter().chain(fields.iter().map(|&f| place_field(f)));
    let top = once(t!(column_place)).chain(titles).map(Entry::Heading).collect();
    let rows = order.into_iter().filter_map(move |place| {
        let point = positions.numbers(place);
        let point = axes.map(|at| point.as_ref().map_or(Entry::Blank, |point| Entry::Figure(Some(point[at].clone()))));
        let figures = fields.iter().map(|&field| of_place(problem, field, place));
        let is_listed = positions.points[place].is_some() || !fields.is_empty();
        is_listed.then(|| once(Entry::Name(problem.place_name(place))).chain(point).chain(figures).collect())
    });
    let terms = problem.tariff().into_iter().flat_map(move |tariff| {
        let values = [Some(&tariff.rate), Some(&tariff.base), tariff.reach.as_ref()].map(Option::<&Number>::cloned);
        let values = values.into_iter().chain([Some(i64::from(tariff.decimals).into())]);
        let line = move |(field, value): (TariffField, Option<Number>)| {
            Some(vec![Entry::Heading(places::term(field, space)), Entry::Figure(Some(value?))])
        };
        once(vec![Entry::Blank, Entry::Blank]).chain(TariffField::ALL.into_iter().zip(values).filter_map(line))
    });
    Some(List { title: t!(heading_coordinates), rows: Box::new(once(top).chain(rows).chain(terms)) })
}

fn listed_fields(problem: &Problem) -> Vec<PlaceField> {
    let is_listed = |&field: &PlaceField| field == PlaceField::amount(field.side()) || problem.uses(field);
    PlaceField::ALL.into_iter().filter(is_listed).collect()
}

/// What a plan pays beside its routes, each with its title, as it counts in the total.
pub(super) fn charges(problem: &Problem, parts: &Parts) -> Vec<(String, Number)> {
    let amounts = [&parts.at_source, &parts.leftovers[0], &parts.leftovers[1]];
    let paid = PlaceField::PRICES.into_iter().zip(amounts).filter(|(_, amount)| !amount.is_zero());
    paid.map(|(field, amount)| (place_field(field), problem.as_objective(amount.clone()))).collect()
}

fn of_place(problem: &Problem, field: PlaceField, place: usize) -> Entry<'static> {
    problem.stated(field, place).map_or(Entry::Blank, Entry::Figure)
}

fn of_route(problem: &Problem, field: RouteField, route: usize) -> Entry<'static> {
    match problem.on(field, route) {
        None if field != RouteField::Cost => Entry::Blank,
        figure => Entry::Figure(figure),
    }
}

fn header<'p>(problem: &'p Problem, corner: Entry<'p>) -> impl Iterator<Item = Entry<'p>> {
    once(corner).chain(problem.lines(Side::Destination).map(|line| Entry::Name(problem.line_name(line))))
}

fn row(problem: &Problem, field: RouteField, source: Line) -> impl Iterator<Item = Entry<'_>> {
    let cells = (0..problem.columns()).map(move |column| of_route(problem, field, problem.route(source.cell(column))));
    once(Entry::Name(problem.line_name(source))).chain(cells)
}

fn tableau(problem: &Problem) -> List<'_> {
    let [beside, below] = Side::BOTH.map(|side| -> Vec<PlaceField> {
        let prices = PlaceField::PRICES.into_iter().filter(|&field| field.side() == side && problem.uses(field));
        once(PlaceField::amount(side)).chain(prices).collect()
    });
    let (titles, width) = (beside.iter().map(|&field| Entry::Heading(place_field(field))), beside.len());
    let top = header(problem, Entry::Blank).chain(titles).collect();
    let sources = problem.lines(Side::Source).map(move |source| {
        let margins = beside.iter().map(|&field| of_place(problem, field, source.index));
        row(problem, RouteField::Cost, source).chain(margins).collect()
    });
    let margins = below.into_iter().map(move |field| {
        let figures = problem.lines(Side::Destination).map(|line| of_place(problem, field, problem.place(line)));
        once(Entry::Heading(place_field(field))).chain(figures).chain((0..width).map(|_| Entry::Blank)).collect()
    });
    List { title: t!(file_problem), rows: Box::new(once(top).chain(sources).chain(margins)) }
}

fn grid(problem: &Problem, field: RouteField) -> List<'_> {
    let title = route_field(field, problem.objective());
    let top = header(problem, Entry::Heading(title.clone())).collect();
    let sources = problem.lines(Side::Source).map(move |source| row(problem, field, source).collect());
    List { title, rows: Box::new(once(top).chain(sources)) }
}

fn places(problem: &Problem) -> List<'_> {
    let fields = listed_fields(problem);
    let top =
        once(t!(column_place)).chain(fields.iter().map(|&field| place_field(field))).map(Entry::Heading).collect();
    let rows = (0..problem.place_count()).map(move |place| {
        let figures = fields.iter().map(|&field| of_place(problem, field, place));
        once(Entry::Name(problem.place_name(place))).chain(figures).collect()
    });
    List { title: t!(places_title), rows: Box::new(once(top).chain(rows)) }
}

fn routes(problem: &Problem) -> List<'_> {
    let fields: Vec<RouteField> =
        RouteField::ALL.into_iter().filter(|&field| problem.route_list(field).is_some()).collect();
    let titles = fields.iter().map(|&field| route_field(field, problem.objective()));
    let top = [t!(column_from), t!(column_to)].into_iter().chain(titles).map(Entry::Heading).collect();
    let rows = (0..problem.route_count()).map(move |route| {
        let ends = problem.ends(route).map(|place| Entry::Name(problem.place_name(place)));
        ends.into_iter().chain(fields.iter().map(|&field| of_route(problem, field, route))).collect()
    });
    List { title: t!(routes_title), rows: Box::new(once(top).chain(rows)) }
}
