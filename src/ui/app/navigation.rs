//! Which screen is on show, and how something reaches a screen from outside it.

use std::cell::Cell;

use leptos::prelude::*;

use super::entries::Entry;
use super::{App, autosave, playback, preferences};
use crate::explain::Form;
use crate::formats::document::Document;
use crate::params::Params;
use crate::setup::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Screen {
    Solve,
    Compare,
    Practice,
    Lab,
    Library,
    /// The worked solution, which has no tab.
    Printout,
}

/// Something for a screen to take up, from a link, a file or another screen. The shell delivers it, so the sender
/// need not import the screen.
pub(crate) enum Handover {
    /// A link's exercise goes to Practice.
    Exercise(Params),
    /// Practice asks for the user's own plan of the current problem, and checks it.
    CheckPlan,
    /// A link's study goes to the lab.
    Study(Params),
    /// A file's problems go to the lab's study, with the notes on how the file was read.
    StudyProblems { works: Vec<Work>, notes: Vec<String> },
    /// A typed rule goes to the lab's editor.
    Rule(Params),
    /// A document goes to the printout.
    Printout(Document),
    /// The work goes to the printout, to be written as a worked solution.
    Worked(Box<Work>, Form),
}

thread_local! {
    /// The worked solution is stored nowhere, so after a reload its history entries have nothing to show.
    static HAS_PRINTOUT: Cell<bool> = const { Cell::new(false) };
}

impl Screen {
    pub(crate) const TABS: [Self; 5] = [Self::Solve, Self::Compare, Self::Practice, Self::Lab, Self::Library];

    pub(super) fn from_id(id: &str) -> Option<Self> {
        Self::TABS.into_iter().chain([Self::Printout]).find(|screen| screen.id() == id)
    }

    /// The name under which the screen is stored.
    pub(super) fn id(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Compare => "compare",
            Self::Practice => "practice",
            Self::Lab => "lab",
            Self::Library => "library",
            Self::Printout => "printout",
        }
    }
}

impl App {
    /// Opens a screen in a new history entry, so that Back returns to this one.
    pub(crate) fn go_to_screen(self, screen: Screen) {
        if self.screen.get_untracked() == screen {
            return;
        }
        playback::pause(self);
        // An entry with no screen is a link being opened, and the screen that it asks for takes that entry.
        if Entry::current().screen.is_some() {
            autosave::flush(self);
            Entry { screen: Some(screen), ..Entry::current() }.push(None);
        }
        if screen == Screen::Printout {
            HAS_PRINTOUT.set(true);
        }
        self.show_screen(screen);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Shows a screen, and leaves the history and the scrolling to the browser.
    pub(super) fn show_screen(self, screen: Screen) {
        let screen = if screen == Screen::Printout && !HAS_PRINTOUT.get() { Screen::Solve } else { screen };
        if self.screen.get_untracked() != screen {
            playback::pause(self);
            self.screen.set(screen);
            preferences::screen_changed(screen);
        }
    }

    pub(crate) fn hand_over(self, handover: Handover) {
        if let Some(deliver) = self.deliver.get_value() {
            deliver.run(handover);
        }
    }
}
