//! The visible part of a tableau as rows of tiles: names along the top and left, then the routes, then the amounts and
//! the margins of penalties or potentials.

use std::ops::Range;

use crate::notation;
use crate::problem::{Cell, Draft, Line, Side, Spot, Table};
use crate::wording::names::{amount_title, line_name};

/// The sources and the destinations to draw.
pub(crate) type Window = [Range<usize>; 2];
/// Row and column in the whole board, where the names are row and column 0.
pub(crate) type Position = [usize; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Route(Cell),
    Name(Line),
    Amount(Line),
    Margin(Line),
    AmountTitle(Side),
    MarginTitle(Side),
    Totals,
    Blank(Position),
}

/// The size of a whole board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    /// Sources and destinations, a dummy line included.
    pub(crate) counts: [usize; 2],
    pub(crate) has_margins: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Dummy,
    Forbidden,
    Closed,
    Chosen,
    Tied,
    /// Its shipment has just arrived.
    Fresh,
    Improving,
    Leaving,
    Gains,
    Loses,
    /// The loop runs from the tile's centre to this edge.
    Left,
    Right,
    Up,
    Down,
    /// Part of the amount has been shipped.
    Spent,
    Fault,
    /// Still to fill.
    Blank,
    Selected,
    /// The Hungarian method's marks: a zero that is taken, one that cannot be, and the lines through a cell.
    Boxed,
    Crossed,
    CoveredRow,
    CoveredColumn,
    /// The main text is an entry of a reduced table, and no shipment.
    Entry,
    /// The user has closed this line's place, so its figures do not count.
    Shut,
    /// A bound is typed here, in place of the cost.
    Bound,
    /// The amount stands at one of the route's bounds.
    Binding,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tile {
    pub(crate) slot: Slot,
    pub(crate) position: Position,
    /// Where typing goes; `None` for what is computed.
    pub(crate) spot: Option<Spot>,
    /// What the problem gives: a cost, an amount or a name.
    pub(crate) given: String,
    /// A shipment, a remainder, a penalty or a potential.
    pub(crate) main: String,
    /// A score or a reduced cost.
    pub(crate) note: String,
    /// The cost that a profit was turned into.
    pub(crate) converted: String,
    /// How good the score is, from 0 to 100.
    pub(crate) heat: u8,
    pub(crate) looks: Vec<Look>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Board {
    pub(crate) shape: Shape,
    pub(crate) window: Window,
    pub(crate) rows: Vec<Vec<Tile>>,
}

impl Shape {
    pub(crate) fn new(draft: &Draft, table: Option<&Table>, has_margins: bool) -> Self {
        Self { counts: Side::BOTH.map(|side| table.map_or(draft.count(side), |table| table.count(side))), has_margins }
    }

    pub(crate) fn whole(self) -> Window {
        self.counts.map(|count| 0..count)
    }

    /// The number of rows and of columns, names and margins included.
    pub(crate) fn extent(self) -> [usize; 2] {
        self.counts.map(|count| count + 2 + usize::from(self.has_margins))
    }

    pub(crate) fn slot(self, position: Position) -> Slot {
        let line = |side: Side| {
            position[side as usize].checked_sub(1).filter(|&i| i < self.counts[side as usize]).map(|i| side.line(i))
        };
        // 0 for the names, 1 for the amounts, 2 for the margins.
        let band = |side: Side| position[side as usize].saturating_sub(self.counts[side as usize]);
        match (line(Side::Source), line(Side::Destination)) {
            (Some(source), Some(destination)) => Slot::Route(source.cell(destination.index)),
            (Some(line), None) | (None, Some(line)) => match band(line.side.other()) {
                0 => Slot::Name(line),
                1 => Slot::Amount(line),
                _ => Slot::Margin(line),
            },
            (None, None) => match Side::BOTH.map(band) {
                [0, 1] => Slot::AmountTitle(Side::Source),
                [1, 0] => Slot::AmountTitle(Side::Destination),
                [0, 2] => Slot::MarginTitle(Side::Source),
                [2, 0] => Slot::MarginTitle(Side::Destination),
                [1, 1] => Slot::Totals,
                _ => Slot::Blank(position),
            },
        }
    }

    pub(crate) fn position(self, slot: Slot) -> Position {
        let beside = |side: Side, along: usize, band: usize| {
            let across = if band == 0 { 0 } else { self.counts[side.other() as usize] + band };
            if side == Side::Source { [along, across] } else { [across, along] }
        };
        match slot {
            Slot::Route(cell) => [cell.row + 1, cell.column + 1],
            Slot::Name(line) => beside(line.side, line.index + 1, 0),
            Slot::Amount(line) => beside(line.side, line.index + 1, 1),
            Slot::Margin(line) => beside(line.side, line.index + 1, 2),
            Slot::AmountTitle(side) => beside(side, 0, 1),
            Slot::MarginTitle(side) => beside(side, 0, 2),
            Slot::Totals => self.counts.map(|count| count + 1),
            Slot::Blank(position) => position,
        }
    }
}

impl Slot {
    pub(crate) fn spot(self) -> Option<Spot> {
        match self {
            Self::Route(cell) => Some(Spot::Cost(cell)),
            Self::Name(line) => Some(Spot::Name(line)),
            Self::Amount(line) => Some(Spot::Amount(line)),
            _ => None,
        }
    }

    /// The source or the destination that this place lies on.
    pub(crate) fn line(self, side: Side) -> Option<Line> {
        match self {
            Self::Route(cell) => Some(cell.line(side)),
            Self::Name(line) | Self::Amount(line) | Self::Margin(line) => (line.side == side).then_some(line),
            _ => None,
        }
    }

    /// Where a table shows a spot. A price shows at its line's amount.
    pub(crate) fn of(draft: &Draft, spot: Spot) -> Self {
        let [rows, columns] = Side::BOTH.map(|side| draft.count(side).max(1));
        match spot {
            Spot::Cost(cell) => Self::Route(cell),
            Spot::Name(line) => Self::Name(line),
            Spot::Amount(line) => Self::Amount(line),
            Spot::Place(_, place) => Self::Amount(Line::from_node(place, rows)),
            Spot::Route(_, route) => Self::Route(Cell::new(route / columns, route % columns)),
        }
    }
}

impl Tile {
    fn new(draft: &Draft, table: Option<&Table>, shape: Shape, position: Position) -> Self {
        let slot = shape.slot(position);
        let spot = slot.spot().filter(|&spot| draft.contains(spot));
        let given = match (spot, slot, table) {
            (Some(spot), ..) => draft.text(spot),
            (_, Slot::AmountTitle(side), _) => amount_title(side),
            (_, Slot::Route(cell), Some(table)) => {
                table.price(cell).map_or("M".to_owned(), |price| notation::exact(&table.money(price)))
            }
            (_, Slot::Name(line), Some(table)) => line_name(table, line),
            (_, Slot::Amount(line), Some(table)) => {
                notation::exact(&table.quantity(table.amounts(line.side)[line.index]))
            }
            (_, Slot::Totals, Some(table)) => {
                notation::exact(&table.quantity(table.amounts(Side::Source).iter().sum()))
            }
            _ => String::new(),
        };
        let mut looks = Vec::new();
        let is_beyond = |side: Side| slot.line(side).is_some_and(|line| line.index >= draft.count(side));
        looks.extend((slot.spot().is_some() && Side::BOTH.into_iter().any(is_beyond)).then_some(Look::Dummy));
        looks.extend(
            matches!((slot, table), (Slot::Route(cell), Some(t)) if !t.allows(cell)).then_some(Look::Forbidden),
        );
        let is_shut = |side: Side| !is_beyond(side) && slot.line(side).is_some_and(|l| draft.is_closed(draft.place(l)));
        looks.extend(Side::BOTH.into_iter().any(is_shut).then_some(Look::Shut));
        let [main, note, converted] = Default::default();
        Self { slot, position, spot, given, main, note, converted, heat: 0, looks }
    }

    pub(crate) fn is(&self, look: Look) -> bool {
        self.looks.contains(&look)
    }

    /// The mark of a loop's corner.
    pub(crate) fn sign(&self) -> &'static str {
        [(Look::Gains, "+"), (Look::Loses, "−")].iter().find(|(look, _)| self.is(*look)).map_or("", |(_, sign)| sign)
    }
}

