//! One row or column of cells, and the names that stand beside it.

use super::known::Known;
use crate::formats::numeral::Kind;
use crate::formats::sheet::Field;
use crate::formats::words;

/// How many lines away the names of amounts may stand.
pub(super) const FAR: u32 = 64;
/// How many lines away the names of a grid's own rows and columns may stand.
pub(super) const NEAR: u32 = 3;

/// Cells of one sheet, in order. There is at least one.
#[derive(Clone)]
pub(super) struct Strip<'s> {
    pub(super) cells: Vec<Field<'s>>,
    /// Whether they run down a column, and not along a row.
    pub(super) is_column: bool,
}

impl<'s> Strip<'s> {
    /// `None` unless the cells share a sheet, and a row or a column.
    pub(super) fn of(cells: Vec<Field<'s>>) -> Option<Self> {
        let first = *cells.first()?;
        let is_column = cells.iter().all(|cell| cell.column == first.column);
        let is_line = is_column || cells.iter().all(|cell| cell.row == first.row);
        (is_line && cells.iter().all(|cell| std::ptr::eq(cell.sheet, first.sheet))).then_some(Self { cells, is_column })
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The parallel lines up to `reach` before this one, and the one after it. The nearest come first.
    pub(super) fn neighbours(&self, reach: u32) -> impl Iterator<Item = Vec<Field<'s>>> {
        let (first, is_column) = (self.cells[0], self.is_column);
        let own = if is_column { first.column } else { first.row };
        let mut lines: Vec<u32> = (own.saturating_sub(reach)..own).rev().collect();
        lines.insert(lines.len().min(1), own + 1);
        lines.into_iter().map(move |line| {
            let moved = |cell: &Field<'s>| match is_column {
                true => cell.sheet.row_at(cell.row).get(line),
                false => cell.sheet.row_at(line).get(cell.column),
            };
            self.cells.iter().map(moved).collect()
        })
    }

    /// The neighbours of amounts. A lone amount may have its name at its left or above it.
    pub(super) fn around(&self) -> impl Iterator<Item = Vec<Field<'s>>> {
        let turned = (self.len() == 1).then(|| Self { is_column: !self.is_column, ..self.clone() });
        self.neighbours(FAR).chain(turned.map_or(Vec::new(), |turned| turned.neighbours(FAR).collect()))
    }

    /// Whether both run the same way over the same rows or columns, as a table's margin does with its costs.
    pub(super) fn is_level_with(&self, other: &Self) -> bool {
        let place = |cell: &Field| if self.is_column { cell.row } else { cell.column };
        self.is_column == other.is_column
            && std::ptr::eq(self.cells[0].sheet, other.cells[0].sheet)
            && self.cells.iter().map(place).eq(other.cells.iter().map(place))
    }
}

/// Whether the cells can be the names of as many places: texts that differ, and are neither signs nor labels.
pub(super) fn are_names(cells: &[Field]) -> bool {
    let is_name = |cell: &Field| {
        let is_text = cell.kind == Kind::Word || cell.kind == Kind::Mark && cell.text.starts_with(char::is_alphabetic);
        is_text && !words::is_relation(cell.text) && cell.amount_side().is_none()
    };
    let mut known = Known::default();
    cells.iter().all(is_name) && cells.iter().enumerate().all(|(index, cell)| known.add(cell.text) == index)
}
