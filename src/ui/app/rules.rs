//! Saved rules. Each has a key of its own, so two tabs never write over each other's, and holds its values as a link does.

use std::sync::Arc;

use leptos::prelude::*;

use super::{App, Handover, Screen, playback};
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::lab::study::read_rule;
use crate::lab::wording;
use crate::params::Params;
use crate::setup::Method;
use crate::setup::write_formula;
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{
    Action, Button, all, button, buttons, group, grouped_select, live, paragraph, section, subheading, text,
};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::{storage, transfer};
use crate::wording::methods::{describe, group_names, group_of};
use crate::wording::t;

const ANY_VERSION: &str = "flete.rule.";
pub(crate) const THIS_VERSION: &str = "flete.rule.1.";

#[derive(Clone)]
pub(crate) struct Saved {
    pub(crate) key: String,
    text: String,
    /// `None` if it cannot be read.
    pub(crate) rule: Option<Heuristic>,
}

pub(crate) fn values(rule: &Heuristic) -> Params {
    let mut params = Params::new();
    write_formula(rule, &mut params, "");
    params
}

fn stored(app: App) -> Vec<Saved> {
    app.storage_changed.track();
    let read = |(key, text): (String, String)| {
        let values = link::decode(&text).ok().filter(|_| key.starts_with(THIS_VERSION));
        Saved { rule: values.and_then(|values| read_rule(Heuristic::FORMULA_ID, &values, "").ok()), key, text }
    };
    storage::items(ANY_VERSION).into_iter().map(read).collect()
}

pub(crate) fn saved_rules(app: App) -> Vec<Heuristic> {
    stored(app).into_iter().filter_map(|saved| saved.rule).collect()
}

/// The saved rules, any of `others` that is kept nowhere, and the built-in rules.
pub(crate) fn rules_beside(app: App, others: &[Heuristic]) -> Vec<Heuristic> {
    let mut rules = saved_rules(app);
    for rule in others.iter().filter(|rule| rule.formula().is_some()).cloned().chain(Heuristic::builtins()) {
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules
}

/// Stores a rule and says whether that worked. The user is told if it did not.
pub(crate) fn put(app: App, key: &str, value: &str) -> bool {
    let is_stored = storage::set(key, value).is_ok();
    app.storage_changed.notify();
    app.notices.dismiss(Topic::Done);
    if !is_stored {
        app.notices.show(Topic::Done, Tone::Floating, || all![text(t!(rule_not_saved))]);
    }
    is_stored
}

pub(crate) fn named(app: App, name: &str) -> Option<Saved> {
    let has_name = |rule: &Heuristic| rule.formula().is_some_and(|formula| formula.name() == name);
    stored(app).into_iter().find(|saved| saved.rule.as_ref().is_some_and(has_name))
}

impl Saved {
    pub(crate) fn undo_button(self, app: App) -> Button {
        button(t!(undo), move || _ = put(app, &self.key, &self.text))
    }

    fn delete(&self, app: App, name: String) {
        storage::remove(&self.key);
        app.storage_changed.notify();
        let deleted = self.clone();
        app.notices.show(Topic::Done, Tone::Floating, move || {
            all![text(t!(library_deleted, name = name)), deleted.clone().undo_button(app)]
        });
    }

    fn view(self, app: App) -> AnyView {
        let name = self.rule.as_ref().map_or_else(|| t!(unreadable_title), wording::name);
        let formula = self.rule.as_ref().and_then(Heuristic::formula).map(|formula| formula.text().to_owned());
        let (class, label) =
            if formula.is_some() { ("item", t!(rule_edit)) } else { ("item unreadable", t!(unreadable_download)) };
        let (opened, title) = (self.clone(), name.clone());
        let open = button(label.clone(), move || match &opened.rule {
            Some(rule) => app.hand_over(Handover::Rule(values(rule))),
            None => _ = transfer::download(transfer::blob(&opened.text), &opened.key, "txt"),
        });
        let delete = button(t!(delete), move || self.delete(app, title.clone()));
        let actions = buttons([
            open.name(format!("{label}: {name}")).class("chip"),
            delete.name(format!("{}: {name}", t!(delete))).class("chip"),
        ]);
        group(class, all![subheading(name), formula.map(|formula| paragraph("echo small", formula)), actions])
    }
}

/// The methods to choose from: those built in, the saved rules, and the current one if it is neither.
pub(crate) fn offered_methods(app: App, current: &Method) -> Vec<Method> {
    let mut methods: Vec<Method> = Method::all().chain(saved_rules(app).into_iter().map(Method::Heuristic)).collect();
    methods.retain(|method| *method != Method::Hungarian || app.draft.read().has_unit_amounts());
    if !methods.contains(current) {
        methods.push(current.clone());
    }
    methods
}

/// Draws a list of methods in groups, the course's first.
pub(crate) fn method_select(
    class: &'static str,
    methods: Vec<Method>,
    current: &Method,
    pick: Action<Method>,
) -> AnyView {
    let chosen = methods.iter().position(|method| method == current).unwrap_or(0);
    let options = methods.iter().map(|method| (group_of(method), describe(method).name)).collect();
    grouped_select(
        class,
        t!(method_label),
        group_names(),
        options,
        chosen,
        Arc::new(move |index| pick(methods[index].clone())),
    )
}

/// Draws the card of saved rules, or nothing until a rule is saved.
pub(crate) fn saved_rules_card(app: App) -> AnyView {
    live(move || {
        let items: Vec<AnyView> = stored(app).into_iter().map(|saved| saved.view(app)).collect();
        (!items.is_empty()).then(|| section("card", t!(rule_library), all![group("cards", items)]))
    })
}

/// Plays a rule on the current problem, from its first step.
pub(crate) fn play(app: App, rule: &Heuristic) {
    app.configure(&|setup| {
        (setup.method, setup.improve) = (Method::Heuristic(rule.clone()), false);
        setup.forget_choices();
    });
    app.go_to_screen(Screen::Solve);
    playback::seek(app, 0);
    playback::play(app);
    dom::focus_soon(".player .primary");
}
