//! A route list whose columns have their roles, with its places' figures in it or in lists of their own.

use super::{Area, Areas};
use crate::formats::fault::ReadFault;
use crate::formats::layout::known::Known;
use crate::formats::layout::listed::Listed;
use crate::formats::layout::lists::Entry;
use crate::formats::layout::network::Shared;
use crate::formats::layout::{Layout, places};
use crate::formats::options::ReadOptions;
use crate::formats::pointing::PointingFault;
use crate::formats::range::Part;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::Role;
use crate::problem::{PlaceField, RouteField, Side};

pub(super) fn layout<'s>(areas: &Areas<'s>, options: &ReadOptions) -> Result<Layout<'s>, ReadFault> {
    let mut list = routes(areas)?;
    if let Some(net) = areas.get(Part::Net) {
        if let Some(other) = Side::BOTH.into_iter().find_map(|side| areas.get(Part::Amounts(side))) {
            return Err(PointingFault::Either([Part::Net, other.part]).into());
        }
        let entries = entries(&list, net, areas.get(Part::Names(Side::Source)), &Side::BOTH)?;
        let above = entries.first().and_then(|first| net.sheet.rows_above(first.amount.row).next());
        let heading = above.map_or("", |row| row.get(net.range.left).text);
        list.amounts = places::split_signed(&entries, heading, &list.known, options, &mut list.doubts);
        list.is_signed = true;
    } else {
        for side in Side::BOTH {
            let (amounts, names) = (areas.needed(Part::Amounts(side))?, areas.get(Part::Names(side)));
            list.amounts[side as usize] = entries(&list, amounts, names, &[side])?;
        }
    }
    for field in PlaceField::ALL {
        let Some(area) = areas.get(Part::Figure(field)) else { continue };
        let entries = entries(&list, area, None, &[field.side()])?;
        list.figures.extend(entries.into_iter().map(|entry| (field, entry)));
    }
    // A heading, a note or a total names no place that has an amount. A route whose cost is mistyped does.
    let listed = list.amounts.each_ref().map(|side| Known::new(side.iter().map(|entry| entry.name.text)));
    list.rows.retain(|row| {
        let ends = list.ends.map(|column| row.get(column));
        let is_total = ends.iter().any(|end| end.role() == Some(Role::Total));
        let is_priced = row.get(list.cost).kind.is_value() && !is_total && !ends.iter().all(|end| end.is_empty());
        let is_between_depots = (0..2).all(|end| list.known.iter().any(|known| known.has(ends[end])));
        is_priced || is_between_depots || (0..2).any(|end| listed[end].has(ends[end]))
    });
    let (shared, answer) = (list.shared(), options.pointing.passes);
    let passes = areas.get(Part::Figure(PlaceField::Throughput)).is_some()
        || answer.unwrap_or(matches!(shared, Shared::Depot(_)));
    // A depot with an amount on each side, though one is 0, also makes a table.
    if let Shared::Depot(name) = shared
        && answer.is_none()
        && list.amounts.iter().all(|side| side.iter().any(|e| e.name.text == name.text && !e.amount.is_empty()))
    {
        list.ask_about_passing(name, passes);
    }
    if passes { list.network(false) } else { list.table() }
}

/// The rows that the range of costs covers, and the columns that the user named.
fn routes<'s>(areas: &Areas<'s>) -> Result<Listed<'s>, ReadFault> {
    let costs = areas.needed(Part::Costs)?;
    let column = |area: &Area| match area.range.width() {
        1 if area.range.sheet == costs.range.sheet => Ok(area.range.left),
        _ => Err(PointingFault::NotInList(area.part, area.range.clone())),
    };
    let cost = column(costs)?;
    let [from, to] = Side::BOTH.map(|side| column(areas.needed(Part::Ends(side))?));
    let ends = [from?, to?];
    if ends[0] == ends[1] {
        return Err(PointingFault::Overlap(Side::BOTH.map(Part::Ends)).into());
    }
    let rows: Vec<Row> = costs.sheet.rows().filter(|row| costs.range.contains(row.number, cost)).collect();
    let priced = || rows.iter().filter(|row| row.get(cost).kind.is_value());
    priced().next().ok_or_else(|| costs.blank())?;
    let known = ends.map(|column| Known::new(priced().map(|row| row.get(column).text)));
    let mut list = Listed::new(None, rows, ends, cost, known);
    for field in RouteField::BOUNDS {
        list.bounds.extend(areas.get(Part::Bounds(field)).map(column).transpose()?.map(|column| (field, column)));
    }
    Ok(list)
}

/// The figures in a range, each with its name: from `names`, or from beside it among those of these ends of the routes.
fn entries<'s>(
    list: &Listed<'s>,
    area: &Area<'s>,
    names: Option<&Area<'s>>,
    sides: &[Side],
) -> Result<Vec<Entry<'s>>, ReadFault> {
    let (amounts, side) = (area.strip()?, sides[0]);
    let knows = |name: Field| sides.iter().any(|&side| list.known[side as usize].has(name));
    let is_in_list = |cell: Field| {
        std::ptr::eq(cell.sheet, list.rows[0].sheet)
            && list.rows.binary_search_by_key(&cell.row, |row| row.number).is_ok()
    };
    let names = match names {
        Some(names) => names.strip()?.cells,
        None => {
            // Places may be numbered, and so look like the other end's, or like figures.
            let mut taken = vec![list.cost, list.ends[side.other() as usize]];
            taken.extend(list.bounds.iter().map(|bound| bound.1));
            let is_name = |cell: &Field| !(taken.contains(&cell.column) && is_in_list(*cell)) && knows(*cell);
            let is_figures = |cells: &[Field]| {
                let first = cells.iter().find(|cell| cell.kind.is_number());
                let mut above =
                    first.into_iter().flat_map(|cell| cell.sheet.rows_above(cell.row).map(|row| row.get(cell.column)));
                above
                    .find(|cell| !cell.is_empty() && !cell.kind.is_value())
                    .is_some_and(|head| head.amount_side().is_some())
            };
            let found =
                amounts.around().find(|cells| cells.iter().any(is_name) && !(amounts.is_column && is_figures(cells)));
            found.ok_or_else(|| PointingFault::Unnamed(side, area.range.clone()))?
        }
    };
    if names.len() != amounts.len() {
        return Err(PointingFault::NameCount { side, names: names.len(), lines: amounts.len() }.into());
    }
    let mut entries = Vec::new();
    for (&name, &amount) in names.iter().zip(&amounts.cells) {
        if name.is_empty() && amount.kind.is_number() {
            return Err(PointingFault::Unnamed(side, amount.range()).into());
        }
        if name.role() != Some(Role::Total) && (knows(name) || amount.kind.is_number()) {
            entries.push(Entry::new(name, amount));
        }
    }
    Ok(entries)
}
