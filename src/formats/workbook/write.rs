//! The workbook of a plain table and its plan. The plan's sums and its total are live formulas with saved values.

use std::iter::once;

use rust_xlsxwriter::XlsxError;

use super::lists::list_page;
use super::page::{At, Page, Written, name, reference, save, span};
use super::stream::Stream;
use crate::formats::listing::{self, Entry, List};
use crate::formats::messages;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Line, Number, Problem, Shipment, Side, Table};
use crate::simplex::Optimum;
use crate::simplex::sensitivity::{MAX_ROUTES, cost_ranges};
use crate::wording::t;

/// The row of the header in both grids, which leaves room for two lines and a gap above it.
const HEADER: usize = 3;
/// Excel's columns, less those of the names, the sums and the supplies.
pub(super) const MAX_DESTINATIONS: usize = 16_384 - 3;
fn grid(cell: Cell) -> At {
    (HEADER + 1 + cell.row, 1 + cell.column)
}

/// Where a line crosses the column, or the row, that lies `beyond` places past the costs.
fn margin(problem: &Problem, line: Line, beyond: usize) -> At {
    grid(line.cell(problem.count(line.side.other()) + beyond))
}

impl Page {
    fn names(&mut self, problem: &Problem) -> Written {
        self.sheet.set_freeze_panes(HEADER as u32 + 1, 1)?;
        self.heading((HEADER, 0), "")?;
        for line in Side::BOTH.into_iter().flat_map(|side| problem.lines(side)) {
            let (row, column) = grid(line.cell(0));
            self.heading(
                if line.side == Side::Source { (row, 0) } else { (HEADER, column) },
                &name(problem.line_name(line)),
            )?;
        }
        Ok(())
    }

    /// The headings of a column and a row that lie `beyond` places past the costs.
    fn margins(&mut self, problem: &Problem, beyond: usize, [column, row]: [String; 2]) -> Written {
        let corner = grid(Cell::new(problem.rows() + beyond, problem.columns() + beyond));
        self.heading((HEADER, corner.1), &column)?;
        self.heading((corner.0, 0), &row)
    }

    fn route(&mut self, problem: &Problem, row: usize, cell: Cell) -> Written {
        Side::BOTH
            .into_iter()
            .try_for_each(|side| self.text((row, side as usize), &name(problem.line_name(cell.line(side)))))
    }
}

/// The sensitivity figures are those of `optimum`, whether or not `plan` is its plan.
pub(crate) fn workbook(
    table: &Table,
    plan: &[Shipment],
    optimum: Option<&Optimum>,
    summaries: Vec<List>,
) -> Result<Vec<u8>, String> {
    let problem = table.problem();
    if problem.columns() > MAX_DESTINATIONS {
        return Err(t!(file_too_wide, columns = MAX_DESTINATIONS));
    }
    let write = || {
        let mut pages = vec![problem_page(problem)?];
        if !plan.is_empty() || optimum.is_some() {
            pages.extend([plan_page(problem, plan)?, shipments_page(problem, plan)?]);
        }
        if let Some(optimum) = optimum {
            pages.extend([sensitivity_page(table, optimum)?, prices_page(problem, optimum)?]);
        }
        for list in summaries {
            pages.push(list_page(list)?);
        }
        pages.extend(listing::coordinates(problem).map(list_page).transpose()?);
        Ok(pages)
    };
    save(write(), vec![problem_rows(problem)])
}

fn problem_page(problem: &Problem) -> Result<Page, XlsxError> {
    let mut page = Page::new(&t!(file_problem), problem.columns() + 2)?;
    for (row, [key, value]) in messages::preamble(problem).iter().enumerate() {
        page.heading((row, 0), key)?;
        page.text((row, 1), &name(value))?;
    }
    page.sheet.set_freeze_panes(HEADER as u32 + 1, 1)?;
    Ok(page)
}

fn problem_rows(problem: &Problem) -> Stream<'_> {
    let heading = |line| Entry::Heading(name(problem.line_name(line)));
    let amount = |line| Entry::Figure(Some(problem.amount(line)));
    let destinations = || problem.lines(Side::Destination);
    let top = once(Entry::Heading(String::new())).chain(destinations().map(heading));
    let top = top.chain([Entry::Heading(t!(file_supply))]).collect();
    let sources = problem.lines(Side::Source).map(move |source| {
        let costs = (0..problem.columns()).map(|column| Entry::Figure(problem.cost(source.cell(column))));
        once(heading(source)).chain(costs).chain([amount(source)]).collect()
    });
    let demands = once(Entry::Heading(t!(file_demand))).chain(destinations().map(amount)).collect();
    Stream { first_row: HEADER, rows: Box::new(once(top).chain(sources).chain([demands])) }
}

