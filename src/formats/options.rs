//! The flags that settle what a file leaves open.

use serde::{Deserialize, Serialize};

use super::fields::TARIFF_KEYS;
use super::numeral::Decimal;
use super::pointing::Pointing;
use super::{json, layout};
use crate::params::Params;
use crate::problem::{Objective, Tariff, TariffField};
use crate::setup::{SetupFault, bad_value};

/// Each flag with its values. `table` takes a number, a sheet's name or `all`. Each part of a problem is a flag too,
/// and so is each part of a tariff.
pub(crate) const FLAGS: &[(&str, &[&str])] = &[
    ("table", &[]),
    ("rows", &["sources", "destinations"]),
    ("other-files", &["ignore"]),
    ("decimal", &["point", "comma"]),
    ("empty", &["forbidden", "zero"]),
    ("margins", &["last", "none"]),
    ("edges", &["amounts"]),
    ("unused", &["ignore"]),
    ("first-row", &["header", "source"]),
    ("names", &["distinct"]),
    ("hidden", &["skip", "read"]),
    ("solver", &["ignore"]),
    ("order", &layout::nameless::ORDERS),
    ("other-keys", &["ignore"]),
    ("capacity", &["route", "supply"]),
    ("limits", &["read", "ignore"]),
    ("dashes", &["unlimited", "closed"]),
    ("passing", &["yes", "no"]),
    ("depot-capacity", &["throughput", "supply"]),
    ("positive", &["supply", "demand"]),
    ("unbalanced", &["allow"]),
    ("coordinates", &["as-written", "swapped"]),
    ("objective", &["min", "max"]),
];

/// Settles what a file leaves open. The default settles nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    flags: Params,
    pub(crate) pointing: Pointing,
}

impl ReadOptions {
    pub(crate) fn settle(&mut self, flag: &str, value: &str) -> Result<(), SetupFault> {
        // Whether places pass goods on is a question too, with or without ranges.
        if self.pointing.settle(flag, value) && flag != "passing" {
            return Ok(());
        }
        let is_term =
            TARIFF_KEYS.iter().any(|&(field, key)| key == flag && Tariff::default().set(field, value).is_ok());
        if !is_term
            && !FLAGS.iter().any(|(known, values)| *known == flag && (values.is_empty() || values.contains(&value)))
        {
            return Err(bad_value(flag, value));
        }
        self.flags.insert(flag.to_owned(), value.to_owned());
        Ok(())
    }

    pub(super) fn without(&self, flag: &str) -> Self {
        let mut options = self.clone();
        options.flags.remove(flag);
        options
    }

    pub(super) fn value(&self, flag: &str) -> Option<&str> {
        self.flags.get(flag).map(String::as_str)
    }

    pub(super) fn decimal(&self) -> Option<Decimal> {
        self.value("decimal").map(|mark| if mark == "comma" { Decimal::Comma } else { Decimal::Point })
    }

    pub(crate) fn tariff_flag(field: TariffField) -> &'static str {
        TARIFF_KEYS[field as usize].1
    }

    pub(super) fn has_tariff(&self) -> bool {
        TARIFF_KEYS.iter().any(|(_, key)| self.flags.contains_key(*key))
    }

    /// A file's tariff, with the parts that flags give in place of its own.
    pub(super) fn tariff(&self, mut tariff: Tariff) -> Tariff {
        for (field, text) in TARIFF_KEYS.into_iter().filter_map(|(field, key)| Some((field, self.value(key)?))) {
            // `settle` has tried the text.
            let _ = tariff.set(field, text);
        }
        tariff
    }

    pub(super) fn objective(&self) -> Option<Objective> {
        json::objective(self.value("objective")?).ok()
    }
}
