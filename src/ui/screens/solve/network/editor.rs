//! The lists in which a network is edited.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::lists::{self, Cells, List};
use super::super::{Attention, faults, toolbar};
use super::results;
use crate::explain::network::{binding, binding_word};
use crate::notation;
use crate::problem::{Draft, PlaceField, RouteField, Side, Spot};
use crate::ui::app::{App, Extra};
use crate::ui::kit::widgets::{Part, all, button, field, group, live, paragraph, section, select, span, text};
use crate::ui::kit::{dom, icons};
use crate::ui::screens::solve::tariff;
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::names::arrow;
use crate::wording::{excerpt, t};

/// With more places than this, a route's ends are typed and not picked.
const MOST_CHOICES: usize = 40;

pub(super) fn view(app: App, attention: Attention, routes: List) -> Vec<AnyView> {
    let places = List::default();
    let focus = move |spot: Spot| {
        if let Spot::Route(_, route) = spot {
            routes.turn_to(route);
            dom::focus_soon(".records-form .blank input");
        }
    };
    let keyboard = live(move || {
        let is_full = attention.full_keyboard.get();
        button(t!(full_keyboard), move || attention.full_keyboard.set(!is_full))
            .class("chip touch-only")
            .pressed(is_full)
    });
    let place_card = all![
        toolbar::with_sizes(app, attention, Vec::new()),
        live(move || place_list(app, attention, places)),
        lists::price_note(app),
        group(
            "row footer",
            all![
                button(t!(add_place), move || add_place(app, places)).icon(icons::PLUS),
                live(move || toolbar::totals(&app.draft.read())),
            ]
        ),
    ];
    let route_card = all![
        live(move || route_list(app, attention, routes)),
        group("row footer", all![button(t!(add_route), move || add_route(app, routes)).icon(icons::PLUS), keyboard]),
        faults::view(app, Arc::new(focus)),
    ];
    all![
        tariff::view(app),
        section("card places", t!(places_title), place_card),
        section("card routes", t!(routes_title), route_card)
    ]
}

/// Also puts the true text back in the field.
fn refuse(app: App, reason: String) {
    app.draft.notify();
    app.notices.show(Topic::Done, Tone::Floating, move || all![text(reason.clone())]);
}

fn name_place(app: App, place: usize, name: &str) {
    let allowed = app.draft.read_untracked().check_name(place, name.trim());
    match allowed {
        Ok(()) => app.edit(None, &|draft| draft.name_place(place, name.trim())),
        Err(fault) => refuse(app, fault.to_string()),
    }
}

fn add_place(app: App, list: List) {
    let draft = app.draft.get_untracked();
    let mut names = (draft.place_count() + 1..).map(|number| t!(place_numbered, number = number));
    name_place(app, draft.place_count(), &names.find(|name| draft.find_place(name).is_none()).unwrap_or_default());
    list.turn_to(draft.place_count());
    dom::focus_soon(".places .record:last-child input");
}

fn place_list(app: App, attention: Attention, list: List) -> AnyView {
    let (draft, cells) = (app.draft.read(), Cells::new(app, attention));
    let is_shown = |&field: &PlaceField| field == PlaceField::amount(field.side()) || app.shows(Extra::Place(field));
    let fields: Vec<PlaceField> = PlaceField::ALL.into_iter().filter(is_shown).collect();
    let row = |place: usize| {
        let name = draft.place_name(place);
        // A price needs an amount to fall on.
        let applies = |field: &&PlaceField| {
            let is_filled = |field| !draft.text(Spot::Place(field, place)).trim().is_empty();
            !field.is_price() || is_filled(**field) || is_filled(PlaceField::amount(field.side()))
        };
        let (prices, amounts): (Vec<&PlaceField>, _) =
            fields.iter().filter(applies).partition(|field| field.is_price());
        let [amounts, prices] =
            [amounts, prices].map(|own| own.into_iter().map(|&field| cells.of_place(field, place)).collect::<Vec<_>>());
        let remove =
            button(t!(remove_place, name = excerpt(&name)), move || app.edit(None, &|d| d.remove_place(place)));
        let parts = all![
            field(t!(column_place), name.clone(), move |name| name_place(app, place, &name)).class("name"),
            amounts,
            remove.only_icon(icons::CLOSE).enabled(draft.place_count() > 1),
            (!prices.is_empty()).then(|| group("more", prices)),
        ];
        lists::row(name, parts)
    };
    let is_idle = Side::BOTH.into_iter().all(|side| !draft.has_place_field(PlaceField::amount(side)));
    all![
        is_idle.then(|| paragraph("muted", t!(places_hint))),
        list.view(&draft, draft.place_count(), &|p| [p; 2], &row)
    ]
    .into_part()
}

