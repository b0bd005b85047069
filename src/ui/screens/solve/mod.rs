//! The first screen. The tableau, the reason for the step and the player are one stage, which `style/stage.css` keeps
//! in view. The result lies below.

mod editor;
mod explanation;
mod exports;
mod faults;
mod figures;
mod keys;
mod method;
mod player;
mod presentation;
mod results;
mod sensitivity;
mod start;
mod toolbar;
mod tools;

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
    /// An optimal tableau shows each cost's range.
    shows_ranges: RwSignal<bool>,
    selection: grid::Selection,
    /// The set of editing buttons that the user has opened.
    tools: RwSignal<Option<tools::Tools>>,
}

impl Attention {
    /// A range left over from another problem would take the next Delete or paste.
    fn drop_selection(self) {
        self.selection.extent.set(grid::Extent::Cursor);
        self.selection.awaits_corner.set(false);
        self.selected.set(None);
        self.tools.set(None);
    }
}

pub(crate) fn view(app: App) -> AnyView {
    let attention = Attention::default();
    Effect::watch(move || app.work_opened.track(), move |(), _, _| attention.drop_selection(), false);
    let editor = editor::Editor { app, attention };
    let tableau = grid::view(t!(tableau_label), Arc::new(editor));
    let centre = all![
        group("card sheet", all![toolbar::view(app), tableau, faults::view(editor), toolbar::footer(app, attention)]),
        group("backdrop", all![diagram(app), method::about(app)]),
    ];
    let side = all![
        presentation::controls(app),
        group("card standing", all![method::view(app), figures::view(app)]),
        player::view(app),
        explanation::view(app, attention),
    ];
    let class = move || if app.step.get().is_some() { "bench solve-stage stepping" } else { "bench solve-stage" };
    let stage = view! { <div class=class>{group("centre", centre)} {group("side", side)}</div> };
    all![start::title_row(app), stage.into_any(), results::view(app, attention)].into_part()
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
