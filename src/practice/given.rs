//! A plan that the user typed: reading it, and making it fit to start MODI from.

use super::attempt::loop_through;
use super::moves::is_epsilon;
use crate::formats::link;
use crate::notation::exact;
use crate::problem::checker::{PlanCheck, check_plan};
use crate::problem::{Cell, Flow, Int, Literal, NumberFault, Price, Shipment, Side, Table};
use crate::wording::names::{line_name, route};
use crate::wording::{faults, t};

/// An allocation's texts, row by row. A missing one is zero.
pub(crate) type Texts = Vec<Vec<String>>;

pub(crate) fn write(texts: &Texts) -> String {
    texts.iter().map(|row| link::join(row.iter().cloned())).collect::<Vec<_>>().join(";")
}

pub(super) fn text(texts: &Texts, cell: Cell) -> &str {
    texts.get(cell.row).and_then(|row| row.get(cell.column)).map_or("", String::as_str)
}

pub(crate) fn set(texts: &mut Texts, cell: Cell, text: &str) {
    texts.resize(texts.len().max(cell.row + 1), Vec::new());
    let row = &mut texts[cell.row];
    row.resize(row.len().max(cell.column + 1), String::new());
    row[cell.column] = text.to_owned();
}

/// Books leave an unused cell blank, or put a dash, a cross or ε in it.
fn is_blank(text: &str) -> bool {
    is_epsilon(text) || matches!(Literal::parse(text), Ok(Literal::Forbidden) | Err(NumberFault::Empty))
}

/// A pasted block's rows, without the names above and beside them; `None` for a single cell.
pub(crate) fn block(pasted: &str) -> Option<Texts> {
    let pasted = pasted.trim_end_matches(['\n', '\r']);
    let is_word = |text: &String| !is_blank(text) && Literal::parse(text) == Err(NumberFault::NotANumber);
    // One comma alone is a decimal mark, and so is any beside another separator.
    let has_commas = pasted.matches(',').count() > 1 && pasted.lines().all(|line| line.contains(','));
    let is_spaced =
        pasted.lines().all(|line| line.split(' ').any(|part| part.parse::<usize>().is_ok()) && line.contains(' '));
    let separator = ['\t', ';'].into_iter().find(|&mark| pasted.contains(mark));
    let separator = separator.unwrap_or(if has_commas && (pasted.contains(", ") || !is_spaced) { ',' } else { ' ' });
    let mut rows = Texts::new();
    for line in pasted.lines() {
        let cells = line.split(separator).filter(|cell| separator != ' ' || !cell.is_empty());
        let mut row: Vec<String> = cells.map(|cell| cell.trim().to_owned()).collect();
        let is_header = rows.is_empty() && row.iter().any(is_word) && row.iter().all(|t| is_word(t) || t.is_empty());
        if row.len() > 1 && is_word(&row[0]) {
            row.remove(0);
        }
        rows.extend((!is_header).then_some(row));
    }
    (rows.len() > 1 || rows.first()?.len() > 1).then_some(rows)
}

/// The positive amounts on real routes in row order, and the cells that hold no amount.
pub(super) fn read(table: &Table, texts: &Texts) -> (Vec<Shipment>, Vec<(Cell, NumberFault)>) {
    let (mut plan, mut unread) = (Vec::new(), Vec::new());
    for cell in table.cells().filter(|&cell| !table.is_dummy(cell) && !is_blank(text(texts, cell))) {
        match Literal::parse_amount(text(texts, cell)) {
            Ok(amount) => plan.extend((!amount.is_zero()).then_some(Shipment { cell, amount })),
            Err(fault) => unread.push((cell, fault)),
        }
    }
    (plan, unread)
}

/// Each unreadable cell, or else each line that is off and by how much. Empty if the amounts hold.
pub(crate) fn misfits(table: &Table, texts: &Texts) -> Vec<String> {
    let (plan, unread) = read(table, texts);
    let mut found = Vec::new();
    for (cell, fault) in unread {
        found.push(format!("{}: {}", route(table, cell), faults::number(fault, text(texts, cell), false)));
    }
    let lines = if found.is_empty() { check_plan(table.problem(), &plan).lines } else { Vec::new() };
    for line in lines.iter().filter(|line| !line.holds()) {
        let [shipped, amount, gap] = [&line.shipped, &line.amount, &line.remainder().abs()].map(exact);
        let gap = if line.shipped > line.amount { t!(plan_over, gap = gap) } else { t!(plan_under, gap = gap) };
        let name = line_name(table, line.line);
        found.push(match line.line.side {
            Side::Source => t!(plan_source_off, name = name, shipped = shipped, amount = amount, gap = gap),
            Side::Destination => t!(plan_destination_off, name = name, shipped = shipped, amount = amount, gap = gap),
        });
    }
    found
}

/// What the real routes leave for the dummy line, if the amounts hold.
pub(super) fn dummy_part(table: &Table, check: &PlanCheck) -> Vec<Shipment> {
    let Some(dummy) = table.dummy().filter(|_| check.amounts_hold()) else { return Vec::new() };
    let left = check.lines.iter().filter(|line| !line.remainder().is_zero());
    left.map(|line| Shipment { cell: dummy.cell(line.line.index), amount: line.remainder() }).collect()
}

/// A plan with no loop, which costs no more than the one typed.
pub(crate) struct Start {
    pub(crate) flows: Vec<Flow>,
    /// The cells that the typed plan uses, dummy cells included.
    pub(super) used: usize,
    /// The first loop among them; empty if the plan is basic.
    pub(super) first_loop: Vec<Cell>,
}

/// `None` unless the amounts hold. Each loop is shifted, the way that costs no more, until one of its cells empties.
/// That is done in fractions: only a loop-free plan is sure to be whole in the table's units.
pub(crate) fn start(table: &Table, texts: &Texts) -> Option<Start> {
    let (mut plan, unread) = read(table, texts);
    let check = Some(check_plan(table.problem(), &plan)).filter(|check| check.amounts_hold() && unread.is_empty())?;
    plan.extend(dummy_part(table, &check));
    let (used, mut kept, mut first_loop) = (plan.len(), Vec::<Shipment>::new(), Vec::new());
    let flows = |plan: &[Shipment]| -> Vec<Flow> {
        let scaled = |part: &Shipment| part.amount.scaled(table.amount_scale()).unwrap_or(Int::ZERO);
        plan.iter().map(|part| Flow { cell: part.cell, amount: scaled(part) }).collect()
    };
    for part in plan {
        let closed = loop_through(table, &flows(&kept), part.cell);
        kept.push(part);
        let Some(corners) = closed else { continue };
        let change = corners.chunks(2).fold(Price::ZERO, |sum, pair| sum + table.price(pair[0]) - table.price(pair[1]));
        let loses = |cell| {
            corners.iter().position(|&corner| corner == cell).map(|turn| (turn % 2 == 1) == (change < Price::ZERO))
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
