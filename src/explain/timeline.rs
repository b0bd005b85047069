//! The frames of a run, and the plan that stands at each. Links count frames, so their order is part of the format.

use super::{Run, result};
use crate::formats::document::Block;
use crate::problem::{BigM, Flow};
use crate::simplex::Basis;
use crate::simplex::modi::Pivot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Potentials,
    ReducedCosts,
    Entering,
    Loop,
    Shift,
}

/// In timeline order. Shipments and pivots count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Frame {
    Start,
    /// A step of a [`Lesson`](super::Lesson).
    Lesson(usize),
    Ship(usize),
    Finished,
    /// Zero cells complete a degenerate plan.
    Completion,
    /// The round after the last pivot stops at its reduced costs.
    Pivot(usize, Stage),
    Proof,
    Alternative,
}

pub(super) fn frames(run: &Run) -> Vec<Frame> {
    let mut frames = vec![Frame::Start];
    frames.extend((0..run.lesson().map_or(0, |lesson| lesson.len())).map(Frame::Lesson));
    if run.plan().is_some() {
        if run.setup.method.heuristic().is_some() {
            frames.extend((0..run.steps().len()).map(Frame::Ship));
        }
        frames.push(Frame::Finished);
    }
    if let Some(improvement) = run.improvement() {
        frames.extend((improvement.start.len() > run.steps().len()).then_some(Frame::Completion));
        let stages = [Stage::Potentials, Stage::ReducedCosts, Stage::Entering, Stage::Loop, Stage::Shift];
        let first = usize::from(run.setup.stepping_stone);
        for round in 0..=improvement.pivots.len() {
            let end = if round < improvement.pivots.len() { stages.len() } else { 2 };
            frames.extend(stages[first..end].iter().map(|&stage| Frame::Pivot(round, stage)));
        }
    }
    if let Some(conclusion) = run.conclusion() {
        frames.push(Frame::Proof);
        // A lesson lists its other optima with the proof.
        frames.extend(conclusion.alternative.as_ref().filter(|_| run.lesson().is_none()).map(|_| Frame::Alternative));
    }
    frames
}

impl Run {
    /// The step that a link or the player asks for, kept within the timeline. `None` asks for the finished plan.
    pub(crate) fn step(&self, step: Option<usize>) -> usize {
        let last = self.frames().len() - 1;
        step.map_or(last - usize::from(self.frames()[last] == Frame::Alternative), |step| step.min(last))
    }

    pub(crate) fn frame(&self, step: Option<usize>) -> Frame {
        self.frames()[self.step(step)]
    }

    /// The step of this frame, or of the next if the timeline lacks it.
    pub(crate) fn step_of(&self, frame: Frame) -> usize {
        self.frames().partition_point(|&other| other < frame)
    }

    pub(crate) fn pivot(&self, round: usize) -> Option<&Pivot> {
        self.improvement()?.pivots.get(round)
    }

    /// The basis after this many pivots.
    pub(crate) fn basis(&self, pivots: usize) -> Option<Basis> {
        Some(self.improvement()?.basis(&self.table, pivots))
    }

    pub(crate) fn pivots_made(&self, frame: Frame) -> usize {
        match frame {
            Frame::Pivot(round, stage) => round + usize::from(stage == Stage::Shift),
            Frame::Proof | Frame::Alternative => self.improvement().map_or(0, |improvement| improvement.pivots.len()),
            _ => 0,
        }
    }

    /// What the tableau holds at a frame, a basis's zero cells included.
    pub(crate) fn flows(&self, frame: Frame) -> Vec<Flow> {
        let in_basis = || self.basis(self.pivots_made(frame)).map(|basis| basis.flows().to_vec());
        match frame {
            Frame::Start | Frame::Lesson(_) => None,
            Frame::Ship(step) => Some(self.steps()[..=step].to_vec()),
            Frame::Finished => Some(self.steps().to_vec()),
            Frame::Completion | Frame::Pivot(..) => in_basis(),
            Frame::Proof => self.optimum().map(|optimum| optimum.flows().to_vec()).or_else(in_basis),
            Frame::Alternative => {
                self.conclusion().and_then(|conclusion| Some(conclusion.alternative.as_ref()?.flows.clone()))
            }
        }
        .unwrap_or_default()
    }

    /// The frame that made the plan which stands at this one. The first plan stands while it is being built.
    pub(crate) fn settled(&self, frame: Frame) -> Frame {
        match (frame, self.pivots_made(frame)) {
            _ if self.plan().is_none() => frame.max(self.frame(None)),
            (Frame::Proof | Frame::Alternative, _) => frame,
            (_, 0) => Frame::Finished,
            (_, pivots) => Frame::Pivot(pivots - 1, Stage::Shift),
        }
    }

    /// [`Self::total`], written out as its sum.
    pub(crate) fn sum(&self, frame: Frame) -> Option<Block> {
        Some(result::sum(&self.table, &self.flows(self.settled(frame)), &self.total(frame)?))
    }

    /// The cost or profit of the plan at [`Self::settled`]; `None` while there is none.
    pub(crate) fn total(&self, frame: Frame) -> Option<BigM> {
        let proven = || Some(self.conclusion()?.verdict.total()?.clone().into());
        let planned = || self.plan()?.totals.get(self.pivots_made(frame)).cloned();
        if self.settled(frame) >= Frame::Proof { proven().or_else(planned) } else { planned() }
    }
}
