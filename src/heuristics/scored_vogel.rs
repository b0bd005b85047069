//! Vogel's rule on scores `t = c − r − k` in the place of costs. `centred-vogel` takes r and k from the centred rule,
//! and `priced-vogel` refines them first. Scores and penalties cover allowed cells only.

use super::centred::{self, Centred};
use super::estimate::Estimate;
use super::lowest::{all_lowest, picks};
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring, sinkhorn, vogel};
use crate::notation::{operand, short_operand};
use crate::problem::{BigM, Cell, Int, Line, Number, Side};

pub(super) static CENTRED: Builtin =
    Builtin::new("centred-vogel", |open| Box::new(ScoredVogel::centred(open, Estimate::centred(open))))
        .with_effort(|widths| 4 * centred::effort(widths));
pub(super) static PRICED: Builtin =
    Builtin::new("priced-vogel", |open| Box::new(ScoredVogel::priced(open))).with_effort(|_| 12);

pub(super) struct ScoredVogel<'a> {
    open: &'a Open<'a>,
    estimate: Estimate,
    arithmetic: Arithmetic<'a>,
}

enum Arithmetic<'a> {
    /// Exact scores decide what the estimate cannot.
    Exact(Centred<'a>),
    /// The estimate is all there is, so what it cannot tell apart ties. It comes with the open cells' scores.
    Floats(Precision, Vec<f64>),
}

/// The power of ten to which floats are shown, so that their rounding errors are not.
struct Precision {
    scaled: f64,
    money: Number,
}

impl Precision {
    fn in_money(&self, scaled: f64) -> Number {
        &Number::from((scaled / self.scaled).round() as i64) * &self.money
    }
}

impl<'a> ScoredVogel<'a> {
    pub(super) fn centred(open: &'a Open<'a>, estimate: Estimate) -> Self {
        Self { open, estimate, arithmetic: Arithmetic::Exact(Centred::new(open)) }
    }

    fn priced(open: &'a Open<'a>) -> Self {
        let (estimate, scores) = sinkhorn::prices(open);
        let step = Number::power_of_ten(estimate.slack.log10().ceil() as i32);
        let precision = Precision { scaled: step.to_f64(), money: step * open.table().money(Int::ONE) };
        Self { open, estimate, arithmetic: Arithmetic::Floats(precision, scores) }
    }

    fn rough(&self, cell: Cell) -> f64 {
        self.estimate.score(self.open.table(), cell)
    }

    fn t(&self, cell: Cell) -> Number {
        match &self.arithmetic {
            Arithmetic::Exact(centred) => centred.in_money(&centred.rank(cell)),
            Arithmetic::Floats(precision, _) => precision.in_money(self.rough(cell)),
        }
    }

    /// The places of the values that tie for lowest, in order.
    fn lowest(&self, rough: &[f64], exact: &dyn Fn(usize) -> Number) -> Vec<usize> {
        let ceiling = rough.iter().fold(f64::MAX, |lowest, &value| lowest.min(value)) + self.estimate.slack;
        let field: Vec<usize> = (0..rough.len()).filter(|&place| rough[place] <= ceiling).collect();
        match self.arithmetic {
            Arithmetic::Exact(_) if field.len() > 1 => all_lowest(field.into_iter(), exact),
            _ => field,
        }
    }

    fn lowest_cells(&self, cells: &[Cell]) -> Vec<usize> {
        let rough: Vec<f64> = cells.iter().map(|&cell| self.rough(cell)).collect();
        self.lowest(&rough, &|place| self.t(cells[place]))
    }

    fn allowed_cells(&self, line: Line) -> Vec<Cell> {
        self.open.cells_of(line).filter(|&cell| self.open.table().allows(cell)).collect()
    }

