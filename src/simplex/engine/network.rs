//! A table as the engine sees it: hubs, which are the lines of its short side, sending to spokes.

use super::word::Word;
use crate::problem::{Cell, Int, Lane, Lanes, Side, Table};

/// Columns are the hubs, so that a spoke's costs lie together in memory, until they outnumber the rows by this factor.
const WIDEST_SHAPE: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Network<'t> {
    pub(super) table: &'t Table,
    pub(super) lanes: &'t Lanes,
    pub(super) hub_side: Side,
    pub(super) hubs: usize,
    /// The counts without the dummy line.
    pub(super) real_hubs: usize,
    pub(super) real_spokes: usize,
    /// Profits are only negated here. The table's `largest profit` comes back with the final potentials.
    pub(super) negated: bool,
}

impl<'t> Network<'t> {
    pub(super) fn new(table: &'t Table) -> Self {
        let hub_side = if table.columns() > WIDEST_SHAPE * table.rows() { Side::Source } else { Side::Destination };
        let problem = table.problem();
        Self {
            table,
            lanes: problem.costs().lanes(),
            hub_side,
            hubs: table.count(hub_side),
            real_hubs: problem.count(hub_side),
            real_spokes: problem.count(hub_side.other()),
            negated: table.top_profit().is_some(),
        }
    }

    pub(super) fn hub_amounts(&self) -> &'t [Int] {
        self.table.amounts(self.hub_side)
    }

    pub(super) fn spoke_amounts(&self) -> &'t [Int] {
        self.table.amounts(self.hub_side.other())
    }

    pub(super) fn cell(&self, hub: usize, spoke: usize) -> Cell {
        self.hub_side.line(hub).cell(spoke)
    }

    /// The place of a real route in the matrix.
    #[inline]
    pub(super) fn index(&self, hub: usize, spoke: usize) -> usize {
        if self.hub_side == Side::Source { hub * self.real_spokes + spoke } else { spoke * self.real_hubs + hub }
    }

    /// `None` for a forbidden route.
    #[inline]
    pub(super) fn cost<W: Word>(&self, hub: usize, spoke: usize) -> Option<W> {
        if hub >= self.real_hubs || spoke >= self.real_spokes {
            return Some(W::ZERO);
        }
        let index = self.index(hub, spoke);
        let value = match self.lanes {
            Lanes::I32(values) => W::from(values[index].allowed()?),
            Lanes::I64(values) => W::from(values[index].allowed()?),
            Lanes::I128(values) => W::from_int(values[index].allowed()?.widen()),
            Lanes::I256(values) => W::from_int(values[index].allowed()?),
        };
        Some(if self.negated { -value } else { value })
    }
}
