//! From the cells of a layout to a draft, in the number style of the whole file.

use std::borrow::Cow;

use super::fault::{Doubt, Note, ReadFault};
use super::labels;
use super::layout::{Candidate, Goal, Layout};
use super::numeral::{Decimal, Kind, is_infinity, without_minus};
use super::options::ReadOptions;
use super::quick;
use super::reader::Findings;
use super::sheet::Field;
pub(super) use super::style::Style;
use super::units::Agreement;
use crate::problem::{
    CostList, Draft, Fault, NetworkBuilder, NumberFault, Objective, PlaceField, RouteField, Side, Spot,
};

pub(super) fn fault(field: Field, kind: NumberFault, is_cost: bool) -> ReadFault {
    match field.kind {
        Kind::Unusable if field.text == "=" => ReadFault::UnsavedFormula(field.place()),
        Kind::Unusable => ReadFault::Date(field.place()),
        _ => ReadFault::Cell { place: field.place(), text: field.text.to_owned(), kind, is_cost },
    }
}

/// Turns cells into a draft's texts, and keeps the first of each kind that leaves something open.
struct Cleaner<'a, 's> {
    layout: &'a Layout<'s>,
    decimal: Decimal,
    empty_is_zero: bool,
    dash_is_closed: bool,
    units: Agreement<'s>,
    either: Option<Field<'s>>,
    dash: Option<Field<'s>>,
    /// With their number.
    empty: Option<(Field<'s>, usize)>,
}

impl<'s> Cleaner<'_, 's> {
    #[inline]
    fn value(&mut self, field: Field<'s>, is_cost: bool) -> Result<Cow<'s, str>, ReadFault> {
        let Field { kind, text, .. } = field;
        match kind {
            Kind::Empty => return Err(fault(field, NumberFault::Empty, is_cost)),
            Kind::Either => self.either = self.either.or(Some(field)),
            _ if !kind.is_value() => return Err(fault(field, NumberFault::NotANumber, is_cost)),
            _ => {}
        }
        self.units.check(field, is_cost)?;
        Ok(kind.clean(text, self.decimal))
    }

    #[inline]
    fn cost(&mut self, cell: Option<Field<'s>>) -> Result<Cow<'s, str>, ReadFault> {
        match cell {
            None => Ok("M".into()),
            Some(field) if field.is_empty() => {
                self.empty.get_or_insert((field, 0)).1 += 1;
                Ok(if self.empty_is_zero { "0" } else { "M" }.into())
            }
            Some(field) => self.value(field, true),
        }
    }

    /// Empty for no bound. A dash or a cross for a capacity may mean that, or a closed route.
    fn bound(&mut self, field: RouteField, route: usize) -> Result<Cow<'s, str>, ReadFault> {
        let Some(cell) = self.layout.on(field, route).filter(|cell| !cell.is_empty()) else { return Ok("".into()) };
        if cell.kind == Kind::Word && labels::is_no_limit(cell.text) {
            return Ok("".into());
        } else if cell.kind != Kind::Mark {
            return self.value(cell, false);
        }
        let is_allowed = self.layout.on(RouteField::Cost, route).is_some_and(|cost| cost.kind != Kind::Mark);
        let is_open = field == RouteField::Capacity && is_allowed && !is_infinity(cell.text);
        self.dash = self.dash.or(is_open.then_some(cell));
        Ok(if is_open && self.dash_is_closed { "0" } else { "" }.into())
    }

    /// A figure that a place may lack. A dash is a blank.
    fn figure(&mut self, field: PlaceField, cell: Field<'s>) -> Result<Cow<'s, str>, ReadFault> {
        let is_dash = cell.kind == Kind::Mark && without_minus(cell.text).is_some() || cell.text == "—";
        let is_free = field == PlaceField::Throughput && (is_infinity(cell.text) || labels::is_no_limit(cell.text));
        if cell.is_empty() || is_dash || is_free { Ok("".into()) } else { self.value(cell, field.is_price()) }
    }

    /// Adds one source's costs. A bare number goes straight in, unless it is the first of its kind, which is noted.
    #[inline(never)]
    fn push_costs(
        &mut self,
        costs: &mut CostList,
        row: usize,
        mut cells: impl Iterator<Item = (Kind, &'s [u8])>,
    ) -> Result<(), ReadFault> {
        let (decimal, count, mut column) = (self.decimal, self.layout.amounts[1].len(), 0);
        loop {
            let (is_routine, has_either) = (quick::is_on() && self.units.expects_bare_costs(), self.either.is_some());
            column += costs.push_while(cells.by_ref().map_while(|(kind, text)| {
                quick::value(text, kind, decimal).filter(|_| is_routine && (has_either || kind != Kind::Either))
            }));
            if column == count {
                return Ok(());
            }
            costs.push(&self.cost(self.layout.cost(row, column))?)?;
            column += 1;
        }
    }

    fn table(&mut self) -> Result<Draft, ReadFault> {
        let layout = self.layout;
        let [rows, columns] = layout.amounts.each_ref().map(Vec::len);
        Draft::check_size(rows, columns)?;
        // Amounts go first: a row that is one cell short lacks its supply, and that is the fault to name.
        let [supply, demand] = layout.amounts.each_ref().map(|fields| {
            fields
                .iter()
                .map(|&field| Ok(self.value(field, false)?.into_owned()))
                .collect::<Result<Vec<_>, ReadFault>>()
        });
        let (supply, demand, mut costs) = (supply?, demand?, CostList::default());
        costs.reserve(rows * columns);
        for row in 0..rows {
            match layout.cost_row(row) {
                Some(cells) => self.push_costs(&mut costs, row, cells.texts())?,
                None => {
                    let text = |cell: Option<Field<'s>>| {
                        cell.map_or((Kind::Empty, &[][..]), |cell| (cell.kind, cell.text.as_bytes()))
                    };
                    self.push_costs(&mut costs, row, (0..columns).map(|column| text(layout.cost(row, column))))?;
                }
            }
            costs.end_row()?;
        }
        let mut draft = Draft::new(costs, supply, demand)?;
        for field in layout.bounds() {
            let mut bounds = CostList::default();
            for row in 0..rows {
                for route in row * columns..(row + 1) * columns {
                    let bound = self.bound(field, route)?;
                    bounds.push(if bound.is_empty() { "M" } else { &bound })?;
                }
                bounds.end_row()?;
            }
            draft.set_bounds(field, bounds)?;
        }
        for (field, cells) in &layout.extras.figures {
            let prices = cells.iter().map(|&cell| Ok(self.figure(*field, cell)?.into_owned()));
            draft.set_prices(*field, &prices.collect::<Result<Vec<_>, ReadFault>>()?)?;
        }
        for side in Side::BOTH {
            for (line, name) in draft.lines(side).zip(&layout.names[side as usize]).filter(|(_, name)| !name.is_empty())
            {
                draft.set_text(Spot::Name(line), name.clone());
            }
        }
        Ok(draft)
    }

    fn network(&mut self, routes: &[[u32; 2]]) -> Result<Draft, ReadFault> {
        let (layout, mut network) = (self.layout, NetworkBuilder::new());
        for name in &layout.names[0] {
            network.add_place(name)?;
        }
        let amounts = Side::BOTH.map(|side| (PlaceField::amount(side), &layout.amounts[side as usize]));
        for (field, cells) in
            amounts.into_iter().chain(layout.extras.figures.iter().map(|(field, cells)| (*field, cells)))
        {
            for (place, &cell) in cells.iter().enumerate() {
                network.set_place(field, place, &self.figure(field, cell)?)?;
            }
        }
        for ends in routes {
            let route = network.add_route(ends.map(|place| place as usize))?;
            network.set_route(RouteField::Cost, route, &self.cost(layout.on(RouteField::Cost, route))?)?;
            for field in layout.bounds() {
                network.set_route(field, route, &self.bound(field, route)?)?;
            }
        }
        Ok(network.finish()?)
    }
}

/// A draft's fault, at the cell that it came from.
fn locate(layout: &Layout, draft: &Draft, &Fault { spot, kind }: &Fault) -> ReadFault {
    match (layout.cell_of(spot), spot) {
        (None, _) => ReadFault::NoTable,
        (Some(cell), Spot::Route(_, route)) if kind == NumberFault::SecondRoute => {
            ReadFault::SecondRoute(cell.place(), draft.ends(route).map(|place| draft.place_name(place)))
        }
        (Some(cell), _) => fault(cell, kind, matches!(spot, Spot::Cost(_) | Spot::Route(RouteField::Cost, _))),
    }
}

pub(super) fn draft(
    candidate: &Candidate,
    style: Style,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Draft, ReadFault> {
    let layout = candidate.layout.as_ref().map_err(Clone::clone)?;
    let empty_is_zero = options.value("empty") == Some("zero");
    let dash_is_closed = options.value("dashes") == Some("closed");
    let (decimal, (units, either, dash, empty)) = (style.decimal, Default::default());
    let mut cleaner = Cleaner { layout, decimal, empty_is_zero, dash_is_closed, units, either, dash, empty };
    let amounts = layout.amounts.iter().filter_map(|side| side.iter().copied().find(|cell| !cell.is_empty()));
    let bounds = layout.bounds().filter(|_| layout.network() != Some(&[])).filter_map(|field| layout.on(field, 0));
    amounts.chain(bounds).try_for_each(|first| cleaner.units.check_label(first))?;
    let mut draft = match layout.network() {
        Some(routes) => cleaner.network(routes)?,
        None => cleaner.table()?,
    };
    if let Some(first) = draft.problem().err().as_ref().and_then(|faults| faults.first()) {
        return Err(locate(layout, &draft, first));
    }
    if let Some(refusal) =
        layout.refusal.as_ref().filter(|_| options.value("margins").or(options.value("edges")).is_none())
    {
        return Err(refusal.clone());
    }

    if let Some(field) = cleaner.either.filter(|_| !style.is_evident) {
        let chosen = if style.decimal == Decimal::Point { "point" } else { "comma" };
        findings.ask(Doubt::Decimal(field.place(), field.text.to_owned()), chosen);
    }
    for (doubt, confirmed) in &layout.doubts {
        findings.ask(doubt.clone(), confirmed);
    }
    if let Some(field) = cleaner.dash {
        findings.ask(
            Doubt::Dash(field.place(), field.text.to_owned()),
            if dash_is_closed { "closed" } else { "unlimited" },
        );
    }
    if let Some((field, empties)) = cleaner.empty {
        findings.ask(Doubt::EmptyCosts(field.place(), empties), if empty_is_zero { "zero" } else { "forbidden" });
    }
    findings.notes.extend(layout.notes.iter().cloned().chain(style.is_mixed.then_some(Note::MixedDecimals)));
    draft.name.clone_from(&candidate.heading.title);
    draft.objective = objective(&candidate.heading.goal, options.objective(), findings);
    Ok(draft)
}

pub(super) fn objective(goal: &Goal, chosen: Option<Objective>, findings: &mut Findings) -> Objective {
    let objective = chosen.unwrap_or(match goal {
        Goal::Unsaid => Objective::Min,
        Goal::Stated(objective) => *objective,
        Goal::Profits | Goal::Mentioned(_) => Objective::Max,
    });
    match goal {
        Goal::Mentioned(text) => {
            findings.ask(Doubt::Objective(text.clone()), if objective == Objective::Max { "max" } else { "min" });
        }
        Goal::Profits if chosen.is_none() => findings.notes.push(Note::Profits),
        _ => {}
    }
    objective
}
