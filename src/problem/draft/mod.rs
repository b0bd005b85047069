//! A problem as it was typed or read, mistakes included. Every file, link and stored item becomes a draft, and
//! [`Draft::check`] is the one place that validates.

mod area;
mod assignment;
mod check;
mod closed;
mod column;
mod cost_list;
mod extras;
mod from_problem;
mod geography;
mod implied;
mod lines;
mod matrix;
mod network;
mod runs;
mod scale;
mod scenarios;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use area::{Area, Fill};
pub(crate) use check::{Fault, Faults};
use column::Column;
pub(crate) use cost_list::CostList;
use network::Network;
pub(crate) use network::{MAX_PLACES, MAX_ROUTES, NetworkBuilder};
use runs::TextRuns;
pub(crate) use scale::Figures;
pub(crate) use scenarios::Scenario;

use super::{
    Cell, Geography, Line, Literal, Number, NumberFault, Objective, PlaceField, PointFault, RouteField, Scaled, Side,
    TariffFault,
};

pub(crate) const MAX_CELLS: usize = 20_000_000;
pub(crate) const MAX_LINES: usize = 100_000;
/// Past this many edits, the costs go into a matrix of their own, which is lighter to copy and to solve.
const MOST_EDITS: usize = 2000;
/// Starts the credit of an edited problem in files and links, whatever the language of the page.
const ADAPTED: &str = "Adapted from ";

