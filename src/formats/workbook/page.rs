//! One sheet of a workbook that is being written.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use super::EXACT_MARK;
use super::stream::{self, Stream};
use crate::formats::fault::address;
pub(super) use crate::formats::guard::for_workbook as name;
use crate::problem::{Literal, Number};
use crate::wording::t;

const COLUMN_WIDTH: f64 = 14.0;

pub(super) type Written = Result<(), XlsxError>;

pub(super) struct Page {
    pub(super) sheet: Worksheet,
    heading: Format,
    right: Format,
    money: Format,
}

/// A cell's row and column in the sheet.
pub(super) type At = (usize, usize);

pub(super) fn reference((row, column): At) -> String {
    address(row as u32, column as u32)
}

pub(super) fn span(first: At, last: At) -> String {
    format!("{}:{}", reference(first), reference(last))
}

pub(super) fn float(number: &Number) -> f64 {
    number.to_string().parse().unwrap_or_else(|_| number.to_f64())
}

impl Page {
    pub(super) fn new(name: &str, columns: usize) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_column_range_width(0, columns as u16 - 1, COLUMN_WIDTH)?;
        let heading =
            Format::new().set_bold().set_text_wrap().set_background_color(0xEEF1F4).set_border(FormatBorder::Hair);
        let money = Format::new().set_num_format("#,##0.00");
        Ok(Self { sheet, heading, money, right: Format::new().set_align(FormatAlign::Right) })
    }

    pub(super) fn text(&mut self, (row, column): At, text: &str) -> Written {
        self.sheet.write_string(row as u32, column as u16, text).map(drop)
    }

    pub(super) fn heading(&mut self, (row, column): At, text: &str) -> Written {
        self.sheet.write_string_with_format(row as u32, column as u16, text, &self.heading).map(drop)
    }

    pub(super) fn headings(&mut self, row: usize, texts: &[String]) -> Written {
        texts.iter().enumerate().try_for_each(|(column, text)| self.heading((row, column), text))
    }

    pub(super) fn mark(&mut self, (row, column): At, text: &str) -> Written {
        self.sheet.write_string_with_format(row as u32, column as u16, text, &self.right).map(drop)
    }

    /// The formula with its saved value, or M in place of both.
    pub(super) fn formula(&mut self, at: At, formula: &str, value: Option<&Number>) -> Written {
        let Some(value) = value else { return self.mark(at, "M") };
        let formula = Formula::new(formula).set_result(float(value).to_string());
        self.sheet.write_formula(at.0 as u32, at.1 as u16, formula).map(drop)
    }

    pub(super) fn number(&mut self, (row, column): At, number: &Number) -> Written {
        self.sheet.write_number(row as u32, column as u16, float(number)).map(drop)
    }

    pub(super) fn money(&mut self, (row, column): At, sum: &Number) -> Written {
        self.sheet.write_number_with_format(row as u32, column as u16, float(sum), &self.money).map(drop)
    }

    /// A number that must come back exactly. Spreadsheets keep only 15 digits, so a formula carries any more.
    pub(super) fn exact(&mut self, at: At, number: Option<Number>) -> Written {
        let Some(number) = number else { return self.mark(at, "M") };
        let text = number.to_string();
        if is_kept(&number, &text) {
            return self.number(at, &number);
        }
        self.formula(at, &format!("={text}{EXACT_MARK}{text}\")"), Some(&number))
    }
}

/// Whether a spreadsheet's 15 digits hold the number, whose text is given.
pub(super) fn is_kept(number: &Number, text: &str) -> bool {
    let rounded = || Literal::parse(&format!("{:.14e}", float(number))).ok().and_then(|kept| kept.number());
    !text.contains('/') && text.len() <= 15 || rounded().as_ref() == Some(number)
}

/// The streams end the first pages, in order.
pub(super) fn save(pages: Result<Vec<Page>, XlsxError>, streams: Vec<Stream>) -> Result<Vec<u8>, String> {
    let saved = pages.and_then(|mut pages| {
        streams.iter().zip(&mut pages).try_for_each(|(stream, page)| stream.reserve(page))?;
        let mut workbook = Workbook::new();
        pages.into_iter().for_each(|page| workbook.push_worksheet(page.sheet));
        stream::pour(&workbook.save_to_buffer()?, streams)
    });
    saved.map_err(|error| t!(file_not_written, reason = error))
}
