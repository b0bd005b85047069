//! The last word on an exercise: the findings on a typed plan, or the summary of an attempt.

use super::pairing::Pairing;
use super::{Ask, Exercise};
use crate::explain::result;
use crate::formats::document::Block;
use crate::notation::exact;
use crate::problem::Cell;
use crate::problem::checker::check_plan;
use crate::simplex::Verdict;
use crate::solve::checked_total;
use crate::solve::{self, given};
use crate::wording::given::misfits;
use crate::wording::names::{maximises, routes};
use crate::wording::{t, verdicts};

/// The kinds of move that the summary counts apart.
pub(super) const SKILLS: usize = 10;

impl Ask {
    pub(super) fn skill(self) -> usize {
        match self {
            Self::Penalty(_) => 0,
            Self::Cell => 1,
            Self::Amount(_) => 2,
            Self::Epsilon => 3,
            Self::Potential(_) => 4,
            Self::ReducedCost(_) => 5,
            Self::Entering => 6,
            Self::Corner => 7,
            Self::Theta => 8,
            Self::Leaving | Self::Nothing => 9,
        }
    }
}

fn skill_names() -> [String; SKILLS] {
    [
        t!(column_penalty),
        t!(skill_cell),
        t!(column_amount),
        "ε".to_owned(),
        "u, v".to_owned(),
        t!(file_reduced_cost),
        t!(skill_entering),
        t!(skill_loop),
        "θ".to_owned(),
        t!(skill_leaving),
    ]
}

impl Exercise {
    /// How a finished attempt ended, in a sentence.
    pub(crate) fn conclusion(&self) -> String {
        let (attempt, table) = (&self.attempt, &*self.attempt.table);
        let verdict = self.pairing.as_ref().map(Pairing::verdict);
        if let Some((pairing, total)) = self.pairing.as_ref().zip(verdict.as_ref().and_then(Verdict::total)) {
            return t!(pairing_end, total = exact(total), count = pairing.adjustments);
        }
        match verdict.or_else(|| attempt.setup.improve.then(|| attempt.verdict())) {
            None => t!(end_first_plan),
            Some(Verdict::Optimal(optimum)) => t!(end_optimal, total = exact(optimum.total()), count = attempt.pivots),
            Some(Verdict::NoPlan(found)) => {
                format!("{}. {}", t!(no_plan_title), verdicts::cut(table.problem(), &found))
            }
            Some(Verdict::Refused) => t!(checker_refused),
        }
    }

    /// The slips and hints by kind of move, then each slip's reason.
    pub(crate) fn summary(&self) -> Vec<Block> {
        let mut rows = vec![vec![t!(column_move), t!(column_slips), t!(column_hints)]];
        let names = if self.pairing.is_some() { Pairing::stages().to_vec() } else { skill_names().to_vec() };
        for (name, [slips, hints]) in names.into_iter().zip(self.tally) {
            rows.extend((slips + hints > 0).then(|| vec![name, slips.to_string(), hints.to_string()]));
        }
        let mut blocks = vec![if rows.len() > 1 { Block::Table(rows) } else { Block::Text(t!(end_flawless)) }];
        blocks.extend(self.slips.iter().cloned().map(Block::Text));
        blocks
    }

    /// The finished plan's total, and what it leaves out.
    pub(crate) fn standing(&self) -> Vec<Block> {
        let (table, flows) = (&*self.attempt.table, &self.attempt.flows);
        let total = checked_total(table, flows).filter(|_| !flows.is_empty());
        let sum = total.map(|total| result::sum(table, flows, &total));
        sum.map_or_else(Vec::new, |sum| [sum].into_iter().chain(result::remarks(table, flows)).collect())
    }

    /// Whether the typed plan is feasible, basic and optimal, and what it costs.
    pub(crate) fn findings(&self) -> Vec<String> {
        let table = &*self.attempt.table;
        let Some(start) = given::start(table, &self.plan) else {
            let mut findings = misfits(table, &self.plan);
            findings.insert(0, t!(plan_infeasible));
            return findings;
        };
        let mut plan = given::read(table, &self.plan).0;
        let check = check_plan(table.problem(), &plan);
        if !check.is_feasible() {
            plan.extend(given::dummy_part(table, &check).unwrap_or_default());
            let forbidden: Vec<Cell> = plan.iter().map(|part| part.cell).filter(|&cell| !table.allows(cell)).collect();
            return vec![t!(plan_infeasible), t!(uses_forbidden, routes = routes(table, &forbidden))];
        }
        let (used, needed, total) = (start.used, table.rows() + table.columns() - 1, exact(&check.total));
        let form = match start.first_loop.is_empty() {
            true if used == needed => t!(plan_basic, needed = needed),
            true => t!(plan_degenerate, used = used, needed = needed),
            false => {
                let after = exact(&check_plan(table.problem(), &table.plan(&start.flows)).total);
                t!(plan_not_basic, routes = routes(table, &start.first_loop), total = after)
            }
        };
        let worth = if maximises(table) { t!(plan_earns, total = total) } else { t!(plan_costs, total = total) };
        let rank = match solve::textbook_optimum(table).total() {
            Some(best) if *best == check.total => t!(plan_is_optimal),
            Some(best) if self.is_own => t!(plan_beaten_by, best = exact(best)),
            Some(_) => t!(plan_beaten),
            None => t!(checker_refused),
        };
        vec![t!(plan_feasible), form, worth, rank]
    }
}
