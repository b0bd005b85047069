//! A study's results. The worker writes them; the page lays them out, and makes each run a button.

use leptos::prelude::*;
use web_sys::Blob;

use super::Session;
use super::table::{self, Browsing};
use crate::formats::document::{Block, Document, Section};
use crate::jobs::{Format, RunStudy, Tabulate};
use crate::lab::report::OPTIMUM_COLUMN;
use crate::lab::study::Study;
use crate::lab::wording;
use crate::ui::app::App;
use crate::ui::tasks::{self, Task};
use crate::ui::widgets::{
    Part, all, button, buttons, group, landmark, live, paragraph, picture, section, select, span, subheading,
};
use crate::ui::{blocks, browser, icons, keep, records};
use crate::wording::{Lang, t};

pub(super) struct Findings {
    study: Study,
    /// The raw results, which only the worker reads.
    rows: Option<Blob>,
    report: Document,
    plot: String,
    language: Lang,
}

/// Whether the results on show are those that a link to this study would give.
pub(super) fn are_of(app: App, study: &Study) -> bool {
    let session = app.lab.session.read();
    session.studied.is_some() && session.findings.as_ref().is_some_and(|findings| findings.study.link() == study.link())
}

/// The last results go at once, so they cannot be taken for those of a study that is then cancelled.
pub(super) fn run(app: App, study: Study) {
    tasks::cancel(app, Task::Report);
    let mut session = app.lab.session.write();
    (session.findings, session.exported) = (None, 0);
    session.studied = Some(app.lab.form.read_untracked().source());
    drop(session);
    app.lab.browsing.set(Browsing::default());
    ask(app, Task::Study, study, None);
}

fn ask(app: App, task: Task, study: Study, rows: Option<Blob>) {
    let language = Lang::current();
    tasks::start(app, task, RunStudy(study.clone()), rows, move |(report, plot), rows| {
        app.lab.session.write().findings = Some(Findings { study: study.clone(), rows, report, plot, language });
        if task == Task::Study && browser::find("input[type=text]:focus").is_none() {
            browser::after(0, Box::new(|| _ = browser::find(".findings").inspect(|card| card.scroll_into_view())));
        }
    });
}

impl Findings {
    /// Writes the report again in the page's language and against the chosen rival, with no new run.
    fn rewrite(&self, app: App) {
        let chosen = app.lab.form.read_untracked().rival.clone();
        let rival = self.study.methods.iter().position(|method| *method == chosen).unwrap_or(self.study.rival);
        ask(app, Task::Report, Study { rival, ..self.study.clone() }, self.rows.clone());
    }
}

fn with_findings(app: App, act: &dyn Fn(&Findings)) {
    app.lab.session.read_untracked().findings.iter().for_each(act);
}

pub(super) fn view(app: App) -> AnyView {
    let card = live(move || {
        let session = app.lab.session.read();
        let findings = session.findings.as_ref()?;
        if findings.language != Lang::current() {
            findings.rewrite(app);
        }
        let [summary, duel @ .., totals, gaps] = &findings.report.sections[..] else { return None };
        let parts = all![
            group("stack", part(summary, None)),
            group("stack", all![subheading(gaps.heading.clone()), plot(findings)]),
            duel.first().map(|duel| group("stack", part(duel, Some(rival_choice(app, &findings.study))))),
            group("stack", by_problem(app, &session, if session.shows_gaps { gaps } else { totals })),
            group("stack", exports(app, &session, findings)),
        ];
        Some(section("card findings", t!(findings_title), parts))
    });
    let state = live(move || {
        let session = app.lab.session.read();
        let study = &session.findings.as_ref()?.study;
        let form = app.lab.form.read();
        let is_current = session.studied == Some(form.source())
            && form.study(Vec::new()).is_ok_and(|now| {
                now.methods == study.methods && Study { rival: study.rival, ..now }.link() == study.link()
            });
        Some(if is_current {
            paragraph("unseen", t!(findings_ready))
        } else {
            paragraph("banner warning", t!(findings_outdated))
        })
    });
    all![landmark("status", String::new(), "", all![state]), card].into_part()
}

