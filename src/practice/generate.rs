//! Exercises made to order: whole costs up to 20, and amounts in fives. The search changes one number at a time, and
//! keeps each change that brings it no further from the order.

use std::ops::RangeInclusive;
use std::sync::Arc;

use oorandom::Rand32;
use serde::{Deserialize, Serialize};

use crate::problem::{Draft, Int, Lane, Lanes, Objective, Scaled, Table};
use crate::setup::{Method, Setup};
use crate::simplex::{self, Verdict, modi};
use crate::solve::{self, hungarian};
use crate::wording::t;

pub(crate) const SIDES: RangeInclusive<usize> = 2..=8;
pub(crate) const MOST_PIVOTS: usize = 10;
pub(crate) const TRIES: usize = 6000;
/// A search that has not arrived by then starts afresh.
const TRIES_PER_START: usize = 600;
const LARGEST_COST: u32 = 20;
const UNIT: u32 = 5;

/// Each kind has its own special case and no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Plain,
    Unbalanced,
    Degenerate,
    Forbidden,
    Maximise,
    SeveralOptima,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Order {
    /// Sources and destinations, within [`SIDES`].
    pub(crate) size: [usize; 2],
    pub(crate) kind: Kind,
    /// From the method's first plan, with ties taken as the solver takes them. For the Hungarian method, its adjustments.
    pub(crate) pivots: usize,
    pub(crate) seed: usize,
}

#[derive(Clone)]
struct Candidate {
    costs: Vec<i32>,
    /// In units.
    amounts: [Vec<u32>; 2],
}

impl Kind {
    pub(crate) const ALL: [Self; 6] =
        [Self::Plain, Self::Unbalanced, Self::Degenerate, Self::Forbidden, Self::Maximise, Self::SeveralOptima];

    /// An assignment is always degenerate, and its size says whether it is balanced.
    pub(crate) fn suits(self, method: &Method) -> bool {
        *method != Method::Hungarian || !matches!(self, Self::Unbalanced | Self::Degenerate)
    }

    pub(crate) fn title(self) -> String {
        match self {
            Self::Plain => t!(kind_plain),
            Self::Unbalanced => t!(kind_unbalanced),
            Self::Degenerate => t!(kind_degenerate),
            Self::Forbidden => t!(kind_forbidden),
            Self::Maximise => t!(objective_max),
            Self::SeveralOptima => t!(kind_several),
        }
    }
}

fn below(random: &mut Rand32, count: usize) -> usize {
    random.rand_range(0..count as u32) as usize
}

fn cost(random: &mut Rand32) -> i32 {
    random.rand_range(1..LARGEST_COST + 1) as i32
}

impl Candidate {
    fn new(order: &Order, random: &mut Rand32) -> Self {
        let [rows, columns] = order.size;
        let mut costs: Vec<i32> = (0..rows * columns).map(|_| cost(random)).collect();
        if order.kind == Kind::Forbidden {
            costs[below(random, rows * columns)] = i32::FORBIDDEN;
        }
        let mut totals = [(rows + columns) * 4 + below(random, rows * columns); 2];
        if order.kind == Kind::Unbalanced {
            totals[below(random, 2)] += 2 + below(random, 5);
        }
        let amounts = [0, 1].map(|side| {
            let mut amounts = vec![1; order.size[side]];
            let mut left = totals[side] - amounts.len();
            while left > 0 {
                let share = 1 + below(random, left.min(4));
                amounts[below(random, order.size[side])] += share as u32;
                left -= share;
            }
            amounts
        });
        Self { costs, amounts }
    }

    /// Draws one cost again, or moves a unit between two lines of a side.
    fn changed(&self, random: &mut Rand32) -> Self {
        let mut next = self.clone();
        if let Some(amounts) = next.amounts.get_mut(below(random, 6)) {
            let [from, to] = [0; 2].map(|_| below(random, amounts.len()));
            let moved = u32::from(amounts[from] > 1);
            amounts[from] -= moved;
            amounts[to] += moved;
        } else {
            let place = below(random, next.costs.len());
            next.costs[place] = next.costs[place].allowed().map_or(i32::FORBIDDEN, |_| cost(random));
        }
        next
    }

    fn draft(&self, kind: Kind) -> Draft {
        let [supply, demand] =
            self.amounts.each_ref().map(|side| side.iter().map(|a| (a * UNIT).to_string()).collect());
        let mut draft =
            Draft::from_matrix(Scaled::from_lanes(Int::ONE, Lanes::I32(self.costs.clone())), supply, demand);
        draft.objective = if kind == Kind::Maximise { Objective::Max } else { Objective::Min };
        draft
    }
}

impl Order {
    /// How far a problem is from the order; `None` if it has no plan.
    fn distance(&self, draft: &Draft, setup: &Setup) -> Option<usize> {
        let table = Arc::new(Table::new(draft.problem().ok()?).ok()?);
        if let Some(run) = hungarian::run(&table, setup) {
            let has_others = simplex::alternative(&table, run.verdict.optimum()?).is_some();
            return Some(
                run.adjustments().abs_diff(self.pivots) + usize::from(has_others != (self.kind == Kind::SeveralOptima)),
            );
        }
        let first = solve::first_plan(&table, setup, &mut |_| ())?.ok()?;
        let run = modi::improve(&table, &first, &modi::Choices::default(), &mut |_| ());
        let verdict = Verdict::of(&table, run.claim(&table));
        let has_others = simplex::alternative(&table, verdict.optimum()?).is_some();
        let has_zero = |pivots: &usize| run.basis(&table, *pivots).flows().iter().any(|flow| flow.amount == 0);
        let degeneracy = match self.kind {
            Kind::Degenerate => usize::from(!has_zero(&0)),
            _ => (0..=run.pivots.len()).filter(has_zero).count(),
        };
        let optima = usize::from(has_others != (self.kind == Kind::SeveralOptima));
        Some(run.pivots.len().abs_diff(self.pivots) + degeneracy + optima)
    }

    /// `None` if [`TRIES`] problems held none that fits. `progress` hears the number tried.
    pub(crate) fn fill(&self, setup: &Setup, progress: &mut dyn FnMut(usize)) -> Option<Draft> {
        let mut random = Rand32::new(self.seed as u64);
        let mut best: Option<(usize, Candidate)> = None;
        for tried in 0..TRIES {
            best.take_if(|_| tried % TRIES_PER_START == 0);
            let next = match &best {
                Some((_, best)) => best.changed(&mut random),
                None => Candidate::new(self, &mut random),
            };
            let draft = next.draft(self.kind);
            let draft = if setup.method == Method::Hungarian { draft.into_assignment() } else { draft };
            match self.distance(&draft, setup) {
                Some(0) => return Some(draft),
                Some(distance) if best.as_ref().is_none_or(|best| distance <= best.0) => best = Some((distance, next)),
                _ => {}
            }
            progress(tried);
        }
        None
    }
}
