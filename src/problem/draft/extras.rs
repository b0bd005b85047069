//! What a draft holds beyond costs and amounts: prices and bounds.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Column, CostList, Draft, ShapeFault};
use crate::problem::{PlaceField, RouteField, Side};

impl Draft {
    /// Gives a table's lines one kind of price.
    pub(crate) fn set_prices(&mut self, field: PlaceField, prices: &[String]) -> Result<(), ShapeFault> {
        let lines = self.count(field.side());
        if prices.len() != lines {
            return Err(ShapeFault::PriceCount { field, prices: prices.len(), lines });
        }
        for (line, price) in self.lines(field.side()).zip(prices) {
            let place = self.place(line);
            self.places[field as usize].store(place, price);
        }
        Ok(())
    }

    /// Gives a table's cells one kind of bound. A blank, or M, is no bound.
    pub(crate) fn set_bounds(&mut self, field: RouteField, bounds: CostList) -> Result<(), ShapeFault> {
        let width = self.count(Side::Destination);
        if !bounds.row_ends.iter().copied().eq((1..=self.count(Side::Source)).map(|rows| rows * width)) {
            return Err(ShapeFault::BoundsShape(field));
        }
        let mut column = Column { base: Arc::new(bounds.values), typed: BTreeMap::new() };
        for run in bounds.unread.all().iter().filter(|run| !run.text.trim().is_empty()) {
            for cell in run.cells.clone() {
                column.typed.insert(cell, run.text.clone());
            }
        }
        self.routes[field as usize] = column;
        Ok(())
    }

    /// Whether any place has this figure filled in. A table's amounts do not count.
    pub(crate) fn has_place_field(&self, field: PlaceField) -> bool {
        self.places[field as usize].is_used()
    }

    /// Whether any route has this figure filled in. A table's costs do not count.
    pub(crate) fn has_route_field(&self, field: RouteField) -> bool {
        self.routes[field as usize].is_used()
    }

    pub(crate) fn clear_place_field(&mut self, field: PlaceField) {
        self.places[field as usize] = Column::default();
    }

    pub(crate) fn clear_route_field(&mut self, field: RouteField) {
        self.routes[field as usize] = Column::default();
    }

    /// Whether it is a table of costs, supplies and demands, and no more.
    pub(crate) fn is_plain(&self) -> bool {
        let has_extras = self.places.iter().chain(&self.routes).any(Column::is_used) || !self.closed.is_empty();
        !self.is_network() && !self.is_assignment && !has_extras
    }
}
