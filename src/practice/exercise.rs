//! An exercise with its record, and the named values that carry both in links and storage.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::pairing::{Pairing, Question};
use super::progress::Progress;
use super::review::SKILLS;
use super::{Ask, Attempt, Move};
use crate::explain::hungarian::paint;
use crate::explain::{Shape, result};
use crate::formats::link;
use crate::heuristics::Heuristic;
use crate::params::{self, Params};
use crate::problem::{Cell, Table};
use crate::setup::PlanTexts;
use crate::setup::{Method, Work, bad_value};
use crate::solve;
use crate::solve::PlanFault;
use crate::wording::methods::describe;
use crate::wording::{faults, t};

/// A link with this value is an exercise.
pub(crate) const GOAL_KEY: &str = "practice";
const LAST_HINT: usize = 3;
/// Stored progress names the version of its record of moves. Version 1 has no such value, and no reduced costs.
const RECORD_KEY: &str = "record";
const RECORD_VERSION: &str = "2";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Goal {
    /// The first plan, then MODI.
    #[default]
    All,
    FirstPlan,
    /// From the method's first plan.
    Modi,
    /// A finished plan is typed in and judged.
    Check,
}

/// The kind of the latest message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Note {
    Right,
    Wrong,
    Hint,
}

#[derive(Clone)]
pub(crate) struct Exercise {
    pub(crate) work: Work,
    pub(crate) goal: Goal,
    /// One that came in a link keeps its answers hidden until it is finished.
    pub(crate) is_own: bool,
    pub(crate) attempt: Attempt,
    /// For the Hungarian method. The attempt then asks nothing, and only holds the table.
    pub(crate) pairing: Option<Pairing>,
    /// The hints given on this question.
    pub(crate) hint: usize,
    pub(crate) note: Option<(Note, String)>,
    /// The plan to check, and whether its findings are on show.
    pub(crate) plan: PlanTexts,
    pub(crate) is_checked: bool,
    pub(super) wrong_cell: Option<Cell>,
    pub(super) slips: Vec<String>,
    /// Slips and hints, by skill.
    pub(super) tally: [[usize; 2]; SKILLS],
    record: Vec<String>,
}

impl Goal {
    pub(crate) const ALL: [Self; 4] = [Self::All, Self::FirstPlan, Self::Modi, Self::Check];

    fn id(self) -> &'static str {
        ["all", "first", "modi", "check"][self as usize]
    }

    pub(crate) fn title(self) -> String {
        match self {
            Self::All => t!(goal_all),
            Self::FirstPlan => t!(goal_first),
            Self::Modi => t!(goal_modi),
            Self::Check => t!(goal_check),
        }
    }
}

impl Exercise {
    /// The error is a message for the user.
    pub(crate) fn new(mut work: Work, mut goal: Goal, is_own: bool) -> Result<Self, String> {
        let problem = work.draft.problem().map_err(|found| faults::cell(&work.draft, &found[0]))?;
        let table = Arc::new(Table::new(problem).map_err(|reason| reason.to_string())?);
        if !if goal == Goal::Check { solve::is_small(&table) } else { result::fits_matrix(&table) } {
            return Err(t!(practice_too_big, rows = table.problem().rows(), columns = table.problem().columns()));
        }
        match work.setup.method {
            _ if goal == Goal::Check => work.setup.method = Method::Heuristic(Heuristic::VOGEL),
            Method::Optimal => work.setup.method = Method::Heuristic(Heuristic::VOGEL),
            Method::Given(_) => goal = Goal::Modi,
            Method::Hungarian if !table.has_unit_amounts() => return Err(t!(not_assignment)),
            Method::Hungarian => goal = Goal::All,
            Method::Heuristic(ref rule) if goal != Goal::Modi && !rule.is_for_hand_work() => {
                return Err(t!(practice_not_by_hand, name = describe(&work.setup.method).name));
            }
            Method::Heuristic(_) => {}
        }
        work.setup.forget_choices();
        (work.step, work.setup.improve) = (None, false);
        let mut attempt = Attempt::new(Arc::clone(&table), work.setup.clone());
        attempt.setup.improve = goal != Goal::FirstPlan;
        let pairing =
            (work.setup.method == Method::Hungarian).then(|| Pairing::new(Arc::clone(&table), work.setup.hungarian));
        if goal != Goal::Check && pairing.is_none() {
            let first = solve::first_plan(&table, &work.setup, &mut |_| ()).unwrap_or(Err(PlanFault::Refused));
            let first = first.map_err(|fault| faults::plan(&table, &work.setup, &fault))?;
            attempt.ask = if goal == Goal::Modi {
                attempt.flows = first;
                attempt.next_round()
            } else {
                attempt.next_shipment()
            };
        }
        let (plan, slips, tally, record) = Default::default();
        let (hint, note, is_checked, wrong_cell) = Default::default();
        Ok(Self {
            work,
            goal,
            is_own,
            attempt,
            pairing,
            hint,
            note,
            plan,
            is_checked,
            wrong_cell,
            slips,
            tally,
            record,
        })
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.asks() == (Ask::Nothing, Question::Nothing) && self.goal != Goal::Check
    }

