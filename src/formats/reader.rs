//! The one reader behind paste, drop, the file picker and the example.

use serde::{Deserialize, Serialize};

use super::json::{self, JsonFault};
use crate::setup::Work;

/// Settles what a file leaves open. The default settles nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ReadFault {
    Json(JsonFault),
}

pub(crate) fn read(bytes: &[u8], _options: &ReadOptions) -> Result<Vec<Work>, ReadFault> {
    json::read(String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}')).map_err(ReadFault::Json)
}
