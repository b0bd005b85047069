//! The exact solver for large problems: a network simplex that prices a few candidate routes at a time.
//!
//! Every arc runs from a *tail* to a *head*. The tails are the lines of one side, as a rule the shorter, and the heads
//! are those of the other. Two steps take turns:
//!
//! 1. **Scan** the whole matrix, in floats with SIMD, for each head's few best routes. Floats only choose what gets an
//!    exact look, and a head that has a route of negative reduced cost always lists one.
//! 2. **Pivot**, in integers, until no listed route has a negative reduced cost.
//!
//! So a scan that leads to no pivot proves the basis optimal. A scan takes time in proportion to the cells and a pivot
//! to the tails. Random problems need fewer than ten scans, and a few pivots for each line.
//!
//! The run starts with nothing shipped, and charges an *artificial cost* for each unit left behind. That cost starts
//! low and rises, so cheap shipments are made first and few are undone. At its *ceiling* it outweighs any path of
//! routes: what is left behind then cannot be shipped at all.

mod bipartite;
mod candidates;
mod f32x4;
mod float_costs;
mod preorder;
mod scan;
mod tree;

use bipartite::Bipartite;
use candidates::Candidates;
use f32x4::F32x4;
use float_costs::FloatCosts;
use scan::{SPREAD, Scanner};
use tree::Tree;

use super::Claim;
use super::int::{EngineInt, median};
use crate::problem::{Flow, Int, Lane, Line, ScaledCost, Table};

/// This many pivots take a few milliseconds.
const PIVOTS_PER_REPORT: usize = 4096;
/// Shorter candidate lists need more scans, and longer ones more pivots.
const ROUTES_PER_HEAD: usize = 8;
/// A slower rise needs more scans, and a faster one more pivots.
const ARTIFICIAL_COST_GROWTH: i128 = 2;

/// `progress` hears now and then how many pivots have been made.
pub(crate) fn solve(table: &Table, progress: &mut dyn FnMut(usize)) -> Claim {
    let flattened = table.has_prices().then(|| table.flattened());
    solve_with::<f32x4::Fastest>(flattened.as_ref().unwrap_or(table), progress)
}

/// [`solve`] for a table with no prices, with a choice between SIMD registers and plain arrays.
pub(crate) fn solve_with<Q: F32x4>(table: &Table, progress: &mut dyn FnMut(usize)) -> Claim {
    let bipartite = Bipartite::new(table);
    let float_costs = FloatCosts::new(bipartite);
    // A path in the tree has two routes for each tail, and a few artificial arcs. A reduced cost joins two such paths.
    let ceiling = float_costs.bound * Int::from(2 * bipartite.tails as u64 + 10);
    let largest = (ceiling * 4).max(bipartite.tail_amounts().iter().sum::<Int>() + 1);
    if i64::narrow(largest).is_some() {
        Engine::<i64, Q>::start(bipartite, &float_costs, ceiling).run(progress)
    } else if i128::narrow(largest).is_some() {
        Engine::<i128, Q>::start(bipartite, &float_costs, ceiling).run(progress)
    } else {
        Engine::<Int, Q>::start(bipartite, &float_costs, ceiling).run(progress)
    }
}

/// The heads with an amount, shuffled so that a block of them is a fair sample. One that needs the amounts of many
/// tails wants more routes than the rest.
fn wants(bipartite: &Bipartite) -> Vec<(usize, usize)> {
    let mean_tail = bipartite.tail_amounts().iter().sum::<Int>().approximate() / bipartite.tails as f64;
    let wanted = |amount: &Int| ROUTES_PER_HEAD.max((2.0 * amount.approximate() / mean_tail) as usize);
    let amounts = bipartite.head_amounts().iter().enumerate().filter(|&(_, &amount)| amount > 0);
    let mut wants: Vec<_> = amounts.map(|(head, amount)| (head, wanted(amount))).collect();
    wants.sort_unstable_by_key(|&(head, _)| (head as u32).wrapping_mul(SPREAD));
    wants
}

struct Engine<'a, W, Q> {
    bipartite: Bipartite<'a>,
    scanner: Scanner<'a, W, Q>,
    candidates: Candidates<W>,
    tree: Tree<W>,
    /// Each head that has an amount, and how many routes a scan lists for it.
    wants: Vec<(usize, usize)>,
    artificial_cost: Int,
    ceiling: Int,
    pivots: usize,
}

