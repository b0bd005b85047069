//! Choosing what to practise: a method, then the current problem, a generated one or one under way.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Practice, open, progress, refuse, show, subtitle};
use crate::heuristics::Heuristic;
use crate::jobs::MakeExercise;
use crate::practice::generate::{Kind, MOST_PIVOTS, Order, SIDES, TRIES};
use crate::practice::{Exercise, Goal};
use crate::problem::Draft;
use crate::setup::{Method, Setup, Work};
use crate::ui::app::{Screen, cards, rules};
use crate::ui::kit::widgets::{
    Part, all, button, buttons, count_field, group, live, paragraph, section, select, subheading, text,
};
use crate::ui::services::tasks::Task;
use crate::ui::services::{storage, transfer};
use crate::wording::t;

#[derive(Clone)]
pub(super) struct Choices {
    method: Method,
    pub(super) goal: Goal,
    pub(super) order: Order,
    /// The number of exercises in a set for a class.
    pub(super) class_size: usize,
}

impl Default for Choices {
    fn default() -> Self {
        let order = Order { size: [3, 4], kind: Kind::Plain, pivots: 1, seed: 1 };
        Self { method: Method::Heuristic(Heuristic::VOGEL), goal: Goal::All, order, class_size: 30 }
    }
}

impl Choices {
    /// An assignment exercise starts square, and has fewer kinds.
    fn choose(&mut self, method: Method) {
        if method == Method::Hungarian && self.method != method {
            self.order.size = [self.order.size[1]; 2];
        }
        if !self.order.kind.suits(&method) {
            self.order.kind = Kind::Plain;
        }
        self.method = method;
    }
}

/// The chosen method, under the conventions set in Solve.
pub(super) fn setup(practice: Practice) -> Setup {
    let mut setup =
        Setup { method: practice.choices.read_untracked().method.clone(), ..practice.app.setup.get_untracked() };
    setup.forget_choices();
    Setup { as_tableau: false, buffer: None, ..setup }
}

fn begin(practice: Practice, draft: Draft, setup: Setup, goal: Goal) {
    open(practice, Exercise::new(Work { draft, setup, step: None }, goal, true).map(progress::resumed));
}

/// Opens the check of a typed plan on the current problem. A problem with faults stays on screen, beside the reason.
pub(crate) fn check_plan(practice: Practice) {
    let work = Work { draft: practice.app.table_draft(), setup: setup(practice), step: None };
    let exercise = Exercise::new(work, Goal::Check, true).map(progress::resumed);
    if exercise.is_ok() {
        practice.app.go_to_screen(Screen::Practice);
    }
    open(practice, exercise);
}

fn generate(practice: Practice) {
    let Choices { goal, order, .. } = practice.choices.get_untracked();
    let (setup, [rows, columns]) = (setup(practice), order.size);
    practice.app.tasks.start(Task::Generate, MakeExercise(order, setup.clone()), None, move |found, _| {
        let Some(mut draft) = found else {
            let reason = match setup.method {
                Method::Hungarian => t!(assignment_not_found, tries = TRIES, count = order.pivots),
                _ => t!(exercise_not_found, tries = TRIES, pivots = order.pivots),
            };
            return refuse(practice, reason);
        };
        draft.name = t!(exercise_name, kind = order.kind.title(), rows = rows, columns = columns, seed = order.seed);
        practice.choices.write().order.seed = order.seed.wrapping_add(1);
        begin(practice, draft, setup.clone(), goal);
    });
}

