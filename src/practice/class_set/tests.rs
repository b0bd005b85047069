use std::collections::BTreeSet;

use super::{ClassSet, Papers};
use crate::formats::document::{Block, Section};
use crate::formats::export::CsvStyle;
use crate::formats::link;
use crate::notation::big_m;
use crate::practice::generate::{Kind, Order};
use crate::practice::{Exercise, Goal};
use crate::setup::{Method, Setup};
use crate::solve::checked_total;
use crate::testing::independent_optimum;

const ADDRESS: &str = "https://example.org/flete/";

fn set(kind: Kind, count: usize) -> ClassSet {
    let setup = Setup { method: Method::from_id("vogel").unwrap(), ..Setup::default() };
    ClassSet { order: Order { size: [3, 4], kind, pivots: 1, seed: 7 }, count, setup, goal: Goal::All }
}

fn papers(set: &ClassSet) -> Papers {
    set.papers(ADDRESS, CsvStyle::Comma, &mut |_| ()).unwrap()
}

fn rows(section: &Section) -> &[Vec<String>] {
    section.blocks.iter().find_map(|block| if let Block::Table(rows) = block { Some(rows) } else { None }).unwrap()
}

fn linked(papers: &Papers) -> Vec<Exercise> {
    let open = |(number, line): (usize, &str)| {
        let fragment = line.strip_prefix(&format!("{number},{ADDRESS}#")).unwrap().trim();
        Exercise::from_link(&link::decode(fragment).unwrap()).unwrap()
    };
    papers.links_csv.lines().enumerate().skip(1).map(open).collect()
}

#[test]
fn thirty_exercises_differ_and_repeat_from_their_seed() {
    let thirty = papers(&set(Kind::Plain, 30));
    let tables: BTreeSet<_> = thirty.statements.sections.iter().map(rows).collect();
    assert_eq!(tables.len(), 30);
    assert!(thirty.statements.sections.iter().all(|sheet| sheet.new_page));
    assert_eq!(papers(&set(Kind::Plain, 3)).statements.sections, thirty.statements.sections[..3]);

    let mut next = set(Kind::Plain, 3);
    next.order.seed += 1;
    assert!(papers(&next).statements.sections.iter().all(|sheet| !tables.contains(rows(sheet))));
}

#[test]
fn the_statement_the_link_and_the_key_are_of_one_problem() {
    for kind in Kind::ALL {
        let papers = papers(&set(kind, 3));
        let exercises = linked(&papers);
        assert_eq!(exercises.len(), 3);
        for (index, mut exercise) in exercises.into_iter().enumerate() {
            let (sheet, key) = (rows(&papers.statements.sections[index]), &rows(&papers.key.sections[0])[index + 1]);
            let (table, params) = (exercise.attempt.table.clone(), exercise.link());
            let costs: Vec<String> = sheet[1..4].iter().map(|row| row[1..5].join(",")).collect();
            let supplies: Vec<&str> = sheet[1..4].iter().map(|row| row[5].as_str()).collect();
            assert_eq!((sheet.len(), sheet[0].len()), (5, 6), "no dummy line is given away");
            assert_eq!(costs.join(";"), params["costs"]);
            assert_eq!(supplies.join(","), params["supply"]);
            assert_eq!(sheet[4][1..5].join(","), params["demand"]);
            assert_eq!(params["name"], format!("Exercise {}", key[0]));

            let optimum = independent_optimum(table.problem()).unwrap().round();
            assert_eq!(key[3].replace(|sign: char| !sign.is_ascii_digit(), ""), optimum.to_string());
            let value_of = |term: &str| {
                let (name, amount) = term.split_once('=').unwrap();
                let place: Vec<usize> = name.chars().skip(1).map(|digit| digit as usize - '₀' as usize).collect();
                sheet[place[0]][place[1]].parse::<f64>().unwrap() * amount.parse::<f64>().unwrap()
            };
            assert_eq!(key[4].split(", ").map(value_of).sum::<f64>(), optimum);

            let mut had_tie = false;
            while exercise.attempt.is_building() {
                let answer = exercise.attempt.answer();
                had_tie |= !exercise.attempt.tie_note(&answer).is_empty();
                exercise.play(&answer);
            }
            let first = big_m(&checked_total(&table, &exercise.attempt.flows).unwrap());
            assert_eq!(key[1], if had_tie { format!("* {first}") } else { first });
            while !exercise.is_finished() {
                exercise.play(&exercise.attempt.answer());
            }
            assert_eq!((exercise.attempt.pivots, key[2].as_str()), (1, "1"));
        }
    }
}

#[test]
fn the_task_follows_the_goal_and_the_kind() {
    let words = |set: &ClassSet| format!("{:?}", papers(set).statements.sections[0].blocks);
    let profit = words(&set(Kind::Maximise, 1));
    assert!(profit.contains("largest total profit") && profit.contains("MODI"), "{profit}");
    let first = words(&ClassSet { goal: Goal::FirstPlan, ..set(Kind::Forbidden, 1) });
    assert!(first.contains("M marks a forbidden route") && !first.contains("MODI"), "{first}");
}

#[test]
fn a_plan_too_long_for_its_line_is_left_out_of_the_key() {
    let mut large = set(Kind::Plain, 1);
    large.order.size = [5, 6];
    assert!(rows(&papers(&large).key.sections[0]).iter().all(|row| row.len() == 4));
}

#[test]
fn an_impossible_set_is_refused() {
    let mut impossible = set(Kind::Plain, 30);
    (impossible.order.size, impossible.order.pivots) = ([2, 2], 3);
    assert!(impossible.papers(ADDRESS, CsvStyle::Comma, &mut |_| ()).unwrap_err().contains("0 of the 30"));
}
