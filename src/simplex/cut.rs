//! Explains why a plain table has no plan, from flows that put as little as possible on forbidden routes.

use crate::problem::checker::InfeasibleCut;
use crate::problem::{Flow, Line, Side, Table};

/// Of the sides that must be served in full, the one whose explanation names fewer lines.
pub(super) fn cut(table: &Table, flows: &[Flow]) -> Option<InfeasibleCut> {
    let served_in_full = |side: &Side| table.dummy(side.other()).is_none();
    let sides = [Side::Destination, Side::Source].into_iter().filter(served_in_full);
    sides.map(|side| stranded(table, flows, side)).min_by_key(|found| found.places.len())
}

/// Starts from the lines that use a forbidden route, and adds every line that competes for their partners. None of
/// those partners has anything to spare, or the flows would have used it.
fn stranded(table: &Table, flows: &[Flow], side: Side) -> InfeasibleCut {
    let problem = table.problem();
    let mut served_by: Vec<Vec<Line>> = vec![Vec::new(); table.count(side.other())];
    let mut pending = Vec::new();
    for flow in flows {
        let list =
            if table.allows(flow.cell) { &mut served_by[flow.cell.line(side.other()).index] } else { &mut pending };
        list.push(flow.cell.line(side));
    }
    let mut reached = vec![false; table.rows() + table.columns()];
    while let Some(line) = pending.pop() {
        if std::mem::replace(&mut reached[table.node(line)], true) {
            continue;
        }
        for partner in table.cells_of(line).filter(|&cell| table.allows(cell)).map(|cell| cell.line(side.other())) {
            reached[table.node(partner)] = true;
            pending.append(&mut served_by[partner.index]);
        }
    }
    let is_inside = |place: &usize| reached[table.node(Line::from_node(*place, problem.rows()))];
    InfeasibleCut { side, places: (0..problem.place_count()).filter(is_inside).collect(), gates: Vec::new() }
}
