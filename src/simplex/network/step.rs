//! The two directions in which an arc's flow can change.

use crate::simplex::int::EngineInt;

/// An arc and a direction: forwards to add flow, or backwards to take it away.
#[derive(Clone, Copy)]
pub(super) struct Way(u32);

/// An arc outside the tree, in the one direction that it has room in. Its ends are numbered as the tree has them.
#[derive(Clone, Copy)]
pub(super) struct Step<W> {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) way: Way,
    pub(super) cost: W,
}

impl Way {
    /// Any arc between a node and the root that the graph does not have.
    pub(super) const ARTIFICIAL: Self = Self(u32::MAX);

    pub(super) fn forwards(arc: usize) -> Self {
        Self(2 * arc as u32)
    }

    pub(super) fn arc(self) -> usize {
        self.0 as usize / 2
    }

    pub(super) fn is_backwards(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn is_artificial(self) -> bool {
        self.arc() == Self::ARTIFICIAL.arc()
    }

    pub(super) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl<W: EngineInt> Step<W> {
    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, way: self.way.reversed(), cost: -self.cost }
    }
}
