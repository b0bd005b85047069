//! A grid of costs with its names, whether or not it has amounts.

use super::{Block, Costs, Heading, Layout, Support};
use crate::formats::fault::Note;
use crate::formats::labels::says_bound;
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};

/// Costs and their names. It has at least one row and one column.
pub(super) struct Matrix<'s> {
    pub(super) header: Option<Row<'s>>,
    /// 1 where the header leaves out the cell above the names, and so stands one column to the left.
    pub(super) shift: u32,
    pub(super) rows: Vec<Row<'s>>,
    pub(super) names: Option<u32>,
    pub(super) columns: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub(super) index: u32,
    pub(super) filled: usize,
    pub(super) numbers: usize,
    pub(super) words: usize,
}

/// The columns that hold anything, in order.
pub(super) fn census(rows: &[Row], foot: Option<Row>) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for (row, weight) in rows.iter().map(|row| (*row, 1)).chain(foot.map(|foot| (foot, 0))) {
        count_row(&mut columns, row, weight);
    }
    // A lone cell beyond an empty column is a stray.
    while let [.., before, last] = columns[..]
        && rows.len() > 1
        && last.index > before.index + 1
        && last.filled + usize::from(foot.is_some_and(|foot| !foot.get(last.index).is_empty())) == 1
    {
        columns.pop();
    }
    columns
}

/// A call for each row, as a browser speeds wasm up only between calls.
#[inline(never)]
fn count_row(columns: &mut Vec<Column>, row: Row, weight: usize) {
    let mut at = 0;
    for (index, kind) in row.kinds() {
        if columns.get(at).is_none_or(|column| column.index != index) {
            at = columns.binary_search_by_key(&index, |column| column.index).unwrap_or_else(|at| {
                columns.insert(at, Column { index, ..Column::default() });
                at
            });
        }
        let column = &mut columns[at];
        column.filled += weight;
        column.numbers += weight * usize::from(kind.is_number());
        column.words += weight * usize::from(kind == Kind::Word);
        at += 1;
    }
}

/// Whether the cells count up from 0 or 1.
pub(super) fn is_numbering<'s>(fields: impl Iterator<Item = Field<'s>>) -> bool {
    let mut numbers = fields.map(|field| field.text.parse::<usize>().ok());
    numbers.next().flatten().is_some_and(|first| first <= 1 && (first + 1..).zip(numbers).all(|(n, is)| is == Some(n)))
}

/// Whether the header leaves this column unnamed, or says that it holds names.
pub(super) fn heads_names(header: Option<Row>, column: u32) -> bool {
    let says_names = |field: Field| field.is_empty() || words::hint(field.text).is_some_and(|role| role != Role::Total);
    header.is_some_and(|header| says_names(header.get(column)))
}

impl<'s> Matrix<'s> {
    /// Rows that hold no demands.
    pub(super) fn alone(header: Option<Row<'s>>, rows: Vec<Row<'s>>, margin: Option<u32>) -> Option<Self> {
        let mut all = census(&rows, None);
        let is_amounts = |column: &Column| {
            column.words == 0 && header.is_some_and(|header| header.get(column.index).amount_side().is_some())
        };
        all.retain(|column| Some(column.index) != margin && !is_amounts(column));
        // An index may stand before the names.
        if let [index, names, ..] = all[..]
            && names.words == names.filled
            && is_numbering(rows.iter().map(|row| row.get(index.index)))
        {
            all.remove(0);
        }
        let first = *all.first()?;
        let names = (first.words > 0 || heads_names(header, first.index)).then_some(first.index);
        let is_cost = |column: &&Column| Some(column.index) != names && column.words < column.filled;
        let columns: Vec<u32> = all.iter().filter(is_cost).map(|column| column.index).collect();
        (!columns.is_empty()).then_some(Self { header, shift: 0, rows, names, columns })
    }

    pub(super) fn start(&self) -> Field<'s> {
        self.header.unwrap_or(self.rows[0]).get(self.names.unwrap_or(u32::MAX).min(self.columns[0]))
    }

    pub(super) fn heading(&self, support: Support) -> Heading {
        let label = self.header.zip(self.names).map_or("", |(header, names)| header.get(names).text);
        Heading::above(self.start(), self.columns[self.columns.len() - 1] + 2, label, support)
    }

    /// Those of the rows, then those of the columns. A missing name is an empty cell.
    pub(super) fn name_fields(&self) -> [Vec<Field<'s>>; 2] {
        let row_name = |row: &Row<'s>| self.names.map_or(row.first().blank(), |column| row.get(column));
        let column_name = |&column: &u32| match self.header {
            Some(header) => header.get(column.saturating_sub(self.shift)),
            None => self.rows[0].get(column).blank(),
        };
        [self.rows.iter().map(row_name).collect(), self.columns.iter().map(column_name).collect()]
    }

    fn size(&self) -> [usize; 2] {
        [self.rows.len(), self.columns.len()]
    }

    /// Whether both have the same lines in the same order, as far as their names tell.
    pub(super) fn matches(&self, other: &Self) -> bool {
        let agree = |(a, b): (&Field, &Field)| a.is_empty() || b.is_empty() || a.text.eq_ignore_ascii_case(b.text);
        self.size() == other.size()
            && self.start().place() != other.start().place()
            && self.name_fields().iter().flatten().zip(other.name_fields().iter().flatten()).all(agree)
    }

    /// Whether it has the other's size, and headings that hold the other's, as "To Lima" holds "Lima".
    pub(super) fn echoes(&self, other: &Self) -> bool {
        let ([_, own], [_, others]) = (self.name_fields(), other.name_fields());
        let holds = |(long, short): (&Field, &Field)| {
            short.kind == Kind::Word && long.text.ends_with(&format!(" {}", short.text))
        };
        self.size() == other.size() && own.iter().zip(&others).all(holds)
    }

    pub(super) fn is_mostly_values(&self) -> bool {
        let is_cost = |word: &Field| self.columns.binary_search(&word.column).is_ok();
        let words: usize = self.rows.iter().map(|row| row.words().filter(is_cost).count()).sum();
        words <= 1 || words * 2 <= self.rows.len() * self.columns.len()
    }

    /// `amounts` are those of the rows, then those of the columns.
    pub(super) fn layout(&self, mut amounts: [Vec<Field<'s>>; 2], transposed: bool) -> Layout<'s> {
        // Numbers under "Maximum" are no names, though they stand where names do.
        let hides_bounds = self.header.zip(self.names).is_some_and(|(header, names)| {
            says_bound(header.get(names).text) && !is_numbering(self.rows.iter().map(|row| row.get(names)))
        });
        let named = self.name_fields().into_iter().skip(usize::from(hides_bounds)).flatten();
        let explained = Block::cells(named.filter(|name| name.kind.is_number()));
        let mut names = self.name_fields().map(|fields| fields.into_iter().map(Field::name).collect());
        if transposed {
            names.reverse();
            amounts.reverse();
        }
        let costs = Costs::Grid { rows: self.rows.clone(), columns: self.columns.clone(), transposed };
        let notes = transposed.then_some(Note::Transposed).into_iter().collect();
        Layout { notes, explained, ..Layout::new(names, amounts, costs) }
    }
}
