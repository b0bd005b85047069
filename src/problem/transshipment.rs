//! A network as a tableau, in Taha's form: a row for each place that sends, and a column for each that receives. A place
//! that does both has a buffer added to its row and its column, and a free diagonal cell for what it does not pass on.
//!
//! A place's own supply or demand gets a line apart from its buffer wherever sharing one would change the problem: a
//! dummy line could then drain the buffer, or a price or a throughput would count the wrong goods.

use std::sync::Arc;

use super::{Cell, Int, Layout, NoTable, Number, PlaceField, Problem, RouteFlow, Scaled, Shipment, Side, Table};

pub(crate) const MAX_TABLEAU_CELLS: usize = 1_000_000;
/// Ends the name of a line that holds a place's own amount, apart from its buffer.
const OWN_MARK: &str = "*";

/// What a row or a column stands for.
#[derive(Clone, Copy, Debug)]
struct Part {
    place: usize,
    has_own: bool,
    /// Scaled.
    buffer: Option<Int>,
}

#[derive(Debug)]
pub(crate) struct Transshipment {
    pub(crate) table: Arc<Table>,
    /// B, for the places with no throughput.
    pub(crate) buffer: Number,
    pub(crate) least_buffer: Number,
    parts: [Vec<Part>; 2],
    /// For each cell in row order, the network's route.
    routes: Vec<Option<usize>>,
}

impl Transshipment {
    /// B is the larger total, unless `asked` is more and is whole in the network's smallest unit.
    pub(crate) fn new(network: &Problem, asked: Option<&Number>) -> Result<Self, NoTable> {
        if network.has_bounds() {
            return Err(NoTable::Bounds);
        }
        let least = network.scaled_total(Side::Source).max(network.scaled_total(Side::Destination));
        let buffer =
            asked.and_then(|asked| asked.scaled(network.amount_scale())).map_or(least, |asked| asked.max(least));
        let parts = parts(network, buffer);
        if parts[0].len().saturating_mul(parts[1].len()) > MAX_TABLEAU_CELLS {
            return Err(NoTable::TooBig);
        }
        if has_gaining_cycle(network, &parts[0]) {
            return Err(NoTable::GainingCycle);
        }
        let routes = routes(network, &parts);
        let table = Arc::new(Table::new(tableau(network, &parts, &routes))?);
        Ok(Self { table, buffer: network.quantity(buffer), least_buffer: network.quantity(least), parts, routes })
    }

    /// The places that a real cell runs from and to.
    pub(crate) fn ends(&self, cell: Cell) -> [usize; 2] {
        [self.parts[0][cell.row].place, self.parts[1][cell.column].place]
    }

    /// The places that pass goods on, each with its buffer.
    pub(crate) fn buffers(&self) -> impl Iterator<Item = (usize, Number)> {
        self.parts[0].iter().filter_map(|part| Some((part.place, self.table.quantity(part.buffer?))))
    }

    /// Whether some place has its own amount on a line apart from its buffer.
    pub(crate) fn has_own_lines(&self) -> bool {
        self.parts.iter().any(|parts| parts.windows(2).any(|pair| pair[0].place == pair[1].place))
    }

    /// The plan on the network's routes, in their order. What stays on a diagonal goes nowhere, and what the tableau
    /// sends where the network has no route is left out.
    pub(crate) fn read_back(&self, plan: &[Shipment]) -> Vec<RouteFlow> {
        let mut amounts = std::collections::BTreeMap::new();
        for Shipment { cell, amount } in plan {
            if let Some(route) = self.routes[self.table.problem().route(*cell)] {
                let sum = amounts.entry(route).or_insert(Number::ZERO);
                *sum = &*sum + amount;
            }
        }
        amounts.into_iter().map(|(route, amount)| RouteFlow { route, amount }).collect()
    }
}

