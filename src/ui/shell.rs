//! What surrounds every screen: the header, the notices and the file input.

use leptos::prelude::*;

use super::app::{App, Screen};
use super::widgets::{Part, all, button, group, landmark, live, paragraph};
use super::{browser, compare, files, icons, keep, lab, notices, practice, solve, tasks};
use crate::wording::{Lang, t};

impl Screen {
    fn title(self) -> String {
        match self {
            Self::Solve => t!(screen_solve),
            Self::Compare => t!(screen_compare),
            Self::Practice => t!(screen_practice),
            Self::Lab => t!(screen_lab),
            Self::Library => t!(screen_library),
            Self::Printout => t!(worked_title),
        }
    }

    fn view(self, app: App) -> AnyView {
        match self {
            Self::Solve => solve::view(app),
            Self::Compare => compare::view(app),
            Self::Practice => practice::view(app),
            Self::Lab => lab::view(app),
            Self::Library => keep::library_view(app),
            Self::Printout => files::printout(app),
        }
    }
}

/// Texts are read as a view is built, so a new language builds everything again.
pub(super) fn view(app: App) -> AnyView {
    let page = live(move || {
        browser::set_on_root("lang", app.language.get().code());
        document().set_title(&t!(page_title));
        let screen = live(move || {
            let screen = app.screen.get();
            // A fresh subtree for each screen: updating one in place would hand it the last screen's elements.
            live(move || untrack(|| screen.view(app)))
        });
        let floating = landmark("region", t!(messages_label), "floating", all![tasks::view(app), notices::toasts(app)]);
        all![
            landmark("banner", String::new(), "masthead", header(app)),
            landmark("main", String::new(), "page", all![notices::banners(app), screen]),
            landmark("contentinfo", String::new(), "colophon", all![paragraph("", t!(footer))]),
            floating,
            notices::dialog(app),
        ]
    });
    all![page, files::input(app)].into_part()
}

fn header(app: App) -> Vec<AnyView> {
    let tabs = live(move || {
        let tab = |screen: Screen| {
            let go = button(screen.title(), move || app.go_to_screen(screen));
            go.class("tab").pressed(app.screen.get() == screen).into_part()
        };
        Vec::from(Screen::ALL.map(tab))
    });
    let (other, name) = if Lang::current() == Lang::En { (Lang::Es, "Español") } else { (Lang::En, "English") };
    let language = button(name.to_owned(), move || keep::choose_language(app, other)).class("quiet language");
    all![
        view! { <h1>"Flete"</h1> }.into_any(),
        landmark("navigation", t!(screens_label), "tabs", all![tabs]),
        group("row settings", all![language, button(t!(theme_toggle), keep::toggle_theme).only_icon(icons::THEME)]),
    ]
}
