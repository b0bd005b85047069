//! What surrounds every screen: the header, the notices and the file input. Only the shell knows all the screens.

mod header;
mod offline;
mod screens;

use leptos::prelude::*;

use crate::ui::app::large::restoring;
use crate::ui::app::{App, imports};
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{Part, all, live};
use crate::wording::t;
use screens::Screens;

/// Starts the app and its screens, and draws the page.
pub(super) fn start() -> AnyView {
    let app = App::new();
    let screens = Screens::start(app);
    app.start(move |handover| screens.deliver(handover));
    Effect::new(move || {
        dom::set_on_root("lang", app.language.get().code());
        document().set_title(&t!(page_title));
    });
    // Texts are read as a view is built, so a new language builds everything again.
    let page = live(move || {
        app.language.track();
        page(app, screens)
    });
    all![page, imports::input(app)].into_part()
}

fn page(app: App, screens: Screens) -> AnyView {
    let screen = live(move || {
        if let Some(wait) = restoring::view(app) {
            return wait;
        }
        let screen = app.screen.get();
        // Each screen gets a fresh subtree: updating one in place would hand it the last screen's elements.
        live(move || untrack(|| screens.view(screen)))
    });
    view! {
        {header::view(app)}
        <main class="page">{app.notices.banners()} {screen}</main>
        <footer class="colophon"><p>{t!(footer)}</p>{offline::view()}</footer>
        <section class="floating" aria-label=t!(messages_label)>{app.tasks.view()} {app.notices.toasts()}</section>
        {app.dialog.view()}
    }
    .into_any()
}
