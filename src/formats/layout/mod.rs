//! Finds the problems among a file's cells. Each kind of layout has its own finder, and the surest goes first:
//!
//! 1. [`cross`]: a label of supplies above and one of demands at the left frame a tableau, whatever lies around it.
//! 2. [`routes`]: a list of routes, with its amounts from [`lists`] or [`places`], and its bounds from [`roles`].
//!    It is a table or a [`network`].
//! 3. [`runs`]: any other rows of numbers, which are a tableau by their shape, or costs with their amounts elsewhere.
//!    Their amounts may stand on other [`edges`].
//!
//! [`search`] runs them, and gives each table its [`prices`] and its [`bound_grids`].
//! Every reading then passes through [`account`], which asks about the numbers that it leaves unexplained.
//! The reader tries [`nameless`] before them all. Its readings use every number, and so need no account.

mod account;
pub(super) mod alone;
mod block;
mod bound_grids;
mod cross;
mod edges;
mod evidence;
mod extras;
mod figures;
mod heading;
mod known;
mod listed;
mod lists;
mod marks;
mod matrix;
pub(super) mod nameless;
mod network;
mod places;
pub(super) mod pointed;
mod prices;
mod reports;
mod roles;
mod routes;
mod runs;
mod search;
pub(super) mod solver;
mod strip;
mod tableau;
mod unnamed;

pub(super) use account::unused;
pub(super) use block::Block;
use extras::Extras;
pub(super) use heading::{Goal, Heading};
use matrix::is_numbering;
pub(super) use search::find;

use super::fault::{Doubt, Location, Note, ReadFault};
use super::numeral::Decimal;
use super::sheet::{Field, Row, is_near, sum};

/// Why the last row and column are taken for amounts, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    Doubtful,
    /// The corner is the total of one side.
    Corner,
    /// The corner is empty, or the total of both sides.
    Shape,
    Labels,
}

enum Costs<'s> {
    Grid {
        rows: Vec<Row<'s>>,
        columns: Vec<u32>,
        transposed: bool,
    },
    /// For each cell of the problem, its place in `rows`, or a place past their end.
    Routes {
        rows: Vec<Row<'s>>,
        column: u32,
        slots: Vec<u32>,
    },
    /// For each of `rows`, the numbers of its two places. The layout has each place on both sides.
    Network {
        rows: Vec<Row<'s>>,
        column: u32,
        end_columns: [u32; 2],
        ends: Vec<[u32; 2]>,
    },
    Wrapped(nameless::Wrapped<'s>),
}

/// Which cell of the file holds each part of one problem.
pub(super) struct Layout<'s> {
    /// Sources, then destinations. A name is empty where the file has none.
    pub(super) names: [Vec<String>; 2],
    pub(super) amounts: [Vec<Field<'s>>; 2],
    costs: Costs<'s>,
    pub(super) extras: Extras<'s>,
    pub(super) support: Support,
    /// What the user must confirm, each with the value of its flag that does so.
    pub(super) doubts: Vec<(Doubt, &'static str)>,
    pub(super) notes: Vec<Note>,
    /// The other cells that the finder can explain: names, a size, a total, an index, a plan, a model's constraints.
    pub(super) explained: Vec<Block<'s>>,
    /// Why a guess at the margins is not offered. It is read only if the user insists.
    pub(super) refusal: Option<ReadFault>,
}

pub(super) struct Candidate<'s> {
    pub(super) heading: Heading,
    pub(super) layout: Result<Layout<'s>, ReadFault>,
}

impl<'s> Costs<'s> {
    fn rows(&self) -> &[Row<'s>] {
        match self {
            Self::Grid { rows, .. } | Self::Routes { rows, .. } | Self::Network { rows, .. } => rows,
            Self::Wrapped(_) => &[],
        }
    }

    /// 0 unless the costs are a list.
    fn listed_routes(&self) -> usize {
        if matches!(self, Self::Grid { .. }) { 0 } else { self.rows().len() }
    }
}

impl<'s> Layout<'s> {
    fn new(names: [Vec<String>; 2], amounts: [Vec<Field<'s>>; 2], costs: Costs<'s>) -> Self {
        let (extras, doubts, notes, explained) = Default::default();
        Self { names, amounts, costs, extras, support: Support::Labels, doubts, notes, explained, refusal: None }
    }

    /// A table's cost. `None` for a route that is not listed.
    #[inline]
    pub(super) fn cost(&self, source: usize, destination: usize) -> Option<Field<'s>> {
        match &self.costs {
            Costs::Grid { rows, columns, transposed: false } => Some(rows[source].get(columns[destination])),
            Costs::Grid { rows, columns, transposed: true } => Some(rows[destination].get(columns[source])),
            Costs::Network { .. } => None,
            Costs::Wrapped(costs) => Some(costs.cost(source, destination)),
            Costs::Routes { rows, column, slots } => {
                rows.get(slots[source * self.amounts[1].len() + destination] as usize).map(|row| row.get(*column))
            }
        }
    }

    /// A source's costs, if they fill a part of one row.
    pub(super) fn cost_row(&self, source: usize) -> Option<Row<'s>> {
        let Costs::Grid { rows, columns, transposed: false } = &self.costs else { return None };
        let (first, count) = (*columns.first()?, self.amounts[1].len());
        let row = rows[source].between(first, first + count as u32);
        (row.len() == count && columns.iter().copied().eq((first..).take(count))).then_some(row)
    }

    /// The first cell of a first row that may only number the columns, as a table saved from pandas does.
    fn counting_row(&self, decimal: Decimal) -> Option<Location> {
        let Costs::Grid { rows, columns, transposed: false } = &self.costs else { return None };
        let is_unnamed = self.names.iter().flatten().all(String::is_empty);
        let counts =
            rows.len() > 1 && columns.len() > 1 && rows[0].first().text == "0" && is_numbering(rows[0].fields());
        let is_balanced = || {
            let [supply, demand] = self.amounts.each_ref().map(|side| sum(side.iter().copied(), decimal));
            is_near(supply, demand)
        };
        (is_unnamed && counts && !is_balanced()).then(|| rows[0].first().place())
    }

    /// Asks about such a row, and leaves it out unless `is_source`.
    pub(super) fn settle_counting_row(&mut self, is_source: bool, decimal: Decimal) {
        let Some(place) = self.counting_row(decimal) else { return };
        self.doubts.push((Doubt::FirstRow(place), if is_source { "source" } else { "header" }));
        if let Costs::Grid { rows, .. } = &mut self.costs
            && !is_source
        {
            rows.remove(0);
            self.names[0].remove(0);
            self.amounts[0].remove(0);
        }
    }

    /// Whether it has at least two sources and two destinations, which stray numbers seldom have by chance.
    pub(super) fn is_substantial(&self) -> bool {
        self.amounts.iter().all(|amounts| amounts.len() > 1)
    }
}
