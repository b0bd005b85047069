//! The few routes of each head that the simplex prices between two scans.

use super::f32x4::four;
use super::tree::{Entering, Tree};
use crate::simplex::int::EngineInt;

/// The routes priced together, with no loop and no branch to mispredict.
const BUNDLE: usize = 4;
/// The bundles priced for one pivot. More would find better pivots, but not by enough to pay for the search.
const BLOCK: usize = 32;
/// A head keeps its routes from earlier scans, up to this many times the number it wants. Without them the next
/// pivots undo the last ones, and geometric problems need twice the scans.
const MEMORY: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Candidate<W> {
    pub(super) tail: u16,
    pub(super) cost: W,
}

/// Lists the best routes of a head, given how many it wants.
type Shortlist<'a, W> = dyn FnMut(usize, usize, &mut Vec<Candidate<W>>) + 'a;

/// Routes of one head. The last is repeated to fill it.
struct Bundle<W> {
    head: u32,
    tails: [u16; BUNDLE],
    costs: [W; BUNDLE],
}

#[derive(Default)]
pub(super) struct Candidates<W> {
    /// The bundles of one head lie together.
    bundles: Vec<Bundle<W>>,
    next: usize,
}

impl<W: EngineInt> Candidate<W> {
    /// The reduced cost plus the head's potential.
    #[inline]
    pub(super) fn cost_less_tail_potential(&self, tail_potentials: &[W]) -> W {
        self.cost - tail_potentials[usize::from(self.tail)]
    }
}

impl<W: EngineInt> Bundle<W> {
    #[inline]
    fn routes(&self) -> [Candidate<W>; BUNDLE] {
        four(|k| Candidate { tail: self.tails[k], cost: self.costs[k] })
    }
}

impl<W: EngineInt> Candidates<W> {
    /// Adds each head's `shortlist`. `wants` holds the heads, always in the same order, and their lists' lengths.
    #[inline(never)]
    pub(super) fn refill(&mut self, wants: &[(usize, usize)], tail_potentials: &[W], shortlist: &mut Shortlist<W>) {
        let room = self.bundles.len() + 2 * wants.len();
        let old = std::mem::replace(&mut self.bundles, Vec::with_capacity(room));
        let mut old = old.iter().peekable();
        let (mut routes, mut listed_by) = (Vec::new(), vec![usize::MAX; tail_potentials.len()]);
        for &(head, wanted) in wants {
            routes.clear();
            shortlist(head, wanted, &mut routes);
            while let Some(bundle) = old.next_if(|bundle| bundle.head as usize == head) {
                routes.extend_from_slice(&bundle.routes());
            }
            if routes.is_empty() {
                continue;
            }
            routes.retain(|route| std::mem::replace(&mut listed_by[usize::from(route.tail)], head) != head);
            let most = MEMORY * wanted;
            if routes.len() > most {
                routes.select_nth_unstable_by_key(most, |route| route.cost_less_tail_potential(tail_potentials));
                routes.truncate(most);
            }
            self.bundles.extend(routes.chunks(BUNDLE).map(|routes| {
                let route = |k: usize| routes[k.min(routes.len() - 1)];
                let (tails, costs) = (four(|k| route(k).tail), four(|k| route(k).cost));
                Bundle { head: head as u32, tails, costs }
            }));
        }
        self.next = 0;
    }

    /// The best route of the next block that has a negative reduced cost.
    #[inline(never)]
    pub(super) fn entering(&mut self, tree: &Tree<W>) -> Option<Entering<W>> {
        let potentials = tree.tail_potentials();
        let mut priced = 0;
        while priced < self.bundles.len() {
            let block = &self.bundles[self.next..self.bundles.len().min(self.next + BLOCK)];
            self.next = if self.next + block.len() == self.bundles.len() { 0 } else { self.next + block.len() };
            priced += block.len();
            let (mut reduced_cost, mut best) = (W::ZERO, &block[0]);
            for bundle in block {
                let [a, b, c, d] = four(|k| bundle.costs[k] - potentials[usize::from(bundle.tails[k])]);
                let least = a.min(b).min(c.min(d)) - tree.head_potential(bundle.head as usize);
                (reduced_cost, best) = if least < reduced_cost { (least, bundle) } else { (reduced_cost, best) };
            }
            if reduced_cost < W::ZERO {
                let Candidate { tail, cost } =
                    *best.routes().iter().min_by_key(|route| route.cost_less_tail_potential(potentials))?;
                return Some(Entering { tail: tail.into(), head: best.head as usize, cost, reduced_cost });
            }
        }
        None
    }
}
