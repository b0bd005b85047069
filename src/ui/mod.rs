//! The page. Each module uses only those on its left: `kit < services < app < screens < shell`.

mod app;
mod kit;
mod screens;
mod services;
mod shell;

use leptos::prelude::*;

/// Starts the page in the document's body.
pub fn mount() {
    leptos::mount::mount_to_body(|| {
        let page = shell::start();
        if let Some(splash) = document().get_element_by_id("splash") {
            splash.remove();
        }
        page
    });
}
