//! Reads the model that Excel's Solver keeps in a sheet's defined names. OpenSolver and LibreOffice use the same names.
//!
//! ```text
//! solver_adj   C13:E15    solver_opt  B19    solver_typ   2 (least)    solver_num  2
//! solver_lhs1  F13:F15    solver_rel1 1 (≤)  solver_rhs1  F4:F6
//! solver_lhs2  C16:E16    solver_rel2 2 (=)  solver_rhs2  C7:E7
//! ```

use std::collections::BTreeMap;

use super::book::Book;
use super::formula::Expression;
use super::linear::{Evaluator, Linear, pairwise};
use super::number;
use crate::formats::model::{CellId, Constraint, Limit, Model, Relation, Rule, Target};
use crate::problem::Objective;

/// Solver's own dialog holds 100.
const MAX_CONSTRAINTS: usize = 10_000;

/// Each with the number of its sheet. Names that point at deleted cells, or that set no constraint, are no model.
pub(super) fn models(book: &Book) -> Vec<(usize, Model)> {
    let mut evaluator = Evaluator::new(book);
    let homes = (0..book.sheets.len()).filter(|&home| book.names.contains_key(&(Some(home), "solver_adj".to_owned())));
    homes.filter_map(|home| Some((home, Names { book, evaluator: &mut evaluator, home }.model()?))).collect()
}

struct Names<'e, 'b> {
    book: &'b Book,
    evaluator: &'e mut Evaluator<'b>,
    home: usize,
}

impl Names<'_, '_> {
    fn cells(&mut self, name: &str) -> Option<Vec<CellId>> {
        self.evaluator.cells(self.home, &Expression::Name(name.to_owned())).filter(|cells| !cells.is_empty())
    }

    fn code(&mut self, name: &str) -> Option<usize> {
        match self.evaluator.named(self.home, name)?[..] {
            [Expression::Number(code)] => Some(code as usize),
            _ => None,
        }
    }

    fn values(&mut self, name: &str) -> Option<Vec<Linear>> {
        let parts = self.evaluator.named(self.home, name)?;
        self.evaluator.array(self.home, parts.first()?)
    }

    fn model(&mut self) -> Option<Model> {
        let (home, variables) = (self.home, self.cells("solver_adj")?);
        let count = self.code("solver_num");
        if count == Some(0) {
            return None;
        }
        let Some(count) = count.filter(|&count| count <= MAX_CONSTRAINTS && !self.book.lacks_formulas()) else {
            return Some(Model { home, variables, target: None, constraints: Vec::new() });
        };
        self.evaluator.variables = variables.iter().copied().zip(0..).collect();
        let mut constraints = Vec::new();
        // Names past the count are left over from constraints that were deleted.
        for number in 1..=count {
            let cells = self.cells(&format!("solver_lhs{number}")).unwrap_or_else(|| vec![variables[0]]);
            match self.rules(number, &cells) {
                Some(rules) => {
                    constraints.extend(cells.iter().zip(rules).map(|(&cell, rule)| Constraint { cell, rule }))
                }
                None => constraints.push(Constraint { cell: cells[0], rule: Rule::Other }),
            }
        }
        Some(Model { home, variables, target: self.target(), constraints })
    }

    fn target(&mut self) -> Option<Target> {
        let objective = match self.code("solver_typ")? {
            1 => Objective::Max,
            2 => Objective::Min,
            _ => return None,
        };
        let cell = self.cells("solver_opt")?[0];
        let Linear { constant, terms } = self.evaluator.cell(cell)?;
        Some(Target { cell, objective, terms, constant: constant.value })
    }

    /// One for each of the cells on the constraint's left.
    fn rules(&mut self, number: usize, cells: &[CellId]) -> Option<Vec<Rule>> {
        let variables: Vec<_> = cells.iter().map(|cell| self.evaluator.variables.get(cell).copied()).collect();
        let relation = match self.code(&format!("solver_rel{number}"))? {
            1 => Relation::AtMost,
            2 => Relation::Equal,
            3 => Relation::AtLeast,
            4 => return variables.into_iter().map(|variable| variable.map(|_| Rule::Whole)).collect(),
            5 => return variables.into_iter().map(|variable| variable.map(Rule::Binary)).collect(),
            _ => return None,
        };
        let sides = vec![self.values(&format!("solver_lhs{number}"))?, self.values(&format!("solver_rhs{number}"))?];
        let differences = pairwise(sides, |left, right| Some(left.plus(right.negated())))?;
        let rule = |(difference, variable): (Linear, Option<usize>)| rule(difference, relation, variable.is_some());
        Some(differences.into_iter().zip(variables).map(rule).collect())
    }
}

/// `difference` is the left side less the right. `is_direct` says that the left side is a cell of the plan itself.
fn rule(difference: Linear, relation: Relation, is_direct: bool) -> Rule {
    let mut factors: BTreeMap<usize, f64> = BTreeMap::new();
    for term in &difference.terms {
        *factors.entry(term.variable).or_default() += term.factor.value;
    }
    factors.retain(|_, factor| *factor != 0.0);
    let with = |wanted: f64| -> Vec<usize> { factors.keys().copied().filter(|key| factors[key] == wanted).collect() };
    let (added, taken) = (with(1.0), with(-1.0));
    let constant = difference.constant;
    let is_unknown = constant.value.is_nan() && constant.cell.is_none();
    if factors.is_empty() || added.len() + taken.len() < factors.len() || is_unknown {
        return Rule::Other;
    }
    let limit = |relation, value| Limit { relation, value, text: number::text(value, None), cell: constant.cell };
    match (&added[..], &taken[..]) {
        (&[variable], []) if is_direct => Rule::Bound(variable, limit(relation, -constant.value)),
        (_, []) => Rule::Sum(added, limit(relation, -constant.value)),
        ([], _) => Rule::Sum(taken, limit(relation.reversed(), constant.value)),
        _ => Rule::Balance,
    }
}
