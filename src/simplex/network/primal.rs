//! The primal network simplex.
//!
//! The basis is a spanning tree whose root is the outside. At first nothing is shipped: each other node hangs from the
//! root by an artificial arc, which carries its supply or its demand. Each *round* has three steps:
//!
//! 1. **Scan** all the arcs for candidates.
//! 2. **Pivot** on those, until few of them gain.
//! 3. **Raise** the cost of the artificial arcs, if any still carries goods.
//!
//! That cost starts low, so cheap shipments are made first and few are undone, and the subtrees that pivots move stay
//! small until the end. At its *ceiling* it outweighs any path: what is undelivered then cannot be delivered at all.

use super::candidates::{Candidates, Prices, State};
use super::graph::Graph;
use super::tree::Tree;
use crate::problem::Int;
use crate::simplex::int::EngineInt;

/// This many pivots take a few milliseconds.
const PIVOTS_PER_REPORT: usize = 4096;
/// A round ends with the lap of the candidates that makes less than one in this many of its pivots.
const LAST_LAP_SHARE: usize = 50;
/// The passes of Bellman and Ford for the first potentials: enough to cross a layer of depots in any order of routes.
const PASSES: usize = 2;

pub(super) enum Ending<W> {
    /// The cheapest flows, by arc, if all can be delivered; otherwise flows that leave least undelivered. Under the
    /// potentials, by node, no arc gains: its reduced cost is `cost + tail's − head's`.
    Flows { flows: Vec<W>, potentials: Vec<W> },
    /// Arcs with no capacity, in order round a cycle of negative cost.
    Cycle(Vec<usize>),
}

struct Simplex<'g, W> {
    graph: &'g Graph<W>,
    states: Vec<State>,
    tree: Tree<W>,
    /// Each node's number in the tree.
    numbers: Vec<u32>,
    candidates: Candidates<W>,
    artificial_cost: Int,
    ceiling: Int,
    /// What the artificial arcs carried at the start.
    goods: Int,
    /// Whether this round met a cycle with no limit through an artificial arc.
    is_too_cheap: bool,
    pivots: usize,
}

pub(super) fn solve<W: EngineInt>(graph: &Graph<W>, progress: &mut dyn FnMut(usize)) -> Ending<W> {
    let mut simplex = Simplex::start(graph);
    loop {
        let potentials = simplex.potentials();
        let prices = Prices { graph, states: &simplex.states, potentials: &potentials };
        let gains = simplex.candidates.scan(&prices, &simplex.numbers);
        if gains && let Err(cycle) = simplex.pivot_on_candidates(progress) {
            return Ending::Cycle(cycle);
        }
        let has_risen = simplex.raise_artificial_cost(gains);
        if gains {
            simplex.renumber();
        } else if !has_risen {
            return Ending::Flows { flows: simplex.flows(), potentials };
        }
    }
}

/// Roughly each node's distance from the nearest supply, within `±longest`. Any such potentials would be correct.
fn first_potentials<W: EngineInt>(graph: &Graph<W>, longest: W) -> Vec<W> {
    let is_fixed = |node: usize| graph.supplies[node] > W::ZERO || node == graph.outside();
    let mut distances: Vec<W> =
        graph.supplies.iter().map(|&own| if own > W::ZERO { W::ZERO } else { longest }).collect();
    distances[graph.outside()] = longest;
    for _ in 0..PASSES {
        for ((&tail, &head), &cost) in graph.tails.iter().zip(&graph.heads).zip(&graph.costs) {
            let (start, head) = (distances[tail as usize], head as usize);
            if start + cost < distances[head] && start != longest && !is_fixed(head) {
                distances[head] = (start + cost).max(-longest);
            }
        }
    }
    distances.iter().map(|&distance| if distance == longest { W::ZERO } else { distance }).collect()
}

