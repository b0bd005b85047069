//! Coasts and borders, from the file that `scripts/lib/outlines.mjs` makes of Natural Earth's.
//!
//! After its signature, the file has the rings of land and then the borders, as postcard writes lists. Each point is a
//! move east and north from the one before, in fiftieths of a degree. Longitudes run on past ±180° and never jump.

use super::camera::{Bounds, Point, TURN, Viewport, distance, project};
use crate::problem::Space;

const SIGNATURE: &[u8] = b"Natural Earth 1\n";
const STEPS_PER_DEGREE: f64 = 50.0;
/// In pixels to a degree. Any closer, and the outlines' error of a few kilometres would put a port out at sea.
const CLOSEST_SCALE: f64 = 900.0;
/// Points nearer together than this many pixels are drawn as one.
const FINEST_DETAIL: f64 = 1.2;

pub(crate) struct Outlines {
    pub(super) land: Vec<Outline>,
    pub(super) borders: Vec<Outline>,
}

pub(super) struct Outline {
    points: Vec<Point>,
    bounds: Bounds,
}

impl Outlines {
    /// Gives `None` for any other file, such as a host's error page.
    pub(crate) fn read(file: &[u8]) -> Option<Self> {
        let lists: [Vec<Vec<[i16; 2]>>; 2] = postcard::from_bytes(file.strip_prefix(SIGNATURE)?).ok()?;
        let [land, borders] = lists.map(|lines| lines.iter().map(|moves| Outline::new(moves)).collect());
        Some(Self { land, borders })
    }

    pub(super) fn suit(viewport: &Viewport) -> bool {
        viewport.camera.space == Space::Globe && viewport.camera.scale <= CLOSEST_SCALE
    }
}

impl Outline {
    fn new(moves: &[[i16; 2]]) -> Self {
        let mut at = [0.0; 2];
        let step = |step: &[i16; 2]| {
            at = [0, 1].map(|axis| at[axis] + f64::from(step[axis]));
            project(Space::Globe, at.map(|steps| steps / STEPS_PER_DEGREE))
        };
        let points: Vec<Point> = moves.iter().map(step).collect();
        Self { bounds: Bounds::of(&points), points }
    }

    /// The outline in pixels, once for each repeat of the world in which it shows.
    pub(super) fn traces(&self, viewport: &Viewport) -> impl Iterator<Item = Vec<Point>> {
        let (centre, scale) = (viewport.camera.centre, viewport.camera.scale);
        let reach = viewport.middle().map(|pixels| pixels / scale);
        let Bounds { low, high } = self.bounds;
        let shows = low[1] <= centre[1] + reach[1] && high[1] >= centre[1] - reach[1];
        let first = ((centre[0] - reach[0] - high[0]) / TURN).ceil() as i32;
        let last = ((centre[0] + reach[0] - low[0]) / TURN).floor() as i32;
        let turns = (first..=last).filter(move |_| shows);
        turns.map(move |turn| self.trace(viewport, f64::from(turn) * TURN)).filter(|trace| trace.len() > 1)
    }

    fn trace(&self, viewport: &Viewport, shift: f64) -> Vec<Point> {
        let (camera, middle, frame) = (viewport.camera, viewport.middle(), viewport.frame(2.0));
        let mut trace: Vec<Point> = Vec::new();
        for &[x, y] in &self.points {
            let pixel = [0, 1].map(|axis| middle[axis] + ([x + shift, y][axis] - camera.centre[axis]) * camera.scale);
            match &mut trace[..] {
                // A stretch that stays beyond one side of the screen shrinks to its ends.
                [.., before, last] if frame.outcode(*before) & frame.outcode(*last) & frame.outcode(pixel) != 0 => {
                    *last = pixel;
                }
                [.., last] if distance(*last, pixel) < FINEST_DETAIL => {}
                _ => trace.push(pixel),
            }
        }
        trace
    }
}
