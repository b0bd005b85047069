//! What is known about one problem under one setup. The plan and the optimum arrive apart, so that neither waits.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::timeline::{self, Frame};
use crate::heuristics::Halt;
use crate::problem::checker::check_plan;
use crate::problem::{Figure, Flow, Number, Objective, Price, Table};
use crate::setup::Setup;
use crate::simplex::modi::{self, Improvement};
use crate::simplex::{self, Alternative, Optimum, Solved, Verdict};

/// Room for 50×50 with a dummy line: the most that Vogel and MODI solve between two keystrokes.
const SMALL_CELLS: usize = 2600;
const SMALL_LINES: usize = 120;

/// A solver's last word, checked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Ending {
    pub(crate) verdict: Verdict,
    pub(crate) alternative: Option<Alternative>,
}

/// The exact solver's answer, and the time that it took.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Best {
    pub(crate) ending: Ending,
    pub(crate) microseconds: u64,
}

/// The chosen method's answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub(crate) steps: Vec<Flow>,
    /// The cost or profit before any pivot, then after each one.
    pub(crate) totals: Vec<Figure>,
    pub(crate) improved: Option<(Improvement, Ending)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum PlanFault {
    Halted(Halt),
    /// A plan that the user gave does not meet the amounts.
    Misfit,
    Refused,
}

#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) table: Arc<Table>,
    pub(crate) setup: Setup,
    plan: Option<Arc<Plan>>,
    best: Option<Arc<Best>>,
    frames: Arc<Vec<Frame>>,
}

pub(crate) fn is_small(table: &Table) -> bool {
    table.size() <= SMALL_CELLS && table.rows() + table.columns() <= SMALL_LINES
}

impl Ending {
    fn of(table: &Table, solved: Solved) -> Self {
        let verdict = Verdict::of(table, solved);
        Self { alternative: verdict.optimum().and_then(|optimum| simplex::alternative(table, optimum)), verdict }
    }
}

impl Best {
    /// `clock` counts milliseconds.
    pub(crate) fn find(table: &Table, solve: &mut dyn FnMut(&Table) -> Solved, clock: fn() -> f64) -> Self {
        let start = clock();
        let solved = solve(table);
        let microseconds = ((clock() - start) * 1000.0) as u64;
        Self { ending: Ending::of(table, solved), microseconds }
    }
}

impl Plan {
    /// Checks a first plan, and improves it if the setup asks. `progress` hears the number of pivots made.
    pub(crate) fn new(
        table: &Table,
        setup: &Setup,
        steps: Vec<Flow>,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Self, PlanFault> {
        let mut totals = vec![checked_total(table, &steps).ok_or(PlanFault::Refused)?];
        let improved = setup.improve.then(|| {
            let improvement = modi::improve(table, &steps, &setup.pivot_choices, progress);
            for pivot in &improvement.pivots {
                let change = as_objective(table, table.figure(pivot.reduced_cost).times(&table.quantity(pivot.theta)));
                let before = &totals[totals.len() - 1];
                totals.push(Figure { m: &before.m + &change.m, value: &before.value + &change.value });
            }
            let ending = Ending::of(table, improvement.solved(table));
            (improvement, ending)
        });
        Ok(Self { steps, totals, improved })
    }
}

/// A change in the table's cost as a change in the user's cost or profit.
fn as_objective(table: &Table, change: Figure) -> Figure {
    if table.problem().objective() == Objective::Max { change.times(&Number::from(-1)) } else { change }
}

/// The checker's total, with M for what goes by forbidden routes; `None` if an amount is wrong.
pub(crate) fn checked_total(table: &Table, flows: &[Flow]) -> Option<Figure> {
    let check = check_plan(table.problem(), &table.plan(flows));
    let forbidden = flows.iter().filter(|flow| !table.allows(flow.cell)).map(|flow| flow.amount).sum();
    let penalty = forbidden_rate(table).times(&table.quantity(forbidden));
    check.amounts_hold().then(|| Figure { m: penalty.m, value: check.total + penalty.value })
}

/// What a unit on a forbidden route adds to Z. Its cost is M, so its profit is the largest profit less M.
pub(super) fn forbidden_rate(table: &Table) -> Figure {
    Figure { value: table.money(table.top_profit().unwrap_or_default()), ..as_objective(table, table.figure(Price::M)) }
}

impl Run {
    pub(crate) fn new(table: Arc<Table>, setup: Setup, plan: Option<Arc<Plan>>, best: Option<Arc<Best>>) -> Self {
        let mut run = Self { table, setup, plan, best, frames: Arc::default() };
        run.frames = Arc::new(timeline::frames(&run));
        run
    }

    pub(crate) fn plan(&self) -> Option<&Arc<Plan>> {
        self.plan.as_ref()
    }

    pub(crate) fn best(&self) -> Option<&Arc<Best>> {
        self.best.as_ref()
    }

    /// Never empty.
    pub(crate) fn frames(&self) -> &[Frame] {
        &self.frames
    }

    pub(crate) fn steps(&self) -> &[Flow] {
        self.plan.as_ref().map_or(&[], |plan| &plan.steps)
    }

    pub(crate) fn improvement(&self) -> Option<&Improvement> {
        Some(&self.plan.as_ref()?.improved.as_ref()?.0)
    }

    /// Where this timeline ends, if it goes on to the optimum.
    pub(crate) fn ending(&self) -> Option<&Ending> {
        if self.setup.method == crate::setup::Method::Optimal {
            return Some(&self.best.as_ref()?.ending);
        }
        Some(&self.plan.as_ref()?.improved.as_ref()?.1)
    }

    /// This timeline's ending if it has one, as several plans may be optimal; or else the exact solver's.
    pub(crate) fn any_ending(&self) -> Option<&Ending> {
        self.ending().or(self.best.as_ref().map(|best| &best.ending))
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        self.any_ending()?.verdict.optimum()
    }
}
