//! The ways in which a plan can change. Goods can be added on any allowed route (source to destination) and taken off
//! any route in use (destination to source). Every other plan differs from this one by loops of such moves.

use super::Optimum;
use crate::problem::{Cell, Int, Line, Side, Table};

/// Groups of lines joined by cells.
pub(super) struct Components {
    parents: Vec<usize>,
    rows: usize,
}

impl Components {
    pub(super) fn joining(table: &Table, cells: impl Iterator<Item = Cell>) -> Self {
        let mut components = Self { parents: (0..table.rows() + table.columns()).collect(), rows: table.rows() };
        for cell in cells {
            components.join(cell);
        }
        components
    }

    /// The groups of the cell's row and of its column.
    pub(super) fn ends(&mut self, cell: Cell) -> [usize; 2] {
        [cell.row, self.rows + cell.column].map(|mut node| {
            while self.parents[node] != node {
                self.parents[node] = self.parents[self.parents[node]];
                node = self.parents[node];
            }
            node
        })
    }

    /// Whether the cell joined two groups, and so closed no loop.
    pub(super) fn join(&mut self, cell: Cell) -> bool {
        let [row, column] = self.ends(cell);
        self.parents[row] = column;
        row != column
    }
}

pub(super) struct Residual<'a> {
    table: &'a Table,
    optimum: &'a Optimum,
    /// By column: the rows that ship to it.
    suppliers: Vec<Vec<usize>>,
}

/// By node: the least reduced cost of reaching it, and the last cell on the way.
pub(super) struct Paths {
    pub(super) cost: Vec<Option<Int>>,
    pub(super) via: Vec<Option<Cell>>,
}

impl<'a> Residual<'a> {
    pub(super) fn new(table: &'a Table, optimum: &'a Optimum) -> Self {
        let mut suppliers = vec![Vec::new(); table.columns()];
        optimum.flows().iter().for_each(|flow| suppliers[flow.cell.column].push(flow.cell.row));
        Self { table, optimum, suppliers }
    }

    pub(super) fn in_use(&self, cell: Cell) -> bool {
        self.suppliers[cell.column].binary_search(&cell.row).is_ok()
    }

    /// Dijkstra's search on reduced costs, which are never negative at an optimum. It stops on reaching `goal`.
    pub(super) fn cheapest_paths(&self, start: Line, goal: Option<Line>, without: Option<Cell>) -> Paths {
        self.cheapest_paths_over(start, goal, &|cell| Some(cell) != without)
    }

    /// The same search, over some of the cells.
    pub(super) fn cheapest_paths_over(&self, start: Line, goal: Option<Line>, admits: &dyn Fn(Cell) -> bool) -> Paths {
        let table = self.table;
        let nodes = table.rows() + table.columns();
        let mut paths = Paths { cost: vec![None; nodes], via: vec![None; nodes] };
        let mut queue = std::collections::BinaryHeap::from([(Int::ZERO, start)]);
        paths.cost[table.node(start)] = Some(Int::ZERO);
        while let Some((negated, line)) = queue.pop().filter(|&(_, line)| Some(line) != goal) {
            if paths.cost[table.node(line)] != Some(-negated) {
                continue;
            }
            let mut relax = |cell: Cell| {
                let Some(reduced) = admits(cell).then(|| self.optimum.reduced_cost(table, cell)).flatten() else {
                    return;
                };
                let (next, cost) = (cell.line(line.side.other()), reduced - negated);
                if paths.cost[table.node(next)].is_none_or(|known| cost < known) {
                    paths.cost[table.node(next)] = Some(cost);
                    paths.via[table.node(next)] = Some(cell);
                    queue.push((-cost, next));
                }
            };
            match line.side {
                Side::Source => table.cells_of(line).for_each(relax),
                Side::Destination => self.suppliers[line.index].iter().for_each(|&row| relax(line.cell(row))),
            }
        }
        paths
    }
}
