//! An answer in terms of tails and heads, and its way back to the table's terms.

use super::bipartite::Bipartite;
use super::tree::Tree;
use crate::problem::{Flow, Line, ScaledCost};
use crate::simplex::Claim;
use crate::simplex::int::EngineInt;

pub(super) struct Solution<W> {
    pub(super) flows: Vec<Flow>,
    pub(super) tail_potentials: Vec<W>,
    pub(super) head_potentials: Vec<W>,
}

impl<W: EngineInt> Solution<W> {
    pub(super) fn of_tree(bipartite: &Bipartite, tree: &Tree<W>) -> Self {
        let tail_potentials = tree.tail_potentials()[..bipartite.tails].to_vec();
        let of_head = |head: usize| {
            if bipartite.head_amounts()[head] > 0 {
                return tree.head_potential(head);
            }
            (0..bipartite.tails)
                .filter_map(|tail| Some(bipartite.cost::<W>(tail, head)? - tail_potentials[tail]))
                .min()
                .unwrap_or(-tail_potentials[0])
        };
        let head_potentials = (0..bipartite.head_amounts().len()).map(of_head).collect();
        Self { flows: flows(bipartite, tree), tail_potentials, head_potentials }
    }

    pub(super) fn claim(self, &Bipartite { table, tail_side, .. }: &Bipartite) -> Claim {
        // The table adds the largest profit to each real route, so the real lines on the dummy's side take it on.
        let top = table.top_profit().unwrap_or_default();
        let lifted = table.lifted_side();
        let potential = |line: Line| {
            let potentials = if line.side == tail_side { &self.tail_potentials } else { &self.head_potentials };
            let value = potentials[line.index].widen();
            ScaledCost::without_m(if line.side == lifted && !table.is_dummy_line(line) { value + top } else { value })
        };
        Claim { potentials: table.lines().map(potential).collect(), flows: self.flows }
    }
}

/// What could not be shipped is paired off on forbidden routes.
fn flows<W: EngineInt>(bipartite: &Bipartite, tree: &Tree<W>) -> Vec<Flow> {
    let flow = |tail, head, amount: W| Flow { cell: bipartite.cell(tail, head), amount: amount.widen() };
    let mut flows = Vec::with_capacity(bipartite.tails + bipartite.head_amounts().len());
    let (mut unshipped, mut unmet) = (Vec::new(), Vec::new());
    for (tail, head, amount) in tree.flows() {
        match (tail, head) {
            (Some(tail), Some(head)) => flows.push(flow(tail, head, amount)),
            (Some(tail), None) => unshipped.push((tail, amount)),
            (None, head) => unmet.extend(head.map(|head| (head, amount))),
        }
    }
    while let (Some((tail, left)), Some((head, lacking))) = (unshipped.last_mut(), unmet.last_mut()) {
        let amount = (*left).min(*lacking);
        flows.push(flow(*tail, *head, amount));
        *left -= amount;
        *lacking -= amount;
        unshipped.pop_if(|(_, left)| *left == W::ZERO);
        unmet.pop_if(|(_, lacking)| *lacking == W::ZERO);
    }
    flows
}
