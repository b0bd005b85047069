//! Why each step of the Hungarian method is made, in words and numbers.

use super::paint::{figure, name, pair, phrase, phrases};
use crate::assignment::{Cover, Square, State, Step, Style, other_optima};
use crate::explain::{Choice, Explanation, Tie, result};
use crate::formats::document::Block;
use crate::notation::{exact, operand};
use crate::problem::{Cell, Int, Line, Side};
use crate::simplex::Verdict;
use crate::solve::hungarian::Hungarian;
use crate::wording::names::{maximises, route};
use crate::wording::{list, t, verdicts};

/// The other optimal assignments that are listed.
const MOST_OPTIMA: usize = 10;
/// A larger table's sums are left to its tableau.
const LARGEST_WORKED: usize = 8;

/// The sentences that pose the problem.
pub(crate) fn start(square: &Square) -> Vec<String> {
    let (agents, tasks) = (square.table.problem().rows(), square.table.problem().columns());
    let mut sentences = vec![match maximises(&square.table) {
        true => t!(assign_start_profit, agents = agents, tasks = tasks),
        false => t!(assign_start_cost, agents = agents, tasks = tasks),
    }];
    sentences.extend(square.cells().any(|cell| square.entry(cell).is_none()).then(|| t!(assign_forbidden)));
    sentences
}

/// How profits become costs, and the table square.
pub(crate) fn preparation(square: &Square) -> Vec<String> {
    let (table, mut sentences) = (&*square.table, Vec::new());
    sentences.extend(table.top_profit().map(|top| t!(prepare_profit, top = exact(&table.money(top)))));
    for dummy in table.dummies() {
        let count = square.size() - dummy.index;
        sentences.push(if dummy.side == Side::Source {
            t!(prepare_rows, count = count)
        } else {
            t!(prepare_columns, count = count)
        });
    }
    sentences
}

/// `before` is the table that the step is made on, and `place` is the step's own in the run.
pub(super) fn step(before: &State, step: &Step, place: usize, style: Style) -> Explanation {
    let square = &before.square;
    match step {
        Step::Prepare => {
            let title = if square.table.has_dummy() { t!(prepare_title) } else { t!(prepare_profit_title) };
            Explanation::new(title, preparation(square).join(" "))
        }
        Step::Reduce(side, minima) => reduce(square, *side, minima),
        Step::Box { cell, only_in, free } => {
            let (zero, count, size) = (pair(square, *cell), before.boxes.cells().count() + 1, square.size());
            let summary = match only_in {
                Some(line) => t!(box_only, zero = zero, line = phrase(square, *line)),
                None => t!(box_free, zero = zero),
            };
            let mut explanation = Explanation::new(t!(box_title, count = count, size = size), summary);
            if count == size {
                explanation.say(t!(box_complete));
            }
            if free.len() > 1 {
                explanation.tie = Some(Tie { choice: Choice::Shipment(place), cells: free.clone(), taken: *cell });
            }
            explanation
        }
        Step::Augment(path) => {
            let every_second = |first: usize| list(path.iter().skip(first).step_by(2).map(|&cell| pair(square, cell)));
            let title = t!(box_title, count = before.boxes.cells().count() + 1, size = square.size());
            Explanation::new(title, t!(augment_summary, boxed = every_second(0), unboxed = every_second(1)))
        }
        Step::Tick(line, zero) => tick(before, *line, *zero),
        Step::Cover(lines) => cover(square, lines, style),
        Step::Adjust(cell, least) => adjust(before, *cell, *least),
    }
}

fn reduce(square: &Square, side: Side, minima: &[Option<Int>]) -> Explanation {
    let shown = list(minima.iter().map(|&least| figure(square, least)));
    let mut explanation = match side {
        Side::Source => Explanation::new(t!(reduce_rows_title), t!(reduce_rows, minima = shown)),
        Side::Destination => Explanation::new(t!(reduce_columns_title), t!(reduce_columns, minima = shown)),
    };
    explanation.say(t!(reduce_why));
    let working = |(line, least): (Line, &Option<Int>)| {
        let least = least.filter(|&least| least != 0)?;
        let entries = |less: Int| {
            (0..square.size())
                .map(|other| figure(square, square.entry(line.cell(other)).map(|entry| entry - less)))
                .collect::<Vec<_>>()
                .join("; ")
        };
        Some(format!(
            "{}: ({}) − {} = ({})",
            name(square, line),
            entries(Int::ZERO),
            operand(&square.table.money(least)),
            entries(least)
        ))
    };
    let lines: Vec<String> = side.lines(minima.len()).zip(minima).filter_map(working).collect();
    explanation.blocks.extend((!lines.is_empty() && square.size() <= LARGEST_WORKED).then_some(Block::Working(lines)));
    explanation
}

