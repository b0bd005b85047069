//! The tableau as the student has it, and what comes next.

use std::sync::Arc;

use super::Move;
use crate::heuristics::{self, Equation, Heuristic, Open, Pick, Scoring};
use crate::problem::{BigM, Cell, Flow, Int, Line, ScaledCost, Side, Table};
use crate::setup::Setup;
use crate::simplex::{Basis, Verdict, modi};

/// The move that is awaited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    Penalty(Line),
    Cell,
    Amount(Cell),
    Epsilon,
    Potential(Line),
    ReducedCost(Cell),
    /// Or the claim that the plan is optimal.
    Entering,
    Corner,
    Theta,
    Leaving,
    Nothing,
}

#[derive(Clone)]
pub(crate) struct Attempt {
    pub(crate) table: Arc<Table>,
    pub(crate) ask: Ask,
    /// The shipments in the order made, and later the basis.
    pub(crate) flows: Vec<Flow>,
    pub(super) setup: Setup,
    /// By node: the penalties or potentials found so far.
    pub(super) margins: Vec<Option<BigM>>,
    /// The empty cells whose reduced costs have been found in this round.
    pub(super) priced: Vec<Cell>,
    /// The loop so far, from the entering cell.
    pub(super) corners: Vec<Cell>,
    pub(super) pivots: usize,
    /// Pivots since the cost last fell.
    pub(super) stalls: usize,
}

impl Ask {
    pub(crate) fn takes_number(self) -> bool {
        matches!(self, Self::Penalty(_) | Self::Amount(_) | Self::Potential(_) | Self::ReducedCost(_) | Self::Theta)
    }
}

pub(super) fn plus(a: &BigM, b: &BigM) -> BigM {
    BigM { m: &a.m + &b.m, value: &a.value + &b.value }
}

fn minus(a: &BigM, b: &BigM) -> BigM {
    plus(a, &b.times(&(-1).into()))
}

impl Attempt {
    /// An empty tableau that asks nothing. MODI follows the first plan if `setup.improve` is set.
    pub(super) fn new(table: Arc<Table>, setup: Setup) -> Self {
        let margins = vec![None; table.rows() + table.columns()];
        let (flows, priced, corners) = Default::default();
        Self { table, ask: Ask::Nothing, flows, setup, margins, priced, corners, pivots: 0, stalls: 0 }
    }

    pub(super) fn is_building(&self) -> bool {
        matches!(self.ask, Ask::Penalty(_) | Ask::Cell | Ask::Amount(_))
    }

