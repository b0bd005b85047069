//! Finds each spoke's most promising routes in the dense matrix.

use std::marker::PhantomData;

use super::candidates::Route;
use super::network::Network;
use super::quad::Quad;
use super::sketch::{Chunk, STRIDE, Sketch};
use super::word::Word;

/// Covers, with room to spare, the three roundings to 24 bits in a float's `cost − potential`.
const ROUNDING: f64 = 1.0 / (1 << 21) as f64;
/// An odd step, near 2³² over the golden ratio, that spreads the spokes' starting points evenly.
const SPREAD: u32 = 0x9e37_79b9;

pub(super) struct Scanner<'a, W, Q> {
    network: Network<'a>,
    sketch: &'a Sketch<'a>,
    potentials: Vec<W>,
    /// Taken off the potentials before rounding, since only their differences matter.
    offset: W,
    /// Rounded up, so that no negative reduced cost looks better than it is.
    rounded: Vec<Chunk>,
    values: Vec<Chunk>,
    picked: Vec<u16>,
    turn: u32,
    quad: PhantomData<Q>,
}

impl<'a, W: Word, Q: Quad> Scanner<'a, W, Q> {
    pub(super) fn new(network: Network<'a>, sketch: &'a Sketch<'a>) -> Self {
        let blank = vec![[0.0; STRIDE]; network.hubs.div_ceil(STRIDE)];
        let (potentials, picked) = Default::default();
        let (rounded, values) = (blank.clone(), blank);
        Self { network, sketch, potentials, offset: W::ZERO, rounded, values, picked, turn: 0, quad: PhantomData }
    }

    pub(super) fn set_potentials(&mut self, potentials: &[W]) {
        self.potentials.clear();
        self.potentials.extend(&potentials[..self.network.hubs]);
        let mut sorted = self.potentials.clone();
        self.offset = *sorted.select_nth_unstable(self.network.hubs / 2).1;
        for (rounded, &potential) in self.rounded.as_flattened_mut().iter_mut().zip(&self.potentials) {
            *rounded = round_up(potential - self.offset, self.sketch.unit);
        }
    }

    /// Appends about `wanted` routes of least reduced cost. If the spoke has a negative one under `potential`, so has
    /// one of these.
    pub(super) fn shortlist(&mut self, spoke: usize, potential: Option<W>, wanted: usize, routes: &mut Vec<Route<W>>) {
        let least = self.sketch.subtract::<Q>(spoke, &self.rounded, &mut self.values);
        let threshold = if wanted <= STRIDE { nth_least::<Q>(&least, wanted) } else { self.nth_value(wanted) };
        self.pick(threshold.min(f32::MAX), wanted);
        let start = routes.len();
        routes.extend(self.picked.iter().filter_map(|&hub| self.route(hub, spoke)));
        let Some(potential) = potential else { return };
        // Reduced costs are whole numbers, so a negative one is at most −1.
        let doubtful = round_up(potential + self.offset - W::from(1), self.sketch.unit);
        let slack = |route: &Route<W>| route.cost - self.potentials[usize::from(route.hub)];
        let is_complete = threshold > doubtful && self.picked.len() < 2 * wanted;
        if is_complete || routes[start..].iter().any(|route| slack(route) < potential) {
            return;
        }
        let end = routes.len();
        let hubs = (0..).zip(self.values.as_flattened()).filter(|&(_, &value)| value <= doubtful);
        routes.extend(hubs.filter_map(|(hub, _)| self.route(hub, spoke)).filter(|route| slack(route) < potential));
        if routes.len() > end + wanted {
            routes[end..].select_nth_unstable_by_key(wanted, slack);
            routes.truncate(end + wanted);
        }
    }

    #[inline]
    fn route(&self, hub: u16, spoke: usize) -> Option<Route<W>> {
        Some(Route { hub, cost: self.network.cost(hub.into(), spoke)? })
    }

    fn nth_value(&self, rank: usize) -> f32 {
        let mut values = self.values.as_flattened().to_vec();
        if rank >= values.len() { f32::MAX } else { *values.select_nth_unstable_by(rank - 1, f32::total_cmp).1 }
    }

    /// The hubs below the threshold, up to twice the number wanted, and those at it while they are wanted. Each call
    /// starts elsewhere, or equal costs would send every spoke to the same few hubs.
    #[inline(never)]
    fn pick(&mut self, threshold: f32, wanted: usize) {
        self.picked.clear();
        self.turn = self.turn.wrapping_add(SPREAD);
        let start = ((u64::from(self.turn) * self.values.len() as u64) >> 32) as usize;
        let mut limit = Q::splat(threshold);
        for part in [start..self.values.len(), 0..start] {
            for (index, chunk) in (part.start..).zip(&self.values[part]) {
                let mut hits = at_most(chunk, limit);
                if hits == 0 {
                    continue;
                }
                while hits != 0 {
                    self.picked.push((index * STRIDE) as u16 + hits.trailing_zeros() as u16);
                    hits &= hits - 1;
                }
                if self.picked.len() >= wanted {
                    limit = Q::splat(threshold.next_down());
                }
            }
        }
        if self.picked.len() > 2 * wanted {
            let values = self.values.as_flattened();
            self.picked.select_nth_unstable_by(2 * wanted, |&a, &b| values[a as usize].total_cmp(&values[b as usize]));
            self.picked.truncate(2 * wanted);
        }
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