    /// The line's lowest score and the next, as far as it has allowed cells.
    fn two_lowest(&self, line: Line) -> [Option<Number>; 2] {
        let mut cells = self.allowed_cells(line);
        let tied = self.lowest_cells(&cells);
        let lowest = tied.first().map(|&place| self.t(cells.remove(place)));
        let next = || self.lowest_cells(&cells).first().map(|&place| self.t(cells[place]));
        let second = if tied.len() > 1 { lowest.clone() } else { next() };
        [lowest, second]
    }

    fn penalty(&self, line: Line) -> Number {
        let [lowest, second] = self.two_lowest(line);
        lowest.zip(second).map_or(Number::ZERO, |(lowest, second)| second - lowest)
    }

    /// The rule's ties, given each open line's two lowest estimates by node. A missing one is infinite, and both may
    /// be off by the same amount.
    pub(super) fn winners(&self, lows: &[[f64; 2]]) -> Vec<Pick> {
        let lines: Vec<Line> = self.open.lines().collect();
        let negated_penalty = |&line: &Line| match lows[self.open.table().node(line)] {
            [f64::INFINITY, _] => f64::INFINITY,
            [_, f64::INFINITY] => 0.0,
            [lowest, second] => lowest - second,
        };
        let rough: Vec<f64> = lines.iter().map(negated_penalty).collect();
        let mut tied = Vec::new();
        for leader in self.lowest(&rough, &|place| -&self.penalty(lines[place])) {
            let (line, cells) = (Some(lines[leader]), self.allowed_cells(lines[leader]));
            tied.extend(self.lowest_cells(&cells).into_iter().map(|place| Pick { line, cell: cells[place] }));
        }
        vogel::drop_repeats(&mut tied);
        let cells: Vec<Cell> = tied.iter().map(|pick| pick.cell).collect();
        let Some(&first) = self.lowest_cells(&cells).first() else { return picks(self.open, Vec::new()) };
        tied[..=first].rotate_right(1);
        tied
    }
}

impl Scoring for ScoredVogel<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let table = self.open.table();
        let mut lows = vec![[f64::INFINITY; 2]; table.rows() + table.columns()];
        let mut enter = |cell: Cell, score| {
            admit(&mut lows[cell.row], score);
            admit(&mut lows[table.rows() + cell.column], score);
        };
        match &self.arithmetic {
            Arithmetic::Exact(_) => self.open.allowed_cells().for_each(|cell| enter(cell, self.rough(cell))),
            Arithmetic::Floats(_, scores) => {
                self.open.cells().enumerate().for_each(|(at, cell)| enter(cell, scores[at]))
            }
        }
        Ok(self.winners(&lows))
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let Some(score) = self.score(cell) else { return Vec::new() };
        let table = self.open.table();
        let [r, k] = Side::BOTH.map(|side| match &self.arithmetic {
            Arithmetic::Exact(centred) => centred.margin(cell.line(side)),
            Arithmetic::Floats(precision, _) => {
                let price = precision.in_money(self.estimate.offsets[table.node(cell.line(side))]);
                Some(Equation::named(centred::symbol(side), String::new(), price))
            }
        });
        let mut lines: Vec<Equation> = r.into_iter().chain(k).collect();
        let mut filled = operand(&table.money(table.cost(cell).value));
        lines.iter().for_each(|line| filled += &format!(" − {}", short_operand(&line.value.value)));
        lines.push(Equation::named("t", filled, score));
        lines
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        (self.open.has_cell(cell) && self.open.table().allows(cell)).then(|| self.t(cell).into())
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        Some(match self.two_lowest(line) {
            [Some(lowest), Some(second)] => {
                Equation::result(format!("{} − {}", short_operand(&second), short_operand(&lowest)), second - lowest)
            }
            [lowest, _] => lowest.map(|_| Equation::result(String::new(), Number::ZERO))?,
        })
    }
}

/// Keeps the two lowest values seen, in order.
#[inline]
pub(super) fn admit(lows: &mut [f64; 2], value: f64) {
    if value < lows[1] {
        *lows = if value < lows[0] { [value, lows[0]] } else { [lows[0], value] };
    }
}
