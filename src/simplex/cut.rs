//! Explains why a table has no plan, from flows that put as little as possible on forbidden routes.

use crate::problem::checker::{CutBalance, InfeasibleCut, check_cut};
use crate::problem::{Flow, Line, Side, Table};

/// The checked cut that names fewest lines. A group that has too little leaves the others with too much, and where a
/// dummy line is in the group, only the others show that in the problem's own terms.
pub(super) fn cut(table: &Table, flows: &[Flow]) -> Option<CutBalance> {
    // An assignment's cut is best told by its agents.
    let sides = if table.problem().is_assignment() { Side::BOTH } else { [Side::Destination, Side::Source] };
    let (problem, groups) = (table.problem(), sides.map(|side| stranded(table, flows, side)));
    let others = |group: &InfeasibleCut| InfeasibleCut {
        side: group.side.other(),
        places: (0..problem.place_count()).filter(|place| group.places.binary_search(place).is_err()).collect(),
        gates: Vec::new(),
    };
    let smallest = |cuts: &[InfeasibleCut; 2]| {
        let checked = cuts.iter().filter_map(|cut| Some((cut.places.len(), check_cut(problem, cut)?)));
        checked.min_by_key(|(size, _)| *size).map(|(_, balance)| balance)
    };
    smallest(&groups).or_else(|| smallest(&groups.each_ref().map(others)))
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
