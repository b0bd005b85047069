use proptest::prelude::*;

use super::*;
use crate::heuristics::{Open, candidates, run};
use crate::params;
use crate::samples::{Family, Recipe};
use crate::setup::TIE_RULES;
use crate::testing::{awkward_problems, check_seeded, heuristic, mixed_tables, table};

fn tracked() -> impl Iterator<Item = Heuristic> {
    Heuristic::builtins().filter(|rule| tracker_of(rule).is_some())
}

fn assert_same_steps(table: &Table, options: &Options) {
    assert_same_steps_by(tracked(), table, options);
}

fn assert_same_steps_by(rules: impl IntoIterator<Item = Heuristic>, table: &Table, options: &Options) {
    for rule in rules {
        let [fast, rescanned] = [run_fast, run].map(|run| run(table, &rule, options, &mut |_| ()));
        assert_eq!(fast, rescanned, "{} with {options:?}", rule.id());
    }
}

fn every_option() -> impl Iterator<Item = Options> {
    let with = |ties| [false, true].map(|dummy_last| Options { ties, dummy_last, ..Options::default() });
    TIE_RULES.into_iter().flat_map(move |(_, ties)| with(ties))
}

#[test]
fn only_the_line_minima_and_the_look_ahead_have_no_tracker() {
    let ids: Vec<_> = Heuristic::builtins().filter(|rule| tracker_of(rule).is_none()).map(|rule| rule.id()).collect();
    assert_eq!(ids, ["row-min", "column-min", "centred-lookahead"]);
}

#[test]
fn small_awkward_problems_take_the_same_steps_under_every_option() {
    check_seeded(120, awkward_problems(7), |problem| {
        let table = Table::new(problem).unwrap();
        every_option().for_each(|options| assert_same_steps(&table, &options));
    });
}

#[test]
fn problems_of_many_squares_take_the_same_steps() {
    check_seeded(30, (awkward_problems(30), 0..8usize), |(problem, option)| {
        assert_same_steps(&Table::new(problem).unwrap(), &every_option().nth(option).unwrap());
    });
}

#[test]
fn long_problems_of_each_family_take_the_same_steps() {
    for (seed, (family, options)) in (0..).zip(Family::ALL.into_iter().cycle().zip(every_option())) {
        let (rows, columns) = if seed % 3 == 0 { (70, 19) } else { (19, 70) };
        let recipe = Recipe { rows, columns, family, balanced: seed % 4 == 0, seed };
        assert_same_steps(&Table::new(recipe.draft().unwrap().problem().unwrap()).unwrap(), &options);
    }
}

/// One or two long lines with ties, zeros, fractions, M and often a dummy. Their amounts fall far, and past those of
/// the lines that cross them, so that the cells keep changing places.
fn long_lines(seed: u64) -> Table {
    let mut random = oorandom::Rand32::new(seed);
    let mut below = |count: usize| random.rand_range(0..count as u32) as usize;
    let few = 1 + below(2);
    let counts = [few, LONG * (few + 1) + 12];
    let [rows, columns] = if below(2) == 0 { counts } else { [counts[1], counts[0]] };
    let spread = [3, 30][below(2)];
    let mut cost = |_| match below(20) {
        0 => "M".to_owned(),
        1 => format!("{}/3", below(spread)),
        2 => format!("-{}", below(spread)),
        _ => below(spread).to_string(),
    };
    let costs: Vec<String> = (0..rows).map(|_| params::join((0..columns).map(&mut cost))).collect();
    let [supply, demand] = [rows, columns].map(|count| {
        let mut amount = |_| format!("{}/2", if count == few || below(30) == 0 { below(900) } else { below(13) });
        params::join((0..count).map(&mut amount))
    });
    table(&format!("costs={}&supply={supply}&demand={demand}", costs.join(";")))
}

#[test]
fn long_lines_take_the_same_steps() {
    check_seeded(60, (any::<u64>(), 0..8usize), |(seed, option)| {
        let rules = ["hcbed", "iet", "isp", "least-cost", "russell"].map(heuristic);
        assert_same_steps_by(rules, &long_lines(seed), &every_option().nth(option).unwrap());
    });
}

#[test]
fn priced_dummies_take_the_same_steps() {
    check_seeded(80, (mixed_tables(false), 0..8usize), |(link, option)| {
        assert_same_steps(&table(&link), &every_option().nth(option).unwrap());
    });
}

#[test]
fn numbers_of_any_size_take_the_same_steps() {
    let wide = |count| {
        prop::collection::vec((1..4, -4..4i32).prop_map(|(digit, power)| format!("{digit}e{}", 9 * power)), count)
    };
    check_seeded(6, (wide(16), wide(4), wide(4)), |(costs, supply, demand)| {
        let costs = costs.chunks(4).map(|row| row.join(",")).collect::<Vec<_>>().join(";");
        let table = table(&format!("costs={costs}&supply={}&demand={}", supply.join(","), demand.join(",")));
        assert_same_steps(&table, &Options::default());
    });
}

#[test]
fn scores_that_floats_cannot_tell_apart_are_ranked_exactly() {
    let near = |count| prop::collection::vec((0..3u64).prop_map(|last| format!("1{last:020}")), count);
    // The centred rules take far longer on such numbers, so they get smaller tables.
    for (side, are_centred) in [(9, false), (4, true)] {
        check_seeded(side as u32, (near(side * side), near(side), near(side)), |(costs, supply, demand)| {
            let costs = costs.chunks(side).map(|row| row.join(",")).collect::<Vec<_>>().join(";");
            let table = table(&format!("costs={costs}&supply={}&demand={}", supply.join(","), demand.join(",")));
            let rules = tracked().filter(|rule| rule.id().starts_with("centred") == are_centred);
            assert_same_steps_by(rules, &table, &Options::default());
        });
    }
}

#[test]
fn the_users_picks_are_followed() {
    check_seeded(60, awkward_problems(10), |problem| {
        let table = Table::new(problem).unwrap();
        let open = Open::new(&table, false);
        for rule in tracked().filter(|_| !open.is_finished()) {
            let last = candidates(&rule, &open, TieRule::Standard).unwrap().pop().unwrap().cell;
            let options = Options { choices: [(0, last), (2, Cell::new(1, 1))].into(), ..Options::default() };
            let steps = run_fast(&table, &rule, &options, &mut |_| ()).unwrap();
            assert_eq!(steps[0].cell, last);
            assert_eq!(Ok(steps), run(&table, &rule, &options, &mut |_| ()));
        }
    });
}
