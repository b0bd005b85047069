//! One run of the simplex: scans and pivots by turns.
//!
//! The run charges an *artificial cost* for each unit left behind. That cost starts low and rises, so cheap shipments
//! are made first and few are undone. At its *ceiling* it outweighs any path of routes: what is left behind then cannot
//! be shipped at all.
//!
//! A run that starts from a good guess of the potentials also has a *margin*. It lists no route whose reduced cost is
//! above that, and most heads then have a single route, which need not be priced.

use super::candidates::{Candidate, Candidates};
use super::f32x4::F32x4;
use super::float_costs::FloatCosts;
use super::scan::{SPREAD, Scanner};
use super::tree::Tree;
use crate::problem::Int;
use crate::simplex::int::{EngineInt, median, nth};

/// This many pivots take a few milliseconds.
const PIVOTS_PER_REPORT: usize = 4096;
/// Shorter candidate lists need more scans, and longer ones more pivots.
const ROUTES_PER_HEAD: usize = 8;
/// A slower rise needs more scans, and a faster one more pivots.
const ARTIFICIAL_COST_GROWTH: i128 = 2;
/// A guess comes with short rows of costs, which are read in runs of this many so that memory keeps up.
const NEIGHBOURS: usize = 16;
/// The heads that are looked at to choose the margin.
const PROBES: usize = 200;

/// The tails' amounts and the heads', with equal sums.
pub(super) type Amounts<W> = [Vec<W>; 2];

pub(super) struct Primal<'a, W, Q> {
    scanner: Scanner<'a, W, Q>,
    candidates: Candidates<W>,
    tree: Tree<W>,
    /// Each head that has an amount, and how many routes a scan lists for it.
    wants: Vec<(usize, usize)>,
    margin: Option<W>,
    artificial_cost: Int,
    ceiling: Int,
    pivots: usize,
}

impl<'a, W: EngineInt, Q: F32x4> Primal<'a, W, Q> {
    /// The tails' potentials are the `guess`, or zero, and each head's is that of its best route. Only the heads with
    /// no second route within the margin are served.
    pub(super) fn start(costs: &'a FloatCosts<'a>, amounts: &Amounts<W>, guess: Option<&[W]>) -> Self {
        let zeros = vec![W::ZERO; costs.bipartite.tails];
        let wants = wants(amounts, if guess.is_some() { NEIGHBOURS } else { 1 });
        let (potentials, ceiling) = (guess.unwrap_or(&zeros), costs.ceiling());
        let (mut scanner, mut tree) = (Scanner::new(costs), Tree::new(amounts, potentials));
        scanner.set_potentials(potentials);
        let margin = guess.map(|guess| margin(&mut scanner, &wants, guess));
        let (mut candidates, mut spreads) = (Candidates::default(), Vec::with_capacity(wants.len()));
        candidates.refill(&wants, potentials, &mut |head, wanted, routes| {
            scanner.shortlist(head, None, margin, wanted, routes);
            let [least, most] = extremes(routes, potentials);
            tree.price_head(head, least);
            spreads.push(most - least);
            if margin.is_some() && matches!(routes[..], [only] if tree.serve(head, only.tail.into(), only.cost)) {
                routes.clear();
            }
        });
        let artificial_cost = margin.map_or_else(|| median(&mut spreads).widen() + 1, |margin| margin.widen() * 3);
        let artificial_cost = artificial_cost.min(ceiling);
        tree.raise_artificial_cost(W::from_int(artificial_cost));
        Self { scanner, candidates, tree, wants, margin, artificial_cost, ceiling, pivots: 0 }
    }

    pub(super) fn tree(&self) -> &Tree<W> {
        &self.tree
    }

    /// With no `tolerance`, ends at the optimum. Otherwise that share of the goods may stay behind, and that share of
    /// the heads may have pivoted after the last scan. Says whether enough was shipped.
    pub(super) fn run(&mut self, tolerance: f64, progress: &mut dyn FnMut(usize)) -> bool {
        let few_pivots = (tolerance * self.wants.len() as f64) as usize;
        let is_shipped = |run: &Self| run.tree.share_left_behind() <= tolerance;
        let may_rise = |run: &Self| run.artificial_cost < run.ceiling && !is_shipped(run);
        self.pivot_on_candidates(progress);
        loop {
            if may_rise(self) {
                self.raise_artificial_cost();
            }
            self.scan();
            if self.pivot_on_candidates(progress) <= few_pivots && !may_rise(self) {
                return is_shipped(self);
            }
            // The same candidates serve one more rise, which saves scans.
            if may_rise(self) {
                self.raise_artificial_cost();
                self.pivot_on_candidates(progress);
            }
        }
    }

