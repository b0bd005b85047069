//! A matrix with no supplies or demands, which may be an assignment problem. It must hold every number of its file.
//!
//! ```text
//!       Cut  Weld        3
//! Ana   9    4           9 4 12 7 3
//! Luis  7    3           9 6 8 5
//! ```
//!
//! The second is OR-Library's form: `n`, and then `n × n` costs on any number of lines.

use super::matrix::is_numbering;
use super::{Heading, Support};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::spaced;
use crate::formats::words::{self, Role};

pub(in crate::formats) struct BareMatrix<'s> {
    rows: Vec<Row<'s>>,
    /// The sheet's columns that hold costs; `None` where the costs wrap.
    columns: Option<std::ops::RangeInclusive<u32>>,
    pub(in crate::formats) size: [usize; 2],
    /// Whether the file states that size.
    pub(in crate::formats) is_sized: bool,
    /// Agents, then tasks. A side may have none.
    pub(in crate::formats) names: [Vec<String>; 2],
    pub(in crate::formats) heading: Heading,
}

impl<'s> BareMatrix<'s> {
    pub(in crate::formats) fn find(sheets: &'s [Sheet<'s>]) -> Option<Self> {
        let mut filled = sheets.iter().filter(|sheet| sheet.rows().any(Row::has_number));
        let sheet = filled.next().filter(|_| filled.next().is_none())?;
        let speaks_of_amounts =
            |word: Field| matches!(word.role(), Some(Role::Amount(_) | Role::Total | Role::Shipped));
        if sheet.rows().flat_map(Row::words).any(speaks_of_amounts) {
            return None;
        }
        let rows: Vec<Row> =
            sheet.rows().filter(|row| row.has_number() || row.fields().filter(is_value).count() > 1).collect();
        let (first, rest) = rows.split_first()?;
        let stated: Option<Vec<usize>> = first.fields().map(|field| field.text.trim().parse().ok()).collect();
        match stated.as_deref() {
            Some(&[size]) => {
                Self::grid(rest).filter(|grid| grid.size == [size; 2]).or_else(|| Self::wrapped(rest, size))
            }
            Some(&[rows, columns]) => Self::grid(rest).filter(|grid| grid.size == [rows, columns] && columns != 2),
            _ => None,
        }
        .map(|matrix| Self { is_sized: true, ..matrix })
        .or_else(|| Self::grid(&rows))
    }

    fn wrapped(rows: &[Row<'s>], size: usize) -> Option<Self> {
        let is_whole = size.checked_mul(size) == Some(rows.iter().map(|row| row.len()).sum());
        let start = rows
            .first()
            .filter(|_| is_whole && rows.iter().all(|row| row.fields().all(|field| is_value(&field))))?
            .first();
        let heading = Heading::above(start, start.column + 1, "", Support::Doubtful);
        Some(Self {
            rows: rows.to_vec(),
            columns: None,
            is_sized: true,
            size: [size; 2],
            names: Default::default(),
            heading,
        })
    }

    fn grid(rows: &[Row<'s>]) -> Option<Self> {
        let (first, second) = (*rows.first()?, *rows.get(1)?);
        // Tasks may be numbered, if the corner shows that their row is a header.
        let has_corner = first.first().column > second.first().column
            || first.first().kind == Kind::Word
                && (first.first().role().is_some() || first.first().text.contains(['/', '\\']));
        let is_numbered = has_corner && first.has_number() && is_numbering(first.numbers());
        // Dashes with no name, under the header of named rows, stand for units.
        let is_filler = !first.has_number() && first.first().column > second.first().column;
        let rows = &rows[usize::from(is_numbered || is_filler)..];
        let header = if is_numbered { Some(first) } else { first.sheet.rows_above(first.number).next() };
        let (caption, header) = (header.filter(|row| row.len() == 1), header.filter(|row| row.len() > 1));
        let columns = || rows.iter().flat_map(|row| row.fields().filter(is_value)).map(|field| field.column);
        let (mut left, right) = (columns().min()?, columns().max()?);
        let heads_costs = |header: Row| header.get(left).role().is_none() && !header.get(left).is_empty();
        if header.is_some_and(|header| !heads_costs(header)) && is_numbering(rows.iter().map(|row| row.get(left))) {
            left += 1;
        }
        let size = [rows.len(), (right + 1 - left) as usize];
        let is_block = rows.windows(2).all(|pair| pair[1].number <= pair[0].number + 2)
            && (left..=right).all(|column| rows.iter().any(|row| !row.get(column).is_empty()));
        if !is_block || size[0].min(size[1]) < 2 {
            return None;
        }
        let has_names_before = rows.iter().any(|row| row.first().column < left);
        let agents = rows.iter().map(|row| row.get(if has_names_before { left - 1 } else { right + 1 }).name());
        // A text's header may lack the corner, so its names are counted from the right.
        let spaced = caption.and_then(|caption| Some((caption, spaced_names(caption.first().text, size[1])?)));
        let (header, heads): (_, Vec<String>) = match spaced {
            Some((caption, names)) => (Some(caption), names),
            None => {
                (header, header.iter().flat_map(|row| row.between(0, right + 1).fields()).map(Field::name).collect())
            }
        };
        // Columns headed "Cost" are those of a list.
        let is_cost = |name: &String| matches!(words::role(name), Some(Role::Cost | Role::Profit | Role::Distance));
        if heads.iter().rev().take(size[1]).any(is_cost) {
            return None;
        }
        let (corner, tasks) =
            heads.split_at(heads.len().checked_sub(size[1]).filter(|&more| more <= 1).unwrap_or(heads.len()));
        let label = corner.first().map_or("", String::as_str);
        let heading = Heading::above(header.map_or(rows[0].first(), Row::first), right + 1, label, Support::Doubtful);
        Some(Self {
            rows: rows.to_vec(),
            columns: Some(left..=right),
            is_sized: false,
            size,
            names: [agents.collect(), tasks.to_vec()],
            heading,
        })
    }

    /// Whether it is worth offering unasked. Empty cells may be forbidden pairs between named lines.
    /// Elsewhere they are more likely a mistake.
    pub(in crate::formats) fn is_plausible(&self) -> bool {
        let is_named = self.names.iter().all(|side| !side.is_empty() && side.iter().all(|name| !name.is_empty()));
        self.costs().all(|field| if field.is_empty() { is_named } else { is_value(&field) })
    }

    /// In row order.
    pub(in crate::formats) fn costs(&self) -> impl Iterator<Item = Field<'s>> {
        self.rows.iter().flat_map(|&row| {
            let columns = self.columns.clone().unwrap_or(row.first().column..=row.last().column);
            columns.map(move |column| row.get(column))
        })
    }
}

/// The names in a header that has only spaces between them. Unlike the words of a title, all or none are capitalised.
fn spaced_names(text: &str, count: usize) -> Option<Vec<String>> {
    let names = spaced::phrases(text);
    let capitalised = names.iter().filter(|name| name.starts_with(char::is_uppercase)).count();
    (names.len() == count && [0, count].contains(&capitalised)).then(|| names.into_iter().map(str::to_owned).collect())
}

fn is_value(field: &Field) -> bool {
    field.kind.is_value()
}
