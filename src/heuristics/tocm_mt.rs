//! TOCM-MT: the total differences method on opportunity costs, `t = (c − row minimum) + (c − column minimum)`, with
//! tie rules of its own and a second look before it spends a cell with `t = 0`.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::lowest::all_lowest;
use super::tdm1::{self, Differences};
use super::{Builtin, Equation, Open, Pick, Remark, RuleFault, Scoring};
use crate::notation::big_m_operand;
use crate::problem::{Cell, Line, ScaledCost, Side, Table};

pub(super) static RULE: Builtin = Builtin::new("tocm-mt", |open| Box::new(TocmMt::new(open))).with_effort(|_| 8);

pub(super) struct TocmMt<'a> {
    open: &'a Open<'a>,
    minima: Cow<'a, [ScaledCost]>,
    /// The open rows, in order.
    rows: Cow<'a, [(Line, Differences)]>,
}

/// By node, over the whole table, so that `t` never changes during a run.
pub(super) fn minima(table: &Table) -> Vec<ScaledCost> {
    let mut minima = vec![ScaledCost::M; table.rows() + table.columns()];
    table.cells().for_each(|cell| {
        let price = table.cost(cell);
        for node in [cell.row, table.rows() + cell.column] {
            minima[node] = minima[node].min(price);
        }
    });
    minima
}

#[inline]
pub(super) fn opportunity(table: &Table, minima: &[ScaledCost], cell: Cell) -> ScaledCost {
    let price = table.cost(cell);
    price + price - minima[cell.row] - minima[table.rows() + cell.column]
}

impl<'a> TocmMt<'a> {
    fn new(open: &'a Open<'a>) -> Self {
        let minima = minima(open.table());
        let rows = tdm1::open_rows(open, |cell| opportunity(open.table(), &minima, cell));
        Self { open, minima: minima.into(), rows: rows.into() }
    }

    /// For a caller that keeps these between steps.
    pub(super) fn knowing(open: &'a Open<'a>, minima: &'a [ScaledCost], rows: &'a [(Line, Differences)]) -> Self {
        Self { open, minima: minima.into(), rows: rows.into() }
    }

    fn minimum(&self, line: Line) -> ScaledCost {
        self.minima[self.open.table().node(line)]
    }

    fn opportunity(&self, cell: Cell) -> ScaledCost {
        opportunity(self.open.table(), &self.minima, cell)
    }

    /// The row's cells with the lowest `t`, the largest shipment first.
    fn cells(&self, row: Line) -> Vec<Cell> {
        let mut cells = all_lowest(self.open.cells_of(row), |cell| self.opportunity(cell));
        lead_with(&mut cells, |cell| Reverse(self.open.largest_shipment(cell)));
        cells
    }

    /// The rows with the largest penalty, one row aside. The method's own tie rules choose the first.
    fn leaders(&self, aside: Option<Line>) -> Vec<&(Line, Differences)> {
        let others = self.rows.iter().filter(|(row, _)| Some(*row) != aside);
        let mut leaders = all_lowest(others, |(_, differences)| Reverse(differences.penalty()));
        lead_with(&mut leaders, |(row, differences)| {
            let whole =
                self.open.table().cells_of(*row).fold(ScaledCost::ZERO, |sum, cell| sum + self.opportunity(cell));
            (differences.lowest, Reverse(whole), Reverse(self.open.largest_shipment(self.cells(*row)[0])))
        });
        leaders
    }

    /// The runner-up row, if it takes the leader's turn, and the number of open columns in which it is dearer.
    fn runner_up(&self, (leader, differences): &(Line, Differences)) -> Option<(Line, usize)> {
        if differences.lowest != ScaledCost::ZERO {
            return None;
        }
        let second = self.leaders(Some(*leader)).first()?.0;
        let columns = self.open.indices(Side::Destination);
        let is_dearer =
            |&&column: &&usize| self.opportunity(second.cell(column)) > self.opportunity(leader.cell(column));
        let dearer = columns.iter().filter(is_dearer).count();
        (2 * dearer > columns.len()).then_some((second, dearer))
    }
}

/// Moves the first item with the lowest key to the front.
fn lead_with<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(T) -> K) {
    if items.len() > 1
        && let Some(place) = (0..items.len()).min_by_key(|&place| key(items[place]))
    {
        items[..=place].rotate_right(1);
    }
}

impl Scoring for TocmMt<'_> {
    fn best(&self) -> Result<Vec<Pick>, RuleFault> {
        let leaders = self.leaders(None);
        let rows = match self.runner_up(leaders[0]) {
            Some((second, _)) => vec![second],
            None => leaders.iter().map(|(row, _)| *row).collect(),
        };
        let picks = |row| self.cells(row).into_iter().map(move |cell| Pick { line: Some(row), cell });
        Ok(rows.into_iter().flat_map(picks).collect())
    }

    fn working(&self, cell: Cell) -> Vec<Equation> {
        let table = self.open.table();
        let terms = [table.cost(cell), self.minimum(cell.source()), self.minimum(cell.destination())];
        let [c, row, column] = terms.map(|price| big_m_operand(&table.unscaled(price)));
        vec![Equation::named("t", format!("({c} − {row}) + ({c} − {column})"), table.unscaled(self.opportunity(cell)))]
    }

    fn margin(&self, line: Line) -> Option<Equation> {
        tdm1::margin(self.open, line, &|cell| self.opportunity(cell))
    }

    fn remark(&self) -> Option<Remark> {
        let leaders = self.leaders(None);
        let leader = *leaders.first()?;
        Some(match self.runner_up(leader) {
            Some((second, dearer)) => Remark::RunnerUp {
                leader: leader.0,
                second,
                dearer,
                columns: self.open.indices(Side::Destination).len(),
            },
            None => Remark::LowestOpportunity {
                rows: leaders.iter().map(|(row, _)| *row).collect(),
                penalty: self.open.table().unscaled(leader.1.penalty()),
            },
        })
    }
}
