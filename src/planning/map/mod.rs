//! The map of a plan. A [`Scene`] is the plan laid out in the world, and a [`Camera`] the part of the world on show.
//! [`paint`] turns the two into a [`Picture`] in pixels, which the page puts on a canvas and [`svg`] writes to a file.

mod camera;
mod facts;
mod labels;
pub(crate) mod legend;
mod outlines;
mod paint;
mod picture;
mod scene;
pub(crate) mod svg;
#[cfg(test)]
mod tests;

pub(crate) use camera::{Camera, Point, Viewport, distance};
pub(crate) use outlines::Outlines;
pub(crate) use paint::{Detail, paint, place_at};
pub(crate) use picture::{Ink, Layer, Picture, Shape, Theme};
pub(crate) use scene::Scene;
