//! Whether an optimal plan is the only one.
//!
//! A zero reduced cost is not enough: under degeneracy its loop may have nothing to move. Another plan exists exactly
//! when some loop adds only to cells of zero reduced cost and takes only from cells in use.

use serde::{Deserialize, Serialize};

use super::Optimum;
use super::basis::shift;
use super::residual::{Components, Residual};
use crate::problem::{Cell, Flow, Int, Table};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Alternative {
    /// Gaining and losing corners by turns.
    pub(crate) corners: Vec<Cell>,
    pub(crate) theta: Int,
    pub(crate) flows: Vec<Flow>,
}

/// Another plan with the same total, or `None` if the optimum is unique.
pub(crate) fn alternative(table: &Table, optimum: &Optimum) -> Option<Alternative> {
    let residual = Residual::new(table, optimum);
    let entering = cell_on_free_loop(table, optimum, &residual)?;
    // The loop is free, so no other cell can be on it.
    let paths =
        residual.cheapest_paths_over(entering.destination(), Some(entering.source()), &optimum.tight_cells(table));
    let (mut corners, mut line) = (vec![entering], entering.source());
    while let Some(cell) = paths.via[table.node(line)] {
        corners.push(cell);
        line = cell.line(line.side.other());
    }
    let losing: Vec<Cell> = corners.iter().skip(1).step_by(2).copied().collect();
    let theta = optimum.flows().iter().filter(|flow| losing.contains(&flow.cell)).map(|flow| flow.amount).min()?;
    let mut flows = optimum.flows().to_vec();
    shift(&mut flows, &corners, theta);
    flows.retain(|flow| flow.amount != 0);
    Some(Alternative { corners, theta, flows })
}

/// Goods move freely within a group of lines joined by cells in use. So this looks for a cycle among the groups, along
/// the unused cells of zero reduced cost.
fn cell_on_free_loop(table: &Table, optimum: &Optimum, residual: &Residual) -> Option<Cell> {
    let mut groups = Components::joining(table, optimum.flows().iter().map(|flow| flow.cell));
    let nodes = table.rows() + table.columns();
    let mut rows_of: Vec<Vec<usize>> = vec![Vec::new(); nodes];
    (0..table.rows()).for_each(|row| rows_of[groups.ends(Cell::new(row, 0))[0]].push(row));
    let is_tight = optimum.tight_cells(table);
    let is_free = |cell: &Cell| is_tight(*cell) && !residual.in_use(*cell);
    let exits = |group: usize| {
        rows_of[group]
            .iter()
            .flat_map(|&row| (0..table.columns()).map(move |column| Cell::new(row, column)))
            .filter(is_free)
    };
    let (mut entered, mut on_path) = (vec![false; nodes], vec![false; nodes]);
    for root in 0..nodes {
        let mut path = Vec::new();
        let mut next = Some(root);
        loop {
            if let Some(group) = next.take().filter(|&group| !entered[group]) {
                (entered[group], on_path[group]) = (true, true);
                path.push((group, exits(group)));
            }
            let Some((group, cells)) = path.last_mut() else { break };
            match cells.next().map(|cell| (cell, groups.ends(cell)[1])) {
                Some((cell, target)) if on_path[target] => return Some(cell),
                Some((_, target)) => next = Some(target),
                None => {
                    on_path[*group] = false;
                    path.pop();
                }
            }
        }
    }
    None
}
