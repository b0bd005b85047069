//! The menu that adds limits and prices, and where a table shows them: bounds in its cells, prices in two lists.

use leptos::prelude::*;

use super::Attention;
use super::lists::{self, List};
use crate::problem::{PlaceField, RouteField, Side};
use crate::ui::app::{App, Extra};
use crate::ui::kit::lazy;
use crate::ui::kit::widgets::{
    Button, Part, all, button, buttons, checkbox, group, live, paragraph, section, span, subheading,
};
use crate::wording::t;

pub(super) fn offer(app: App, attention: Attention) -> Button {
    let open = move || {
        lazy::action!(app.notices, network, |app: App, attention: Attention| {
            app.dialog.open(|| t!(extras_title), move || menu(app, attention))
        })
    };
    button(t!(extras_offer), open).class("quiet")
}

fn menu(app: App, attention: Attention) -> Vec<AnyView> {
    let choice = |extra: Extra, label: String, about: String| {
        let toggle = move |on: bool| {
            if !on {
                return app.remove_extra(extra);
            }
            app.keep_showing(extra);
            if let Extra::Route(field) = extra {
                attention.layer.set(field);
            }
        };
        group("choice", all![checkbox(label, app.shows(extra), toggle), paragraph("muted small", about)])
    };
    let throughput = || choice(Extra::Place(PlaceField::Throughput), t!(extra_throughput), t!(extra_throughput_about));
    all![
        subheading(t!(extras_limits)),
        choice(Extra::Route(RouteField::Capacity), t!(extra_capacities), t!(extra_capacities_about)),
        choice(Extra::Route(RouteField::Minimum), t!(extra_minimums), t!(extra_minimums_about)),
        app.draft.read().is_network().then(throughput),
        subheading(t!(prices_title)),
        choice(Extra::Place(PlaceField::ShortageCost), t!(extra_shortage), t!(extra_shortage_about)),
        choice(Extra::Place(PlaceField::SurplusCost), t!(extra_surplus), t!(extra_surplus_about)),
        choice(Extra::Place(PlaceField::SourceCost), t!(extra_source), t!(extra_source_about)),
        paragraph("muted small", t!(extras_removal)),
        buttons([button(t!(extras_done), move || app.dialog.close()).class("primary")]),
    ]
}

/// The switch between the figures that the tableau's cells take.
pub(super) fn layers(app: App, attention: Attention) -> AnyView {
    let is_shown = move |field: &RouteField| *field == RouteField::Cost || app.shows(Extra::Route(*field));
    let shown = Memo::new(move |_| RouteField::ALL.into_iter().filter(is_shown).collect::<Vec<_>>());
    live(move || {
        let fields = Some(shown.get()).filter(|fields| fields.len() > 1)?;
        let current = Some(attention.layer.get()).filter(|layer| fields.contains(layer)).unwrap_or_default();
        let switch = |field: RouteField| {
            let label = match field {
                RouteField::Cost => t!(layer_costs),
                RouteField::Capacity => t!(layer_capacities),
                RouteField::Minimum => t!(layer_minimums),
            };
            let choose = move || {
                app.keep_showing(Extra::Route(field));
                attention.layer.set(field);
            };
            button(label, choose).class("chip").pressed(field == current).into_part()
        };
        let hint = if current == RouteField::Cost { t!(layer_legend) } else { t!(layer_hint) };
        Some(group("row layers", all![fields.into_iter().map(switch).collect::<Vec<_>>(), span("muted small", hint)]))
    })
}

pub(super) fn prices(app: App, attention: Attention) -> AnyView {
    let has_prices = Memo::new(move |_| PlaceField::PRICES.into_iter().any(|field| app.shows(Extra::Place(field))));
    live(move || {
        has_prices
            .get()
            .then(|| lazy::view!(network, |app: App, attention: Attention| untrack(|| price_lists(app, attention))))
    })
}

fn price_lists(app: App, attention: Attention) -> AnyView {
    let of_side = |side: Side| {
        let fields = move || -> Vec<PlaceField> {
            PlaceField::PRICES
                .into_iter()
                .filter(|&field| field.side() == side && app.shows(Extra::Place(field)))
                .collect()
        };
        let list = List::default();
        live(move || {
            let (fields, draft) = (Some(fields()).filter(|fields| !fields.is_empty())?, app.draft.read());
            let place = |index: usize| draft.place(side.line(index));
            let cells = lists::Cells::new(app, attention);
            let row = |index: usize| {
                let figures: Vec<AnyView> = fields.iter().map(|&field| cells.of_place(field, place(index))).collect();
                lists::row(draft.place_name(place(index)), all![span("name", draft.place_name(place(index))), figures])
            };
            Some(list.view(&draft, draft.count(side), &|index| [place(index); 2], &row))
        })
    };
    section(
        "card prices",
        t!(prices_title),
        all![group("columns", Side::BOTH.map(of_side).into()), lists::price_note(app)],
    )
}
