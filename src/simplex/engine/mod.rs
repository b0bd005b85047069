//! The exact solver for large problems: a network simplex that prices a few candidate routes at a time.
//!
//! *Hubs* are the lines of one side, as a rule the shorter, and *spokes* those of the other. Two steps take turns:
//!
//! 1. **Scan** the whole matrix, in floats with SIMD, for each spoke's few best routes. Floats only choose what gets an
//!    exact look, and a spoke that has a route of negative reduced cost always lists one.
//! 2. **Pivot**, in integers, until no listed route has a negative reduced cost.
//!
//! So a scan that leads to no pivot proves the basis optimal. A scan takes time in proportion to the cells and a pivot
//! to the hubs. Random problems need fewer than ten scans, and a few pivots for each line.
//!
//! The run starts with nothing shipped, and charges a *penalty* for each unit left behind. The penalty starts low and
//! rises, so cheap shipments are made first and few are undone. At its *ceiling* it outweighs any path of routes: what
//! is left behind then cannot be shipped at all.

mod candidates;
mod network;
mod preorder;
pub(crate) mod quad;
mod scan;
mod sketch;
mod tree;
mod word;

use candidates::Candidates;
use network::Network;
use quad::Quad;
use scan::{SPREAD, Scanner};
use sketch::Sketch;
use tree::Tree;
use word::{Word, median};

use super::Solved;
use crate::problem::{Flow, Int, Lane, Line, Price, Side, Table};

/// A few milliseconds' worth.
const PIVOTS_PER_REPORT: usize = 4096;
/// Fewer need more scans, and more need more pivots.
const ROUTES_PER_SPOKE: usize = 8;
/// A slower rise needs more scans, and a faster one more pivots.
const PENALTY_GROWTH: i128 = 2;

pub(crate) fn solve<Q: Quad>(table: &Table, progress: &mut dyn FnMut(usize)) -> Solved {
    let network = Network::new(table);
    let sketch = Sketch::new(network);
    // A path in the tree has two routes for each hub, and a few artificial arcs. A reduced cost joins two such paths.
    let ceiling = sketch.bound * Int::from(2 * network.hubs as u64 + 10);
    let largest = (ceiling * 4).max(network.hub_amounts().iter().sum::<Int>() + 1);
    if i64::narrow(largest).is_some() {
        Engine::<i64, Q>::start(network, &sketch, ceiling).run(progress)
    } else if i128::narrow(largest).is_some() {
        Engine::<i128, Q>::start(network, &sketch, ceiling).run(progress)
    } else {
        Engine::<Int, Q>::start(network, &sketch, ceiling).run(progress)
    }
}

/// The spokes with an amount, shuffled so that a block of them is a fair sample. One that needs the amounts of many
/// hubs wants more routes than the rest.
fn wants(network: &Network) -> Vec<(usize, usize)> {
    let mean_hub = network.hub_amounts().iter().sum::<Int>().approximate() / network.hubs as f64;
    let wanted = |amount: &Int| ROUTES_PER_SPOKE.max((2.0 * amount.approximate() / mean_hub) as usize);
    let amounts = network.spoke_amounts().iter().enumerate().filter(|&(_, &amount)| amount > 0);
    let mut wants: Vec<_> = amounts.map(|(spoke, amount)| (spoke, wanted(amount))).collect();
    wants.sort_unstable_by_key(|&(spoke, _)| (spoke as u32).wrapping_mul(SPREAD));
    wants
}

struct Engine<'a, W, Q> {
    network: Network<'a>,
    scanner: Scanner<'a, W, Q>,
    candidates: Candidates<W>,
    tree: Tree<W>,
    /// Each spoke that has an amount, and how many routes a scan lists for it.
    wants: Vec<(usize, usize)>,
    penalty: Int,
    ceiling: Int,
    pivots: usize,
}

impl<'a, W: Word, Q: Quad> Engine<'a, W, Q> {
    /// Nothing is shipped, and each spoke's potential is the cost of its cheapest route.
    fn start(network: Network<'a>, sketch: &'a Sketch<'a>, ceiling: Int) -> Self {
        let (wants, mut scanner, mut candidates) =
            (wants(&network), Scanner::new(network, sketch), Candidates::default());
        let [hubs, mut spokes] = [network.hub_amounts(), network.spoke_amounts()]
            .map(|amounts| amounts.iter().map(|&amount| (W::from_int(amount), W::ZERO)).collect::<Vec<_>>());
        let (zeros, mut spreads) = (vec![W::ZERO; network.hubs], Vec::new());
        scanner.set_potentials(&zeros);
        candidates.refill(&wants, &zeros, |spoke, wanted, routes| {
            scanner.shortlist(spoke, None, wanted, routes);
            let costs = routes.iter().map(|route| route.cost);
            spokes[spoke].1 = costs.clone().min().unwrap_or_default();
            spreads.push(costs.max().unwrap_or_default() - spokes[spoke].1);
        });
        let penalty = (median(&mut spreads).widen() + 1).min(ceiling);
        let mut tree = Tree::new(&hubs, &spokes);
        tree.raise_penalty(W::from_int(penalty));
        Self { network, scanner, candidates, tree, wants, penalty, ceiling, pivots: 0 }
    }

