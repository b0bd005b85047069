//! The basis as a spanning tree, and the pivot that changes it.
//!
//! Each node holds the arc to its parent, and a *thread* runs through the nodes in preorder. A leaf is *folded*: it is
//! left out of the thread, and its potential is kept as a difference from its parent's. So a depot moves without a
//! visit to its customers.
//!
//! The tree stays strongly feasible (Cunningham, 1976): every node can send something up to the root. That rules out
//! cycling.

use std::hint::select_unpredictable;

use super::step::{Step, Way};
use crate::simplex::int::EngineInt;

const NO_NODE: u32 = u32::MAX;
const DOWN: usize = 0;
const UP: usize = 1;

#[derive(Clone, Copy)]
struct Node<W> {
    /// Over that of the anchor.
    potential: W,
    /// The parent of a folded leaf. For any other node it is the root, whose potential is zero.
    anchor: u32,
    /// This and the thread mean nothing for a folded leaf.
    depth: u32,
    next: u32,
    previous: u32,
}

/// The arc from a node to its parent.
#[derive(Clone, Copy)]
struct Link<W> {
    parent: u32,
    up: Way,
    /// How much more can go down from the parent, and how much up to it.
    rooms: [W; 2],
}

pub(super) struct Tree<W> {
    nodes: Vec<Node<W>>,
    links: Vec<Link<W>>,
    /// How many children each node has.
    children: Vec<u32>,
    root: u32,
    /// The cycle of the pivot in hand. Goods go down the first path, along the entering arc, and up the second. Each
    /// runs from its end of that arc up to, but without, the node where they meet.
    paths: [Vec<u32>; 2],
}

impl<W: EngineInt> Tree<W> {
    /// Each node hangs from the root by an artificial arc, which takes its excess or makes up what it lacks. The root
    /// is numbered after them.
    pub(super) fn new(excesses: &[W], potentials: &[W]) -> Self {
        let root = excesses.len() as u32;
        let node = |(node, &potential)| Node {
            potential,
            anchor: root,
            depth: u32::from(node != root),
            next: if node == root { 0 } else { node + 1 },
            previous: if node == 0 { root } else { node - 1 },
        };
        let link = |&excess: &W| {
            let rooms =
                if excess < W::ZERO { [W::FORBIDDEN + excess, -excess] } else { [excess, W::FORBIDDEN - excess] };
            Link { parent: root, up: Way::ARTIFICIAL, rooms }
        };
        let nodes = (0..).zip(potentials.iter().chain([&W::ZERO])).map(node).collect();
        let children = (0..=root).map(|node| if node == root { root } else { 0 }).collect();
        Self { nodes, links: excesses.iter().map(link).collect(), children, root, paths: Default::default() }
    }

    #[inline]
    pub(super) fn potential(&self, node: u32) -> W {
        potential(&self.nodes, node)
    }

    /// The place of the step that gains most, if any gains.
    #[inline]
    pub(super) fn best_of(&self, steps: &[Step<W>]) -> Option<usize> {
        let (nodes, mut least, mut best) = (&self.nodes[..], W::ZERO, 0);
        for (place, step) in steps.iter().enumerate() {
            let reduced_cost = reduced_cost(nodes, step);
            best = select_unpredictable(reduced_cost < least, place, best);
            least = select_unpredictable(reduced_cost < least, reduced_cost, least);
        }
        (least < W::ZERO).then_some(best)
    }

    /// Each real arc of the tree, with its flow.
    pub(super) fn flows(&self) -> impl Iterator<Item = (usize, W)> {
        let real = self.links.iter().filter(|link| !link.up.is_artificial());
        real.map(|link| (link.up.arc(), link.rooms[if link.up.is_backwards() { UP } else { DOWN }]))
    }

    /// The sum of the flows on artificial arcs.
    pub(super) fn undelivered(&self) -> W {
        let artificial = self.links.iter().filter(|link| link.up.is_artificial());
        artificial.fold(W::ZERO, |sum, link| sum + link.rooms[DOWN].min(link.rooms[UP]))
    }

