//! Beside the tableau: the question, the word on the last move, and the means to answer.

use std::cmp::Ordering;

use leptos::prelude::*;

use super::{Practice, change, of_exercise, open, play, progress, show, watch};
use crate::practice::{Ask, Exercise, Goal, Move, Note, Question, read_big_m};
use crate::solve::given;
use crate::ui::kit::widgets::{Part, all, button, buttons, field, group, landmark, paragraph, span, text};
use crate::wording::t;

/// A phone's own keyboard would hide the tableau, and its number keys lack the minus sign and M.
const KEYS: [&str; 15] = ["1", "2", "3", "4", "5", "−", "+", "M", "6", "7", "8", "9", "0", ".", "/"];

pub(super) fn view(practice: Practice, goal: Goal) -> AnyView {
    let [words, controls] = match goal {
        Goal::Check => [of_exercise(practice, findings), of_exercise(practice, plan_controls)],
        _ => [of_exercise(practice, question), of_exercise(practice, move_controls)],
    };
    let class = if goal == Goal::Check { "card coach checking" } else { "card coach" };
    group(class, all![landmark("status", String::new(), "stack", all![words]), controls])
}

fn note(exercise: &Exercise) -> AnyView {
    let (kind, message) = exercise.note.clone().unwrap_or((Note::Right, String::new()));
    paragraph(["verified", "banner error", "banner"][kind as usize], message)
}

fn question(_: Practice, exercise: &Exercise) -> Vec<AnyView> {
    let prompt = if exercise.is_finished() { exercise.conclusion() } else { exercise.prompt() };
    all![note(exercise), whereabouts(exercise), paragraph("prompt", prompt)]
}

/// Says where the student is, beside a bar with a segment for each shipment or stage.
fn whereabouts(exercise: &Exercise) -> AnyView {
    let progress = exercise.progress();
    let segment = |place: usize| {
        let class = match place.cmp(&progress.done) {
            Ordering::Less => "done",
            Ordering::Equal => "current",
            Ordering::Greater => "",
        };
        span(class, String::new())
    };
    let bar = group("segments", (0..progress.total).map(segment).collect());
    group("whereabouts", all![paragraph("muted small", progress.words), bar])
}

pub(super) fn submit(practice: Practice) {
    match read_big_m(&practice.answer.get_untracked()) {
        Some(value) => play(practice, &Move::Value(value)),
        None => change(practice, &|exercise| exercise.note = Some((Note::Hint, t!(answer_unread)))),
    }
}

fn move_controls(practice: Practice, exercise: &Exercise) -> Vec<AnyView> {
    let (ask, answer) = (exercise.attempt.ask, practice.answer);
    if exercise.is_finished() {
        return all![buttons([button(t!(practice_leave), move || show(practice, None)).class("primary")])];
    }
    let entry = exercise.takes_number().then(|| {
        let input = field(t!(answer_label), answer.get(), move |text| answer.set(text));
        all![
            input.class("bare").keyboard("none").eager(),
            button(t!(answer_check), move || submit(practice)).class("primary")
        ]
    });
    let optimal = (ask == Ask::Entering).then(|| button(t!(answer_optimal), move || play(practice, &Move::Optimal)));
    let lines = (exercise.asks().1 == Question::Lines)
        .then(|| button(t!(pairing_check_lines), move || play(practice, &Move::Optimal)).class("primary"));
    let skip = matches!(ask, Ask::ReducedCost(_))
        .then(|| button(t!(answer_skip), move || play(practice, &Move::Skip)).class("quiet skip-round"));
    let label = match exercise.hint {
        0 => t!(hint_rule),
        1 => t!(hint_where),
        _ => t!(hint_answer),
    };
    let keypad = exercise.takes_number().then(|| {
        let key = |key: &'static str| button(key.to_owned(), move || answer.write().push_str(key)).into_part();
        let mut keys: Vec<AnyView> = KEYS.into_iter().map(key).collect();
        keys.push(button("⌫".to_owned(), move || _ = answer.write().pop()).name(t!(answer_erase)).into_part());
        group("keypad", keys)
    });
    all![
        group("row answer", all![entry, optimal, lines, button(label, move || play(practice, &Move::Hint))]),
        keypad,
        skip
    ]
}

fn findings(_: Practice, exercise: &Exercise) -> Vec<AnyView> {
    if !exercise.is_checked {
        return all![note(exercise), text(t!(plan_how))];
    }
    let line = |(place, finding)| paragraph(if place == 0 { "prompt" } else { "" }, finding);
    exercise.findings().into_iter().enumerate().map(line).collect()
}

fn plan_controls(practice: Practice, exercise: &Exercise) -> Vec<AnyView> {
    let (work, is_own) = (exercise.continued(), exercise.is_own);
    let can_go_on = exercise.is_checked && given::start(&exercise.attempt.table, &exercise.plan).is_some();
    let practise = move || open(practice, Exercise::new(work.clone(), Goal::Modi, is_own).map(progress::resumed));
    let actions = all![
        button(t!(answer_check), move || change(practice, &|exercise| exercise.is_checked = true)).class("primary"),
        can_go_on.then(|| button(t!(plan_practise), practise)),
        (can_go_on && is_own).then(|| button(t!(plan_watch), watch(practice, exercise))),
    ];
    all![group("row", actions)]
}
