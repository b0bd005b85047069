//! What is known about one problem under one setup. The plan and the optimum arrive apart, so that neither waits.

use std::sync::Arc;

use super::timeline::{self, Frame};
use super::{Board, Explanation, Shape, Window};
use crate::problem::{Draft, Flow, Table};
use crate::setup::{Method, Setup};
use crate::simplex::Optimum;
use crate::simplex::modi::Improvement;
use crate::solve::{Conclusion, Plan, TimedOptimum, hungarian};

/// The run of a method that draws tableaus of its own, and goes straight to the optimum. Its frames are the start,
/// its steps and the proof.
pub(crate) trait Lesson: Send + Sync {
    fn len(&self) -> usize;
    fn conclusion(&self) -> &Conclusion;
    fn shape(&self) -> Shape;
    /// The table with nothing done to it.
    fn board(&self, draft: &Draft, window: Window) -> Board;
    fn paint(&self, frame: Frame, board: &mut Board);
    fn explanation(&self, frame: Frame) -> Explanation;
    /// Whether a short worked solution draws this step's tableau.
    fn is_milestone(&self, step: usize) -> bool;
}

#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) table: Arc<Table>,
    pub(crate) setup: Setup,
    plan: Option<Arc<Plan>>,
    exact: Option<Arc<TimedOptimum>>,
    lesson: Option<Arc<dyn Lesson>>,
    frames: Arc<Vec<Frame>>,
}

impl Run {
    pub(crate) fn new(
        table: Arc<Table>,
        setup: Setup,
        plan: Option<Arc<Plan>>,
        exact: Option<Arc<TimedOptimum>>,
    ) -> Self {
        Self { table, setup, plan, exact, lesson: None, frames: Arc::default() }.with_lesson(None)
    }

    pub(crate) fn with_lesson(self, lesson: Option<Arc<dyn Lesson>>) -> Self {
        let run = Self { lesson, ..self };
        Self { frames: Arc::new(timeline::frames(&run)), ..run }
    }

    pub(crate) fn lesson(&self) -> Option<&Arc<dyn Lesson>> {
        self.lesson.as_ref()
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
        match self.setup.method {
            Method::Hungarian if !self.table.has_unit_amounts() => None,
            Method::Hungarian if !hungarian::is_too_big(&self.table) => Some(self.lesson()?.conclusion()),
            Method::Hungarian | Method::Optimal => Some(&self.exact.as_ref()?.conclusion),
            _ => Some(&self.plan.as_ref()?.improved.as_ref()?.1),
        }
    }

    /// This timeline's ending if it has one, as several plans may be optimal; or else the exact solver's.
    pub(crate) fn any_conclusion(&self) -> Option<&Conclusion> {
        self.conclusion().or(self.exact.as_ref().map(|exact| &exact.conclusion))
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        self.any_conclusion()?.verdict.optimum()
    }
}
