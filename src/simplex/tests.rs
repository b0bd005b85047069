use microlp::ComparisonOp;

use super::modi::{Choices, Improvement, improve};
use super::*;
use crate::heuristics::Heuristic;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Draft, Number, Side, Spot, Table};
use crate::solve::textbook_optimum;
use crate::testing::{
    BTP_1, Case, Program, awkward_problems, check_seeded, edges, heuristic, independent_optimum, published, reference,
    steps, table, total,
};

fn improved(table: &Table, rule: &Heuristic) -> Improvement {
    improve(table, &steps(table, rule), &Choices::default(), &mut |_| ())
}

fn totals(table: &Table, run: &Improvement) -> Vec<String> {
    (0..=run.pivots.len()).map(|pivots| total(table, run.basis(table, pivots).flows())).collect()
}

fn verdicts(table: &Table) -> impl Iterator<Item = Verdict> {
    let by_modi = Heuristic::builtins().map(|rule| improved(table, &rule).claim(table));
    by_modi.chain([engine::solve(table, &mut |_| ())]).map(|claim| Verdict::of(table, claim))
}

fn assert_reaches_optimum(case: Case) {
    let table = Table::new(case.problem).unwrap();
    for verdict in verdicts(&table) {
        let found = match verdict {
            Verdict::NoPlan(_) => "\"infeasible\"".to_owned(),
            other => other.total().unwrap().to_string(),
        };
        assert_eq!(found, case.expected["optimal"].to_string(), "{}", table.problem().name());
    }
}

macro_rules! edge_cases {
    ($($test:ident: $name:literal,)*) => {
        $(#[test]
        fn $test() {
            assert_reaches_optimum(edges().into_iter().find(|case| case.problem.name().starts_with($name)).unwrap());
        })*

        #[test]
        fn every_edge_case_has_a_test() {
            assert_eq!(edges().len(), [$($name),*].len());
        }
    };
}

edge_cases! {
    tenths_balance_exactly: "tenths",
    thirds_balance_exactly: "thirds",
    zero_supply_and_zero_demand: "zero supply",
    one_cell: "one cell",
    every_cost_equal_every_step_degenerate: "every cost equal",
    scores_above_ten_million: "scores above",
    negative_costs: "negative costs",
    more_demand_than_supply: "more demand",
    profit_with_a_forbidden_route: "profit with",
    cheapest_first_ends_on_a_forbidden_route: "cheapest first",
    no_plan_two_sources_reach_only_one_small_destination: "no plan",
    a_huge_typed_cost_does_not_drown_small_ones: "a huge typed",
}

