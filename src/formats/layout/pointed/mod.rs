//! The layout that the user points at. Nothing is searched for but names, which are taken from beside the ranges.

mod grid;
mod list;

use super::strip::Strip;
use super::{Candidate, Heading, Layout, Support};
use crate::formats::fault::ReadFault;
use crate::formats::options::ReadOptions;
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
    options: &ReadOptions,
) -> Result<Candidate<'s>, ReadFault> {
    let pointing = &options.pointing;
    let areas = Areas::locate(sheets, pointing)?;
    let costs = areas.needed(Part::Costs)?;
    let (layout, label) = if pointing.is_list() {
        let layout = list::layout(&areas, options)?;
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
pub(in crate::formats) fn named<'s>(sheets: &'s [Sheet<'s>], name: Option<&str>) -> Option<&'s Sheet<'s>> {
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
    /// No two kinds of figure share a cell. One range may well be both sides' amounts, or their names.
    fn clashes_with(&self, other: &Self) -> bool {
        let holds_figures = |part: Part| !matches!(part, Part::Names(_) | Part::Ends(_));
        let are_amounts = matches!((self.part, other.part), (Part::Amounts(_), Part::Amounts(_)));
        holds_figures(self.part) && holds_figures(other.part) && !are_amounts && self.range.meets(&other.range)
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

impl Layout<'_> {
    fn first_cost_row(&self) -> u32 {
        self.costs.rows().first().map_or(0, |row| row.number)
    }
}
