//! Finds room for names beside their marks. The first to ask is the first served.

use super::Point;
use super::camera::Bounds;
use super::picture::{Label, Picture};

/// The side of the squares, in pixels, by which room is given out.
const CELL: f64 = 3.0;
const HEIGHT: f64 = Picture::FONT_SIZE + 2.0;
const GAP: f64 = CELL + 1.0;
const LONGEST_NAME: usize = 24;
/// Long names often differ only in a last number.
const NAME_ENDING: usize = 4;

/// A generous guess, since a file's reader may have any font.
pub(super) fn text_width(text: &str, is_bold: bool) -> f64 {
    let ems = |sign: char| match sign {
        ' ' | '.' | ',' | 'i' | 'í' | 'j' | 'l' | 'I' => 0.3,
        'f' | 'r' | 't' => 0.4,
        'm' | 'w' | 'M' | 'W' | '\u{1100}'.. => 1.0,
        _ if sign.is_uppercase() => 0.75,
        _ => 0.6,
    };
    text.chars().map(ems).sum::<f64>() * Picture::FONT_SIZE * if is_bold { 1.08 } else { 1.0 }
}

fn shortened(name: &str) -> String {
    let length = name.chars().count();
    if length <= LONGEST_NAME {
        return name.to_owned();
    }
    let start = name.chars().take(LONGEST_NAME - 1 - NAME_ENDING);
    start.chain(['…']).chain(name.chars().skip(length - NAME_ENDING)).collect()
}

/// How firmly a part of the screen is taken.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Hold {
    Free,
    /// By a customer's mark, which an important name may cover.
    Loose,
    Firm,
}

/// The parts of the screen that marks and names have taken.
pub(super) struct Room {
    screen: Bounds,
    columns: usize,
    holds: Vec<Hold>,
}

impl Room {
    pub(super) fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|length| (length / CELL) as usize + 1);
        Self { screen: Bounds { low: [0.0; 2], high: size }, columns, holds: vec![Hold::Free; columns * rows] }
    }

    fn cells(&self, area: Bounds) -> impl Iterator<Item = usize> + use<> {
        let cell = |point: Point| [0, 1].map(|axis| (point[axis].min(self.screen.high[axis]) / CELL) as usize);
        let ([left, top], [right, bottom], columns) = (cell(area.low), cell(area.high), self.columns);
        (top..=bottom).flat_map(move |row| row * columns + left..=row * columns + right)
    }

    fn take(&mut self, area: Bounds, hold: Hold) {
        self.cells(area).for_each(|cell| self.holds[cell] = hold);
    }

    pub(super) fn keep_clear(&mut self, centre: Point, radius: f64, hold: Hold) {
        self.take(Bounds { low: centre.map(|at| at - radius), high: centre.map(|at| at + radius) }, hold);
    }

    /// Tries the right of the mark, its left, above and below. The name may cover what is held no more firmly than `covers`.
    pub(super) fn label(
        &mut self,
        name: &str,
        [x, y]: Point,
        radius: f64,
        is_bold: bool,
        covers: Hold,
    ) -> Option<Label> {
        let (text, away) = (shortened(name), radius + GAP);
        let width = text_width(&text, is_bold);
        let sides = [
            ("start", 0.0, [x + away, y - HEIGHT / 2.0]),
            ("end", 1.0, [x - away, y - HEIGHT / 2.0]),
            ("middle", 0.5, [x, y - away - HEIGHT]),
            ("middle", 0.5, [x, y + away]),
        ];
        for (anchor, share_before, [x, top]) in sides {
            let left = x - share_before * width;
            let area = Bounds { low: [left, top], high: [left + width, top + HEIGHT] };
            let is_inside = self.screen.outcode(area.low) | self.screen.outcode(area.high) == 0;
            if is_inside && self.cells(area).all(|cell| self.holds[cell] <= covers) {
                self.take(area, Hold::Firm);
                return Some(Label { text, at: [x, top + Picture::FONT_SIZE - 1.0], anchor, width, is_bold });
            }
        }
        None
    }
}
