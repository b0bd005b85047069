//! Adding, moving and removing sources and destinations. A line keeps its id, so none of this touches a cost.
//! Its prices and bounds move with it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Column, Draft, DraftLine, ShapeFault};
use crate::problem::{Line, Side};

impl Draft {
    /// Whether a side may have this many lines.
    pub(crate) fn check_count(&self, side: Side, count: usize) -> Result<(), ShapeFault> {
        let other = self.count(side.other());
        if side == Side::Source { Self::check_size(count, other) } else { Self::check_size(other, count) }
    }

    /// Cuts one side, or extends it with blank lines.
    pub(crate) fn resize(&mut self, side: Side, count: usize) -> Result<(), ShapeFault> {
        self.check_count(side, count)?;
        let taken: BTreeSet<String> = self.lines[side as usize].iter().map(|line| line.name.clone()).collect();
        let names = (self.count(side)..).map(|index| self.own_default_name(side.line(index)));
        let (mut added, amount) = (Vec::new(), if self.is_assignment { "1" } else { "" });
        for name in names.filter(|name| !taken.contains(name)).take(count.saturating_sub(self.count(side))) {
            added.push(DraftLine { id: self.next_ids[side as usize] + added.len(), name, amount: amount.to_owned() });
        }
        self.next_ids[side as usize] += added.len();
        self.rearrange(side, &mut |lines| {
            lines.truncate(count);
            lines.append(&mut added);
        });
        Ok(())
    }

    /// Puts a blank line at this place, which may be just past the last line.
    pub(crate) fn insert(&mut self, line: Line) -> Result<(), ShapeFault> {
        self.resize(line.side, self.count(line.side) + 1)?;
        self.rearrange(line.side, &mut |lines| lines[line.index..].rotate_right(1));
        Ok(())
    }

    /// Moves neighbouring lines so that the first of them is at `to`. They must fit there.
    pub(crate) fn move_lines(&mut self, side: Side, moved: Range<usize>, to: usize) {
        self.rearrange(side, &mut |lines| {
            if to < moved.start {
                lines[to..moved.end].rotate_right(moved.len());
            } else {
                lines[moved.start..to + moved.len()].rotate_left(moved.len());
            }
        });
    }

    /// Does nothing if that would leave the side with no line.
    pub(crate) fn remove(&mut self, side: Side, removed: Range<usize>) {
        if removed.len() < self.count(side) {
            self.rearrange(side, &mut |lines| drop(lines.drain(removed.clone())));
        }
    }

    fn rearrange(&mut self, side: Side, change: &mut dyn FnMut(&mut Vec<DraftLine>)) {
        let (before, [height, width]) = (Side::BOTH.map(|s| self.places(s)), Side::BOTH.map(|s| self.count(s)));
        change(&mut self.lines[side as usize]);
        let [rows, columns] = [0, 1]
            .map(|side| -> Vec<Option<usize>> { self.lines[side].iter().map(|line| before[side][line.id]).collect() });
        let places: Vec<Option<usize>> =
            rows.iter().copied().chain(columns.iter().map(|&c| Some(height + c?))).collect();
        self.places = self.places.each_ref().map(|column| column.select(&places));
        self.select_positions(&places);
        self.move_closed(&places);
        for column in &mut self.routes {
            *column = if column.is_used() {
                let cells = rows.iter().flat_map(|&row| columns.iter().map(move |&c| Some(row? * width + c?)));
                column.select(&cells.collect::<Vec<_>>())
            } else {
                Column::default()
            };
        }
    }
}
