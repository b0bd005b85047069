//! Tools for inventing and comparing heuristics.

pub(crate) mod generate;
