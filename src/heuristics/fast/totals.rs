//! TDM1 and TOCM-MT. Each row's sum and lowest value are kept as columns close, and the rule itself chooses from them.

use super::shortlist::Shortlist;
use super::{Open, Remaining, TieRule, Tracker, preferred};
use crate::heuristics::Scoring;
use crate::heuristics::tdm1::{self, Differences};
use crate::heuristics::tocm_mt::{self, TocmMt};
use crate::problem::{Cell, Line, ScaledCost, Table};

pub(super) struct Totals<'t> {
    open: Open<'t>,
    ties: TieRule,
    /// TOCM-MT's, by node. TDM1 has none, and works on the costs.
    minima: Option<Vec<ScaledCost>>,
    /// The open rows, in order.
    rows: Vec<(Line, Differences)>,
    /// By row.
    shortlists: Vec<Shortlist>,
}

fn value(table: &Table, minima: Option<&[ScaledCost]>, cell: Cell) -> ScaledCost {
    minima.map_or_else(|| table.cost(cell), |minima| tocm_mt::opportunity(table, minima, cell))
}

impl<'t> Totals<'t> {
    pub(super) fn of_costs(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        Self::start(left, ties, None)
    }

    pub(super) fn of_opportunities(left: &Remaining<'t>, ties: TieRule) -> Box<dyn Tracker + 't> {
        Self::start(left, ties, Some(tocm_mt::minima(left.table())))
    }

    fn start(left: &Remaining<'t>, ties: TieRule, minima: Option<Vec<ScaledCost>>) -> Box<dyn Tracker + 't> {
        let (open, table) = (Open::from(left.clone()), left.table());
        let rows = tdm1::open_rows(&open, |cell| value(table, minima.as_deref(), cell));
        Box::new(Self { open, ties, minima, rows, shortlists: vec![Shortlist::NEW; table.rows()] })
    }
}

impl Tracker for Totals<'_> {
    fn next(&mut self, _: &Remaining) -> Option<Cell> {
        let picks = match &self.minima {
            Some(minima) => TocmMt::knowing(&self.open, minima, &self.rows).best().ok()?,
            None => tdm1::winners(&self.open, &self.rows),
        };
        preferred(&self.open, picks, self.ties)
    }

    fn shipped(&mut self, left: &Remaining, cell: Cell) {
        self.open.ship(cell);
        if !left.has_line(cell.source()) {
            self.rows.remove(self.rows.partition_point(|(row, _)| row.index < cell.row));
        }
        if left.has_line(cell.destination()) {
            return;
        }
        let value = |cell| value(left.table(), self.minima.as_deref(), cell);
        for (row, differences) in &mut self.rows {
            let (lost, shortlist) = (value(row.cell(cell.column)), &mut self.shortlists[row.index]);
            differences.sum = differences.sum - lost;
            differences.count -= 1;
            if lost == differences.lowest {
                shortlist.mend(left, *row, &value);
                differences.lowest = shortlist.lowest().map_or(lost, |column| value(row.cell(column)));
            }
        }
    }
}
