//! A set of exercises for a class: different problems made to one order, with their statements, key and links.

mod key;
mod statement;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use oorandom::Rand32;
use serde::{Deserialize, Serialize};

use super::generate::Order;
use super::{Exercise, Goal};
use crate::formats::document::Document;
use crate::formats::export::CsvStyle;
use crate::formats::{export, link};
use crate::setup::{Setup, Work};
use crate::wording::t;

pub(crate) const COUNTS: RangeInclusive<usize> = 1..=100;
/// The search gives up when this many seeds in a row bring nothing new.
const MOST_MISSES: usize = 4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ClassSet {
    pub(crate) order: Order,
    /// The number of exercises, within [`COUNTS`].
    pub(crate) count: usize,
    pub(crate) setup: Setup,
    pub(crate) goal: Goal,
}

/// What the teacher takes away. Only the key holds answers, or the seed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Papers {
    pub(crate) statements: Document,
    pub(crate) key: Document,
    pub(crate) links_csv: String,
}

impl ClassSet {
    /// The links lead to the page at `address`. `progress` hears the number of exercises made. The error is a message
    /// for the user.
    pub(crate) fn papers(
        &self,
        address: &str,
        style: CsvStyle,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Papers, String> {
        let exercises = self.exercises(progress)?;
        let sections = exercises.iter().map(statement::sheet).collect();
        Ok(Papers {
            statements: Document { title: t!(class_statements_title), sections },
            key: key::document(self, &exercises).ok_or_else(|| t!(checker_refused))?,
            links_csv: links_csv(&exercises, address, style)?,
        })
    }

    /// Each exercise draws its seed from the set's, so neighbouring seeds give unrelated sets, and a larger set begins
    /// with the smaller one.
    fn exercises(&self, progress: &mut dyn FnMut(usize)) -> Result<Vec<Exercise>, String> {
        let mut seeds = Rand32::new(self.order.seed as u64);
        let (mut exercises, mut problems, mut misses) = (Vec::new(), Vec::new(), 0);
        while exercises.len() < self.count {
            let order = Order { seed: seeds.rand_u32() as usize, ..self.order };
            match order.fill(&self.setup, &mut |_| ()).filter(|draft| !problems.contains(&draft.problem())) {
                Some(mut draft) => {
                    problems.push(draft.problem());
                    draft.name = t!(class_exercise, number = exercises.len() + 1);
                    let work = Work { draft, setup: self.setup.clone(), step: None };
                    exercises.push(Exercise::new(work, self.goal, false)?);
                    misses = 0;
                }
                None => misses += 1,
            }
            if misses == MOST_MISSES {
                return Err(t!(class_not_found, found = exercises.len(), count = self.count));
            }
            progress(exercises.len());
        }
        Ok(exercises)
    }
}

fn links_csv(exercises: &[Exercise], address: &str, style: CsvStyle) -> Result<String, String> {
    let mut records = vec![vec![t!(class_column_number), t!(class_column_link)]];
    for (number, exercise) in (1..).zip(exercises) {
        let fragment = link::encode(&exercise.link()).map_err(|fault| fault.to_string())?;
        records.push(vec![format!("{number}"), format!("{address}#{fragment}")]);
    }
    Ok(export::records_csv(&records, style))
}
