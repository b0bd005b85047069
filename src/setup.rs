//! How a problem is to be solved and shown, and the named values that carry this in links, files and storage.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::assignment::Style;
use crate::heuristics::formula::{Formula, FormulaFault};
use crate::heuristics::{Heuristic, Options, TieRule};
use crate::params::{self, Params};
use crate::problem::{Cell, Draft, Literal, Number};
use crate::simplex::modi::Choices;

/// A plan as the user typed it: the text of each amount, row by row. A missing one is zero.
pub(crate) type PlanTexts = Vec<Vec<String>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Heuristic(Heuristic),
    Optimal,
    Hungarian,
    /// The user's own finished plan, as typed. It stands for as long as it meets the problem's amounts.
    Given(PlanTexts),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Params", try_from = "Params")]
pub(crate) struct Setup {
    pub(crate) method: Method,
    pub(crate) options: Options,
    /// Continue with MODI.
    pub(crate) improve: bool,
    pub(crate) pivot_choices: Choices,
    /// Write reduced costs as `u + v − c`, as Taha does.
    pub(crate) reversed_sign: bool,
    pub(crate) stepping_stone: bool,
    pub(crate) hungarian: Style,
    /// Show a network as its transshipment tableau, where the method plays. Otherwise it shows its optimum.
    pub(crate) as_tableau: bool,
    /// That tableau's B, if the user has chosen one.
    pub(crate) buffer: Option<Number>,
}

/// All that a link, a file or the library holds about one problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Work {
    pub(crate) draft: Draft,
    pub(crate) setup: Setup,
    /// A step of the timeline; `None` is the finished plan.
    pub(crate) step: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SetupFault {
    UnknownMethod(String),
    BadValue { key: String, value: String },
    Formula(FormulaFault),
}

pub(crate) const TIE_RULES: [(&str, TieRule); 4] = [
    ("standard", TieRule::Standard),
    ("first", TieRule::First),
    ("cheapest", TieRule::Cheapest),
    ("largest", TieRule::LargestShipment),
];

pub(crate) const HIGHEST: &str = "highest";
const PLAN_KEY: &str = "plan";

fn formula_keys(suffix: &str) -> [String; 3] {
    ["formula", "wins", "rule"].map(|key| format!("{key}{suffix}"))
}

/// Adds what [`Method::read`] needs beside the id.
pub(crate) fn write_formula(heuristic: &Heuristic, params: &mut Params, suffix: &str) {
    if let Some(formula) = heuristic.formula() {
        let [text, wins, name] = formula_keys(suffix);
        params.insert(text, formula.text().to_owned());
        if formula.highest_wins() {
            params.insert(wins, HIGHEST.to_owned());
        }
        if !formula.name().is_empty() {
            params.insert(name, formula.name().to_owned());
        }
    }
}

impl Method {
    pub(crate) const GIVEN_ID: &str = "given";

    /// Every method with an id of its own, which leaves out typed formulas and given plans.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Heuristic::builtins().map(Self::Heuristic).chain([Self::Optimal, Self::Hungarian])
    }

    pub(crate) fn from_id(id: &str) -> Result<Self, SetupFault> {
        let found = Self::all().find(|method| method.id().eq_ignore_ascii_case(id.trim()));
        found.ok_or_else(|| SetupFault::UnknownMethod(id.to_owned()))
    }

    /// Like [`Self::from_id`], but the id `formula` takes its text, its direction and its name from the named values
    /// whose keys end in `suffix`, and the id `given` takes its plan.
    pub(crate) fn read(id: &str, params: &Params, suffix: &str) -> Result<Self, SetupFault> {
        if id.trim().eq_ignore_ascii_case(Self::GIVEN_ID) {
            return Ok(Self::Given(params::split(params.get(PLAN_KEY).map_or("", String::as_str))));
        }
        if !id.trim().eq_ignore_ascii_case(Heuristic::FORMULA_ID) {
            return Self::from_id(id);
        }
        let [text, wins, name] = formula_keys(suffix);
        let highest_wins = match params.get(&wins).map(String::as_str) {
            None | Some("" | "lowest") => false,
            Some(HIGHEST) => true,
            Some(other) => return Err(bad_value(&wins, other)),
        };
        let value = |key| params.get(key).map_or("", String::as_str);
        let formula = Formula::parse(value(&text), highest_wins).map(|formula| formula.named(value(&name)));
        Ok(Self::Heuristic(Heuristic::Formula(formula.map_err(SetupFault::Formula)?)))
    }

    pub(crate) fn id(&self) -> &'static str {
        match self {
            Self::Heuristic(heuristic) => heuristic.id(),
            Self::Optimal => "optimal",
            Self::Hungarian => "hungarian",
            Self::Given(_) => Self::GIVEN_ID,
        }
    }

    /// Whether it goes to the optimum by itself, with no first plan for MODI.
    pub(crate) fn is_exact(&self) -> bool {
        matches!(self, Self::Optimal | Self::Hungarian)
    }

    pub(crate) fn heuristic(&self) -> Option<&Heuristic> {
        if let Self::Heuristic(heuristic) = self { Some(heuristic) } else { None }
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            method: Method::Heuristic(Heuristic::HCBED),
            options: Options::default(),
            improve: false,
            pivot_choices: Choices::default(),
            reversed_sign: false,
            stepping_stone: false,
            hungarian: Style::default(),
            as_tableau: false,
            buffer: None,
        }
    }
}

