//! What a typed formula's variables mean, and what is wrong with one that cannot run.

use std::fmt::{self, Display, Formatter};

use super::{excerpt, t};
use crate::heuristics::formula::{
    FUNCTIONS, FormulaFault, MAX_DIGITS, MAX_EXPONENT, MAX_LENGTH, MAX_NESTING, Mistake, Statistic, VARIABLES,
    ValueFault, Variable,
};
use crate::problem::{MAX_DECIMALS, MAX_MAGNITUDE_DIGITS, Side};

pub(crate) fn meaning(variable: Variable) -> String {
    match variable {
        Variable::Cost => t!(variable_cost),
        Variable::Remaining(Side::Source) => t!(variable_supply),
        Variable::Remaining(Side::Destination) => t!(variable_demand),
        Variable::Initial(Side::Source) => t!(variable_initial_supply),
        Variable::Initial(Side::Destination) => t!(variable_initial_demand),
        Variable::Largest(Side::Source) => t!(variable_largest_supply),
        Variable::Largest(Side::Destination) => t!(variable_largest_demand),
        Variable::Line(side, statistic) => {
            let line = if side == Side::Source { t!(variable_row) } else { t!(variable_column) };
            match statistic {
                Statistic::Minimum => t!(variable_minimum, line = line),
                Statistic::SecondMinimum => t!(variable_second_minimum, line = line),
                Statistic::Maximum => t!(variable_maximum, line = line),
                Statistic::Mean => t!(variable_mean, line = line),
            }
        }
    }
}

impl Display for FormulaFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let found = excerpt(&self.found);
        f.write_str(&match &self.mistake {
            Mistake::Empty => t!(mistake_empty),
            Mistake::TooLong => t!(mistake_too_long, limit = MAX_LENGTH),
            Mistake::TooDeep => t!(mistake_too_deep, limit = MAX_NESTING),
            Mistake::StrangeCharacter if found == "|" => t!(mistake_bars),
            Mistake::StrangeCharacter if found == "=" => t!(mistake_equals),
            Mistake::StrangeCharacter => t!(mistake_character, found = found),
            Mistake::BadNumber => {
                t!(mistake_number, found = found, digits = MAX_MAGNITUDE_DIGITS, places = MAX_DECIMALS)
            }
            Mistake::UnknownName(Some(meant)) => t!(mistake_misspelt, found = found, meant = meant),
            Mistake::UnknownName(None) => {
                let known = [&VARIABLES.map(|(name, _)| name)[..], &FUNCTIONS.map(|(name, _)| name)].concat();
                t!(mistake_name, found = found, known = known.join(", "))
            }
            Mistake::ValueExpected => t!(mistake_value, found = found),
            Mistake::EndsEarly => t!(mistake_ends_early, found = found),
            Mistake::OperatorExpected => t!(mistake_operator, found = found),
            Mistake::Unclosed => t!(mistake_unclosed),
            Mistake::Unopened => t!(mistake_unopened),
            Mistake::StrayComma => t!(mistake_comma, found = found),
            Mistake::BracketsExpected => t!(mistake_brackets, found = found),
            Mistake::OneArgumentExpected => t!(mistake_one_argument, found = found),
            Mistake::ArgumentsExpected => t!(mistake_arguments, found = found),
            Mistake::HugeExponent => value_fault(ValueFault::HugeExponent),
        })
    }
}

pub(crate) fn value_fault(fault: ValueFault) -> String {
    match fault {
        ValueFault::DivisionByZero => t!(typed_division),
        ValueFault::NegativeRoot => t!(typed_root),
        ValueFault::LogarithmOfNonPositive => t!(typed_logarithm),
        ValueFault::HugeExponent => t!(typed_exponent, limit = MAX_EXPONENT),
        ValueFault::TooManyDigits => t!(typed_digits, limit = MAX_DIGITS),
    }
}