    /// Makes each unit on an artificial arc dearer.
    pub(super) fn raise_artificial_cost(&mut self, rise: W) {
        let (mut at, mut shift) = (self.nodes[self.root as usize].next, W::ZERO);
        while at != self.root {
            let node = &mut self.nodes[at as usize];
            if node.depth == 1 {
                // An artificial arc has no limit, so it points the way that has more room.
                shift = match self.links[at as usize] {
                    Link { up, .. } if !up.is_artificial() => W::ZERO,
                    Link { rooms, .. } if rooms[DOWN] > rooms[UP] => rise,
                    _ => -rise,
                };
            }
            node.potential += shift;
            at = node.next;
        }
    }

    /// Numbers the nodes in the order of the thread, and the leaves last, so that a walk reads memory in order. Gives
    /// each node's new number.
    pub(super) fn renumber(&mut self) -> Vec<u32> {
        (0..self.root).for_each(|node| self.unfold(node));
        let (mut order, mut leaves) = (Vec::with_capacity(self.nodes.len()), Vec::new());
        let mut at = self.nodes[self.root as usize].next;
        while at != self.root {
            if self.children[at as usize] == 0 { &mut leaves } else { &mut order }.push(at);
            at = self.nodes[at as usize].next;
        }
        let first_leaf = order.len() as u32;
        order.append(&mut leaves);
        let mut numbers = vec![self.root; self.nodes.len()];
        (0..).zip(&order).for_each(|(number, &node)| numbers[node as usize] = number);
        let new = |node: u32| numbers[node as usize];
        let link = |link: Link<W>| Link { parent: new(link.parent), ..link };
        self.links = order.iter().map(|&node| link(self.links[node as usize])).collect();
        order.push(self.root);
        let node = |node: Node<W>| Node { next: new(node.next), previous: new(node.previous), ..node };
        self.nodes = order.iter().map(|&old| node(self.nodes[old as usize])).collect();
        self.children = order.iter().map(|&node| self.children[node as usize]).collect();
        (first_leaf..self.root).for_each(|leaf| self.fold(leaf));
        numbers
    }

    /// The tree's arcs on the last pivot's cycle, in order after the entering one.
    pub(super) fn last_cycle(&self) -> impl Iterator<Item = Way> {
        self.paths[UP].iter().chain(self.paths[DOWN].iter().rev()).map(|&node| self.links[node as usize].up)
    }

    /// Sends all that it can round the step's cycle. Gives the arc that blocks, which is now outside the tree and may
    /// be the entering one, or `None` if nothing does.
    #[inline(never)]
    pub(super) fn pivot(&mut self, entering: Step<W>, capacity: W) -> Option<Step<W>> {
        let Step { from, to, way, .. } = entering;
        self.unfold(from);
        self.unfold(to);
        self.find_cycle(from, to);
        let (amount, leaving) = self.find_leaving(capacity);
        // A room with no limit is the largest integer less a flow, and flows are far smaller.
        if amount > W::FORBIDDEN - amount {
            return None;
        }
        if amount != W::ZERO {
            self.push_flow(amount);
        }
        let mut left = entering.reversed();
        if let Some((side, place)) = leaving {
            let top = self.paths[side][place];
            let Link { parent, up, .. } = self.links[top as usize];
            left = Step { from: top, to: parent, way: up, cost: self.potential(parent) - self.potential(top) };
            let reduced_cost = reduced_cost(&self.nodes, &entering);
            if side == UP {
                left = left.reversed();
                let link = Link { parent: from, up: way.reversed(), rooms: [capacity - amount, amount] };
                self.rehang(side, place, link, reduced_cost);
            } else {
                let link = Link { parent: to, up: way, rooms: [amount, capacity - amount] };
                self.rehang(side, place, link, -reduced_cost);
            }
            self.fold(top);
            self.fold(parent);
        }
        self.fold(from);
        self.fold(to);
        Some(left)
    }

    fn find_cycle(&mut self, mut from: u32, mut to: u32) {
        let [down, up] = &mut self.paths;
        let (from_depth, to_depth) = (self.nodes[from as usize].depth, self.nodes[to as usize].depth);
        let links = &self.links[..];
        let climb = |node: &mut u32| std::mem::replace(node, links[*node as usize].parent);
        down.clear();
        up.clear();
        down.extend((to_depth..from_depth).map(|_| climb(&mut from)));
        up.extend((from_depth..to_depth).map(|_| climb(&mut to)));
        while from != to {
            down.push(climb(&mut from));
            up.push(climb(&mut to));
        }
    }

