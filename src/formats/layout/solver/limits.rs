//! From a model's costs and limits to a layout, and whether the signs of those limits pose the plain problem.

use super::{ask, costs};
use crate::formats::fault::{Extra, Note};
use crate::formats::layout::matrix::Matrix;
use crate::formats::layout::{Candidate, Costs, Goal, Layout, Support};
use crate::formats::model::Relation;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, is_near, sum};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, Objective, Side};

/// How many cells before a list its label may stand.
const LABEL_REACH: u32 = 2;

/// The supply or the demand of one line.
#[derive(Clone, Copy)]
pub(super) struct Limit<'s> {
    pub(super) amount: Field<'s>,
    /// With the cell that states it.
    pub(super) relation: Option<(Relation, Field<'s>)>,
}

/// A problem whose two sides are not yet told apart.
pub(super) struct Posed<'s> {
    /// The costs. Those of a list are its one column.
    pub(super) matrix: Matrix<'s>,
    pub(super) routes: Option<Routes<'s>>,
    /// Those of the matrix's rows, then those of its columns.
    pub(super) limits: [Vec<Limit<'s>>; 2],
    pub(super) objective: Option<Objective>,
}

pub(super) struct Routes<'s> {
    pub(super) names: [Vec<Field<'s>>; 2],
    /// For each row of the list, its line on each side.
    pub(super) ends: Vec<[usize; 2]>,
}

/// The side that the nearest label before this amount speaks of.
pub(super) fn labelled_side(first: Field) -> Option<Side> {
    let steps = (0..=LABEL_REACH).flat_map(|up| (0..=LABEL_REACH).map(move |back| (up, back)));
    let cells = steps.filter_map(|(up, back)| Some((first.row.checked_sub(up)?, first.column.checked_sub(back)?)));
    cells.map(|(row, column)| first.sheet.get(row, column)).find_map(|field| words::side(words::hint(field.text)))
}

/// A matrix of these cells, with the nearest names above and before them.
pub(super) fn matrix<'s>(rows: Vec<Row<'s>>, columns: Vec<u32>) -> Matrix<'s> {
    let (first, left) = (rows[0], columns[0]);
    let names_columns = |row: &Row| columns.iter().all(|&column| !row.get(column).is_empty());
    let header = first.sheet.rows_above(first.number).take(1).find(names_columns);
    let names_rows = |&column: &u32| rows.iter().all(|row| !row.get(column).is_empty());
    let names = (left.saturating_sub(2)..left).rev().find(names_rows);
    Matrix { header, shift: 0, rows, names, columns }
}

impl<'s> Posed<'s> {
    /// Labels tell the sides apart, or else a lower limit, which is a demand. The optimum is the same either way.
    fn is_transposed(&self) -> bool {
        let is_lower = |limit: &Limit| matches!(limit.relation, Some((Relation::AtLeast, _)));
        match self.limits.each_ref().map(|limits| labelled_side(limits[0].amount)) {
            [first, second] if first != second => first == Some(Side::Destination) || second == Some(Side::Source),
            _ => is_lower(&self.limits[0][0]) && !is_lower(&self.limits[1][0]),
        }
    }

    pub(super) fn candidate(mut self, decimal: Decimal) -> Candidate<'s> {
        let mut heading = self.matrix.heading(Support::Labels);
        if let Err(fault) = Draft::check_size(self.limits[0].len(), self.limits[1].len()) {
            return Candidate { heading, layout: Err(fault.into()) };
        }
        let transposed = self.is_transposed();
        let amounts = self.limits.each_ref().map(|side| side.iter().map(|limit| limit.amount).collect());
        let mut layout = self.matrix.layout(amounts, transposed);
        if let Some(routes) = self.routes.take() {
            routes.list(&mut layout, &self.matrix, transposed);
        }
        let mut words = self.limits[0][0].amount.sheet.rows().flat_map(Row::words);
        if let Some(objective) = self.objective {
            heading.goal = Goal::Stated(objective);
        } else if heading.goal == Goal::Unsaid
            && let Some(word) = words.find(|word| words::mentions(word.text, Role::Profit))
        {
            heading.goal = Goal::Mentioned(word.text.to_owned());
        }
        let is_min = matches!(heading.goal, Goal::Unsaid | Goal::Stated(Objective::Min));
        if let Some((sign, extra)) = self.differing_sign(&layout, if is_min { 1.0 } else { -1.0 }, decimal) {
            ask(&mut layout, sign.place(), extra);
        }
        Candidate { heading, layout: Ok(layout) }
    }

    /// The plain problem ships all of the smaller side, and at most each amount of the larger. Other signs come to the
    /// same only where the totals or the costs force it. `direction` is -1 where the costs are profits.
    fn differing_sign(&self, layout: &Layout, direction: f64, decimal: Decimal) -> Option<(Field<'s>, Extra)> {
        let totals = self.limits.each_ref().map(|side| sum(side.iter().map(|limit| limit.amount), decimal));
        let is_balanced = is_near(totals[0], totals[1]);
        let loss =
            |cost: Option<Field>| cost.filter(|f| f.kind != Kind::Mark).map(|f| direction * f.approximate(decimal));
        let never_gains = costs(layout).filter_map(loss).all(|loss| loss >= 0.0);
        let never_loses = costs(layout).all(|cost| loss(cost).is_some_and(|loss| loss <= 0.0));
        let differing = |larger: usize| {
            let signs = |side: usize| self.limits[side].iter().filter_map(|limit| limit.relation);
            let is_capped = signs(1 - larger).all(|(relation, _)| relation != Relation::AtLeast);
            let in_larger = signs(larger).find(|&(relation, _)| match relation {
                Relation::AtMost => false,
                Relation::Equal => !is_balanced,
                Relation::AtLeast => true,
            });
            let is_full = signs(1 - larger).all(|(relation, _)| relation != Relation::AtMost);
            let in_smaller = signs(1 - larger).find(|&(relation, _)| match relation {
                Relation::AtMost => !never_loses,
                Relation::Equal => false,
                Relation::AtLeast => !(never_gains || is_balanced && is_full),
            });
            match (in_larger, in_smaller) {
                (Some((_, sign)), _) if is_capped && !is_balanced => Some((sign, Extra::Totals)),
                (a, b) => a.or(b).map(|(_, sign)| (sign, Extra::Sign)),
            }
        };
        if is_balanced { differing(1).and(differing(0)) } else { differing(usize::from(totals[1] > totals[0])) }
    }
}

impl<'s> Routes<'s> {
    /// Turns the layout of a column of costs into that of the list.
    fn list(mut self, layout: &mut Layout<'s>, matrix: &Matrix<'s>, transposed: bool) {
        if transposed {
            self.names.reverse();
            self.ends.iter_mut().for_each(|ends| ends.reverse());
        }
        let [sources, destinations] = self.names.each_ref().map(Vec::len);
        let mut slots = vec![u32::MAX; sources * destinations];
        for (row, [source, destination]) in (0..).zip(&self.ends) {
            slots[source * destinations + destination] = row;
        }
        let unlisted = slots.len() - self.ends.len();
        layout.names = self.names.map(|names| names.into_iter().map(Field::name).collect());
        layout.costs = Costs::Routes { rows: matrix.rows.clone(), column: matrix.columns[0], slots };
        layout.notes = Vec::from_iter((unlisted > 0).then_some(Note::Unlisted(unlisted)));
    }
}
