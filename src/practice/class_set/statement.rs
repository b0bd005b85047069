//! An exercise as a student gets it on paper: a line for the name, the task and the table.

use std::sync::Arc;

use crate::assignment::Square;
use crate::explain::hungarian;
use crate::formats::document::{Block, Section};
use crate::practice::{Exercise, Goal};
use crate::problem::{Draft, RouteField, Side, Spot};
use crate::wording::methods::describe;
use crate::wording::names::{amount_title, maximises, route_field};
use crate::wording::t;

pub(super) fn sheet(exercise: &Exercise) -> Section {
    let (situation, data, task) = if exercise.pairing.is_some() {
        assignment(exercise)
    } else {
        (situation(exercise), data(exercise), task(exercise))
    };
    let blocks = vec![Block::Text(t!(class_student)), Block::Text(situation), Block::Table(data), Block::Text(task)];
    Section { heading: exercise.work.draft.name.clone(), blocks, new_page: true }
}

/// An assignment's situation, its table with no amounts, and its task.
fn assignment(exercise: &Exercise) -> (String, Vec<Vec<String>>, String) {
    let (table, mut rows) = (&*exercise.attempt.table, data(exercise));
    rows.pop();
    rows.iter_mut().for_each(|row| _ = row.pop());
    rows[0][0] = route_field(RouteField::Cost, table.problem().objective());
    let told = hungarian::start(&Square::new(Arc::clone(&exercise.attempt.table)));
    let is_by_columns = exercise.work.setup.hungarian.columns_first;
    (told.join(" "), rows, if is_by_columns { t!(class_task_columns_first) } else { t!(class_task_rows_first) })
}

fn situation(exercise: &Exercise) -> String {
    let table = &*exercise.attempt.table;
    let (rows, columns) = (table.problem().rows(), table.problem().columns());
    let mut sentences = vec![t!(class_situation, rows = rows, columns = columns)];
    sentences.push(if maximises(table) { t!(class_profits) } else { t!(class_costs) });
    if table.cells().any(|cell| !table.allows(cell)) {
        sentences.push(t!(start_forbidden));
    }
    sentences.join(" ")
}

/// The task names the conventions that the key's first plan depends on.
fn task(exercise: &Exercise) -> String {
    let (table, setup) = (&*exercise.attempt.table, &exercise.work.setup);
    let mut sentences = vec![t!(class_task_first, method = describe(&setup.method).name)];
    if maximises(table) {
        sentences.push(t!(class_task_convert));
    }
    if setup.options.dummy_last && table.has_dummy() {
        sentences.push(t!(class_task_dummy_last));
    }
    if exercise.goal != Goal::FirstPlan {
        sentences.push(t!(class_task_modi));
    }
    sentences.join(" ")
}

/// The problem as given. Balancing it is the student's work, so it has no dummy line.
fn data(exercise: &Exercise) -> Vec<Vec<String>> {
    let draft: &Draft = &exercise.work.draft;
    let destinations = || draft.lines(Side::Destination);
    let mut header = vec![if maximises(&exercise.attempt.table) { t!(class_unit_profit) } else { t!(class_unit_cost) }];
    header.extend(destinations().map(|line| draft.text(Spot::Name(line))));
    header.push(amount_title(Side::Source));
    let mut rows = vec![header];
    for source in draft.lines(Side::Source) {
        let mut row = vec![draft.text(Spot::Name(source))];
        row.extend(destinations().map(|line| draft.text(Spot::Cost(source.cell(line.index)))));
        row.push(draft.text(Spot::Amount(source)));
        rows.push(row);
    }
    let mut demands = vec![amount_title(Side::Destination)];
    demands.extend(destinations().map(|line| draft.text(Spot::Amount(line))));
    demands.push(String::new());
    rows.push(demands);
    rows
}
