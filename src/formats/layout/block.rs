//! Rectangles of a sheet that a reading explains, and the numbers that they leave over.

use crate::formats::range::Range;
use crate::formats::sheet::{Field, Row, Sheet};

/// The edges are a part of it.
#[derive(Clone, Copy)]
pub(in crate::formats) struct Block<'s> {
    pub(super) sheet: &'s Sheet<'s>,
    pub(super) top: u32,
    pub(super) bottom: u32,
    pub(super) left: u32,
    pub(super) right: u32,
}

impl<'s> Block<'s> {
    pub(in crate::formats) fn cell(field: Field<'s>) -> Self {
        Self { sheet: field.sheet, top: field.row, bottom: field.row, left: field.column, right: field.column }
    }

    /// From one corner to the opposite one.
    pub(in crate::formats) fn between(corner: Field<'s>, opposite: Field<'s>) -> Self {
        Self::cell(corner).with(Self::cell(opposite))
    }

    /// The least block that holds both.
    pub(super) fn with(self, other: Self) -> Self {
        let (top, left) = (self.top.min(other.top), self.left.min(other.left));
        Self { top, left, bottom: self.bottom.max(other.bottom), right: self.right.max(other.right), ..self }
    }

    pub(super) fn range(self) -> Range {
        Range::between(self.sheet.name.clone(), (self.top, self.left), (self.bottom, self.right))
    }

    pub(super) fn is_on(self, sheet: &Sheet) -> bool {
        std::ptr::addr_eq(self.sheet, sheet)
    }

    pub(super) fn meets(self, other: Block) -> bool {
        let shares_rows = self.top <= other.bottom && other.top <= self.bottom;
        self.is_on(other.sheet) && shares_rows && self.left <= other.right && other.left <= self.right
    }

    /// Takes its cells out of a sheet's rows. Of a row that it cuts in two, the longer part stays.
    pub(super) fn take_from(self, rows: &mut Vec<Row<'s>>) {
        for row in rows.iter_mut().filter(|row| self.is_on(row.sheet) && (self.top..=self.bottom).contains(&row.number))
        {
            let (left, right) = (row.between(0, self.left), row.between(self.right + 1, u32::MAX));
            *row = if left.len() > right.len() { left } else { right };
        }
        rows.retain(|row| row.len() > 0);
    }

    /// Just these cells, with neighbours that come in turn as one block.
    pub(in crate::formats) fn cells(fields: impl IntoIterator<Item = Field<'s>>) -> Vec<Self> {
        let mut blocks: Vec<Self> = Vec::new();
        for cell in fields.into_iter().map(Self::cell) {
            match blocks.last_mut() {
                Some(last) if last.goes_on_with(cell) => *last = last.with(cell),
                _ => blocks.push(cell),
            }
        }
        blocks
    }

    pub(super) fn goes_on_with(self, next: Self) -> bool {
        let is_below = (self.left, self.right, self.bottom + 1) == (next.left, next.right, next.top);
        let is_beside = (self.top, self.bottom, self.right + 1) == (next.top, next.bottom, next.left);
        self.is_on(next.sheet) && (is_below || is_beside)
    }

    /// Where these rows cross these columns.
    pub(super) fn grid(rows: &[Row<'s>], columns: &[u32]) -> Vec<Self> {
        let follows = |above: &Row, row: &Row| {
            row.number == above.number + 1
                || row.sheet.rows_above(row.number).next().is_some_and(|before| before.number == above.number)
        };
        let spans: Vec<&[u32]> = columns.chunk_by(|left, right| left + 1 == *right).collect();
        let mut blocks = Vec::new();
        for band in rows.chunk_by(follows) {
            let (first, last) = (band[0], band[band.len() - 1]);
            blocks.extend(spans.iter().map(|span| Self::between(first.get(span[0]), last.get(span[span.len() - 1]))));
        }
        blocks
    }
}

/// The sheet's numbers that lie in none of the blocks, in reading order. It never looks inside a block.
pub(super) fn left_over<'s>(sheet: &'s Sheet<'s>, blocks: &[Block<'s>], mut keep: impl FnMut(Row<'s>, Field<'s>)) {
    let mut waiting: Vec<Block> = blocks.iter().copied().filter(|block| block.is_on(sheet)).collect();
    waiting.sort_by_key(|block| std::cmp::Reverse(block.top));
    let mut open: Vec<Block> = Vec::new();
    for row in sheet.rows() {
        while let Some(block) = waiting.pop_if(|block| block.top <= row.number) {
            open.push(block);
        }
        open.retain(|block| block.bottom >= row.number);
        open.sort_by_key(|block| block.left);
        let mut start = 0;
        for block in &open {
            row.between(start, block.left).numbers().for_each(|number| keep(row, number));
            start = start.max(block.right.saturating_add(1));
        }
        row.between(start, u32::MAX).numbers().for_each(|number| keep(row, number));
    }
}
