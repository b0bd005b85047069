//! A problem and its plan for other programs, in the thread's language. What holds the problem opens again as it.

use super::listing::{self, Entry, List};
pub(crate) use super::lp::lp;
use super::messages;
use super::numeral::Kind;
use super::words::{could_mislead, could_run};
#[cfg(feature = "workbook")]
pub(crate) use super::workbook::{lists::workbook as workbook_of_lists, write::workbook};
use crate::problem::checker::check_flows;
use crate::problem::{Number, Problem, RouteField, RouteFlow};
use crate::wording::t;

/// Excel reads a CSV file as UTF-8 only after this.
const BYTE_ORDER_MARK: &str = "\u{feff}";

struct Csv(csv::Writer<Vec<u8>>);

impl Csv {
    fn builder() -> csv::WriterBuilder {
        let mut builder = csv::WriterBuilder::new();
        builder.flexible(true).terminator(csv::Terminator::CRLF);
        builder
    }

    fn new() -> Self {
        Self(Self::builder().from_writer(BYTE_ORDER_MARK.into()))
    }

    fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        // Writing to memory cannot fail.
        let _ = self.0.write_record(cells);
    }

    fn finish(self) -> String {
        self.0.into_inner().ok().and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or_default()
    }

    fn entries(&mut self, entries: Vec<Entry>) {
        self.row(entries.into_iter().map(|entry| match entry {
            Entry::Heading(text) => text,
            Entry::Name(name) => csv_name(name),
            Entry::Text(text) => csv_cell(&text),
            Entry::Figure(figure) => csv_number(figure),
            Entry::Money(sum) => csv_number(Some(sum)),
            Entry::Blank => String::new(),
        }));
    }

    fn gap(&mut self) {
        self.row([String::new(), String::new()]);
    }

    fn problem(&mut self, problem: &Problem, lists: Vec<List>) {
        for [key, value] in messages::preamble(problem) {
            self.row([key, csv_name(&value)]);
        }
        for (turn, list) in lists.into_iter().enumerate() {
            if turn > 0 {
                self.gap();
            }
            list.rows.for_each(|row| self.entries(row));
        }
    }
}

/// An apostrophe keeps a name from running as a formula, and from being read back as a label.
fn csv_name(name: &str) -> String {
    if could_run(name.trim_start_matches('\'')) || could_mislead(name) { format!("'{name}") } else { name.to_owned() }
}

/// `1.125` gets a fourth decimal, so that nobody can take it for 1125.
fn csv_number(number: Option<Number>) -> String {
    let text = number.map_or("M".to_owned(), |number| number.to_string());
    if Kind::of(&text) == Kind::Either { text + "0" } else { text }
}

pub(crate) fn problem_csv(problem: &Problem) -> String {
    let mut csv = Csv::new();
    csv.problem(problem, listing::list_of_places(problem).map_or_else(|| listing::lists(problem), |list| vec![list]));
    csv.finish()
}

pub(crate) fn list_csv(list: List) -> String {
    let mut csv = Csv::new();
    list.rows.for_each(|row| csv.entries(row));
    csv.finish()
}

/// The shipments and their total, with the problem below them.
pub(crate) fn plan_csv(problem: &Problem, plan: &[RouteFlow]) -> String {
    let mut csv = Csv::new();
    csv.row(messages::shipment_headers(problem.objective()));
    for RouteFlow { route, amount } in plan {
        let cost = problem.on(RouteField::Cost, *route);
        let figures = [Some(amount.clone()), cost.clone(), cost.map(|cost| &cost * amount)];
        let names = problem.ends(*route).map(|place| csv_name(problem.place_name(place)));
        csv.row(names.into_iter().chain(figures.map(csv_number)));
    }
    let check = check_flows(problem, plan);
    for (title, charge) in listing::charges(problem, &check.parts) {
        csv.row([title, String::new(), String::new(), String::new(), csv_number(Some(charge))]);
    }
    let shipped = csv_number(Some(plan.iter().map(|flow| flow.amount.clone()).sum()));
    csv.row([t!(file_total), String::new(), shipped, String::new(), csv_number(check.finite_total())]);
    csv.gap();
    csv.problem(problem, listing::lists(problem));
    csv.finish()
}

/// Any table. An empty record is a blank line.
pub(crate) fn records_csv(records: &[Vec<String>]) -> String {
    let mut text = BYTE_ORDER_MARK.to_owned();
    for record in records {
        if record.is_empty() {
            text += "\r\n";
            continue;
        }
        // A spreadsheet may split at semicolons and tabs too. The writer quotes a cell that holds its comment sign,
        // which serves for the semicolon; for a tab it can only quote the whole record.
        let has_tab = record.iter().any(|cell| cell.contains('\t'));
        let style = if has_tab { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
        let mut csv = Csv(Csv::builder().comment(Some(b';')).quote_style(style).from_writer(Vec::new()));
        csv.row(record.iter().map(|cell| csv_cell(cell)));
        text += &csv.finish();
    }
    text
}

/// A text that a spreadsheet would run gets an apostrophe, and a number stays a number.
fn csv_cell(text: &str) -> String {
    let is_figure = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit() || b"./%".contains(&byte));
    let is_signed_figure = text.strip_prefix(['-', '+']).is_some_and(is_figure);
    if could_run(text) && !is_signed_figure { format!("'{text}") } else { text.to_owned() }
}
