//! From a draft to its problem, or to what keeps it from being one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Draft, Spot};
use crate::problem::scaled::common_scale;
use crate::problem::{
    Cell, Ends, Int, Layout, Line, Literal, NumberFault, PlaceField, Problem, RouteField, Scaled, Side,
};

/// Blank cells and mistakes are each listed up to this many, and only counted beyond.
const MOST_LISTED: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fault {
    pub(crate) spot: Spot,
    pub(crate) kind: NumberFault,
}

#[derive(Debug, Default)]
pub(crate) struct Faults {
    /// The first blank cells and the first mistakes: costs, then the places' figures, then bounds.
    pub(crate) listed: Vec<Fault>,
    pub(crate) blanks: usize,
    pub(crate) mistakes: usize,
}

impl Faults {
    pub(crate) fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    pub(crate) fn first_blank(&self) -> Option<Spot> {
        self.listed.iter().find(|fault| fault.kind == NumberFault::Empty).map(|fault| fault.spot)
    }

    pub(crate) fn first_mistakes(&self) -> impl Iterator<Item = &Fault> {
        self.listed.iter().filter(|fault| fault.kind != NumberFault::Empty)
    }

    fn add_one(&mut self, kind: NumberFault, spot: Spot) {
        self.add(kind, [spot].into_iter());
    }

    fn add(&mut self, kind: NumberFault, spots: impl ExactSizeIterator<Item = Spot>) {
        let count = if kind == NumberFault::Empty { &mut self.blanks } else { &mut self.mistakes };
        let room = MOST_LISTED.saturating_sub(*count);
        *count += spots.len();
        self.listed.extend(spots.take(room).map(|spot| Fault { spot, kind }));
    }
}

impl Draft {
    pub(crate) fn check(&self) -> Result<Problem, Faults> {
        let mut faults = Faults::default();
        let (names, layout, costs) = match &self.network {
            Some(network) => {
                let costs = self.route_costs(&network.ends, &mut faults);
                (Arc::clone(&network.names), Layout::Network(network.ends.clone()), costs)
            }
            None => {
                let [rows, columns] = Side::BOTH.map(|side| self.count(side));
                let names = (0..rows + columns).map(|place| self.place_name(place)).collect();
                (Arc::new(names), Layout::Table { rows, columns }, self.cell_costs(&mut faults))
            }
        };
        let places = PlaceField::ALL.map(|field| self.place_values(field, &mut faults));
        let [capacities, minimums] = RouteField::BOUNDS.map(|field| self.bounds(field, &mut faults));
        let (name, objective, is_assignment) = (self.name.clone(), self.objective, self.is_assignment);
        let geography = self.geography.clone();
        let mut problem =
            Problem { name, objective, is_assignment, names, layout, places, costs, capacities, minimums, geography };
        if faults.is_empty() {
            self.share_scales(&mut problem, &mut faults);
        }
        if faults.is_empty() {
            self.shut_closed(&mut problem);
            self.fill_blanks(&mut problem);
            check_minimums(&problem, &mut faults);
        }
        if faults.is_empty() { Ok(problem) } else { Err(faults) }
    }

    /// The problem, or its first faults.
    pub(crate) fn problem(&self) -> Result<Problem, Vec<Fault>> {
        self.check().map_err(|faults| faults.listed)
    }

    fn cell_costs(&self, faults: &mut Faults) -> Arc<Scaled> {
        let ((costs, unread), width) = (self.gather(), self.count(Side::Destination));
        for run in unread.all() {
            // A number that reads well alone was refused for the denominator that it would give the table.
            let kind = Literal::parse(&run.text).err().unwrap_or(NumberFault::TooFine);
            faults.add(kind, run.cells.clone().map(|index| Spot::Cost(Cell::new(index / width, index % width))));
        }
        costs
    }

    fn route_costs(&self, ends: &Ends, faults: &mut Faults) -> Arc<Scaled> {
        let (column, spot) = (&self.routes[RouteField::Cost as usize], |route| Spot::Route(RouteField::Cost, route));
        let costs = column.gather(ends.len(), &mut |route, kind| faults.add_one(kind, spot(route)));
        for route in (0..ends.len()).filter(|&route| costs.int(route).is_none() && column.is_blank(route)) {
            faults.add_one(NumberFault::Empty, spot(route));
        }
        for route in second_routes(ends, self.place_count()) {
            faults.add_one(NumberFault::SecondRoute, spot(route));
        }
        costs
    }

    /// Where a place has this figure typed.
    pub(crate) fn place_spot(&self, field: PlaceField, place: usize) -> Spot {
        match field {
            PlaceField::Supply | PlaceField::Demand if !self.is_network() => {
                Spot::Amount(Line::from_node(place, self.count(Side::Source)))
            }
            _ => Spot::Place(field, place),
        }
    }

