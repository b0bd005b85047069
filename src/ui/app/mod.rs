//! The work that all screens share, and the actions on it. Each change re-solves before any view is redrawn.

pub(crate) mod autosave;
pub(crate) mod backup;
pub(crate) mod cards;
pub(crate) mod copying;
pub(crate) mod csv_style;
mod entries;
pub(crate) mod exports;
mod extras;
pub(crate) mod imports;
pub(crate) mod large;
pub(crate) mod library;
pub(crate) mod links;
mod navigation;
pub(crate) mod network;
mod planning;
pub(crate) mod playback;
pub(crate) mod preferences;
mod preview;
pub(crate) mod replaced;
pub(crate) mod rules;
pub(crate) mod solving;
pub(crate) mod tariff;
mod undo;
mod updates;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use extras::Extra;
pub(crate) use navigation::{Handover, Screen};
use solving::Outcome;
use undo::History;

use crate::explain::{Frame, Run};
use crate::planning::Answer;
use crate::planning::money::Money;
use crate::problem::{Draft, Spot};
use crate::samples::published;
use crate::setup::{Method, Setup, Work};
use crate::ui::kit::clock::Clock;
use crate::ui::kit::dom;
use crate::ui::services::dialog::Dialog;
use crate::ui::services::notices::{Notices, Topic};
use crate::ui::services::tasks::Tasks;
use crate::wording::Lang;

#[derive(Clone, Copy)]
pub(crate) struct App {
    pub(crate) draft: RwSignal<Draft>,
    /// Counts the times that the draft has been solved anew, so it tells one problem from the next.
    pub(crate) revision: RwSignal<usize>,
    pub(crate) setup: RwSignal<Setup>,
    /// A place on the timeline; `None` is the finished plan.
    pub(crate) step: RwSignal<Option<usize>>,
    /// The outcome always belongs to the current draft and setup.
    pub(crate) outcome: RwSignal<Outcome>,
    pub(crate) history: RwSignal<History>,
    /// The limits and prices that the user has asked to see for this problem, which show even while they are blank.
    pub(crate) extras: RwSignal<Vec<Extra>>,
    /// The user has asked for the planner's view of a problem that would not have it.
    pub(crate) asks_planner: RwSignal<bool>,
    /// The planner's view keeps these three: its plan, the baseline's plan, and how it writes money.
    pub(crate) answer: RwSignal<Option<Arc<Answer>>>,
    pub(crate) baseline: RwSignal<Option<Arc<Answer>>>,
    pub(crate) money: RwSignal<Money>,
    pub(crate) clock: Clock,
    pub(crate) screen: RwSignal<Screen>,
    /// The stage alone fills the screen, for a projector.
    pub(crate) presenting: RwSignal<bool>,
    /// A presenter keeps the totals and the optimum from the class.
    pub(crate) hides_totals: RwSignal<bool>,
    pub(crate) language: RwSignal<Lang>,
    pub(crate) notices: Notices,
    pub(crate) dialog: Dialog,
    pub(crate) tasks: Tasks,
    /// Fires when another problem takes the current one's place.
    pub(crate) work_opened: Trigger,
    /// Fires when stored problems, rules or exercises change, in this tab or another.
    pub(crate) storage_changed: Trigger,
    /// The user's own work, while it is still on its way from the database.
    awaited: RwSignal<Option<large::restoring::Awaited>>,
    /// The shell's way to bring a [`Handover`] to its screen.
    deliver: StoredValue<Option<Callback<Handover>>>,
}

impl App {
    pub(crate) fn new() -> Self {
        let dialog = Dialog::default();
        let notices = Notices::new(dialog);
        Self {
            draft: RwSignal::new(Draft::from_matrix(Default::default(), Vec::new(), Vec::new())),
            revision: RwSignal::default(),
            setup: RwSignal::default(),
            step: RwSignal::default(),
            outcome: RwSignal::default(),
            history: RwSignal::default(),
            extras: RwSignal::default(),
            asks_planner: RwSignal::default(),
            answer: RwSignal::default(),
            baseline: RwSignal::default(),
            money: RwSignal::new(Money::USUAL),
            clock: Clock::new(),
            screen: RwSignal::new(Screen::Solve),
            presenting: RwSignal::default(),
            hides_totals: RwSignal::default(),
            language: RwSignal::default(),
            notices,
            dialog,
            tasks: Tasks::new(notices),
            work_opened: Trigger::new(),
            storage_changed: Trigger::new(),
            awaited: RwSignal::default(),
            deliver: StoredValue::new(None),
        }
    }

    /// Restores the preferences and the work, then opens the address's link if it has one. From here on, `deliver`
    /// hears each [`Handover`].
    pub(crate) fn start(self, deliver: impl Fn(Handover) + Send + Sync + 'static) {
        self.deliver.set_value(Some(Callback::new(deliver)));
        preferences::restore(self);
        let own = autosave::restore(self).or_else(|| published().into_iter().next());
        links::start(self, own);
        updates::listen(self);
        imports::listen(self);
        dom::listen("storage", move |_: web_sys::Event| self.storage_changed.notify());
    }

