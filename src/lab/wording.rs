//! The lab's sentences.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use super::compare::Outcome;
use super::counterexample::{Finding, TRIES};
use super::formula::{
    FUNCTIONS, FormulaFault, MAX_DIGITS, MAX_EXPONENT, MAX_LENGTH, MAX_NESTING, Mistake, Statistic, VARIABLES,
    ValueFault, Variable,
};
use super::generate::Family;
use super::study::{LeftOut, MAX_METHODS, Problems, Row, Study, StudyFault};
use crate::heuristics::{Heuristic, RuleFault};
use crate::problem::{MAX_DECIMALS, MAX_MAGNITUDE_DIGITS, Number, Side};
use crate::setup::Method;
use crate::wording::methods::describe;
use crate::wording::{excerpt, t};

pub(crate) fn meaning(variable: Variable) -> String {
    match variable {
        Variable::Cost => t!(variable_cost),
        Variable::Remaining(Side::Source) => t!(variable_supply),
        Variable::Remaining(Side::Destination) => t!(variable_demand),
        Variable::Initial(Side::Source) => t!(variable_initial_supply),
        Variable::Initial(Side::Destination) => t!(variable_initial_demand),
        Variable::Largest(Side::Source) => t!(variable_largest_supply),
        Variable::Largest(Side::Destination) => t!(variable_largest_demand),
        Variable::Line(side, statistic) => {
            let line = if side == Side::Source { t!(variable_row) } else { t!(variable_column) };
            match statistic {
                Statistic::Minimum => t!(variable_minimum, line = line),
                Statistic::SecondMinimum => t!(variable_second_minimum, line = line),
                Statistic::Maximum => t!(variable_maximum, line = line),
                Statistic::Mean => t!(variable_mean, line = line),
            }
        }
    }
}

impl Display for FormulaFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let found = excerpt(&self.found);
        f.write_str(&match &self.mistake {
            Mistake::Empty => t!(mistake_empty),
            Mistake::TooLong => t!(mistake_too_long, limit = MAX_LENGTH),
            Mistake::TooDeep => t!(mistake_too_deep, limit = MAX_NESTING),
            Mistake::StrangeCharacter if found == "|" => t!(mistake_bars),
            Mistake::StrangeCharacter if found == "=" => t!(mistake_equals),
            Mistake::StrangeCharacter => t!(mistake_character, found = found),
            Mistake::BadNumber => {
                t!(mistake_number, found = found, digits = MAX_MAGNITUDE_DIGITS, places = MAX_DECIMALS)
            }
            Mistake::UnknownName(Some(meant)) => t!(mistake_misspelt, found = found, meant = meant),
            Mistake::UnknownName(None) => {
                let known = [&VARIABLES.map(|(name, _)| name)[..], &FUNCTIONS.map(|(name, _)| name)].concat();
                t!(mistake_name, found = found, known = known.join(", "))
            }
            Mistake::ValueExpected => t!(mistake_value, found = found),
            Mistake::EndsEarly => t!(mistake_ends_early, found = found),
            Mistake::OperatorExpected => t!(mistake_operator, found = found),
            Mistake::Unclosed => t!(mistake_unclosed),
            Mistake::Unopened => t!(mistake_unopened),
            Mistake::StrayComma => t!(mistake_comma, found = found),
            Mistake::BracketsExpected => t!(mistake_brackets, found = found),
            Mistake::OneArgumentExpected => t!(mistake_one_argument, found = found),
            Mistake::ArgumentsExpected => t!(mistake_arguments, found = found),
            Mistake::HugeExponent => value_fault(ValueFault::HugeExponent),
        })
    }
}

pub(crate) fn value_fault(fault: ValueFault) -> String {
    match fault {
        ValueFault::DivisionByZero => t!(typed_division),
        ValueFault::NegativeRoot => t!(typed_root),
        ValueFault::LogarithmOfNonPositive => t!(typed_logarithm),
        ValueFault::HugeExponent => t!(typed_exponent, limit = MAX_EXPONENT),
        ValueFault::TooManyDigits => t!(typed_digits, limit = MAX_DIGITS),
    }
}

pub(crate) fn out_of_range(name: &str, value: &str, range: &RangeInclusive<u32>) -> String {
    t!(lab_out_of_range, key = name, value = excerpt(value), least = range.start(), most = range.end())
}

