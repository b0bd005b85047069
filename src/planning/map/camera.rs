//! From coordinates to pixels. The globe is flattened by Mercator's projection, in degrees of the equator, and repeats
//! eastwards every [`TURN`]. In the world, as on the screen, y grows downwards.

use crate::problem::Space;

pub(crate) type Point = [f64; 2];

pub(super) const TURN: f64 = 360.0;
/// The projection sends the poles to infinity.
const HIGHEST_LATITUDE: f64 = 89.0;
/// Pixels left round the places, for their marks and names.
const MARGIN: f64 = 34.0;
/// The span shown round places that all coincide.
const LONE_SPAN: f64 = 4.0;
/// How far the user may zoom out from the fitted view of a plane, and in from any fitted view.
const ZOOM_LIMITS: [f64; 2] = [0.25, 50_000.0];

pub(super) fn project(space: Space, [x, y]: Point) -> Point {
    match space {
        Space::Plane => [x, -y],
        Space::Globe => {
            let sine = y.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians().sin();
            [x, ((1.0 - sine) / (1.0 + sine)).ln().to_degrees() / 2.0]
        }
    }
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The way from one point of the world to another. On the globe it is the shorter of east and west.
fn way(space: Space, from: Point, to: Point) -> Point {
    let east = to[0] - from[0];
    [if space == Space::Globe { east - TURN * (east / TURN).round() } else { east }, to[1] - from[1]]
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Bounds {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Bounds {
    pub(super) fn of(points: &[Point]) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or_default())
        };
        Self { low: extreme(f64::min), high: extreme(f64::max) }
    }

    /// The least bounds of some places. On the globe they leave out the widest stretch of empty meridians.
    pub(super) fn around(space: Space, points: &[Point]) -> Self {
        if space == Space::Plane {
            return Self::of(points);
        }
        let mut is_used = [false; TURN as usize];
        let degree = |x: f64| x.floor().rem_euclid(TURN) as usize;
        points.iter().for_each(|point| is_used[degree(point[0])] = true);
        let gap_before =
            |at: usize| (1..is_used.len()).take_while(|back| !is_used[degree(at as f64 - *back as f64)]).count();
        // Of equal gaps the last wins, so starting from 180° backwards keeps a full world in its usual frame.
        let degrees = (-180..180).rev().map(f64::from).filter(|&x| is_used[degree(x)]);
        let west = degrees.max_by_key(|&x| gap_before(degree(x))).unwrap_or_default();
        Self::of(&points.iter().map(|&[x, y]| [x - TURN * ((x - west) / TURN).floor(), y]).collect::<Vec<_>>())
    }

    pub(super) fn span(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    /// A bit for each side that the point lies beyond, as in Cohen and Sutherland's clipping.
    pub(super) fn outcode(&self, [x, y]: Point) -> u8 {
        let beyond = [x < self.low[0], x > self.high[0], y < self.low[1], y > self.high[1]];
        beyond.into_iter().fold(0, |code, is_beyond| code << 1 | u8::from(is_beyond))
    }

    /// The part of a line that lies inside, by Liang and Barsky's method.
    pub(super) fn clip(&self, [from, to]: [Point; 2]) -> Option<[Point; 2]> {
        if self.outcode(from) & self.outcode(to) != 0 {
            return None;
        }
        let (mut enters, mut leaves) = (0.0f64, 1.0f64);
        for axis in (0..2).filter(|&axis| from[axis] != to[axis]) {
            let [a, b] = [self.low, self.high].map(|edge| (edge[axis] - from[axis]) / (to[axis] - from[axis]));
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
        let at = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        (enters <= leaves).then(|| [at(enters), at(leaves)])
    }
}

/// The point of the world at the middle of the map, and the pixels to a unit of the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub(crate) space: Space,
    pub(crate) centre: Point,
    pub(crate) scale: f64,
}

/// A camera, on a map of a given size in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub(crate) camera: Camera,
    pub(crate) size: Point,
}

impl Viewport {
    pub(super) fn fitting(space: Space, bounds: Bounds, size: Point) -> Self {
        let is_point = bounds.low == bounds.high;
        let scales = [0, 1]
            .map(|axis| (size[axis] - 2.0 * MARGIN).max(MARGIN) / if is_point { LONE_SPAN } else { bounds.span(axis) });
        let centre = [0, 1].map(|axis| bounds.low[axis] + bounds.span(axis) / 2.0);
        Self { camera: Camera { space, centre, scale: scales[0].min(scales[1]) }, size }
    }

    pub(crate) fn middle(&self) -> Point {
        self.size.map(|length| length / 2.0)
    }

    /// The screen, and `margin` pixels round it.
    pub(super) fn frame(&self, margin: f64) -> Bounds {
        Bounds { low: [-margin; 2], high: self.size.map(|length| length + margin) }
    }

    /// Where a point shows. On the globe it is the repeat nearest the middle.
    pub(crate) fn pixel(&self, point: Point) -> Point {
        let Camera { space, centre, scale } = self.camera;
        let way = way(space, centre, point);
        [0, 1].map(|axis| self.size[axis] / 2.0 + way[axis] * scale)
    }

    /// The line between two points, the short way. Where that leaves by one side of the map and comes back by the
    /// other, it is in two pieces.
    pub(super) fn line(&self, [from, to]: [Point; 2]) -> impl Iterator<Item = [Point; 2]> {
        let [dx, dy] = way(self.camera.space, from, to).map(|length| length * self.camera.scale);
        let [start, end] = [from, to].map(|point| self.pixel(point));
        let is_split = self.camera.space == Space::Globe && (start[0] + dx - end[0]).abs() > self.camera.scale;
        let pieces = [[start, [start[0] + dx, start[1] + dy]], [[end[0] - dx, end[1] - dy], end]];
        pieces.into_iter().take(1 + usize::from(is_split))
    }

    /// Carries what shows at the pixel `from` to the pixel `to`, and magnifies round it. The fitted view `home` sets
    /// the limits, so that the places cannot be lost far off the map.
    pub(crate) fn moved(&self, home: &Self, [from, to]: [Point; 2], factor: f64) -> Camera {
        let Camera { space, centre, scale: before } = self.camera;
        let [least, most] = ZOOM_LIMITS.map(|limit| limit * home.camera.scale);
        let least = if space == Space::Globe { (self.size[0] / TURN).min(home.camera.scale) } else { least };
        let scale = (before * factor).max(least).min(most);
        let centre = [0, 1].map(|axis| {
            let middle = self.size[axis] / 2.0;
            let wanted = centre[axis] + (from[axis] - middle) / before - (to[axis] - middle) / scale;
            let (anchor, reach) = (home.camera.centre[axis], middle / home.camera.scale + middle / scale);
            if space == Space::Globe && axis == 0 { wanted } else { wanted.max(anchor - reach).min(anchor + reach) }
        });
        Camera { space, centre, scale }
    }
}
