use num_rational::BigRational;
use proptest::prelude::*;

use super::checker::{OptimalityFault, check_cut, check_optimality, check_plan};
use super::*;
use crate::simplex::Verdict;
use crate::solve::textbook_optimum;
use crate::testing::{BTP_1, check_seeded, table, work};

fn number(text: &str) -> Number {
    Literal::parse(text).unwrap().number().unwrap()
}

#[test]
fn typed_numbers_are_read_exactly() {
    for (typed, value) in [
        ("2.5", "2.5"),
        (" 2,5 ", "2.5"),
        ("0,125", "0.125"),
        ("1/3", "1/3"),
        ("1.5 / 6", "0.25"),
        ("−4", "-4"),
        ("+.50", "0.5"),
        ("7.", "7"),
        ("1E3", "1000"),
        ("-0", "0"),
        ("0e999999999999", "0"),
        ("0.30000000000000004", "0.30000000000000004"),
        ("5.551115123125783e-17", "0.00000000000000005551115123125783"),
        ("123456789012345678901234567890", "123456789012345678901234567890"),
    ] {
        assert_eq!(number(typed).to_string(), value, "{typed}");
    }
}

#[test]
fn each_kind_of_bad_number_is_told_apart() {
    use NumberFault::*;
    let expected = [
        (" ", Empty),
        ("abc", NotANumber),
        ("1.2.3", NotANumber),
        (".", NotANumber),
        ("--1", NotANumber),
        ("1e", NotANumber),
        ("NaN", NotANumber),
        ("1,500", AmbiguousComma),
        ("1/0", ZeroDenominator),
        ("1e31", TooLarge),
        ("1e999999999999", TooLarge),
        ("1e-41", TooFine),
    ];
    for (typed, fault) in expected {
        assert_eq!(Literal::parse(typed), Err(fault), "{typed}");
    }
    assert_eq!(Literal::parse_amount("-1"), Err(Negative));
    assert_eq!(Literal::parse_amount("M"), Err(NotANumber));
}

#[test]
fn arithmetic_agrees_with_big_fractions_at_the_edge_of_a_word() {
    let word = || prop_oneof![any::<i64>(), -9..9i64, Just(i64::MIN), Just(i64::MAX)];
    check_seeded(2000, [word(), word(), word(), word()], |[a, b, c, d]| {
        let fraction = |n: i64, d: i64| BigRational::new(n.into(), if d == 0 { 1 } else { d }.into());
        let (x, y) = (fraction(a, b), fraction(c, d));
        let (p, q) = (Number::from(x.clone()), Number::from(y.clone()));
        assert_eq!([&p + &q, &p - &q, &p * &q], [&x + &y, &x - &y, &x * &y].map(Number::from));
        assert_eq!(p.cmp(&q), x.cmp(&y));
        assert_eq!(p.rounded(0), x.round().into());
        if c != 0 {
            assert_eq!(p / q, (x / y).into());
        }
    });
}

#[test]
fn a_list_keeps_its_values_as_its_scale_and_width_grow() {
    let texts = ["7", "2147483647", "M", "0.5", "1/3", "1e18", "1.1102230246251565e-16", "-1e30"];
    let mut list = Scaled::default();
    texts.iter().for_each(|text| list.push(&Literal::parse(text).unwrap()).unwrap());
    for (index, text) in texts.iter().enumerate() {
        assert_eq!(list.number(index), Literal::parse(text).unwrap().number());
    }
}

#[test]
fn a_denominator_past_the_range_is_a_fault_at_its_cell() {
    let faults = work("costs=1e-39,1/97&supply=1&demand=1,0").draft.problem().unwrap_err();
    assert_eq!(faults, [Fault { spot: Spot::Cost(Cell::new(0, 1)), kind: NumberFault::TooFine }]);
}

