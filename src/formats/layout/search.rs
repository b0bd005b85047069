//! Runs the finders over a file's sheets, and keeps the likeliest of what they find.

use std::collections::HashSet;

use super::bound_grids::{self, BoundGrid};
use super::known::Known;
use super::lists;
use super::matrix::Matrix;
use super::roles::Surroundings;
use super::tableau::Tableau;
use super::unnamed;
use super::{Block, Candidate, Heading, Layout, Support, account, cross, prices, reports, routes, runs, solver};
use crate::formats::fault::{Location, Note, ReadFault};
use crate::formats::labels;
use crate::formats::numeral::Decimal;
use crate::formats::options::ReadOptions;
use crate::formats::sheet::{Row, Sheet};
use crate::problem::Side;

type Found<'s> = Result<Vec<Candidate<'s>>, ReadFault>;

/// [`find_as`], before the user has answered anything.
pub(in crate::formats) fn find<'s>(sheets: &'s [Sheet<'s>], decimal: Decimal) -> Found<'s> {
    find_as(sheets, decimal, &ReadOptions::default())
}

/// Every table that may be the file's problem. There is at least one.
///
/// Grids of bounds and the reports of an export would pass for tables, so they are set aside first. Those that turn out
/// to belong to no problem are put back, and the search runs again.
pub(super) fn find_as<'s>(sheets: &'s [Sheet<'s>], decimal: Decimal, options: &ReadOptions) -> Found<'s> {
    let summaries = reports::summaries(sheets);
    let is_data = |sheet: &&Sheet| !solver::is_report(sheet) && !summaries.iter().any(|own| std::ptr::eq(*own, *sheet));
    let all_rows = || -> Vec<Vec<Row>> { sheets.iter().filter(is_data).map(|sheet| sheet.rows().collect()).collect() };
    let mut free = all_rows();
    let is_statement =
        |row: &&Row| row.len() == 2 && !row.has_number() && labels::states_network(row.first().text, row.last().text);
    let statement = free.iter().flatten().find(is_statement).copied();
    let mut reports = reports::find(&free);
    let mut grids: Vec<BoundGrid> = free.iter().flat_map(|rows| bound_grids::find(rows)).collect();
    grids.retain(|grid| statement.is_none() && !reports.iter().any(|report| report.meets(grid.block())));
    let mut found = loop {
        for block in grids.iter().map(BoundGrid::block).chain(reports.iter().copied()) {
            free.iter_mut().for_each(|rows| block.take_from(rows));
        }
        let mut outcome = tables(free, decimal, options, statement);
        let (found, set_aside) = (outcome.as_deref_mut().unwrap_or_default(), grids.len() + reports.len());
        grids.retain(|grid| grid.attach(found));
        // The plan of a plain table is explained by its own figures.
        if statement.is_none() && found.iter().flat_map(|candidate| &candidate.layout).all(Layout::is_plain) {
            reports.clear();
        }
        if grids.len() + reports.len() == set_aside {
            break outcome?;
        }
        free = all_rows();
    };
    reports.extend(summaries.iter().filter_map(|sheet| reports::whole(sheet)));
    found.iter_mut().flat_map(|candidate| &mut candidate.layout).for_each(|layout| layout.explained.extend(&reports));
    account::settle(&mut found, sheets, decimal);
    let sheet_number = |place: &Location| sheets.iter().position(|sheet| sheet.name == place.sheet);
    found.sort_by_cached_key(|Candidate { heading: Heading { place, .. }, .. }| (sheet_number(place), place.row));
    Ok(found)
}

/// The rows that give a network's places their figures, which no other finder may take for costs.
fn place_rows(found: &[Candidate]) -> HashSet<(usize, u32)> {
    let layouts = found.iter().flat_map(|candidate| &candidate.layout);
    let layouts = layouts.filter(|layout| layout.network().is_some() || layout.extras.is_signed);
    let figures = layouts.flat_map(|layout| layout.amounts.iter().chain(layout.extras.figures.iter().map(|f| &f.1)));
    figures.flatten().map(|cell| (std::ptr::from_ref(cell.sheet).addr(), cell.row)).collect()
}

fn tables<'s>(
    mut free: Vec<Vec<Row<'s>>>,
    decimal: Decimal,
    options: &ReadOptions,
    statement: Option<Row<'s>>,
) -> Found<'s> {
    let mut tableaus: Vec<Tableau> = free.iter_mut().flat_map(|rows| cross::find(rows, decimal)).collect();
    free.iter_mut().for_each(|rows| rows.retain(|row| !row.states_total()));
    let (mut found, mut last_resort) = (Vec::new(), None);
    let file = Surroundings { sheets: &free, options, statement };
    let (mut matrices, mut sure_lists, mut is_eager) =
        (Vec::new(), Vec::new(), tableaus.is_empty() && statement.is_none());
    for rows in &free {
        let mut lists = routes::find(rows, is_eager);
        if lists.is_empty() && statement.is_some() {
            lists.extend(routes::bare_header(rows));
        }
        for list in lists {
            let candidate = list.candidate(&file);
            let is_sure = list.has_header() || candidate.layout.is_ok();
            match candidate.layout {
                Err(fault @ ReadFault::NoAmounts(..)) => last_resort = last_resort.or(is_sure.then_some(fault)),
                _ => found.push(candidate),
            }
            sure_lists.extend(is_sure.then_some(list));
        }
        let in_lists = |row: Row| sure_lists.iter().any(|list| list.covers(row));
        for run in runs::find(rows, in_lists, decimal) {
            matrices.extend(run.matrix);
            tableaus.extend(run.tableau);
        }
        is_eager &= tableaus.is_empty();
    }
    let taken = place_rows(&found);
    let is_free = |matrix: &Matrix| {
        let is_taken = |row: &Row| taken.contains(&(std::ptr::from_ref(row.sheet).addr(), row.number));
        taken.is_empty() || !matrix.rows.iter().any(is_taken)
    };
    matrices.retain(is_free);
    tableaus.retain(|tableau| is_free(&tableau.matrix));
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
    prices::attach(&mut found);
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
            unnamed::in_order(free, side, names.len()).map(Ok)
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
