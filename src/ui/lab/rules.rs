//! Saved rules. Each has a key of its own, so two tabs never write over each other's, and holds its values as a link does.

use leptos::prelude::*;

use super::editor;
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::lab::study::read_rule;
use crate::lab::wording;
use crate::params::Params;
use crate::setup::write_formula;
use crate::ui::app::App;
use crate::ui::keep::store;
use crate::ui::notices::{Tone, Topic};
use crate::ui::widgets::{Button, all, button, buttons, group, live, paragraph, section, subheading, text};
use crate::ui::{browser, icons};
use crate::wording::t;

const ANY_VERSION: &str = "flete.rule.";
const THIS_VERSION: &str = "flete.rule.1.";

#[derive(Clone)]
struct Saved {
    key: String,
    text: String,
    /// `None` if it cannot be read.
    rule: Option<Heuristic>,
}

pub(super) fn values(rule: &Heuristic) -> Params {
    let mut params = Params::new();
    write_formula(rule, &mut params, "");
    params
}

fn stored(app: App) -> Vec<Saved> {
    app.library_version.track();
    let read = |(key, text): (String, String)| {
        let values = link::decode(&text).ok().filter(|_| key.starts_with(THIS_VERSION));
        Saved { rule: values.and_then(|values| read_rule(Heuristic::FORMULA_ID, &values, "").ok()), key, text }
    };
    store::items(ANY_VERSION).into_iter().map(read).collect()
}

pub(in crate::ui) fn saved_rules(app: App) -> Vec<Heuristic> {
    stored(app).into_iter().filter_map(|saved| saved.rule).collect()
}

/// The saved rules, any of `others` that is kept nowhere, and the built-in rules.
pub(in crate::ui) fn rules_beside(app: App, others: &[Heuristic]) -> Vec<Heuristic> {
    let mut rules = saved_rules(app);
    for rule in others.iter().filter(|rule| rule.formula().is_some()).cloned().chain(Heuristic::builtins()) {
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules
}

/// Says whether it was stored, and tells the user if not.
fn put(app: App, key: &str, value: &str) -> bool {
    let is_stored = store::set(key, value).is_ok();
    *app.library_version.write() += 1;
    app.dismiss(Topic::Done);
    if !is_stored {
        app.notify(Topic::Done, Tone::Floating, || all![text(t!(rule_not_saved))]);
    }
    is_stored
}

fn named(app: App, name: &str) -> Option<Saved> {
    let has_name = |rule: &Heuristic| rule.formula().is_some_and(|formula| formula.name() == name);
    stored(app).into_iter().find(|saved| saved.rule.as_ref().is_some_and(has_name))
}

/// `rule` is `None` while the editor's has a mistake.
pub(super) fn save_button(app: App, rule: Option<Heuristic>) -> Button {
    let formula = rule.as_ref().and_then(Heuristic::formula).cloned();
    let is_update = formula.as_ref().is_some_and(|formula| named(app, formula.name()).is_some());
    let label = if is_update { t!(rule_update) } else { t!(rule_save) };
    let save = move || formula.iter().for_each(|formula| untrack(|| save(app, formula.name())));
    button(label, save).icon(icons::SAVE).enabled(rule.is_some())
}

/// Replaces the saved rule of this name. A rule with no name gets the first free one.
fn save(app: App, name: &str) {
    if name.is_empty() {
        let free = (1_usize..).map(|number| t!(rule_numbered, number = number)).find(|name| named(app, name).is_none());
        app.lab.set("rule", &free.unwrap_or_default());
    }
    let Ok(rule) = app.lab.form.read().typed() else { return };
    let (name, old) = (wording::name(&rule), named(app, &wording::name(&rule)));
    let key = old.as_ref().map_or_else(|| format!("{THIS_VERSION}{}", store::fresh_id()), |old| old.key.clone());
    if put(app, &key, &link::encode(&values(&rule)).unwrap_or_default()) {
        let replaced = old.as_ref().and_then(|old| old.rule.as_ref());
        app.lab.edit(&|form| {
            form.methods
                .iter_mut()
                .filter(|method| Some(&**method) == replaced)
                .for_each(|method| *method = rule.clone());
        });
        app.notify(Topic::Done, Tone::Passing, move || {
            all![text(t!(rule_saved, name = name)), old.clone().map(|old| old.undo_button(app))]
        });
    }
}

impl Saved {
    fn undo_button(self, app: App) -> Button {
        button(t!(undo), move || _ = put(app, &self.key, &self.text))
    }

    fn delete(&self, app: App, name: String) {
        store::remove(&self.key);
        *app.library_version.write() += 1;
        let deleted = self.clone();
        app.notify(Topic::Done, Tone::Floating, move || {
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
            Some(rule) => editor::load(app, &values(rule)),
            None => _ = browser::download(browser::blob(&opened.text), &opened.key, "txt"),
        });
        let delete = button(t!(delete), move || self.delete(app, title.clone()));
        let actions = buttons([
            open.name(format!("{label}: {name}")).class("chip"),
            delete.name(format!("{}: {name}", t!(delete))).class("chip"),
        ]);
        group(class, all![subheading(name), formula.map(|formula| paragraph("echo small", formula)), actions])
    }
}

/// Nothing, until a rule is saved.
pub(in crate::ui) fn saved_rules_card(app: App) -> AnyView {
    live(move || {
        let items: Vec<AnyView> = stored(app).into_iter().map(|saved| saved.view(app)).collect();
        (!items.is_empty()).then(|| section("card", t!(rule_shelf), all![group("shelf", items)]))
    })
}
