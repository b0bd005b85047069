//! The keyboard shortcuts for undo and for the player.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::presentation;
use crate::ui::app::{App, Screen, playback};
use crate::ui::kit::dom;

pub(crate) fn listen(app: App) {
    presentation::listen(app);
    dom::listen("keydown", move |event: KeyboardEvent| {
        let within = |selector| dom::closest(&event, selector).is_some();
        if event.default_prevented()
            || event.alt_key()
            || app.screen.get_untracked() != Screen::Solve
            || within("dialog")
        {
            return;
        }
        let is_command = event.ctrl_key() || event.meta_key();
        match event.key().as_str() {
            _ if is_command && within("label input[type=text]") && !within(".size") => return,
            "z" | "Z" if is_command && !event.shift_key() => app.undo(),
            "z" | "Z" | "y" if is_command => app.redo(),
            _ if is_command || within("input[type=text], input[type=checkbox], select, textarea, .scrolls") => return,
            " " if !within("button, summary") => playback::toggle(app),
            _ if within("input") => return,
            "ArrowLeft" => playback::step_by(app, -1),
            "ArrowRight" => playback::step_by(app, 1),
            _ => return,
        }
        event.prevent_default();
    });
}
