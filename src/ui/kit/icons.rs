//! Line icons on a 24-unit square.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub(crate) struct Icon(&'static str);

pub(crate) const FIRST: Icon = Icon("M6 5v14M18 6l-8 6 8 6z");
pub(crate) const BACK: Icon = Icon("M15 5l-7 7 7 7");
pub(crate) const PLAY: Icon = Icon("M8 5l11 7-11 7z");
pub(crate) const PAUSE: Icon = Icon("M8 5v14M16 5v14");
pub(crate) const NEXT: Icon = Icon("M9 5l7 7-7 7");
pub(crate) const LAST: Icon = Icon("M18 5v14M6 6l8 6-8 6z");
pub(crate) const UNDO: Icon = Icon("M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3");
pub(crate) const REDO: Icon = Icon("M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3");
pub(crate) const PLUS: Icon = Icon("M12 5v14M5 12h14");
pub(crate) const MINUS: Icon = Icon("M5 12h14");
pub(crate) const FIT: Icon = Icon("M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5");
pub(crate) const CLOSE: Icon = Icon("M6 6l12 12M18 6L6 18");
pub(crate) const CHECK: Icon = Icon("M5 13l4 4L19 7");
pub(crate) const OPEN: Icon = Icon("M3 6h6l2 2h10v11H3z");
pub(crate) const SAVE: Icon = Icon("M7 4h10v16l-5-4-5 4z");
pub(crate) const LINK: Icon = Icon("M9 15l6-6M11 6l1-1a4.9 4.9 0 017 7l-1 1M13 18l-1 1a4.9 4.9 0 01-7-7l1-1");
pub(crate) const DOWNLOAD: Icon = Icon("M12 4v11M7 11l5 5 5-5M5 20h14");
pub(crate) const PRESENT: Icon = Icon("M3 5h18v11H3zM12 16v4M8 20h8");
pub(crate) const THEME: Icon = Icon("M20 14A8.5 8.5 0 0110 4a8.3 8.3 0 1010 10z");

pub(crate) fn draw(icon: Icon) -> AnyView {
    view! { <svg class="glyph" viewBox="0 0 24 24" aria-hidden="true"><path d=icon.0 /></svg> }.into_any()
}
