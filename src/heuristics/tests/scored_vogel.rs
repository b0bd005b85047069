//! `centred-vogel` and `priced-vogel`.

use std::cmp::Reverse;

use super::*;

const BOTH: [&str; 2] = ["centred-vogel", "priced-vogel"];

#[test]
fn centred_vogel_takes_its_penalties_on_exact_scores() {
    assert_eq!(cells(&table(BTP_1), "centred-vogel", &Options::default()), [(1, 0), (1, 2), (2, 2), (0, 1), (2, 1)]);
    assert_eq!(
        explanation(BTP_1, "centred-vogel", 0),
        [
            "(−128/33) − (−71/11) = 85/33 ≈ 2.58",
            "(−25/11) − (−71/11) = 46/11 ≈ 4.18",
            "(3 × 40 + 8 × 65 + 4 × 60) / 165 = 16/3 ≈ 5.33",
            "(4 × 50 + 3 × 70 + 6 × 45) / 165 = 136/33 ≈ 4.12",
            "3 − (16/3) − (136/33) ≈ −6.45",
        ]
    );
}

#[test]
fn priced_vogel_refines_the_scores_by_three_rounds_of_scaling() {
    let (table, rule) = (table(BTP_1), heuristic("priced-vogel"));
    assert_eq!(cells(&table, "priced-vogel", &Options::default()), [(1, 0), (0, 1), (2, 1), (1, 2), (2, 2)]);
    let open = Open::new(&table, false);
    let expected = [3.658275, -0.620565, 0.602993, -0.554280, 2.166880, 0.390439, 3.494142, 0.215302, -0.561140];
    for (cell, expected) in table.cells().zip(expected) {
        assert!((rule.scoring(&open).score(cell).unwrap().value.to_f64() - expected).abs() < 1e-6, "{cell:?}");
    }
}

#[test]
fn a_forbidden_cell_has_no_score_and_enters_no_penalty() {
    let (table, rule) = (table("costs=1,M,4;6,2,8&supply=3,1&demand=2,1,1"), heuristic("centred-vogel"));
    let open = Open::new(&table, false);
    let penalty = |line| rule.scoring(&open).margin(line).unwrap().value.value.to_string();
    assert_eq!(open.lines().map(penalty).collect::<Vec<_>>(), ["0.25", "3", "1.5", "0", "0.5"]);
    assert_eq!(rule.scoring(&open).score(Cell::new(0, 1)), None);
}

#[test]
fn a_forbidden_cell_is_taken_only_when_no_allowed_one_is_open() {
    check_seeded(150, awkward_problems(5), |problem| {
        let table = Table::new(problem).unwrap();
        for steps in BOTH.map(|id| steps(&table, &heuristic(id))) {
            for done in (0..steps.len()).filter(|&done| !table.allows(steps[done].cell)) {
                assert_eq!(Open::after(&table, false, &steps[..done]).allowed_cells().count(), 0);
            }
        }
    });
}

#[test]
fn centred_vogels_ties_are_those_of_vogels_rule_on_its_exact_scores() {
    check_seeded(150, awkward_problems(5), |problem| {
        let (table, rule) = (Table::new(problem).unwrap(), heuristic("centred-vogel"));
        let steps = steps(&table, &rule);
        for open in (0..steps.len()).map(|done| Open::after(&table, false, &steps[..done])) {
            let scoring = rule.scoring(&open);
            let allowed = |line| open.cells_of(line).filter(|&cell| table.allows(cell));
            let penalty = |line| {
                let mut scores: Vec<Number> = allowed(line).map(|cell| scoring.score(cell).unwrap().value).collect();
                scores.sort();
                scores.first().map(|lowest| scores.get(1).unwrap_or(lowest) - lowest)
            };
            open.lines().for_each(|line| assert_eq!(scoring.margin(line).map(|m| m.value.value), penalty(line)));
            let mut expected = Vec::new();
            for line in lowest::all_lowest(open.lines(), |line| Reverse(penalty(line))) {
                let cells = lowest::all_lowest(allowed(line), |cell| scoring.score(cell));
                expected.extend(cells.into_iter().map(|cell| Pick { line: Some(line), cell }));
            }
            vogel::drop_repeats(&mut expected);
            if let Some(first) = (0..expected.len()).min_by_key(|&place| scoring.score(expected[place].cell)) {
                expected[..=first].rotate_right(1);
                assert_eq!(scoring.best().unwrap(), expected);
            }
        }
    });
}

#[test]
fn scores_that_are_equal_on_paper_tie_in_floats_too() {
    // Each cost is a row's part plus a column's, so all scores are equal and e is 0.
    let additive = table("costs=0.1,0.3,0.7;1.2,1.4,1.8;5.3,5.5,5.9&supply=3,7,11&demand=13,1,7");
    // Turning the rows and the columns by one gives the same table.
    let cyclic = table("costs=1,5,9;9,1,5;5,9,1&supply=7,7,7&demand=7,7,7");
    for rule in BOTH.map(heuristic) {
        let ties = |table| candidates(&rule, &Open::new(table, false), TieRule::Standard).unwrap();
        assert_eq!(ties(&additive).len(), 9);
        assert_eq!(ties(&cyclic).iter().map(|pick| pick.cell).collect::<Vec<_>>(), [0, 1, 2].map(|i| Cell::new(i, i)));
    }
}

#[test]
fn priced_vogel_keeps_every_score_in_range_on_extreme_numbers() {
    let rule = heuristic("priced-vogel");
    for problem in [
        "costs=1,2,1e9;3,1,1e9;1e9,1e9,-1e9&supply=1e12,1e12,1&demand=1e12,1e12,1",
        "costs=1,1e30;1e30,1e-30&supply=1e30,1e-30&demand=1e-30,1e30",
        "costs=0,0;0,0&supply=1,2&demand=2,1",
        "costs=M,M,M;M,1,7;M,4,2&supply=1,2,3&demand=3,2,1",
    ] {
        let table = table(problem);
        let steps = steps(&table, &rule);
        for open in (0..steps.len()).map(|done| Open::after(&table, false, &steps[..done])) {
            let (prices, _) = sinkhorn::prices(&open);
            assert!(
                open.allowed_cells().all(|cell| prices.score(&table, cell).abs() < 1e15 * prices.slack),
                "{problem}"
            );
        }
    }
}
