//! A study runs several rules on many problems, each with its proven optimum.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::compare::Outcome;
use super::generate::{Family, Recipe};
use crate::formats::json;
use crate::heuristics::{Heuristic, Options};
use crate::problem::{Draft, Number, Objective, Table};
use crate::setup::{Method, Params, Setup, SetupFault, Work, bad_value, write_formula};
use crate::simplex::{self, Verdict};

pub(crate) const MAX_METHODS: usize = 24;
/// Of generated problems.
pub(crate) const MAX_COUNT: usize = 10_000;
pub(crate) const MAX_SIDE: usize = 200;
/// Between the problems' seeds of one study seed and the next, so that two seeds share no problem. Links rely on it.
const SEED_STRIDE: u64 = 1_000_000;
const PUBLISHED: &str = include_str!("../../public/published.json");

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Packed", try_from = "Packed")]
pub(crate) struct Study {
    /// At least one.
    pub(crate) methods: Vec<Heuristic>,
    /// The place in `methods` of the one that the others are tested against.
    pub(crate) rival: usize,
    pub(crate) problems: Problems,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Problems {
    Published,
    Generated {
        recipe: Recipe,
        count: usize,
    },
    /// From the library or a file, each as the text of a problem file.
    Given(Vec<String>),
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
    Mistakes,
    NoPlan,
    Refused,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StudyFault {
    Setup(SetupFault),
    OutOfRange { key: &'static str, value: String, range: RangeInclusive<u64> },
    MethodCount,
}

impl From<SetupFault> for StudyFault {
    fn from(fault: SetupFault) -> Self {
        Self::Setup(fault)
    }
}

impl Problems {
    pub(crate) fn given<'a>(drafts: impl Iterator<Item = &'a Draft>) -> Self {
        Self::Given(drafts.map(|draft| json::write(&Work::new(draft.clone()))).collect())
    }

    fn count(&self) -> usize {
        match self {
            Self::Published => published().len(),
            Self::Generated { count, .. } => *count,
            Self::Given(files) => files.len(),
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
            Self::Given(files) => json::read_one(files.get(index)?).ok().map(|work| work.draft),
        }
    }
}

/// Problems from books and papers, with their credit. The first is BTP-1.
pub(crate) fn published() -> Vec<Work> {
    json::read(PUBLISHED).unwrap_or_default()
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
        let Some(table) = draft.and_then(|draft| draft.problem().ok()).map(Table::new) else {
            let optimum = Err(LeftOut::Mistakes);
            return Row { name, size: [0; 2], objective: Objective::Min, optimum, outcomes: Vec::new() };
        };
        let optimum = match Verdict::of(&table, simplex::solve(&table)) {
            Verdict::Optimal(optimum) => Ok(optimum.total().clone()),
            Verdict::NoPlan(_) => Err(LeftOut::NoPlan),
            Verdict::Refused => Err(LeftOut::Refused),
        };
        let methods = if optimum.is_ok() { &self.methods[..] } else { &[] };
        let outcomes = methods.iter().map(|method| Outcome::of(&table, method, &Options::default())).collect();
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

    /// `None` if the link is not about a study. The page's form is checked here too, by way of the same values.
    pub(crate) fn from_link(params: &Params) -> Option<Result<Self, StudyFault>> {
        let problems = match params.get("study")?.as_str() {
            "published" => Ok(Problems::Published),
            "generated" => generated(params),
            other => Err(bad_value("study", other).into()),
        };
        Some(problems.and_then(|problems| Self::with_methods(params, problems)))
    }

    fn method_params(&self) -> Params {
        let mut params = Params::new();
        params.insert("methods".to_owned(), self.methods.iter().map(Heuristic::id).collect::<Vec<_>>().join(","));
        params.insert("rival".to_owned(), (self.rival + 1).to_string());
        for (place, method) in self.methods.iter().enumerate() {
            write_formula(method, &mut params, &(place + 1).to_string());
        }
        params
    }

    fn with_methods(params: &Params, problems: Problems) -> Result<Self, StudyFault> {
        let read = |(place, id): (usize, &str)| {
            let method = Method::read(id, params, &(place + 1).to_string())?;
            method.heuristic().cloned().ok_or_else(|| bad_value("methods", id))
        };
        let methods: Vec<Heuristic> = match params.get("methods") {
            None => Heuristic::one_pass().collect(),
            Some(ids) => {
                ids.split_terminator(',').take(MAX_METHODS + 1).enumerate().map(read).collect::<Result<_, _>>()?
            }
        };
        if !(1..=MAX_METHODS).contains(&methods.len()) {
            return Err(StudyFault::MethodCount);
        }
        let vogel = methods.iter().position(|method| *method == Heuristic::VOGEL).unwrap_or(0);
        let rival = whole(params, "rival", 1..=methods.len() as u64, vogel as u64 + 1)? as usize - 1;
        Ok(Self { methods, rival, problems })
    }
}

fn whole(params: &Params, key: &'static str, range: RangeInclusive<u64>, default: u64) -> Result<u64, StudyFault> {
    let Some(text) = params.get(key) else { return Ok(default) };
    let number = text.trim().parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| StudyFault::OutOfRange { key, value: text.clone(), range })
}

fn generated(params: &Params) -> Result<Problems, StudyFault> {
    let side = |key| whole(params, key, 1..=MAX_SIDE as u64, 10).map(|count| count as usize);
    let family = |id: &String| Family::from_id(id).ok_or_else(|| bad_value("family", id));
    let recipe = Recipe {
        rows: side("rows")?,
        columns: side("columns")?,
        family: params.get("family").map_or(Ok(Family::Textbook), family)?,
        balanced: whole(params, "balanced", 0..=1, 1)? == 1,
        seed: whole(params, "seed", 0..=u32::MAX.into(), 1)?,
    };
    Ok(Problems::Generated { recipe, count: whole(params, "count", 1..=MAX_COUNT as u64, 100)? as usize })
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
