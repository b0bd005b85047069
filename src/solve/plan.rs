//! The plan of a chosen method: a heuristic's or the user's own, and then MODI's pivots if they are asked for.

use serde::{Deserialize, Serialize};

use super::{Conclusion, Progress, given, is_small};
use crate::heuristics::{self, Halt, Heuristic, Options};
use crate::problem::checker::{LineCheck, check_plan};
use crate::problem::{BigM, Cell, Flow, Number, Objective, ScaledCost, Table};
use crate::setup::{Method, Setup};
use crate::simplex::Verdict;
use crate::simplex::modi::{self, Improvement};

/// The chosen method's answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub(crate) steps: Vec<Flow>,
    /// The cost or profit before any pivot, then after each one.
    pub(crate) totals: Vec<BigM>,
    pub(crate) improved: Option<(Improvement, Conclusion)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum PlanFault {
    Halted(Halt),
    /// A plan that the user gave does not meet the amounts.
    Misfit,
    /// The Hungarian method needs every amount to be 1.
    NotAssignment,
    /// The checker refused the plan, which is a fault in Flete.
    Refused,
}

/// A heuristic's shipments, in the order that it makes them.
pub(crate) fn shipments(
    table: &Table,
    heuristic: &Heuristic,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Flow>, Halt> {
    heuristics::run_fast(table, heuristic, options, &mut |share| progress(Progress::share(share)))
}

/// The plan that MODI would start from. An exact method has none.
pub(crate) fn first_plan(
    table: &Table,
    setup: &Setup,
    progress: &mut dyn FnMut(Progress),
) -> Option<Result<Vec<Flow>, PlanFault>> {
    start_by(table, setup, &mut |rule| shipments(table, rule, &setup.options, progress))
}

type Driver<'d> = &'d mut dyn FnMut(&Heuristic) -> Result<Vec<Flow>, Halt>;

fn start_by(table: &Table, setup: &Setup, driver: Driver) -> Option<Result<Vec<Flow>, PlanFault>> {
    Some(match &setup.method {
        Method::Heuristic(rule) => driver(rule).map_err(PlanFault::Halted),
        Method::Given(texts) => given::start(table, texts).map(|start| start.flows).ok_or(PlanFault::Misfit),
        Method::Hungarian if !table.has_unit_amounts() => Err(PlanFault::NotAssignment),
        Method::Optimal | Method::Hungarian => return None,
    })
}

/// The [`first_plan`], checked, and improved if the setup asks.
pub(crate) fn plan(
    table: &Table,
    setup: &Setup,
    progress: &mut dyn FnMut(Progress),
) -> Option<Result<Plan, PlanFault>> {
    Some(first_plan(table, setup, progress)?.and_then(|steps| Plan::new(table, setup, steps, progress)))
}

/// [`plan`], where [`is_plan_quick`]. The plain driver gives the same shipments, and a small table needs no faster one.
pub(crate) fn plan_at_once(table: &Table, setup: &Setup) -> Option<Result<Plan, PlanFault>> {
    let steps = start_by(table, setup, &mut |rule| heuristics::run(table, rule, &setup.options, &mut |_| ()))?;
    Some(steps.and_then(|steps| Plan::new(table, setup, steps, &mut |_| ())))
}

/// Whether [`plan`] is quick enough to run without a worker.
pub(crate) fn is_plan_quick(table: &Table, setup: &Setup) -> bool {
    is_small(table) && setup.method.heuristic().is_none_or(|heuristic| heuristic.is_quick(table))
}

impl Plan {
    /// Checks a first plan, and improves it if the setup asks.
    pub(crate) fn new(
        table: &Table,
        setup: &Setup,
        steps: Vec<Flow>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, PlanFault> {
        let mut totals = vec![checked_total(table, &steps).ok_or(PlanFault::Refused)?];
        if !setup.improve {
            return Ok(Self { steps, totals, improved: None });
        }
        let improvement =
            modi::improve(table, &steps, &setup.pivot_choices, &mut |pivots| progress(Progress::Pivots(pivots)));
        for pivot in &improvement.pivots {
            let change = as_objective(table, table.unscaled(pivot.reduced_cost).times(&table.quantity(pivot.theta)));
            let before = &totals[totals.len() - 1];
            totals.push(BigM { m: &before.m + &change.m, value: &before.value + &change.value });
        }
        let conclusion = Conclusion::new(table, Verdict::of(table, improvement.claim(table)));
        Ok(Self { steps, totals, improved: Some((improvement, conclusion)) })
    }
}

/// A change in the table's cost as a change in the user's cost or profit.
fn as_objective(table: &Table, change: BigM) -> BigM {
    if table.problem().objective() == Objective::Max { change.times(&Number::from(-1)) } else { change }
}

/// Whether a line is served as the table asks: in full, or short by what a dummy line can take, be that at M.
pub(crate) fn fits(table: &Table, check: &LineCheck) -> bool {
    check.shipped == check.amount || check.shipped < check.amount && table.dummy(check.line.side.other()).is_some()
}

/// The checker's total, or the table's with M if the flows use forbidden cells; `None` if an amount is wrong.
pub(crate) fn checked_total(table: &Table, flows: &[Flow]) -> Option<BigM> {
    let check = check_plan(table.problem(), &table.plan(flows));
    if check.is_feasible() {
        return Some(check.total.into());
    }
    let terms = flows.iter().map(|flow| unit_value(table, flow.cell).times(&table.quantity(flow.amount)));
    let total =
        terms.fold(BigM::from(Number::ZERO), |sum, term| BigM { m: sum.m + term.m, value: sum.value + term.value });
    let is_full = check.negative.is_empty() && check.lines(table.problem()).iter().all(|line| fits(table, line));
    (is_full && total.finite().is_none()).then_some(total)
}

/// What a unit in a cell adds to Z, prices included. A forbidden cell costs M, so its profit is the largest less M.
pub(crate) fn unit_value(table: &Table, cell: Cell) -> BigM {
    as_objective(table, table.unscaled(table.cost(cell) - ScaledCost::without_m(table.lift(cell))))
}
