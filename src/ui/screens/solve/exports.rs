//! The dialog that offers the downloads and the worked solution.

use leptos::prelude::*;

use crate::explain::Form;
use crate::jobs::Format;
use crate::setup::{Method, Work};
use crate::solve;
use crate::ui::app::exports::download;
use crate::ui::app::{App, Handover, copying, csv_style};
use crate::ui::kit::widgets::{all, button, buttons, checkbox, group, paragraph, subheading};
use crate::wording::methods::describe;
use crate::wording::t;

pub(super) fn offer(app: App) {
    let to_optimum = ArcRwSignal::new(true);
    let in_full = ArcRwSignal::new(false);
    app.dialog.open(
        || t!(export),
        move || {
            let (improves, toggle) = (to_optimum.get(), to_optimum.clone());
            let (is_full, set_full) = (in_full.get(), in_full.clone());
            let (form, latex, markdown) = if is_full {
                (Form::Full, Format::Latex, Format::Markdown)
            } else {
                (Form::Short, Format::ShortLatex, Format::ShortMarkdown)
            };
            let method = app.setup.read().method.clone();
            let file = |label: String, format| button(label, move || download(app, finished(app, improves), format));
            all![
                subheading(t!(export_plan)),
                (!method.is_exact() && app.run().is_some()).then(|| all![
                    checkbox(t!(export_to_optimum), improves, move |on| toggle.set(on)),
                    (!improves).then(|| paragraph("muted", t!(export_first_plan, method = describe(&method).name))),
                ]),
                buttons([
                    file(t!(export_workbook), Format::Workbook),
                    file(t!(export_shipments_csv), Format::ShipmentsCsv),
                    file(t!(export_plan_csv), Format::PlanCsv),
                    file(t!(export_svg), Format::Svg)
                ]),
                subheading(t!(worked_title)),
                checkbox(t!(worked_full), is_full, move |on| set_full.set(on)),
                buttons([
                    button(t!(export_print), move || work_out(app, finished(app, improves), form)),
                    file("LaTeX".to_owned(), latex),
                    file("Markdown".to_owned(), markdown),
                ]),
                subheading(t!(copy_title)),
                group(
                    "row",
                    all![
                        (!app.draft.read().is_network()).then(|| button(t!(copy_table), move || copying::table(app))),
                        button(t!(copy_plan), move || copying::plan(app)),
                    ]
                ),
                subheading(t!(export_problem)),
                buttons([
                    button(t!(export_json), move || download(app, app.work(), Format::Json)),
                    file(t!(export_problem_csv), Format::ProblemCsv),
                    file(t!(export_lp), Format::Lp),
                ]),
                csv_style::choice(),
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

fn work_out(app: App, work: Work, form: Form) {
    app.dialog.close();
    app.hand_over(Handover::Worked(Box::new(work), form));
}
