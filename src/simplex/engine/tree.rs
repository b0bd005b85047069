//! The basis as a rooted tree, and the pivot that changes it.
//!
//! Nodes are the tails, the root, the heads and the drain, in that order. The root is an artificial tail that serves
//! heads, and the drain is an artificial head, always a child of the root, that takes what tails do not ship. Each
//! node holds the arc to its parent.
//!
//! Only tails have a stored potential and a place in the preorder. A head's potential follows from its parent's, and
//! its subtree is the run of tails below it. So a pivot's work grows with the short side of the table alone.
//!
//! The tree stays strongly feasible (Cunningham, 1976): an arc with no flow points to the root, so it belongs to a
//! tail. That rules out cycling. Heads with no amount break the rule, and never take part in a pivot.

use super::preorder::Preorder;
use crate::simplex::int::EngineInt;

#[derive(Clone, Copy)]
struct Node<W> {
    parent: u32,
    /// The number of tails in the subtree.
    size: u16,
    /// The first of those tails in the preorder, if there is one.
    first: u16,
    flow: W,
    cost: W,
}

/// A route with a negative reduced cost.
#[derive(Clone, Copy)]
pub(super) struct Entering<W> {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) cost: W,
    pub(super) reduced_cost: W,
}

pub(super) struct Tree<W> {
    nodes: Vec<Node<W>>,
    /// The sum of the tails' amounts.
    total: W,
    /// The potential of each tail.
    potentials: Vec<W>,
    preorder: Preorder,
    /// The loop of the pivot in hand: the nodes from the entering tail, and from the entering head, up to but without
    /// the node where they meet. On both, the arcs at even places lose flow.
    paths: [Vec<u32>; 2],
}

impl<W: EngineInt> Tree<W> {
    /// Nothing is shipped yet. A tail's potential is the cost of its artificial arc.
    pub(super) fn new([tails, heads]: &[Vec<W>; 2], potentials: &[W]) -> Self {
        let (root, drain) = (tails.len() as u16, (tails.len() + heads.len() + 1) as u32);
        let mut nodes = Vec::with_capacity(drain as usize + 1);
        for (first, (&flow, &cost)) in (0..).zip(tails.iter().zip(potentials)) {
            nodes.push(Node { parent: drain, size: 1, first, flow, cost });
        }
        let under_root = |&flow: &W| Node { parent: root.into(), size: 0, first: 0, flow, cost: W::ZERO };
        nodes.push(Node { size: root + 1, first: root, ..under_root(&W::ZERO) });
        nodes.extend(heads.iter().map(under_root));
        // The drain's arc carries all that is shipped, and one more so that it never leaves.
        nodes.push(Node { size: root, ..under_root(&W::from(1)) });
        Self {
            nodes,
            total: tails.iter().fold(W::ZERO, |sum, &amount| sum + amount),
            potentials: [potentials, &[W::ZERO]].concat(),
            preorder: Preorder::new(root),
            paths: [0; 2].map(|_| Vec::with_capacity(2 * tails.len() + 4)),
        }
    }

    fn root(&self) -> usize {
        self.potentials.len() - 1
    }

    fn drain(&self) -> usize {
        self.nodes.len() - 1
    }

    fn head_node(&self, head: usize) -> usize {
        self.potentials.len() + head
    }

    /// The root's potential comes last.
    pub(super) fn tail_potentials(&self) -> &[W] {
        &self.potentials
    }

    #[inline]
    pub(super) fn head_potential(&self, head: usize) -> W {
        let node = &self.nodes[self.head_node(head)];
        node.cost - self.potentials[node.parent as usize]
    }

    /// The arcs that carry flow, as tail, head and amount. `None` stands for the root or the drain.
    pub(super) fn flows(&self) -> impl Iterator<Item = (Option<usize>, Option<usize>, W)> {
        let (root, drain) = (self.root(), self.drain());
        self.nodes[..drain].iter().enumerate().filter(|(_, node)| node.flow != W::ZERO).map(move |(index, node)| {
            let (tail, head) = (index.min(node.parent as usize), index.max(node.parent as usize));
            ((tail != root).then_some(tail), (head != drain).then(|| head - root - 1), node.flow)
        })
    }

    /// Zero only if everything is shipped.
    pub(super) fn share_left_behind(&self) -> f64 {
        let shipped = self.nodes[self.drain()].flow - W::from(1);
        (self.total - shipped).approximate() / self.total.approximate().max(1.0)
    }

    #[inline]
    pub(super) fn hangs_from(&self, head: usize, tail: usize) -> bool {
        self.nodes[self.head_node(head)].parent as usize == tail
    }

    /// Before the first pivot, sets the cost of a head's artificial arc.
    #[inline]
    pub(super) fn price_head(&mut self, head: usize, cost: W) {
        let node = self.head_node(head);
        self.nodes[node].cost = cost;
    }

    /// Before the first pivot, ships a head's whole amount by one route if the tail has that much left, and says
    /// whether it had.
    #[inline]
    pub(super) fn serve(&mut self, head: usize, tail: usize, cost: W) -> bool {
        let (node, drain) = (self.head_node(head), self.drain());
        let flow = self.nodes[node].flow;
        let fits = flow <= self.nodes[tail].flow;
        if fits {
            self.nodes[node] = Node { parent: tail as u32, cost, ..self.nodes[node] };
            self.nodes[tail].flow -= flow;
            self.nodes[drain].flow += flow;
        }
        fits
    }

