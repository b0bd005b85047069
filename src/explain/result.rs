//! A finished plan written out, with the checker's findings, the proof and the sensitivity figures.

use crate::formats::document::Block;
use crate::notation::{self, exact, operand};
use crate::problem::checker::{LineCheck, Parts, check_plan};
use crate::problem::{BigM, Cell, Flow, Line, Number, Objective, Problem, RouteField, Shipment, Side, Table};
use crate::simplex::Optimum;
use crate::simplex::sensitivity::{self, CostRange};
use crate::solve::{self, Conclusion, unit_value};
use crate::wording::names::{amount_title, line_name, maximises, route, route_field, routes, side_title};
use crate::wording::{list, t};

/// A longer sum gives only its first few terms, and its total.
const MOST_TERMS: usize = 60;
const FIRST_TERMS: usize = 5;
/// A wider or taller plan reads better as a list.
const LARGEST_MATRIX: usize = 15;

pub(super) fn written_sum(mut terms: impl Iterator<Item = String>, total: &str) -> String {
    let mut shown: Vec<String> = terms.by_ref().take(MOST_TERMS).collect();
    if terms.next().is_some() {
        shown.truncate(FIRST_TERMS);
        shown.push("…".to_owned());
    }
    if shown.is_empty() { total.to_owned() } else { format!("{} = {total}", shown.join(" + ")) }
}

fn unit_cost(table: &Table, cell: Cell) -> BigM {
    table.problem().cost(cell).map_or_else(|| unit_value(table, cell), BigM::from)
}

fn real_lines(table: &Table) -> impl Iterator<Item = Line> {
    table.lines().filter(|&line| !table.is_dummy_line(line))
}

/// `Z = 50 × 1 + … = 605`, where `total` is the checker's. Dummy cells count if they have a price.
pub(crate) fn sum(table: &Table, flows: &[Flow], total: &BigM) -> Block {
    let counts =
        |flow: &&Flow| flow.amount != 0 && (!table.is_dummy(flow.cell) || table.price(flow.cell) != Some(0.into()));
    let mut counted: Vec<&Flow> = flows.iter().filter(counts).collect();
    counted.sort_by_key(|flow| flow.cell);
    let term = |flow: &Flow| {
        format!(
            "{} × {}",
            operand(&table.quantity(flow.amount)),
            notation::big_m_operand(&unit_value(table, flow.cell))
        )
    };
    let mut lines = vec![format!("Z = {}", written_sum(counted.into_iter().map(term), &notation::big_m(total)))];
    if table.has_prices() && total.finite().is_some() {
        lines.extend(parts(table.problem(), &check_plan(table.problem(), &table.plan(flows)).parts));
    }
    Block::Working(lines)
}

/// `Z = routes 400 + at the source 120 + shortage 30`; `None` if the routes are all that the plan pays for.
pub(crate) fn parts(problem: &Problem, parts: &Parts) -> Option<String> {
    let Parts { routes, at_source, leftovers: [surplus, shortage] } = parts;
    let shown = |amount: &Number| Some(operand(amount)).filter(|_| !amount.is_zero());
    let charges = [
        shown(at_source).map(|amount| t!(part_source, amount = amount)),
        shown(surplus).map(|amount| t!(part_surplus, amount = amount)),
        shown(shortage).map(|amount| t!(part_shortage, amount = amount)),
    ];
    let terms: Vec<String> =
        [t!(part_routes, amount = operand(routes))].into_iter().chain(charges.into_iter().flatten()).collect();
    let sign = if problem.objective() == Objective::Max { " − " } else { " + " };
    (terms.len() > 1).then(|| format!("Z = {}", terms.join(sign)))
}

/// What stays unshipped or unmet, and any forbidden route in use.
pub(crate) fn remarks(table: &Table, flows: &[Flow]) -> Vec<Block> {
    let used = || flows.iter().filter(|flow| flow.amount != 0);
    let mut remarks = Vec::new();
    for dummy in table.dummies() {
        let real = |flow: &Flow| flow.cell.line(dummy.side.other());
        let left = used().filter(|flow| flow.cell.line(dummy.side) == dummy && !table.is_dummy_line(real(flow)));
        let amount_at = |flow: &Flow| {
            t!(amount_at, amount = exact(&table.quantity(flow.amount)), name = line_name(table, real(flow)))
        };
        if table.problem().is_assignment() {
            let names = Some(list(left.map(|flow| line_name(table, real(flow))))).filter(|names| !names.is_empty());
            let is_task = dummy.side == Side::Source;
            remarks.extend(
                names.map(|names| if is_task { t!(tasks_left, names = names) } else { t!(agents_left, names = names) }),
            );
        } else {
            remarks.extend(leftovers(dummy.side.other(), list(left.map(amount_at))));
        }
    }
    let forbidden: Vec<Cell> = used().map(|flow| flow.cell).filter(|&cell| !table.allows(cell)).collect();
    remarks.extend((!forbidden.is_empty()).then(|| t!(uses_forbidden, routes = routes(table, &forbidden))));
    remarks.into_iter().map(Block::Text).collect()
}

