use proptest::prelude::*;

use super::*;
use crate::formats::{json, link};
use crate::heuristics::{Heuristic, Open, Options, run};
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Problem, Table};
use crate::testing::{
    BTP_1, awkward_problems, check_seeded, edges, heuristic, published, reference, steps, table, work,
};
use crate::wording::faults;

fn typed(text: &str) -> Heuristic {
    Heuristic::Formula(Formula::parse(text, false).unwrap())
}

/// With every variable at 3.
fn value(text: &str) -> Result<Number, ValueFault> {
    Formula::parse(text, false).unwrap().evaluate(&|_| 3.into()).map(|value| value.number())
}

fn assert_starting_points_match(problem: Problem) {
    let table = Table::new(problem).unwrap();
    if table.cells().all(|cell| table.allows(cell)) {
        for (id, text) in STARTING_POINTS {
            assert_eq!(steps(&table, &typed(text)), steps(&table, &heuristic(id)), "{id}");
        }
    }
}

#[test]
fn starting_points_give_the_built_in_plans() {
    published().into_iter().chain(edges()).for_each(|case| assert_starting_points_match(case.problem));
    check_seeded(100, awkward_problems(5), assert_starting_points_match);
}

#[test]
#[ignore = "needs FLETE_REFERENCE"]
fn starting_points_give_the_built_in_plans_on_the_reference_cases() {
    let cases = ["hcbed-12.json", "bce-31.json"].into_iter().flat_map(reference);
    cases.for_each(|case| assert_starting_points_match(case.problem));
}

#[test]
fn arithmetic_is_exact_and_binds_as_in_a_textbook() {
    for (text, expected) in [
        ("0.1 + 0.2 - 0.3", "0"),
        ("1 + 2 * c", "7"),
        ("12 / c / 2", "2"),
        ("1 - 2 - c", "-4"),
        ("-c^2", "-9"),
        ("2^c^2", "512"),
        ("c ** -2", "1/9"),
        ("0^0", "1"),
        ("2 × C − 1e1 ÷ .5", "-14"),
        ("min(4; c; 5) + max(-1, -2) * abs(-2)", "1"),
        ("sqrt(c + 1) + ln(1) + 16^0.25", "4"),
    ] {
        assert_eq!(value(text).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn floats_are_flagged_and_have_the_same_bits_everywhere() {
    let uses_floats = |text| Formula::parse(text, false).unwrap().uses_floats();
    assert_eq!(
        ["c^2", "c^(-3) / a", "c^0.5", "c^a", "1 + sqrt(c)", "ln(c)"].map(uses_floats),
        [false, false, true, true, true, true]
    );
    assert_eq!(value("ln(2)").unwrap().to_f64(), std::f64::consts::LN_2);
    assert_eq!(value("sqrt(2)").unwrap().to_f64(), std::f64::consts::SQRT_2);
}

#[test]
fn a_value_out_of_reach_is_a_fault_and_never_a_wait() {
    for (text, fault) in [
        ("1 / (a - b)", ValueFault::DivisionByZero),
        ("1 / sqrt(0)", ValueFault::DivisionByZero),
        ("0^-1", ValueFault::DivisionByZero),
        ("sqrt(-c)", ValueFault::NegativeRoot),
        ("(-c)^0.5", ValueFault::NegativeRoot),
        ("ln(a - b)", ValueFault::LogarithmOfNonPositive),
        ("9^9^9", ValueFault::HugeExponent),
        ("(((c^64)^64)^64)^64", ValueFault::TooManyDigits),
        ("((1 / c)^64)^64", ValueFault::TooManyDigits),
        ("(sqrt(c)^64)^64", ValueFault::TooManyDigits),
    ] {
        assert_eq!(value(text), Err(fault), "{text}");
    }
}

#[test]
fn each_mistake_is_found_at_its_place() {
    let (long, deep) = ("1+".repeat(200) + "1", "(".repeat(21) + "c");
    for (text, span, mistake) in [
        (" ", 0..0, Mistake::Empty),
        (&long, 400..401, Mistake::TooLong),
        (&deep, 20..21, Mistake::TooDeep),
        ("c × |a|", 4..5, Mistake::StrangeCharacter),
        ("c + 1e99", 4..8, Mistake::BadNumber),
        ("c − zebra", 4..9, Mistake::UnknownName(None)),
        ("c + * a", 4..5, Mistake::ValueExpected),
        ("c + ", 2..3, Mistake::EndsEarly),
        ("2c", 1..2, Mistake::OperatorExpected),
        ("c * (a + b", 4..5, Mistake::Unclosed),
        ("c)", 1..2, Mistake::Unopened),
        ("(0,5) * c", 2..3, Mistake::StrayComma),
        ("sqrt c", 0..4, Mistake::BracketsExpected),
        ("abs(a, b)", 0..3, Mistake::OneArgumentExpected),
        ("1 + min(a)", 4..7, Mistake::ArgumentsExpected),
        ("c^-65", 2..5, Mistake::HugeExponent),
    ] {
        let fault = Formula::parse(text, false).unwrap_err();
        assert_eq!((fault.span, fault.mistake), (span, mistake), "{text}");
    }
}

#[test]
fn slips_and_synonyms_get_a_suggestion() {
    for (name, meant) in [
        ("max_demnad", "max_demand"),
        ("max_demanda", "max_demand"),
        ("rowmax", "row_max"),
        ("sqr", "sqrt"),
        ("costo", "c"),
        ("min_fila", "row_min"),
        ("column_avg", "col_mean"),
    ] {
        assert_eq!(Formula::parse(name, false).unwrap_err().mistake, Mistake::UnknownName(Some(meant.to_owned())));
    }
}

#[test]
fn any_text_parses_or_has_a_fault_inside_it() {
    let pieces = ["c", "a", "min", "abs", "é", "𝑥", "2", "1e", ".", "(", ")", ",", "+", "−", "*", "/", "^", " ", "\0"];
    check_seeded(5000, prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..9), |pieces| {
        let text = pieces.concat();
        match Formula::parse(&text, false) {
            Ok(formula) => drop(formula.evaluate(&|_| Number::ZERO)),
            Err(FormulaFault { span, found, .. }) => {
                assert_eq!(text.chars().skip(span.start).take(span.len()).collect::<String>(), found);
                assert_eq!(found.is_empty(), text.trim().is_empty());
            }
        }
    });
}

/// A text with only the brackets that it needs, how tightly it binds, and its value worked out apart from the parser.
fn sums() -> impl Strategy<Value = (String, u8, Option<Number>)> {
    let leaf = (0..5i64).prop_map(|n| (if n == 3 { "c".to_owned() } else { n.to_string() }, 3, Some(Number::from(n))));
    leaf.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..7).prop_map(|(left, right, operator)| {
            let at = |(text, binding, _): &(String, u8, _), least| {
                if *binding < least { format!("({text})") } else { text.clone() }
            };
            let both = left.2.clone().zip(right.2.clone());
            match operator {
                0 => (format!("{} + {}", at(&left, 0), at(&right, 1)), 0, both.map(|(x, y)| x + y)),
                1 => (format!("{}-{}", at(&left, 0), at(&right, 1)), 0, both.map(|(x, y)| x - y)),
                2 => (format!("{} * {}", at(&left, 1), at(&right, 2)), 1, both.map(|(x, y)| x * y)),
                3 => (
                    format!("{}/{}", at(&left, 1), at(&right, 2)),
                    1,
                    both.filter(|(_, y)| !y.is_zero()).map(|(x, y)| x / y),
                ),
                4 => (format!("-{}", at(&left, 2)), 2, left.2.map(|x| -&x)),
                5 => (format!("{}^2", at(&left, 3)), 2, left.2.map(|x| &x * &x)),
                _ => (format!("max({}, {})", left.0, right.0), 3, both.map(|(x, y)| x.max(y))),
            }
        })
    })
}

