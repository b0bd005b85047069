//! A grid of costs, with a row or a column of amounts for each side.

use super::{Area, Areas};
use crate::formats::fault::{Note, ReadFault};
use crate::formats::layout::bound_grids::BoundGrid;
use crate::formats::layout::extras::Bounds;
use crate::formats::layout::known::Known;
use crate::formats::layout::lists::{self, Entry};
use crate::formats::layout::strip::{NEAR, Strip, are_names};
use crate::formats::layout::{Block, Costs, Layout};
use crate::formats::numeral::Kind;
use crate::formats::pointing::PointingFault;
use crate::formats::range::Part;
use crate::formats::sheet::{Field, Row};
use crate::problem::{Draft, PlaceField, RouteField, Side};

/// The rows of the grid, or its columns.
struct Lines<'s> {
    /// The first cost of each.
    edge: Strip<'s>,
    names: Option<Vec<Field<'s>>>,
}

pub(super) fn layout<'s>(areas: &Areas<'s>, row_side: Option<Side>) -> Result<Layout<'s>, ReadFault> {
    let [supply, demand] = Side::BOTH.map(|side| amounts(areas.needed(Part::Amounts(side))?));
    let amounts = [supply?, demand?];
    let counts = amounts.each_ref().map(Strip::len);
    let (rows, columns) = grid(areas.needed(Part::Costs)?, counts)?;
    let mut lines = [
        Lines::new(Strip { cells: rows.iter().map(|row| row.get(columns[0])).collect(), is_column: true }),
        Lines::new(Strip { cells: columns.iter().map(|&column| rows[0].get(column)).collect(), is_column: false }),
    ];
    let sizes = [rows.len(), columns.len()];
    let transposed = match row_side {
        Some(side) => side == Side::Destination,
        None if sizes[0] != sizes[1] => sizes != counts,
        None => {
            let fit = |rows: usize| lines[rows].fit(&amounts[0]) + lines[1 - rows].fit(&amounts[1]);
            fit(1) > fit(0)
        }
    };
    if transposed {
        lines.reverse();
    }
    if lines.each_ref().map(|lines| lines.edge.len()) != counts {
        return Err(PointingFault::Sizes { costs: sizes, amounts: counts }.into());
    }
    let [sources, destinations] =
        Side::BOTH.map(|side| lines[side as usize].pair(side, &amounts[side as usize], areas.get(Part::Names(side))));
    let ((source_names, supply), (destination_names, demand)) = (sources?, destinations?);
    let costs = Costs::Grid { rows, columns, transposed };
    let mut layout = Layout::new([source_names, destination_names], [supply, demand], costs);
    layout.notes.extend(transposed.then_some(Note::Transposed));
    if let Some(area) = areas.0.iter().find(|area| area.part.needs_list()) {
        return Err(PointingFault::NeedsList(area.part).into());
    }
    for field in RouteField::BOUNDS {
        let Some(area) = areas.get(Part::Bounds(field)) else { continue };
        let bounds = bounds(area, field, &layout, sizes, transposed)?;
        layout.extras.bounds.push((field, bounds));
    }
    for field in PlaceField::PRICES {
        let Some(area) = areas.get(Part::Figure(field)) else { continue };
        let (mut prices, lines) = (area.strip()?, &lines[field.side() as usize]);
        if prices.len() == lines.edge.len() + 1 && prices.cells[0].kind == Kind::Word {
            prices.cells.remove(0);
        }
        if prices.len() != lines.edge.len() {
            return Err(PointingFault::Count(area.part, prices.len(), lines.edge.len()).into());
        }
        layout.extras.figures.push((field, lines.pair(field.side(), &prices, None)?.1));
    }
    Ok(layout)
}

/// A second grid goes by the names beside it if they are the table's, and else by position.
fn bounds<'s>(
    area: &Area<'s>,
    field: RouteField,
    layout: &Layout,
    sizes: [usize; 2],
    transposed: bool,
) -> Result<Bounds<'s>, ReadFault> {
    let range = &area.range;
    Draft::check_size(range.height(), range.width())?;
    let rows: Vec<Row> = (range.top..=range.bottom).map(|row| area.sheet.row_at(row)).collect();
    let columns: Vec<u32> = (range.left..=range.right).collect();
    if let Some((header, names)) = area.sheet.rows_above(range.top).next().zip(range.left.checked_sub(1)) {
        let grid = BoundGrid {
            field,
            header,
            rows: rows.clone(),
            shift: 0,
            names,
            columns: columns.clone(),
            top: header.number,
        };
        if let Some(bounds) = grid.bounds_for(layout).filter(|_| !layout.names.iter().flatten().any(String::is_empty)) {
            return Ok(bounds);
        }
    }
    // A range stops at its sheet's last filled row, and the last lines may have no bounds.
    let is_cut = area.sheet.rows_above(u32::MAX).next().is_some_and(|last| last.number == range.bottom);
    if columns.len() != sizes[1] || rows.len() > sizes[0] || rows.len() < sizes[0] && !is_cut {
        return Err(PointingFault::OtherShape(area.part, range.clone(), sizes).into());
    }
    let block = Block::between(rows[0].get(range.left), rows[rows.len() - 1].get(range.right));
    let rows = (0..sizes[0]).map(|row| rows.get(row).copied()).collect();
    Ok(Bounds::Grid { rows, columns: columns.into_iter().map(Some).collect(), transposed, block })
}

