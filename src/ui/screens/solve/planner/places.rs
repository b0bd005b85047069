//! The sources, the depots and the destinations, each as a list that sorts and searches.

use leptos::prelude::*;

use super::state::Planner;
use super::{figure, while_shown};
use crate::planning::sheets::{money_headings, partners};
use crate::planning::{Answer, PlaceSummary, Role};
use crate::problem::Number;
use crate::ui::kit::table::{self, PAGE_SIZE, Query, Records, SortKey};
use crate::ui::kit::widgets::{all, button, checkbox, group, live, paragraph, section, span};
use crate::wording::t;

/// A list this short needs no search.
const MOST_UNSEARCHED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Name,
    /// The bar, with what is shipped of the amount.
    Use,
    Demand,
    Unmet,
    ServedBy,
    Cost,
    UnitCost,
    OneMore,
}

fn columns(role: Role) -> &'static [Column] {
    use Column::*;
    match role {
        Role::Source => &[Name, Use, Cost, UnitCost, OneMore],
        Role::Depot => &[Name, Use, Cost, UnitCost],
        Role::Destination => &[Name, ServedBy, Demand, Unmet, Cost, UnitCost],
    }
}

pub(super) fn most_unmet_first() -> Query {
    Query::falling_by(columns(Role::Destination).iter().position(|&column| column == Column::Unmet).unwrap_or(0))
}

pub(super) fn view(planner: Planner, role: Role) -> AnyView {
    let (app, query) = (planner.app, planner.query(role));
    let count = move || app.answer().map_or(0, |answer| answer.summary.list(role).len());
    let class =
        if role == Role::Destination { "card of-answer by-place destinations" } else { "card of-answer by-place" };
    let card = move || {
        let search = live(move || (count() > MOST_UNSEARCHED).then(|| table::search(query)));
        let list = live(move || app.answer().map(|answer| List { planner, answer: &answer, role }.draw()));
        section(class, role.title(), all![search, list])
    };
    while_shown(move || count() > 0, card)
}

#[derive(Clone, Copy)]
struct List<'a> {
    planner: Planner,
    answer: &'a Answer,
    role: Role,
}

impl<'a> List<'a> {
    fn draw(self) -> Vec<AnyView> {
        let (places, columns) = (self.answer.summary.list(self.role), columns(self.role));
        let records = Records {
            titles: columns.iter().map(|&column| self.title(column)).collect(),
            count: places.len(),
            searched: &|at| self.searched(&places[at]),
            key: &|at, column| self.key(&places[at], columns[column]),
            row: &|at| columns.iter().map(|&column| self.cell(&places[at], column)).collect(),
        };
        let page_size = if self.role == Role::Source { PAGE_SIZE } else { PAGE_SIZE / 2 };
        let note = match self.role {
            Role::Source if self.answer.summary.totals.short_count > 0 => Some(t!(one_more_about_short)),
            Role::Source => Some(t!(one_more_about)),
            _ => self.answer.problem.is_network().then(|| t!(planner_last_leg)).filter(|_| self.role != Role::Depot),
        };
        let table = table::browse(self.role.title(), &records, page_size, self.planner.query(self.role));
        all![table, note.map(|note| paragraph("muted small", note))]
    }

    fn title(self, column: Column) -> String {
        let [cost, unit_cost] = money_headings(self.answer.summary.objective);
        match column {
            Column::Name => t!(planner_open_name),
            Column::Use if self.role == Role::Depot => t!(planner_passes),
            Column::Use => t!(planner_in_use),
            Column::Demand => t!(demand),
            Column::Unmet => t!(column_unmet),
            Column::ServedBy => t!(planner_served_by),
            Column::Cost => cost,
            Column::UnitCost => unit_cost,
            Column::OneMore => t!(planner_one_more),
        }
    }

