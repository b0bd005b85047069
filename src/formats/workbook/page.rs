//! One sheet of a workbook that is being written.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use super::EXACT_MARK;
use crate::formats::fault::address;
use crate::formats::words::could_mislead;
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

fn float(number: &Number) -> f64 {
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
        let is_kept = || {
            Literal::parse(&format!("{:.14e}", float(&number)))
                .is_ok_and(|kept| kept.number().as_ref() == Some(&number))
        };
        if !text.contains('/') && text.len() <= 15 || is_kept() {
            return self.number(at, &number);
        }
        self.formula(at, &format!("={text}{EXACT_MARK}{text}\")"), Some(&number))
    }
}

/// A text cell runs no formula, so only a name that would be read back as a label needs an apostrophe.
pub(super) fn name(text: &str) -> String {
    if could_mislead(text) { format!("'{text}") } else { text.to_owned() }
}

pub(super) fn save(pages: Result<Vec<Page>, XlsxError>) -> Result<Vec<u8>, String> {
    let saved = pages.and_then(|pages| {
        let mut workbook = Workbook::new();
        pages.into_iter().for_each(|page| workbook.push_worksheet(page.sheet));
        workbook.save_to_buffer()
    });
    saved.map_err(|error| t!(file_not_written, reason = error))
}
