//! The other optimal assignments: each is a complete set of independent zeros in the last table.

use super::{Matching, Square, Zeros};
use crate::problem::{Cell, Side};

/// Up to `most` of them, each as its real pairs in row order. Two that only swap dummy lines are one.
pub(crate) fn other_optima(square: &Square, found: &Matching, most: usize) -> Vec<Vec<Cell>> {
    // Each real line of the shorter side has a real partner, so those partners tell assignments apart.
    let side = square.table.dummies().next().map_or(Side::Source, |dummy| dummy.side);
    let mut search = Search { square, side, found: Vec::new(), most: most + 1 };
    search.from(0, &square.zeros(), found);
    let own = real_pairs(square, found);
    search.found.into_iter().filter(|pairs| *pairs != own).take(most).collect()
}

fn real_pairs(square: &Square, matching: &Matching) -> Vec<Cell> {
    matching.cells().filter(|&cell| !square.table.is_dummy(cell)).collect()
}

struct Search<'s> {
    square: &'s Square,
    side: Side,
    found: Vec<Vec<Cell>>,
    most: usize,
}

impl Search<'_> {
    /// The lines before `index` have their partners fixed in `zeros`, and `matching` is complete. A partner is tried
    /// only if the rest can still be completed, so the search meets no dead end.
    fn from(&mut self, index: usize, zeros: &Zeros, matching: &Matching) {
        if index == self.square.table.problem().count(self.side) {
            return self.found.push(real_pairs(self.square, matching));
        }
        for pair in zeros.of(self.side.line(index)) {
            if self.found.len() == self.most {
                return;
            }
            let mut fixed = zeros.clone();
            fixed.fix(pair);
            let matching = matching.clone().completed(&fixed);
            if matching.is_complete() {
                self.from(index + 1, &fixed, &matching);
            }
        }
    }
}
