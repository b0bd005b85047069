//! How rules that score each cell compare two allowed cells: in floats first, and exactly where those are close.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::Remaining;
use crate::heuristics::lowest::{Terms, Weighted};
use crate::problem::Cell;

pub(super) trait Ranking: 'static {
    const READS_AMOUNTS: bool;
    /// From the scaled price, supply and demand. It is zero only if the exact score is.
    fn approximate(price: f64, a: f64, b: f64) -> f64;
    fn compare(left: &Remaining, cells: [Cell; 2]) -> Ordering;
}

pub(super) struct ByCost;

impl Ranking for ByCost {
    const READS_AMOUNTS: bool = false;

    fn approximate(price: f64, _: f64, _: f64) -> f64 {
        price
    }

    fn compare(left: &Remaining, [first, second]: [Cell; 2]) -> Ordering {
        left.table().cost(first).cmp(&left.table().cost(second))
    }
}

pub(super) struct ByWeight<W>(PhantomData<W>);

impl<W: Weighted + 'static> Ranking for ByWeight<W> {
    const READS_AMOUNTS: bool = true;

    #[inline]
    fn approximate(price: f64, a: f64, b: f64) -> f64 {
        price * W::approximate_weight(a, b)
    }

    fn compare(left: &Remaining, [first, second]: [Cell; 2]) -> Ordering {
        let inputs =
            |cell: Cell| (left.table().cost(cell), left.remaining(cell.source()), left.remaining(cell.destination()));
        let score = |cell| W::score(&Terms::of(left, cell));
        if inputs(first) == inputs(second) { Ordering::Equal } else { score(first).cmp(&score(second)) }
    }
}
