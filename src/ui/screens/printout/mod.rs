//! The worked solution, as it will print.

use leptos::prelude::*;

use crate::formats::document::Document;
use crate::ui::app::{App, Screen};
use crate::ui::kit::widgets::{Part, all, button, buttons, group, live, section, subheading};
use crate::ui::kit::{blocks, dom, table};
use crate::wording::t;

#[derive(Clone, Copy)]
pub(crate) struct Printout {
    app: App,
    document: RwSignal<Option<Document>>,
    /// The screen that sent the document.
    origin: StoredValue<Screen>,
}

impl Printout {
    pub(crate) fn new(app: App) -> Self {
        Self { app, document: RwSignal::default(), origin: StoredValue::new(Screen::Solve) }
    }
}

pub(crate) fn open(printout: Printout, document: Document) {
    printout.document.set(Some(document));
    printout.origin.set_value(printout.app.screen.get_untracked());
    printout.app.go_to_screen(Screen::Printout);
    dom::focus_soon(".printing .primary");
}

pub(crate) fn view(Printout { app, document, origin }: Printout) -> AnyView {
    let back = if origin.get_value() == Screen::Practice { t!(print_back_practice) } else { t!(print_back) };
    let actions = buttons([
        button(t!(print), || drop(window().print())).class("primary"),
        button(back, move || app.go_to_screen(origin.get_value())),
    ]);
    let pages = live(move || {
        document.get().map(|Document { title, sections }| {
            let parts = sections.into_iter().map(|part| {
                let class = if part.new_page { "part new-page" } else { "part" };
                let content = group(class, all![subheading(part.heading.clone()), blocks::printed(part.blocks)]);
                table::scrolling(part.heading, content)
            });
            section("card printout", title, parts.collect())
        })
    });
    all![group("printing", all![actions]), pages].into_part()
}
