//! A tableau as a TikZ picture. The entry in row `r` and column `c` is centred at `(c, r)`, and the preamble's commands
//! draw its parts.

use super::escape::{LONG_WORD, escape, set_length};
use crate::formats::document::{Entry, Mark};

// Lengths are in millimetres.
const NARROWEST_COLUMN: f64 = 12.0;
/// TeX cannot measure a picture of more than about five metres.
const WIDEST_COLUMN: f64 = 200.0;
const DIGIT_WIDTH: f64 = 2.0;
const SMALL_LETTER_WIDTH: f64 = 1.6;
const PADDING: f64 = 1.5;
/// A row's name may take this many lines.
const NAME_LINES: usize = 2;

fn longest_word(text: &str) -> usize {
    text.split_whitespace().map(set_length).max().unwrap_or(0).min(LONG_WORD)
}

/// The room that an entry needs across. Names wrap, and numbers do not.
fn room(entry: &Entry, is_name: bool) -> f64 {
    let small = |length: usize| length as f64 * SMALL_LETTER_WIDTH;
    let [corner, main, note] = [&entry.corner, &entry.main, &entry.note].map(|text| set_length(text));
    let main = main as f64 * DIGIT_WIDTH;
    if is_name {
        small(longest_word(&entry.main))
    } else if entry.has(Mark::Route) {
        main.max(small(corner)).max(small(note))
    } else {
        (main + small(corner)).max(small(note))
    }
}

/// The width that all columns share, and that of the rows' names.
fn widths(rows: &[Vec<Entry>]) -> [f64; 2] {
    let (mut column, mut names) = (NARROWEST_COLUMN, NARROWEST_COLUMN);
    for (index, row) in rows.iter().enumerate() {
        let Some((name, entries)) = row.split_first() else { continue };
        let length = longest_word(&name.main).max(set_length(&name.main).div_ceil(NAME_LINES));
        names = names.max(length as f64 * SMALL_LETTER_WIDTH + PADDING);
        column = entries.iter().map(|entry| room(entry, index == 0) + PADDING).fold(column, f64::max);
    }
    [column, names].map(|width| width.min(WIDEST_COLUMN))
}

/// The lines through an entry. A loop's left and upper arms are the right and lower arms of its neighbours.
fn lines(entry: &Entry, at: &str) -> String {
    let commands = [
        (Mark::ClosedRow, "closedrow"),
        (Mark::ClosedColumn, "closedcolumn"),
        (Mark::Right, "loopright"),
        (Mark::Down, "loopdown"),
    ];
    commands.iter().filter(|(mark, _)| entry.has(*mark)).map(|(_, command)| format!("\\{command}{{{at}}}")).collect()
}

fn texts(entry: &Entry, at: &str) -> String {
    let [corner, mut main, note] = [&entry.corner, &entry.main, &entry.note].map(|text| escape(text));
    if entry.has(Mark::Leaving) {
        main = format!("\\struck{{{main}}}");
    }
    if !entry.has(Mark::Route) {
        let before = if corner.is_empty() { corner } else { format!("\\struck{{\\scriptsize {corner}}}\\,") };
        let main = if entry.has(Mark::Chosen) { format!("\\fbox{{{main}}}") } else { main };
        return format!("\\margin{{{at}}}{{{before}{main}}}{{{note}}}");
    }
    let mut text = format!("\\cell{{{at}}}{{{corner}}}{{{main}}}{{{note}}}");
    if entry.has(Mark::Chosen) {
        text += &format!("\\chosen{{{at}}}");
    }
    text.extend(entry.sign().map(|sign| format!("\\sign{{{at}}}{{{}}}", escape(sign))));
    text
}

pub(super) fn draw(rows: &[Vec<Entry>]) -> String {
    let [column_width, names_width] = widths(rows);
    // Texts come after all lines, which they hide.
    let (mut beneath, mut above) = (String::new(), String::new());
    let mut top = 0.5;
    for (index, row) in rows.iter().enumerate() {
        // The amounts and the margins below the routes need only half a row.
        let is_low = !row.iter().any(|entry| entry.has(Mark::Route) || !entry.note.is_empty());
        let height = if is_low { 0.55 } else { 1.0 };
        let y = top + height / 2.0;
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| **entry != Entry::default()) {
            let at = format!("{column},{y:.2}");
            beneath += &lines(entry, &at);
            above += &match (index, column) {
                (0, _) => format!("\\columnname{{{column}}}{{{column_width:.1}mm}}{{{}}}", escape(&entry.main)),
                (_, 0) => format!("\\rowname{{{y:.2}}}{{{names_width:.1}mm}}{{{}}}", escape(&entry.main)),
                _ => texts(entry, &at),
            };
            above.push('\n');
        }
        if index > 0 {
            top += height;
            beneath += "%\n";
        }
    }
    format!("\\begin{{tikzpicture}}[tableau={column_width:.1}mm]\n{beneath}{above}\\end{{tikzpicture}}")
}
