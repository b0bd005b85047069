//! The map as SVG. Attributes alone give it its look, as the page's security policy allows no inline style.

use std::fmt::Write;

use super::labels::text_width;
use super::legend::{self, SWATCH};
use super::picture::{Ink, Label, Layer, Picture, Shape, Theme};
use super::{Detail, Outlines, Point, Scene, Viewport, paint};
use crate::explain::drawing::escape;

const MARGIN: f64 = 10.0;
const LINE_HEIGHT: f64 = 20.0;

/// Tenths of a pixel are as fine as anyone sees, and whole numbers are short to write.
fn tenths(pixels: f64) -> i64 {
    (pixels * 10.0).round() as i64
}

fn pair([x, y]: Point) -> String {
    format!("{} {}", tenths(x), tenths(y))
}

fn outline(shape: &Shape) -> String {
    let through = |points: &[Point]| points.iter().copied().map(pair).collect::<Vec<_>>().join(" ");
    match *shape {
        Shape::Line(ref ends) => format!("M{}", through(ends)),
        Shape::Polyline(ref points) => format!("M{}", through(points)),
        Shape::Polygon(ref points) => format!("M{}z", through(points)),
        Shape::Disc([x, y], radius) | Shape::Speck([x, y], radius) => {
            let (r, d) = (tenths(radius), 2 * tenths(radius));
            format!("M{}a{r} {r} 0 0 0 {d} 0a{r} {r} 0 0 0 -{d} 0", pair([x - radius, y]))
        }
    }
}

fn layer(svg: &mut String, Layer { style, shapes }: &Layer, theme: Theme) {
    let [fill, stroke] = [style.fill, style.stroke].map(|ink| ink.map_or("none", |ink| ink.colour(theme)));
    let (width, dash, percent) = (tenths(style.width), tenths(style.dash), tenths(10.0 * style.opacity));
    let _ = write!(svg, r#"<path fill="{fill}" stroke="{stroke}" stroke-width="{width}" stroke-linejoin="round" "#);
    if percent < 100 {
        let _ = write!(svg, r#"stroke-opacity="0.{percent:02}" "#);
    }
    if dash > 0 {
        let _ = write!(svg, r#"stroke-dasharray="{dash}" "#);
    }
    let _ = write!(svg, r#"d="{}"/>"#, shapes.iter().map(outline).collect::<String>());
}

fn label(svg: &mut String, Label { text, at, anchor, is_bold, .. }: &Label) {
    let ([x, y], weight) = (at.map(tenths), if *is_bold { "bold" } else { "normal" });
    let [ink, halo] = [Ink::Text, Ink::Paper].map(|ink| ink.colour(Theme::Light));
    let _ = write!(
        svg,
        r#"<text x="{x}" y="{y}" text-anchor="{anchor}" font-weight="{weight}" fill="{ink}" stroke="{halo}" stroke-width="30" stroke-linejoin="round" paint-order="stroke">{}</text>"#,
        escape(text)
    );
}

fn opening(size: Point, more: &str) -> String {
    let [width, height] = size.map(|length| length.round() as i64);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {}" {more}>"#,
        pair(size)
    )
}

/// A sample of the legend, for the page.
pub(crate) fn swatch(picture: &Picture, theme: Theme) -> String {
    let mut svg = opening(SWATCH, r#"aria-hidden="true""#);
    picture.layers.iter().for_each(|each| layer(&mut svg, each, theme));
    svg + "</svg>"
}

/// Lays out the legend and the notes below the map, from left to right and in lines.
struct Caption {
    svg: String,
    width: f64,
    /// The top left corner of the next item.
    next: Point,
}

impl Caption {
    fn new_line(&mut self) {
        self.next = [MARGIN, self.next[1] + LINE_HEIGHT];
    }

    fn add(&mut self, swatch: Option<&Picture>, text: &str) {
        let indent = if swatch.is_some() { SWATCH[0] + 4.0 } else { 0.0 };
        let width = text_width(text, false);
        if self.next[0] > MARGIN && self.next[0] + indent + width > self.width - MARGIN {
            self.new_line();
        }
        let [x, y] = self.next;
        if let Some(swatch) = swatch {
            let _ = write!(self.svg, r#"<g transform="translate({})">"#, pair(self.next));
            swatch.layers.iter().for_each(|each| layer(&mut self.svg, each, Theme::Light));
            self.svg += "</g>";
        }
        let at = [x + indent, y + Picture::FONT_SIZE + 1.0];
        label(&mut self.svg, &Label { text: text.to_owned(), at, anchor: "start", width, is_bold: false });
        self.next[0] += indent + width + MARGIN;
    }

    /// Breaks a sentence that is wider than the map.
    fn add_sentence(&mut self, sentence: &str) {
        let mut line = String::new();
        for word in sentence.split_inclusive(' ') {
            if text_width(&line, false) + text_width(word, false) > self.width - 2.0 * MARGIN {
                self.add(None, std::mem::take(&mut line).trim_end());
                self.new_line();
            }
            line += word;
        }
        self.add(None, &line);
    }
}

/// The part of the map on show, with its legend and notes, in the light theme.
pub(crate) fn document(scene: &Scene, viewport: &Viewport, outlines: Option<&Outlines>, title: &str) -> String {
    let [width, height] = viewport.size;
    let mut caption = Caption { svg: String::new(), width, next: [MARGIN, height + MARGIN] };
    legend::entries(scene).iter().for_each(|(swatch, meaning)| caption.add(Some(swatch), meaning));
    caption.new_line();
    legend::notes(scene, outlines.is_some()).iter().for_each(|note| caption.add_sentence(note));

    let size = [width, caption.next[1] + LINE_HEIGHT + MARGIN];
    let font =
        format!(r#"role="img" font-family="Helvetica, Arial, sans-serif" font-size="{}""#, tenths(Picture::FONT_SIZE));
    let mut svg = opening(size, &font);
    let paper = Ink::Paper.colour(Theme::Light);
    let _ = write!(svg, r#"<title>{}</title><rect width="100%" height="100%" fill="{paper}"/>"#, escape(title));
    // An inner svg element cuts off what lies outside the map.
    let _ = write!(svg, r#"<svg width="{}" height="{}">"#, tenths(width), tenths(height));
    let picture = paint(scene, viewport, outlines, None, Detail::Full);
    picture.layers.iter().for_each(|each| layer(&mut svg, each, Theme::Light));
    picture.labels.iter().for_each(|each| label(&mut svg, each));
    svg + "</svg>" + &caption.svg + "</svg>"
}
