//! What passes between the page and a worker: a value in postcard's encoding, its cost matrices as blocks of memory,
//! and perhaps a file.

use std::sync::Arc;

use bytemuck::Pod;
use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::problem::{Draft, Int, Lanes, Scaled};
use crate::wording::Lang;

/// Set by `scripts/build`. Workers' file names do not change between releases, so each message names its build.
pub(crate) const BUILD: &str = match option_env!("FLETE_BUILD") {
    Some(build) => build,
    None => "development",
};

pub(crate) const ANSWER: &str = "answer";
pub(crate) const PROGRESS: &str = "progress";
/// Asks for a warm-up, and gets no reply.
pub(crate) const REHEARSE: &str = "rehearse";
/// The worker is from another build than the page.
pub(crate) const OUTDATED: &str = "outdated";

type Drafts<T> = fn(&mut T) -> Vec<&mut Draft>;

pub(crate) struct Message {
    pub(crate) build: String,
    /// A job's name, or one of the constants above.
    pub(crate) topic: String,
    pub(crate) language: String,
    pub(crate) value: Uint8Array,
    /// Three entries for each matrix: its width in bytes, its scale and its values.
    pub(crate) matrices: Array,
    pub(crate) file: Option<Blob>,
}

impl Message {
    pub(crate) fn about(topic: &str) -> Self {
        let [build, topic, language] = [BUILD, topic, Lang::current().code()].map(str::to_owned);
        Self { build, topic, language, value: Uint8Array::new_with_length(0), matrices: Array::new(), file: None }
    }

    pub(crate) fn carrying<T: Serialize>(topic: &str, value: &mut T, drafts: Drafts<T>) -> Self {
        let bytes = postcard::to_allocvec(value).unwrap_or_default();
        Self { value: bytes.as_slice().into(), matrices: pack_matrices(drafts(value)), ..Self::about(topic) }
    }

    pub(crate) fn open<T: DeserializeOwned>(self, drafts: Drafts<T>) -> Option<T> {
        let mut value = postcard::from_bytes(&self.value.to_vec()).ok()?;
        unpack_matrices(&self.matrices, drafts(&mut value)).map(|()| value)
    }

    /// The data to post, and the buffers in it that can move without a copy.
    pub(crate) fn pack(self) -> (Array, Array) {
        let moved = Array::new();
        for values in self.matrices.iter().skip(2).step_by(3) {
            moved.push(&values.unchecked_into::<Uint8Array>().buffer());
        }
        let data =
            Array::of5(&self.build.into(), &self.topic.into(), &self.language.into(), &self.value, &self.matrices);
        data.push(&self.file.into());
        (data, moved)
    }

    pub(crate) fn unpack(data: &JsValue) -> Self {
        let field = |index| data.unchecked_ref::<Array>().get(index);
        let [build, topic, language] = [0, 1, 2].map(|index| field(index).as_string().unwrap_or_default());
        let (value, matrices) = (field(3).unchecked_into(), field(4).unchecked_into());
        Self { build, topic, language, value, matrices, file: field(5).dyn_into().ok() }
    }
}

fn pack_matrices(drafts: Vec<&mut Draft>) -> Array {
    fn block<T: Pod>(values: &[T]) -> (usize, Uint8Array) {
        (size_of::<T>(), bytemuck::cast_slice::<T, u8>(values).into())
    }
    let packed = Array::new();
    for matrix in drafts.iter().map(|draft| draft.base()) {
        let (width, values) = match matrix.lanes() {
            Lanes::I32(values) => block(values),
            Lanes::I64(values) => block(values),
            Lanes::I128(values) => block(values),
            Lanes::I256(values) => block(&values.iter().map(|value| value.0).collect::<Vec<_>>()),
        };
        for entry in [width.into(), block(&matrix.scale().0).1.into(), JsValue::from(values)] {
            packed.push(&entry);
        }
    }
    packed
}

fn unpack_matrices(packed: &Array, drafts: Vec<&mut Draft>) -> Option<()> {
    fn values<T: Pod>(block: &JsValue) -> Vec<T> {
        let block: &Uint8Array = block.unchecked_ref();
        let mut values = bytemuck::zeroed_vec(block.length() as usize / size_of::<T>());
        block.copy_to(bytemuck::cast_slice_mut(&mut values));
        values
    }
    let wide = |block: &JsValue| -> Vec<Int> { values(block).into_iter().map(ethnum::I256).collect() };
    for (start, draft) in (0..).step_by(3).zip(drafts) {
        let [width, scale, block] = [0, 1, 2].map(|entry| packed.get(start + entry));
        let lanes = match width.as_f64()? as usize {
            4 => Lanes::I32(values(&block)),
            8 => Lanes::I64(values(&block)),
            16 => Lanes::I128(values(&block)),
            _ => Lanes::I256(wide(&block)),
        };
        draft.set_base(Arc::new(Scaled::from_lanes(*wide(&scale).first()?, lanes)));
    }
    Some(())
}
