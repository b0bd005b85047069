//! What a row of a sheet holds, and what one of its fields is.

use super::{Field, Packed, Row, approximate};
use crate::formats::fault::{Location, ReadFault};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::range::Range;
use crate::formats::words::{self, Role};
use crate::problem::Side;

impl<'s> Row<'s> {
    #[inline]
    pub(super) fn field(self, cell: Packed) -> Field<'s> {
        let (start, length) = cell.text();
        let text = match start.checked_sub(self.sheet.source.len()) {
            Some(start) => &self.sheet.spill[start..start + length],
            None => &self.sheet.source[start..start + length],
        };
        Field { sheet: self.sheet, row: self.number, column: cell.column(), kind: cell.kind(), text }
    }

    pub(in crate::formats) fn len(self) -> usize {
        self.cells.len()
    }

    pub(in crate::formats) fn fields(self) -> impl DoubleEndedIterator<Item = Field<'s>> + Clone {
        self.cells.iter().map(move |&cell| self.field(cell))
    }

    /// Each cell's column and kind, which is quicker than its text.
    pub(in crate::formats) fn kinds(self) -> impl DoubleEndedIterator<Item = (u32, Kind)> {
        self.cells.iter().map(|cell| (cell.column(), cell.kind()))
    }

    /// Each cell's kind and the bytes of its text, which is quicker than its field.
    pub(in crate::formats) fn texts(self) -> impl Iterator<Item = (Kind, &'s [u8])> {
        let (source, spill) = (self.sheet.source.as_bytes(), self.sheet.spill.as_bytes());
        self.cells.iter().map(move |cell| {
            let (start, length) = cell.text();
            let from = start.checked_sub(source.len()).map_or_else(|| &source[start..], |start| &spill[start..]);
            (cell.kind(), &from[..length])
        })
    }

    /// One bit for each kind that the cells have, by [`Kind::bit`].
    #[inline(never)]
    pub(in crate::formats) fn kinds_present(self) -> u8 {
        self.cells.iter().fold(0, |bits, cell| bits | 1 << (cell.0 & 7))
    }

    pub(in crate::formats) fn words(self) -> impl DoubleEndedIterator<Item = Field<'s>> + Clone {
        let early = &self.cells[..self.cells.len().min(self.words_end as usize)];
        early.iter().filter(|cell| cell.kind() == Kind::Word).map(move |&cell| self.field(cell))
    }

    pub(in crate::formats) fn numbers(self) -> impl DoubleEndedIterator<Item = Field<'s>> {
        self.cells.iter().filter(|cell| cell.kind().is_number()).map(move |&cell| self.field(cell))
    }

    pub(in crate::formats) fn has_number(self) -> bool {
        self.numbers().next().is_some()
    }

    pub(in crate::formats) fn first(self) -> Field<'s> {
        self.fields().next().unwrap_or_else(|| self.get(0))
    }

    pub(in crate::formats) fn last(self) -> Field<'s> {
        self.fields().next_back().unwrap_or_else(|| self.get(0))
    }

    #[inline]
    pub(in crate::formats) fn get(self, column: u32) -> Field<'s> {
        let first = self.cells.first().map_or(0, |cell| cell.column());
        let without_gaps = self.cells.get(column.wrapping_sub(first) as usize).filter(|cell| cell.column() == column);
        let search = || self.cells.binary_search_by_key(&column, |cell| cell.column()).ok().map(|at| &self.cells[at]);
        match without_gaps.or_else(search) {
            Some(&cell) => self.field(cell),
            None => Field { sheet: self.sheet, row: self.number, column, kind: Kind::Empty, text: "" },
        }
    }

    /// The cells from column `start` up to, and without, column `end`.
    pub(in crate::formats) fn between(self, start: u32, end: u32) -> Self {
        let [start, end] = [start, end.max(start)].map(|edge| self.cells.partition_point(|cell| cell.column() < edge));
        Self { cells: &self.cells[start..end], ..self }
    }

    /// Whether no cell is empty from one of these columns up to the other.
    pub(in crate::formats) fn is_unbroken(self, a: u32, b: u32) -> bool {
        self.between(a.min(b), a.max(b)).len() == a.abs_diff(b) as usize
    }

    /// A number just after `column` with no header: in a text file, the rest of a number that a separator split.
    pub(in crate::formats) fn slipped(self, header: Self, column: u32) -> Option<Field<'s>> {
        let next = Some(self.get(column + 1)).filter(|next| next.kind.is_number());
        next.filter(|next| self.sheet.is_text() && header.get(next.column).is_empty())
    }

    /// A line such as "Total supply, 165".
    pub(in crate::formats) fn states_total(self) -> bool {
        let label = self.first();
        self.len() == 2
            && self.has_number()
            && label.amount_side().is_some()
            && words::mentions(label.text, Role::Total)
    }

    /// The first cell that is a label of supplies or demands.
    pub(in crate::formats) fn amount_label(self) -> Option<(Field<'s>, Side)> {
        self.words().find_map(|word| Some((word, word.amount_side()?)))
    }
}

impl Field<'_> {
    pub(in crate::formats) fn is_empty(self) -> bool {
        self.kind == Kind::Empty
    }

    pub(in crate::formats) fn is_nonzero(self) -> bool {
        self.kind.is_number() && self.text.contains(|sign| matches!(sign, '1'..='9'))
    }

    /// Stands for a figure that the file does not give, at this cell.
    pub(in crate::formats) fn blank(self) -> Self {
        Self { kind: Kind::Empty, text: "", ..self }
    }

    pub(in crate::formats) fn place(self) -> Location {
        Location { sheet: self.sheet.name.clone(), row: self.row, column: self.column }
    }

    pub(in crate::formats) fn range(self) -> Range {
        Range::between(self.sheet.name.clone(), (self.row, self.column), (self.row, self.column))
    }

    pub(in crate::formats) fn extra_value(self) -> ReadFault {
        ReadFault::ExtraValue(self.place(), self.text.to_owned())
    }

    pub(in crate::formats) fn name(self) -> String {
        crate::formats::guard::removed(self.text)
    }

    pub(in crate::formats) fn role(self) -> Option<Role> {
        if self.kind == Kind::Word { words::role(self.text) } else { None }
    }

    pub(in crate::formats) fn amount_side(self) -> Option<Side> {
        words::side(self.role())
    }

    /// Near enough to tell a total by, and zero for what is no number.
    pub(in crate::formats) fn approximate(self, decimal: Decimal) -> f64 {
        approximate(self.kind, self.text, decimal)
    }
}
