//! Scoring formulas that users type. A formula is only data: `docs/lab.md` gives its language and its limits.

mod expression;
mod names;
mod parser;
#[cfg(test)]
mod tests;
mod tokens;
mod value;

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::expression::Expression;
pub(crate) use self::names::{FUNCTIONS, Statistic, VARIABLES, Variable};
pub(crate) use self::value::{MAX_DIGITS, MAX_EXPONENT, Value, ValueFault};
use crate::heuristics::Widths;
use crate::problem::Number;

/// In characters.
pub(crate) const MAX_LENGTH: usize = 400;
pub(crate) const MAX_NESTING: usize = 20;
/// In characters. A longer name is cut.
const MAX_NAME: usize = 40;

/// Built-in rules as formulas, by method id. The lowest score wins in each.
pub(crate) const STARTING_POINTS: [(&str, &str); 4] = [
    ("hcbed", "c * (1 + abs(a - b) / max(a, b)) * b / max_demand"),
    ("iet", "c / min(a, b)"),
    ("isp", "c / (a + b)"),
    ("russell", "c - row_max - col_max"),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formula {
    text: Arc<str>,
    name: Arc<str>,
    expression: Arc<Expression>,
    highest_wins: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FormulaFault {
    /// What to underline, in characters from 0. Empty only if the whole text is blank.
    pub(crate) span: Range<usize>,
    /// The text of the span.
    pub(crate) found: String,
    pub(crate) mistake: Mistake,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mistake {
    Empty,
    TooLong,
    TooDeep,
    StrangeCharacter,
    BadNumber,
    /// With the name that was probably meant, which can replace the span.
    UnknownName(Option<String>),
    ValueExpected,
    EndsEarly,
    OperatorExpected,
    Unclosed,
    Unopened,
    StrayComma,
    BracketsExpected,
    OneArgumentExpected,
    ArgumentsExpected,
    HugeExponent,
}

impl Formula {
    pub(crate) fn parse(text: &str, highest_wins: bool) -> Result<Self, FormulaFault> {
        let expression = parser::parse(text).map_err(|(bytes, mistake)| {
            let characters = |end: usize| text[..end].chars().count();
            FormulaFault {
                span: characters(bytes.start)..characters(bytes.end),
                found: text[bytes].to_owned(),
                mistake,
            }
        })?;
        Ok(Self { text: text.into(), name: "".into(), expression: Arc::new(expression), highest_wins })
    }

    pub(crate) fn named(self, name: &str) -> Self {
        let name: String = name.trim().chars().take(MAX_NAME).collect();
        Self { name: name.trim_end().into(), ..self }
    }

    /// Empty unless its author gave it one.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// As it was typed.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn highest_wins(&self) -> bool {
        self.highest_wins
    }

    /// Whether it has `sqrt`, `ln` or a power that may not be whole, so that its scores are rounded.
    pub(crate) fn uses_floats(&self) -> bool {
        self.expression.any(&Expression::may_round)
    }

    /// Those that it uses, with their names, in the order of [`VARIABLES`].
    pub(crate) fn variables(&self) -> impl Iterator<Item = (&'static str, Variable)> {
        VARIABLES.into_iter().filter(|&(_, used)| self.expression.any(&|part| *part == Expression::Variable(used)))
    }

    pub(crate) fn evaluate(&self, variable: &dyn Fn(Variable) -> Number) -> Result<Value, ValueFault> {
        self.expression.evaluate(variable)
    }

    /// Set as a textbook would, with the given text in each variable's place.
    pub(crate) fn filled(&self, variable: &dyn Fn(Variable) -> String) -> String {
        self.expression.written(variable)
    }

    /// The most that one evaluation can cost.
    pub(crate) fn effort(&self, widths: Widths) -> u64 {
        let mut effort = 0;
        self.expression.bits(widths, &mut effort);
        effort
    }
}