/// Anything that can be typed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Spot {
    Cost(Cell),
    Amount(Line),
    Name(Line),
    /// A figure of a network's place, or a price of a table's line.
    Place(PlaceField, usize),
    /// A figure of a network's route, or a bound of a table's cell.
    Route(RouteField, usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ShapeFault {
    NoLines(Side),
    TooBig,
    TooManyBadCells,
    RowCount {
        rows: usize,
        supplies: usize,
    },
    RowLength {
        row: usize,
        costs: usize,
        demands: usize,
    },
    NameCount {
        side: Side,
        names: usize,
        lines: usize,
    },
    /// An assignment problem has an amount other than 1.
    NotUnitAmounts,
    NoPlaces,
    NetworkTooBig,
    NamelessPlace(usize),
    PlaceTwice(String),
    UnknownPlace {
        route: usize,
        name: String,
    },
    /// The bounds do not have the shape of the costs.
    BoundsShape(RouteField),
    PriceCount {
        field: PlaceField,
        prices: usize,
        lines: usize,
    },
    /// The coordinates of the place with this name.
    Point {
        name: String,
        fault: PointFault,
    },
    PointCount {
        points: usize,
        places: usize,
    },
    Tariff(TariffFault),
    TariffWithoutPoints,
    /// A tariff would imply more routes than a problem may have.
    TooManyPairs,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct DraftLine {
    /// Stays with the line as lines come, go and move. Ids below the base's size index the base, and the costs of
    /// any other line start blank.
    id: usize,
    name: String,
    amount: String,
}

/// A table or a network. Edits lie over shared lists of numbers, so a copy for undo costs lines and edits, not cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub(crate) name: String,
    pub(crate) credit: String,
    pub(crate) objective: Objective,
    /// Every amount is 1, and cannot be typed.
    is_assignment: bool,
    lines: [Vec<DraftLine>; 2],
    next_ids: [usize; 2],
    /// Travels to and from a worker apart from the rest, as raw memory.
    #[serde(skip)]
    base: Arc<Scaled>,
    base_size: [usize; 2],
    /// The cells of the base that hold no cost: blank ones and mistakes.
    unread: Arc<TextRuns>,
    /// By the ids of the row and the column.
    typed: BTreeMap<(usize, usize), String>,
    /// What each route cost just before the user forbade it, under the same ids. Files and links do not hold this.
    former_costs: BTreeMap<(usize, usize), String>,
    /// One column for each [`PlaceField`] and each [`RouteField`]. A table uses them only for its prices and bounds.
    places: [Column; 6],
    routes: [Column; 3],
    /// A draft with a network has no lines and no matrix.
    network: Option<Network>,
    geography: Geography,
    closed: Vec<usize>,
    pub(crate) scenarios: Vec<Scenario>,
}

impl Draft {
    pub(crate) fn new(costs: CostList, supply: Vec<String>, demand: Vec<String>) -> Result<Self, ShapeFault> {
        let (rows, columns) = (supply.len(), demand.len());
        Self::check_size(rows, columns)?;
        if costs.row_ends.len() != rows {
            return Err(ShapeFault::RowCount { rows: costs.row_ends.len(), supplies: rows });
        }
        if let Some(row) = (0..rows).find(|row| costs.row_ends[*row] != (row + 1) * columns) {
            return Err(ShapeFault::RowLength { row, costs: costs.row_ends[row] - row * columns, demands: columns });
        }
        Ok(Self { unread: Arc::new(costs.unread), ..Self::from_matrix(costs.values, supply, demand) })
    }

    /// Every cost and amount is still to fill.
    pub(crate) fn blank(rows: usize, columns: usize) -> Result<Self, ShapeFault> {
        Self::check_size(rows, columns)?;
        Self::without_costs(vec![String::new(); rows], vec![String::new(); columns])
    }

    /// Every cost is still to fill.
    pub(crate) fn without_costs(supply: Vec<String>, demand: Vec<String>) -> Result<Self, ShapeFault> {
        Self::check_size(supply.len(), demand.len())?;
        Ok(Self { base_size: [0, 0], ..Self::from_matrix(Scaled::default(), supply, demand) })
    }

    /// For a matrix that is known to have one cost for each supply and demand.
    pub(crate) fn from_matrix(costs: Scaled, supply: Vec<String>, demand: Vec<String>) -> Self {
        let size = [supply.len(), demand.len()];
        let lines = [(Side::Source, supply), (Side::Destination, demand)].map(|(side, amounts)| {
            let line = |(id, amount)| DraftLine { id, name: Self::default_name(side.line(id)), amount };
            amounts.into_iter().enumerate().map(line).collect()
        });
        Self {
            name: String::new(),
            credit: String::new(),
            objective: Objective::Min,
            is_assignment: false,
            lines,
            next_ids: size,
            base: Arc::new(costs),
            base_size: size,
            unread: Arc::default(),
            typed: BTreeMap::new(),
            former_costs: BTreeMap::new(),
            places: Default::default(),
            routes: Default::default(),
            network: None,
            geography: Geography::default(),
            closed: Vec::new(),
            scenarios: Vec::new(),
        }
    }

    pub(crate) fn check_size(rows: usize, columns: usize) -> Result<(), ShapeFault> {
        if rows == 0 || columns == 0 {
            return Err(ShapeFault::NoLines(if rows == 0 { Side::Source } else { Side::Destination }));
        }
        let too_big = rows.max(columns) > MAX_LINES || rows.saturating_mul(columns) > MAX_CELLS;
        if too_big { Err(ShapeFault::TooBig) } else { Ok(()) }
    }

    pub(crate) fn default_name(line: Line) -> String {
        format!("{}{}", if line.side == Side::Source { 'O' } else { 'D' }, line.index + 1)
    }

    pub(crate) fn set_names(&mut self, side: Side, names: Vec<String>) -> Result<(), ShapeFault> {
        if names.len() != self.count(side) {
            return Err(ShapeFault::NameCount { side, names: names.len(), lines: self.count(side) });
        }
        self.lines[side as usize].iter_mut().zip(names).for_each(|(line, name)| line.name = name);
        Ok(())
    }

    /// The long lists of numbers, which serialising leaves out. Those of the scenarios come last.
    pub(crate) fn lists(&mut self) -> Vec<&mut Arc<Scaled>> {
        let mut lists = vec![&mut self.base];
        lists.extend(self.places.iter_mut().chain(&mut self.routes).map(|column| &mut column.base));
        lists.extend(self.network.iter_mut().flat_map(|network| &mut network.ends.0));
        lists.extend(self.scenarios.iter_mut().flat_map(|scenario| Arc::make_mut(&mut scenario.draft).lists()));
        lists
    }

    /// Counts the numbers in the lists that this draft does not share with another.
    pub(crate) fn numbers_apart_from(&self, other: &Self) -> usize {
        let columns = self.places.iter().chain(&self.routes).zip(other.places.iter().chain(&other.routes));
        let ends = self.network.iter().zip(&other.network).flat_map(|(a, b)| a.ends.0.iter().zip(&b.ends.0));
        let pairs = columns.map(|(a, b)| (&a.base, &b.base)).chain(ends).chain([(&self.base, &other.base)]);
        pairs.filter(|(a, b)| !Arc::ptr_eq(a, b)).map(|(own, _)| own.len()).sum()
    }

    pub(crate) fn count(&self, side: Side) -> usize {
        self.lines[side as usize].len()
    }

    /// A table's cells, or those of a network's two lists.
    pub(crate) fn size(&self) -> usize {
        const LIST_COLUMNS: usize = 5;
        if self.is_network() { LIST_COLUMNS * (self.place_count() + self.route_count()) } else { self.route_count() }
    }

    pub(crate) fn lines(&self, side: Side) -> impl Iterator<Item = Line> + use<> {
        side.lines(self.count(side))
    }

    pub(crate) fn contains(&self, spot: Spot) -> bool {
        match spot {
            Spot::Cost(cell) => Side::BOTH.iter().all(|&side| cell.line(side).index < self.count(side)),
            Spot::Amount(_) if self.is_assignment => false,
            Spot::Amount(line) | Spot::Name(line) => line.index < self.count(line.side),
            Spot::Place(_, place) => place < self.place_count(),
            Spot::Route(_, route) => route < self.route_count(),
        }
    }

    fn line(&self, line: Line) -> &DraftLine {
        &self.lines[line.side as usize][line.index]
    }

    fn ids(&self, cell: Cell) -> (usize, usize) {
        (self.line(cell.source()).id, self.line(cell.destination()).id)
    }

    /// The name to call a line by, even while its own is blank.
    pub(crate) fn line_name(&self, line: Line) -> String {
        let name = &self.line(line).name;
        if name.trim().is_empty() { self.own_default_name(line) } else { name.clone() }
    }

    pub(crate) fn text(&self, spot: Spot) -> String {
        match spot {
            Spot::Amount(line) => self.line(line).amount.clone(),
            Spot::Name(line) => self.line(line).name.clone(),
            Spot::Place(field, place) => self.places[field as usize].text(place),
            Spot::Route(field, route) => self.routes[field as usize].text(route),
            Spot::Cost(cell) => match self.ids(cell) {
                ids if self.typed.contains_key(&ids) => self.typed[&ids].clone(),
                (row, column) if row < self.base_size[0] && column < self.base_size[1] => {
                    let index = row * self.base_size[1] + column;
                    match self.unread.get(index) {
                        Some(text) => text.to_owned(),
                        None => self.base.text(index).unwrap_or_else(|| "M".to_owned()),
                    }
                }
                _ => String::new(),
            },
        }
    }

    /// The first text whose point may stand for thousands.
    pub(crate) fn doubtful_point(&self) -> Option<&str> {
        let amounts = self.lines.iter().flatten().map(|line| &line.amount);
        let others = self.places.iter().chain(&self.routes).flat_map(|column| column.typed.values());
        amounts.chain(self.typed.values()).chain(others).map(|text| text.trim()).find(|text| has_doubtful_point(text))
    }

    pub(crate) fn set_text(&mut self, spot: Spot, text: String) {
        match spot {
            Spot::Amount(_) if self.is_assignment => {}
            Spot::Amount(line) => self.lines[line.side as usize][line.index].amount = text,
            Spot::Name(line) => self.lines[line.side as usize][line.index].name = text,
            Spot::Place(field, place) => self.places[field as usize].type_in(place, text),
            Spot::Route(field, route) => self.routes[field as usize].type_in(route, text),
            Spot::Cost(cell) => {
                self.former_costs.remove(&self.ids(cell));
                self.typed.insert(self.ids(cell), text);
            }
        }
    }

    /// Sets a text as the user's own edit. If that forbids a route, its cost is remembered for [`Self::allow`].
    pub(crate) fn enter(&mut self, spot: Spot, text: String) {
        let (Spot::Cost(cell), Ok(Literal::Forbidden)) = (spot, Literal::parse(&text)) else {
            return self.set_text(spot, text);
        };
        let (ids, before) = (self.ids(cell), self.text(spot));
        if Literal::parse(&before).is_ok_and(|cost| cost != Literal::Forbidden) {
            self.former_costs.insert(ids, before);
        }
        self.typed.insert(ids, text);
    }

    /// Gives a forbidden route its own cost back. If that is not known, the cell is left empty, which asks for one.
    pub(crate) fn allow(&mut self, cell: Cell) {
        let cost = self.former_costs.remove(&self.ids(cell)).unwrap_or_default();
        self.set_text(Spot::Cost(cell), cost);
    }

    /// The supply or the demand of the open places; `None` while one of those amounts is no number.
    pub(crate) fn total(&self, side: Side) -> Option<Number> {
        if self.is_network() {
            let column = &self.places[PlaceField::amount(side) as usize];
            let filled = (0..self.place_count()).filter(|&place| !column.is_blank(place) && !self.is_closed(place));
            return filled.map(|place| Literal::parse_amount(&column.text(place)).ok()).sum();
        }
        let open = self.lines(side).filter(|&line| !self.is_closed(self.place(line)));
        open.map(|line| Literal::parse_amount(&self.line(line).amount).ok()).sum()
    }

    /// Notes in the credit that the problem differs from the one that its authors posed.
    pub(crate) fn mark_adapted(&mut self) {
        if !self.credit.is_empty() && self.adapted_from().is_none() {
            self.credit.insert_str(0, ADAPTED);
        }
    }

    /// The original's credit, if this problem is an adaptation.
    pub(crate) fn adapted_from(&self) -> Option<&str> {
        self.credit.strip_prefix(ADAPTED)
    }
}

/// Whether a text such as `1.500` is read as a decimal though its last zero suggests thousands.
fn has_doubtful_point(text: &str) -> bool {
    let text = text.trim();
    text.ends_with('0')
        && text.contains('.')
        && Literal::parse(&text.replace('.', ",")) == Err(NumberFault::AmbiguousComma)
}
