//! Numbers, problems and plans. Text becomes a [`Draft`], and a valid draft a [`Problem`]: places, and routes between
//! them. The textbook's methods work on a problem's [`Table`], which a network gets through a [`Transshipment`].
//! The [`checker`] judges every answer against the problem itself.

mod big_m;
pub(crate) mod checker;
mod draft;
mod fields;
mod grid;
mod literal;
mod number;
mod positions;
mod scaled;
mod table;
mod tariff;
#[cfg(test)]
mod tests;
mod transshipment;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use big_m::{BigM, ScaledCost};
pub(crate) use draft::{
    Area, CostList, Draft, Fault, Faults, Figures, Fill, MAX_CELLS, MAX_LINES, MAX_PLACES, MAX_ROUTES, NetworkBuilder,
    Scenario, ShapeFault, Spot,
};
pub(crate) use fields::{PlaceField, RouteField};
pub(crate) use grid::{Cell, Line, Side};
pub(crate) use literal::{Literal, MAX_DECIMALS, MAX_MAGNITUDE_DIGITS, NumberFault};
pub(crate) use number::{Int, Number};
use positions::Geography;
pub(crate) use positions::{Axis, PointFault, Positions, Space};
pub(crate) use scaled::{Lane, Lanes, Scaled, each_width};
pub(crate) use table::{Flow, NoTable, Table};
pub(crate) use tariff::{MAX_TARIFF_DECIMALS, MAX_TARIFF_DIGITS, Tariff, TariffFault, TariffField};
pub(crate) use transshipment::{MAX_TABLEAU_CELLS, Transshipment};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Objective {
    #[default]
    Min,
    Max,
}

/// A valid problem, from [`read`](crate::read): a table of costs, or a network of places and routes.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    name: String,
    objective: Objective,
    /// The user posed it as an assignment, so its sources are agents and its destinations tasks.
    is_assignment: bool,
    /// The places' names.
    names: Arc<Vec<String>>,
    layout: Layout,
    /// One list for each [`PlaceField`], with the defaults filled in. Here and below, all sums of money share one
    /// scale, and all amounts another.
    places: [Arc<Scaled>; 6],
    costs: Arc<Scaled>,
    capacities: Option<Arc<Scaled>>,
    minimums: Option<Arc<Scaled>>,
    geography: Geography,
}

#[derive(Clone, Debug, PartialEq)]
enum Layout {
    /// The places are the sources and then the destinations, and the routes are the cells in row order.
    Table {
        rows: usize,
        columns: usize,
    },
    Network(Ends),
}

/// The place that each route of a network leaves, and the one that it reaches. They are whole numbers, kept as
/// [`Scaled`] so that they travel to a worker as costs do.
#[derive(Clone, Debug, Default, PartialEq)]
struct Ends([Arc<Scaled>; 2]);

/// An amount on a real route of a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shipment {
    pub(crate) cell: Cell,
    pub(crate) amount: Number,
}

/// An amount on a route of any problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct RouteFlow {
    pub(crate) route: usize,
    pub(crate) amount: Number,
}

impl Ends {
    fn len(&self) -> usize {
        self.0[0].len()
    }

    #[inline]
    fn of(&self, route: usize) -> [usize; 2] {
        [0, 1].map(|end| self.0[end].int(route).unwrap_or_default().as_usize())
    }
}

