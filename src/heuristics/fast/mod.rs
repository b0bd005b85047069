//! The same steps as the [`driver`](super::driver) takes, without a look at every open cell at each one. A shipment
//! changes one row and one column, so a [`Tracker`] keeps its rule's ranking and mends only that part.

mod corner;
mod penalties;
mod ranking;
#[cfg(test)]
mod tests;
mod tournament;

use corner::Corner;
use penalties::Penalties;
use ranking::{ByCost, ByWeight};
use tournament::Tournament;

use super::remaining::Remaining;
use super::{Halt, Heuristic, Options, TieRule, driver, hcbed, iet, isp, least_cost, northwest, vogel};
use crate::problem::{Cell, Flow, Table};

trait Tracker {
    /// The cell that the rule and the tie rule take next; `None` once the plan is finished.
    fn next(&mut self, left: &Remaining) -> Option<Cell>;
    /// `left` already shows the shipment.
    fn shipped(&mut self, left: &Remaining, cell: Cell);
}

type Start = fn(&Remaining, TieRule) -> Box<dyn Tracker>;

fn tracker_of(heuristic: &Heuristic) -> Option<Start> {
    let trackers: [(_, Start); 6] = [
        (&hcbed::RULE, Tournament::<ByWeight<hcbed::Hcbed>>::start),
        (&iet::RULE, Tournament::<ByWeight<iet::Iet>>::start),
        (&isp::RULE, Tournament::<ByWeight<isp::Isp>>::start),
        (&least_cost::RULE, Tournament::<ByCost>::start),
        (&northwest::RULE, Corner::start),
        (&vogel::RULE, Penalties::start),
    ];
    trackers.into_iter().find(|(rule, _)| rule.id == heuristic.id()).map(|(_, start)| start)
}

/// [`run`](super::run) for any size, with the same result. Rules that have no tracker are passed on to it.
pub(crate) fn run_fast(
    table: &Table,
    heuristic: &Heuristic,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Flow>, Halt> {
    let Some(start) = tracker_of(heuristic) else { return driver::run(table, heuristic, options, progress) };
    let mut left = Remaining::new(table, options.dummy_last);
    let mut tracker = start(&left, options.ties);
    let mut steps = Vec::new();
    while let Some(mut cell) = tracker.next(&left) {
        if options.choices.contains_key(&steps.len()) {
            cell = driver::choose(heuristic, &left.clone().into(), options, steps.len())?;
        }
        let held_back = left.holds_back();
        steps.push(left.ship(cell));
        if left.holds_back() == held_back {
            tracker.shipped(&left, cell);
        } else {
            tracker = start(&left, options.ties);
        }
        progress(steps.len() as f64 / (table.rows() + table.columns()) as f64);
    }
    Ok(steps)
}