impl<'g, W: EngineInt> Simplex<'g, W> {
    fn start(graph: &'g Graph<W>) -> Self {
        let (nodes, outside) = (graph.supplies.len(), graph.outside());
        let dearest = graph.costs.iter().fold(W::ZERO, |dearest, &cost| dearest.max(cost).max(-cost));
        // No path costs this much, as an entrance's arc is free.
        let longest = (dearest.widen() + 1) * (outside as i128 + 2);
        let (mut potentials, states) =
            (first_potentials(graph, W::from_int(longest)), vec![State::Empty; graph.costs.len()]);
        // The first round opens about one arc for each node. Both ends of an arc move by the artificial cost.
        let first_cost = Prices { graph, states: &states, potentials: &potentials }.margin(nodes).widen() / 2 + 1;
        let (mut excesses, mut numbers) = (graph.supplies.clone(), Vec::from_iter(0..nodes as u32));
        excesses.swap_remove(outside);
        potentials.swap_remove(outside);
        numbers.swap(outside, nodes - 1);
        let mut tree = Tree::new(&excesses, &potentials);
        // At the ceiling an artificial arc outweighs a path and its node's first potential together.
        let (artificial_cost, ceiling) = (first_cost.min(longest), longest * 2);
        tree.raise_artificial_cost(W::from_int(artificial_cost));
        let goods = tree.undelivered().widen();
        Self {
            graph,
            states,
            tree,
            numbers,
            candidates: Candidates::default(),
            artificial_cost,
            ceiling,
            goods,
            is_too_cheap: false,
            pivots: 0,
        }
    }

    /// The error is a cycle with no limit.
    fn pivot_on_candidates(&mut self, progress: &mut dyn FnMut(usize)) -> Result<(), Vec<usize>> {
        let (before_round, mut before_lap, mut laps) = (self.pivots, self.pivots, 0);
        while self.pivot()? {
            self.pivots += 1;
            if self.pivots.is_multiple_of(PIVOTS_PER_REPORT) {
                progress(self.pivots);
            }
            if self.candidates.laps > laps {
                if self.pivots - before_lap < (self.pivots - before_round) / LAST_LAP_SHARE {
                    break;
                }
                (before_lap, laps) = (self.pivots, self.candidates.laps);
            }
        }
        Ok(())
    }

    /// Says whether a candidate gained. The arc that leaves the tree takes its place in the list.
    #[inline(never)]
    fn pivot(&mut self) -> Result<bool, Vec<usize>> {
        let Some((place, entering)) = self.candidates.entering(&self.tree) else { return Ok(false) };
        let arc = entering.way.arc();
        match self.tree.pivot(entering, self.graph.capacities[arc]) {
            Some(left) if left.way.is_artificial() => {
                self.states[arc] = State::InTree;
                self.candidates.remove(place);
            }
            Some(left) => {
                self.states[arc] = State::InTree;
                self.states[left.way.arc()] = if left.way.is_backwards() { State::Full } else { State::Empty };
                self.candidates.replace(place, left);
            }
            // This cycle gains only while the artificial cost is too low.
            None if self.tree.last_cycle().any(|way| way.is_artificial()) => {
                self.candidates.remove(place);
                self.is_too_cheap = true;
            }
            None => return Err([arc].into_iter().chain(self.tree.last_cycle().map(|way| way.arc())).collect()),
        }
        Ok(true)
    }

    /// Raises the cost if there is a reason to and it is under its ceiling, and says whether it did.
    fn raise_artificial_cost(&mut self, has_gained: bool) -> bool {
        let (cost, undelivered) = (self.artificial_cost, self.tree.undelivered().widen());
        let has_reason = std::mem::take(&mut self.is_too_cheap) || undelivered > 0;
        if !has_reason || cost == self.ceiling {
            return false;
        }
        // A slow rise needs more scans and a fast one more pivots, so it is slow only where pivots are many and dear.
        let rise = match has_gained {
            false => cost * 3,
            true if undelivered > self.goods / 3 * 2 => cost,
            true => cost / 3 + 1,
        };
        self.artificial_cost = (cost + rise).min(self.ceiling);
        self.tree.raise_artificial_cost(W::from_int(self.artificial_cost - cost));
        true
    }

    /// Pivots scatter the thread over memory, and a walk along it then waits on the cache at every node.
    fn renumber(&mut self) {
        let new = self.tree.renumber();
        self.numbers.iter_mut().for_each(|number| *number = new[*number as usize]);
    }

    fn potentials(&self) -> Vec<W> {
        self.numbers.iter().map(|&number| self.tree.potential(number)).collect()
    }

    fn flows(&self) -> Vec<W> {
        let at_bound = |(&state, &capacity): (&State, &W)| if state == State::Full { capacity } else { W::ZERO };
        let mut flows: Vec<W> = self.states.iter().zip(&self.graph.capacities).map(at_bound).collect();
        self.tree.flows().for_each(|(arc, flow)| flows[arc] = flow);
        flows
    }
}