    /// What is awaited, by either kind of attempt.
    pub(crate) fn asks(&self) -> (Ask, Question) {
        (self.attempt.ask, self.pairing.as_ref().map_or(Question::Nothing, |pairing| pairing.question))
    }

    pub(crate) fn takes_number(&self) -> bool {
        self.attempt.ask.takes_number() || matches!(self.asks().1, Question::Minimum(_) | Question::Adjustment)
    }

    pub(crate) fn prompt(&self) -> String {
        self.pairing.as_ref().map_or_else(|| self.attempt.prompt(), Pairing::prompt)
    }

    pub(crate) fn progress(&self) -> Progress {
        self.pairing.as_ref().map_or_else(|| self.attempt.progress(), Pairing::progress)
    }

    pub(crate) fn shape(&self) -> Shape {
        match &self.pairing {
            Some(pairing) => paint::shape(pairing.square()),
            None => Shape::new(&self.work.draft, Some(&self.attempt.table), self.goal != Goal::Check),
        }
    }

    pub(crate) fn is_untouched(&self) -> bool {
        self.record.is_empty() && self.plan.is_empty()
    }

    /// Whether the move was heard. A wrong one leaves the tableau as it is.
    pub(crate) fn play(&mut self, played: &Move) -> bool {
        if self.pairing.is_some() {
            return self.play_pairing(played);
        }
        let attempt = &mut self.attempt;
        if !attempt.hears(played) {
            return false;
        }
        self.record.push(played.write());
        self.wrong_cell = None;
        let [slips, hints] = &mut self.tally[attempt.ask.skill()];
        self.note = if *played == Move::Hint {
            *hints += usize::from(self.hint < LAST_HINT);
            self.hint = LAST_HINT.min(self.hint + 1);
            Some((Note::Hint, attempt.hint(self.hint)))
        } else if let Some(slip) = attempt.slip(played) {
            let reason = attempt.reason(played, slip);
            *slips += 1;
            self.slips.push(format!("{}. {reason}", attempt.stage()));
            self.wrong_cell = if let Move::Cell(cell) = played { Some(*cell) } else { None };
            Some((Note::Wrong, t!(said_wrong, reason = reason)))
        } else {
            let praise = t!(said_right, answer = attempt.said(played), tie = attempt.tie_note(played));
            let note = match (played, attempt.ask) {
                (Move::Turn(_), _) | (Move::Cell(_), Ask::ReducedCost(_)) => None,
                // A skip earns no praise, and a slip or a hint would be about a question that has gone.
                (Move::Skip, _) => self.note.take().filter(|(kind, _)| *kind == Note::Right),
                _ => Some((Note::Right, praise)),
            };
            attempt.apply(played);
            self.hint = 0;
            note
        };
        true
    }

