//! The tariff that gives a problem its costs. A problem with none shows nothing.

use std::sync::Arc;

use leptos::prelude::*;

use crate::problem::{Tariff, TariffField};
use crate::ui::app::{App, tariff};
use crate::ui::kit::lazy;
use crate::ui::kit::widgets::{all, button, group, live, section, span, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::t;

/// Past this many routes, pricing them all again at each keystroke, only to count the edited ones, would be felt.
const MOST_COUNTED: usize = 100_000;

pub(super) fn view(app: App) -> AnyView {
    let has_tariff = Memo::new(move |_| app.draft.read().tariff().is_some());
    live(move || has_tariff.get().then(|| lazy::view!(extras, |app: App| untrack(|| card(app)))))
}

fn card(app: App) -> AnyView {
    let current = Memo::new(move |_| {
        let draft = app.draft.read();
        Some((draft.positions()?.space, draft.tariff()?.clone()))
    });
    let change = move |field: TariffField, typed: &str| {
        let Some((_, mut tariff)) = current.get_untracked() else { return };
        if tariff.set(field, typed).is_ok() {
            apply(app, tariff, true);
        }
    };
    let own_count = Memo::new(move |_| {
        let draft = app.draft.read();
        (draft.route_count() <= MOST_COUNTED).then(|| draft.own_cost_count())
    });
    let own_costs = live(move || {
        let note = match own_count.get() {
            Some(0) => return None,
            Some(count) => t!(tariff_own_costs, count = count),
            None => t!(tariff_any_own_costs),
        };
        let restore = move || current.get_untracked().into_iter().for_each(|(_, tariff)| apply(app, tariff, false));
        Some(group("row", all![span("small", note), button(t!(tariff_restore), restore).class("chip")]))
    });
    section("card tariff", t!(tariff_title), all![tariff::form(current, Arc::new(change)), own_costs])
}

fn apply(app: App, tariff: Tariff, keeps_own: bool) {
    let mut repriced = app.draft.get_untracked();
    match repriced.change_tariff(tariff, keeps_own) {
        Ok(()) => app.edit(None, &|draft| *draft = repriced.clone()),
        Err(fault) => app.notices.show(Topic::File, Tone::Error, move || all![text(fault.to_string())]),
    }
}
