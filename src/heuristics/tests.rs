mod scored_vogel;

use super::*;
use crate::heuristics::formula::Formula;
use crate::notation;
use crate::problem::checker::check_plan;
use crate::problem::{BigM, Cell, Number, Side, Table};
use crate::samples::{Family, Recipe};
use crate::testing::{BTP_1, awkward_problems, check_seeded, heuristic, published, reference, steps, table, total};
use crate::wording::{faults, methods};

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
            let score = notation::score(&rule.scoring(&open).score(cell).unwrap());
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
        let table = Table::new(case.problem).unwrap();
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
        let table = Table::new(case.problem).unwrap();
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
    let table = Table::new(published().remove(2).problem).unwrap();
    assert_eq!(cells(&table, "russell", &Options::default())[..3], [(3, 4), (0, 4), (0, 2)]);
    assert_eq!(total(&table, &steps(&table, &heuristic("russell"))), "2570");
}

#[test]
fn every_plan_passes_the_checker_under_every_option() {
    check_seeded(150, (awkward_problems(5), 0..4usize, proptest::bool::ANY), |(problem, ties, dummy_last)| {
        let table = Table::new(problem).unwrap();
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
        let table = Table::new(problem).unwrap();
        for rule in ["hcbed", "iet", "isp", "russell", "centred"].map(heuristic) {
            let steps = steps(&table, &rule);
            for done in 0..steps.len() {
                let open = Open::after(&table, false, &steps[..done]);
                let scoring = rule.scoring(&open);
                let exact = lowest::picks(&open, lowest::all_lowest(open.allowed_cells(), |cell| scoring.score(cell)));
                assert_eq!(scoring.best().unwrap(), exact);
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

fn square(side: usize) -> Table {
    let recipe = Recipe { rows: side, columns: side, family: Family::Textbook, balanced: true, seed: 1 };
    Table::new(recipe.draft().unwrap().problem().unwrap()).unwrap()
}

/// What the page would say of one step: the margins of the chosen cell's lines, its working and the remark.
fn explanation(readable: &str, id: &str, step: usize) -> Vec<String> {
    let (table, rule) = (table(readable), heuristic(id));
    let steps = steps(&table, &rule);
    let (open, cell) = (Open::after(&table, false, &steps[..step]), steps[step].cell);
    let scoring = rule.scoring(&open);
    let mut equations: Vec<Equation> = Side::BOTH.iter().filter_map(|&side| scoring.margin(cell.line(side))).collect();
    equations.retain(|margin| !scoring.working(cell).contains(margin));
    equations.extend(scoring.working(cell));
    let remarks = scoring.remark().map(|remark| methods::remark(&table, &steps[..step], &remark));
    let written = equations.iter().map(|line| format!("{} {}", line.filled, notation::equals(&line.value)));
    written.chain(remarks.unwrap_or_default()).collect()
}

#[test]
fn row_and_column_minimum_finish_each_line_in_turn() {
    let table = table(BTP_1);
    assert_eq!(cells(&table, "row-min", &Options::default()), [(0, 2), (1, 0), (1, 2), (1, 1), (2, 1)]);
    assert_eq!(cells(&table, "column-min", &Options::default()), [(1, 0), (0, 1), (2, 1), (2, 2), (1, 2)]);
    assert_eq!(
        explanation(BTP_1, "row-min", 1),
        [" = 3", "O2 is the first open row, so it ships on its cheapest open cell."]
    );
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn tdm1_and_tocm_mt_give_all_their_published_costs() {
    let cases = reference("bce-31.json");
    assert_eq!(cases.len(), 31);
    for case in cases {
        let table = Table::new(case.problem).unwrap();
        for id in ["tdm1", "tocm-mt"] {
            let found = total(&table, &steps(&table, &heuristic(id)));
            assert_eq!(found, case.expected[id].to_string(), "{id} on {}", table.problem().name());
        }
    }
}

#[test]
fn total_differences_are_written_out_with_m_as_a_symbol() {
    assert_eq!(explanation(BTP_1, "tdm1", 0), ["(6 − 2) + (5 − 2) + (2 − 2) = 7"]);
    assert_eq!(explanation("costs=1,900;M,4&supply=1,1&demand=1,1", "tdm1", 0), ["(M − 4) + (4 − 4) = M − 4"]);
    assert_eq!(explanation("costs=2,3,4,5,6,7,8&supply=7&demand=1,1,1,1,1,1,1", "tdm1", 0), ["35 − 7 × 2 = 21"]);
}

#[test]
fn tocm_mt_passes_the_turn_to_a_runner_up_that_is_dearer_in_most_columns() {
    // t is 0,0,38 in the first row, 5,1,18 in the second and 5,5,0 in the third.
    let problem = "costs=1,1,21;4,2,12;4,4,3&supply=5,5,5&demand=5,5,5";
    assert_eq!(
        explanation(problem, "tocm-mt", 0)[1..],
        [
            "(2 − 2) + (2 − 1) = 1",
            "O1 comes first by penalty, but its best cell has t = 0, so the runner-up row is compared with it.",
            "O2 has a higher t in 2 of 3 open columns, which is more than half, so it ships first, on its cell with \
             the lowest t."
        ]
    );
}

#[test]
fn centred_weighs_allowed_costs_by_the_amounts_that_remain() {
    assert_eq!(
        explanation("costs=1,M,4;6,2,8&supply=3,1&demand=2,1,1", "centred", 0),
        ["(6 × 2 + 2 × 1 + 8 × 1) / 4 = 5.5", "(2 × 1) / 1 = 2", "2 − 5.5 − 2 = −5.5"]
    );
}

#[test]
fn looking_ahead_never_does_worse_than_the_centred_rule() {
    check_seeded(150, awkward_problems(5), |problem| {
        let table = Table::new(problem).unwrap();
        let [plain, ahead]: [BigM; 2] = ["centred", "centred-lookahead"].map(|id| {
            let steps = steps(&table, &heuristic(id));
            let costs = || steps.iter().map(|s| table.unscaled(table.cost(s.cell)).times(&table.quantity(s.amount)));
            BigM { m: costs().map(|cost| cost.m).sum(), value: costs().map(|cost| cost.value).sum::<Number>() }
        });
        assert!(ahead <= plain);
    });
}

#[test]
fn trials_are_told_by_the_totals_of_whole_plans_in_the_users_terms() {
    let told = explanation("costs=9,1,5;2,7,M&supply=3,1&demand=2,1,1&objective=max", "centred-lookahead", 0);
    assert!(told.contains(&"O1→D1 leads to a total profit of 30.".to_owned()), "{told:?}");
    let later = explanation(BTP_1, "centred-lookahead", 3);
    assert!(later.iter().any(|sentence| sentence.ends_with("a total cost of 475.")), "{later:?}");
}

#[test]
fn the_look_ahead_refuses_a_table_past_its_limit() {
    let table = square(51);
    let halt = run(&table, &heuristic("centred-lookahead"), &Options::default(), &mut |_| ()).unwrap_err();
    assert!(
        faults::halt(&table, &halt).contains("at most 100 sources and destinations together, and this problem has 102")
    );
}

#[test]
fn quickness_depends_on_the_rule_the_size_and_the_numbers() {
    let typed = |text| Heuristic::Formula(Formula::parse(text, false).unwrap());
    assert!(Heuristic::builtins().chain([typed("c / (a + b)")]).all(|rule| rule.is_quick(&table(BTP_1))));
    assert!(Heuristic::VOGEL.is_quick(&square(55)) && !Heuristic::VOGEL.is_quick(&square(60)));
    assert!(heuristic("centred").is_quick(&square(15)) && !heuristic("centred-lookahead").is_quick(&square(15)));
    assert!(typed("c / a").is_quick(&square(15)) && !typed("(c / a)^60").is_quick(&square(15)));
}

#[test]
fn every_rule_can_explain_every_step_of_an_awkward_problem() {
    let typed = Heuristic::Formula(Formula::parse("c - row_mean - col_min2", false).unwrap());
    check_seeded(40, (awkward_problems(4), proptest::bool::ANY), |(problem, dummy_last)| {
        let table = Table::new(problem).unwrap();
        for rule in Heuristic::builtins().chain([typed.clone()]) {
            let steps = run(&table, &rule, &Options { dummy_last, ..Options::default() }, &mut |_| ()).unwrap();
            for done in 0..steps.len() {
                let open = Open::after(&table, dummy_last, &steps[..done]);
                let scoring = rule.scoring(&open);
                assert!(scoring.best().unwrap().iter().all(|pick| open.has_cell(pick.cell)));
                for cell in open.cells() {
                    assert_eq!(scoring.working(cell).pop().map(|last| last.value), scoring.score(cell));
                }
                open.lines().for_each(|line| drop(scoring.margin(line)));
                assert!(scoring.remark().is_none_or(|why| !methods::remark(&table, &steps[..done], &why).is_empty()));
            }
        }
    });
}
