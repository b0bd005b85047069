//! The first screen: the tableau in the middle, the method and the player beside it, the result below.

mod editor;
mod explanation;
mod exports;
mod figures;
mod keys;
mod method;
mod player;
mod results;
mod start;
mod toolbar;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use keys::listen;

use crate::explain::{Frame, Slot, drawing};
use crate::ui::app::App;
use crate::ui::kit::grid;
use crate::ui::kit::widgets::{Part, all, group, live, picture, section};
use crate::wording::t;

/// The places that the user's focus and pointer are on.
#[derive(Clone, Copy, Default)]
struct Attention {
    selected: RwSignal<Option<Slot>>,
    pointed: RwSignal<Option<Slot>>,
    /// The on-screen keyboard has letters and signs, not only digits.
    full_keyboard: RwSignal<bool>,
}

pub(crate) fn view(app: App) -> AnyView {
    let attention = Attention::default();
    let tableau = grid::view(t!(tableau_label), Arc::new(editor::Editor { app, attention }));
    let centre = all![
        group("card sheet", all![toolbar::view(app), tableau, editor::faults(app), toolbar::footer(app, attention)]),
        explanation::view(app, attention),
    ];
    let side = all![
        group("card standing", all![method::view(app), figures::view(app)]),
        player::view(app),
        diagram(app),
        method::about(app),
    ];
    all![
        start::title_row(app),
        group("bench", all![group("centre", centre), group("side", side)]),
        results::view(app, attention)
    ]
    .into_part()
}

fn diagram(app: App) -> AnyView {
    let svg = Memo::new(move |_| {
        app.scene().map(|(run, frame)| {
            let fresh = match frame {
                Frame::Ship(step) => Some(run.steps()[step].cell),
                Frame::Pivot(round, _) if run.pivots_made(frame) > round => {
                    run.pivot(round).map(|pivot| pivot.entering())
                }
                _ => None,
            };
            drawing::flow_diagram(&run.table, &run.flows(frame), fresh)
        })
    });
    live(move || svg.get().map(|svg| section("card diagram", t!(diagram_title), all![picture(svg)])))
}
