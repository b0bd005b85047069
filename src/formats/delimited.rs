//! Text with commas, semicolons, tabs, bars or spaces between its cells.

use super::fault::{Note, ReadFault};
use super::numeral::Kind;
use super::sheet::{MAX_COLUMNS, Sheet};
use super::{quick, spaced, text};
use crate::problem::ShapeFault;

/// Of two that split a file equally well, the earlier is the likelier.
const SEPARATORS: [u8; 5] = *b"\t;|, ";
const SAMPLE_LINES: usize = 200;
const SAMPLE_CHARACTERS: usize = 2000;

/// The separators that leave some values standing alone, the best first.
pub(super) fn separators(text: &str) -> Vec<u8> {
    if let Some(declared) = declared_separator(text) {
        return vec![declared];
    }
    let sample: Vec<&str> = text::lines(text)
        .filter(|line| line.bytes().any(|byte| byte.is_ascii_digit()))
        .take(SAMPLE_LINES)
        .map(|line| line.char_indices().nth(SAMPLE_CHARACTERS).map_or(line, |(end, _)| &line[..end]))
        .collect();
    let mut scores = SEPARATORS.map(|separator| (sample.iter().map(|line| fit(line, separator)).sum(), separator));
    scores.sort_by_key(|&(score, _): &(usize, u8)| std::cmp::Reverse(score));
    scores.iter().filter(|(score, _)| *score > 0).map(|(_, separator)| *separator).collect()
}

/// How well a separator accounts for a line's numbers. Any line splits at its spaces, so those count for less.
fn fit(line: &str, separator: u8) -> usize {
    let loose_numbers = |text: &str| text.split_whitespace().filter(|word| Kind::of(word).is_number()).count();
    if separator == b' ' {
        return 2 * loose_numbers(line);
    }
    if !line.contains(char::from(separator)) {
        return 0;
    }
    let mut quoted = false;
    let cells = line.split(|sign| {
        quoted ^= sign == '"';
        !quoted && sign == char::from(separator)
    });
    let score = |cell: &str| match loose_numbers(cell) {
        // Between decimal commas, `4,5 200,5` would pass for 4, 5 200 and 5.
        2.. if separator == b',' => 0,
        _ if Kind::of(cell).is_number() => 3,
        // A name such as "Plant 2".
        1 if cell.starts_with(char::is_alphabetic) => 2,
        _ => 0,
    };
    cells.map(|cell| score(cell.trim().trim_matches('"').trim())).sum()
}

/// Excel's `sep=;` line.
fn declared_separator(text: &str) -> Option<u8> {
    let line = text::lines(text).next()?.trim_start_matches('"').as_bytes();
    line.get(..4).filter(|key| key.eq_ignore_ascii_case(b"sep=")).and(line.get(4).copied()).filter(u8::is_ascii)
}

/// A line that only draws a table, or fences it in a chat.
pub(super) fn is_decoration(line: &str) -> bool {
    let draws = |sign| matches!(sign, '-' | '=' | '+' | '|' | ':' | '_' | ' ' | '─'..='╿');
    line.starts_with("```")
        || (line.chars().all(draws) && ["--", "==", "__", "─", ":-"].iter().any(|r| line.contains(r)))
}

pub(super) fn split<'t>(text: &'t str, separator: u8, notes: &mut Vec<Note>) -> Result<Sheet<'t>, ReadFault> {
    if separator == b' ' {
        return spaced::split(text, notes);
    }
    let bytes = text.as_bytes();
    let mut expected = 0;
    for line in text::lines(text).filter(|line| !line.is_empty()) {
        let cells = memchr::memchr_iter(separator, line.as_bytes()).count() + 1;
        if cells > MAX_COLUMNS {
            return Err(ShapeFault::TooBig.into());
        }
        expected += cells.min(line.trim_matches(char::from(separator)).len());
    }
    let declared = declared_separator(text).is_some();
    if let Some(sheet) = quick::split(text, separator, expected, declared) {
        return Ok(sheet);
    }
    let mut sheet = Sheet::of_text(text, expected);
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    let (mut line, mut counted, mut start) = (0, 0, 0);
    while reader.read_record(&mut record).map_err(|_| ReadFault::NotText)? {
        let end = reader.position().byte() as usize;
        start += bytes[start..end].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        line += text::lines(&text[counted..start]).count() as u32 - 1;
        let written = &text[start..end];
        (counted, start) = (start, end);
        if end == text.len() && has_open_quote(written, &record) {
            return Err(ReadFault::UnclosedQuote { line });
        }
        let only_draws = (separator == b'|' || record.len() == 1) && is_decoration(written.trim());
        if !(only_draws || declared && line == 0) {
            push_record(&mut sheet, line, &record, written)?;
        }
    }
    Ok(sheet)
}

/// A quote that never closes takes the rest of the file for one cell.
fn has_open_quote(written: &str, record: &csv::StringRecord) -> bool {
    let last = record.iter().next_back().unwrap_or_default();
    last.contains(['\n', '\r']) && written.matches('"').count() % 2 == 1
}

/// Finds each cell again in the line as it was written, so that the sheet need not copy it.
fn push_record(sheet: &mut Sheet, line: u32, record: &csv::StringRecord, written: &str) -> Result<(), ReadFault> {
    let (mut at, is_markdown) = (0, written.starts_with('|'));
    for (column, cell) in record.iter().enumerate() {
        let quote = usize::from(written.as_bytes().get(at) == Some(&b'"'));
        let found = written.get(at + quote..at + quote + cell.len()).filter(|found| *found == cell);
        at += cell.len() + 1 + if quote == 1 { 2 + cell.matches('"').count() } else { 0 };
        let cell = found.unwrap_or(cell);
        // After `, ` the quotes are still there.
        let inner = cell.strip_prefix(" \"").and_then(|rest| rest.trim_end().strip_suffix('"')).filter(|_| quote == 0);
        let bold = cell.trim().strip_prefix("**").and_then(|rest| rest.strip_suffix("**")).filter(|_| is_markdown);
        sheet.push(line, column, bold.or(inner).unwrap_or(cell))?;
    }
    Ok(())
}
