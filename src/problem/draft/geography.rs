//! A draft's coordinates and tariff. A cost follows the tariff for as long as it is what the tariff gives. Any other is
//! the user's own, which files keep and a new tariff leaves alone.

use std::sync::Arc;

use super::runs::TextRuns;
use super::{Draft, ShapeFault};
use crate::problem::tariff::Meter;
use crate::problem::{Cell, Int, Literal, PointFault, Positions, RouteField, Scaled, Side, Space, Tariff};

impl Draft {
    pub(crate) fn positions(&self) -> Option<&Positions> {
        self.geography.positions.as_deref()
    }

    pub(crate) fn tariff(&self) -> Option<&Tariff> {
        self.geography.tariff.as_ref()
    }

    /// Takes a point, or none, for each place.
    pub(crate) fn set_positions(&mut self, positions: Positions) {
        debug_assert_eq!(positions.points.len(), self.place_count());
        self.geography.positions = positions.points.iter().any(Option::is_some).then(|| Arc::new(positions));
        if self.geography.positions.is_none() {
            self.geography.tariff = None;
        }
    }

    /// [`Self::set_positions`], from a list of texts for each axis.
    pub(crate) fn read_positions(&mut self, space: Space, texts: [Vec<String>; 2]) -> Result<(), ShapeFault> {
        let places = self.place_count();
        if let Some(list) = texts.iter().find(|list| list.len() != places) {
            return Err(ShapeFault::PointCount { points: list.len(), places });
        }
        let mut points = Vec::with_capacity(places);
        for (place, (x, y)) in texts[0].iter().zip(&texts[1]).enumerate() {
            points.push(space.parse([x, y]).map_err(|fault| self.point_fault(place, fault))?);
        }
        self.set_positions(Positions { space, points });
        Ok(())
    }

    /// The place that its file has at this position.
    pub(crate) fn place_listed_at(&self, listed: usize) -> Option<usize> {
        match &self.geography.listed_at {
            Some(listed_at) => listed_at.iter().position(|&own| own == listed),
            None => (listed < self.place_count()).then_some(listed),
        }
    }

    pub(super) fn point_fault(&self, place: usize, fault: PointFault) -> ShapeFault {
        ShapeFault::Point { name: self.place_name(place), fault }
    }

    /// Follows a change of places: each is now the one that stood at this place, or a new one.
    pub(super) fn select_positions(&mut self, places: &[Option<usize>]) {
        self.geography.listed_at = None;
        if let Some(Positions { space, points }) = self.positions() {
            let points = places.iter().map(|&place| points[place?]).collect();
            self.set_positions(Positions { space: *space, points });
        }
    }

    pub(super) fn meter(&self) -> Option<Meter> {
        Some(Meter::new(self.positions()?, self.tariff()?))
    }

    /// Takes the tariff that a file gives beside its costs. A network's routes with no cost get the tariff's.
    pub(crate) fn adopt_tariff(&mut self, tariff: Tariff) -> Result<(), ShapeFault> {
        let meter = Meter::new(self.positions().ok_or(ShapeFault::TariffWithoutPoints)?, &tariff);
        self.geography.tariff = Some(tariff);
        if self.is_network() {
            self.price_routes(&meter, &|draft, route| draft.routes[RouteField::Cost as usize].is_blank(route));
        }
        Ok(())
    }

    pub(super) fn price_routes(&mut self, meter: &Meter, takes: &dyn Fn(&Self, usize) -> bool) {
        for route in 0..self.route_count() {
            if let Some(quote) = meter.quote(self.ends(route)).filter(|_| takes(self, route)) {
                self.routes[RouteField::Cost as usize].store_scaled(route, quote, meter.scale);
            }
        }
    }

    /// A table whose costs are all the tariff's. Its lines, amounts and coordinates are this one's.
    pub(crate) fn price_cells(&mut self, tariff: Tariff) -> Result<(), ShapeFault> {
        self.adopt_tariff(tariff)?;
        self.reprice_cells(&[]);
        Ok(())
    }

