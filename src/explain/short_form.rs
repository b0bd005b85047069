//! The steps of a worked solution as a student writes them: one tableau for each iteration, and a short reason.

use super::worked::{painted, said};
use super::{Board, Explanation, Frame, Look, Run, Slot, Stage, result};
use crate::formats::document::{Block, Section};
use crate::notation;
use crate::simplex::modi::Pivot;
use crate::wording::names::{route, routes};
use crate::wording::t;

/// `None` for a frame that another's section covers. `given` is the board with nothing painted on it.
pub(super) fn section(run: &Run, frame: Frame, given: &Board) -> Option<Section> {
    let with_tableau = |mut section: Section| {
        section.blocks.push(painted(run, frame, given).block());
        section
    };
    Some(match frame {
        Frame::Ship(_) => shipment(run, frame, given),
        Frame::Pivot(round, Stage::ReducedCosts) => match run.pivot(round) {
            Some(pivot) => iteration(run, round, pivot, given),
            None => with_tableau(last_test(run)),
        },
        // No step has drawn a plan that the user gave, or one that the exact solver found.
        Frame::Finished if run.setup.method.heuristic().is_none() => with_tableau(said(run, frame)),
        Frame::Proof if run.improvement().is_none() && run.optimum().is_some() => with_tableau(said(run, frame)),
        Frame::Finished | Frame::Completion | Frame::Alternative => said(run, frame),
        Frame::Start | Frame::Lesson(_) | Frame::Pivot(..) | Frame::Proof => return None,
    })
}

/// An explanation's sentences as one paragraph, with its tie cut down to the other cells' names.
fn sentences(run: &Run, explanation: Explanation) -> Block {
    let mut sentences = Vec::new();
    for block in explanation.blocks {
        if let Block::Text(text) = block {
            sentences.push(text);
        }
    }
    if let Some((mut tie, last)) = explanation.tie.zip(sentences.last_mut()) {
        tie.cells.retain(|&cell| cell != tie.taken);
        *last = t!(worked_tie, routes = routes(&run.table, &tie.cells));
    }
    Block::Text(sentences.join(" "))
}

fn shipment(run: &Run, frame: Frame, given: &Board) -> Section {
    let mut board = painted(run, frame, given);
    // The earlier penalties stand in the tableaus above.
    for tile in board.tiles().filter(|tile| matches!(tile.slot, Slot::Margin(_))) {
        tile.note.clear();
    }
    let explanation = run.explanation(frame);
    Section::new(explanation.title.clone(), vec![sentences(run, explanation), board.block()])
}

/// A pivot's potentials, reduced costs and loop, all on the plan before it.
fn iteration(run: &Run, round: usize, pivot: &Pivot, given: &Board) -> Section {
    let mut board = painted(run, Frame::Pivot(round, Stage::Entering), given);
    board.show_loop(&pivot.corners, true);
    board.mark(Slot::Route(pivot.leaving), Look::Leaving);
    let mut blocks = vec![sentences(run, run.explanation(Frame::Pivot(round, Stage::Entering)))];
    blocks.extend(run.basis(round).map(|basis| Block::Working(vec![run.theta_line(&basis, pivot)])));
    blocks.push(Block::Text(t!(loop_leaving, route = route(&run.table, pivot.leaving))));
    blocks.extend(run.new_total_line(round, pivot).map(|line| Block::Working(vec![line])));
    blocks.push(board.block());
    Section::new(t!(worked_iteration, method = method_name(run), number = round + 1), blocks)
}

fn last_test(run: &Run) -> Section {
    let mut blocks = vec![Block::Text(if run.setup.reversed_sign { t!(none_positive) } else { t!(none_negative) })];
    if let Some(conclusion) = run.conclusion()
        && let Some(optimum) = conclusion.verdict.optimum()
    {
        let proven = t!(proof_summary, total = notation::exact(optimum.total()));
        blocks.push(Block::Text(format!("{proven} {}", result::uniqueness(&run.table, conclusion))));
    }
    Section::new(t!(worked_last_test, method = method_name(run)), blocks)
}

fn method_name(run: &Run) -> String {
    if run.setup.stepping_stone { t!(pivots_stepping_stone) } else { "MODI".to_owned() }
}
