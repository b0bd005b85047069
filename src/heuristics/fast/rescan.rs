//! Asks the rule itself at every step, where there is nothing to keep between steps.

use super::{Open, Remaining, TieRule, Tracker};
use crate::heuristics::{Builtin, Heuristic, candidates};
use crate::problem::Cell;

pub(super) struct Rescan<'t> {
    open: Open<'t>,
    ties: TieRule,
    rule: Heuristic,
}

impl<'t> Rescan<'t> {
    pub(super) fn start(left: &Remaining<'t>, ties: TieRule, rule: &'static Builtin) -> Box<dyn Tracker + 't> {
        Box::new(Self { open: left.clone().into(), ties, rule: Heuristic::Builtin(rule) })
    }
}

impl Tracker for Rescan<'_> {
    fn next(&mut self, _: &Remaining) -> Option<Cell> {
        Some(candidates(&self.rule, &self.open, self.ties).ok()?.first()?.cell)
    }

    fn shipped(&mut self, _: &Remaining, cell: Cell) {
        self.open.ship(cell);
    }
}
