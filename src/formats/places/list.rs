//! Finds the lists: each has a heading for either coordinate, and its rows below.

use super::header::{Pair, ends_of_routes, pairs, span};
use super::{degrees, headings};
use crate::formats::labels::Figure;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::range::Range;
use crate::formats::sheet::{Field, Row, Sheet, is_near, sum};
use crate::formats::words::{self, Role};
use crate::problem::{Side, Space};

/// Only so near the top of a sheet may a header have numbers beside it. Every row of a long route list has words.
const TOP_ROWS: usize = 20;
/// With more headers than this, the cells are no lists of places.
const MOST_LISTS: usize = 200;

#[derive(Clone)]
pub(super) struct List<'s> {
    pub(super) space: Space,
    /// The list's own part of its header, which is empty if it has none.
    pub(super) header: Row<'s>,
    pub(super) rows: Vec<Row<'s>>,
    /// Its first column, and the one after its last.
    pub(super) span: [u32; 2],
    pub(super) bottom: u32,
    /// The columns of the coordinates, in the order of a point.
    pub(super) point: [u32; 2],
    pub(super) names: Option<u32>,
    /// The column that says which places send and which receive.
    pub(super) types: Option<u32>,
    pub(super) figures: Vec<(Figure, Range)>,
    /// A last row of supplies or demands, as a tableau has.
    pub(super) margin: Option<Row<'s>>,
    /// Its rows are routes, and its coordinates those of one of their ends.
    pub(super) is_of_routes: bool,
    /// The coordinates' headings may as well name two destinations.
    pub(super) may_be_costs: bool,
}

