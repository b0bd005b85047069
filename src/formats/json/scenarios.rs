//! A problem's `scenarios`. Each has the problem file's keys in which it differs, with `null` for one that it lacks.

use serde_json::value::RawValue;

use super::values::{each_item, holds_number, scalar};
use super::write::{quoted, write};
use super::{Fields, JsonFault, read_one};
use crate::problem::{Draft, Scenario};
use crate::setup::{Work, bad_value};

pub(super) const KEY: &str = "scenarios";
const BASELINE: &str = "baseline";
/// A scenario has a name of its own, and shares these with its problem.
const NOT_COMPARED: [&str; 3] = ["name", "version", "view"];

/// The problem's own members, as a file would hold them.
pub(super) fn text_alone(draft: &Draft) -> String {
    write(&Work::new(draft.alone()))
}

fn members(text: &str) -> Fields<'_> {
    serde_json::from_str(text).unwrap_or_default()
}

pub(super) fn write_one(scenario: &Scenario, base: &str) -> String {
    let text = text_alone(&scenario.draft);
    let (base, own) = (members(base), members(&text));
    let mut written = format!("{{\"name\": {}", quoted(&scenario.name));
    if scenario.is_baseline {
        written += &format!(", \"{BASELINE}\": true");
    }
    for key in own.keys().chain(base.keys().filter(|key| !own.contains_key(*key))) {
        let [before, after] = [&base, &own].map(|fields| fields.get(key).map_or("null", |value| value.get()));
        if before != after && !NOT_COMPARED.contains(&key.as_str()) {
            written.extend([", \"", key, "\": ", after]);
        }
    }
    written + "}"
}

pub(super) fn read(list: &RawValue, draft: &mut Draft) -> Result<(), JsonFault> {
    let base = text_alone(draft);
    each_item(list, KEY, |item| {
        let mut own: Fields = serde_json::from_str(item.get()).map_err(|_| JsonFault::NotAList(KEY.to_owned()))?;
        let name = own.remove("name").map(scalar).unwrap_or_default().into_owned();
        let is_baseline = own.remove(BASELINE).is_some_and(|value| value.get() == "true");
        let mut merged = members(&base);
        for (key, value) in own {
            if merged.contains_key(&key) || super::own::is_key(&key) {
                merged.insert(key, value);
            } else if holds_number(value) {
                // Passing over its figures would give another scenario than the one meant.
                return Err(bad_value(KEY, &key).into());
            }
        }
        let pairs: Vec<String> = merged.iter().map(|(key, value)| format!("\"{key}\":{}", value.get())).collect();
        draft.adopt_scenario(name, is_baseline, read_one(&format!("{{{}}}", pairs.join(",")))?.draft);
        Ok(())
    })
}
