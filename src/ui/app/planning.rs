//! What the planner's view shares with the rest of the page, and the edits that a what-if makes.

use std::sync::Arc;

use leptos::prelude::*;

use super::{App, autosave};
use crate::planning::Answer;
use crate::problem::{Draft, RouteField};
use crate::setup::Method;
use crate::solve;

impl App {
    /// Whether the planner's view is on show: the work is at its optimum, and is large or has been asked what if.
    pub(crate) fn is_planned(self) -> bool {
        let draft = self.draft.read();
        let has_what_ifs = !draft.closed().is_empty() || !draft.scenarios.is_empty();
        let is_wanted = solve::is_for_planner(&draft) || has_what_ifs || self.asks_planner.get();
        let has_no_steps = draft.is_network() || RouteField::BOUNDS.into_iter().any(|f| draft.has_route_field(f));
        let setup = self.setup.read();
        is_wanted && !draft.is_assignment() && !setup.as_tableau && (has_no_steps || setup.method == Method::Optimal)
    }

    /// The last optimum that the planner's view has shown. It stays while the next is being found.
    pub(crate) fn answer(self) -> Option<Arc<Answer>> {
        self.answer.get()
    }

    /// Changes the saved scenarios in a way that can be undone. The problem itself stays, so nothing is solved again.
    pub(crate) fn edit_scenarios(self, change: &dyn Fn(&mut Draft)) {
        self.history.write().record(self.work(), None);
        change(&mut self.draft.write());
        autosave::work_edited(self);
    }
}
