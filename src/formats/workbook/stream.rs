//! A problem's rows, compressed as they are made. rust_xlsxwriter holds every cell until it saves, and its mode of
//! constant memory needs a disk. So it writes the rest of the workbook, and these rows are then put into their sheets.

use std::io::{self, BufWriter, Cursor, Read, Write};

use rust_xlsxwriter::XlsxError;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::EXACT_MARK;
use super::page::{Page, Written, float, is_kept, reference};
use crate::formats::guard;
use crate::formats::listing::Entry;
use crate::problem::Number;

const MAX_ROWS: usize = 1 << 20;
const LONGEST_TEXT: usize = 32_767;
/// A cell that follows another need not give its address. A wide table leaves them out, which nearly halves its XML.
const ADDRESSED_COLUMNS: usize = 256;

/// The rows that end a sheet.
pub(super) struct Stream<'p> {
    pub(super) first_row: usize,
    pub(super) rows: Box<dyn Iterator<Item = Vec<Entry<'p>>> + 'p>,
}

/// The numbers that the workbook gave to a page's formats.
struct Styles<'x> {
    heading: &'x str,
    right: &'x str,
    money: &'x str,
}

impl Stream<'_> {
    /// Marks the stream's place with a cell in each format, from which [`Self::write_sheet`] learns their numbers.
    pub(super) fn reserve(&self, page: &mut Page) -> Written {
        page.heading((self.first_row, 0), "M")?;
        page.mark((self.first_row, 1), "M")?;
        page.money((self.first_row, 2), &Number::ZERO)
    }

    fn write_sheet(self, xml: &str, out: &mut impl Write) -> Written {
        let lost = || XlsxError::ParameterError("a sheet has no place for its rows".to_owned());
        let (above, rest) = xml.split_once(&format!("<row r=\"{}\"", self.first_row + 1)).ok_or_else(lost)?;
        let (reserved, below) = rest.split_once("</row>").ok_or_else(lost)?;
        let mut numbers = reserved.split(" s=\"").skip(1).filter_map(|after| after.split('"').next());
        let mut number = || numbers.next().ok_or_else(lost);
        let styles = Styles { heading: number()?, right: number()?, money: number()? };
        // The sheet's extent is optional, and is not known until its last row.
        let (start, extent) = above.split_once("<dimension ").ok_or_else(lost)?;
        write!(out, "{start}{}", extent.split_once("/>").ok_or_else(lost)?.1)?;
        for (row, entries) in (self.first_row..).zip(self.rows) {
            if row >= MAX_ROWS {
                return Err(XlsxError::RowColumnLimitError);
            }
            write!(out, "<row r=\"{}\">", row + 1)?;
            let mut next = 0;
            for (column, entry) in entries.into_iter().enumerate().filter(|(_, entry)| !matches!(entry, Entry::Blank)) {
                out.write_all(b"<c")?;
                if column < ADDRESSED_COLUMNS || column != next {
                    write!(out, " r=\"{}\"", reference((row, column)))?;
                }
                write_cell(out, entry, &styles)?;
                next = column + 1;
            }
            out.write_all(b"</row>")?;
        }
        Ok(out.write_all(below.as_bytes())?)
    }
}

/// What follows a cell's address.
fn write_cell(out: &mut impl Write, entry: Entry, styles: &Styles) -> Written {
    match entry {
        Entry::Heading(text) => write_text(out, &text, styles.heading)?,
        Entry::Name(name) => write_text(out, &guard::for_workbook(name), "0")?,
        Entry::Text(text) => write_text(out, &text, "0")?,
        Entry::Figure(None) => write_text(out, "M", styles.right)?,
        Entry::Figure(Some(number)) => match number.to_string() {
            text if !is_kept(&number, &text) => {
                write!(out, "><f>{text}{EXACT_MARK}{text}\")</f><v>{}</v>", float(&number))?;
            }
            text if text.contains('/') => write!(out, "><v>{}</v>", float(&number))?,
            text => write!(out, "><v>{text}</v>")?,
        },
        Entry::Money(sum) => write!(out, " s=\"{}\"><v>{}</v>", styles.money, float(&sum))?,
        Entry::Blank => out.write_all(b">")?,
    }
    Ok(out.write_all(b"</c>")?)
}

fn write_text(out: &mut impl Write, text: &str, style: &str) -> Written {
    if text.chars().count() > LONGEST_TEXT {
        return Err(XlsxError::MaxStringLengthExceeded);
    }
    if text.is_empty() {
        return Ok(write!(out, " s=\"{style}\">")?);
    }
    write!(out, " s=\"{style}\" t=\"inlineStr\"><is><t xml:space=\"preserve\">")?;
    for (at, sign) in text.char_indices() {
        // `_x000D_` stands for a sign that XML cannot hold, so a text that looks like it needs its first sign so written.
        let looks_coded = text[at..].starts_with("_x") && text.as_bytes().get(at + 6) == Some(&b'_');
        match sign {
            '&' | '<' | '>' | '\t' | '\n' => write!(out, "&#{};", u32::from(sign))?,
            _ if looks_coded || sign < ' ' || matches!(sign, '\u{fffe}' | '\u{ffff}') => {
                write!(out, "_x{:04X}_", u32::from(sign))?;
            }
            _ => write!(out, "{sign}")?,
        }
    }
    Ok(out.write_all(b"</t></is>")?)
}

/// The workbook with each stream in its sheet. They belong to its first sheets, in order.
pub(super) fn pour(workbook: &[u8], streams: Vec<Stream>) -> Result<Vec<u8>, XlsxError> {
    let mut archive = ZipArchive::new(Cursor::new(workbook))?;
    let mut written = ZipWriter::new(Cursor::new(Vec::new()));
    let mut streams = (1..).zip(streams).peekable();
    for index in 0..archive.len() {
        let mut part = archive.by_index(index)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        written.start_file(&name, SimpleFileOptions::default())?;
        match streams.next_if(|(sheet, _)| name == format!("xl/worksheets/sheet{sheet}.xml")) {
            Some((_, stream)) => {
                let (mut xml, mut out) = (String::new(), BufWriter::with_capacity(1 << 16, &mut written));
                part.read_to_string(&mut xml)?;
                stream.write_sheet(&xml, &mut out)?;
                out.flush()?;
            }
            None => _ = io::copy(&mut part, &mut written)?,
        }
    }
    Ok(written.finish()?.into_inner())
}