    /// Blanks are still forbidden values here.
    fn place_values(&self, field: PlaceField, faults: &mut Faults) -> Arc<Scaled> {
        let column = &self.places[field as usize];
        let mut refuse = |place, kind| faults.add_one(kind, self.place_spot(field, place));
        let mut values = column.gather(self.place_count(), &mut refuse);
        let is_amount = matches!(field, PlaceField::Supply | PlaceField::Demand);
        if is_amount || field == PlaceField::SourceCost {
            let marked = column.typed.iter().filter(|(_, text)| Literal::parse(text) == Ok(Literal::Forbidden));
            marked.for_each(|(&place, _)| refuse(place, NumberFault::NotANumber));
        }
        if !field.is_price() {
            negatives(&values).for_each(|place| refuse(place, NumberFault::Negative));
        }
        for line in self.lines(field.side()).filter(|_| is_amount) {
            let (place, amount) = (self.place(line), Literal::parse_amount(&self.line(line).amount));
            if let Err(kind) = amount.and_then(|n| Arc::make_mut(&mut values).set(place, &Literal::Exact(n))) {
                refuse(place, kind);
            }
        }
        values
    }

    /// `None` if no route is bound. A minimum of 0 binds none.
    fn bounds(&self, field: RouteField, faults: &mut Faults) -> Option<Arc<Scaled>> {
        let column = Some(&self.routes[field as usize]).filter(|column| column.is_used())?;
        let mut refuse = |route, kind| faults.add_one(kind, Spot::Route(field, route));
        let values = column.gather(self.route_count(), &mut refuse);
        negatives(&values).for_each(|route| refuse(route, NumberFault::Negative));
        values.largest().is_some_and(|largest| field == RouteField::Capacity || largest > 0).then_some(values)
    }

    /// Brings all sums of money to one denominator, and all amounts to another.
    fn share_scales(&self, problem: &mut Problem, faults: &mut Faults) {
        let (mut money, mut amounts) = (Vec::new(), Vec::new());
        money.push((&mut problem.costs, Spot::Route(RouteField::Cost, 0)));
        for (list, field) in problem.places.iter_mut().zip(PlaceField::ALL) {
            if field.is_price() { &mut money } else { &mut amounts }.push((list, Spot::Place(field, 0)));
        }
        for (list, field) in [&mut problem.capacities, &mut problem.minimums].into_iter().zip(RouteField::BOUNDS) {
            amounts.extend(list.as_mut().map(|list| (list, Spot::Route(field, 0))));
        }
        for lists in [money, amounts] {
            let mut scale = Int::ONE;
            for (list, first) in &lists {
                let Some(common) = common_scale(scale, list.scale()) else {
                    let is_finer = |&index: &usize| list.number(index).is_some_and(|n| n.scaled(scale).is_none());
                    let index = (0..list.len()).find(is_finer).unwrap_or_default();
                    let spot = match *first {
                        Spot::Place(field, _) => self.place_spot(field, index),
                        Spot::Route(field, _) => Spot::Route(field, index),
                        other => other,
                    };
                    return faults.add_one(NumberFault::TooFine, spot);
                };
                scale = common;
            }
            for (list, _) in lists.into_iter().filter(|(list, _)| list.scale() != scale) {
                Arc::make_mut(list).rescale(scale);
            }
        }
    }

    /// The amounts come first, as the meaning of a blank price depends on their totals. A price with no amount to
    /// fall on counts as blank.
    fn fill_blanks(&self, problem: &mut Problem) {
        for field in PlaceField::ALL {
            let blank = problem.blank_value(field);
            for place in 0..problem.place_count() {
                let is_blank = if field.is_price() {
                    self.places[field as usize].is_blank(place) || problem.scaled_amount(field.side(), place) == 0
                } else {
                    problem.scaled_at(field, place).is_none()
                };
                if is_blank && problem.scaled_at(field, place) != blank {
                    Arc::make_mut(&mut problem.places[field as usize]).set_int(place, blank);
                }
            }
        }
    }
}

fn negatives(values: &Scaled) -> impl Iterator<Item = usize> {
    (0..values.len()).filter(|&index| values.int(index).is_some_and(|value| value < 0))
}

fn check_minimums(problem: &Problem, faults: &mut Faults) {
    let Some(minimums) = &problem.minimums else { return };
    for route in 0..minimums.len() {
        let Some(least) = minimums.int(route).filter(|&least| least > 0) else { continue };
        if problem.outlay(route).is_none() {
            faults.add_one(NumberFault::OnForbiddenRoute, Spot::Route(RouteField::Minimum, route));
        } else if problem.scaled_on(RouteField::Capacity, route).is_some_and(|most| most < least) {
            faults.add_one(NumberFault::AboveCapacity, Spot::Route(RouteField::Minimum, route));
        }
    }
}

/// The routes that repeat an earlier one's ends. Each place's routes are chained, so that one pass finds them.
fn second_routes(ends: &Ends, places: usize) -> Vec<usize> {
    const NONE: u32 = u32::MAX;
    let (mut first, mut next) = (vec![NONE; places], vec![NONE; ends.len()]);
    for route in (0..ends.len()).rev() {
        next[route] = std::mem::replace(&mut first[ends.of(route)[0]], route as u32);
    }
    let (mut last_sender, mut found) = (vec![usize::MAX; places], Vec::new());
    for (from, mut route) in first.into_iter().enumerate() {
        while route != NONE {
            if std::mem::replace(&mut last_sender[ends.of(route as usize)[1]], from) == from {
                found.push(route as usize);
            }
            route = next[route as usize];
        }
    }
    found
}
