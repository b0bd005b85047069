//! Finds the problems among a file's cells. Each kind of layout has its own finder, and the surest goes first:
//!
//! 1. [`cross`]: a label of supplies above and one of demands at the left frame a tableau, whatever lies around it.
//! 2. [`routes`]: a list of routes, with its amounts from [`lists`].
//! 3. [`runs`]: any other rows of numbers, which are a tableau by their shape, or costs with their amounts elsewhere.
//!    Their amounts may stand on other [`edges`].
//!
//! Every reading then passes through [`account`], which asks about the numbers that it leaves unexplained.
//! The reader tries [`nameless`] before them all. Its readings use every number, and so need no account.

mod account;
pub(super) mod alone;
mod beyond;
mod block;
mod cross;
mod edges;
mod evidence;
mod figures;
mod heading;
mod lists;
mod marks;
mod matrix;
pub(super) mod nameless;
pub(super) mod pointed;
mod routes;
mod runs;
pub(super) mod solver;
mod strip;
mod tableau;

pub(super) use block::Block;
pub(super) use heading::{Goal, Heading};
use lists::Known;
use matrix::{Matrix, is_numbering};
use tableau::Tableau;

use super::fault::{Doubt, Location, Note, ReadFault};
use super::numeral::Decimal;
use super::sheet::{Field, Row, Sheet, is_near, sum};
use crate::problem::Side;

/// Why the last row and column are taken for amounts, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    Doubtful,
    /// The corner is the total of one side.
    Corner,
    /// The corner is empty, or the total of both sides.
    Shape,
    Labels,
}

enum Costs<'s> {
    Grid {
        rows: Vec<Row<'s>>,
        columns: Vec<u32>,
        transposed: bool,
    },
    /// For each cell of the problem, its place in `rows`, or a place past their end.
    Routes {
        rows: Vec<Row<'s>>,
        column: u32,
        slots: Vec<u32>,
    },
    Wrapped(nameless::Wrapped<'s>),
}

/// Which cell of the file holds each part of one problem.
pub(super) struct Layout<'s> {
    /// Sources, then destinations. A name is empty where the file has none.
    pub(super) names: [Vec<String>; 2],
    pub(super) amounts: [Vec<Field<'s>>; 2],
    costs: Costs<'s>,
    pub(super) support: Support,
    /// What the user must confirm, each with the value of its flag that does so.
    pub(super) doubts: Vec<(Doubt, &'static str)>,
    pub(super) notes: Vec<Note>,
    /// The other cells that the finder can explain: names, a size, a total, an index, a plan, a model's constraints.
    pub(super) explained: Vec<Block<'s>>,
    /// Why a guess at the margins is not offered. It is read only if the user insists.
    pub(super) refusal: Option<ReadFault>,
}

pub(super) struct Candidate<'s> {
    pub(super) heading: Heading,
    pub(super) layout: Result<Layout<'s>, ReadFault>,
}

impl<'s> Layout<'s> {
    /// `None` for a route that is not listed.
    #[inline]
    pub(super) fn cost(&self, source: usize, destination: usize) -> Option<Field<'s>> {
        match &self.costs {
            Costs::Grid { rows, columns, transposed: false } => Some(rows[source].get(columns[destination])),
            Costs::Grid { rows, columns, transposed: true } => Some(rows[destination].get(columns[source])),
            Costs::Wrapped(costs) => Some(costs.cost(source, destination)),
            Costs::Routes { rows, column, slots } => {
                rows.get(slots[source * self.amounts[1].len() + destination] as usize).map(|row| row.get(*column))
            }
        }
    }

    /// The first cell of a first row that may only number the columns, as a table saved from pandas does.
    fn counting_row(&self, decimal: Decimal) -> Option<Location> {
        let Costs::Grid { rows, columns, transposed: false } = &self.costs else { return None };
        let is_unnamed = self.names.iter().flatten().all(String::is_empty);
        let counts =
            rows.len() > 1 && columns.len() > 1 && rows[0].first().text == "0" && is_numbering(rows[0].fields());
        let is_balanced = || {
            let [supply, demand] = self.amounts.each_ref().map(|side| sum(side.iter().copied(), decimal));
            is_near(supply, demand)
        };
        (is_unnamed && counts && !is_balanced()).then(|| rows[0].first().place())
    }

    /// Asks about such a row, and leaves it out unless `is_source`.
    pub(super) fn settle_counting_row(&mut self, is_source: bool, decimal: Decimal) {
        let Some(place) = self.counting_row(decimal) else { return };
        self.doubts.push((Doubt::FirstRow(place), if is_source { "source" } else { "header" }));
        if let Costs::Grid { rows, .. } = &mut self.costs
            && !is_source
        {
            rows.remove(0);
            self.names[0].remove(0);
            self.amounts[0].remove(0);
        }
    }

    /// Whether it has at least two sources and two destinations, which stray numbers seldom have by chance.
    pub(super) fn is_substantial(&self) -> bool {
        self.amounts.iter().all(|amounts| amounts.len() > 1)
    }
}

