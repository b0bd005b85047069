//! A basis: `m + n − 1` cells that join every row and column in one tree, with their flows.

use super::residual::Components;
use crate::problem::{Cell, Flow, Int, Line, ScaledCost, Table};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Basis {
    /// In row order.
    flows: Vec<Flow>,
    rows: usize,
    columns: usize,
}

/// The values u and v with `u + v = c` on every basic cell, and `u₁ = 0`.
#[derive(Clone, Debug)]
pub(crate) struct Potentials {
    rows: usize,
    /// By node.
    values: Vec<ScaledCost>,
    /// Each line but the first row, in the order solved, with the basic cell whose equation gave it.
    pub(crate) derivation: Vec<(Line, Cell)>,
}

/// The tree, walked breadth first from one line.
struct Walk {
    order: Vec<usize>,
    /// By node: the cell that leads back towards the start.
    via: Vec<Option<Cell>>,
}

/// The loop that `cell` closes with some loop-free flows, if it closes one.
pub(crate) fn loop_through(table: &Table, flows: &[Flow], cell: Cell) -> Option<Vec<Cell>> {
    Some(Basis::new(table, flows.to_vec()).closed_loop(cell)).filter(|corners| corners.len() > 1)
}

impl Basis {
    /// `flows` must form a spanning tree.
    pub(crate) fn new(table: &Table, mut flows: Vec<Flow>) -> Self {
        flows.sort_unstable_by_key(|flow| flow.cell);
        Self { flows, rows: table.rows(), columns: table.columns() }
    }

    /// The zero cells that make a loop-free plan a basis: the cheapest that close no loop, ties in row order.
    pub(crate) fn completion(table: &Table, plan: &[Flow]) -> Vec<Cell> {
        let mut components = Components::joining(table, plan.iter().map(|flow| flow.cell));
        let mut added = Vec::new();
        // Borůvka's rounds give the same cells as taking them in sorted order, without sorting the whole table.
        while plan.len() + added.len() + 1 < table.rows() + table.columns() {
            let mut cheapest: Vec<Option<(ScaledCost, Cell)>> = vec![None; table.rows() + table.columns()];
            for cell in table.cells() {
                let ends = components.ends(cell);
                if ends[0] != ends[1] {
                    let offer = (table.cost(cell), cell);
                    ends.iter()
                        .for_each(|&end| cheapest[end] = Some(cheapest[end].map_or(offer, |best| best.min(offer))));
                }
            }
            added.extend(cheapest.into_iter().flatten().map(|(_, cell)| cell).filter(|&cell| components.join(cell)));
        }
        added.sort_unstable();
        added
    }

    pub(crate) fn flows(&self) -> &[Flow] {
        &self.flows
    }

    fn place(&self, cell: Cell) -> Result<usize, usize> {
        self.flows.binary_search_by_key(&cell, |flow| flow.cell)
    }

    /// `None` outside the basis.
    pub(crate) fn amount(&self, cell: Cell) -> Option<Int> {
        self.place(cell).ok().map(|place| self.flows[place].amount)
    }

    fn across(&self, cell: Cell, node: usize) -> usize {
        if node < self.rows { self.rows + cell.column } else { cell.row }
    }

    fn walk(&self, start: usize) -> Walk {
        let nodes = self.rows + self.columns;
        // Each node's cells as a linked list in two arrays, as this runs at every pivot.
        let (mut first, mut next) = (vec![usize::MAX; nodes], vec![usize::MAX; 2 * self.flows.len()]);
        for (place, flow) in self.flows.iter().enumerate().rev() {
            for (end, node) in [flow.cell.row, self.rows + flow.cell.column].into_iter().enumerate() {
                next[2 * place + end] = std::mem::replace(&mut first[node], 2 * place + end);
            }
        }
        let mut walk = Walk { order: vec![start], via: vec![None; nodes] };
        let mut visited = 0;
        while let Some(&node) = walk.order.get(visited) {
            let mut link = first[node];
            while let Some(flow) = self.flows.get(link / 2) {
                if walk.via[node] != Some(flow.cell) {
                    let other = self.across(flow.cell, node);
                    walk.via[other] = Some(flow.cell);
                    walk.order.push(other);
                }
                link = next[link];
            }
            visited += 1;
        }
        walk
    }

    pub(crate) fn potentials(&self, table: &Table) -> Potentials {
        let walk = self.walk(0);
        let mut values = vec![ScaledCost::ZERO; self.rows + self.columns];
        let mut derivation = Vec::with_capacity(self.flows.len());
        for &node in &walk.order {
            if let Some(cell) = walk.via[node] {
                values[node] = table.cost(cell) - values[self.across(cell, node)];
                derivation.push((Line::from_node(node, self.rows), cell));
            }
        }
        Potentials { rows: self.rows, values, derivation }
    }

    /// The loop that an empty cell closes: that cell, then the corners in order, leaving along its row. Corners at
    /// even places gain and the others lose.
    pub(crate) fn closed_loop(&self, entering: Cell) -> Vec<Cell> {
        let walk = self.walk(self.rows + entering.column);
        let (mut corners, mut node) = (vec![entering], entering.row);
        while let Some(cell) = walk.via[node] {
            corners.push(cell);
            node = self.across(cell, node);
        }
        corners
    }

    /// θ, the least amount at a losing corner, and the corners that hold it, in row order.
    pub(crate) fn bottleneck(&self, corners: &[Cell]) -> (Int, Vec<Cell>) {
        let losing = || corners.iter().skip(1).step_by(2).copied();
        let theta = losing().filter_map(|cell| self.amount(cell)).min().unwrap_or_default();
        let mut tied: Vec<Cell> = losing().filter(|&cell| self.amount(cell) == Some(theta)).collect();
        tied.sort_unstable();
        (theta, tied)
    }

    pub(crate) fn pivot(&mut self, corners: &[Cell], theta: Int, leaving: Cell) {
        shift(&mut self.flows, corners, theta);
        self.flows.retain(|flow| flow.cell != leaving);
    }
}

/// Moves θ round a loop of flows that are in row order, adding the cells that they lack.
pub(super) fn shift(flows: &mut Vec<Flow>, corners: &[Cell], theta: Int) {
    for (turn, &cell) in corners.iter().enumerate() {
        let change = if turn % 2 == 0 { theta } else { -theta };
        match flows.binary_search_by_key(&cell, |flow| flow.cell) {
            Ok(place) => flows[place].amount += change,
            Err(place) => flows.insert(place, Flow { cell, amount: change }),
        }
    }
}

impl Potentials {
    pub(crate) fn of(&self, line: Line) -> ScaledCost {
        self.values[line.node(self.rows)]
    }

    pub(super) fn values(&self) -> &[ScaledCost] {
        &self.values
    }

    /// `c − u − v`.
    #[inline]
    pub(crate) fn reduced_cost(&self, table: &Table, cell: Cell) -> ScaledCost {
        table.cost(cell) - self.values[cell.row] - self.values[self.rows + cell.column]
    }
}
