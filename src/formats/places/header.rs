//! Where a header has coordinates, and which of its columns go with each pair.

use super::headings;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::Role;
use crate::problem::{Side, Space};

/// The headings of two coordinates.
#[derive(Clone, Copy)]
pub(super) struct Pair<'s> {
    pub(super) space: Space,
    pub(super) headings: [Field<'s>; 2],
    pub(super) may_be_costs: bool,
}

/// From left to right. Where a header has both kinds, the globe's count.
pub(super) fn pairs(header: Row) -> Vec<Pair> {
    let found: Vec<_> = header.fields().filter_map(|cell| Some((cell, headings::axis(cell)?))).collect();
    let of_space = |space: Space| -> Vec<Pair> {
        let [xs, ys] = space.axes().map(|axis| found.iter().filter(move |(_, (own, _))| *own == axis));
        xs.zip(ys).map(|(x, y)| Pair { space, headings: [x.0, y.0], may_be_costs: x.1.1 && y.1.1 }).collect()
    };
    let joint = header.words().filter(|cell| headings::is_both(cell.text));
    let joint = joint.map(|cell| Pair { space: Space::Globe, headings: [cell; 2], may_be_costs: false }).collect();
    [of_space(Space::Globe), of_space(Space::Plane), joint]
        .into_iter()
        .find(|pairs| !pairs.is_empty())
        .unwrap_or_default()
}

pub(super) fn ends_of_routes(header: Row) -> Option<[u32; 2]> {
    let is_end = |cell: &Field, side| cell.role() == Some(Role::Names(side));
    let [from, to] = Side::BOTH.map(|side| header.words().find(|cell| is_end(cell, side)).map(|cell| cell.column));
    let has_costs = header.words().any(|cell| matches!(cell.role(), Some(Role::Cost | Role::Profit | Role::Distance)));
    let ends = [from?, to?];
    (header.is_unbroken(ends[0], ends[1]) && (has_costs || ends[0] + 1 == ends[1])).then_some(ends)
}

/// Lists side by side part at an empty column, or else at the later one's names.
pub(super) fn span(header: Row, pairs: &[Pair], at: usize) -> [u32; 2] {
    let columns = |pair: &Pair| pair.headings.map(|heading| heading.column);
    let border = |at: usize| {
        let (left, right) = (columns(pairs.get(at.checked_sub(1)?)?), columns(pairs.get(at)?));
        let mut between = left[0].max(left[1]) + 1..right[0].min(right[1]);
        let gap = between.clone().find(|&column| header.get(column).is_empty());
        let names = between.find(|&column| headings::names_rank(header.get(column).text) > 0);
        Some(gap.or(names).unwrap_or(right[0].min(right[1]))).filter(|_| ends_of_routes(header).is_none())
    };
    // Past a gap, only a heading that a list can use belongs to it.
    let is_ours = |cell: &Field| headings::figure(cell.text).is_some() || headings::is_type(cell.text);
    let mut end = columns(&pairs[at]).into_iter().max().unwrap_or_default() + 1;
    for cell in header.between(end, u32::MAX).fields() {
        if cell.column == end && headings::term(cell.text).is_none() || cell.column <= end + 1 && is_ours(&cell) {
            end = cell.column + 1;
        }
    }
    [border(at).unwrap_or(0), border(at + 1).unwrap_or(end)]
}
