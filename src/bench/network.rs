//! Entry points for timing the general network simplex.

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

use crate::jobs;
use crate::problem::Problem;
use crate::samples::Network;
use crate::simplex::network::{self, Claim, Verdict};

/// A seeded network, and the last claim about it.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub struct NetworkInstance {
    network: Network,
    problem: Problem,
    claim: Option<Claim>,
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
impl NetworkInstance {
    /// `None` for an unknown shape or a size past the limits.
    pub fn generate(shape: &str, sizes: &[usize], seed: u32) -> Option<Self> {
        let network = match (shape, sizes) {
            ("table", &[side]) => Network::tight_table(side, seed.into()),
            ("nearest", &[side]) => Network::nearest(side, seed.into()),
            ("depots", &[plants, depots, customers]) => Network::depots([plants, depots, customers], seed.into()),
            _ => return None,
        };
        Some(Self { problem: network.draft().ok()?.problem().ok()?, network, claim: None })
    }

    /// The network as `benches/time_lemon.cpp` reads it.
    pub fn numbers(&self) -> Vec<i32> {
        let Network { supplies, routes, .. } = &self.network;
        let mut numbers = [&[supplies.len() as i32, routes.len() as i32], &supplies[..]].concat();
        for route in routes {
            numbers.extend([route.ends[0] as i32, route.ends[1] as i32, route.cost, route.capacity.unwrap_or(-1)]);
        }
        numbers
    }

    /// What the page's worker does while a file is being picked or read.
    pub fn warm_up() {
        (0..).map_while(jobs::warm_up).for_each(drop);
    }

    /// From the problem to a plan and its prices.
    pub fn solve(&mut self) {
        self.claim = Some(network::solve(&self.problem, &mut |_| ()));
    }

    /// The last solve's total, if the checker proves it optimal.
    pub fn verify(&mut self) -> Option<String> {
        Some(Verdict::of(&self.problem, self.claim.take()?).optimum()?.total().to_string())
    }
}
