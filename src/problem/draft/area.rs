//! A rectangle of a draft's table, and the edits that fill one.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::runs::TextRuns;
use super::{Draft, MOST_EDITS, Spot};
use crate::problem::{Cell, RouteField, Side};

/// Rows and columns of the table as it is written: the names at 0, the lines from 1, and the amounts after them.
/// The field says which of the routes' figures the cells stand for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Area(pub(crate) [Range<usize>; 2], pub(crate) RouteField);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fill {
    /// Each column takes its first cell's text.
    Down,
    /// Each row takes its first cell's text.
    Right,
    With(String),
}

impl Area {
    pub(crate) fn size(&self) -> usize {
        self.0[0].len() * self.0[1].len()
    }

    /// The sources or the destinations that it crosses.
    pub(crate) fn lines(&self, draft: &Draft, side: Side) -> Range<usize> {
        let (span, count) = (&self.0[side as usize], draft.count(side));
        span.start.saturating_sub(1).min(count)..span.end.saturating_sub(1).min(count)
    }

    /// The part that a fill changes. Names are filled only where nothing else is selected.
    pub(crate) fn fillable(&self) -> Self {
        let only_names = self.0.contains(&(0..1));
        Self(self.0.clone().map(|span| if only_names { span } else { span.start.max(1)..span.end }), self.1)
    }
}

impl Draft {
    /// The table with its names and amounts.
    pub(crate) fn whole(&self) -> Area {
        Area(Side::BOTH.map(|side| 0..self.count(side) + if self.is_assignment { 1 } else { 2 }), RouteField::Cost)
    }

    /// Where one of a table's routes has this figure typed.
    pub(crate) fn cell_spot(&self, field: RouteField, cell: Cell) -> Spot {
        if field == RouteField::Cost { Spot::Cost(cell) } else { Spot::Route(field, self.route(cell)) }
    }

    /// What is typed at a row and a column of an [`Area`]; `None` in the table's four corners.
    pub(crate) fn spot_at(&self, field: RouteField, position: [usize; 2]) -> Option<Spot> {
        let line = |side: Side| {
            position[side as usize].checked_sub(1).filter(|&index| index < self.count(side)).map(|i| side.line(i))
        };
        match Side::BOTH.map(line) {
            [Some(source), Some(destination)] => Some(self.cell_spot(field, source.cell(destination.index))),
            [Some(line), None] | [None, Some(line)] if position.contains(&0) => Some(Spot::Name(line)),
            [Some(line), None] | [None, Some(line)] => Some(Spot::Amount(line)),
            [None, None] => None,
        }
    }

    pub(crate) fn fill(&mut self, area: &Area, fill: &Fill) {
        let area = area.fillable();
        let [rows, columns] = area.0.clone();
        let [cost_rows, cost_columns] = Side::BOTH.map(|side| area.lines(self, side));
        let is_large = area.1 == RouteField::Cost && cost_rows.len() * cost_columns.len() > MOST_EDITS;
        if is_large {
            self.fill_matrix(cost_rows.clone(), cost_columns.clone(), fill);
        }
        for row in rows.clone() {
            // In a large area, only the amounts remain.
            let first = if is_large && row <= cost_rows.end { cost_columns.end + 1 } else { columns.start };
            for column in first..columns.end {
                let text = match fill {
                    Fill::Down => self.spot_at(area.1, [rows.start, column]).map(|source| self.text(source)),
                    Fill::Right => self.spot_at(area.1, [row, columns.start]).map(|source| self.text(source)),
                    Fill::With(text) => Some(text.clone()),
                };
                if let Some((spot, text)) = self.spot_at(area.1, [row, column]).zip(text) {
                    self.enter(spot, text);
                }
            }
        }
        self.compact();
    }

    /// Fills costs in a new matrix, with no edit for each.
    fn fill_matrix(&mut self, rows: Range<usize>, columns: Range<usize>, fill: &Fill) {
        if let Fill::With(text) = fill {
            self.set_text(Spot::Cost(Cell::new(rows.start, columns.start)), text.clone());
        }
        self.flatten();
        let source = |row: usize, column: usize| match fill {
            _ if !rows.contains(&row) || !columns.contains(&column) => (row, column),
            Fill::Down => (rows.start, column),
            Fill::Right => (row, columns.start),
            Fill::With(_) => (rows.start, columns.start),
        };
        let ([height, width], costs) = (self.base_size, Arc::make_mut(&mut self.base));
        let mut unread = TextRuns::default();
        for row in 0..height {
            for column in 0..width {
                let (from_row, from_column) = source(row, column);
                let (from, to) = (from_row * width + from_column, row * width + column);
                match self.unread.get(from) {
                    Some(text) => unread.push(to, text),
                    None => costs.copy(from, to),
                }
            }
        }
        self.unread = Arc::new(unread);
        for texts in [&mut self.typed, &mut self.former_costs] {
            texts.retain(|&(row, column), _| source(row, column) == (row, column));
        }
    }
}
