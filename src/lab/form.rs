//! What the user has typed and chosen in the lab. Values stay text, so a half-typed one is kept as it is.

use super::study::{self, PROBLEM_KEYS, Problems, Study, StudyFault, read_methods, read_rule, write_methods};
use crate::heuristics::Heuristic;
use crate::heuristics::formula::STARTING_POINTS;
use crate::params::Params;
use crate::problem::Draft;
use crate::setup::{SetupFault, write_formula};

/// The rule in the editor, under the keys that a link gives it.
const RULE_KEYS: [&str; 3] = ["formula", "wins", "rule"];
/// Is `1` if the rule in the editor takes part in the study.
pub(crate) const TYPED_KEY: &str = "typed";
/// Holds the rival's id, and ends the keys of its formula.
const RIVAL_KEY: &str = "against";
/// HCBE-D and the four rules of the textbooks.
const FIRST_METHODS: usize = 5;

/// Where a study's problems come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Published,
    Generated,
    Library,
    File,
}

pub(crate) struct Form {
    values: Params,
    /// Beside the rule in the editor.
    pub(crate) methods: Vec<Heuristic>,
    pub(crate) rival: Heuristic,
}

impl Source {
    pub(crate) const ALL: [Self; 4] = [Self::Published, Self::Generated, Self::Library, Self::File];

    pub(crate) fn id(self) -> &'static str {
        ["published", "generated", "library", "file"][self as usize]
    }
}

impl Default for Form {
    fn default() -> Self {
        let methods = Heuristic::builtins().take(FIRST_METHODS).collect();
        let mut form = Self { values: Params::new(), methods, rival: Heuristic::VOGEL };
        form.set("formula", STARTING_POINTS[1].1);
        form.set(TYPED_KEY, "1");
        form
    }
}

impl Form {
    pub(crate) fn get(&self, key: &str) -> &str {
        study::value(&self.values, key)
    }

    pub(crate) fn set(&mut self, key: &str, value: &str) {
        self.values.insert(key.to_owned(), value.to_owned());
    }

    pub(crate) fn source(&self) -> Source {
        Source::ALL.into_iter().find(|source| source.id() == self.get("study")).unwrap_or(Source::Published)
    }

    /// The rule in the editor.
    pub(crate) fn typed(&self) -> Result<Heuristic, SetupFault> {
        read_rule(Heuristic::FORMULA_ID, &self.values, "")
    }

    /// Fills the editor from a rule's values.
    pub(crate) fn type_rule(&mut self, rule: &Params) {
        RULE_KEYS.iter().for_each(|key| self.set(key, study::value(rule, key)));
    }

    /// `given` are the problems of the library or of the file, whichever is chosen.
    pub(crate) fn study(&self, given: Vec<Draft>) -> Result<Study, StudyFault> {
        let mut methods = self.methods.clone();
        if self.get(TYPED_KEY) == "1" {
            let typed = self.typed()?;
            methods.retain(|method| *method != typed);
            methods.insert(0, typed);
        }
        let problems = match self.source() {
            Source::Library | Source::File => Problems::Given(given),
            Source::Published | Source::Generated => Problems::read(&self.values)?,
        };
        Study::new(methods, &self.rival, problems)
    }

    /// Takes the settings of a link's study, and leaves the editor as it is.
    pub(crate) fn adopt(&mut self, study: &Study) {
        self.take_problems(&study.link().unwrap_or_default());
        self.set(TYPED_KEY, "0");
        (self.methods, self.rival) = (study.methods.clone(), study.methods[study.rival].clone());
    }

    fn take_problems(&mut self, params: &Params) {
        PROBLEM_KEYS.iter().for_each(|(key, _)| self.set(key, study::value(params, key)));
    }

    pub(crate) fn stored(&self) -> Params {
        let mut params = self.values.clone();
        write_methods(&self.methods, &mut params);
        params.insert(RIVAL_KEY.to_owned(), self.rival.id().to_owned());
        write_formula(&self.rival, &mut params, RIVAL_KEY);
        params
    }

    pub(crate) fn restored(params: &Params) -> Option<Self> {
        let rival = read_rule(params.get(RIVAL_KEY)?, params, RIVAL_KEY).ok()?;
        let mut form = Self { values: Params::new(), methods: read_methods(params).ok()?, rival };
        form.type_rule(params);
        form.take_problems(params);
        form.set(TYPED_KEY, study::value(params, TYPED_KEY));
        Some(form)
    }
}
