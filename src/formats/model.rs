//! The model of a sheet that was set up for Excel's Solver, with its formulas worked out. The plan's cells are its
//! variables, which are named by their place in [`Model::variables`].

// Only the reader of workbooks makes a model.
#![cfg_attr(not(feature = "workbook"), allow(dead_code))]

use crate::problem::Objective;

/// A cell of a workbook, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct CellId {
    pub(super) sheet: usize,
    pub(super) row: u32,
    pub(super) column: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Model {
    /// The number of the model's own sheet.
    pub(super) home: usize,
    /// There is at least one.
    pub(super) variables: Vec<CellId>,
    /// `None` unless the model seeks the least or the most of a linear formula that could be read.
    pub(super) target: Option<Target>,
    pub(super) constraints: Vec<Constraint>,
}

#[derive(Clone, Debug)]
pub(super) struct Target {
    pub(super) cell: CellId,
    pub(super) objective: Objective,
    /// A variable may have several, such as its route's cost and its source's.
    pub(super) terms: Vec<Term>,
    pub(super) constant: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) variable: usize,
    pub(super) factor: Figure,
}

/// A number in a formula, with the cell that it comes from. Arithmetic may have changed it since.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Figure {
    pub(super) value: f64,
    pub(super) cell: Option<CellId>,
}

#[derive(Clone, Debug)]
pub(super) struct Constraint {
    /// The cell on its left side.
    pub(super) cell: CellId,
    pub(super) rule: Rule,
}

#[derive(Clone, Debug)]
pub(super) enum Rule {
    /// A limit on the sum of some variables, in rising order: a supply, a demand, or a limit on a group of routes.
    Sum(Vec<usize>, Limit),
    Bound(usize, Limit),
    /// Some variables are weighed against others, as what reaches a depot is against what leaves it.
    Balance,
    Whole,
    Binary(usize),
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Limit {
    pub(super) relation: Relation,
    pub(super) value: f64,
    /// The value as a draft takes it, for a limit that no cell holds as it stands.
    pub(super) text: String,
    pub(super) cell: Option<CellId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

impl Relation {
    pub(super) fn of(sign: &str) -> Option<Self> {
        match sign.trim_matches(['\'', '"']) {
            "<=" | "=<" | "<" | "≤" => Some(Self::AtMost),
            "=" | "==" => Some(Self::Equal),
            ">=" | "=>" | ">" | "≥" => Some(Self::AtLeast),
            _ => None,
        }
    }

    pub(super) fn reversed(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
        }
    }
}

impl Model {
    /// The cells that hold its plan, its costs and its limits.
    pub(super) fn cells(&self) -> impl Iterator<Item = CellId> {
        let costs = self.target.iter().flat_map(|target| &target.terms).filter_map(|term| term.factor.cell);
        let limits = self.constraints.iter().filter_map(|constraint| match &constraint.rule {
            Rule::Sum(_, limit) | Rule::Bound(_, limit) => limit.cell,
            _ => None,
        });
        self.variables.iter().copied().chain(costs).chain(limits)
    }
}
