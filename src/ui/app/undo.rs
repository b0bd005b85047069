//! Undo and redo. Drafts share their cost matrix, so an entry is small unless it is the last to hold one.

use crate::problem::Spot;
use crate::setup::Work;

const MOST_ENTRIES: usize = 200;
/// Of problems larger than this, only the last one replaced is kept.
const LARGE_CELLS: usize = 250_000;
/// A fill or a paste over many cells makes a new matrix. The entries before the last hold this many cells at most.
const MOST_KEPT_CELLS: usize = 12_000_000;

#[derive(Default)]
pub(crate) struct History {
    past: Vec<Work>,
    future: Vec<Work>,
    typing_at: Option<Spot>,
}

impl History {
    /// `before` is the work just before a change.
    pub(crate) fn record(&mut self, before: Work, spot: Option<Spot>) {
        if spot.is_none() || spot != self.typing_at {
            self.past.push(before);
            self.forget_oldest();
        }
        self.future.clear();
        self.typing_at = spot;
    }

    fn forget_oldest(&mut self) {
        let (mut kept, mut cells) = (1, 0);
        for pair in self.past.windows(2).rev().take(MOST_ENTRIES - 1) {
            cells += pair[0].draft.numbers_apart_from(&pair[1].draft);
            if cells > MOST_KEPT_CELLS {
                break;
            }
            kept += 1;
        }
        self.past.drain(..self.past.len() - kept);
    }

    pub(crate) fn record_replacement(&mut self, before: Work) {
        self.past.retain(|work| work.draft.size() <= LARGE_CELLS);
        self.record(before, None);
    }

    /// The next keystroke starts an entry of its own.
    pub(crate) fn stop_typing(&mut self) {
        self.typing_at = None;
    }

    pub(crate) fn is_typing_at(&self, spot: Spot) -> bool {
        self.typing_at == Some(spot)
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(crate) fn undo(&mut self, current: Work) -> Option<Work> {
        self.stop_typing();
        self.past.pop().inspect(|_| self.future.push(current))
    }

    pub(crate) fn redo(&mut self, current: Work) -> Option<Work> {
        self.stop_typing();
        self.future.pop().inspect(|_| self.past.push(current))
    }
}
