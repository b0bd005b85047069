mod medium;

use std::cell::RefCell;

use proptest::prelude::*;

use super::sensitivity::Sensitivity;
use super::*;
use crate::problem::checker::check_flows;
use crate::problem::{Draft, Number, PlaceField, RouteField, Side, Spot};
use crate::testing::{Answer, DEPOT, check_seeded, independent_optimum, mixed_networks, mixed_tables, problem};

fn verdict(problem: &Problem) -> Verdict {
    Verdict::of(problem, solve(problem, &mut |_| ()))
}

fn everything() -> impl Strategy<Value = String> {
    prop_oneof![mixed_tables(true), mixed_tables(false), mixed_networks(true), mixed_networks(true)]
}

#[test]
fn every_kind_of_problem_agrees_with_the_oracle() {
    let seen = RefCell::new([0; 3]);
    check_seeded(3000, everything(), |link| {
        let problem = problem(&link);
        let kind = match (verdict(&problem), Answer::of(&problem)) {
            (Verdict::Optimal(optimum), Answer::Optimum(total)) if (optimum.total().to_f64() - total).abs() < 1e-6 => 0,
            (Verdict::NoPlan(_), Answer::NoPlan) => 1,
            (Verdict::Unbounded { .. }, Answer::Unbounded) => 2,
            (found, expected) => panic!("{found:?}, but the oracle has {expected:?}"),
        };
        seen.borrow_mut()[kind] += 1;
        assert_eq!(solve_small(&problem), solve(&problem, &mut |_| ()));
    });
    assert!(seen.borrow().iter().all(|&count| count > 40), "{seen:?}");
}

#[test]
fn figures_at_the_edge_of_the_range_stay_exact() {
    for (cost, amount, total) in [("1e17", "3", "6e17"), ("1e30", "1e-30", "2"), ("1e-40", "1e30", "2e-10")] {
        let link = format!("places=A,{amount};B;C,,{amount}&routes=A,B,{cost};B,C,{cost},1e30;C,A,1e30");
        let total = crate::problem::Literal::parse_amount(total).unwrap();
        assert_eq!(verdict(&problem(&link)).optimum().unwrap().total(), &total);
    }
}

fn changed(problem: &Problem, spot: Spot, value: &Number) -> Problem {
    let mut draft = Draft::from(problem);
    // A blank price depends on the totals, so each is written out before an amount changes.
    for (field, place) in PlaceField::PRICES.into_iter().flat_map(|f| (0..problem.place_count()).map(move |p| (f, p))) {
        draft.set_text(Spot::Place(field, place), problem.at(field, place).map_or("M".to_owned(), |n| n.to_string()));
    }
    draft.set_text(spot, value.to_string());
    draft.problem().unwrap()
}

#[test]
fn a_plan_stays_optimal_just_as_far_as_each_cost_range_says() {
    let step = Number::ratio(1.into(), 100.into());
    check_seeded(300, mixed_networks(true), |link| {
        let problem = problem(&link);
        let Verdict::Optimal(optimum) = verdict(&problem) else { return };
        let sensitivity = Sensitivity::new(&problem, &optimum);
        for route in 0..problem.route_count() {
            let stays = |cost: &Number| {
                let changed = changed(&problem, Spot::Route(RouteField::Cost, route), cost);
                let total = check_flows(&changed, optimum.plan()).total.to_f64();
                independent_optimum(&changed).is_some_and(|best| (best - total).abs() < 1e-7)
            };
            for (end, outward) in sensitivity.cost_range(route).into_iter().zip([-&step, step.clone()]) {
                match end {
                    Some(end) => assert!(stays(&end) && !stays(&(&end + &outward))),
                    None => assert!(stays(&(&outward * &100_000.into()))),
                }
            }
        }
    });
}

#[test]
fn each_worth_and_shadow_price_is_the_change_that_solving_again_finds() {
    let step = Number::ratio(1.into(), 60.into());
    check_seeded(400, mixed_networks(true), |link| {
        let problem = problem(&link);
        let Verdict::Optimal(optimum) = verdict(&problem) else { return };
        let sensitivity = Sensitivity::new(&problem, &optimum);
        let rate = |spot: Spot, figure: Number| {
            let after = verdict(&changed(&problem, spot, &(&figure + &step)));
            after.optimum().map(|after| &(after.total() - optimum.total()) / &step)
        };
        for route in
            (0..problem.route_count()).filter(|&r| problem.on(RouteField::Capacity, r) == Some(optimum.amount(r)))
        {
            let found = rate(Spot::Route(RouteField::Capacity, route), optimum.amount(route));
            assert_eq!(Some(sensitivity.capacity_worth(route)), found.map(|rate| rate.abs()));
        }
        for place in 0..problem.place_count() {
            if let Some(most) = problem.at(PlaceField::Throughput, place) {
                let found = rate(Spot::Place(PlaceField::Throughput, place), most);
                assert_eq!(Some(sensitivity.throughput_worth(place)), found.map(|rate| rate.abs()));
            }
            for side in Side::BOTH.into_iter().filter(|&side| problem.scaled_amount(side, place) > 0) {
                let field = PlaceField::amount(side);
                let found = rate(Spot::Place(field, place), problem.at(field, place).unwrap());
                assert_eq!(sensitivity.shadow_price(side, place), found);
            }
        }
    });
}

#[test]
fn the_depot_example_has_its_total_and_the_worth_of_its_full_route() {
    let problem = problem(DEPOT);
    let Verdict::Optimal(optimum) = verdict(&problem) else { panic!() };
    assert_eq!(optimum.total(), &285.into());
    assert_eq!(Sensitivity::new(&problem, &optimum).capacity_worth(1), 4.into());
}
