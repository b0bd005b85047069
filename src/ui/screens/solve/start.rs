//! The problem's name, and the ways to start another problem or take this one away.

use std::sync::Arc;

use leptos::prelude::*;

use super::{exports, presentation};
use crate::jobs::Generate;
use crate::lab::wording::family as family_name;
use crate::problem::{Draft, ShapeFault};
use crate::samples::{self, Family, Recipe};
use crate::setup::{Method, Setup, Work};
use crate::ui::app::{App, Handover, Screen, cards, imports, library, links, rules};
use crate::ui::kit::widgets::{
    all, button, buttons, checkbox, count_field, field, group, live, paragraph, select, subheading, text,
};
use crate::ui::kit::{dom, icons, lazy};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::wording::t;

const FIRST_RECIPE: Recipe = Recipe { rows: 3, columns: 4, family: Family::Textbook, balanced: true, seed: 1 };
const MILLION_ROUTES: Recipe = Recipe { rows: 1000, columns: 1000, family: Family::Uniform, ..FIRST_RECIPE };

/// What the user has asked of the next new problem.
#[derive(Clone, Copy)]
struct Order {
    recipe: RwSignal<Recipe>,
    setup: RwSignal<Setup>,
}

pub(super) fn title_row(app: App) -> AnyView {
    let name = live(move || {
        let draft = app.draft.read();
        let name = field(t!(name_label), draft.name.clone(), move |name| app.rename(name));
        all![
            name.class("bare title").placeholder(t!(untitled)).eager(),
            paragraph("muted small", cards::credit(&draft))
        ]
    });
    let order = Order { recipe: RwSignal::new(FIRST_RECIPE), setup: RwSignal::default() };
    let actions = group(
        "row",
        all![
            button(t!(new), move || offer_new(app, order)).icon(icons::PLUS),
            button(t!(open), imports::pick).icon(icons::OPEN),
            button(t!(save), move || library::save_current(app)).icon(icons::SAVE),
            button(t!(share), move || lazy::action!(app.notices, extras, |app: App| links::share(app)))
                .icon(icons::LINK),
            button(t!(export), move || lazy::action!(app.notices, extras, |app: App| exports::offer(app)))
                .icon(icons::DOWNLOAD),
            button(t!(goal_check), move || app.hand_over(Handover::CheckPlan)).icon(icons::CHECK),
            presentation::offer(app),
        ],
    );
    group("title-row", all![group("name", all![name]), group("actions", all![actions])])
}

fn offer_new(app: App, order: Order) {
    order.setup.set(app.fresh_setup());
    lazy::action!(app.notices, extras, |app: App, order: Order| {
        app.dialog.open(|| t!(new_title), move || new_problem(app, order))
    });
}

fn method_choice(app: App, setup: RwSignal<Setup>) -> AnyView {
    let current = setup.read().method.clone();
    let mut methods = rules::offered_methods(app, &current);
    methods.retain(|method| *method != Method::Hungarian);
    rules::method_select("", methods, &current, Arc::new(move |method| setup.write().method = method))
}

fn new_problem(app: App, Order { recipe, setup }: Order) -> Vec<AnyView> {
    let Some(current) = recipe.try_get() else { return Vec::new() };
    let families = Family::ALL.iter().map(|family| family_name(*family)).collect();
    let examples = button(t!(new_example), move || {
        app.dialog.close();
        app.go_to_screen(Screen::Library);
    });
    all![
        group(
            "row",
            all![
                count_field(t!(sources), current.rows, move |rows| recipe.write().rows = rows),
                count_field(t!(destinations), current.columns, move |columns| recipe.write().columns = columns),
            ]
        ),
        method_choice(app, setup),
        buttons([
            button(t!(new_blank), move || blank(app, recipe.get_untracked(), setup.get_untracked())).class("primary"),
            button(t!(new_assignment), move || blank_assignment(app, recipe.get_untracked())),
            button(t!(new_network), move || blank_network(app, setup.get_untracked())),
            examples
        ]),
        subheading(t!(new_random_title)),
        group(
            "row",
            all![
                select("", t!(family_label), families, current.family as usize, move |index| recipe.write().family =
                    Family::ALL[index]),
                count_field(t!(seed_label), current.seed as usize, move |seed| recipe.write().seed = seed as u64),
            ]
        ),
        checkbox(t!(balanced_label), current.balanced, move |on| recipe.write().balanced = on),
        buttons([
            button(t!(new_random), move || generate(app, recipe.get_untracked(), setup.get_untracked())),
            button(t!(new_million), move || generate(
                app,
                Recipe { seed: recipe.read_untracked().seed, ..MILLION_ROUTES },
                setup.get_untracked()
            )),
        ]),
    ]
}

fn refuse(app: App, fault: ShapeFault) {
    app.notices.show(Topic::File, Tone::Error, move || all![text(fault.to_string())]);
}

fn blank(app: App, recipe: Recipe, setup: Setup) {
    match Draft::blank(recipe.rows, recipe.columns) {
        Ok(draft) => {
            app.open(Work { draft, setup, step: None });
            dom::focus_soon(".route input");
        }
        Err(fault) => refuse(app, fault),
    }
}

fn blank_assignment(app: App, recipe: Recipe) {
    match Draft::blank(recipe.rows, recipe.columns) {
        Ok(draft) => {
            app.open_draft(draft.into_assignment());
            dom::focus_soon(".route input");
        }
        Err(fault) => refuse(app, fault),
    }
}

fn blank_network(app: App, setup: Setup) {
    app.open(Work { setup, ..samples::blank_network() });
    dom::focus_soon(".records-form .amount input");
}

fn generate(app: App, recipe: Recipe, setup: Setup) {
    app.dialog.close();
    app.tasks.start(Task::Generate, Generate(recipe), None, move |answer, _| match answer {
        Ok(mut draft) => {
            draft.name = t!(random_name, rows = recipe.rows, columns = recipe.columns, seed = recipe.seed);
            draft.credit = family_name(recipe.family);
            if draft.size() < MILLION_ROUTES.rows * MILLION_ROUTES.columns {
                return app.open(Work { draft, setup: setup.clone(), step: None });
            }
            app.open(Work { draft, setup: Setup { method: Method::Optimal, ..Setup::default() }, step: None });
        }
        Err(fault) => refuse(app, fault),
    });
}