fn parts(network: &Problem, buffer: Int) -> [Vec<Part>; 2] {
    let mut has_route = vec![[false; 2]; network.place_count()];
    network.each_route(|_, [from, to], _| (has_route[from][0], has_route[to][1]) = (true, true));
    let mut parts = [Vec::new(), Vec::new()];
    for (place, has_route) in has_route.into_iter().enumerate() {
        let has_amount = Side::BOTH.map(|side| network.scaled_amount(side, place) > 0);
        let throughput = network.scaled_at(PlaceField::Throughput, place).filter(|_| has_route[1]);
        let is_held_back = throughput.is_some_and(|most| most < network.scaled_amount(Side::Destination, place));
        let buffer = (has_route == [true, true] || is_held_back).then(|| throughput.unwrap_or(buffer));
        for side in Side::BOTH {
            let has_own = has_amount[side as usize];
            let counts_apart = match side {
                Side::Source => network.scaled_at(PlaceField::SourceCost, place) != Some(Int::ZERO),
                Side::Destination => throughput.is_some(),
            };
            let lines = &mut parts[side as usize];
            if buffer.is_some() && has_own && (counts_apart || network.may_leave(side, place)) {
                lines.extend([Part { place, has_own: false, buffer }, Part { place, has_own, buffer: None }]);
            } else if buffer.is_some() || has_own || has_route[side as usize] {
                lines.push(Part { place, has_own, buffer });
            }
        }
    }
    // A table needs a line on each side, even where nothing can move.
    for lines in parts.iter_mut().filter(|lines| lines.is_empty()) {
        lines.push(Part { place: 0, has_own: false, buffer: None });
    }
    parts
}

/// Bellman and Ford's test: with no such cycle, the cheapest walks settle within a round for each place that relays.
fn has_gaining_cycle(network: &Problem, rows: &[Part]) -> bool {
    let mut cheapest = vec![Int::ZERO; network.place_count()];
    (0..rows.iter().filter(|part| part.buffer.is_some()).count() + 2).all(|_| {
        let mut has_changed = false;
        network.each_route(|_, [from, to], outlay| {
            if cheapest[from] + outlay < cheapest[to] {
                (cheapest[to], has_changed) = (cheapest[from] + outlay, true);
            }
        });
        has_changed
    })
}

fn routes(network: &Problem, [rows, columns]: &[Vec<Part>; 2]) -> Vec<Option<usize>> {
    let lines_of = |parts: &[Part], place: usize| {
        parts.partition_point(|part| part.place < place)..parts.partition_point(|part| part.place <= place)
    };
    let mut routes = vec![None; rows.len() * columns.len()];
    network.each_route(|route, [from, to], _| {
        let entrances = lines_of(columns, to);
        // All that arrives counts against a throughput, so it must enter by the buffer's column, which is the first.
        let open = if network.scaled_at(PlaceField::Throughput, to).is_some() { 1 } else { entrances.len() };
        for row in lines_of(rows, from).filter(|_| from != to) {
            routes[row * columns.len() + entrances.start..][..open].fill(Some(route));
        }
    });
    routes
}

fn tableau(network: &Problem, parts: &[Vec<Part>; 2], routes: &[Option<usize>]) -> Problem {
    let [rows, columns] = parts;
    let lines = || Side::BOTH.into_iter().flat_map(|side| parts[side as usize].iter().map(move |&part| (side, part)));
    let name = |(side, part): (Side, Part)| {
        let has_buffer_apart = |other: &Part| other.place == part.place && other.buffer.is_some();
        let is_apart = part.buffer.is_none() && parts[side as usize].iter().any(has_buffer_apart);
        network.place_name(part.place).to_owned() + if is_apart { OWN_MARK } else { "" }
    };
    let list = |field: PlaceField| {
        let value = |(side, part): (Side, Part)| {
            let own = network.scaled_at(field, part.place).filter(|_| part.has_own && side == field.side());
            match field {
                PlaceField::Supply | PlaceField::Demand if side == field.side() => {
                    Some(own.unwrap_or_default() + part.buffer.unwrap_or_default())
                }
                PlaceField::Supply | PlaceField::Demand | PlaceField::SourceCost => Some(own.unwrap_or_default()),
                PlaceField::SurplusCost | PlaceField::ShortageCost => own,
                PlaceField::Throughput => None,
            }
        };
        Arc::new(Scaled::from_ints(network.places[field as usize].scale(), &mut lines().map(value)))
    };
    let mut costs = routes.iter().enumerate().map(|(cell, route)| match route {
        Some(route) => network.costs.int(*route),
        None => (rows[cell / columns.len()].place == columns[cell % columns.len()].place).then_some(Int::ZERO),
    });
    Problem {
        names: Arc::new(lines().map(name).collect()),
        layout: Layout::Table { rows: rows.len(), columns: columns.len() },
        places: PlaceField::ALL.map(list),
        costs: Arc::new(Scaled::from_ints(network.costs.scale(), &mut costs)),
        geography: Default::default(),
        ..network.clone()
    }
}
