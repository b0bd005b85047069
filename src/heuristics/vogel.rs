//! Vogel's approximation: the cheapest cell of the line that would lose most by missing it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::lowest::all_lowest;
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring};
use crate::notation::big_m_operand;
use crate::problem::{Line, ScaledCost};

pub(super) static RULE: Builtin = Builtin::new("vogel", |open| Box::new(Vogel(open)));

struct Vogel<'a>(&'a Open<'a>);

impl Vogel<'_> {
    /// The line's lowest open cost, and the next if it has two open cells.
    fn two_lowest(&self, line: Line) -> (ScaledCost, Option<ScaledCost>) {
        let mut prices = self.0.cells_of(line).map(|cell| self.0.table().cost(cell));
        let first = prices.next().unwrap_or_default();
        prices.fold((first, None), |(lowest, second), price| {
            let other = price.max(lowest);
            (price.min(lowest), Some(second.map_or(other, |second: ScaledCost| second.min(other))))
        })
    }

    fn penalty(&self, line: Line) -> ScaledCost {
        let (lowest, second) = self.two_lowest(line);
        second.map_or(ScaledCost::ZERO, |second| second - lowest)
    }
}

/// A cell that leads both its row and its column is offered once, by its row.
pub(super) fn drop_repeats(picks: &mut Vec<Pick>) {
    let mut seen = BTreeSet::new();
    picks.retain(|pick| seen.insert(pick.cell));
}

impl Scoring for Vogel<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let (open, price) = (self.0, |cell| self.0.table().cost(cell));
        let lines = all_lowest(open.lines(), |line| Reverse(self.penalty(line)));
        let mut picks: Vec<Pick> = lines
            .into_iter()
            .flat_map(|line| {
                all_lowest(open.cells_of(line), price).into_iter().map(move |cell| Pick { line: Some(line), cell })
            })
            .collect();
        drop_repeats(&mut picks);
        if let Some(cheapest) = (0..picks.len()).min_by_key(|&place| price(picks[place].cell)) {
            picks[..=cheapest].rotate_right(1);
        }
        Ok(picks)
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        let table = self.0.table();
        let shown = |price| big_m_operand(&table.unscaled(price));
        let (lowest, second) = self.two_lowest(line);
        let filled = second.map(|second| format!("{} − {}", shown(second), shown(lowest)));
        Some(Equation::result(filled.unwrap_or_default(), table.unscaled(self.penalty(line))))
    }
}
