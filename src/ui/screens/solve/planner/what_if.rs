//! The ways to ask "what if", and the places that are closed.

use leptos::prelude::*;

use super::state::Planner;
use super::{change, savings, scale};
use crate::ui::app::App;
use crate::ui::kit::widgets::{Part, all, button, buttons, field, group, live, paragraph, section, span};
use crate::wording::{excerpt, t};

/// More closed places than this are only counted.
const MOST_NAMED: usize = 8;

pub(super) fn view(planner: Planner) -> AnyView {
    let app = planner.app;
    let actions = live(move || {
        let is_ready = planner.is_current();
        buttons([
            button(t!(scale_offer), move || scale::offer(app, None, move || planner.before_what_if())),
            button(t!(savings_title), move || savings::start(planner)).enabled(is_ready),
            button(t!(baseline_pin), move || planner.pin()).enabled(is_ready),
            button(t!(scenario_offer), move || offer_saving(planner)),
        ])
    });
    let about = live(move || app.draft.read().baseline().is_none().then(|| paragraph("muted", t!(what_if_about))));
    let parts = all![about, change::summary(planner), live(move || closed_places(app)), actions];
    section("card what-if", t!(what_if_title), parts)
}

/// Each closed place with the button that reopens it. Call it inside a `live`.
pub(in super::super) fn closed_places(app: App) -> AnyView {
    let draft = app.draft.read();
    let closed = draft.closed();
    let reopen = |&place: &usize| {
        let label = t!(reopen, name = excerpt(&draft.place_name(place)));
        button(label, move || app.edit(None, &|draft| draft.set_closed(place, false))).class("chip").into_part()
    };
    let reopen_all =
        move || app.edit(None, &|draft| draft.closed().to_vec().iter().for_each(|&p| draft.set_closed(p, false)));
    let row = || {
        all![
            span("closed-count", t!(closed_count, count = closed.len())),
            closed.iter().take(MOST_NAMED).map(reopen).collect::<Vec<_>>(),
            (closed.len() > 1).then(|| button(t!(reopen_all), reopen_all).class("chip")),
        ]
    };
    (!closed.is_empty()).then(|| group("row closed-places", row())).into_part()
}

fn offer_saving(planner: Planner) {
    let name = ArcRwSignal::new(untrack(|| planner.free_name(&|number| t!(scenario_numbered, number = number))));
    planner.app.dialog.open(
        || t!(scenario_save),
        move || {
            let (typed, chosen) = (name.clone(), name.read().trim().to_owned());
            let is_taken = planner.app.draft.read().scenarios.iter().any(|scenario| scenario.name == chosen);
            let is_named = !chosen.is_empty();
            let save = move || {
                planner.app.dialog.close();
                planner.save(chosen.clone(), false);
                super::bring_up(".planner .scenarios");
            };
            all![
                field(t!(scenario_name), name.get(), move |text| typed.set(text)).eager(),
                paragraph("muted small", if is_taken { t!(scenario_taken) } else { t!(scenario_about) }),
                buttons([button(t!(save), save).class("primary").enabled(is_named)]),
            ]
        },
    );
}
