//! Why a problem has no plan, or no best one, told by the names of its places and routes.

use super::names::{isolated, place_names, route_name};
use super::{list, t};
use crate::notation::exact;
use crate::problem::checker::CutBalance;
use crate::problem::{Number, Objective, PlaceField, Problem, RouteField, Side};

/// A longer cycle is named by its first places.
const LONGEST_CYCLE: usize = 12;

pub(crate) fn cut(problem: &Problem, cut: &CutBalance) -> String {
    let (needed, reachable) = (cut.needed(problem), cut.reachable(problem));
    let [needed, reach, gap] = [&needed, &reachable, &(&needed - &reachable)].map(exact);
    let (names, count) = (place_names(problem, &cut.strict.items), cut.strict.items.len());
    let (partners, of_sources) = (place_names(problem, &cut.partners.items), cut.side == Side::Source);
    let has_limits = [&cut.full, &cut.gates, &cut.forced].iter().any(|tally| !tally.items.is_empty());
    if has_limits || problem.is_network() {
        return with_limits(problem, cut, gap);
    }
    if problem.is_assignment() && !problem.has_prices() {
        let shared = cut.partners.items.len();
        let cause = match (of_sources, shared) {
            (true, 0) => t!(agents_cut_off, names = names, count = count),
            (false, 0) => t!(tasks_cut_off, names = names, count = count),
            (true, _) => t!(agents_short, names = names, count = count, partners = partners, shared = shared),
            (false, _) => t!(tasks_short, names = names, count = count, partners = partners, shared = shared),
        };
        return format!("{cause} {}", t!(assignment_mend));
    }
    let cause = match (of_sources, cut.partners.items.is_empty()) {
        (true, true) => t!(short_sources_cut_off, names = names, count = count, needed = needed),
        (false, true) => t!(short_destinations_cut_off, names = names, count = count, needed = needed),
        (true, false) => {
            t!(
                short_sources,
                names = names,
                count = count,
                needed = needed,
                partners = partners,
                reach = reach,
                gap = gap
            )
        }
        (false, false) => {
            t!(
                short_destinations,
                names = names,
                count = count,
                needed = needed,
                partners = partners,
                reach = reach,
                gap = gap
            )
        }
    };
    format!("{cause} {}", if problem.has_prices() { t!(cut_mend_price) } else { t!(short_mend) })
}

/// What must be moved, each thing that limits it with its figure, and what is missing.
fn with_limits(problem: &Problem, cut: &CutBalance, gap: String) -> String {
    let with_figure =
        |name: String, figure: Option<Number>| format!("{name} ({})", exact(&figure.unwrap_or(Number::ZERO)));
    let routes = |routes: &[usize], field| {
        list(routes.iter().map(|&r| with_figure(route_name(problem, r), problem.on(field, r))))
    };
    let places = |places: &[usize], field| {
        list(places.iter().map(|&place| with_figure(problem.place_name(place).to_owned(), problem.at(field, place))))
    };
    let (of_sources, mut sentences) = (cut.side == Side::Source, Vec::new());
    if !cut.strict.items.is_empty() {
        let (names, count) = (place_names(problem, &cut.strict.items), cut.strict.items.len());
        let needed = exact(&cut.strict.total(problem));
        sentences.push(match of_sources {
            true => t!(cut_must_ship, names = names, count = count, needed = needed),
            false => t!(cut_must_receive, names = names, count = count, needed = needed),
        });
    }
    if !cut.forced.items.is_empty() {
        let (routes, count) = (routes(&cut.forced.items, RouteField::Minimum), cut.forced.items.len());
        sentences.push(t!(cut_forced, routes = routes, count = count, needed = exact(&cut.forced.total(problem))));
    }
    let mut limits = Vec::new();
    if !cut.partners.items.is_empty() {
        let names = places(&cut.partners.items, PlaceField::amount(cut.side.other()));
        limits.push(if of_sources { t!(cut_by_demand, names = names) } else { t!(cut_by_supply, names = names) });
    }
    if !cut.full.items.is_empty() {
        limits.push(t!(
            cut_by_routes,
            routes = routes(&cut.full.items, RouteField::Capacity),
            count = cut.full.items.len()
        ));
    }
    if !cut.gates.items.is_empty() {
        limits.push(t!(cut_by_throughput, names = places(&cut.gates.items, PlaceField::Throughput)));
    }
    let (reach, has_limits, limits) = (exact(&cut.reachable(problem)), !limits.is_empty(), limits.join("; "));
    sentences.push(match (of_sources, has_limits) {
        (true, true) => t!(cut_can_leave, reach = reach, limits = limits, gap = gap),
        (false, true) => t!(cut_can_arrive, reach = reach, limits = limits, gap = gap),
        (true, false) => t!(cut_none_can_leave),
        (false, false) => t!(cut_none_can_arrive),
    });
    sentences.push(t!(cut_mend));
    sentences.join(" ")
}

pub(crate) fn cycle(problem: &Problem, cycle: &[usize], gain: &Number) -> String {
    let starts = cycle.iter().take(LONGEST_CYCLE).map(|&route| isolated(problem.place_name(problem.ends(route)[0])));
    let mut stops: Vec<String> = starts.collect();
    stops.extend((cycle.len() > LONGEST_CYCLE).then(|| "…".to_owned()));
    stops.extend(stops.first().cloned());
    let (cycle, gain) = (stops.join("→"), exact(gain));
    match problem.objective() {
        Objective::Min => t!(cycle_saves, cycle = cycle, gain = gain),
        Objective::Max => t!(cycle_earns, cycle = cycle, gain = gain),
    }
}
