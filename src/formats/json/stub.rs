//! What stands for a large problem among the stored items. The problem itself is a record in the browser's database:
//! a problem file with no name and no view, so that neither a new name nor a new step writes it again.

use serde::{Deserialize, Serialize};

use super::values::{scalar, texts};
use super::write::quoted;
use super::{Fields, JsonFault, syntax, view_params};
use crate::params::Params;
use crate::problem::Side;
use crate::setup::Work;

/// Every stub starts so, and its version follows.
const START: &str = "{\"stub\": ";
const VERSION: &str = "1";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stub {
    /// The record's id, which is made from its bytes.
    pub(crate) record: String,
    pub(crate) name: String,
    pub(crate) is_network: bool,
    /// A table's sources and destinations, or a network's places and routes.
    pub(crate) size: [usize; 2],
    pub(crate) view: Params,
}

impl Stub {
    pub(crate) fn of(work: &Work, record: String) -> Self {
        let (draft, is_network) = (&work.draft, work.draft.is_network());
        let size = match is_network {
            true => [draft.place_count(), draft.route_count()],
            false => Side::BOTH.map(|side| draft.count(side)),
        };
        Self { record, name: draft.name.clone(), is_network, size, view: work.view() }
    }

    /// `None` if the text is not meant as a stub.
    pub(crate) fn read(text: &str) -> Option<Result<Self, JsonFault>> {
        text.starts_with(START).then(|| {
            let fields: Fields = serde_json::from_str(text).map_err(syntax)?;
            let field = |key: &str| fields.get(key).copied().ok_or_else(|| JsonFault::Missing(key.to_owned()));
            let value = |key| field(key).map(|value| scalar(value).into_owned());
            if value("stub")? != VERSION {
                return Err(JsonFault::NewerVersion(value("stub")?));
            }
            let counts = texts(field("size")?, "size")?;
            Ok(Self {
                record: value("record")?,
                name: value("name")?,
                is_network: value("layout")? == "network",
                size: [0, 1].map(|at| counts.get(at).and_then(|count| count.parse().ok()).unwrap_or(0)),
                view: view_params(Some(field("view")?))?,
            })
        })
    }

    pub(crate) fn write(&self) -> String {
        let [record, name] = [&self.record, &self.name].map(|text| quoted(text));
        let (layout, [first, second]) = (if self.is_network { "network" } else { "table" }, self.size);
        let view = super::write::view_object(&self.view);
        format!(
            "{START}{VERSION}, \"record\": {record}, \"name\": {name}, \"layout\": \"{layout}\", \
             \"size\": [{first}, {second}], \"view\": {view}}}"
        )
    }
}
