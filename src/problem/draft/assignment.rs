//! A table whose amounts are all 1, and whose lines are agents and tasks.

use super::{CostList, Draft, DraftLine, ShapeFault};
use crate::problem::{Line, Literal, Number, Side};

impl Draft {
    pub(crate) fn assignment(costs: CostList) -> Result<Self, ShapeFault> {
        let [supply, demand] = costs.unit_amounts();
        Ok(Self::new(costs, supply, demand)?.into_assignment())
    }

    pub(crate) fn is_assignment(&self) -> bool {
        self.is_assignment
    }

    /// Makes a table an assignment problem, in which every amount is 1. Lines with no names of their own become A1 and T1.
    pub(crate) fn into_assignment(mut self) -> Self {
        self.is_assignment = true;
        for line in Side::BOTH.map(|side| self.lines(side)).into_iter().flatten() {
            let name = self.own_default_name(line);
            let own = &mut self.lines[line.side as usize][line.index];
            own.amount = "1".to_owned();
            if own.name == Self::default_name(line) {
                own.name = name;
            }
        }
        self
    }

    /// [`Self::default_name`], or an assignment's own.
    pub(crate) fn own_default_name(&self, line: Line) -> String {
        if !self.is_assignment {
            return Self::default_name(line);
        }
        format!("{}{}", if line.side == Side::Source { 'A' } else { 'T' }, line.index + 1)
    }

    /// Whether every supply and demand is 1.
    pub(crate) fn has_unit_amounts(&self) -> bool {
        let is_one = |line: &DraftLine| Literal::parse_amount(&line.amount) == Ok(Number::ONE);
        !self.is_network() && self.lines.iter().flatten().all(is_one)
    }
}
