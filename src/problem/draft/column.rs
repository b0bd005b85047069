//! One figure of every place or of every route, as it was typed or read. A column that nobody uses takes no room.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{MOST_EDITS, has_doubtful_point};
use crate::problem::{Int, Literal, Number, NumberFault, Scaled};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Column {
    /// The numbers. A forbidden value, or one past the end, is blank. It travels to a worker as raw memory.
    #[serde(skip)]
    pub(super) base: Arc<Scaled>,
    /// The texts that stand in place of the base's: edits, M, and mistakes.
    pub(super) typed: BTreeMap<usize, String>,
}

impl Column {
    fn has_number(&self, index: usize) -> bool {
        index < self.base.len() && self.base.int(index).is_some()
    }

    pub(super) fn is_blank(&self, index: usize) -> bool {
        self.typed.get(&index).map_or_else(|| !self.has_number(index), |text| text.trim().is_empty())
    }

    pub(super) fn is_used(&self) -> bool {
        (0..self.base.len()).chain(self.typed.keys().copied()).any(|index| !self.is_blank(index))
    }

    pub(super) fn text(&self, index: usize) -> String {
        match self.typed.get(&index) {
            Some(text) => text.clone(),
            None if index < self.base.len() => self.base.text(index).unwrap_or_default(),
            None => String::new(),
        }
    }

    /// Keeps the text as it was typed, until there are many such.
    pub(super) fn type_in(&mut self, index: usize, text: String) {
        if self.typed.len() < MOST_EDITS {
            self.typed.insert(index, text);
        } else {
            self.store(index, &text);
        }
    }

    /// Keeps only the value, if the text has one. Says whether the text is a mistake.
    pub(super) fn store(&mut self, index: usize, text: &str) -> bool {
        self.typed.remove(&index);
        let literal = Literal::parse(text);
        let is_stored = match &literal {
            Err(NumberFault::Empty) => !self.has_number(index) || self.set(index, &Literal::Forbidden).is_ok(),
            Ok(Literal::Forbidden) | Err(_) => false,
            Ok(number) => !has_doubtful_point(text) && self.set(index, number).is_ok(),
        };
        if !is_stored {
            self.typed.insert(index, text.to_owned());
        }
        !is_stored && literal.is_err()
    }

    /// Stores `value / scale`, or M.
    pub(super) fn store_scaled(&mut self, index: usize, value: Option<Int>, scale: Int) {
        match value {
            Some(value) if self.base.scale() == scale && !self.typed.contains_key(&index) => {
                let base = Arc::make_mut(&mut self.base);
                base.pad(index + 1);
                base.set_int(index, Some(value));
            }
            _ => {
                self.store(index, &value.map_or("M".to_owned(), |n| Number::ratio(n, scale).to_string()));
            }
        }
    }

    fn set(&mut self, index: usize, literal: &Literal) -> Result<(), NumberFault> {
        let base = Arc::make_mut(&mut self.base);
        base.pad(index + 1);
        base.set(index, literal)
    }

    /// A column whose entries are this one's at the given places. `None` gives a blank.
    pub(super) fn select(&self, places: &[Option<usize>]) -> Self {
        let mut selected = Self::default();
        if self.base.len() > 0 {
            let value = |place: &Option<usize>| self.base.int(place.filter(|&place| place < self.base.len())?);
            selected.base = Arc::new(Scaled::from_ints(self.base.scale(), &mut places.iter().map(value)));
        }
        for (index, place) in places.iter().enumerate().filter(|_| !self.typed.is_empty()) {
            if let Some(text) = place.and_then(|place| self.typed.get(&place)) {
                selected.typed.insert(index, text.clone());
            }
        }
        selected
    }

    /// All the values, with blanks, M and mistakes as forbidden ones. `refuse` hears each mistake.
    pub(super) fn gather(&self, length: usize, refuse: &mut dyn FnMut(usize, NumberFault)) -> Arc<Scaled> {
        let mut values = Arc::clone(&self.base);
        if values.len() < length {
            Arc::make_mut(&mut values).pad(length);
        }
        for (&index, text) in &self.typed {
            let values = Arc::make_mut(&mut values);
            if let Err(fault) = Literal::parse(text).and_then(|literal| values.set(index, &literal)) {
                values.set_int(index, None);
                if fault != NumberFault::Empty {
                    refuse(index, fault);
                }
            }
        }
        values
    }
}
