//! Four floats at a time: wasm SIMD where the build has it, and plain arrays elsewhere.

/// `std::array::from_fn`, unrolled at any level of optimisation.
#[inline(always)]
pub(super) fn four<T>(mut item: impl FnMut(usize) -> T) -> [T; 4] {
    [item(0), item(1), item(2), item(3)]
}

pub(crate) trait F32x4: Copy {
    fn new(lanes: [f32; 4]) -> Self;
    /// A forbidden route is left as the largest cost, which saves the hottest loop a test.
    fn from_costs(costs: [i32; 4]) -> Self;
    /// Negated, and infinity for a forbidden route.
    fn from_profits(profits: [i32; 4]) -> Self;
    fn lanes(self) -> [f32; 4];
    fn minus(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    /// One bit for each lane that is at most the other's.
    fn at_most(self, other: Self) -> u32;

    #[inline]
    fn splat(value: f32) -> Self {
        Self::new([value, value, value, value])
    }

    #[inline]
    fn least_of([a, b, c, d]: [Self; 4]) -> Self {
        a.min(b).min(c.min(d))
    }
}

impl F32x4 for [f32; 4] {
    #[inline]
    fn new(lanes: [f32; 4]) -> Self {
        lanes
    }
    #[inline]
    fn from_costs(costs: [i32; 4]) -> Self {
        costs.map(|cost| cost as f32)
    }
    #[inline]
    fn from_profits(profits: [i32; 4]) -> Self {
        profits.map(|profit| if profit == i32::MAX { f32::INFINITY } else { -(profit as f32) })
    }
    #[inline]
    fn lanes(self) -> [f32; 4] {
        self
    }
    #[inline]
    fn minus(self, other: Self) -> Self {
        std::array::from_fn(|k| self[k] - other[k])
    }
    #[inline]
    fn min(self, other: Self) -> Self {
        std::array::from_fn(|k| if other[k] < self[k] { other[k] } else { self[k] })
    }
    #[inline]
    fn at_most(self, other: Self) -> u32 {
        (0..4).map(|k| u32::from(self[k] <= other[k]) << k).sum()
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
pub(crate) type Fastest = [f32; 4];
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) type Fastest = core::arch::wasm32::v128;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd {
    use core::arch::wasm32::*;

    impl super::F32x4 for v128 {
        #[inline]
        fn new([a, b, c, d]: [f32; 4]) -> Self {
            f32x4(a, b, c, d)
        }
        #[inline]
        fn from_costs([a, b, c, d]: [i32; 4]) -> Self {
            f32x4_convert_i32x4(i32x4(a, b, c, d))
        }
        #[inline]
        fn from_profits(profits @ [a, b, c, d]: [i32; 4]) -> Self {
            let forbidden = i32x4_eq(i32x4(a, b, c, d), i32x4_splat(i32::MAX));
            v128_bitselect(f32x4_splat(f32::INFINITY), f32x4_neg(Self::from_costs(profits)), forbidden)
        }
        #[inline]
        fn lanes(self) -> [f32; 4] {
            [
                f32x4_extract_lane::<0>(self),
                f32x4_extract_lane::<1>(self),
                f32x4_extract_lane::<2>(self),
                f32x4_extract_lane::<3>(self),
            ]
        }
        #[inline]
        fn minus(self, other: Self) -> Self {
            f32x4_sub(self, other)
        }
        #[inline]
        fn min(self, other: Self) -> Self {
            f32x4_pmin(self, other)
        }
        #[inline]
        fn at_most(self, other: Self) -> u32 {
            i32x4_bitmask(f32x4_le(self, other)).into()
        }
    }
}