/// The sentence for a list of what is left of the supplies, or of the demands; `None` if the list is empty.
pub(super) fn leftovers(side: Side, list: String) -> Option<String> {
    (!list.is_empty())
        .then(|| if side == Side::Source { t!(left_unshipped, list = list) } else { t!(left_unmet, list = list) })
}

pub(crate) fn fits_matrix(table: &Table) -> bool {
    table.rows().max(table.columns()) <= LARGEST_MATRIX
}

/// The allocation matrix, with what remains of each supply and demand.
pub(crate) fn matrix(table: &Table, flows: &[Flow]) -> Block {
    let (problem, plan) = (table.problem(), table.plan(flows));
    let lines = check_plan(problem, &plan).lines(problem);
    let remainder = |line: Line| exact(&lines[problem.place(line)].remainder());
    let row = |first: String, each: &dyn Fn(Line) -> String, last: String| {
        [first].into_iter().chain(problem.lines(Side::Destination).map(each)).chain([last]).collect()
    };
    let mut rows = vec![row(side_title(problem, Side::Source), &|line| line_name(table, line), t!(column_remains))];
    for source in problem.lines(Side::Source) {
        let shipped = |line: Line| plan.iter().find(|s| s.cell == source.cell(line.index)).map(|s| exact(&s.amount));
        rows.push(row(line_name(table, source), &|line| shipped(line).unwrap_or("0".to_owned()), remainder(source)));
    }
    rows.push(row(t!(column_remains), &remainder, String::new()));
    Block::Table(rows)
}

/// An assignment's pairs, each with its cost.
fn pairs(table: &Table, flows: &[Flow]) -> Block {
    let [agent, task] = Side::BOTH.map(|side| side_title(table.problem(), side));
    let mut rows = vec![vec![agent, task, route_field(RouteField::Cost, table.problem().objective())]];
    for Shipment { cell, .. } in table.plan(flows) {
        let [agent, task] = Side::BOTH.map(|side| line_name(table, cell.line(side)));
        rows.push(vec![agent, task, notation::big_m(&unit_cost(table, cell))]);
    }
    Block::Table(rows)
}

pub(crate) fn shipments(table: &Table, flows: &[Flow]) -> Block {
    if table.problem().is_assignment() {
        return pairs(table, flows);
    }
    let unit = if maximises(table) { t!(column_unit_profit) } else { t!(column_unit_cost) };
    let mut rows = vec![vec![t!(column_source), t!(column_destination), t!(column_amount), unit, t!(column_total)]];
    for shipment in table.plan(flows) {
        let [source, destination] = Side::BOTH.map(|side| line_name(table, shipment.cell.line(side)));
        let cost = unit_cost(table, shipment.cell);
        let [cost, total] = [&cost, &cost.times(&shipment.amount)].map(notation::big_m);
        rows.push(vec![source, destination, exact(&shipment.amount), cost, total]);
    }
    Block::Table(rows)
}

/// Each row, column and non-negativity constraint, as the checker found it.
pub(crate) fn constraints(table: &Table, flows: &[Flow]) -> Vec<Block> {
    let plan = table.plan(flows);
    let check = check_plan(table.problem(), &plan);
    let mut parts: Vec<Vec<String>> = vec![Vec::new(); check.places.len()];
    for shipment in &plan {
        for side in Side::BOTH {
            parts[shipment.cell.line(side).node(table.problem().rows())].push(exact(&shipment.amount));
        }
    }
    let tick = |holds: bool| if holds { t!(check_holds) } else { t!(check_fails) };
    let row = |(line, parts): (&LineCheck, Vec<String>)| {
        let shipped = exact(&line.shipped);
        let sum = if parts.len() > 1 { written_sum(parts.into_iter(), &shipped) } else { shipped };
        let name = format!("{} {}", amount_title(line.line.side), line_name(table, line.line));
        let required = format!("{} {}", if line.may_keep_some { '≤' } else { '=' }, exact(&line.amount));
        vec![name, sum, required, tick(line.holds)]
    };
    let mut rows = vec![vec![t!(column_constraint), t!(column_shipped), t!(column_required), t!(column_check)]];
    rows.extend(check.lines(table.problem()).iter().zip(parts).map(row));
    rows.push(vec![t!(check_non_negative), "x".to_owned(), "≥ 0".to_owned(), tick(check.negative.is_empty())]);
    if !check.forbidden.is_empty() {
        let cells: Vec<Cell> = check.forbidden.iter().map(|&route| table.problem().cell(route)).collect();
        rows.push(vec![t!(check_forbidden), routes(table, &cells), "= 0".to_owned(), tick(false)]);
    }
    vec![Block::Text(if check.is_feasible() { t!(check_all_hold) } else { t!(check_some_fail) }), Block::Table(rows)]
}

