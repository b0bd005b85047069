//! A network: its places and its routes as two lists, beside the answer and its diagram.

pub(super) mod answer;
mod editor;
pub(super) mod results;
pub(super) mod tableau;

use std::sync::Arc;

use leptos::prelude::*;

use super::lists::List;
use super::{Attention, planners_view};
use crate::ui::app::App;
use crate::ui::kit::dom;
use crate::ui::kit::table::PAGE_SIZE;
use crate::ui::kit::widgets::{Part, all, group};

pub(super) fn view(app: App) -> AnyView {
    let (attention, routes) = (Attention::default(), List::default());
    let show_route = move |route| {
        routes.turn_to(route);
        dom::focus_soon(format!(".routes .record:nth-child({}) .amount input", route % PAGE_SIZE + 1));
    };
    let side = group("side", all![answer::side(app), answer::diagram(app)]);
    let bench = group("bench network-bench", all![group("centre", editor::view(app, attention, routes)), side]);
    all![planners_view(app, Arc::new(show_route)), bench, results::view(app, attention)].into_part()
}
