//! Draws the part of a scene that a viewport shows.

use super::camera::{Point, Viewport, distance};
use super::labels::{Hold, Room};
use super::legend::Sign;
use super::outlines::Outlines;
use super::picture::{HUE_COUNT, Ink, Picture, Shape, Style};
use super::scene::{Link, Mark, Scene};

/// Past this many flows on show, those that would lie on one another are drawn once.
const MOST_LINES: usize = 2_000;
/// Flows of one colour lie on one another when they end in one square of this side, in pixels.
const CROWD_CELL: f64 = 7.0;
/// With more places than this on show, only sources are named: the few names that fit would be those at the fringe.
const MOST_NAMED: usize = 600;
/// A tap this many pixels from a mark's edge still finds it.
const REACH: f64 = 16.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// A crowd of flows may be thinned.
    Screen,
    Full,
}

/// The sizes of marks and lines, which grow with the room that each place has.
struct Sizes {
    /// The usual distance between places, in pixels.
    spacing: f64,
    source_spacing: f64,
}

impl Sizes {
    fn new(scene: &Scene, viewport: &Viewport) -> Self {
        let extent = (scene.bounds.span(0).max(scene.bounds.span(1)) * viewport.camera.scale).max(200.0);
        let sources = scene.marks.iter().filter(|mark| !mark.is_customer()).count();
        let [spacing, source_spacing] = [scene.marks.len(), sources].map(|count| extent / (count.max(1) as f64).sqrt());
        Self { spacing, source_spacing }
    }

    /// A mark's area follows its amount, down to the least that can be seen.
    fn radius(&self, mark: &Mark) -> f64 {
        let (least, most) = match mark.sign {
            Sign::Customer | Sign::ClosedCustomer => {
                ((self.spacing / 10.0).clamp(0.8, 3.0), (self.spacing / 5.0).clamp(1.2, 12.0))
            }
            Sign::Short => ((self.spacing / 5.0).clamp(1.6, 4.5), (self.spacing / 5.0).clamp(1.6, 12.0)),
            _ => ((self.source_spacing / 10.0).clamp(1.5, 5.0), (self.source_spacing / 12.0).clamp(2.0, 10.0)),
        };
        (most * mark.share.sqrt()).max(least)
    }

    /// A width follows the square root of the amount, as a radius does, so one huge flow does not flatten the rest.
    /// Widths go by half pixels, so that many flows share a style.
    fn width(&self, link: &Link) -> f64 {
        let (least, most) = ((self.spacing / 25.0).clamp(0.5, 1.5), (self.spacing / 8.0).clamp(0.5, 9.0));
        (2.0 * (most * link.share.sqrt()).max(least)).round() / 2.0
    }
}

/// A mark that shows, with its centre and its radius in pixels.
type Shown<'a> = (&'a Mark, Point, f64);

fn shown<'a>(scene: &'a Scene, viewport: &Viewport, sizes: &Sizes) -> Vec<Shown<'a>> {
    let marks = scene.marks.iter().map(|mark| (mark, viewport.pixel(mark.at), sizes.radius(mark)));
    marks.filter(|&(_, at, radius)| viewport.frame(radius).outcode(at) == 0).collect()
}

/// The place that a tap means. A source wins under its own mark, since it is drawn over the customers. A plant often
/// stands in a city that it serves, so a tap on the `chosen` place goes on to the next at the same spot.
pub(crate) fn place_at(scene: &Scene, viewport: &Viewport, tap: Point, chosen: Option<usize>) -> Option<usize> {
    let shown = shown(scene, viewport, &Sizes::new(scene, viewport));
    let (mut found, mut best) = (None, f64::INFINITY);
    for &(mark, at, radius) in &shown {
        let gap = distance(at, tap);
        let rank = if gap <= radius && !mark.is_customer() { gap - REACH } else { gap };
        if gap <= radius + REACH && rank < best {
            (found, best) = (Some((mark.place, at, radius)), rank);
        }
    }
    let (top, spot, radius) = found?;
    let is_covered = |&&(_, at, _): &&Shown| distance(at, spot) <= radius / 2.0;
    let pile: Vec<usize> = shown.iter().filter(is_covered).map(|(mark, ..)| mark.place).collect();
    Some(pile.iter().rposition(|&place| Some(place) == chosen).map_or(top, |at| pile[(at + 1) % pile.len()]))
}

