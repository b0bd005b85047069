//! Above the tableau, its size, its objective and undo; below it, the totals and what can be done to the selected cell.

use leptos::prelude::*;

use super::Attention;
use crate::explain::Slot;
use crate::notation;
use crate::problem::{Draft, Literal, Objective, Side, Spot};
use crate::ui::app::App;
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{Button, Part, all, button, count_field, group, live, paragraph, select, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::{excerpt, t};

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
        Some(place) => selection(app, attention, place),
        None => all![app.step.get().is_none().then(|| paragraph("muted", t!(edit_hint)))],
    });
    group("row footer", all![live(move || totals(&app.draft.read())), group("row selection", all![selection])])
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
    let other = app.draft.read_untracked().count(side.other());
    let [rows, columns] = if side == Side::Source { [count, other] } else { [other, count] };
    match Draft::check_size(rows, columns) {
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

fn selection(app: App, attention: Attention, place: Slot) -> Vec<AnyView> {
    let draft = app.draft.read();
    let mut actions: Vec<Button> = Vec::new();
    if let Some(spot @ Spot::Cost(cell)) = place.spot().filter(|&spot| draft.contains(spot)) {
        let is_forbidden = Literal::parse(&draft.text(spot)) == Ok(Literal::Forbidden);
        actions.push(if is_forbidden {
            button(t!(allow_route), move || app.edit(None, &|draft| draft.allow(cell)))
        } else {
            button(t!(forbid_route), move || app.edit(None, &|draft| draft.enter(spot, "M".to_owned())))
        });
    }
    for line in Side::BOTH.into_iter().filter_map(|side| place.line(side)) {
        if draft.contains(Spot::Name(line)) && draft.count(line.side) > 1 {
            let label = t!(remove_line, name = excerpt(&draft.line_name(line)));
            actions.push(button(label, move || app.edit(None, &|draft| draft.remove(line))));
        }
    }
    let mut actions: Vec<AnyView> = actions.into_iter().map(|action| action.class("chip").into_part()).collect();
    let is_full = attention.full_keyboard.get();
    let keyboard = button(t!(full_keyboard), move || attention.full_keyboard.set(!is_full));
    actions.extend(all![keyboard.class("chip touch-only").pressed(is_full)]);
    actions
}
