//! The few routes of each spoke that the simplex prices between two scans.

use super::tree::{Entering, Tree};
use super::word::Word;

const BLOCK: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Route<W> {
    pub(super) hub: u16,
    pub(super) cost: W,
}

pub(super) struct Candidates<W> {
    routes: Vec<Route<W>>,
    /// Each spoke that has routes, and their places.
    lists: Vec<(u32, std::ops::Range<u32>)>,
    next: usize,
}

impl<W: Word> Candidates<W> {
    pub(super) fn new() -> Self {
        Self { routes: Vec::new(), lists: Vec::new(), next: 0 }
    }

    pub(super) fn refill(&mut self, spokes: &[u32], mut shortlist: impl FnMut(usize, &mut Vec<Route<W>>)) {
        self.routes.clear();
        self.lists.clear();
        self.next = 0;
        for &spoke in spokes {
            let start = self.routes.len();
            shortlist(spoke as usize, &mut self.routes);
            if self.routes.len() > start {
                self.lists.push((spoke, start as u32..self.routes.len() as u32));
            }
        }
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = (usize, &[Route<W>])> {
        self.lists
            .iter()
            .map(|(spoke, places)| (*spoke as usize, &self.routes[places.start as usize..places.end as usize]))
    }

    /// The best route of the next block that has a negative reduced cost.
    #[inline(never)]
    pub(super) fn entering(&mut self, tree: &Tree<W>) -> Option<Entering<W>> {
        let potentials = tree.hub_potentials();
        let slack = |route: &Route<W>| route.cost - potentials[usize::from(route.hub)];
        let (mut reduced_cost, mut best, mut priced) = (W::ZERO, 0, 0);
        let block = BLOCK;
        for _ in 0..self.lists.len() {
            let (spoke, places) = &self.lists[self.next];
            let routes = &self.routes[places.start as usize..places.end as usize];
            let least = routes.iter().map(slack).fold(W::FORBIDDEN, W::min) - tree.spoke_potential(*spoke as usize);
            if least < reduced_cost {
                (reduced_cost, best) = (least, self.next);
            }
            self.next = if self.next + 1 == self.lists.len() { 0 } else { self.next + 1 };
            priced += routes.len();
            if priced >= block && reduced_cost < W::ZERO {
                break;
            }
        }
        let (spoke, places) = self.lists.get(best).filter(|_| reduced_cost < W::ZERO)?;
        let route = self.routes[places.start as usize..places.end as usize].iter().min_by_key(|route| slack(route))?;
        Some(Entering { hub: route.hub.into(), spoke: *spoke as usize, cost: route.cost, reduced_cost })
    }
}
