//! Route lists that no table can hold: those whose places pass goods on, and those past a table's limits.

use super::known::Known;
use super::listed::{Listed, MOST_COMPARED, are_alike};
use super::lists::Entry;
use super::{Costs, Layout};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::labels::{Bound, place_figure, plain_bound};
use crate::formats::options::ReadOptions;
use crate::formats::sheet::Field;
use crate::problem::{MAX_PLACES, MAX_ROUTES, NumberFault, PlaceField, ShapeFault, Side};
use crate::wording::t;

/// What a list shows of the names that stand at both ends of its routes, with the first such name.
#[derive(Clone, Copy)]
pub(super) enum Shared<'s> {
    /// There are none, or a route from a name to itself shows that each side is named on its own.
    Apart,
    /// Each has a supply and a demand, as a source and a destination in one town do.
    Stocked(Field<'s>),
    /// This one lacks a supply or a demand.
    Depot(Field<'s>),
}

impl<'s> Listed<'s> {
    pub(super) fn shared(&self) -> Shared<'s> {
        let passing = || self.rows.iter().map(|row| row.get(self.ends[1])).filter(|name| self.known[0].has(*name));
        let Some(first) = passing().next() else { return Shared::Apart };
        let with = |holds: fn(Field) -> bool| {
            let names =
                |side: &Vec<Entry<'s>>| Known::new(side.iter().filter(|e| holds(e.amount)).map(|e| e.name.text));
            self.amounts.each_ref().map(names)
        };
        if self.is_signed || self.figures.iter().any(|(field, _)| *field == PlaceField::Throughput) {
            return Shared::Depot(first);
        }
        if self.rows.iter().any(|row| row.get(self.ends[0]).text == row.get(self.ends[1]).text) {
            let given = with(|amount| !amount.is_empty());
            return passing()
                .find(|name| !given.iter().any(|side| side.has(*name)))
                .map_or(Shared::Apart, Shared::Depot);
        }
        let stocked = with(|amount| amount.is_nonzero());
        let depot = passing().find(|name| !stocked.iter().all(|side| side.has(*name)));
        depot.map_or(Shared::Stocked(first), Shared::Depot)
    }

    pub(super) fn ask_about_passing(&mut self, name: Field, passes: bool) {
        self.doubts.push((Doubt::Passing(name.place(), name.name()), if passes { "yes" } else { "no" }));
    }

    /// A plain "Capacity" of a place that receives is what may pass through it, if the supplies have a label of their
    /// own. Any other limit there may be a supply, as that of a plant is.
    pub(super) fn settle_capacities(&mut self, options: &ReadOptions) {
        let (of_routes, of_places): (Vec<Entry>, Vec<Entry>) =
            self.amounts[0].iter().partition(|entry| entry.is_limit() && self.is_on_route(entry));
        self.ask_about(of_routes.iter().map(|entry| entry.amount).filter(|cell| cell.kind.is_number()).collect());
        self.amounts[0] = of_places;
        let is_open = |entry: &Entry| !entry.amount.is_empty() && self.known[1].has(entry.name) && entry.is_limit();
        let (open, supplies): (Vec<Entry>, Vec<Entry>) = self.amounts[0].iter().copied().partition(is_open);
        let Some(first) = open.first() else { return };
        let is_supply = options.value("depot-capacity") == Some("supply");
        let is_plain = |entry: &Entry| entry.label.and_then(|label| plain_bound(label.text)) == Some(Bound::Capacity);
        if !open.iter().all(is_plain) || !supplies.iter().any(|entry| entry.amount.is_nonzero() && !entry.is_limit()) {
            let doubt = Doubt::DepotCapacity(first.amount.place(), first.name.name());
            self.doubts.push((doubt, if is_supply { "supply" } else { "throughput" }));
        }
        if !is_supply {
            self.figures.extend(open.into_iter().map(|entry| (PlaceField::Throughput, entry)));
            self.amounts[0] = supplies;
        }
    }

    /// Whether an entry stands in a second list of routes, and so is no figure of one place.
    fn is_on_route(&self, &Entry { name, amount, label, .. }: &Entry) -> bool {
        let names_other_end = |column: u32| {
            let is_figure = label.is_some_and(|label| place_figure(label.sheet.get(label.row, column).text).is_some());
            let other = name.sheet.get(name.row, column);
            column != amount.column && !is_figure && self.known.iter().any(|known| known.has(other))
        };
        let mut beside = name.column.checked_sub(1).into_iter().chain([name.column + 1]);
        !self.is_route(name) && name.row == amount.row && beside.any(names_other_end)
    }

    /// Each name is one place. In a file that `is_stated` to be a network, the list of places is taken as it stands.
    pub(super) fn network(mut self, is_stated: bool) -> Result<Layout<'s>, ReadFault> {
        let (mut known, mut names) = (Known::default(), Vec::<Field>::new());
        let mut add = |name: Field<'s>, is_exact: bool| {
            let place = if is_exact { known.add_exactly(name.text) } else { known.add(name.text) };
            names.extend((place == names.len()).then_some(name));
            if place < MAX_PLACES { Ok(place) } else { Err(ReadFault::from(ShapeFault::NetworkTooBig)) }
        };
        // Sources come first, then the places in between, then the destinations.
        let mut placed: [Vec<(usize, Entry)>; 2] = Default::default();
        for &entry in &self.amounts[0] {
            placed[0].push((add(entry.name, is_stated)?, entry));
        }
        for name in self.rows.iter().map(|row| row.get(self.ends[0])).filter(|name| !name.is_empty()) {
            add(name, false)?;
        }
        for &entry in &self.amounts[1] {
            placed[1].push((add(entry.name, is_stated)?, entry));
        }
        let ends = self.numbered(self.known[0].len(), &mut |name, _| add(name, false))?;
        let mut is_listed = vec![false; names.len()];
        for (place, entry) in placed.iter().flatten() {
            is_listed[*place] |= is_stated || !entry.amount.is_empty();
        }
        self.check_names(&names, &ends, &is_listed, is_stated)?;
        let [supply, demand] = placed.map(|entries| self.cells(&names, entries));
        let (amounts, texts) = ([supply?, demand?], names.iter().map(|name| name.name()).collect());
        let figures = self.placed(&[names.clone(), names], &|name, _| known.place(name.text))?;
        self.finish(texts, amounts, figures, ends)
    }

    /// A slip in a name makes a place that only sends, or only receives, and has no amount. If the slip is in a list
    /// of amounts, it makes a place with no routes instead.
    fn check_names(
        &mut self,
        names: &[Field],
        ends: &[[u32; 2]],
        is_listed: &[bool],
        is_stated: bool,
    ) -> Result<(), ReadFault> {
        let mut has_route = vec![[false; 2]; names.len()];
        for ends in ends {
            (0..2).for_each(|end| has_route[ends[end] as usize][end] = true);
        }
        let places = || 0..names.len();
        if let Some(place) = places().find(|&place| !is_listed[place] && has_route[place][0] != has_route[place][1]) {
            let side = if has_route[place][0] { Side::Source } else { Side::Destination };
            return Err(ReadFault::NoAmountFor(names[place].place(), side, names[place].name()));
        }
        let unlisted: Vec<usize> = places().filter(|&place| !is_listed[place]).take(MOST_COMPARED).collect();
        let lone = places().filter(|&place| !is_stated && is_listed[place] && has_route[place] == [false; 2]);
        let doubt = lone.take(MOST_COMPARED).find_map(|lone| {
            let twin = unlisted.iter().find(|&&twin| are_alike(names[lone].text, names[twin].text))?;
            Some(Doubt::Spelling(names[lone].place(), [names[lone].name(), names[*twin].name()]))
        });
        self.doubts.extend(doubt.map(|doubt| (doubt, "distinct")));
        Ok(())
    }

    /// The network of a table's `lines`, in which a source and a destination stay two places even if they share a name.
    pub(super) fn apart(mut self, lines: &[Vec<Entry<'s>>; 2], ends: Vec<[u32; 2]>) -> Result<Layout<'s>, ReadFault> {
        let (mut names, mut texts) = (Vec::new(), Vec::new());
        let (mut places, mut listed): ([Vec<u32>; 2], [Known; 2]) = Default::default();
        let mut amounts: [Vec<Field>; 2] = Default::default();
        for side in [0, 1] {
            for &Entry { name, amount, .. } in &lines[side] {
                places[side].push(names.len() as u32);
                if amount.is_empty() {
                    let (kind, text) = (NumberFault::Empty, String::new());
                    return Err(ReadFault::Cell { place: amount.place(), text, kind, is_cost: false });
                }
                // A list of all the places may give each a 0 on the side that is not its own.
                if amount.text == "0" && !self.known[side].has(name) {
                    continue;
                }
                let is_taken = side == 1 && listed[0].has(name);
                texts.push(if is_taken { t!(file_as_destination, name = name.name()) } else { name.name() });
                names.push(name);
                listed[side].add(name.text);
                amounts[side].push(amount);
                amounts[1 - side].push(name.blank());
            }
        }
        let ends = ends.into_iter().map(|ends| [0, 1].map(|end| places[end][ends[end] as usize])).collect();
        let place = |name: Field, side: Side| {
            Some(listed[side as usize].place(name.text)? + if side == Side::Source { 0 } else { listed[0].len() })
        };
        let figures = self.placed(&[names.clone(), names], &place)?;
        let mut layout = self.finish(texts, amounts, figures, ends)?;
        layout.notes.push(Note::PastTable);
        Ok(layout)
    }

    fn finish(
        mut self,
        names: Vec<String>,
        amounts: [Vec<Field<'s>>; 2],
        figures: Vec<(PlaceField, Vec<Field<'s>>)>,
        ends: Vec<[u32; 2]>,
    ) -> Result<Layout<'s>, ReadFault> {
        if names.is_empty() {
            return Err(ShapeFault::NoPlaces.into());
        } else if names.len() > MAX_PLACES || ends.len() > MAX_ROUTES {
            return Err(ShapeFault::NetworkTooBig.into());
        }
        // A price falls on a place's own amount, so a depot's cost of storage or handling would be lost.
        let mut idle = Vec::new();
        for (field, prices) in figures.iter().filter(|(field, _)| field.is_price()) {
            let pairs = prices.iter().zip(&amounts[field.side() as usize]);
            idle.extend(pairs.filter(|(price, amount)| price.is_nonzero() && !amount.is_nonzero()).map(|pair| *pair.0));
        }
        self.ask_about(idle);
        let (column, end_columns) = (self.cost, self.ends);
        Ok(self.layout([names.clone(), names], amounts, figures, |rows| Costs::Network {
            rows,
            column,
            end_columns,
            ends,
        }))
    }
}