fn plan_page(problem: &Problem, plan: &[Shipment]) -> Result<Page, XlsxError> {
    let mut page = Page::new(&t!(file_plan), problem.columns() + 3)?;
    let last = Cell::new(problem.rows() - 1, problem.columns() - 1);
    let all = span(grid(Cell::new(0, 0)), grid(last));
    page.heading((0, 0), "Z")?;
    page.formula(
        (0, 1),
        &format!("=SUMPRODUCT({}!{all},{all})", t!(file_problem)),
        check_plan(problem, plan).finite_total().as_ref(),
    )?;
    page.names(problem)?;
    page.margins(problem, 0, [t!(file_shipped), t!(file_received)])?;
    page.margins(problem, 1, [t!(file_supply), t!(file_demand)])?;
    plan.iter().try_for_each(|shipment| page.number(grid(shipment.cell), &shipment.amount))?;
    for check in check_plan(problem, plan).lines(problem) {
        let (line, sum) = (check.line, margin(problem, check.line, 0));
        let cells = span(grid(line.cell(0)), grid(line.cell(last.line(line.side.other()).index)));
        page.formula(sum, &format!("=SUM({cells})"), Some(&check.shipped))?;
        page.formula(
            margin(problem, line, 1),
            &format!("={}!{}", t!(file_problem), reference(sum)),
            Some(&check.amount),
        )?;
    }
    Ok(page)
}

fn shipments_page(problem: &Problem, plan: &[Shipment]) -> Result<Page, XlsxError> {
    let headings = messages::shipment_headers(problem.objective());
    let mut page = Page::new(&t!(file_shipments), headings.len())?;
    page.headings(0, &headings)?;
    for (row, Shipment { cell, amount }) in (1..).zip(plan) {
        let (cost, place) = (problem.cost(*cell), reference(grid(*cell)));
        page.route(problem, row, *cell)?;
        page.formula((row, 2), &format!("={}!{place}", t!(file_plan)), Some(amount))?;
        page.formula((row, 3), &format!("={}!{place}", t!(file_problem)), cost.as_ref())?;
        let product = format!("={}*{}", reference((row, 2)), reference((row, 3)));
        page.formula((row, 4), &product, cost.map(|cost| &cost * amount).as_ref())?;
    }
    let end = plan.len() + 1;
    page.heading((end, 0), &t!(file_total))?;
    let shipped = plan.iter().map(|shipment| shipment.amount.clone()).sum();
    for (column, sum) in [(2, Some(shipped)), (4, check_plan(problem, plan).finite_total())] {
        page.formula((end, column), &format!("=SUM({})", span((0, column), (end - 1, column))), sum.as_ref())?;
    }
    Ok(page)
}

fn sensitivity_page(table: &Table, optimum: &Optimum) -> Result<Page, XlsxError> {
    let problem = table.problem();
    let headings = messages::sensitivity_headers(problem.objective());
    let mut page = Page::new(&t!(file_sensitivity), headings.len())?;
    page.text((0, 0), &t!(file_sensitivity_about, total = optimum.total()))?;
    let Some(ranges) = cost_ranges(table, optimum) else {
        page.text((1, 0), &t!(file_no_ranges, routes = MAX_ROUTES))?;
        return Ok(page);
    };
    page.headings(2, &headings)?;
    let plan = table.plan(optimum.flows());
    for (row, range) in (3..).zip(ranges) {
        let cell = range.cell;
        let amount = plan
            .binary_search_by_key(&cell, |shipment| shipment.cell)
            .map_or(Number::ZERO, |at| plan[at].amount.clone());
        let cost = problem.cost(cell);
        let potentials =
            optimum.shadow_prices().potential(cell.source()) + optimum.shadow_prices().potential(cell.destination());
        let reduced = cost.as_ref().map(|cost| cost - &potentials);
        page.route(problem, row, cell)?;
        for (column, figure) in (2..).zip([Some(amount), cost, reduced, range.lowest, range.highest]) {
            match figure {
                Some(figure) => page.number((row, column), &figure)?,
                None => page.mark((row, column), &t!(file_no_limit))?,
            }
        }
    }
    Ok(page)
}

fn prices_page(problem: &Problem, optimum: &Optimum) -> Result<Page, XlsxError> {
    let mut page = Page::new(&t!(file_prices), 5)?;
    for (side, column, heading, symbol) in
        [(Side::Source, 0, t!(file_source), 'u'), (Side::Destination, 3, t!(file_destination), 'v')]
    {
        page.heading((0, column), &heading)?;
        page.heading((0, column + 1), &t!(file_price, symbol = symbol))?;
        for line in problem.lines(side) {
            page.text((line.index + 1, column), &name(problem.line_name(line)))?;
            page.number((line.index + 1, column + 1), optimum.shadow_prices().potential(line))?;
        }
    }
    if optimum.is_degenerate() {
        page.text((problem.rows().max(problem.columns()) + 2, 0), &t!(file_degenerate))?;
    }
    Ok(page)
}
