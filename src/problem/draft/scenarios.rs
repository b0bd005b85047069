//! Named versions of a problem, which are saved with it. They share its long lists until an edit makes new ones.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Draft;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Scenario {
    pub(crate) name: String,
    /// Changes are measured from this scenario. At most one of a draft's is the baseline.
    pub(crate) is_baseline: bool,
    /// Has no scenarios of its own.
    pub(crate) draft: Arc<Draft>,
}

impl Draft {
    /// A copy without the scenarios, which a solver has no use for.
    pub(crate) fn alone(&self) -> Self {
        Self { scenarios: Vec::new(), ..self.clone() }
    }

    pub(crate) fn baseline(&self) -> Option<&Scenario> {
        self.scenarios.iter().find(|scenario| scenario.is_baseline)
    }

    /// Saves the problem as it stands, in place of any scenario of the same name. Gives the scenario's position.
    pub(crate) fn save_scenario(&mut self, name: String) -> usize {
        let draft = Arc::new(self.alone());
        let at = self.scenarios.iter().position(|scenario| scenario.name == name).unwrap_or(self.scenarios.len());
        match self.scenarios.get_mut(at) {
            Some(scenario) => scenario.draft = draft,
            None => self.scenarios.push(Scenario { name, is_baseline: false, draft }),
        }
        at
    }

    pub(crate) fn set_baseline(&mut self, chosen: usize) {
        self.scenarios.iter_mut().enumerate().for_each(|(at, scenario)| scenario.is_baseline = at == chosen);
    }

    /// Becomes another version of the problem, and keeps its own name and scenarios.
    pub(crate) fn take_figures(&mut self, other: Self) {
        let (name, scenarios) = (std::mem::take(&mut self.name), std::mem::take(&mut self.scenarios));
        *self = Self { name, scenarios, ..other };
    }

    /// Adds a scenario that was read from a file, with one copy of each list that is the same in both.
    pub(crate) fn adopt_scenario(&mut self, name: String, is_baseline: bool, mut draft: Self) {
        for (own, its) in self.alone().lists().into_iter().zip(draft.lists()) {
            if own.scale() == its.scale() && own.len() == its.len() && (0..own.len()).all(|i| own.int(i) == its.int(i))
            {
                *its = Arc::clone(own);
            }
        }
        let is_baseline = is_baseline && self.baseline().is_none();
        self.scenarios.push(Scenario { name, is_baseline, draft: Arc::new(draft) });
    }
}
