//! The one writer of CSV files, in the style that the user's spreadsheet expects.

use serde::{Deserialize, Serialize};

use super::guard::{self, BREAKS};
use super::listing::Entry;
use super::numeral::Kind;
use super::words::{could_convert, could_run};
use crate::problem::Number;

/// Excel reads a CSV file as UTF-8 only after this.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CsvStyle {
    /// `4.5,2`
    Comma,
    /// `4,5;2`
    Semicolon,
}

impl CsvStyle {
    pub(super) fn separator(self) -> char {
        if self == Self::Comma { ',' } else { ';' }
    }
}

pub(super) struct Csv {
    text: String,
    style: CsvStyle,
}

impl Csv {
    pub(super) fn new(style: CsvStyle) -> Self {
        Self { text: BYTE_ORDER_MARK.to_owned(), style }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn row<'p>(&mut self, entries: impl IntoIterator<Item = Entry<'p>>) {
        for (column, entry) in entries.into_iter().enumerate() {
            let cell = match entry {
                Entry::Heading(text) => text,
                Entry::Name(name) => guard::for_csv(name, self.style.separator()),
                Entry::Text(text) => self.words(&text),
                Entry::Figure(None) => "M".to_owned(),
                Entry::Figure(Some(number)) | Entry::Money(number) => self.number(&number),
                Entry::Blank => String::new(),
            };
            self.cell(column, &cell);
        }
        self.text += "\r\n";
    }

    /// A row of a report, whose figures are already written out. Its first cell is a name, unless it is a whole number.
    pub(super) fn record(&mut self, texts: &[String]) {
        for (column, text) in texts.iter().enumerate() {
            let cell = if column > 0 && is_figure(text) { self.figure(text.clone()) } else { self.words(text) };
            self.cell(column, &cell);
        }
        self.text += "\r\n";
    }

    /// The `csv` crate quotes for one separator, and a spreadsheet may split at several.
    fn cell(&mut self, column: usize, cell: &str) {
        if column > 0 {
            self.text.push(self.style.separator());
        }
        let is_decimal = self.style == CsvStyle::Semicolon && !cell.contains(|sign: char| !is_of_figure(sign));
        if cell.contains('"') || (cell.contains(BREAKS) && !is_decimal) {
            self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.text += cell;
        }
    }

    fn words(&self, text: &str) -> String {
        let text = guard::inside(text, |sign| sign == self.style.separator());
        if could_run(&text) || could_convert(&text) { format!("'{text}") } else { text }
    }

    /// `1.125` gets a fourth decimal, so that nobody can take it for 1125.
    fn number(&self, number: &Number) -> String {
        let text = number.to_string();
        self.figure(if Kind::of(&text) == Kind::Either { text + "0" } else { text })
    }

    /// A spreadsheet would make a date of a bare `1/3`.
    fn figure(&self, text: String) -> String {
        match self.style {
            _ if text.contains('/') => format!("'{text}"),
            CsvStyle::Semicolon if text.contains('.') => text.replace('.', ","),
            _ => text,
        }
    }
}

fn is_of_figure(sign: char) -> bool {
    sign.is_ascii_digit() || "+-−.,/%e".contains(sign)
}

/// One number, fraction or percentage.
fn is_figure(text: &str) -> bool {
    let digits = text.strip_prefix(['+', '-', '−']).unwrap_or(text).trim_end_matches(['%', ' ', '\u{a0}', '\u{202f}']);
    let is_number = |part: &str| part.starts_with(|first: char| first.is_ascii_digit()) && part.parse::<f64>().is_ok();
    digits.splitn(2, '/').all(is_number)
}
