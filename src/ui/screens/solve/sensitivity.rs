//! The switches that put each cost's range on the tableau.

use leptos::prelude::*;

use super::Attention;
use crate::explain::{Frame, result};
use crate::ui::app::{App, playback};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{all, button, buttons, group, live, paragraph};
use crate::wording::t;

/// Whether the frame on screen has ranges to show. Before the proof, they would tell a class that a plan is optimal.
pub(super) fn is_offered(app: App) -> bool {
    app.scene().is_some_and(|(run, frame)| run.has_ranges(frame) && (frame == Frame::Proof || !app.hides_totals.get()))
}

pub(super) fn switch(app: App, attention: Attention) -> AnyView {
    live(move || {
        is_offered(app).then(|| {
            let is_on = attention.shows_ranges.get();
            let switch = button(t!(result_ranges), move || attention.shows_ranges.set(!is_on));
            let legend = is_on.then(|| paragraph("muted", t!(ranges_legend)));
            group("row sensitivity", all![switch.class("chip").pressed(is_on), legend])
        })
    })
}

/// Offers the way from the list of ranges to the optimal tableau, with the ranges on it.
pub(super) fn shortcut(app: App, attention: Attention) -> Option<AnyView> {
    let show = move || {
        app.configure(&|setup| setup.improve = true);
        playback::seek(app, usize::MAX);
        attention.shows_ranges.set(true);
        window().scroll_to_with_x_and_y(0.0, 0.0);
        dom::focus_soon(".player .primary");
    };
    let run = app.run()?;
    (run.optimum().is_some() && result::fits_matrix(&run.table)).then(|| buttons([button(t!(ranges_show), show)]))
}
