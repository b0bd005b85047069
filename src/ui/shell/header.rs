//! The page's header: its name, the tabs and the settings.

use leptos::prelude::*;

use crate::ui::app::{App, Screen, preferences};
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{Part, button, live};
use crate::wording::{Lang, t};

fn title(screen: Screen) -> String {
    match screen {
        Screen::Solve => t!(screen_solve),
        Screen::Compare => t!(screen_compare),
        Screen::Practice => t!(screen_practice),
        Screen::Lab => t!(screen_lab),
        Screen::Library => t!(screen_library),
        Screen::Printout => t!(worked_title),
    }
}

pub(super) fn view(app: App) -> AnyView {
    let tabs = live(move || {
        let tab = |screen: Screen| {
            let go = button(title(screen), move || app.go_to_screen(screen));
            go.class("tab").pressed(app.screen.get() == screen).into_part()
        };
        Vec::from(Screen::TABS.map(tab))
    });
    let (other, name) = if Lang::current() == Lang::En { (Lang::Es, "Español") } else { (Lang::En, "English") };
    let language = button(name.to_owned(), move || preferences::choose_language(app, other)).class("quiet language");
    let theme = button(t!(theme_toggle), preferences::toggle_theme).only_icon(icons::THEME);
    view! {
        <header class="masthead">
            <h1>"Flete"</h1>
            <nav class="tabs" aria-label=t!(screens_label)>{tabs}</nav>
            <div class="row settings">{language.into_part()} {theme.into_part()}</div>
        </header>
    }
    .into_any()
}
