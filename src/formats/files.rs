//! From one file or several to one set of sheets.

use super::dialect::Dialect;
use super::fault::{Note, ReadFault};
use super::reader::is_workbook;
use super::sheet::Sheet;
use super::{delimited, extract, layout, places, tabular, text};

/// Past this size, a file that holds no table is not split again in other ways.
const RETRY_BYTES: usize = 4 << 20;

/// A file's name, which only tells it from the others, and its bytes.
#[derive(Clone, Copy)]
pub(crate) struct File<'f> {
    pub(crate) name: &'f str,
    pub(crate) bytes: &'f [u8],
}

impl<'f> File<'f> {
    #[cfg(test)]
    pub(super) fn unnamed(bytes: &'f [u8]) -> Self {
        Self { name: "", bytes }
    }

    /// Whether a sheet of several files comes from this one.
    pub(super) fn holds(self, sheet: &Sheet) -> bool {
        sheet.name.as_ref().is_some_and(|name| name == self.name || name.starts_with(&format!("[{}]", self.name)))
    }

    fn fault(self, fault: ReadFault) -> ReadFault {
        ReadFault::InFile(self.name.to_owned(), Box::new(fault))
    }
}

/// Hands over every sheet of the files. Among several files, a text's sheet has the name of its file, and a workbook's
/// is named as in `[book.xlsx]Model`.
pub(super) fn with_sheets<T>(
    files: &[File],
    then: impl FnOnce(&[Sheet], Vec<Note>) -> Result<T, ReadFault>,
) -> Result<T, ReadFault> {
    let mut notes = Vec::new();
    let blame = |file: &File, fault| if files.len() > 1 { file.fault(fault) } else { fault };
    let mut texts = Vec::new();
    for file in files {
        let text = (!is_workbook(file.bytes)).then(|| text::decode(file.bytes, &mut notes));
        texts.push(text.transpose().map_err(|fault| blame(file, fault))?);
    }
    let mut sheets: Vec<Sheet> = Vec::new();
    for (file, text) in files.iter().zip(&texts) {
        let own = match text {
            Some(text) => text_sheet(text, files.len() == 1, &mut notes).map(|sheet| vec![sheet]),
            None => workbook_sheets(file.bytes),
        };
        for mut sheet in own.map_err(|fault| blame(file, fault))? {
            if files.len() > 1 {
                let mut name = sheet.name.map_or(file.name.to_owned(), |name| format!("[{}]{name}", file.name));
                while sheets.iter().any(|earlier| earlier.name.as_ref() == Some(&name)) {
                    name.push('+');
                }
                sheet.name = Some(name);
            }
            sheets.push(sheet);
        }
    }
    then(&sheets, notes)
}

#[cfg(feature = "workbook")]
fn workbook_sheets(bytes: &[u8]) -> Result<Vec<Sheet<'static>>, ReadFault> {
    super::workbook::sheets(bytes)
}

#[cfg(not(feature = "workbook"))]
fn workbook_sheets(_: &[u8]) -> Result<Vec<Sheet<'static>>, ReadFault> {
    Err(ReadFault::NeedsWorkbook)
}

/// Splits at the likeliest separator. A file that stands alone tries the next too, if only that one shows a table.
/// No option changes the split, so a range means the same cells in the picker and in the example.
pub(super) fn text_sheet<'t>(text: &'t str, is_alone: bool, notes: &mut Vec<Note>) -> Result<Sheet<'t>, ReadFault> {
    if tabular::is_latex(text) {
        return tabular::split(text);
    }
    if let Some(dialect) = Dialect::of(text) {
        return dialect.split(text);
    }
    let has_table = |sheet: &Sheet| {
        let sheets = std::slice::from_ref(sheet);
        let decimal = extract::Style::of(sheets, None).decimal;
        places::are_in(sheets)
            || !matches!(layout::nameless::find(sheets, decimal, None), Ok(None))
            || !matches!(layout::find(sheets, decimal), Err(ReadFault::NoTable))
    };
    let separators = delimited::separators(text);
    // Coordinates hold commas and spaces of their own, which can outscore the true separator.
    for &separator in
        separators.iter().skip(1).filter(|separator| b"\t;".contains(separator) && text.len() <= RETRY_BYTES)
    {
        let mut own_notes = Vec::new();
        let sheet = delimited::split(text, separator, &mut own_notes).ok();
        if let Some(sheet) = sheet.filter(|sheet| places::are_in(std::slice::from_ref(sheet))) {
            notes.extend(own_notes);
            return Ok(sheet);
        }
    }
    let known_notes = notes.len();
    // A network may have no figure yet to tell the separator by.
    let unproven = if text.lines().next().is_some_and(|line| line.contains(';')) { b';' } else { b',' };
    let first = delimited::split(text, separators.first().copied().unwrap_or(unproven), notes)?;
    if let Some(&next) = separators.get(1).filter(|_| is_alone && text.len() <= RETRY_BYTES && !has_table(&first)) {
        let mut own_notes = Vec::new();
        if let Some(second) = delimited::split(text, next, &mut own_notes).ok().filter(has_table) {
            notes.splice(known_notes.., own_notes);
            return Ok(second);
        }
    }
    Ok(first)
}
