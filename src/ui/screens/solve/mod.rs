//! The first screen. The tableau, the reason for the step and the player are one stage, which `style/stage.css` keeps
//! in view. The result lies below.

mod editor;
mod explanation;
mod exports;
mod extras;
mod faults;
mod figures;
mod keys;
mod lists;
mod map;
mod method;
mod network;
mod planner;
mod player;
mod presentation;
mod results;
mod sensitivity;
mod start;
mod tariff;
mod toolbar;
mod tools;
mod unmet;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use keys::listen;

use crate::explain::{Frame, Shape, Slot, drawing};
use crate::problem::{RouteField, Spot};
use crate::ui::app::App;
use crate::ui::kit::widgets::{Action, Part, all, group, live, picture, section};
use crate::ui::kit::{grid, lazy};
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
    /// The routes' figure that the tableau's cells take.
    layer: RwSignal<RouteField>,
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

/// What stands on the stage.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Table,
    Network,
    Transshipment,
}

pub(crate) fn view(app: App) -> AnyView {
    let subject = Memo::new(move |_| match app.network().and_then(|network| network.tableau) {
        Some(_) => Subject::Transshipment,
        None if app.draft.read().is_network() => Subject::Network,
        None => Subject::Table,
    });
    let body = live(move || match subject.get() {
        Subject::Table => untrack(|| table(app)),
        Subject::Network => lazy::view!(network, |app: App| untrack(|| network::view(app))),
        Subject::Transshipment => lazy::view!(network, |app: App| untrack(|| network::tableau::view(app))),
    });
    all![start::title_row(app), body].into_part()
}

fn table(app: App) -> AnyView {
    let attention = Attention::default();
    Effect::watch(move || app.work_opened.track(), move |(), _, _| attention.drop_selection(), false);
    let editor = editor::Editor { app, attention };
    let tableau = grid::view(t!(tableau_label), Arc::new(editor));
    // A half-typed cell must not swap the panels round the tableau.
    let has_bounds = Memo::new(move |before: Option<&bool>| {
        let outcome = app.outcome.read();
        if outcome.faults.is_empty() { outcome.network.is_some() } else { before == Some(&true) }
    });
    let either = move |bounded: fn(App, Attention) -> AnyView, free: fn(App, Attention) -> AnyView| {
        live(move || {
            let draw = if has_bounds.get() { bounded } else { free };
            untrack(|| draw(app, attention))
        })
    };
    let sheet = all![
        toolbar::view(app, attention),
        extras::layers(app, attention),
        unmet::closed_places(app),
        tableau,
        faults::view(app, Arc::new(move |spot| editor.focus_spot(spot))),
        toolbar::footer(app, attention)
    ];
    let backdrop = either(
        |app, _| lazy::view!(network, |app: App| untrack(|| group("backdrop", all![network::answer::diagram(app)]))),
        |app, _| backdrop(app),
    );
    let side = either(|app, _| lazy::view!(network, |app: App| untrack(|| network::answer::side(app))), side);
    let results = either(
        |app, attention| {
            lazy::view!(network, |app: App, attention: Attention| untrack(|| network::results::view(app, attention)))
        },
        results::view,
    );
    let show_route = move |route| editor.focus_spot(Spot::Route(attention.layer.get_untracked(), route));
    let stage =
        stage(app, all![group("card sheet", sheet), tariff::view(app), extras::prices(app, attention), backdrop], side);
    all![planners_view(app, Arc::new(show_route)), stage, results].into_part()
}

/// Each problem that is opened gets a new one, with no search and no answer left from the last.
fn planners_view(app: App, show_route: Action<usize>) -> AnyView {
    let is_planned = Memo::new(move |_| app.is_planned());
    live(move || {
        app.work_opened.track();
        let show_route = Arc::clone(&show_route);
        is_planned.get().then(|| {
            lazy::view!(planner, |app: App, show_route: Action<usize>| untrack(|| planner::view(app, show_route)))
        })
    })
}

/// A planner has better pictures of the plan, and no need for the method's description.
fn backdrop(app: App) -> AnyView {
    let is_planned = Memo::new(move |_| app.is_planned());
    live(move || (!is_planned.get()).then(|| untrack(|| group("backdrop", all![diagram(app), method::about(app)]))))
}

fn side(app: App, attention: Attention) -> AnyView {
    all![
        presentation::controls(app),
        group("card standing", all![method::view(app), figures::view(app)]),
        player::view(app),
        explanation::view(app, attention),
    ]
    .into_part()
}

fn stage(app: App, centre: Vec<AnyView>, side: AnyView) -> AnyView {
    let class = move || if app.step.get().is_some() { "bench solve-stage stepping" } else { "bench solve-stage" };
    view! { <div class=class>{group("centre", centre)} {group("side", all![side])}</div> }.into_any()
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
            let shape = Shape { counts: [run.table.rows(), run.table.columns()], has_margins: false };
            let class = if grid::is_windowed(shape) { "card diagram still" } else { "card diagram" };
            (class, drawing::flow_diagram(&run.table, &run.flows(frame), fresh))
        })
    });
    live(move || svg.get().map(|(class, svg)| section(class, t!(diagram_title), all![picture(svg)])))
}
