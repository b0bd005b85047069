//! The filled cells of a text file or of one sheet, at eight bytes each. A cell far from the rest costs no more.

mod row;

use super::MAX_INPUT_BYTES;
use super::fault::ReadFault;
use super::hidden::Hidden;
use super::model::Model;
use super::numeral::{Decimal, Kind};
use super::words;
use crate::problem::{Literal, MAX_CELLS, MAX_LINES, ShapeFault};

/// The largest table with its names and amounts, and some notes.
pub(super) const MAX_FILLED: usize = MAX_CELLS + 6 * MAX_LINES;
pub(super) const MAX_COLUMNS: usize = 1 << 17;
/// As in Excel. What a longer note says past this is not kept.
const MAX_TEXT: usize = (1 << 15) - 1;
const KINDS: [Kind; 8] =
    [Kind::Word, Kind::Mark, Kind::Plain, Kind::Point, Kind::Comma, Kind::Either, Kind::Dressed, Kind::Unusable];

/// From the top bit down: where the text starts (29 bits), its length (15), the column (17) and the kind (3).
#[derive(Clone, Copy)]
struct Packed(u64);

impl Packed {
    fn new(start: usize, length: usize, column: usize, kind: Kind) -> Self {
        Self((start as u64) << 35 | (length as u64) << 20 | (column as u64) << 3 | kind as u64)
    }

    /// Where the text starts, and its length.
    fn text(self) -> (usize, usize) {
        ((self.0 >> 35) as usize, (self.0 >> 20) as usize & MAX_TEXT)
    }

    fn column(self) -> u32 {
        (self.0 >> 3) as u32 % MAX_COLUMNS as u32
    }

    fn kind(self) -> Kind {
        KINDS[self.0 as usize % KINDS.len()]
    }
}

#[derive(Clone, Default)]
pub(super) struct Sheet<'t> {
    /// `None` for a text file that is read alone.
    pub(super) name: Option<String>,
    source: &'t str,
    /// Texts that are not in the source as they stand. Their places follow the source's.
    spill: String,
    cells: Vec<Packed>,
    /// For each row that has any cells: its number, its first cell, and the column after its last word.
    rows: Vec<(u32, u32, u32)>,
    /// The cells and bytes of the workbook's earlier sheets, which count towards the same limits.
    earlier: (usize, usize),
    pub(super) hidden: Hidden,
    pub(super) model: Option<Model>,
}

/// Some neighbouring cells of one row.
#[derive(Clone, Copy)]
pub(super) struct Row<'s> {
    pub(super) sheet: &'s Sheet<'s>,
    pub(super) number: u32,
    cells: &'s [Packed],
    /// No word stands in this column or after it.
    words_end: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Field<'s> {
    pub(super) sheet: &'s Sheet<'s>,
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) kind: Kind,
    pub(super) text: &'s str,
}

impl<'t> Sheet<'t> {
    pub(super) fn of_text(source: &'t str, expected_cells: usize) -> Self {
        Self { source, cells: Vec::with_capacity(expected_cells.min(MAX_FILLED)), ..Self::default() }
    }

    #[cfg(feature = "workbook")]
    pub(super) fn after(previous: Option<&Self>, name: String) -> Self {
        let earlier = previous.map_or((0, 0), |s| (s.earlier.0 + s.cells.len(), s.earlier.1 + s.spill.len()));
        Self { name: Some(name), earlier, ..Self::default() }
    }

    /// Adds a text, which is borrowed if it is a part of the source. Cells must come in reading order.
    pub(super) fn push(&mut self, row: u32, column: usize, text: &str) -> Result<(), ReadFault> {
        let mut text = text.trim_start_matches(words::is_padding);
        if !text.starts_with('\'') {
            text = text.trim_end_matches(words::is_padding);
        }
        if text.is_empty() { Ok(()) } else { self.push_as(row, column, text, Kind::of(text)) }
    }

