//! Bytes in, bytes out.

pub(crate) mod document;
pub(crate) mod json;
pub(crate) mod link;
mod reader;
#[cfg(test)]
mod tests;

pub use reader::ReadOptions;
pub(crate) use reader::{ReadFault, read};

/// The most input that is read, after decompression.
pub(crate) const MAX_INPUT_BYTES: usize = 256 << 20;
