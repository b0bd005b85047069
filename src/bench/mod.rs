//! Entry points for the engine's benchmark and its tests in wasm. Callers time the methods from outside.

mod network;
mod twist;

use std::hash::{DefaultHasher, Hash, Hasher};

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

pub use network::NetworkInstance;

use crate::heuristics::{self, Options};
use crate::problem::{Flow, Problem, Table};
use crate::samples::{Family, Recipe};
use crate::setup::Method;
use crate::simplex::{self, Claim, Verdict, engine, sensitivity};

/// A seeded problem, and how far its solution has come.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub struct Instance {
    table: Table,
    claim: Option<Claim>,
    verdict: Verdict,
}

fn fingerprint(flows: &[Flow]) -> String {
    let mut hasher = DefaultHasher::new();
    flows.iter().for_each(|flow| (flow.cell, flow.amount).hash(&mut hasher));
    format!("{:x}", hasher.finish())
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
impl Instance {
    /// `twists` names changes to the family's problem, joined by `+`. `None` for an unknown name or a size past the
    /// limits.
    pub fn generate(family: &str, rows: usize, columns: usize, twists: &str, seed: u32) -> Option<Self> {
        let recipe = Recipe { rows, columns, family: Family::from_id(family)?, balanced: true, seed: seed.into() };
        let twist = |problem: Problem, name| twist::twisted(&problem, name, recipe.seed);
        let problem = twists.split_terminator('+').try_fold(recipe.draft().ok()?.problem().ok()?, twist)?;
        Some(Self { table: Table::new(problem).ok()?, claim: None, verdict: Verdict::Refused })
    }

    pub fn has_simd() -> bool {
        cfg!(target_feature = "simd128")
    }

    /// From the problem to a plan, which this returns the fingerprint of.
    pub fn solve(&mut self) -> String {
        let table = Table::new(self.table.problem().clone());
        let claim = engine::solve(table.as_ref().unwrap_or(&self.table), &mut |_| ());
        fingerprint(&self.claim.insert(claim).flows)
    }

    /// [`Self::solve`], with plain arrays in the place of SIMD registers.
    pub fn solve_scalar(&mut self) -> String {
        fingerprint(&self.claim.insert(engine::solve_with::<[f32; 4]>(&self.table, &mut |_| ())).flows)
    }

    /// The checker's word on the last solve: the total, `no plan` or `refused`.
    pub fn verify(&mut self) -> String {
        self.verdict = self.claim.clone().map_or(Verdict::Refused, |claim| Verdict::of(&self.table, claim));
        match &self.verdict {
            Verdict::Optimal(optimum) => optimum.total().to_string(),
            Verdict::NoPlan(_) => "no plan".to_owned(),
            Verdict::Refused => "refused".to_owned(),
        }
    }

    /// Whether the verified optimum is the only one.
    pub fn is_unique(&self) -> Option<bool> {
        Some(simplex::alternative(&self.table, self.verdict.optimum()?).is_none())
    }

    /// The cost range of the verified optimum's first real route in use.
    pub fn cost_range(&self) -> Option<String> {
        let optimum = self.verdict.optimum()?;
        let flow = optimum.flows().iter().find(|flow| !self.table.is_dummy(flow.cell))?;
        sensitivity::cost_range(&self.table, optimum, flow.cell).map(|range| format!("{range:?}"))
    }

    /// The fingerprint of a rule's steps.
    pub fn plan(&self, rule: &str, rescan: bool) -> Option<String> {
        let run = if rescan { heuristics::run } else { heuristics::run_fast };
        let steps = run(&self.table, Method::from_id(rule).ok()?.heuristic()?, &Options::default(), &mut |_| ());
        Some(fingerprint(&steps.ok()?))
    }
}
