//! What the library's tests share: cases, seeded generators and an independent solver.

use microlp::{ComparisonOp, OptimizationDirection};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::Value;

use crate::formats::{json, link};
use crate::heuristics::{self, Heuristic, Options};
use crate::params;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Flow, Objective, Problem, Side, Table};
use crate::setup::{Method, Work};
use crate::simplex::Verdict;

pub const BTP_1: &str = "costs=4,2,1;3,8,4;6,5,2&supply=50,70,45&demand=40,65,60";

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
    cases(include_str!("../public/published.json"))
}

pub fn edges() -> Vec<Case> {
    cases(include_str!("../tests/cases/edges.json"))
}

/// A file of the folder that `FLETE_REFERENCE` names. Tests that call this are `#[ignore]`d, and `scripts/test`
/// includes them when that folder is there.
pub fn reference(file: &str) -> Vec<Case> {
    let folder = std::env::var("FLETE_REFERENCE").expect("FLETE_REFERENCE must name the folder of reference cases");
    cases(&std::fs::read_to_string(std::path::Path::new(&folder).join(file)).unwrap())
}

/// From the readable link form.
pub fn work(readable: &str) -> Work {
    link::to_work(&link::decode(readable).unwrap()).unwrap()
}

pub fn table(readable: &str) -> Table {
    Table::new(work(readable).draft.problem().unwrap())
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

/// The problem as a linear program for microlp, with one variable for each allowed route.
pub fn linear_program(
    problem: &Problem,
    weight: impl Fn(Cell) -> f64,
) -> (microlp::Problem, Vec<(Cell, microlp::Variable)>) {
    let minimise = problem.objective() == Objective::Min;
    let mut program =
        microlp::Problem::new(if minimise { OptimizationDirection::Minimize } else { OptimizationDirection::Maximize });
    let cells = (0..problem.rows()).flat_map(|row| (0..problem.columns()).map(move |column| Cell::new(row, column)));
    let routes: Vec<_> = cells
        .filter(|&cell| problem.allows(cell))
        .map(|cell| (cell, program.add_var(weight(cell), (0.0, f64::INFINITY))))
        .collect();
    // Fixed at zero, so that a line with no allowed route still has a constraint.
    let nothing = program.add_var(0.0, (0.0, 0.0));
    for side in Side::BOTH {
        let relation =
            if problem.total(side) > problem.total(side.other()) { ComparisonOp::Le } else { ComparisonOp::Eq };
        for line in problem.lines(side) {
            let on_line = routes.iter().filter(|(cell, _)| cell.line(side) == line).map(|&(_, x)| (x, 1.0));
            program.add_constraint(
                on_line.chain([(nothing, 1.0)]).collect::<Vec<_>>(),
                relation,
                problem.amount(line).to_f64(),
            );
        }
    }
    (program, routes)
}

/// The optimum by an LP solver that shares nothing with ours; `None` if there is no plan.
pub fn independent_optimum(problem: &Problem) -> Option<f64> {
    let (program, _) = linear_program(problem, |cell| problem.cost(cell).unwrap().to_f64());
    program.solve().ok().map(|solution| solution.objective())
}

/// Fails on a verdict that the checker refused, as well as on a wrong one.
pub fn assert_agrees_with_oracle(table: &Table, verdict: &Verdict) {
    match (verdict, independent_optimum(table.problem())) {
        (Verdict::Optimal(optimum), Some(value)) => assert!((optimum.total().to_f64() - value).abs() < 1e-6),
        (Verdict::NoPlan(_), None) => {}
        (verdict, expected) => panic!("{verdict:?}, but the oracle has {expected:?}"),
    }
}
