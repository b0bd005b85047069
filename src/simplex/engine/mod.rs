//! The exact solver for large problems: a network simplex that prices a few candidate routes at a time.

mod candidates;
mod network;
pub(crate) mod quad;
mod scan;
mod sketch;
mod tree;
mod word;

use candidates::Candidates;
use network::Network;
use quad::Quad;
use scan::Scanner;
use sketch::Sketch;
use tree::Tree;
use word::Word;

use super::Solved;
use crate::problem::{Flow, Int, Lane, Price, Side, Table};

const PIVOTS_PER_REPORT: usize = 4096;
const ROUTES_PER_SPOKE: usize = 8;
const PENALTY_GROWTH: i128 = 4;

pub(crate) fn solve<Q: Quad>(table: &Table, progress: &mut dyn FnMut(usize)) -> Solved {
    let network = Network::new(table);
    let sketch = Sketch::new(network);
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

struct Engine<'a, W, Q> {
    network: Network<'a>,
    scanner: Scanner<'a, W, Q>,
    candidates: Candidates<W>,
    tree: Tree<W>,
    spokes: Vec<u32>,
    wanted: Vec<usize>,
    penalty: Int,
    ceiling: Int,
    pivots: usize,
}

impl<'a, W: Word, Q: Quad> Engine<'a, W, Q> {
    fn start(network: Network<'a>, sketch: &'a Sketch<'a>, ceiling: Int) -> Self {
        let mut spokes: Vec<u32> =
            (0..network.spokes as u32).filter(|&s| network.spoke_amounts()[s as usize] > 0).collect();
        spokes.sort_unstable_by_key(|s| s.wrapping_mul(0x9e37_79b9));
        let total = network.hub_amounts().iter().sum::<Int>().approximate();
        let wanted: Vec<usize> = network
            .spoke_amounts()
            .iter()
            .map(|a| ROUTES_PER_SPOKE.max((2.0 * a.approximate() / total * network.hubs as f64) as usize))
            .collect();
        let mut scanner = Scanner::new(network, sketch);
        let estimates = vec![W::ZERO; network.hubs];
        scanner.set_potentials(&estimates);
        let mut candidates = Candidates::new();
        candidates.refill(&spokes, |spoke, routes| scanner.shortlist(spoke, None, wanted[spoke], routes));
        let mut spoke_arcs: Vec<(W, W)> = network.spoke_amounts().iter().map(|&a| (W::from_int(a), W::ZERO)).collect();
        let mut spreads = vec![];
        for (spoke, routes) in candidates.lists() {
            let slacks = routes.iter().map(|route| route.cost - estimates[usize::from(route.hub)]);
            spoke_arcs[spoke].1 = slacks.clone().min().unwrap_or_default();
            spreads.push(slacks.max().unwrap_or_default() - spoke_arcs[spoke].1);
        }
        spreads.sort_unstable();
        let penalty = (spreads.get(spreads.len() / 2).map_or(Int::ZERO, |s| s.widen()) + 1).min(ceiling);
        let hub_arcs: Vec<(W, W)> =
            network.hub_amounts().iter().zip(&estimates).map(|(&a, &e)| (W::from_int(a), e)).collect();
        let mut tree = Tree::new(&hub_arcs, &spoke_arcs);
        tree.raise_penalty(W::from_int(penalty));
        Self { network, scanner, candidates, tree, spokes, wanted, penalty, ceiling, pivots: 0 }
    }

    fn run(mut self, progress: &mut dyn FnMut(usize)) -> Solved {
        self.pivot_on_candidates(progress);
        loop {
            self.raise_penalty();
            self.scan();
            if !self.pivot_on_candidates(progress) && (self.penalty == self.ceiling || self.tree.ships_everything()) {
                return self.solved();
            }
        }
    }

    fn raise_penalty(&mut self) {
        if !self.tree.ships_everything() {
            let raised = (self.penalty * PENALTY_GROWTH).min(self.ceiling);
            self.tree.raise_penalty(W::from_int(raised - self.penalty));
            self.penalty = raised;
        }
    }

    fn scan(&mut self) {
        self.scanner.set_potentials(self.tree.hub_potentials());
        self.candidates.refill(&self.spokes, |spoke, routes| {
            self.scanner.shortlist(spoke, Some(self.tree.spoke_potential(spoke)), self.wanted[spoke], routes);
        });
    }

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
        // The table adds the largest profit to each real route: each line of the side that has no dummy takes it, and the dummy gives it back.
        let top = table.top_profit().unwrap_or_default();
        let lifted = table.dummy().map_or(Side::Source, |dummy| dummy.side);
        let potential = |line: crate::problem::Line| {
            let value = if line.side == hub_side { of_hubs[line.index] } else { of_spoke(line.index) }.widen();
            Price::finite(if line.side == lifted && table.dummy() != Some(line) { value + top } else { value })
        };
        table.lines().map(potential).collect()
    }
}
