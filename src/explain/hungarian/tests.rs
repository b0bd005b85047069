use proptest::prelude::*;

use crate::explain::{Form, Frame, Look, Run, worked_solution};
use crate::formats::document::{Block, Mark};
use crate::formats::{json, link};
use crate::jobs::{Direct, Finished};
use crate::problem::Cell;
use crate::setup::Work;
use crate::testing::{check_seeded, tied_assignments, work};

const CREW: &str = "kind=assignment&method=hungarian&costs=9,2,7,8;6,4,3,7;5,8,1,8;7,6,9,4";

fn finished(work: Work) -> Run {
    let Ok(Finished::Table(run)) = Finished::of(work, &mut Direct::default()) else { panic!() };
    run
}

fn ending(link: &str) -> String {
    format!("{:?}", finished(work(&format!("kind=assignment&method=hungarian&{link}"))).explanation(Frame::Proof))
}

#[test]
fn every_frame_is_drawn_and_explained_and_the_last_boxes_add_up_to_the_total() {
    check_seeded(150, (tied_assignments(5), any::<bool>()), |(link, lines_first)| {
        let work = work(&format!("{link}&method=hungarian{}", if lines_first { "&explain=lines" } else { "" }));
        assert_eq!(json::read_one(&json::write(&work)).unwrap().draft.problem(), work.draft.problem());
        let run = finished(work.clone());
        let lesson = run.lesson().unwrap();
        for &frame in run.frames() {
            let mut board = lesson.board(&work.draft, lesson.shape().whole());
            run.paint(frame, &mut board);
            assert!(!run.explanation(frame).blocks.is_empty());
            if let Some(optimum) = run.optimum().filter(|_| frame == Frame::Proof) {
                let boxed = board.tiles().filter(|tile| tile.is(Look::Boxed));
                let costs = boxed.map(|tile| crate::problem::Literal::parse(&tile.main).unwrap().number().unwrap());
                assert_eq!(&costs.sum::<crate::problem::Number>(), optimum.total());
            }
        }
    });
}

#[test]
fn a_picked_zero_stays_in_the_link() {
    let mut work = work("kind=assignment&method=hungarian&costs=1,1;1,1");
    let tie = finished(work.clone()).explanation(Frame::Lesson(2)).tie.unwrap();
    tie.choice.take(Cell::new(0, 1), &mut work.setup);
    let fragment = link::encode(&link::from_work(&work)).unwrap();
    assert!(fragment.starts_with("z2."));
    let told = finished(crate::testing::work(&fragment)).explanation(Frame::Proof).headline();
    assert!(told.contains("A1→T2 and A2→T1"), "{told}");
}

#[test]
fn the_ending_lists_other_optima_or_names_the_agents_that_share_too_few_tasks() {
    assert!(ending("costs=1,2;2,1").contains("only optimal"));
    assert!(ending("costs=1,1;1,1").contains("A1→T2, A2→T1"));
    assert!(ending(&format!("costs={}", ["0,0,0,0"; 4].join(";"))).contains("more than 10"));
    assert!(ending("costs=1,5,9").contains("only optimal") && ending("costs=1,5,9").contains("T2 and T3"));
    let stuck = ending("costs=1,M,M;2,M,M;3,4,5&sources=Ana,Luis,Rosa&destinations=Pintar,Soldar,Armar");
    assert!(stuck.contains("Ana and Luis can take only Pintar"), "{stuck}");
}

#[test]
fn the_worked_solution_draws_its_lines() {
    let tight = CREW.replace("6,4,3,7", "6,1,3,7");
    for form in [Form::Short, Form::Full] {
        let document = worked_solution(&finished(work(&tight)), form);
        let blocks = document.sections.iter().flat_map(|section| &section.blocks);
        let entries: Vec<_> = blocks
            .filter_map(|b| if let Block::Tableau(rows) = b { Some(rows.concat()) } else { None })
            .flatten()
            .collect();
        for mark in [Mark::ClosedRow, Mark::ClosedColumn, Mark::Chosen, Mark::Leaving] {
            assert!(entries.iter().any(|entry| entry.has(mark)), "{mark:?}");
        }
    }
}

#[test]
fn a_large_assignment_goes_to_the_exact_engine_and_other_amounts_are_refused() {
    let row = |i: usize| (0..60).map(|j| ((i * j) % 17).to_string()).collect::<Vec<_>>().join(",");
    let large = finished(work(&format!(
        "kind=assignment&method=hungarian&costs={}",
        (0..60).map(row).collect::<Vec<_>>().join(";")
    )));
    assert_eq!(large.frames()[..2], [Frame::Start, Frame::Proof]);
    let refusal = crate::solve(&crate::testing::problem(crate::testing::BTP_1), "hungarian", false).unwrap_err();
    assert!(refusal.to_string().contains("every supply and demand"), "{refusal}");
}