    /// For each route, whether its cost is not the tariff's. A blank is one of those.
    pub(crate) fn own_costs(&self) -> Vec<bool> {
        let Some(meter) = self.meter() else { return vec![true; self.route_count()] };
        let column = &self.routes[RouteField::Cost as usize];
        let (costs, unread) = match self.is_network() {
            true => (column.gather(self.route_count(), &mut |_, _| ()), TextRuns::default()),
            false => self.gather(),
        };
        let is_same = |route: usize| match (meter.quote(self.ends(route)), costs.int(route)) {
            (Some(Some(quote)), Some(cost)) if costs.scale() == meter.scale => quote == cost,
            (Some(Some(quote)), Some(cost)) => quote.checked_mul(costs.scale()) == cost.checked_mul(meter.scale),
            (Some(None), None) => !self.is_network() || Literal::parse(&column.text(route)).is_ok(),
            _ => false,
        };
        let mut own: Vec<bool> = (0..self.route_count()).map(|route| !is_same(route)).collect();
        unread.all().iter().for_each(|run| own[run.cells.clone()].fill(true));
        own
    }

    /// How many routes that the tariff could price have another cost.
    pub(crate) fn own_cost_count(&self) -> usize {
        let Some(Positions { points, .. }) = self.positions() else { return 0 };
        let is_located = |route: usize| self.ends(route).iter().all(|&place| points[place].is_some());
        self.own_costs().into_iter().enumerate().filter(|&(route, is_own)| is_own && is_located(route)).count()
    }

    /// Prices the routes anew, but for those whose costs are the user's own, if they are to be kept.
    pub(crate) fn change_tariff(&mut self, tariff: Tariff, keeps_own: bool) -> Result<(), ShapeFault> {
        let meter = Meter::new(self.positions().ok_or(ShapeFault::TariffWithoutPoints)?, &tariff);
        let mut own = if keeps_own { self.own_costs() } else { vec![false; self.route_count()] };
        if self.has_implied_routes() {
            own = self.imply_routes(&meter, &own)?;
        }
        let before = self.meter();
        self.geography.tariff = Some(tariff);
        if self.is_network() {
            self.price_routes(&meter, &|_, route| !own[route]);
            return Ok(());
        }
        self.reprice_cells(&own);
        let rows = self.count(Side::Source);
        for (&(row, column), cost) in &mut self.former_costs {
            let text = |meter: &Meter| Some(meter.text(meter.quote([row, rows + column])?));
            if let Some(new) = text(&meter).filter(|_| before.as_ref().and_then(text).as_ref() == Some(cost)) {
                *cost = new;
            }
        }
        Ok(())
    }

    /// A cell keeps its text if `own` says so, or if one of its ends has no coordinates.
    fn reprice_cells(&mut self, own: &[bool]) {
        let Some(meter) = self.meter() else { return };
        let [rows, columns] = Side::BOTH.map(|side| self.count(side));
        let (mut costs, mut unread) = (Scaled::from_ints(meter.scale, &mut [].into_iter()), TextRuns::default());
        costs.reserve(rows * columns);
        for row in 0..rows {
            for column in 0..columns {
                let route = row * columns + column;
                match meter.quote([row, rows + column]).filter(|_| own.get(route) != Some(&true)) {
                    Some(quote) if costs.scale() == meter.scale => costs.push_int(quote),
                    Some(quote) => costs.push_int(quote.map(|cost: Int| cost * (costs.scale() / meter.scale))),
                    None => {
                        let text = self.text(super::Spot::Cost(Cell::new(row, column)));
                        let literal = Literal::parse(&text);
                        if costs.push(literal.as_ref().unwrap_or(&Literal::Forbidden)).is_err() || literal.is_err() {
                            unread.push(route, &text);
                        }
                    }
                }
            }
        }
        self.typed.clear();
        self.rebase(Arc::new(costs), Arc::new(unread));
    }
}