impl Problem {
    /// Empty if the file gave none.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn objective(&self) -> Objective {
        self.objective
    }

    pub(crate) fn is_network(&self) -> bool {
        matches!(self.layout, Layout::Network(_))
    }

    pub(crate) fn is_assignment(&self) -> bool {
        self.is_assignment
    }

    pub(crate) fn place_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn place_name(&self, place: usize) -> &str {
        &self.names[place]
    }

    /// A place's figure, scaled. `None` is no limit on its throughput, or M for a price.
    pub(crate) fn scaled_at(&self, field: PlaceField, place: usize) -> Option<Int> {
        self.places[field as usize].int(place)
    }

    /// [`Self::scaled_at`], in the user's units.
    pub(crate) fn at(&self, field: PlaceField, place: usize) -> Option<Number> {
        self.places[field as usize].number(place)
    }

    /// A place's supply or demand, scaled.
    pub(crate) fn scaled_amount(&self, side: Side, place: usize) -> Int {
        self.scaled_at(PlaceField::amount(side), place).unwrap_or_default()
    }

    /// Whether the place has a supply that it may keep some of, or a demand that may go short.
    pub(crate) fn may_leave(&self, side: Side, place: usize) -> bool {
        self.scaled_amount(side, place) > 0 && self.scaled_at(PlaceField::leftover(side), place).is_some()
    }

    fn scaled_total(&self, side: Side) -> Int {
        (0..self.place_count()).map(|place| self.scaled_amount(side, place)).sum()
    }

    pub(crate) fn total(&self, side: Side) -> Number {
        self.quantity(self.scaled_total(side))
    }

    /// Whether a figure says more, at some place, than leaving it blank would.
    pub(crate) fn uses(&self, field: PlaceField) -> bool {
        let blank = self.blank_value(field);
        let counts = |place: usize| !field.is_price() || self.scaled_amount(field.side(), place) > 0;
        (0..self.place_count()).any(|place| counts(place) && self.scaled_at(field, place) != blank)
    }

    /// A place's figure as a list of places gives it: `None` where it does not apply, and `Some(None)` for M.
    pub(crate) fn stated(&self, field: PlaceField, place: usize) -> Option<Option<Number>> {
        let applies = match field {
            PlaceField::Throughput => self.scaled_at(field, place).is_some(),
            _ if self.is_network() => self.scaled_amount(field.side(), place) > 0,
            _ => Line::from_node(place, self.rows()).side == field.side(),
        };
        applies.then(|| self.at(field, place))
    }

    /// What a blank stands for. Only the side with the larger total may leave some, and that is free.
    fn blank_value(&self, field: PlaceField) -> Option<Int> {
        match field {
            PlaceField::Throughput => None,
            PlaceField::SurplusCost | PlaceField::ShortageCost => {
                (self.scaled_total(field.side()) > self.scaled_total(field.side().other())).then_some(Int::ZERO)
            }
            _ => Some(Int::ZERO),
        }
    }

    pub(crate) fn has_prices(&self) -> bool {
        PlaceField::PRICES.into_iter().any(|field| self.uses(field))
    }

    pub(crate) fn has_bounds(&self) -> bool {
        self.capacities.is_some() || self.minimums.is_some()
    }

    /// Whether it is a table of costs, supplies and demands, and no more.
    pub(crate) fn is_plain(&self) -> bool {
        !self.is_network() && !self.has_bounds() && !self.has_prices()
    }

    /// Forbidden routes included.
    pub(crate) fn route_count(&self) -> usize {
        self.costs.len()
    }

    /// The place that a route leaves, and the one that it reaches.
    pub(crate) fn ends(&self, route: usize) -> [usize; 2] {
        match &self.layout {
            Layout::Table { rows, columns } => [route / columns, rows + route % columns],
            Layout::Network(ends) => ends.of(route),
        }
    }

    /// Visits each allowed route in order, with its ends and its [`Self::outlay`].
    #[inline]
    pub(crate) fn each_route(&self, mut visit: impl FnMut(usize, [usize; 2], Int)) {
        let (mut row, mut column) = (0, 0);
        for route in 0..self.route_count() {
            let ends = match self.layout {
                // Counting along the rows spares millions of divisions.
                Layout::Table { rows, columns } => {
                    let ends = [row, rows + column];
                    (row, column) = if column + 1 == columns { (row + 1, 0) } else { (row, column + 1) };
                    ends
                }
                Layout::Network(ref ends) => ends.of(route),
            };
            if let Some(outlay) = self.outlay(route) {
                visit(route, ends, outlay);
            }
        }
    }

    /// A route's scaled cost, or its profit negated, so that less is always better. `None` if it is forbidden.
    #[inline]
    pub(crate) fn outlay(&self, route: usize) -> Option<Int> {
        self.costs.int(route).map(|value| if self.objective == Objective::Max { -value } else { value })
    }

    /// An outlay, or a change in one, as the user's cost or profit.
    pub(crate) fn as_objective(&self, outlay: Number) -> Number {
        if self.objective == Objective::Max { -&outlay } else { outlay }
    }

    /// The values of one of the routes' figures; `None` for a bound that no route has.
    pub(crate) fn route_list(&self, field: RouteField) -> Option<&Arc<Scaled>> {
        match field {
            RouteField::Cost => Some(&self.costs),
            RouteField::Capacity => self.capacities.as_ref(),
            RouteField::Minimum => self.minimums.as_ref(),
        }
    }

    /// A route's figure, scaled. `None` is a forbidden route's cost, or no bound.
    #[inline]
    pub(crate) fn scaled_on(&self, field: RouteField, route: usize) -> Option<Int> {
        self.route_list(field)?.int(route)
    }

    /// [`Self::scaled_on`], in the user's units.
    pub(crate) fn on(&self, field: RouteField, route: usize) -> Option<Number> {
        self.route_list(field)?.number(route)
    }

    pub(crate) fn costs(&self) -> &Arc<Scaled> {
        &self.costs
    }

    /// A scaled sum of money in the user's units.
    pub(crate) fn money(&self, scaled: Int) -> Number {
        Number::ratio(scaled, self.costs.scale())
    }

    pub(crate) fn amount_scale(&self) -> Int {
        self.places[PlaceField::Supply as usize].scale()
    }

    /// A scaled amount in the user's units.
    pub(crate) fn quantity(&self, scaled: Int) -> Number {
        Number::ratio(scaled, self.amount_scale())
    }
}
