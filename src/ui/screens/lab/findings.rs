//! A study's results. The worker writes them; the page lays them out, and makes each run a button.

use leptos::prelude::*;
use web_sys::Blob;

use super::{Lab, Session};
use crate::formats::document::{Block, Document, Section};
use crate::jobs::{Format, RunStudy, Tabulate};
use crate::lab::report::OPTIMUM_COLUMN;
use crate::lab::study::Study;
use crate::lab::wording;
use crate::ui::app::{csv_style, links};
use crate::ui::kit::table::Query;
use crate::ui::kit::widgets::{
    Part, all, button, buttons, group, landmark, live, paragraph, picture, section, select, span, subheading,
};
use crate::ui::kit::{blocks, dom, icons, table};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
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
pub(super) fn are_of(lab: Lab, study: &Study) -> bool {
    let session = lab.session.read();
    session.studied.is_some() && session.findings.as_ref().is_some_and(|findings| findings.study.link() == study.link())
}

/// Starts a study. The last results go at once, so they cannot be taken for those of a study that is then cancelled.
pub(super) fn run(lab: Lab, study: Study) {
    lab.app.tasks.cancel(Task::Report);
    let mut session = lab.session.write();
    (session.findings, session.exported) = (None, 0);
    session.studied = Some(lab.form.read_untracked().source());
    drop(session);
    lab.query.set(Query::default());
    ask(lab, Task::Study, study, None);
}

fn ask(lab: Lab, task: Task, study: Study, rows: Option<Blob>) {
    let language = Lang::current();
    lab.app.tasks.start(task, RunStudy(study.clone()), rows, move |(report, plot), rows| {
        lab.session.write().findings = Some(Findings { study: study.clone(), rows, report, plot, language });
        if task == Task::Study && dom::find("input[type=text]:focus").is_none() {
            dom::after(0, Box::new(|| _ = dom::find(".findings").inspect(|card| card.scroll_into_view())));
        }
    });
}

impl Findings {
    /// Writes the report again in the page's language and against the chosen rival, with no new run.
    fn rewrite(&self, lab: Lab) {
        let chosen = lab.form.read_untracked().rival.clone();
        let rival = self.study.methods.iter().position(|method| *method == chosen).unwrap_or(self.study.rival);
        ask(lab, Task::Report, Study { rival, ..self.study.clone() }, self.rows.clone());
    }
}

fn with_findings(lab: Lab, act: &dyn Fn(&Findings)) {
    lab.session.read_untracked().findings.iter().for_each(act);
}

