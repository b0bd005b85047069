//! The Hungarian method as a [`Lesson`]: each step's tableau and its reasons.

pub(crate) mod paint;
mod reasons;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use reasons::{preparation, start};

use super::{Board, Explanation, Frame, Lesson, Look, Shape, Slot, Window};
use crate::assignment::{State, Step, Style};
use crate::problem::{Draft, Line, Table};
use crate::setup::Setup;
use crate::simplex::Verdict;
use crate::solve::Conclusion;
use crate::solve::hungarian::{self, Hungarian};
use crate::wording::t;

struct HungarianLesson {
    run: Hungarian,
    style: Style,
    conclusion: Conclusion,
}

/// `None` unless the setup asks for the Hungarian method, on a table that it takes step by step.
pub(crate) fn lesson(table: &Arc<Table>, setup: &Setup) -> Option<Arc<dyn Lesson>> {
    let run = hungarian::run(table, setup)?;
    let conclusion = Conclusion::new(table, run.verdict.clone());
    Some(Arc::new(HungarianLesson { run, style: setup.hungarian, conclusion }))
}

impl HungarianLesson {
    /// The table after this many steps.
    fn state(&self, steps: usize) -> State {
        State::after(&self.run.square, &self.run.steps[..steps])
    }

    fn paint_step(&self, place: usize, board: &mut Board) {
        let (step, mut state) = (&self.run.steps[place], self.state(place + 1));
        if let Step::Adjust(..) = step {
            // The new entries are best understood under the lines that made them.
            state.cover = self.state(place).cover;
        }
        board.show_reduced_table(&state);
        match step {
            Step::Prepare | Step::Cover(_) => {}
            Step::Reduce(side, minima) => board.show_minima(&state.square, *side, minima),
            Step::Box { cell, free, .. } => {
                free.iter().for_each(|&zero| {
                    board.mark(Slot::Route(zero), if zero == *cell { Look::Chosen } else { Look::Tied })
                });
            }
            Step::Augment(path) => path.iter().for_each(|&zero| board.mark(Slot::Route(zero), Look::Improving)),
            Step::Tick(line, zero) => {
                board.mark(Slot::Amount(*line), Look::Chosen);
                zero.iter().for_each(|&zero| board.mark(Slot::Route(zero), Look::Improving));
            }
            Step::Adjust(cell, least) => {
                board.mark(Slot::Route(*cell), Look::Improving);
                board.show_changes(&state, *least);
            }
        }
    }
}

impl Lesson for HungarianLesson {
    fn len(&self) -> usize {
        self.run.steps.len()
    }

    fn conclusion(&self) -> &Conclusion {
        &self.conclusion
    }

    fn shape(&self) -> Shape {
        paint::shape(&self.run.square)
    }

    fn board(&self, draft: &Draft, window: Window) -> Board {
        paint::board(&self.run.square, draft, window)
    }

    fn paint(&self, frame: Frame, board: &mut Board) {
        let square = &self.run.square;
        match (frame, &self.run.verdict) {
            (Frame::Start, _) => board.show_costs(square),
            (Frame::Lesson(place), _) => self.paint_step(place, board),
            (_, Verdict::NoPlan(cut)) => {
                board.show_costs(square);
                for line in cut.strict.items.iter().map(|&place| Line::from_node(place, square.table.problem().rows()))
                {
                    board.mark(Slot::Name(line), Look::Fault);
                }
            }
            _ => board.show_pairs(square, &self.run.last.boxes),
        }
    }

    fn explanation(&self, frame: Frame) -> Explanation {
        match frame {
            Frame::Start => Explanation::new(t!(start_title), start(&self.run.square).join(" ")),
            Frame::Lesson(place) => reasons::step(&self.state(place), &self.run.steps[place], place, self.style),
            _ => reasons::ending(&self.run),
        }
    }

    fn is_milestone(&self, step: usize) -> bool {
        step + 1 == self.len() || !matches!(self.run.steps[step], Step::Box { .. } | Step::Augment(_) | Step::Tick(..))
    }
}
