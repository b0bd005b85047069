//! The cells of an OpenDocument spreadsheet, as a stream. calamine would fill in the whole box around a sheet's cells,
//! which one stray cell makes gigabytes.

use std::collections::HashSet;
use std::io::BufRead;

use calamine::DataRef;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::book::Book;
use super::formula::from_open_document;
use super::{attribute, broken, text_attribute};
use crate::formats::fault::ReadFault;
use crate::formats::sheet::MAX_FILLED;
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
    book: Book,
    /// The style being read, and those that hide a sheet.
    style: String,
    hiding_styles: HashSet<String>,
    in_table: bool,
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

fn count(tag: &BytesStart, name: &str) -> Result<u32, ReadFault> {
    Ok(attribute(tag, name)?.and_then(|count| count.parse().ok()).unwrap_or(1))
}

/// A cell's number or date. An error has neither, although LibreOffice saves it with the value 0.
fn cell_value(tag: &BytesStart) -> Result<Option<DataRef<'static>>, ReadFault> {
    let (mut number, mut date) = (None, None);
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(broken)?;
        match attribute.key.0 {
            "calcext:value-type" if attribute.value == "error" => return Ok(None),
            "office:value" => number = attribute.value.parse().ok().map(DataRef::Float),
            "office:date-value" | "office:time-value" => date = Some(DataRef::DateTimeIso(attribute.value.into())),
            _ => {}
        }
    }
    Ok(number.or(date))
}

fn is_aside(name: &str) -> bool {
    name == "office:annotation" || name == "table:dde-links" || name.starts_with("draw:")
}

fn is_hidden(tag: &BytesStart) -> Result<bool, ReadFault> {
    Ok(attribute(tag, "table:visibility")?.is_some_and(|visibility| visibility != "visible"))
}

/// A model's names come after its cells, so the caller says whether there may be one.
pub(super) fn read(content: impl BufRead, has_model: bool) -> Result<Book, ReadFault> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut walk, mut buffer) = (Walk::default(), Vec::new());
    walk.book.has_model = has_model;
    loop {
        match reader.read_event_into(&mut buffer).map_err(broken)? {
            Event::Eof if walk.is_whole => return Ok(walk.book),
            Event::Eof => return Err(ReadFault::BrokenWorkbook),
            event => walk.visit(&event)?,
        }
        buffer.clear();
    }
}

impl Walk {
    fn visit(&mut self, event: &Event) -> Result<(), ReadFault> {
        match event {
            Event::Start(tag) if is_aside(tag.name().0) => self.aside += 1,
            Event::End(tag) if is_aside(tag.name().0) => self.aside = self.aside.saturating_sub(1),
            _ if self.aside > 0 => {}
            Event::Start(tag) => self.open(tag)?,
            Event::End(tag) => self.close(tag.name().0)?,
            Event::Text(text) => self.add_text(text),
            Event::CData(text) => self.add_text(text),
            Event::GeneralRef(entity) => self.add_text(&unescape(&format!("&{};", &**entity)).map_err(broken)?),
            _ => {}
        }
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        if let Some(cell) = &mut self.open
            && self.in_paragraph
            && cell.value.is_none()
        {
            cell.text.push_str(text);
        }
    }

    fn open(&mut self, tag: &BytesStart) -> Result<(), ReadFault> {
        match (tag.name().0, &mut self.open) {
            ("table:table", _) => {
                let name = text_attribute(tag, "table:name")?.unwrap_or_default();
                let style = attribute(tag, "table:style-name")?;
                self.book.add_sheet(name, style.is_some_and(|style| self.hiding_styles.contains(&*style)));
                (self.row, self.column, self.in_table) = (0, 0, true);
            }
            ("style:style", _) => self.style = text_attribute(tag, "style:name")?.unwrap_or_default(),
            ("style:table-properties", _) if attribute(tag, "table:display")?.is_some_and(|shown| shown == "false") => {
                self.hiding_styles.insert(std::mem::take(&mut self.style));
            }
            ("table:named-range" | "table:named-expression", _) if self.book.has_model => self.define(tag)?,
            ("table:table-column", _) => {
                let columns = self.column..self.column.saturating_add(count(tag, "table:number-columns-repeated")?);
                self.column = columns.end;
                if is_hidden(tag)? {
                    self.book.last_sheet()?.hidden.columns.add(columns);
                }
            }
            ("table:table-row", _) => {
                (self.row_repeats, self.column) = (count(tag, "table:number-rows-repeated")?, 0);
                if is_hidden(tag)? {
                    self.book.last_sheet()?.hidden.rows.add(self.row..self.row.saturating_add(self.row_repeats));
                }
            }
            ("table:table-cell" | "table:covered-table-cell", _) => {
                let (column, repeats) = (self.column, count(tag, "table:number-columns-repeated")?);
                let (value, formula) = (cell_value(tag)?, text_attribute(tag, "table:formula")?);
                let formula = formula.map(|text| if self.book.has_model { from_open_document(&text) } else { text });
                self.open = Some(Cell { column, repeats, value, formula, text: String::new(), paragraphs: 0 });
                self.column = column.saturating_add(repeats);
            }
            ("text:p", Some(cell)) => {
                cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                (cell.paragraphs, self.in_paragraph) = (cell.paragraphs + 1, true);
            }
            ("text:s", Some(cell)) => cell.text.extend((0..count(tag, "text:c")?.min(MAX_SPACES)).map(|_| ' ')),
            ("text:tab", Some(cell)) => cell.text.push('\t'),
            ("text:line-break", Some(cell)) => cell.text.push('\n'),
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, tag: &BytesStart) -> Result<(), ReadFault> {
        let area = text_attribute(tag, "table:cell-range-address")?.map(|address| format!("[{address}]"));
        let formula = area.or(text_attribute(tag, "table:expression")?).unwrap_or_default();
        let name = text_attribute(tag, "table:name")?.unwrap_or_default().to_lowercase();
        let scope = self.book.sheets.len().checked_sub(1).filter(|_| self.in_table);
        self.book.names.insert((scope, name), from_open_document(&formula));
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), ReadFault> {
        match name {
            "text:p" => self.in_paragraph = false,
            "table:table" => self.in_table = false,
            // A merge shows its first cell alone, though the file may keep what the others held.
            "table:covered-table-cell" => self.open = None,
            "table:table-cell" => {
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
        for row in rows.take_while(|_| width > 0) {
            for cell in &self.cells {
                let text = if cell.text.is_empty() { DataRef::Empty } else { DataRef::SharedString(&cell.text) };
                for column in cell.column..cell.column.saturating_add(cell.repeats) {
                    self.book.push((row, column), cell.value.as_ref().unwrap_or(&text), cell.formula.as_deref())?;
                }
            }
        }
        self.cells.clear();
        Ok(())
    }
}
