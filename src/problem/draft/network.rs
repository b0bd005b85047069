//! A draft that lists its places and its routes, in memory linear in their number.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cost_list::MAX_BAD_CELLS;
use super::{Draft, ShapeFault};
use crate::problem::{Cell, Ends, Int, Line, PlaceField, RouteField, Scaled, Side};

/// With no more places than this, the sums along the longest path fit an [`Int`].
pub(crate) const MAX_PLACES: usize = 250_000;
pub(crate) const MAX_ROUTES: usize = 5_000_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Network {
    /// None is blank and no two are alike, so files and links can name a route's ends.
    pub(super) names: Arc<Vec<String>>,
    #[serde(skip)]
    pub(super) ends: Ends,
}

/// Takes a network from a reader, a place or a route at a time, and refuses it as soon as it is past the limits.
pub(crate) struct NetworkBuilder {
    draft: Draft,
    names: Vec<String>,
    places: HashMap<String, usize>,
    ends: [Scaled; 2],
    bad_cells: usize,
}

impl NetworkBuilder {
    pub(crate) fn new() -> Self {
        let draft = Draft::from_matrix(Scaled::default(), Vec::new(), Vec::new());
        Self { draft, names: Vec::new(), places: HashMap::new(), ends: Default::default(), bad_cells: 0 }
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    pub(crate) fn add_place(&mut self, name: &str) -> Result<usize, ShapeFault> {
        let place = self.names.len();
        if name.trim().is_empty() {
            return Err(ShapeFault::NamelessPlace(place));
        }
        if place == MAX_PLACES {
            return Err(ShapeFault::NetworkTooBig);
        }
        if self.places.insert(name.to_owned(), place).is_some() {
            return Err(ShapeFault::PlaceTwice(name.to_owned()));
        }
        self.names.push(name.to_owned());
        Ok(place)
    }

    /// A route between two places that have been added, with a blank cost.
    pub(crate) fn add_route(&mut self, ends: [usize; 2]) -> Result<usize, ShapeFault> {
        let route = self.ends[0].len();
        if route == MAX_ROUTES {
            return Err(ShapeFault::NetworkTooBig);
        }
        self.ends.iter_mut().zip(ends).for_each(|(list, place)| list.push_int(Some(Int::from(place as u64))));
        Ok(route)
    }

    /// [`Self::add_route`], by the names of its ends.
    pub(crate) fn add_named_route(&mut self, [from, to]: [&str; 2]) -> Result<usize, ShapeFault> {
        let route = self.ends[0].len();
        let find =
            |name: &str| self.find(name).ok_or_else(|| ShapeFault::UnknownPlace { route, name: name.to_owned() });
        self.add_route([find(from)?, find(to)?])
    }

    /// Text that is no number is kept, for [`Draft::check`] to report at its cell.
    pub(crate) fn set_place(&mut self, field: PlaceField, place: usize, text: &str) -> Result<(), ShapeFault> {
        let is_bad = self.draft.places[field as usize].store(place, text);
        self.count(is_bad)
    }

    pub(crate) fn set_route(&mut self, field: RouteField, route: usize, text: &str) -> Result<(), ShapeFault> {
        let is_bad = self.draft.routes[field as usize].store(route, text);
        self.count(is_bad)
    }

    fn count(&mut self, is_bad: bool) -> Result<(), ShapeFault> {
        self.bad_cells += usize::from(is_bad);
        if self.bad_cells > MAX_BAD_CELLS { Err(ShapeFault::TooManyBadCells) } else { Ok(()) }
    }

    pub(crate) fn finish(self) -> Result<Draft, ShapeFault> {
        if self.names.is_empty() {
            return Err(ShapeFault::NoPlaces);
        }
        let network = Network { names: Arc::new(self.names), ends: Ends(self.ends.map(Arc::new)) };
        Ok(Draft { network: Some(network), ..self.draft })
    }
}

impl Draft {
    pub(crate) fn is_network(&self) -> bool {
        self.network.is_some()
    }

    /// A table's places are its sources and then its destinations.
    pub(crate) fn place_count(&self) -> usize {
        self.network.as_ref().map_or(self.count(Side::Source) + self.count(Side::Destination), |n| n.names.len())
    }