    pub(super) fn push_as(&mut self, row: u32, column: usize, text: &str, kind: Kind) -> Result<(), ReadFault> {
        if column >= MAX_COLUMNS || self.earlier.0 + self.cells.len() >= MAX_FILLED {
            return Err(ShapeFault::TooBig.into());
        }
        match self.rows.last().zip(self.cells.last()) {
            Some((&(last, ..), cell)) if (last, cell.column()) >= (row, column as u32) => {
                return Err(ReadFault::BrokenWorkbook);
            }
            Some((&(last, ..), _)) if last == row => {}
            _ => self.rows.push((row, self.cells.len() as u32, 0)),
        }
        let length = (0..=text.len().min(MAX_TEXT)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
        let mut start = text.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
        if start >= self.source.len() {
            start = self.source.len() + self.spill.len();
            if self.earlier.1 + self.spill.len() + length >= MAX_INPUT_BYTES {
                return Err(ReadFault::TooManyBytes);
            }
            self.spill.push_str(&text[..length]);
        }
        if let Some(last) = self.rows.last_mut().filter(|_| kind == Kind::Word) {
            last.2 = column as u32 + 1;
        }
        self.cells.push(Packed::new(start, length, column, kind));
        Ok(())
    }

    /// Adds numbers that stand side by side, each with its place in the source. The caller keeps to the order and the limits.
    #[inline]
    pub(super) fn push_numbers(
        &mut self,
        row: u32,
        column: usize,
        numbers: impl Iterator<Item = (usize, u8, Kind)>,
    ) -> usize {
        let before = self.cells.len();
        let pack = |(column, (start, length, kind))| Packed::new(start, usize::from(length), column, kind);
        self.cells.extend((column..).zip(numbers).map(pack));
        if self.cells.len() > before && self.rows.last().is_none_or(|last| last.0 != row) {
            self.rows.push((row, before as u32, 0));
        }
        self.cells.len() - before
    }

    /// Keeps the cells whose row and column pass the test, which meets them in reading order.
    pub(super) fn retain(&mut self, mut keeps: impl FnMut(u32, u32) -> bool) {
        let (rows, mut kept) = (std::mem::take(&mut self.rows), 0);
        for (index, &(number, first, words_end)) in rows.iter().enumerate() {
            let (start, end) = (kept, rows.get(index + 1).map_or(self.cells.len(), |next| next.1 as usize));
            for at in first as usize..end {
                if keeps(number, self.cells[at].column()) {
                    self.cells[kept] = self.cells[at];
                    kept += 1;
                }
            }
            if kept > start {
                self.rows.push((number, start as u32, words_end));
            }
        }
        self.cells.truncate(kept);
    }

    /// A copy with each cell in the column that `column` gives it, or left out. The cells must stay in their order.
    pub(super) fn rearranged(&self, column: &dyn Fn(Field) -> Option<u32>) -> Self {
        let (name, spill, hidden, model) =
            (self.name.clone(), self.spill.clone(), self.hidden.clone(), self.model.clone());
        let mut copy = Self { name, spill, hidden, model, cells: Vec::new(), rows: Vec::new(), ..*self };
        for row in self.rows() {
            let start = copy.cells.len();
            let moved =
                |&cell: &Packed| Some(Packed(cell.0 ^ u64::from(cell.column() ^ column(row.field(cell))?) << 3));
            copy.cells.extend(row.cells.iter().filter_map(moved));
            let last_word = copy.cells[start..].iter().rfind(|cell| cell.kind() == Kind::Word);
            let words_end = last_word.map_or(0, |cell| cell.column() + 1);
            copy.rows.extend((copy.cells.len() > start).then_some((row.number, start as u32, words_end)));
        }
        copy
    }

    /// Turns a filled cell into a formula with no saved value.
    #[cfg(feature = "workbook")]
    pub(super) fn mark_unsaved(&mut self, row: u32, column: u32) {
        let Ok(index) = self.rows.binary_search_by_key(&row, |row| row.0) else { return };
        let Ok(at) = self.row(index).cells.binary_search_by_key(&column, |cell| cell.column()) else { return };
        let start = self.source.len() + self.spill.len();
        self.spill.push('=');
        self.cells[self.rows[index].1 as usize + at] = Packed::new(start, 1, column as usize, Kind::Unusable);
    }

    /// The row with this number, which may have no cells.
    pub(super) fn row_numbered(&self, number: u32) -> Row<'_> {
        match self.rows.binary_search_by_key(&number, |row| row.0) {
            Ok(index) => self.row(index),
            Err(_) => Row { sheet: self, number, cells: &[], words_end: 0 },
        }
    }

    pub(super) fn get(&self, row: u32, column: u32) -> Field<'_> {
        self.row_numbered(row).get(column)
    }

    fn row(&self, index: usize) -> Row<'_> {
        let (number, first, words_end) = self.rows[index];
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |next| next.1 as usize);
        Row { sheet: self, number, cells: &self.cells[first as usize..end], words_end }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    /// The row with this number, which may hold nothing.
    pub(super) fn row_at(&self, number: u32) -> Row<'_> {
        match self.rows.binary_search_by_key(&number, |row| row.0) {
            Ok(index) => self.row(index),
            Err(_) => Row { sheet: self, number, cells: &[], words_end: 0 },
        }
    }

    /// Whether it was split from a text, where a separator can stray into a number.
    pub(super) fn is_text(&self) -> bool {
        !self.source.is_empty()
    }

    /// The nearest first.
    pub(super) fn rows_above(&self, number: u32) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.partition_point(|row| row.0 < number)).rev().map(|index| self.row(index))
    }
}

pub(super) fn approximate(kind: Kind, text: &str, decimal: Decimal) -> f64 {
    let literal = kind.is_number().then(|| Literal::parse(&kind.clean(text, decimal)).ok()).flatten();
    literal.and_then(|literal| literal.number()).map_or(0.0, |number| number.to_f64())
}

pub(super) fn sum<'s>(fields: impl Iterator<Item = Field<'s>>, decimal: Decimal) -> f64 {
    fields.map(|field| field.approximate(decimal)).sum()
}

pub(super) fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}
