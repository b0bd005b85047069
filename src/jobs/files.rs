//! Jobs that paste text or write a file. Their faults come back as sentences, so the page need not hold that wording.

use serde::{Deserialize, Serialize};

use super::finished::Finished;
use super::{Host, Job};
use crate::explain::Form;
use crate::formats::document::{Block, Document};
use crate::formats::export::CsvStyle;
use crate::formats::paste::{self, Pasted};
use crate::formats::{clipboard, export, json, latex, markdown};
use crate::lab::report;
use crate::problem::{Area, Draft};
use crate::setup::Work;
use crate::wording::t;

/// Fills a draft with pasted text, at an area that it has.
#[derive(Serialize, Deserialize)]
pub(crate) struct Paste(pub(crate) Draft, pub(crate) Area);

/// Writes a large area as tab-separated text.
#[derive(Serialize, Deserialize)]
pub(crate) struct CopyCells(pub(crate) Draft, pub(crate) Area);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Format {
    Json,
    ProblemCsv,
    PlanCsv,
    Workbook,
    Latex,
    Markdown,
    Svg,
    Lp,
    ShortLatex,
    ShortMarkdown,
    ShipmentsCsv,
}

/// Writes the problem, or its finished plan under the work's setup.
#[derive(Serialize, Deserialize)]
pub(crate) struct Export(pub(crate) Work, pub(crate) Format, pub(crate) CsvStyle);

/// The worked solution, for the page to print.
#[derive(Serialize, Deserialize)]
pub(crate) struct WorkOut(pub(crate) Work, pub(crate) Form);

/// Writes a document as LaTeX or Markdown, or its tables as CSV.
#[derive(Serialize, Deserialize)]
pub(crate) struct Tabulate(pub(crate) Document, pub(crate) Format, pub(crate) CsvStyle);

impl Format {
    pub(crate) const IDS: [(&str, Self); 11] = [
        ("json", Self::Json),
        ("csv", Self::ProblemCsv),
        ("plan-csv", Self::PlanCsv),
        ("xlsx", Self::Workbook),
        ("latex", Self::Latex),
        ("markdown", Self::Markdown),
        ("svg", Self::Svg),
        ("lp", Self::Lp),
        ("latex-short", Self::ShortLatex),
        ("markdown-short", Self::ShortMarkdown),
        ("shipments-csv", Self::ShipmentsCsv),
    ];

    pub(crate) fn holds_plan(self) -> bool {
        !matches!(self, Self::Json | Self::ProblemCsv | Self::Lp)
    }

    pub(crate) fn extension(self) -> &'static str {
        ["json", "csv", "csv", "xlsx", "tex", "md", "svg", "lp", "tex", "md", "csv"][self as usize]
    }
}

impl Job for Paste {
    /// `None` if the text is a whole problem, for [`super::ReadFile`].
    type Answer = Result<Option<Draft>, String>;
    const NAME: &'static str = "paste";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let Self(mut draft, area) = self;
        let pasted = paste::block(&String::from_utf8_lossy(&host.file())).map_err(|fault| fault.to_string())?;
        let Pasted::Cells(cells) = pasted else { return Ok(None) };
        paste::fill_area(&mut draft, &area, &cells).map(|()| Some(draft)).map_err(|fault| fault.to_string())
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.iter_mut().flatten().collect()
    }
}

impl Job for CopyCells {
    type Answer = String;
    const NAME: &'static str = "copy-cells";

    fn run(self, _: &mut dyn Host) -> Self::Answer {
        clipboard::cells_as_text(&self.0, &self.1)
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for Export {
    /// Whether the file is one that should open again, but is too large to.
    type Answer = Result<bool, String>;
    const NAME: &'static str = "export";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let Self(work, format, style) = self;
        let problem = || work.draft.problem().map_err(|_| t!(export_needs_mending));
        let bytes = match format {
            Format::Json => json::write(&work).into(),
            Format::ProblemCsv => export::problem_csv(&problem()?, style).into(),
            Format::Lp => export::lp(&problem()?).into(),
            _ => Finished::of(work.clone(), host)?.file(&work.draft, format, style)?,
        };
        host.attach(&bytes);
        Ok(match format {
            Format::Json | Format::Workbook => !export::opens_again(&bytes, None),
            Format::ProblemCsv | Format::PlanCsv => !export::opens_again(&bytes, Some(style)),
            _ => false,
        })
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0.draft]
    }
}

impl Job for WorkOut {
    type Answer = Result<Document, String>;
    const NAME: &'static str = "work-out";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        Ok(Finished::of(self.0, host)?.worked_solution(self.1))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0.draft]
    }
}

impl Job for Tabulate {
    type Answer = Result<(), String>;
    const NAME: &'static str = "tabulate";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let tables = self.0.sections.iter().flat_map(|section| &section.blocks).filter_map(|block| match block {
            Block::Table(rows) => Some(rows.clone()),
            _ => None,
        });
        let text = match self.1 {
            Format::Latex => latex::write(&report::for_paper(self.0)),
            Format::Markdown => markdown::write(&self.0),
            _ => export::records_csv(&tables.collect::<Vec<_>>().join(&Vec::new()), self.2),
        };
        host.attach(text.as_bytes());
        Ok(())
    }
}