    fn run(mut self, progress: &mut dyn FnMut(usize)) -> Solved {
        self.pivot_on_candidates(progress);
        loop {
            self.raise_penalty();
            self.scan();
            if !self.pivot_on_candidates(progress) && (self.penalty == self.ceiling || self.tree.ships_everything()) {
                return self.solved();
            }
            // The same candidates serve one more rise, which saves scans.
            if self.raise_penalty() {
                self.pivot_on_candidates(progress);
            }
        }
    }

    /// Whether there was need and room to.
    fn raise_penalty(&mut self) -> bool {
        let rises = self.penalty < self.ceiling && !self.tree.ships_everything();
        if rises {
            let raised = (self.penalty * PENALTY_GROWTH + 1).min(self.ceiling);
            self.tree.raise_penalty(W::from_int(raised - self.penalty));
            self.penalty = raised;
        }
        rises
    }

    fn scan(&mut self) {
        self.scanner.set_potentials(self.tree.hub_potentials());
        self.candidates.refill(&self.wants, self.tree.hub_potentials(), |spoke, wanted, routes| {
            self.scanner.shortlist(spoke, Some(self.tree.spoke_potential(spoke)), wanted, routes);
        });
    }

    /// Whether it made any pivot.
    fn pivot_on_candidates(&mut self, progress: &mut dyn FnMut(usize)) -> bool {
        let before = self.pivots;
        while let Some(entering) = self.candidates.entering(&self.tree) {
            self.tree.pivot(entering);
            self.pivots += 1;
            if self.pivots.is_multiple_of(PIVOTS_PER_REPORT) {
                progress(self.pivots);
            }
        }
        self.pivots > before
    }

    fn solved(&self) -> Solved {
        Solved { flows: self.flows(), potentials: self.potentials() }
    }

    /// What could not be shipped is paired off on forbidden routes.
    fn flows(&self) -> Vec<Flow> {
        let flow = |hub, spoke, amount: W| Flow { cell: self.network.cell(hub, spoke), amount: amount.widen() };
        let (mut flows, mut unshipped, mut unmet) = (Vec::new(), Vec::new(), Vec::new());
        for (hub, spoke, amount) in self.tree.flows() {
            match (hub, spoke) {
                (Some(hub), Some(spoke)) => flows.push(flow(hub, spoke, amount)),
                (Some(hub), None) => unshipped.push((hub, amount)),
                (None, spoke) => unmet.extend(spoke.map(|spoke| (spoke, amount))),
            }
        }
        while let (Some((hub, left)), Some((spoke, lacking))) = (unshipped.last_mut(), unmet.last_mut()) {
            let amount = (*left).min(*lacking);
            flows.push(flow(*hub, *spoke, amount));
            *left -= amount;
            *lacking -= amount;
            unshipped.pop_if(|(_, left)| *left == W::ZERO);
            unmet.pop_if(|(_, lacking)| *lacking == W::ZERO);
        }
        flows
    }

    fn potentials(&self) -> Vec<Price> {
        let Network { table, hub_side, hubs, .. } = self.network;
        let of_hubs = &self.tree.hub_potentials()[..hubs];
        let of_spoke = |spoke: usize| {
            if self.network.spoke_amounts()[spoke] > 0 {
                return self.tree.spoke_potential(spoke);
            }
            (0..hubs)
                .filter_map(|hub| Some(self.network.cost::<W>(hub, spoke)? - of_hubs[hub]))
                .min()
                .unwrap_or(-of_hubs[0])
        };
        // The table adds the largest profit to each real route, so the real lines on the dummy's side take it on.
        let top = table.top_profit().unwrap_or_default();
        let lifted = table.dummy().map_or(Side::Source, |dummy| dummy.side);
        let potential = |line: Line| {
            let value = if line.side == hub_side { of_hubs[line.index] } else { of_spoke(line.index) }.widen();
            Price::finite(if line.side == lifted && table.dummy() != Some(line) { value + top } else { value })
        };
        table.lines().map(potential).collect()
    }
}