#[test]
fn published_cases_reach_their_optimum_from_every_start() {
    published().into_iter().for_each(assert_reaches_optimum);
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn reference_cases_reach_their_optimum_from_every_start() {
    ["hcbed-12.json", "bce-31.json"].into_iter().flat_map(reference).for_each(assert_reaches_optimum);
}

#[test]
fn modi_follows_tahas_sunray_and_closes_the_gap_on_btp_1() {
    let sunray = Table::new(published().remove(1).problem).unwrap();
    assert_eq!(totals(&sunray, &improved(&sunray, &heuristic("northwest"))), ["520", "475", "435"]);
    let btp = table(BTP_1);
    let costs = totals(&btp, &improved(&btp, &Heuristic::HCBED));
    assert_eq!([&costs[0], &costs[costs.len() - 1]], ["605", "475"]);
}

#[test]
fn a_degenerate_plan_is_completed_with_the_cheapest_cells_that_close_no_loop() {
    let table = table("costs=1,9,4;9,1,9;2,3,1&supply=1,1,1&demand=1,1,1");
    assert_eq!(Basis::completion(&table, &steps(&table, &heuristic("northwest"))), [Cell::new(2, 0), Cell::new(2, 1)]);
}

#[test]
fn every_start_agrees_with_an_independent_solver() {
    check_seeded(300, awkward_problems(6), |problem| {
        let expected = independent_optimum(&problem);
        for verdict in verdicts(&Table::new(problem).unwrap()) {
            match (verdict, expected) {
                (Verdict::Optimal(optimum), Some(value)) => assert!((optimum.total().to_f64() - value).abs() < 1e-6),
                (Verdict::NoPlan(_), None) => {}
                other => panic!("{other:?}"),
            }
        }
    });
}

#[test]
fn modi_ends_on_assignment_problems_and_on_equal_costs() {
    check_seeded(40, (1..4u32, proptest::collection::vec(0..1000u32, 144)), |(spread, draws)| {
        let row = |row: &[u32]| row.iter().map(|draw| (draw % spread).to_string()).collect::<Vec<_>>().join(",");
        let (costs, ones) = (draws.chunks(12).map(row).collect::<Vec<_>>().join(";"), ["1"; 12].join(","));
        let table = table(&format!("costs={costs}&supply={ones}&demand={ones}"));
        let verdict = Verdict::of(&table, improved(&table, &heuristic("northwest")).claim(&table));
        assert_eq!(Some(verdict.total().unwrap().to_f64()), independent_optimum(table.problem()));
    });
}

#[test]
fn the_ends_of_the_number_range_solve_exactly() {
    let table = table("costs=1e30,1e-40,M;-1e30,M,3e-40;M,1e30,1e30&supply=1e30,1e-40,1&demand=1e-40,1e30,1");
    let expected = Number::power_of_ten(30);
    assert!(verdicts(&table).all(|verdict| verdict.total() == Some(&expected)));
}

#[test]
fn a_problem_with_no_plan_names_its_lines_and_the_amount() {
    let table = Table::new(edges().remove(10).problem).unwrap();
    let Verdict::NoPlan(cut) = textbook_optimum(&table) else { panic!() };
    assert_eq!(cut.needed(table.problem()) - cut.reachable(table.problem()), 3.into());
    assert_eq!(cut.strict.items, [0, 2].map(|index| table.problem().place(Side::Destination.line(index))));
}

#[test]
fn cost_ranges_hold_at_each_bound_and_fail_just_outside() {
    check_seeded(120, awkward_problems(4), |problem| {
        let table = Table::new(problem).unwrap();
        let Verdict::Optimal(optimum) = textbook_optimum(&table) else { return };
        let plan = table.plan(optimum.flows());
        for range in sensitivity::cost_ranges(&table, &optimum).unwrap() {
            assert_eq!(sensitivity::cost_range(&table, &optimum, range.cell).as_ref(), Some(&range));
            let still_optimal = |cost: Number| {
                let mut draft = Draft::from(table.problem());
                draft.set_text(Spot::Cost(range.cell), cost.to_string());
                let changed = draft.problem().unwrap();
                (check_plan(&changed, &plan).total.to_f64() - independent_optimum(&changed).unwrap()).abs() < 1e-7
            };
            for (bound, outward) in [(&range.lowest, -1), (&range.highest, 1)] {
                let nudge = Number::from(outward) / 100.into();
                match bound {
                    None => assert!(still_optimal((outward * 1000).into())),
                    Some(bound) => {
                        assert!(still_optimal(bound.clone()) && !still_optimal(bound + &nudge), "{range:?}");
                        assert!(range.lowest == range.highest || still_optimal(bound - &nudge), "{range:?}");
                    }
                }
            }
        }
    });
}

#[test]
fn another_optimum_is_found_exactly_when_one_exists() {
    check_seeded(300, awkward_problems(4), |problem| {
        let table = Table::new(problem).unwrap();
        let (problem, verdict) = (table.problem(), textbook_optimum(&table));
        let Some(optimum) = verdict.optimum() else { return };
        let plan = table.plan(optimum.flows());
        if let Some(other) = alternative(&table, optimum) {
            assert_ne!(table.plan(&other.flows), plan);
            assert!(check_plan(problem, &table.plan(&other.flows)).finite_total().as_ref() == Some(optimum.total()));
            return;
        }
        // Unique: among the plans with this total, no route's amount can move either way.
        for (cell, sign) in
            table.cells().filter(|&cell| !table.is_dummy(cell)).flat_map(|cell| [(cell, 1.0), (cell, -1.0)])
        {
            let Program { lp: mut program, routes } =
                Program::new(problem, |route| if problem.cell(route) == cell { sign } else { 0.0 });
            let total: Vec<_> =
                routes.iter().map(|&(route, x)| (x, problem.cost(problem.cell(route)).unwrap().to_f64())).collect();
            program.add_constraint(total, ComparisonOp::Eq, optimum.total().to_f64());
            let ours =
                plan.iter().find(|shipment| shipment.cell == cell).map_or(0.0, |shipment| shipment.amount.to_f64());
            assert!((program.solve().unwrap().objective() - sign * ours).abs() < 1e-6);
        }
    });
}

#[test]
fn a_zero_reduced_cost_alone_is_no_second_plan() {
    let table = table("costs=1,2;2,1&supply=5,5&demand=5,5");
    let verdict = textbook_optimum(&table);
    let optimum = verdict.optimum().unwrap();
    assert_eq!(optimum.reduced_cost(&table, Cell::new(0, 1)), Some(0.into()));
    assert_eq!(alternative(&table, optimum), None);
}

#[test]
fn published_alternative_optima_are_found() {
    for case in published().into_iter().filter(|case| case.expected["alternative_optima"] == true) {
        let table = Table::new(case.problem).unwrap();
        assert!(alternative(&table, textbook_optimum(&table).optimum().unwrap()).is_some());
    }
}

#[test]
fn a_shadow_price_is_the_worth_of_one_more_unit() {
    for objective in ["min", "max"] {
        let optimum = |supply: &str, demand: &str| {
            let table = table(&format!("costs=4,6,9;7,3,5&supply={supply}&demand={demand}&objective={objective}"));
            textbook_optimum(&table).optimum().unwrap().clone()
        };
        for (before, after, line) in [
            (("20,27", "11,17,33"), ("21,27", "11,17,33"), Side::Source.line(0)),
            (("20,27", "11,17,33"), ("20,27", "11,18,33"), Side::Destination.line(1)),
            (("40,45", "15,20,32"), ("40,46", "15,20,32"), Side::Source.line(1)),
            (("40,45", "15,20,32"), ("40,45", "15,20,33"), Side::Destination.line(2)),
        ] {
            let (before, after) = (optimum(before.0, before.1), optimum(after.0, after.1));
            assert_eq!(&(after.total() - before.total()), before.shadow_prices().potential(line));
        }
    }
}
