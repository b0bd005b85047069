//! A rule that the user typed: its formula scores every allowed open cell.

use std::cell::OnceCell;

use super::formula::{Formula, Statistic, Value, ValueFault, Variable};
use super::lowest::{all_lowest, picks};
use super::{Equation, Open, Pick, RuleFault, Scoring};
use crate::notation::short_operand;
use crate::problem::{BigM, Cell, Int, Line, Number};

pub(super) struct Typed<'a> {
    open: &'a Open<'a>,
    formula: &'a Formula,
    /// By node, then by [`Statistic`].
    statistics: Vec<OnceCell<[Number; 4]>>,
}

impl<'a> Typed<'a> {
    pub(super) fn new(open: &'a Open<'a>, formula: &'a Formula) -> Self {
        Self { open, formula, statistics: vec![OnceCell::new(); open.table().rows() + open.table().columns()] }
    }

    /// Over the line's allowed open cells, of which there is at least one.
    fn statistic(&self, line: Line, statistic: Statistic) -> Number {
        let table = self.open.table();
        let all = self.statistics[table.node(line)].get_or_init(|| {
            let (mut lowest, mut second, mut highest, mut sum, mut count) =
                (Int::MAX, Int::MAX, Int::MIN, Int::ZERO, 0);
            for cost in self.open.cells_of(line).filter(|&cell| table.allows(cell)).map(|cell| table.cost(cell).value) {
                second = second.min(cost.max(lowest));
                (lowest, highest, sum, count) = (lowest.min(cost), highest.max(cost), sum + cost, count + 1);
            }
            let [lowest, second, highest, sum] = [lowest, second.min(highest), highest, sum].map(|x| table.money(x));
            [lowest, second, highest, sum / Number::from(count)]
        });
        all[statistic as usize].clone()
    }

    fn variable(&self, cell: Cell, variable: Variable) -> Number {
        let table = self.open.table();
        match variable {
            Variable::Cost => table.money(table.cost(cell).value),
            Variable::Remaining(side) => self.open.quantity(cell.line(side)),
            Variable::Initial(side) => table.quantity(table.amounts(side)[cell.line(side).index]),
            Variable::Largest(side) => table.quantity(table.largest_amount(side)),
            Variable::Line(side, statistic) => self.statistic(cell.line(side), statistic),
        }
    }

    fn value(&self, cell: Cell) -> Result<Value, ValueFault> {
        self.formula.evaluate(&|variable| self.variable(cell, variable))
    }

    fn filled(&self, cell: Cell) -> String {
        self.formula.filled(&|variable| short_operand(&self.variable(cell, variable)))
    }
}

impl Scoring for Typed<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let mut first_fault = None;
        let winners = all_lowest(self.open.allowed_cells(), |cell| {
            let value = self.value(cell).map_err(|fault| first_fault.get_or_insert((cell, fault))).ok();
            if self.formula.highest_wins() { value.map(Value::negated) } else { value }
        });
        match first_fault {
            Some((cell, fault)) => Err(RuleFault::Formula { cell, fault, filled: self.filled(cell) }),
            None => Ok(picks(self.open, winners)),
        }
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let Some(score) = self.score(cell) else { return Vec::new() };
        let named = |(name, variable)| Equation::named(name, String::new(), self.variable(cell, variable));
        self.formula.variables().map(named).chain([Equation::result(self.filled(cell), score)]).collect()
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        let is_scored = self.open.has_cell(cell) && self.open.table().allows(cell);
        is_scored.then(|| self.value(cell).ok())?.map(|value| value.number().into())
    }
}
