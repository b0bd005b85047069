//! How a plan differs from the baseline's. Places are matched by name, as an edit may add, remove or move them.

use std::collections::HashMap;

use super::{Answer, PlaceSummary, Role};
use crate::problem::{Number, Problem};

/// One place, as the baseline has it and as the plan has it.
pub(crate) struct Pair<P = PlaceSummary> {
    pub(crate) before: P,
    pub(crate) after: P,
}

pub(crate) struct Change {
    pub(crate) total: Number,
    pub(crate) unmet: Number,
    /// The destinations that are served in both plans, but not by the same places.
    pub(crate) moved: Vec<Pair>,
    /// The sources and depots that ship another amount.
    pub(crate) shifted: Vec<Pair>,
    /// The sources and depots that have just reached their limit, and those that ship no more.
    pub(crate) filled: Vec<usize>,
    pub(crate) emptied: Vec<usize>,
}

impl Change {
    pub(crate) fn between<'a>(baseline: &'a Answer, plan: &'a Answer) -> Self {
        let former = former_places(&baseline.problem, &plan.problem);
        let pairs = |role: Role| -> Vec<Pair<&PlaceSummary>> {
            let earlier = baseline.summary.list(role);
            let pair = |after: &'a PlaceSummary| {
                let at = earlier.binary_search_by_key(&former[after.place]?, |own| own.place).ok()?;
                Some(Pair { before: &earlier[at], after })
            };
            plan.summary.list(role).iter().filter_map(pair).collect()
        };
        let has_moved = |Pair { before, after }: &&Pair<&PlaceSummary>| {
            let served_before =
                |(place, _): &(usize, Number)| before.partners.iter().any(|p| Some(p.0) == former[*place]);
            let is_same = before.partners.len() == after.partners.len() && after.partners.iter().all(served_before);
            !is_same && !before.partners.is_empty() && !after.partners.is_empty()
        };
        let senders = Vec::from_iter(pairs(Role::Source).into_iter().chain(pairs(Role::Depot)));
        let copy = |pair: &Pair<&PlaceSummary>| Pair { before: pair.before.clone(), after: pair.after.clone() };
        let those = |fits: fn(&Pair<&PlaceSummary>) -> bool| {
            senders.iter().filter(|pair| fits(pair)).map(|p| p.after.place).collect()
        };
        let (before, after) = (&baseline.summary.totals, &plan.summary.totals);
        Self {
            total: &after.total - &before.total,
            unmet: &after.unmet - &before.unmet,
            moved: pairs(Role::Destination).iter().filter(has_moved).map(copy).collect(),
            filled: those(|pair| pair.after.is_full() && !pair.before.is_full()),
            emptied: those(|pair| pair.after.used.is_zero() && !pair.before.used.is_zero()),
            shifted: senders.iter().filter(|pair| pair.before.used != pair.after.used).map(copy).collect(),
        }
    }
}

/// For each place of `problem`, its position in `baseline`. Namesakes on one side of a table are matched in order.
pub(crate) fn former_places(baseline: &Problem, problem: &Problem) -> Vec<Option<usize>> {
    fn key(problem: &Problem, place: usize) -> (&str, bool) {
        (problem.place_name(place), place < problem.rows())
    }
    let places = 0..problem.place_count();
    let is_same_size = baseline.place_count() == places.len();
    if is_same_size && places.clone().all(|place| key(baseline, place) == key(problem, place)) {
        return places.map(Some).collect();
    }
    let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
    for place in (0..baseline.place_count()).rev() {
        waiting.entry(key(baseline, place)).or_default().push(place);
    }
    let mut former: Vec<Option<usize>> = places.map(|place| waiting.get_mut(&key(problem, place))?.pop()).collect();
    // A place that was only renamed has kept its position.
    for place in waiting.into_values().flatten().filter(|_| is_same_size) {
        former[place].get_or_insert(place);
    }
    former
}
