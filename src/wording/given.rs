//! What is wrong with a plan that the user typed.

use super::names::{line_name, route};
use super::{faults, t};
use crate::notation::exact;
use crate::problem::checker::check_plan;
use crate::problem::{Side, Table};
use crate::setup::PlanTexts;
use crate::solve::fits;
use crate::solve::given::{read, text};

/// Each unreadable cell, or else each line that is off and by how much. Empty if the amounts hold.
pub(crate) fn misfits(table: &Table, texts: &PlanTexts) -> Vec<String> {
    let (plan, unread) = read(table, texts);
    let mut found = Vec::new();
    for (cell, fault) in unread {
        found.push(format!("{}: {}", route(table, cell), faults::number(fault, text(texts, cell), false)));
    }
    let lines = if found.is_empty() { check_plan(table.problem(), &plan).lines(table.problem()) } else { Vec::new() };
    for line in lines.iter().filter(|line| !fits(table, line)) {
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
