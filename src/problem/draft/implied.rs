//! A list of places with a tariff and no routes: each place with supply has a route to each with demand.
//!
//! It is held as a table, for the dense engine, unless that would say something else. A place with both amounts serves
//! itself and passes goods on, and a throughput has no cell, so those lists stay networks.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Draft, MAX_CELLS, MAX_ROUTES, Network, ShapeFault, Spot};
use crate::problem::tariff::Meter;
use crate::problem::{Ends, Int, Line, Literal, PlaceField, PointFault, RouteField, Scaled, Side, Tariff};

/// A short reach leaves few routes of these, but each pair must still be measured.
const MAX_PAIRS: usize = 5 * MAX_CELLS;

impl Draft {
    /// Gives a draft the tariff of its file, if that has one.
    pub(crate) fn with_tariff(mut self, tariff: Option<Tariff>) -> Result<Self, ShapeFault> {
        match tariff {
            Some(tariff) if self.route_count() == 0 => self.with_implied_routes(tariff),
            Some(tariff) => self.adopt_tariff(tariff).map(|()| self),
            None => Ok(self),
        }
    }

    fn with_implied_routes(mut self, tariff: Tariff) -> Result<Self, ShapeFault> {
        let positions = self.positions().ok_or(ShapeFault::TariffWithoutPoints)?;
        let [senders, receivers] = Side::BOTH.map(|side| self.places_with(side));
        if let Some(&place) = senders.iter().chain(&receivers).find(|&&place| positions.points[place].is_none()) {
            return Err(self.point_fault(place, PointFault::Missing));
        }
        let (meter, lines) = (Meter::new(positions, &tariff), self.lines_of_table());
        if let Some(lines) = lines {
            let mut table = self.into_table(lines)?;
            table.price_cells(tariff)?;
            return Ok(table);
        }
        self.imply_routes(&meter, &[])?;
        self.adopt_tariff(tariff)?;
        Ok(self)
    }

    /// The places of a network with a supply, or a demand, that is not 0.
    fn places_with(&self, side: Side) -> Vec<usize> {
        let column = &self.places[PlaceField::amount(side) as usize];
        let is_zero = |place: usize| Literal::parse_amount(&column.text(place)).is_ok_and(|amount| amount.is_zero());
        (0..self.place_count()).filter(|&place| !column.is_blank(place) && !is_zero(place)).collect()
    }

    /// The sources and the destinations, if a table says the same. A place with no amount is a line with 0.
    fn lines_of_table(&self) -> Option<[Vec<usize>; 2]> {
        let [senders, receivers] = Side::BOTH.map(|side| self.places_with(side));
        let (mut lines, points) = ([Vec::new(), Vec::new()], &self.positions()?.points);
        for (place, point) in points.iter().enumerate() {
            let is_blank = |field: PlaceField| self.places[field as usize].is_blank(place);
            let is_source = match [&senders, &receivers].map(|places| places.binary_search(&place).is_ok()) {
                _ if point.is_none() || !is_blank(PlaceField::Throughput) => return None,
                [true, true] => return None,
                [false, false] => !is_blank(PlaceField::Supply) && is_blank(PlaceField::Demand),
                [sends, _] => sends,
            };
            lines[usize::from(!is_source)].push(place);
        }
        Self::check_size(lines[0].len(), lines[1].len()).ok().map(|()| lines)
    }

    /// With blank costs.
    fn into_table(self, lines: [Vec<usize>; 2]) -> Result<Self, ShapeFault> {
        let amount = |side: Side, place: usize| match self.text(Spot::Place(PlaceField::amount(side), place)) {
            text if text.trim().is_empty() => "0".to_owned(),
            text => text,
        };
        let [supply, demand] =
            Side::BOTH.map(|side| lines[side as usize].iter().map(|&place| amount(side, place)).collect());
        let mut table = Self::without_costs(supply, demand)?;
        let (listed_at, rows) = (lines.concat(), lines[0].len());
        for (place, &listed) in listed_at.iter().enumerate() {
            table.set_text(Spot::Name(Line::from_node(place, rows)), self.place_name(listed));
        }
        for field in PlaceField::PRICES {
            let on_its_side = |(place, &listed)| (Line::from_node(place, rows).side == field.side()).then_some(listed);
            let places: Vec<Option<usize>> = listed_at.iter().enumerate().map(on_its_side).collect();
            table.places[field as usize] = self.places[field as usize].select(&places);
        }
        table.geography = self.geography;
        table.select_positions(&listed_at.iter().copied().map(Some).collect::<Vec<_>>());
        table.geography.listed_at = Some(Arc::new(listed_at));
        Ok(Self { name: self.name, credit: self.credit, objective: self.objective, ..table })
    }

