//! The cells that hold a problem's bounds, prices and throughputs.

use super::{Block, Costs, Layout};
use crate::formats::sheet::{Field, Row};
use crate::problem::{PlaceField, RouteField, Side, Spot};

#[derive(Default)]
pub(in crate::formats) struct Extras<'s> {
    pub(super) bounds: Vec<(RouteField, Bounds<'s>)>,
    /// A cell for each place of a network, or for each of a table's lines on the figure's side.
    pub(in crate::formats) figures: Vec<(PlaceField, Vec<Field<'s>>)>,
    /// Whether the supplies and the demands come from one signed column.
    pub(super) is_signed: bool,
}

pub(super) enum Bounds<'s> {
    /// A column of the route list.
    Column(u32),
    /// The row and the column of each of the table's lines. A line that the grid lacks has no bounds.
    Grid { rows: Vec<Option<Row<'s>>>, columns: Vec<Option<u32>>, transposed: bool, block: Block<'s> },
}

impl<'s> Layout<'s> {
    /// The two places of each route, if this is a network.
    pub(in crate::formats) fn network(&self) -> Option<&[[u32; 2]]> {
        if let Costs::Network { ends, .. } = &self.costs { Some(ends) } else { None }
    }

    pub(super) fn is_plain(&self) -> bool {
        self.network().is_none() && self.extras.bounds.is_empty() && self.extras.figures.is_empty()
    }

    pub(in crate::formats) fn bounds(&self) -> impl Iterator<Item = RouteField> {
        self.extras.bounds.iter().map(|(field, _)| *field)
    }

    /// The cell with a route's figure. Routes are numbered as in a draft.
    pub(in crate::formats) fn on(&self, field: RouteField, route: usize) -> Option<Field<'s>> {
        let width = self.amounts[1].len();
        let (source, destination) = (route / width, route % width);
        if field == RouteField::Cost {
            return match &self.costs {
                Costs::Network { rows, column, .. } => Some(rows[route].get(*column)),
                _ => self.cost(source, destination),
            };
        }
        match (&self.extras.bounds.iter().find(|(own, _)| *own == field)?.1, &self.costs) {
            (Bounds::Column(column), Costs::Network { rows, .. }) => Some(rows[route].get(*column)),
            (Bounds::Column(column), Costs::Routes { rows, slots, .. }) => {
                Some(rows.get(slots[route] as usize)?.get(*column))
            }
            (Bounds::Column(_), _) => None,
            (Bounds::Grid { rows, columns, transposed, .. }, _) => {
                let (row, column) = if *transposed { (destination, source) } else { (source, destination) };
                Some(rows[row]?.get(columns[column]?))
            }
        }
    }

    /// The cell that a draft's text came from.
    pub(in crate::formats) fn cell_of(&self, spot: Spot) -> Option<Field<'s>> {
        match spot {
            Spot::Cost(cell) => self.cost(cell.row, cell.column),
            Spot::Amount(line) | Spot::Name(line) => Some(self.amounts[line.side as usize][line.index]),
            Spot::Route(field, route) => self.on(field, route),
            Spot::Place(field, place) if field == PlaceField::amount(field.side()) => {
                self.amounts[field.side() as usize].get(place).copied()
            }
            Spot::Place(field, place) => {
                let is_after_sources = self.network().is_none() && field.side() == Side::Destination;
                let index = place.checked_sub(if is_after_sources { self.amounts[0].len() } else { 0 })?;
                self.extras.figures.iter().find(|(own, _)| *own == field)?.1.get(index).copied()
            }
        }
    }

    pub(super) fn bound_blocks(&self, bounds: &Bounds<'s>) -> Vec<Block<'s>> {
        match bounds {
            Bounds::Column(column) => Block::grid(self.costs.rows(), &[*column]),
            Bounds::Grid { block, .. } => vec![*block],
        }
    }

    pub(super) fn extra_blocks(&self) -> Vec<Block<'s>> {
        let bounds = self.extras.bounds.iter().flat_map(|(_, bounds)| self.bound_blocks(bounds));
        bounds.chain(self.extras.figures.iter().flat_map(|(_, cells)| Block::cells(cells.iter().copied()))).collect()
    }
}