    fn raise_artificial_cost(&mut self) {
        let raised = (self.artificial_cost * ARTIFICIAL_COST_GROWTH + 1).min(self.ceiling);
        self.tree.raise_artificial_cost(W::from_int(raised - self.artificial_cost));
        self.artificial_cost = raised;
    }

    fn scan(&mut self) {
        let Self { scanner, tree, margin, .. } = self;
        scanner.set_potentials(tree.tail_potentials());
        self.candidates.refill(&self.wants, tree.tail_potentials(), &mut |head, wanted, routes| {
            scanner.shortlist(head, Some(tree.head_potential(head)), *margin, wanted, routes);
            if margin.is_some() && matches!(routes[..], [only] if tree.hangs_from(head, only.tail.into())) {
                routes.clear();
            }
        });
    }

    /// Pivots until no candidate improves the plan, and counts the pivots.
    fn pivot_on_candidates(&mut self, progress: &mut dyn FnMut(usize)) -> usize {
        let before = self.pivots;
        while let Some(entering) = self.candidates.entering(&self.tree) {
            self.tree.pivot(entering);
            self.pivots += 1;
            if self.pivots.is_multiple_of(PIVOTS_PER_REPORT) {
                progress(self.pivots);
            }
        }
        self.pivots - before
    }
}

/// The heads with an amount, shuffled in runs so that a block of them is a fair sample. One that needs the amounts of
/// many tails wants more routes than the rest.
fn wants<W: EngineInt>([tails, heads]: &Amounts<W>, run: usize) -> Vec<(usize, usize)> {
    let mean_tail = tails.iter().fold(W::ZERO, |sum, &amount| sum + amount).approximate() / tails.len() as f64;
    let wanted = |amount: W| ROUTES_PER_HEAD.max((2.0 * amount.approximate() / mean_tail) as usize);
    let amounts = heads.iter().enumerate().filter(|&(_, &amount)| amount > W::ZERO);
    shuffled(amounts.map(|(head, &amount)| (head, wanted(amount))).collect(), run)
}

/// Apart from [`wants`], so that all widths share one sort.
fn shuffled(mut wants: Vec<(usize, usize)>, run: usize) -> Vec<(usize, usize)> {
    wants.sort_unstable_by_key(|&(head, _)| {
        ((head / run) as u32).wrapping_mul(SPREAD).wrapping_add((head % run) as u32)
    });
    wants
}

/// The least and the greatest of the routes' costs less their tails' potentials, or zeros.
#[inline]
fn extremes<W: EngineInt>(routes: &[Candidate<W>], potentials: &[W]) -> [W; 2] {
    let mut values = routes.iter().map(|route| route.cost_less_tail_potential(potentials));
    let first = values.next().unwrap_or_default();
    values.fold([first; 2], |[least, most], value| [least.min(value), most.max(value)])
}

/// A margin that leaves a second route to as many heads as a guess may have misplaced. A sample misjudges a tail's `k`
/// heads by some multiple of √k.
fn margin<W: EngineInt, Q: F32x4>(scanner: &mut Scanner<W, Q>, wants: &[(usize, usize)], guess: &[W]) -> W {
    let (mut routes, mut leads) = (Vec::new(), Vec::new());
    for &(head, _) in wants.iter().step_by(wants.len() / PROBES + 1) {
        routes.clear();
        scanner.shortlist(head, None, None, 2, &mut routes);
        let mut values: Vec<W> = routes.iter().map(|route| route.cost_less_tail_potential(guess)).collect();
        if values.len() > 1 {
            leads.push(nth(&mut values, 1) - nth(&mut values, 0));
        }
    }
    let share = (8.0 * (guess.len() as f64 / wants.len() as f64).sqrt()).min(0.9);
    let rank = (share * leads.len() as f64) as usize;
    nth(&mut leads, rank) + W::from(1)
}
