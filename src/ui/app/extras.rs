//! The figures beyond costs, supplies and demands. Each shows only once the problem has it or the user asks.

use leptos::prelude::*;

use super::App;
use crate::problem::{Draft, PlaceField, RouteField};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extra {
    Place(PlaceField),
    Route(RouteField),
}

impl Extra {
    fn is_used(self, draft: &Draft) -> bool {
        match self {
            Self::Place(field) => draft.has_place_field(field),
            Self::Route(field) => draft.has_route_field(field),
        }
    }
}

impl App {
    pub(crate) fn shows(self, extra: Extra) -> bool {
        self.extras.read().contains(&extra) || extra.is_used(&self.draft.read())
    }

    /// Keeps a figure on show, even if its last value is cleared.
    pub(crate) fn keep_showing(self, extra: Extra) {
        if !self.extras.read_untracked().contains(&extra) {
            self.extras.write().push(extra);
        }
    }

    /// Takes a figure out of the problem, in a way that can be undone. A hidden one must not count.
    pub(crate) fn remove_extra(self, extra: Extra) {
        self.extras.write().retain(|other| *other != extra);
        if extra.is_used(&self.draft.read_untracked()) {
            self.edit(None, &|draft| match extra {
                Extra::Place(field) => draft.clear_place_field(field),
                Extra::Route(field) => draft.clear_route_field(field),
            });
        }
    }
}
