//! Turns a solver's steps into what a reader sees, as plain data: a timeline of frames, and for each frame a tableau,
//! its reasons and a flow diagram. The page, the printout, Markdown and LaTeX all draw from here.

mod account;
mod board;
pub(crate) mod drawing;
mod paint;
mod pivots;
pub(crate) mod result;
mod run;
mod shipments;
#[cfg(test)]
mod tests;
mod timeline;
mod worked;

pub(crate) use account::{Account, Choice, Tie};
pub(crate) use board::{Board, Look, Place, Position, Shape, Tile, Window};
pub(crate) use run::{Best, Ending, Plan, PlanFault, Run, checked_total, is_small};
pub(crate) use shipments::equation_line;
pub(crate) use timeline::{Frame, Stage};
pub(crate) use worked::worked_solution;
