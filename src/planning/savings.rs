//! What each source saves: the optimum without it, beside the optimum with it.

use super::{Role, Summary, Totals};
use crate::problem::{Draft, Number, PlaceField};
use crate::solve::{Progress, Proven};

/// Each open source with the totals of the optimum without it, the most needed first. Those with no totals, as no plan
/// can do without them, lead. Then come those that leave most demand unmet, since a plan that delivers less may also
/// cost less.
pub(crate) fn ranked(draft: &Draft, progress: &mut dyn FnMut(Progress)) -> Vec<(usize, Option<Totals>)> {
    let Ok(problem) = draft.problem() else { return Vec::new() };
    let places = Summary::new(draft, &problem, &[]);
    let sources: Vec<usize> =
        places.list(Role::Source).iter().filter(|own| !own.is_closed).map(|own| own.place).collect();
    let without = |(turn, &source): (usize, &usize)| {
        progress(Progress::share(turn as f64 / sources.len() as f64));
        let mut draft = draft.clone();
        draft.set_closed(source, true);
        (source, totals(&draft))
    };
    let mut found: Vec<_> = sources.iter().enumerate().map(without).collect();
    // Where a shortage has its price, the total already weighs it.
    let is_priced = problem.uses(PlaceField::ShortageCost);
    found.sort_by_cached_key(|(_, totals)| {
        let unmet = |totals: &Totals| if is_priced { Number::ZERO } else { -&totals.unmet };
        totals.as_ref().map(|totals| (unmet(totals), -&problem.as_objective(totals.total.clone())))
    });
    found
}

fn totals(draft: &Draft) -> Option<Totals> {
    let problem = draft.problem().ok()?;
    Some(Summary::new(draft, &problem, Proven::find(&problem, &mut |_| ())?.plan()).totals)
}
