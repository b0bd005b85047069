//! The problem's name, and the ways to start another problem or take this one away.

use leptos::prelude::*;

use super::exports;
use crate::jobs::Generate;
use crate::lab::wording::family as family_name;
use crate::problem::{Draft, ShapeFault};
use crate::samples::{Family, Recipe};
use crate::setup::{Method, Setup, Work};
use crate::ui::app::{App, Screen, imports, library, links};
use crate::ui::kit::widgets::{
    all, button, buttons, checkbox, count_field, field, group, live, paragraph, select, subheading, text,
};
use crate::ui::kit::{dom, icons};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::wording::t;

const FIRST_RECIPE: Recipe = Recipe { rows: 3, columns: 4, family: Family::Textbook, balanced: true, seed: 1 };
const MILLION_ROUTES: Recipe = Recipe { rows: 1000, columns: 1000, family: Family::Uniform, ..FIRST_RECIPE };

pub(super) fn title_row(app: App) -> AnyView {
    let name = live(move || {
        let draft = app.draft.read();
        let name = field(t!(name_label), draft.name.clone(), move |name| app.rename(name));
        all![name.class("bare title").placeholder(t!(untitled)).eager(), paragraph("muted small", draft.credit.clone())]
    });
    let recipe = RwSignal::new(FIRST_RECIPE);
    let actions = buttons([
        button(t!(new), move || app.dialog.open(|| t!(new_title), move || new_problem(app, recipe))).icon(icons::PLUS),
        button(t!(open), imports::pick).icon(icons::OPEN),
        button(t!(save), move || library::save_current(app)).icon(icons::SAVE),
        button(t!(share), move || links::share(app)).icon(icons::LINK),
        button(t!(export), move || exports::offer(app)).icon(icons::DOWNLOAD),
    ]);
    group("title-row", all![group("name", all![name]), group("actions", all![actions])])
}

fn new_problem(app: App, recipe: RwSignal<Recipe>) -> Vec<AnyView> {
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
        buttons([button(t!(new_blank), move || blank(app, recipe.get_untracked())).class("primary"), examples]),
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
            button(t!(new_random), move || generate(app, recipe.get_untracked())),
            button(t!(new_million), move || generate(
                app,
                Recipe { seed: recipe.read_untracked().seed, ..MILLION_ROUTES }
            )),
        ]),
    ]
}

fn refuse(app: App, fault: ShapeFault) {
    app.notices.show(Topic::File, Tone::Error, move || all![text(fault.to_string())]);
}

fn blank(app: App, recipe: Recipe) {
    match Draft::zeros(recipe.rows, recipe.columns) {
        Ok(draft) => {
            app.open_draft(draft);
            dom::focus_soon(".route input");
        }
        Err(fault) => refuse(app, fault),
    }
}

fn generate(app: App, recipe: Recipe) {
    app.dialog.close();
    app.tasks.start(Task::Generate, Generate(recipe), None, move |answer, _| match answer {
        Ok(mut draft) => {
            draft.name = t!(random_name, rows = recipe.rows, columns = recipe.columns, seed = recipe.seed);
            draft.credit = family_name(recipe.family);
            if draft.size() < MILLION_ROUTES.rows * MILLION_ROUTES.columns {
                return app.open_draft(draft);
            }
            app.open(Work { draft, setup: Setup { method: Method::Optimal, ..Setup::default() }, step: None });
        }
        Err(fault) => refuse(app, fault),
    });
}
