//! The layout that the user points at. Nothing is searched for but names, which are taken from beside the ranges.

mod grid;
mod list;

use super::strip::Strip;
use super::{Candidate, Costs, Heading, Layout, Support};
use crate::formats::fault::ReadFault;
use crate::formats::pointing::{Pointing, PointingFault};
use crate::formats::range::{Part, Range};
use crate::formats::sheet::{Field, Sheet};
use crate::problem::{MAX_CELLS, ShapeFault};

/// A range on the sheet that it names. It stops at the sheet's last filled row.
pub(super) struct Area<'s> {
    part: Part,
    sheet: &'s Sheet<'s>,
    range: Range,
}

/// Every range that the user gave, each found in the file.
struct Areas<'s>(Vec<Area<'s>>);

pub(in crate::formats) fn candidate<'s>(
    sheets: &'s [Sheet<'s>],
    pointing: &Pointing,
) -> Result<Candidate<'s>, ReadFault> {
    let areas = Areas::locate(sheets, pointing)?;
    let costs = areas.needed(Part::Costs)?;
    let (layout, label) = if pointing.is_list() {
        let layout = list::layout(&areas)?;
        let above = costs.sheet.rows_above(layout.first_cost_row()).next();
        (layout, above.map_or("", |header| header.get(costs.range.left).text))
    } else {
        (grid::layout(&areas, pointing.rows)?, "")
    };
    let start = costs.sheet.row_at(layout.first_cost_row()).get(costs.range.left);
    let mut heading = Heading::above(start, costs.range.right + 2, label, Support::Labels);
    // The cell above a column of costs heads that column, and is no title.
    if pointing.is_list() {
        heading.title.clear();
    }
    Ok(Candidate { heading, layout: Ok(layout) })
}

impl<'s> Areas<'s> {
    /// A range that names no sheet is on that of the costs.
    fn locate(sheets: &'s [Sheet<'s>], pointing: &Pointing) -> Result<Self, PointingFault> {
        let home = pointing.get(Part::Costs).ok_or(PointingFault::Missing(Part::Costs))?.sheet.as_deref();
        let mut areas: Vec<Area> = Vec::new();
        for (part, range) in pointing.ranges() {
            let Some(sheet) = named(sheets, range.sheet.as_deref().or(home)) else {
                let names = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
                return Err(PointingFault::NoSuchSheet(range.clone(), names));
            };
            let last = sheet.rows_above(u32::MAX).next().map(|row| row.number).filter(|&last| last >= range.top);
            let last = last.ok_or_else(|| PointingFault::Blank(*part, range.clone()))?;
            let range = Range { sheet: sheet.name.clone(), bottom: range.bottom.min(last), ..range.clone() };
            let area = Area { part: *part, sheet, range };
            if let Some(other) = areas.iter().find(|other| other.clashes_with(&area)) {
                return Err(PointingFault::Overlap([other.part, area.part]));
            }
            areas.push(area);
        }
        Ok(Self(areas))
    }

    fn get(&self, part: Part) -> Option<&Area<'s>> {
        self.0.iter().find(|area| area.part == part)
    }

    fn needed(&self, part: Part) -> Result<&Area<'s>, PointingFault> {
        self.get(part).ok_or(PointingFault::Missing(part))
    }
}

/// The sheet of this name, in any case. The name may be left out where only one sheet holds anything.
fn named<'s>(sheets: &'s [Sheet<'s>], name: Option<&str>) -> Option<&'s Sheet<'s>> {
    match (sheets, name) {
        ([only], _) if only.name.is_none() => Some(only),
        (_, Some(name)) => {
            let is_alike =
                |sheet: &&Sheet| sheet.name.as_ref().is_some_and(|own| own.to_lowercase() == name.to_lowercase());
            sheets.iter().find(|sheet| sheet.name.as_deref() == Some(name)).or_else(|| sheets.iter().find(is_alike))
        }
        (_, None) => {
            let mut filled = sheets.iter().filter(|sheet| sheet.rows().next().is_some());
            filled.next().filter(|_| filled.next().is_none())
        }
    }
}

impl<'s> Area<'s> {
    /// Costs share no cell with amounts. One range may well be both sides' amounts, or their names.
    fn clashes_with(&self, other: &Self) -> bool {
        let (a, b) = (&self.range, &other.range);
        let meet = a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
        let parts =
            matches!((self.part, other.part), (Part::Costs, Part::Amounts(_)) | (Part::Amounts(_), Part::Costs));
        parts && meet && a.sheet == b.sheet
    }

    fn blank(&self) -> ReadFault {
        PointingFault::Blank(self.part, self.range.clone()).into()
    }

    /// The cells of a range that is one row or one column, empty ones included.
    fn strip(&self) -> Result<Strip<'s>, ReadFault> {
        let Range { top, left, bottom, right, .. } = self.range;
        if self.range.height() > MAX_CELLS {
            return Err(ShapeFault::TooBig.into());
        }
        let cells: Vec<Field> = match (self.range.height(), self.range.width()) {
            (_, 1) => (top..=bottom).map(|row| self.sheet.row_at(row).get(left)).collect(),
            (1, _) => (left..=right).map(|column| self.sheet.row_at(top).get(column)).collect(),
            _ => return Err(PointingFault::NotALine(self.part, self.range.clone()).into()),
        };
        Strip::of(cells).filter(|strip| strip.cells.iter().any(|cell| !cell.is_empty())).ok_or_else(|| self.blank())
    }
}

impl<'s> Layout<'s> {
    fn pointed(names: [Vec<String>; 2], amounts: [Vec<Field<'s>>; 2], costs: Costs<'s>) -> Self {
        Self {
            names,
            amounts,
            costs,
            support: Support::Labels,
            doubts: Vec::new(),
            notes: Vec::new(),
            explained: Vec::new(),
            refusal: None,
        }
    }

    fn first_cost_row(&self) -> u32 {
        let (Costs::Grid { rows, .. } | Costs::Routes { rows, .. }) = &self.costs else { return 0 };
        rows.first().map_or(0, |row| row.number)
    }
}
