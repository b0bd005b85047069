//! Russell's approximation: score `c − ū − v̄`, where ū and v̄ are the largest open costs of the row and the column.

use super::lowest::{all_lowest, picks};
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring};
use crate::notation::big_m_operand;
use crate::problem::{Cell, Line, ScaledCost, Side};

pub(super) static RULE: Builtin = Builtin::new("russell", |open| Box::new(Russell::new(open))).with_effort(|_| 2);

struct Russell<'a> {
    open: &'a Open<'a>,
    /// By node; `None` for closed lines.
    largest: Vec<Option<ScaledCost>>,
}

impl<'a> Russell<'a> {
    fn new(open: &'a Open<'a>) -> Self {
        let table = open.table();
        let mut largest = vec![None; table.rows() + table.columns()];
        open.cells().for_each(|cell| {
            let price = Some(table.cost(cell));
            for node in [cell.row, table.rows() + cell.column] {
                largest[node] = largest[node].max(price);
            }
        });
        Self { open, largest }
    }

    fn largest(&self, line: Line) -> ScaledCost {
        self.largest[self.open.table().node(line)].unwrap_or_default()
    }

    fn delta(&self, cell: Cell) -> ScaledCost {
        self.open.table().cost(cell) - self.largest(cell.source()) - self.largest(cell.destination())
    }
}

impl Scoring for Russell<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(picks(self.open, all_lowest(self.open.allowed_cells(), |cell| self.delta(cell))))
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let table = self.open.table();
        if !table.allows(cell) {
            return Vec::new();
        }
        let terms = [table.cost(cell), self.largest(cell.source()), self.largest(cell.destination())];
        let filled = terms.map(|price| big_m_operand(&table.unscaled(price))).join(" − ");
        let margins = Side::BOTH.into_iter().filter_map(|side| self.margin(cell.line(side)));
        margins.chain([Equation::result(filled, table.unscaled(self.delta(cell)))]).collect()
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        let symbol = if line.side == Side::Source { "ū" } else { "v̄" };
        Some(Equation::named(symbol, String::new(), self.open.table().unscaled(self.largest(line))))
    }
}
