//! The problem that lists of places pose by themselves.

use std::collections::HashMap;

use super::list::List;
use super::sides::Sides;
use super::{Found, Outcome, PlacesFault};
use crate::formats::extract;
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::labels::{self, Figure};
use crate::formats::layout::{Heading, Support};
use crate::formats::numeral::{Kind, is_infinity, without_minus};
use crate::formats::range::{Part, Range};
use crate::formats::reader::Findings;
use crate::formats::sheet::{Field, Row};
use crate::formats::units::Agreement;
use crate::problem::{Draft, Literal, NetworkBuilder, NumberFault, PlaceField, PointFault, Positions, Side};
use crate::setup::Work;
use crate::wording::faults;

/// The places so far.
struct Places<'s> {
    network: NetworkBuilder,
    points: Vec<Option<[f64; 2]>>,
    counts: [usize; 2],
    /// How many places of each side have had this name.
    namesakes: HashMap<String, [usize; 2]>,
    units: Agreement<'s>,
}

impl<'s> Found<'s> {
    pub(super) fn priced(&self, findings: &mut Findings) -> Outcome {
        let (space, first) = (self.lists[0].space, self.lists[0].first());
        self.lists.iter().for_each(|list| list.mark(findings));
        let tariff = self.options.tariff(self.stated_tariff(findings)?);
        findings.overview.tariff = Some((space, tariff.clone()));
        let (points, counts, namesakes, units) = Default::default();
        let mut places = Places { network: NetworkBuilder::new(), points, counts, namesakes, units };
        for list in &self.lists {
            if list.space != space {
                return Err(PlacesFault::Point(PointFault::OtherSpace).at(list.first()));
            }
            self.add_list(list, &mut places, findings)?;
        }
        if let Some(side) = Side::BOTH.into_iter().find(|&side| places.counts[side as usize] == 0) {
            return Err(PlacesFault::NoAmounts(side).at(first));
        }
        let mut draft = places.network.finish()?;
        draft.set_positions(Positions { space, points: places.points });
        let mut draft = draft.with_tariff(Some(tariff))?;
        if let Err(found) = draft.problem() {
            return Err(ReadFault::JsonCell(faults::cell(&draft, &found[0])));
        }
        if self.terms.0.is_empty() && !self.options.has_tariff() {
            findings.ask(Doubt::Tariff(space), "1");
        }
        findings.notes.extend(self.style.is_mixed.then_some(Note::MixedDecimals));
        let heading = Heading::above(first, u32::MAX, "", Support::Labels);
        draft.objective = extract::objective(&heading.goal, self.options.objective(), findings);
        draft.name = heading.title;
        Ok(vec![Work::new(draft)])
    }

    fn add_list(&self, list: &List<'s>, places: &mut Places<'s>, findings: &mut Findings) -> Result<(), ReadFault> {
        // A decimal comma in a file of commas pushes the rest of its row along.
        let slipped = |row: &Row<'s>| {
            row.sheet.row_at(row.number).slipped(row.sheet.row_at(list.header.number), list.span[1] - 1)
        };
        if let Some(extra) = list.rows.iter().find_map(slipped).filter(|_| self.options.pointing.is_empty()) {
            return Err(extra.extra_value());
        }
        let cells: Vec<[Field; 2]> = list.rows.iter().map(|&row| list.coordinates(row)).collect();
        let (points, sides) = (self.points(list.space, &cells, findings)?, list.sides(self.options, findings)?);
        for (at, (&row, point)) in list.rows.iter().zip(points).enumerate() {
            let figures = list.figures_of(row, at, &sides);
            let is_amount = |field: PlaceField| field == PlaceField::amount(field.side());
            let amounts = || figures.iter().filter(|(field, _)| is_amount(*field));
            if let (1, Some(&(_, cell))) = (amounts().count(), amounts().find(|(_, cell)| cell.is_empty())) {
                return Err(extract::fault(cell, NumberFault::Empty, false));
            }
            let sends = amounts().any(|(field, cell)| field.side() == Side::Source && cell.is_nonzero());
            let side = if sends { Side::Source } else { Side::Destination };
            let place = places.add(list.names.map(|column| row.get(column)), side, findings)?;
            let latitude = cells[at][list.space.written_order()[0]];
            places.points.push(Some(point.ok_or_else(|| PlacesFault::Point(PointFault::Missing).at(latitude))?));
            for &(field, cell) in &figures {
                let Some(text) = self.figure(field, cell)? else { continue };
                places.units.check(cell, field.is_price())?;
                self.question_decimal(cell, findings);
                places.network.set_place(field, place, &text)?;
                places.counts[field.side() as usize] += usize::from(is_amount(field));
            }
        }
        Ok(())
    }

    /// `None` for a blank, which a dash is too.
    fn figure(&self, field: PlaceField, cell: Field) -> Result<Option<String>, ReadFault> {
        let is_dash = cell.kind == Kind::Mark && without_minus(cell.text).is_some() || cell.text == "—";
        let is_free = field == PlaceField::Throughput && (is_infinity(cell.text) || labels::is_no_limit(cell.text));
        if cell.is_empty() || is_dash || is_free {
            return Ok(None);
        }
        let text = cell.kind.clean(cell.text, self.style.decimal).into_owned();
        let checked = match field.is_price() {
            _ if !cell.kind.is_value() => Err(NumberFault::NotANumber),
            true => Literal::parse(&text).map(drop),
            false => Literal::parse_amount(&text).map(drop),
        };
        checked.map(|()| Some(text)).map_err(|kind| extract::fault(cell, kind, false))
    }
}