pub(crate) fn proof(table: &Table, optimum: &Optimum) -> Vec<Block> {
    let (problem, proof) = (table.problem(), optimum.shadow_prices());
    let terms = real_lines(table)
        .map(|line| format!("{} × {}", operand(&problem.amount(line)), operand(proof.potential(line))));
    let dual =
        written_sum(terms, &exact(&real_lines(table).map(|line| &problem.amount(line) * proof.potential(line)).sum()));
    let mut blocks = vec![
        Block::Text(if maximises(table) { t!(proof_profit) } else { t!(proof_cost) }),
        Block::Working(vec![format!("Σ a·u + Σ b·v = {dual} = Z")]),
    ];
    blocks.extend(table.has_prices().then(|| Block::Text(t!(proof_priced))));
    blocks.extend(table.has_dummy().then(|| Block::Text(t!(proof_dummy))));
    blocks
}

pub(crate) fn uniqueness(table: &Table, conclusion: &Conclusion) -> String {
    let has_idle_zero = |optimum: &Optimum| {
        let in_use = |cell: &Cell| optimum.flows().binary_search_by_key(cell, |flow| flow.cell).is_ok();
        let mut idle =
            table.cells().filter(|cell| optimum.reduced_cost(table, *cell).is_some_and(|r| r == 0) && !in_use(cell));
        // The cells that hold ε have zeros too, and are not empty.
        idle.nth(table.rows() + table.columns() - 1 - optimum.flows().len()).is_some()
    };
    match conclusion.verdict.optimum() {
        _ if conclusion.alternative.is_some() => t!(optimum_not_unique),
        Some(optimum) if solve::is_small(table) && has_idle_zero(optimum) => t!(optimum_unique_despite_zero),
        _ => t!(optimum_unique),
    }
}

pub(crate) fn shadow_prices(table: &Table, optimum: &Optimum) -> Vec<Block> {
    let price = |line| optimum.shadow_prices().potential(line);
    let meaning = |line: Line| {
        let (name, change) = (line_name(table, line), notation::signed(&price(line).clone().into()));
        match (table.has_dummy(), line.side) {
            (true, Side::Source) => t!(shadow_supply, name = name, change = change),
            (true, Side::Destination) => t!(shadow_demand, name = name, change = change),
            // A balanced problem stays so only if a unit is added on both sides.
            (false, side) => {
                let cell = line.cell(0);
                let change = notation::signed(&(price(line) + price(cell.line(side.other()))).into());
                let [source, destination] = Side::BOTH.map(|side| line_name(table, cell.line(side)));
                t!(shadow_pair, source = source, destination = destination, change = change)
            }
        }
    };
    let mut rows = vec![vec![t!(column_line), t!(column_shadow_price), t!(column_meaning)]];
    rows.extend(real_lines(table).map(|line| vec![line_name(table, line), exact(price(line)), meaning(line)]));
    let about = if table.has_dummy() { t!(shadow_about) } else { t!(shadow_about_balanced) };
    let caveat = if optimum.is_degenerate() { t!(shadow_degenerate) } else { t!(shadow_not_degenerate) };
    vec![Block::Text(format!("{about} {caveat}")), Block::Table(rows)]
}

fn bounds(range: &CostRange) -> [String; 2] {
    [(&range.lowest, "−∞"), (&range.highest, "∞")].map(|(bound, none)| bound.as_ref().map_or(none.to_owned(), exact))
}

pub(crate) fn lists_ranges(table: &Table) -> bool {
    table.problem().rows() * table.problem().columns() <= sensitivity::MAX_ROUTES
}

pub(crate) fn cost_ranges(table: &Table, optimum: &Optimum) -> Vec<Block> {
    let Some(ranges) = sensitivity::cost_ranges(table, optimum) else {
        return vec![Block::Text(t!(ranges_too_many, routes = sensitivity::MAX_ROUTES))];
    };
    let unit = if maximises(table) { t!(column_unit_profit) } else { t!(column_unit_cost) };
    let mut rows = vec![vec![t!(column_route), t!(column_amount), unit, t!(column_lowest), t!(column_highest)]];
    for range in &ranges {
        let flow = optimum.flows().iter().find(|flow| flow.cell == range.cell);
        let amount = exact(&table.quantity(flow.map(|flow| flow.amount).unwrap_or_default()));
        let [lowest, highest] = bounds(range);
        rows.push(vec![
            route(table, range.cell),
            amount,
            notation::big_m(&unit_cost(table, range.cell)),
            lowest,
            highest,
        ]);
    }
    vec![Block::Text(t!(ranges_about)), Block::Table(rows)]
}

/// One route's range in a sentence; `None` for a forbidden or dummy route.
pub(crate) fn cost_range(table: &Table, optimum: &Optimum, cell: Cell) -> Option<String> {
    let [lowest, highest] = bounds(&(!table.is_dummy(cell)).then(|| sensitivity::cost_range(table, optimum, cell))??);
    Some(t!(range_of, route = route(table, cell), lowest = lowest, highest = highest))
}
