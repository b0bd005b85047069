//! Problems that Flete wrote itself: stored work and the bundled examples. Their keys are known, so nothing is guessed.

use super::table::push;
use super::values::{each_item, is_object, scalar, texts};
use super::{Fields, JsonFault, NAME_KEYS, check_version, objective, syntax, view_params};
use crate::problem::{CostList, Draft, Objective};
use crate::setup::Work;

/// A bad cell is no fault here: it stays in the draft, as it was written.
pub(crate) fn read_one(text: &str) -> Result<Work, JsonFault> {
    let fields: Fields = serde_json::from_str(text).map_err(syntax)?;
    let field = |key: &str| fields.get(key).copied().filter(|value| value.get() != "null");
    let required = |key: &str| field(key).ok_or_else(|| JsonFault::Missing(key.to_owned()));
    check_version(field("version"))?;
    let mut costs = CostList::default();
    each_item(required("costs")?, "costs", |row| {
        each_item(row, "costs", |cost| push(&mut costs, Some(cost)))?;
        Ok(costs.end_row()?)
    })?;
    let mut draft = Draft::new(costs, texts(required("supply")?, "supply")?, texts(required("demand")?, "demand")?)?;
    for (side, key) in NAME_KEYS {
        if let Some(names) = field(key) {
            draft.set_names(side, texts(names, key)?)?;
        }
    }
    [draft.name, draft.credit] = ["name", "credit"].map(|key| field(key).map(scalar).unwrap_or_default().into_owned());
    draft.objective = field("objective").map_or(Ok(Objective::Min), |value| objective(&scalar(value)))?;
    Ok(Work::with_view(draft, view_params(field("view").filter(|view| is_object(view)))?)?)
}

pub(crate) fn read_set(text: &str) -> Result<Vec<Work>, JsonFault> {
    let mut works = Vec::new();
    each_item(serde_json::from_str(text).map_err(syntax)?, "", |item| {
        works.push(read_one(item.get())?);
        Ok(())
    })?;
    Ok(works)
}
