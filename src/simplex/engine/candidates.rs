//! The few routes of each spoke that the simplex prices between two scans.

use super::tree::{Entering, Tree};
use super::word::Word;

/// The routes priced together. A fixed number unrolls the loop, and leaves it no branch to mispredict.
const BUNDLE: usize = 4;
/// The bundles priced for one pivot. More would find better pivots, but not by enough to pay for the search.
const BLOCK: usize = 32;
/// A spoke keeps its routes from earlier scans, up to this many times the number it wants. Without them the next
/// pivots undo the last ones, and geometric problems need twice the scans.
const MEMORY: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Route<W> {
    pub(super) hub: u16,
    pub(super) cost: W,
}

/// Routes of one spoke. The last is repeated to fill it.
struct Bundle<W> {
    spoke: u32,
    hubs: [u16; BUNDLE],
    costs: [W; BUNDLE],
}

#[derive(Default)]
pub(super) struct Candidates<W> {
    /// Those of one spoke lie together.
    bundles: Vec<Bundle<W>>,
    next: usize,
}

impl<W: Word> Route<W> {
    /// The reduced cost plus the spoke's potential.
    #[inline]
    pub(super) fn slack(&self, hub_potentials: &[W]) -> W {
        self.cost - hub_potentials[usize::from(self.hub)]
    }
}

impl<W: Word> Bundle<W> {
    #[inline]
    fn routes(&self) -> impl Iterator<Item = Route<W>> {
        (0..BUNDLE).map(|k| Route { hub: self.hubs[k], cost: self.costs[k] })
    }
}

impl<W: Word> Candidates<W> {
    /// Adds each spoke's `shortlist`. `wants` holds the spokes, always in the same order, and their lists' lengths.
    #[inline(never)]
    pub(super) fn refill(
        &mut self,
        wants: &[(usize, usize)],
        hub_potentials: &[W],
        mut shortlist: impl FnMut(usize, usize, &mut Vec<Route<W>>),
    ) {
        let room = self.bundles.len() + 2 * wants.len();
        let old = std::mem::replace(&mut self.bundles, Vec::with_capacity(room));
        let mut old = old.iter().peekable();
        let (mut routes, mut listed_by) = (Vec::new(), vec![usize::MAX; hub_potentials.len()]);
        for &(spoke, wanted) in wants {
            routes.clear();
            shortlist(spoke, wanted, &mut routes);
            while let Some(bundle) = old.next_if(|bundle| bundle.spoke as usize == spoke) {
                routes.extend(bundle.routes());
            }
            routes.retain(|route| std::mem::replace(&mut listed_by[usize::from(route.hub)], spoke) != spoke);
            let most = MEMORY * wanted;
            if routes.len() > most {
                routes.select_nth_unstable_by_key(most, |route| route.slack(hub_potentials));
                routes.truncate(most);
            }
            self.bundles.extend(routes.chunks(BUNDLE).map(|routes| {
                let route = |k: usize| routes[k.min(routes.len() - 1)];
                let (hubs, costs) = (std::array::from_fn(|k| route(k).hub), std::array::from_fn(|k| route(k).cost));
                Bundle { spoke: spoke as u32, hubs, costs }
            }));
        }
        self.next = 0;
    }

    /// The best route of the next block that has a negative reduced cost.
    #[inline(never)]
    pub(super) fn entering(&mut self, tree: &Tree<W>) -> Option<Entering<W>> {
        let potentials = tree.hub_potentials();
        let mut priced = 0;
        while priced < self.bundles.len() {
            let block = &self.bundles[self.next..self.bundles.len().min(self.next + BLOCK)];
            self.next = if self.next + block.len() == self.bundles.len() { 0 } else { self.next + block.len() };
            priced += block.len();
            let (mut reduced_cost, mut best) = (W::ZERO, &block[0]);
            for bundle in block {
                let least = bundle.routes().map(|route| route.slack(potentials)).fold(W::FORBIDDEN, W::min);
                let least = least - tree.spoke_potential(bundle.spoke as usize);
                (reduced_cost, best) = if least < reduced_cost { (least, bundle) } else { (reduced_cost, best) };
            }
            if reduced_cost < W::ZERO {
                let Route { hub, cost } = best.routes().min_by_key(|route| route.slack(potentials))?;
                return Some(Entering { hub: hub.into(), spoke: best.spoke as usize, cost, reduced_cost });
            }
        }
        None
    }
}
