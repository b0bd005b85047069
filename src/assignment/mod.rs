//! The Hungarian method, for tables whose amounts are all 1.
//!
//! A run is a list of [`Step`]s. The reduced table is never stored: each entry is its cost less what has been taken
//! from its row and from its column, and those two figures are the duals that prove the result.

mod matching;
mod optima;
mod square;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub(crate) use matching::{Matching, Zeros};
pub(crate) use optima::other_optima;
pub(crate) use square::{Cover, Square};

use crate::problem::{Cell, Int, Line, Side};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// Profits become costs, and dummy lines make the table square.
    Prepare,
    /// Each line of a side loses its least entry. A line of M alone has none.
    Reduce(Side, Vec<Option<Int>>),
    /// Boxes a zero: the only free one of a line, or else one of all the free zeros.
    Box { cell: Cell, only_in: Option<Line>, free: Vec<Cell> },
    /// Gains a box. The zeros of this path are unboxed and boxed by turns, and each changes over.
    Augment(Vec<Cell>),
    /// Ticks a line: a row with no box, or a line that a ticked one leads to through this zero.
    Tick(Line, Option<Cell>),
    /// The fewest lines that cover every zero.
    Cover(Cover),
    /// Takes the least uncovered entry, which this cell holds, from all such, and adds it where lines cross.
    Adjust(Cell, Int),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub(crate) columns_first: bool,
    /// Each round draws its lines with no boxes or ticks, and only the last one assigns.
    pub(crate) lines_first: bool,
}

/// The table after some steps.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) square: Square,
    pub(crate) boxes: Matching,
    pub(crate) ticks: Vec<Line>,
    pub(crate) cover: Option<Cover>,
}

impl Style {
    pub(crate) fn sides(self) -> [Side; 2] {
        if self.columns_first { [Side::Destination, Side::Source] } else { Side::BOTH }
    }
}

impl State {
    pub(crate) fn after(square: &Square, steps: &[Step]) -> Self {
        let mut state =
            Self { square: square.clone(), boxes: Matching::new(square.size()), ticks: Vec::new(), cover: None };
        steps.iter().for_each(|step| state.apply(step));
        state
    }

    fn apply(&mut self, step: &Step) {
        match step {
            Step::Prepare => {}
            Step::Reduce(side, minima) => {
                side.lines(minima.len())
                    .zip(minima)
                    .for_each(|(line, least)| self.square.take(line, least.unwrap_or_default()));
            }
            Step::Box { cell, .. } => self.boxes.pair(*cell),
            Step::Augment(path) => self.boxes.augment(path),
            Step::Tick(line, _) => self.ticks.push(*line),
            Step::Cover(cover) => self.cover = Some(cover.clone()),
            Step::Adjust(_, least) => {
                self.cover.take().inspect(|cover| self.square.adjust(cover, *least));
                (self.boxes, self.ticks) = (Matching::new(self.square.size()), Vec::new());
            }
        }
    }
}

/// The steps, and the state that ends them. Its boxes are as many as the allowed pairs permit.
/// `picks` has the zero to box at some steps with a free choice, by the step's place in the run.
pub(crate) fn run(square: &Square, style: Style, picks: &BTreeMap<usize, Cell>) -> (Vec<Step>, State) {
    let (mut steps, mut state) = (Vec::new(), State::after(square, &[]));
    steps.extend(square.needs_preparing().then_some(Step::Prepare));
    for side in style.sides() {
        let reduce = Step::Reduce(side, side.lines(square.size()).map(|line| state.square.minimum(line)).collect());
        state.apply(&reduce);
        steps.push(reduce);
    }
    loop {
        let zeros = state.square.zeros();
        // Neither the count of boxes nor the ticks that remain depend on which zeros are boxed.
        let (mut most, _) = box_zeros(&zeros, &|_| None);
        let is_last = most.is_complete();
        let cover = most.cover(&zeros);
        if style.lines_first {
            steps.push(Step::Cover(cover.clone()));
        }
        if is_last || !style.lines_first {
            let (boxes, boxing) = box_zeros(&zeros, &|turn| picks.get(&(steps.len() + turn)).copied());
            most = boxes;
            steps.extend(boxing);
        }
        if !is_last && !style.lines_first {
            steps.extend(most.ticks(&zeros).into_iter().map(|(line, zero)| Step::Tick(line, zero)));
            steps.push(Step::Cover(cover.clone()));
        }
        let Some((cell, least)) = state.square.least_uncovered(&cover) else {
            return (steps, State { boxes: most, ..state });
        };
        state.square.adjust(&cover, least);
        steps.push(Step::Adjust(cell, least));
    }
}

/// The textbook's rule can miss the largest set of independent zeros, so augmenting paths finish it.
fn box_zeros(zeros: &Zeros, pick: &dyn Fn(usize) -> Option<Cell>) -> (Matching, Vec<Step>) {
    let (mut boxes, mut steps) = (Matching::new(zeros.size()), Vec::new());
    loop {
        let free_in = |line: Line| zeros.of(line).filter(|&cell| boxes.is_free(cell));
        let mut lines = Side::BOTH.into_iter().flat_map(|side| side.lines(zeros.size()));
        let only_in = lines.find(|&line| free_in(line).count() == 1);
        let free: Vec<Cell> = match only_in {
            Some(line) => free_in(line).collect(),
            None => Side::Source.lines(zeros.size()).flat_map(free_in).collect(),
        };
        let Some(cell) = pick(steps.len()).filter(|cell| free.contains(cell)).or(free.first().copied()) else { break };
        boxes.pair(cell);
        steps.push(Step::Box { cell, only_in, free });
    }
    while let Some(path) = boxes.augmenting_path(zeros) {
        boxes.augment(&path);
        steps.push(Step::Augment(path));
    }
    (boxes, steps)
}
