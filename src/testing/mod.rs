//! What the library's tests share: cases, seeded generators and an independent solver.

mod mixed;
mod oracle;

pub use mixed::{mixed_networks, mixed_tables, tied_assignments};
pub use oracle::{Answer, Program, assert_agrees_with_oracle, independent_optimum};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::Value;

use crate::formats::{json, link};
use crate::heuristics::{self, Heuristic, Options};
use crate::params;
use crate::problem::checker::check_plan;
use crate::problem::{Flow, Problem, Table};
use crate::setup::{Method, Work};

pub const BTP_1: &str = "costs=4,2,1;3,8,4;6,5,2&supply=50,70,45&demand=40,65,60";

/// Puno sends 30 through the depot and 15 straight to Ilo, for 285.
pub const DEPOT: &str = "places=Puno,50;Depot,,,40;Ilo,,45&routes=Puno,Depot,2;Depot,Ilo,3,30;Puno,Ilo,9,,5";

pub struct Case {
    pub problem: Problem,
    pub expected: Value,
}

pub fn cases(text: &str) -> Vec<Case> {
    let values: Vec<Value> = serde_json::from_str(text).unwrap();
    let case = |(work, value): (Work, Value)| Case {
        problem: work.draft.problem().unwrap(),
        expected: value["expected"].clone(),
    };
    json::read(text).unwrap().into_iter().zip(values).map(case).collect()
}

pub fn published() -> Vec<Case> {
    cases(include_str!("../../public/published.json"))
}

pub fn edges() -> Vec<Case> {
    cases(include_str!("../../tests/cases/edges.json"))
}

/// A file of the folder that `FLETE_REFERENCE` names. Tests that call this are `#[ignore]`d, and `scripts/test`
/// includes them when that folder is there.
pub fn reference(file: &str) -> Vec<Case> {
    cases(&reference_text(file))
}

pub fn reference_text(file: &str) -> String {
    let folder = std::env::var("FLETE_REFERENCE").expect("FLETE_REFERENCE must name the folder of reference cases");
    std::fs::read_to_string(std::path::Path::new(&folder).join(file)).unwrap()
}

/// From the readable link form.
pub fn work(readable: &str) -> Work {
    link::to_work(&link::decode(readable).unwrap()).unwrap()
}

pub fn problem(readable: &str) -> Problem {
    work(readable).draft.problem().unwrap()
}

pub fn table(readable: &str) -> Table {
    Table::new(problem(readable)).unwrap()
}

pub fn heuristic(id: &str) -> Heuristic {
    Method::from_id(id).unwrap().heuristic().unwrap().clone()
}

pub fn steps(table: &Table, heuristic: &Heuristic) -> Vec<Flow> {
    heuristics::run(table, heuristic, &Options::default(), &mut |_| ()).unwrap()
}

/// The checker's total of some flows.
pub fn total(table: &Table, flows: &[Flow]) -> String {
    check_plan(table.problem(), &table.plan(flows)).total.to_string()
}

/// A property test that draws the same cases on every run.
pub fn check_seeded<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let run = |value| {
        test(value);
        Ok(())
    };
    runner.run(&strategy, run).unwrap();
}

/// Small problems rich in ties, degeneracy, zeros, fractions and forbidden routes, with either objective.
pub fn awkward_problems(largest_side: usize) -> impl Strategy<Value = Problem> {
    (1..=largest_side, 1..=largest_side, 0..4u32, 1..12i32, any::<bool>(), any::<bool>()).prop_flat_map(
        |(rows, columns, forbidden, spread, balanced, maximise)| {
            let cost = (0..10u32, -1..=spread, 0..12u32).prop_map(move |(ban, value, kind)| match kind {
                _ if ban < forbidden => "M".to_owned(),
                0 => format!("{value}/3"),
                1 => format!("{value}.5"),
                _ => value.to_string(),
            });
            let amounts = |count| prop::collection::vec(0..7i32, count);
            (prop::collection::vec(cost, rows * columns), amounts(rows), amounts(columns), 1..4).prop_map(
                move |(costs, mut supply, mut demand, unit)| {
                    let surplus = supply.iter().sum::<i32>() - demand.iter().sum::<i32>();
                    if balanced {
                        *(if surplus > 0 { &mut demand[0] } else { &mut supply[0] }) += surplus.abs();
                    }
                    let join =
                        |amounts: Vec<i32>| params::join(amounts.iter().map(|amount| format!("{amount}/{unit}")));
                    let costs: Vec<String> = costs.chunks(columns).map(|row| row.join(",")).collect();
                    let objective = if maximise { "max" } else { "min" };
                    let (costs, supply, demand) = (costs.join(";"), join(supply), join(demand));
                    work(&format!("costs={costs}&supply={supply}&demand={demand}&objective={objective}"))
                        .draft
                        .problem()
                        .unwrap()
                },
            )
        },
    )
}
