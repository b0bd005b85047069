//! Runs any rule to a finished plan.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Heuristic, Open, Pick, RuleFault};
use crate::problem::{Cell, Flow, Table};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum TieRule {
    /// As the method itself says.
    #[default]
    Standard,
    First,
    Cheapest,
    LargestShipment,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub(crate) ties: TieRule,
    pub(crate) dummy_last: bool,
    /// The user's own picks, by step from 0. One that is not among that step's ties is ignored.
    pub(crate) choices: BTreeMap<usize, Cell>,
}

/// Why a run stopped short, and at which step from 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Halt {
    pub(crate) step: usize,
    pub(crate) fault: RuleFault,
}

/// Every tied choice at this point, the one that the tie rule prefers first. Runs keep no list of ties, which on equal
/// costs would hold steps × cells; this recomputes them for the step in hand.
pub(crate) fn candidates(heuristic: &Heuristic, open: &Open, ties: TieRule) -> Result<Vec<Pick>, RuleFault> {
    Ok(preferred_first(open, heuristic.scoring(open).best()?, ties))
}

pub(super) fn preferred_first(open: &Open, mut picks: Vec<Pick>, ties: TieRule) -> Vec<Pick> {
    let places = 0..picks.len();
    let preferred = match ties {
        TieRule::Standard => None,
        TieRule::First => places.min_by_key(|&place| picks[place]),
        TieRule::Cheapest => places.min_by_key(|&place| open.table().cost(picks[place].cell)),
        TieRule::LargestShipment => places.min_by_key(|&place| Reverse(open.largest_shipment(picks[place].cell))),
    };
    if let Some(place) = preferred {
        picks[..=place].rotate_right(1);
    }
    picks
}

/// The user's pick for this step if it is among the ties, or else the tie rule's.
pub(super) fn choose(heuristic: &Heuristic, open: &Open, options: &Options, step: usize) -> Result<Cell, Halt> {
    let picks = candidates(heuristic, open, options.ties).map_err(|fault| Halt { step, fault })?;
    let chosen = options.choices.get(&step).filter(|&&cell| picks.iter().any(|pick| pick.cell == cell));
    Ok(chosen.copied().unwrap_or(picks[0].cell))
}

/// The shipments in the order made. `progress` hears the share of the work done, from 0 to 1.
pub(crate) fn run(
    table: &Table,
    heuristic: &Heuristic,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Flow>, Halt> {
    let mut open = Open::new(table, options.dummy_last);
    let mut steps = Vec::new();
    while !open.is_finished() {
        steps.push(open.ship(choose(heuristic, &open, options, steps.len())?));
        progress(steps.len() as f64 / (table.rows() + table.columns()) as f64);
    }
    Ok(steps)
}
