//! Changes many figures by one percentage, exactly. Blanks, forbidden routes and mistakes stay as they are.

use std::ops::Range;
use std::sync::Arc;

use super::{Area, Draft, MOST_EDITS, Spot};
use crate::problem::{Cell, Literal, Number, NumberFault, PlaceField, RouteField, Side};

/// The figures that are to change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Figures {
    /// All supplies, or all demands.
    Amounts(Side),
    /// The costs of the routes out of one place, or of all routes.
    Costs(Option<usize>),
    Selection(Area),
}

impl Draft {
    /// Gives a copy in which the figures are multiplied by a factor that is not negative. It fails if that takes one
    /// out of range.
    pub(crate) fn scaled(&self, figures: &Figures, factor: &Number) -> Result<Self, NumberFault> {
        let mut draft = self.clone();
        let [rows, columns] = Side::BOTH.map(|side| self.count(side));
        match *figures {
            Figures::Amounts(side) if self.is_network() => {
                let spots = (0..self.place_count()).map(|place| Spot::Place(PlaceField::amount(side), place));
                draft.scale_spots(&mut { spots }, factor)?;
            }
            Figures::Amounts(side) => draft.scale_spots(&mut self.lines(side).map(Spot::Amount), factor)?,
            Figures::Costs(from) if self.is_network() => {
                let routes = (0..self.route_count()).filter(|&route| from.is_none_or(|p| self.ends(route)[0] == p));
                draft.scale_spots(&mut routes.map(|route| Spot::Route(RouteField::Cost, route)), factor)?;
            }
            Figures::Costs(from) => {
                let rows = from.map_or(0..rows, |row| row..rows.min(row + 1));
                draft.scale_cells(RouteField::Cost, [rows, 0..columns], factor)?;
            }
            Figures::Selection(ref area) => {
                draft.scale_cells(area.1, Side::BOTH.map(|side| area.lines(self, side)), factor)?;
                let has_amounts =
                    |&side: &Side| area.0[side.other() as usize].contains(&(self.count(side.other()) + 1));
                for side in Side::BOTH.into_iter().filter(has_amounts) {
                    draft
                        .scale_spots(&mut area.lines(self, side).map(|index| Spot::Amount(side.line(index))), factor)?;
                }
            }
        }
        Ok(draft)
    }

    fn scale_spots(&mut self, spots: &mut dyn Iterator<Item = Spot>, factor: &Number) -> Result<(), NumberFault> {
        for spot in spots {
            if let Some(value) = Literal::parse(&self.text(spot)).ok().and_then(|literal| literal.number()) {
                let text = (&value * factor).to_string();
                Literal::parse(&text)?;
                self.set_text(spot, text);
            }
        }
        self.compact();
        Ok(())
    }

    /// Many costs are multiplied in the matrix itself, with no edit for each.
    fn scale_cells(&mut self, field: RouteField, lines: [Range<usize>; 2], factor: &Number) -> Result<(), NumberFault> {
        let [rows, columns] = lines;
        let (width, is_large) = (self.count(Side::Destination), rows.len() * columns.len() > MOST_EDITS);
        let cells = rows.flat_map(|row| columns.clone().map(move |column| Cell::new(row, column)));
        let route = |cell: Cell| cell.row * width + cell.column;
        if field != RouteField::Cost {
            return self.scale_spots(&mut cells.map(|cell| Spot::Route(field, route(cell))), factor);
        }
        if !is_large {
            return self.scale_spots(&mut cells.map(Spot::Cost), factor);
        }
        self.flatten();
        // What is still typed has a doubtful point, and its value is in the matrix too.
        self.typed.clear();
        Arc::make_mut(&mut self.base).multiply(&mut cells.map(route), factor)
    }
}