impl Board {
    /// The problem as given, with no plan on it. `table` is `None` while the draft has faults.
    pub(crate) fn new(draft: &Draft, table: Option<&Table>, shape: Shape, window: Window) -> Self {
        let window = [0, 1].map(|axis| {
            let end = window[axis].end.min(shape.counts[axis]);
            end.saturating_sub(window[axis].len())..end
        });
        let along = |axis: usize| {
            let lines = window[axis].start + 1..window[axis].end + 1;
            [0].into_iter().chain(lines).chain(shape.counts[axis] + 1..shape.extent()[axis])
        };
        let row = |row| along(1).map(|column| Tile::new(draft, table, shape, [row, column])).collect();
        Self { shape, rows: along(0).map(row).collect(), window }
    }

    /// `None` outside the window.
    pub(crate) fn tile(&mut self, slot: Slot) -> Option<&mut Tile> {
        let position = self.shape.position(slot);
        let [row, column] = [0, 1].map(|axis| match position[axis].checked_sub(1) {
            None => Some(0),
            Some(index) if index >= self.shape.counts[axis] => {
                Some(index - self.shape.counts[axis] + self.window[axis].len() + 1)
            }
            Some(index) => self.window[axis].contains(&index).then(|| index - self.window[axis].start + 1),
        });
        self.rows.get_mut(row?)?.get_mut(column?)
    }

    pub(crate) fn tiles(&mut self) -> impl Iterator<Item = &mut Tile> {
        self.rows.iter_mut().flatten()
    }

    pub(crate) fn mark(&mut self, slot: Slot, look: Look) {
        if let Some(tile) = self.tile(slot) {
            tile.looks.push(look);
        }
    }

    /// An assignment has no amounts to show, so their place serves as its margin. It is still reached as an amount's.
    pub(crate) fn clear_amounts(&mut self) {
        for tile in self.tiles() {
            tile.slot = match tile.slot {
                Slot::Amount(line) => Slot::Margin(line),
                Slot::AmountTitle(side) => Slot::MarginTitle(side),
                Slot::Totals => Slot::Blank(tile.position),
                _ => continue,
            };
            (tile.spot, tile.given) = (None, String::new());
            tile.looks.clear();
        }
    }

    /// Sets a tile's main text.
    pub(crate) fn write(&mut self, slot: Slot, text: String) {
        if let Some(tile) = self.tile(slot) {
            tile.main = text;
        }
    }
}
