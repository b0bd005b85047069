//! Above the tableau, its size, its objective and undo; below it, the totals and what can be done to the selected cell.

use leptos::prelude::*;

use super::editor::Editor;
use super::{Attention, tools};
use crate::notation;
use crate::problem::{Draft, Objective, Side};
use crate::ui::app::App;
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{all, button, count_field, group, live, paragraph, select, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::t;

pub(super) fn view(app: App) -> AnyView {
    let objective = live(move || {
        let (options, current) = (vec![t!(objective_min), t!(objective_max)], app.draft.read().objective);
        select("bare", t!(objective_label), options, current as usize, move |index| {
            app.edit(None, &|draft| draft.objective = [Objective::Min, Objective::Max][index]);
        })
    });
    let history = live(move || {
        let history = app.history.read();
        all![
            button(t!(undo), move || app.undo()).only_icon(icons::UNDO).enabled(history.can_undo()),
            button(t!(redo), move || app.redo()).only_icon(icons::REDO).enabled(history.can_redo()),
        ]
    });
    let controls =
        all![size(app, Side::Source), size(app, Side::Destination), objective, group("row end", all![history])];
    group("row toolbar", controls)
}

pub(super) fn footer(app: App, attention: Attention) -> AnyView {
    let selection = live(move || match attention.selected.get() {
        Some(_) => tools::view(Editor { app, attention }),
        None => all![app.step.get().is_none().then(|| paragraph("muted", t!(edit_hint)))],
    });
    let selection = group("row selection", all![selection, tools::open_buttons(Editor { app, attention })]);
    group("row footer", all![live(move || totals(&app.draft.read())), selection])
}

fn totals(draft: &Draft) -> AnyView {
    let totals = Side::BOTH.map(|side| draft.total(side));
    let [supply, demand] = totals.each_ref().map(|total| total.as_ref().map_or("?".to_owned(), notation::grouped));
    let balance = match &totals {
        [Some(supply), Some(demand)] if supply == demand => t!(totals_balanced),
        [Some(supply), Some(demand)] if supply > demand => {
            t!(totals_surplus, amount = notation::grouped(&(supply - demand)))
        }
        [Some(supply), Some(demand)] => t!(totals_short, amount = notation::grouped(&(demand - supply))),
        _ => t!(totals_unknown),
    };
    paragraph("totals", t!(totals, supply = supply, demand = demand, balance = balance))
}

fn resize(app: App, side: Side, count: usize) {
    let allowed = app.draft.read_untracked().check_count(side, count);
    match allowed {
        Ok(()) => app.edit(None, &|draft| drop(draft.resize(side, count))),
        Err(fault) => {
            // Puts the true size back in its field.
            app.draft.notify();
            app.notices.show(Topic::File, Tone::Error, move || {
                all![text(if count == 0 { t!(size_unread) } else { fault.to_string() })]
            });
        }
    }
}

fn size(app: App, side: Side) -> AnyView {
    let controls = live(move || {
        let count = app.draft.read().count(side);
        let (label, add) =
            if side == Side::Source { (t!(sources), t!(add_source)) } else { (t!(destinations), t!(add_destination)) };
        all![
            count_field(label, count, move |count| resize(app, side, count)).class("inline count"),
            button(add, move || resize(app, side, count + 1)).only_icon(icons::PLUS),
        ]
    });
    group("row size", all![controls])
}
