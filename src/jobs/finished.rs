//! A work solved to its end under its own setup, and the files that show its plan.

use std::sync::Arc;

use super::{Format, Host, solving};
use crate::explain::network::{self, Report, diagram};
use crate::explain::{self, Form, Run, drawing, result};
use crate::formats::document::{Document, Section};
use crate::formats::export::CsvStyle;
use crate::formats::{export, latex, markdown};
use crate::planning::{self, Summary, sheets};
use crate::problem::{Draft, NoTable, Problem, RouteFlow, Table, Transshipment};
use crate::setup::{Setup, Work};
use crate::simplex::network::Verdict;
use crate::solve::{self, Proven};
use crate::wording::{faults, t};

pub(crate) enum Finished {
    Table(Run),
    /// A network, or a table with bounds.
    Network(Problem, Verdict),
    Transshipment(Problem, Transshipment, Box<Run>),
}

fn run(table: Arc<Table>, setup: Setup, host: &mut dyn Host) -> Result<Run, String> {
    let plan = solving::plan(&table, &setup, host).transpose().map_err(|fault| faults::plan(&table, &setup, &fault))?;
    let optimum = solving::optimum(&table, host);
    let lesson = explain::hungarian::lesson(&table, &setup);
    Ok(Run::new(table, setup, plan.map(Arc::new), Some(Arc::new(optimum))).with_lesson(lesson))
}

impl Finished {
    pub(crate) fn of(Work { draft, setup, .. }: Work, host: &mut dyn Host) -> Result<Self, String> {
        let problem = draft.problem().map_err(|_| t!(export_needs_mending))?;
        let tableau = match Table::new(problem.clone()) {
            Ok(table) => return Ok(Self::Table(run(Arc::new(table), setup, host)?)),
            Err(NoTable::Network) if setup.as_tableau => Transshipment::new(&problem, setup.buffer.as_ref()).ok(),
            Err(_) => None,
        };
        let verdict = solving::network_optimum(&problem, host).verdict;
        let Some(tableau) = tableau else { return Ok(Self::Network(problem, verdict)) };
        let run = run(Arc::clone(&tableau.table), setup, host)?;
        if run.optimum().is_some_and(|best| !solve::network::is_optimal(&problem, &tableau, best.flows(), &verdict)) {
            return Err(t!(checker_refused));
        }
        Ok(Self::Transshipment(problem, tableau, Box::new(run)))
    }

    pub(crate) fn worked_solution(&self, form: Form) -> Document {
        match self {
            Self::Table(run) => explain::worked_solution(run, form),
            Self::Network(problem, verdict) => network::worked_solution(problem, verdict, form),
            Self::Transshipment(problem, tableau, run) => explain::worked_transshipment(problem, tableau, run, form),
        }
    }

    /// The user's problem, and the last plan on its routes.
    fn plan(&self) -> Result<(&Problem, Vec<RouteFlow>), String> {
        let last = |run: &Run| {
            let frame = run.frame(None);
            run.total(frame).and(run.optimum()).map(|_| run.table.plan(&run.flows(frame)))
        };
        let found = match self {
            Self::Table(run) => last(run).map(|plan| (run.table.problem(), run.table.problem().route_flows(&plan))),
            Self::Network(problem, verdict) => verdict.optimum().map(|optimum| (problem, optimum.plan().to_vec())),
            Self::Transshipment(problem, tableau, run) => {
                let is_allowed = run.total(run.frame(None)).is_some_and(|total| total.finite().is_some());
                last(run).filter(|_| is_allowed).map(|plan| (problem, tableau.read_back(&plan)))
            }
        };
        found.ok_or_else(|| t!(export_no_plan))
    }

    /// `draft` is the one that was solved.
    pub(super) fn file(&self, draft: &Draft, format: Format, style: CsvStyle) -> Result<Vec<u8>, String> {
        let text = match format {
            Format::Latex => latex::write(&self.worked_solution(Form::Full)),
            Format::Markdown => markdown::write(&self.worked_solution(Form::Full)),
            Format::ShortLatex => latex::write(&self.worked_solution(Form::Short)),
            Format::ShortMarkdown => markdown::write(&self.worked_solution(Form::Short)),
            Format::Workbook => return self.workbook(draft),
            _ => match (self.plan()?, self) {
                (_, Self::Table(run)) if format == Format::Svg => {
                    drawing::flow_diagram(&run.table, &run.flows(run.frame(None)), None)
                }
                ((problem, plan), _) if format == Format::Svg => diagram::draw(problem, &plan, &[]),
                ((problem, plan), _) if format == Format::ShipmentsCsv => {
                    export::list_csv(sheets::shipments(problem, &plan, &Summary::new(draft, problem, &plan)), style)
                }
                ((problem, plan), _) => export::plan_csv(problem, &plan, style),
            },
        };
        Ok(text.into())
    }

    /// The optimum, if the work ends at it.
    fn proven(&self) -> Option<Proven> {
        match self {
            Self::Table(run) => Some(Proven::of_table(&run.table, run.conclusion()?.verdict.optimum()?)),
            Self::Network(_, verdict) => verdict.optimum().map(Proven::of_network),
            Self::Transshipment(problem, _, run) => run.conclusion().and_then(|_| Proven::find(problem, &mut |_| ())),
        }
    }

    /// A run that ends at the optimum also gets sheets of sensitivity and prices.
    #[cfg(feature = "workbook")]
    fn workbook(&self, draft: &Draft) -> Result<Vec<u8>, String> {
        let (problem, plan) = self.plan()?;
        let summary = Summary::new(draft, problem, &plan);
        let prices = self.proven().map(|proven| planning::supply_prices(draft, problem, &proven));
        let summaries =
            if problem.is_assignment() { Vec::new() } else { sheets::summaries(problem, &summary, prices.as_deref()) };
        let reports = match self {
            Self::Table(run) => {
                let (table, optimum) = (&*run.table, run.conclusion().and(run.optimum()));
                if !table.has_prices() {
                    return export::workbook(table, &problem.shipments(&plan), optimum, summaries);
                }
                optimum.map(|optimum| [result::cost_ranges(table, optimum), result::shadow_prices(table, optimum)])
            }
            Self::Network(_, verdict) => verdict
                .optimum()
                .map(|optimum| [Report::Ranges, Report::ShadowPrices].map(|r| r.write(problem, optimum))),
            Self::Transshipment(..) => None,
        };
        let titled = [t!(file_sensitivity), t!(file_prices)].into_iter().zip(reports.into_iter().flatten());
        export::workbook_of_lists(
            problem,
            &plan,
            &titled.map(|(title, blocks)| Section::new(title, blocks)).collect::<Vec<_>>(),
            summaries,
        )
    }

    #[cfg(not(feature = "workbook"))]
    fn workbook(&self, _: &Draft) -> Result<Vec<u8>, String> {
        Err("xlsx needs the cargo feature `workbook`".to_owned())
    }
}
