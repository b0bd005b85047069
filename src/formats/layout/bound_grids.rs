//! A second grid, of capacities or minimums. Its corner, its title or its sheet's name says so, and it has the names of
//! the table that it limits.
//!
//! ```text
//! Capacity  Lima  Ilo        Route minimums
//! Puno      30                     Lima  Ilo
//! Ica       40    50         Puno  5     0
//! ```

use super::extras::Bounds;
use super::known::Known;
use super::{Block, Candidate, Layout};
use crate::formats::labels::{grid_bound, plain_bound};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::Role;
use crate::problem::{RouteField, Side};

/// A file with more such grids is no one problem, and each would cost another search.
const MOST_GRIDS: usize = 24;

pub(super) struct BoundGrid<'s> {
    pub(super) field: RouteField,
    pub(super) header: Row<'s>,
    /// There is at least one row and one column.
    pub(super) rows: Vec<Row<'s>>,
    /// 1 where a text's header leaves out its corner, and so stands one column to the left.
    pub(super) shift: u32,
    pub(super) names: u32,
    pub(super) columns: Vec<u32>,
    /// The row of its title, or else of its header.
    pub(super) top: u32,
}

/// The grids of one sheet that may hold bounds.
pub(super) fn find<'s>(rows: &[Row<'s>]) -> Vec<BoundGrid<'s>> {
    let mut found: Vec<BoundGrid> = Vec::new();
    let may_head = |(_, row): &(usize, &Row)| !row.has_number() || row.words().nth(1).is_none();
    for (index, &row) in rows.iter().enumerate().filter(may_head) {
        for label in row.words().filter(|word| word.column == 0 || row.get(word.column - 1).is_empty()) {
            let is_known = |grid: &BoundGrid| grid.block().meets(Block::cell(label));
            let Some(bound) = grid_bound(label.text).filter(|_| !found.iter().any(is_known)) else { continue };
            found.extend(if row.get(label.column + 1).is_empty() {
                BoundGrid::under(&rows[index + 1..], label.column, bound.field(), row.number)
            } else {
                BoundGrid::at(&rows[index..], label.column, 0, bound.field(), row.number)
            });
        }
        if found.len() > MOST_GRIDS {
            return Vec::new();
        }
    }
    let name = rows.first().and_then(|row| row.sheet.name.as_deref()).filter(|_| found.is_empty());
    // Among several files, a sheet is named as in `limits.csv` or `[book.xlsx]Limits`.
    let own_name =
        name.map(|name| name.rsplit_once(']').map_or(name.split('.').next().unwrap_or(name), |(_, own)| own));
    if let Some(bound) = own_name.and_then(grid_bound) {
        let start = rows.iter().position(|row| row.len() > 1 || row.first().column > 0).unwrap_or(0);
        found.extend(BoundGrid::under(&rows[start..], rows[start].first().column, bound.field(), rows[start].number));
    }
    found
}

impl<'s> BoundGrid<'s> {
    /// The grid whose header is the first of these rows, and starts at about this column.
    fn under(rows: &[Row<'s>], column: u32, field: RouteField, top: u32) -> Option<Self> {
        let first = rows.first()?.between(column.saturating_sub(1), column + 3).fields().next()?.column;
        let has_corner = first == 0 || rows.get(1)?.get(first - 1).is_empty();
        let is_short = has_corner && rows[0].sheet.is_text() && rows.get(1)?.last().column == rows[0].last().column + 1;
        Self::at(rows, if has_corner { first } else { first - 1 }, u32::from(is_short), field, top)
    }

    fn at(rows: &[Row<'s>], names: u32, shift: u32, field: RouteField, top: u32) -> Option<Self> {
        let (&header, below) = rows.split_first()?;
        let is_margin = |name: Field| matches!(name.role(), Some(Role::Amount(_) | Role::Total));
        let columns: Vec<u32> = (names + 1..).take_while(|&column| !header.get(column - shift).is_empty()).collect();
        if columns.iter().any(|&column| is_margin(header.get(column - shift))) {
            return None;
        }
        let (end, step) = (columns.last()? + 1, below.first()?.number - header.number);
        let mut last = header.number;
        let belongs = |row: &&Row| {
            let (name, cells) = (row.get(names), row.between(names + 1, end));
            let repeats_header = || cells.fields().all(|cell| cell.text == header.get(cell.column).text);
            let starts_another = name.kind == Kind::Word && plain_bound(name.text).is_some() && repeats_header();
            let follows = row.number - std::mem::replace(&mut last, row.number) <= step;
            follows && !name.is_empty() && !is_margin(name) && !starts_another
        };
        let rows: Vec<Row> = below.iter().take_while(belongs).copied().collect();
        (!rows.is_empty()).then_some(Self { field, header, rows, shift, names, columns, top })
    }

    pub(super) fn cells(&self) -> Block<'s> {
        let last = self.rows[self.rows.len() - 1].get(self.columns[self.columns.len() - 1]);
        Block::between(self.rows[0].get(self.columns[0]), last)
    }

    /// With its title and its names.
    pub(super) fn block(&self) -> Block<'s> {
        Block { top: self.top, left: self.names, ..self.cells() }
    }