fn tick(before: &State, line: Line, zero: Option<Cell>) -> Explanation {
    let (square, own) = (&before.square, name(&before.square, line));
    let summary = match (zero.map(|zero| name(square, zero.line(line.side.other()))), line.side) {
        (None, _) => t!(tick_no_box, name = own, count = before.boxes.cells().count(), size = square.size()),
        (Some(other), Side::Destination) => t!(tick_column, name = own, other = other),
        (Some(other), Side::Source) => t!(tick_row, name = own, other = other),
    };
    Explanation::new(t!(tick_title), summary)
}

fn cover(square: &Square, cover: &Cover, style: Style) -> Explanation {
    let (count, size, lines) = (cover.0.len(), square.size(), phrases(square, &cover.0));
    let summary = match count {
        0 => t!(cover_none),
        _ if count == size => t!(cover_enough, size = size),
        _ if style.lines_first => t!(cover_fewest, lines = lines, count = count, size = size),
        _ => t!(cover_by_ticks, lines = lines, count = count, size = size),
    };
    let mut explanation = Explanation::new(t!(cover_title), summary);
    if count < size {
        explanation.say(if square.least_uncovered(cover).is_some() { t!(cover_why) } else { t!(cover_only_m) });
    }
    explanation
}

fn adjust(before: &State, cell: Cell, least: Int) -> Explanation {
    let (square, shown) = (&before.square, figure(&before.square, Some(least)));
    let mut explanation =
        Explanation::new(t!(adjust_title, least = shown), t!(adjust_summary, least = shown, cell = pair(square, cell)));
    let working = |cell: Cell| {
        let (entry, depth) = (square.entry(cell)?, before.cover.as_ref()?.depth(cell));
        let (sign, after) = [Some(('−', entry - least)), None, Some(('+', entry + least))][depth]?;
        Some(format!(
            "{}: {} {sign} {shown} = {}",
            pair(square, cell),
            figure(square, Some(entry)),
            figure(square, Some(after))
        ))
    };
    explanation.say(t!(adjust_rest));
    if square.size() <= LARGEST_WORKED {
        explanation.blocks.push(Block::Working(square.cells().filter_map(working).collect()));
    }
    explanation
}

pub(super) fn ending(run: &Hungarian) -> Explanation {
    let (square, table) = (&run.last.square, &*run.square.table);
    let optimum = match &run.verdict {
        Verdict::Optimal(optimum) => optimum,
        Verdict::NoPlan(cut) => return Explanation::new(t!(no_assignment_title), verdicts::cut(table.problem(), cut)),
        Verdict::Refused => return Explanation::new(t!(no_result_title), t!(checker_refused)),
    };
    let (plan, total) = (table.plan(optimum.flows()), exact(optimum.total()));
    let pairs = list(plan.iter().map(|pair| route(table, pair.cell)));
    let mut explanation = Explanation::new(t!(assign_done_title), t!(assign_done, pairs = pairs, total = total));
    let terms = plan.iter().filter_map(|pair| table.problem().cost(pair.cell)).map(|cost| operand(&cost));
    explanation.blocks.push(Block::Working(vec![format!("Z = {}", result::written_sum(terms, &total))]));
    explanation.blocks.extend(result::remarks(table, optimum.flows()));
    explanation.say(t!(assign_proof));
    let mut others = other_optima(square, &run.last.boxes, MOST_OPTIMA + 1);
    explanation.say(match others.len() {
        0 => t!(assign_unique),
        count @ ..=MOST_OPTIMA => t!(assign_others, count = count),
        _ => t!(assign_many_others, count = MOST_OPTIMA),
    });
    others.truncate(MOST_OPTIMA);
    let written = |pairs: &Vec<Cell>| pairs.iter().map(|&cell| route(table, cell)).collect::<Vec<_>>().join(", ");
    explanation.blocks.extend((!others.is_empty()).then(|| Block::Working(others.iter().map(written).collect())));
    explanation
}
