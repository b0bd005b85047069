//! The teacher's key: one line for each exercise, so that thirty fit a page.

use super::ClassSet;
use crate::formats::document::{Block, Document, Section};
use crate::notation::{self, big_m, exact};
use crate::practice::{Attempt, Exercise};
use crate::problem::{Flow, Table};
use crate::setup::Method;
use crate::simplex::{Verdict, modi};
use crate::solve::{self, checked_total, hungarian};
use crate::wording::methods::describe;
use crate::wording::names::{route, shipment};
use crate::wording::t;

/// A plan of more shipments than this does not fit its line.
const MOST_SHIPMENTS: usize = 9;

/// `None` if the checker refuses an answer.
pub(super) fn document(set: &ClassSet, exercises: &[Exercise]) -> Option<Document> {
    let [sources, destinations] = set.order.size;
    let (rows, notes) =
        if set.setup.method == Method::Hungarian { assignments(exercises)? } else { plans(set, exercises)? };
    let (kind, seed) = (set.order.kind.title(), set.order.seed);
    let name = t!(exercise_name, kind = kind, rows = sources, columns = destinations, seed = seed);
    let section = Section {
        heading: format!("{name} · {}", describe(&set.setup.method).name),
        blocks: vec![Block::Table(rows), Block::Text(notes.join(" "))],
        new_page: false,
    };
    Some(Document { title: t!(class_key_title, count = exercises.len()), sections: vec![section] })
}

type Key = (Vec<Vec<String>>, Vec<String>);

/// The key's rows, and the notes below them.
fn plans(set: &ClassSet, exercises: &[Exercise]) -> Option<Key> {
    let mut rows = vec![vec![
        t!(class_column_number),
        t!(class_column_first),
        t!(class_column_pivots),
        t!(class_column_optimum),
        t!(class_column_plan),
    ]];
    for (number, exercise) in (1..).zip(exercises) {
        rows.push(answers(number, exercise)?);
    }
    let mut notes = vec![t!(class_key_ties)];
    if set.order.size.iter().sum::<usize>() - 1 <= MOST_SHIPMENTS {
        notes.push(t!(class_key_plan));
    } else {
        rows.iter_mut().for_each(|row| _ = row.pop());
    }
    Some((rows, notes))
}

fn assignments(exercises: &[Exercise]) -> Option<Key> {
    let mut rows =
        vec![vec![t!(class_column_number), t!(adjustments), t!(class_column_optimum), t!(pairing_stage_pairs)]];
    for (number, exercise) in (1..).zip(exercises) {
        let table = &exercise.attempt.table;
        let run = hungarian::run(table, &exercise.work.setup)?;
        let pairs: Vec<String> =
            table.plan(run.verdict.optimum()?.flows()).iter().map(|pair| route(table, pair.cell)).collect();
        rows.push(vec![
            format!("{number}"),
            run.adjustments().to_string(),
            exact(run.verdict.total()?),
            pairs.join(", "),
        ]);
    }
    Some((rows, vec![t!(class_key_covers)]))
}

fn answers(number: usize, exercise: &Exercise) -> Option<Vec<String>> {
    let table = &*exercise.attempt.table;
    let first = solve::first_plan(table, &exercise.work.setup, &mut |_| ())?.ok()?;
    let run = modi::improve(table, &first, &modi::Choices::default(), &mut |_| ());
    let verdict = Verdict::of(table, run.claim(table));
    let mark = if meets_tie(&exercise.attempt, &first) { "* " } else { "" };
    Some(vec![
        number.to_string(),
        format!("{mark}{}", big_m(&checked_total(table, &first)?)),
        run.pivots.len().to_string(),
        exact(verdict.total()?),
        short_plan(table, run.basis(table, run.pivots.len()).flows()),
    ])
}

/// Whether a student could rightly choose another cell on the way to this first plan.
fn meets_tie(attempt: &Attempt, first: &[Flow]) -> bool {
    let mut attempt = attempt.clone();
    (0..first.len()).any(|made| {
        attempt.flows = first[..made].to_vec();
        !attempt.is_forced() && attempt.picks().iter().any(|pick| pick.cell != first[made].cell)
    })
}

/// Writes `x₁₂=50, x₂₁=40`, without the dummy line.
fn short_plan(table: &Table, flows: &[Flow]) -> String {
    let term = |cell| {
        let flow = flows.iter().find(|flow| flow.cell == cell && flow.amount != 0 && !table.is_dummy(cell))?;
        let [row, column] = [cell.row, cell.column].map(|index| notation::subscripted('x', index));
        Some(format!("{row}{}={}", column.trim_start_matches('x'), shipment(table, flow.amount)))
    };
    table.cells().filter_map(term).collect::<Vec<_>>().join(", ")
}
