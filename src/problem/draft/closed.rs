//! Places that are closed for a what-if. The draft keeps their figures, and only its problem goes without them.

use std::sync::Arc;

use super::Draft;
use crate::problem::{Int, PlaceField, Problem};

impl Draft {
    /// The closed places, in rising order.
    pub(crate) fn closed(&self) -> &[usize] {
        &self.closed
    }

    pub(crate) fn is_closed(&self, place: usize) -> bool {
        self.closed.binary_search(&place).is_ok()
    }

    pub(crate) fn set_closed(&mut self, place: usize, is_closed: bool) {
        match (self.closed.binary_search(&place), is_closed) {
            (Err(at), true) => self.closed.insert(at, place),
            (Ok(at), false) => _ = self.closed.remove(at),
            _ => {}
        }
    }

    /// Follows the places as they move. `former` has each one's old position, or `None` for a new one.
    pub(super) fn move_closed(&mut self, former: &[Option<usize>]) {
        let was_closed = |&place: &usize| former[place].is_some_and(|old| self.is_closed(old));
        self.closed = (0..former.len()).filter(was_closed).collect();
    }

    /// A closed place has no supply and no demand, passes nothing on, and owes no route its minimum.
    pub(super) fn shut_closed(&self, problem: &mut Problem) {
        let fields = [PlaceField::Supply, PlaceField::Demand, PlaceField::Throughput];
        for field in fields.into_iter().filter(|&field| field != PlaceField::Throughput || self.is_network()) {
            for &place in &self.closed {
                Arc::make_mut(&mut problem.places[field as usize]).set_int(place, Some(Int::ZERO));
            }
        }
        if let Some(mut minimums) = problem.minimums.take_if(|_| !self.closed.is_empty()) {
            let is_shut = |&route: &usize| problem.ends(route).into_iter().any(|place| self.is_closed(place));
            (0..minimums.len()).filter(is_shut).for_each(|route| Arc::make_mut(&mut minimums).set_int(route, None));
            problem.minimums = minimums.largest().is_some_and(|largest| largest > 0).then_some(minimums);
        }
    }
}
