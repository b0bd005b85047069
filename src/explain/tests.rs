use super::*;
use crate::formats::document::Block;
use crate::formats::{latex, markdown};
use crate::jobs::{Direct, Finished};
use crate::problem::{Cell, Draft, Side};
use crate::setup::{Method, Setup, Work};
use crate::testing::{self, BTP_1};
use crate::wording::Lang;

pub(super) fn run(readable: &str) -> Run {
    finished(testing::work(readable))
}

fn said(run: &Run, frame: Frame) -> String {
    let lines = run.explanation(frame).blocks.into_iter().flat_map(|block| match block {
        Block::Text(text) => vec![text],
        Block::Working(lines) => lines,
        Block::Table(rows) => rows.iter().map(|row| row.join(" ")).collect(),
        Block::Tableau(_) | Block::Blanks(_) => Vec::new(),
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn painted(run: &Run, frame: Frame) -> Board {
    let draft = Draft::from(run.table.problem());
    let shape = Shape::new(&draft, Some(&run.table), run.has_margins());
    let mut board = Board::new(&draft, Some(&run.table), shape, shape.whole());
    run.paint(frame, &mut board);
    board
}

#[test]
fn btp_1_shows_the_published_steps_and_scores() {
    let run = run(BTP_1);
    let steps =
        [(0, 2, "50", "1.08"), (2, 2, "10", "0.55"), (1, 0, "40", "2.64"), (2, 1, "35", "7.31"), (1, 1, "30", "3.69")];
    for (step, (row, column, amount, score)) in steps.into_iter().enumerate() {
        let mut board = painted(&run, Frame::Ship(step));
        let tile = board.tile(Slot::Route(Cell::new(row, column))).unwrap();
        assert_eq!((tile.main.as_str(), tile.note.as_str(), tile.is(Look::Chosen)), (amount, score, true));
    }
}

/// Links count frames, so a change here would move every shared step.
#[test]
fn frames_keep_their_order() {
    let run = run("costs=1,5;2,3&supply=4,4&demand=4,4&method=northwest&improve=1");
    let test = [Stage::Potentials, Stage::ReducedCosts].map(|stage| Frame::Pivot(0, stage));
    let first_plan = [Frame::Start, Frame::Ship(0), Frame::Ship(1), Frame::Finished, Frame::Completion];
    assert_eq!(run.frames(), [&first_plan[..], &test, &[Frame::Proof]].concat());
}

#[test]
fn both_sign_conventions_and_stepping_stone_agree() {
    let problem = "costs=5,5,1;5,5,5;5,5,5&supply=10,20,30&demand=15,25,20&method=northwest&improve=1";
    for (options, line) in [
        ("", "O1→D3: 1 − 0 − 5 = −4"),
        ("&sign=reversed", "O1→D3: 0 + 5 − 1 = +4"),
        ("&pivots=stepping-stone", "O1→D3: + 1 − 5 + 5 − 5 + 5 − 5 = −4"),
    ] {
        let said = said(&run(&format!("{problem}{options}")), Frame::Pivot(0, Stage::ReducedCosts));
        assert!(said.contains(line), "{said}");
    }
}

#[test]
fn a_rule_with_its_own_reason_gives_it() {
    let said = said(&run(&format!("{BTP_1}&method=centred-lookahead")), Frame::Ship(0));
    assert!(said.contains("475"), "{said}");
}

#[test]
fn the_profit_is_right_after_a_pivot_clears_a_forbidden_route() {
    let run = run("costs=9,2;3,M&supply=10,10&demand=10,10&objective=max&method=northwest&improve=1");
    assert_eq!(run.total(Frame::Pivot(0, Stage::Shift)), Some(crate::problem::Number::from(50).into()));
}

#[test]
fn names_stay_text_in_the_diagram() {
    let run = run(&format!("{BTP_1}&sources=<b>A%26B</b>,x,y"));
    let svg = drawing::flow_diagram(&run.table, run.steps(), None);
    assert!(svg.contains("&lt;b&gt;A&amp;B") && !svg.contains("<b>"));
}

#[test]
fn a_long_name_keeps_its_ending_in_the_diagram() {
    let run = run(&format!("{BTP_1}&sources=Planta de Juliaca 12,x,y"));
    assert!(drawing::flow_diagram(&run.table, run.steps(), None).contains(">Planta d… 12<"));
}

#[test]
fn every_frame_of_every_method_is_explained_and_adds_up() {
    testing::check_seeded(10, testing::awkward_problems(4), |problem| {
        for (index, method) in Method::all().filter(|method| *method != Method::Hungarian).enumerate() {
            [Lang::En, Lang::Es][index % 2].activate();
            let setup = Setup { method, improve: true, stepping_stone: index % 3 == 0, ..Setup::default() };
            let work = Work { draft: Draft::from(&problem), setup, step: None };
            let run = finished(work);
            for &frame in run.frames() {
                assert!(!run.explanation(frame).title.is_empty() && !said(&run, frame).is_empty());
                let (flows, mut board) = (run.flows(frame), painted(&run, frame));
                assert!(flows.iter().all(|flow| !board.tile(Slot::Route(flow.cell)).unwrap().main.is_empty()));
                if let Some(total) =
                    run.total(frame).filter(|total| frame >= Frame::Finished && total.finite().is_some())
                {
                    assert_eq!(testing::total(&run.table, &flows), total.value.to_string());
                    let shipped: crate::problem::Int = flows.iter().map(|flow| flow.amount).sum();
                    assert_eq!(shipped, run.table.amounts(Side::Source).iter().sum::<crate::problem::Int>());
                }
            }
            for document in [Form::Short, Form::Full].map(|form| worked_solution(&run, form)) {
                assert!(latex::write(&document).ends_with("\\end{document}\n"));
                assert!(markdown::write(&document).starts_with("# "));
            }
        }
    });
}

#[test]
fn a_zero_is_called_idle_only_on_a_cell_that_holds_no_epsilon() {
    let proof = |costs: &str| said(&run(&format!("costs={costs}&improve=1")), Frame::Proof);
    assert!(proof("1,5;7,2&supply=10,20&demand=10,20").ends_with("This is the only optimal plan."));
    assert!(proof("1,1,1;9,1,1;9,9,1&supply=5,5,5&demand=5,5,5").contains("An empty cell has a zero"));
}

#[test]
fn a_worked_solution_states_the_profits_before_their_costs() {
    let document = worked_solution(&run("costs=9,4&supply=3&demand=1,2&objective=max"), Form::Full);
    let corners = document.sections[2..4].iter().flat_map(|section| &section.blocks).filter_map(|block| match block {
        Block::Tableau(rows) => Some([1, 2].map(|column| rows[1][column].corner.as_str())),
        _ => None,
    });
    assert_eq!(corners.collect::<Vec<_>>(), [["9", "4"], ["0", "5"]]);
}

fn finished(work: crate::setup::Work) -> Run {
    let Ok(Finished::Table(run)) = Finished::of(work, &mut Direct::default()) else { panic!() };
    run
}
