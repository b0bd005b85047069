//! The prices of `priced-vogel`: the centred rule's means, refined by Sinkhorn scaling.
//!
//! With `p` and `q` the shares of the remaining supply and demand, a round takes `−e ln Σ q exp(−t / e)` from each row
//! of scores, and then the same with `p` from each column. That scales the rows and columns of one matrix of
//! `exp(−t / e)`, so each cell needs one exponential for all the rounds.

use super::Open;
use super::centred::rough_means;
use super::estimate::Estimate;
use super::lowest::RELATIVE_ERROR;
use crate::problem::{Lane, Side};

const ROUNDS: usize = 3;

pub(super) fn prices(open: &Open) -> Estimate {
    let table = open.table();
    let mut estimate = Estimate { offsets: rough_means(open).into_iter().map(|(mean, _)| mean).collect(), slack: 0.0 };
    let [p, q] = Side::BOTH.map(|side| shares(open, side));
    let (mut scores, mut largest_cost) = (Vec::with_capacity(p.len() * q.len()), 1.0);
    open.cells().for_each(|cell| {
        if !table.allows(cell) {
            return scores.push(f64::INFINITY);
        }
        let size = table.approximate_cost(cell).abs();
        if size > largest_cost {
            largest_cost = size;
        }
        scores.push(estimate.score(table, cell));
    });
    estimate.slack = largest_cost * RELATIVE_ERROR;
    let e = deviation(&scores, &p, &q) / 2.0;
    if e > estimate.slack {
        for (line, shift) in open.lines().zip(shifts(scores, &p, &q, e)) {
            estimate.offsets[table.node(line)] += shift;
        }
    }
    estimate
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
    // A line with no allowed cell has a sum of 0, and must add nothing to the lines that cross it.
    let over = |share: f64, sum: f64| if sum > 0.0 { share / sum } else { 0.0 };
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
    row_lows.iter().zip(row_sums).map(|(low, sum)| low - e * libm::log(sum)).collect()
}
