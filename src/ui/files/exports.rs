//! Downloads, and the worked solution to print.

use leptos::prelude::*;

use crate::formats::document::Document;
use crate::jobs::{Export, Format, PlanWorkbook, WorkOut};
use crate::setup::{Method, Work};
use crate::solve;
use crate::ui::app::{App, Screen};
use crate::ui::notices::{Tone, Topic};
use crate::ui::tasks::{self, Task};
use crate::ui::widgets::{Part, all, button, buttons, checkbox, group, live, paragraph, section, subheading, text};
use crate::ui::{blocks, browser, keep};
use crate::wording::methods::describe;
use crate::wording::t;

pub(in crate::ui) fn offer_exports(app: App) {
    let to_optimum = ArcRwSignal::new(true);
    app.ask(
        || t!(export),
        move || {
            let (improves, toggle) = (to_optimum.get(), to_optimum.clone());
            let method = app.setup.read().method.clone();
            let file = |label: String, format| button(label, move || export(app, finished(app, improves), format));
            all![
                subheading(t!(export_plan)),
                (method != Method::Optimal).then(|| all![
                    checkbox(t!(export_to_optimum), improves, move |on| toggle.set(on)),
                    (!improves).then(|| paragraph("muted", t!(export_first_plan, method = describe(&method).name))),
                ]),
                buttons([
                    file(t!(export_workbook), Format::Workbook),
                    file(t!(export_plan_csv), Format::PlanCsv),
                    file(t!(export_svg), Format::Svg)
                ]),
                subheading(t!(worked_title)),
                buttons([
                    button(t!(export_print), move || work_out(app, finished(app, improves))),
                    file("LaTeX".to_owned(), Format::Latex),
                    file("Markdown".to_owned(), Format::Markdown),
                ]),
                subheading(t!(export_problem)),
                buttons([
                    button(t!(export_json), move || export(app, app.work(), Format::Json)),
                    file(t!(export_problem_csv), Format::ProblemCsv),
                    file(t!(export_lp), Format::Lp),
                ]),
            ]
        },
    );
}

/// The work, set up to end where the user asked. A large problem goes to its optimum by the engine, not by MODI.
fn finished(app: App, to_optimum: bool) -> Work {
    let mut work = app.work();
    work.setup.improve = to_optimum;
    let is_large = untrack(|| app.table()).is_some_and(|table| !solve::is_small(&table));
    if to_optimum && is_large && !app.setup.read_untracked().improve {
        work.setup.method = Method::Optimal;
    }
    work
}

fn refuse(app: App, reason: String) {
    app.notify(Topic::File, Tone::Error, move || all![text(reason.clone())]);
}

pub(in crate::ui) fn export(app: App, work: Work, format: Format) {
    let title = if format == Format::PlanCsv { format!("{} plan", keep::title(&work)) } else { keep::title(&work) };
    app.dialog.set(None);
    let save = move |outcome, file| match outcome {
        Ok(()) => drop(browser::download(file, &title, format.extension())),
        Err(reason) => refuse(app, reason),
    };
    if format != Format::Workbook {
        return tasks::start(app, Task::Write, Export(work, format), None, save);
    }
    tasks::start(app, Task::Write, PlanWorkbook(work), None, move |outcome, _| match outcome {
        Ok(job) => tasks::start(app, Task::WriteWorkbook, job, None, save.clone()),
        Err(reason) => refuse(app, reason),
    });
}

fn work_out(app: App, work: Work) {
    app.dialog.set(None);
    tasks::start(app, Task::Write, WorkOut(work), None, move |outcome, _| match outcome {
        Ok(document) => {
            app.printout.set(Some(document));
            app.go_to_screen(Screen::Printout);
            browser::focus_soon(".printing .primary");
        }
        Err(reason) => refuse(app, reason),
    });
}

/// The worked solution as it will print.
pub(in crate::ui) fn printout(app: App) -> AnyView {
    let actions = buttons([
        button(t!(print), || drop(window().print())).class("primary"),
        button(t!(print_back), move || app.go_to_screen(Screen::Solve)),
    ]);
    let pages = live(move || {
        app.printout.get().map(|Document { title, sections }| {
            let parts = sections.into_iter().map(|part| {
                let content = group("part", all![subheading(part.heading.clone()), blocks::printed(part.blocks)]);
                blocks::scrolling(part.heading, content)
            });
            section("card printout", title, parts.collect())
        })
    });
    all![group("printing", all![actions]), pages].into_part()
}
