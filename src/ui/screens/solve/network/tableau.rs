//! A network as its transshipment tableau, on the same stage as any table. It is edited as a network, so not here.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::editor::Editor;
use super::super::{Attention, method, results, side, stage};
use super::answer::diagram_card;
use crate::explain::network::{diagram, tableau};
use crate::explain::{Board, Shape, Slot, Window};
use crate::notation::exact;
use crate::problem::Literal;
use crate::ui::app::App;
use crate::ui::kit::grid::{self, Tableau};
use crate::ui::kit::widgets::{Part, all, button, field, group, live, paragraph, section};
use crate::ui::kit::{blocks, dom, icons};
use crate::wording::t;

/// Shows what the editor would, and takes no typing.
struct Viewer(Editor);

impl Tableau for Viewer {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn board(&self, shape: Shape, window: Window) -> Board {
        self.0.painted(shape, window)
    }

    fn spotlight(&self) -> Option<Slot> {
        self.0.spotlight()
    }

    fn is_playing(&self) -> bool {
        self.0.is_playing()
    }

    fn selected(&self, place: Slot) {
        self.0.selected(place);
    }

    fn picked(&self, place: Slot) {
        self.0.picked(place);
    }

    fn pointed(&self, place: Option<Slot>) {
        self.0.pointed(place);
    }
}

pub(in super::super) fn view(app: App) -> AnyView {
    let attention = Attention::default();
    let grid = grid::view(t!(tableau_label), Arc::new(Viewer(Editor { app, attention })));
    let about = live(move || {
        let network = app.network()?;
        Some(blocks::printed(tableau::about(&network.problem, &network.tableau?.0)))
    });
    let backdrop = all![
        section("card about", t!(buffer_title), all![about]),
        section("card read-back", t!(read_back_title), all![live(move || read_back(app))]),
        live(move || picture(app)),
        method::about(app),
    ];
    let centre = all![group("card sheet", all![toolbar(app), grid]), group("backdrop", backdrop)];
    all![stage(app, centre, side(app, attention)), results::view(app, attention)].into_part()
}

fn toolbar(app: App) -> AnyView {
    let leave = move || {
        app.show_as_tableau(false, None);
        dom::focus_soon(".answer .accent");
    };
    let buffer = live(move || {
        let tableau = &app.network()?.tableau?.0;
        let change = move |typed: String| app.show_as_tableau(true, Literal::parse_amount(&typed).ok());
        let buffer = field(t!(buffer_label), exact(&tableau.buffer), change).keyboard("decimal").class("inline buffer");
        Some(all![buffer, paragraph("muted small", t!(buffer_least, least = exact(&tableau.least_buffer)))])
    });
    group("row toolbar", all![button(t!(as_network), leave).icon(icons::BACK), buffer])
}

fn read_back(app: App) -> Option<Vec<AnyView>> {
    let (network, (run, frame)) = (app.network()?, app.scene()?);
    run.total(frame)?;
    let routes = tableau::read_back(&network.problem, &network.tableau?.0, &run.flows(run.settled(frame)));
    Some(blocks::browsable(&t!(read_back_title), routes))
}

fn picture(app: App) -> Option<AnyView> {
    let (network, (run, frame)) = (app.network()?, app.scene()?);
    let plan = network.tableau?.0.read_back(&run.table.plan(&run.flows(frame)));
    Some(diagram_card(diagram::draw(&network.problem, &plan, &[])))
}
