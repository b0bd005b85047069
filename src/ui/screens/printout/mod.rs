//! A document as it will print.

use leptos::prelude::*;

use crate::explain::Form;
use crate::formats::document::{Block, Document, Section};
use crate::jobs::WorkOut;
use crate::setup::Work;
use crate::ui::app::exports::refuse;
use crate::ui::app::{App, Screen};
use crate::ui::kit::widgets::{Part, all, button, checkbox, group, live, section, subheading};
use crate::ui::kit::{blocks, dom, table};
use crate::ui::services::tasks::Task;
use crate::wording::t;

#[derive(Clone, Copy)]
pub(crate) struct Printout {
    app: App,
    document: RwSignal<Option<Document>>,
    /// What the document was written from, if it is a worked solution.
    worked: RwSignal<Option<(Work, Form)>>,
    /// The screen that sent the document.
    origin: StoredValue<Screen>,
}

impl Printout {
    pub(crate) fn new(app: App) -> Self {
        Self {
            app,
            document: RwSignal::default(),
            worked: RwSignal::default(),
            origin: StoredValue::new(Screen::Solve),
        }
    }

    fn show(self, document: Document, worked: Option<(Work, Form)>) {
        self.document.set(Some(document));
        self.worked.set(worked);
        let screen = self.app.screen.get_untracked();
        if screen != Screen::Printout {
            self.origin.set_value(screen);
            self.app.go_to_screen(Screen::Printout);
            dom::focus_soon(".printing .primary");
        }
    }
}

pub(crate) fn open(printout: Printout, document: Document) {
    printout.show(document, None);
}

/// Has a worker write the worked solution, and shows it.
pub(crate) fn work_out(printout: Printout, work: Work, form: Form) {
    let app = printout.app;
    app.tasks.start(Task::Write, WorkOut(work.clone(), form), None, move |outcome, _| match outcome {
        Ok(document) => printout.show(document, Some((work.clone(), form))),
        Err(reason) => refuse(app, reason),
    });
}

pub(crate) fn view(printout: Printout) -> AnyView {
    let form = live(move || {
        printout.worked.get().map(|(work, form)| {
            let change =
                move |is_full| work_out(printout, work.clone(), if is_full { Form::Full } else { Form::Short });
            checkbox(t!(worked_full), form == Form::Full, change)
        })
    });
    let origin = printout.origin.get_value();
    let back = if origin == Screen::Practice { t!(print_back_practice) } else { t!(print_back) };
    let actions = all![
        button(t!(print), || drop(window().print())).class("primary"),
        button(back, move || printout.app.go_to_screen(origin)),
        form,
    ];
    let pages = live(move || {
        let Document { title, sections } = printout.document.get()?;
        Some(section("card printout", title, sections.into_iter().map(part).collect()))
    });
    all![group("printing row", actions), pages].into_part()
}

fn part(Section { heading, mut blocks, new_page }: Section) -> AnyView {
    let tableau = blocks.pop_if(|block| matches!(block, Block::Tableau(_))).map(blocks::draw);
    let words = all![(!heading.is_empty()).then(|| subheading(heading.clone())), blocks::printed(blocks)];
    let class = if new_page { "part new-page" } else { "part" };
    table::scrolling(heading, group(class, all![group("words", words), tableau]))
}
