//! Rows of numbers that no pair of labels frames.

use super::matrix::{Matrix, is_numbering};
use super::tableau::{Tableau, Window};
use super::{Support, edges};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, is_near, sum};
use crate::formats::words::{self, Role};
use crate::problem::Side;

/// The two things that some rows may be.
pub(super) struct Run<'s> {
    pub(super) tableau: Option<Tableau<'s>>,
    /// All of them as costs, unless they are plainly a tableau.
    pub(super) matrix: Option<Matrix<'s>>,
}

#[derive(Default)]
struct Open<'s> {
    header: Option<Row<'s>>,
    rows: Vec<Row<'s>>,
    /// The sum of the last number of each row but the last.
    supply: f64,
}

/// The column of a row's last number, less one that stands far from the rest.
fn reach(row: Row) -> u32 {
    const FAR: u32 = 3;
    let mut columns = row.kinds().rev().filter(|(_, kind)| kind.is_value()).map(|(column, _)| column);
    match (columns.next(), columns.next()) {
        (Some(last), Some(before)) if last - before > FAR => before,
        (last, _) => last.unwrap_or(0),
    }
}

impl Open<'_> {
    /// Whether the last row can be the demands.
    fn has_foot(&self, decimal: Decimal) -> bool {
        let [first, .., last] = self.rows[..] else { return false };
        let corner = last.last().approximate(decimal);
        let row_sum = || last.numbers().map(|number| number.approximate(decimal)).sum();
        reach(last) < reach(first) || is_near(corner, self.supply) || is_near(2.0 * corner, row_sum())
    }

    fn ends_before(&self, row: Row, decimal: Decimal) -> bool {
        let (Some(&first), Some(&last)) = (self.rows.first(), self.rows.last()) else { return false };
        if self.rows.len() > 1 && last.amount_label().is_some() {
            return true;
        }
        let is_apart = row.number > last.number + 1;
        let is_note = row.len() == 2 && row.first().kind == Kind::Word && last.first().kind != Kind::Word;
        let is_total = row.first().role() == Some(Role::Total);
        let is_other_shape =
            reach(row) > reach(first) && first.amount_label().is_none() || row.len() * 2 < last.len() - 1;
        let ends_here = (is_apart || is_total || is_note) && row.amount_label().is_none() && self.has_foot(decimal);
        // A blank line after every row parts nothing.
        let is_spread = self.rows.len() > 1 && self.rows[1].number > first.number + 1 && reach(last) == reach(row);
        // Where the demands came first, no last row ends the table before a note.
        let is_footnote =
            row.len() == 2 && row.first().kind == Kind::Word && last.len() > 2 && row.amount_label().is_none();
        let is_headed = first.amount_label().is_some() || first.len() != last.len();
        (ends_here && !is_spread) || (is_apart && is_footnote && is_headed) || (is_apart && is_other_shape)
    }
}

/// For each row, the side whose amounts it lists: after their label, or on the line below it.
fn listed_sides<'r>(rows: &'r [Row]) -> impl Iterator<Item = Option<Side>> + 'r {
    rows.iter().enumerate().map(|(index, row)| {
        // Above a grid, the label heads a column.
        let starts_grid = row.len() > 2
            && row.first().column > 0
            && rows.get(index + 1).is_some_and(|next| {
                next.number == row.number + 1 && next.len() >= row.len() && next.first().kind.is_number()
            });
        let lone_label =
            || rows[..index].last().filter(|above| above.len() == 1 && row.first().kind.is_number() && !starts_grid);
        row.first().amount_side().filter(|_| row.has_number()).or_else(|| lone_label()?.first().amount_side())
    })
}