impl<'a, W: EngineInt, Q: F32x4> Engine<'a, W, Q> {
    /// Nothing is shipped, and each head's potential is the cost of its cheapest route.
    fn start(bipartite: Bipartite<'a>, float_costs: &'a FloatCosts<'a>, ceiling: Int) -> Self {
        let (wants, mut scanner, mut candidates) =
            (wants(&bipartite), Scanner::new(bipartite, float_costs), Candidates::default());
        let [tails, mut heads] = [bipartite.tail_amounts(), bipartite.head_amounts()]
            .map(|amounts| amounts.iter().map(|&amount| (W::from_int(amount), W::ZERO)).collect::<Vec<_>>());
        let (zeros, mut spreads) = (vec![W::ZERO; bipartite.tails], Vec::new());
        scanner.set_potentials(&zeros);
        candidates.refill(&wants, &zeros, |head, wanted, routes| {
            scanner.shortlist(head, None, wanted, routes);
            let costs = routes.iter().map(|route| route.cost);
            heads[head].1 = costs.clone().min().unwrap_or_default();
            spreads.push(costs.max().unwrap_or_default() - heads[head].1);
        });
        let artificial_cost = (median(&mut spreads).widen() + 1).min(ceiling);
        let mut tree = Tree::new(&tails, &heads);
        tree.raise_artificial_cost(W::from_int(artificial_cost));
        Self { bipartite, scanner, candidates, tree, wants, artificial_cost, ceiling, pivots: 0 }
    }

    fn run(mut self, progress: &mut dyn FnMut(usize)) -> Claim {
        self.pivot_on_candidates(progress);
        loop {
            self.raise_artificial_cost();
            self.scan();
            if !self.pivot_on_candidates(progress)
                && (self.artificial_cost == self.ceiling || self.tree.ships_everything())
            {
                return self.claim();
            }
            // The same candidates serve one more rise, which saves scans.
            if self.raise_artificial_cost() {
                self.pivot_on_candidates(progress);
            }
        }
    }

    /// Raises the cost if goods are still left behind and it is under its ceiling, and says whether it did.
    fn raise_artificial_cost(&mut self) -> bool {
        let rises = self.artificial_cost < self.ceiling && !self.tree.ships_everything();
        if rises {
            let raised = (self.artificial_cost * ARTIFICIAL_COST_GROWTH + 1).min(self.ceiling);
            self.tree.raise_artificial_cost(W::from_int(raised - self.artificial_cost));
            self.artificial_cost = raised;
        }
        rises
    }

    fn scan(&mut self) {
        self.scanner.set_potentials(self.tree.tail_potentials());
        self.candidates.refill(&self.wants, self.tree.tail_potentials(), |head, wanted, routes| {
            self.scanner.shortlist(head, Some(self.tree.head_potential(head)), wanted, routes);
        });
    }

    /// Pivots until no candidate improves the plan, and says whether any did.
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

    fn claim(&self) -> Claim {
        Claim { flows: self.flows(), potentials: self.potentials() }
    }

    /// What could not be shipped is paired off on forbidden routes.
    fn flows(&self) -> Vec<Flow> {
        let flow = |tail, head, amount: W| Flow { cell: self.bipartite.cell(tail, head), amount: amount.widen() };
        let (mut flows, mut unshipped, mut unmet) = (Vec::new(), Vec::new(), Vec::new());
        for (tail, head, amount) in self.tree.flows() {
            match (tail, head) {
                (Some(tail), Some(head)) => flows.push(flow(tail, head, amount)),
                (Some(tail), None) => unshipped.push((tail, amount)),
                (None, head) => unmet.extend(head.map(|head| (head, amount))),
            }
        }
        while let (Some((tail, left)), Some((head, lacking))) = (unshipped.last_mut(), unmet.last_mut()) {
            let amount = (*left).min(*lacking);
            flows.push(flow(*tail, *head, amount));
            *left -= amount;
            *lacking -= amount;
            unshipped.pop_if(|(_, left)| *left == W::ZERO);
            unmet.pop_if(|(_, lacking)| *lacking == W::ZERO);
        }
        flows
    }

    fn potentials(&self) -> Vec<ScaledCost> {
        let Bipartite { table, tail_side, tails, .. } = self.bipartite;
        let of_tails = &self.tree.tail_potentials()[..tails];
        let of_head = |head: usize| {
            if self.bipartite.head_amounts()[head] > 0 {
                return self.tree.head_potential(head);
            }
            (0..tails)
                .filter_map(|tail| Some(self.bipartite.cost::<W>(tail, head)? - of_tails[tail]))
                .min()
                .unwrap_or(-of_tails[0])
        };
        // The table adds the largest profit to each real route, so the real lines on the dummy's side take it on.
        let top = table.top_profit().unwrap_or_default();
        let lifted = table.lifted_side();
        let potential = |line: Line| {
            let value = if line.side == tail_side { of_tails[line.index] } else { of_head(line.index) }.widen();
            ScaledCost::without_m(if line.side == lifted && !table.is_dummy_line(line) { value + top } else { value })
        };
        table.lines().map(potential).collect()
    }
}
