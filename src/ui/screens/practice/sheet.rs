//! The open exercise as a tableau: a tap is a move, and a plan to check is typed into it.

use leptos::prelude::*;

use super::{Practice, change, play};
use crate::explain::{Board, Shape, Slot, Window};
use crate::practice::entry;
use crate::practice::{Exercise, Goal, Move, Note, Question};
use crate::problem::Cell;
use crate::ui::kit::grid::{Input, Tableau};
use crate::wording::names::route;
use crate::wording::t;

pub(super) struct Sheet(pub(super) Practice);

fn takes_text(exercise: &Exercise, cell: Cell) -> bool {
    exercise.goal == Goal::Check && !exercise.attempt.table.is_dummy(cell)
}

impl Sheet {
    fn draws_lines(&self) -> bool {
        self.0.exercise.read_untracked().as_ref().is_some_and(|exercise| exercise.asks().1 == Question::Lines)
    }

    /// Writes a block of texts into the plan, from a place.
    fn fill(&self, place: Slot, rows: &[Vec<String>]) {
        let Slot::Route(corner) = place else { return };
        change(self.0, &|exercise| {
            (exercise.is_checked, exercise.note) = (false, None);
            for (row, texts) in (corner.row..).zip(rows) {
                for (column, text) in (corner.column..).zip(texts) {
                    if takes_text(exercise, Cell::new(row, column)) {
                        entry::set(&mut exercise.plan, Cell::new(row, column), text);
                    } else if !text.is_empty() {
                        exercise.note = Some((Note::Hint, t!(plan_cut)));
                    }
                }
            }
        });
    }
}

impl Tableau for Sheet {
    fn shape(&self) -> Shape {
        self.0.exercise.read().as_ref().map(Exercise::shape).unwrap_or_default()
    }

    fn board(&self, shape: Shape, window: Window) -> Board {
        // A grid may be drawn once more after its exercise is left.
        let Some(exercise) = &*self.0.exercise.read() else {
            return Board::new(&self.0.app.draft.read_untracked(), None, shape, window);
        };
        exercise.board(window)
    }

    fn spotlight(&self) -> Option<Slot> {
        self.0.exercise.read().as_ref()?.subject()
    }

    fn input(&self, place: Slot) -> Option<(Input, String)> {
        let (Slot::Route(cell), Some(exercise)) = (place, &*self.0.exercise.read_untracked()) else {
            return None;
        };
        takes_text(exercise, cell).then(|| (Input::Main, t!(plan_input, route = route(&exercise.attempt.table, cell))))
    }

    /// A phone's decimal keys have no stroke for a fraction.
    fn keyboard(&self) -> &'static str {
        let is_whole = |exercise: &Exercise| exercise.attempt.table.amount_scale() == 1;
        if self.0.exercise.read_untracked().as_ref().is_some_and(is_whole) { "decimal" } else { "text" }
    }

    fn typed(&self, place: Slot, text: &str) {
        self.fill(place, &[vec![text.to_owned()]]);
    }

    fn pasted(&self, place: Slot, text: &str) -> bool {
        self.input(place).and_then(|_| entry::block(text)).map(|rows| self.fill(place, &rows)).is_some()
    }

    fn picked(&self, place: Slot) {
        match place {
            Slot::Route(cell) if self.input(place).is_none() => play(self.0, &Move::Cell(cell)),
            Slot::Margin(line) => play(self.0, &Move::Turn(line)),
            Slot::Name(line) | Slot::Amount(line) if self.draws_lines() => play(self.0, &Move::Turn(line)),
            _ => {}
        }
    }
}