    /// How much can go round, and the path and the place on it of the last arc that blocks, going round from where the
    /// paths meet. `None` is the entering arc.
    fn find_leaving(&self, capacity: W) -> (W, Option<(usize, usize)>) {
        let (mut amount, mut leaving) = (capacity, None);
        for (place, &node) in self.paths[DOWN].iter().enumerate() {
            let room = self.links[node as usize].rooms[DOWN];
            if room < amount {
                (amount, leaving) = (room, Some((DOWN, place)));
            }
        }
        for (place, &node) in self.paths[UP].iter().enumerate() {
            let room = self.links[node as usize].rooms[UP];
            if room <= amount {
                (amount, leaving) = (room, Some((UP, place)));
            }
        }
        (amount, leaving)
    }

    fn push_flow(&mut self, amount: W) {
        for (path, downwards) in self.paths.iter().zip([amount, -amount]) {
            for &node in path {
                let rooms = &mut self.links[node as usize].rooms;
                rooms[DOWN] -= downwards;
                rooms[UP] += downwards;
            }
        }
    }

    /// Cuts off the subtree under the leaving arc, and hangs it by `link`. The *stem*, which is the path between the
    /// two arcs, turns upside down. In the new thread each node of the stem is followed by those that were below it,
    /// but not below the one before.
    #[inline(never)]
    fn rehang(&mut self, side: usize, place: usize, mut link: Link<W>, shift: W) {
        let (nodes, stem, parent) = (&mut self.nodes[..], &self.paths[side][..=place], link.parent);
        let before = nodes[stem[place] as usize].previous;
        // The part of the subtree that is done began at `done` in the old thread, and `after` followed it.
        let (mut last, mut done, mut after) = (NO_NODE, NO_NODE, NO_NODE);
        for (depth, &top) in (nodes[parent as usize].depth + 1..).zip(stem) {
            let old = std::mem::replace(&mut self.links[top as usize], link);
            self.children[old.parent as usize] -= 1;
            self.children[link.parent as usize] += 1;
            link = Link { parent: top, up: old.up.reversed(), rooms: [old.rooms[UP], old.rooms[DOWN]] };
            if top != stem[0] {
                join(nodes, last, top);
            }
            let (old_depth, mut at) = (nodes[top as usize].depth, top);
            loop {
                let node = &mut nodes[at as usize];
                node.potential += shift;
                node.depth = node.depth + depth - old_depth;
                (last, at) = (at, node.next);
                if at == done {
                    at = after;
                    join(nodes, last, at);
                }
                if nodes[at as usize].depth <= old_depth {
                    break;
                }
            }
            (done, after) = (top, at);
        }
        join(nodes, before, after);
        join(nodes, last, nodes[parent as usize].next);
        join(nodes, parent, stem[0]);
    }

    /// Folds the node if it is a leaf, unless it hangs from the root.
    #[inline]
    fn fold(&mut self, leaf: u32) {
        let Node { potential, anchor, depth, next, previous } = self.nodes[leaf as usize];
        if self.children[leaf as usize] == 0 && anchor == self.root && depth > 1 {
            let anchor = self.links[leaf as usize].parent;
            let potential = potential - self.nodes[anchor as usize].potential;
            self.nodes[leaf as usize] = Node { potential, anchor, depth, next, previous };
            join(&mut self.nodes, previous, next);
        }
    }

    #[inline]
    fn unfold(&mut self, leaf: u32) {
        let Node { potential, anchor, .. } = self.nodes[leaf as usize];
        if anchor != self.root {
            let parent = self.nodes[anchor as usize];
            let (potential, depth) = (potential + parent.potential, parent.depth + 1);
            self.nodes[leaf as usize] = Node { potential, anchor: self.root, depth, ..parent };
            join(&mut self.nodes, leaf, parent.next);
            join(&mut self.nodes, anchor, leaf);
        }
    }
}

#[inline(always)]
fn potential<W: EngineInt>(nodes: &[Node<W>], node: u32) -> W {
    let node = &nodes[node as usize];
    node.potential + nodes[node.anchor as usize].potential
}

#[inline(always)]
fn reduced_cost<W: EngineInt>(nodes: &[Node<W>], step: &Step<W>) -> W {
    step.cost + potential(nodes, step.from) - potential(nodes, step.to)
}

#[inline]
fn join<W>(nodes: &mut [Node<W>], first: u32, second: u32) {
    nodes[first as usize].next = second;
    nodes[second as usize].previous = first;
}
