//! The lab's jobs. Statistics, tables and their sentences are made here, so the page need not hold that code.

use serde::{Deserialize, Serialize};

use super::{Host, Job, Progress, solving};
use crate::formats::document::Document;
use crate::lab::compare::{self, Outcome};
use crate::lab::study::{Problems, Row, Study};
use crate::lab::{counterexample, plot, report, wording};
use crate::problem::{Draft, Flow};
use crate::setup::{Setup, Work};
use crate::wording::Lang;

/// One row of a comparison: the outcome of the setup's rule, and its shipments.
#[derive(Serialize, Deserialize)]
pub(crate) struct TryRule(pub(crate) Draft, pub(crate) Setup);

/// Answers with the report and the plot, and attaches the raw results. Given those back as its file, it runs nothing
/// and only writes the report anew, for another rival or language.
#[derive(Serialize, Deserialize)]
pub(crate) struct RunStudy(pub(crate) Study);

/// Looks for a small problem on which the first setup's rule loses to the second's method. Answers with a sentence and
/// its tableaus in each language, and the losing run.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindLoss(pub(crate) Setup, pub(crate) Setup);

fn percent(host: &mut dyn Host) -> impl FnMut(f64) {
    |share| host.report(Progress::share(share))
}

impl Job for TryRule {
    type Answer = Option<(Outcome, Vec<Flow>)>;
    const NAME: &'static str = "try-rule";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let Self(draft, setup) = self;
        Some(compare::trial(&solving::table(draft)?, setup.method.heuristic()?, &setup.options, &mut |progress| {
            host.report(progress)
        }))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for RunStudy {
    type Answer = (Document, String);
    const NAME: &'static str = "study";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let rows: Vec<Row> = postcard::from_bytes(&host.file()).unwrap_or_else(|_| self.0.run(&mut percent(host)));
        host.attach(&postcard::to_allocvec(&rows).expect("plain data always encodes"));
        (report::document(&self.0, &rows), plot::svg(&self.0, &rows))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        if let Problems::Given(drafts) = &mut self.0.problems { drafts.iter_mut().collect() } else { Vec::new() }
    }
}

impl Job for FindLoss {
    type Answer = (Vec<Document>, Option<Work>);
    const NAME: &'static str = "find-loss";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let (Some(rule), rival) = (self.0.method.heuristic(), &self.1.method) else { return Default::default() };
        let finding = counterexample::search(rule, rival, &mut percent(host));
        let asked = Lang::current();
        let accounts = [Lang::En, Lang::Es].map(|language| {
            language.activate();
            Document { title: wording::finding(&finding, rival), sections: finding.tableaus(rule, rival) }
        });
        asked.activate();
        (accounts.into(), finding.work(rule))
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.1.iter_mut().map(|work| &mut work.draft).collect()
    }
}
