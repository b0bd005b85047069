//! Cost matrices on their way between the page and a worker. They cross in slices of raw memory, so that the page can
//! draw between two slices.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::Pod;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::problem::{Int, Lanes, Scaled};

/// The values in a slice: a few milliseconds of copying at the widest.
const SLICE: usize = 1 << 16;

/// With more wide values than this, a third copy would pass the memory target in `docs/performance.md`.
const MOST_LIGHT: usize = 2_000_000;

#[derive(Default)]
pub(crate) struct Matrices {
    /// Each has its values, their width in bytes, and the length and scale of their matrix.
    pub(super) slices: Array,
    /// The next to be cut is last.
    leaving: Vec<Arc<Scaled>>,
    /// How many of its values are in slices already.
    cut: usize,
    /// The matrix whose slices are being joined.
    joined: Option<Lanes>,
    pub(super) arrived: Vec<Scaled>,
}

impl Matrices {
    pub(super) fn leaving(matrices: impl DoubleEndedIterator<Item = Arc<Scaled>>) -> Self {
        Self { leaving: matrices.rev().collect(), ..Self::default() }
    }

    pub(super) fn arriving(slices: Array) -> Self {
        Self { slices, ..Self::default() }
    }

    /// Whether the values that are about to leave take 16 bytes or more each, and are many.
    pub(crate) fn are_heavy(&self) -> bool {
        let wide = self.leaving.iter().filter(|matrix| matches!(matrix.lanes(), Lanes::I128(_) | Lanes::I256(_)));
        wide.map(|matrix| matrix.len()).sum::<usize>() > MOST_LIGHT
    }

    /// Copies one slice out of wasm's memory, and says whether any was left to copy.
    pub(crate) fn cut_slice(&mut self) -> bool {
        let Some(matrix) = self.leaving.last() else { return false };
        let (length, end) = (matrix.len(), matrix.len().min(self.cut + SLICE));
        let (width, values) = slice(matrix.lanes(), self.cut..end);
        self.slices.push(&Array::of4(&values, &width.into(), &length.into(), &block(&matrix.scale().0).1));
        self.cut = if end < length { end } else { 0 };
        self.leaving.pop_if(|_| end == length);
        true
    }

    /// Copies one slice into wasm's memory, and says whether any was left to copy.
    pub(crate) fn join_slice(&mut self) -> bool {
        let Ok(slice) = self.slices.shift().dyn_into::<Array>() else { return false };
        let [width, length] = [1, 2].map(|field| slice.get(field).as_f64().unwrap_or_default() as usize);
        let mut lanes = self.joined.take().unwrap_or_else(|| with_room(width, length));
        if append(&mut lanes, &slice.get(0)) < length {
            self.joined = Some(lanes);
        } else {
            self.arrived.push(Scaled::from_lanes(wide(&slice.get(3))[0], lanes));
        }
        true
    }

    /// The buffers of the slices, which can move to another thread without a copy.
    pub(super) fn buffers(&self) -> Array {
        let values = |slice: JsValue| slice.unchecked_into::<Array>().get(0).unchecked_into::<Uint8Array>();
        self.slices.iter().map(|slice| values(slice).buffer()).collect()
    }
}

fn block<T: Pod>(values: &[T]) -> (usize, Uint8Array) {
    (size_of::<T>(), bytemuck::cast_slice::<T, u8>(values).into())
}

fn slice(lanes: &Lanes, range: Range<usize>) -> (usize, Uint8Array) {
    match lanes {
        Lanes::I32(values) => block(&values[range]),
        Lanes::I64(values) => block(&values[range]),
        Lanes::I128(values) => block(&values[range]),
        Lanes::I256(values) => block(&values[range].iter().map(|value| value.0).collect::<Vec<_>>()),
    }
}

fn with_room(width: usize, length: usize) -> Lanes {
    match width {
        4 => Lanes::I32(Vec::with_capacity(length)),
        8 => Lanes::I64(Vec::with_capacity(length)),
        16 => Lanes::I128(Vec::with_capacity(length)),
        _ => Lanes::I256(Vec::with_capacity(length)),
    }
}

fn read<T: Pod>(block: &JsValue) -> Vec<T> {
    let block: &Uint8Array = block.unchecked_ref();
    let mut values = bytemuck::zeroed_vec(block.length() as usize / size_of::<T>());
    block.copy_to(bytemuck::cast_slice_mut(&mut values));
    values
}

fn wide(block: &JsValue) -> Vec<Int> {
    read(block).into_iter().map(ethnum::I256).collect()
}

/// Gives the new length.
fn append(lanes: &mut Lanes, block: &JsValue) -> usize {
    match lanes {
        Lanes::I32(values) => values.append(&mut read(block)),
        Lanes::I64(values) => values.append(&mut read(block)),
        Lanes::I128(values) => values.append(&mut read(block)),
        Lanes::I256(values) => values.append(&mut wide(block)),
    }
    crate::problem::each_width!(lanes, values => values.len())
}