impl Places<'_> {
    /// A town may have a plant and a customer, and two customers one name. The later gets a number, as files name
    /// each place once.
    fn add(&mut self, cell: Option<Field>, side: Side, findings: &mut Findings) -> Result<usize, ReadFault> {
        let cell = cell.filter(|cell| !cell.is_empty());
        let given = cell.map_or_else(|| Draft::default_name(side.line(self.points.len())), Field::name);
        let counts = self.namesakes.entry(given.clone()).or_default();
        counts[side as usize] += 1;
        if let Some(cell) = cell.filter(|_| counts[side as usize] == 2) {
            findings.ask(Doubt::Namesakes(cell.place(), given.clone()), "distinct");
        }
        let numbered = |number| if number == 1 { given.clone() } else { format!("{given} ({number})") };
        let name = (counts[0] + counts[1]..).map(numbered).find(|name| self.network.find(name).is_none());
        Ok(self.network.add_place(&name.unwrap_or_default())?)
    }
}

impl<'s> List<'s> {
    /// The cells of the row at this position, each with what it holds.
    fn figures_of(&self, row: Row<'s>, at: usize, sides: &Sides) -> Vec<(PlaceField, Field<'s>)> {
        let of_lane = |(figure, lane): &(Figure, Range)| match (sides, figure, row.get(lane.left)) {
            _ if !lane.contains(row.number, lane.left) => None,
            (Sides::Rows(column, sides), _, cell) if *column == lane.left => {
                // A demand may be written as a negative supply.
                let unsigned = without_minus(cell.text).filter(|_| *figure == Figure::Net && cell.kind.is_number());
                Some((PlaceField::amount(sides[at]), Field { text: unsigned.unwrap_or(cell.text), ..cell }))
            }
            (_, Figure::Place(field), cell) => Some((*field, cell)),
            (_, Figure::Net, _) => None,
        };
        self.figures.iter().filter_map(of_lane).collect()
    }

    fn mark(&self, findings: &mut Findings) {
        let marks = &mut findings.overview.marks;
        marks.extend(
            self.space.axes().into_iter().zip(self.point).map(|(axis, at)| (Part::Coordinate(axis), self.range(at))),
        );
        marks.extend(self.names.map(|column| (Part::Names(Side::Source), self.range(column))));
        for (figure, lane) in &self.figures {
            let part = match *figure {
                Figure::Net => Part::Net,
                Figure::Place(field) if field == PlaceField::amount(field.side()) => Part::Amounts(field.side()),
                Figure::Place(field) => Part::Figure(field),
            };
            let own = self.range(lane.left);
            marks.push((
                part,
                Range { top: own.top.max(lane.top), bottom: own.bottom.min(lane.bottom).max(lane.top), ..own },
            ));
        }
    }
}
