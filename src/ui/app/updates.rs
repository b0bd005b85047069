//! Offers a new release once the service worker has all of it. The page never reloads by itself.

use leptos::prelude::window;
use web_sys::Event;

use super::{App, autosave};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{all, button, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::wording::t;

/// The two events that this shares with `public/boot.js`.
const READY: &str = "flete-update-ready";
const ACCEPTED: &str = "flete-update-accepted";

pub(super) fn listen(app: App) {
    dom::listen(READY, move |_: Event| offer(app, false));
}

fn offer(app: App, is_unsaved: bool) {
    app.notices.show(Topic::Update, Tone::Info, move || {
        let accept = move || match is_unsaved || autosave::is_safe_to_leave(app) {
            true => drop(Event::new(ACCEPTED).and_then(|event| window().dispatch_event(&event))),
            false => offer(app, true),
        };
        match is_unsaved {
            true => all![text(t!(update_unsaved)), button(t!(update_anyway), accept)],
            false => all![text(t!(update_ready)), button(t!(update_now), accept)],
        }
    });
}
