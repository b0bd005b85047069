//! Lists of places, with a column for each figure.
//!
//! ```text
//! Place  Supply  Demand  Throughput        Node  Net
//! Puno   50                                Puno  50
//! Hub                    40                Lima  -45
//! ```

use super::Block;
use super::known::Known;
use super::listed::Listed;
use super::lists::Entry;
use crate::formats::fault::Doubt;
use crate::formats::labels::{self, Figure};
use crate::formats::numeral::{Kind, without_minus};
use crate::formats::options::ReadOptions;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::Side;

/// How far below its heading a list's first known name may be.
const REACH: usize = 8;
/// A row with more cells than this is no header of a list.
const WIDEST: usize = 64;

/// One column of a list of places. It has at least one entry.
pub(super) struct Lane<'s> {
    pub(super) figure: Figure,
    pub(super) head: Field<'s>,
    pub(super) entries: Vec<Entry<'s>>,
}

/// What tells the lists of one route list's places.
pub(super) struct Search<'a, 's> {
    pub(super) list: &'a Listed<'s>,
    /// The first row of the route list.
    pub(super) top: Row<'s>,
    /// Whether the file says that it is a network, in which a place may have no route and no amount.
    pub(super) is_stated: bool,
}

impl<'s> Lane<'s> {
    pub(super) fn holds(&self, cell: Field) -> bool {
        let last = self.entries[self.entries.len() - 1].amount;
        Block::between(self.head, last).meets(Block::cell(cell))
    }
}

impl<'s> Search<'_, 's> {
    pub(super) fn lanes(&self, sheets: &[Vec<Row<'s>>]) -> Vec<Lane<'s>> {
        let mut lanes = Vec::new();
        for rows in sheets {
            for (index, &header) in rows.iter().enumerate().filter(|(_, row)| row.len() <= WIDEST && !row.has_number())
            {
                let is_of_routes =
                    |head: &Field| self.is_top(header) && header.is_unbroken(head.column, self.list.cost);
                let heads = header.words().filter(|head| !self.list.is_route(*head) && !is_of_routes(head));
                lanes.extend(heads.filter_map(|head| self.lane(header, head, &rows[index + 1..])));
            }
        }
        lanes
    }

    fn is_top(&self, row: Row) -> bool {
        std::ptr::eq(row.sheet, self.top.sheet) && row.number == self.top.number
    }

    fn knows(&self, name: Field) -> bool {
        self.list.known.iter().any(|known| known.has(name))
    }

    /// The nearest column before the figure that names places. A heading says more than numbers that may be names.
    fn names_column(&self, header: Row, head: Field, rows: &[Row]) -> Option<u32> {
        let is_free = |&column: &u32| labels::place_figure(header.get(column).text).is_none();
        let before = (0..head.column).rev().take_while(|&column| !header.get(column + 1).is_empty()).filter(is_free);
        let columns: Vec<u32> = before.collect();
        let is_headed = |&column: &u32| labels::heads_places(header.get(column).text);
        let has_names = |&column: &u32| rows.iter().take(REACH).any(|row| self.knows(row.get(column)));
        let find = |fits: &dyn Fn(&u32) -> bool| columns.iter().copied().find(fits);
        find(&|column| is_headed(column) && has_names(column))
            .or_else(|| find(&has_names))
            .or_else(|| find(&is_headed).filter(|_| self.is_stated))
    }

    fn lane(&self, header: Row<'s>, head: Field<'s>, rows: &[Row<'s>]) -> Option<Lane<'s>> {
        let figure = labels::place_figure(head.text)?;
        let names = self.names_column(header, head, rows)?;
        let is_within = |row: &&Row| {
            let (name, own) = (row.get(names), row.between(names, head.column + 1));
            let is_label = |word: Field| labels::place_figure(word.text).is_some() && !self.knows(word);
            let is_heading = own.words().any(|word| word.column > names && (is_label(word) || !self.knows(name)));
            !self.is_top(**row) && name.amount_side().is_none() && (own.has_number() || !is_heading)
        };
        let rows = &rows[..rows.iter().take_while(is_within).count()];
        let (mut entries, mut last) = (Vec::new(), header.number);
        for (index, row) in rows.iter().enumerate() {
            let (name, amount) = (row.get(names), row.get(head.column));
            if name.is_empty() || name.role() == Some(Role::Total) {
                continue;
            }
            // After a gap, a name that no route uses is a note, unless the list goes on.
            let goes_on = || rows[index..].iter().take(REACH).any(|later| self.knows(later.get(names)));
            if self.knows(name) || (row.number == last + 1 || goes_on()) && (self.is_stated || amount.kind.is_number())
            {
                entries.push(Entry { name, amount, extra: row.slipped(header, head.column), label: Some(head) });
                last = row.number;
            }
        }
        (!entries.is_empty()).then_some(Lane { figure, head, entries })
    }
}

pub(super) fn is_negative(cell: Field) -> bool {
    cell.kind.is_number() && without_minus(cell.text).is_some() && cell.is_nonzero()
}

/// Parts a signed column into supplies and demands. Books differ on which are positive, so its heading tells, or else
/// the places that only send or only receive. Failing both, there is a doubt.
pub(super) fn split_signed<'s>(
    entries: &[Entry<'s>],
    heading: &str,
    known: &[Known; 2],
    options: &ReadOptions,
    doubts: &mut Vec<(Doubt, &'static str)>,
) -> [Vec<Entry<'s>>; 2] {
    let side_of = |entry: &Entry, positive: Side| if is_negative(entry.amount) { positive.other() } else { positive };
    let fits = |&positive: &Side| {
        entries.iter().filter(|entry| entry.amount.is_nonzero()).all(|entry| {
            let side = side_of(entry, positive);
            known[side as usize].has(entry.name) || !known[side.other() as usize].has(entry.name)
        })
    };
    let mut fitting = Side::BOTH.into_iter().filter(fits);
    let evident = words::side(words::hint(heading)).or(fitting.next().filter(|_| fitting.next().is_none()));
    let answer = options.value("positive").map(|side| if side == "supply" { Side::Source } else { Side::Destination });
    let positive = answer.or(evident).unwrap_or(Side::Source);
    if let Some(first) = entries.first().filter(|_| evident.is_none()) {
        doubts.push((Doubt::Sign(first.amount.place()), if positive == Side::Source { "supply" } else { "demand" }));
    }
    let mut sides: [Vec<Entry>; 2] = Default::default();
    for entry in entries {
        let text = without_minus(entry.amount.text).filter(|_| entry.amount.kind != Kind::Mark);
        let amount = Field { text: text.unwrap_or(entry.amount.text), ..entry.amount };
        let side = match entry.amount.is_nonzero() {
            true => side_of(entry, positive),
            false if known[0].has(entry.name) => Side::Source,
            false => Side::Destination,
        };
        sides[side as usize].push(Entry { amount, label: None, ..*entry });
    }
    sides
}
