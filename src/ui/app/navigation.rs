//! Which screen is on show, and how something reaches a screen from outside it.

use leptos::prelude::*;

use super::{App, playback, preferences};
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
    /// A link's study goes to the lab.
    Study(Params),
    /// A file's problems go to the lab's study, with the notes on how the file was read.
    StudyProblems { works: Vec<Work>, notes: Vec<String> },
    /// A typed rule goes to the lab's editor.
    Rule(Params),
    /// A worked solution goes to the printout.
    Printout(Document),
}

impl Screen {
    pub(crate) const TABS: [Self; 5] = [Self::Solve, Self::Compare, Self::Practice, Self::Lab, Self::Library];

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
    pub(crate) fn go_to_screen(self, screen: Screen) {
        if self.screen.get_untracked() != screen {
            playback::pause(self);
            self.screen.set(screen);
            window().scroll_to_with_x_and_y(0.0, 0.0);
            preferences::screen_changed(screen);
        }
    }

    pub(crate) fn hand_over(self, handover: Handover) {
        if let Some(deliver) = self.deliver.get_value() {
            deliver.run(handover);
        }
    }
}
