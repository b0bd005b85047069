//! The named values that carry a setup in links, files and storage, and the lists inside one value.

use std::collections::BTreeMap;

pub(crate) type Params = BTreeMap<String, String>;

/// Joins items with commas. A backslash protects a separator inside an item.
pub(crate) fn join(items: impl Iterator<Item = String>) -> String {
    items.map(|item| item.replace('\\', "\\\\").replace(',', "\\,").replace(';', "\\;")).collect::<Vec<_>>().join(",")
}

/// Splits a value into rows at semicolons, and each row into items at commas.
pub(crate) fn split(text: &str) -> Vec<Vec<String>> {
    let (mut rows, mut row, mut item) = (Vec::new(), Vec::new(), String::new());
    let mut characters = text.chars().chain([';']);
    while let Some(character) = characters.next() {
        match character {
            '\\' => item.extend(characters.next()),
            ',' | ';' => row.push(std::mem::take(&mut item)),
            _ => item.push(character),
        }
        if character == ';' {
            rows.push(std::mem::take(&mut row));
        }
    }
    rows
}

/// The inverse of [`split`].
pub(crate) fn join_rows(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| join(row.iter().cloned())).collect::<Vec<_>>().join(";")
}
