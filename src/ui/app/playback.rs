//! Moves along the timeline of the work, by the clock or step by step.

use leptos::prelude::*;

use super::{App, autosave};
use crate::ui::kit::dom;

/// Gives three places on the timeline: the one on screen, that of the finished plan, and the last.
fn places(app: App) -> [usize; 3] {
    let run = untrack(|| app.run());
    run.map_or([0; 3], |run| [run.step(app.step.get_untracked()), run.step(None), run.frames().len() - 1])
}

/// The player floats in one column, and the keys work anywhere, so the tableau may have been scrolled off the top.
pub(crate) fn bring_tableau_up() {
    if let Some(tableau) = dom::find(".bench .tableau").filter(|it| it.get_bounding_client_rect().top() < 0.0) {
        tableau.scroll_into_view();
    }
}

pub(crate) fn pause(app: App) {
    if untrack(|| app.clock.is_playing()) {
        app.clock.stop();
        autosave::view_changed(app);
    }
}

/// Plays on from the frame on screen, or from the first step if the timeline is at its end.
pub(crate) fn play(app: App) {
    let [place, finished, _] = places(app);
    if finished > 0 {
        bring_tableau_up();
        app.clock.start();
        advance(app, if place >= finished { 1 } else { place + 1 });
    }
}

fn advance(app: App, place: usize) {
    app.go_to(place);
    if place >= places(app)[1] {
        return pause(app);
    }
    app.clock.after_frame(move || advance(app, place + 1));
}

pub(crate) fn toggle(app: App) {
    if untrack(|| app.clock.is_playing()) { pause(app) } else { play(app) }
}

/// Pauses at a place on the timeline, where `usize::MAX` is the finished plan.
pub(crate) fn seek(app: App, place: usize) {
    pause(app);
    app.go_to(place);
}

pub(crate) fn step_by(app: App, change: isize) {
    let [place, _, last] = places(app);
    bring_tableau_up();
    seek(app, place.saturating_add_signed(change).min(last));
}