/// `chosen` is a place to single out, with its flows.
pub(crate) fn paint(
    scene: &Scene,
    viewport: &Viewport,
    outlines: Option<&Outlines>,
    chosen: Option<usize>,
    detail: Detail,
) -> Picture {
    let (mut picture, sizes) = (Picture::default(), Sizes::new(scene, viewport));
    ground(&mut picture, viewport, outlines.filter(|_| Outlines::suit(viewport)));
    for sign in [Sign::DroppedFlow, Sign::Flow, Sign::NewFlow] {
        let links = scene.links.iter().filter(|link| link.sign == sign);
        let mut lines: Vec<_> = links.flat_map(|link| pieces(viewport, link)).collect();
        if detail == Detail::Screen && lines.len() > MOST_LINES {
            thin(&mut lines, viewport.size);
        }
        picture.raise();
        for (link, line) in lines {
            let mut style = sign.stroke(link.ink, sizes.width(link));
            if sign == Sign::Flow && chosen.is_some() {
                style.opacity = if link.places.contains(&chosen) { 0.9 } else { 0.18 };
            }
            picture.add(style, Shape::Line(line));
        }
    }
    let shown = shown(scene, viewport, &sizes);
    marks(&mut picture, &shown, chosen);
    names(&mut picture, scene, viewport, &shown, chosen);
    picture
}

fn ground(picture: &mut Picture, viewport: &Viewport, outlines: Option<&Outlines>) {
    let [width, height] = viewport.size;
    let screen = Shape::Polygon(vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]);
    picture.add(Style::solid(if outlines.is_some() { Ink::Sea } else { Ink::Paper }), screen);
    let Some(outlines) = outlines else { return };
    for trace in outlines.land.iter().flat_map(|ring| ring.traces(viewport)) {
        picture.add(Style::line(Ink::Outline, 0.5).filled(Ink::Paper), Shape::Polygon(trace));
    }
    for trace in outlines.borders.iter().flat_map(|border| border.traces(viewport)) {
        picture.add(Style::line(Ink::Outline, 1.0), Shape::Polyline(trace));
    }
}

fn pieces<'a>(viewport: &Viewport, link: &'a Link) -> impl Iterator<Item = (&'a Link, [Point; 2])> {
    let frame = viewport.frame(CROWD_CELL);
    viewport.line(link.ends).filter_map(move |line| Some((link, frame.clip(line)?)))
}

/// Keeps the first line of each colour to end in each square, which is the widest.
fn thin(lines: &mut Vec<(&Link, [Point; 2])>, size: Point) {
    let [columns, rows] = size.map(|length| (length / CROWD_CELL) as usize + 2);
    let mut is_reached = vec![[false; HUE_COUNT + 1]; columns * rows];
    lines.retain(|(link, [_, end])| {
        let [column, row] = end.map(|at| (at / CROWD_CELL) as usize);
        let colour = if let Ink::Hue(hue) = link.ink { hue } else { HUE_COUNT };
        !std::mem::replace(&mut is_reached[row.min(rows - 1) * columns + column.min(columns - 1)][colour], true)
    });
}

fn marks(picture: &mut Picture, shown: &[Shown], chosen: Option<usize>) {
    let mut from_below: [&[Sign]; 3] = [
        &[Sign::Customer, Sign::ClosedCustomer],
        &[Sign::Depot, Sign::Source, Sign::Idle, Sign::Closed],
        &[Sign::Short],
    ];
    // No plant may hide its own city's shortage, but a crowd of shortages may not bury the plants.
    if shown.len() > MOST_NAMED {
        from_below.swap(1, 2);
    }
    picture.raise();
    for &(mark, at, radius) in shown.iter().filter(|(mark, ..)| mark.has_moved) {
        Sign::Moved.mark(picture, mark.ink, at, radius);
    }
    for signs in from_below {
        picture.raise();
        for &(mark, at, radius) in shown.iter().filter(|(mark, ..)| signs.contains(&mark.sign)) {
            mark.sign.mark(picture, mark.ink, at, radius);
        }
    }
    picture.raise();
    if let Some(&(_, at, radius)) = shown.iter().find(|(mark, ..)| Some(mark.place) == chosen) {
        picture.add(Style::line(Ink::Text, 2.5), Shape::Disc(at, ring_radius(radius)));
    }
}

/// Sources are named first, and cover customers if they must. A customer's name covers no mark.
fn names(picture: &mut Picture, scene: &Scene, viewport: &Viewport, shown: &[Shown], chosen: Option<usize>) {
    let mut room = Room::new(viewport.size);
    let (first, mut rest): (Vec<Shown>, Vec<Shown>) =
        shown.iter().partition(|(mark, ..)| !mark.is_customer() || Some(mark.place) == chosen);
    if shown.len() > MOST_NAMED {
        rest.clear();
    }
    for (group, hold) in [(&rest, Hold::Loose), (&first, Hold::Firm)] {
        group.iter().for_each(|&(_, at, radius)| room.keep_clear(at, radius, hold));
    }
    for (group, covers) in [(first, Hold::Loose), (rest, Hold::Free)] {
        for &(mark, at, radius) in group.iter().take(MOST_NAMED) {
            let radius = if Some(mark.place) == chosen { ring_radius(radius) } else { radius };
            let mut label =
                |covers| room.label(scene.problem().place_name(mark.place), at, radius, !mark.is_customer(), covers);
            picture.labels.extend(label(Hold::Free).or_else(|| label(covers)));
        }
    }
}

/// The radius of the ring round the chosen place, which clears a square's corners.
fn ring_radius(radius: f64) -> f64 {
    1.4 * radius + 4.0
}
