//! The costs as floats, head by head. They only choose which routes get an exact look.

use std::borrow::Cow;

use super::bipartite::Bipartite;
use super::f32x4::{F32x4, four};
use crate::problem::{Int, Lane, Lanes, Side, each_width};
use crate::simplex::int::EngineInt;

/// The floats in four SIMD registers.
pub(super) const STRIDE: usize = 16;
pub(super) type Chunk = [f32; STRIDE];
/// The chunks that one turn of a scan's loop takes, and folds into one by their least values.
const FOLD: usize = 4;
pub(super) const SPAN: usize = FOLD * STRIDE;
pub(super) type Span<T> = [T; SPAN];

/// `cost − potential` for each tail of one head. Forbidden routes and the padding cost more than any other.
pub(super) struct Row {
    pub(super) values: Vec<Span<f32>>,
    /// By span: the least value at each place of its chunks.
    pub(super) folded: Vec<Chunk>,
    /// The same over the whole row.
    pub(super) least: Chunk,
}

/// The heads transposed together: one cache line of each row.
const TILE: usize = 16;

/// The bound on 32-bit costs, which saves looking for their largest.
const WORD: f64 = i32::MAX as f64;

enum Source<'t> {
    /// 32-bit costs stay exact, and are read where they lie if the rows are the heads.
    Words(Cow<'t, [i32]>),
    Floats(Vec<f32>),
}

pub(super) struct FloatCosts<'t> {
    pub(super) bipartite: Bipartite<'t>,
    source: Source<'t>,
    /// A power of two that brings every cost and potential within the range of a float.
    pub(super) unit: f64,
    /// No cost is larger in magnitude.
    pub(super) bound: Int,
}

impl<'t> FloatCosts<'t> {
    pub(super) fn new(bipartite: Bipartite<'t>) -> Self {
        // Values run from 1 to 2²⁵⁵ at the widest, and normal floats from 2⁻¹²⁶ to 2¹²⁸.
        let unit = match bipartite.lanes {
            Lanes::I32(_) | Lanes::I64(_) => 1.0,
            Lanes::I128(_) | Lanes::I256(_) => 1.0 / (1u128 << 124) as f64,
        };
        let (source, largest) = match bipartite.lanes {
            Lanes::I32(costs) if bipartite.tail_side == Side::Destination => (Source::Words(costs.into()), WORD),
            Lanes::I32(costs) => (Source::Words(by_head(&bipartite, costs, |cost| cost).into()), WORD),
            lanes => each_width!(lanes, costs => floats(&bipartite, costs, unit)),
        };
        let bound = Int::ONE << (libm::ilogb(largest.max(1.0)) + 1);
        Self { bipartite, source, unit, bound }
    }

    /// Outweighs any path in the tree, which has two routes for each tail, and a few artificial arcs.
    pub(super) fn ceiling(&self) -> Int {
        self.bound * Int::from(2 * self.bipartite.tails as u64 + 10)
    }

    /// [`Bipartite::cost`], from the row that a scan has just brought into the cache if that row is exact.
    #[inline]
    pub(super) fn cost<W: EngineInt>(&self, tail: usize, head: usize) -> Option<W> {
        let Bipartite { real_tails, real_heads, negated, .. } = self.bipartite;
        match &self.source {
            Source::Words(costs) if tail < real_tails && head < real_heads => {
                costs[head * real_tails + tail].allowed().map(|cost| W::from(if negated { -cost } else { cost }))
            }
            _ => self.bipartite.cost(tail, head),
        }
    }

    /// Whole spans are read, on into the next head's costs. So the potentials past the real tails must be −∞.
    #[inline(never)]
    pub(super) fn subtract<Q: F32x4>(&self, head: usize, potentials: &[Span<f32>], row: &mut Row) {
        let Bipartite { real_tails, negated, .. } = self.bipartite;
        let start = head * real_tails;
        match &self.source {
            Source::Floats(costs) => row.fill(&costs[start..], Q::new, potentials),
            Source::Words(costs) if negated => row.fill(&costs[start..], Q::from_profits, potentials),
            Source::Words(costs) => row.fill(&costs[start..], Q::from_costs, potentials),
        }
    }
}

impl Row {
    pub(super) fn new(tails: usize) -> Self {
        let (spans, least) = (tails.div_ceil(SPAN), [0.0; STRIDE]);
        Self { values: vec![[0.0; SPAN]; spans], folded: vec![least; spans], least }
    }

    /// Puts a value in the place of an infinite one.
    #[inline]
    pub(super) fn put(&mut self, tail: usize, value: f32) {
        self.values[tail / SPAN][tail % SPAN] = value;
        let lower = |least: &mut f32| *least = if value < *least { value } else { *least };
        lower(&mut self.folded[tail / SPAN][tail % STRIDE]);
        lower(&mut self.least[tail % STRIDE]);
    }

    /// Costs past the end of the matrix are zeros, as the dummy head's are.
    #[inline(always)]
    fn fill<T: Copy + Default, Q: F32x4>(
        &mut self,
        costs: &[T],
        convert: impl Fn([T; 4]) -> Q,
        potentials: &[Span<f32>],
    ) {
        let length = self.values.len() * SPAN;
        let padded = (costs.len() < length).then(|| [costs, &vec![T::default(); length]].concat());
        let spans = padded.as_deref().unwrap_or(costs).as_chunks::<SPAN>().0;
        let mut least = four(|_| Q::splat(f32::INFINITY));
        for ((values, folded), (costs, potentials)) in
            self.values.iter_mut().zip(&mut self.folded).zip(spans.iter().zip(potentials))
        {
            let (costs, potentials) = (costs.as_chunks().0, potentials.as_chunks().0);
            let mut subtract = |f32x4: usize| {
                let value = convert(costs[f32x4]).minus(Q::new(potentials[f32x4]));
                values.as_chunks_mut().0[f32x4] = value.lanes();
                value
            };
            least = four(
                #[inline(always)]
                |k| {
                    let fold = Q::least_of(four(|chunk| subtract(4 * chunk + k)));
                    folded.as_chunks_mut().0[k] = fold.lanes();
                    least[k].min(fold)
                },
            );
        }
        self.least = bytemuck::cast(four(|k| least[k].lanes()));
    }
}

/// The costs rounded to floats, and the largest magnitude among them.
fn floats<T: Lane>(bipartite: &Bipartite, costs: &[T], unit: f64) -> (Source<'static>, f64) {
    let factor = if bipartite.negated { -unit } else { unit };
    let mut largest = 0.0;
    let floats = by_head(bipartite, costs, |cost| {
        let Some(value) = cost.allowed().map(Lane::approximate) else { return f32::INFINITY };
        if value.abs() > largest {
            largest = value.abs();
        }
        (value * factor) as f32
    });
    (Source::Floats(floats), largest)
}

fn by_head<T: Copy, U: Copy + Default>(bipartite: &Bipartite, costs: &[T], mut convert: impl FnMut(T) -> U) -> Vec<U> {
    if bipartite.tail_side == Side::Destination {
        return costs.iter().map(|&cost| convert(cost)).collect();
    }
    let (tails, heads) = (bipartite.real_tails, bipartite.real_heads);
    let mut copy = vec![U::default(); costs.len()];
    for (tile, copy) in copy.chunks_mut(TILE * tails).enumerate() {
        for (tail, costs) in costs.chunks(heads).enumerate() {
            for (copy, &cost) in copy.chunks_exact_mut(tails).zip(&costs[tile * TILE..]) {
                copy[tail] = convert(cost);
            }
        }
    }
    copy
}
