//! Turns a solver's steps into what a reader sees, as plain data: a timeline of frames, and for each frame a tableau,
//! its reasons and a flow diagram. The page, the printout, Markdown and LaTeX all draw from here.

mod board;
pub(crate) mod drawing;
mod explanation;
pub(crate) mod hungarian;
pub(crate) mod network;
mod paint;
mod pivots;
mod printed;
mod ranges;
pub(crate) mod result;
mod run;
mod shipments;
mod short_form;
#[cfg(test)]
mod tests;
mod timeline;
mod worked;
#[cfg(test)]
mod worked_tests;

pub(crate) use board::{Board, Look, Position, Shape, Slot, Tile, Window};
pub(crate) use explanation::{Choice, Explanation, Tie};
pub(crate) use run::{Lesson, Run};
pub(crate) use shipments::equation_line;
pub(crate) use timeline::{Frame, Stage};
pub(crate) use worked::{Form, worked_solution, worked_transshipment};
