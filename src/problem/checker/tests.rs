use super::optimality::OptimalityFault;
use super::*;
use crate::problem::{Int, RouteFlow, Side};
use crate::testing::{BTP_1, DEPOT, problem};

fn plan(flows: &[(usize, i64)]) -> Vec<RouteFlow> {
    flows.iter().map(|&(route, amount)| RouteFlow { route, amount: amount.into() }).collect()
}

fn duals<const PLACES: usize>(prices: [i128; PLACES], tolls: [i128; PLACES]) -> DualSolution {
    DualSolution { prices: prices.map(Int::new).to_vec(), tolls: tolls.map(Int::new).to_vec() }
}

#[test]
fn wrong_plans_and_wrong_prices_are_rejected_in_a_table() {
    let (problem, proof) = (problem(BTP_1), duals([5, 0, 2, 3, 7, 4], [0; 6]));
    let best = plan(&[(1, 50), (3, 40), (5, 30), (7, 15), (8, 30)]);
    assert_eq!(check_optimality(&problem, &best, &proof), Ok(475.into()));

    assert_eq!(check_optimality(&problem, &best[1..], &proof), Err(OptimalityFault::PlanNotFeasible));
    let negative = check_flows(&problem, &plan(&[(0, -10), (2, 60), (3, 50), (4, 20), (7, 45)]));
    assert!(negative.places.iter().all(|place| place.is_balanced) && !negative.is_feasible());
    let dearer = plan(&[(2, 50), (3, 40), (4, 30), (7, 35), (8, 10)]);
    assert_eq!(check_optimality(&problem, &dearer, &proof), Err(OptimalityFault::TotalsDiffer));
    assert_eq!(check_optimality(&problem, &best, &duals([4, 0, 2, 3, 7, 4], [0; 6])), Err(OptimalityFault::Route(1)));
    assert_eq!(check_optimality(&problem, &best, &duals([0], [0])), Err(OptimalityFault::WrongSize));
}

#[test]
fn spare_supply_cannot_be_given_a_worth_that_hides_a_dear_plan() {
    let (problem, dear) = (problem("costs=1;5&supply=1,1&demand=1"), plan(&[(1, 1)]));
    assert_eq!(check_optimality(&problem, &dear, &duals([0, -4, 1], [0; 3])), Err(OptimalityFault::TotalsDiffer));
}

#[test]
fn a_broken_bound_is_rejected() {
    let (depot, best) = (problem(DEPOT), plan(&[(0, 30), (1, 30), (2, 15)]));
    assert_eq!(check_optimality(&depot, &best, &duals([0, 2, 9], [0; 3])), Ok(285.into()));
    assert_eq!(check_flows(&depot, &plan(&[(0, 31), (1, 31), (2, 14)])).out_of_bounds, [1]);
    assert_eq!(check_flows(&depot, &plan(&[(0, 40), (1, 20), (1, 20), (2, 5)])).out_of_bounds, [2, 1, 2]);
    let wide = problem(&DEPOT.replace("3,30", "3").replace(",,,40", ""));
    assert_eq!(check_flows(&wide, &plan(&[(0, 45), (1, 45)])).out_of_bounds, [2]);
    let narrow = check_flows(&problem(&DEPOT.replace(",,,40", ",,,29")), &best);
    assert!(!narrow.places[1].is_within_throughput && !narrow.is_feasible());
    // The depot has no supply of its own, so nothing may be left there.
    assert!(!check_flows(&depot, &plan(&[(0, 35), (1, 30), (2, 15)])).places[1].is_balanced);
}

#[test]
fn a_wrong_dual_is_rejected() {
    let (depot, best) = (problem(DEPOT), plan(&[(0, 30), (1, 30), (2, 15)]));
    for (proof, fault) in [
        (duals([0, 2, 10], [0; 3]), OptimalityFault::Route(2)),
        (duals([0, 2, 8], [0; 3]), OptimalityFault::TotalsDiffer),
        (duals([0, 3, 9], [0, 1, 0]), OptimalityFault::TotalsDiffer),
        (duals([0, 1, 9], [0, -1, 0]), OptimalityFault::Toll(1)),
        (duals([0, 2, 10], [0, 0, 1]), OptimalityFault::Toll(2)),
    ] {
        assert_eq!(check_optimality(&depot, &best, &proof), Err(fault));
    }
}

#[test]
fn a_total_has_its_parts_and_a_profit_loses_them() {
    let link = "costs=10,20&supply=9&demand=4,3&source_costs=2&surplus_costs=1&shortage_costs=5,7";
    let check = check_flows(&problem(link), &plan(&[(0, 4), (1, 1)]));
    let parts = Parts { routes: 60.into(), at_source: 10.into(), leftovers: [4.into(), 14.into()] };
    assert_eq!((check.parts, check.total), (parts, 88.into()));
    assert_eq!(check_flows(&problem(&format!("{link}&objective=max")), &plan(&[(0, 4), (1, 1)])).total, 32.into());
}

#[test]
fn a_false_cut_is_rejected() {
    let cut = |side, places: &[usize], gates: &[usize]| InfeasibleCut {
        side,
        places: places.to_vec(),
        gates: gates.to_vec(),
    };
    let (ilo, tight) = (cut(Side::Destination, &[2], &[]), DEPOT.replace("9,,5", "9,10,5"));
    let balance = check_cut(&problem(&tight), &ilo).unwrap();
    assert_eq!((balance.reachable(&problem(&tight)), balance.full.items), (40.into(), vec![1, 2]));
    for enough in [DEPOT.to_owned(), DEPOT.replace("9,,5", "9,15,5"), tight.replace("Ilo,,45", "Ilo,,45,,,,7")] {
        assert_eq!(check_cut(&problem(&enough), &ilo), None, "{enough}");
    }
    let (gated, behind_depot) = (tight.replace("3,30", "3"), cut(Side::Destination, &[1, 2], &[1]));
    assert!(check_cut(&problem(&gated.replace(",,,40", ",,,34")), &behind_depot).is_some());
    assert_eq!(check_cut(&problem(&gated), &behind_depot), None);
    assert_eq!(check_cut(&problem(&gated.replace(",,,40", "")), &behind_depot), None);
    assert_eq!(check_cut(&problem(&tight), &cut(Side::Source, &[0, 1], &[])), None);

    let blocked = cut(Side::Source, &[0, 2], &[]);
    assert!(check_cut(&problem("costs=1,M;1,1&supply=6,4&demand=5,5"), &blocked).is_some());
    assert_eq!(check_cut(&problem("costs=1,1;1,1&supply=6,4&demand=5,5"), &blocked), None);
}

#[test]
fn a_false_cycle_is_rejected() {
    let (link, direct) = ("places=A,1;B,,1&routes=A,B,1;B,A,-3", plan(&[(0, 1)]));
    assert_eq!(check_cycle(&problem(link), &direct, &[0, 1]), Some(2.into()));
    assert_eq!(check_cycle(&problem(link), &direct, &[1]), None);
    assert_eq!(check_cycle(&problem(link), &[], &[0, 1]), None);
    for bounded in [link.replace("-3", "-1"), link.replace("-3", "-3,9"), link.replace("B,,1", "B,,1,9")] {
        assert_eq!(check_cycle(&problem(&bounded), &direct, &[0, 1]), None, "{bounded}");
    }
}
