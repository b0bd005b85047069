//! The workbook of a problem with prices, bounds or a network: the problem, its shipments, and reports on the optimum.

use rust_xlsxwriter::XlsxError;

use super::page::{Page, Written, name, reference, save, span};
use super::stream::Stream;
use super::write::MAX_DESTINATIONS;
use crate::formats::document::{Block, Section};
use crate::formats::listing::{self, Entry, List};
use crate::formats::messages;
use crate::problem::checker::check_flows;
use crate::problem::{Literal, PlaceField, Problem, RouteField, RouteFlow};
use crate::wording::t;

/// The problem's first list leaves room for three lines and a gap above it.
const FIRST_ROW: usize = 4;
const NAME_WIDTH: f64 = 28.0;
const LIST_COLUMNS: usize = PlaceField::ALL.len() + 1;

pub(crate) fn workbook(
    problem: &Problem,
    plan: &[RouteFlow],
    reports: &[Section],
    summaries: Vec<List>,
) -> Result<Vec<u8>, String> {
    if problem.columns() > MAX_DESTINATIONS - PlaceField::PRICES.len() {
        return Err(t!(file_too_wide, columns = MAX_DESTINATIONS - PlaceField::PRICES.len()));
    }
    let (titles, streams) = problem_sheets(problem);
    let write = || {
        let mut pages = problem_pages(problem, &titles)?;
        pages.push(shipments_page(problem, plan)?);
        for report in reports {
            pages.push(report_page(report)?);
        }
        for list in summaries {
            pages.push(list_page(list)?);
        }
        Ok(pages)
    };
    save(write(), streams)
}

impl Page {
    fn entries(&mut self, row: usize, entries: Vec<Entry>) -> Written {
        entries.into_iter().enumerate().try_for_each(|(column, entry)| match entry {
            Entry::Heading(text) => self.heading((row, column), &text),
            Entry::Name(text) => self.text((row, column), &name(text)),
            Entry::Text(text) => self.text((row, column), &text),
            Entry::Figure(figure) => self.exact((row, column), figure),
            Entry::Money(sum) => self.money((row, column), &sum),
            Entry::Blank => Ok(()),
        })
    }
}

/// A table's grids share a sheet, and a network's lists have one each.
fn problem_sheets(problem: &Problem) -> (Vec<String>, Vec<Stream<'_>>) {
    let (mut titles, mut streams) = (Vec::new(), Vec::<Stream>::new());
    for List { title, rows } in listing::lists(problem) {
        let stream = match streams.pop_if(|_| !problem.is_network()) {
            Some(above) => Stream { rows: Box::new(above.rows.chain([Vec::new()]).chain(rows)), ..above },
            None => {
                titles.push(title);
                Stream { first_row: if streams.is_empty() { FIRST_ROW } else { 0 }, rows }
            }
        };
        streams.push(stream);
    }
    (titles, streams)
}

fn problem_pages(problem: &Problem, titles: &[String]) -> Result<Vec<Page>, XlsxError> {
    let columns = LIST_COLUMNS.max(problem.columns() + PlaceField::PRICES.len() + 1);
    let mut pages = titles.iter().map(|title| Page::new(title, columns)).collect::<Result<Vec<_>, _>>()?;
    for (line, [key, value]) in messages::preamble(problem).iter().enumerate() {
        pages[0].heading((line, 0), key)?;
        pages[0].text((line, 1), &name(value))?;
    }
    Ok(pages)
}

pub(super) fn list_page(list: List) -> Result<Page, XlsxError> {
    let mut page = Page::new(&list.title, LIST_COLUMNS + 2)?;
    page.sheet.set_column_width(0, NAME_WIDTH)?;
    list.rows.enumerate().try_for_each(|(row, entries)| page.entries(row, entries))?;
    Ok(page)
}

fn shipments_page(problem: &Problem, plan: &[RouteFlow]) -> Result<Page, XlsxError> {
    let headings = messages::shipment_headers(problem.objective());
    let mut page = Page::new(&t!(file_shipments), headings.len())?;
    page.headings(0, &headings)?;
    for (row, RouteFlow { route, amount }) in (1..).zip(plan) {
        let cost = problem.on(RouteField::Cost, *route);
        let [from, to] = problem.ends(*route).map(|place| Entry::Name(problem.place_name(place)));
        page.entries(row, vec![from, to, Entry::Figure(Some(amount.clone())), Entry::Figure(cost.clone())])?;
        let product = format!("={}*{}", reference((row, 2)), reference((row, 3)));
        page.formula((row, 4), &product, cost.map(|cost| &cost * amount).as_ref())?;
    }
    let (check, mut row) = (check_flows(problem, plan), plan.len() + 1);
    for (title, charge) in listing::charges(problem, &check.parts) {
        page.heading((row, 0), &title)?;
        page.number((row, 4), &charge)?;
        row += 1;
    }
    page.heading((row, 0), &t!(file_total))?;
    page.formula((row, 4), &format!("=SUM({})", span((0, 4), (row - 1, 4))), check.finite_total().as_ref())?;
    Ok(page)
}

/// A report's first column holds names, which stay text whatever they look like.
fn report_page(report: &Section) -> Result<Page, XlsxError> {
    let (mut page, mut row) = (Page::new(&report.heading, LIST_COLUMNS + 1)?, 0);
    for block in &report.blocks {
        match block {
            Block::Text(sentence) => page.text((row, 0), sentence)?,
            Block::Table(records) => {
                page.headings(row, &records[0])?;
                for record in &records[1..] {
                    row += 1;
                    for (column, text) in record.iter().enumerate() {
                        match Literal::parse(text).ok().and_then(|literal| literal.number()).filter(|_| column > 0) {
                            Some(number) => page.number((row, column), &number)?,
                            None => page.text((row, column), text)?,
                        }
                    }
                }
            }
            _ => continue,
        }
        row += 2;
    }
    Ok(page)
}