    fn play_pairing(&mut self, played: &Move) -> bool {
        let Some(pairing) = self.pairing.as_mut().filter(|pairing| pairing.hears(played)) else { return false };
        self.record.push(played.write());
        let stage = pairing.progress();
        let [slips, hints] = &mut self.tally[stage.done];
        if *played == Move::Hint {
            *hints += usize::from(self.hint < LAST_HINT);
            self.hint = LAST_HINT.min(self.hint + 1);
            self.note = Some((Note::Hint, pairing.hint(self.hint)));
            return true;
        }
        match pairing.play(played) {
            // A slip or a hint stays in sight while the lines are redrawn.
            Ok(None) => {}
            Ok(Some(answer)) => (self.hint, self.note) = (0, Some((Note::Right, t!(pairing_right, answer = answer)))),
            Err(reason) => {
                *slips += 1;
                self.slips.push(format!("{}. {reason}", stage.words));
                self.note = Some((Note::Wrong, t!(said_wrong, reason = reason)));
            }
        }
        true
    }

    /// The exercise from its start.
    pub(crate) fn link(&self) -> Params {
        let mut params = link::from_work(&self.work);
        params.insert(GOAL_KEY.to_owned(), self.goal.id().to_owned());
        params
    }

    pub(crate) fn from_link(params: &Params) -> Result<Self, String> {
        let id = params.get(GOAL_KEY).map_or("", String::as_str);
        let goal = Goal::ALL.into_iter().find(|goal| goal.id() == id);
        let goal = goal.ok_or_else(|| bad_value(GOAL_KEY, id).to_string())?;
        Self::new(link::to_work(params).map_err(|fault| fault.to_string())?, goal, false)
    }

    /// Finds its stored progress. It must be the same in every release, which a compressor's output need not be.
    pub(crate) fn id(&self) -> String {
        let values: Vec<String> = self.link().values().cloned().collect();
        format!("{:08x}", link::CHECKSUM.checksum(values.join("&").as_bytes()))
    }

    /// The link's values and the record, in the compact form of links, which has a version and a checksum.
    pub(crate) fn stored(&self) -> Option<String> {
        let mut params = self.link();
        params.insert(RECORD_KEY.to_owned(), RECORD_VERSION.to_owned());
        let own = if self.is_own { "1" } else { "" }.to_owned();
        for (key, value) in [("own", own), ("moves", self.record.join(",")), ("typed", params::join_rows(&self.plan))] {
            if !value.is_empty() {
                params.insert(key.to_owned(), value);
            }
        }
        link::encode(&params).ok()
    }

    /// Plays the record again, so its messages are in the present language.
    pub(crate) fn restore(stored: &str) -> Option<Self> {
        let params = link::decode(stored).ok()?;
        let mut exercise = Self::from_link(&params).ok()?;
        exercise.is_own = params.contains_key("own");
        exercise.plan = params.get("typed").map(|typed| params::split(typed)).unwrap_or_default();
        let skips_reduced_costs = match params.get(RECORD_KEY).map(String::as_str) {
            None => true,
            Some(RECORD_VERSION) => false,
            Some(_) => return None,
        };
        for text in params.get("moves").map_or("", String::as_str).split_terminator(',') {
            exercise.play(&Move::read(text, exercise.shape().counts)?).then_some(())?;
            if skips_reduced_costs && matches!(exercise.attempt.ask, Ask::ReducedCost(_)) {
                exercise.play(&Move::Skip);
            }
        }
        Some(exercise)
    }

    /// Writes the messages again in the present language.
    pub(crate) fn reword(&mut self) {
        if let Some(again) = self.stored().and_then(|stored| Self::restore(&stored)) {
            *self = Self { is_checked: self.is_checked, ..again };
        }
    }

    /// The work for the Solve screen, or for MODI to be practised on: the typed plan if there is one.
    pub(crate) fn continued(&self) -> Work {
        let mut work = self.work.clone();
        work.setup.improve = self.goal != Goal::FirstPlan;
        if self.goal == Goal::Check {
            work.setup.method = Method::Given(self.plan.clone());
        }
        work
    }
}