/// Every table that may be the file's problem. There is at least one.
pub(super) fn find<'s>(sheets: &'s [Sheet<'s>], decimal: Decimal) -> Result<Vec<Candidate<'s>>, ReadFault> {
    let mut free: Vec<Vec<Row>> =
        sheets.iter().filter(|sheet| !solver::is_report(sheet)).map(|sheet| sheet.rows().collect()).collect();
    let mut tableaus: Vec<Tableau> = free.iter_mut().flat_map(|rows| cross::find(rows, decimal)).collect();
    free.iter_mut().for_each(|rows| rows.retain(|row| !row.states_total()));
    let (mut found, mut last_resort) = (Vec::new(), None);
    let mut matrices = Vec::new();
    for rows in &free {
        let mut sure_lists = Vec::new();
        for list in routes::find(rows, tableaus.is_empty()) {
            let candidate = list.candidate(&free);
            let is_sure = list.has_header() || candidate.layout.is_ok();
            match candidate.layout {
                Err(fault @ ReadFault::NoAmounts(..)) => last_resort = last_resort.or(is_sure.then_some(fault)),
                _ => found.push(candidate),
            }
            sure_lists.extend(is_sure.then_some(list));
        }
        for run in runs::find(rows, |row| sure_lists.iter().any(|list| list.covers(row)), decimal) {
            matrices.extend(run.matrix);
            tableaus.extend(run.tableau);
        }
    }
    found.extend(matrices.iter().filter_map(|matrix| with_lists(matrix, &free)));
    // Any list with a gap in one corner has the shape of such a tableau.
    if tableaus.iter().any(|tableau| tableau.support == Support::Labels && !tableau.is_plan) {
        tableaus.retain(|tableau| !tableau.is_on_edges || tableau.support == Support::Labels);
    }
    let mut left_out = None;
    for tableau in &tableaus {
        if tableau.is_plan {
            let costs = matrices.iter().filter(|matrix| matrix.matches(&tableau.matrix));
            let before = found.len();
            found.extend(costs.map(|matrix| tableau.candidate(matrix, decimal)));
            let is_priced_by = |other: &Tableau| {
                !other.is_plan && other.support > Support::Doubtful && other.matrix.matches(&tableau.matrix)
            };
            if tableau.has_sums || tableaus.iter().any(is_priced_by) {
                let place = tableau.matrix.start().place();
                last_resort = Some(ReadFault::OnlyShipments(place.clone()));
                left_out = left_out.or((found.len() == before).then_some(Note::ShipmentsLeftOut(place)));
                continue;
            }
            // Costs whose names are written another way are offered too, and the user chooses.
            if found.len() == before {
                let costs = matrices.iter().filter(|matrix| matrix.echoes(&tableau.matrix));
                found.extend(costs.map(|matrix| tableau.candidate(matrix, decimal)));
            }
        }
        found.push(tableau.candidate(&tableau.matrix, decimal));
    }
    let mut found = likeliest(found, last_resort)?;
    account::drop_plans(&mut found, decimal);
    for layout in found.iter_mut().flat_map(|candidate| &mut candidate.layout) {
        layout.notes.extend(left_out.clone());
        // A corner of any grid may add up by chance, so a plan must have the problem's size, give or take a dummy line.
        let lines: usize = layout.amounts.iter().map(Vec::len).sum();
        let is_plan = |tableau: &&Tableau| {
            tableau.is_plan && (tableau.matrix.rows.len() + tableau.matrix.columns.len()).abs_diff(lines) <= 1
        };
        layout.explained.extend(tableaus.iter().filter(is_plan).map(Tableau::frame));
    }
    account::settle(&mut found, sheets, decimal);
    let sheet_number = |place: &Location| sheets.iter().position(|sheet| sheet.name == place.sheet);
    found.sort_by_cached_key(|Candidate { heading: Heading { place, .. }, .. }| (sheet_number(place), place.row));
    Ok(found)
}

/// Beside a labelled table, only one that is plainly a table too is a rival. A doubtful one is better than none.
fn likeliest(mut found: Vec<Candidate>, last_resort: Option<ReadFault>) -> Result<Vec<Candidate>, ReadFault> {
    let support = |candidate: &Candidate| candidate.heading.support;
    let best = found.iter().map(support).max();
    match (best, last_resort) {
        (None | Some(Support::Doubtful), Some(fault)) => return Err(fault),
        (None, None) => return Err(ReadFault::NoTable),
        _ => {}
    }
    found.retain(|candidate| {
        let is_substantial = candidate.layout.as_ref().is_ok_and(Layout::is_substantial);
        Some(support(candidate)) == best || (support(candidate) > Support::Doubtful && is_substantial)
    });
    Ok(found)
}

/// A table of costs alone, if lists elsewhere give its amounts.
///
/// ```text
///       Lima  Ilo      Plant  Supply      Store  Demand
/// Puno  4     2        Puno   50          Lima   90
/// Ica   3     8        Ica    70          Ilo    30
/// ```
fn with_lists<'s>(matrix: &Matrix<'s>, free: &[Vec<Row<'s>>]) -> Option<Candidate<'s>> {
    let names = matrix.name_fields();
    let known = names.each_ref().map(|names| Known::new(names.iter().map(|name| name.text)));
    let lists = Side::BOTH.map(|side| lists::find(free, matrix.rows[0].sheet, side, &known[side as usize], &[]));
    let amounts = |side: Side| {
        let (names, list) = (&names[side as usize], &lists[side as usize]);
        if list.is_empty() {
            lists::in_order(free, side, names.len()).map(Ok)
        } else {
            Some(lists::by_name(list, side, names))
        }
    };
    let (supply, demand) = amounts(Side::Source).zip(amounts(Side::Destination))?;
    let mut layout = supply.and_then(|supply| Ok(matrix.layout([supply, demand?], false)));
    if let Ok(layout) = &mut layout {
        layout.explained.extend(Block::cells(lists.iter().flatten().map(|entry| entry.name)));
    }
    // Notes such as "Supply, 165" would make a problem of any lone number.
    let support = if names.iter().all(|names| names.len() == 1) { Support::Corner } else { Support::Labels };
    Some(Candidate { heading: matrix.heading(support), layout })
}
