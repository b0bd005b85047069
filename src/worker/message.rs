//! What passes between the page and a worker: a value in postcard's encoding, its cost matrices, and perhaps a file.

use std::sync::Arc;

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::matrices::Matrices;
use crate::problem::Draft;
use crate::wording::Lang;

/// Set by `scripts/build`. Workers' file names do not change between releases, so each message names its build.
pub(crate) const BUILD: &str = match option_env!("FLETE_BUILD") {
    Some(build) => build,
    None => "development",
};

pub(crate) const ANSWER: &str = "answer";
pub(crate) const PROGRESS: &str = "progress";
/// Asks for a warm-up, and gets no reply.
pub(crate) const WARM_UP: &str = "warm-up";
/// The worker is from another build than the page.
pub(crate) const OUTDATED: &str = "outdated";

type Drafts<T> = fn(&mut T) -> Vec<&mut Draft>;

pub(crate) struct Message {
    pub(crate) build: String,
    /// A job's name, or one of the constants above.
    pub(crate) topic: String,
    pub(crate) language: String,
    pub(crate) value: Uint8Array,
    pub(crate) matrices: Matrices,
    pub(crate) file: Option<Blob>,
}

impl Message {
    pub(crate) fn about(topic: &str) -> Self {
        let [build, topic, language] = [BUILD, topic, Lang::current().code()].map(str::to_owned);
        Self {
            build,
            topic,
            language,
            value: Uint8Array::new_with_length(0),
            matrices: Matrices::default(),
            file: None,
        }
    }

    pub(crate) fn carrying<T: Serialize>(topic: &str, value: &mut T, drafts: Drafts<T>) -> Self {
        // Scenarios share lists, and each list travels once.
        let (mut lists, mut positions) = (Vec::new(), Vec::new());
        for list in drafts(value).into_iter().flat_map(Draft::lists) {
            let known = lists.iter().position(|other| Arc::ptr_eq(other, list));
            positions.push(known.unwrap_or(lists.len()));
            lists.extend(known.is_none().then(|| Arc::clone(list)));
        }
        let bytes = postcard::to_allocvec(&(&*value, positions)).expect("plain data always encodes");
        let matrices = Matrices::leaving(lists.into_iter());
        Self { value: bytes.as_slice().into(), matrices, ..Self::about(topic) }
    }

    pub(crate) fn open<T: DeserializeOwned>(mut self, drafts: Drafts<T>) -> Option<T> {
        let (mut value, positions): (T, Vec<usize>) = postcard::from_bytes(&self.value.to_vec()).ok()?;
        while self.matrices.join_slice() {}
        let lists: Vec<_> = self.matrices.arrived.into_iter().map(Arc::new).collect();
        for (list, position) in drafts(&mut value).into_iter().flat_map(Draft::lists).zip(positions) {
            *list = Arc::clone(lists.get(position)?);
        }
        Some(value)
    }

    /// The data to post, and the buffers in it that can move without a copy.
    pub(crate) fn pack(mut self) -> (Array, Array) {
        while self.matrices.cut_slice() {}
        let slices = &self.matrices.slices;
        let data = Array::of5(&self.build.into(), &self.topic.into(), &self.language.into(), &self.value, slices);
        data.push(&self.file.into());
        (data, self.matrices.buffers())
    }

    pub(crate) fn unpack(data: &JsValue) -> Self {
        let field = |index| data.unchecked_ref::<Array>().get(index);
        let [build, topic, language] = [0, 1, 2].map(|index| field(index).as_string().unwrap_or_default());
        let (value, matrices) = (field(3).unchecked_into(), Matrices::arriving(field(4).unchecked_into()));
        Self { build, topic, language, value, matrices, file: field(5).dyn_into().ok() }
    }
}
