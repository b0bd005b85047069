//! Workbooks: xlsx, xls and ods in, and xlsx out.

mod ods;
pub(super) mod write;

use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::MAX_INPUT_BYTES;
use super::fault::ReadFault;
use super::numeral::Kind;
use super::sheet::Sheet;
use crate::problem::{Literal, MAX_CELLS, ShapeFault};

/// Parts that calamine holds whole, at many times their size, and the most that each may inflate to.
const HELD_PARTS: [(&str, u64); 4] =
    [("sharedstrings.xml", 64 << 20), ("styles.xml", 16 << 20), ("workbook.xml", 16 << 20), (".rels", 16 << 20)];
/// Begins the end of a formula that carries its exact value as a comment: `=1/3+N("1/3")`.
const EXACT_MARK: &str = "+N(\"";

type Sheets = Vec<Sheet<'static>>;

fn broken<E>(_: E) -> ReadFault {
    ReadFault::BrokenWorkbook
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Sheets, ReadFault> {
    if !bytes.starts_with(b"PK") {
        return xls(bytes);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    check_inflation(&mut archive)?;
    match archive.by_name("content.xml") {
        Ok(content) => ods::sheets(io::BufReader::new(content)),
        Err(_) => xlsx(bytes),
    }
}

/// Goes by the sizes that the archive declares, and then makes sure that they are true.
fn check_inflation(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), ReadFault> {
    let mut total = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(broken)?;
        let name = part.name_raw().to_ascii_lowercase();
        total = total.saturating_add(part.size());
        let too_big = |&(end, limit): &(&str, u64)| name.ends_with(end.as_bytes()) && part.size() > limit;
        if total > MAX_INPUT_BYTES as u64 || HELD_PARTS.iter().any(too_big) {
            return Err(ReadFault::TooManyBytes);
        }
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(broken)? > size {
            return Err(ReadFault::BrokenWorkbook);
        }
    }
    Ok(())
}

/// A float as the shortest decimal that gives it back, unless its formula carries the exact value.
fn number_text(value: f64, formula: Option<&str>) -> String {
    let exact = formula.and_then(|formula| formula.rsplit_once(EXACT_MARK)?.1.strip_suffix("\")"));
    let agrees = |text: &&str| {
        let number = Literal::parse(text).ok().and_then(|literal| literal.number());
        number.is_some_and(|number| (number.to_f64() - value).abs() <= 1e-14 * value.abs())
    };
    match exact.filter(agrees) {
        Some(text) => text.to_owned(),
        None if value == 0.0 || (1e-9..1e21).contains(&value.abs()) => value.to_string(),
        None => format!("{value:e}"),
    }
}

fn push(sheet: &mut Sheet, (row, column): (u32, u32), value: &DataRef, formula: Option<&str>) -> Result<(), ReadFault> {
    let column = column as usize;
    match value {
        DataRef::Int(whole) => sheet.push_as(row, column, &whole.to_string(), Kind::Plain),
        DataRef::Float(number) if number.is_finite() => {
            sheet.push_as(row, column, &number_text(*number, formula), Kind::Plain)
        }
        DataRef::Float(_) => sheet.push(row, column, "#NUM!"),
        DataRef::String(text) => sheet.push(row, column, text),
        DataRef::SharedString(text) => sheet.push(row, column, text),
        DataRef::Bool(truth) => sheet.push(row, column, if *truth { "TRUE" } else { "FALSE" }),
        DataRef::Error(error) => sheet.push(row, column, &error.to_string()),
        DataRef::Empty if formula.is_some() => sheet.push_as(row, column, "=", Kind::Unusable),
        DataRef::Empty => Ok(()),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            sheet.push_as(row, column, &format!("{year}-{month:02}-{day:02}"), Kind::Unusable)
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => sheet.push_as(row, column, text, Kind::Unusable),
    }
}

/// Streams the cells, since a sheet's range would hold all the empty ones up to its farthest too.
fn xlsx(bytes: &[u8]) -> Result<Sheets, ReadFault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let mut sheets = Sheets::new();
    for about in workbook.sheets_metadata().to_vec().into_iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut cells = workbook.worksheet_cells_reader(&about.name).map_err(broken)?;
        let mut sheet = Sheet::after(sheets.last(), about.name);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(broken)? {
            let formula = cell.formula.as_ref().map(|formula| match formula {
                calamine::XlsxFormulaMetadata::Normal { formula } => formula.as_str(),
                _ => "",
            });
            push(&mut sheet, cell.pos, &cell.value, formula)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn xls(bytes: &[u8]) -> Result<Sheets, ReadFault> {
    // An xlsx with a password is a compound file too.
    let encrypted: Vec<u8> = "EncryptedPackage".bytes().flat_map(|byte| [byte, 0]).collect();
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => ShapeFault::TooBig.into(),
        XlsError::Password => ReadFault::Protected,
        _ if memchr::memmem::find(bytes, &encrypted).is_some() => ReadFault::Protected,
        _ => ReadFault::BrokenWorkbook,
    })?;
    let mut sheets = Sheets::new();
    for name in workbook.sheet_names() {
        let range = workbook.worksheet_range(&name).map_err(broken)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut sheet = Sheet::after(sheets.last(), name);
        for (row, column, value) in range.used_cells() {
            let value = match value {
                Data::Int(whole) => DataRef::Int(*whole),
                Data::Float(number) => DataRef::Float(*number),
                Data::DateTime(date) => DataRef::DateTime(*date),
                other => DataRef::String(other.to_string()),
            };
            push(&mut sheet, (top + row as u32, left + column as u32), &value, None)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}
