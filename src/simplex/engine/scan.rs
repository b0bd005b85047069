//! Finds each head's most promising routes in the dense matrix.

use std::marker::PhantomData;

use super::bipartite::Bipartite;
use super::candidates::Candidate;
use super::f32x4::F32x4;
use super::float_costs::{Chunk, FOLD, FloatCosts, Row, SPAN, STRIDE, Span};
use crate::simplex::int::{EngineInt, median};

/// Covers, with room to spare, the three roundings to 24 bits in a float's `cost − potential`.
const ROUNDING: f64 = 1.0 / (1 << 21) as f64;
/// An odd step, near 2³² over the golden ratio, that spreads the heads' starting points evenly.
pub(super) const SPREAD: u32 = 0x9e37_79b9;

pub(super) struct Scanner<'a, W, Q> {
    bipartite: Bipartite<'a>,
    float_costs: &'a FloatCosts<'a>,
    potentials: Vec<W>,
    /// Taken off the potentials before rounding, since only their differences matter.
    offset: W,
    /// Rounded up, so that no negative reduced cost looks better than it is.
    rounded: Vec<Span<f32>>,
    row: Row,
    /// Room for every tail, so that one can be written before it is known to count.
    picked: Vec<u16>,
    turn: u32,
    f32x4: PhantomData<Q>,
}

impl<'a, W: EngineInt, Q: F32x4> Scanner<'a, W, Q> {
    pub(super) fn new(bipartite: Bipartite<'a>, float_costs: &'a FloatCosts<'a>) -> Self {
        let row = Row::new(bipartite.tails);
        let (rounded, picked) = (row.values.clone(), vec![0; row.values.len() * SPAN + 1]);
        Self {
            bipartite,
            float_costs,
            potentials: Vec::new(),
            offset: W::ZERO,
            rounded,
            row,
            picked,
            turn: 0,
            f32x4: PhantomData,
        }
    }

    pub(super) fn set_potentials(&mut self, potentials: &[W]) {
        self.potentials.clear();
        self.potentials.extend(&potentials[..self.bipartite.tails]);
        self.offset = median(&mut self.potentials.clone());
        for (rounded, &potential) in self.rounded.as_flattened_mut().iter_mut().zip(&self.potentials) {
            *rounded = round_up(potential - self.offset, self.float_costs.unit);
        }
    }

    /// Fills an empty list with about `wanted` routes of least reduced cost. If the head has a negative one under
    /// `potential`, so has one of these.
    #[inline(never)]
    pub(super) fn shortlist(
        &mut self,
        head: usize,
        potential: Option<W>,
        wanted: usize,
        routes: &mut Vec<Candidate<W>>,
    ) {
        self.float_costs.subtract::<Q>(head, &self.rounded, &mut self.row);
        let threshold = if wanted <= STRIDE { nth_least::<Q>(&self.row.least, wanted) } else { self.nth_value(wanted) };
        let count = self.pick(threshold.min(f32::MAX), wanted);
        routes.extend(self.picked[..count].iter().filter_map(|&tail| self.route(tail, head)));
        let Some(potential) = potential else { return };
        // Reduced costs are whole numbers, so a negative one is at most −1.
        let doubtful = round_up(potential + self.offset - W::from(1), self.float_costs.unit);
        let is_negative = |route: &Candidate<W>| route.cost_less_tail_potential(&self.potentials) < potential;
        let is_complete = threshold > doubtful && count < 2 * wanted;
        if !is_complete && !routes.iter().any(is_negative) {
            let tails = (0..).zip(self.row.values.as_flattened()).filter(|&(_, &value)| value <= doubtful);
            routes.extend(tails.filter_map(|(tail, _)| self.route(tail, head)).filter(is_negative));
        }
    }

    /// `None` for a forbidden route, and for the padding.
    #[inline]
    fn route(&self, tail: u16, head: usize) -> Option<Candidate<W>> {
        if usize::from(tail) >= self.bipartite.tails {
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
        let (mut limit, mut count) = (threshold, 0);
        for span in (start..values.len()).chain(0..start) {
            let mut hits = (at_most(&folded[span], Q::splat(limit)) as u16).rotate_right(turn);
            while hits != 0 {
                let lane = (hits.trailing_zeros() + turn) as usize % STRIDE;
                for place in (0..FOLD).map(|chunk| chunk * STRIDE + lane) {
                    self.picked[count] = (span * SPAN + place) as u16;
                    count += usize::from(values[span][place] <= limit);
                }
                limit = if count < wanted { threshold } else { threshold.next_down() };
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

fn round_up<W: EngineInt>(value: W, unit: f64) -> f32 {
    let value = value.approximate() * unit;
    // Small whole numbers are exact, which keeps their ties exact.
    if value.abs() < unit / ROUNDING { value as f32 } else { (value + value.abs() * ROUNDING) as f32 }
}

#[inline]
fn at_most<Q: F32x4>(chunk: &Chunk, limit: Q) -> u32 {
    let quads = chunk.as_chunks().0;
    (0..4).map(|k| Q::new(quads[k]).at_most(limit) << (4 * k)).sum()
}

/// The value of this rank in the chunk, where the least has rank 1.
fn nth_least<Q: F32x4>(chunk: &Chunk, rank: usize) -> f32 {
    let covering = |value: f32| {
        if at_most(chunk, Q::splat(value)).count_ones() as usize >= rank { value } else { f32::INFINITY }
    };
    chunk.iter().fold(Q::splat(f32::INFINITY), |least, &value| least.min(Q::splat(covering(value)))).lanes()[0]
}
