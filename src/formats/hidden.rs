//! What a workbook's owner cannot see: hidden sheets, rows and columns.

use std::ops::Range;

use super::fault::{Doubt, Location, ReadFault};
use super::options::ReadOptions;
use super::reader::Findings;
use super::sheet::Sheet;
use crate::problem::{Draft, PlaceField, RouteField, Side, Spot};
use crate::setup::Work;

#[derive(Clone, Default)]
pub(super) struct Hidden {
    pub(super) is_whole: bool,
    pub(super) rows: Spans,
    pub(super) columns: Spans,
}

/// Runs of rows or columns, in rising order.
#[derive(Clone, Default)]
pub(super) struct Spans(Vec<Range<u32>>);

impl Spans {
    #[cfg(feature = "workbook")]
    pub(super) fn add(&mut self, span: Range<u32>) {
        match self.0.last_mut() {
            Some(last) if span.start <= last.end => last.end = last.end.max(span.end),
            _ => self.0.push(span),
        }
    }

    fn contains(&self, line: u32) -> bool {
        self.0.get(self.0.partition_point(|span| span.end <= line)).is_some_and(|span| span.contains(&line))
    }
}

impl Hidden {
    fn covers(&self, row: u32, column: u32) -> bool {
        self.rows.contains(row) || self.columns.contains(column)
    }
}

type Outcome = Result<Vec<Work>, ReadFault>;
type Reader<'r> = &'r dyn Fn(&[Sheet], &mut Findings) -> Outcome;

/// Reads the visible sheets, and the hidden ones too only if those hold no table.
pub(super) fn read(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings, reader: Reader) -> Outcome {
    // The user may point at any sheet.
    if options.pointing.is_empty() && sheets.iter().any(|sheet| sheet.hidden.is_whole) {
        // An emptied sheet keeps its place, since a model counts the sheets.
        let mut visible = sheets.to_vec();
        for sheet in visible.iter_mut().filter(|sheet| sheet.hidden.is_whole) {
            sheet.retain(|_, _| false);
            sheet.model = None;
        }
        let mut found = findings.clone();
        let outcome = read_lines(&visible, options, &mut found, reader);
        if !outcome.as_ref().is_err_and(lacks_table) {
            *findings = found;
            return outcome;
        }
    }
    read_lines(sheets, options, findings, reader)
}

pub(super) fn lacks_table(fault: &ReadFault) -> bool {
    use ReadFault::{NoAmounts, NoSuchTable, NoTable, OnlyShipments};
    let lacks_amounts = matches!(fault, NoAmounts(..) | ReadFault::CostsAlone(_));
    lacks_amounts || matches!(fault, NoTable | NoSuchTable { .. } | OnlyShipments(_))
}

/// Reads with the hidden rows and columns and without them, and asks only if the problems differ.
fn read_lines(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings, reader: Reader) -> Outcome {
    let Some(place) = sheets.iter().find_map(first_hidden_value) else { return reader(sheets, findings) };
    let mut shown = sheets.to_vec();
    for (copy, sheet) in shown.iter_mut().zip(sheets) {
        copy.retain(|row, column| !sheet.hidden.covers(row, column));
    }
    let attempt = |sheets: &[Sheet]| {
        let mut findings = findings.clone();
        Attempt { outcome: reader(sheets, &mut findings), findings }
    };
    let (without, with) = (attempt(&shown), attempt(sheets));
    let is_same = match (&without.outcome, &with.outcome) {
        (Ok(a), Ok(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| has_same_numbers(&a.draft, &b.draft)),
        (a, b) => a.is_err() && b.is_err(),
    };
    let skips = match options.value("hidden") {
        Some(answer) => answer == "skip",
        None => without.outcome.is_ok(),
    };
    let chosen = if skips { without } else { with };
    *findings = chosen.findings;
    if !is_same {
        findings.ask_first(Doubt::Hidden(place), if skips { "skip" } else { "read" });
    }
    chosen.outcome
}

struct Attempt {
    outcome: Outcome,
    findings: Findings,
}

fn first_hidden_value(sheet: &Sheet) -> Option<Location> {
    let hidden = &sheet.hidden;
    if hidden.rows.0.is_empty() && hidden.columns.0.is_empty() {
        return None;
    }
    let mut values = sheet.rows().flat_map(|row| row.fields()).filter(|field| field.kind.is_value());
    values.find(|field| hidden.covers(field.row, field.column)).map(|field| field.place())
}

fn has_same_numbers(a: &Draft, b: &Draft) -> bool {
    let amounts = Side::BOTH.into_iter().flat_map(|side| a.lines(side)).map(Spot::Amount);
    let costs = a.lines(Side::Source).flat_map(|row| (0..a.count(Side::Destination)).map(move |at| row.cell(at)));
    let of_places = PlaceField::ALL.into_iter().filter(|&field| a.has_place_field(field) || b.has_place_field(field));
    let of_places = of_places.flat_map(|field| (0..a.place_count()).map(move |place| Spot::Place(field, place)));
    let of_routes = RouteField::ALL.into_iter().filter(|&field| a.has_route_field(field) || b.has_route_field(field));
    let of_routes = of_routes.flat_map(|field| (0..a.route_count()).map(move |route| Spot::Route(field, route)));
    let size = |draft: &Draft| [draft.count(Side::Source), draft.place_count(), draft.route_count()];
    size(a) == size(b)
        && (!a.is_network() || (0..a.route_count()).all(|route| a.ends(route) == b.ends(route)))
        && amounts
            .chain(costs.map(Spot::Cost))
            .chain(of_places)
            .chain(of_routes)
            .all(|spot| a.text(spot) == b.text(spot))
}
