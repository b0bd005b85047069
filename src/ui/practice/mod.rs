//! The Practice screen. An exercise has its own copy of its problem, so no other screen can give its answers away.

mod chooser;
mod coach;
mod progress;
mod sheet;

use std::sync::Arc;

use leptos::prelude::*;

use super::app::{App, Screen};
use super::notices::{Tone, Topic};
use super::widgets::{Part, all, button, group, live, paragraph, section, text};
use super::{blocks, browser, grid, keep};
use crate::explain::{Frame, Run};
use crate::params::Params;
use crate::practice::{Exercise, Goal, Move};
use crate::setup::Method;
use crate::wording::methods::describe;
use crate::wording::t;

#[derive(Clone, Copy)]
pub(super) struct Practice {
    /// `None` while one is being chosen.
    exercise: RwSignal<Option<Exercise>>,
    /// Counts the exercises opened and left, as each needs its views built anew.
    openings: RwSignal<usize>,
    /// The number being typed.
    answer: RwSignal<String>,
    choices: RwSignal<chooser::Choices>,
}

impl Practice {
    pub(super) fn new() -> Self {
        Self {
            exercise: RwSignal::default(),
            openings: RwSignal::default(),
            answer: RwSignal::default(),
            choices: RwSignal::default(),
        }
    }
}

/// Brings back this tab's exercise, and lets Enter give an answer.
pub(super) fn start(app: App) {
    app.practice.exercise.set(progress::of_tab());
    browser::listen("keydown", move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && !event.repeat() && browser::closest(&event, ".answer input").is_some() {
            coach::submit(app);
        }
    });
}

/// Whether the exercise is stored, so that its link is no longer needed.
pub(super) fn open_link(app: App, params: &Params) -> bool {
    app.go_to_screen(Screen::Practice);
    let exercise = Exercise::from_link(params).map(progress::resumed);
    let is_sound = exercise.is_ok();
    if !is_sound {
        show(app, None);
    }
    open(app, exercise);
    is_sound && !app.has_notice(Topic::Progress)
}

fn refuse(app: App, reason: String) {
    app.notify(Topic::Link, Tone::Error, move || all![text(reason.clone())]);
}

fn open(app: App, exercise: Result<Exercise, String>) {
    match exercise {
        Ok(exercise) => show(app, Some(exercise)),
        Err(reason) => refuse(app, reason),
    }
}

fn show(app: App, exercise: Option<Exercise>) {
    let practice = app.practice;
    app.dismiss(Topic::Link);
    progress::leave(app);
    practice.exercise.set(exercise);
    practice.answer.set(String::new());
    *practice.openings.write() += 1;
    progress::save(app);
    window().scroll_to_with_x_and_y(0.0, 0.0);
    focus_next(app);
}

fn change(app: App, edit: &dyn Fn(&mut Exercise)) {
    app.practice.exercise.write().iter_mut().for_each(edit);
    progress::save(app);
}

fn play(app: App, played: &Move) {
    let asked = || app.practice.exercise.read_untracked().as_ref().map(|exercise| exercise.attempt.ask);
    let before = asked();
    change(app, &|exercise| _ = exercise.play(played));
    if asked() != before {
        app.practice.answer.set(String::new());
        focus_next(app);
    } else if matches!(played, Move::Value(_)) {
        app.practice.answer.set(String::new());
    }
}

/// Puts the focus where the next move is made.
fn focus_next(app: App) {
    browser::focus_soon(match &*app.practice.exercise.read_untracked() {
        None => ".chooser select",
        Some(exercise) if exercise.is_finished() => ".coach .primary",
        Some(exercise) if exercise.attempt.ask.takes_number() => ".answer input",
        Some(_) => "[role=grid] [tabindex='0']",
    });
}

/// Follows the open exercise.
fn of_exercise(app: App, draw: fn(App, &Exercise) -> Vec<AnyView>) -> AnyView {
    live(move || app.practice.exercise.read().as_ref().map(|exercise| draw(app, exercise)))
}

/// The method and the goal.
fn subtitle(exercise: &Exercise) -> String {
    let (method, goal) = (&exercise.work.setup.method, exercise.goal);
    if goal == Goal::Check { goal.title() } else { format!("{} · {}", describe(method).name, goal.title()) }
}

pub(super) fn view(app: App) -> AnyView {
    // The language may have changed since the exercise's messages were written.
    app.practice.exercise.write().iter_mut().for_each(Exercise::reword);
    live(move || {
        app.practice.openings.track();
        live(move || {
            untrack(|| match &*app.practice.exercise.read() {
                Some(exercise) => exercise_view(app, exercise),
                None => chooser::view(app),
            })
        })
    })
}

fn exercise_view(app: App, exercise: &Exercise) -> AnyView {
    let tableau = grid::view(t!(tableau_label), Arc::new(sheet::Sheet(app)));
    let standing = of_exercise(app, |_, exercise| blocks::printed(exercise.standing()));
    let run = Run::new(Arc::clone(&exercise.attempt.table), exercise.work.setup.clone(), None, None);
    let mut remarks = blocks::printed(run.explanation(Frame::Start).blocks);
    remarks.push(standing);
    let summary = of_exercise(app, |_, exercise| {
        all![exercise.is_finished().then(|| section("card", t!(end_title), blocks::printed(exercise.summary())))]
    });
    let centre = all![group("card sheet", all![tableau]), group("card remarks", remarks), summary];
    let side = all![coach::view(app, exercise.goal), group("card errands", all![of_exercise(app, errands)])];
    let bench = group("bench", all![group("centre", centre), group("side", side)]);
    section("exercise", keep::title(&exercise.work), all![paragraph("muted", subtitle(exercise)), bench]).into_part()
}

/// Opens the exercise in Solve, or a typed plan with MODI after it.
fn watch(app: App, exercise: &Exercise) -> impl Fn() + use<> {
    let work = exercise.continued();
    move || {
        app.open(work.clone());
        if matches!(work.setup.method, Method::Given(_)) {
            app.go_to(1);
        }
    }
}

fn errands(app: App, exercise: &Exercise) -> Vec<AnyView> {
    let (link, work, goal, is_own) = (exercise.link(), exercise.work.clone(), exercise.goal, exercise.is_own);
    let may_watch = goal != Goal::Check && (is_own || exercise.is_finished());
    let actions = all![
        button(t!(practice_share), move || keep::share_link(app, &link)),
        may_watch.then(|| button(t!(practice_solved), watch(app, exercise))),
        button(t!(practice_again), move || open(app, Exercise::new(work.clone(), goal, is_own))),
        (!exercise.is_finished()).then(|| button(t!(practice_leave), move || show(app, None))),
    ];
    all![group("row", actions)]
}
