//! Our variation on Russell's idea: score `c − r − k`, where r and k are the mean allowed open costs of the row and
//! the column, each cost weighted by what remains on the line that crosses there.

use std::cell::OnceCell;

use super::effort::{Widths, operation};
use super::lowest::{all_lowest, picks, screen};
use super::{Builtin, Equation, Open, Pick, RuleFault, Scoring};
use crate::notation::{operand, short_operand};
use crate::problem::{BigM, Cell, Int, Lane, Line, Number, Side};

pub(super) static RULE: Builtin = Builtin::new("centred", |open| Box::new(Centred::new(open))).with_effort(effort);

/// Past this many cells, a mean is written from its two sums and not term by term.
const LONGEST_SUM: usize = 6;

/// At worst every cell ties, and needs its exact score.
pub(super) fn effort(widths: Widths) -> u64 {
    6 * operation(widths.cost + 2 * widths.total_amount)
}

pub(super) struct Centred<'a> {
    open: &'a Open<'a>,
    /// By node, in scaled cost units. Few are needed, as floats rule most cells out.
    means: Vec<OnceCell<Number>>,
}

/// A line's sums in floats: of weights, of weighted costs, and of their sizes, which bounds the rounding.
#[derive(Clone, Copy, Default)]
struct Sums {
    weight: f64,
    cost: f64,
    size: f64,
}

/// By node, in floats: the mean, and the mean size of its terms.
pub(super) fn rough_means(open: &Open) -> Vec<(f64, f64)> {
    let table = open.table();
    let amounts: Vec<f64> = table.lines().map(|line| open.remaining(line).approximate()).collect();
    let mut sums = vec![Sums::default(); amounts.len()];
    open.allowed_cells().for_each(|cell| {
        let (cost, row, column) = (table.approximate_cost(cell), cell.row, table.rows() + cell.column);
        for (node, weight) in [(row, amounts[column]), (column, amounts[row])] {
            sums[node].weight += weight;
            sums[node].cost += cost * weight;
            sums[node].size += cost.abs() * weight;
        }
    });
    sums.iter().map(|sums| (sums.cost / sums.weight, sums.size / sums.weight)).collect()
}

/// The most that a score in floats can be off, as a share of its terms' sizes. Each of a mean's two sums rounds once
/// for every term, and a few more roundings make the score.
pub(super) fn rounding(lines: usize) -> f64 {
    (2 * lines + 16) as f64 * f64::EPSILON
}

pub(super) fn symbol(side: Side) -> &'static str {
    if side == Side::Source { "r" } else { "k" }
}

fn whole(value: Int) -> Number {
    Number::ratio(value, Int::ONE)
}

impl<'a> Centred<'a> {
    pub(super) fn new(open: &'a Open<'a>) -> Self {
        Self { open, means: vec![OnceCell::new(); open.table().rows() + open.table().columns()] }
    }

    /// The scaled cost and weight of each allowed open cell.
    fn terms(&self, line: Line) -> impl Iterator<Item = (Int, Int)> + Clone {
        let (open, table) = (self.open, self.open.table());
        let allowed = open.cells_of(line).filter(|&cell| table.allows(cell));
        allowed.map(move |cell| (table.cost(cell).value, open.remaining(cell.line(line.side.other()))))
    }

    fn total_weight(&self, line: Line) -> Int {
        self.terms(line).map(|(_, weight)| weight).sum()
    }

    /// For a line with an allowed open cell.
    fn mean(&self, line: Line) -> &Number {
        self.means[self.open.table().node(line)].get_or_init(|| {
            let weighted: Number = self.terms(line).map(|(cost, weight)| whole(cost) * whole(weight)).sum();
            weighted / whole(self.total_weight(line))
        })
    }

    /// The exact score of an allowed open cell, in scaled cost units.
    pub(super) fn rank(&self, cell: Cell) -> Number {
        &(&whole(self.open.table().cost(cell).value) - self.mean(cell.source())) - self.mean(cell.destination())
    }

    pub(super) fn in_money(&self, scaled: &Number) -> Number {
        scaled * &self.open.table().money(Int::ONE)
    }

    fn contenders(&self) -> Vec<Cell> {
        let (open, table) = (self.open, self.open.table());
        let means = rough_means(open);
        let rounding = rounding(means.len());
        screen(open, |cell| {
            let (cost, row, column) =
                (table.approximate_cost(cell), means[cell.row], means[table.rows() + cell.column]);
            let (score, error) = (cost - row.0 - column.0, (cost.abs() + row.1 + column.1) * rounding);
            (score - error, score + error)
        })
    }

    pub(super) fn winners(&self) -> Vec<Pick> {
        self.winners_among(self.contenders())
    }

    /// `field` is in row order, and holds every allowed cell that may win.
    pub(super) fn winners_among(&self, field: Vec<Cell>) -> Vec<Pick> {
        picks(self.open, if field.len() > 1 { all_lowest(field.into_iter(), |cell| self.rank(cell)) } else { field })
    }
}

impl Scoring for Centred<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        Ok(self.winners())
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let Some(score) = self.score(cell) else { return Vec::new() };
        let table = self.open.table();
        let [r, k] = Side::BOTH.map(|side| short_operand(&self.in_money(self.mean(cell.line(side)))));
        let filled = format!("{} − {r} − {k}", operand(&table.money(table.cost(cell).value)));
        let margins = Side::BOTH.into_iter().filter_map(|side| self.margin(cell.line(side)));
        margins.chain([Equation::result(filled, score)]).collect()
    }

    fn score(&self, cell: Cell) -> Option<BigM> {
        (self.open.has_cell(cell) && self.open.table().allows(cell)).then(|| self.in_money(&self.rank(cell)).into())
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        let table = self.open.table();
        let weight = Some(table.quantity(self.total_weight(line))).filter(|weight| !weight.is_zero())?;
        let mean = self.in_money(self.mean(line));
        let product =
            |(cost, weight)| format!("{} × {}", operand(&table.money(cost)), operand(&table.quantity(weight)));
        let weighted = match self.terms(line).nth(LONGEST_SUM) {
            Some(_) => operand(&(&mean * &weight)),
            None => format!("({})", self.terms(line).map(product).collect::<Vec<_>>().join(" + ")),
        };
        Some(Equation::named(symbol(line.side), format!("{weighted} / {}", operand(&weight)), mean))
    }
}
