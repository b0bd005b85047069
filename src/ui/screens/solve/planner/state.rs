//! Keeps the planner's answers in step with the work: the plan's own, its sources' prices, and each scenario's.

use std::sync::{Arc, Weak};

use leptos::prelude::*;

use crate::jobs::{PriceSupply, SolveScenario};
use crate::planning::change::Change;
use crate::planning::money::{Money, signed};
use crate::planning::{Answer, Role, Totals};
use crate::problem::{Draft, Number};
use crate::solve::Proven;
use crate::ui::app::App;
use crate::ui::kit::table::Query;
use crate::ui::kit::widgets::Action;
use crate::ui::services::tasks::Task;
use crate::wording::t;

/// A scenario's figures, and its optimum if it has one.
type Solved = (Arc<Draft>, Option<Arc<Answer>>);
/// A baseline and a plan, with the change from the one to the other.
type Compared = ([Weak<Answer>; 2], Arc<Change>);
/// Sources with the totals of the optimum without each.
pub(super) type Ranking = Vec<(usize, Option<Totals>)>;

#[derive(Clone, Copy)]
pub(super) struct Planner {
    pub(super) app: App,
    /// The revision of the problem that the app's answer belongs to.
    answered: RwSignal<Option<usize>>,
    /// By place, what one more unit of supply does. They arrive after the answer.
    pub(super) supply_prices: RwSignal<Option<Vec<Option<Number>>>>,
    pub(super) ranking: RwSignal<Option<Ranking>>,
    solved: RwSignal<Vec<Solved>>,
    compared: StoredValue<Vec<Compared>>,
    /// Each list's search and order, which outlive an edit.
    queries: [RwSignal<Query>; 3],
    pub(super) show_route: StoredValue<Action<usize>>,
}

impl Planner {
    pub(super) fn new(app: App, show_route: Action<usize>) -> Self {
        let planner = Self {
            app,
            answered: RwSignal::default(),
            supply_prices: RwSignal::default(),
            ranking: RwSignal::default(),
            solved: RwSignal::default(),
            compared: StoredValue::default(),
            queries: Default::default(),
            show_route: StoredValue::new(show_route),
        };
        app.answer.set(None);
        app.baseline.set(None);
        app.money.set(Money::USUAL);
        Effect::new(move || planner.follow_optimum());
        Effect::new(move || planner.follow_scenarios());
        Effect::watch(move || app.revision.track(), move |(), _, _| planner.drop_ranking(), false);
        on_cleanup(move || {
            [Task::Prices, Task::Scenario, Task::Savings].into_iter().for_each(|task| app.tasks.end(task))
        });
        planner
    }

    /// Whether the answer on show is that of the problem as it now stands.
    pub(super) fn is_current(self) -> bool {
        self.answered.get() == Some(self.app.revision.get())
    }

    pub(super) fn current(self) -> Option<Arc<Answer>> {
        self.app.answer().filter(|_| self.is_current())
    }

    pub(super) fn query(self, role: Role) -> RwSignal<Query> {
        self.queries[role as usize]
    }

    pub(super) fn money(self, sum: &Number) -> AnyView {
        super::figure("sum", self.app.money.get().write(sum), sum)
    }

    pub(super) fn money_change(self, change: &Number) -> AnyView {
        super::figure("sum", signed(change, self.app.money.get().write(change)), change)
    }

    pub(super) fn amount(self, amount: &Number) -> String {
        self.app.money.get().amount(amount)
    }

    /// How a plan differs from the baseline. Several cards ask at each redraw, so the answer is kept.
    pub(super) fn change(self, plan: &Arc<Answer>) -> Option<Arc<Change>> {
        let baseline = self.app.baseline.get()?;
        let (pair, mut compared) = ([&baseline, plan].map(Arc::downgrade), self.compared.write_value());
        compared.retain(|([from, to], _)| from.ptr_eq(&pair[0]) && to.strong_count() > 0);
        if let Some((_, change)) = compared.iter().find(|([_, to], _)| to.ptr_eq(&pair[1])) {
            return Some(Arc::clone(change));
        }
        let change = Arc::new(Change::between(&baseline, plan));
        compared.push((pair, Arc::clone(&change)));
        Some(change)
    }

