//! The same steps as the [`driver`](super::driver) takes, without a look at every open cell at each one. A shipment
//! changes one row and one column, so a [`Tracker`] keeps its rule's ranking and mends only that part.

mod corner;
mod kinetic;
mod maxima;
mod means;
mod penalties;
mod ranking;
mod rescan;
mod shortlist;
#[cfg(test)]
mod tests;
mod totals;
mod tournament;

use corner::Corner;
use kinetic::Kinetic;
use maxima::Maxima;
use means::Means;
use penalties::Penalties;
use ranking::{ByCost, ByWeight, Level, Ranking};
use rescan::Rescan;
use totals::Totals;
use tournament::Tournament;

use super::remaining::Remaining;
use super::{
    Builtin, Halt, Heuristic, Open, Options, Pick, TieRule, centred, driver, hcbed, iet, isp, least_cost, northwest,
    russell, scored_vogel, tdm1, tocm_mt, vogel,
};
use crate::problem::{Cell, Flow, Side, Table};

/// A table with this many times as many lines on one side has long lines.
const LONG: usize = 32;

/// With one row or one column left, these rules give all its allowed cells the same score.
static END_LEVEL: [&Builtin; 4] = [&russell::RULE, &centred::RULE, &scored_vogel::CENTRED, &scored_vogel::PRICED];

trait Tracker {
    /// The cell that the rule and the tie rule take next. Some cell is open whenever this is called.
    fn next(&mut self, left: &Remaining) -> Option<Cell>;
    /// `left` already shows the shipment.
    fn shipped(&mut self, left: &Remaining, cell: Cell);
}

type Start = for<'t> fn(&Remaining<'t>, TieRule) -> Box<dyn Tracker + 't>;

fn tracker_of(heuristic: &Heuristic) -> Option<Start> {
    let trackers: [(_, Start); 12] = [
        (&hcbed::RULE, ranked::<ByWeight<hcbed::Hcbed>>),
        (&iet::RULE, ranked::<ByWeight<iet::Iet>>),
        (&isp::RULE, ranked::<ByWeight<isp::Isp>>),
        (&least_cost::RULE, ranked::<ByCost>),
        (&northwest::RULE, |left, ties| Corner::start(left, ties)),
        (&vogel::RULE, |left, ties| Penalties::start(left, ties)),
        (&russell::RULE, Maxima::start),
        (&tdm1::RULE, |left, ties| Totals::of_costs(left, ties)),
        (&tocm_mt::RULE, |left, ties| Totals::of_opportunities(left, ties)),
        (&centred::RULE, |left, ties| Means::by_score(left, ties)),
        (&scored_vogel::CENTRED, |left, ties| Means::by_penalty(left, ties)),
        (&scored_vogel::PRICED, |left, ties| Rescan::start(left, ties, &scored_vogel::PRICED)),
    ];
    trackers.into_iter().find(|(rule, _)| rule.id == heuristic.id()).map(|(_, start)| start)
}

/// Where amounts count, the tournament replays a whole line at each step. That is too much if lines are long.
fn ranked<'t, R: Ranking>(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
    let [rows, columns] = left.open_counts();
    if R::reads_amounts(ties) && rows.max(columns) >= LONG * rows.min(columns) {
        Kinetic::start::<R>(left, ties)
    } else {
        Tournament::<R>::start(left, ties)
    }
}

fn preferred(open: &Open, picks: Vec<Pick>, ties: TieRule) -> Option<Cell> {
    Some(driver::preferred_first(open, picks, ties).first()?.cell)
}

/// [`run`](super::run) for any size, with the same result. Rules that have no tracker are passed on to it.
pub(crate) fn run_fast(
    table: &Table,
    heuristic: &Heuristic,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Flow>, Halt> {
    let Some(start) = tracker_of(heuristic) else { return driver::run(table, heuristic, options, progress) };
    let ends_level = END_LEVEL.iter().any(|rule| rule.id == heuristic.id());
    let mut left = Remaining::new(table, options.dummy_last);
    let mut steps = Vec::new();
    // A tracker serves until the dummy line comes into sight, or the scores become level.
    loop {
        let mut counts = left.open_counts();
        if counts.contains(&0) {
            return Ok(steps);
        }
        let (held_back, is_level) = (left.holds_back(), ends_level && counts.contains(&1));
        let mut tracker = if is_level { Kinetic::start::<Level> } else { start }(&left, options.ties);
        loop {
            let cell = match tracker.next(&left) {
                Some(cell) if !options.choices.contains_key(&steps.len()) => cell,
                _ => driver::choose(heuristic, &left.clone().into(), options, steps.len())?,
            };
            steps.push(left.ship(cell));
            progress(steps.len() as f64 / (table.rows() + table.columns()) as f64);
            Side::BOTH
                .into_iter()
                .for_each(|side| counts[side as usize] -= usize::from(!left.has_line(cell.line(side))));
            if left.holds_back() != held_back || counts.contains(&0) || ends_level && !is_level && counts.contains(&1) {
                break;
            }
            tracker.shipped(&left, cell);
        }
    }
}
