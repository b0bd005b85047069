//! Keeps the outcome in step with the work. Small problems are solved on the spot; others go to two workers, so that
//! the optimum does not wait for a slow heuristic. Starting a task ends the one before, whose answer is never heard.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::App;
use super::network::{self, NetworkOutcome};
use crate::explain::{Run, hungarian};
use crate::jobs::{FindOptimum, FindPlan};
use crate::problem::{Faults, Table};
use crate::setup::Method;
use crate::solve::{Plan, PlanFault, TimedOptimum};
use crate::ui::kit::lazy;
use crate::ui::services::tasks::Task;
use crate::{solve, worker};

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) faults: Faults,
    /// `None` while there are faults, or no table to play on.
    pub(crate) run: Option<Run>,
    pub(crate) plan_fault: Option<PlanFault>,
    /// For a network, or a table with bounds.
    pub(crate) network: Option<NetworkOutcome>,
}

/// Has the last word on the optimum of a table that only stands for the user's problem.
pub(super) type Judge = Rc<dyn Fn(TimedOptimum) -> TimedOptimum>;

/// Solves from the start, after a change to the problem.
pub(crate) fn restart(app: App) {
    [Task::Optimum, Task::Plan, Task::Range].into_iter().for_each(|task| app.tasks.cancel(task));
    *app.revision.write() += 1;
    // Frees the last copy of a large matrix before the next is made.
    app.outcome.set(Outcome::default());
    let problem = match app.draft.read_untracked().check() {
        Ok(problem) => problem,
        Err(faults) => return app.outcome.write().faults = faults,
    };
    match Table::new(problem.clone()) {
        Ok(table) => start(app, Arc::new(table), Rc::new(|exact| exact)),
        Err(_) => {
            app.outcome.write().network = Some(NetworkOutcome::new(problem));
            lazy::action!(app.notices, network, |app: App| network::solve(app));
        }
    }
}

/// Starts the run on a table: the problem's own, or a network's tableau.
pub(super) fn start(app: App, table: Arc<Table>, judge: Judge) {
    let exact = solve::optimum_at_once(&table, worker::now).map(&*judge).map(Arc::new);
    if exact.is_none() {
        app.tasks.start(Task::Optimum, FindOptimum(app.table_draft()), None, move |exact, _| {
            let exact = exact.map(&*judge).map(Arc::new);
            update(app, &|run| (run.plan().cloned(), exact.clone()));
        });
    }
    app.outcome.write().run = Some(Run::new(table, app.setup.get_untracked(), None, exact));
    replan(app);
}

/// Finds the plan again after a change to the setup, which leaves the optimum as it is.
pub(crate) fn replan(app: App) {
    app.tasks.cancel(Task::Plan);
    accept_plan(app, None);
    let setup = app.setup.get_untracked();
    let Some(table) = untrack(|| app.table()).filter(|_| setup.method != Method::Optimal) else { return };
    if setup.method == Method::Hungarian {
        accept_plan(app, (!table.has_unit_amounts()).then_some(Err(PlanFault::NotAssignment)));
        lazy::action!(app.notices, hungarian, |app: App| teach(app));
    } else if solve::is_plan_quick(&table, &setup) {
        accept_plan(app, solve::plan_at_once(&table, &setup));
    } else {
        let job = FindPlan(app.table_draft(), setup);
        app.tasks.start(Task::Plan, job, None, move |plan, _| accept_plan(app, plan));
    }
}

/// Adds the Hungarian method's steps to the run, if its setup still asks for them.
fn teach(app: App) {
    if let Some(run) = &mut app.outcome.write().run {
        *run = run.clone().with_lesson(hungarian::lesson(&run.table, &run.setup));
    }
}

fn accept_plan(app: App, plan: Option<Result<Plan, PlanFault>>) {
    app.outcome.write().plan_fault = plan.as_ref().and_then(|plan| plan.as_ref().err().cloned());
    let plan = plan.and_then(Result::ok).map(Arc::new);
    update(app, &|run| (plan.clone(), run.exact().cloned()));
}

type Answers = (Option<Arc<Plan>>, Option<Arc<TimedOptimum>>);

fn update(app: App, answers: &dyn Fn(&Run) -> Answers) {
    if let Some(run) = &mut app.outcome.write().run {
        let (plan, exact) = answers(run);
        let setup = app.setup.get_untracked();
        let lesson = run.lesson().filter(|_| setup == run.setup).cloned();
        *run = Run::new(Arc::clone(&run.table), setup, plan, exact).with_lesson(lesson);
    }
}
