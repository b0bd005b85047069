//! A parsed formula: its value, its written form and the most that it can cost.

use std::slice;

use super::names::{FUNCTIONS, Function, Statistic, Variable};
use super::value::{MAX_BITS, MAX_EXPONENT, Value, ValueFault};
use crate::heuristics::{Widths, operation};
use crate::notation::exact;
use crate::problem::{Int, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Debug, PartialEq)]
pub(super) enum Expression {
    /// Never negative.
    Number(Number),
    Variable(Variable),
    Negated(Box<Self>),
    /// Kept so that the working reads as the user wrote it.
    Bracketed(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    /// With at least one argument.
    Call(Function, Vec<Self>),
}

impl Expression {
    fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Variable(_) => &[],
            Self::Negated(inner) | Self::Bracketed(inner) => slice::from_ref(inner),
            Self::Binary(_, sides) => &sides[..],
            Self::Call(_, arguments) => arguments,
        }
    }

    /// Whether this or anything inside it passes the test.
    pub(super) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// The number, if this is only a number with signs and brackets round it.
    pub(super) fn magnitude(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            Self::Negated(inner) | Self::Bracketed(inner) => inner.magnitude(),
            _ => None,
        }
    }

    fn whole_magnitude(&self) -> Option<u64> {
        self.magnitude()?.scaled(Int::ONE).map(Int::as_u64)
    }

    pub(super) fn may_round(&self) -> bool {
        match self {
            Self::Binary(Operator::Power, sides) => sides[1].whole_magnitude().is_none(),
            other => matches!(other, Self::Call(Function::Sqrt | Function::Ln, _)),
        }
    }

    pub(super) fn evaluate(&self, variable: &dyn Fn(Variable) -> Number) -> Result<Value, ValueFault> {
        match self {
            Self::Number(number) => Ok(Value::Exact(number.clone())),
            Self::Variable(name) => Ok(Value::Exact(variable(*name))),
            Self::Negated(inner) => inner.evaluate(variable).map(Value::negated),
            Self::Bracketed(inner) => inner.evaluate(variable),
            Self::Binary(operator, sides) => {
                sides[0].evaluate(variable)?.combine(*operator, &sides[1].evaluate(variable)?)
            }
            Self::Call(function, arguments) => {
                let mut value = arguments[0].evaluate(variable)?;
                for argument in &arguments[1..] {
                    let other = argument.evaluate(variable)?;
                    value = if *function == Function::Min { value.min(other) } else { value.max(other) };
                }
                match function {
                    Function::Min | Function::Max => Ok(value),
                    Function::Abs => Ok(value.abs()),
                    Function::Sqrt => value.square_root(),
                    Function::Ln => value.logarithm(),
                }
            }
        }
    }

    pub(super) fn written(&self, variable: &dyn Fn(Variable) -> String) -> String {
        let joined = |between| self.parts().iter().map(|part| part.written(variable)).collect::<Vec<_>>().join(between);
        match self {
            Self::Number(number) => exact(number),
            Self::Variable(name) => variable(*name),
            Self::Negated(_) => format!("−{}", joined("")),
            Self::Bracketed(_) => format!("({})", joined("")),
            Self::Binary(operator, _) => joined([" + ", " − ", " × ", " / ", "^"][*operator as usize]),
            Self::Call(function, _) => format!("{}({})", FUNCTIONS[*function as usize].0, joined(", ")),
        }
    }

    /// A bound on the bits of the value's numerator and denominator. Adds the effort of computing it to `effort`.
    pub(super) fn bits(&self, widths: Widths, effort: &mut u64) -> u64 {
        let parts: u64 = self.parts().iter().map(|part| part.bits(widths, effort)).sum();
        let (bits, operations) = match self {
            Self::Number(number) => {
                let value = number.to_big();
                (value.numer().bits().max(value.denom().bits()), 0)
            }
            Self::Variable(Variable::Cost) => (widths.cost, 1),
            Self::Variable(Variable::Line(_, Statistic::Mean)) => {
                (widths.cost + u64::from(widths.lines.ilog2()) + 1, 2)
            }
            Self::Variable(Variable::Line(..)) => (widths.cost, 2),
            Self::Variable(_) => (widths.amount, 1),
            Self::Bracketed(_) => (parts, 0),
            Self::Binary(Operator::Power, sides) => {
                let exponent = sides[1].whole_magnitude().unwrap_or(MAX_EXPONENT as u64);
                (parts * exponent, 2 + u64::from(exponent.max(1).ilog2()))
            }
            _ => (parts + 1, self.parts().len() as u64),
        };
        *effort += operations * operation(bits.min(2 * MAX_BITS));
        bits.min(MAX_BITS)
    }
}
