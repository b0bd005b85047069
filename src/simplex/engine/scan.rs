//! Finds each head's most promising routes in the dense matrix.

use std::marker::PhantomData;

use super::candidates::Candidate;
use super::f32x4::{F32x4, four};
use super::float_costs::{Chunk, FloatCosts, Row, SPAN, STRIDE, Span};
use crate::simplex::int::{EngineInt, median};

/// Covers, with room to spare, the three roundings to 24 bits in a float's `cost − potential`.
const ROUNDING: f64 = 1.0 / (1 << 21) as f64;
/// An odd step, near 2³² over the golden ratio, that spreads the heads' starting points evenly.
pub(super) const SPREAD: u32 = 0x9e37_79b9;

pub(super) struct Scanner<'a, W, Q> {
    float_costs: &'a FloatCosts<'a>,
    potentials: Vec<W>,
    /// Taken off the potentials before rounding, since only their differences matter.
    offset: W,
    /// Rounded up, so that no negative reduced cost looks better than it is.
    rounded: Vec<Span<f32>>,
    /// The dummy tail's `cost − potential`, the same for every head.
    at_dummy: Option<f32>,
    row: Row,
    /// Room for every tail, so that one can be written before it is known to count.
    picked: Vec<u16>,
    turn: u32,
    f32x4: PhantomData<Q>,
}

impl<'a, W: EngineInt, Q: F32x4> Scanner<'a, W, Q> {
    pub(super) fn new(float_costs: &'a FloatCosts<'a>) -> Self {
        let row = Row::new(float_costs.bipartite.tails);
        Self {
            float_costs,
            potentials: Vec::new(),
            offset: W::ZERO,
            rounded: vec![[f32::NEG_INFINITY; SPAN]; row.values.len()],
            at_dummy: None,
            picked: vec![0; row.values.len() * SPAN + 1],
            row,
            turn: 0,
            f32x4: PhantomData,
        }
    }

    pub(super) fn set_potentials(&mut self, potentials: &[W]) {
        let FloatCosts { bipartite, unit, .. } = *self.float_costs;
        self.potentials = potentials[..bipartite.tails].to_vec();
        self.offset = median(&mut self.potentials.clone());
        let round = |&potential: &W| round_up(potential - self.offset, unit);
        let (real, dummy) = self.potentials.split_at(bipartite.real_tails);
        for (rounded, potential) in self.rounded.as_flattened_mut().iter_mut().zip(real) {
            *rounded = round(potential);
        }
        self.at_dummy = dummy.first().map(|potential| -round(potential));
    }

    /// Fills an empty list with about `wanted` routes of least reduced cost, or those of them within the `margin`. If
    /// the head has a negative one under `potential`, so has one of these. With no potential, the best route sets it.
    #[inline(never)]
    pub(super) fn shortlist(
        &mut self,
        head: usize,
        potential: Option<W>,
        margin: Option<W>,
        wanted: usize,
        routes: &mut Vec<Candidate<W>>,
    ) {
        let unit = self.float_costs.unit;
        self.subtract(head);
        let limit = match (margin, potential) {
            (None, _) => f32::INFINITY,
            (Some(margin), None) => least::<Q>(&self.row.least) + round_up(margin, unit),
            (Some(margin), Some(potential)) => round_up(potential + self.offset + margin, unit),
        };
        let (threshold, count) = self.list(head, limit, wanted, routes);
        let Some(potential) = potential else { return };
        // Reduced costs are whole numbers, so a negative one is at most −1.
        let doubtful = round_up(potential + self.offset - W::from(1), unit);
        let is_negative = |route: &Candidate<W>| route.cost_less_tail_potential(&self.potentials) < potential;
        let is_complete = threshold > doubtful && count < 2 * wanted;
        if !is_complete && !routes.iter().any(is_negative) {
            let tails = (0..).zip(self.row.values.as_flattened()).filter(|&(_, &value)| value <= doubtful);
            routes.extend(tails.filter_map(|(tail, _)| self.route(tail, head)).filter(is_negative));
        }
    }

    #[inline]
    fn subtract(&mut self, head: usize) {
        self.float_costs.subtract::<Q>(head, &self.rounded, &mut self.row);
        if let Some(value) = self.at_dummy {
            self.row.put(self.float_costs.bipartite.real_tails, value);
        }
    }

    /// Lists the row's best routes up to `limit`. Gives the threshold that it used, and how many tails it picked.
    #[inline]
    fn list(&mut self, head: usize, limit: f32, wanted: usize, routes: &mut Vec<Candidate<W>>) -> (f32, usize) {
        let threshold = if wanted > STRIDE {
            self.nth_value(wanted).min(limit)
        } else if (at_most(&self.row.least, Q::splat(limit)).count_ones() as usize) < wanted {
            limit
        } else {
            nth_least::<Q>(&self.row.least, wanted)
        };
        let count = self.pick(if threshold < f32::MAX { threshold } else { f32::MAX }, wanted);
        for &tail in &self.picked[..count] {
            if let Some(route) = self.route(tail, head) {
                routes.push(route);
            }
        }
        (threshold, count)
    }

