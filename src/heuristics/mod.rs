//! Rules that build a first plan, one shipment at a time. One [`driver`] runs them all; a rule only says which cells
//! it would take now, and why. A new rule is one file, one line in [`registry`] and its wording.

mod centred;
mod driver;
mod effort;
mod estimate;
mod fast;
pub(crate) mod formula;
mod hcbed;
mod iet;
mod isp;
mod least_cost;
mod line_minimum;
pub(crate) mod lookahead;
mod lowest;
mod northwest;
mod open;
mod registry;
mod remaining;
mod russell;
mod scored_vogel;
mod scoring;
mod sinkhorn;
mod tdm1;
#[cfg(test)]
mod tests;
mod tocm_mt;
mod typed;
mod vogel;

pub(crate) use driver::{Halt, Options, TieRule, candidates, run};
pub(crate) use effort::{Widths, operation};
pub(crate) use fast::run_fast;
pub(crate) use open::Open;
pub(crate) use registry::{Builtin, Heuristic};
pub(crate) use scoring::{Equation, Pick, Remark, RuleFault, Scoring, Trial};
