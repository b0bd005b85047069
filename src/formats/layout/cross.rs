//! Tableaus that both their labels frame: one atop the last column, and the other before the last row.

use std::collections::BTreeMap;

use super::tableau::{Tableau, Window};
use crate::formats::fault::ReadFault;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row};
use crate::formats::words;
use crate::problem::Side;

/// Finds them, and takes their cells out of `rows`.
///
/// ```text
///         Lima  Ilo  Supply
/// Puno    4     2    50
/// Demand  20    30
/// ```
pub(super) fn find<'s>(rows: &mut Vec<Row<'s>>, decimal: Decimal) -> Vec<Tableau<'s>> {
    // By column, the labels that no tableau has used yet: the index of the row, and the side.
    let mut heads: BTreeMap<u32, (usize, Side)> = BTreeMap::new();
    let (mut found, mut taken) = (Vec::new(), Vec::new());
    for (index, &row) in rows.iter().enumerate() {
        let labels: Vec<(Field, Side)> = row.words().filter_map(|word| Some((word, word.amount_side()?))).collect();
        for (place, &(label, side)) in labels.iter().enumerate() {
            let end = labels.get(place + 1).map_or(u32::MAX, |(next, _)| next.column);
            let foot = row.between(label.column, end);
            let head = heads.range(label.column + 1..end).find(|&(&column, &(top, head_side))| {
                head_side != side && top < index && ends_foot(foot, rows[top], column)
            });
            if let Some((&margin, &(top, _))) =
                head.filter(|(margin, _)| foot.has_number() && !is_name(&rows[index..], label, **margin))
                && let Some(mut tableau) =
                    frame(&rows[top.saturating_sub(1)..=index], top > 0, label.column, margin, decimal)
            {
                tableau.fault = second_amounts(&rows[top..], index - top, label, margin).or(tableau.fault);
                found.push(tableau);
                taken.push((top..=index, label.column, margin));
                heads.retain(|column, _| !(label.column..=margin).contains(column));
            } else if !heads.get(&label.column).is_some_and(|&(top, _)| continues(rows, top, index)) {
                heads.insert(label.column, (index, side));
            }
        }
    }
    for (indices, first, last) in taken {
        for row in &mut rows[indices] {
            let (left, right) = (row.between(0, first), row.between(last + 1, u32::MAX));
            *row = if left.len() > right.len() { left } else { right };
        }
    }
    rows.retain(|row| row.len() > 0);
    found
}

/// Whether the row of demands stops at this column, or just before it.
fn ends_foot(foot: Row, header: Row, column: u32) -> bool {
    if foot.states_total() && column > foot.last().column + 1 {
        return false;
    }
    // Supplies that come first have all the demands to their right.
    if foot.between(0, column + 1).numbers().next().is_none()
        && (1..=2).all(|step| foot.get(column + step).kind.is_number())
    {
        return false;
    }
    let goes_on = foot.get(column + 1).kind.is_number() || header.get(column + 1).amount_side().is_some();
    !(foot.get(column).kind.is_number() && goes_on)
}

/// Whether a label only names a source, since the rows go on to another like it.
fn is_name(rows: &[Row], label: Field, margin: u32) -> bool {
    let mut pairs = rows.windows(2).take_while(|pair| pair[0].get(margin).kind.is_number());
    pairs.any(|pair| pair[1].get(label.column).amount_side() == label.amount_side())
}

/// Another column or row of amounts just past the first, such as a maximum after a minimum. `rows` start at the header.
///
/// ```text
/// Puno        4   2   50
/// Min demand  10  20
/// Max demand  30  40
/// ```
fn second_amounts(rows: &[Row], foot: usize, label: Field, margin: u32) -> Option<ReadFault> {
    let head = rows[0].get(margin);
    let beside = (margin + 1..=margin + 2).map(|column| rows[0].get(column)).find(|other| {
        let differs =
            |row: &Row| row.get(other.column).kind.is_number() && row.get(other.column).text != row.get(margin).text;
        other.amount_side() == head.amount_side() && rows[1..foot].iter().any(differs)
    });
    let below = rows[foot + 1..].iter().take(2).map(|row| row.between(label.column, margin)).find(|row| {
        let differs = row.numbers().any(|number| number.text != rows[foot].get(number.column).text);
        row.get(label.column).amount_side() == label.amount_side() && row.numbers().count() > 1 && differs
    });
    let (first, second) = beside.map(|other| (head, other)).or(below.map(|row| (label, row.get(label.column))))?;
    Some(ReadFault::Twice { first: first.place(), second: second.place(), what: first.name() })
}

fn repeats(header: Row, row: Row) -> bool {
    header.len() > 1 && header.fields().map(|field| field.text).eq(row.fields().map(|field| field.text))
}

/// Whether a header comes again only because a new page began.
///
/// ```text
///       Lima  Supply
/// Puno  4     50
///       Lima  Supply
/// ```
fn continues(rows: &[Row], top: usize, again: usize) -> bool {
    let first_name = |header: usize| rows.get(header + 1).map(|row| row.first().text);
    repeats(rows[top], rows[again]) && first_name(top) != first_name(again)
}

/// `rows` go from the header, or from the row above it, to the foot.
fn frame<'s>(rows: &[Row<'s>], has_above: bool, first: u32, margin: u32, decimal: Decimal) -> Option<Tableau<'s>> {
    // One more column shows a row that is too long.
    let cut = |row: &Row<'s>| row.between(first, margin + 2);
    let (above, [header, body @ .., foot]) = rows.split_at(usize::from(has_above)) else { return None };
    let mut window = Window { headers: vec![cut(header)], rows: Vec::new(), foot: cut(foot), margin: Some(margin) };
    for row in body.iter().filter(|row| !repeats(*header, **row)).map(cut) {
        let inside = row.between(first + 1, margin + 1);
        let is_text = inside.kinds().all(|(_, kind)| matches!(kind, Kind::Word | Kind::Mark));
        let is_relations = inside.len() > 0 && inside.fields().all(|field| words::is_relation(field.text));
        let is_heading = !row.get(margin).kind.is_value() || inside.words().next().is_some();
        let is_unnamed = row.get(margin).is_empty() && row.get(first).is_empty();
        let lacks_names = || window.headers.iter().all(|header| header.between(first + 1, margin).len() < inside.len());
        if inside.len() == 0 || (is_text && row.len() == 1 && !is_relations && !window.rows.is_empty()) {
            continue;
        } else if window.rows.is_empty() && (is_text && is_heading || is_unnamed && lacks_names()) {
            window.headers.push(row);
        } else {
            window.rows.push(row);
        }
    }
    window.headers.extend(above.iter().map(cut).filter(|row| !row.has_number()));
    Tableau::new(window, decimal).filter(|tableau| tableau.matrix.is_mostly_values())
}