pub(super) fn view(practice: Practice) -> AnyView {
    let choices = practice.choices;
    if practice.app.draft.read_untracked().is_assignment() {
        choices.write().choose(Method::Hungarian);
    }
    let form = live(move || {
        let Choices { method, goal, order, .. } = choices.get();
        let by_hand = Heuristic::builtins().filter(Heuristic::is_for_hand_work);
        let methods = by_hand.map(Method::Heuristic).chain([Method::Hungarian]).collect();
        let goals = Goal::ALL[..Goal::Check as usize].iter().map(|goal| goal.title()).collect();
        let what = all![
            rules::method_select("", methods, &method, Arc::new(move |method| choices.write().choose(method))),
            (method != Method::Hungarian)
                .then(|| select("", t!(goal_label), goals, goal as usize, move |index| choices.write().goal =
                    Goal::ALL[index])),
        ];
        let problems = all![group("item", current(practice, goal)), group("item", fresh(practice, order))];
        all![group("row", what), group("columns", problems)]
    });
    let under_way = live(move || {
        practice.app.storage_changed.track();
        let items: Vec<AnyView> =
            storage::items(progress::PREFIX).into_iter().map(|item| stored(practice, item)).collect();
        (!items.is_empty()).then(|| section("card", t!(practice_unfinished), all![group("cards", items)]))
    });
    let check = button(t!(goal_check), move || check_plan(practice));
    all![
        section("card chooser", t!(practice_title), all![paragraph("muted", t!(practice_intro)), form]),
        under_way,
        super::class_set::view(practice),
        section("card", t!(check_title), all![paragraph("muted", t!(check_intro)), buttons([check.class("accent")])]),
    ]
    .into_part()
}

fn current(practice: Practice, goal: Goal) -> Vec<AnyView> {
    let work = practice.app.work();
    let start = button(t!(practice_start), move || begin(practice, practice.app.table_draft(), setup(practice), goal));
    all![
        subheading(t!(practice_current)),
        text(format!("{} · {}", cards::title(&work), cards::size(&work.draft))),
        paragraph("muted", t!(practice_own_problem)),
        buttons([start.class("primary")]),
    ]
}

fn fresh(practice: Practice, order: Order) -> Vec<AnyView> {
    let choices = practice.choices;
    let side = |label: String, side: usize| {
        let set = move |count: usize| choices.write().order.size[side] = count.clamp(*SIDES.start(), *SIDES.end());
        count_field(label, order.size[side], set)
    };
    let method = choices.read_untracked().method.clone();
    let kinds: Vec<Kind> = Kind::ALL.into_iter().filter(|kind| kind.suits(&method)).collect();
    let (titles, chosen) =
        (kinds.iter().map(|kind| kind.title()).collect(), kinds.iter().position(|&kind| kind == order.kind));
    let [rows, columns, rounds] = match method {
        Method::Hungarian => [t!(agents), t!(tasks), t!(adjustments)],
        _ => [t!(sources), t!(destinations), t!(pivots_wanted)],
    };
    let fields = all![
        select("", t!(kind_label), titles, chosen.unwrap_or(0), move |at| choices.write().order.kind = kinds[at]),
        side(rows, 0),
        side(columns, 1),
        count_field(rounds, order.pivots, move |count| choices.write().order.pivots = count.min(MOST_PIVOTS)),
        count_field(t!(seed_label), order.seed, move |seed| choices.write().order.seed = seed),
    ];
    let start = button(t!(practice_generate), move || generate(practice)).class("accent");
    all![subheading(t!(practice_fresh)), group("row", fields), buttons([start])]
}

fn stored(practice: Practice, (key, item): (String, String)) -> AnyView {
    let (class, title, detail, action) = match Exercise::restore(&item) {
        Some(exercise) => {
            let (title, detail) = (cards::title(&exercise.work), subtitle(&exercise));
            ("item", title, detail, button(t!(practice_resume), move || show(practice, Some(exercise.clone()))))
        }
        None => {
            let name = key.clone();
            let rescue =
                button(t!(unreadable_download), move || _ = transfer::download(transfer::blob(&item), &name, "txt"));
            ("item unreadable", t!(unreadable_title), t!(unreadable_found), rescue)
        }
    };
    let delete = button(t!(delete), move || {
        storage::remove(&key);
        practice.app.storage_changed.notify();
        super::focus_next(practice);
    });
    group(class, all![subheading(title), paragraph("muted", detail), buttons([action, delete.class("quiet")])])
}
