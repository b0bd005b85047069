//! Costs that follow one another row by row, wherever the lines of the file break.

use super::arrangement::Size;
use crate::formats::sheet::{Field, Row};

pub(in crate::formats::layout) struct Wrapped<'s> {
    /// Each line, after the number of costs that come before it.
    lines: Vec<(usize, Row<'s>)>,
    columns: usize,
    transposed: bool,
}

impl<'s> Wrapped<'s> {
    pub(super) fn new(rows: impl Iterator<Item = Row<'s>>, size: Size, transposed: bool) -> Self {
        let (mut lines, mut before) = (Vec::new(), 0);
        for row in rows {
            lines.push((before, row));
            before += row.len();
        }
        Self { lines, columns: size.columns, transposed }
    }

    pub(in crate::formats::layout) fn fields(&self) -> impl Iterator<Item = Field<'s>> {
        self.lines.iter().flat_map(|line| line.1.fields())
    }

    pub(in crate::formats::layout) fn cost(&self, source: usize, destination: usize) -> Field<'s> {
        let (row, column) = if self.transposed { (destination, source) } else { (source, destination) };
        let index = row * self.columns + column;
        let (before, line) = self.lines[self.lines.partition_point(|line| line.0 <= index) - 1];
        line.get(line.first().column + (index - before) as u32)
    }
}
