//! Row minimum and column minimum: the cheapest open cell of the first open row, or column.

use super::lowest::cheapest_of;
use super::{Builtin, Equation, Open, Pick, Remark, RuleFault, Scoring};
use crate::problem::{Cell, Line, Side};

pub(super) static ROWS: Builtin = Builtin::new("row-min", |open| Box::new(LineMinimum(open, Side::Source)));
pub(super) static COLUMNS: Builtin = Builtin::new("column-min", |open| Box::new(LineMinimum(open, Side::Destination)));

struct LineMinimum<'a>(&'a Open<'a>, Side);

impl LineMinimum<'_> {
    fn line(&self) -> Option<Line> {
        self.0.indices(self.1).first().map(|&index| self.1.line(index))
    }
}

impl Scoring for LineMinimum<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(self.line().map(|line| cheapest_of(self.0, line)).unwrap_or_default())
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        if self.line() == Some(cell.line(self.1)) { vec![Equation::cost(self.0.table(), cell)] } else { Vec::new() }
    }

    fn remark(&self) -> Option<Remark> {
        self.line().map(Remark::FirstLine)
    }
}
