//! From the cells of coordinates to points, with an eye for swapped columns.

use std::borrow::Cow;

use super::{Found, PlacesFault, degrees};
use crate::formats::extract;
use crate::formats::fault::{Doubt, ReadFault};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::reader::Findings;
use crate::formats::sheet::Field;
use crate::problem::{Axis, NumberFault, PointFault, Space};

/// Hardly anything is shipped to a latitude outside these, and half the world's longitudes are.
const INHABITED: std::ops::RangeInclusive<f64> = -60.0..=72.0;

type Point = Option<[f64; 2]>;

impl Found<'_> {
    /// The points of one list. Each pair of cells is in the order of a point.
    pub(super) fn points(
        &self,
        space: Space,
        cells: &[[Field; 2]],
        findings: &mut Findings,
    ) -> Result<Vec<Point>, ReadFault> {
        let read = |swaps: bool| -> Vec<Result<Point, ReadFault>> {
            cells.iter().map(|&[x, y]| self.point(space, if swaps { [y, x] } else { [x, y] })).collect()
        };
        let (written, answer) = (read(false), self.options.value("coordinates"));
        if space == Space::Plane {
            cells.iter().flatten().for_each(|&cell| self.question_decimal(cell, findings));
            return written.into_iter().collect();
        }
        let is_likely = |point: &Result<Point, ReadFault>| {
            point.as_ref().is_ok_and(|point| point.is_none_or(|[_, latitude]| INHABITED.contains(&latitude)))
        };
        let swapped = if written.iter().all(is_likely) { Vec::new() } else { read(true) };
        let suspects: Vec<usize> =
            (0..swapped.len()).filter(|&at| !is_likely(&written[at]) && is_likely(&swapped[at])).collect();
        let Some(&first) = suspects.first() else { return written.into_iter().collect() };
        let is_most = 2 * suspects.len() > cells.len();
        // One latitude out of range is rather a slip in its cell, and its fault says so.
        if is_most || written.iter().all(Result::is_ok) {
            let swaps = answer.map_or(is_most, |answer| answer == "swapped");
            let latitude = cells[first][1];
            let doubt = Doubt::Swapped(latitude.place(), latitude.text.to_owned());
            findings.ask(doubt, if swaps { "swapped" } else { "as-written" });
            return if swaps { swapped } else { written }.into_iter().collect();
        }
        if answer == Some("swapped") { swapped } else { written }.into_iter().collect()
    }

    fn point(&self, space: Space, cells: [Field; 2]) -> Result<Point, ReadFault> {
        let axes = space.axes();
        let text = |at: usize| match degrees::parse(cells[at].text, axes[at]) {
            Some(degrees) => Cow::Owned(degrees.to_string()),
            None if space == Space::Plane && cells[at].kind.is_number() => {
                cells[at].kind.clean(cells[at].text, self.style.decimal)
            }
            None => Cow::Borrowed(cells[at].text),
        };
        if let Some(&cell) = cells.iter().find(|cell| cell.kind == Kind::Unusable) {
            return Err(extract::fault(cell, NumberFault::NotANumber, false));
        }
        space.parse([&text(0), &text(1)]).map_err(|fault| {
            let cell = |axis: Axis| cells[usize::from(axis == axes[1])];
            let (cell, fault) = match fault {
                PointFault::Blank(axis) | PointFault::NotANumber(axis, _) => (cell(axis), fault),
                PointFault::OutOfRange(axis, _) => (cell(axis), PointFault::OutOfRange(axis, cell(axis).name())),
                _ => (cells[1], PointFault::Swapped(cells[1].name())),
            };
            PlacesFault::Point(fault).at(cell)
        })
    }

    /// Asks about a number such as `1.500`, unless the file shows its style elsewhere.
    pub(super) fn question_decimal(&self, cell: Field, findings: &mut Findings) {
        if cell.kind == Kind::Either && !self.style.is_evident && !findings.asks("decimal") {
            let chosen = if self.style.decimal == Decimal::Point { "point" } else { "comma" };
            findings.ask(Doubt::Decimal(cell.place(), cell.text.to_owned()), chosen);
        }
    }
}