    /// Visits the ends of each route that the amounts imply, within reach or not, until `visit` says to stop.
    fn each_pair(&self, visit: &mut dyn FnMut([usize; 2]) -> bool) -> bool {
        let [senders, receivers] = Side::BOTH.map(|side| self.places_with(side));
        senders.len().saturating_mul(receivers.len()) <= MAX_PAIRS
            && senders.iter().all(|&from| receivers.iter().all(|&to| from == to || visit([from, to])))
    }

    /// Whether it is a network whose routes are just those that its tariff implies.
    pub(super) fn has_implied_routes(&self) -> bool {
        let Some((Network { ends, .. }, meter)) = self.network.as_ref().zip(self.meter()) else { return false };
        let mut next = 0;
        let is_whole = self.each_pair(&mut |pair| {
            let is_listed = next < ends.len() && ends.of(next) == pair;
            next += usize::from(is_listed);
            is_listed || meter.quote(pair) == Some(None)
        });
        is_whole && next == ends.len()
    }

    /// Makes the routes those within the meter's reach, and those with a cost or a bound of their own. Gives `own` for
    /// the new routes.
    pub(super) fn imply_routes(&mut self, meter: &Meter, own: &[bool]) -> Result<Vec<bool>, ShapeFault> {
        let (mut ends, mut kept, mut next) = (<[Scaled; 2]>::default(), Vec::new(), 0);
        let is_bound = |route| RouteField::BOUNDS.iter().any(|&field| !self.routes[field as usize].is_blank(route));
        let fits = self.each_pair(&mut |pair| {
            let old = (next < own.len() && self.ends(next) == pair).then_some(next);
            next += usize::from(old.is_some());
            if meter.quote(pair) != Some(None) || old.is_some_and(|route| own[route] || is_bound(route)) {
                ends.iter_mut().zip(pair).for_each(|(list, place)| list.push_int(Some(Int::from(place as u64))));
                kept.push(old);
            }
            kept.len() <= MAX_ROUTES
        });
        let network = self.network.as_mut().filter(|_| fits).ok_or(ShapeFault::TooManyPairs)?;
        network.ends = Ends(ends.map(Arc::new));
        self.routes = self.routes.each_ref().map(|column| column.select(&kept));
        Ok(kept.iter().map(|old| old.is_some_and(|route| own[route])).collect())
    }

    /// Whether the tariff alone gives all the routes and their costs.
    pub(crate) fn follows_tariff(&self) -> bool {
        self.tariff().is_some()
            && (!self.is_network() || self.has_implied_routes() && !self.has_bounds())
            && !self.own_costs().contains(&true)
    }

    fn has_bounds(&self) -> bool {
        RouteField::BOUNDS.into_iter().any(|field| self.has_route_field(field))
    }

    /// The places in the order to list them, if a list of places with the tariff and no routes says all of this draft.
    pub(crate) fn as_list_of_places(&self) -> Option<Vec<usize>> {
        let mut names = HashSet::new();
        let is_listable = |line: &super::DraftLine| {
            [&line.name, &line.amount].iter().all(|text| !text.trim().is_empty()) && names.insert(line.name.clone())
        };
        if self.is_assignment
            || !self.follows_tariff()
            || self.has_bounds()
            || !self.lines.iter().flatten().all(is_listable)
        {
            return None;
        }
        let mut order: Vec<usize> = (0..self.place_count()).collect();
        for (place, &listed) in self.geography.listed_at.iter().flat_map(|listed_at| listed_at.iter().enumerate()) {
            order[listed] = place;
        }
        Some(order)
    }

    /// Where a place has this figure typed. `None` for one that a table's line cannot have.
    pub(crate) fn figure_spot(&self, field: PlaceField, place: usize) -> Option<Spot> {
        let is_on_its_side = Line::from_node(place, self.count(Side::Source)).side == field.side();
        (self.is_network() || is_on_its_side).then(|| self.place_spot(field, place))
    }
}
