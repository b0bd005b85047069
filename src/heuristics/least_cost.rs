//! Least cost: the cheapest open cell.

use super::lowest::{all_lowest, picks};
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring};
use crate::problem::Cell;

pub(super) static RULE: Builtin = Builtin::new("least-cost", |open| Box::new(LeastCost(open)));

struct LeastCost<'a>(&'a Open<'a>);

impl Scoring for LeastCost<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(picks(self.0, all_lowest(self.0.cells(), |cell| self.0.table().cost(cell))))
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let table = self.0.table();
        vec![Equation::named("c", String::new(), table.unscaled(table.cost(cell)))]
    }
}
