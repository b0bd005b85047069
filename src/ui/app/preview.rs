//! Shows how an ambiguous file was read, and lets the user settle it before it opens.

use std::sync::Arc;

use leptos::prelude::*;

use super::imports::Incoming;
use super::{App, cards, imports};
use crate::explain::{Board, Shape};
use crate::formats::document::Block;
use crate::formats::{Question, Reading};
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{all, button, buttons, group, paragraph, select, text};
use crate::ui::services::tasks::Task;
use crate::wording::t;

/// Rows and columns of the table's corner that are shown.
const CORNER: usize = 6;

pub(super) fn show(app: App, incoming: Incoming, reading: Reading) {
    draw(app, incoming, Arc::new(reading), None);
}

/// `refusal` is why the last answer cannot be right; `reading` is then the one before it.
fn draw(app: App, incoming: Incoming, reading: Arc<Reading>, refusal: Option<String>) {
    app.dialog.open(
        || t!(preview_title),
        move || {
            let questions =
                reading.questions.iter().enumerate().map(|(index, _)| question(app, &incoming, &reading, index));
            let outcome = match &refusal {
                Some(reason) => all![group("banner error", all![text(reason.clone())])],
                None => all![reading.notes.iter().cloned().map(text).collect::<Vec<_>>(), corner(&reading)],
            };
            let (file, accepted) = (incoming.clone(), Arc::clone(&reading));
            let is_ready =
                refusal.is_none() && !app.tasks.is_running(Task::Read) && !app.tasks.is_running(Task::ReadWorkbook);
            let open = button(t!(preview_open), move || imports::accept(app, &file, Reading::clone(&accepted)));
            let actions =
                buttons([open.class("primary").enabled(is_ready), button(t!(cancel), move || app.dialog.close())]);
            all![paragraph("muted", t!(preview_note)), questions.collect::<Vec<_>>(), outcome, actions]
        },
    );
}

fn question(app: App, incoming: &Incoming, reading: &Arc<Reading>, index: usize) -> AnyView {
    let Question { text, answers, chosen, .. } = &reading.questions[index];
    let labels = answers.iter().map(|(_, label)| label.clone()).collect();
    let chosen = answers.iter().position(|(value, _)| value == chosen).unwrap_or(0);
    let (incoming, reading) = (incoming.clone(), Arc::clone(reading));
    select("", text.clone(), labels, chosen, move |answer| {
        let (mut incoming, mut asked) = (incoming.clone(), Reading::clone(&reading));
        let question = &mut asked.questions[index];
        question.chosen = question.answers[answer].0.clone();
        if incoming.options.set(&question.flag, &question.chosen).is_ok() {
            let asked = Arc::new(asked);
            draw(app, incoming.clone(), Arc::clone(&asked), None);
            imports::read(
                app,
                Task::Read,
                incoming,
                Arc::new(move |incoming, outcome| match outcome {
                    _ if !app.dialog.is_open() => {}
                    Ok(reading) => show(app, incoming, reading),
                    Err(reason) => draw(app, incoming, Arc::clone(&asked), Some(reason)),
                }),
            );
        }
    })
}

fn corner(reading: &Reading) -> Option<Vec<AnyView>> {
    let work = reading.works.first()?;
    let board = Board::new(&work.draft, None, Shape::new(&work.draft, None, false), [0..CORNER, 0..CORNER]);
    let mut rows: Vec<Vec<String>> =
        board.rows.iter().map(|row| row.iter().map(|tile| tile.given.clone()).collect()).collect();
    rows[0][0] = t!(column_source);
    Some(all![cards::summary(work), blocks::browsable(&t!(preview_title), vec![Block::Table(rows)])])
}
