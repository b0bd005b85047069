use std::cell::Cell as Counter;

use proptest::prelude::*;

use crate::assignment::Cover;
use crate::formats::export::CsvStyle;
use crate::formats::link;
use crate::practice::class_set::ClassSet;
use crate::practice::generate::{Kind, Order};
use crate::practice::{Exercise, Goal, Move, Note, Question};
use crate::problem::{Int, Line, Side};
use crate::setup::{Method, Setup, Work};
use crate::solve::{hungarian, textbook_optimum};
use crate::testing::{check_seeded, tied_assignments};

fn exercise(link: &str) -> Exercise {
    Exercise::from_link(&link::decode(&format!("{link}&method=hungarian&practice=all")).unwrap()).unwrap()
}

/// Every least cover of the zeros, by brute force.
fn least_covers(exercise: &Exercise) -> Vec<Cover> {
    let square = exercise.pairing.as_ref().unwrap().square();
    let lines = |mask: usize| (0..2 * square.size()).filter(move |node| mask >> node & 1 == 1);
    let covers = (0..1 << (2 * square.size()))
        .map(|mask| Cover(lines(mask).map(|node| Line::from_node(node, square.size())).collect()));
    let zeros: Vec<_> = square.cells().filter(|&cell| square.entry(cell) == Some(Int::ZERO)).collect();
    let all: Vec<Cover> = covers.filter(|cover| zeros.iter().all(|&zero| cover.depth(zero) > 0)).collect();
    let least = all.iter().map(|cover| cover.0.len()).min().unwrap();
    all.into_iter().filter(|cover| cover.0.len() == least).collect()
}

fn is_wrong(exercise: &Exercise) -> bool {
    exercise.note.as_ref().is_some_and(|(kind, _)| *kind == Note::Wrong)
}

/// Plays rightly up to a question, or to the end. `choice` picks among the least covers.
fn play_until(exercise: &mut Exercise, goal: Question, choice: usize) {
    let mut cover = Cover::default();
    while exercise.asks().1 != goal && !exercise.is_finished() {
        let square = exercise.pairing.as_ref().unwrap().square().clone();
        let value = |scaled: Int| Move::Value(square.table.money(scaled).into());
        let last = match exercise.asks().1 {
            Question::Minimum(line) => value(square.minimum(line).unwrap()),
            Question::Adjustment => value(square.least_uncovered(&cover).unwrap().1),
            Question::Lines => {
                let covers = least_covers(exercise);
                cover = covers[choice % covers.len()].clone();
                cover.0.iter().for_each(|&line| assert!(exercise.play(&Move::Turn(line))));
                Move::Optimal
            }
            _ => {
                let is_taken = |played: &Move| {
                    let mut trial = exercise.clone();
                    trial.play(played) && !is_wrong(&trial)
                };
                square.cells().map(Move::Cell).find(is_taken).unwrap()
            }
        };
        assert!(exercise.play(&last) && !is_wrong(exercise), "{:?}", exercise.note);
    }
}

#[test]
fn any_least_cover_is_accepted_and_leads_to_the_proven_optimum() {
    let adjusted = Counter::new(0);
    check_seeded(200, (tied_assignments(4), 0..12usize, any::<bool>()), |(link, choice, by_columns)| {
        let mut exercise = exercise(&format!("{link}{}", if by_columns { "&reduce=columns" } else { "" }));
        play_until(&mut exercise, Question::Nothing, choice);
        let pairing = exercise.pairing.as_ref().unwrap();
        assert_ne!(pairing.verdict(), crate::simplex::Verdict::Refused);
        assert_eq!(pairing.verdict().total(), textbook_optimum(&exercise.attempt.table).total());
        assert_eq!(Exercise::restore(&exercise.stored().unwrap()).unwrap().conclusion(), exercise.conclusion());
        adjusted.set(adjusted.get() + pairing.adjustments);
    });
    assert!(adjusted.get() > 20);
}

#[test]
fn a_cover_that_misses_a_zero_or_is_too_large_is_answered() {
    let mut exercise = exercise("kind=assignment&costs=1,2,3;2,4,6;3,6,9");
    play_until(&mut exercise, Question::Lines, 0);
    let mut said = |moves: &[Move]| {
        moves.iter().for_each(|played| assert!(exercise.play(played)));
        exercise.note.clone().unwrap().1
    };
    let [first, second, third] = [0, 1, 2].map(|row| Move::Turn(Side::Source.line(row)));
    assert!(said(&[first, second, Move::Optimal]).contains("A3→T1"));
    assert!(said(&[third, Move::Optimal]).contains("row A1 and column T1"));
    assert!(said(&[Move::Hint, Move::Hint]).contains('2'));
}

#[test]
fn exercises_and_class_sets_have_the_adjustments_asked_for() {
    let setup = Setup { method: Method::Hungarian, ..Setup::default() };
    for (kind, size, pivots) in [
        (Kind::Plain, [4, 4], 0),
        (Kind::Maximise, [4, 5], 2),
        (Kind::Forbidden, [5, 5], 3),
        (Kind::SeveralOptima, [4, 4], 1),
    ] {
        let draft = Order { size, kind, pivots, seed: 7 }.fill(&setup, &mut |_| ()).unwrap();
        let exercise = Exercise::new(Work { draft, setup: setup.clone(), step: None }, Goal::All, true).unwrap();
        assert_eq!(hungarian::run(&exercise.attempt.table, &setup).unwrap().adjustments(), pivots);
    }
    let set = ClassSet {
        order: Order { size: [4, 4], kind: Kind::Plain, pivots: 2, seed: 1 },
        count: 3,
        setup,
        goal: Goal::All,
    };
    let papers = set.papers("https://example.org/", CsvStyle::Comma, &mut |_| ()).unwrap();
    let crate::formats::document::Block::Table(key) = &papers.key.sections[0].blocks[0] else { panic!() };
    assert!(key.len() == 4 && key[1..].iter().all(|row| row[1] == "2"), "{key:?}");
    assert!(!format!("{:?}", papers.statements).contains("Supply"));
}

#[test]
fn stored_progress_comes_back_at_its_question() {
    let exercise = Exercise::restore(include_str!("../../../tests/fixtures/v2/assignment-progress.txt")).unwrap();
    assert_eq!((exercise.asks().1, exercise.slips.len()), (Question::Adjustment, 1));
}
