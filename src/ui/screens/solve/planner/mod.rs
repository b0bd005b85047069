//! The planner's view, above the problem's table or lists: the answer first, then what if, then each place.

mod change;
mod headline;
mod places;
mod savings;
pub(super) mod scale;
mod scenarios;
mod state;
mod what_if;

use leptos::prelude::*;
pub(super) use what_if::closed_places;

use crate::planning::Role;
use crate::problem::Number;
use crate::ui::app::App;
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{Action, Part, all, group, live};
use state::Planner;

/// `show_route` leads to a route's cell, or to its row in a network's list.
pub(super) fn view(app: App, show_route: Action<usize>) -> AnyView {
    let planner = Planner::new(app, show_route);
    let lists = Role::ALL.map(|role| places::view(planner, role));
    let class = move || if planner.is_current() { "planner" } else { "planner outdated" };
    let block = |cards: Vec<AnyView>| view! { <div class=class>{cards}</div> }.into_any();
    all![
        block(all![group("planner-top", all![headline::view(planner), what_if::view(planner)])]),
        change::ticker(planner),
        block(all![super::map::view(app), Vec::from(lists), savings::view(planner), scenarios::view(planner)]),
    ]
    .into_part()
}

/// A written figure, with its exact value for a tooltip and for tests.
fn figure(class: &'static str, written: String, value: &Number) -> AnyView {
    let exact = value.to_string();
    view! { <span class=class title=exact.clone() data-value=exact.clone()>{written}</span> }.into_any()
}

/// Draws `content` once, and keeps it for as long as `is_shown` holds, so that what was typed in it stays.
fn while_shown(
    is_shown: impl Fn() -> bool + Send + Sync + 'static,
    content: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let is_shown = Memo::new(move |_| is_shown());
    live(move || is_shown.get().then(|| untrack(&content)))
}

/// Scrolls to a card once it has been drawn.
fn bring_up(selector: &'static str) {
    dom::after(0, Box::new(move || dom::find(selector).iter().for_each(|card| card.scroll_into_view())));
}
