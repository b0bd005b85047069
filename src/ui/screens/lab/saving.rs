//! Saves the rule in the editor.

use leptos::prelude::*;

use super::Lab;
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::lab::wording;
use crate::ui::app::rules;
use crate::ui::app::rules::THIS_VERSION;
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{Button, all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage;
use crate::wording::t;

/// `rule` is `None` while the editor's has a mistake.
pub(super) fn save_button(lab: Lab, rule: Option<Heuristic>) -> Button {
    let formula = rule.as_ref().and_then(Heuristic::formula).cloned();
    let is_update = formula.as_ref().is_some_and(|formula| rules::named(lab.app, formula.name()).is_some());
    let label = if is_update { t!(rule_update) } else { t!(rule_save) };
    let save = move || formula.iter().for_each(|formula| untrack(|| save(lab, formula.name())));
    button(label, save).icon(icons::SAVE).enabled(rule.is_some())
}

/// Replaces the saved rule of this name. A rule with no name gets the first free one.
fn save(lab: Lab, name: &str) {
    if name.is_empty() {
        let free = (1_usize..)
            .map(|number| t!(rule_numbered, number = number))
            .find(|name| rules::named(lab.app, name).is_none());
        lab.set("rule", &free.unwrap_or_default());
    }
    let Ok(rule) = lab.form.read().typed() else { return };
    let (name, old) = (wording::name(&rule), rules::named(lab.app, &wording::name(&rule)));
    let key = old.as_ref().map_or_else(|| format!("{THIS_VERSION}{}", storage::fresh_id()), |old| old.key.clone());
    if rules::put(lab.app, &key, &link::encode(&rules::values(&rule)).unwrap_or_default()) {
        let replaced = old.as_ref().and_then(|old| old.rule.as_ref());
        lab.edit(&|form| {
            form.methods
                .iter_mut()
                .filter(|method| Some(&**method) == replaced)
                .for_each(|method| *method = rule.clone());
        });
        lab.app.notices.show(Topic::Done, Tone::Passing, move || {
            all![text(t!(rule_saved, name = name)), old.clone().map(|old| old.undo_button(lab.app))]
        });
    }
}
