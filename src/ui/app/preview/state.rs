//! What the preview knows: the latest reading, and the ranges that the user is giving.

use std::sync::Arc;

use leptos::prelude::*;

use super::memory;
use crate::formats::overview::Tab;
use crate::formats::pointing::Pointing;
use crate::formats::range::{Part, Range};
use crate::formats::{Preview, Question};
use crate::problem::{Side, Space};
use crate::ui::app::App;
use crate::ui::app::imports::{self, Incoming};
use crate::ui::kit::dom;

#[derive(Clone, Copy)]
pub(super) struct Picker {
    pub(super) app: App,
    pub(super) incoming: StoredValue<Incoming>,
    pub(super) tabs: StoredValue<Vec<Tab>>,
    pub(super) found: RwSignal<Preview>,
    /// Whether the user has changed anything since `found` was read.
    pub(super) is_stale: RwSignal<bool>,
    /// Why the file is refused without the user's ranges, until those make a problem.
    pub(super) reason: RwSignal<Option<String>>,
    pub(super) questions: RwSignal<Vec<Question>>,
    /// The ranges of an earlier file of this shape.
    pub(super) offer: RwSignal<Option<Pointing>>,
    /// Whether the controls for ranges show.
    pub(super) is_pointing: RwSignal<bool>,
    /// The reader's own ranges, until the user changes one.
    pub(super) pointing: RwSignal<Pointing>,
    pub(super) is_edited: RwSignal<bool>,
    pub(super) is_list: RwSignal<bool>,
    /// Set while the ranges are those of a list of places.
    pub(super) space: RwSignal<Option<Space>>,
    /// Whether the fields for limits and prices show, though they have no ranges.
    pub(super) shows_more: RwSignal<bool>,
    /// The part that the next range on the sheet is for.
    pub(super) part: RwSignal<Part>,
    pub(super) tab: RwSignal<usize>,
}

impl Picker {
    pub(super) fn new(app: App, incoming: Incoming, found: Preview, is_pointing: bool) -> Self {
        let pointing = incoming.options.pointing.clone();
        let picker = Self {
            app,
            tabs: StoredValue::new(found.overview.tabs.clone()),
            offer: RwSignal::new(memory::recall(&found.overview).filter(|_| pointing.is_empty())),
            is_pointing: RwSignal::new(is_pointing && found.overview.has_grid),
            is_edited: RwSignal::new(!pointing.is_empty()),
            is_list: RwSignal::new(pointing.is_list()),
            space: RwSignal::new(pointing.space()),
            pointing: RwSignal::new(pointing),
            incoming: StoredValue::new(incoming),
            found: RwSignal::new(found.clone()),
            is_stale: RwSignal::default(),
            reason: RwSignal::default(),
            questions: RwSignal::default(),
            shows_more: RwSignal::default(),
            part: RwSignal::new(Part::Costs),
            tab: RwSignal::default(),
        };
        untrack(|| {
            picker.receive(found);
            picker.show_costs();
            picker.part.set(
                picker.parts().into_iter().find(|part| matches!(part, Part::Coordinate(_))).unwrap_or(Part::Costs),
            );
        });
        picker
    }

    fn receive(self, found: Preview) {
        // An answer that leads to a refusal must leave its question there, to be answered again.
        if found.refusal.is_none() || self.is_edited.get() || !found.reading.questions.is_empty() {
            self.questions.set(found.reading.questions.clone());
        }
        if !self.is_edited.get() {
            let marks = if found.reading.works.len() > 1 { &[][..] } else { &found.overview.marks };
            let mut pointing = Pointing::covering(marks);
            pointing.passes = found.overview.passes.then_some(true);
            self.pointing.set(pointing);
            self.is_list.set(self.pointing.read().is_list());
            self.space.set(self.pointing.read().space());
            self.reason.set(found.refusal.clone());
            self.show_costs();
        } else if found.refusal.is_none() {
            self.reason.set(None);
        }
        self.found.set(found);
        self.is_stale.set(false);
    }

    fn show_costs(self) {
        let sheet = self.pointing.read().get(Part::Costs).map(|costs| costs.sheet.clone());
        if let Some(tab) = self.tabs.read_value().iter().position(|tab| Some(&tab.name) == sheet.as_ref()) {
            self.tab.set(tab);
        }
    }

    fn read_again(self) {
        self.is_stale.set(true);
        if self.is_edited.get() && self.missing().is_some() {
            return;
        }
        let hear = move |read: Incoming, found| {
            let is_current = self.incoming.try_with_value(|incoming| incoming.options == read.options);
            if is_current == Some(true) {
                untrack(|| self.receive(found));
            }
        };
        imports::read(self.app, self.incoming.get_value(), Arc::new(hear));
    }

