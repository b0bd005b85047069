//! The cells of an OpenDocument spreadsheet, as a stream. calamine would fill in the whole box around a sheet's cells,
//! which one stray cell makes gigabytes.

use std::io::BufRead;

use calamine::DataRef;

use super::{Sheets, broken, push};
use crate::formats::fault::ReadFault;
use crate::formats::sheet::{MAX_FILLED, Sheet};
use crate::problem::ShapeFault;

/// The most spaces that one `<text:s>` is taken for.
const MAX_SPACES: u32 = 64;

struct Cell {
    column: u32,
    repeats: u32,
    /// `None` while the cell's text is its value.
    value: Option<DataRef<'static>>,
    formula: Option<String>,
    text: String,
    paragraphs: usize,
}

#[derive(Default)]
struct Walk {
    sheets: Sheets,
    row: u32,
    row_repeats: u32,
    column: u32,
    /// The filled cells of the row so far.
    cells: Vec<Cell>,
    open: Option<Cell>,
    in_paragraph: bool,
    /// How deep in comments and drawings, whose text is no cell's.
    aside: usize,
    is_whole: bool,
}

fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for (entity, rest) in pieces.filter_map(|piece| piece.split_once(';')) {
        let code = match entity.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok(),
            None => entity.strip_prefix('#').and_then(|digits| digits.parse().ok()),
        };
        let named = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];
        plain.extend(
            named.iter().find(|(name, _)| *name == entity).map(|(_, sign)| *sign).or(code.and_then(char::from_u32)),
        );
        plain.push_str(rest);
    }
    plain
}

fn attribute<'t>(mut tag: &'t str, name: &str) -> Option<&'t str> {
    loop {
        let (key, rest) = tag.split_once('=')?;
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|sign| matches!(sign, '"' | '\''))?;
        let (value, rest) = rest[1..].split_once(quote)?;
        if key.split_ascii_whitespace().next_back() == Some(name) {
            return Some(value);
        }
        tag = rest;
    }
}

fn count(tag: &str, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

pub(super) fn sheets(mut content: impl BufRead) -> Result<Sheets, ReadFault> {
    let (mut walk, mut piece) = (Walk::default(), Vec::new());
    // XML escapes every other `<`, so each piece is one tag and the text after it.
    while content.read_until(b'<', &mut piece).map_err(broken)? > 0 {
        let text = str::from_utf8(&piece).map_err(broken)?.trim_end_matches('<');
        let mut quote = None;
        let ends_tag = |byte: u8| {
            if matches!(byte, b'"' | b'\'') && quote.is_none_or(|open| open == byte) {
                quote = quote.xor(Some(byte));
            }
            byte == b'>' && quote.is_none()
        };
        if let Some(end) = text.bytes().position(ends_tag) {
            walk.visit(&text[..end], &text[end + 1..])?;
        }
        piece.clear();
    }
    if walk.is_whole { Ok(walk.sheets) } else { Err(ReadFault::BrokenWorkbook) }
}

impl Walk {
    fn visit(&mut self, tag: &str, text: &str) -> Result<(), ReadFault> {
        let (opens, closes) = (!tag.starts_with('/'), tag.starts_with('/') || tag.ends_with('/'));
        let name = tag.trim_matches('/').split_ascii_whitespace().next().unwrap_or_default();
        if name == "office:annotation" || name == "table:dde-links" || name.starts_with("draw:") {
            self.aside = (self.aside + usize::from(opens)).saturating_sub(usize::from(closes));
        } else if self.aside == 0 {
            if opens {
                self.open(name, tag);
            }
            if closes {
                self.close(name)?;
            }
        }
        if let Some(cell) =
            self.open.as_mut().filter(|cell| self.in_paragraph && self.aside == 0 && cell.value.is_none())
        {
            cell.text.push_str(&unescape(text));
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: &str) {
        match (name, &mut self.open) {
            ("table:table", _) => {
                let name = unescape(attribute(tag, "table:name").unwrap_or_default());
                self.sheets.push(Sheet::after(self.sheets.last(), name));
                self.row = 0;
            }
            ("table:table-row", _) => (self.row_repeats, self.column) = (count(tag, "table:number-rows-repeated"), 0),
            ("table:table-cell" | "table:covered-table-cell", _) => {
                let date = || attribute(tag, "office:date-value").or_else(|| attribute(tag, "office:time-value"));
                let value = match attribute(tag, "office:value").and_then(|value| value.parse().ok()) {
                    _ if tag.contains("calcext:value-type=\"error\"") => None,
                    Some(number) => Some(DataRef::Float(number)),
                    None => date().map(|date| DataRef::DateTimeIso(date.to_owned())),
                };
                let (column, repeats) = (self.column, count(tag, "table:number-columns-repeated"));
                let formula = attribute(tag, "table:formula").map(unescape);
                self.open = Some(Cell { column, repeats, value, formula, text: String::new(), paragraphs: 0 });
                self.column = column.saturating_add(repeats);
            }
            ("text:p", Some(cell)) => {
                cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                (cell.paragraphs, self.in_paragraph) = (cell.paragraphs + 1, true);
            }
            ("text:s", Some(cell)) => cell.text.extend((0..count(tag, "text:c").min(MAX_SPACES)).map(|_| ' ')),
            ("text:tab", Some(cell)) => cell.text.push('\t'),
            ("text:line-break", Some(cell)) => cell.text.push('\n'),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) -> Result<(), ReadFault> {
        match name {
            "text:p" => self.in_paragraph = false,
            "table:table-cell" | "table:covered-table-cell" => {
                let is_unsaved = |cell: &Cell| cell.formula.is_some() && cell.paragraphs == 0;
                let is_filled = |cell: &Cell| cell.value.is_some() || !cell.text.trim().is_empty() || is_unsaved(cell);
                self.cells.extend(self.open.take().filter(is_filled));
            }
            "table:table-row" => self.end_row()?,
            "office:spreadsheet" => self.is_whole = true,
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), ReadFault> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        self.row = rows.end;
        let width: u64 = self.cells.iter().map(|cell| u64::from(cell.repeats)).sum();
        if width.saturating_mul(self.row_repeats.into()) > MAX_FILLED as u64 {
            return Err(ShapeFault::TooBig.into());
        }
        let sheet = self.sheets.last_mut().ok_or(ReadFault::BrokenWorkbook)?;
        for row in rows.take_while(|_| width > 0) {
            for cell in &self.cells {
                let text = if cell.text.is_empty() { DataRef::Empty } else { DataRef::SharedString(&cell.text) };
                for column in cell.column..cell.column.saturating_add(cell.repeats) {
                    push(sheet, (row, column), cell.value.as_ref().unwrap_or(&text), cell.formula.as_deref())?;
                }
            }
        }
        self.cells.clear();
        Ok(())
    }
}
