//! The centred rule with a look ahead: each of its best cells is tried and finished by that rule, and the cell whose
//! finished plan is cheapest ships. The plan behind one step's winner is among the next step's trials, so the result
//! is never worse than the centred rule's own.

use std::cell::OnceCell;

use super::centred::{self, Centred};
use super::effort::Widths;
use super::lowest::{all_lowest, picks};
use super::{Builtin, Equation, Open, Pick, Remark, RuleFault, Scoring, Trial};
use crate::problem::{BigM, Cell, Flow, Line, Number};

pub(super) static RULE: Builtin = Builtin::new("centred-lookahead", scoring).with_effort(effort);

pub(crate) const TRIALS: usize = 8;
/// The most sources and destinations, together. The work grows with the fourth power of this.
pub(crate) const MAX_LINES: usize = 100;

fn effort(widths: Widths) -> u64 {
    // Trials shorten as the table closes: on average, one is about a third of a whole run.
    centred::effort(widths) * (1 + TRIALS as u64 * widths.lines / 3)
}

fn scoring<'a>(open: &'a Open<'a>) -> Box<dyn Scoring + 'a> {
    Box::new(Lookahead { open, centred: Centred::new(open), trials: OnceCell::new() })
}

struct Lookahead<'a> {
    open: &'a Open<'a>,
    centred: Centred<'a>,
    trials: OnceCell<Vec<Trial>>,
}

impl Lookahead<'_> {
    /// The allowed cells with the lowest centred scores, best first.
    fn shortlist(&self) -> Vec<Cell> {
        let mut best: Vec<(Number, Cell)> = Vec::new();
        for cell in self.open.allowed_cells() {
            let rank = self.centred.rank(cell);
            best.insert(best.partition_point(|(other, _)| *other <= rank), (rank, cell));
            best.truncate(TRIALS);
        }
        best.into_iter().map(|(_, cell)| cell).collect()
    }

    fn trial(&self, cell: Cell) -> Trial {
        let (mut open, table) = (self.open.clone(), self.open.table());
        let mut flows: Vec<Flow> = vec![open.ship(cell)];
        while !open.is_finished() {
            let next = Centred::new(&open).winners()[0].cell;
            flows.push(open.ship(next));
        }
        let mut rest = BigM::from(Number::ZERO);
        for flow in &flows {
            let BigM { m, value } = table.unscaled(table.cost(flow.cell)).times(&table.quantity(flow.amount));
            rest = BigM { m: rest.m + m, value: rest.value + value };
        }
        Trial { cell, flows, rest }
    }

    fn trials(&self) -> Result<&[Trial], RuleFault> {
        let problem = self.open.table().problem();
        if problem.rows() + problem.columns() > MAX_LINES {
            return Err(RuleFault::TooBigToLookAhead);
        }
        Ok(self.trials.get_or_init(|| self.shortlist().into_iter().map(|cell| self.trial(cell)).collect()))
    }
}

impl Scoring for Lookahead<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let cheapest = all_lowest(self.trials()?.iter(), |trial| &trial.rest);
        let is_cheapest = |cell: &Cell| cheapest.iter().any(|trial| trial.cell == *cell);
        Ok(picks(self.open, self.open.cells().filter(is_cheapest).collect()))
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        self.centred.working(cell)
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        self.centred.score(cell)
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        self.centred.margin(line)
    }

    fn remark(&self) -> Option<Remark> {
        self.trials().ok().filter(|trials| !trials.is_empty()).map(|trials| Remark::Trials(trials.to_vec()))
    }
}
