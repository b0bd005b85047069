//! Offers a matrix with no amounts as an assignment problem. The user must confirm it, as the amounts may be missing.

use super::extract::{self, Style};
use super::fault::{Doubt, ReadFault};
use super::layout::alone::BareMatrix;
use super::numeral::{Decimal, Kind};
use super::options::ReadOptions;
use super::range::Part;
use super::reader::Findings;
use super::sheet::Sheet;
use super::units::Agreement;
use crate::problem::{CostList, Draft, Side, Spot};
use crate::setup::Work;

/// The value of the `margins` flag that confirms it.
pub(super) const NO_MARGINS: &str = "none";

type Outcome = Result<Vec<Work>, ReadFault>;

/// `as_tableau` is the usual reading. The assignment is offered where that fails, or only guesses at its margins.
pub(super) fn read(
    sheets: &[Sheet],
    options: &ReadOptions,
    findings: &mut Findings,
    as_tableau: &dyn Fn(&ReadOptions, &mut Findings) -> Outcome,
) -> Outcome {
    let (is_asked, mut found) = (options.value("margins") == Some(NO_MARGINS), findings.clone());
    let outcome = as_tableau(&if is_asked { options.without("margins") } else { options.clone() }, &mut found);
    let is_guess = outcome.is_ok() && found.asks("margins");
    let is_settled = ["margins", "edges", "order"].iter().any(|flag| options.value(flag).is_some());
    let has_failed = outcome.as_ref().is_err_and(|fault| !matches!(fault, ReadFault::Shape(_)));
    let is_open = !is_settled && (has_failed || found.asks("edges")) || is_guess;
    let fits = |matrix: &BareMatrix| is_asked || matrix.is_plausible() && (matrix.is_sized || has_failed || is_guess);
    let matrix = (options.pointing.is_empty() && (is_asked || is_open)).then(|| BareMatrix::find(sheets));
    let Some(matrix) = matrix.flatten().filter(fits) else {
        *findings = found;
        return if is_asked { Err(ReadFault::NoBareMatrix) } else { outcome };
    };
    let doubt = Doubt::Assignment { size: matrix.size, may_have_margins: is_guess };
    if is_guess && !is_asked {
        *findings = found;
        findings.ask_first(doubt, "last");
        return outcome;
    }
    findings.overview = found.overview;
    findings.overview.marks.clear();
    findings.ask_first(doubt, NO_MARGINS);
    Ok(vec![Work::new(draft(&matrix, Style::of(sheets, options.decimal()), options, findings)?)])
}

fn draft(
    matrix: &BareMatrix,
    style: Style,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Draft, ReadFault> {
    let ([rows, columns], empty_is_zero) = (matrix.size, options.value("empty") == Some("zero"));
    Draft::check_size(rows, columns)?;
    let (mut costs, mut units) = (CostList::default(), Agreement::default());
    costs.reserve(rows * columns);
    for (count, field) in (1..).zip(matrix.costs()) {
        if field.is_empty() {
            costs.push(if empty_is_zero { "0" } else { "M" })?;
        } else {
            units.check(field, true)?;
            costs.push(&field.kind.clean(field.text, style.decimal))?;
        }
        if count % columns == 0 {
            costs.end_row()?;
        }
    }
    let mut draft = Draft::assignment(costs)?;
    if let Some(fault) = draft.problem().err().and_then(|faults| faults.into_iter().next())
        && let Spot::Cost(cell) = fault.spot
        && let Some(field) = matrix.costs().nth(draft.route(cell))
    {
        return Err(extract::fault(field, fault.kind, true));
    }
    for side in Side::BOTH {
        for (line, name) in draft.lines(side).zip(&matrix.names[side as usize]).filter(|(_, name)| !name.is_empty()) {
            draft.set_text(Spot::Name(line), name.clone());
        }
    }
    if let Some(field) = matrix.costs().find(|field| field.kind == Kind::Either).filter(|_| !style.is_evident) {
        let chosen = if style.decimal == Decimal::Point { "point" } else { "comma" };
        findings.ask(Doubt::Decimal(field.place(), field.text.to_owned()), chosen);
    }
    if let Some(field) = matrix.costs().find(|field| field.is_empty()) {
        let count = matrix.costs().filter(|field| field.is_empty()).count();
        findings.ask(Doubt::EmptyCosts(field.place(), count), if empty_is_zero { "zero" } else { "forbidden" });
    }
    let range =
        matrix.costs().next().zip(matrix.costs().last()).map(|(first, last)| first.range().spanning(&last.range()));
    findings.overview.marks.extend(range.map(|range| (Part::Costs, range)));
    draft.name.clone_from(&matrix.heading.title);
    draft.objective = extract::objective(&matrix.heading.goal, options.objective(), findings);
    Ok(draft)
}