pub(super) fn view(lab: Lab) -> AnyView {
    Effect::new(move || {
        if let Some(findings) = &lab.session.read().findings
            && findings.language != Lang::current()
        {
            findings.rewrite(lab);
        }
    });
    let card = live(move || {
        let session = lab.session.read();
        let findings = session.findings.as_ref()?;
        let [summary, duel @ .., totals, gaps] = &findings.report.sections[..] else { return None };
        let parts = all![
            group("stack", sortable_summary(lab, summary)),
            group("stack", all![subheading(gaps.heading.clone()), plot(findings)]),
            duel.first().map(|duel| group("stack", duels(duel, rival_choice(lab, &findings.study)))),
            group("stack", by_problem(lab, &session, if session.shows_gaps { gaps } else { totals })),
            group("stack", exports(lab, &session, findings)),
        ];
        Some(section("card findings", t!(findings_title), parts))
    });
    let state = live(move || {
        let session = lab.session.read();
        let study = &session.findings.as_ref()?.study;
        let form = lab.form.read();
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

fn sortable_summary(lab: Lab, section: &Section) -> Vec<AnyView> {
    let [Block::Table(rows), notes @ ..] = &section.blocks[..] else { return Vec::new() };
    let sorted = table::sortable(section.heading.clone(), rows, rows.len(), lab.summary_query, |_, _, text| {
        table::text_cell(text)
    });
    all![subheading(section.heading.clone()), sorted, blocks::printed(notes.to_vec())]
}

fn duels(section: &Section, control: AnyView) -> Vec<AnyView> {
    all![subheading(section.heading.clone()), control, blocks::browsable(&section.heading, section.blocks.clone())]
}

fn plot(findings: &Findings) -> AnyView {
    table::scrolling(t!(findings_plot), picture(findings.plot.clone()))
}

fn rival_choice(lab: Lab, study: &Study) -> AnyView {
    select("inline", t!(findings_rival), wording::labels(&study.methods), study.rival, move |rival| {
        with_findings(lab, &|findings| {
            lab.edit(&|form| form.rival = findings.study.methods[rival].clone());
            findings.rewrite(lab);
        });
    })
}

fn by_problem(lab: Lab, session: &Session, section: &Section) -> Vec<AnyView> {
    let Some(Block::Table(rows)) = section.blocks.first() else { return Vec::new() };
    let cell = |problem: usize, column: usize, entry: String| {
        let Some(run) = column.checked_sub(OPTIMUM_COLUMN) else { return span("", entry) };
        let record = &rows[problem + 1];
        let is_optimal = run > 0 && if session.shows_gaps { entry == "0.00" } else { entry == record[OPTIMUM_COLUMN] };
        let name = t!(findings_open, figure = entry, method = rows[0][column], problem = record[0]);
        let open = move || {
            let session = lab.session.read_untracked();
            let work = session.findings.as_ref().and_then(|findings| findings.study.work(problem, run.checked_sub(1)));
            work.into_iter().for_each(|work| links::visit_from_lab(lab.app, work));
        };
        button(entry, open).name(name).class(if is_optimal { "cell optimal" } else { "cell" }).into_part()
    };
    let show = |label, gaps: bool| {
        button(label, move || lab.session.write().shows_gaps = gaps).class("chip").pressed(session.shows_gaps == gaps)
    };
    all![
        subheading(t!(findings_by_problem)),
        buttons([show(t!(findings_totals), false), show(t!(compare_gap), true)]),
        paragraph("muted", t!(findings_hint)),
        table::sortable(t!(findings_by_problem), rows, table::PAGE_SIZE, lab.query, cell),
    ]
}

fn exports(lab: Lab, session: &Session, findings: &Findings) -> Vec<AnyView> {
    let mut names = vec![t!(findings_all_tables)];
    findings.report.sections.iter().for_each(|section| names.push(section.heading.clone()));
    let exported = session.exported;
    let tables = |label: &str, format| {
        let write = move || with_findings(lab, &|findings| export(lab, findings.report.clone(), exported, format));
        button(label.to_owned(), write).icon(icons::DOWNLOAD)
    };
    let choice = select("bare", t!(findings_which), names, exported, move |place| lab.session.write().exported = place);
    let save_plot = move || {
        with_findings(lab, &|findings| {
            _ = transfer::download(transfer::blob(&findings.plot), &t!(findings_file), "svg")
        });
    };
    let link = findings.study.link();
    let note = if link.is_some() { t!(findings_link_note) } else { t!(findings_no_link) };
    let share =
        link.map(|link| button(t!(findings_share), move || links::share_link(lab.app, &link)).icon(icons::LINK));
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
        csv_style::choice(),
        group("row", all![button(t!(findings_save_plot), save_plot).icon(icons::DOWNLOAD), share]),
        paragraph("muted", note),
    ]
}

/// `section` counts from 1, and 0 is the whole report.
fn export(lab: Lab, mut report: Document, section: usize, format: Format) {
    let mut title = t!(findings_file);
    if let Some(place) = section.checked_sub(1) {
        report.sections = vec![report.sections.swap_remove(place)];
        title = format!("{title} {}", report.sections[0].heading);
    }
    lab.app.tasks.start(Task::Write, Tabulate(report, format, csv_style::current()), None, move |_, file| {
        transfer::download(file, &title, format.extension());
    });
}
