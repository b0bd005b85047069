//! Why a call failed.

use std::fmt;

/// A message that names the place of a fault and its mend. It is in English, except from an export in Spanish.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What a program can do about an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file holds no problem that Flete can read, or one with a bad cell.
    Unreadable,
    /// The file can be read in more than one way. The message names the flag that settles it.
    Ambiguous,
    /// A flag, a method, a format or a language is not one that Flete knows.
    UnknownOption,
    /// The method cannot take this problem, or cannot finish it.
    MethodFailed,
    /// The export cannot be written, as when it needs a plan and none exists.
    ExportFailed,
    /// The checker refused a solver's answer. That is a fault in Flete: please report it.
    Unverified,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
