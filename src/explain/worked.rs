//! A whole run as a document to hand in: a line for the student's name, the answer, and then the steps.

use serde::{Deserialize, Serialize};

use super::{Board, Frame, Lesson, Run, Shape, Stage, network, result, short_form};
use crate::formats::document::{Block, Document, Section};
use crate::notation;
use crate::problem::{Draft, PlaceField, Problem, Transshipment};
use crate::simplex::Verdict;
use crate::wording::methods::describe;
use crate::wording::names::maximises;
use crate::wording::t;

/// A larger tableau does not fit a page, so its solution gives the result and the proof without the steps.
const MOST_COLUMNS: usize = 16;
const MOST_ROWS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Form {
    /// One tableau for each iteration, with its reason.
    Short,
    /// Every frame with its calculations, and the check of each constraint.
    Full,
}

pub(crate) fn worked_solution(run: &Run, form: Form) -> Document {
    let (table, draft) = (&*run.table, Draft::from(run.table.problem()));
    let mut sections = vec![answer(run)];
    if table.rows() <= MOST_ROWS && table.columns() <= MOST_COLUMNS {
        let shape = Shape::new(&draft, Some(table), run.has_margins());
        sections.extend(match run.lesson() {
            Some(lesson) => lesson_steps(run, &**lesson, form, &lesson.board(&draft, lesson.shape().whole())),
            None => steps(run, form, &Board::new(&draft, Some(table), shape, shape.whole())),
        });
    } else {
        sections.extend(outline(run));
    }
    let last = run.frame(None);
    if let Some(sum) = run.sum(last).filter(|_| form == Form::Full) {
        let blocks = [sum].into_iter().chain(result::constraints(table, &run.flows(last))).collect();
        sections.push(Section::new(t!(result_title), blocks));
    }
    document(table.problem(), sections)
}

/// The worked solution on a network's tableau. It opens with the routes, the network, and how the tableau was made.
pub(crate) fn worked_transshipment(network: &Problem, tableau: &Transshipment, run: &Run, form: Form) -> Document {
    let mut worked = worked_solution(run, form);
    let last = run.frame(None);
    let routes = run.total(last).map(|_| network::tableau::read_back(network, tableau, &run.flows(last)));
    let mut added = Vec::from_iter(routes.map(|blocks| Section::new(t!(read_back_title), blocks)));
    added.extend(network::statement(network));
    added.push(Section::new(t!(buffer_title), network::tableau::about(network, tableau)));
    // They follow the name line and the answer.
    worked.sections.splice(2..2, added);
    worked
}

/// Puts the title and a line for the student's name before the sections.
pub(super) fn document(problem: &Problem, mut sections: Vec<Section>) -> Document {
    sections.insert(0, Section::new(String::new(), vec![Block::Blanks(vec![t!(worked_name), t!(worked_course)])]));
    let name = problem.name();
    Document {
        title: if name.trim().is_empty() { t!(worked_title) } else { t!(worked_title_named, name = name) },
        sections,
    }
}

/// Where the run ends. Only a run that ends in the checker's proof is called optimal.
fn answer(run: &Run) -> Section {
    let (table, last) = (&*run.table, run.frame(None));
    let total = run.total(last).as_ref().map(notation::big_m).unwrap_or_default();
    let method = describe(&run.setup.method).name;
    let summary = match run.conclusion().map(|conclusion| &conclusion.verdict) {
        Some(Verdict::Optimal(_)) if maximises(table) => t!(answer_greatest_profit, total = total),
        Some(Verdict::Optimal(_)) => t!(answer_least_cost, total = total),
        Some(_) => return said(run, Frame::Proof),
        None if maximises(table) => t!(answer_first_profit, method = method, total = total),
        None => t!(answer_first_cost, method = method, total = total),
    };
    let flows = run.flows(last);
    let mut blocks = vec![Block::Text(summary), result::shipments(table, &flows)];
    blocks.extend(run.sum(last));
    blocks.extend(result::remarks(table, &flows));
    Section::new(t!(answer_title), blocks)
}