/// Rows belong together until a heading, a row of demands, or a gap before rows of another shape.
///
/// ```text
/// 4   2   50
/// 3   8   70
/// 90  30
/// ```
pub(super) fn find<'s>(rows: &[Row<'s>], is_taken: impl Fn(Row) -> bool, decimal: Decimal) -> Vec<Run<'s>> {
    // A row of supplies and a row of demands are lists, and no part of the costs beside them.
    let listed: Vec<Option<Side>> = listed_sides(rows).collect();
    let mut sides = listed.iter().flatten();
    let has_lists = sides.next().is_some_and(|side| sides.any(|other| other != side));
    let (mut runs, mut open) = (Vec::new(), Open::default());
    for (&row, side) in rows.iter().zip(&listed) {
        let is_data = row.has_number() || row.len() > 2 && row.kinds().skip(1).all(|(_, kind)| kind != Kind::Word);
        let is_numbered_header = open.rows.is_empty() && row.len() > 1 && row.last().amount_side().is_some();
        if is_taken(row) || (has_lists && side.is_some()) {
            runs.extend(close(std::mem::take(&mut open), decimal));
        } else if is_data && !is_numbered_header {
            if open.ends_before(row, decimal) {
                runs.extend(close(std::mem::take(&mut open), decimal));
            }
            open.supply += open.rows.last().map_or(0.0, |last| last.last().approximate(decimal));
            open.rows.push(row);
        } else if row.len() > 1 || (open.rows.is_empty() && row.first().column > 0) {
            let is_units = open.rows.is_empty() && open.header.is_some_and(|header| header.amount_label().is_some());
            if !is_units || row.amount_label().is_some() {
                runs.extend(close(
                    std::mem::replace(&mut open, Open { header: Some(row), ..Open::default() }),
                    decimal,
                ));
            }
        }
    }
    runs.extend(close(open, decimal));
    // Unlabelled rows that belong to nothing may be the true amounts.
    let is_loose = |matrix: &Matrix| matrix.header.is_none() && matrix.names.is_none() && matrix.columns.len() > 1;
    if runs.iter().flat_map(|run| &run.matrix).any(is_loose) {
        for tableau in runs.iter_mut().flat_map(|run| &mut run.tableau) {
            if tableau.support == Support::Shape && !tableau.is_balanced(decimal) {
                tableau.support = Support::Doubtful;
            }
        }
    }
    runs
}

/// Whether the first row and the first column count from 0, around an empty corner.
///
/// ```text
///    0   1
/// 0  4   50
/// 1  50
/// ```
fn numbers_both_sides(rows: &[Row]) -> bool {
    let (top, left) = (rows[0], rows[1].first());
    top.first().column > left.column
        && [top.first().text, left.text] == ["0", "0"]
        && is_numbering(top.fields())
        && is_numbering(rows[1..].iter().map(|row| row.first()))
}

/// Whether the last row adds up all the rows but the first or the last, which is then that of the demands.
///
/// ```text
///        90  30
/// Puno   4   2   120
/// Total  4   2
/// ```
fn ends_in_sums(rows: &[Row], decimal: Decimal) -> bool {
    let [first, .., before, last] = *rows else { return false };
    let adds_up = |costs: &[Row], demands: Row| {
        let is_sum = |total: Field| {
            is_near(total.approximate(decimal), sum(costs.iter().map(|row| row.get(total.column)), decimal))
        };
        last.numbers().all(is_sum) && last.numbers().any(|total| demands.get(total.column).approximate(decimal) != 0.0)
    };
    let end = rows.len() - 1;
    last.first().role() == Some(Role::Total) && (adds_up(&rows[1..end], first) || adds_up(&rows[..end - 1], before))
}

fn close(Open { mut header, mut rows, .. }: Open, decimal: Decimal) -> Option<Run> {
    if ends_in_sums(&rows, decimal) {
        rows.pop();
    }
    let on_edges =
        edges::find(header.filter(|header| header.len() > 1 || header.amount_label().is_some()), &rows, decimal);
    if let [first, second, _, ..] = rows[..]
        && (reach(first) < reach(second) || numbers_both_sides(&rows))
        && first.amount_label().is_none()
        && (first.first().column > second.first().column || header.is_none() && is_numbering(first.numbers()))
    {
        header = Some(rows.remove(0));
    }
    let first = *rows.first()?;
    // A title is no header.
    let header = header.filter(|header| header.len() > 1 || header.amount_label().is_some());
    let hinted =
        |row: Row| row.words().rfind(|word| words::side(words::hint(word.text)).is_some()).map(|word| word.column);
    let margin = header.and_then(|header| {
        let label = header.words().rfind(|word| word.amount_side().is_some()).map(|label| label.column);
        label.or(hinted(header).filter(|&column| column == reach(first)))
    });
    let margin = margin.filter(|&column| rows.iter().any(|row| row.get(column).kind.is_number()));
    let mut body = rows.clone();
    let foot = body.remove(if first.amount_label().is_some() { 0 } else { rows.len() - 1 });
    let tableau = Tableau::new(Window { headers: header.into_iter().collect(), rows: body, foot, margin }, decimal);
    let tableau = edges::better(tableau, on_edges, decimal);
    let is_sure = tableau.as_ref().is_some_and(|tableau| tableau.support > Support::Corner);
    Some(Run { matrix: if is_sure { None } else { Matrix::alone(header, rows, margin) }, tableau })
}
