use super::*;
use crate::notation;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Table};
use crate::testing::{BTP_1, awkward_problems, check_seeded, heuristic, published, reference, steps, table, total};

fn cells(table: &Table, id: &str, options: &Options) -> Vec<(usize, usize)> {
    run(table, &heuristic(id), options, &mut |_| ())
        .unwrap()
        .iter()
        .map(|step| (step.cell.row, step.cell.column))
        .collect()
}

#[test]
fn hcbed_takes_the_five_published_steps_on_btp_1() {
    let (table, rule) = (table(BTP_1), Heuristic::HCBED);
    let steps = steps(&table, &rule);
    let described: Vec<String> = (0..steps.len())
        .map(|k| {
            let (open, cell) = (Open::after(&table, false, &steps[..k]), steps[k].cell);
            let score = notation::score(&rule.appraise(&open).score(cell).unwrap());
            format!("O{}→D{} {} {score}", cell.row + 1, cell.column + 1, steps[k].amount)
        })
        .collect();
    assert_eq!(described, ["O1→D3 50 1.08", "O3→D3 10 0.55", "O2→D1 40 2.64", "O3→D2 35 7.31", "O2→D2 30 3.69"]);
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn hcbed_gives_its_authors_twelve_plans() {
    let cases = reference("hcbed-12.json");
    assert_eq!(cases.len(), 12);
    for case in cases {
        let table = Table::new(case.problem);
        let steps = steps(&table, &Heuristic::HCBED);
        let mut matrix = vec![vec![0; table.columns()]; table.rows()];
        steps.iter().for_each(|step| matrix[step.cell.row][step.cell.column] = step.amount.as_i64());
        assert_eq!(serde_json::json!(matrix), case.expected["hcbed_plan"]);
        assert_eq!(total(&table, &steps), case.expected["hcbed"].to_string());
    }
}

#[test]
fn published_heuristic_costs_are_reproduced() {
    let mut compared = 0;
    for case in published() {
        let table = Table::new(case.problem);
        for rule in Heuristic::builtins() {
            if let Some(expected) = case.expected.get(rule.id()) {
                assert_eq!(total(&table, &steps(&table, &rule)), expected.to_string(), "{}", table.problem().name());
                compared += 1;
            }
        }
    }
    assert_eq!(compared, 5);
}

#[test]
fn russell_follows_hillier_and_liebermans_metro_water() {
    let table = Table::new(published().remove(2).problem);
    assert_eq!(cells(&table, "russell", &Options::default())[..3], [(3, 4), (0, 4), (0, 2)]);
    assert_eq!(total(&table, &steps(&table, &heuristic("russell"))), "2570");
}

#[test]
fn every_plan_passes_the_checker_under_every_option() {
    check_seeded(150, (awkward_problems(5), 0..4usize, proptest::bool::ANY), |(problem, ties, dummy_last)| {
        let table = Table::new(problem);
        let options = Options { ties: crate::setup::TIE_RULES[ties].1, dummy_last, ..Options::default() };
        for rule in Heuristic::builtins() {
            let steps = run(&table, &rule, &options, &mut |_| ()).unwrap();
            assert!(check_plan(table.problem(), &table.plan(&steps)).amounts_hold(), "{rule:?}");
            assert!(steps.len() < table.rows() + table.columns());
        }
    });
}

#[test]
fn screening_by_floats_never_changes_the_exact_winners() {
    check_seeded(150, awkward_problems(5), |problem| {
        let table = Table::new(problem);
        for rule in ["hcbed", "iet", "isp", "russell"].map(heuristic) {
            let steps = steps(&table, &rule);
            for done in 0..steps.len() {
                let open = Open::after(&table, false, &steps[..done]);
                let appraisal = rule.appraise(&open);
                let exact =
                    scoring::picks(&open, scoring::all_lowest(open.allowed_cells(), |cell| appraisal.score(cell)));
                assert_eq!(appraisal.best().unwrap(), exact);
            }
        }
    });
}

#[test]
fn scores_that_differ_past_a_floats_digits_do_not_tie() {
    let table = table("costs=1.00000000000000000001,1&supply=2&demand=1,1");
    assert_eq!(cells(&table, "hcbed", &Options::default())[0], (0, 1));
}

#[test]
fn tie_rules_and_choices_pick_among_the_tied_cells_only() {
    let table = table("costs=1,1;5,9&supply=10,10&demand=4,16");
    let first = |options: Options| cells(&table, "least-cost", &options)[0];
    let choosing = |row, column| Options { choices: [(0, Cell::new(row, column))].into(), ..Options::default() };
    assert_eq!(first(Options::default()), (0, 0));
    assert_eq!(first(Options { ties: TieRule::LargestShipment, ..Options::default() }), (0, 1));
    assert_eq!(first(choosing(0, 1)), (0, 1));
    assert_eq!(first(choosing(1, 0)), (0, 0));
}

#[test]
fn vogel_breaks_ties_by_the_cheaper_cell_unless_told_otherwise() {
    let table = table("costs=3,5;1,3&supply=10,10&demand=10,10");
    assert_eq!(cells(&table, "vogel", &Options::default())[0], (1, 0));
    assert_eq!(cells(&table, "vogel", &Options { ties: TieRule::First, ..Options::default() })[0], (0, 0));
}

#[test]
fn dummy_cells_can_wait_until_last() {
    let table = table("costs=1;5&supply=10,10&demand=10");
    assert_eq!(cells(&table, "least-cost", &Options::default()), [(0, 1), (1, 0)]);
    assert_eq!(cells(&table, "least-cost", &Options { dummy_last: true, ..Options::default() }), [(0, 0), (1, 1)]);
}
