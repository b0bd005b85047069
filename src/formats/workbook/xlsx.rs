//! An xlsx workbook. calamine streams its cells, and the rest comes straight from its XML.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io::{BufReader, Cursor};

use calamine::{Reader, SheetType, SheetVisible, Xlsx, XlsxFormulaMetadata, expand_shared_formula};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::book::Book;
use super::formula::{Area, parse_area};
use super::{Archive, attribute, broken, text_attribute};
use crate::formats::fault::ReadFault;
use crate::formats::sheet::{MAX_COLUMNS, Sheet};

/// The most merged areas of one sheet that are kept in memory.
const MAX_MERGES: usize = 1 << 20;

/// `marked` names the parts that may hide or merge cells. Only those are parsed a second time.
pub(super) fn read(bytes: &[u8], archive: &mut Archive, marked: &HashSet<String>) -> Result<Book, ReadFault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let mut book = Book::default();
    let paths = read_contents(archive, &mut book)?;
    for (index, about) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        // A chart keeps its place, since defined names count the sheets.
        book.add_sheet(about.name.clone(), about.visible != SheetVisible::Visible);
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        // A sheet's range would hold all the empty cells up to its farthest too.
        let mut cells = workbook.worksheet_cells_reader(&about.name).map_err(broken)?;
        let mut shared = HashMap::new();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(broken)? {
            let is_needed = cell.formula.is_some() && book.needs_formula(&cell.value) && !book.lacks_formulas();
            let formula = cell.formula.map(|formula| match formula {
                XlsxFormulaMetadata::Normal { formula } => formula,
                XlsxFormulaMetadata::Shared { shared_index, formula, .. } if is_needed => {
                    shared.insert(shared_index, (formula.clone(), cell.pos));
                    formula
                }
                XlsxFormulaMetadata::SharedDerived { shared_index } if is_needed => shared
                    .get(&shared_index)
                    .and_then(|(formula, start)| expand_shared_formula(formula, *start, cell.pos).ok())
                    .unwrap_or_default(),
                _ => String::new(),
            });
            book.push(cell.pos, &cell.value, formula.as_deref())?;
        }
        if let Some(path) = paths.get(index).filter(|path| marked.contains(*path)) {
            read_marks(archive, path, book.last_sheet()?)?;
        }
    }
    Ok(book)
}

/// Visits the XML of the part with this path in lower case, if there is one.
fn walk(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&Event) -> Result<(), ReadFault>,
) -> Result<(), ReadFault> {
    let count = archive.len();
    let is_named = |&index: &usize| archive.by_index_raw(index).is_ok_and(|part| super::path(part.name_raw()) == path);
    let Some(index) = (0..count).find(is_named) else { return Ok(()) };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_index(index).map_err(broken)?));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(broken)? {
            Event::Eof => return Ok(()),
            event => visit(&event)?,
        }
        buffer.clear();
    }
}

fn is_set(tag: &BytesStart, name: &str) -> Result<bool, ReadFault> {
    Ok(attribute(tag, name)?.is_some_and(|value| value == "1" || value == "true"))
}

fn whole(tag: &BytesStart, name: &str) -> Result<Option<u32>, ReadFault> {
    Ok(attribute(tag, name)?.and_then(|value| value.parse().ok()))
}

/// Calls `visit` with each relationship of a part and the path that it leads to. `folder` is empty or ends in `/`.
fn relationships(
    archive: &mut Archive,
    folder: &str,
    file: &str,
    mut visit: impl FnMut(&BytesStart, String) -> Result<(), ReadFault>,
) -> Result<(), ReadFault> {
    walk(archive, &format!("{folder}_rels/{file}.rels"), |event| {
        let Event::Start(tag) = event else { return Ok(()) };
        let Some(target) = text_attribute(tag, "Target")? else { return Ok(()) };
        let path = if target.starts_with('/') { target } else { format!("{folder}{target}") };
        visit(tag, super::path(path.as_bytes()))
    })
}

