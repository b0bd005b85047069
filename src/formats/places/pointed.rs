//! The lists of places that the user points at. The amounts give the rows, and the coordinates only their columns, so
//! plants and customers may stand apart, even on two sheets.

use super::list::List;
use crate::formats::fault::ReadFault;
use crate::formats::labels::Figure;
use crate::formats::layout::pointed::named;
use crate::formats::pointing::{Pointing, PointingFault};
use crate::formats::range::{Part, Range};
use crate::formats::sheet::Sheet;
use crate::problem::{PlaceField, Side, Space};

type Area<'s> = (Part, &'s Sheet<'s>, Range);

/// `found` are the lists that the file's own headings show.
pub(super) fn lists<'s>(
    sheets: &'s [Sheet<'s>],
    pointing: &Pointing,
    found: &[List<'s>],
) -> Result<Vec<List<'s>>, ReadFault> {
    let space = pointing.space().unwrap_or(Space::Globe);
    let areas = locate(sheets, pointing, space)?;
    let area = |part: Part| areas.iter().find(|(own, ..)| *own == part).ok_or(PointingFault::Missing(part));
    let [x, y] = space.axes().map(|axis| area(Part::Coordinate(axis)));
    let (x, y) = (x?, y?);
    let amounts = match area(Part::Net) {
        Ok(net) => vec![net],
        Err(_) => vec![area(Part::Amounts(Side::Source))?, area(Part::Amounts(Side::Destination))?],
    };
    if y.2.sheet != x.2.sheet || amounts.iter().all(|(.., range)| range.sheet != x.2.sheet) {
        return Err(PointingFault::NotBesidePlaces(y.0, y.2.clone()).into());
    }
    let mut lists: Vec<List> = Vec::new();
    let share_rows = |a: &Range, b: &Range| a.sheet == b.sheet && a.top <= b.bottom && b.top <= a.bottom;
    let is_one = share_rows(&amounts[0].2, &amounts[amounts.len() - 1].2);
    for (part, sheet, range) in amounts.iter().take(if is_one { 1 } else { 2 }) {
        let range = if is_one { range.clone().spanning(&amounts[amounts.len() - 1].2) } else { range.clone() };
        let is_here =
            |list: &&List| share_rows(&list.range(0), &range) && (list.span[0]..list.span[1]).contains(&range.left);
        let (own, is_home) = (found.iter().find(is_here), range.sheet == x.2.sheet);
        let point = own.filter(|own| !is_home && own.space == space).map_or([x.2.left, y.2.left], |own| own.point);
        let mut list = List::bare(space, sheet.row_at(range.top).between(0, 0), point, [0, u32::MAX]);
        take_rows(&mut list, sheet, &range);
        let last = list.rows.last().ok_or_else(|| PointingFault::Blank(*part, range.clone()))?;
        (list.bottom, list.types) = (last.number, own.and_then(|own| own.types));
        for (part, _, lane) in areas.iter().filter(|(.., lane)| share_rows(lane, &range)) {
            match *part {
                Part::Amounts(side) => list.figures.push((Figure::Place(PlaceField::amount(side)), lane.clone())),
                Part::Figure(field) => list.figures.push((Figure::Place(field), lane.clone())),
                Part::Net => list.figures.push((Figure::Net, lane.clone())),
                Part::Names(_) => list.names = Some(lane.left),
                _ => {}
            }
        }
        list.names = list.names.or(own.and_then(|own| own.names)).or_else(|| list.first_words());
        lists.push(list);
    }
    let is_apart = |(part, _, lane): &&Area| {
        !matches!(part, Part::Coordinate(_)) && !lists.iter().any(|list| share_rows(&list.range(0), lane))
    };
    match areas.iter().find(is_apart) {
        Some((part, _, lane)) => Err(PointingFault::NotBesidePlaces(*part, lane.clone()).into()),
        None => Ok(lists),
    }
}

/// Each range as one column of its sheet. One that names no sheet is on that of the coordinates.
fn locate<'s>(sheets: &'s [Sheet<'s>], pointing: &Pointing, space: Space) -> Result<Vec<Area<'s>>, PointingFault> {
    let first = Part::Coordinate(space.axes()[space.written_order()[0]]);
    let (home, mut areas) =
        (pointing.get(first).ok_or(PointingFault::Missing(first))?.sheet.as_deref(), Vec::<Area>::new());
    for (part, range) in pointing.ranges() {
        if !part.fits_places(space) {
            return Err(PointingFault::NotForPlaces(*part));
        } else if range.width() > 1 {
            return Err(PointingFault::NotBesidePlaces(*part, range.clone()));
        }
        let names = || sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
        let sheet = named(sheets, range.sheet.as_deref().or(home));
        let sheet = sheet.ok_or_else(|| PointingFault::NoSuchSheet(range.clone(), names()))?;
        let range = Range { sheet: sheet.name.clone(), ..range.clone() };
        // One column may hold both coordinates.
        let may_share = |other: &Part| {
            matches!(
                (other, part),
                (Part::Names(_), _) | (_, Part::Names(_)) | (Part::Coordinate(_), Part::Coordinate(_))
            )
        };
        if let Some((other, ..)) = areas.iter().find(|(other, _, own)| own.meets(&range) && !may_share(other)) {
            return Err(PointingFault::Overlap([*other, *part]));
        }
        let is_signed =
            |a: &Part, b: &Part| matches!((a, b), (Part::Net, Part::Amounts(_)) | (Part::Amounts(_), Part::Net));
        if let Some((other, ..)) = areas.iter().find(|(other, ..)| is_signed(other, part)) {
            return Err(PointingFault::Either([*other, *part]));
        }
        areas.push((*part, sheet, range));
    }
    Ok(areas)
}

/// A range may take in headings, notes and totals. Any other row with an amount is a place, whatever it lacks.
fn take_rows<'s>(list: &mut List<'s>, sheet: &'s Sheet<'s>, range: &Range) {
    for row in sheet.rows().filter(|row| (range.top..=range.bottom).contains(&row.number)) {
        let has_amount = [range.left, range.right].iter().any(|&column| row.get(column).kind.is_number());
        if (has_amount || list.has_coordinates(row) == [true; 2]) && !list.is_total(row) {
            list.rows.push(row);
        }
    }
}
