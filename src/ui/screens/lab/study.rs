//! A study's settings: its methods and its problems.

use leptos::prelude::*;

use super::{Lab, findings};
use crate::heuristics::Heuristic;
use crate::lab::form::{Source, TYPED_KEY};
use crate::lab::study::{Study, StudyFault};
use crate::lab::wording;
use crate::params::Params;
use crate::problem::Draft;
use crate::samples::Family;
use crate::setup::Work;
use crate::ui::app::{imports, library, rules};
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{
    Part, all, button, buttons, checkbox, group, landmark, live, paragraph, section, select, subheading, text,
};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::tasks::Task;
use crate::wording::t;

pub(super) fn view(lab: Lab) -> AnyView {
    let source = Memo::new(move |_| lab.form.read().source());
    // This memo stands apart from the form, so that the library is not read again at each keystroke.
    let given_count = Memo::new(move |_| given(lab, source.get()).len());
    let problems = live(move || {
        let names = vec![t!(study_published), t!(study_generated), t!(study_library), t!(study_file)];
        let choice = select("", t!(study_source), names, source.get() as usize, move |place| {
            lab.set("study", Source::ALL[place].id())
        });
        all![choice, details(lab, source.get(), given_count.get())]
    });
    let start = live(move || {
        let is_empty = matches!(source.get(), Source::Library | Source::File) && given_count.get() == 0;
        let fault = lab.form.read().study(Vec::new()).err().map(message);
        let fault = fault.or_else(|| is_empty.then(|| t!(study_no_problems)));
        let label = if lab.app.tasks.is_running(Task::Study) { t!(study_restart) } else { t!(study_run) };
        all![
            button(label, move || run(lab)).class("primary").enabled(fault.is_none()),
            landmark("status", String::new(), "", all![fault.map(|fault| paragraph("banner error", fault))]),
        ]
    });
    let halves = all![
        group("stack", all![subheading(t!(study_methods)), live(move || methods(lab))]),
        group("stack", all![subheading(t!(lab_problems)), problems]),
    ];
    let parts = all![paragraph("muted", t!(study_intro)), group("columns", halves), group("row", all![start])];
    section("card study", t!(study_title), parts)
}

fn methods(lab: Lab) -> Vec<AnyView> {
    let form = lab.form.read();
    let rules = rules::rules_beside(lab.app, &form.methods);
    let mut boxes = all![flag(lab, t!(study_typed), TYPED_KEY)];
    for (rule, label) in rules.iter().cloned().zip(wording::labels(&rules)) {
        let is_chosen = form.methods.contains(&rule);
        let toggle = move |on| choose(lab, &|other, was| if *other == rule { on } else { was });
        boxes.push(checkbox(label, is_chosen, toggle).into_part());
    }
    let one_pass = move || choose(lab, &|rule, was| Heuristic::one_pass().any(|fast| fast == *rule) || was);
    all![
        group("choices", boxes),
        buttons([
            button(t!(study_one_pass), one_pass).class("chip"),
            button(t!(study_none), move || choose(lab, &|_, _| false)).class("chip"),
        ]),
        paragraph("muted small", t!(study_lookahead)),
    ]
}

/// `is_wanted` hears each rule on offer, and whether it is chosen now.
fn choose(lab: Lab, is_wanted: &dyn Fn(&Heuristic, bool) -> bool) {
    lab.edit(&|form| {
        let mut rules = untrack(|| rules::rules_beside(lab.app, &form.methods));
        rules.retain(|rule| is_wanted(rule, form.methods.contains(rule)));
        form.methods = rules;
    });
}

fn flag(lab: Lab, label: String, key: &'static str) -> AnyView {
    checkbox(label, lab.form.read().get(key) == "1", move |on| lab.set(key, if on { "1" } else { "0" })).into_part()
}

fn number_label(key: &str) -> String {
    match key {
        "count" => t!(study_count),
        "rows" => t!(sources),
        "columns" => t!(destinations),
        _ => t!(seed_label),
    }
}

/// Names a field by its label, where a link's fault names it by its key.
fn message(fault: StudyFault) -> String {
    match &fault {
        StudyFault::OutOfRange { key, value, range } => wording::out_of_range(&number_label(key), value, range),
        _ => fault.to_string(),
    }
}

fn details(lab: Lab, source: Source, given_count: usize) -> Vec<AnyView> {
    let count = paragraph("muted", t!(study_given, count = given_count));
    match source {
        Source::Published => all![paragraph("muted", t!(study_published_note))],
        Source::Library => all![count],
        Source::File => {
            let pick = button(t!(study_pick_file), imports::pick).icon(icons::OPEN);
            all![group("row", all![pick, count]), paragraph("muted small", t!(study_file_note))]
        }
        Source::Generated => {
            let number = |key| lab.field(number_label(key), key).keyboard("numeric").class("count").into_part();
            let family = Family::from_id(lab.form.read().get("family")).map_or(0, |family| family as usize);
            let families = Family::ALL.iter().map(|family| wording::family(*family)).collect();
            all![
                group("row", ["count", "rows", "columns", "seed"].into_iter().map(number).collect()),
                select("", t!(family_label), families, family, move |place| lab.set("family", Family::ALL[place].id())),
                flag(lab, t!(balanced_label), "balanced"),
            ]
        }
    }
}

fn given(lab: Lab, source: Source) -> Vec<Draft> {
    lab.app.storage_changed.track();
    match source {
        Source::Library => library::entries().into_iter().filter_map(|entry| Some(entry.into_work()?.draft)).collect(),
        Source::File => lab.session.read().imported.clone(),
        Source::Published | Source::Generated => Vec::new(),
    }
}

fn run(lab: Lab) {
    let form = lab.form.read_untracked();
    if let Ok(study) = form.study(untrack(|| given(lab, form.source()))) {
        findings::run(lab, study);
    }
}

/// A file that is opened or dropped on this screen becomes the study's problems. `notes` say how it was read.
pub(crate) fn import(lab: Lab, works: Vec<Work>, notes: Vec<String>) {
    let count = works.len();
    lab.app.dialog.close();
    let mut session = lab.session.write();
    (session.imported, session.studied) = (works.into_iter().map(|work| work.draft).collect(), None);
    drop(session);
    lab.set("study", Source::File.id());
    lab.app.notices.show(Topic::Done, if notes.is_empty() { Tone::Passing } else { Tone::Floating }, move || {
        all![text(t!(study_imported, count = count)), notes.iter().cloned().map(text).collect::<Vec<_>>()]
    });
}

/// Shows and runs a link's study. The visitor's own settings stay stored until they change one.
pub(crate) fn open_link(lab: Lab, params: &Params) {
    match Study::from_link(params) {
        Ok(study) => {
            lab.form.write().adopt(&study);
            if !untrack(|| findings::are_of(lab, &study)) {
                findings::run(lab, study);
            }
        }
        Err(fault) => {
            lab.app.notices.show(Topic::Link, Tone::Error, move || all![text(t!(study_bad_link, reason = fault))]);
        }
    }
}