#[test]
fn edits_stay_with_their_cells_as_lines_come_and_go() {
    let mut draft = work(BTP_1).draft;
    draft.set_text(Spot::Cost(Cell::new(2, 2)), "2,5".into());
    draft.set_text(Spot::Cost(Cell::new(0, 0)), "oops".into());
    assert_eq!(draft.problem().unwrap_err()[0].spot, Spot::Cost(Cell::new(0, 0)));
    draft.remove(Side::Source, 0..1);
    draft.resize(Side::Source, 3).unwrap();
    draft.resize(Side::Destination, 4).unwrap();
    let expected = "costs=3,8,4,;6,5,2.5,;,,,&supply=70,45,&demand=40,65,60,&sources=O2,O3,O4";
    assert_eq!(draft.problem(), work(expected).draft.problem());
    assert_eq!(draft.text(Spot::Cost(Cell::new(1, 2))), "2,5");
    assert_eq!(draft.resize(Side::Source, MAX_LINES + 1), Err(ShapeFault::TooBig));
}

#[test]
fn a_dummy_line_takes_the_difference_and_only_then() {
    assert_eq!(table("costs=1;1&supply=0.1,0.2&demand=0.3").dummy(), None);
    let short = table("costs=1,2&supply=5&demand=4,3.5");
    assert_eq!(short.dummy(), Some(Side::Source.line(1)));
    assert_eq!(short.quantity(short.amounts(Side::Source)[1]), number("2.5"));
}

#[test]
fn the_checker_rejects_wrong_plans_and_wrong_proofs() {
    let table = table(BTP_1);
    let (problem, verdict) = (table.problem(), textbook_optimum(&table));
    let optimum = verdict.optimum().unwrap();
    let (plan, proof) = (table.plan(optimum.flows()), optimum.duals());
    assert_eq!(check_optimality(problem, &plan, proof), Ok(number("475")));

    let shipments = |list: &[(usize, usize, i64)]| -> Vec<Shipment> {
        list.iter().map(|&(row, column, x)| Shipment { cell: Cell::new(row, column), amount: x.into() }).collect()
    };
    assert_eq!(check_optimality(problem, &plan[1..], proof), Err(OptimalityFault::PlanNotFeasible));
    let negative = check_plan(problem, &shipments(&[(0, 0, -10), (0, 2, 60), (1, 0, 50), (1, 1, 20), (2, 1, 45)]));
    assert!(negative.lines.iter().all(|line| line.holds()) && !negative.is_feasible());
    let dearer = shipments(&[(0, 2, 50), (2, 2, 10), (1, 0, 40), (2, 1, 35), (1, 1, 30)]);
    assert_eq!(check_optimality(problem, &dearer, proof), Err(OptimalityFault::TotalsDiffer));

    let mut raised = proof.clone();
    raised.potentials[0][0] = &raised.potentials[0][0] + &number("1/7");
    assert_eq!(check_optimality(problem, &plan, &raised), Err(OptimalityFault::Route(Cell::new(0, 1))));
}

#[test]
fn the_checker_rejects_a_positive_potential_on_spare_supply() {
    let table = table("costs=1;5&supply=1,1&demand=1");
    let dear = [Shipment { cell: Cell::new(1, 0), amount: Number::ONE }];
    let proof = checker::DualSolution { potentials: [vec![0.into(), 4.into()], vec![1.into()]] };
    assert_eq!(check_optimality(table.problem(), &dear, &proof), Err(OptimalityFault::Sign(Side::Source.line(1))));
}

#[test]
fn the_checker_rejects_a_false_claim_that_no_plan_exists() {
    let blocked = table("costs=1,M;1,1&supply=6,4&demand=5,5");
    let Verdict::NoPlan(cut) = textbook_optimum(&blocked) else { panic!() };
    assert!(check_cut(blocked.problem(), &cut));
    assert!(!check_cut(table("costs=1,1;1,1&supply=6,4&demand=5,5").problem(), &cut));
}
