//! Where a layout's parts lie, as ranges that the page can colour.

use super::known::Known;
use super::strip::{NEAR, Strip};
use super::{Block, Costs, Layout};
use crate::formats::fault::Note;
use crate::formats::range::{Part, Range};
use crate::formats::sheet::{Field, Row};
use crate::problem::Side;

/// A part in more pieces than this is marked as the one range that covers them.
const MOST_PIECES: usize = 200;

impl Layout<'_> {
    /// The side that the rows of a grid of costs stand for. `None` for a route list.
    pub(in crate::formats) fn row_side(&self) -> Option<Side> {
        match self.costs {
            Costs::Grid { transposed: true, .. } => Some(Side::Destination),
            Costs::Grid { .. } => Some(Side::Source),
            _ => None,
        }
    }

    /// A network that is one only for its size has no name at both ends.
    pub(in crate::formats) fn passes_goods_on(&self) -> bool {
        self.network().is_some() && !self.notes.contains(&Note::PastTable)
    }

    pub(in crate::formats) fn marks(&self) -> Vec<(Part, Range)> {
        let mut marks = Vec::new();
        let mut mark = |part: Part, ranges: Vec<Range>| marks.extend(ranges.into_iter().map(|range| (part, range)));
        let down = |rows: &[Row], column: u32| pieces(rows.iter().map(|row| row.get(column)));
        match &self.costs {
            Costs::Grid { rows, columns, transposed } if !rows.is_empty() && !columns.is_empty() => {
                let mut edges = [
                    Strip { cells: rows.iter().map(|row| row.get(columns[0])).collect(), is_column: true },
                    Strip { cells: columns.iter().map(|&column| rows[0].get(column)).collect(), is_column: false },
                ];
                let [tall, wide] = edges.each_ref().map(|edge| pieces(edge.cells.iter().copied()));
                let block =
                    |rows: &Range, columns: &Range| Range { left: columns.left, right: columns.right, ..rows.clone() };
                mark(Part::Costs, few(tall.iter().flat_map(|a| wide.iter().map(|b| block(a, b))).collect()));
                if *transposed {
                    edges.reverse();
                }
                for (side, edge) in Side::BOTH.into_iter().zip(&edges) {
                    mark(Part::Names(side), self.names_among(side, edge.neighbours(NEAR)));
                }
            }
            Costs::Routes { rows, column, slots } => {
                mark(Part::Costs, down(rows, *column));
                // One route tells the columns of its two ends, by the names that it has.
                if let Some(slot) = slots.iter().position(|&slot| slot == 0) {
                    let (lines, mut taken) = ([slot / self.amounts[1].len(), slot % self.amounts[1].len()], None);
                    for side in Side::BOTH {
                        let name = Known::new(
                            self.names[side as usize].get(lines[side as usize]).map(String::as_str).into_iter(),
                        );
                        let ends = rows[0]
                            .fields()
                            .filter(|cell| name.has(*cell) && ![Some(*column), taken].contains(&Some(cell.column)));
                        taken = ends.map(|cell| cell.column).min_by_key(|&end| (end > *column, end.abs_diff(*column)));
                        mark(Part::Ends(side), taken.map_or(Vec::new(), |end| down(rows, end)));
                    }
                }
            }
            Costs::Network { rows, column, end_columns, .. } => {
                mark(Part::Costs, down(rows, *column));
                Side::BOTH.into_iter().for_each(|side| mark(Part::Ends(side), down(rows, end_columns[side as usize])));
            }
            Costs::Wrapped(costs) => mark(Part::Costs, pieces(costs.fields())),
            _ => {}
        }
        for (side, amounts) in Side::BOTH.into_iter().zip(&self.amounts) {
            let given: Vec<Field> =
                amounts.iter().copied().filter(|cell| self.network().is_none() || !cell.is_empty()).collect();
            mark(if self.extras.is_signed { Part::Net } else { Part::Amounts(side) }, pieces(given.iter().copied()));
            if let Some(strip) = Strip::of(given) {
                mark(Part::Names(side), self.names_among(side, strip.around()));
            }
        }
        for (field, bounds) in &self.extras.bounds {
            mark(Part::Bounds(*field), few(self.bound_blocks(bounds).into_iter().map(Block::range).collect()));
        }
        for (field, cells) in &self.extras.figures {
            // A margin is marked whole, since its cells go by their position.
            let is_shown = |cell: &Field| self.row_side().is_some() || !cell.is_empty();
            mark(Part::Figure(*field), pieces(cells.iter().copied().filter(is_shown)));
        }
        marks
    }

    /// The first of these lines that holds a side's names.
    fn names_among<'s>(&self, side: Side, mut lines: impl Iterator<Item = Vec<Field<'s>>>) -> Vec<Range> {
        let names = Known::new(self.names[side as usize].iter().map(String::as_str));
        lines
            .find(|cells| cells.iter().all(|cell| names.has(*cell)))
            .map_or(Vec::new(), |cells| pieces(cells.into_iter()))
    }
}

/// Joins cells that follow each other down a column or along a row.
fn pieces<'s>(cells: impl Iterator<Item = Field<'s>>) -> Vec<Range> {
    let mut pieces: Vec<Range> = Vec::new();
    for cell in cells {
        match pieces.last_mut().filter(|last| last.sheet == cell.sheet.name) {
            Some(last) if last.width() == 1 && (cell.row, cell.column) == (last.bottom + 1, last.left) => {
                last.bottom += 1
            }
            Some(last) if last.height() == 1 && (cell.row, cell.column) == (last.top, last.right + 1) => {
                last.right += 1
            }
            _ => pieces.push(cell.range()),
        }
    }
    few(pieces)
}

fn few(pieces: Vec<Range>) -> Vec<Range> {
    if pieces.len() <= MOST_PIECES {
        return pieces;
    }
    pieces.into_iter().reduce(|all, piece| all.spanning(&piece)).into_iter().collect()
}