    fn follow_optimum(self) {
        let (app, revision) = (self.app, self.app.revision.get());
        let (run, network) = (app.run(), app.network());
        if self.answered.get_untracked() == Some(revision) {
            return;
        }
        app.tasks.cancel(Task::Prices);
        let found = match (network, run) {
            (Some(network), _) => {
                network.optimum().map(|best| (network.problem.as_ref().clone(), Proven::of_network(best)))
            }
            (_, Some(run)) => {
                run.optimum().map(|best| (run.table.problem().clone(), Proven::of_table(&run.table, best)))
            }
            _ => None,
        };
        let Some((problem, proven)) = found else { return };
        let draft = app.draft.read_untracked().alone();
        let answer = Answer::new(&draft, problem, proven.clone());
        if app.money.get_untracked() != Money::Exact {
            app.money.set(Money::fitting(&answer.summary.totals));
        }
        app.answer.set(Some(Arc::new(answer)));
        self.answered.set(Some(revision));
        self.supply_prices.set(None);
        let accept = move |prices, _| _ = self.supply_prices.try_set(prices);
        untrack(|| app.tasks.start(Task::Prices, PriceSupply(draft, proven), None, accept));
    }

    fn drop_ranking(self) {
        self.app.tasks.cancel(Task::Savings);
        self.ranking.set(None);
    }

    /// A scenario's optimum: `None` until it is solved, and `Some(None)` if it has none.
    pub(super) fn solution(self, draft: &Arc<Draft>) -> Option<Option<Arc<Answer>>> {
        self.solved.read().iter().find(|(own, _)| Arc::ptr_eq(own, draft)).map(|(_, answer)| answer.clone())
    }

    /// Solves the scenarios one at a time, the baseline first. Each answer brings this back for the next.
    pub(super) fn follow_scenarios(self) {
        let (app, scenarios) = (self.app, self.app.draft.read().scenarios.clone());
        let baseline = scenarios.iter().find(|scenario| scenario.is_baseline);
        let answer = baseline.and_then(|baseline| self.solution(&baseline.draft)).flatten();
        if answer.as_ref().map(Arc::as_ptr) != app.baseline.read_untracked().as_ref().map(Arc::as_ptr) {
            app.baseline.set(answer);
        }
        let waiting = baseline.into_iter().chain(&scenarios).find(|scenario| self.solution(&scenario.draft).is_none());
        let Some(draft) = waiting.map(|scenario| Arc::clone(&scenario.draft)) else { return };
        let job = SolveScenario(draft.alone());
        let accept = move |proven: Option<Proven>, _| {
            let answer = draft.problem().ok().zip(proven).map(|(problem, proven)| Answer::new(&draft, problem, proven));
            self.remember((Arc::clone(&draft), answer.map(Arc::new)));
        };
        if !untrack(|| app.tasks.is_running(Task::Scenario)) {
            untrack(|| app.tasks.start(Task::Scenario, job, None, accept));
        }
    }

    fn remember(self, solved: Solved) {
        self.solved.try_update(|all| {
            // A scenario that nothing else holds has been deleted, and is past undoing.
            all.retain(|(draft, _)| Arc::strong_count(draft) > 1);
            all.push(solved);
        });
    }

    /// Saves the problem as it stands under a name, with its answer if that is here.
    pub(super) fn save(self, name: String, as_baseline: bool) {
        self.app.edit_scenarios(&|draft| {
            let at = draft.save_scenario(name.clone());
            if as_baseline {
                draft.set_baseline(at);
            }
        });
        let draft = self.app.draft.read_untracked();
        let saved = draft.scenarios.iter().find(|scenario| scenario.name == name);
        if let Some((saved, answer)) = saved.zip(untrack(|| self.current())) {
            self.remember((Arc::clone(&saved.draft), Some(answer)));
        }
    }

    /// The first of `name(1)`, `name(2)`… that no scenario has.
    pub(super) fn free_name(self, name: &dyn Fn(usize) -> String) -> String {
        let draft = self.app.draft.read();
        (1..).map(name).find(|name| draft.scenarios.iter().all(|scenario| scenario.name != *name)).unwrap_or_default()
    }

    pub(super) fn pin(self) {
        let numbered = |number| if number == 1 { t!(baseline_name) } else { format!("{} {number}", t!(baseline_name)) };
        self.save(untrack(|| self.free_name(&numbered)), true);
    }

    /// The first what-if pins the plan that it starts from, so that its effect shows.
    pub(super) fn before_what_if(self) {
        if self.app.draft.read_untracked().baseline().is_none() && untrack(|| self.is_current()) {
            self.pin();
        }
    }
}
