//! Prices, bounds and networks, through the public functions.

use proptest::prelude::*;
use serde_json::Value;

use crate::api::*;
use crate::testing::{Answer, DEPOT, check_seeded, mixed_networks, mixed_tables, problem, reference_text};

fn read_text(text: &str) -> Result<Problem, Error> {
    Ok(read(text.as_bytes(), &ReadOptions::default())?.remove(0))
}

#[test]
#[ignore = "needs the reference problems"]
fn every_reference_case_gives_its_optimum_by_each_way_that_can_take_it() {
    let cases: Vec<Value> = serde_json::from_str(&reference_text("family.json")).unwrap();
    for case in &cases {
        let (problem, expected) = (read_text(&case.to_string()).unwrap(), case["expected"]["optimal"].to_string());
        for method in ["optimal", problem.default_method()] {
            let solution = solve(&problem, method, true).unwrap();
            assert_eq!((solution.status(), solution.cost()), (Status::Optimal, Some(&*expected)), "{}", case["name"]);
        }
    }
}

#[test]
fn every_heuristic_and_modi_agree_with_the_oracle_on_prices_and_on_transshipment_tableaus() {
    let methods: Vec<&str> =
        Method::all().filter(|method| *method != Method::Hungarian).map(|method| method.id()).collect();
    check_seeded(
        2500,
        (prop_oneof![mixed_tables(false), mixed_networks(false)], 0..methods.len()),
        |(link, method)| {
            let (problem, method) = (problem(&link), methods[method]);
            if problem.default_method() == "optimal" {
                return assert_eq!(problem.check_tableau(), Err(NoTable::GainingCycle));
            }
            let [first, last] = [false, true].map(|improve| solve(&problem, method, improve).unwrap());
            let total = |solution: &Solution| {
                crate::problem::Literal::parse(solution.cost().unwrap()).unwrap().number().unwrap()
            };
            match Answer::of(&problem) {
                Answer::Optimum(best) => {
                    assert!(last.status() == Status::Optimal && (total(&last).to_f64() - best).abs() < 1e-6, "{last}");
                    assert!(
                        first.cost().is_none() || !problem.as_objective(total(&first) - total(&last)).is_negative()
                    );
                }
                Answer::NoPlan => assert_eq!((first.cost(), last.status()), (None, Status::Infeasible)),
                Answer::Unbounded => panic!("a tableau for an unbounded network"),
            }
        },
    );
}

#[test]
fn the_dense_engine_takes_priced_tables() {
    check_seeded(1000, mixed_tables(false), |link| {
        let table = Table::new(problem(&link)).unwrap();
        crate::testing::assert_agrees_with_oracle(&table, &solve::any_optimum(&table));
    });
}

#[test]
fn a_network_lists_its_plan_by_place_and_a_table_by_row_and_column() {
    let line = |link: &str| solve(&problem(link), "optimal", false).unwrap().to_string();
    assert_eq!(line(DEPOT), r#"{"name":"","status":"optimal","cost":"285","plan":[[0,1,"30"],[0,2,"15"],[1,2,"30"]]}"#);
    let bounded = line("costs=1,5;5,1&supply=4,4&demand=4,4&capacities=3,;,");
    assert!(bounded.ends_with(r#""16","plan":[[0,0,"3"],[0,1,"1"],[1,0,"1"],[1,1,"3"]]}"#), "{bounded}");
    assert_eq!(line("places=A;B&routes=A,B,1;B,A,-2"), r#"{"name":"","status":"unbounded","plan":[]}"#);
}

#[test]
fn a_heuristic_that_cannot_take_a_problem_says_why() {
    for (link, reason) in [(DEPOT, "capacity or minimum"), ("places=A,,,1;B&routes=A,B,1;B,A,-2", "round a cycle")] {
        let error = solve(&problem(link), "vogel", false).unwrap_err();
        assert!(error.kind() == ErrorKind::MethodFailed && error.to_string().contains(reason), "{error}");
        assert_eq!(problem(link).default_method(), "optimal");
    }
}

#[test]
fn a_faulty_network_file_is_refused_by_name() {
    let file = |places: &str, routes: &str| format!(r#"{{"places": [{places}], "routes": [{routes}]}}"#);
    let (two, route) = (
        r#"{"name": "Puno", "supply": 5}, {"name": "Ilo", "demand": 5}"#,
        r#"{"from": "Puno", "to": "Ilo", "cost": 1}"#,
    );
    for (text, message) in [
        (file(two, &format!("{route}, {route}")), "Puno→Ilo: this is a second route"),
        (file(two, &route.replace("Ilo", "Ica")), "Route 1 names “Ica”"),
        (file(&two.replace("Ilo", "Puno"), route), "Two places are called “Puno”"),
        (file(two, &route.replace(r#", "cost": 1"#, "")), "Cost Puno→Ilo"),
        (file(two, &route.replace('}', r#", "fixed": 9}"#)), "fixed"),
        (file(two, "[1, 2, 3]"), "list of objects"),
        (
            r#"{"costs": [[1, 2]], "supply": [3], "demand": [1, 2], "capacities": [[1], [2]]}"#.to_owned(),
            "shape of the costs",
        ),
        (r#"{"costs": [[1, 2]], "supply": [3], "demand": [1, 2], "shortage_costs": [1]}"#.to_owned(), "1 for 2 places"),
    ] {
        let error = read_text(&text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn files_and_links_carry_every_part_and_say_version_2_only_then() {
    use crate::formats::{json, link};
    check_seeded(600, prop_oneof![mixed_tables(true), mixed_tables(false), mixed_networks(true)], |readable| {
        let (work, problem) = (crate::testing::work(&readable), problem(&readable));
        let (text, fragment) = (json::write(&work), link::encode(&link::from_work(&work)).unwrap());
        let version = if work.draft.is_plain() { 1 } else { 2 };
        assert!(text.contains(&format!("\"version\": {version},")) && fragment.starts_with(&format!("z{version}.")));
        assert_eq!(json::write(&json::read_one(&text).unwrap()), text);
        let exported = String::from_utf8(problem.export("json", "en", "optimal", false).unwrap()).unwrap();
        for again in [read_text(&text).unwrap(), read_text(&exported).unwrap(), crate::testing::problem(&fragment)] {
            assert_eq!(again, problem);
        }
    });
}

#[test]
fn every_export_is_written_for_every_kind_that_has_a_plan() {
    check_seeded(
        60,
        prop_oneof![mixed_tables(true), mixed_tables(false), mixed_networks(true), mixed_networks(false)],
        |link| {
            let problem = problem(&link);
            let has_plan = solve(&problem, "optimal", false).unwrap().status() == Status::Optimal;
            for (id, format) in Format::IDS {
                let needs_plan =
                    matches!(format, Format::PlanCsv | Format::ShipmentsCsv | Format::Workbook | Format::Svg);
                let written = problem.export(id, "es", problem.default_method(), true);
                assert_eq!(written.is_ok(), has_plan || !needs_plan, "{id}");
            }
        },
    );
}
