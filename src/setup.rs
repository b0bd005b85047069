//! How a problem is to be solved and shown, and the named values that carry this in links, files and storage.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::heuristics::{Heuristic, Options, TieRule};
use crate::problem::{Cell, Draft};
use crate::simplex::modi::Choices;

pub(crate) type Params = BTreeMap<String, String>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Heuristic(Heuristic),
    Optimal,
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
}

/// All that a link, a file or the library holds about one problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Work {
    pub(crate) draft: Draft,
    pub(crate) setup: Setup,
    /// A place on the timeline; `None` is the finished plan.
    pub(crate) step: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SetupFault {
    UnknownMethod(String),
    BadValue { key: String, value: String },
}

pub(crate) const TIE_RULES: [(&str, TieRule); 4] = [
    ("standard", TieRule::Standard),
    ("first", TieRule::First),
    ("cheapest", TieRule::Cheapest),
    ("largest", TieRule::LargestShipment),
];

impl Method {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Heuristic::builtins().map(Self::Heuristic).chain([Self::Optimal])
    }

    pub(crate) fn from_id(id: &str) -> Result<Self, SetupFault> {
        let found = Self::all().find(|method| method.id().eq_ignore_ascii_case(id.trim()));
        found.ok_or_else(|| SetupFault::UnknownMethod(id.to_owned()))
    }

    pub(crate) fn id(&self) -> &'static str {
        match self {
            Self::Heuristic(heuristic) => heuristic.id(),
            Self::Optimal => "optimal",
        }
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
        for (key, value) in [
            ("method", setup.method.id().to_owned()),
            ("ties", ties.map(|(id, _)| (*id).to_owned()).unwrap_or_default()),
            ("dummy", flag(setup.options.dummy_last, "last")),
            ("picks", write_choices(&setup.options.choices)),
            ("improve", flag(setup.improve, "1")),
            ("enter", write_choices(&setup.pivot_choices.entering)),
            ("leave", write_choices(&setup.pivot_choices.leaving)),
            ("sign", flag(setup.reversed_sign, "reversed")),
            ("pivots", flag(setup.stepping_stone, "stepping-stone")),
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
        Ok(Self {
            method: params.get("method").map_or(Ok(Self::default().method), |id| Method::from_id(id))?,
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