pub(super) fn find<'s>(sheets: &'s [Sheet<'s>]) -> Vec<List<'s>> {
    let mut lists = Vec::new();
    for sheet in sheets {
        for (index, header) in sheet.rows().enumerate().filter(|&(index, row)| index < TOP_ROWS || !row.has_number()) {
            let pairs = pairs(header);
            for (at, pair) in pairs.iter().enumerate().take(MOST_LISTS.saturating_sub(lists.len())) {
                let mut list = List::headed(header, *pair, span(header, &pairs, at));
                list.gather(sheet.rows().skip(index + 1));
                lists.extend(list.settled());
            }
        }
    }
    lists
}

impl<'s> List<'s> {
    pub(super) fn bare(space: Space, header: Row<'s>, point: [u32; 2], span: [u32; 2]) -> Self {
        let (rows, names, types, figures, margin, is_of_routes, may_be_costs) = Default::default();
        let (header, bottom) = (header.between(span[0], span[1]), header.number);
        Self { space, header, rows, span, bottom, point, names, types, figures, margin, is_of_routes, may_be_costs }
    }

    fn headed(whole: Row<'s>, pair: Pair<'s>, span: [u32; 2]) -> Self {
        let mut list = Self::bare(pair.space, whole, pair.headings.map(|heading| heading.column), span);
        let (header, point) = (list.header, list.point);
        let others = || header.words().filter(|cell| !point.contains(&cell.column));
        let best = others().rev().map(|cell| (headings::names_rank(cell.text), cell.column)).max_by_key(|best| best.0);
        list.names = best.filter(|(rank, _)| *rank > 0).map(|(_, column)| column);
        list.types = others().find(|cell| headings::is_type(cell.text)).map(|cell| cell.column);
        // Of two headings for one figure, one that says nothing else goes first.
        for cell in others().filter(|cell| cell.role().is_some()).chain(others()) {
            let is_new = |figure: &Figure| list.figures.iter().all(|(other, _)| other != figure);
            if let Some(figure) = headings::figure(cell.text).filter(is_new) {
                list.figures.push((figure, cell.range().whole_columns()));
            }
        }
        if let Some(ends) = ends_of_routes(header) {
            let named =
                Side::BOTH.into_iter().find(|&side| words::hint(pair.headings[0].text) == Some(Role::Names(side)));
            let nearest = ends.into_iter().filter(|&end| end < point[0]).max();
            (list.names, list.is_of_routes) = (named.map(|side| ends[side as usize]).or(nearest), true);
        }
        Self { may_be_costs: pair.may_be_costs, ..list }
    }

    /// In the order of a point. One cell may hold both, the latitude first.
    pub(super) fn coordinates(&self, row: Row<'s>) -> [Field<'s>; 2] {
        let [x, y] = self.point.map(|column| row.get(column));
        if x.column != y.column || x.is_empty() {
            return [x, y];
        }
        let (latitude, longitude) = degrees::split_pair(x.text);
        [longitude, latitude].map(|text| Field { text, kind: Kind::of(text), ..x })
    }

    pub(super) fn has_coordinates(&self, row: Row<'s>) -> [bool; 2] {
        let is_angle = |text| self.space.axes().into_iter().any(|axis| degrees::parse(text, axis).is_some());
        self.coordinates(row).map(|cell| cell.kind.is_number() || is_angle(cell.text))
    }

    /// Takes rows until something else begins. Empty rows, lone words, units and totals lie within a list, and are no
    /// places.
    fn gather(&mut self, below: impl Iterator<Item = Row<'s>>) {
        let mut last = self.header.number;
        for row in below {
            let row = row.between(self.span[0], self.span[1]);
            let (has_point, is_after_gap) = (self.has_coordinates(row), row.number > last + 1 && !self.rows.is_empty());
            let is_words = !row.has_number() && has_point == [false; 2];
            let are_units = self.rows.is_empty() && row.fields().all(|cell| headings::axis(cell).is_none());
            if is_words && (row.len() < 2 || are_units) {
                last += u32::from(row.number == last + 1 && self.names == Some(row.first().column));
                continue;
            } else if self.is_margin(row, has_point) {
                (self.margin, self.bottom) = (Some(row), row.number);
                break;
            } else if is_words && self.is_header(row) || row.len() == 2 && headings::term(row.first().text).is_some() {
                break;
            } else if !self.is_total(row) {
                if is_after_gap && has_point != [true; 2] {
                    break;
                }
                self.rows.push(row);
            }
            (last, self.bottom) = (row.number, row.number);
        }
    }

    /// Whether a row of words heads something, and is no place with words in place of its figures.
    fn is_header(&self, row: Row) -> bool {
        let is_free_text = |cell: &Field| [self.names, self.types].contains(&Some(cell.column));
        let is_label = |cell: Field| cell.role().is_some() || headings::axis(cell).is_some();
        row.first().column > self.header.first().column || row.fields().filter(|cell| !is_free_text(cell)).any(is_label)
    }

    /// A tableau's last row, whose label may say more than "Demand" if the row has no amount of its own.
    fn is_margin(&self, row: Row, has_point: [bool; 2]) -> bool {
        let label = row.first();
        let has_no_amount = || self.figures.iter().all(|(_, lane)| row.get(lane.left).is_empty());
        let is_label = label.amount_side().is_some()
            && words::folded(label.text).iter().all(|word| words::role(word) != Some(Role::Node))
            || words::side(words::hint(label.text)).is_some() && has_no_amount();
        is_label
            && Some(label.column) != self.types
            && !row.states_total()
            && (self.may_be_costs || has_point != [true; 2])
    }

    /// A customer may be called Total, so one with coordinates is a sum only if they are sums too.
    pub(super) fn is_total(&self, row: Row<'s>) -> bool {
        let (label, own) = (row.first(), row.get(self.point[0]));
        let is_sum =
            |decimal| is_near(own.approximate(decimal), sum(self.rows.iter().map(|row| row.get(own.column)), decimal));
        words::mentions(label.text, Role::Total)
            && (label.role().is_some() || label.text.eq_ignore_ascii_case("total general"))
            && (own.is_empty() || row.states_total() || [Decimal::Point, Decimal::Comma].into_iter().any(is_sum))
    }

    /// `None` if it has no coordinates after all.
    fn settled(mut self) -> Option<Self> {
        let has_demands = self.margin.is_some_and(|row| self.point.iter().any(|&column| !row.get(column).is_empty()));
        let has_point = self.rows.iter().any(|&row| self.has_coordinates(row) == [true; 2]);
        let is_in_doubt = self.may_be_costs || self.point[0] == self.point[1];
        if self.rows.is_empty() || is_in_doubt && (has_demands || !has_point) {
            return None;
        }
        self.names = self.names.or_else(|| self.first_words());
        self.drop_idle_amounts();
        Some(self)
    }

    /// The first column of words that has no other use.
    pub(super) fn first_words(&self) -> Option<u32> {
        let is_free = |column: &u32| !self.is_read(*column);
        self.rows
            .first()?
            .fields()
            .filter(|cell| matches!(cell.kind, Kind::Word | Kind::Mark))
            .map(|cell| cell.column)
            .find(is_free)
    }

    fn is_read(&self, column: u32) -> bool {
        self.point.contains(&column)
            || [self.names, self.types].contains(&Some(column))
            || self.figures.iter().any(|(_, lane)| lane.left == column)
    }

    pub(super) fn holds(&self, cell: Field) -> bool {
        std::ptr::addr_eq(cell.sheet, self.header.sheet)
            && (self.header.number..=self.bottom).contains(&cell.row)
            && (self.span[0]..self.span[1]).contains(&cell.column)
    }

    /// Whether a number within the list is read, or is of a kind that cannot change the problem.
    pub(super) fn explains(&self, cell: Field) -> bool {
        let heading = self.header.get(cell.column);
        let is_index = heading.is_empty() && cell.column == self.rows[0].first().column;
        self.is_read(cell.column) || is_index || headings::is_code(heading.text) || headings::axis(heading).is_some()
    }

    /// The headings of the columns that it does not read.
    pub(super) fn other_headings(&self) -> impl Iterator<Item = Field<'s>> {
        self.header.fields().filter(|cell| !self.is_read(cell.column))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Field<'s>> {
        self.rows.iter().filter_map(|row| Some(row.get(self.names?)))
    }

    pub(super) fn names_places_with_amounts(&self) -> bool {
        !self.figures.is_empty() && self.names.is_some_and(|at| headings::names_rank(self.header.get(at).text) > 0)
    }

    pub(super) fn first(&self) -> Field<'s> {
        if self.header.len() > 0 { self.header.first() } else { self.rows[0].first() }
    }

    /// The list's part of a column.
    pub(super) fn range(&self, column: u32) -> Range {
        self.rows[0].get(column).range().spanning(&self.rows[self.rows.len() - 1].get(column).range())
    }
}
