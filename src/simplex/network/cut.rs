//! Explains why a problem has no plan, from flows that leave as little as possible undelivered.

use super::graph::Graph;
use crate::problem::checker::InfeasibleCut;
use crate::problem::{Problem, Side};
use crate::simplex::int::EngineInt;

/// `None` if all is delivered. Otherwise the nodes that stranded goods can still reach, or those that can still reach
/// an unmet demand. The two groups are apart, so one at least is clear of the outside.
pub(super) fn find<W: EngineInt>(problem: &Problem, graph: &Graph<W>, flows: &[W]) -> Option<InfeasibleCut> {
    let mut excess = graph.supplies.clone();
    for (arc, &flow) in flows.iter().enumerate().filter(|&(_, &flow)| flow != W::ZERO) {
        excess[graph.tails[arc] as usize] -= flow;
        excess[graph.heads[arc] as usize] += flow;
    }
    if excess.iter().all(|&excess| excess == W::ZERO) {
        return None;
    }
    let cut = |side: Side| {
        let inside = spread(graph, flows, &excess, side);
        let places = 0..problem.place_count();
        (!inside[graph.outside()]).then(|| InfeasibleCut {
            side,
            places: places.clone().filter(|&place| inside[place]).collect(),
            gates: places.filter(|&place| inside[place] != inside[graph.entrances[place] as usize]).collect(),
        })
    };
    [Side::Destination, Side::Source].into_iter().filter_map(cut).min_by_key(|cut| cut.places.len())
}

fn spread<W: EngineInt>(graph: &Graph<W>, flows: &[W], excess: &[W], side: Side) -> Vec<bool> {
    let mut neighbours: Vec<Vec<u32>> = vec![Vec::new(); excess.len()];
    for (arc, &flow) in flows.iter().enumerate() {
        let (tail, head) = (graph.tails[arc], graph.heads[arc]);
        let (near, far) = if side == Side::Source { (tail, head) } else { (head, tail) };
        if flow < graph.capacities[arc] {
            neighbours[near as usize].push(far);
        }
        if flow > W::ZERO {
            neighbours[far as usize].push(near);
        }
    }
    let is_stuck = |node: &u32| {
        if side == Side::Source { excess[*node as usize] > W::ZERO } else { excess[*node as usize] < W::ZERO }
    };
    let mut pending: Vec<u32> = (0..excess.len() as u32).filter(is_stuck).collect();
    let mut inside = vec![false; excess.len()];
    while let Some(node) = pending.pop() {
        inside[node as usize] = true;
        pending.append(&mut neighbours[node as usize]);
    }
    inside
}
