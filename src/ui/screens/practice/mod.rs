//! The Practice screen. An exercise has its own copy of its problem, so no other screen can give its answers away.

mod chooser;
mod class_set;
mod coach;
mod progress;
mod sheet;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use chooser::check_plan;

use crate::explain::{Frame, Run};
use crate::params::Params;
use crate::practice::class_set::Papers;
use crate::practice::{Exercise, Goal, Move};
use crate::setup::Method;
use crate::ui::app::{App, cards, links};
use crate::ui::kit::widgets::{Part, all, button, group, live, paragraph, section, text};
use crate::ui::kit::{blocks, dom, grid};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::methods::describe;
use crate::wording::t;

#[derive(Clone, Copy)]
pub(crate) struct Practice {
    app: App,
    /// The open exercise, or `None` while one is being chosen.
    exercise: RwSignal<Option<Exercise>>,
    /// Counts the exercises opened and left, as each needs its views built anew.
    openings: RwSignal<usize>,
    /// The number being typed.
    answer: RwSignal<String>,
    choices: RwSignal<chooser::Choices>,
    /// The latest set for a class, or why it could not be made.
    papers: RwSignal<Option<Result<Papers, String>>>,
}

impl Practice {
    pub(crate) fn new(app: App) -> Self {
        let practice = Self {
            app,
            exercise: RwSignal::default(),
            openings: RwSignal::default(),
            answer: RwSignal::default(),
            choices: RwSignal::default(),
            papers: RwSignal::default(),
        };
        start(practice);
        practice
    }
}

/// Brings back this tab's exercise, and lets Enter give an answer.
fn start(practice: Practice) {
    practice.exercise.set(progress::of_tab());
    // An exercise's last messages and a set's papers are text, which a new language outdates.
    Effect::new(move || {
        practice.app.language.track();
        practice.exercise.write().iter_mut().for_each(Exercise::reword);
        practice.papers.set(None);
    });
    dom::listen("keydown", move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && !event.repeat() && dom::closest(&event, ".answer input").is_some() {
            coach::submit(practice);
        }
    });
}

/// Opens a link's exercise. Once that is stored, the link leaves the address.
pub(crate) fn open_link(practice: Practice, params: &Params) {
    let exercise = Exercise::from_link(params).map(progress::resumed);
    let is_sound = exercise.is_ok();
    if !is_sound {
        show(practice, None);
    }
    open(practice, exercise);
    if is_sound && !practice.app.notices.has(Topic::Progress) {
        links::clear_address();
    }
}

fn refuse(practice: Practice, reason: String) {
    practice.app.notices.show(Topic::Link, Tone::Error, move || all![text(reason.clone())]);
}

fn open(practice: Practice, exercise: Result<Exercise, String>) {
    match exercise {
        Ok(exercise) => show(practice, Some(exercise)),
        Err(reason) => refuse(practice, reason),
    }
}

fn show(practice: Practice, exercise: Option<Exercise>) {
    practice.app.notices.dismiss(Topic::Link);
    progress::leave(practice);
    practice.exercise.set(exercise);
    practice.answer.set(String::new());
    *practice.openings.write() += 1;
    progress::save(practice);
    window().scroll_to_with_x_and_y(0.0, 0.0);
    focus_next(practice);
}

fn change(practice: Practice, edit: &dyn Fn(&mut Exercise)) {
    practice.exercise.write().iter_mut().for_each(edit);
    progress::save(practice);
}

fn play(practice: Practice, played: &Move) {
    let asked = || practice.exercise.read_untracked().as_ref().map(|exercise| exercise.attempt.ask);
    let before = asked();
    change(practice, &|exercise| _ = exercise.play(played));
    if asked() != before {
        practice.answer.set(String::new());
        focus_next(practice);
    } else if matches!(played, Move::Value(_)) {
        practice.answer.set(String::new());
    }
}

/// Puts the focus where the next move is made.
fn focus_next(practice: Practice) {
    dom::focus_soon(match &*practice.exercise.read_untracked() {
        None => ".chooser select",
        Some(exercise) if exercise.is_finished() => ".coach .primary",
        Some(exercise) if exercise.attempt.ask.takes_number() => ".answer input",
        Some(_) => "[role=grid] [tabindex='0']",
    });
}

/// Makes a view that follows the open exercise.
fn of_exercise(practice: Practice, draw: fn(Practice, &Exercise) -> Vec<AnyView>) -> AnyView {
    live(move || practice.exercise.read().as_ref().map(|exercise| draw(practice, exercise)))
}

/// The method and the goal.
fn subtitle(exercise: &Exercise) -> String {
    let (method, goal) = (&exercise.work.setup.method, exercise.goal);
    if goal == Goal::Check { goal.title() } else { format!("{} · {}", describe(method).name, goal.title()) }
}

pub(crate) fn view(practice: Practice) -> AnyView {
    live(move || {
        practice.openings.track();
        live(move || {
            untrack(|| match &*practice.exercise.read() {
                Some(exercise) => exercise_view(practice, exercise),
                None => chooser::view(practice),
            })
        })
    })
}

fn exercise_view(practice: Practice, exercise: &Exercise) -> AnyView {
    let tableau = grid::view(t!(tableau_label), Arc::new(sheet::Sheet(practice)));
    let standing = of_exercise(practice, |_, exercise| blocks::printed(exercise.standing()));
    let run = Run::new(Arc::clone(&exercise.attempt.table), exercise.work.setup.clone(), None, None);
    let mut remarks = blocks::printed(run.explanation(Frame::Start).blocks);
    remarks.push(standing);
    let summary = of_exercise(practice, |_, exercise| {
        all![exercise.is_finished().then(|| section("card", t!(end_title), blocks::printed(exercise.summary())))]
    });
    let centre = all![group("card sheet", all![tableau]), group("card remarks", remarks), summary];
    let side = all![
        coach::view(practice, exercise.goal),
        group("card exercise-actions", all![of_exercise(practice, actions)])
    ];
    let bench = group("bench", all![group("centre", centre), group("side", side)]);
    section("exercise", cards::title(&exercise.work), all![paragraph("muted", subtitle(exercise)), bench]).into_part()
}

/// Opens the exercise in Solve, or a typed plan with MODI after it.
fn watch(practice: Practice, exercise: &Exercise) -> impl Fn() + use<> {
    let work = exercise.continued();
    move || {
        practice.app.open(work.clone());
        if matches!(work.setup.method, Method::Given(_)) {
            practice.app.go_to(1);
        }
    }
}

fn actions(practice: Practice, exercise: &Exercise) -> Vec<AnyView> {
    let (link, work, goal, is_own) = (exercise.link(), exercise.work.clone(), exercise.goal, exercise.is_own);
    let may_watch = goal != Goal::Check && (is_own || exercise.is_finished());
    let actions = all![
        button(t!(practice_share), move || links::share_link(practice.app, &link)),
        may_watch.then(|| button(t!(practice_solved), watch(practice, exercise))),
        button(t!(practice_again), move || open(practice, Exercise::new(work.clone(), goal, is_own))),
        (!exercise.is_finished()).then(|| button(t!(practice_leave), move || show(practice, None))),
    ];
    all![group("row", actions)]
}
