//! Tableaus with their amounts in the first row or the first column.

use super::Support;
use super::matrix::{Matrix, is_numbering};
use super::tableau::Tableau;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, is_near, sum};
use crate::formats::words::{self, Role};
use crate::problem::Side;

fn side(field: Field) -> Option<Side> {
    words::side(words::hint(field.text))
}

/// The reading of a full rectangle that lacks one corner, or has its total there. One that balances goes first.
///
/// ```text
///     90  30          50  4   2          90  30
/// 50  4   2           70  3   8          4   2   50
/// 70  3   8               90  30         3   8   70
/// ```
pub(super) fn find<'s>(header: Option<Row<'s>>, rows: &[Row<'s>], decimal: Decimal) -> Option<Tableau<'s>> {
    let [first, middle, .., last] = *rows else { return None };
    let is_name = |&(column, kind): &(u32, Kind)| kind == Kind::Word && middle.get(column + 1).kind.is_value();
    let names = middle.kinds().find(is_name).map(|(column, _)| column);
    let start = names.map_or(0, |column| column + 1);
    let mut values: Vec<u32> =
        middle.between(start, u32::MAX).kinds().filter(|(_, kind)| kind.is_value()).map(|(c, _)| c).collect();
    values.truncate(values.chunk_by(|left, right| left + 1 == *right).next()?.len());
    let [left, _, .., right] = values[..] else { return None };
    let (below, above) = (&rows[1..], &rows[..rows.len() - 1]);
    let mut readings = Vec::new();
    for (foot, body, margin) in [(first, below, right), (first, below, left), (last, above, left)] {
        let columns: Vec<u32> = values.iter().copied().filter(|&column| column != margin).collect();
        let matrix = Matrix { header, shift: 0, rows: body.to_vec(), names, columns };
        readings.extend(reading(matrix, foot, margin, decimal));
    }
    readings.into_iter().rev().max_by_key(|tableau| tableau.support)
}

fn reading<'s>(matrix: Matrix<'s>, foot: Row<'s>, margin: u32, decimal: Decimal) -> Option<Tableau<'s>> {
    let Matrix { header, rows, columns, .. } = &matrix;
    let (first, last) = (columns[0], columns[columns.len() - 1]);
    // Spaces cannot show an empty first cell, so the row starts one column early.
    let shift = -i32::from(margin < first && foot.get(last).is_empty() && foot.sheet.is_text());
    let across = || columns.iter().map(|column| foot.get(column.saturating_add_signed(shift)));
    let down = || rows.iter().map(|row| row.get(margin));
    let head = header.and_then(|header| header.words().rfind(|word| word.amount_side().is_some()));
    let is_full = across().chain(down()).all(|field| field.kind.is_number())
        && rows.iter().all(|row| !row.get(first).is_empty() && !row.get(last).is_empty());
    if !is_full || head.is_some_and(|head| head.column != margin) || foot.first().role() == Some(Role::Total) {
        return None;
    }
    let totals = [sum(down(), decimal), sum(across(), decimal)];
    let is_balanced = is_near(totals[0], totals[1]);
    let corner = foot.get(if shift == 0 { margin } else { last });
    let label = Some(foot.first()).filter(|label| side(*label).is_some());
    let is_labelled = head.is_some() && label.is_some();
    let total = corner.approximate(decimal);
    let is_total = is_near(total, totals[0]) && is_balanced || is_labelled && totals.iter().any(|&t| is_near(total, t));
    let only_counts = label.is_none() && is_numbering(across()) || head.is_none() && is_numbering(down());
    // Under a header the cells stand where they belong, unless the balance says otherwise.
    let is_forced = shift != 0 && header.is_some() && !is_balanced;
    if corner.kind.is_value() && !is_total || only_counts || is_forced {
        return None;
    }
    // A label in the corner itself may speak of its row or of its column.
    let sides = [head.and_then(side), label.filter(|label| label.column != margin).and_then(side)];
    let support = match (is_labelled, is_balanced) {
        (true, _) => Support::Labels,
        (false, true) => Support::Shape,
        (false, false) => Support::Doubtful,
    };
    Some(Tableau::on_edges(matrix, foot, shift, margin, sides, support, decimal))
}

/// The better of the usual reading, with the amounts last, and one with them on other edges.
pub(super) fn better<'s>(
    usual: Option<Tableau<'s>>,
    other: Option<Tableau<'s>>,
    decimal: Decimal,
) -> Option<Tableau<'s>> {
    let Some(mut other) = other else { return usual };
    let Some(usual) = usual.filter(|usual| usual.support > Support::Doubtful) else { return Some(other) };
    if other.support == Support::Labels {
        return Some(other);
    }
    if !other.is_shifted() {
        return Some(
            if usual.is_balanced(decimal) && other.support == Support::Doubtful && usual.matrix.names.is_none() {
                usual
            } else {
                other
            },
        );
    }
    if usual.is_balanced(decimal) || other.support == Support::Doubtful {
        return Some(usual);
    }
    // Both fit the shape, and only the rarer one balances.
    other.support = Support::Doubtful;
    Some(other)
}
