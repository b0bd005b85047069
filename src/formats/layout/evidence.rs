//! What a tableau's own numbers say about it: that its margins are amounts, or that it is a plan or costs alone.

use super::Support;
use super::matrix::Matrix;
use super::tableau::{Tableau, is_sum_label};
use crate::formats::numeral::Decimal;
use crate::formats::sheet::{Field, Row, is_near, sum};
use crate::formats::words;

impl Tableau<'_> {
    /// Whether the first or the last column of costs ends in its own total, as a column of supplies would.
    ///
    /// ```text
    /// 4   2   50   30
    /// 3   8   70   25
    /// 90  30  120
    /// ```
    fn hides_margin(&self, decimal: Decimal) -> bool {
        let Matrix { rows, columns, .. } = &self.matrix;
        let ends_in_total = |column: u32| {
            is_near(sum(rows.iter().map(|row| row.get(column)), decimal), self.foot.get(column).approximate(decimal))
        };
        rows.len() > 1 && columns.len() > 2 && [columns[0], columns[columns.len() - 1]].into_iter().any(ends_in_total)
    }

    /// Whether the first row or column ends in a total too, so that either corner may add up by chance.
    ///
    /// ```text
    /// 76  73  122
    /// 12  4   65
    /// 30  27  57
    /// ```
    fn has_rival_corner(&self, decimal: Decimal) -> bool {
        let Matrix { rows, columns, .. } = &self.matrix;
        let holds_total = |row: Row, column: u32| {
            let down = sum(rows.iter().chain([&self.foot]).map(|row| row.get(column)), decimal);
            let across = sum(columns.iter().chain([&self.margin]).map(|&column| row.get(column)), decimal);
            [down, across].iter().any(|&line| is_near(line, 2.0 * row.get(column).approximate(decimal)))
        };
        let corners = [(rows[0], columns[0]), (rows[0], self.margin), (self.foot, columns[0])];
        rows.len() > 1 && columns.len() > 1 && corners.into_iter().any(|(row, column)| holds_total(row, column))
    }

    /// How surely the last row and column are amounts, by their labels, their corner and their balance.
    ///
    /// ```text
    /// 4   2   50
    /// 3   8   70
    /// 90  30  120
    /// ```
    pub(super) fn weigh(&self, label: Option<Field>, has_head: bool, decimal: Decimal) -> Support {
        let ([down, across], corner) = (self.totals(decimal), self.corner());
        let total = corner.approximate(decimal);
        let is_total = is_near(total, down) || is_near(total, across);
        // Some corners show both totals, as 175/165.
        let is_other_total = total == 0.0 || is_near(total, down + across) || corner.text.contains('/');
        let is_labelled = label.is_some_and(|label| words::side(words::hint(label.text)).is_some());
        // A last row with a name like any other may be a source, in a table that was cut short.
        let is_named = label.is_some_and(|label| !is_sum_label(label));
        if !has_head && !self.is_plan && corner.is_empty() && !is_near(down, across) && self.hides_margin(decimal) {
            return Support::Doubtful;
        }
        let Matrix { rows, columns, .. } = &self.matrix;
        let is_sum = |&column: &u32| {
            is_near(sum(rows.iter().map(|row| row.get(column)), decimal), self.foot.get(column).approximate(decimal))
        };
        // A row of totals that adds up the costs holds no demands.
        if rows.len() > 1
            && !is_labelled
            && !is_named
            && label.is_some()
            && !is_near(down, across)
            && columns.iter().all(is_sum)
        {
            return Support::Doubtful;
        }
        match corner.kind.is_number() {
            true if is_labelled && (is_total || is_other_total) => Support::Labels,
            true if total == 0.0
                && down > 0.0
                && is_near(down, across)
                && self.matrix.header.is_none()
                && !is_named =>
            {
                Support::Shape
            }
            true if !is_total => Support::Doubtful,
            false if is_labelled => Support::Labels,
            // Sums of the rows and columns, and no amounts.
            true if self.is_plan && !has_head && self.matrix.rows.len() > 1 => Support::Doubtful,
            _ if is_near(down, across) => Support::Shape,
            true if !is_named && !self.has_rival_corner(decimal) => Support::Corner,
            false if !is_named && corner.is_empty() => Support::Shape,
            _ => Support::Doubtful,
        }
    }

    /// Whether the numbers are all zero, or ship all that they can of the amounts. A plan made by hand may leave some
    /// out, and shows by its zeros and by the lines that it meets exactly.
    ///
    /// ```text
    /// 50  10  0   60
    /// 0   55  0   75
    /// 50  65  20
    /// ```
    pub(super) fn adds_up(&self, decimal: Decimal) -> bool {
        let Matrix { rows, columns, .. } = &self.matrix;
        let limits = self.amounts().map(|all| all.iter().map(|field| field.approximate(decimal)).collect::<Vec<_>>());
        let fits = |sum: f64, limit: f64| sum <= limit || is_near(sum, limit);
        let (mut received, mut met, mut used) = (vec![0.0; columns.len()], 0, 0);
        for (row, &limit) in rows.iter().zip(&limits[0]) {
            let mut sent = 0.0;
            for field in row.numbers() {
                let Ok(at) = columns.binary_search(&field.column) else { continue };
                let amount = field.approximate(decimal);
                used += usize::from(amount != 0.0);
                sent += amount;
                received[at] += amount;
                if amount < 0.0 || !fits(sent, limit) || !fits(received[at], limits[1][at]) {
                    return false;
                }
            }
            met += usize::from(sent > 0.0 && is_near(sent, limit));
        }
        let shipped: f64 = received.iter().sum();
        met += received.iter().zip(&limits[1]).filter(|&(&sum, &limit)| sum > 0.0 && is_near(sum, limit)).count();
        let lines = rows.len() + columns.len();
        let is_unfinished = used < lines && used < rows.len() * columns.len() && met >= 2 && met * 3 >= lines;
        shipped == 0.0 || is_unfinished || limits.iter().any(|side| is_near(shipped, side.iter().sum()))
    }

    /// Whether nothing speaks for amounts: no label, no balance, and a corner like any other cost.
    ///
    /// ```text
    /// 23  31  36
    /// 26  2   31
    /// 28  30  15
    /// ```
    pub(super) fn is_costs_alone(&self, decimal: Decimal) -> bool {
        let head = self.matrix.header.map(|header| header.get(self.margin.saturating_sub(self.matrix.shift)));
        let is_labelled =
            head.into_iter().chain([self.foot.first()]).any(|label| words::side(words::hint(label.text)).is_some());
        let corner = self.corner().approximate(decimal);
        let is_total = self.totals(decimal).iter().any(|&total| is_near(total, corner));
        corner != 0.0 && !is_total && !is_labelled && !self.is_balanced(decimal)
    }
}
