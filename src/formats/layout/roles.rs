//! Finds the rest of a route list's problem: which of its columns are bounds, and where its places' figures stand.

use std::collections::HashMap;

use super::listed::Listed;
use super::lists::{self, Entry};
use super::network::Shared;
use super::places::{self, Lane, Search};
use super::{Block, Layout};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::labels::{self, Bound, Figure};
use crate::formats::options::ReadOptions;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::{PlaceField, RouteField, Side};

/// The file that a route list stands in.
pub(super) struct Surroundings<'a, 's> {
    pub(super) sheets: &'a [Vec<Row<'s>>],
    pub(super) options: &'a ReadOptions,
    /// The line that says that the file is a network, if it has one.
    pub(super) statement: Option<Row<'s>>,
}

struct Finder<'a, 's> {
    file: &'a Surroundings<'a, 's>,
    list: Listed<'s>,
    top: Row<'s>,
    lanes: Vec<Lane<'s>>,
    /// Cells that the user's answers leave out.
    dismissed: Vec<Block<'s>>,
}

/// `list` has its routes, and `top` is its header if it `has_header`.
pub(super) fn layout<'s>(
    list: Listed<'s>,
    top: Row<'s>,
    has_header: bool,
    file: &Surroundings<'_, 's>,
) -> Result<Layout<'s>, ReadFault> {
    let is_stated = file.statement.is_some();
    let lanes = Search { list: &list, top, is_stated }.lanes(file.sheets);
    let mut finder = Finder { file, list, top, lanes, dismissed: Vec::new() };
    finder.list.amounts = Side::BOTH.map(|side| finder.amounts(side, None));
    if has_header {
        finder.find_bounds();
    }
    finder.split_signed();
    finder.finish()
}