    /// Makes every unit that is not shipped dearer.
    pub(super) fn raise_artificial_cost(&mut self, rise: W) {
        let drain = self.drain();
        self.nodes[drain].cost -= rise;
        for &tail in &self.preorder.tails()[self.run(drain)] {
            self.potentials[usize::from(tail)] += rise;
        }
    }

    /// The places of the tails in a node's subtree. A leaf's empty run lies where its first child would go.
    #[inline]
    fn run(&self, node: usize) -> std::ops::Range<usize> {
        let Node { parent, size, first, .. } = self.nodes[node];
        let start =
            if size == 0 { self.preorder.place(parent as usize) + 1 } else { self.preorder.place(first.into()) };
        usize::from(start)..usize::from(start + size)
    }

    #[inline(never)]
    pub(super) fn pivot(&mut self, entering: Entering<W>) {
        let ends = [entering.tail, self.head_node(entering.head)];
        self.trace_loop(ends);
        let (side, leaving, theta) = self.find_leaving();
        if theta != W::ZERO {
            self.push_flow(theta);
        }
        self.rehang(side, leaving, ends[1 - side], theta, entering);
    }

    fn trace_loop(&mut self, [mut tail, head]: [usize; 2]) {
        let [from_tail, from_head] = &mut self.paths;
        from_tail.clear();
        from_head.clear();
        let mut other = self.nodes[head].parent;
        let target = self.preorder.place(other as usize);
        while target.wrapping_sub(self.preorder.place(tail)) >= self.nodes[tail].size {
            let above = self.nodes[tail].parent;
            from_tail.extend([tail as u32, above]);
            tail = self.nodes[above as usize].parent as usize;
        }
        from_head.push(head as u32);
        while other as usize != tail {
            let above = self.nodes[other as usize].parent;
            from_head.extend([other, above]);
            other = self.nodes[above as usize].parent;
        }
        if from_tail.last() == from_head.last() {
            from_tail.pop();
            from_head.pop();
        }
    }

    /// The path and the place on it of the last arc to run dry, going round from where the paths meet, and its flow.
    fn find_leaving(&self) -> (usize, usize, W) {
        let (mut side, mut leaving, mut theta) = (0, 0, W::FORBIDDEN);
        for (place, &node) in self.paths[0].iter().enumerate().step_by(2) {
            let flow = self.nodes[node as usize].flow;
            if flow < theta {
                (leaving, theta) = (place, flow);
            }
        }
        for (place, &node) in self.paths[1].iter().enumerate().step_by(2) {
            let flow = self.nodes[node as usize].flow;
            if flow <= theta {
                (side, leaving, theta) = (1, place, flow);
            }
        }
        (side, leaving, theta)
    }

    fn push_flow(&mut self, theta: W) {
        for path in &self.paths {
            let mut change = -theta;
            for &node in path {
                self.nodes[node as usize].flow += change;
                change = -change;
            }
        }
    }

    /// Cuts off the subtree under the leaving arc, and hangs it from `parent` by the entering one. The stem, which is
    /// the path between the two arcs, turns upside down.
    fn rehang(&mut self, side: usize, leaving: usize, parent: usize, flow: W, entering: Entering<W>) {
        let top = self.paths[side][leaving] as usize;
        let (old, old_parent) = (self.run(top), self.nodes[top].parent as usize);
        let (size, is_head) = (old.len() as u16, parent > self.root());
        let target = self.run(parent).start + usize::from(!is_head);
        self.reverse_stem(side, leaving, Node { parent: parent as u32, size, first: 0, flow, cost: entering.cost });
        let (nodes, potentials) = (&mut self.nodes[..], &mut self.potentials[..]);
        let Some(&first) = self.preorder.gathered().first() else { return };
        self.paths[side][leaving + 1..].iter().for_each(|&node| nodes[node as usize].size -= size);
        self.paths[1 - side].iter().for_each(|&node| nodes[node as usize].size += size);
        if usize::from(nodes[old_parent].first) == top {
            nodes[old_parent].first = self.preorder.tails()[old.end];
        }
        if is_head {
            nodes[parent].first = first;
        }
        let shift = if side == 0 { entering.reduced_cost } else { -entering.reduced_cost };
        self.preorder.move_gathered(old, target, |tail| potentials[tail] += shift);
    }

    /// Also gathers the subtree's tails in their new order: for each node of the stem, those that were below it but not
    /// below the one before.
    fn reverse_stem(&mut self, side: usize, leaving: usize, mut arc: Node<W>) {
        let total = arc.size;
        let start = self.run(self.paths[side][0] as usize).start;
        let mut inner = start..start;
        for &node in &self.paths[side][..=leaving] {
            let outer = self.run(node as usize);
            self.preorder.gather(outer.start..inner.start);
            self.preorder.gather(inner.end..outer.end);
            let old = std::mem::replace(&mut self.nodes[node as usize], arc);
            arc = Node { parent: node, size: total - old.size, ..old };
            inner = outer;
        }
        for &node in &self.paths[side][..=leaving] {
            let node = &mut self.nodes[node as usize];
            node.first = self.preorder.gathered().get(usize::from(total - node.size)).copied().unwrap_or_default();
        }
    }
}