    /// Its bounds, if each of its names is one of the table's. It is tried first the way round that the costs are.
    pub(super) fn bounds_for(&self, layout: &Layout) -> Option<Bounds<'s>> {
        let known = Known::new(layout.names.iter().flatten().map(String::as_str));
        // A row with no bounds may be a note.
        let says_something = |row: &&Row| {
            self.columns.iter().any(|&column| !row.get(column).is_empty()) || known.has(row.get(self.names))
        };
        let rows: Vec<Row> = self.rows.iter().filter(says_something).copied().collect();
        let down: Vec<Field> = rows.iter().map(|row| row.get(self.names)).collect();
        let across: Vec<Field> = self.columns.iter().map(|&column| self.header.get(column - self.shift)).collect();
        let first = layout.row_side().unwrap_or(Side::Source);
        [first, first.other()].into_iter().filter(|_| layout.network().is_none() && !rows.is_empty()).find_map(|side| {
            let rows = by_line(&down, &rows, &layout.names[side as usize])?;
            let columns = by_line(&across, &self.columns, &layout.names[side.other() as usize])?;
            Some(Bounds::Grid { rows, columns, transposed: side == Side::Destination, block: self.cells() })
        })
    }

    /// Gives its bounds to the one table that it fits, and says whether there is one. Its own sheet's go first.
    pub(super) fn attach(&self, found: &mut [Candidate<'s>]) -> bool {
        let layouts = found.iter_mut().flat_map(|candidate| &mut candidate.layout);
        let mut fitting: Vec<_> = layouts.filter_map(|layout| Some((self.bounds_for(layout)?, layout))).collect();
        let is_at_home = |layout: &Layout| layout.costs.rows().iter().take(1).any(|row| self.cells().is_on(row.sheet));
        if fitting.iter().any(|(_, layout)| is_at_home(layout)) {
            fitting.retain(|(_, layout)| is_at_home(layout));
        }
        let Some((bounds, layout)) = fitting.pop().filter(|_| fitting.is_empty()) else { return false };
        let is_new = layout.bounds().all(|field| field != self.field);
        if is_new {
            layout.extras.bounds.push((self.field, bounds));
            layout.explained.push(self.block());
        }
        is_new
    }
}

/// For each of a table's lines, the item that has its name. Names in the table's own order need not be distinct.
fn by_line<T: Copy>(names: &[Field], items: &[T], lines: &[String]) -> Option<Vec<Option<T>>> {
    if names.iter().map(|name| name.name()).eq(lines.iter().cloned()) {
        return Some(items.iter().copied().map(Some).collect());
    }
    let known = Some(Known::new(lines.iter().map(String::as_str))).filter(|known| known.len() == lines.len())?;
    let mut placed = vec![None; lines.len()];
    for (name, &item) in names.iter().zip(items) {
        if placed[known.place(name.text)?].replace(item).is_some() {
            return None;
        }
    }
    Some(placed)
}