    pub(super) fn answer(self, flag: &str, value: &str) {
        if self.incoming.write_value().options.set(flag, value).is_ok() {
            for question in self.questions.write().iter_mut().filter(|question| question.flag == flag) {
                value.clone_into(&mut question.chosen);
            }
            let passes = self.incoming.read_value().options.pointing.passes;
            self.pointing.update(|pointing| pointing.passes = passes.or(pointing.passes));
            self.read_again();
        }
    }

    /// Whether the places of a route list pass goods on.
    pub(super) fn passes(self) -> bool {
        self.pointing.read().passes.unwrap_or(self.found.read().overview.passes)
    }

    /// The parts that have a field, in the order that they are asked for. Limits and prices wait until they are wanted.
    pub(super) fn parts(self) -> Vec<Part> {
        let (is_list, pointing) = (self.is_list.get(), self.pointing.read());
        let space = self.space.get();
        let is_shown = |&part: &Part| match part {
            _ if space.is_some_and(|space| !part.fits_places(space)) => false,
            Part::Coordinate(_) => space.is_some(),
            _ if part.needs_list() && !is_list && space.is_none() => false,
            Part::Bounds(_) | Part::Net | Part::Figure(_) => self.shows_more.get() || pointing.get(part).is_some(),
            _ => true,
        };
        let mut parts: Vec<Part> = Part::ALL.into_iter().filter(is_shown).collect();
        parts.sort_by_key(|part| !matches!(part, Part::Ends(_)));
        parts
    }

    pub(super) fn is_needed(self, part: Part) -> bool {
        match part {
            Part::Costs | Part::Ends(_) | Part::Coordinate(_) => true,
            Part::Amounts(_) => self.pointing.read().get(Part::Net).is_none(),
            _ => false,
        }
    }

    /// The first part that needs a range and has none.
    pub(super) fn missing(self) -> Option<Part> {
        self.parts().into_iter().find(|&part| self.is_needed(part) && self.pointing.read().get(part).is_none())
    }

    pub(super) fn edit(self, change: impl FnOnce(&mut Pointing)) {
        self.pointing.update(change);
        self.incoming.write_value().options.pointing = self.pointing.get();
        self.is_edited.set(true);
        self.read_again();
    }

    pub(super) fn point(self, part: Part, range: Option<Range>) {
        // Costs on another sheet than the reader's mean that its amounts are wrong too.
        let is_elsewhere = |costs: &Range| range.as_ref().is_some_and(|range| range.sheet != costs.sheet);
        let starts_over =
            part == Part::Costs && !self.is_edited.get() && self.pointing.read().get(part).is_some_and(is_elsewhere);
        self.edit(|pointing| {
            if starts_over {
                *pointing = Pointing::default();
            }
            let is_given = range.is_some();
            pointing.set(part, range);
            // The amounts come from one signed column or from two ranges.
            match part {
                Part::Net if is_given => {
                    Side::BOTH.into_iter().for_each(|side| pointing.set(Part::Amounts(side), None))
                }
                Part::Amounts(_) if is_given => pointing.set(Part::Net, None),
                _ => {}
            }
            if matches!(part, Part::Costs | Part::Amounts(_)) {
                pointing.rows = None;
            }
        });
    }

    /// The side that the rows of a grid of costs stand for.
    pub(super) fn row_side(self) -> Side {
        self.pointing.read().rows.or(self.found.read().overview.rows).unwrap_or(Side::Source)
    }

    pub(super) fn start_pointing(self) {
        self.is_pointing.set(true);
        dom::focus_soon(".parts button");
    }

    pub(super) fn take_offer(self, offered: Pointing) {
        self.offer.set(None);
        self.is_list.set(offered.is_list());
        self.space.set(offered.space());
        self.edit(|pointing| *pointing = offered);
        self.show_costs();
        self.start_pointing();
    }

    /// What to colour: the reading, or the bare ranges while they make none.
    pub(super) fn marks(self) -> Vec<(Part, Range)> {
        let (found, pointing) = (self.found.read(), self.pointing.read());
        let mut marks = found.overview.marks.clone();
        if self.is_edited.get() {
            if self.is_stale.get() || marks.is_empty() {
                return pointing.ranges().to_vec();
            }
            marks.extend(pointing.ranges().iter().filter(|(part, _)| matches!(part, Part::Names(_))).cloned());
        }
        marks
    }

    pub(super) fn is_ready(self) -> bool {
        !self.is_stale.get() && self.found.read().refusal.is_none()
    }

    pub(super) fn open(self) {
        let (incoming, found) = (self.incoming.get_value(), self.found.get());
        memory::keep(&found.overview, &incoming.options.pointing);
        self.app.dialog.close();
        imports::accept(self.app, &incoming, found);
    }
}
