//! From the cells of a layout to a draft, in the number style of the whole file.

use super::fault::{Doubt, Note, ReadFault};
use super::layout::{Candidate, Goal};
use super::numeral::{Decimal, Kind};
use super::options::ReadOptions;
use super::reader::Findings;
use super::sheet::{Field, Row, Sheet};
use super::units::Agreement;
use crate::problem::{CostList, Draft, Fault, NumberFault, Objective, Side, Spot};

/// How a file writes its numbers.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) decimal: Decimal,
    /// Whether the file itself shows it. If not, `decimal` is the user's choice or a guess.
    pub(super) is_evident: bool,
    is_mixed: bool,
}

impl Style {
    pub(super) fn of(sheets: &[Sheet], chosen: Option<Decimal>) -> Self {
        let (mut point, mut comma, mut round, mut open) = (false, false, true, None);
        for sheet in sheets {
            let mut previous: Option<Row> = None;
            for row in sheet.rows() {
                // A lone "Version, 1.2" says nothing about the table.
                let in_list = |column| previous.is_some_and(|above| above.len() > 1 && !above.get(column).is_empty());
                let counts = |column| row.len() > 2 || row.first().kind != Kind::Word || in_list(column);
                for (column, kind) in row.kinds() {
                    match kind {
                        Kind::Point => point = point || counts(column),
                        Kind::Comma => comma = comma || counts(column),
                        Kind::Either if round => {
                            let text = row.get(column).text;
                            round = text.trim_end_matches(|sign: char| !sign.is_numeric()).ends_with('0');
                            open = open.or(Some(text));
                        }
                        _ => {}
                    }
                }
                previous = Some(row);
            }
        }
        // Values that all end in 0 are more likely thousands than thousandths.
        let has_comma = open.is_some_and(|text| text.contains(','));
        let is_point = if point == comma { has_comma == round } else { point };
        let decimal = chosen.unwrap_or(if is_point { Decimal::Point } else { Decimal::Comma });
        Self { decimal, is_evident: point != comma, is_mixed: point && comma }
    }
}

pub(super) fn fault(field: Field, kind: NumberFault, is_cost: bool) -> ReadFault {
    match field.kind {
        Kind::Unusable if field.text == "=" => ReadFault::UnsavedFormula(field.place()),
        Kind::Unusable => ReadFault::Date(field.place()),
        _ => ReadFault::Cell { place: field.place(), text: field.text.to_owned(), kind, is_cost },
    }
}

pub(super) fn draft(
    candidate: &Candidate,
    style: Style,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Draft, ReadFault> {
    let layout = candidate.layout.as_ref().map_err(Clone::clone)?;
    let [rows, columns] = layout.amounts.each_ref().map(Vec::len);
    Draft::check_size(rows, columns)?;
    let (mut open, mut units) = (None, Agreement::default());
    layout.amounts.iter().try_for_each(|amounts| units.check_label(amounts[0]))?;
    let mut clean = |field, is_cost| {
        let Field { kind, text, .. } = field;
        match kind {
            Kind::Empty => return Err(fault(field, NumberFault::Empty, is_cost)),
            Kind::Either => open = open.or(Some(field)),
            _ if !kind.is_value() => return Err(fault(field, NumberFault::NotANumber, is_cost)),
            _ => {}
        }
        units.check(field, is_cost)?;
        Ok(kind.clean(text, style.decimal))
    };
    // Amounts go first: a row that is one cell short lacks its supply, and that is the fault to name.
    let [supply, demand] = layout.amounts.each_ref().map(|fields| {
        fields.iter().map(|&field| Ok(clean(field, false)?.into_owned())).collect::<Result<Vec<_>, ReadFault>>()
    });
    let (supply, demand) = (supply?, demand?);
    let empty_is_zero = options.value("empty") == Some("zero");
    let (mut costs, mut first_empty, mut empties) = (CostList::default(), None, 0);
    costs.reserve(rows * columns);
    for row in 0..rows {
        for column in 0..columns {
            match layout.cost(row, column) {
                None => costs.push("M"),
                Some(field) if field.is_empty() => {
                    (first_empty, empties) = (first_empty.or(Some(field)), empties + 1);
                    costs.push(if empty_is_zero { "0" } else { "M" })
                }
                Some(field) => costs.push(&clean(field, true)?),
            }?;
        }
        costs.end_row()?;
    }
    let mut draft = Draft::new(costs, supply, demand)?;
    if let Some(&Fault { spot, kind }) = draft.problem().err().as_ref().and_then(|faults| faults.first()) {
        let field = match spot {
            Spot::Cost(cell) => layout.cost(cell.row, cell.column),
            Spot::Amount(line) | Spot::Name(line) => Some(layout.amounts[line.side as usize][line.index]),
            Spot::Place(..) | Spot::Route(..) => None,
        };
        return Err(field.map_or(ReadFault::NoTable, |field| fault(field, kind, matches!(spot, Spot::Cost(_)))));
    }
    if let Some(refusal) =
        layout.refusal.as_ref().filter(|_| options.value("margins").or(options.value("edges")).is_none())
    {
        return Err(refusal.clone());
    }
    for side in Side::BOTH {
        for (line, name) in draft.lines(side).zip(&layout.names[side as usize]).filter(|(_, name)| !name.is_empty()) {
            draft.set_text(Spot::Name(line), name.clone());
        }
    }

    if let Some(field) = open.filter(|_| !style.is_evident) {
        let chosen = if style.decimal == Decimal::Point { "point" } else { "comma" };
        findings.ask(Doubt::Decimal(field.place(), field.text.to_owned()), chosen);
    }
    for (doubt, confirmed) in &layout.doubts {
        findings.ask(doubt.clone(), confirmed);
    }
    if let Some(field) = first_empty {
        findings.ask(Doubt::EmptyCosts(field.place(), empties), if empty_is_zero { "zero" } else { "forbidden" });
    }
    findings.notes.extend(layout.notes.iter().cloned().chain(style.is_mixed.then_some(Note::MixedDecimals)));
    draft.name.clone_from(&candidate.heading.title);
    draft.objective = objective(&candidate.heading.goal, options.objective(), findings);
    Ok(draft)
}

pub(super) fn objective(goal: &Goal, chosen: Option<Objective>, findings: &mut Findings) -> Objective {
    let objective = chosen.unwrap_or(match goal {
        Goal::Unsaid => Objective::Min,
        Goal::Stated(objective) => *objective,
        Goal::Profits | Goal::Mentioned(_) => Objective::Max,
    });
    match goal {
        Goal::Mentioned(text) => {
            findings.ask(Doubt::Objective(text.clone()), if objective == Objective::Max { "max" } else { "min" });
        }
        Goal::Profits if chosen.is_none() => findings.notes.push(Note::Profits),
        _ => {}
    }
    objective
}
