//! Practice: the student makes each move of a method, or brings a finished plan.
//!
//! An [`Attempt`] is the tableau so far, and judges a [`Move`] as data. An [`Exercise`] adds the record of moves, slips
//! and hints, which is all that is stored: playing it again gives the attempt back. For the Hungarian method, a
//! `Pairing` takes the attempt's place.

mod attempt;
pub(crate) mod class_set;
pub(crate) mod entry;
mod exercise;
pub(crate) mod generate;
mod hints;
mod judge;
mod moves;
mod paint;
mod pairing;
mod progress;
mod reasons;
mod reduced;
mod review;
#[cfg(test)]
mod tests;

pub(crate) use attempt::{Ask, Attempt};
pub(crate) use exercise::{Exercise, GOAL_KEY, Goal, Note};
pub(crate) use moves::{Move, read_big_m};
pub(crate) use pairing::Question;
