//! Supplies and demands that stand apart from the costs with no names, and so are taken in order.

use super::lists::is_named_for;
use crate::formats::sheet::{Field, Row};
use crate::problem::Side;

/// Amounts with no names at the start of these rows: a column of them, or else the first row.
fn unnamed<'s>(rows: &[Row<'s>]) -> Option<Vec<Field<'s>>> {
    let column = rows.iter().take_while(|row| row.len() == 1 && row.has_number()).map(|row| row.first());
    Some(if rows.first()?.len() == 1 { column.collect() } else { rows[0].fields().collect() })
}

/// Exactly `count` amounts with no names: after their label, below it, or alone on a sheet that is named for them.
///
/// ```text
/// Supply  50  70
/// Demand
/// 90      30
/// ```
pub(super) fn in_order<'s>(sheets: &[Vec<Row<'s>>], side: Side, count: usize) -> Option<Vec<Field<'s>>> {
    let mut lists = sheets.iter().flat_map(|rows| {
        let labelled = rows.iter().enumerate().filter(|(_, row)| row.first().amount_side() == Some(side));
        let is_bare = rows.first().is_some_and(|row| is_named_for(row.sheet, side) && row.first().kind.is_number());
        let lists = labelled.filter_map(|(index, row)| match row.len() {
            1 => unnamed(&rows[index + 1..]),
            _ => Some(row.fields().skip(1).collect()),
        });
        lists.chain(is_bare.then(|| unnamed(rows)).flatten())
    });
    let listed = lists.next().filter(|list| list.len() == count && lists.next().is_none());
    listed.or_else(|| sheets.iter().find_map(|rows| in_twin_columns(rows, side)).filter(|list| list.len() == count))
}

/// One side's amounts, where a header has the labels of both.
///
/// ```text
/// Supply  Demand  Cost 1  Cost 2
/// 50      90      4       2
/// 70      30      3       8
/// ```
fn in_twin_columns<'s>(rows: &[Row<'s>], side: Side) -> Option<Vec<Field<'s>>> {
    rows.iter().enumerate().find_map(|(index, header)| {
        let head = |side: Side| header.words().find(|word| word.amount_side() == Some(side));
        let (own, _) = head(side).zip(head(side.other())).filter(|_| !header.has_number())?;
        Some(
            rows[index + 1..]
                .iter()
                .map(|row| row.get(own.column))
                .take_while(|amount| amount.kind.is_number())
                .collect(),
        )
    })
}
