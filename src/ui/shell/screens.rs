//! Holds each screen's state for as long as the page lives, and brings each screen what is handed over to it.

use leptos::prelude::*;

use crate::ui::app::{App, Handover, Screen};
use crate::ui::screens::compare::{self, Compare};
use crate::ui::screens::lab::{self, Lab};
use crate::ui::screens::practice::{self, Practice};
use crate::ui::screens::printout::{self, Printout};
use crate::ui::screens::{library, solve};

#[derive(Clone, Copy)]
pub(super) struct Screens {
    app: App,
    compare: Compare,
    practice: Practice,
    lab: Lab,
    printout: Printout,
}

impl Screens {
    pub(super) fn start(app: App) -> Self {
        let practice = Practice::new(app);
        practice::start(practice);
        solve::listen(app);
        Self { app, compare: Compare::new(app), practice, lab: Lab::new(app), printout: Printout::new(app) }
    }

    pub(super) fn view(self, screen: Screen) -> AnyView {
        match screen {
            Screen::Solve => solve::view(self.app),
            Screen::Compare => compare::view(self.compare),
            Screen::Practice => practice::view(self.practice),
            Screen::Lab => lab::view(self.lab),
            Screen::Library => library::view(self.app),
            Screen::Printout => printout::view(self.printout),
        }
    }

    pub(super) fn deliver(self, handover: Handover) {
        match handover {
            Handover::Exercise(params) => practice::open_link(self.practice, &params),
            Handover::CheckPlan => practice::check_plan(self.practice),
            Handover::Study(params) => lab::open_link(self.lab, &params),
            Handover::StudyProblems { works, notes } => lab::import(self.lab, works, notes),
            Handover::Rule(rule) => lab::edit_rule(self.lab, &rule),
            Handover::Printout(document) => printout::open(self.printout, document),
            Handover::Worked(work, form) => printout::work_out(self.printout, work, form),
        }
    }
}
