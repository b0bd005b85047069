//! Files in and out. A worker does the reading and writing, so a big one never holds the page up.

mod exports;
mod imports;
mod preview;

pub(super) use exports::{export, offer_exports, printout};
pub(super) use imports::{input, listen, open_work, paste, pick, pick_for_library};
