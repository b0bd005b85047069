//! The page's state, and the only ways to change the work: each one re-solves before any view is redrawn.

use std::sync::Arc;

use leptos::prelude::*;

use super::compare::Compare;
use super::lab::Lab;
use super::notices::{Dialog, Notice, Topic};
use super::practice::Practice;
use super::solving::{self, Outcome};
use super::tasks::{self, Activity, Task};
use super::undo::History;
use super::{browser, keep, playback};
use crate::explain::{Frame, Run};
use crate::formats::document::Document;
use crate::problem::{Draft, Spot};
use crate::setup::{Method, Setup, Work};
use crate::wording::Lang;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Screen {
    Solve,
    Compare,
    Practice,
    Lab,
    Library,
    /// The worked solution, which has no tab.
    Printout,
}

#[derive(Clone, Copy)]
pub(super) struct App {
    pub(super) draft: RwSignal<Draft>,
    /// Counts changes to the draft.
    pub(super) revision: RwSignal<usize>,
    pub(super) setup: RwSignal<Setup>,
    /// A place on the timeline; `None` is the finished plan.
    pub(super) step: RwSignal<Option<usize>>,
    /// Always that of the current draft and setup.
    pub(super) outcome: RwSignal<Outcome>,
    pub(super) history: RwSignal<History>,
    pub(super) playing: RwSignal<bool>,
    /// An index into the player's speeds.
    pub(super) speed: RwSignal<usize>,
    pub(super) screen: RwSignal<Screen>,
    pub(super) language: RwSignal<Lang>,
    pub(super) notices: RwSignal<Vec<Notice>>,
    pub(super) dialog: RwSignal<Option<Dialog>>,
    pub(super) activities: RwSignal<Vec<Activity>>,
    pub(super) printout: RwSignal<Option<Document>>,
    /// Counts changes to the stored library, in this tab or another.
    pub(super) library_version: RwSignal<usize>,
    pub(super) compare: Compare,
    pub(super) practice: Practice,
    pub(super) lab: Lab,
}

impl Screen {
    pub(super) const ALL: [Self; 5] = [Self::Solve, Self::Compare, Self::Practice, Self::Lab, Self::Library];

    pub(super) fn id(self) -> &'static str {
        ["solve", "compare", "practice", "lab", "library", "printout"][self as usize]
    }
}

impl App {
    pub(super) fn new() -> Self {
        Self {
            draft: RwSignal::new(Draft::from_matrix(Default::default(), Vec::new(), Vec::new())),
            revision: RwSignal::default(),
            setup: RwSignal::default(),
            step: RwSignal::default(),
            outcome: RwSignal::default(),
            history: RwSignal::default(),
            playing: RwSignal::default(),
            speed: RwSignal::new(playback::NORMAL_SPEED),
            screen: RwSignal::new(Screen::Solve),
            language: RwSignal::default(),
            notices: RwSignal::default(),
            dialog: RwSignal::default(),
            activities: RwSignal::default(),
            printout: RwSignal::default(),
            library_version: RwSignal::default(),
            compare: Compare::new(),
            practice: Practice::new(),
            lab: Lab::new(),
        }
    }

    /// A copy of the work, which does not subscribe the caller.
    pub(super) fn work(self) -> Work {
        Work { draft: self.draft.get_untracked(), setup: self.setup.get_untracked(), step: self.step.get_untracked() }
    }

    /// `None` while the draft has faults.
    pub(super) fn run(self) -> Option<Run> {
        self.outcome.read().run.clone()
    }

    /// The run and the frame on screen.
    pub(super) fn scene(self) -> Option<(Run, Frame)> {
        let (run, step) = (self.run(), self.step.get());
        run.map(|run| {
            let frame = run.frame(step);
            (run, frame)
        })
    }

