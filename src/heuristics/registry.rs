//! The list of rules.

use std::fmt;

use super::{Appraisal, Open, hcbed, iet, isp, least_cost, northwest, russell, vogel};

/// In the order that the page lists them.
static BUILTINS: &[&Builtin] =
    &[&hcbed::RULE, &northwest::RULE, &least_cost::RULE, &vogel::RULE, &russell::RULE, &iet::RULE, &isp::RULE];

type Appraise = for<'a> fn(&'a Open<'a>) -> Box<dyn Appraisal + 'a>;

pub(crate) struct Builtin {
    pub(crate) id: &'static str,
    appraise: Appraise,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Heuristic {
    Builtin(&'static Builtin),
}

impl Builtin {
    pub(super) const fn new(id: &'static str, appraise: Appraise) -> Self {
        Self { id, appraise }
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

    pub(crate) fn builtins() -> impl Iterator<Item = Self> {
        BUILTINS.iter().map(|rule| Self::Builtin(rule))
    }

    pub(crate) fn id(&self) -> &'static str {
        match self {
            Self::Builtin(rule) => rule.id,
        }
    }

    /// Whether the highest score wins, not the lowest.
    pub(crate) fn highest_wins(&self) -> bool {
        match self {
            Self::Builtin(_) => false,
        }
    }

    pub(crate) fn appraise<'a>(&'a self, open: &'a Open<'a>) -> Box<dyn Appraisal + 'a> {
        match self {
            Self::Builtin(rule) => (rule.appraise)(open),
        }
    }
}