/// A frame's whole explanation, with no tableau.
pub(super) fn said(run: &Run, frame: Frame) -> Section {
    let explanation = run.explanation(frame);
    Section::new(explanation.title, explanation.blocks)
}

fn method(run: &Run) -> Section {
    let method = describe(&run.setup.method);
    let formula = Block::Working(method.formula.lines().map(str::to_owned).collect());
    Section::new(t!(worked_method, name = method.name), vec![Block::Text(method.about), formula])
}

/// Names the method that improves the first plan, and says how to read its tableaus.
fn improving_method(run: &Run) -> Section {
    let (heading, rule) = match (run.setup.stepping_stone, run.setup.reversed_sign) {
        (true, false) => (t!(worked_stones), t!(stones_summary)),
        (true, true) => (t!(worked_stones), t!(stones_summary_reversed)),
        (false, false) => (t!(worked_modi), format!("{} {}", t!(potentials_summary), t!(reduced_summary))),
        (false, true) => (t!(worked_modi), format!("{} {}", t!(potentials_summary), t!(reduced_summary_reversed))),
    };
    Section::new(heading, vec![Block::Text(format!("{rule} {}", t!(worked_key)))])
}

fn outline(run: &Run) -> Vec<Section> {
    let mut method = method(run);
    method.blocks.push(Block::Text(t!(worked_too_big, rows = MOST_ROWS, columns = MOST_COLUMNS)));
    let frames = run.frames().iter().filter(|frame| matches!(frame, Frame::Start | Frame::Finished | Frame::Proof));
    [method].into_iter().chain(frames.map(|&frame| said(run, frame))).collect()
}

/// `given` is the board with nothing painted on it.
fn steps(run: &Run, form: Form, given: &Board) -> Vec<Section> {
    let mut problem = said(run, Frame::Start);
    problem.blocks.extend(run.table.has_prices().then(|| network::places(run.table.problem())));
    problem.blocks.push(given.block());
    let mut sections = vec![problem];
    if maximises(&run.table) && form == Form::Full || run.table.problem().uses(PlaceField::SourceCost) {
        let costs = painted(run, Frame::Start, given).block();
        sections.push(Section::new(t!(worked_costs), vec![costs]));
    }
    sections.push(method(run));
    let first_test = run.frames().iter().find(|frame| matches!(frame, Frame::Pivot(..)));
    for frame in &run.frames()[1..] {
        if Some(frame) == first_test {
            sections.push(improving_method(run));
        }
        match form {
            Form::Short => sections.extend(short_form::section(run, *frame, given)),
            Form::Full => sections.push(in_full(run, *frame, given)),
        }
    }
    sections
}

/// The short form has the first sentence of each milestone.
fn lesson_steps(run: &Run, lesson: &dyn Lesson, form: Form, given: &Board) -> Vec<Section> {
    let mut sections = Vec::new();
    for &frame in run.frames() {
        let mut section = said(run, frame);
        if let (Frame::Lesson(step), Form::Short) = (frame, form) {
            if !lesson.is_milestone(step) {
                continue;
            }
            section.blocks.truncate(if step + 1 == lesson.len() { 2 } else { 1 });
        }
        section.blocks.push(painted(run, frame, given).block());
        sections.push(section);
        sections.extend((frame == Frame::Start).then(|| method(run)));
    }
    sections
}

pub(super) fn painted(run: &Run, frame: Frame, given: &Board) -> Board {
    let mut board = given.clone();
    run.paint(frame, &mut board);
    board
}

fn in_full(run: &Run, frame: Frame, given: &Board) -> Section {
    let mut section = said(run, frame);
    // These stages would repeat a neighbour's tableau.
    if !matches!(frame, Frame::Pivot(_, Stage::Potentials | Stage::Entering | Stage::Shift)) {
        section.blocks.push(painted(run, frame, given).block());
    }
    section
}