    fn name(self, place: usize) -> &'a str {
        self.answer.problem.place_name(place)
    }

    /// A destination is also found by the names of those who serve it.
    fn searched(self, own: &PlaceSummary) -> String {
        let servers = own.partners.iter().filter(|_| self.role == Role::Destination).map(|&(place, _)| place);
        [own.place].into_iter().chain(servers).map(|place| self.name(place)).collect::<Vec<_>>().join(" ")
    }

    fn value(self, own: &PlaceSummary, column: Column) -> Option<Number> {
        match column {
            Column::Name | Column::ServedBy => None,
            Column::Use => own.share(),
            Column::Demand => own.amount.clone(),
            Column::Unmet => Some(own.left.clone()),
            Column::Cost => Some(own.cost.clone()),
            Column::UnitCost => own.unit_cost(),
            Column::OneMore => self.planner.supply_prices.read().as_ref()?.get(own.place)?.clone(),
        }
    }

    fn key(self, own: &PlaceSummary, column: Column) -> SortKey<'a> {
        match column {
            Column::Name => SortKey::new(self.name(own.place)),
            Column::ServedBy => SortKey::new(own.partners.first().map_or("", |&(place, _)| self.name(place))),
            _ => SortKey::figure(self.value(own, column)),
        }
    }

    fn cell(self, own: &PlaceSummary, column: Column) -> AnyView {
        let planner = self.planner;
        match (column, self.value(own, column)) {
            (Column::Name, _) => self.switch_and_name(own),
            (Column::Use | Column::ServedBy, _) if own.is_closed => span("muted names", t!(planner_closed)),
            (Column::Use, share) => self.gauge(own, share),
            (Column::ServedBy, _) => span("names", partners(&self.answer.problem, own, &|sent| planner.amount(sent))),
            (Column::OneMore, _) if planner.supply_prices.read().is_none() => span("muted", "…".to_owned()),
            (Column::Unmet, Some(unmet)) if !unmet.is_zero() => figure("unmet", planner.amount(&unmet), &unmet),
            (Column::Unmet, _) | (_, None) => span("muted", "—".to_owned()),
            (Column::Demand, Some(demand)) => figure("sum", planner.amount(&demand), &demand),
            (Column::OneMore, Some(change)) => planner.money_change(&change),
            (Column::Cost | Column::UnitCost, Some(sum)) => planner.money(&sum),
        }
    }

    fn switch_and_name(self, own: &PlaceSummary) -> AnyView {
        let (planner, app, place, name) = (self.planner, self.planner.app, own.place, self.name(own.place).to_owned());
        // The answer on show may be older than an edit that moved the places.
        let draft = app.draft.read();
        let is_in_place = draft.place_count() == self.answer.problem.place_count() && draft.place_name(place) == name;
        let toggle = move |is_open: bool| {
            planner.before_what_if();
            app.edit(None, &|draft| draft.set_closed(place, !is_open));
        };
        let switch = is_in_place.then(|| checkbox(t!(planner_is_open, name = name), !draft.is_closed(place), toggle));
        let is_destination = self.role == Role::Destination;
        let show = move || {
            let route = untrack(|| planner.current()).and_then(|answer| answer.main_route(place, is_destination));
            route.into_iter().for_each(&*planner.show_route.get_value());
        };
        let link = button(name.clone(), show).class("link").name(t!(planner_show_cells, name = name));
        group("switch-and-name", all![switch.map(|switch| switch.class("check bare switch")), link])
    }

    fn gauge(self, own: &PlaceSummary, share: Option<Number>) -> AnyView {
        let used = self.planner.amount(&own.used);
        let Some((share, amount)) = share.zip(own.amount.as_ref()) else { return span("sum", used) };
        let amount = self.planner.amount(amount);
        let words = if own.is_full() {
            t!(planner_full, amount = amount)
        } else {
            t!(planner_of, used = used, amount = amount)
        };
        let bar =
            view! { <div class="fullness"><div style:width=format!("{:.1}%", 100.0 * share.to_f64())></div></div> };
        group("gauge", all![bar.into_any(), span("sum", words)])
    }
}