/// Gives the book its defined names and its way of calculating, and returns the path of each sheet.
fn read_contents(archive: &mut Archive, book: &mut Book) -> Result<Vec<String>, ReadFault> {
    let mut main = "xl/workbook.xml".to_owned();
    relationships(archive, "", "", |tag, path| {
        if attribute(tag, "Type")?.is_some_and(|kind| kind.ends_with("/officeDocument")) {
            main = path;
        }
        Ok(())
    })?;
    let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
    let mut targets = HashMap::new();
    relationships(archive, folder, file, |tag, path| {
        targets.insert(text_attribute(tag, "Id")?.unwrap_or_default(), path);
        Ok(())
    })?;
    let (mut paths, mut name, mut text) = (Vec::new(), None, String::new());
    walk(archive, &main, |event| {
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "sheet" => {
                    let id = tag.attributes().flatten().find(|attribute| attribute.key.0.ends_with(":id"));
                    paths.push(id.and_then(|id| targets.remove(&*id.value)).unwrap_or_default());
                }
                "calcPr" => book.doubts_zeros = is_set(tag, "fullCalcOnLoad")?,
                "definedName" => {
                    let scope = whole(tag, "localSheetId")?.map(|sheet| sheet as usize);
                    name = text_attribute(tag, "name")?.map(|name| (scope, name.to_lowercase()));
                    text.clear();
                }
                _ => {}
            },
            Event::Text(part) => text.push_str(part),
            Event::GeneralRef(entity) => text.push_str(&unescape(&format!("&{};", &**entity)).map_err(broken)?),
            Event::End(_) => book.names.extend(name.take().map(|name| (name, text.clone()))),
            _ => {}
        }
        Ok(())
    })?;
    book.has_model = book.names.keys().any(|(_, name)| name == "solver_adj");
    Ok(paths)
}

/// Notes the sheet's hidden rows and columns, and empties the cells that a merge covers.
fn read_marks(archive: &mut Archive, path: &str, sheet: &mut Sheet) -> Result<(), ReadFault> {
    let (mut merges, mut row) = (Vec::new(), 0u32);
    walk(archive, path, |event| {
        let Event::Start(tag) = event else { return Ok(()) };
        match tag.local_name().as_ref() {
            "row" => {
                row = whole(tag, "r")?.unwrap_or(row.saturating_add(1));
                if is_set(tag, "hidden")? {
                    sheet.hidden.rows.add(row.saturating_sub(1)..row);
                }
            }
            "col" if is_set(tag, "hidden")? => {
                let (first, last) = (whole(tag, "min")?.unwrap_or(1), whole(tag, "max")?.unwrap_or(0));
                sheet.hidden.columns.add(first.saturating_sub(1)..last.min(MAX_COLUMNS as u32));
            }
            "mergeCell" if merges.len() >= MAX_MERGES => return Err(ReadFault::TooManyBytes),
            "mergeCell" => merges.extend(attribute(tag, "ref")?.and_then(|area| parse_area(&area))),
            _ => {}
        }
        Ok(())
    })?;
    empty_covered(sheet, merges);
    Ok(())
}

/// A merge shows its first cell alone, though the file may keep what the others held.
pub(super) fn empty_covered(sheet: &mut Sheet, mut merges: Vec<Area>) {
    merges.sort_by_key(|merge| merge.top);
    let mut waiting = merges.into_iter().peekable();
    // By its first column, the merge that began last there.
    let mut begun: BTreeMap<u32, Area> = BTreeMap::new();
    sheet.retain(|row, column| {
        while let Some(merge) = waiting.next_if(|merge| merge.top <= row) {
            while let Some((&left, _)) = begun.range(merge.left..).next().filter(|(left, _)| **left <= merge.right) {
                begun.remove(&left);
            }
            begun.insert(merge.left, merge);
        }
        let Some((_, merge)) = begun.range(..=column).next_back() else { return true };
        row > merge.bottom || column > merge.right || (row, column) == (merge.top, merge.left)
    });
}
