use std::collections::BTreeSet;
use std::sync::Arc;

use proptest::prelude::*;
use serde_json::Value;

use super::*;
use crate::formats::json;
use crate::problem::Table;
use crate::simplex::Verdict;
use crate::solve::{any_optimum, hungarian};
use crate::testing::{check_seeded, reference_text, table, tied_assignments};

fn square(link: &str) -> Square {
    Square::new(Arc::new(table(link)))
}

fn steps(square: &Square, style: Style) -> Vec<Step> {
    run(square, style, &BTreeMap::new()).0
}

/// Every way to give each row a column of its own, by brute force.
fn permutations(size: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |shorter, new| {
        let insertions =
            |old: &Vec<usize>| (0..=new).map(|at| [&old[..at], &[new], &old[at..]].concat()).collect::<Vec<_>>();
        shorter.iter().flat_map(insertions).collect()
    })
}

fn styles() -> impl Strategy<Value = Style> {
    (any::<bool>(), any::<bool>()).prop_map(|(columns_first, lines_first)| Style { columns_first, lines_first })
}

#[test]
fn every_style_and_every_pick_agrees_with_the_exact_engine() {
    let picks =
        prop::collection::btree_map(0..14usize, (0..6usize, 0..6usize).prop_map(|(i, j)| Cell::new(i, j)), 0..12);
    check_seeded(1500, (tied_assignments(6), styles(), picks), |(link, style, picks)| {
        let square = square(&link);
        let (_, last) = run(&square, style, &picks);
        match (hungarian::verdict(&last.square, &last.boxes), any_optimum(&square.table)) {
            (Verdict::Optimal(ours), Verdict::Optimal(exact)) => assert_eq!(ours.total(), exact.total()),
            (Verdict::NoPlan(_), Verdict::NoPlan(_)) => {}
            verdicts => panic!("{verdicts:?}"),
        }
    });
}

#[test]
fn each_cover_has_as_many_lines_as_the_largest_set_of_independent_zeros() {
    check_seeded(500, (tied_assignments(5), styles()), |(link, style)| {
        let square = square(&link);
        let steps = steps(&square, style);
        for (place, step) in steps.iter().enumerate() {
            let state = State::after(&square, &steps[..=place]);
            let is_zero = |cell: Cell| state.square.entry(cell) == Some(Int::ZERO);
            assert!(state.boxes.cells().all(is_zero));
            let Step::Cover(cover) = step else { continue };
            let count = |columns: Vec<usize>| (0..).zip(columns).filter(|&(i, j)| is_zero(Cell::new(i, j))).count();
            assert_eq!(Some(cover.0.len()), permutations(square.size()).into_iter().map(count).max());
            assert!(square.cells().all(|cell| !is_zero(cell) || cover.depth(cell) > 0));
            assert!(square.cells().all(|cell| state.square.entry(cell).is_none_or(|entry| entry >= 0)));
        }
    });
}

#[test]
fn the_other_optima_are_all_those_that_differ_in_a_real_pair() {
    check_seeded(400, tied_assignments(5), |link| {
        let square = square(&link);
        let (_, last) = run(&square, Style::default(), &BTreeMap::new());
        let cells = |columns: Vec<usize>| (0..).zip(columns).map(|(i, j)| Cell::new(i, j)).collect::<Vec<_>>();
        let total = |cells: &[Cell]| cells.iter().map(|&cell| square.entry(cell)).sum::<Option<Int>>();
        let all: Vec<Vec<Cell>> = permutations(square.size()).into_iter().map(cells).collect();
        let Some(best) = all.iter().filter_map(|cells| total(cells)).min() else { return };
        let real =
            |cells: &[Cell]| cells.iter().copied().filter(|&cell| !square.table.is_dummy(cell)).collect::<Vec<_>>();
        let expected: BTreeSet<Vec<Cell>> =
            all.iter().filter(|cells| total(cells) == Some(best)).map(|c| real(c)).collect();
        let others = other_optima(&last.square, &last.boxes, 200);
        assert_eq!(others.len() + 1, expected.len());
        assert_eq!(
            others.into_iter().chain([real(&last.boxes.cells().collect::<Vec<_>>())]).collect::<BTreeSet<_>>(),
            expected
        );
        assert_eq!(other_optima(&last.square, &last.boxes, 2).len(), (expected.len() - 1).min(2));
    });
}

#[test]
fn a_path_finishes_what_the_textbook_rule_misses() {
    let steps = steps(&square("kind=assignment&costs=2,2,2,2;1,4,2,1;4,7,9,4;8,1,1,2"), Style::default());
    assert!(matches!(steps.last(), Some(Step::Augment(_))), "{steps:?}");
    assert!(!steps.iter().any(|step| matches!(step, Step::Adjust(..))));
}

#[test]
#[ignore = "needs the reference problems"]
fn the_reference_cases_give_their_optima_and_their_intermediate_figures() {
    let cases: Vec<Value> = serde_json::from_str(&reference_text("family.json")).unwrap();
    let mut traced = 0;
    for case in cases.iter().filter(|case| case["kind"] == "assignment") {
        let problem = json::read(&case.to_string()).unwrap()[0].draft.problem().unwrap();
        for method in ["hungarian", "optimal", "vogel"] {
            let solution = crate::solve(&problem, method, true).unwrap();
            assert_eq!(solution.cost(), Some(&*case["expected"]["optimal"].to_string()), "{}", case["name"]);
        }
        let (rows, columns, adjustment) = match case["name"].as_str().unwrap() {
            "Klyne 4x4" => ([1, 7, 4, 5], [0, 0, 3, 0], 1),
            "hungarianalgorithm.com 4x4" => ([69, 37, 5, 8], [0, 0, 0, 15], 6),
            _ => continue,
        };
        let steps = steps(&Square::new(Arc::new(Table::new(problem).unwrap())), Style::default());
        let reduce = |side, minima: [i32; 4]| Step::Reduce(side, minima.map(|least| Some(least.into())).to_vec());
        assert_eq!(steps[..2], [reduce(Side::Source, rows), reduce(Side::Destination, columns)]);
        let adjustments =
            steps.iter().filter_map(|step| if let Step::Adjust(_, least) = step { Some(*least) } else { None });
        assert_eq!(adjustments.collect::<Vec<_>>(), [Int::new(adjustment)]);
        traced += 1;
    }
    assert_eq!(traced, 2);
}
