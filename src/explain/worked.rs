//! A whole run as a document to hand in.

use super::{Board, Frame, Run, Shape, Stage, result};
use crate::formats::document::{Block, Document, Section};
use crate::problem::Draft;
use crate::wording::methods::describe;
use crate::wording::names::maximises;
use crate::wording::t;

/// A larger tableau does not fit a page, so its solution gives the result and the proof without the steps.
const MOST_COLUMNS: usize = 16;
const MOST_ROWS: usize = 16;

pub(crate) fn worked_solution(run: &Run) -> Document {
    let (table, draft) = (&*run.table, Draft::from(run.table.problem()));
    let method = describe(&run.setup.method);
    let formula = Block::Working(method.formula.lines().map(str::to_owned).collect());
    let mut sections = vec![Section {
        heading: t!(worked_method, name = method.name),
        blocks: vec![Block::Text(method.about), formula],
        new_page: false,
    }];
    let fits = table.rows() <= MOST_ROWS && table.columns() <= MOST_COLUMNS;
    if !fits {
        sections[0].blocks.push(Block::Text(t!(worked_too_big, rows = MOST_ROWS, columns = MOST_COLUMNS)));
    }
    let shape = Shape::new(&draft, Some(table), run.has_margins());
    for &frame in
        run.frames().iter().filter(|frame| fits || matches!(frame, Frame::Start | Frame::Finished | Frame::Proof))
    {
        let explanation = run.explanation(frame);
        let mut blocks = explanation.blocks;
        if fits && needs_tableau(frame) {
            let mut board = Board::new(&draft, Some(table), shape, shape.whole());
            let as_given = (frame == Frame::Start && maximises(table)).then(|| board.block());
            run.paint(frame, &mut board);
            // The profits come first, and the costs made from them follow the words on how.
            blocks.insert(if as_given.is_some() { blocks.len() } else { 0 }, board.block());
            blocks.splice(..0, as_given);
        }
        sections.push(Section { heading: explanation.title, blocks, new_page: false });
    }
    let last = run.frame(None);
    if let Some(sum) = run.sum(last) {
        let flows = run.flows(last);
        let mut blocks = vec![result::shipments(table, &flows), sum];
        blocks.extend(result::constraints(table, &flows));
        sections.push(Section { heading: t!(result_title), blocks, new_page: false });
    }
    let title = if draft.name.trim().is_empty() { t!(worked_title) } else { t!(worked_title_named, name = draft.name) };
    Document { title, sections }
}

/// The stages left out would repeat a neighbour's tableau.
fn needs_tableau(frame: Frame) -> bool {
    !matches!(frame, Frame::Pivot(_, Stage::Potentials | Stage::Entering | Stage::Shift))
}
