//! Networks too large for the oracle, and large enough for short candidate lists, many rounds and deep trees.
//! The checker proves each answer.

use std::collections::BTreeSet;

use oorandom::Rand32;

use super::super::{Verdict, solve, solve_in, solve_small};
use crate::problem::{NetworkBuilder, Objective, PlaceField, Problem, RouteField};
use crate::samples::Network;

/// The checker's verdict on an answer that is the same in every width.
fn proved(problem: &Problem) -> Verdict {
    let claim = solve(problem, &mut |_| ());
    assert!(claim == solve_in::<i128>(problem, &mut |_| ()) && claim == solve_small(problem));
    let verdict = Verdict::of(problem, claim);
    assert_ne!(verdict, Verdict::Refused);
    verdict
}

fn problem_of(network: &Network) -> Problem {
    network.draft().unwrap().problem().unwrap()
}

/// Any place may reach any other, and every kind of figure turns up. Few distinct costs make many ties.
fn tangle(seed: u64) -> Problem {
    let (mut random, mut builder) = (Rand32::new(seed), NetworkBuilder::new());
    let mut draw = |end: usize| random.rand_range(0..end as u32) as usize;
    let (places, spread, has_prices) = (20 + draw(130), [2, 10, 1000][draw(3)], draw(3) > 0);
    let (lowest, unlimited_tenths) = ([0, 0, -1 - spread as i32 / 4][draw(3)], [0, 3, 9][draw(3)]);
    // These powers of ten put some runs just inside 64 bits, and others just outside.
    let (money, goods) = ([0, 0, 12, 14][draw(4)], [0, 0, 13, 14][draw(4)]);
    let text = |value: i32, is_money: bool| format!("{value}e{}", if is_money { money } else { goods });
    for place in 0..places {
        builder.add_place(&place.to_string()).unwrap();
        for field in PlaceField::ALL {
            let (one_in, end) = match field {
                PlaceField::Supply | PlaceField::Demand => (3, 30),
                PlaceField::Throughput => (8, 60),
                _ if has_prices => (2, 3 * spread),
                _ => continue,
            };
            if draw(one_in) == 0 {
                builder.set_place(field, place, &text(draw(end) as i32, field.is_price())).unwrap();
            }
        }
    }
    let pairs: BTreeSet<_> = (0..places * (3 + draw(12))).map(|_| [draw(places), draw(places)]).collect();
    for ends in pairs.into_iter().filter(|[from, to]| from != to) {
        let route = builder.add_route(ends).unwrap();
        let mut set =
            |field, value: i32| builder.set_route(field, route, &text(value, field == RouteField::Cost)).unwrap();
        set(RouteField::Cost, lowest + draw(spread) as i32);
        let least = if draw(40) == 0 { draw(3) as i32 } else { 0 };
        set(RouteField::Minimum, least);
        if draw(10) >= unlimited_tenths {
            set(RouteField::Capacity, least + draw(20) as i32);
        }
    }
    let mut draft = builder.finish().unwrap();
    draft.objective = if draw(6) == 0 { Objective::Max } else { Objective::Min };
    draft.problem().unwrap()
}

#[test]
fn tangled_networks_end_in_each_way_with_a_proof() {
    let mut seen = [0; 3];
    for seed in 0..150 {
        seen[match proved(&tangle(seed)) {
            Verdict::Optimal(_) => 0,
            Verdict::NoPlan(_) => 1,
            _ => 2,
        }] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn the_benchmark_shapes_have_proved_optima_and_a_cut_once_a_demand_is_out_of_reach() {
    for seed in 0..2 {
        for mut network in
            [Network::tight_table(50, seed), Network::nearest(200, seed), Network::depots([4, 20, 400], seed)]
        {
            assert!(proved(&problem_of(&network)).optimum().is_some());
            let last = network.supplies.len() - 1;
            network.routes.iter_mut().filter(|route| route.ends[1] == last).for_each(|route| route.capacity = Some(0));
            assert!(matches!(proved(&problem_of(&network)), Verdict::NoPlan(_)));
        }
    }
}

#[test]
fn a_long_run_reports_its_pivots() {
    let mut reports = Vec::new();
    solve(&problem_of(&Network::nearest(2500, 0)), &mut |pivots| reports.push(pivots));
    assert!(reports.len() >= 2 && reports.is_sorted_by(|earlier, later| earlier < later), "{reports:?}");
}