/// The first two places with no route from the one to the other, looking on from the last route's start.
fn free_ends(draft: &Draft) -> [usize; 2] {
    let (count, last) = (draft.place_count(), draft.route_count().checked_sub(1));
    let first = last.map_or(0, |route| draft.ends(route)[0]);
    let free_from = |from: usize| {
        let mut is_taken = vec![false; count];
        let reached = (0..draft.route_count()).map(|route| draft.ends(route)).filter(|ends| ends[0] == from);
        reached.for_each(|[_, to]| is_taken[to] = true);
        (1..count).map(|step| (from + step) % count).find(|&to| !is_taken[to]).map(|to| [from, to])
    };
    (0..count).find_map(|step| free_from((first + step) % count)).unwrap_or([first; 2])
}

fn add_route(app: App, list: List) {
    let route = app.draft.read_untracked().route_count();
    app.edit(None, &|draft| draft.set_ends(route, free_ends(draft)));
    list.turn_to(route);
    dom::focus_soon(".routes .record:last-child :is(select, input)");
}

fn end_field(app: App, draft: &Draft, route: usize, end: usize) -> AnyView {
    let (label, ends) = (if end == 0 { t!(column_from) } else { t!(column_to) }, draft.ends(route));
    let choose = move |place: usize| {
        let mut moved = ends;
        moved[end] = place;
        app.edit(None, &|draft| draft.set_ends(route, moved));
    };
    if draft.place_count() <= MOST_CHOICES {
        let names = (0..draft.place_count()).map(|place| draft.place_name(place)).collect();
        return select("name", label, names, ends[end], choose);
    }
    let typed = move |name: String| {
        let found = app.draft.read_untracked().find_place(name.trim());
        found.map_or_else(|| refuse(app, t!(no_such_place, name = excerpt(&name))), choose);
    };
    field(label, draft.place_name(ends[end]), typed).class("name").into_part()
}

fn route_list(app: App, attention: Attention, list: List) -> AnyView {
    let (draft, cells, network) = (app.draft.read(), Cells::new(app, attention), app.network());
    let is_shown = |&field: &RouteField| field == RouteField::Cost || app.shows(Extra::Route(field));
    let fields: Vec<RouteField> = RouteField::ALL.into_iter().filter(is_shown).collect();
    let flow = |route: usize| {
        let network = network.as_ref()?;
        let amount = network.optimum()?.amount(route);
        let binds = binding(&network.problem, route, &amount).map(|field| span("small", binding_word(field)));
        Some(all![span(if amount.is_zero() { "muted" } else { "verified" }, notation::grouped(&amount)), binds])
    };
    let row = |route: usize| {
        let [from, to] = draft.ends(route).map(|place| draft.place_name(place));
        let name = arrow(&from, &to);
        let remove = button(t!(remove_route, route = name), move || app.edit(None, &|draft| draft.remove_route(route)));
        let parts = all![
            group("ends", [0, 1].map(|end| end_field(app, &draft, route, end)).into()),
            fields.iter().map(|&field| cells.of_route(field, route)).collect::<Vec<_>>(),
            group("flow", all![span("heading", t!(column_shipped)), group("", all![flow(route)])]),
            results::range_offer(app, route, t!(range_short)),
            remove.only_icon(icons::CLOSE),
        ];
        lists::row(name, parts)
    };
    list.view(&draft, draft.route_count(), &|route| draft.ends(route), &row)
}