    /// A table's routes are its cells, in row order.
    pub(crate) fn route_count(&self) -> usize {
        self.network.as_ref().map_or(self.count(Side::Source) * self.count(Side::Destination), |n| n.ends.len())
    }

    pub(crate) fn place(&self, line: Line) -> usize {
        line.node(self.count(Side::Source))
    }

    pub(crate) fn route(&self, cell: Cell) -> usize {
        cell.row * self.count(Side::Destination) + cell.column
    }

    pub(crate) fn place_name(&self, place: usize) -> String {
        match &self.network {
            Some(network) => network.names[place].clone(),
            None => self.line_name(Line::from_node(place, self.count(Side::Source))),
        }
    }

    pub(crate) fn ends(&self, route: usize) -> [usize; 2] {
        let [rows, columns] = Side::BOTH.map(|side| self.count(side));
        self.network.as_ref().map_or_else(|| [route / columns, rows + route % columns], |n| n.ends.of(route))
    }

    pub(crate) fn find_place(&self, name: &str) -> Option<usize> {
        self.network.as_ref()?.names.iter().position(|other| other == name)
    }

    /// Whether a place, or one more, may take this name.
    pub(crate) fn check_name(&self, place: usize, name: &str) -> Result<(), ShapeFault> {
        match self.find_place(name) {
            _ if name.trim().is_empty() => Err(ShapeFault::NamelessPlace(place)),
            _ if place >= MAX_PLACES => Err(ShapeFault::NetworkTooBig),
            Some(other) if other != place => Err(ShapeFault::PlaceTwice(name.to_owned())),
            _ => Ok(()),
        }
    }

    /// Renames a place, or adds one just past the last. Does nothing if [`Self::check_name`] refuses.
    pub(crate) fn name_place(&mut self, place: usize, name: &str) {
        if let (Ok(()), Some(network)) = (self.check_name(place, name), &mut self.network) {
            let names = Arc::make_mut(&mut network.names);
            names.resize(names.len().max(place + 1), String::new());
            names[place] = name.to_owned();
            if let Some(positions) = self.geography.positions.as_mut().filter(|all| all.points.len() == place) {
                Arc::make_mut(positions).points.push(None);
            }
        }
    }

    /// Moves a route's ends, or adds a route just past the last.
    pub(crate) fn set_ends(&mut self, route: usize, ends: [usize; 2]) {
        let Some(network) = self.network.as_mut().filter(|_| route < MAX_ROUTES) else { return };
        for (list, place) in network.ends.0.iter_mut().map(Arc::make_mut).zip(ends) {
            list.pad(route + 1);
            list.set_int(route, Some(Int::from(place as u64)));
        }
    }

    pub(crate) fn remove_route(&mut self, removed: usize) {
        self.keep_routes(&|route, _| route != removed, &|place| place);
    }

    /// Removes a place with its routes, unless it is the only one.
    pub(crate) fn remove_place(&mut self, removed: usize) {
        let Some(network) = self.network.as_mut().filter(|network| network.names.len() > 1) else { return };
        let kept: Vec<Option<usize>> = (0..network.names.len()).filter(|&place| place != removed).map(Some).collect();
        Arc::make_mut(&mut network.names).remove(removed);
        self.places = self.places.each_ref().map(|column| column.select(&kept));
        self.select_positions(&kept);
        self.move_closed(&kept);
        self.keep_routes(&|_, ends| !ends.contains(&removed), &|place| place - usize::from(place > removed));
    }

    fn keep_routes(&mut self, keeps: &dyn Fn(usize, [usize; 2]) -> bool, renumber: &dyn Fn(usize) -> usize) {
        let Some(Network { ends, .. }) = &mut self.network else { return };
        let kept: Vec<Option<usize>> =
            (0..ends.len()).filter(|&route| keeps(route, ends.of(route))).map(Some).collect();
        *ends = Ends([0, 1].map(|end| {
            let mut places = kept.iter().map(|&route| Some(Int::from(renumber(ends.of(route?)[end]) as u64)));
            Arc::new(Scaled::from_ints(Int::ONE, &mut places))
        }));
        self.routes = self.routes.each_ref().map(|column| column.select(&kept));
    }
}