impl Setup {
    /// Picks at ties belong to one run, and mean nothing once the problem or the method changes.
    pub(crate) fn forget_choices(&mut self) {
        self.options.choices.clear();
        self.pivot_choices = Choices::default();
    }
}

pub(crate) fn bad_value(key: &str, value: &str) -> SetupFault {
    SetupFault::BadValue { key: key.to_owned(), value: value.to_owned() }
}

/// `step.row.column` triples, all counted from 1, joined by commas.
fn write_choices(choices: &BTreeMap<usize, Cell>) -> String {
    let triple = |(step, cell): (&usize, &Cell)| format!("{}.{}.{}", step + 1, cell.row + 1, cell.column + 1);
    choices.iter().map(triple).collect::<Vec<_>>().join(",")
}

fn read_choices(params: &Params, key: &str) -> Result<BTreeMap<usize, Cell>, SetupFault> {
    let mut choices = BTreeMap::new();
    for triple in params.get(key).iter().flat_map(|value| value.split_terminator(',')) {
        let numbers: Option<Vec<usize>> =
            triple.split('.').map(|part| part.parse::<usize>().ok()?.checked_sub(1)).collect();
        let Some(&[step, row, column]) = numbers.as_deref() else { return Err(bad_value(key, triple)) };
        choices.insert(step, Cell::new(row, column));
    }
    Ok(choices)
}

/// Defaults are left out, which keeps links short.
impl From<Setup> for Params {
    fn from(setup: Setup) -> Self {
        let flag = |on: bool, value: &str| if on { value.to_owned() } else { String::new() };
        let ties = TIE_RULES[1..].iter().find(|(_, rule)| *rule == setup.options.ties);
        let mut params = Params::new();
        if let Some(heuristic) = setup.method.heuristic() {
            write_formula(heuristic, &mut params, "");
        }
        for (key, value) in [
            ("method", setup.method.id().to_owned()),
            (PLAN_KEY, if let Method::Given(texts) = &setup.method { params::join_rows(texts) } else { String::new() }),
            ("ties", ties.map(|(id, _)| (*id).to_owned()).unwrap_or_default()),
            ("dummy", flag(setup.options.dummy_last, "last")),
            ("picks", write_choices(&setup.options.choices)),
            ("improve", flag(setup.improve, "1")),
            ("enter", write_choices(&setup.pivot_choices.entering)),
            ("leave", write_choices(&setup.pivot_choices.leaving)),
            ("sign", flag(setup.reversed_sign, "reversed")),
            ("pivots", flag(setup.stepping_stone, "stepping-stone")),
            ("reduce", flag(setup.hungarian.columns_first, "columns")),
            ("explain", flag(setup.hungarian.lines_first, "lines")),
            ("tableau", flag(setup.as_tableau, "1")),
            ("buffer", setup.buffer.as_ref().map(Number::to_string).unwrap_or_default()),
        ] {
            if !value.is_empty() {
                params.insert(key.to_owned(), value);
            }
        }
        params
    }
}

impl TryFrom<Params> for Setup {
    type Error = SetupFault;

    fn try_from(params: Params) -> Result<Self, SetupFault> {
        let flag = |key: &str, on: &str| match params.get(key).map(String::as_str) {
            None | Some("" | "0") => Ok(false),
            Some(value) if value == on => Ok(true),
            Some(value) => Err(bad_value(key, value)),
        };
        let tie_rule = |id: &String| {
            TIE_RULES.iter().find(|(known, _)| known == id).map(|(_, rule)| *rule).ok_or(bad_value("ties", id))
        };
        let implied = if params.contains_key("formula") { Heuristic::FORMULA_ID } else { Self::default().method.id() };
        Ok(Self {
            method: Method::read(params.get("method").map_or(implied, String::as_str), &params, "")?,
            options: Options {
                ties: params.get("ties").map_or(Ok(TieRule::Standard), tie_rule)?,
                dummy_last: flag("dummy", "last")?,
                choices: read_choices(&params, "picks")?,
            },
            improve: flag("improve", "1")?,
            pivot_choices: Choices {
                entering: read_choices(&params, "enter")?,
                leaving: read_choices(&params, "leave")?,
            },
            reversed_sign: flag("sign", "reversed")?,
            stepping_stone: flag("pivots", "stepping-stone")?,
            hungarian: Style { columns_first: flag("reduce", "columns")?, lines_first: flag("explain", "lines")? },
            as_tableau: flag("tableau", "1")?,
            buffer: params
                .get("buffer")
                .map(|b| Literal::parse_amount(b).map_err(|_| bad_value("buffer", b)))
                .transpose()?,
        })
    }
}

impl Work {
    pub(crate) fn new(draft: Draft) -> Self {
        Self { draft, setup: Setup::default(), step: None }
    }

    pub(crate) fn with_view(draft: Draft, view: Params) -> Result<Self, SetupFault> {
        let step = view.get("step").map(|step| step.trim().parse().map_err(|_| bad_value("step", step))).transpose()?;
        Ok(Self { draft, setup: view.try_into()?, step })
    }

    /// The setup and the step.
    pub(crate) fn view(&self) -> Params {
        let mut view = Params::from(self.setup.clone());
        view.extend(self.step.map(|step| ("step".to_owned(), step.to_string())));
        view
    }
}
