//! The total differences method: the cheapest cell of the row whose other cells exceed it by most in all.

use std::cmp::Reverse;

use super::lowest::{all_lowest, cheapest_of};
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring};
use crate::notation::big_m_operand;
use crate::problem::{Cell, Line, ScaledCost, Side};

pub(super) static RULE: Builtin = Builtin::new("tdm1", |open| Box::new(Tdm1(open)));

/// Past this many cells, a penalty is written from their sum and not term by term.
const LONGEST_SUM: usize = 6;

struct Tdm1<'a>(&'a Open<'a>);

/// A row's open values, which are costs here and opportunity costs in TOCM-MT.
#[derive(Clone)]
pub(super) struct Differences {
    pub(super) lowest: ScaledCost,
    pub(super) sum: ScaledCost,
    pub(super) count: i32,
}

impl Differences {
    fn of(open: &Open, row: Line, value: impl Fn(Cell) -> ScaledCost) -> Self {
        let mut found = Self { lowest: ScaledCost::ZERO, sum: ScaledCost::ZERO, count: 0 };
        for value in open.cells_of(row).map(value) {
            let lowest = if found.count == 0 { value } else { found.lowest.min(value) };
            found = Self { lowest, sum: found.sum + value, count: found.count + 1 };
        }
        found
    }

    pub(super) fn penalty(&self) -> ScaledCost {
        self.sum - ScaledCost { m: self.lowest.m * self.count, value: self.lowest.value * i128::from(self.count) }
    }
}

pub(super) fn open_rows(open: &Open, value: impl Fn(Cell) -> ScaledCost + Copy) -> Vec<(Line, Differences)> {
    let rows = open.indices(Side::Source).iter().map(|&row| Side::Source.line(row));
    rows.map(|row| (row, Differences::of(open, row, value))).collect()
}

pub(super) fn winners(open: &Open, rows: &[(Line, Differences)]) -> Vec<Pick> {
    let leaders = all_lowest(rows.iter(), |(_, differences)| Reverse(differences.penalty()));
    leaders.into_iter().flat_map(|(row, _)| cheapest_of(open, *row)).collect()
}

/// A row's penalty with its numbers put in. Columns have none.
pub(super) fn margin(open: &Open, line: Line, value: &dyn Fn(Cell) -> ScaledCost) -> Option<Equation> {
    (line.side == Side::Source).then(|| {
        let shown = |price| big_m_operand(&open.table().unscaled(price));
        let row = Differences::of(open, line, value);
        let filled = if row.count as usize > LONGEST_SUM {
            format!("{} − {} × {}", shown(row.sum), row.count, shown(row.lowest))
        } else {
            let term = |cell| format!("({} − {})", shown(value(cell)), shown(row.lowest));
            open.cells_of(line).map(term).collect::<Vec<_>>().join(" + ")
        };
        Equation::result(filled, open.table().unscaled(row.penalty()))
    })
}

impl Scoring for Tdm1<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(winners(self.0, &open_rows(self.0, |cell| self.0.table().cost(cell))))
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        margin(self.0, line, &|cell| self.0.table().cost(cell))
    }
}
