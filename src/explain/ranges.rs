//! Each cost's range, written on an optimal tableau.

use super::{Board, Frame, Run, Slot, result};
use crate::notation::exact;
use crate::problem::{Flow, Number};
use crate::simplex::sensitivity;

/// `2…5`, or one limit alone, as a cell has little room.
pub(super) fn label(lowest: Option<&Number>, highest: Option<&Number>) -> String {
    match (lowest, highest) {
        (Some(lowest), Some(highest)) => format!("{}…{}", exact(lowest), exact(highest)),
        (Some(lowest), None) => format!("≥ {}", exact(lowest)),
        (None, Some(highest)) => format!("≤ {}", exact(highest)),
        (None, None) => "±∞".to_owned(),
    }
}

impl Run {
    /// Whether a tableau of teaching size rests on the proven optimum's own plan. Another optimal plan has other ranges.
    pub(crate) fn has_ranges(&self, frame: Frame) -> bool {
        if !matches!(frame, Frame::Finished | Frame::Proof) || !result::fits_matrix(&self.table) {
            return false;
        }
        let mut shown: Vec<Flow> = self.flows(frame).into_iter().filter(|flow| flow.amount != 0).collect();
        shown.sort_by_key(|flow| flow.cell);
        self.optimum().is_some_and(|optimum| optimum.flows() == shown)
    }

    /// Writes the ranges in place of the routes' other notes.
    pub(crate) fn paint_ranges(&self, board: &mut Board) {
        let ranges = self.optimum().and_then(|optimum| sensitivity::cost_ranges(&self.table, optimum));
        let ranges = ranges.unwrap_or_default();
        for tile in board.tiles() {
            if let Slot::Route(cell) = tile.slot {
                let range = ranges.iter().find(|range| range.cell == cell);
                tile.note = range.map(|range| label(range.lowest.as_ref(), range.highest.as_ref())).unwrap_or_default();
                // The range is of the profit as given, not of the cost that it was turned into.
                tile.converted.clear();
            }
        }
    }
}
