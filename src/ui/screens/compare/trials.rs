//! Runs the methods one after another, so that each result shows as it comes and cancelling keeps those already in.

use std::sync::{Arc, Weak};

use leptos::prelude::*;

use super::Compare;
use crate::explain::Run;
use crate::heuristics::{Heuristic, Options};
use crate::jobs::TryRule;
use crate::lab::compare::{self, Outcome};
use crate::problem::{Flow, Table};
use crate::setup::{Method, Setup};
use crate::solve::Plan;
use crate::ui::app::rules;
use crate::ui::services::tasks::Task;

/// Up to this size, all the quick rules together with their pivots take no noticeable time.
const MOST_CELLS_AT_ONCE: usize = 225;

#[derive(Default)]
pub(super) struct Trials {
    table: Weak<Table>,
    pub(super) options: Options,
    pub(super) rules: Vec<Heuristic>,
    /// The results so far, in the order of `rules`.
    pub(super) results: Vec<(Outcome, Option<Arc<Plan>>)>,
    /// The places in `rules` of the two that play side by side.
    pub(super) pair: [usize; 2],
}

impl Trials {
    pub(super) fn are_of(&self, table: &Arc<Table>) -> bool {
        self.table.ptr_eq(&Arc::downgrade(table))
    }

    fn setup(&self, place: usize) -> Option<Setup> {
        let method = Method::Heuristic(self.rules.get(place)?.clone());
        Some(Setup { method, options: self.options.clone(), ..Setup::default() })
    }

    /// The run on one side of the pair, if it has a plan.
    pub(super) fn run(&self, side: usize) -> Option<Run> {
        let plan = self.results.get(self.pair[side])?.1.clone()?;
        Some(Run::new(self.table.upgrade()?, self.setup(self.pair[side])?, Some(plan), None))
    }
}

/// Drops the results of any other problem, options or rules, and goes on with what is missing.
pub(super) fn refresh(compare: Compare, is_ready: bool) {
    let table = compare.app.table().filter(|_| is_ready).as_ref().map_or_else(Weak::new, Arc::downgrade);
    let mut setup = compare.app.setup.get();
    // The user's own picks at ties belong to one rule's run.
    setup.forget_choices();
    let rules = rules::rules_beside(compare.app, setup.method.heuristic().map_or(&[], std::slice::from_ref));
    let mut trials = compare.trials.write();
    if !trials.table.ptr_eq(&table) || trials.options != setup.options || trials.rules != rules {
        compare.app.tasks.cancel(Task::Compare);
        let place = |wanted: &Heuristic| rules.iter().position(|rule| rule == wanted).unwrap_or(0);
        let first = setup.method.heuristic().filter(|rule| **rule != Heuristic::VOGEL).unwrap_or(&Heuristic::HCBED);
        let pair = [place(first), place(&Heuristic::VOGEL)];
        *trials = Trials { table, options: setup.options, rules, results: Vec::new(), pair };
        compare.step.set(None);
    }
    drop(trials);
    if !compare.app.tasks.is_running(Task::Compare) {
        resume(compare);
    }
}

pub(super) fn resume(compare: Compare) {
    let trials = compare.trials.read_untracked();
    let Some((table, setup)) = trials.table.upgrade().zip(trials.setup(trials.results.len())) else { return };
    drop(trials);
    match setup.method.heuristic().filter(|rule| table.size() <= MOST_CELLS_AT_ONCE && rule.is_quick(&table)) {
        Some(rule) => accept(compare, Some(compare::trial(&table, rule, &setup.options, &mut |_| ()))),
        None => {
            let job = TryRule(compare.app.table_draft(), setup);
            compare.app.tasks.start(Task::Compare, job, None, move |answer, _| accept(compare, answer));
        }
    }
}

fn accept(compare: Compare, answer: Option<(Outcome, Vec<Flow>)>) {
    let Some(((outcome, steps), table)) = answer.zip(compare.trials.read_untracked().table.upgrade()) else {
        return;
    };
    let steps = (!matches!(outcome, Outcome::Halted(_))).then_some(steps);
    let plan = steps.and_then(|steps| Plan::new(&table, &Setup::default(), steps, &mut |_| ()).ok()).map(Arc::new);
    compare.trials.write().results.push((outcome, plan));
    resume(compare);
}
