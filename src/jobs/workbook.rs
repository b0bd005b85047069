//! A workbook is exported in two jobs, which keeps the workbook worker small: the usual worker finds the plan,
//! and the workbook worker writes it.

use serde::{Deserialize, Serialize};

use super::files::finished_run;
use super::{Host, Job};
use crate::problem::{Draft, Shipment};
use crate::setup::Work;
use crate::simplex::Optimum;
use crate::wording::t;

/// Finishes the work's plan, and answers with the job that writes it.
#[derive(Serialize, Deserialize)]
pub(crate) struct PlanWorkbook(pub(crate) Work);

#[derive(Serialize, Deserialize)]
pub(crate) struct WriteWorkbook {
    draft: Draft,
    plan: Vec<Shipment>,
    /// A run that ends at the optimum also gets sheets of sensitivity and prices.
    optimum: Option<Optimum>,
}

impl Job for PlanWorkbook {
    type Answer = Result<WriteWorkbook, String>;
    const NAME: &'static str = "plan-workbook";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let draft = self.0.draft.clone();
        let run = finished_run(self.0, host)?;
        let last = run.frame(None);
        if run.total(last).is_none() || run.optimum().is_none() {
            return Err(t!(export_no_plan));
        }
        let plan = run.table.plan(&run.flows(last));
        Ok(WriteWorkbook { draft, plan, optimum: run.conclusion().and(run.optimum()).cloned() })
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0.draft]
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.iter_mut().map(|job| &mut job.draft).collect()
    }
}

impl Job for WriteWorkbook {
    type Answer = Result<(), String>;
    const NAME: &'static str = "write-workbook";

    #[cfg(feature = "workbook")]
    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let table = crate::problem::Table::new(self.draft.problem().map_err(|_| t!(export_needs_mending))?);
        host.attach(&crate::formats::export::workbook(&table, &self.plan, self.optimum.as_ref())?);
        Ok(())
    }

    #[cfg(not(feature = "workbook"))]
    fn run(self, _: &mut dyn Host) -> Self::Answer {
        Err("xlsx needs the cargo feature `workbook`".to_owned())
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.draft]
    }
}
