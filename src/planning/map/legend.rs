//! What the map's signs look like, and what they mean.

use super::Point;
use super::picture::{Ink, Picture, Shape, Style};
use super::scene::Scene;
use crate::wording::t;

/// The size of a sign's sample, in pixels.
pub(super) const SWATCH: Point = [22.0, 18.0];
/// A customer's mark with a smaller radius has no rim.
const SMALLEST_DISC: f64 = 2.2;

/// Each differs from the others in shape, so none depends on its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Source,
    /// A source that ships nothing.
    Idle,
    /// A source or a depot that the user has closed.
    Closed,
    Depot,
    Customer,
    ClosedCustomer,
    Short,
    Moved,
    Flow,
    NewFlow,
    DroppedFlow,
}

impl Sign {
    const ALL: [Self; 11] = [
        Self::Source,
        Self::Idle,
        Self::Closed,
        Self::Depot,
        Self::Customer,
        Self::ClosedCustomer,
        Self::Short,
        Self::Flow,
        Self::NewFlow,
        Self::DroppedFlow,
        Self::Moved,
    ];

    fn meaning(self) -> String {
        match self {
            Self::Source => t!(map_source),
            Self::Idle => t!(map_idle),
            Self::Closed => t!(map_closed),
            Self::Depot => t!(map_depot),
            Self::Customer => t!(map_customer),
            Self::ClosedCustomer => t!(map_closed_customer),
            Self::Short => t!(map_short),
            Self::Moved => t!(map_moved),
            Self::Flow => t!(map_flow),
            Self::NewFlow => t!(map_new_flow),
            Self::DroppedFlow => t!(map_dropped_flow),
        }
    }

    /// Draws the sign as a place's mark.
    pub(super) fn mark(self, picture: &mut Picture, ink: Ink, at: Point, radius: f64) {
        let point = |[x, y]: Point| [at[0] + x * radius, at[1] + y * radius];
        let polygon = |corners: &[Point]| Shape::Polygon(corners.iter().copied().map(point).collect());
        let square = || polygon(&[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]);
        let edged = Style::line(Ink::Text, 1.3);
        let rimmed =
            |ink| if radius < SMALLEST_DISC { Style::solid(ink) } else { Style::line(Ink::Paper, 0.8).filled(ink) };
        match self {
            Self::Source => picture.add(edged.filled(ink), square()),
            Self::Idle => picture.add(edged.filled(Ink::Paper), square()),
            Self::Closed => {
                picture.add(edged.filled(Ink::Paper), square());
                for y in [-1.0, 1.0] {
                    picture.add(edged.filled(Ink::Paper), Shape::Line([[-1.0, y], [1.0, -y]].map(point)));
                }
            }
            Self::Depot => picture.add(edged.filled(ink), polygon(&[[0.0, -1.2], [1.2, 0.0], [0.0, 1.2], [-1.2, 0.0]])),
            Self::ClosedCustomer => {
                let style = Style::line(Ink::Muted, 1.0).filled(Ink::Paper);
                picture.add(style, Shape::Disc(at, radius));
                picture.add(style, Shape::Line([[-0.7, 0.7], [0.7, -0.7]].map(point)));
            }
            Self::Short => picture.add(rimmed(Ink::Alarm), polygon(&[[0.0, -1.4], [1.3, 0.9], [-1.3, 0.9]])),
            Self::Moved => picture.add(Style::line(Ink::Text, (radius / 3.0).min(1.2)), Shape::Disc(at, radius + 2.0)),
            _ if radius < SMALLEST_DISC => picture.add(rimmed(ink), Shape::Speck(at, radius)),
            _ => picture.add(rimmed(ink), Shape::Disc(at, radius)),
        }
    }

    /// The sign's style as a line. A new flow is a [`Self::Flow`] with a thin dark line along it.
    pub(super) fn stroke(self, ink: Ink, width: f64) -> Style {
        match self {
            Self::NewFlow => Style { opacity: 0.8, ..Style::line(Ink::Text, (width / 3.0).clamp(0.5, 1.2)) },
            Self::DroppedFlow => {
                Style { dash: 4.0, opacity: 0.8, ..Style::line(Ink::Muted, (0.7 * width).clamp(0.5, 1.2)) }
            }
            _ => Style { opacity: 0.45, ..Style::line(ink, width) },
        }
    }

    fn swatch(self) -> Picture {
        let (mut picture, ink, [x, y]) = (Picture::default(), Ink::Hue(0), SWATCH.map(|length| length / 2.0));
        let mut draw = |sign: Self| match sign {
            Self::Flow | Self::NewFlow | Self::DroppedFlow => {
                picture.add(sign.stroke(ink, 5.0), Shape::Line([[1.0, y], [2.0 * x - 1.0, y]]));
            }
            _ => sign.mark(&mut picture, ink, [x, y], 5.0),
        };
        match self {
            Self::NewFlow => draw(Self::Flow),
            Self::Moved => draw(Self::Customer),
            _ => {}
        }
        draw(self);
        picture
    }
}

/// A sample and a meaning for each sign that the scene uses.
pub(crate) fn entries(scene: &Scene) -> Vec<(Picture, String)> {
    let is_used = |sign: &Sign| match sign {
        Sign::Moved => scene.marks.iter().any(|mark| mark.has_moved),
        _ => scene.marks.iter().any(|mark| mark.sign == *sign) || scene.links.iter().any(|link| link.sign == *sign),
    };
    Sign::ALL.into_iter().filter(is_used).map(|sign| (sign.swatch(), sign.meaning())).collect()
}

/// The sentences that go under the map.
pub(crate) fn notes(scene: &Scene, has_outlines: bool) -> Vec<String> {
    let unplaced = (scene.unplaced > 0).then(|| t!(map_unplaced, count = scene.unplaced));
    let credit = (has_outlines && scene.is_on_globe()).then(|| t!(map_credit));
    [unplaced, Some(t!(map_scales)), Some(t!(map_crow_flies)), credit].into_iter().flatten().collect()
}
