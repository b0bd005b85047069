//! The shortcuts, which [`solve`] keeps for large tables, on tables small enough for the oracle.

use std::cell::Cell;

use oorandom::Rand32;
use proptest::prelude::*;

use super::f32x4::Fastest;
use super::*;
use crate::problem::{Draft, Literal, Objective, Scaled};
use crate::simplex::Verdict;
use crate::testing::{assert_agrees_with_oracle, awkward_problems, check_seeded, table, tied_assignments};

/// Each family of costs has its own trap: ties, signs, distances, the edge of a word, or rounding to a float.
fn drawn(seed: u64, [rows, columns]: [usize; 2], equal_amounts: bool) -> Table {
    let mut random = Rand32::new(seed);
    let mut below = |end: u32| i128::from(random.rand_range(0..end));
    let (family, forbidden) = (below(8), [0, 0, 3, 8][below(4) as usize]);
    let places: Vec<i128> = (0..rows + columns).map(|_| below(1000)).collect();
    let mut costs = Scaled::default();
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        let distance = (places[row] - places[rows + column]).abs();
        let cost = match family {
            0 => below(3),
            1 => below(2000) - 1000,
            2 => distance,
            3 => distance * distance + below(50),
            4 => (i128::from(i32::MAX) - 1 - below(300)) * (2 * below(2) - 1),
            5 => 10_i128.pow(11) + 1000 * distance + below(1000),
            6 => below(1 << 26),
            _ => below(1000) * 10_i128.pow(below(28) as u32),
        };
        let literal =
            if below(10) < forbidden { Literal::Forbidden } else { Literal::parse(&cost.to_string()).unwrap() };
        costs.push(&literal).unwrap();
    }
    let (most, equal) = ([2, 100][below(2) as usize], 1 + below(3));
    let mut amounts = [(rows, columns), (columns, rows)].map(|(count, others)| -> Vec<i128> {
        (0..count).map(|_| if equal_amounts { equal } else { below(most) * others as i128 }).collect()
    });
    if !equal_amounts && below(2) == 0 {
        let [supply, demand] = amounts.each_ref().map(|side| side.iter().sum::<i128>());
        amounts[usize::from(supply > demand)][0] += (supply - demand).abs();
    }
    let [supply, demand] = amounts.map(|side| side.iter().map(i128::to_string).collect());
    let mut draft = Draft::from_matrix(costs, supply, demand);
    draft.objective = if below(3) == 0 { Objective::Max } else { Objective::Min };
    Table::new(draft.problem().unwrap()).unwrap()
}

fn sampled(table: &Table, sizes: &[usize]) -> Verdict {
    Verdict::of(table, by_simplex::<Fastest>(Bipartite::new(table), sizes, &mut |_| ()))
}

fn matched(table: &Table) -> Option<Verdict> {
    matching::solve::<Fastest>(table).map(|claim| Verdict::of(table, claim))
}

/// For costs past the oracle's floats. The checker has proved both verdicts.
fn assert_agrees_with_plain_simplex(table: &Table, verdict: &Verdict) {
    assert_ne!(verdict, &Verdict::Refused);
    assert_eq!(verdict.total(), sampled(table, &[]).total());
}

#[test]
fn a_start_from_samples_agrees_with_the_oracle() {
    check_seeded(300, awkward_problems(9), |problem| {
        let table = Table::new(problem).unwrap();
        assert_agrees_with_oracle(&table, &sampled(&table, &[1, 3, 12]));
    });
}

#[test]
fn a_start_from_samples_is_exact_on_long_tables_either_way_round() {
    check_seeded(40, (any::<u64>(), 1..10usize, 200..300usize, any::<bool>()), |(seed, short, long, is_wide)| {
        let table = drawn(seed, if is_wide { [short, long] } else { [long, short] }, false);
        let sizes = sampling::sizes(&Bipartite::new(&table));
        assert!(!sizes.is_empty());
        assert_agrees_with_plain_simplex(&table, &sampled(&table, &sizes));
    });
}

#[test]
fn matching_agrees_with_the_oracle_and_gives_up_only_where_there_is_no_plan() {
    check_seeded(400, tied_assignments(14), |link| {
        let table = table(&link);
        let verdict = matched(&table).unwrap_or_else(|| {
            let verdict = sampled(&table, &[]);
            assert!(matches!(verdict, Verdict::NoPlan(_)));
            verdict
        });
        assert_agrees_with_oracle(&table, &verdict);
    });
}

#[test]
fn matching_is_exact_where_its_lists_leave_routes_out() {
    let finished = Cell::new(0);
    check_seeded(150, (any::<u64>(), 20..60usize, -6..6isize), |(seed, side, extra)| {
        let table = drawn(seed, [side, side.saturating_add_signed(extra / 2)], true);
        if let Some(verdict) = matched(&table) {
            assert_agrees_with_plain_simplex(&table, &verdict);
            finished.set(finished.get() + 1);
        }
    });
    assert!(finished.get() > 75, "{}", finished.get());
}

#[test]
fn matching_leaves_unequal_amounts_to_the_simplex() {
    for amounts in ["supply=1,2&demand=1,2", "supply=1,1&demand=2,2", "supply=2,2&demand=1,1", "supply=0,0&demand=0,0"]
    {
        assert_eq!(matched(&table(&format!("costs=1,2;3,5&{amounts}"))), None, "{amounts}");
    }
}

#[test]
fn large_tables_reach_the_same_optimum_by_whichever_shortcut() {
    check_seeded(6, (any::<u64>(), any::<bool>()), |(seed, equal_amounts)| {
        let table = drawn(seed, if equal_amounts { [205, 200] } else { [30, 1400] }, equal_amounts);
        assert!(table.size() > SHORTCUT_CELLS);
        assert_agrees_with_plain_simplex(&table, &Verdict::of(&table, solve(&table, &mut |_| ())));
    });
}
