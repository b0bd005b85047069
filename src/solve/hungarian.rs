//! The Hungarian method's run, and the checker's verdict on where it ends.

use std::sync::Arc;

use crate::assignment::{self, Matching, Square, State, Step};
use crate::problem::{Cell, Flow, ScaledCost, Side, Table};
use crate::setup::{Method, Setup};
use crate::simplex::{Claim, Verdict};

/// Past this many lines on a side nobody follows the steps, and the exact engine gives the answer.
pub(crate) const MAX_SIZE: usize = 30;

pub(crate) struct Hungarian {
    /// Before any step.
    pub(crate) square: Square,
    pub(crate) steps: Vec<Step>,
    pub(crate) last: State,
    pub(crate) verdict: Verdict,
}

impl Hungarian {
    pub(crate) fn adjustments(&self) -> usize {
        self.steps.iter().filter(|step| matches!(step, Step::Adjust(..))).count()
    }
}

/// Whether the setup asks for the method, and the table is one that it takes step by step.
pub(crate) fn applies(table: &Table, setup: &Setup) -> bool {
    setup.method == Method::Hungarian && !is_too_big(table) && table.has_unit_amounts()
}

pub(crate) fn is_too_big(table: &Table) -> bool {
    table.problem().rows().max(table.problem().columns()) > MAX_SIZE
}

/// `None` unless the method [`applies`].
pub(crate) fn run(table: &Arc<Table>, setup: &Setup) -> Option<Hungarian> {
    let square = applies(table, setup).then(|| Square::new(Arc::clone(table)))?;
    let (steps, last) = assignment::run(&square, setup.hungarian, &setup.options.choices);
    Some(Hungarian { verdict: verdict(&last.square, &last.boxes), square, steps, last })
}

/// The reductions are the potentials. Dummy lines end with equal ones, so the first stands for all. Lines that are
/// left with no box are paired off on forbidden cells, from which the cut is found.
pub(crate) fn verdict(square: &Square, boxes: &Matching) -> Verdict {
    let table = &*square.table;
    let [rows, columns] = Side::BOTH.map(|side| side.lines(square.size()).filter(|&line| boxes.box_in(line).is_none()));
    let pairs = boxes.cells().chain(rows.zip(columns).map(|(row, column)| row.cell(column.index)));
    let flow = |pair: Cell| Flow {
        cell: Cell::new(pair.row.min(table.rows() - 1), pair.column.min(table.columns() - 1)),
        amount: table.amount_scale(),
    };
    let potentials = table.lines().map(|line| ScaledCost::without_m(square.taken(line))).collect();
    Verdict::of(table, Claim { flows: pairs.map(flow).collect(), potentials })
}