#[test]
fn a_formula_and_its_working_have_the_value_that_its_tree_has() {
    check_seeded(1000, sums(), |(text, _, expected)| {
        assert_eq!(value(&text).ok(), expected, "{text}");
        assert_eq!(value(&Formula::parse(&text, false).unwrap().filled(&|_| "3".to_owned())).ok(), expected);
    });
}

#[test]
fn variables_read_the_allowed_open_cells() {
    let table = table("costs=9,1,2,M,6;5,5,3,5,5;1,1,7,1,1&supply=10,20,15&demand=4,6,12,9,14");
    let mut open = Open::new(&table, false);
    open.ship(Cell::new(0, 0));
    open.ship(Cell::new(1, 1));
    let rule = typed(&VARIABLES.map(|(name, _)| name).join("-"));
    let working = rule.scoring(&open).working(Cell::new(0, 2));
    assert_eq!(working[15].filled, "2 − 6 − 12 − 10 − 12 − 20 − 14 − 2 − 6 − 6 − 4 − 2 − 3 − 7 − 4");
    assert_eq!((working[14].symbol.as_deref(), &working[14].value.value), (Some("col_mean"), &4.into()));
}

#[test]
fn highest_wins_mirrors_lowest_wins_on_any_problem() {
    let text = "sqrt(abs(c)) * row_min2 - max(col_mean, sqrt(a))";
    let highest = Heuristic::Formula(Formula::parse(&format!("-({text})"), true).unwrap());
    check_seeded(100, awkward_problems(5), |problem| {
        let table = Table::new(problem).unwrap();
        let steps = steps(&table, &highest);
        assert_eq!(steps, crate::testing::steps(&table, &typed(text)));
        assert!(check_plan(table.problem(), &table.plan(&steps)).amounts_hold());
    });
}

#[test]
fn division_by_zero_names_the_step_and_the_cell() {
    let table = table(BTP_1);
    let halt = run(&table, &typed("c + 0 / (b - 10)"), &Options::default(), &mut |_| ()).unwrap_err();
    let message = faults::halt(&table, &halt);
    assert!(message.starts_with("At step 2, the score of O2→D3 is 4 + 0 / (10 − 10), which"), "{message}");
    assert!(message.contains("divides by zero"));
}

#[test]
fn links_and_files_carry_a_formula() {
    let sent = work(&format!("{BTP_1}&formula=a+b - c&wins=highest"));
    assert_eq!(sent.setup.method.heuristic(), Some(&Heuristic::Formula(Formula::parse("a+b - c", true).unwrap())));
    assert_eq!(work(&link::encode(&link::from_work(&sent)).unwrap()).setup, sent.setup);
    assert_eq!(json::read_one(&json::write(&sent)).unwrap().setup, sent.setup);
}

#[test]
fn a_bad_formula_in_a_link_is_explained() {
    let message = |view| link::to_work(&link::decode(&format!("{BTP_1}&{view}")).unwrap()).unwrap_err().to_string();
    assert!(message("formula=c/row_mx").contains("at character 3: There is no “row_mx”. Did you mean row_max?"));
    assert!(message("method=formula").contains("The formula is empty."));
    assert!(message("formula=c&wins=best").contains("“best” is not a valid value for “wins”"));
}
