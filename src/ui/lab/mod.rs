//! The lab's screen: write a rule, look for where it loses, and test it in a study.

mod editor;
mod findings;
mod loss;
mod rules;
mod study;
pub(super) mod table;

use leptos::prelude::*;

pub(super) use editor::edit_offer;
pub(super) use rules::{rules_beside, saved_rules, saved_rules_card};
pub(super) use study::{import, open_link};

use super::app::{App, Screen};
use super::keep::{self, store};
use super::widgets::{Field, Part, all, field, group};
use super::{browser, playback};
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::lab::form::{Form, Source};
use crate::problem::Draft;
use crate::setup::Method;

const FORM_KEY: &str = "flete.lab.1";

/// Outlives the screen, so that coming back finds it as it was.
#[derive(Clone, Copy)]
pub(super) struct Lab {
    form: RwSignal<Form>,
    session: RwSignal<Session>,
    browsing: RwSignal<table::Browsing>,
}

/// What lasts only until the page is closed.
#[derive(Default)]
struct Session {
    imported: Vec<Draft>,
    /// Where the last study took its problems from; `None` once another file has come.
    studied: Option<Source>,
    findings: Option<findings::Findings>,
    shows_gaps: bool,
    /// The report's section to export, from 1, or 0 for them all.
    exported: usize,
    search: loss::Search,
}

impl Lab {
    pub(super) fn new() -> Self {
        let stored = store::get(FORM_KEY).and_then(|text| Form::restored(&link::decode(&text).ok()?));
        Self {
            form: RwSignal::new(stored.unwrap_or_default()),
            session: RwSignal::default(),
            browsing: RwSignal::default(),
        }
    }

    /// Where storage fails, the form lasts until the page closes; the work's own warning says why.
    fn edit(self, change: &dyn Fn(&mut Form)) {
        change(&mut self.form.write());
        keep::leave_study_link();
        let _ = link::encode(&self.form.read_untracked().stored()).map(|text| store::set(FORM_KEY, &text));
    }

    fn set(self, key: &str, value: &str) {
        self.edit(&|form| form.set(key, value));
    }

    fn field(self, label: String, key: &'static str) -> Field {
        field(label, self.form.read().get(key).to_owned(), move |text| self.set(key, &text)).eager()
    }
}

pub(super) fn view(app: App) -> AnyView {
    let side = group("stack", all![loss::view(app), saved_rules_card(app)]);
    all![group("bench lab", all![editor::view(app), side]), study::view(app), findings::view(app)].into_part()
}

/// Plays a rule on the current problem, from its first step.
pub(super) fn play(app: App, rule: &Heuristic) {
    app.configure(&|setup| {
        (setup.method, setup.improve) = (Method::Heuristic(rule.clone()), false);
        setup.forget_choices();
    });
    app.go_to_screen(Screen::Solve);
    playback::seek(app, 0);
    playback::play(app);
    browser::focus_soon(".player .primary");
}
