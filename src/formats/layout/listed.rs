//! A route list whose parts are known, however they were found. It becomes a table or a [`network`](super::network).

use super::extras::Bounds;
use super::known::Known;
use super::lists::{self, Entry};
use super::{Block, Costs, Layout, account};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, PlaceField, RouteField, Side};

/// The Jaro–Winkler similarity from which two names may be one.
const ALIKE: f64 = 0.8;
/// How many names are compared with how many others.
pub(super) const MOST_COMPARED: usize = 64;

pub(super) struct Listed<'s> {
    /// The header or the first route. `None` where the user pointed at the columns, which leaves nothing to check.
    pub(super) top: Option<Row<'s>>,
    pub(super) rows: Vec<Row<'s>>,
    pub(super) ends: [u32; 2],
    pub(super) cost: u32,
    pub(super) bounds: Vec<(RouteField, u32)>,
    /// The names at each end of the routes.
    pub(super) known: [Known<'s>; 2],
    pub(super) amounts: [Vec<Entry<'s>>; 2],
    /// Throughputs and prices.
    pub(super) figures: Vec<(PlaceField, Entry<'s>)>,
    pub(super) is_signed: bool,
    pub(super) doubts: Vec<(Doubt, &'static str)>,
}

impl<'s> Listed<'s> {
    /// The routes alone.
    pub(super) fn new(
        top: Option<Row<'s>>,
        rows: Vec<Row<'s>>,
        ends: [u32; 2],
        cost: u32,
        known: [Known<'s>; 2],
    ) -> Self {
        let (bounds, amounts, figures, doubts) = Default::default();
        Self { top, rows, ends, cost, bounds, known, amounts, figures, is_signed: false, doubts }
    }

    /// Whether a cell names one end of a route.
    pub(super) fn is_route(&self, name: Field) -> bool {
        self.rows.first().is_some_and(|row| std::ptr::eq(row.sheet, name.sheet))
            && self.ends.contains(&name.column)
            && self.rows.binary_search_by_key(&name.row, |row| row.number).is_ok()
    }

    /// The numbers that `place` gives to each route's ends. There are as many `sources`.
    pub(super) fn numbered(
        &self,
        sources: usize,
        place: &mut dyn FnMut(Field<'s>, Side) -> Result<usize, ReadFault>,
    ) -> Result<Vec<[u32; 2]>, ReadFault> {
        // A grouped list names each source once, on the first of its routes.
        let is_grouped = self.rows.iter().filter(|row| !row.get(self.ends[0]).is_empty()).count() <= sources;
        let (mut numbered, mut group) = (Vec::with_capacity(self.rows.len()), None);
        for row in &self.rows {
            let [source, destination] = self.ends.map(|column| row.get(column));
            let source = group.filter(|_| is_grouped && source.is_empty()).unwrap_or(source);
            group = Some(source);
            if let Some(blank) = [source, destination].into_iter().find(|name| name.is_empty()) {
                return Err(ReadFault::NoName(blank.place()));
            }
            numbered.push([place(source, Side::Source)? as u32, place(destination, Side::Destination)? as u32]);
            let mut values = self.bounds.iter().map(|bound| bound.1).chain([self.cost]);
            if let Some(extra) = values.find_map(|column| row.slipped(self.top?, column)) {
                return Err(extra.extra_value());
            }
        }
        Ok(numbered)
    }

    /// Sources and destinations apart: a table, or the same as a network if it is past a table's limits.
    pub(super) fn table(mut self) -> Result<Layout<'s>, ReadFault> {
        let [supply, demand] = self.amounts.each_ref().map(|side| lists::distinct(side, |name| self.is_route(name)));
        let ((sources, source_names), (destinations, destination_names)) = (supply?, demand?);
        let (lines, listed) = ([sources, destinations], [source_names, destination_names]);
        let ends = self.numbered(lines[0].len(), &mut |name, side| {
            let line = listed[side as usize].place(name.text);
            line.ok_or_else(|| ReadFault::NoAmountFor(name.place(), side, name.name()))
        })?;
        if let Err(fault) = Draft::check_size(lines[0].len(), lines[1].len()) {
            return if lines.iter().any(Vec::is_empty) { Err(fault.into()) } else { self.apart(&lines, ends) };
        }
        let slots = self.slots(&lines, &ends)?;
        let unlisted = slots.iter().filter(|&&slot| slot == u32::MAX).count();
        let beside_routes = Side::BOTH.into_iter().filter(|&side| self.is_route(lines[side as usize][0].name));
        let doubt = beside_routes
            .filter(|_| unlisted > 0 && self.top.is_some())
            .find_map(|side| misspelt(side, &lines, &slots));
        self.doubts.extend(doubt.map(|doubt| (doubt, "distinct")));
        let names = lines.each_ref().map(|lines| lines.iter().map(|line| line.name).collect::<Vec<_>>());
        let figures = self.placed(&names, &|name, side| listed[side as usize].place(name.text))?;
        let names = names.map(|names| names.into_iter().map(Field::name).collect());
        let amounts = lines.map(|lines| lines.iter().map(|line| line.amount).collect());
        let column = self.cost;
        let mut layout = self.layout(names, amounts, figures, |rows| Costs::Routes { rows, column, slots });
        layout.notes.extend((unlisted > 0).then_some(Note::Unlisted(unlisted)));
        Ok(layout)
    }

    /// For each cell of the table, its place in the list. A route may come twice only if that changes nothing.
    fn slots(&self, lines: &[Vec<Entry>; 2], ends: &[[u32; 2]]) -> Result<Vec<u32>, ReadFault> {
        let mut slots = vec![u32::MAX; lines[0].len() * lines[1].len()];
        for ((index, row), ends) in (0..).zip(&self.rows).zip(ends) {
            let [source, destination] = ends.map(|end| end as usize);
            let (slot, cost) = (&mut slots[source * lines[1].len() + destination], row.get(self.cost));
            if let Some(first) = self.rows.get(*slot as usize).map(|row| row.get(self.cost)) {
                let names = [lines[0][source], lines[1][destination]].map(|line| line.name.name());
                if !self.bounds.is_empty() {
                    return Err(ReadFault::SecondRoute(cost.place(), names));
                } else if first.text != cost.text {
                    return Err(ReadFault::Twice {
                        first: first.place(), second: cost.place(), what: names.join("→")
                    });
                }
            }
            *slot = index;
        }
        Ok(slots)
    }

    /// Each figure's cell for each of a side's `names`. The user is asked about those that `place` finds no use for.
    pub(super) fn placed(
        &mut self,
        names: &[Vec<Field<'s>>; 2],
        place: &dyn Fn(Field, Side) -> Option<usize>,
    ) -> Result<Vec<(PlaceField, Vec<Field<'s>>)>, ReadFault> {
        let (mut figures, mut unused) = (Vec::new(), Vec::new());
        for field in PlaceField::ALL {
            let (side, mut placed) = (field.side(), Vec::new());
            for &(_, entry) in self.figures.iter().filter(|(own, entry)| *own == field && !entry.amount.is_empty()) {
                match place(entry.name, side) {
                    Some(place) => placed.push((place, entry)),
                    None => unused.extend(Some(entry.amount).filter(|cell| cell.is_nonzero())),
                }
            }
            if !placed.is_empty() {
                figures.push((field, self.cells(&names[side as usize], placed)?));
            }
        }
        self.ask_about(unused);
        Ok(figures)
    }

    pub(super) fn ask_about(&mut self, unused: Vec<Field>) {
        self.doubts.extend((!unused.is_empty()).then(|| (Doubt::Unused(account::unused(unused)), "ignore")));
    }

    /// One cell for each name, from the entries with their places. Beside the routes, a figure may be repeated.
    pub(super) fn cells(
        &self,
        names: &[Field<'s>],
        entries: impl IntoIterator<Item = (usize, Entry<'s>)>,
    ) -> Result<Vec<Field<'s>>, ReadFault> {
        let mut cells: Vec<Field> = names.iter().map(|name| name.blank()).collect();
        for (place, Entry { name, amount, extra, .. }) in entries {
            let first = &mut cells[place];
            if let Some(extra) = extra {
                return Err(extra.extra_value());
            } else if first.is_empty() && !amount.is_empty() {
                *first = amount;
            } else if !(amount.is_empty() || amount.text == first.text && self.is_route(name)) {
                return Err(ReadFault::Twice { first: first.place(), second: amount.place(), what: name.name() });
            }
        }
        Ok(cells)
    }

    pub(super) fn layout(
        self,
        names: [Vec<String>; 2],
        amounts: [Vec<Field<'s>>; 2],
        figures: Vec<(PlaceField, Vec<Field<'s>>)>,
        costs: impl FnOnce(Vec<Row<'s>>) -> Costs<'s>,
    ) -> Layout<'s> {
        let entries = || self.amounts.iter().flatten().chain(self.figures.iter().map(|(_, entry)| entry));
        // An amount beside the routes comes again with each, and a distance says nothing that the cost does not.
        let mut columns = self.ends.to_vec();
        columns.extend(entries().filter(|entry| self.is_route(entry.name)).map(|entry| entry.amount.column));
        let heads = self.top.iter().flat_map(|top| top.words());
        columns.extend(heads.filter(|head| words::hint(head.text) == Some(Role::Distance)).map(|head| head.column));
        columns.sort_unstable();
        columns.dedup();
        let mut explained = Block::grid(&self.rows, &columns);
        explained.extend(Block::cells(entries().map(|entry| entry.name)));
        let mut layout = Layout { explained, doubts: self.doubts, ..Layout::new(names, amounts, costs(self.rows)) };
        layout.extras.bounds = self.bounds.into_iter().map(|(field, column)| (field, Bounds::Column(column))).collect();
        (layout.extras.figures, layout.extras.is_signed) = (figures, self.is_signed);
        layout
    }
}

/// "Plant A" and "Plant B" are alike on purpose.
pub(super) fn are_alike(a: &str, b: &str) -> bool {
    let stem = |name: &str| name.char_indices().last().map_or(0, |(at, _)| at);
    a[..stem(a)] != b[..stem(b)] && (a.contains(b) || b.contains(a) || strsim::jaro_winkler(a, b) >= ALIKE)
}

/// Where amounts stand beside the routes, a slip in one name would add a line and its whole amount. It shows as a line
/// with one route, and a line of like name and the same amount that lacks just that route.
fn misspelt(side: Side, lines: &[Vec<Entry>; 2], slots: &[u32]) -> Option<Doubt> {
    let (entries, others) = (&lines[side as usize], lines[side.other() as usize].len());
    let is_listed = |line: usize, other: usize| {
        let cell = side.line(line).cell(other);
        slots[cell.row * lines[1].len() + cell.column] != u32::MAX
    };
    let with_routes = |count: usize| {
        let lines =
            (0..entries.len()).filter(move |&line| (0..others).filter(|&o| is_listed(line, o)).count() == count);
        lines.take(MOST_COMPARED).collect::<Vec<usize>>()
    };
    let nearly_whole = with_routes(others - 1);
    with_routes(1).into_iter().find_map(|lone| {
        let twin = nearly_whole.iter().find(|&&twin| {
            entries[lone].amount.text == entries[twin].amount.text
                && (0..others).all(|other| is_listed(lone, other) != is_listed(twin, other))
                && are_alike(entries[lone].name.text, entries[twin].name.text)
        })?;
        Some(Doubt::Spelling(entries[lone].name.place(), [lone, *twin].map(|line| entries[line].name.name())))
    })
}
