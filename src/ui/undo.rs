//! Undo and redo. Drafts share their cost matrix, so an entry is small unless it is the last to hold one.

use crate::problem::{Literal, Spot};
use crate::setup::Work;

const MOST_ENTRIES: usize = 200;
/// Of problems larger than this, only the last one replaced is kept.
const LARGE_CELLS: usize = 250_000;

#[derive(Default)]
pub(super) struct History {
    past: Vec<Work>,
    future: Vec<Work>,
    typing_at: Option<Spot>,
}

impl History {
    /// `before` is the work just before a change.
    pub(super) fn record(&mut self, before: Work, spot: Option<Spot>) {
        if spot.is_none() || spot != self.typing_at {
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(MOST_ENTRIES));
        }
        self.future.clear();
        self.typing_at = spot;
    }

    pub(super) fn record_replacement(&mut self, before: Work) {
        self.past.retain(|work| work.draft.size() <= LARGE_CELLS);
        self.record(before, None);
    }

    /// The next keystroke starts an entry of its own.
    pub(super) fn stop_typing(&mut self) {
        self.typing_at = None;
    }

    pub(super) fn is_typing_at(&self, spot: Spot) -> bool {
        self.typing_at == Some(spot)
    }

    /// What a route cost before it was forbidden, if that is remembered; or else nothing, which asks for a cost.
    pub(super) fn last_cost(&self, spot: Spot) -> String {
        let mut texts =
            self.past.iter().rev().take_while(|work| work.draft.contains(spot)).map(|work| work.draft.text(spot));
        texts.find(|text| Literal::parse(text).is_ok_and(|cost| cost != Literal::Forbidden)).unwrap_or_default()
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(super) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(super) fn undo(&mut self, current: Work) -> Option<Work> {
        self.stop_typing();
        self.past.pop().inspect(|_| self.future.push(current))
    }

    pub(super) fn redo(&mut self, current: Work) -> Option<Work> {
        self.stop_typing();
        self.future.pop().inspect(|_| self.past.push(current))
    }
}