fn part(section: &Section, control: Option<AnyView>) -> Vec<AnyView> {
    all![subheading(section.heading.clone()), control, blocks::browsable(&section.heading, section.blocks.clone())]
}

fn plot(findings: &Findings) -> AnyView {
    blocks::scrolling(t!(findings_plot), picture(findings.plot.clone()))
}

fn rival_choice(app: App, study: &Study) -> AnyView {
    select("inline", t!(findings_rival), wording::labels(&study.methods), study.rival, move |rival| {
        with_findings(app, &|findings| {
            app.lab.edit(&|form| form.rival = findings.study.methods[rival].clone());
            findings.rewrite(app);
        });
    })
}

fn by_problem(app: App, session: &Session, section: &Section) -> Vec<AnyView> {
    let Some(Block::Table(rows)) = section.blocks.first() else { return Vec::new() };
    let cell = |problem: usize, column: usize, entry: String| {
        let Some(run) = column.checked_sub(OPTIMUM_COLUMN) else { return span("", entry) };
        let record = &rows[problem + 1];
        let is_optimal = run > 0 && if session.shows_gaps { entry == "0.00" } else { entry == record[OPTIMUM_COLUMN] };
        let name = t!(findings_open, figure = entry, method = rows[0][column], problem = record[0]);
        let open = move || {
            let session = app.lab.session.read_untracked();
            let work = session.findings.as_ref().and_then(|findings| findings.study.work(problem, run.checked_sub(1)));
            work.into_iter().for_each(|work| keep::visit_from_lab(app, work));
        };
        button(entry, open).name(name).class(if is_optimal { "cell optimal" } else { "cell" }).into_part()
    };
    let show = |label, gaps: bool| {
        button(label, move || app.lab.session.write().shows_gaps = gaps)
            .class("chip")
            .pressed(session.shows_gaps == gaps)
    };
    all![
        subheading(t!(findings_by_problem)),
        buttons([show(t!(findings_totals), false), show(t!(compare_gap), true)]),
        paragraph("muted", t!(findings_hint)),
        table::view(t!(findings_by_problem), rows, records::PAGE, app.lab.browsing, &cell),
    ]
}

fn exports(app: App, session: &Session, findings: &Findings) -> Vec<AnyView> {
    let mut names = vec![t!(findings_all_tables)];
    findings.report.sections.iter().for_each(|section| names.push(section.heading.clone()));
    let exported = session.exported;
    let tables = |label: &str, format| {
        let write = move || with_findings(app, &|findings| export(app, findings.report.clone(), exported, format));
        button(label.to_owned(), write).icon(icons::DOWNLOAD)
    };
    let choice =
        select("bare", t!(findings_which), names, exported, move |place| app.lab.session.write().exported = place);
    let save_plot = move || {
        with_findings(app, &|findings| _ = browser::download(browser::blob(&findings.plot), &t!(findings_file), "svg"));
    };
    let link = findings.study.link();
    let note = if link.is_some() { t!(findings_link_note) } else { t!(findings_no_link) };
    let share = link.map(|link| button(t!(findings_share), move || keep::share_link(app, &link)).icon(icons::LINK));
    all![
        subheading(t!(export)),
        group(
            "row",
            all![
                choice,
                tables("CSV", Format::PlanCsv),
                tables("Markdown", Format::Markdown),
                tables("LaTeX", Format::Latex)
            ]
        ),
        group("row", all![button(t!(findings_save_plot), save_plot).icon(icons::DOWNLOAD), share]),
        paragraph("muted", note),
    ]
}

/// `section` counts from 1, and 0 is the whole report.
fn export(app: App, mut report: Document, section: usize, format: Format) {
    let mut title = t!(findings_file);
    if let Some(place) = section.checked_sub(1) {
        report.sections = vec![report.sections.swap_remove(place)];
        title = format!("{title} {}", report.sections[0].heading);
    }
    tasks::start(app, Task::Write, Tabulate(report, format), None, move |_, file| {
        browser::download(file, &title, format.extension());
    });
}
