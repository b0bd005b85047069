//! Coordinates beside costs. They go to the places of the same names, and change no cost.

use std::collections::{HashMap, HashSet};

use super::list::List;
use super::{Found, Outcome, Reader, headings};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::layout;
use crate::formats::overview::Overview;
use crate::formats::range::Part;
use crate::formats::reader::Findings;
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::unaccented;
use crate::problem::{Axis, Draft, Positions, Space};

/// The points under each name, in the order of the file.
type Atlas = HashMap<String, Vec<[f64; 2]>>;

fn key(name: &str) -> String {
    unaccented(name.trim()).collect::<String>().to_lowercase()
}

/// Two rows that give a tableau's columns their coordinates, in the order of a point.
///
/// ```text
///         Lima    Ilo     Supply
/// Puno    4       2       50
/// Demand  20      30
/// Lat     -12.05  -17.64
/// Lon     -77.04  -71.34
/// ```
pub(super) fn across<'s>(sheets: &'s [Sheet<'s>]) -> Option<[Row<'s>; 2]> {
    let is = |row: &Row, axis: Axis| {
        row.first().text.starts_with(['l', 'L'])
            && row.has_number()
            && headings::axis(row.first()) == Some((axis, false))
    };
    sheets.iter().flat_map(Sheet::rows).filter(|row| is(row, Axis::Latitude)).find_map(|latitudes| {
        let beside =
            [latitudes.number + 1, latitudes.number.wrapping_sub(1)].map(|number| latitudes.sheet.row_at(number));
        Some([beside.into_iter().find(|row| is(row, Axis::Longitude))?, latitudes])
    })
}

impl<'s> Found<'s> {
    pub(super) fn drawn(&self, findings: &mut Findings, with_costs: Reader) -> Outcome {
        let lists: Vec<&List> =
            self.lists.iter().filter(|list| !list.may_be_costs || self.is_plainly_a_list(list)).collect();
        let across = across(self.sheets);
        if lists.is_empty() && across.is_none() {
            return with_costs(self.sheets, findings);
        }
        let (untouched, is_pointed) = (findings.clone(), !self.options.pointing.is_empty());
        let outcome = if is_pointed {
            with_costs(self.sheets, findings)
        } else {
            with_costs(&self.rearranged(&|cell| self.column_without_coordinates(&lists, across, cell)), findings)
        };
        let Overview { tabs, shape, has_grid, .. } = Overview::of(self.sheets);
        findings.overview = Overview { tabs, shape, has_grid, ..std::mem::take(&mut findings.overview) };
        findings.overview.marks.retain(|(part, _)| is_pointed || !matches!(part, Part::Names(_)));
        let is_known = |list: &&List| {
            let drafts = outcome.iter().flatten().map(|work| &work.draft);
            let names: HashSet<String> =
                drafts.flat_map(|draft| (0..draft.place_count()).map(|place| key(&draft.place_name(place)))).collect();
            list.names.is_some() && list.names().all(|name| names.contains(&key(&name.name())))
        };
        let has_both_sides = super::sides::lacking(&self.lists).is_none();
        if across.is_none()
            && !has_both_sides
            && lists.iter().all(|list| list.may_be_costs)
            && !lists.iter().all(is_known)
        {
            *findings = untouched;
            return with_costs(self.sheets, findings);
        }
        let (mut works, space) =
            (outcome?, lists.first().filter(|_| across.is_none()).map_or(Space::Globe, |list| list.space));
        let atlas = self.atlas(space, &lists, across, findings)?;
        for work in &mut works {
            self.locate(&mut work.draft, space, &atlas, findings)?;
        }
        Ok(works)
    }

    /// Whether headings such as X and Y are no destinations: the list has no other numbers, or no demands for these,
    /// and nothing else has their names.
    fn is_plainly_a_list(&self, list: &List) -> bool {
        let has_others = || list.rows.iter().any(|row| row.numbers().any(|cell| !list.explains(cell)));
        let is_named_elsewhere = |&column: &u32| {
            let is_alike = |cell: Field| cell.text.eq_ignore_ascii_case(list.header.get(column).text);
            let is_heading =
                |cell: Field| self.lists.iter().any(|list| list.holds(cell) && list.header.number == cell.row);
            self.sheets
                .iter()
                .flat_map(Sheet::rows)
                .flat_map(Row::fields)
                .any(|cell| is_alike(cell) && !is_heading(cell))
        };
        (list.margin.is_some() || !has_others()) && !list.point.iter().all(is_named_elsewhere)
    }

