//! Moves along the timeline, by the clock or by the keyboard.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::app::{App, Screen};
use super::browser::{self, Timer};
use super::keep;

/// Each speed's label, and the milliseconds that a frame stays.
pub(super) const SPEEDS: [(&str, i32); 5] = [("0.5×", 3600), ("1×", 1800), ("2×", 900), ("4×", 450), ("16×", 112)];
pub(super) const NORMAL_SPEED: usize = 1;

thread_local! {
    static TICK: Timer = Timer::default();
}

/// The place on screen, that of the finished plan, and the last.
fn places(app: App) -> [usize; 3] {
    let run = untrack(|| app.run());
    run.map_or([0; 3], |run| [run.step(app.step.get_untracked()), run.step(None), run.frames().len() - 1])
}

/// In one column the player floats, and the tableau that it moves may lie below the screen.
fn bring_tableau_up() {
    let [tableau, standing] = [".bench .tableau", ".bench .standing"].map(browser::find);
    if let Some((tableau, standing)) = tableau.zip(standing) {
        let top = tableau.get_bounding_client_rect().top();
        if top > 0.0 && top > standing.get_bounding_client_rect().bottom() {
            tableau.scroll_into_view();
        }
    }
}

pub(super) fn pause(app: App) {
    if app.playing.get_untracked() {
        TICK.with(Timer::clear);
        app.playing.set(false);
        keep::view_changed(app);
    }
}

/// From the first step if the timeline is at its end.
pub(super) fn play(app: App) {
    let [place, finished, _] = places(app);
    if finished > 0 {
        bring_tableau_up();
        app.playing.set(true);
        advance(app, if place >= finished { 1 } else { place + 1 });
    }
}

fn advance(app: App, place: usize) {
    app.go_to(place);
    if place >= places(app)[1] {
        return pause(app);
    }
    TICK.with(|tick| tick.set(SPEEDS[app.speed.get_untracked()].1, move || advance(app, place + 1)));
}

pub(super) fn toggle(app: App) {
    if app.playing.get_untracked() { pause(app) } else { play(app) }
}

/// `usize::MAX` is the finished plan.
pub(super) fn seek(app: App, place: usize) {
    pause(app);
    app.go_to(place);
}

pub(super) fn step_by(app: App, change: isize) {
    let [place, _, last] = places(app);
    bring_tableau_up();
    seek(app, place.saturating_add_signed(change).min(last));
}

pub(super) fn listen(app: App) {
    browser::listen("keydown", move |event: KeyboardEvent| {
        let within = |selector| browser::closest(&event, selector).is_some();
        if event.default_prevented()
            || event.alt_key()
            || app.screen.get_untracked() != Screen::Solve
            || within("dialog")
        {
            return;
        }
        let is_command = event.ctrl_key() || event.meta_key();
        match event.key().as_str() {
            _ if is_command && within("label input[type=text]") => return,
            "z" | "Z" if is_command && !event.shift_key() => app.undo(),
            "z" | "Z" | "y" if is_command => app.redo(),
            _ if is_command || within("input[type=text], input[type=checkbox], select, textarea, .scrolls") => return,
            " " if !within("button, summary") => toggle(app),
            _ if within("input") => return,
            "ArrowLeft" => step_by(app, -1),
            "ArrowRight" => step_by(app, 1),
            _ => return,
        }
        event.prevent_default();
    });
}
