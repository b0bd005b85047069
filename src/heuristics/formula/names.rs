//! The names that a formula may use.

use crate::problem::Side::{self, Destination, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Cost,
    Remaining(Side),
    Initial(Side),
    /// The largest initial amount of a side.
    Largest(Side),
    /// Of the allowed open costs in the cell's row or column.
    Line(Side, Statistic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statistic {
    Minimum,
    /// The minimum again, if the line has one cell.
    SecondMinimum,
    Maximum,
    Mean,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Abs,
    Min,
    Max,
    Sqrt,
    Ln,
}

pub(crate) const VARIABLES: [(&str, Variable); 15] = [
    ("c", Variable::Cost),
    ("a", Variable::Remaining(Source)),
    ("b", Variable::Remaining(Destination)),
    ("a0", Variable::Initial(Source)),
    ("b0", Variable::Initial(Destination)),
    ("max_supply", Variable::Largest(Source)),
    ("max_demand", Variable::Largest(Destination)),
    ("row_min", Variable::Line(Source, Statistic::Minimum)),
    ("row_min2", Variable::Line(Source, Statistic::SecondMinimum)),
    ("row_max", Variable::Line(Source, Statistic::Maximum)),
    ("row_mean", Variable::Line(Source, Statistic::Mean)),
    ("col_min", Variable::Line(Destination, Statistic::Minimum)),
    ("col_min2", Variable::Line(Destination, Statistic::SecondMinimum)),
    ("col_max", Variable::Line(Destination, Statistic::Maximum)),
    ("col_mean", Variable::Line(Destination, Statistic::Mean)),
];

/// In the order of [`Function`].
pub(crate) const FUNCTIONS: [(&str, Function); 5] = [
    ("abs", Function::Abs),
    ("min", Function::Min),
    ("max", Function::Max),
    ("sqrt", Function::Sqrt),
    ("ln", Function::Ln),
];

/// Words that people reach for, in either language, and what stands for them here or in part of a name.
const SYNONYMS: [(&str, &str); 16] = [
    ("cost", "c"),
    ("costo", "c"),
    ("coste", "c"),
    ("supply", "a"),
    ("oferta", "a"),
    ("demand", "b"),
    ("demanda", "b"),
    ("log", "ln"),
    ("raiz", "sqrt"),
    ("raíz", "sqrt"),
    ("max_oferta", "max_supply"),
    ("fila", "row"),
    ("column", "col"),
    ("columna", "col"),
    ("avg", "mean"),
    ("media", "mean"),
];

pub(super) fn find<T: Copy>(names: &[(&str, T)], name: &str) -> Option<T> {
    names.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, meaning)| meaning)
}

/// The known name nearest to an unknown one, if a slip or a synonym explains the difference.
pub(super) fn suggestion(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let words: Vec<&str> = name.split('_').map(|word| find(&SYNONYMS, word).unwrap_or(word)).collect();
    let reversed: Vec<&str> = words.iter().rev().copied().collect();
    let readings = [find(&SYNONYMS, &name).unwrap_or(&name), &words.join("_"), &reversed.join("_")];
    let known = VARIABLES.iter().map(|(known, _)| *known).chain(FUNCTIONS.iter().map(|(known, _)| *known));
    let distance = |known| readings.iter().map(|reading| strsim::osa_distance(reading, known)).min();
    let (slips, nearest) = known.filter_map(|known| Some((distance(known)?, known))).min_by_key(|&(slips, _)| slips)?;
    (slips <= (name.chars().count() + 1) / 3).then_some(nearest)
}
