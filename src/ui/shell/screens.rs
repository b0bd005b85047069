//! Holds each screen's state from its first use for as long as the page lives, and brings each screen what is handed
//! over to it. Every screen but Solve is loaded on first use.

use leptos::prelude::*;

use crate::explain::Form;
use crate::formats::document::Document;
use crate::params::Params;
use crate::setup::Work;
use crate::ui::app::{App, Handover, Screen};
use crate::ui::kit::lazy;
use crate::ui::screens::compare::{self, Compare};
use crate::ui::screens::lab::{self, Lab};
use crate::ui::screens::practice::{self, Practice};
use crate::ui::screens::printout::{self, Printout};
use crate::ui::screens::{library, solve};

#[derive(Clone, Copy)]
pub(super) struct Screens {
    app: App,
    /// Owns the screens' states and keeps them as its contexts, so that they outlive their views.
    owner: StoredValue<Owner>,
}

impl Screens {
    pub(super) fn start(app: App) -> Self {
        solve::listen(app);
        Self { app, owner: StoredValue::new(Owner::new()) }
    }

    /// A screen's state, which `new` makes the first time.
    fn state<S: Copy + Send + Sync + 'static>(self, new: fn(App) -> S) -> S {
        self.owner.get_value().with(|| {
            let state = use_context().unwrap_or_else(|| untrack(|| new(self.app)));
            provide_context(state);
            state
        })
    }

    /// A screen is drawn once, and the live views inside it follow the signals.
    fn draw<S: Copy + Send + Sync + 'static>(self, new: fn(App) -> S, view: fn(S) -> AnyView) -> AnyView {
        untrack(|| view(self.state(new)))
    }

    pub(super) fn view(self, screen: Screen) -> AnyView {
        let (screens, app) = (self, self.app);
        match screen {
            Screen::Solve => solve::view(app),
            Screen::Compare => lazy::view!(compare, |screens: Screens| screens.draw(Compare::new, compare::view)),
            Screen::Practice => lazy::view!(practice, |screens: Screens| screens.draw(Practice::new, practice::view)),
            Screen::Lab => lazy::view!(lab, |screens: Screens| screens.draw(Lab::new, lab::view)),
            Screen::Library => lazy::view!(extras, |app: App| untrack(|| library::view(app))),
            Screen::Printout => lazy::view!(extras, |screens: Screens| screens.draw(Printout::new, printout::view)),
        }
    }

    /// A link's screen opens before its part arrives, so that it takes the link's own history entry.
    pub(super) fn deliver(self, handover: Handover) {
        let (screens, notices) = (self, self.app.notices);
        match handover {
            Handover::Exercise(params) => {
                self.app.go_to_screen(Screen::Practice);
                lazy::action!(notices, practice, |screens: Screens, params: Params| {
                    practice::open_link(screens.state(Practice::new), &params)
                })
            }
            Handover::CheckPlan => {
                lazy::action!(notices, practice, |screens: Screens| practice::check_plan(screens.state(Practice::new)))
            }
            Handover::Study(params) => {
                self.app.go_to_screen(Screen::Lab);
                lazy::action!(notices, lab, |screens: Screens, params: Params| {
                    lab::open_link(screens.state(Lab::new), &params)
                })
            }
            Handover::StudyProblems { works, notes } => {
                lazy::action!(notices, lab, |screens: Screens, works: Vec<Work>, notes: Vec<String>| {
                    lab::import(screens.state(Lab::new), works, notes)
                })
            }
            Handover::Rule(rule) => lazy::action!(notices, lab, |screens: Screens, rule: Params| {
                lab::edit_rule(screens.state(Lab::new), &rule)
            }),
            Handover::Printout(document) => lazy::action!(notices, extras, |screens: Screens, document: Document| {
                printout::open(screens.state(Printout::new), document)
            }),
            Handover::Worked(work, form) => {
                lazy::action!(notices, extras, |screens: Screens, work: Work, form: Form| {
                    printout::work_out(screens.state(Printout::new), work, form)
                })
            }
        }
    }
}
