//! A problem and its plan for other programs, in the thread's language. What holds the problem opens again as it.

use std::fmt::Write;

use super::messages;
use super::numeral::Kind;
use super::words::{could_mislead, could_run};
#[cfg(feature = "workbook")]
pub(crate) use super::workbook::write::workbook;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Int, Line, Number, Objective, Problem, Shipment, Side};
use crate::wording::t;

/// Excel reads a CSV file as UTF-8 only after this.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Significant digits of a fraction in an LP file: more than a float holds.
const LP_DIGITS: u32 = 20;
const LP_LINE: usize = 100;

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

    fn problem(&mut self, problem: &Problem) {
        let name = |line| csv_name(problem.line_name(line));
        let amount = |line| csv_number(Some(problem.amount(line)));
        let destinations = || problem.lines(Side::Destination);
        for [key, value] in messages::preamble(problem) {
            self.row([key, csv_name(&value)]);
        }
        self.row([String::new()].into_iter().chain(destinations().map(name)).chain([t!(file_supply)]));
        for source in problem.lines(Side::Source) {
            let costs = destinations().map(|destination| csv_number(problem.cost(source.cell(destination.index))));
            self.row([name(source)].into_iter().chain(costs).chain([amount(source)]));
        }
        self.row([t!(file_demand)].into_iter().chain(destinations().map(amount)).chain([String::new()]));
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
    csv.problem(problem);
    csv.finish()
}

/// The shipments and their total, with the problem below them.
pub(crate) fn plan_csv(problem: &Problem, plan: &[Shipment]) -> String {
    let mut csv = Csv::new();
    csv.row(messages::shipment_headers(problem.objective()));
    for Shipment { cell, amount } in plan {
        let cost = problem.cost(*cell);
        let figures = [Some(amount.clone()), cost.clone(), cost.map(|cost| &cost * amount)];
        let names = Side::BOTH.map(|side| csv_name(problem.line_name(cell.line(side))));
        csv.row(names.into_iter().chain(figures.map(csv_number)));
    }
    let shipped = csv_number(Some(plan.iter().map(|shipment| shipment.amount.clone()).sum()));
    csv.row([t!(file_total), String::new(), shipped, String::new(), csv_number(total(problem, plan))]);
    csv.row([String::new(), String::new()]);
    csv.problem(problem);
    csv.finish()
}

/// `None` if the plan uses a forbidden route.
pub(super) fn total(problem: &Problem, plan: &[Shipment]) -> Option<Number> {
    let check = check_plan(problem, plan);
    check.forbidden.is_empty().then_some(check.total)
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

/// A decimal: exact where there is one.
fn lp_number(number: &Number) -> String {
    let text = number.to_string();
    if text.contains('/') { crate::notation::rounded(number, LP_DIGITS).to_string() } else { text }
}

fn lp_comment(text: &str) -> String {
    let printable = text.chars().map(|sign| if sign.is_control() { ' ' } else { sign });
    format!("\\ {}\n", printable.take(2 * LP_LINE).collect::<String>())
}

/// Solvers limit the length of a line, so a long sum is wrapped.
fn lp_sum(label: &str, terms: impl Iterator<Item = String>) -> String {
    let (mut text, mut line_start) = (format!(" {label}:"), 0);
    for term in terms {
        if text.len() + term.len() > line_start + LP_LINE {
            text.push_str("\n ");
            line_start = text.len();
        }
        text.extend([" ", &term]);
    }
    text
}

/// The model in CPLEX LP format. Names appear only in comments, so that none can break it.
pub(crate) fn lp(problem: &Problem) -> String {
    let variable = |cell: Cell| format!("x_{}_{}", cell.row + 1, cell.column + 1);
    let label = |line: Line| format!("{}_{}", ["supply", "demand"][line.side as usize], line.index + 1);
    let cells = |line: Line| (0..problem.count(line.side.other())).map(move |other| line.cell(other));
    let allowed = |line: Line| cells(line).filter(|&cell| problem.allows(cell));
    let mut text: String =
        [problem.name(), &t!(file_lp_about)].into_iter().filter(|t| !t.is_empty()).map(lp_comment).collect();
    text += if problem.objective() == Objective::Max { "Maximize\n" } else { "Minimize\n" };
    let term = |cell: Cell| {
        let cost = problem.cost(cell)?;
        Some(format!("{} {} {}", if cost.is_negative() { '-' } else { '+' }, lp_number(&cost.abs()), variable(cell)))
    };
    // A sum needs a term, even where every route is forbidden.
    let nothing = |is_empty: bool| is_empty.then(|| "0 nothing".to_owned());
    let mut terms = problem.lines(Side::Source).flat_map(cells).filter_map(term).peekable();
    text += &lp_sum("Z", nothing(terms.peek().is_none()).into_iter().chain(terms));
    text += "\nSubject To\n";
    for side in Side::BOTH {
        let relation = if problem.total(side) > problem.total(side.other()) { "<=" } else { "=" };
        for line in problem.lines(side) {
            // A fraction's denominator multiplies its row, so that the totals still balance exactly.
            let amount = problem.amount(line);
            let denominator = amount.parts().filter(|_| amount.to_string().contains('/')).map(|(_, below)| below);
            let factor = denominator.map(|below| Number::ratio(below, Int::ONE));
            let shown = factor.as_ref().map(|factor| format!("{factor} ")).unwrap_or_default();
            let terms = allowed(line).map(|cell| format!("+ {shown}{}", variable(cell)));
            let sum = lp_sum(&label(line), nothing(allowed(line).next().is_none()).into_iter().chain(terms));
            let _ = writeln!(
                text,
                "{}{sum} {relation} {}",
                lp_comment(problem.line_name(line)),
                amount * factor.unwrap_or(Number::ONE)
            );
        }
    }
    text + "End\n"
}
