//! An xls workbook. calamine tells neither its hidden rows and columns nor the constraints of its Solver models.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetVisible, Xls, XlsError, XlsOptions};

use super::book::Book;
use super::broken;
use super::formula::Area;
use super::xlsx::empty_covered;
use crate::formats::fault::ReadFault;
use crate::problem::{MAX_CELLS, ShapeFault};

pub(super) fn read(bytes: &[u8]) -> Result<Book, ReadFault> {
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
    let mut book = Book::default();
    for calamine::Sheet { name, visible, .. } in workbook.sheets_metadata().to_vec() {
        let range = workbook.worksheet_range(&name).map_err(broken)?;
        let (top, left) = range.start().unwrap_or_default();
        book.add_sheet(name.clone(), visible != SheetVisible::Visible);
        for (row, column, value) in range.used_cells() {
            let value = match value {
                Data::Int(whole) => DataRef::Int(*whole),
                Data::Float(number) => DataRef::Float(*number),
                Data::DateTime(date) => DataRef::DateTime(*date),
                other => DataRef::String(other.to_string()),
            };
            book.push((top + row as u32, left + column as u32), &value, None)?;
        }
        let merges = workbook.merge_cells_by_sheet_name(&name).map_err(broken)?.into_iter().map(|merge| {
            let ((top, left), (bottom, right)) = (merge.start, merge.end);
            Area { top, left, bottom, right }
        });
        empty_covered(book.last_sheet()?, merges.collect());
        // The plan's place is enough to tell that there is a model.
        let plans = workbook.defined_names().iter().filter(|(name, _)| name == "solver_adj");
        for area in plans.filter_map(|(_, plan)| plan.strip_prefix(&name)?.strip_prefix('!')) {
            book.names.insert((Some(book.sheets.len() - 1), "solver_adj".to_owned()), area.to_owned());
        }
    }
    Ok(book)
}
