//! The reasons behind a frame, in words and numbers.

use super::{Frame, Run, Stage, result};
use crate::formats::document::Block;
use crate::notation;
use crate::problem::{Cell, Line, PlaceField, Side, Table};
use crate::setup::Setup;
use crate::solve;
use crate::wording::names::{line_name, maximises, route, routes};
use crate::wording::t;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Explanation {
    pub(crate) title: String,
    /// The first is a sentence that sums the frame up.
    pub(crate) blocks: Vec<Block>,
    pub(crate) tie: Option<Tie>,
}

/// What a tie is about: a shipment, or a pivot's entering or leaving cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Shipment(usize),
    Entering(usize),
    Leaving(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tie {
    pub(crate) choice: Choice,
    pub(crate) cells: Vec<Cell>,
    pub(crate) taken: Cell,
}

impl Choice {
    /// Takes `cell` here, and forgets later picks, which belonged to the run that this one replaces.
    pub(crate) fn take(self, cell: Cell, setup: &mut Setup) {
        let (shipments, pivots) = (&mut setup.options.choices, &mut setup.pivot_choices);
        let (Self::Shipment(at) | Self::Entering(at) | Self::Leaving(at)) = self;
        let kept = match self {
            Self::Shipment(_) => [at, 0, 0],
            Self::Entering(_) => [usize::MAX, at, at],
            Self::Leaving(_) => [usize::MAX, at + 1, at],
        };
        for (picks, kept) in [&mut *shipments, &mut pivots.entering, &mut pivots.leaving].into_iter().zip(kept) {
            picks.retain(|&step, _| step < kept);
        }
        match self {
            Self::Shipment(_) => shipments.insert(at, cell),
            Self::Entering(_) => pivots.entering.insert(at, cell),
            Self::Leaving(_) => pivots.leaving.insert(at, cell),
        };
    }
}

impl Explanation {
    pub(super) fn new(title: String, summary: String) -> Self {
        Self { title, blocks: vec![Block::Text(summary)], tie: None }
    }

    pub(super) fn say(&mut self, text: String) {
        self.blocks.push(Block::Text(text));
    }

    pub(super) fn note_tie(&mut self, table: &Table, tie: Tie) {
        if tie.cells.len() > 1 {
            self.say(t!(tie_between, routes = routes(table, &tie.cells), taken = route(table, tie.taken)));
            self.tie = Some(tie);
        }
    }

    /// For a screen reader to announce.
    pub(crate) fn headline(&self) -> String {
        match self.blocks.first() {
            Some(Block::Text(summary)) => format!("{}. {summary}", self.title),
            _ => self.title.clone(),
        }
    }
}

impl Run {
    pub(crate) fn explanation(&self, frame: Frame) -> Explanation {
        if let Some(lesson) = self.lesson() {
            return lesson.explanation(frame);
        }
        match frame {
            Frame::Start | Frame::Lesson(_) => start(&self.table, self.setup.options.dummy_last),
            Frame::Ship(step) => self.shipment_explanation(step),
            Frame::Finished => self.finished(),
            Frame::Completion => self.completion_explanation(),
            Frame::Pivot(round, stage) => self.pivot_explanation(round, stage),
            Frame::Proof => self.proof_explanation(),
            Frame::Alternative => self.alternative_explanation(),
        }
    }

    /// The explanation for a class that is still to work out Z: it has no plan's total, and no sum that gives one.
    pub(crate) fn explanation_without_totals(&self, frame: Frame) -> Explanation {
        let mut explanation = self.explanation(frame);
        let summary = match frame {
            Frame::Finished if maximises(&self.table) => Some(t!(finished_profit_asked)),
            Frame::Finished => Some(t!(finished_cost_asked)),
            Frame::Proof if self.optimum().is_some() => Some(t!(proof_asked)),
            Frame::Alternative => Some(t!(alternative_asked)),
            Frame::Pivot(_, Stage::Shift) => None,
            _ => return explanation,
        };
        explanation.blocks.retain(|block| !matches!(block, Block::Working(_)));
        if let Some((first, summary)) = explanation.blocks.first_mut().zip(summary) {
            *first = Block::Text(summary);
        }
        explanation
    }

    /// One cell's own calculation at a frame; empty if it has none.
    pub(crate) fn working(&self, frame: Frame, cell: Cell) -> Vec<String> {
        match frame {
            _ if cell.row >= self.table.rows() || cell.column >= self.table.columns() => Vec::new(),
            Frame::Start => self.shipment_working(0, cell),
            Frame::Ship(step) => self.shipment_working(step, cell),
            Frame::Pivot(..) => self.pivot_working(self.pivots_made(frame), cell),
            _ => Vec::new(),
        }
    }

    fn finished(&self) -> Explanation {
        let table = &*self.table;
        let total = self.total(Frame::Finished);
        let shown = total.as_ref().map(notation::big_m).unwrap_or_default();
        let summary =
            if maximises(table) { t!(finished_profit, total = shown) } else { t!(finished_cost, total = shown) };
        let mut explanation = Explanation::new(t!(finished_title), summary);
        explanation.blocks.extend(self.sum(Frame::Finished));
        explanation.blocks.extend(result::remarks(table, self.steps()));
        explanation
    }
}

fn start(table: &Table, dummy_last: bool) -> Explanation {
    let [supply, demand] = Side::BOTH.map(|side| notation::exact(&table.problem().total(side)));
    let difference = |dummy: Line| notation::exact(&table.quantity(table.amounts(dummy.side)[dummy.index]));
    let summary = match Side::BOTH.map(|side| table.dummy(side)) {
        [None, None] => t!(start_balanced, total = supply),
        [Some(_), Some(_)] => t!(start_two_dummies, supply = supply, demand = demand),
        [Some(dummy), None] | [None, Some(dummy)] if table.problem().uses(PlaceField::leftover(dummy.side.other())) => {
            t!(start_priced, supply = supply, demand = demand, amount = difference(dummy))
        }
        [Some(dummy), None] => t!(start_short, supply = supply, demand = demand, amount = difference(dummy)),
        [None, Some(dummy)] => t!(start_surplus, supply = supply, demand = demand, amount = difference(dummy)),
    };
    let mut explanation = Explanation::new(t!(start_title), summary);
    if let Some(dummy) = table.dummies().next().filter(|_| dummy_last) {
        explanation.say(t!(start_dummy_last, name = line_name(table, dummy)));
    }
    if table.problem().is_assignment() {
        explanation.say(t!(start_assignment_as_transport));
    }
    if table.problem().uses(PlaceField::SourceCost) {
        explanation.say(t!(start_source_costs));
    }
    if let Some(top) = table.top_profit() {
        explanation.say(t!(start_conversion, top = notation::exact(&table.money(top))));
    }
    if solve::is_small(table) && table.cells().any(|cell| !table.allows(cell)) {
        explanation.say(t!(start_forbidden));
    }
    explanation
}
