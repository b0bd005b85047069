//! How far a plan is from the optimum.

use crate::problem::Number;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gap {
    /// The cost above the optimum, or the profit below it.
    pub(crate) loss: Number,
    /// The loss as a percentage of the optimum's size, whatever its sign. An optimum of zero has no percentages.
    pub(crate) percent: Option<Number>,
}

impl Gap {
    pub(crate) fn between(total: &Number, optimum: &Number) -> Self {
        let loss = (total - optimum).abs();
        let percent = (!optimum.is_zero()).then(|| &loss * &Number::from(100) / optimum.abs());
        Self { loss, percent }
    }
}
