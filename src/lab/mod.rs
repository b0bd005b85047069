//! Tools for inventing and comparing heuristics.

pub(crate) mod compare;
pub(crate) mod counterexample;
pub(crate) mod form;
pub(crate) mod plot;
pub(crate) mod report;
pub(crate) mod statistics;
pub(crate) mod study;
#[cfg(test)]
mod tests;
pub(crate) mod wording;