    pub(super) fn open(&self) -> Open<'_> {
        Open::after(&self.table, self.setup.options.dummy_last, &self.flows)
    }

    pub(super) fn basis(&self) -> Basis {
        Basis::new(&self.table, self.flows.clone())
    }

    pub(super) fn held(&self, cell: Cell) -> Option<Int> {
        self.flows.iter().find(|flow| flow.cell == cell).map(|flow| flow.amount)
    }

    pub(super) fn known(&self, line: Line) -> Option<&BigM> {
        self.margins[self.table.node(line)].as_ref()
    }

    pub(super) fn cost(&self, cell: Cell) -> BigM {
        self.table.unscaled(self.table.cost(cell))
    }

    /// Lends the rule's view of the open cells.
    pub(super) fn with_scoring(&self, read: &mut dyn FnMut(&Open, &dyn Scoring)) {
        let open = self.open();
        if let Some(rule) = self.setup.method.heuristic().filter(|_| !open.is_finished()) {
            read(&open, &*rule.scoring(&open));
        }
    }

    /// `None` for a closed line, for a rule without penalties, and once one line is left and books stop writing them.
    pub(super) fn penalty(&self, line: Line) -> Option<Equation> {
        let mut penalty = None;
        self.with_scoring(&mut |open, rule| {
            if open.has_line(line) && Side::BOTH.iter().all(|&side| open.indices(side).len() > 1) {
                penalty = rule.margin(line).filter(|equation| equation.symbol.is_none());
            }
        });
        penalty
    }

    pub(super) fn penalises_scores(&self) -> bool {
        self.setup.method.heuristic().is_some_and(Heuristic::penalises_scores)
    }

    /// With one row or one column left, every order of shipments gives the same plan.
    pub(super) fn is_forced(&self) -> bool {
        let open = self.open();
        let left = |side: Side| side.lines(self.table.count(side)).filter(|&line| open.remaining(line) > 0).count();
        Side::BOTH.into_iter().any(|side| left(side) == 1)
    }

    /// The rule's ties, its own choice first. Where a typed formula has no value, every open cell ties.
    pub(super) fn picks(&self) -> Vec<Pick> {
        let open = self.open();
        let picks = |rule| heuristics::candidates(rule, &open, self.setup.options.ties).ok();
        self.setup.method.heuristic().and_then(picks).unwrap_or_else(|| open.cells().map(Pick::from).collect())
    }

    /// A basic cell that joins this line to one whose potential is known.
    pub(super) fn link(&self, line: Line) -> Option<Cell> {
        let links = |&cell: &Cell| self.held(cell).is_some() && self.known(cell.line(line.side.other())).is_some();
        self.table.cells_of(line).find(links)
    }

    /// The line's potential under the student's anchor; `None` until there is one.
    pub(super) fn potential(&self, line: Line) -> Option<BigM> {
        let (anchor, value) = self.table.lines().find_map(|anchor| Some((anchor, self.known(anchor)?)))?;
        let potentials = self.basis().potentials(&self.table);
        let (own, anchors) = (potentials.of(line), potentials.of(anchor));
        Some(match line.side == anchor.side {
            true => plus(&self.table.unscaled(own - anchors), value),
            false => minus(&self.table.unscaled(own + anchors), value),
        })
    }

    pub(super) fn reduced_cost(&self, cell: Cell) -> ScaledCost {
        self.basis().potentials(&self.table).reduced_cost(&self.table, cell)
    }

    pub(super) fn improving(&self) -> Vec<Cell> {
        let potentials = self.basis().potentials(&self.table);
        self.table.cells().filter(|&cell| potentials.reduced_cost(&self.table, cell) < ScaledCost::ZERO).collect()
    }

    /// After so many idle pivots that they may be going round in circles, any improving cell may enter. The hints then
    /// take the first, which is Bland's rule.
    pub(super) fn entering_ties(&self) -> Vec<Cell> {
        match self.stalls > self.table.size() {
            true => self.improving(),
            false => modi::entering_ties(&self.table, &self.basis().potentials(&self.table)),
        }
    }

    /// The entering cell's loop, in the direction that the student took.
    pub(super) fn whole_loop(&self) -> Vec<Cell> {
        let mut corners = self.basis().closed_loop(self.corners[0]);
        if self.corners.get(1).is_some_and(|second| *second != corners[1]) {
            corners[1..].reverse();
        }
        corners
    }

    /// θ, and the corners that hold it.
    pub(super) fn bottleneck(&self) -> (Int, Vec<Cell>) {
        self.basis().bottleneck(&self.corners)
    }

    pub(super) fn verdict(&self) -> Verdict {
        let ended = modi::improve(&self.table, &self.flows, &modi::Choices::default(), &mut |_| ());
        Verdict::of(&self.table, ended.claim(&self.table))
    }

    /// Whether the move answers what is asked, rightly or not. Any other is a stray tap, and no slip.
    pub(super) fn hears(&self, played: &Move) -> bool {
        match (played, self.ask) {
            (Move::Turn(line), Ask::Penalty(_)) => self.known(*line).is_none() && self.penalty(*line).is_some(),
            (Move::Turn(line), Ask::Potential(_)) => self.known(*line).is_none(),
            (Move::Turn(_), _) | (_, Ask::Nothing) => false,
            (Move::Cell(cell), Ask::Corner) => !self.corners.contains(cell),
            (Move::Cell(cell), Ask::ReducedCost(asked)) => *cell != asked && self.is_unpriced(*cell),
            (Move::Cell(_), ask) => !ask.takes_number(),
            (Move::Value(_), ask) => ask.takes_number(),
            (Move::Skip, ask) => matches!(ask, Ask::ReducedCost(_)),
            (Move::Optimal, ask) => ask == Ask::Entering,
            (Move::Hint, _) => true,
        }
    }

    /// Makes a move that is heard and right.
    pub(super) fn apply(&mut self, played: &Move) {
        self.ask = match (self.ask, played) {
            (Ask::Penalty(_), &Move::Turn(line)) => Ask::Penalty(line),
            (_, &Move::Turn(line)) => Ask::Potential(line),
            (Ask::Penalty(line) | Ask::Potential(line), Move::Value(value)) => {
                // A penalty may have been given rounded.
                let exact = self.is_building().then(|| self.penalty(line)).flatten();
                self.margins[self.table.node(line)] = Some(exact.map_or_else(|| value.clone(), |exact| exact.value));
                if self.is_building() { self.next_shipment() } else { self.next_potential() }
            }
            (Ask::ReducedCost(_), &Move::Cell(cell)) => Ask::ReducedCost(cell),
            (Ask::ReducedCost(_), Move::Skip) => Ask::Entering,
            (Ask::ReducedCost(cell), _) => {
                self.priced.push(cell);
                self.next_reduced_cost()
            }
            (Ask::Cell, &Move::Cell(cell)) => Ask::Amount(cell),
            (Ask::Amount(cell), _) => self.ship(cell),
            (Ask::Epsilon, &Move::Cell(cell)) => {
                self.flows.push(Flow { cell, amount: Int::ZERO });
                self.next_round()
            }
            (Ask::Entering | Ask::Corner, &Move::Cell(cell)) => {
                self.corners.push(cell);
                if self.corners.len() < self.whole_loop().len() { Ask::Corner } else { Ask::Theta }
            }
            (Ask::Theta, _) => match self.bottleneck().1[..] {
                [leaving] => self.pivot(leaving),
                _ => Ask::Leaving,
            },
            (Ask::Leaving, &Move::Cell(cell)) => self.pivot(cell),
            _ => Ask::Nothing,
        };
    }

    /// A penalty on costs stands until its line loses a cell.
    fn ship(&mut self, cell: Cell) -> Ask {
        let (table, before) = (Arc::clone(&self.table), self.open());
        let mut after = before.clone();
        let flow = after.ship(cell);
        let changed = Side::BOTH.map(|side| before.indices(side.other()) != after.indices(side.other()));
        self.flows.push(flow);
        for line in table.lines() {
            if changed[line.side as usize] || self.penalises_scores() || self.penalty(line).is_none() {
                self.margins[table.node(line)] = None;
            }
        }
        self.next_shipment()
    }

    pub(super) fn next_shipment(&mut self) -> Ask {
        if self.open().is_finished() {
            return if self.setup.improve { self.next_round() } else { Ask::Nothing };
        }
        let is_missing = |&line: &Line| self.known(line).is_none() && self.penalty(line).is_some();
        self.table.lines().find(is_missing).map_or(Ask::Cell, Ask::Penalty)
    }

    pub(super) fn next_round(&mut self) -> Ask {
        self.margins.fill(None);
        self.priced.clear();
        if self.flows.len() + 1 < self.margins.len() { Ask::Epsilon } else { Ask::Potential(Side::Source.line(0)) }
    }

    pub(super) fn next_potential(&self) -> Ask {
        let is_next = |&line: &Line| self.known(line).is_none() && self.link(line).is_some();
        self.table.lines().find(is_next).map_or_else(|| self.next_reduced_cost(), Ask::Potential)
    }

    fn pivot(&mut self, leaving: Cell) -> Ask {
        let (mut basis, theta) = (self.basis(), self.bottleneck().0);
        basis.pivot(&std::mem::take(&mut self.corners), theta, leaving);
        self.flows = basis.flows().to_vec();
        self.pivots += 1;
        self.stalls = if theta == 0 { self.stalls + 1 } else { 0 };
        self.next_round()
    }
}
