//! The lab's sentences.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use super::compare::Outcome;
use super::counterexample::{Finding, TRIES};
use super::study::{LeftOut, MAX_METHODS, Problems, Row, Study, StudyFault};
use crate::heuristics::{Heuristic, RuleFault};
use crate::problem::Number;
use crate::samples::Family;
use crate::setup::Method;
use crate::wording::methods::describe;
use crate::wording::{excerpt, t};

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
        LeftOut::NoTable => t!(lab_no_table),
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
