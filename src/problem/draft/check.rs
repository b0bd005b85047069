//! From a draft to its problem, or to what keeps it from being one.

use serde::{Deserialize, Serialize};

use super::{Draft, Spot};
use crate::problem::{Cell, Literal, NumberFault, Problem, Scaled, Side};

/// Blank cells and mistakes are each listed up to this many, and only counted beyond.
const MOST_LISTED: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fault {
    pub(crate) spot: Spot,
    pub(crate) kind: NumberFault,
}

#[derive(Debug, Default)]
pub(crate) struct Faults {
    /// The first blank cells and the first mistakes: costs in row order, then supplies, then demands.
    pub(crate) listed: Vec<Fault>,
    pub(crate) blanks: usize,
    pub(crate) mistakes: usize,
}

impl Faults {
    pub(crate) fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    pub(crate) fn first_blank(&self) -> Option<Spot> {
        self.listed.iter().find(|fault| fault.kind == NumberFault::Empty).map(|fault| fault.spot)
    }

    pub(crate) fn first_mistakes(&self) -> impl Iterator<Item = &Fault> {
        self.listed.iter().filter(|fault| fault.kind != NumberFault::Empty)
    }

    fn add(&mut self, kind: NumberFault, spots: impl ExactSizeIterator<Item = Spot>) {
        let count = if kind == NumberFault::Empty { &mut self.blanks } else { &mut self.mistakes };
        let room = MOST_LISTED.saturating_sub(*count);
        *count += spots.len();
        self.listed.extend(spots.take(room).map(|spot| Fault { spot, kind }));
    }
}

impl Draft {
    pub(crate) fn check(&self) -> Result<Problem, Faults> {
        let mut faults = Faults::default();
        let ((costs, unread), width) = (self.gather(), self.count(Side::Destination));
        for run in unread.all() {
            // A number that reads well alone was refused for the denominator that it would give the table.
            let kind = Literal::parse(&run.text).err().unwrap_or(NumberFault::TooFine);
            faults.add(kind, run.cells.clone().map(|index| Spot::Cost(Cell::new(index / width, index % width))));
        }
        let mut amounts = Scaled::default();
        for line in Side::BOTH.into_iter().flat_map(|side| self.lines(side)) {
            let pushed = Literal::parse_amount(&self.line(line).amount).and_then(|n| amounts.push(&Literal::Exact(n)));
            if let Err(kind) = pushed {
                faults.add(kind, [Spot::Amount(line)].into_iter());
            }
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        let names = Side::BOTH.map(|side| self.lines(side).map(|line| self.line_name(line)).collect());
        Ok(Problem { name: self.name.clone(), objective: self.objective, names, costs, amounts })
    }

    /// The problem, or its first faults.
    pub(crate) fn problem(&self) -> Result<Problem, Vec<Fault>> {
        self.check().map_err(|faults| faults.listed)
    }
}