/// The filled cells of a range of amounts, less a label at their head.
fn amounts<'s>(area: &Area<'s>) -> Result<Strip<'s>, ReadFault> {
    let mut strip = area.strip()?;
    strip.cells.retain(|cell| !cell.is_empty());
    if strip.len() > 1 && strip.cells[0].kind == Kind::Word {
        strip.cells.remove(0);
    }
    Ok(strip)
}

/// The rows and columns of the costs. Empty ones only space the table out, unless the amounts count them.
fn grid<'s>(area: &Area<'s>, counts: [usize; 2]) -> Result<(Vec<Row<'s>>, Vec<u32>), ReadFault> {
    let range = &area.range;
    Draft::check_size(range.height(), range.width())?;
    let mut rows: Vec<Row> = (range.top..=range.bottom).map(|row| area.sheet.row_at(row)).collect();
    let mut columns: Vec<u32> = (range.left..=range.right).collect();
    let is_filled = |row: &Row| row.between(range.left, range.right + 1).len() > 0;
    if !rows.iter().any(is_filled) {
        return Err(area.blank());
    }
    if ![[rows.len(), columns.len()], [columns.len(), rows.len()]].contains(&counts) {
        rows.retain(is_filled);
        columns.retain(|&column| rows.iter().any(|row| !row.get(column).is_empty()));
    }
    Ok((rows, columns))
}

impl<'s> Lines<'s> {
    fn new(edge: Strip<'s>) -> Self {
        let names = edge.neighbours(NEAR).find(|cells| are_names(cells));
        Self { edge, names }
    }

    /// How well these amounts suit these lines. Their names say more than their place.
    fn fit(&self, amounts: &Strip<'s>) -> usize {
        let is_named_alike = self.names.as_ref().is_some_and(|names| shared_names(amounts, names).is_some());
        2 * usize::from(is_named_alike) + usize::from(amounts.is_level_with(&self.edge))
    }

    /// The name and the amount of each line. `given` names the amounts if it lies along them, and else the lines.
    fn pair(
        &self,
        side: Side,
        amounts: &Strip<'s>,
        given: Option<&Area<'s>>,
    ) -> Result<(Vec<String>, Vec<Field<'s>>), ReadFault> {
        let (mut names, mut listed) = (self.names.clone(), None);
        if let Some(area) = given {
            let mut given = area.strip()?;
            if given.len() != amounts.len() {
                given.cells.retain(|cell| !cell.is_empty());
            }
            if given.len() != amounts.len() {
                return Err(PointingFault::NameCount { side, names: given.len(), lines: amounts.len() }.into());
            }
            if given.is_level_with(amounts) && !given.is_level_with(&self.edge) {
                listed = Some(given.cells);
            } else {
                names = Some(given.cells);
            }
        }
        let texts = |names: &[Field]| names.iter().map(|name| name.name()).collect();
        let Some(names) = names else {
            let names = listed.or_else(|| amounts.neighbours(NEAR).find(|cells| are_names(cells)));
            return Ok((
                names.map_or(vec![String::new(); amounts.len()], |names| texts(&names)),
                amounts.cells.clone(),
            ));
        };
        let known = Known::new(names.iter().map(|name| name.text));
        let is_moved = |(index, name): (usize, &Field)| known.place(name.text).is_some_and(|place| place != index);
        match listed.clone().or_else(|| shared_names(amounts, &names)) {
            Some(own)
                if own.iter().enumerate().any(is_moved) && own.iter().zip(&names).any(|(a, b)| a.text != b.text) =>
            {
                let entries: Vec<Entry> = own.iter().zip(&amounts.cells).map(|(&n, &a)| Entry::new(n, a)).collect();
                Ok((texts(&names), lists::by_name(&entries, side, &names)?))
            }
            _ => Ok((texts(listed.as_ref().unwrap_or(&names)), amounts.cells.clone())),
        }
    }
}

/// The nearest texts beside the amounts that include any of these names.
fn shared_names<'s>(amounts: &Strip<'s>, names: &[Field]) -> Option<Vec<Field<'s>>> {
    let known = Known::new(names.iter().map(|name| name.text));
    amounts.around().find(|cells| cells.iter().any(|cell| !cell.kind.is_number() && known.has(*cell)))
}
