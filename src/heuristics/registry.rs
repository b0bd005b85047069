//! The list of rules.

use std::fmt;

use super::effort::{self, Widths};
use super::formula::Formula;
use super::typed::Typed;
use super::{
    Open, Scoring, centred, hcbed, iet, isp, least_cost, line_minimum, lookahead, northwest, russell, scored_vogel,
    tdm1, tocm_mt, vogel,
};
use crate::problem::Table;

/// In the order that Compare and the lab list them.
static BUILTINS: &[&Builtin] = &[
    &hcbed::RULE,
    &northwest::RULE,
    &least_cost::RULE,
    &vogel::RULE,
    &russell::RULE,
    &line_minimum::ROWS,
    &line_minimum::COLUMNS,
    &iet::RULE,
    &isp::RULE,
    &tdm1::RULE,
    &tocm_mt::RULE,
    &centred::RULE,
    &lookahead::RULE,
    &scored_vogel::CENTRED,
    &scored_vogel::PRICED,
];

type Score = for<'a> fn(&'a Open<'a>) -> Box<dyn Scoring + 'a>;

pub(crate) struct Builtin {
    pub(crate) id: &'static str,
    scoring: Score,
    /// For each cell at each step: see [`effort`].
    effort: fn(Widths) -> u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Heuristic {
    Builtin(&'static Builtin),
    Formula(Formula),
}

impl Builtin {
    pub(super) const fn new(id: &'static str, scoring: Score) -> Self {
        Self { id, scoring, effort: |_| 1 }
    }

    pub(super) const fn with_effort(self, effort: fn(Widths) -> u64) -> Self {
        Self { effort, ..self }
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

impl Heuristic {
    pub(crate) const HCBED: Self = Self::Builtin(&hcbed::RULE);
    pub(crate) const VOGEL: Self = Self::Builtin(&vogel::RULE);
    pub(crate) const FORMULA_ID: &str = "formula";

    pub(crate) fn builtins() -> impl Iterator<Item = Self> {
        BUILTINS.iter().map(|rule| Self::Builtin(rule))
    }

    /// The built-in rules that never try a cell out: all but the look-ahead.
    pub(crate) fn one_pass() -> impl Iterator<Item = Self> {
        Self::builtins().filter(|rule| *rule != Self::Builtin(&lookahead::RULE))
    }

    /// Whether the rule takes Vogel's penalties on scores `t`, which change at every step, and not on costs.
    pub(crate) fn penalises_scores(&self) -> bool {
        [scored_vogel::CENTRED.id, scored_vogel::PRICED.id].contains(&self.id())
    }

    /// Whether a student can work the rule out on paper.
    pub(crate) fn is_for_hand_work(&self) -> bool {
        self.id() != scored_vogel::PRICED.id
    }

    pub(crate) fn formula(&self) -> Option<&Formula> {
        if let Self::Formula(formula) = self { Some(formula) } else { None }
    }

    pub(crate) fn id(&self) -> &'static str {
        match self {
            Self::Builtin(rule) => rule.id,
            Self::Formula(_) => Self::FORMULA_ID,
        }
    }

    /// Whether the highest score wins, not the lowest.
    pub(crate) fn highest_wins(&self) -> bool {
        self.formula().is_some_and(Formula::highest_wins)
    }

    /// Whether a whole run takes at most about 20 ms in a browser, so that the page need not hand it to a worker.
    pub(crate) fn is_quick(&self, table: &Table) -> bool {
        effort::is_quick(table, &|widths| match self {
            Self::Builtin(rule) => (rule.effort)(widths),
            Self::Formula(formula) => 1 + formula.effort(widths),
        })
    }

    pub(crate) fn scoring<'a>(&'a self, open: &'a Open<'a>) -> Box<dyn Scoring + 'a> {
        match self {
            Self::Builtin(rule) => (rule.scoring)(open),
            Self::Formula(formula) => Box::new(Typed::new(open, formula)),
        }
    }
}
