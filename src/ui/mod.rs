//! The page. [`app::App`] holds its state; views read that, and change it only through its methods.

mod app;
mod blocks;
mod browser;
mod compare;
mod files;
mod grid;
mod icons;
mod keep;
mod lab;
mod notices;
mod playback;
mod practice;
mod records;
mod shell;
mod solve;
mod solving;
mod tasks;
mod undo;
mod widgets;

use leptos::prelude::*;

/// Starts the page in the document's body.
pub fn mount() {
    leptos::mount::mount_to_body(|| {
        let app = app::App::new();
        practice::start(app);
        keep::start(app);
        files::listen(app);
        playback::listen(app);
        if let Some(splash) = document().get_element_by_id("splash") {
            splash.remove();
        }
        shell::view(app)
    });
}
