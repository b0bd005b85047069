//! Places and routes as rows of fields, a page at a time.

use leptos::prelude::*;

use super::Attention;
use crate::problem::{Draft, Literal, NumberFault, PlaceField, RouteField, Side, Spot};
use crate::ui::app::{App, Extra};
use crate::ui::kit::table::{PAGE_SIZE, folded, pager};
use crate::ui::kit::widgets::{Field, Part, all, checkbox, field, group, landmark, live, paragraph};
use crate::wording::names::{place_field, route_field};
use crate::wording::t;

/// What the user has asked of a long list.
#[derive(Clone, Copy, Default)]
pub(super) struct List {
    page: RwSignal<usize>,
    words: RwSignal<String>,
}

impl List {
    pub(super) fn turn_to(self, index: usize) {
        self.words.set(String::new());
        self.page.set(index / PAGE_SIZE);
    }

    /// Draws a page of `count` rows. A search keeps those whose `places` hold every word in their names.
    pub(super) fn view(
        self,
        draft: &Draft,
        count: usize,
        places: &dyn Fn(usize) -> [usize; 2],
        row: &dyn Fn(usize) -> AnyView,
    ) -> AnyView {
        let (words, is_long) = (self.words.get(), count > PAGE_SIZE);
        let holders = |word: &str| -> Vec<bool> {
            (0..draft.place_count()).map(|place| folded(&draft.place_name(place)).contains(word)).collect()
        };
        let wanted: Vec<Vec<bool>> = folded(&words).split_whitespace().filter(|_| is_long).map(holders).collect();
        let found =
            (0..count).filter(|&index| wanted.iter().all(|holds| places(index).iter().any(|&place| holds[place])));
        let total = found.clone().count();
        let page = self.page.get().min(total.saturating_sub(1) / PAGE_SIZE);
        let shown = page * PAGE_SIZE..total.min((page + 1) * PAGE_SIZE);
        let search = field(t!(search), words, move |words| {
            self.words.set(words);
            self.page.set(0);
        });
        group(
            "stack",
            all![
                is_long.then(|| search.eager().class("inline")),
                group("records-form", found.skip(shown.start).take(shown.len()).map(row).collect()),
                is_long.then(|| pager(page, shown, total, move |page| self.page.set(page))),
            ],
        )
    }
}

pub(super) fn row(name: String, fields: Vec<AnyView>) -> AnyView {
    landmark("group", name, "record", fields)
}

/// Says what a blank price means, while prices of surplus or shortage are on show.
pub(super) fn price_note(app: App) -> AnyView {
    let is_shown = move |side: Side| app.shows(Extra::Place(PlaceField::leftover(side)));
    live(move || Side::BOTH.into_iter().any(is_shown).then(|| paragraph("muted small", t!(prices_note))))
}

/// Makes the fields of one redraw.
pub(super) struct Cells {
    app: App,
    keyboard: &'static str,
    /// The side that may leave some for free unless a price says otherwise.
    larger_side: Option<Side>,
}

impl Cells {
    pub(super) fn new(app: App, attention: Attention) -> Self {
        let totals = Side::BOTH.map(|side| app.draft.read().total(side));
        let larger_side = Side::BOTH.into_iter().find(|&side| totals[side as usize] > totals[side.other() as usize]);
        Self { app, keyboard: if attention.full_keyboard.get() { "text" } else { "decimal" }, larger_side }
    }

    fn figure(&self, label: String, spot: Spot, extra: Extra, blank: &str) -> Field {
        let (app, outcome) = (self.app, self.app.outcome.read());
        let class = match outcome.faults.listed.iter().find(|fault| fault.spot == spot) {
            Some(fault) if fault.kind == NumberFault::Empty => "amount blank",
            Some(_) => "amount fault",
            None => "amount",
        };
        let typed = move |text: String| {
            app.keep_showing(extra);
            app.type_in(spot, &text);
        };
        field(label, app.draft.read().text(spot), typed)
            .eager()
            .keyboard(self.keyboard)
            .placeholder(blank.to_owned())
            .class(class)
    }

    pub(super) fn of_route(&self, field: RouteField, route: usize) -> AnyView {
        let label = route_field(field, self.app.draft.read().objective);
        let blank = if field == RouteField::Capacity { "∞" } else { "" };
        self.figure(label, Spot::Route(field, route), Extra::Route(field), blank).into_part()
    }

    /// The price of a surplus or a shortage comes with its "must".
    pub(super) fn of_place(&self, field: PlaceField, place: usize) -> AnyView {
        let (app, spot, side) = (self.app, Spot::Place(field, place), field.side());
        let figure = |blank| self.figure(place_field(field), spot, Extra::Place(field), blank);
        if field != PlaceField::leftover(side) {
            return figure(if field == PlaceField::Throughput { "∞" } else { "" }).into_part();
        }
        let is_free = self.larger_side == Some(side);
        let must = match Literal::parse(&app.draft.read().text(spot)) {
            Err(NumberFault::Empty) => !is_free,
            typed => typed == Ok(Literal::Forbidden),
        };
        let label = if side == Side::Source { t!(must_ship_all) } else { t!(must_be_met) };
        let toggle = move |must| app.edit(None, &|draft| draft.set_text(spot, if must { "M" } else { "0" }.to_owned()));
        all![figure(if is_free { "0" } else { "M" }), checkbox(label, must, toggle)].into_part()
    }
}
