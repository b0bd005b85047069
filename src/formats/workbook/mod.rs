//! Workbooks: xlsx, xls and ods in, and xlsx out.

mod book;
mod formula;
mod linear;
pub(super) mod lists;
mod number;
mod ods;
mod page;
mod solver;
mod stream;
pub(super) mod write;
mod xls;
mod xlsx;

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, Cursor, Read, Write};

use memchr::memmem;
use quick_xml::escape::unescape;
use quick_xml::events::BytesStart;
use zip::ZipArchive;

use super::MAX_INPUT_BYTES;
use super::fault::ReadFault;
use super::sheet::Sheet;

/// Parts that calamine holds whole, at many times their size, and the most that each may inflate to.
const HELD_PARTS: [(&str, u64); 4] =
    [("sharedstrings.xml", 64 << 20), ("styles.xml", 16 << 20), ("workbook.xml", 16 << 20), (".rels", 16 << 20)];
/// Begins the end of a formula that carries its exact value as a comment: `=1/3+N("1/3")`.
const EXACT_MARK: &str = "+N(\"";
/// A part that holds none of these hides no row or column, merges no cell, has no model and needs no password.
const MARKS: [&str; 6] = ["hidden=\"1", "hidden=\"t", "hidden='", "mergeCell ", "solver_adj", "encryption-data"];
const LONGEST_MARK: usize = 16;

type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

fn broken<E>(_: E) -> ReadFault {
    ReadFault::BrokenWorkbook
}

fn attribute<'t>(tag: &'t BytesStart, name: &str) -> Result<Option<Cow<'t, str>>, ReadFault> {
    Ok(tag.try_get_attribute(name).map_err(broken)?.map(|attribute| attribute.value))
}

fn text_attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, ReadFault> {
    let Some(escaped) = attribute(tag, name)? else { return Ok(None) };
    Ok(Some(unescape(&escaped).map_err(broken)?.into_owned()))
}

/// A part's name in the one form in which names are compared.
fn path(name: &[u8]) -> String {
    String::from_utf8_lossy(name).replace('\\', "/").trim_start_matches('/').to_lowercase()
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet<'static>>, ReadFault> {
    if !bytes.starts_with(b"PK") {
        return Ok(xls::read(bytes)?.finish());
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let marked = check_inflation(&mut archive)?;
    if marked.contains("meta-inf/manifest.xml") {
        return Err(ReadFault::Protected);
    }
    if let Ok(content) = archive.by_name("content.xml") {
        return Ok(ods::read(io::BufReader::new(content), marked.contains("content.xml"))?.finish());
    }
    Ok(xlsx::read(bytes, &mut archive, &marked)?.finish())
}

/// The size that an archive's parts declare in all, if the bytes are an archive.
pub(super) fn inflated_size(bytes: &[u8]) -> Option<u64> {
    let mut archive = ZipArchive::new(Cursor::new(bytes.starts_with(b"PK").then_some(bytes)?)).ok()?;
    (0..archive.len()).map(|index| archive.by_index_raw(index).ok().map(|part| part.size())).sum()
}

/// Looks for the [`MARKS`] in what is written to it.
#[derive(Default)]
struct MarkSearch {
    /// The end of the last piece, since a mark may lie across two.
    window: Vec<u8>,
    is_found: bool,
}

impl Write for MarkSearch {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        if !self.is_found {
            self.window.extend_from_slice(piece);
            self.is_found = MARKS.iter().any(|mark| memmem::find(&self.window, mark.as_bytes()).is_some());
            self.window.drain(..self.window.len().saturating_sub(LONGEST_MARK));
        }
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Goes by the sizes that the archive declares, and then makes sure that they are true. Returns the paths of the
/// parts that hold one of the [`MARKS`].
fn check_inflation(archive: &mut Archive) -> Result<HashSet<String>, ReadFault> {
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
    let mut marked = HashSet::new();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let (size, name, mut search) = (part.size(), path(part.name_raw()), MarkSearch::default());
        if io::copy(&mut part.take(size + 1), &mut search).map_err(broken)? > size {
            return Err(ReadFault::BrokenWorkbook);
        }
        if search.is_found {
            marked.insert(name);
        }
    }
    Ok(marked)
}
