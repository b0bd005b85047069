//! The language, the theme and the screen that a reload returns to.

use leptos::prelude::*;

use super::{App, Screen};
use crate::ui::kit::dom;
use crate::ui::services::storage;
use crate::wording::Lang;

/// `public/boot.js` reads these two as well, to paint rightly before the page has loaded.
const LANGUAGE_KEY: &str = "flete.language";
const THEME_KEY: &str = "flete.theme";
const SCREEN_KEY: &str = "flete.screen";

pub(super) fn restore(app: App) {
    let of_browser = window().navigator().languages().iter().filter_map(|tag| tag.as_string()).collect::<Vec<_>>();
    let language = storage::get(LANGUAGE_KEY).into_iter().chain(of_browser).find_map(|tag| Lang::from_tag(&tag));
    use_language(app, language.unwrap_or_default());
    let screen = storage::of_tab().and_then(|storage| storage.get_item(SCREEN_KEY).ok()?);
    app.show_screen(screen.and_then(|id| Screen::from_id(&id)).unwrap_or(Screen::Solve));
}

/// Switches the language without storing the choice, as a link asks.
pub(super) fn use_language(app: App, language: Lang) {
    language.activate();
    if app.language.get_untracked() != language {
        app.language.set(language);
    }
}

// A preference that cannot be stored only lasts until the page closes; the work's own warning says why.

pub(crate) fn choose_language(app: App, language: Lang) {
    let _ = storage::set(LANGUAGE_KEY, language.code());
    use_language(app, language);
    dom::focus_soon(".language");
}

pub(crate) fn toggle_theme() {
    let is_dark = dom::find("html[data-theme=dark]").is_some();
    let theme = if is_dark { "light" } else { "dark" };
    let _ = storage::set(THEME_KEY, theme);
    dom::set_on_root("data-theme", theme);
}

pub(crate) fn screen_changed(screen: Screen) {
    storage::of_tab().map(|storage| storage.set_item(SCREEN_KEY, screen.id()));
}
