//! A document as Markdown with pipe tables.

use super::document::{Block, Document, Entry, Mark};

const BLANK_LENGTH: usize = 20;

/// One line in which no sign is markup.
fn escape(text: &str) -> String {
    let text = text.trim();
    // What would start a list, if it began a line.
    let list_mark = text.find(|sign: char| !sign.is_ascii_digit()).filter(|&at| match at {
        0 => text.starts_with(['-', '+', '=']),
        _ => text[at..].starts_with(['.', ')']) && text[at + 1..].chars().next().is_none_or(char::is_whitespace),
    });
    let mut escaped = String::new();
    for (at, sign) in text.char_indices() {
        escaped.extend(("\\`*_[]<>|#~$&".contains(sign) || list_mark == Some(at)).then_some('\\'));
        escaped.push(if sign.is_control() { ' ' } else { sign });
    }
    escaped
}

/// `(cost) **shipment** *note* (sign)`, with an arrow at the chosen cell.
fn entry(entry: &Entry) -> String {
    let bold = if entry.corner.is_empty() { "" } else { "**" };
    let parts = [("(", &entry.corner, ")"), (bold, &entry.main, bold), ("*", &entry.note, "*")];
    let shown = parts.into_iter().filter(|(_, text, _)| !text.trim().is_empty());
    let shown = shown.map(|(open, text, close)| format!("{open}{}{close}", escape(text)));
    let sign = entry.sign().map(|sign| format!("({sign})"));
    shown.chain(sign).chain(entry.has(Mark::Chosen).then(|| "◀".to_owned())).collect::<Vec<_>>().join(" ")
}

fn table<T>(rows: &[Vec<T>], cell: impl Fn(&T) -> String) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let line = |row: &Vec<T>| {
        let cells: Vec<String> = (0..width).map(|column| row.get(column).map(&cell).unwrap_or_default()).collect();
        format!("| {} |", cells.join(" | "))
    };
    let rule = format!("| :-- |{}", " --: |".repeat(width.saturating_sub(1)));
    let mut lines = rows.iter().map(line);
    lines.next().into_iter().flat_map(|header| [header, rule.clone()]).chain(lines).collect::<Vec<_>>().join("\n")
}

pub(crate) fn write(document: &Document) -> String {
    let mut parts = vec![format!("# {}", escape(&document.title))];
    for section in &document.sections {
        if !section.heading.is_empty() {
            parts.push(format!("## {}", escape(&section.heading)));
        }
        parts.extend(section.blocks.iter().map(|block| match block {
            Block::Text(text) => escape(text),
            Block::Working(lines) => {
                lines.iter().map(|line| format!("- {}", escape(line))).collect::<Vec<_>>().join("\n")
            }
            Block::Table(rows) => table(rows, |text| escape(text)),
            Block::Tableau(rows) => table(rows, entry),
            Block::Blanks(labels) => {
                let blank = |label: &String| format!("{}: {}", escape(label), escape(&"_".repeat(BLANK_LENGTH)));
                labels.iter().map(blank).collect::<Vec<_>>().join(" ")
            }
        }));
    }
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n") + "\n"
}
