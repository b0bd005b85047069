//! The one judge of every answer. It reads the problem as the user gave it, and shares no logic with the solvers:
//! it knows no dummy line, no M and no conversion of profits.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::{Cell, Line, Number, Objective, Problem, Shipment, Side};

/// One row or column constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LineCheck {
    pub(crate) line: Line,
    pub(crate) shipped: Number,
    pub(crate) amount: Number,
    /// Lines on the side with the larger total may keep a remainder; all others must match exactly.
    pub(crate) may_keep_some: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PlanCheck {
    /// Sources, then destinations.
    pub(crate) lines: Vec<LineCheck>,
    pub(crate) negative: Vec<Cell>,
    pub(crate) forbidden: Vec<Cell>,
    /// Over the allowed routes.
    pub(crate) total: Number,
}

/// A potential for each source and each destination: the dual solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct DualSolution {
    pub(crate) potentials: [Vec<Number>; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OptimalityFault {
    PlanNotFeasible,
    WrongSize,
    /// The potentials of this route add up to a better value than its own.
    Route(Cell),
    /// A line that may keep a remainder has a potential of the wrong sign.
    Sign(Line),
    TotalsDiffer,
}

/// Lines of one side that must be served in full, but whose allowed routes reach too little on the other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct InfeasibleCut {
    pub(crate) lines: Vec<Line>,
    pub(crate) partners: Vec<Line>,
    pub(crate) needed: Number,
    pub(crate) reachable: Number,
}

impl LineCheck {
    pub(crate) fn remainder(&self) -> Number {
        &self.amount - &self.shipped
    }

    pub(crate) fn holds(&self) -> bool {
        self.shipped == self.amount || (self.may_keep_some && self.shipped < self.amount)
    }
}

impl PlanCheck {
    /// Whether every amount is right, forbidden routes aside.
    pub(crate) fn amounts_hold(&self) -> bool {
        self.negative.is_empty() && self.lines.iter().all(LineCheck::holds)
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.amounts_hold() && self.forbidden.is_empty()
    }
}

impl DualSolution {
    pub(crate) fn potential(&self, line: Line) -> &Number {
        &self.potentials[line.side as usize][line.index]
    }

    /// `Σ supply × u + Σ demand × v`: a bound that no plan can beat, once the potentials pass.
    pub(crate) fn dual_total(&self, problem: &Problem) -> Number {
        all_lines(problem).map(|line| &problem.amount(line) * self.potential(line)).sum()
    }
}

fn all_lines(problem: &Problem) -> impl Iterator<Item = Line> {
    Side::BOTH.into_iter().flat_map(|side| problem.lines(side))
}

fn may_keep_some(problem: &Problem, side: Side) -> bool {
    problem.total(side) > problem.total(side.other())
}

pub(crate) fn check_plan(problem: &Problem, plan: &[Shipment]) -> PlanCheck {
    let slack = Side::BOTH.map(|side| may_keep_some(problem, side));
    let blank = |line: Line| LineCheck {
        line,
        shipped: Number::ZERO,
        amount: problem.amount(line),
        may_keep_some: slack[line.side as usize],
    };
    let lines = all_lines(problem).map(blank).collect();
    let mut check = PlanCheck { lines, negative: Vec::new(), forbidden: Vec::new(), total: Number::ZERO };
    for Shipment { cell, amount } in plan {
        for index in [cell.row, problem.rows() + cell.column] {
            check.lines[index].shipped = &check.lines[index].shipped + amount;
        }
        if amount.is_negative() {
            check.negative.push(*cell);
        }
        match problem.cost(*cell) {
            Some(cost) => check.total = &check.total + &(&cost * amount),
            None if !amount.is_zero() => check.forbidden.push(*cell),
            None => {}
        }
    }
    check
}

/// The plan's total, if the proof shows that no plan does better.
pub(crate) fn check_optimality(
    problem: &Problem,
    plan: &[Shipment],
    duals: &DualSolution,
) -> Result<Number, OptimalityFault> {
    let check = check_plan(problem, plan);
    if !check.is_feasible() {
        return Err(OptimalityFault::PlanNotFeasible);
    }
    if Side::BOTH.iter().any(|&side| duals.potentials[side as usize].len() != problem.count(side)) {
        return Err(OptimalityFault::WrongSize);
    }
    let wrong_way = if problem.objective() == Objective::Min { Ordering::Greater } else { Ordering::Less };
    let wrong_sign =
        |line: &&LineCheck| line.may_keep_some && duals.potential(line.line).cmp(&Number::ZERO) == wrong_way;
    if let Some(line) = check.lines.iter().find(wrong_sign) {
        return Err(OptimalityFault::Sign(line.line));
    }
    if let Some(cell) = route_against(problem, duals, wrong_way) {
        return Err(OptimalityFault::Route(cell));
    }
    if duals.dual_total(problem) == check.total { Ok(check.total) } else { Err(OptimalityFault::TotalsDiffer) }
}

/// The first allowed route whose `u + v` compares the wrong way with its cost.
fn route_against(problem: &Problem, duals: &DualSolution, wrong_way: Ordering) -> Option<Cell> {
    let (costs, columns) = (problem.costs(), problem.columns());
    // Whole numbers make millions of routes quick; any other potential is compared as a fraction.
    let [u, v] =
        duals.potentials.each_ref().map(|side| side.iter().map(|p| p.scaled(costs.scale())).collect::<Vec<_>>());
    (0..problem.rows()).find_map(|row| {
        (0..columns).map(|column| Cell::new(row, column)).find(|&cell| {
            let Some(cost) = costs.int(row * columns + cell.column) else { return false };
            let order = match u[row].zip(v[cell.column]).and_then(|(u, v)| u.checked_add(v)) {
                Some(sum) => sum.cmp(&cost),
                None => {
                    Some(duals.potential(cell.source()) + duals.potential(cell.destination())).cmp(&problem.cost(cell))
                }
            };
            order == wrong_way
        })
    })
}

/// Whether the cut shows that the problem has no plan.
pub(crate) fn check_cut(problem: &Problem, cut: &InfeasibleCut) -> bool {
    let Some(side) = cut.lines.first().map(|line| line.side) else { return false };
    let reached = |other: &Line| cut.lines.iter().any(|line| problem.allows(line.cell(other.index)));
    let sum = |lines: &[Line]| lines.iter().map(|&line| problem.amount(line)).sum::<Number>();
    cut.lines.is_sorted_by(|a, b| a.side == b.side && a.index < b.index)
        && !may_keep_some(problem, side)
        && cut.partners == problem.lines(side.other()).filter(reached).collect::<Vec<_>>()
        && cut.needed == sum(&cut.lines)
        && cut.reachable == sum(&cut.partners)
        && cut.needed > cut.reachable
}
