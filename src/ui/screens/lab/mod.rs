//! The lab's screen: write a rule, look for where it loses, and test it in a study.

mod editor;
mod findings;
mod loss;
mod saving;
mod study;

use leptos::prelude::*;

pub(crate) use editor::load as edit_rule;
pub(crate) use study::{import, open_link};

use crate::formats::link;
use crate::lab::form::{Form, Source};
use crate::problem::Draft;
use crate::ui::app::{App, links, rules};
use crate::ui::kit::table::Query;
use crate::ui::kit::widgets::{Field, Part, all, field, group};
use crate::ui::services::storage;

const FORM_KEY: &str = "flete.lab.1";

/// The screen's state. It outlives the view, so that coming back finds it as it was.
#[derive(Clone, Copy)]
pub(crate) struct Lab {
    app: App,
    form: RwSignal<Form>,
    session: RwSignal<Session>,
    /// Of the table by problem, and of the summary.
    query: RwSignal<Query>,
    summary_query: RwSignal<Query>,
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
    pub(crate) fn new(app: App) -> Self {
        let stored = storage::get(FORM_KEY).and_then(|text| Form::restored(&link::decode(&text).ok()?));
        Self {
            app,
            form: RwSignal::new(stored.unwrap_or_default()),
            session: RwSignal::default(),
            query: RwSignal::default(),
            summary_query: RwSignal::default(),
        }
    }

    /// Where storage fails, the form lasts until the page closes; the work's own warning says why.
    fn edit(self, change: &dyn Fn(&mut Form)) {
        change(&mut self.form.write());
        links::leave_study_link();
        let _ = link::encode(&self.form.read_untracked().stored()).map(|text| storage::set(FORM_KEY, &text));
    }

    fn set(self, key: &str, value: &str) {
        self.edit(&|form| form.set(key, value));
    }

    fn field(self, label: String, key: &'static str) -> Field {
        field(label, self.form.read().get(key).to_owned(), move |text| self.set(key, &text)).eager()
    }
}

pub(crate) fn view(lab: Lab) -> AnyView {
    let side = group("stack", all![loss::view(lab), rules::saved_rules_card(lab.app)]);
    all![group("bench lab", all![editor::view(lab), side]), study::view(lab), findings::view(lab)].into_part()
}
