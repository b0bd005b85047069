//! A map as shapes and texts in pixels, and the colours to draw them in.

use super::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Theme {
    #[default]
    Light,
    Dark,
}

/// The sources' colours, light and dark. None is the red of a shortage.
const HUES: [[&str; 2]; 8] = [
    ["#0b7f78", "#5cc9bd"],
    ["#c9800a", "#e8ad4e"],
    ["#3b6fc4", "#7fa9f0"],
    ["#b0569b", "#dd92cb"],
    ["#6b8e1f", "#a9c861"],
    ["#7a5c44", "#c2a58c"],
    ["#2b9fd0", "#a5e0f5"],
    ["#6a4fb3", "#a993e8"],
];
pub(super) const HUE_COUNT: usize = HUES.len();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Paper,
    Sea,
    Outline,
    Text,
    Muted,
    Alarm,
    Hue(usize),
}

impl Ink {
    pub(crate) fn colour(self, theme: Theme) -> &'static str {
        let [light, dark] = match self {
            Self::Paper => ["#faf8f2", "#262b2a"],
            Self::Sea => ["#e3edf0", "#151c20"],
            Self::Outline => ["#bdb8aa", "#505856"],
            Self::Text => ["#23201c", "#ece9e1"],
            Self::Muted => ["#5d584f", "#b8b6ad"],
            Self::Alarm => ["#c0271e", "#ff8578"],
            Self::Hue(hue) => HUES[hue],
        };
        if theme == Theme::Dark { dark } else { light }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Line([Point; 2]),
    Polyline(Vec<Point>),
    Polygon(Vec<Point>),
    /// A centre and a radius.
    Disc(Point, f64),
    /// A disc too small to look round. It is drawn as a square, which is several times faster.
    Speck(Point, f64),
}

/// How shapes are filled, and then outlined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub(crate) fill: Option<Ink>,
    pub(crate) stroke: Option<Ink>,
    pub(crate) width: f64,
    pub(crate) opacity: f64,
    /// The length of each dash and each gap; 0 for a solid line.
    pub(crate) dash: f64,
}

impl Style {
    pub(super) fn line(ink: Ink, width: f64) -> Self {
        Self { fill: None, stroke: Some(ink), width, opacity: 1.0, dash: 0.0 }
    }

    pub(super) fn solid(ink: Ink) -> Self {
        Self { fill: Some(ink), stroke: None, ..Self::line(ink, 0.0) }
    }

    pub(super) fn filled(self, ink: Ink) -> Self {
        Self { fill: Some(ink), ..self }
    }
}

/// Shapes of one style.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layer {
    pub(crate) style: Style,
    pub(crate) shapes: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) text: String,
    /// The point of its baseline that `anchor` names.
    pub(crate) at: Point,
    /// `start`, `middle` or `end`, as in SVG.
    pub(crate) anchor: &'static str,
    /// The room kept for it.
    pub(crate) width: f64,
    pub(crate) is_bold: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Picture {
    /// From the bottom up.
    pub(crate) layers: Vec<Layer>,
    pub(crate) labels: Vec<Label>,
    /// The layers from this one on still take shapes.
    first_open: usize,
}

impl Picture {
    pub(crate) const FONT_SIZE: f64 = 12.0;

    /// Puts a shape with the others of its style.
    pub(super) fn add(&mut self, style: Style, shape: Shape) {
        match self.layers[self.first_open..].iter_mut().find(|layer| layer.style == style) {
            Some(layer) => layer.shapes.push(shape),
            None => self.layers.push(Layer { style, shapes: vec![shape] }),
        }
    }

    /// What is added from now on lies above all that came before.
    pub(super) fn raise(&mut self) {
        self.first_open = self.layers.len();
    }

    pub(crate) fn shape_count(&self) -> usize {
        self.layers.iter().map(|layer| layer.shapes.len()).sum()
    }
}
