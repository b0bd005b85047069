//! A table as the engine sees it: tails, which are the lines of its short side, sending to heads.

use crate::problem::{Cell, Int, Lane, Lanes, Side, Table};
use crate::simplex::int::EngineInt;

/// Columns are the tails, so that a head's costs lie together in memory, until they outnumber the rows by this factor.
const WIDEST_SHAPE: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Bipartite<'t> {
    pub(super) table: &'t Table,
    pub(super) lanes: &'t Lanes,
    pub(super) tail_side: Side,
    pub(super) tails: usize,
    /// The counts without the dummy line.
    pub(super) real_tails: usize,
    pub(super) real_heads: usize,
    /// Profits are only negated here. The table's `largest profit` comes back with the final potentials.
    pub(super) negated: bool,
}

impl<'t> Bipartite<'t> {
    pub(super) fn new(table: &'t Table) -> Self {
        let is_wide = table.columns() > WIDEST_SHAPE * table.rows();
        Self::with_tails(table, if is_wide { Side::Source } else { Side::Destination })
    }

    pub(super) fn with_tails(table: &'t Table, tail_side: Side) -> Self {
        let problem = table.problem();
        Self {
            table,
            lanes: problem.costs().lanes(),
            tail_side,
            tails: table.count(tail_side),
            real_tails: problem.count(tail_side),
            real_heads: problem.count(tail_side.other()),
            negated: table.top_profit().is_some(),
        }
    }

    pub(super) fn tail_amounts(&self) -> &'t [Int] {
        self.table.amounts(self.tail_side)
    }

    pub(super) fn head_amounts(&self) -> &'t [Int] {
        self.table.amounts(self.tail_side.other())
    }

    pub(super) fn cell(&self, tail: usize, head: usize) -> Cell {
        self.tail_side.line(tail).cell(head)
    }

    /// The place of a real route in the matrix.
    #[inline]
    pub(super) fn index(&self, tail: usize, head: usize) -> usize {
        if self.tail_side == Side::Source { tail * self.real_heads + head } else { head * self.real_tails + tail }
    }

    /// `None` for a forbidden route.
    #[inline]
    pub(super) fn cost<W: EngineInt>(&self, tail: usize, head: usize) -> Option<W> {
        if tail >= self.real_tails || head >= self.real_heads {
            return Some(W::ZERO);
        }
        let index = self.index(tail, head);
        let value = match self.lanes {
            Lanes::I32(values) => W::from(values[index].allowed()?),
            Lanes::I64(values) => W::from(values[index].allowed()?),
            Lanes::I128(values) => W::from_int(values[index].allowed()?.widen()),
            Lanes::I256(values) => W::from_int(values[index].allowed()?),
        };
        Some(if self.negated { -value } else { value })
    }
}