    /// Replaces the work, with no entry for undo and no saving.
    pub(super) fn show(self, work: Work) {
        playback::pause(self);
        self.draft.set(work.draft);
        *self.revision.write() += 1;
        self.setup.set(work.setup);
        self.step.set(work.step);
        solving::restart(self);
    }

    /// Makes this the user's own work, in a way that can be undone.
    pub(super) fn open(self, work: Work) {
        let before = keep::end_visit(self).unwrap_or_else(|| self.work());
        keep::keep_replaced(self, &before);
        self.history.write().record_replacement(before);
        keep::forget_library_entry();
        [Topic::File, Topic::Link].into_iter().for_each(|topic| self.dismiss(topic));
        self.dialog.set(None);
        self.show(work);
        if self.screen.get_untracked() != Screen::Solve {
            // The button that had the focus goes with its screen.
            browser::focus_soon(".player .primary");
        }
        self.go_to_screen(Screen::Solve);
        keep::work_edited(self);
    }

    /// Opens a problem under the method in use.
    pub(super) fn open_draft(self, draft: Draft) {
        let mut setup = self.setup.get_untracked();
        setup.forget_choices();
        setup.improve = false;
        if matches!(setup.method, Method::Given(_)) {
            setup.method = Setup::default().method;
        }
        self.open(Work { draft, setup, step: None });
    }

    /// Keystrokes in one `spot` are undone together.
    pub(super) fn edit(self, spot: Option<Spot>, change: &dyn Fn(&mut Draft)) {
        let mut work = self.work();
        self.history.write().record(work.clone(), spot);
        change(&mut work.draft);
        if !matches!(spot, Some(Spot::Name(_))) {
            work.setup.forget_choices();
        }
        [Topic::File, Topic::Link, Topic::Done].into_iter().for_each(|topic| self.dismiss(topic));
        self.show(work);
        keep::work_edited(self);
    }

    pub(super) fn type_in(self, spot: Spot, text: &str) {
        if self.draft.read_untracked().contains(spot) {
            self.edit(Some(spot), &|draft| draft.set_text(spot, text.to_owned()));
        }
    }

    /// The problem's name plays no part in solving it.
    pub(super) fn rename(self, name: String) {
        self.draft.write().name = name;
        keep::work_edited(self);
    }

    /// Changes the method or its options, and stays at the same frame where the new timeline has it.
    pub(super) fn configure(self, change: &dyn Fn(&mut Setup)) {
        let frame = self.step.get_untracked().and(untrack(|| self.scene())).map(|(_, frame)| frame);
        playback::pause(self);
        change(&mut self.setup.write());
        solving::replan(self);
        let run = untrack(|| self.run()).filter(|run| run.plan().is_some());
        if let Some((run, frame)) = run.zip(frame) {
            self.step.set(Some(run.step_of(frame)));
        }
        keep::view_changed(self);
    }

    /// `usize::MAX` is the finished plan.
    pub(super) fn go_to(self, place: usize) {
        let finished = untrack(|| self.run()).filter(|run| run.frames().len() > 1).map(|run| run.step(None));
        self.step.set((place != usize::MAX && Some(place) != finished).then_some(place));
        keep::view_changed(self);
    }

    pub(super) fn go_to_screen(self, screen: Screen) {
        if self.screen.get_untracked() != screen {
            playback::pause(self);
            tasks::cancel(self, Task::Compare);
            self.screen.set(screen);
            window().scroll_to_with_x_and_y(0.0, 0.0);
            keep::screen_changed(screen);
        }
    }

    pub(super) fn undo(self) {
        self.travel(History::undo);
    }

    pub(super) fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, direction: fn(&mut History, Work) -> Option<Work>) {
        let reached = direction(&mut self.history.write(), self.work());
        if let Some(work) = reached {
            self.dismiss(Topic::Done);
            self.show(work);
            keep::work_edited(self);
        }
    }

    pub(super) fn table(self) -> Option<Arc<crate::problem::Table>> {
        Some(Arc::clone(&self.outcome.read().run.as_ref()?.table))
    }
}
