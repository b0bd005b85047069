//! Why a file cannot be read, and what it leaves open.

use std::fmt::{self, Display, Formatter};

use super::{excerpt, in_set, t};
use crate::formats::ReadFault;
use crate::formats::json::{self, JsonFault};

impl Display for JsonFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Syntax { line, column } => t!(json_syntax, line = line, column = column),
            Self::CutShort { line } => t!(json_cut_short, line = line),
            Self::NotAProblem => t!(json_not_a_problem),
            Self::NewerVersion(version) => t!(json_newer, version = excerpt(version), known = json::VERSION),
            Self::Missing(key) => t!(json_missing, key = key),
            Self::NotAList(key) if key == "costs" => t!(json_not_a_matrix),
            Self::NotAList(key) => t!(json_not_a_list, key = key),
            Self::Shape(fault) => fault.to_string(),
            Self::Setup(fault) => fault.to_string(),
            Self::InSet { index, count, fault } => in_set(*index, *count, fault.to_string()),
        })
    }
}

impl Display for ReadFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Json(fault) => fault.fmt(f),
        }
    }
}