impl Display for StudyFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Setup(fault) => fault.to_string(),
            Self::OutOfRange { key, value, range } => out_of_range(key, value, range),
            Self::MethodCount => t!(lab_method_count, most = MAX_METHODS),
        })
    }
}

pub(crate) fn family(family: Family) -> String {
    match family {
        Family::Textbook => t!(lab_family_textbook),
        Family::Uniform => t!(lab_family_uniform),
        Family::Distances => t!(lab_family_distances),
        Family::Grid => t!(lab_family_grid),
        Family::Assignment => t!(lab_family_assignment),
    }
}

pub(crate) fn name(rule: &Heuristic) -> String {
    describe(&Method::Heuristic(rule.clone())).name
}

/// Each method's name, numbered where several share one.
pub(crate) fn labels(methods: &[Heuristic]) -> Vec<String> {
    let names: Vec<String> = methods.iter().map(name).collect();
    let label = |(place, name): (usize, &String)| {
        let uses = |names: &[String]| names.iter().filter(|other| *other == name).count();
        if uses(&names) > 1 { format!("{name} {}", uses(&names[..=place])) } else { name.clone() }
    };
    names.iter().enumerate().map(label).collect()
}

/// The total, or a few words in its place.
pub(crate) fn outcome(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Plan { total, .. } => total.to_string(),
        Outcome::UsesForbidden => t!(lab_uses_forbidden),
        Outcome::Halted(halt) if halt.fault == RuleFault::TooBigToLookAhead => t!(lab_too_big),
        Outcome::Halted(halt) => t!(lab_halted, step = halt.step + 1),
        Outcome::Refused => t!(lab_refused),
    }
}

pub(super) fn left_out(reason: LeftOut) -> String {
    match reason {
        LeftOut::Mistakes => t!(lab_mistakes),
        LeftOut::NoPlan => t!(lab_no_plan),
        LeftOut::Refused => t!(lab_refused),
    }
}

/// What was run, and what the summary leaves out.
pub(crate) fn notes(study: &Study, rows: &[Row]) -> Vec<String> {
    let mut notes = vec![source(&study.problems, rows.len())];
    for (method, label) in study.methods.iter().zip(labels(&study.methods)) {
        if method.formula().is_some() {
            let text = describe(&Method::Heuristic(method.clone()));
            notes.push(format!("{label}: {}. {}", text.formula, text.about));
        }
    }
    notes.push(t!(lab_note_gap));
    let count = |test: fn(&Row) -> bool| Some(rows.iter().filter(|row| test(row)).count()).filter(|&count| count > 0);
    let has_failure = |row: &Row| row.outcomes.iter().any(|outcome| outcome.total().is_none());
    let is_uncounted = |row: &Row| row.outcomes.iter().any(|run| matches!(run, Outcome::Plan { pivots: None, .. }));
    notes.extend(count(|row| row.optimum.is_err()).map(|count| t!(lab_note_left_out, count = count)));
    notes.extend(count(|row| row.optimum == Ok(Number::ZERO)).map(|count| t!(lab_note_zero, count = count)));
    notes.extend(count(has_failure).map(|_| t!(lab_note_failed)));
    notes.extend(count(is_uncounted).map(|count| t!(lab_note_uncounted, count = count)));
    notes
}

fn source(problems: &Problems, count: usize) -> String {
    match problems {
        Problems::Published => t!(lab_source_published, count = count),
        Problems::Given(_) => t!(lab_source_given, count = count),
        Problems::Generated { recipe, .. } => t!(
            lab_source_generated,
            count = count,
            rows = recipe.rows,
            columns = recipe.columns,
            family = family(recipe.family),
            balance = if recipe.is_always_balanced() { t!(lab_balanced) } else { t!(lab_unbalanced) },
            seed = recipe.seed,
        ),
    }
}

pub(crate) fn finding(finding: &Finding, rival: &Method) -> String {
    let name = describe(rival).name;
    match (finding, rival) {
        (Finding::Loses { total, better, .. }, Method::Optimal) => t!(lab_misses, total = total, better = better),
        (Finding::Loses { total, better, .. }, _) => t!(lab_loses, total = total, better = better, rival = name),
        (Finding::Halts(_), _) => t!(lab_halts),
        (Finding::Nothing, _) => t!(lab_never_loses, tries = TRIES),
    }
}
