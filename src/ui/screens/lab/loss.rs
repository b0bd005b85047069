//! The search for a small problem on which a rule loses.

use leptos::prelude::*;

use super::Lab;
use crate::formats::document::{Document, Section};
use crate::heuristics::Heuristic;
use crate::jobs::FindLoss;
use crate::lab::wording;
use crate::problem::Side;
use crate::setup::{Method, Setup, Work};
use crate::ui::app::{links, rules};
use crate::ui::kit::widgets::{
    Part, all, button, buttons, group, landmark, live, paragraph, section, select, subheading, text,
};
use crate::ui::kit::{blocks, icons, table};
use crate::ui::services::tasks::Task;
use crate::wording::{Lang, t};

#[derive(Default)]
pub(super) struct Search {
    /// The rule and its rival. `None` is the rule in the editor for the first, and the optimum for the second.
    chosen: [Option<Heuristic>; 2],
    found: Option<Found>,
}

struct Found {
    contest: [Setup; 2],
    /// The finding in each language, in the order of `Lang`: a sentence as the title, and a section for each plan.
    accounts: Vec<Document>,
    work: Option<Work>,
}

/// Gives the setups of the rule and its rival, or `None` while the rule has a mistake.
fn contest(lab: Lab) -> Option<[Setup; 2]> {
    let [rule, rival] = lab.session.read().search.chosen.clone();
    let rule = rule.or_else(|| lab.form.read().typed().ok())?;
    let setup = |method| Setup { method, ..Setup::default() };
    Some([setup(Method::Heuristic(rule)), setup(rival.map_or(Method::Optimal, Method::Heuristic))])
}

pub(super) fn view(lab: Lab) -> AnyView {
    let controls = live(move || {
        let find = button(t!(loss_find), move || search(lab)).class("wide accent").enabled(contest(lab).is_some());
        all![choice(lab, 0, t!(loss_rule), t!(study_typed)), choice(lab, 1, t!(loss_rival), t!(loss_optimum)), find]
    });
    let finding = live(move || {
        let session = lab.session.read();
        let found = session.search.found.as_ref().filter(|found| Some(&found.contest) == contest(lab).as_ref())?;
        let open = found.work.clone().map(|mut work| {
            work.draft.name = t!(loss_name);
            let [rows, columns] = Side::BOTH.map(|side| work.draft.count(side));
            let label = t!(loss_open, rows = rows, columns = columns);
            buttons([button(label, move || links::visit_from_lab(lab.app, work.clone())).icon(icons::PLAY)])
        });
        let account = found.accounts.get(Lang::current() as usize)?;
        Some(all![text(account.title.clone()), group("plans", account.sections.iter().map(plan).collect()), open])
    });
    let finding = landmark("status", String::new(), "stack", all![finding]);
    section("card loss", t!(loss_title), all![paragraph("muted", t!(loss_intro)), controls, finding])
}

fn plan(section: &Section) -> AnyView {
    let tableau = blocks::printed(section.blocks.clone()).into_part();
    group("stack", all![subheading(section.heading.clone()), table::scrolling(section.heading.clone(), tableau)])
}

fn choice(lab: Lab, side: usize, label: String, first: String) -> AnyView {
    let chosen = lab.session.read().search.chosen[side].clone();
    let rules = rules::rules_beside(lab.app, chosen.as_slice());
    let place = rules.iter().position(|rule| Some(rule) == chosen.as_ref()).map_or(0, |place| place + 1);
    let mut names = wording::labels(&rules);
    names.insert(0, first);
    select("", label, names, place, move |place| {
        lab.session.write().search.chosen[side] = place.checked_sub(1).map(|place| rules[place].clone());
    })
}

fn search(lab: Lab) {
    let Some(contest) = untrack(|| contest(lab)) else { return };
    lab.session.write().search.found = None;
    let job = FindLoss(contest[0].clone(), contest[1].clone());
    lab.app.tasks.start(Task::Search, job, None, move |(accounts, work), _| {
        lab.session.write().search.found = Some(Found { contest: contest.clone(), accounts, work });
    });
}
