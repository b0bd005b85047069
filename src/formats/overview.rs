//! A file as the page shows it: its tabs, where the reading lies, and its cells a patch at a time.

use crc::{CRC_32_ISO_HDLC, Crc};
use serde::{Deserialize, Serialize};

use super::fault::ReadFault;
use super::files::{self, File};
use super::range::{Part, Range};
use super::sheet::Sheet;
use crate::problem::{Side, Space, Tariff};

/// With fewer numbers than this, a file has nothing to point at.
const FEWEST_NUMBERS: usize = 4;
/// The characters of a cell that are shown.
const LONGEST_TEXT: usize = 80;

static CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// It has no tabs for a file that is not made of cells.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Overview {
    pub(crate) tabs: Vec<Tab>,
    pub(crate) has_grid: bool,
    /// The same for files whose sheets have the same names and sizes, and words in the same cells.
    pub(crate) shape: u32,
    pub(crate) marks: Vec<(Part, Range)>,
    /// The side that the rows of the costs stand for, if they are a grid.
    pub(crate) rows: Option<Side>,
    /// Whether the reading is a route list whose places pass goods on.
    pub(crate) passes: bool,
    /// What prices the routes, if the file is read as a list of places.
    pub(crate) tariff: Option<(Space, Tariff)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tab {
    pub(crate) name: Option<String>,
    pub(crate) rows: u32,
    pub(crate) columns: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ShownCell {
    pub(crate) text: String,
    pub(crate) is_number: bool,
}

/// The cells of one range, row by row.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Patch {
    pub(crate) range: Range,
    cells: Vec<ShownCell>,
}

/// A copy of the files' sheets that outlives their bytes.
#[derive(Default)]
pub(crate) struct Book(Vec<Sheet<'static>>);

impl Overview {
    pub(super) fn of(sheets: &[Sheet]) -> Self {
        let (mut tabs, mut numbers, mut shape) = (Vec::new(), 0, CHECKSUM.digest());
        for sheet in sheets.iter().filter(|sheet| sheet.rows().next().is_some()) {
            let mut tab = Tab { name: sheet.name.clone(), ..Tab::default() };
            for row in sheet.rows() {
                (tab.rows, tab.columns) = (row.number + 1, tab.columns.max(row.last().column + 1));
                numbers += row.numbers().take(FEWEST_NUMBERS).count();
                for word in row.words() {
                    shape.update([row.number, word.column].map(u32::to_le_bytes).as_flattened());
                }
            }
            shape.update(tab.name.as_deref().unwrap_or_default().as_bytes());
            shape.update([tab.rows, tab.columns].map(u32::to_le_bytes).as_flattened());
            tabs.push(tab);
        }
        Self { tabs, has_grid: numbers >= FEWEST_NUMBERS, shape: shape.finalize(), ..Self::default() }
    }
}

impl Patch {
    pub(crate) fn get(&self, row: u32, column: u32) -> Option<&ShownCell> {
        let Range { top, left, .. } = self.range;
        let index = || (row - top) as usize * self.range.width() + (column - left) as usize;
        if self.range.contains(row, column) { self.cells.get(index()) } else { None }
    }
}

impl Book {
    pub(crate) fn open(files: &[File]) -> Result<Self, ReadFault> {
        let copy = |sheet: &Sheet| {
            let mut copy = Sheet::default();
            copy.name.clone_from(&sheet.name);
            for cell in sheet.rows().flat_map(|row| row.fields()) {
                copy.push_as(cell.row, cell.column as usize, cell.text, cell.kind)?;
            }
            Ok(copy)
        };
        files::with_sheets(files, |sheets, _| sheets.iter().map(copy).collect()).map(Self)
    }

    pub(crate) fn patch(&self, range: Range) -> Patch {
        let mut cells = Vec::new();
        if let Some(sheet) = self.0.iter().find(|sheet| sheet.name == range.sheet) {
            for row in (range.top..=range.bottom).map(|row| sheet.row_at(row)) {
                cells.extend((range.left..=range.right).map(|column| row.get(column)).map(|cell| ShownCell {
                    text: cell.text.chars().take(LONGEST_TEXT).collect(),
                    is_number: cell.kind.is_number(),
                }));
            }
        }
        Patch { range, cells }
    }
}
