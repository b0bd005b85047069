//! Which places of a list send, and which receive.

use super::PlacesFault;
use super::list::List;
use crate::formats::fault::{Doubt, ReadFault};
use crate::formats::labels::{self, Figure};
use crate::formats::numeral::without_minus;
use crate::formats::options::ReadOptions;
use crate::formats::reader::Findings;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::{PlaceField, Side};

/// How a list tells the side of each amount.
pub(super) enum Sides {
    /// Each side that it has has a column.
    Columns,
    /// One column of amounts, and the side of each row.
    Rows(u32, Vec<Side>),
}

fn named(text: &str) -> Option<Side> {
    match words::hint(text) {
        Some(Role::Names(side) | Role::Amount(side)) => Some(side),
        _ => None,
    }
}

/// The side that no list has amounts for, as far as their headings tell.
pub(super) fn lacking(lists: &[List]) -> Option<Side> {
    let has = |side: Side, list: &List| {
        let has_amounts = Side::BOTH.iter().any(|&side| list.column(side).is_some());
        list.column(side).is_some() || list.lane(Figure::Net).is_some() || has_amounts && list.has_both_types()
    };
    Side::BOTH.into_iter().find(|&side| !lists.iter().any(|list| has(side, list)))
}

impl<'s> List<'s> {
    fn lane(&self, wanted: Figure) -> Option<u32> {
        self.figures.iter().find(|(figure, _)| *figure == wanted).map(|(_, lane)| lane.left)
    }

    fn column(&self, side: Side) -> Option<u32> {
        self.lane(Figure::Place(PlaceField::amount(side)))
    }

    fn has_both_types(&self) -> bool {
        let has = |side| self.types.is_some_and(|at| self.rows.iter().any(|row| named(row.get(at).text) == Some(side)));
        Side::BOTH.into_iter().all(has)
    }

    /// What its heading of names, its title, or its sheet or file calls all its places.
    fn own_side(&self) -> Option<Side> {
        let heading = self.names.map(|column| self.header.get(column).text);
        let above = self.header.sheet.rows_above(self.header.number).next();
        let title = above.map(|row| row.between(self.span[0], self.span[1])).filter(|row| row.len() == 1);
        let texts = [heading, title.map(|row| row.first().text), self.header.sheet.name.as_deref()];
        let sole = |text: &str| {
            let said: Vec<Side> = words::folded(text).iter().filter_map(|word| named(word)).collect();
            said.first().copied().filter(|first| said.iter().all(|side| side == first))
        };
        texts.into_iter().flatten().find_map(|text| sole(text.rsplit(']').next().unwrap_or(text)))
    }

    /// Drops the amounts that it cannot use, so that they are asked about: a customer's "Capacity" is no supply.
    pub(super) fn drop_idle_amounts(&mut self) {
        let [supply, demand] = Side::BOTH.map(|side| self.column(side));
        let is_room =
            |column| labels::says_bound(self.header.get(column).text) && self.own_side() == Some(Side::Destination);
        let room = supply.filter(|&column| demand.is_some() && is_room(column));
        let net = self.lane(Figure::Net).filter(|_| supply.or(demand).is_some());
        self.figures.retain(|(_, lane)| ![room, net].contains(&Some(lane.left)));
    }

    pub(super) fn sides(&self, options: &ReadOptions, findings: &mut Findings) -> Result<Sides, ReadFault> {
        let column = match (Side::BOTH.map(|side| self.column(side)), self.lane(Figure::Net)) {
            ([Some(only), None] | [None, Some(only)], _) if self.has_both_types() => only,
            ([None, None], Some(net)) => net,
            _ => return Ok(Sides::Columns),
        };
        let is_negative = |row: &Row| row.get(column).is_nonzero() && without_minus(row.get(column).text).is_some();
        let is_typed = |&at: &u32| self.rows.iter().any(|row| named(row.get(at).text).is_some());
        let sides = if let Some(types) = self.types.filter(is_typed) {
            self.sides_by_type(types)?
        } else if self.rows.iter().any(is_negative) {
            let positive = if options.value("positive") == Some("demand") { Side::Destination } else { Side::Source };
            let chosen = if positive == Side::Source { "supply" } else { "demand" };
            findings.ask(Doubt::Sign(self.rows[0].get(column).place()), chosen);
            self.rows.iter().map(|row| if is_negative(row) { positive.other() } else { positive }).collect()
        } else {
            let cell = self.types.map_or(self.header.get(column), |types| self.rows[0].get(types));
            vec![self.own_side().ok_or_else(|| PlacesFault::NoSide(cell.name()).at(cell))?; self.rows.len()]
        };
        Ok(Sides::Rows(column, sides))
    }

    /// A warehouse is on whichever side the other types leave free.
    fn sides_by_type(&self, column: u32) -> Result<Vec<Side>, ReadFault> {
        let types = || self.rows.iter().map(|row| row.get(column));
        let free = types().find_map(|cell| named(cell.text)).map(Side::other).filter(|_| !self.has_both_types());
        let side = |cell: Field| {
            let side = named(cell.text).or(free.filter(|_| words::hint(cell.text) == Some(Role::Node)));
            side.ok_or_else(|| PlacesFault::NoSide(cell.name()).at(cell))
        };
        types().map(side).collect()
    }
}
