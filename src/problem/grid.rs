//! The cells, rows and columns of a tableau.

use serde::{Deserialize, Serialize};

/// A route. Cells compare in row order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Side {
    Source,
    Destination,
}

/// A row or a column. Rows come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Line {
    pub(crate) side: Side,
    pub(crate) index: usize,
}

impl Cell {
    pub(crate) const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    pub(crate) fn line(self, side: Side) -> Line {
        side.line(if side == Side::Source { self.row } else { self.column })
    }

    pub(crate) fn source(self) -> Line {
        self.line(Side::Source)
    }

    pub(crate) fn destination(self) -> Line {
        self.line(Side::Destination)
    }
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Source, Self::Destination];

    pub(crate) fn other(self) -> Self {
        if self == Self::Source { Self::Destination } else { Self::Source }
    }

    pub(crate) fn line(self, index: usize) -> Line {
        Line { side: self, index }
    }

    pub(crate) fn lines(self, count: usize) -> impl Iterator<Item = Line> + Clone {
        (0..count).map(move |index| self.line(index))
    }
}

impl Line {
    /// The cell where this line crosses line `other` of the other side.
    pub(crate) fn cell(self, other: usize) -> Cell {
        if self.side == Side::Source { Cell::new(self.index, other) } else { Cell::new(other, self.index) }
    }

    /// The line's place in a list of `rows` sources followed by the destinations.
    pub(crate) fn node(self, rows: usize) -> usize {
        if self.side == Side::Source { self.index } else { rows + self.index }
    }

    pub(crate) fn from_node(node: usize, rows: usize) -> Self {
        if node < rows { Side::Source.line(node) } else { Side::Destination.line(node - rows) }
    }
}
