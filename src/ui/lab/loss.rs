//! The search for a small problem on which a rule loses.

use leptos::prelude::*;

use super::rules_beside;
use crate::heuristics::Heuristic;
use crate::jobs::FindLoss;
use crate::lab::wording;
use crate::problem::Side;
use crate::setup::{Method, Setup, Work};
use crate::ui::app::App;
use crate::ui::tasks::{self, Task};
use crate::ui::widgets::{all, button, buttons, landmark, live, paragraph, section, select, text};
use crate::ui::{icons, keep};
use crate::wording::{Lang, t};

#[derive(Default)]
pub(super) struct Search {
    /// The rule and its rival. `None` is the rule in the editor for the first, and the optimum for the second.
    chosen: [Option<Heuristic>; 2],
    found: Option<Found>,
}

struct Found {
    contest: [Setup; 2],
    /// By language.
    sentences: Vec<String>,
    work: Option<Work>,
}

/// `None` while the rule has a mistake.
fn contest(app: App) -> Option<[Setup; 2]> {
    let [rule, rival] = app.lab.session.read().search.chosen.clone();
    let rule = rule.or_else(|| app.lab.form.read().typed().ok())?;
    let setup = |method| Setup { method, ..Setup::default() };
    Some([setup(Method::Heuristic(rule)), setup(rival.map_or(Method::Optimal, Method::Heuristic))])
}

pub(super) fn view(app: App) -> AnyView {
    let controls = live(move || {
        let find = button(t!(loss_find), move || search(app)).class("wide accent").enabled(contest(app).is_some());
        all![choice(app, 0, t!(loss_rule), t!(study_typed)), choice(app, 1, t!(loss_rival), t!(loss_optimum)), find]
    });
    let finding = live(move || {
        let session = app.lab.session.read();
        let found = session.search.found.as_ref().filter(|found| Some(&found.contest) == contest(app).as_ref())?;
        let open = found.work.clone().map(|mut work| {
            work.draft.name = t!(loss_name);
            let [rows, columns] = Side::BOTH.map(|side| work.draft.count(side));
            let label = t!(loss_open, rows = rows, columns = columns);
            buttons([button(label, move || keep::visit_from_lab(app, work.clone())).icon(icons::PLAY)])
        });
        Some(all![found.sentences.get(Lang::current() as usize).cloned().map(text), open])
    });
    let finding = landmark("status", String::new(), "stack", all![finding]);
    section("card loss", t!(loss_title), all![paragraph("muted", t!(loss_intro)), controls, finding])
}

fn choice(app: App, side: usize, label: String, first: String) -> AnyView {
    let chosen = app.lab.session.read().search.chosen[side].clone();
    let rules = rules_beside(app, chosen.as_slice());
    let place = rules.iter().position(|rule| Some(rule) == chosen.as_ref()).map_or(0, |place| place + 1);
    let mut names = wording::labels(&rules);
    names.insert(0, first);
    select("", label, names, place, move |place| {
        app.lab.session.write().search.chosen[side] = place.checked_sub(1).map(|place| rules[place].clone());
    })
}

fn search(app: App) {
    let Some(contest) = untrack(|| contest(app)) else { return };
    app.lab.session.write().search.found = None;
    let job = FindLoss(contest[0].clone(), contest[1].clone());
    tasks::start(app, Task::Search, job, None, move |(sentences, work), _| {
        app.lab.session.write().search.found = Some(Found { contest: contest.clone(), sentences, work });
    });
}
