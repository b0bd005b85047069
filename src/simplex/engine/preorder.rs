//! The tails in the order of a walk down the tree, so that each subtree is one run of places.

use std::ops::Range;

/// Runs are copied in pieces of this length, past their end if need be. Most are short, and for those a call to copy
/// memory costs more in wasm than the copy.
const PIECE: usize = 16;
/// A sweep over all places, with SIMD, is this much quicker for each than looking some up one by one.
const SWEEP_GAIN: usize = 8;

pub(super) struct Preorder {
    /// The tail at each place, and one piece of padding.
    tails: Vec<u16>,
    /// The place of each tail, padded to whole SIMD registers.
    places: Vec<u16>,
    /// Holds the new order of the subtree that moves, with a piece to spare.
    gathered: Vec<u16>,
    count: usize,
}

impl Preorder {
    /// The root, then the tails that are numbered before it.
    pub(super) fn new(root: u16) -> Self {
        let tails: Vec<u16> = [root].into_iter().chain(0..root).chain([0; PIECE]).collect();
        let mut places: Vec<u16> = (1..=root).chain([0]).collect();
        places.resize(places.len().next_multiple_of(PIECE), 0);
        Self { places, gathered: tails.clone(), tails, count: 0 }
    }

    #[inline]
    pub(super) fn place(&self, tail: usize) -> u16 {
        self.places[tail]
    }

    /// One place past the last holds some tail too.
    pub(super) fn tails(&self) -> &[u16] {
        &self.tails
    }

    pub(super) fn gathered(&self) -> &[u16] {
        &self.gathered[..self.count]
    }

    #[inline]
    pub(super) fn gather(&mut self, run: Range<usize>) {
        let mut done = 0;
        loop {
            self.gathered[self.count + done..][..PIECE].copy_from_slice(&self.tails[run.start + done..][..PIECE]);
            done += PIECE;
            if run.start + done >= run.end {
                break;
            }
        }
        self.count += run.end - run.start;
    }

    /// Takes out the run that was gathered, and puts its tails before what was at `target`. `visit` meets each.
    pub(super) fn move_gathered(&mut self, old: Range<usize>, target: usize, mut visit: impl FnMut(usize)) {
        let count = std::mem::take(&mut self.count);
        let (start, passed, step) = if target <= old.start {
            (target, target..old.start, count as u16)
        } else {
            (target - count, old.end..target, (count as u16).wrapping_neg())
        };
        self.shift(passed, step);
        let places = &mut self.places[..];
        for ((place, slot), &tail) in (start as u16..).zip(&mut self.tails[start..start + count]).zip(&self.gathered) {
            (*slot, places[usize::from(tail)]) = (tail, place);
            visit(tail.into());
        }
    }

    /// `step` wraps round to go back.
    fn shift(&mut self, run: Range<usize>, step: u16) {
        let (first, count, places) = (run.start as u16, run.len() as u16, &mut self.places[..]);
        if run.len() * SWEEP_GAIN < places.len() {
            for &tail in &self.tails[run.clone()] {
                places[usize::from(tail)] = places[usize::from(tail)].wrapping_add(step);
            }
        } else {
            step_places(places, first, count, step);
        }
        self.tails.copy_within(run, first.wrapping_add(step).into());
    }
}

/// Adds `step` to the `count` places from `first` on, wherever they are in the list.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
fn step_places(places: &mut [u16], first: u16, count: u16, step: u16) {
    for place in places {
        *place = place.wrapping_add(if place.wrapping_sub(first) < count { step } else { 0 });
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
fn step_places(places: &mut [u16], first: u16, count: u16, step: u16) {
    use core::arch::wasm32::*;
    let (first, count, step) = (u16x8_splat(first), u16x8_splat(count), u16x8_splat(step));
    let stepped = |places| u16x8_add(places, v128_and(step, u16x8_lt(u16x8_sub(places, first), count)));
    for piece in places.as_chunks_mut::<PIECE>().0 {
        let [low, high]: [v128; 2] = bytemuck::cast(*piece);
        *piece = bytemuck::cast([stepped(low), stepped(high)]);
    }
}