    /// A copy of the work, which does not subscribe the caller.
    pub(crate) fn work(self) -> Work {
        Work { draft: self.draft.get_untracked(), setup: self.setup.get_untracked(), step: self.step.get_untracked() }
    }

    /// Gives the current run, or `None` while the draft has faults.
    pub(crate) fn run(self) -> Option<Run> {
        self.outcome.read().run.clone()
    }

    /// The run and the frame on screen.
    pub(crate) fn scene(self) -> Option<(Run, Frame)> {
        let (run, step) = (self.run(), self.step.get());
        run.map(|run| {
            let frame = run.frame(step);
            (run, frame)
        })
    }

    /// Replaces the work, with no entry for undo and no saving.
    pub(crate) fn show(self, work: Work) {
        playback::pause(self);
        self.draft.set(work.draft);
        self.setup.set(work.setup);
        self.step.set(work.step);
        solving::restart(self);
    }

    /// Makes this the user's own work, in a way that can be undone.
    pub(crate) fn open(self, work: Work) {
        let before = links::end_visit(self).unwrap_or_else(|| self.work());
        replaced::remember(self, &before);
        self.history.write().record_replacement(before);
        library::forget_source();
        self.extras.set(Vec::new());
        self.asks_planner.set(false);
        [Topic::File, Topic::Link].into_iter().for_each(|topic| self.notices.dismiss(topic));
        self.dialog.close();
        self.show(work);
        self.work_opened.notify();
        if self.screen.get_untracked() != Screen::Solve {
            // The button that had the focus goes with its screen.
            dom::focus_soon(".player .primary");
        }
        self.go_to_screen(Screen::Solve);
        autosave::work_edited(self);
    }

    /// Opens a problem under the method in use, or an assignment under its own.
    pub(crate) fn open_draft(self, draft: Draft) {
        let mut setup = self.fresh_setup();
        if draft.is_assignment() {
            setup.method = Method::Hungarian;
        }
        self.open(Work { draft, setup, step: None });
    }

    /// The setup in use, without what belongs to the current problem alone.
    pub(crate) fn fresh_setup(self) -> Setup {
        let mut setup = self.setup.get_untracked();
        setup.forget_choices();
        (setup.improve, setup.as_tableau, setup.buffer) = (false, false, None);
        let was_for_planner = setup.method == Method::Optimal && untrack(|| self.is_planned());
        if was_for_planner || matches!(setup.method, Method::Given(_) | Method::Hungarian) {
            setup.method = Setup::default().method;
        }
        setup
    }

    /// Changes the draft in a way that can be undone. Keystrokes in one `spot` are undone together.
    pub(crate) fn edit(self, spot: Option<Spot>, change: &dyn Fn(&mut Draft)) {
        let mut work = self.work();
        self.history.write().record(work.clone(), spot);
        change(&mut work.draft);
        work.draft.mark_adapted();
        if !matches!(spot, Some(Spot::Name(_))) {
            work.setup.forget_choices();
        }
        [Topic::File, Topic::Link, Topic::Done].into_iter().for_each(|topic| self.notices.dismiss(topic));
        self.show(work);
        autosave::work_edited(self);
    }

    pub(crate) fn type_in(self, spot: Spot, text: &str) {
        if self.draft.read_untracked().contains(spot) {
            self.edit(Some(spot), &|draft| draft.enter(spot, text.to_owned()));
        }
    }

    /// Renames the problem without solving it again, as the name plays no part in that.
    pub(crate) fn rename(self, name: String) {
        self.draft.write().name = name;
        autosave::work_edited(self);
    }

    /// Changes the method or its options, and stays at the same frame where the new timeline has it.
    pub(crate) fn configure(self, change: &dyn Fn(&mut Setup)) {
        let frame = self.step.get_untracked().and(untrack(|| self.scene())).map(|(_, frame)| frame);
        playback::pause(self);
        change(&mut self.setup.write());
        solving::replan(self);
        let run = untrack(|| self.run()).filter(|run| run.plan().is_some() || run.lesson().is_some());
        if let Some((run, frame)) = run.zip(frame) {
            self.step.set(Some(run.step_of(frame)));
        }
        autosave::view_changed(self);
    }

    /// Moves to a place on the timeline, where `usize::MAX` is the finished plan.
    pub(crate) fn go_to(self, place: usize) {
        let finished = untrack(|| self.run()).filter(|run| run.frames().len() > 1).map(|run| run.step(None));
        self.step.set((place != usize::MAX && Some(place) != finished).then_some(place));
        autosave::view_changed(self);
    }

    pub(crate) fn undo(self) {
        self.travel(History::undo);
    }

    pub(crate) fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, direction: fn(&mut History, Work) -> Option<Work>) {
        let reached = direction(&mut self.history.write(), self.work());
        if let Some(work) = reached {
            self.notices.dismiss(Topic::Done);
            self.show(work);
            autosave::work_edited(self);
        }
    }

    pub(crate) fn table(self) -> Option<Arc<crate::problem::Table>> {
        Some(Arc::clone(&self.outcome.read().run.as_ref()?.table))
    }
}
