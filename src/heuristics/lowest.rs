//! What rules that score each cell have in common: the lowest score wins, ties are decided exactly, and a forbidden
//! route is taken only when no allowed cell is open.

use std::cmp::Ordering;

use super::remaining::Remaining;
use super::{Equation, Open, Pick, RuleFault, Scoring};
use crate::problem::{BigM, Cell, Int, Lane, Line, Number, Side, Table};

/// Far above the rounding of a few float operations, so the screening never drops a true winner.
pub(super) const RELATIVE_ERROR: f64 = 1e-12;

/// Every item with the lowest key, in the order given.
pub(super) fn all_lowest<T: Copy, K: Ord>(items: impl Iterator<Item = T>, mut key: impl FnMut(T) -> K) -> Vec<T> {
    let (mut lowest, mut tied) = (None, Vec::new());
    items.for_each(|item| {
        let value = key(item);
        match lowest.as_ref().map_or(Ordering::Less, |lowest| value.cmp(lowest)) {
            Ordering::Less => {
                lowest = Some(value);
                tied.clear();
                tied.push(item);
            }
            Ordering::Equal => tied.push(item),
            Ordering::Greater => {}
        }
    });
    tied
}

/// The allowed open cells that may hold the lowest score, given bounds on each score. Floats only narrow the field.
pub(super) fn screen(open: &Open, bounds: impl Fn(Cell) -> (f64, f64)) -> Vec<Cell> {
    let (mut ceiling, mut field) = (f64::INFINITY, Vec::new());
    open.allowed_cells().for_each(|cell| {
        let (low, high) = bounds(cell);
        if low <= ceiling {
            ceiling = ceiling.min(high);
            field.push((low, cell));
        }
    });
    field.into_iter().filter(|&(low, _)| low <= ceiling).map(|(_, cell)| cell).collect()
}

/// The winners as picks. If there are none, only forbidden routes are open, and they all tie.
pub(super) fn picks(open: &Open, winners: Vec<Cell>) -> Vec<Pick> {
    if winners.is_empty() {
        open.cells().map(Pick::from).collect()
    } else {
        winners.into_iter().map(Pick::from).collect()
    }
}

/// The cheapest open cells of a line that a rule has picked.
pub(super) fn cheapest_of(open: &Open, line: Line) -> Vec<Pick> {
    let cells = all_lowest(open.cells_of(line), |cell| open.table().cost(cell));
    cells.into_iter().map(|cell| Pick { line: Some(line), cell }).collect()
}

/// A cell's cost and remaining amounts, and the largest initial demand.
pub(super) struct Terms {
    pub(super) c: Number,
    pub(super) a: Number,
    pub(super) b: Number,
    pub(super) max_demand: Number,
}

impl Terms {
    pub(super) fn of(left: &Remaining, cell: Cell) -> Self {
        Self::with(left.table(), cell, Side::BOTH.map(|side| left.remaining(cell.line(side))))
    }

    pub(super) fn with(table: &Table, cell: Cell, [a, b]: [Int; 2]) -> Self {
        Self {
            c: table.money(table.cost(cell).value),
            a: table.quantity(a),
            b: table.quantity(b),
            max_demand: table.quantity(table.largest_amount(Side::Destination)),
        }
    }
}

/// A score that is the cost times a positive weight made of amounts. As a line's amount falls, two of its cells' scores
/// may cross at most once before that amount passes one of their other amounts: the fast form relies on it.
pub(super) trait Weighted {
    /// On scaled amounts: cost times this must rank as `score` does.
    fn approximate_weight(a: f64, b: f64) -> f64;
    fn score(terms: &Terms) -> Number;
    /// The lines that lead to `score`.
    fn working(terms: &Terms) -> Vec<Equation>;
}

pub(super) fn weighted<'a, W: Weighted>(open: &'a Open<'a>) -> Box<dyn Scoring + 'a> {
    Box::new(WeightedScoring { open, weight: W::approximate_weight, score: W::score, working: W::working })
}

struct WeightedScoring<'a> {
    open: &'a Open<'a>,
    weight: fn(f64, f64) -> f64,
    score: fn(&Terms) -> Number,
    working: fn(&Terms) -> Vec<Equation>,
}

impl Scoring for WeightedScoring<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let (open, table) = (self.open, self.open.table());
        let [supply, demand] = Side::BOTH.map(|side| {
            side.lines(table.count(side)).map(|line| open.remaining(line).approximate()).collect::<Vec<_>>()
        });
        let field = screen(open, |cell| {
            let score = table.approximate_cost(cell) * (self.weight)(supply[cell.row], demand[cell.column]);
            (score - score.abs() * RELATIVE_ERROR, score + score.abs() * RELATIVE_ERROR)
        });
        // Runs of cells with the same cost and amounts are common, and need one exact score between them.
        let mut last: Option<(_, Number)> = None;
        let winners = all_lowest(field.into_iter(), |cell| {
            let inputs = (table.cost(cell), open.remaining(cell.source()), open.remaining(cell.destination()));
            last.take_if(|(seen, _)| *seen != inputs);
            last.get_or_insert_with(|| (inputs, (self.score)(&Terms::of(self.open, cell)))).1.clone()
        });
        Ok(picks(open, winners))
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        if self.open.table().allows(cell) { (self.working)(&Terms::of(self.open, cell)) } else { Vec::new() }
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        self.open.table().allows(cell).then(|| (self.score)(&Terms::of(self.open, cell)).into())
    }
}
