//! Bytes in, bytes out.
//!
//! A table comes in by steps: bytes become [`text`], text or a workbook becomes a [`sheet`] of cells, [`layout`] finds
//! the problems among the cells, and [`extract`] makes a draft of the chosen one.

mod assignment;
pub(crate) mod clipboard;
mod csv_file;
mod delimited;
mod dialect;
mod dimacs;
pub(crate) mod document;
pub(crate) mod export;
mod extract;
pub(crate) mod fault;
mod fields;
mod files;
mod guard;
mod hidden;
pub(crate) mod json;
mod labels;
pub(crate) mod latex;
mod layout;
pub(crate) mod link;
pub(crate) mod listing;
mod lp;
pub(crate) mod markdown;
pub(crate) mod messages;
mod model;
mod numeral;
mod options;
pub(crate) mod overview;
pub(crate) mod paste;
mod places;
pub(crate) mod pointing;
mod quick;
pub(crate) mod range;
mod reader;
pub(crate) mod rounding;
mod sheet;
mod spaced;
mod style;
mod tabular;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod vocabulary;
mod words;
#[cfg(feature = "workbook")]
mod workbook;

pub(crate) use fault::ReadFault;
pub(crate) use files::File;
pub(crate) use options::FLAGS;
pub use options::ReadOptions;
pub(crate) use reader::{Preview, Question, Reading, preview_files, read_files};
#[cfg(test)]
pub(crate) use reader::{preview, read};

pub(crate) use words::unaccented;

/// The most input that is read, after decompression.
pub(crate) const MAX_INPUT_BYTES: usize = 256 << 20;