    /// `None` for a forbidden route, and for the padding.
    #[inline]
    fn route(&self, tail: u16, head: usize) -> Option<Candidate<W>> {
        if usize::from(tail) >= self.float_costs.bipartite.tails {
            return None;
        }
        Some(Candidate { tail, cost: self.float_costs.cost(tail.into(), head)? })
    }

    fn nth_value(&self, rank: usize) -> f32 {
        let mut values = self.row.values.as_flattened().to_vec();
        if rank >= values.len() { f32::MAX } else { *values.select_nth_unstable_by(rank - 1, f32::total_cmp).1 }
    }

    /// Picks the tails below the threshold, up to twice the number wanted, and those at it while they are wanted, and
    /// counts them. Each call starts elsewhere, or equal costs would send every head to the same few tails.
    #[inline(never)]
    fn pick(&mut self, threshold: f32, wanted: usize) -> usize {
        let Row { values, folded, .. } = &self.row;
        self.turn = self.turn.wrapping_add(SPREAD);
        let start = ((u64::from(self.turn) * values.len() as u64) >> 32) as usize;
        let turn = (self.turn >> 8) % STRIDE as u32;
        let (below, mut limit, mut count) = (threshold.next_down(), threshold, 0);
        for span in (start..values.len()).chain(0..start) {
            let mut hits = (at_most(&folded[span], Q::splat(limit)) as u16).rotate_right(turn);
            while hits != 0 {
                let lane = (hits.trailing_zeros() + turn) as usize % STRIDE;
                four(|chunk| {
                    let place = chunk * STRIDE + lane;
                    self.picked[count] = (span * SPAN + place) as u16;
                    count += usize::from(values[span][place] <= limit);
                });
                limit = if count < wanted { threshold } else { below };
                hits &= hits - 1;
            }
        }
        if count > 2 * wanted {
            let value = |tail: &u16| values.as_flattened()[usize::from(*tail)];
            self.picked[..count].select_nth_unstable_by(2 * wanted, |a, b| value(a).total_cmp(&value(b)));
        }
        count.min(2 * wanted)
    }
}

impl<Q: F32x4> Scanner<'_, i64, Q> {
    /// Lists about `wanted` of a head's best routes, and gives a floor under the cost less the tail's potential of
    /// every other. `None` if there is no other.
    #[inline(never)]
    pub(super) fn list_with_floor(
        &mut self,
        head: usize,
        wanted: usize,
        routes: &mut Vec<Candidate<i64>>,
    ) -> Option<i64> {
        self.subtract(head);
        let (threshold, count) = self.list(head, f32::INFINITY, wanted, routes);
        let values = self.picked[..count].iter().map(|&tail| self.row.values.as_flattened()[usize::from(tail)]);
        let edge = if count < 2 * wanted { threshold } else { values.fold(f32::MIN, f32::max) };
        let value = f64::from(edge) / self.float_costs.unit;
        (edge < f32::MAX).then(|| value as i64 - (2.0 * ROUNDING * value.abs()) as i64 - self.offset)
    }
}

#[inline]
fn round_up<W: EngineInt>(value: W, unit: f64) -> f32 {
    let value = value.approximate() * unit;
    // Small whole numbers are exact, which keeps their ties exact.
    if value.abs() < unit / ROUNDING { value as f32 } else { (value + value.abs() * ROUNDING) as f32 }
}

#[inline]
fn at_most<Q: F32x4>(chunk: &Chunk, limit: Q) -> u32 {
    let quads = chunk.as_chunks().0;
    let [a, b, c, d] = four(|k| Q::new(quads[k]).at_most(limit) << (4 * k));
    a | b | c | d
}

#[inline]
fn least<Q: F32x4>(chunk: &Chunk) -> f32 {
    let lanes = Q::least_of(four(|k| Q::new(chunk.as_chunks().0[k]))).lanes();
    Q::least_of(four(|k| Q::splat(lanes[k]))).lanes()[0]
}

/// The value of this rank in the chunk, where the least has rank 1.
#[inline]
fn nth_least<Q: F32x4>(chunk: &Chunk, rank: usize) -> f32 {
    let covering = |value: f32| {
        if at_most(chunk, Q::splat(value)).count_ones() as usize >= rank { value } else { f32::INFINITY }
    };
    chunk.iter().fold(Q::splat(f32::INFINITY), |least, &value| least.min(Q::splat(covering(value)))).lanes()[0]
}
