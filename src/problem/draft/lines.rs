//! Adding, moving and removing sources and destinations. A line keeps its id, so none of this touches a cost.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Draft, DraftLine, ShapeFault};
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
        let lines = &mut self.lines[side as usize];
        lines.truncate(count);
        let taken: BTreeSet<String> = lines.iter().map(|line| line.name.clone()).collect();
        let names = (lines.len()..).map(|index| Self::default_name(side.line(index)));
        for name in names.filter(|name| !taken.contains(name)).take(count - lines.len()) {
            lines.push(DraftLine { id: self.next_ids[side as usize], name, amount: String::new() });
            self.next_ids[side as usize] += 1;
        }
        Ok(())
    }

    /// Puts a blank line at this place, which may be just past the last line.
    pub(crate) fn insert(&mut self, line: Line) -> Result<(), ShapeFault> {
        self.resize(line.side, self.count(line.side) + 1)?;
        self.lines[line.side as usize][line.index..].rotate_right(1);
        Ok(())
    }

    /// Moves neighbouring lines so that the first of them is at `to`. They must fit there.
    pub(crate) fn move_lines(&mut self, side: Side, moved: Range<usize>, to: usize) {
        let lines = &mut self.lines[side as usize];
        if to < moved.start {
            lines[to..moved.end].rotate_right(moved.len());
        } else {
            lines[moved.start..to + moved.len()].rotate_left(moved.len());
        }
    }

    /// Does nothing if that would leave the side with no line.
    pub(crate) fn remove(&mut self, side: Side, removed: Range<usize>) {
        if removed.len() < self.count(side) {
            self.lines[side as usize].drain(removed);
        }
    }
}
