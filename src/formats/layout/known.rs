//! The names that a file's costs use, by which its other lists are matched to them.

use std::collections::HashMap;

use crate::formats::sheet::Field;
use crate::formats::words;

/// Names by their place, whatever their case, accents and spacing.
#[derive(Default)]
pub(super) struct Known<'s> {
    exact: HashMap<&'s str, usize>,
    loose: HashMap<String, usize>,
    count: usize,
}

fn loosely(name: &str) -> String {
    words::unaccented(words::unguarded(name).trim_end_matches('.'))
        .collect::<String>()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase()
}

impl<'s> Known<'s> {
    pub(super) fn new(names: impl Iterator<Item = &'s str>) -> Self {
        let mut known = Self::default();
        names.filter(|name| !name.is_empty()).for_each(|name| _ = known.add(name));
        known
    }

    pub(super) fn add(&mut self, name: &'s str) -> usize {
        let next = self.count;
        let place = *self.exact.entry(name).or_insert_with(|| *self.loose.entry(loosely(name)).or_insert(next));
        self.count += usize::from(place == next);
        place
    }

    /// Gives a name a place of its own, though it differs from another only in its case, accents or spacing.
    pub(super) fn add_exactly(&mut self, name: &'s str) -> usize {
        let place = *self.exact.entry(name).or_insert(self.count);
        self.loose.entry(loosely(name)).or_insert(place);
        self.count += usize::from(place == self.count);
        place
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn place(&self, name: &str) -> Option<usize> {
        self.exact.get(name).or_else(|| self.loose.get(&loosely(name))).copied()
    }

    pub(super) fn has(&self, field: Field) -> bool {
        !field.is_empty() && self.place(field.text).is_some()
    }
}
