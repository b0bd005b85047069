//! Finds each spoke's most promising routes in the dense matrix.

use std::marker::PhantomData;

use super::candidates::Route;
use super::network::Network;
use super::quad::Quad;
use super::sketch::{Chunk, FOLD, Row, SPAN, STRIDE, Sketch, Span};
use super::word::{Word, median};

/// Covers, with room to spare, the three roundings to 24 bits in a float's `cost − potential`.
const ROUNDING: f64 = 1.0 / (1 << 21) as f64;
/// An odd step, near 2³² over the golden ratio, that spreads the spokes' starting points evenly.
pub(super) const SPREAD: u32 = 0x9e37_79b9;

pub(super) struct Scanner<'a, W, Q> {
    network: Network<'a>,
    sketch: &'a Sketch<'a>,
    potentials: Vec<W>,
    /// Taken off the potentials before rounding, since only their differences matter.
    offset: W,
    /// Rounded up, so that no negative reduced cost looks better than it is.
    rounded: Vec<Span<f32>>,
    row: Row,
    /// Room for every hub, so that one can be written before it is known to count.
    picked: Vec<u16>,
    turn: u32,
    quad: PhantomData<Q>,
}

impl<'a, W: Word, Q: Quad> Scanner<'a, W, Q> {
    pub(super) fn new(network: Network<'a>, sketch: &'a Sketch<'a>) -> Self {
        let row = Row::new(network.hubs);
        let (rounded, picked) = (row.values.clone(), vec![0; row.values.len() * SPAN + 1]);
        Self {
            network,
            sketch,
            potentials: Vec::new(),
            offset: W::ZERO,
            rounded,
            row,
            picked,
            turn: 0,
            quad: PhantomData,
        }
    }

    pub(super) fn set_potentials(&mut self, potentials: &[W]) {
        self.potentials.clear();
        self.potentials.extend(&potentials[..self.network.hubs]);
        self.offset = median(&mut self.potentials.clone());
        for (rounded, &potential) in self.rounded.as_flattened_mut().iter_mut().zip(&self.potentials) {
            *rounded = round_up(potential - self.offset, self.sketch.unit);
        }
    }

    /// Fills an empty list with about `wanted` routes of least reduced cost. If the spoke has a negative one under
    /// `potential`, so has one of these.
    #[inline(never)]
    pub(super) fn shortlist(&mut self, spoke: usize, potential: Option<W>, wanted: usize, routes: &mut Vec<Route<W>>) {
        self.sketch.subtract::<Q>(spoke, &self.rounded, &mut self.row);
        let threshold = if wanted <= STRIDE { nth_least::<Q>(&self.row.least, wanted) } else { self.nth_value(wanted) };
        let count = self.pick(threshold.min(f32::MAX), wanted);
        routes.extend(self.picked[..count].iter().filter_map(|&hub| self.route(hub, spoke)));
        let Some(potential) = potential else { return };
        // Reduced costs are whole numbers, so a negative one is at most −1.
        let doubtful = round_up(potential + self.offset - W::from(1), self.sketch.unit);
        let is_negative = |route: &Route<W>| route.slack(&self.potentials) < potential;
        let is_complete = threshold > doubtful && count < 2 * wanted;
        if !is_complete && !routes.iter().any(is_negative) {
            let hubs = (0..).zip(self.row.values.as_flattened()).filter(|&(_, &value)| value <= doubtful);
            routes.extend(hubs.filter_map(|(hub, _)| self.route(hub, spoke)).filter(is_negative));
        }
    }

    /// `None` for a forbidden route, and for the padding.
    #[inline]
    fn route(&self, hub: u16, spoke: usize) -> Option<Route<W>> {
        if usize::from(hub) >= self.network.hubs {
            return None;
        }
        Some(Route { hub, cost: self.sketch.cost(hub.into(), spoke)? })
    }

    fn nth_value(&self, rank: usize) -> f32 {
        let mut values = self.row.values.as_flattened().to_vec();
        if rank >= values.len() { f32::MAX } else { *values.select_nth_unstable_by(rank - 1, f32::total_cmp).1 }
    }

    /// Picks the hubs below the threshold, up to twice the number wanted, and those at it while they are wanted, and
    /// counts them. Each call starts elsewhere, or equal costs would send every spoke to the same few hubs.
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
            let value = |hub: &u16| values.as_flattened()[usize::from(*hub)];
            self.picked[..count].select_nth_unstable_by(2 * wanted, |a, b| value(a).total_cmp(&value(b)));
        }
        count.min(2 * wanted)
    }
}

fn round_up<W: Word>(value: W, unit: f64) -> f32 {
    let value = value.approximate() * unit;
    // Small whole numbers are exact, which keeps their ties exact.
    if value.abs() < unit / ROUNDING { value as f32 } else { (value + value.abs() * ROUNDING) as f32 }
}

#[inline]
fn at_most<Q: Quad>(chunk: &Chunk, limit: Q) -> u32 {
    let quads = chunk.as_chunks().0;
    (0..4).map(|k| Q::new(quads[k]).at_most(limit) << (4 * k)).sum()
}

/// Counting from 1.
fn nth_least<Q: Quad>(chunk: &Chunk, rank: usize) -> f32 {
    let covering = |value: f32| {
        if at_most(chunk, Q::splat(value)).count_ones() as usize >= rank { value } else { f32::INFINITY }
    };
    chunk.iter().fold(Q::splat(f32::INFINITY), |least, &value| least.min(Q::splat(covering(value)))).lanes()[0]
}
