//! From a plan to a proven optimum, and what the optimum tells.

mod alternative;
mod basis;
mod cut;
pub(crate) mod engine;
mod int;
pub(crate) mod marginal;
pub(crate) mod modi;
pub(crate) mod network;
mod pricing;
mod residual;
pub(crate) mod sensitivity;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use alternative::{Alternative, alternative};
pub(crate) use basis::{Basis, Potentials, loop_through};
pub(crate) use verdict::{Claim, Optimum, ShadowPrices, Verdict};
