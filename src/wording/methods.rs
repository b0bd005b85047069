//! What each method is called and how it is described.

use super::names::{line_name, route};
use super::{list, t};
use crate::heuristics::formula::Formula;
use crate::heuristics::{Heuristic, Remark, Trial, lookahead};
use crate::notation;
use crate::problem::checker::check_plan;
use crate::problem::{Flow, Line, Objective, Side, Table};
use crate::setup::Method;

pub(crate) struct MethodText {
    pub(crate) name: String,
    /// Two sentences.
    pub(crate) about: String,
    pub(crate) formula: String,
}

pub(crate) fn describe(method: &Method) -> MethodText {
    if let Some(formula) = method.heuristic().and_then(Heuristic::formula) {
        return describe_typed(formula);
    }
    let (name, about, formula) = match method.id() {
        "hcbed" => ("HCBE-D".to_owned(), t!(hcbed_about), t!(hcbed_formula)),
        "iet" => ("IET".to_owned(), t!(iet_about), t!(iet_formula)),
        "isp" => ("ISP".to_owned(), t!(isp_about), t!(isp_formula)),
        "northwest" => (t!(northwest_name), t!(northwest_about), t!(northwest_formula)),
        "least-cost" => (t!(least_cost_name), t!(least_cost_about), t!(least_cost_formula)),
        "vogel" => ("Vogel".to_owned(), t!(vogel_about), t!(vogel_formula)),
        "russell" => ("Russell".to_owned(), t!(russell_about), t!(russell_formula)),
        "row-min" => (t!(row_min_name), t!(row_min_about), t!(row_min_formula)),
        "column-min" => (t!(column_min_name), t!(column_min_about), t!(column_min_formula)),
        "tdm1" => ("TDM1".to_owned(), t!(tdm1_about), t!(tdm1_formula)),
        "tocm-mt" => ("TOCM-MT".to_owned(), t!(tocm_about), t!(tocm_formula)),
        "centred" => (t!(centred_name), t!(centred_about), t!(centred_formula)),
        "centred-lookahead" => {
            let about = t!(lookahead_about, trials = lookahead::TRIALS, limit = lookahead::MAX_LINES);
            (t!(lookahead_name), about, t!(centred_formula))
        }
        "centred-vogel" => (t!(centred_vogel_name), t!(centred_vogel_about), t!(centred_vogel_formula)),
        "priced-vogel" => (t!(priced_vogel_name), t!(priced_vogel_about), t!(priced_vogel_formula)),
        "hungarian" => (t!(hungarian_name), t!(hungarian_about), t!(hungarian_formula)),
        Method::GIVEN_ID => (t!(given_name), t!(given_about), t!(optimal_formula)),
        _ => (t!(optimal_name), t!(optimal_about), t!(optimal_formula)),
    };
    MethodText { name, about, formula }
}

/// The heading that a list puts the method under. Lists show them in the order of [`group_names`].
pub(crate) fn group_of(method: &Method) -> usize {
    match method.id() {
        "northwest" | "least-cost" | "vogel" | "russell" | "row-min" | "column-min" | "hungarian" => 0,
        "optimal" => 1,
        "hcbed" | "iet" | "isp" | "tdm1" | "tocm-mt" => 2,
        Heuristic::FORMULA_ID | Method::GIVEN_ID => 4,
        _ => 3,
    }
}

pub(crate) fn group_names() -> Vec<String> {
    vec![t!(methods_course), t!(methods_exact), t!(methods_papers), t!(methods_variations), t!(methods_own)]
}

fn describe_typed(formula: &Formula) -> MethodText {
    let winner = if formula.highest_wins() { t!(typed_highest) } else { t!(typed_lowest) };
    let arithmetic = if formula.uses_floats() { t!(typed_floats) } else { t!(typed_exact) };
    MethodText {
        name: if formula.name().is_empty() { t!(typed_name) } else { formula.name().to_owned() },
        about: format!("{winner} {arithmetic}"),
        formula: t!(typed_formula, text = formula.text().trim()),
    }
}

/// Why the best cells of a step won. `done` is the shipments before that step, which complete a trial's plan.
pub(crate) fn remark(table: &Table, done: &[Flow], remark: &Remark) -> Vec<String> {
    let name = |line: &Line| line_name(table, *line);
    match remark {
        Remark::FirstLine(line) if line.side == Side::Source => vec![t!(remark_first_row, name = name(line))],
        Remark::FirstLine(line) => vec![t!(remark_first_column, name = name(line))],
        Remark::LowestOpportunity { rows, penalty } => {
            let (names, penalty) = (list(rows.iter().map(name)), notation::big_m(penalty));
            match rows.len() {
                1 => vec![t!(remark_opportunity, name = names, penalty = penalty)],
                _ => vec![t!(remark_opportunity_tie, names = names, penalty = penalty), t!(remark_opportunity_order)],
            }
        }
        Remark::RunnerUp { leader, second, dearer, columns } => vec![
            t!(remark_leader, name = name(leader)),
            t!(remark_runner_up, name = name(second), dearer = dearer, columns = columns),
        ],
        Remark::Trials(trials) => {
            let opening = t!(remark_trials, count = trials.len());
            [opening].into_iter().chain(trials.iter().map(|trial| finished(table, done, trial))).collect()
        }
    }
}

fn finished(table: &Table, done: &[Flow], trial: &Trial) -> String {
    let check = check_plan(table.problem(), &table.plan(&[done, &trial.flows].concat()));
    let (route, total) = (route(table, trial.cell), notation::exact(&check.total));
    match table.problem().objective() {
        _ if !check.is_feasible() => t!(remark_trial_forbidden, route = route, amount = notation::exact(&trial.rest.m)),
        Objective::Min => t!(remark_trial_cost, route = route, total = total),
        Objective::Max => t!(remark_trial_profit, route = route, total = total),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::wording::Lang;

    #[test]
    fn every_method_has_its_own_wording_in_both_languages() {
        let mut descriptions = BTreeSet::new();
        for lang in [Lang::En, Lang::Es] {
            lang.activate();
            descriptions.extend(Method::all().map(|method| describe(&method).about));
        }
        assert_eq!(descriptions.len(), 2 * Method::all().count());
    }
}
