//! The primal network simplex.
//!
//! The basis is a spanning tree under one more node, the root. At first each node hangs from the root by an artificial
//! arc, which carries its supply at a cost that outweighs any path. The tree stays strongly feasible, so no run cycles.

use super::graph::Graph;
use crate::simplex::int::EngineInt;

const NONE: usize = usize::MAX;
/// This many pivots take a few milliseconds.
const PIVOTS_PER_REPORT: usize = 4096;

pub(super) enum Ending<W> {
    /// The cheapest flows, by arc, of those that leave least undelivered. Under the potentials, by node, no arc gains:
    /// its reduced cost is `cost + tail's − head's`.
    Flows { flows: Vec<W>, potentials: Vec<W> },
    /// Arcs with no capacity, in order round a cycle of negative cost.
    Cycle(Vec<usize>),
}

#[derive(Clone, Copy)]
struct Node<W> {
    parent: usize,
    /// The arc to the parent; `NONE` for an artificial one.
    arc: usize,
    points_up: bool,
    flow: W,
    capacity: W,
    depth: usize,
    first_child: usize,
    next: usize,
    previous: usize,
}

struct Simplex<'g, W> {
    graph: &'g Graph<W>,
    nodes: Vec<Node<W>>,
    potentials: Vec<W>,
    /// For each arc outside the tree, whether it is full.
    is_full: Vec<bool>,
    next_arc: usize,
}

pub(super) fn solve<W: EngineInt>(graph: &Graph<W>, progress: &mut dyn FnMut(usize)) -> Ending<W> {
    let (mut simplex, mut pivots) = (Simplex::new(graph), 0usize);
    while let Some(arc) = simplex.entering() {
        if let Err(cycle) = simplex.pivot(arc) {
            return Ending::Cycle(cycle);
        }
        pivots += 1;
        if pivots.is_multiple_of(PIVOTS_PER_REPORT) {
            progress(pivots);
        }
    }
    let at_bound = |(&is_full, &capacity): (&bool, &W)| if is_full { capacity } else { W::ZERO };
    let mut flows: Vec<W> = simplex.is_full.iter().zip(&graph.capacities).map(at_bound).collect();
    simplex.nodes.iter().filter(|node| node.arc != NONE).for_each(|node| flows[node.arc] = node.flow);
    Ending::Flows { flows, potentials: simplex.potentials }
}

impl<'g, W: EngineInt> Simplex<'g, W> {
    fn new(graph: &'g Graph<W>) -> Self {
        let root = graph.supplies.len();
        let dearest = graph.costs.iter().fold(W::ZERO, |dearest, &cost| dearest.max(cost).max(-cost));
        let artificial = W::from_int((dearest.widen() + 1) * (graph.outside() as i128 + 2));
        let top = Node {
            parent: NONE,
            arc: NONE,
            points_up: true,
            flow: W::ZERO,
            capacity: Graph::<W>::UNLIMITED,
            depth: 0,
            first_child: NONE,
            next: NONE,
            previous: NONE,
        };
        let (nodes, potentials) = (vec![top; root + 1], vec![W::ZERO; root + 1]);
        let mut simplex = Self { graph, nodes, potentials, is_full: vec![false; graph.costs.len()], next_arc: 0 };
        for (node, &supply) in graph.supplies.iter().enumerate() {
            let points_up = supply >= W::ZERO;
            simplex.nodes[node] = Node { points_up, flow: supply.max(-supply), depth: 1, ..top };
            simplex.potentials[node] = if points_up { W::ZERO } else { artificial };
            simplex.link(node, root);
        }
        simplex
    }

    fn reduced_cost(&self, arc: usize) -> W {
        let Graph { tails, heads, costs, .. } = self.graph;
        costs[arc] + self.potentials[tails[arc] as usize] - self.potentials[heads[arc] as usize]
    }

    /// The arc that gains most in the next block that has one.
    fn entering(&mut self) -> Option<usize> {
        let arcs = self.is_full.len();
        let (block, mut best) = (arcs.isqrt().max(1), (W::ZERO, None));
        for seen in 1..=arcs {
            let arc = self.next_arc;
            self.next_arc = if arc + 1 == arcs { 0 } else { arc + 1 };
            let gain = if self.is_full[arc] { self.reduced_cost(arc) } else { -self.reduced_cost(arc) };
            if gain > best.0 {
                best = (gain, Some(arc));
            }
            if best.1.is_some() && seen % block == 0 {
                break;
            }
        }
        best.1
    }

