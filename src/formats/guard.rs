//! The apostrophes that keep a name from being taken for anything else, by a spreadsheet or by our reader.

use super::words::{could_convert, could_mislead, could_run, unguarded};

/// Where some spreadsheet ends a cell. Quotes do not stop one that expects another separator than the file's.
pub(super) const BREAKS: [char; 5] = [',', ';', '\t', '\r', '\n'];

fn starts_formula(piece: &str) -> bool {
    could_run(piece.trim_start_matches(['\'', '"', ' ']))
}

/// Guards each formula that follows one of the [`BREAKS`]. After a harmless one it only doubles an apostrophe that
/// the reader would remove.
pub(super) fn inside(text: &str, is_harmless: impl Fn(char) -> bool) -> String {
    let mut guarded = String::with_capacity(text.len());
    for piece in text.split_inclusive(BREAKS) {
        let is_exposed = |before| !is_harmless(before) || piece.starts_with('\'');
        if guarded.chars().next_back().is_some_and(is_exposed) && starts_formula(piece) {
            guarded.push('\'');
        }
        guarded += piece;
    }
    guarded
}

pub(super) fn for_csv(name: &str, separator: char) -> String {
    let name = inside(name, |sign| sign == separator);
    let bare = name.trim_start_matches('\'');
    if could_run(bare) || could_convert(bare) || could_mislead(&name) { format!("'{name}") } else { name }
}

/// A workbook's text cell stays text, so only our reader could mistake it.
#[cfg(feature = "workbook")]
pub(super) fn for_workbook(name: &str) -> String {
    let name = inside(name, |_| true);
    if could_mislead(&name) { format!("'{name}") } else { name }
}

/// The name that a cell's text stands for.
pub(super) fn removed(text: &str) -> String {
    let mut name = String::with_capacity(text.len());
    for piece in unguarded(text).split_inclusive(BREAKS) {
        let bare = piece.strip_prefix('\'').filter(|_| !name.is_empty() && starts_formula(piece));
        name += bare.unwrap_or(piece);
    }
    name
}
