use num_rational::BigRational;
use proptest::prelude::*;

use super::*;
use crate::testing::{BTP_1, DEPOT, check_seeded, problem, table, work};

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
    assert!(!table("costs=1;1&supply=0.1,0.2&demand=0.3").has_dummy());
    let short = table("costs=1,2&supply=5&demand=4,3.5");
    assert_eq!(short.dummy(Side::Source), Some(Side::Source.line(1)));
    assert_eq!(short.quantity(short.amounts(Side::Source)[1]), number("2.5"));
}

#[test]
fn with_both_prices_there_are_two_dummy_lines() {
    let both = table("costs=1,2&supply=5&demand=4,3&surplus_costs=1&shortage_costs=9,M");
    assert_eq!(
        [both.amounts(Side::Source), both.amounts(Side::Destination)],
        [&[5, 7][..], &[4, 3, 5]].map(|a| a.iter().map(|&x| Int::new(x)).collect::<Vec<_>>())
    );
    let costs: Vec<ScaledCost> = both.cells().map(|cell| both.cost(cell)).collect();
    let [one, two, nine] = [1, 2, 9].map(|cost| ScaledCost::without_m(cost.into()));
    assert_eq!(costs, [one, two, one, nine, ScaledCost::M, ScaledCost::ZERO]);
}

#[test]
fn prices_and_bounds_stay_with_their_lines() {
    let mut draft =
        work("costs=1,2;3,4&supply=5,6&demand=7,4&capacities=9,;x,8&shortage_costs=M,2&source_costs=1,").draft;
    draft.move_lines(Side::Destination, 1..2, 0);
    draft.move_lines(Side::Source, 0..1, 1);
    draft.insert(Side::Source.line(0)).unwrap();
    draft.remove(Side::Source, 0..1);
    let expected = "costs=4,3;2,1&supply=6,5&demand=4,7&capacities=8,;,9&shortage_costs=2,M&source_costs=,1\
                    &sources=O2,O1&destinations=D2,D1";
    assert_eq!(draft.problem(), Ok(problem(expected)));
}

#[test]
fn a_removed_place_takes_its_routes_and_leaves_the_rest() {
    let mut draft = work(DEPOT).draft;
    draft.remove_place(1);
    assert_eq!(draft.problem(), Ok(problem("places=Puno,50;Ilo,,45&routes=Puno,Ilo,9,,5")));
    draft.name_place(0, "Ilo");
    draft.name_place(2, "Tacna");
    draft.set_ends(1, [2, 0]);
    draft.remove_route(0);
    draft.set_text(Spot::Route(RouteField::Cost, 0), "4".into());
    assert_eq!(draft.problem(), Ok(problem("places=Puno,50;Ilo,,45;Tacna&routes=Tacna,Puno,4")));
}

#[test]
fn a_bad_limit_or_price_is_a_fault_at_its_own_cell() {
    use NumberFault::*;
    let [cost, capacity, minimum] = RouteField::ALL.map(|field| Spot::Route(field, 1));
    for (link, spot, kind) in [
        ("costs=1,2&supply=3&demand=1,2&capacities=,-1", capacity, Negative),
        ("costs=1,2&supply=3&demand=1,2&capacities=,two", capacity, NotANumber),
        ("costs=1,2&supply=3&demand=1,2&capacities=,1&minimums=,1.5", minimum, AboveCapacity),
        ("costs=1,M&supply=3&demand=1,2&minimums=,1", minimum, OnForbiddenRoute),
        ("costs=1,2&supply=3&demand=1,2&source_costs=M", Spot::Place(PlaceField::SourceCost, 0), NotANumber),
        ("costs=1e-39,2&supply=3&demand=1,2&shortage_costs=1,1/97", Spot::Place(PlaceField::ShortageCost, 2), TooFine),
        ("places=A,1;B,,1&routes=A,B,1;A,B,2", cost, SecondRoute),
        ("places=A,1;B,,1&routes=A,B,1;B,A", cost, Empty),
        ("places=A,1;B,,-1&routes=A,B,1", Spot::Place(PlaceField::Demand, 1), Negative),
    ] {
        assert_eq!(work(link).draft.problem(), Err(vec![Fault { spot, kind }]), "{link}");
    }
}

#[test]
fn a_price_that_only_repeats_the_default_leaves_a_problem_plain() {
    assert!(problem("costs=1;2&supply=3,3&demand=4&surplus_costs=0,0&shortage_costs=M&minimums=0;0").is_plain());
    assert!(!problem("costs=1;2&supply=3,3&demand=4&surplus_costs=0,M").is_plain());
}
