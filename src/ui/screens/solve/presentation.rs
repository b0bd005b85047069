//! The stage alone, for a projector and a clicker. `style/presentation.css` hides the rest of the page.

use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent};

use super::figures;
use crate::explain::Frame;
use crate::solve;
use crate::ui::app::{App, Screen, cards, playback};
use crate::ui::kit::widgets::{all, button, group, live, span};
use crate::ui::kit::{dom, fullscreen, icons};
use crate::wording::t;

/// A network and a table with bounds have no steps to present.
pub(super) fn offer(app: App) -> AnyView {
    let has_steps =
        Memo::new(move |_| app.run().is_some() || app.network().is_none() && !app.draft.read().is_network());
    let offer = move || button(t!(present), move || enter(app)).icon(icons::PRESENT).name(t!(present));
    live(move || has_steps.get().then(|| offer().class("quiet present")))
}

/// The problem's name, the switch for the totals and the way out.
pub(super) fn controls(app: App) -> AnyView {
    live(move || {
        app.presenting.get().then(|| {
            let hides = app.hides_totals.get();
            let label = if hides { t!(totals_show) } else { t!(totals_hide) };
            let controls = all![
                span("problem-name", cards::title(&app.work())),
                button(label, move || app.hides_totals.set(!hides)).class("chip"),
                button(t!(present_leave), move || leave(app)).only_icon(icons::CLOSE),
            ];
            group("row presenter", controls)
        })
    })
}

fn set_presenting(app: App, on: bool) {
    app.presenting.set(on);
    app.hides_totals.set(on);
    dom::set_on_root("data-presenting", if on { "true" } else { "false" });
}

fn enter(app: App) {
    // A finished plan would give the lesson away. A step that the teacher chose stays.
    if app.step.get_untracked().is_none() {
        playback::seek(app, 0);
    }
    set_presenting(app, true);
    fullscreen::enter();
    window().scroll_to_with_x_and_y(0.0, 0.0);
    dom::focus_soon(".player .primary");
}

fn leave(app: App) {
    if app.presenting.get_untracked() {
        set_presenting(app, false);
        fullscreen::leave();
        dom::focus_soon(".present");
    }
}

/// A clicker has no key for "Improve", so a step past the first plan goes on to MODI.
fn step_on(app: App) {
    match untrack(|| app.scene()) {
        Some((run, Frame::Finished)) if !run.setup.improve && solve::is_small(&run.table) => figures::improve(app),
        _ => playback::step_by(app, 1),
    }
}

pub(super) fn listen(app: App) {
    // The tableau and the lists have their own use for these keys, and the presenter cannot see where the focus is.
    dom::intercept("keydown", move |event: KeyboardEvent| {
        let is_shortcut = event.ctrl_key() || event.meta_key() || event.alt_key();
        if !app.presenting.get_untracked() || is_shortcut || dom::closest(&event, "dialog").is_some() {
            return;
        }
        match event.key().as_str() {
            "PageDown" => step_on(app),
            "PageUp" => playback::step_by(app, -1),
            "Escape" => leave(app),
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    });
    // On a full screen the browser keeps Escape for itself.
    dom::listen("fullscreenchange", move |_: Event| {
        if !fullscreen::is_on() {
            leave(app);
        }
    });
    Effect::new(move || {
        if app.screen.get() != Screen::Solve {
            leave(app);
        }
    });
}
