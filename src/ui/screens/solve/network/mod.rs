//! A network: its places and its routes as two lists, beside the answer and its diagram.

pub(super) mod answer;
mod editor;
pub(super) mod results;
pub(super) mod tableau;

use leptos::prelude::*;

use super::Attention;
use crate::ui::app::App;
use crate::ui::kit::widgets::{Part, all, group};

pub(super) fn view(app: App) -> AnyView {
    let attention = Attention::default();
    let side = group("side", all![answer::side(app), answer::diagram(app)]);
    let bench = group("bench network-bench", all![group("centre", editor::view(app, attention)), side]);
    all![bench, results::view(app, attention)].into_part()
}
