//! The arcs that the simplex prices between two scans: those that gain, and those that come nearest to it.

use std::ops::Range;

use oorandom::Rand32;

use super::graph::Graph;
use super::step::{Step, Way};
use super::tree::Tree;
use crate::simplex::int::EngineInt;

/// The candidates priced for one pivot. More would find better pivots, but not by enough to pay for the search.
const BLOCK: usize = 48;
/// A scan lists about this many arcs that do not gain yet for each node. Fewer need more scans.
const SPARES_PER_NODE: usize = 2;
/// In a dense graph a scan is dear, so it lists at least one arc in this many.
const LEAST_SHARE: usize = 32;
/// The arcs drawn to estimate a quantile of the reduced costs.
const SAMPLE: usize = 1024;
/// The arcs sifted in one call. A browser swaps in optimised code only between calls.
const STRETCH: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Empty,
    Full,
    InTree,
}

/// The graph's arcs under one set of potentials.
pub(super) struct Prices<'a, W> {
    pub(super) graph: &'a Graph<W>,
    pub(super) states: &'a [State],
    /// By the graph's own numbers.
    pub(super) potentials: &'a [W],
}

/// The reduced cost of an arc's step. It gains if that is negative.
#[inline(always)]
fn slack<W: EngineInt>(potentials: &[W], [tail, head]: [u32; 2], cost: W, state: State) -> W {
    let reduced_cost = cost + potentials[tail as usize] - potentials[head as usize];
    std::hint::select_unpredictable(state == State::Full, -reduced_cost, reduced_cost)
}

impl<W: EngineInt> Prices<'_, W> {
    /// Writes the arcs of a stretch whose slack is within the margin at the start of `found`, and counts them.
    #[inline(never)]
    fn sift(&self, arcs: Range<usize>, margin: W, found: &mut [u32; STRETCH]) -> usize {
        let (Graph { tails, heads, costs, .. }, mut count) = (self.graph, 0);
        let ends = tails[arcs.clone()].iter().zip(&heads[arcs.clone()]);
        let figures = costs[arcs.clone()].iter().zip(&self.states[arcs.clone()]);
        for (((&tail, &head), (&cost, &state)), arc) in ends.zip(figures).zip(arcs) {
            // Writing every arc, and keeping only some, leaves no branch to mispredict.
            found[count % STRETCH] = arc as u32;
            count += usize::from(slack(self.potentials, [tail, head], cost, state) <= margin);
        }
        count
    }

    #[inline(always)]
    fn slack(&self, arc: usize) -> W {
        let Graph { tails, heads, costs, .. } = self.graph;
        slack(self.potentials, [tails[arc], heads[arc]], costs[arc], self.states[arc])
    }

    /// A slack that about `count` arcs are within, of those that lose. Zero if none seems to lose.
    pub(super) fn margin(&self, count: usize) -> W {
        let arcs = self.states.len();
        let (drawn, mut random) = (arcs.min(SAMPLE), Rand32::new(0));
        let rank = 1 + (count as u64 * drawn as u64 / arcs.max(1) as u64) as usize;
        let mut least = Vec::new();
        for _ in 0..drawn {
            let slack = self.slack(random.rand_range(0..arcs as u32) as usize);
            if slack > W::ZERO {
                least.insert(least.partition_point(|&other| other <= slack), slack);
                least.truncate(rank);
            }
        }
        least.pop().unwrap_or_default()
    }
}

#[derive(Default)]
pub(super) struct Candidates<W> {
    steps: Vec<Step<W>>,
    next: usize,
    /// How many times the search has been through the list since the scan.
    pub(super) laps: usize,
}

impl<W: EngineInt> Candidates<W> {
    /// Lists afresh, from all the arcs, and says whether any gains. `numbers` holds each node's number in the tree.
    #[inline(never)]
    pub(super) fn scan(&mut self, prices: &Prices<W>, numbers: &[u32]) -> bool {
        let states = prices.states;
        let margin = prices.margin((SPARES_PER_NODE * numbers.len()).max(states.len() / LEAST_SHARE));
        let (mut found, mut gains) = ([0; STRETCH], false);
        self.steps.clear();
        for start in (0..states.len()).step_by(STRETCH) {
            let count = prices.sift(start..states.len().min(start + STRETCH), margin, &mut found);
            gains |= self.add(&found[..count], prices, numbers);
        }
        (self.next, self.laps) = (0, 0);
        gains
    }

    /// Says whether any of the arcs gains. Each goes to a random place, so that a block is a fair sample.
    #[inline(never)]
    fn add(&mut self, arcs: &[u32], prices: &Prices<W>, numbers: &[u32]) -> bool {
        let (Prices { graph, states, .. }, mut gains) = (prices, false);
        let mut random = Rand32::new(self.steps.len() as u64);
        for arc in arcs.iter().map(|&arc| arc as usize).filter(|&arc| states[arc] != State::InTree) {
            let (from, to) = (numbers[graph.tails[arc] as usize], numbers[graph.heads[arc] as usize]);
            let step = Step { from, to, way: Way::forwards(arc), cost: graph.costs[arc] };
            let last = self.steps.len();
            self.steps.push(if states[arc] == State::Full { step.reversed() } else { step });
            self.steps.swap(last, ((u64::from(random.rand_u32()) * (last as u64 + 1)) >> 32) as usize);
            gains = gains || prices.slack(arc) < W::ZERO;
        }
        gains
    }

    /// The step that gains most in the next block that has one, and its place in the list.
    #[inline(never)]
    pub(super) fn entering(&mut self, tree: &Tree<W>) -> Option<(usize, Step<W>)> {
        let mut priced = 0;
        while priced < self.steps.len() {
            if self.next >= self.steps.len() {
                (self.next, self.laps) = (0, self.laps + 1);
            }
            let block = self.next..self.steps.len().min(self.next + BLOCK);
            (self.next, priced) = (block.end, priced + block.len());
            if let Some(best) = tree.best_of(&self.steps[block.clone()]) {
                return Some((block.start + best, self.steps[block.start + best]));
            }
        }
        None
    }

    pub(super) fn replace(&mut self, place: usize, step: Step<W>) {
        self.steps[place] = step;
    }

    pub(super) fn remove(&mut self, place: usize) {
        self.steps.swap_remove(place);
    }
}
