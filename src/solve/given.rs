//! A plan that the user typed: reading it, and making it fit to start MODI from.

use super::fits;
use crate::problem::checker::{PlanCheck, check_plan};
use crate::problem::{Cell, Flow, Int, Literal, Number, NumberFault, ScaledCost, Shipment, Side, Table};
use crate::setup::PlanTexts;
use crate::simplex::loop_through;

pub(crate) fn text(texts: &PlanTexts, cell: Cell) -> &str {
    texts.get(cell.row).and_then(|row| row.get(cell.column)).map_or("", String::as_str)
}

pub(crate) fn is_epsilon(text: &str) -> bool {
    matches!(text.trim(), "ε" | "e" | "E")
}

/// Books leave an unused cell blank, or put a dash, a cross or ε in it.
pub(crate) fn is_blank(text: &str) -> bool {
    is_epsilon(text) || matches!(Literal::parse(text), Ok(Literal::Forbidden) | Err(NumberFault::Empty))
}

/// The positive amounts on real routes in row order, and the cells that hold no amount.
pub(crate) fn read(table: &Table, texts: &PlanTexts) -> (Vec<Shipment>, Vec<(Cell, NumberFault)>) {
    let (mut plan, mut unread) = (Vec::new(), Vec::new());
    for cell in table.cells().filter(|&cell| !table.is_dummy(cell) && !is_blank(text(texts, cell))) {
        match Literal::parse_amount(text(texts, cell)) {
            Ok(amount) => plan.extend((!amount.is_zero()).then_some(Shipment { cell, amount })),
            Err(fault) => unread.push((cell, fault)),
        }
    }
    (plan, unread)
}

/// What the real routes leave for the dummy lines; `None` unless the amounts hold.
pub(crate) fn dummy_part(table: &Table, check: &PlanCheck) -> Option<Vec<Shipment>> {
    let lines = Some(check.lines(table.problem())).filter(|lines| lines.iter().all(|line| fits(table, line)))?;
    let mut part = Vec::new();
    for line in &lines {
        let dummy = table.dummy(line.line.side.other());
        part.extend(dummy.map(|dummy| Shipment { cell: dummy.cell(line.line.index), amount: line.remainder() }));
    }
    if let [Some(source), Some(destination)] = Side::BOTH.map(|side| table.dummy(side)) {
        let amount: Number = check.places.iter().map(|place| place.sent.clone()).sum();
        part.push(Shipment { cell: source.cell(destination.index), amount });
    }
    part.retain(|shipment| !shipment.amount.is_zero());
    Some(part)
}

/// A plan with no loop, which costs no more than the one typed.
pub(crate) struct Start {
    pub(crate) flows: Vec<Flow>,
    /// The cells that the typed plan uses, dummy cells included.
    pub(crate) used: usize,
    /// The first loop among them; empty if the plan is basic.
    pub(crate) first_loop: Vec<Cell>,
}

/// `None` unless the amounts hold. Each loop is shifted, the way that costs no more, until one of its cells empties.
/// That is done in fractions: only a loop-free plan is sure to be whole in the table's units.
pub(crate) fn start(table: &Table, texts: &PlanTexts) -> Option<Start> {
    let (mut plan, unread) = read(table, texts);
    plan.extend(dummy_part(table, &check_plan(table.problem(), &plan)).filter(|_| unread.is_empty())?);
    let (used, mut kept, mut first_loop) = (plan.len(), Vec::<Shipment>::new(), Vec::new());
    let flows = |plan: &[Shipment]| -> Vec<Flow> {
        let scaled = |part: &Shipment| part.amount.scaled(table.amount_scale()).unwrap_or(Int::ZERO);
        plan.iter().map(|part| Flow { cell: part.cell, amount: scaled(part) }).collect()
    };
    for part in plan {
        let closed = loop_through(table, &flows(&kept), part.cell);
        kept.push(part);
        let Some(corners) = closed else { continue };
        let change =
            corners.chunks(2).fold(ScaledCost::ZERO, |sum, pair| sum + table.cost(pair[0]) - table.cost(pair[1]));
        let loses = |cell| {
            corners.iter().position(|&corner| corner == cell).map(|turn| (turn % 2 == 1) == (change < ScaledCost::ZERO))
        };
        let theta = kept.iter().filter(|part| loses(part.cell) == Some(true)).map(|part| &part.amount).min()?.clone();
        for part in &mut kept {
            if let Some(loses) = loses(part.cell) {
                part.amount = if loses { &part.amount - &theta } else { &part.amount + &theta };
            }
        }
        kept.retain(|part| !part.amount.is_zero());
        if first_loop.is_empty() {
            first_loop = corners;
        }
    }
    Some(Start { flows: flows(&kept), used, first_loop })
}