    /// Names move up to the figures that follow their coordinates, since a gap would part them.
    fn column_without_coordinates(&self, lists: &[&List], across: Option<[Row; 2]>, cell: Field) -> Option<u32> {
        let is_across = |row: &Row| row.number == cell.row && std::ptr::addr_eq(row.sheet, cell.sheet);
        if self.terms.holds(cell) || across.iter().flatten().any(is_across) {
            return None;
        }
        let mut column = cell.column;
        for list in lists.iter().filter(|list| list.holds(cell)) {
            let is_coordinate = |at: u32| lists.iter().any(|other| other.holds(cell) && other.point.contains(&at));
            if list.point.contains(&cell.column) || list.holds_nothing_else() {
                return None;
            }
            let last = (list.span[0]..list.span[1]).rev().find(|&at| !is_coordinate(at)).unwrap_or_default();
            column += list
                .point
                .iter()
                .take(if list.point[0] == list.point[1] { 1 } else { 2 })
                .filter(|at| (cell.column..last).contains(at))
                .count() as u32;
        }
        Some(column)
    }

    fn atlas(
        &self,
        space: Space,
        lists: &[&List<'s>],
        across: Option<[Row<'s>; 2]>,
        findings: &mut Findings,
    ) -> Result<Atlas, ReadFault> {
        let mut groups: Vec<(Vec<Field>, Vec<[Field; 2]>)> = Vec::new();
        for list in lists.iter().filter(|list| list.space == space) {
            let cells = list.rows.iter().map(|&row| list.coordinates(row));
            groups.push((list.names().collect(), cells.collect()));
        }
        if let Some(rows) = across {
            let columns = || rows[1].numbers().map(|cell| cell.column);
            let header = rows[0].sheet.rows_above(rows[0].number).find(|row| !row.has_number() && row.len() > 1);
            let names = header.into_iter().flat_map(|header| columns().map(move |column| header.get(column)));
            groups.push((names.collect(), columns().map(|column| rows.map(|row| row.get(column))).collect()));
        }
        let mut atlas = Atlas::new();
        for (names, cells) in groups {
            findings.also_read.extend(names.first().map(|name| name.sheet.name.clone()));
            for (name, point) in names.iter().zip(self.points(space, &cells, findings)?) {
                atlas.entry(key(&name.name())).or_default().extend(point);
            }
        }
        Ok(atlas)
    }

    /// Places that share a name take its points in turn. A stated tariff is kept if it gave any of the costs.
    fn locate(&self, draft: &mut Draft, space: Space, atlas: &Atlas, findings: &mut Findings) -> Result<(), ReadFault> {
        let mut turns: HashMap<String, usize> = HashMap::new();
        let mut point = |place: usize| {
            let name = key(&draft.place_name(place));
            let (points, turn) = (atlas.get(&name)?, turns.entry(name).and_modify(|turn| *turn += 1).or_default());
            points.get(*turn).or(points.first()).copied()
        };
        let points: Vec<_> = (0..draft.place_count()).map(&mut point).collect();
        let note = Note::OnlyDrawn { located: points.iter().flatten().count(), places: points.len() };
        draft.set_positions(Positions { space, points });
        if !self.terms.0.is_empty() {
            let mut priced = draft.clone();
            if priced.adopt_tariff(self.stated_tariff(findings)?).is_ok() && priced.own_costs().contains(&false) {
                *draft = priced;
                return Ok(());
            }
            let values = self.terms.0.iter().map(|(_, [_, value])| *value).collect();
            findings.ask(Doubt::Unused(layout::unused(values)), "ignore");
        }
        findings.notes.push(note);
        Ok(())
    }
}

impl List<'_> {
    fn holds_nothing_else(&self) -> bool {
        !self.is_of_routes && self.figures.is_empty() && self.other_headings().next().is_none()
    }
}
