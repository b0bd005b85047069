//! The cells, rows and columns of a tableau, and a problem in those terms.

use serde::{Deserialize, Serialize};

use super::{Layout, Number, Problem, RouteFlow, Shipment};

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

impl Problem {
    /// The sources or the destinations of a table. A network has neither.
    #[inline]
    pub(crate) fn count(&self, side: Side) -> usize {
        match (&self.layout, side) {
            (Layout::Table { rows, .. }, Side::Source) => *rows,
            (Layout::Table { columns, .. }, Side::Destination) => *columns,
            (Layout::Network(_), _) => 0,
        }
    }

    #[inline]
    pub(crate) fn rows(&self) -> usize {
        self.count(Side::Source)
    }

    #[inline]
    pub(crate) fn columns(&self) -> usize {
        self.count(Side::Destination)
    }

    pub(crate) fn lines(&self, side: Side) -> impl Iterator<Item = Line> + use<> {
        side.lines(self.count(side))
    }

    pub(crate) fn place(&self, line: Line) -> usize {
        line.node(self.rows())
    }

    pub(crate) fn line_name(&self, line: Line) -> &str {
        self.place_name(self.place(line))
    }

    /// The line's supply or demand.
    pub(crate) fn amount(&self, line: Line) -> Number {
        self.quantity(self.scaled_amount(line.side, self.place(line)))
    }

    #[inline]
    pub(crate) fn route(&self, cell: Cell) -> usize {
        cell.row * self.columns() + cell.column
    }

    pub(crate) fn cell(&self, route: usize) -> Cell {
        Cell::new(route / self.columns(), route % self.columns())
    }

    /// The unit cost, or profit; `None` for a forbidden route.
    pub(crate) fn cost(&self, cell: Cell) -> Option<Number> {
        self.costs.number(self.route(cell))
    }

    #[inline]
    pub(crate) fn allows(&self, cell: Cell) -> bool {
        self.costs.int(self.route(cell)).is_some()
    }

    pub(crate) fn route_flows(&self, plan: &[Shipment]) -> Vec<RouteFlow> {
        plan.iter()
            .map(|Shipment { cell, amount }| RouteFlow { route: self.route(*cell), amount: amount.clone() })
            .collect()
    }

    pub(crate) fn shipments(&self, plan: &[RouteFlow]) -> Vec<Shipment> {
        plan.iter()
            .map(|RouteFlow { route, amount }| Shipment { cell: self.cell(*route), amount: amount.clone() })
            .collect()
    }
}
