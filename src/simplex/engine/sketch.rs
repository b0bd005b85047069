//! The costs as floats, spoke by spoke. They only choose which routes get an exact look.

use super::network::Network;
use super::quad::Quad;
use crate::problem::{Int, Lane, Lanes, Side, each_width};

/// The floats that one turn of a scan's loop takes: four SIMD registers.
pub(super) const STRIDE: usize = 16;
pub(super) type Chunk = [f32; STRIDE];

/// The side of the squares in which a wide table is transposed, so that both copies stay in cache.
const TILE: usize = 64;

enum Source<'t> {
    /// 32-bit costs whose rows are the spokes are read where they lie.
    Matrix(&'t [i32]),
    Copy(Vec<f32>),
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
            Lanes::I32(costs) if network.hub_side == Side::Destination => (Source::Matrix(costs), f64::from(i32::MAX)),
            lanes => each_width!(lanes, costs => copy(&network, costs, unit)),
        };
        let bound = Int::ONE << (libm::ilogb(largest.max(1.0)) + 1);
        Self { network, source, unit, bound }
    }

    /// Writes `cost − potential` for each hub, and returns the least at each place of a chunk. Both slices are padded
    /// to whole chunks; forbidden routes and the padding get infinity.
    #[inline(never)]
    pub(super) fn subtract<Q: Quad>(&self, spoke: usize, potentials: &[Chunk], values: &mut [Chunk]) -> Chunk {
        let Network { hubs, real_hubs, real_spokes, negated, .. } = self.network;
        let row = spoke * real_hubs..(spoke + 1) * real_hubs;
        let has_dummy = hubs > real_hubs;
        match &self.source {
            _ if spoke == real_spokes => subtract(&vec![0.0; hubs], false, f32::INFINITY, Q::new, potentials, values),
            Source::Copy(costs) => subtract(&costs[row], has_dummy, f32::INFINITY, Q::new, potentials, values),
            Source::Matrix(costs) => {
                let sign = Q::splat(if negated { -1.0 } else { 1.0 });
                subtract(&costs[row], has_dummy, i32::FORBIDDEN, |quad| Q::from_costs(quad, sign), potentials, values)
            }
        }
    }
}

#[inline]
fn subtract<T: Copy + Default, Q: Quad>(
    costs: &[T],
    has_dummy: bool,
    forbidden: T,
    convert: impl Fn([T; 4]) -> Q,
    potentials: &[Chunk],
    values: &mut [Chunk],
) -> Chunk {
    let mut least = [Q::splat(f32::INFINITY); 4];
    let mut take = |costs: &[T; STRIDE], potentials: &Chunk, values: &mut Chunk| {
        for (k, least) in least.iter_mut().enumerate() {
            let value = convert(costs.as_chunks().0[k]).minus(Q::new(potentials.as_chunks().0[k]));
            values.as_chunks_mut().0[k] = value.lanes();
            *least = least.min(value);
        }
    };
    let (whole, rest) = costs.as_chunks();
    for ((costs, potentials), values) in whole.iter().zip(potentials).zip(&mut *values) {
        take(costs, potentials, values);
    }
    if let Some(values) = values.get_mut(whole.len()) {
        let mut last = [forbidden; STRIDE];
        last[..rest.len()].copy_from_slice(rest);
        if has_dummy {
            last[rest.len()] = T::default();
        }
        take(&last, &potentials[whole.len()], values);
    }
    bytemuck::cast(least.map(Q::lanes))
}

/// With the largest magnitude of a cost.
fn copy<T: Lane>(network: &Network, costs: &[T], unit: f64) -> (Source<'static>, f64) {
    let factor = if network.negated { -unit } else { unit };
    let mut largest = 0.0;
    let mut convert = |cost: &T| {
        let Some(value) = cost.allowed().map(Lane::approximate) else { return f32::INFINITY };
        if value.abs() > largest {
            largest = value.abs();
        }
        (value * factor) as f32
    };
    if network.hub_side == Side::Destination {
        return (Source::Copy(costs.iter().map(convert).collect()), largest);
    }
    let (hubs, spokes) = (network.real_hubs, network.real_spokes);
    let mut floats = vec![0.0; costs.len()];
    for (tile, floats) in floats.chunks_mut(TILE * hubs).enumerate() {
        for (hub, costs) in costs.chunks(spokes).enumerate() {
            for (float, cost) in floats[hub..].iter_mut().step_by(hubs).zip(&costs[tile * TILE..]) {
                *float = convert(cost);
            }
        }
    }
    (Source::Copy(floats), largest)
}