impl<'s> Finder<'_, 's> {
    fn lanes_of(&self, field: PlaceField) -> impl Iterator<Item = &Lane<'s>> {
        self.lanes.iter().filter(move |lane| lane.figure == Figure::Place(field))
    }

    /// One side's amounts, in no column of bounds and not in `skipped`.
    fn amounts(&self, side: Side, skipped: Option<u32>) -> Vec<Entry<'s>> {
        let (list, known) = (&self.list, &self.list.known[side as usize]);
        let columns = list.bounds.iter().map(|bound| bound.1).chain([list.cost, list.ends[side.other() as usize]]);
        let reserved: Vec<(u32, u32)> = columns.chain(skipped).map(|column| (self.top.number, column)).collect();
        let listed = || self.lanes_of(PlaceField::amount(side)).flat_map(|lane| &lane.entries).copied();
        if self.file.statement.is_some() && listed().next().is_some() {
            return listed().collect();
        }
        let found = lists::find(self.file.sheets, self.top.sheet, side, known, &reserved);
        if !found.is_empty() {
            return found;
        }
        listed().filter(|entry| known.has(entry.name) || entry.amount.is_nonzero()).collect()
    }

    /// A heading that says more than its bound, as "Max weight" does, is asked about.
    ///
    /// ```text
    /// From  To    Cost  Capacity  Min
    /// Puno  Lima  4     40
    /// Puno  Ilo   2     25        5
    /// ```
    fn find_bounds(&mut self) {
        let (top, cost) = (self.top, self.list.cost);
        // Past an empty column, a list of its own starts with names.
        let is_own = |head: &Field| {
            let start = (0..=head.column).rev().take_while(|&column| !top.get(column).is_empty()).last();
            let starts_with_bound = |column: u32| column > cost && labels::plain_bound(top.get(column).text).is_some();
            top.is_unbroken(head.column, cost)
                || start.is_some_and(starts_with_bound) && !labels::heads_places(top.get(head.column + 1).text)
        };
        let mut heads: Vec<Field> = top.words().filter(|head| head.column != cost && is_own(head)).collect();
        heads.sort_by_cached_key(|head| labels::plain_bound(head.text).is_none());
        for head in heads {
            let plain = labels::plain_bound(head.text);
            let Some(bound) = plain.or_else(|| labels::bound(head.text)) else { continue };
            let is_other = match words::hint(head.text) {
                Some(Role::Amount(_)) => bound != Bound::Capacity,
                role => matches!(role, Some(Role::Cost | Role::Profit | Role::Distance)),
            };
            let mut cells = self.list.rows.iter().map(|row| row.get(head.column));
            let binds = cells.any(|cell| cell.kind.is_number() && (bound != Bound::Minimum || cell.is_nonzero()));
            let is_taken = self.list.bounds.iter().any(|(field, _)| *field == bound.field());
            let is_of_places = plain.is_none() && (is_other || labels::is_throughput(head.text));
            if !binds || is_taken || is_of_places || bound == Bound::Capacity && self.is_supply(head) {
                continue;
            }
            let is_read = plain.is_some() || self.file.options.value("limits") != Some("ignore");
            if plain.is_none() {
                let doubt = Doubt::Bound(head.place(), head.name(), bound.field());
                self.list.doubts.push((doubt, if is_read { "read" } else { "ignore" }));
            }
            if is_read {
                self.list.bounds.push((bound.field(), head.column));
            } else {
                self.dismissed.extend(Block::grid(&self.list.rows, &[head.column]));
            }
            if self.list.amounts[0].iter().any(|entry| self.is_under(head, entry)) {
                self.list.amounts[0] = self.amounts(Side::Source, Some(head.column));
            }
        }
        self.list.bounds.sort_by_key(|&(field, _)| field != RouteField::Capacity);
    }

    fn is_under(&self, head: Field, entry: &Entry) -> bool {
        let Field { sheet, row, column, .. } = entry.amount;
        let is_in_list = || self.list.rows.binary_search_by_key(&row, |row| row.number).is_ok();
        std::ptr::eq(sheet, head.sheet) && column == head.column && is_in_list()
    }

    /// Each source's one figure under a heading, and whether any is repeated. `None` if a source has two.
    fn steady(&self, head: Field) -> Option<(HashMap<&'s str, &'s str>, bool)> {
        let (mut figures, mut repeats, mut source) = (HashMap::new(), false, "");
        for row in &self.list.rows {
            let (name, cell) = (row.get(self.list.ends[0]), row.get(head.column));
            source = if name.is_empty() { source } else { name.text };
            match if cell.is_empty() { None } else { figures.insert(source, cell.text) } {
                Some(earlier) if earlier != cell.text => return None,
                earlier => repeats |= earlier.is_some(),
            }
        }
        Some((figures, repeats))
    }

    /// Whether "Capacity" heads supplies. It does if each source has one figure and there are no other supplies. With
    /// others, one figure for each source could be either, and the user is asked.
    fn is_supply(&mut self, head: Field<'s>) -> bool {
        let (own, rest): (Vec<Entry>, Vec<Entry>) = self.list.amounts[0].iter().partition(|e| self.is_under(head, e));
        if own.iter().any(|entry| entry.name.column != self.list.ends[0]) {
            return true;
        }
        let Some((figures, repeats)) = self.steady(head).filter(|_| !own.is_empty()) else { return false };
        let others = self.amounts(Side::Source, Some(head.column));
        if others.is_empty() {
            return self.signed_lane().is_none();
        }
        let stands_alone = rest.is_empty() && !self.list.amounts[1].is_empty();
        let is_copy = |entry: &Entry| figures.get(entry.name.text).is_none_or(|&text| text == entry.amount.text);
        if others.iter().all(is_copy) && figures.len() == self.list.known[0].len() {
            return stands_alone;
        }
        let varies = figures.values().zip(figures.values().skip(1)).any(|(a, b)| a != b);
        let has_depots = self.list.rows.iter().any(|row| self.list.known[0].has(row.get(self.list.ends[1])));
        let is_whole = figures.len() == self.list.known[0].len();
        if !is_whole || !(repeats && varies || stands_alone && !has_depots) {
            return false;
        }
        let is_supply = self.file.options.value("capacity") == Some("supply");
        self.list.doubts.push((Doubt::Capacity(head.place(), head.name()), if is_supply { "supply" } else { "route" }));
        if is_supply {
            self.dismissed.extend(Block::cells(others.iter().flat_map(|entry| [entry.name, entry.amount])));
            self.lanes.retain(|lane| lane.figure != Figure::Place(PlaceField::Supply));
            self.list.amounts[0] = own;
        }
        is_supply
    }

    /// A Solver model has its "Net flow" beside the amounts, so a heading that names them goes first.
    fn signed_lane(&self) -> Option<&Lane<'s>> {
        let signed = self.lanes.iter().filter(|lane| {
            matches!(lane.figure, Figure::Net | Figure::Place(PlaceField::Supply | PlaceField::Demand))
                && lane.entries.iter().any(|entry| places::is_negative(entry.amount))
        });
        signed
            .min_by_key(|lane| !Side::BOTH.into_iter().any(|side| words::mentions(lane.head.text, Role::Amount(side))))
    }

    /// A column with negative amounts holds both sides, if the file has no others.
    fn split_signed(&mut self) {
        let Some(lane) = self.signed_lane() else { return };
        let is_elsewhere = |entry: &Entry| !entry.amount.is_empty() && !lane.holds(entry.amount);
        let is_depot_capacity = |entry: &Entry| entry.is_limit() && self.list.known[1].has(entry.name);
        let others: Vec<Entry> = self.list.amounts.iter().flatten().copied().filter(is_elsewhere).collect();
        if others.iter().all(is_depot_capacity) {
            let (known, mut doubts) = (&self.list.known, Vec::new());
            self.list.amounts =
                places::split_signed(&lane.entries, lane.head.text, known, self.file.options, &mut doubts);
            self.list.amounts[0].extend(others);
            self.list.doubts.extend(doubts);
            self.list.is_signed = true;
        }
    }

    /// In a network any place may have either amount, so lists that name only the other side's count too.
    fn widen_amounts(&mut self) {
        for side in Side::BOTH {
            let lanes = || self.lanes_of(PlaceField::amount(side));
            let found = self.list.amounts[side as usize].iter();
            let others = found.filter(|entry| !lanes().any(|lane| lane.holds(entry.amount)));
            self.list.amounts[side as usize] = lanes().flat_map(|lane| &lane.entries).chain(others).copied().collect();
        }
    }

    fn finish(mut self) -> Result<Layout<'s>, ReadFault> {
        let (is_stated, options) = (self.file.statement.is_some(), self.file.options);
        self.list.figures = self.figures(|_| true);
        let shared = self.list.shared();
        let by_shape = is_stated || matches!(shared, Shared::Depot(_));
        let passes = options.value("passing").map_or(by_shape, |answer| answer == "yes");
        if let Shared::Stocked(name) = shared
            && !is_stated
            && !self.list.bounds.is_empty()
        {
            self.list.ask_about_passing(name, passes);
        }
        if passes && !self.list.is_signed {
            self.widen_amounts();
        }
        if let Some(side) = Side::BOTH.into_iter().find(|&side| self.list.amounts[side as usize].is_empty()) {
            return Err(ReadFault::NoAmounts(self.top.first().place(), side));
        }
        let mut layout = if passes {
            self.list.settle_capacities(options);
            self.list.network(is_stated)?
        } else {
            // A table takes only the prices that are listed with its amounts.
            let names = self.list.amounts.iter().flatten().map(|entry| Block::cell(entry.name));
            let names: Vec<Block> = names.collect();
            let is_with_amounts = |lane: &Lane| names.iter().any(|name| name.meets(Block::cell(lane.entries[0].name)));
            self.list.figures =
                self.figures(|lane| lane.figure != Figure::Place(PlaceField::Throughput) && is_with_amounts(lane));
            self.list.table()?
        };
        if let Shared::Depot(name) = shared
            && passes
            && !is_stated
        {
            layout.notes.push(Note::Depot(name.name()));
        }
        layout.explained.extend(self.dismissed);
        Ok(layout)
    }

    fn figures(&self, counts: impl Fn(&Lane) -> bool) -> Vec<(PlaceField, Entry<'s>)> {
        let fields = PlaceField::ALL.into_iter().filter(|&field| field != PlaceField::amount(field.side()));
        let lanes = fields.flat_map(|field| self.lanes_of(field).map(move |lane| (field, lane)));
        let lanes = lanes.filter(|(_, lane)| counts(lane));
        let entries = lanes.flat_map(|(field, lane)| lane.entries.iter().map(move |&entry| (field, entry)));
        entries.filter(|(_, entry)| !entry.amount.is_empty()).collect()
    }
}
