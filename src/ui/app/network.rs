//! Solves a network, or a table with bounds. A network's tableau comes after its own optimum, which must confirm it.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::{App, autosave, solving};
use crate::jobs::FindFlows;
use crate::problem::{Draft, NoTable, Number, Problem, Transshipment};
use crate::setup::Work;
use crate::simplex::Verdict;
use crate::simplex::network::Optimum;
use crate::solve::network::{self, TimedVerdict};
use crate::solve::{Conclusion, TimedOptimum};
use crate::ui::services::tasks::Task;
use crate::worker;

#[derive(Clone)]
pub(crate) struct NetworkOutcome {
    pub(crate) problem: Arc<Problem>,
    pub(crate) exact: Option<Arc<TimedVerdict>>,
    /// The tableau, with a draft of it to draw and to send to workers. It is made only if the setup asks.
    pub(crate) tableau: Option<Arc<(Transshipment, Draft)>>,
    /// Why there is none, if that is known.
    pub(crate) no_tableau: Option<NoTable>,
}

impl NetworkOutcome {
    pub(super) fn new(problem: Problem) -> Self {
        let no_tableau = problem.has_bounds().then_some(NoTable::Bounds);
        Self { problem: Arc::new(problem), exact: None, tableau: None, no_tableau }
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        self.exact.as_ref()?.verdict.optimum()
    }
}

pub(super) fn solve(app: App) {
    let Some(outcome) = untrack(|| app.network()).filter(|outcome| outcome.exact.is_none()) else { return };
    match network::optimum_at_once(&outcome.problem, worker::now) {
        Some(exact) => accept(app, outcome, exact),
        None => app.tasks.start(Task::Optimum, FindFlows(app.draft.read_untracked().alone()), None, move |exact, _| {
            exact.into_iter().for_each(|exact| accept(app, outcome.clone(), exact));
        }),
    }
}

fn accept(app: App, mut outcome: NetworkOutcome, exact: TimedVerdict) {
    let (setup, exact, problem) = (app.setup.get_untracked(), Arc::new(exact), Arc::clone(&outcome.problem));
    if setup.as_tableau {
        match Transshipment::new(&problem, setup.buffer.as_ref()) {
            Ok(tableau) => {
                let draft = Draft::from(tableau.table.problem());
                outcome.tableau = Some(Arc::new((tableau, draft)));
            }
            Err(reason) => outcome.no_tableau = Some(reason),
        }
    }
    let tableau = outcome.tableau.clone();
    app.outcome.write().network = Some(NetworkOutcome { exact: Some(Arc::clone(&exact)), ..outcome });
    let Some(tableau) = tableau else { return };
    let table = Arc::clone(&tableau.0.table);
    let judge = move |found: TimedOptimum| match found.conclusion.verdict.optimum() {
        Some(optimum) if !network::is_optimal(&problem, &tableau.0, optimum.flows(), &exact.verdict) => {
            TimedOptimum { conclusion: Conclusion { verdict: Verdict::Refused, alternative: None }, ..found }
        }
        _ => found,
    };
    solving::start(app, table, Rc::new(judge));
}

impl App {
    pub(crate) fn network(self) -> Option<NetworkOutcome> {
        self.outcome.read().network.clone()
    }

    /// Reads the draft of the table that the run is on: the user's own, or a network's tableau.
    pub(crate) fn with_table_draft<R>(self, read: impl FnOnce(&Draft) -> R) -> R {
        match self.network().and_then(|outcome| outcome.tableau) {
            Some(tableau) => read(&tableau.1),
            None => read(&self.draft.read()),
        }
    }

    /// A copy of that draft for a solver, which does not subscribe the caller.
    pub(crate) fn table_draft(self) -> Draft {
        untrack(|| self.with_table_draft(Draft::alone))
    }

    /// Shows a network as its tableau, from the start and with this B or the least one, or else as itself.
    pub(crate) fn show_as_tableau(self, as_tableau: bool, buffer: Option<Number>) {
        let mut work = self.work();
        work.setup.forget_choices();
        (work.setup.as_tableau, work.setup.buffer) = (as_tableau, buffer);
        self.show(Work { step: as_tableau.then_some(0), ..work });
        autosave::view_changed(self);
    }
}
