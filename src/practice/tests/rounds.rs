//! The reduced costs of a round, the line of progress, and records from before either.

use super::{board, exercise, expect, follow_hints, play};
use crate::formats::link;
use crate::practice::{Ask, Exercise, Move};
use crate::problem::{Cell, Side};
use crate::testing::BTP_1;

const POTENTIALS: &str = "n0,n4,n2,n6,n-2,n4";

fn at_reduced_costs(reversed_sign: bool) -> Exercise {
    let mut work = exercise(&format!("{BTP_1}&method=northwest&practice=modi")).work;
    work.setup.reversed_sign = reversed_sign;
    let mut run = Exercise::new(work, super::Goal::Modi, true).unwrap();
    play(&mut run, POTENTIALS);
    run
}

fn notes(run: &Exercise) -> Vec<String> {
    board(run).rows.concat().into_iter().map(|tile| tile.note).filter(|note| !note.is_empty()).collect()
}

#[test]
fn reduced_costs_are_asked_in_any_order_and_each_slip_is_explained() {
    let mut run = at_reduced_costs(false);
    assert_eq!(run.attempt.ask, Ask::ReducedCost(Cell::new(0, 2)));
    assert_eq!(notes(&run), ["?"]);
    expect(&mut run, "n-1", "O1→D3 has c = 1, u₁ = 0 and v₃ = −2. So c − u − v is 1 − 0 − (−2), which is not −1.");
    expect(&mut run, "n-3", "−3 has the wrong sign: this exercise uses c − u − v");
    expect(&mut run, "c2.1,n-7", "reduced cost of O2→D1 = −7");
    assert_eq!(notes(&run), ["?", "−7"]);
    for stray in [Move::Cell(Cell::new(0, 0)), Move::Cell(Cell::new(1, 0)), Move::Optimal] {
        assert!(!run.play(&stray), "{stray:?}");
    }
    play(&mut run, "n3,n-2,n-1");
    assert_eq!(run.attempt.ask, Ask::Entering);
    assert_eq!(notes(&run), ["+3", "−7", "−2", "−1"]);
    assert!(format!("{:?}", run.summary()).contains(r#"["Reduced cost", "2", "0"]"#));
}

#[test]
fn the_other_sign_convention_turns_the_question_the_hints_and_the_answer() {
    let mut run = at_reduced_costs(true);
    assert!(run.attempt.prompt().contains("u + v − c"));
    expect(&mut run, "n3", "3 has the wrong sign: this exercise uses u + v − c");
    expect(&mut run, "h", "u + v − c is the saving");
    expect(&mut run, "h", "c = 1, u₁ = 0 and v₃ = −2");
    assert_eq!(notes(&run), ["?"]);
    expect(&mut run, "h", "O1→D3: 0 + (−2) − 1 = −3");
    play(&mut run, "n-3,n7");
    assert_eq!(notes(&run), ["−3", "+7", "?"]);
}

#[test]
fn a_skip_gives_nothing_away_and_lasts_one_round() {
    let mut run = at_reduced_costs(false);
    play(&mut run, "n3,s");
    assert_eq!((run.attempt.ask, notes(&run)), (Ask::Entering, vec!["+3".to_owned()]));
    assert!(!run.play(&Move::Skip));
    play(&mut run, "c2.1,c1.1,c1.2,c2.2,n40,n0,n2,n6,n-3,n-2,n4");
    assert_eq!((run.attempt.ask, notes(&run)), (Ask::ReducedCost(Cell::new(0, 0)), vec!["?".to_owned()]));
}

#[test]
fn progress_names_the_shipment_or_the_round_and_its_stage() {
    let mut run = exercise(&format!("{BTP_1}&method=northwest&practice=all"));
    for (moves, words, done) in [
        ("c1.1,n40,c1.2", "First plan · shipment 2 of at most 5", 1),
        ("n10,c2.2,n55,c2.3,n15,c3.3,n45", "MODI, round 1 · u and v, 1 of 6", 0),
        (POTENTIALS, "MODI, round 1 · reduced cost 1 of 4", 1),
        ("s", "MODI, round 1 · optimality test", 2),
        ("c2.1", "MODI, round 1 · the loop", 3),
        ("c1.1,c1.2,c2.2", "MODI, round 1 · moving θ", 4),
        ("n40,n0", "MODI, round 2 · u and v, 2 of 6", 0),
    ] {
        play(&mut run, moves);
        let progress = run.attempt.progress();
        assert_eq!((progress.words.as_str(), progress.done, progress.total), (words, done, 5));
    }
}

#[test]
fn records_without_reduced_costs_open_at_the_same_moment() {
    // Each is the question, the pivots, the hints on this question and the slips, as they stood when it was stored.
    let moments = [
        (Ask::Entering, 0, 0, 0),
        (Ask::Entering, 0, 2, 0),
        (Ask::Entering, 0, 2, 1),
        (Ask::Corner, 0, 0, 1),
        (Ask::Potential(Side::Source.line(0)), 1, 0, 1),
        (Ask::Entering, 1, 0, 1),
        (Ask::Entering, 1, 0, 2),
        (Ask::Nothing, 2, 0, 2),
    ];
    let records: Vec<&str> = include_str!("../../../tests/fixtures/v1/practice-moments.txt").lines().collect();
    assert_eq!(records.len(), moments.len());
    for (record, moment) in records.into_iter().zip(moments) {
        let mut run = Exercise::restore(record).unwrap();
        assert_eq!((run.attempt.ask, run.attempt.pivots, run.hint, run.slips.len()), moment);
        assert!(run.note.is_some());
        let again = Exercise::restore(&run.stored().unwrap()).unwrap();
        assert_eq!((again.attempt.ask, &again.note, board(&again)), (run.attempt.ask, &run.note, board(&run)));
        follow_hints(&mut run);
        assert!(run.conclusion().contains("475"));
    }
}

#[test]
fn a_record_of_version_2_opens_and_a_later_one_is_not_misread() {
    let stored = include_str!("../../../tests/fixtures/v2/practice-progress.txt");
    let run = Exercise::restore(stored).unwrap();
    assert_eq!((run.attempt.pivots, notes(&run)), (1, vec!["+7".to_owned(), "?".to_owned()]));
    let mut params = link::decode(stored).unwrap();
    params.insert("record".to_owned(), "3".to_owned());
    assert!(Exercise::restore(&link::encode(&params).unwrap()).is_none());
}
