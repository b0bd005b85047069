//! A study runs several rules on many problems, each with its proven optimum.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::compare::Outcome;
use crate::heuristics::Heuristic;
use crate::params::{self, Params};
use crate::problem::{Draft, Number, Objective, Table};
use crate::samples::published;
use crate::samples::{Family, Recipe};
use crate::setup::{Method, Setup, SetupFault, Work, bad_value, write_formula};
use crate::simplex::Verdict;
use crate::solve;

pub(crate) const MAX_METHODS: usize = 24;
/// Of generated problems.
const MAX_COUNT: u32 = 10_000;
const MAX_SIDE: u32 = 200;
/// Between the problems' seeds of one study seed and the next, so that two seeds share no problem. Links rely on it.
const SEED_STRIDE: u64 = 1_000_000;
/// Those of a link that names none. Links rely on it, so a new rule does not join.
const LINK_METHODS: &str = "hcbed,northwest,least-cost,vogel,russell,row-min,column-min,iet,isp,tdm1,tocm-mt,centred";
/// The values that choose a study's problems, each with its default.
pub(super) const PROBLEM_KEYS: [(&str, &str); 7] = [
    ("study", "published"),
    ("count", "100"),
    ("rows", "10"),
    ("columns", "10"),
    ("family", "textbook"),
    ("balanced", "1"),
    ("seed", "1"),
];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Packed", try_from = "Packed")]
pub(crate) struct Study {
    /// At least one.
    pub(crate) methods: Vec<Heuristic>,
    /// The place in `methods` of the one that the others are tested against.
    pub(crate) rival: usize,
    pub(crate) problems: Problems,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Problems {
    Published,
    Generated {
        recipe: Recipe,
        count: usize,
    },
    /// From the library or a file.
    Given(Vec<Draft>),
}

/// The results on one problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) size: [usize; 2],
    pub(crate) objective: Objective,
    pub(crate) optimum: Result<Number, LeftOut>,
    /// One for each method, or none if the problem is left out.
    pub(crate) outcomes: Vec<Outcome>,
}

