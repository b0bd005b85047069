//! What is known about one problem under one setup. The plan and the optimum arrive apart, so that neither waits.

use std::sync::Arc;

use super::timeline::{self, Frame};
use crate::problem::{Flow, Table};
use crate::setup::{Method, Setup};
use crate::simplex::Optimum;
use crate::simplex::modi::Improvement;
use crate::solve::{Conclusion, Plan, TimedOptimum};

#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) table: Arc<Table>,
    pub(crate) setup: Setup,
    plan: Option<Arc<Plan>>,
    exact: Option<Arc<TimedOptimum>>,
    frames: Arc<Vec<Frame>>,
}

impl Run {
    pub(crate) fn new(
        table: Arc<Table>,
        setup: Setup,
        plan: Option<Arc<Plan>>,
        exact: Option<Arc<TimedOptimum>>,
    ) -> Self {
        let mut run = Self { table, setup, plan, exact, frames: Arc::default() };
        run.frames = Arc::new(timeline::frames(&run));
        run
    }

    pub(crate) fn plan(&self) -> Option<&Arc<Plan>> {
        self.plan.as_ref()
    }

    pub(crate) fn exact(&self) -> Option<&Arc<TimedOptimum>> {
        self.exact.as_ref()
    }

    /// Never empty.
    pub(crate) fn frames(&self) -> &[Frame] {
        &self.frames
    }

    pub(crate) fn steps(&self) -> &[Flow] {
        self.plan.as_ref().map_or(&[], |plan| &plan.steps)
    }

    pub(crate) fn improvement(&self) -> Option<&Improvement> {
        Some(&self.plan.as_ref()?.improved.as_ref()?.0)
    }

    /// Where this timeline ends, if it goes on to the optimum.
    pub(crate) fn conclusion(&self) -> Option<&Conclusion> {
        if self.setup.method == Method::Optimal {
            return Some(&self.exact.as_ref()?.conclusion);
        }
        Some(&self.plan.as_ref()?.improved.as_ref()?.1)
    }

    /// This timeline's ending if it has one, as several plans may be optimal; or else the exact solver's.
    pub(crate) fn any_conclusion(&self) -> Option<&Conclusion> {
        self.conclusion().or(self.exact.as_ref().map(|exact| &exact.conclusion))
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        self.any_conclusion()?.verdict.optimum()
    }
}
