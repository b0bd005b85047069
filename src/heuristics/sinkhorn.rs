//! The prices of `priced-vogel`: the centred rule's means, refined by Sinkhorn scaling.
//!
//! With `p` and `q` the shares of the remaining supply and demand, a round takes `−e ln Σ q exp(−t / e)` from each row
//! of scores, and then the same with `p` from each column. That scales the rows and columns of one matrix of
//! `exp(−t / e)`, so each cell needs one exponential for all the rounds.

use super::Open;
use super::estimate::Estimate;
use super::lowest::RELATIVE_ERROR;
use crate::problem::{Lane, Side};

const ROUNDS: usize = 3;

/// The prices, and the score under them of each open cell, in row order. A forbidden cell's is infinite.
pub(super) fn prices(open: &Open) -> (Estimate, Vec<f64>) {
    let table = open.table();
    let [p, q] = Side::BOTH.map(|side| shares(open, side));
    let (mut scores, mut largest_cost) = (Vec::with_capacity(p.len() * q.len()), 1.0);
    open.cells().for_each(|cell| {
        let cost = if table.allows(cell) { table.approximate_cost(cell) } else { f64::INFINITY };
        if cost.abs() > largest_cost && cost.is_finite() {
            largest_cost = cost.abs();
        }
        scores.push(cost);
    });
    let mut estimate =
        Estimate { offsets: vec![0.0; table.rows() + table.columns()], slack: largest_cost * RELATIVE_ERROR };
    if scores.is_empty() {
        return (estimate, scores);
    }
    let mut subtract = |scores: &mut [f64], by_line: Vec<f64>| {
        open.lines().zip(&by_line).for_each(|(line, part)| estimate.offsets[table.node(line)] += part);
        for (row, r) in scores.chunks_mut(q.len()).zip(&by_line) {
            row.iter_mut().zip(&by_line[p.len()..]).for_each(|(t, k)| *t = *t - r - k);
        }
    };
    let means = means(&scores, &p, &q);
    subtract(&mut scores, means);
    let e = deviation(&scores, &p, &q) / 2.0;
    if e > estimate.slack {
        let shifts = shifts(scores.clone(), &p, &q, e);
        subtract(&mut scores, shifts);
    }
    (estimate, scores)
}

/// A line with no allowed cell has sums of 0, and must add nothing to the lines that cross it.
fn over(value: f64, sum: f64) -> f64 {
    if sum > 0.0 { value / sum } else { 0.0 }
}

/// The weighted mean of each row's finite costs, and then of each column's.
fn means(costs: &[f64], p: &[f64], q: &[f64]) -> Vec<f64> {
    let mut sums = vec![(0.0, 0.0); p.len() + q.len()];
    let (rows, columns) = sums.split_at_mut(p.len());
    for ((costs, p), row) in costs.chunks(q.len()).zip(p).zip(rows) {
        for ((cost, q), column) in costs.iter().zip(q).zip(&mut *columns).filter(|((cost, _), _)| cost.is_finite()) {
            *row = (row.0 + cost * q, row.1 + q);
            *column = (column.0 + cost * p, column.1 + p);
        }
    }
    sums.into_iter().map(|(weighted, weight)| over(weighted, weight)).collect()
}

fn shares(open: &Open, side: Side) -> Vec<f64> {
    let amount = |&index: &usize| open.remaining(side.line(index)).approximate();
    let total: f64 = open.indices(side).iter().map(amount).sum();
    open.indices(side).iter().map(|index| amount(index) / total).collect()
}

/// The standard deviation of the finite scores under the weights `p × q`; not a number if there are none.
fn deviation(scores: &[f64], p: &[f64], q: &[f64]) -> f64 {
    let moments = |centre: f64| {
        let (mut weight, mut first, mut second) = (0.0, 0.0, 0.0);
        for (row, p) in p.iter().enumerate() {
            for (t, q) in scores[row * q.len()..].iter().zip(q).filter(|(t, _)| t.is_finite()) {
                let (share, distance) = (p * q, t - centre);
                weight += share;
                first += share * distance;
                second += share * distance * distance;
            }
        }
        (first / weight, second / weight)
    };
    moments(moments(0.0).0).1.sqrt()
}

/// What the rounds take from each row in all, and then from each column. An infinite score is a forbidden route.
fn shifts(mut cells: Vec<f64>, p: &[f64], q: &[f64], e: f64) -> Vec<f64> {
    // With the row and column minima out, each line keeps a 1 among its exponentials, so no sum underflows.
    let (mut row_lows, mut column_lows) = (Vec::new(), vec![f64::MAX; q.len()]);
    for row in cells.chunks_mut(q.len()) {
        let low = row.iter().fold(f64::MAX, |low, &t| if t < low { t } else { low });
        for (t, column_low) in row.iter_mut().zip(&mut column_lows) {
            *t -= low;
            *column_low = if *t < *column_low { *t } else { *column_low };
        }
        row_lows.push(low);
    }
    for row in cells.chunks_mut(q.len()) {
        row.iter_mut().zip(&column_lows).for_each(|(t, low)| *t = libm::exp((low - *t) / e));
    }
    let mut weights: Vec<f64> = q.iter().zip(&column_lows).map(|(q, low)| q * libm::exp(-low / e)).collect();
    let (mut row_sums, mut column_sums) = (vec![0.0; p.len()], vec![0.0; q.len()]);
    for _ in 0..ROUNDS {
        column_sums.fill(0.0);
        for (place, row) in cells.chunks(q.len()).enumerate() {
            row_sums[place] = row.iter().zip(&weights).map(|(cell, weight)| cell * weight).sum();
            let weight = over(p[place], row_sums[place]);
            column_sums.iter_mut().zip(row).for_each(|(sum, cell)| *sum += cell * weight);
        }
        weights = q.iter().zip(&column_sums).map(|(&q, &sum)| over(q, sum)).collect();
    }
    row_lows.append(&mut column_lows);
    row_sums.append(&mut column_sums);
    row_lows.iter().zip(row_sums).map(|(low, sum)| if sum > 0.0 { low - e * libm::log(sum) } else { 0.0 }).collect()
}