/// Why a problem counts in no figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LeftOut {
    NoTable,
    Mistakes,
    NoPlan,
    Refused,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StudyFault {
    Setup(SetupFault),
    OutOfRange { key: &'static str, value: String, range: RangeInclusive<u32> },
    MethodCount,
}

impl From<SetupFault> for StudyFault {
    fn from(fault: SetupFault) -> Self {
        Self::Setup(fault)
    }
}

impl Problems {
    pub(super) fn read(params: &Params) -> Result<Self, StudyFault> {
        let number = |key, range| whole(key, value(params, key), range);
        match value(params, "study") {
            "published" => return Ok(Self::Published),
            "generated" => {}
            other => return Err(bad_value("study", other).into()),
        }
        let family = value(params, "family");
        let recipe = Recipe {
            rows: number("rows", 1..=MAX_SIDE)? as usize,
            columns: number("columns", 1..=MAX_SIDE)? as usize,
            family: Family::from_id(family).ok_or_else(|| bad_value("family", family))?,
            balanced: number("balanced", 0..=1)? == 1,
            seed: number("seed", 0..=u32::MAX)?.into(),
        };
        Ok(Self::Generated { recipe, count: number("count", 1..=MAX_COUNT)? as usize })
    }

    fn count(&self) -> usize {
        match self {
            Self::Published => published().len(),
            Self::Generated { count, .. } => *count,
            Self::Given(drafts) => drafts.len(),
        }
    }

    fn draft(&self, index: usize) -> Option<Draft> {
        match self {
            Self::Published => published().into_iter().nth(index).map(|work| work.draft),
            Self::Generated { recipe, .. } => {
                let seed = recipe.seed.wrapping_mul(SEED_STRIDE).wrapping_add(index as u64);
                let mut draft = Recipe { seed, ..*recipe }.draft().ok()?;
                draft.name = format!("{}-{}-{}", recipe.family.id(), recipe.seed, index + 1);
                Some(draft)
            }
            Self::Given(drafts) => drafts.get(index).cloned(),
        }
    }
}

impl Study {
    /// One row for each problem. `progress` hears the share done, from 0 to 1.
    pub(crate) fn run(&self, progress: &mut dyn FnMut(f64)) -> Vec<Row> {
        let count = self.problems.count();
        let row = |index| {
            let row = self.row(self.problems.draft(index));
            progress((index + 1) as f64 / count as f64);
            row
        };
        (0..count).map(row).collect()
    }

    fn row(&self, draft: Option<Draft>) -> Row {
        let name = draft.as_ref().map(|draft| draft.name.clone()).unwrap_or_default();
        let problem = draft.and_then(|draft| draft.problem().ok()).ok_or(LeftOut::Mistakes);
        let table = match problem.and_then(|problem| Table::new(problem).map_err(|_| LeftOut::NoTable)) {
            Ok(table) => table,
            Err(reason) => {
                return Row {
                    name,
                    size: [0; 2],
                    objective: Objective::Min,
                    optimum: Err(reason),
                    outcomes: Vec::new(),
                };
            }
        };
        let optimum = match solve::any_optimum(&table) {
            Verdict::Optimal(optimum) => Ok(optimum.total().clone()),
            Verdict::NoPlan(_) => Err(LeftOut::NoPlan),
            Verdict::Refused => Err(LeftOut::Refused),
        };
        let methods = if optimum.is_ok() { &self.methods[..] } else { &[] };
        let outcomes = methods.iter().map(|method| Outcome::of(&table, method)).collect();
        let problem = table.problem();
        Row { name, size: [problem.rows(), problem.columns()], objective: problem.objective(), optimum, outcomes }
    }

    /// The run behind one cell of the results, for the player. With no method, it is the optimum.
    pub(crate) fn work(&self, problem: usize, method: Option<usize>) -> Option<Work> {
        let method = method.and_then(|place| self.methods.get(place)).cloned();
        let setup = Setup { method: method.map_or(Method::Optimal, Method::Heuristic), ..Setup::default() };
        Some(Work { draft: self.problems.draft(problem)?, setup, step: None })
    }

    /// The values of a link that repeats the study. Given problems do not travel in one.
    pub(crate) fn link(&self) -> Option<Params> {
        let mut params = self.method_params();
        let mut add = |key: &str, value: &dyn ToString| params.insert(key.to_owned(), value.to_string());
        match &self.problems {
            Problems::Given(_) => return None,
            Problems::Published => add("study", &"published"),
            Problems::Generated { recipe, count } => {
                add("count", count);
                add("rows", &recipe.rows);
                add("columns", &recipe.columns);
                add("family", &recipe.family.id());
                add("balanced", &u8::from(recipe.balanced));
                add("seed", &recipe.seed);
                add("study", &"generated")
            }
        };
        Some(params)
    }

    pub(crate) fn from_link(params: &Params) -> Result<Self, StudyFault> {
        Self::with_methods(params, Problems::read(params)?)
    }

    fn method_params(&self) -> Params {
        let mut params = Params::new();
        write_methods(&self.methods, &mut params);
        params.insert("rival".to_owned(), (self.rival + 1).to_string());
        params
    }

    fn with_methods(params: &Params, problems: Problems) -> Result<Self, StudyFault> {
        let mut study = Self::new(read_methods(params)?, &Heuristic::VOGEL, problems)?;
        if let Some(place) = params.get("rival") {
            study.rival = whole("rival", place, 1..=study.methods.len() as u32)? as usize - 1;
        }
        Ok(study)
    }

    /// If `rival` is not among the methods, the first one takes its place.
    pub(super) fn new(methods: Vec<Heuristic>, rival: &Heuristic, problems: Problems) -> Result<Self, StudyFault> {
        if !(1..=MAX_METHODS).contains(&methods.len()) {
            return Err(StudyFault::MethodCount);
        }
        Ok(Self { rival: methods.iter().position(|method| method == rival).unwrap_or(0), methods, problems })
    }
}

pub(super) fn write_methods(methods: &[Heuristic], params: &mut Params) {
    params.insert("methods".to_owned(), params::join(methods.iter().map(|method| method.id().to_owned())));
    for (place, method) in methods.iter().enumerate() {
        write_formula(method, params, &(place + 1).to_string());
    }
}

/// A formula's own values have keys that end in `suffix`.
pub(crate) fn read_rule(id: &str, params: &Params, suffix: &str) -> Result<Heuristic, SetupFault> {
    Method::read(id, params, suffix)?.heuristic().cloned().ok_or_else(|| bad_value("methods", id))
}

/// At most one more than a study may have.
pub(super) fn read_methods(params: &Params) -> Result<Vec<Heuristic>, SetupFault> {
    let ids = params.get("methods").map_or(LINK_METHODS, String::as_str);
    let mut methods = Vec::new();
    for id in ids.split_terminator(',').take(MAX_METHODS + 1) {
        methods.push(read_rule(id, params, &(methods.len() + 1).to_string())?);
    }
    Ok(methods)
}

/// A missing value is its default in [`PROBLEM_KEYS`], or else empty.
pub(super) fn value<'a>(params: &'a Params, key: &str) -> &'a str {
    let default = PROBLEM_KEYS.iter().find(|(known, _)| *known == key).map_or("", |(_, default)| default);
    params.get(key).map_or(default, String::as_str)
}

fn whole(key: &'static str, text: &str, range: RangeInclusive<u32>) -> Result<u32, StudyFault> {
    let number = text.trim().parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| StudyFault::OutOfRange { key, value: text.to_owned(), range })
}

/// A study as it travels to a worker: the methods as in a link.
#[derive(Serialize, Deserialize)]
struct Packed(Params, Problems);

impl From<Study> for Packed {
    fn from(study: Study) -> Self {
        Self(study.method_params(), study.problems)
    }
}

impl TryFrom<Packed> for Study {
    type Error = StudyFault;

    fn try_from(Packed(params, problems): Packed) -> Result<Self, StudyFault> {
        Self::with_methods(&params, problems)
    }
}
