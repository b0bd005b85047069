//! The costs as floats, spoke by spoke. They only choose which routes get an exact look.

use std::borrow::Cow;

use super::network::Network;
use super::quad::Quad;
use super::word::Word;
use crate::problem::{Int, Lane, Lanes, Side, each_width};

/// The floats in four SIMD registers.
pub(super) const STRIDE: usize = 16;
pub(super) type Chunk = [f32; STRIDE];
/// The chunks that one turn of a scan's loop takes, and folds into one by their least values.
pub(super) const FOLD: usize = 4;
pub(super) const SPAN: usize = FOLD * STRIDE;
pub(super) type Span<T> = [T; SPAN];

/// `cost − potential` for each hub of one spoke. Forbidden routes and the padding cost more than any other.
pub(super) struct Row {
    pub(super) values: Vec<Span<f32>>,
    /// By span: the least value at each place of its chunks.
    pub(super) folded: Vec<Chunk>,
    /// The same over the whole row.
    pub(super) least: Chunk,
}

/// The spokes transposed together: one cache line of each row.
const TILE: usize = 16;

/// The bound on 32-bit costs, which saves looking for their largest.
const WORD: f64 = i32::MAX as f64;

enum Source<'t> {
    /// 32-bit costs stay exact, and are read where they lie if the rows are the spokes.
    Words(Cow<'t, [i32]>),
    Floats(Vec<f32>),
}

pub(super) struct Sketch<'t> {
    network: Network<'t>,
    source: Source<'t>,
    /// A power of two that brings every cost and potential within the range of a float.
    pub(super) unit: f64,
    /// No cost is larger in magnitude.
    pub(super) bound: Int,
}

impl<'t> Sketch<'t> {
    pub(super) fn new(network: Network<'t>) -> Self {
        // Values run from 1 to 2²⁵⁵ at the widest, and normal floats from 2⁻¹²⁶ to 2¹²⁸.
        let unit = match network.lanes {
            Lanes::I32(_) | Lanes::I64(_) => 1.0,
            Lanes::I128(_) | Lanes::I256(_) => 1.0 / (1u128 << 124) as f64,
        };
        let (source, largest) = match network.lanes {
            Lanes::I32(costs) if network.hub_side == Side::Destination => (Source::Words(costs.into()), WORD),
            Lanes::I32(costs) => (Source::Words(by_spoke(&network, costs, |cost| cost).into()), WORD),
            lanes => each_width!(lanes, costs => floats(&network, costs, unit)),
        };
        let bound = Int::ONE << (libm::ilogb(largest.max(1.0)) + 1);
        Self { network, source, unit, bound }
    }

    /// [`Network::cost`], from the row that a scan has just brought into the cache if that row is exact.
    #[inline]
    pub(super) fn cost<W: Word>(&self, hub: usize, spoke: usize) -> Option<W> {
        let Network { real_hubs, real_spokes, negated, .. } = self.network;
        match &self.source {
            Source::Words(costs) if hub < real_hubs && spoke < real_spokes => {
                costs[spoke * real_hubs + hub].allowed().map(|cost| W::from(if negated { -cost } else { cost }))
            }
            _ => self.network.cost(hub, spoke),
        }
    }

    #[inline(never)]
    pub(super) fn subtract<Q: Quad>(&self, spoke: usize, potentials: &[Span<f32>], row: &mut Row) {
        let Network { hubs, real_hubs, real_spokes, negated, .. } = self.network;
        let routes = spoke * real_hubs..(spoke + 1) * real_hubs;
        let dummy = hubs > real_hubs;
        match &self.source {
            _ if spoke == real_spokes => row.fill(&vec![0.0; hubs], false, f32::INFINITY, Q::new, potentials),
            Source::Floats(costs) => row.fill(&costs[routes], dummy, f32::INFINITY, Q::new, potentials),
            Source::Words(costs) if negated => {
                row.fill(&costs[routes], dummy, i32::FORBIDDEN, Q::from_profits, potentials)
            }
            Source::Words(costs) => row.fill(&costs[routes], dummy, i32::FORBIDDEN, Q::from_costs, potentials),
        }
    }
}

impl Row {
    pub(super) fn new(hubs: usize) -> Self {
        let (spans, least) = (hubs.div_ceil(SPAN), [0.0; STRIDE]);
        Self { values: vec![[0.0; SPAN]; spans], folded: vec![least; spans], least }
    }

    #[inline]
    fn fill<T: Copy + Default, Q: Quad>(
        &mut self,
        costs: &[T],
        has_dummy: bool,
        forbidden: T,
        convert: impl Fn([T; 4]) -> Q,
        potentials: &[Span<f32>],
    ) {
        let (whole, rest) = costs.as_chunks();
        let mut last = [forbidden; SPAN];
        last[..rest.len()].copy_from_slice(rest);
        if has_dummy {
            last[rest.len()] = T::default();
        }
        let mut least = [Q::splat(f32::INFINITY); 4];
        for (span, ((values, folded), potentials)) in
            self.values.iter_mut().zip(&mut self.folded).zip(potentials).enumerate()
        {
            let (costs, potentials) = (whole.get(span).unwrap_or(&last).as_chunks().0, potentials.as_chunks().0);
            let mut subtract = |quad: usize| {
                let value = convert(costs[quad]).minus(Q::new(potentials[quad]));
                values.as_chunks_mut().0[quad] = value.lanes();
                value
            };
            for (k, least) in least.iter_mut().enumerate() {
                let fold = (1..FOLD).fold(subtract(k), |fold, chunk| fold.min(subtract(4 * chunk + k)));
                folded.as_chunks_mut().0[k] = fold.lanes();
                *least = least.min(fold);
            }
        }
        self.least = bytemuck::cast(least.map(Q::lanes));
    }
}

/// With the largest magnitude of a cost.
fn floats<T: Lane>(network: &Network, costs: &[T], unit: f64) -> (Source<'static>, f64) {
    let factor = if network.negated { -unit } else { unit };
    let mut largest = 0.0;
    let floats = by_spoke(network, costs, |cost| {
        let Some(value) = cost.allowed().map(Lane::approximate) else { return f32::INFINITY };
        if value.abs() > largest {
            largest = value.abs();
        }
        (value * factor) as f32
    });
    (Source::Floats(floats), largest)
}

fn by_spoke<T: Copy, U: Copy + Default>(network: &Network, costs: &[T], mut convert: impl FnMut(T) -> U) -> Vec<U> {
    if network.hub_side == Side::Destination {
        return costs.iter().map(|&cost| convert(cost)).collect();
    }
    let (hubs, spokes) = (network.real_hubs, network.real_spokes);
    let mut copy = vec![U::default(); costs.len()];
    for (tile, copy) in copy.chunks_mut(TILE * hubs).enumerate() {
        for (hub, costs) in costs.chunks(spokes).enumerate() {
            for (copy, &cost) in copy.chunks_exact_mut(hubs).zip(&costs[tile * TILE..]) {
                copy[hub] = convert(cost);
            }
        }
    }
    copy
}
