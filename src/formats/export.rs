//! A problem and its plan for other programs, in the thread's language. What holds the problem opens again as it.

use super::MAX_INPUT_BYTES;
use super::csv_file::Csv;
pub(crate) use super::csv_file::CsvStyle;
use super::listing::{self, Entry, List};
pub(crate) use super::lp::lp;
use super::messages;
use super::sheet::MAX_FILLED;
#[cfg(feature = "workbook")]
pub(crate) use super::workbook::{lists::workbook as workbook_of_lists, write::workbook};
use crate::problem::checker::check_flows;
use crate::problem::{Problem, RouteField, RouteFlow};
use crate::wording::t;

const GAP: [Entry; 2] = [Entry::Blank, Entry::Blank];

fn add_problem(csv: &mut Csv, problem: &Problem, lists: Vec<List>) {
    for [key, value] in messages::preamble(problem) {
        csv.row([Entry::Heading(key), Entry::Name(&value)]);
    }
    for (turn, list) in lists.into_iter().enumerate() {
        if turn > 0 {
            csv.row(GAP);
        }
        list.rows.for_each(|row| csv.row(row));
    }
}

pub(crate) fn problem_csv(problem: &Problem, style: CsvStyle) -> String {
    let mut csv = Csv::new(style);
    let lists = listing::list_of_places(problem).map_or_else(|| listing::lists(problem), |list| vec![list]);
    add_problem(&mut csv, problem, lists);
    csv.finish()
}

pub(crate) fn list_csv(list: List, style: CsvStyle) -> String {
    let mut csv = Csv::new(style);
    list.rows.for_each(|row| csv.row(row));
    csv.finish()
}

/// The shipments and their total, with the problem below them.
pub(crate) fn plan_csv(problem: &Problem, plan: &[RouteFlow], style: CsvStyle) -> String {
    use Entry::{Blank, Figure, Heading, Name};
    let mut csv = Csv::new(style);
    csv.row(messages::shipment_headers(problem.objective()).into_iter().map(Heading));
    for RouteFlow { route, amount } in plan {
        let cost = problem.on(RouteField::Cost, *route);
        let figures = [Some(amount.clone()), cost.clone(), cost.map(|cost| &cost * amount)];
        let names = problem.ends(*route).map(|place| Name(problem.place_name(place)));
        csv.row(names.into_iter().chain(figures.map(Figure)));
    }
    let check = check_flows(problem, plan);
    for (title, charge) in listing::charges(problem, &check.parts) {
        csv.row([Heading(title), Blank, Blank, Blank, Figure(Some(charge))]);
    }
    let shipped = Figure(Some(plan.iter().map(|flow| flow.amount.clone()).sum()));
    csv.row([Heading(t!(file_total)), Blank, shipped, Blank, Figure(check.finite_total())]);
    csv.row(GAP);
    add_problem(&mut csv, problem, listing::lists(problem));
    csv.finish()
}

/// Any table. An empty record is a blank line.
pub(crate) fn records_csv(records: &[Vec<String>], style: CsvStyle) -> String {
    let mut csv = Csv::new(style);
    records.iter().for_each(|record| csv.record(record));
    csv.finish()
}

/// Whether a file of ours is small enough for the reader. `style` is that of a CSV file.
pub(crate) fn opens_again(file: &[u8], style: Option<CsvStyle>) -> bool {
    fits(file, style, MAX_INPUT_BYTES, MAX_FILLED)
}

/// A workbook's cells are so long that its bytes run out first.
pub(super) fn fits(file: &[u8], style: Option<CsvStyle>, most_bytes: usize, most_cells: usize) -> bool {
    #[cfg(feature = "workbook")]
    if super::workbook::inflated_size(file).is_some_and(|size| size > most_bytes as u64) {
        return false;
    }
    let cells = |style: CsvStyle| {
        let ends_cell = |byte: &u8| [style.separator() as u8, b'\r', b'\n'].contains(byte);
        file.split(ends_cell).filter(|cell| !cell.is_empty()).count()
    };
    file.len() <= most_bytes && style.is_none_or(|style| cells(style) <= most_cells)
}