    /// How much more can go from a node up to its parent, or down from there.
    fn room(&self, node: usize, upwards: bool) -> W {
        let Node { points_up, flow, capacity, .. } = self.nodes[node];
        match points_up == upwards {
            true if capacity == Graph::<W>::UNLIMITED => capacity,
            true => capacity - flow,
            false => flow,
        }
    }

    /// Goods go down the tree to `from`, along the arc to `to`, and up again. The error is a cycle with no limit.
    fn pivot(&mut self, arc: usize) -> Result<(), Vec<usize>> {
        let (tail, head) = (self.graph.tails[arc] as usize, self.graph.heads[arc] as usize);
        let (from, to) = if self.is_full[arc] { (head, tail) } else { (tail, head) };
        let (mut down, mut up, mut ends) = (Vec::new(), Vec::new(), [from, to]);
        while ends[0] != ends[1] {
            let deeper = usize::from(self.nodes[ends[0]].depth < self.nodes[ends[1]].depth);
            if deeper == 0 { &mut down } else { &mut up }.push(ends[deeper]);
            ends[deeper] = self.nodes[ends[deeper]].parent;
        }
        // Of the arcs that block, the last on the way round leaves.
        let (capacity, mut leaving) = (self.graph.capacities[arc], None);
        let mut amount = capacity;
        for (path, upwards) in [(&down, false), (&up, true)] {
            for (step, &node) in path.iter().enumerate() {
                let room = self.room(node, upwards);
                if room < amount || upwards && room == amount {
                    (amount, leaving) = (room, Some((&path[..=step], upwards)));
                }
            }
        }
        if amount == Graph::<W>::UNLIMITED {
            let arcs = up.iter().chain(down.iter().rev()).map(|&node| self.nodes[node].arc);
            return Err([arc].into_iter().chain(arcs).collect());
        }
        for (path, upwards) in [(&down, false), (&up, true)] {
            for &node in path {
                let node = &mut self.nodes[node];
                node.flow += if node.points_up == upwards { amount } else { -amount };
            }
        }
        let Some((stem, upwards)) = leaving else {
            self.is_full[arc] = !self.is_full[arc];
            return Ok(());
        };
        let flow = if self.is_full[arc] { capacity - amount } else { amount };
        let shift = if stem[0] == head { self.reduced_cost(arc) } else { -self.reduced_cost(arc) };
        self.rehang(stem, if upwards { from } else { to }, (arc, stem[0] == tail, flow, capacity));
        self.shift_subtree(stem[0], shift);
        Ok(())
    }

    /// Turns the stem over, so that its lowest node hangs from `parent` by the entering arc, and its top arc leaves.
    fn rehang(&mut self, stem: &[usize], mut parent: usize, mut link: (usize, bool, W, W)) {
        for &node in stem {
            self.unlink(node);
            let own = &mut self.nodes[node];
            let turned = (own.arc, !own.points_up, own.flow, own.capacity);
            (own.arc, own.points_up, own.flow, own.capacity) = link;
            self.link(node, parent);
            (parent, link) = (node, turned);
        }
        if link.0 != NONE {
            self.is_full[link.0] = link.2 != W::ZERO;
        }
    }

    fn link(&mut self, node: usize, parent: usize) {
        let next = std::mem::replace(&mut self.nodes[parent].first_child, node);
        let own = &mut self.nodes[node];
        (own.parent, own.next, own.previous) = (parent, next, NONE);
        if next != NONE {
            self.nodes[next].previous = node;
        }
    }

    fn unlink(&mut self, node: usize) {
        let Node { parent, next, previous, .. } = self.nodes[node];
        if previous == NONE {
            self.nodes[parent].first_child = next;
        } else {
            self.nodes[previous].next = next;
        }
        if next != NONE {
            self.nodes[next].previous = previous;
        }
    }

    fn shift_subtree(&mut self, top: usize, shift: W) {
        let mut node = top;
        loop {
            self.potentials[node] += shift;
            self.nodes[node].depth = self.nodes[self.nodes[node].parent].depth + 1;
            if self.nodes[node].first_child != NONE {
                node = self.nodes[node].first_child;
                continue;
            }
            while node != top && self.nodes[node].next == NONE {
                node = self.nodes[node].parent;
            }
            if node == top {
                return;
            }
            node = self.nodes[node].next;
        }
    }
}
