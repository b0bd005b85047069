//! How rules that score each cell compare two open cells: in floats first, and exactly where those are close.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::{Remaining, TieRule};
use crate::heuristics::lowest::{RELATIVE_ERROR, Terms, Weighted};
use crate::problem::{Cell, Int, Table};

/// The approximate score of a forbidden cell.
pub(super) const FORBIDDEN: f64 = f64::MAX;

/// A cell with its supply and demand, as they are or as they may become.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) cell: Cell,
    pub(super) amounts: [Int; 2],
}

impl Offer {
    pub(super) fn of(left: &Remaining, cell: Cell) -> Self {
        Self { cell, amounts: [left.remaining(cell.source()), left.remaining(cell.destination())] }
    }
}

/// The exact order of two allowed cells' scores.
pub(super) type Compare = fn(&Table, &[Offer; 2]) -> Ordering;

pub(super) trait Ranking: 'static {
    const READS_AMOUNTS: bool;
    /// From the scaled price, supply and demand. It is zero only if the exact score is.
    fn approximate(price: f64, a: f64, b: f64) -> f64;
    fn compare(table: &Table, offers: &[Offer; 2]) -> Ordering;

    /// Whether the order of cells depends on their amounts, by the score or by the tie rule.
    fn reads_amounts(ties: TieRule) -> bool {
        Self::READS_AMOUNTS || ties == TieRule::LargestShipment
    }
}

#[inline]
pub(super) fn are_apart(one: f64, other: f64) -> bool {
    (one - other).abs() > one.abs() * RELATIVE_ERROR
}

/// Whether the first of two cells wins, if floats cannot tell their scores apart from `score`.
pub(super) fn wins_close(table: &Table, compare: Compare, ties: TieRule, score: f64, offers: &[Offer; 2]) -> bool {
    let [one, other] = offers;
    let by_score = if score == 0.0 || score == FORBIDDEN { Ordering::Equal } else { compare(table, offers) };
    let shipment = |offer: &Offer| offer.amounts[0].min(offer.amounts[1]);
    let by_tie_rule = || match ties {
        TieRule::Standard | TieRule::First => Ordering::Equal,
        TieRule::Cheapest => ByCost::compare(table, offers),
        TieRule::LargestShipment => shipment(other).cmp(&shipment(one)),
    };
    by_score.then_with(by_tie_rule).then(one.cell.cmp(&other.cell)).is_lt()
}

/// Every allowed cell ties.
pub(super) struct Level;

impl Ranking for Level {
    const READS_AMOUNTS: bool = false;

    fn approximate(_: f64, _: f64, _: f64) -> f64 {
        0.0
    }

    fn compare(_: &Table, _: &[Offer; 2]) -> Ordering {
        Ordering::Equal
    }
}

pub(super) struct ByCost;

impl Ranking for ByCost {
    const READS_AMOUNTS: bool = false;

    fn approximate(price: f64, _: f64, _: f64) -> f64 {
        price
    }

    fn compare(table: &Table, [one, other]: &[Offer; 2]) -> Ordering {
        table.cost(one.cell).cmp(&table.cost(other.cell))
    }
}

pub(super) struct ByWeight<W>(PhantomData<W>);

impl<W: Weighted + 'static> Ranking for ByWeight<W> {
    const READS_AMOUNTS: bool = true;

    #[inline]
    fn approximate(price: f64, a: f64, b: f64) -> f64 {
        price * W::approximate_weight(a, b)
    }

    fn compare(table: &Table, offers @ [one, other]: &[Offer; 2]) -> Ordering {
        if one.amounts == other.amounts {
            return ByCost::compare(table, offers);
        }
        let score = |offer: &Offer| W::score(&Terms::with(table, offer.cell, offer.amounts));
        score(one).cmp(&score(other))
    }
}
