//! Bytes as text, in whichever encoding they were saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use super::MAX_INPUT_BYTES;
use super::fault::{Note, ReadFault};

/// Enough of a file's start to tell what it is.
const SAMPLE_BYTES: usize = 4096;

pub(super) fn decode<'b>(bytes: &'b [u8], notes: &mut Vec<Note>) -> Result<Cow<'b, str>, ReadFault> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    let text = if encoding != UTF_8 {
        encoding.decode_without_bom_handling(bytes).0
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else {
        reject_binary(&String::from_utf8_lossy(sample(bytes)))?;
        if is_cyrillic(bytes) {
            notes.push(Note::Windows1251);
            WINDOWS_1251.decode_without_bom_handling(bytes).0
        } else {
            notes.push(Note::Windows1252);
            legacy(bytes)
        }
    };
    reject_binary(&text)?;
    if text.len() > MAX_INPUT_BYTES { Err(ReadFault::TooManyBytes) } else { Ok(text) }
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

/// In UTF-16, every other byte of digits and separators is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = sample(bytes);
    let mostly_zero = |start| sample.iter().skip(start).step_by(2).filter(|&&b| b == 0).count() * 4 > sample.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// In Windows-1251 whole words are made of the highest bytes. In Windows-1252 those are accented letters, which stand
/// alone or in pairs.
fn is_cyrillic(bytes: &[u8]) -> bool {
    let (mut in_words, mut others) = (0, 0);
    for run in bytes.split(u8::is_ascii).filter(|run| !run.is_empty()) {
        if run.iter().filter(|&&byte| byte >= 0xc0).count() >= 4 && str::from_utf8(run).is_err() {
            in_words += run.len();
        } else {
            others += run.len();
        }
    }
    in_words > others
}

/// Windows-1252, or UTF-8 into which an editor put a few such bytes.
fn legacy(bytes: &[u8]) -> Cow<'_, str> {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().len() - chunk.valid().chars().count();
        stray += chunk.invalid().len();
    }
    if sound < stray {
        return windows(bytes);
    }
    Cow::Owned(bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), windows(chunk.invalid())]).collect())
}

fn reject_binary(text: &str) -> Result<(), ReadFault> {
    let start = sample(text.as_bytes());
    let controls = start.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    let signatures: [&[u8]; 5] = [b"%pdf", b"<?xml", b"<!doctype", b"<html", b"{\\rtf"];
    let lowered = start.trim_ascii_start().to_ascii_lowercase();
    let foreign = controls > 4 + start.len() / 20 || signatures.iter().any(|mark| lowered.starts_with(mark));
    if foreign { Err(ReadFault::NotText) } else { Ok(()) }
}

/// The text as JSON, if that is what it starts like, less the code fence of a chat.
pub(super) fn as_json(text: &str) -> Option<&str> {
    let fenced = text.trim().strip_prefix("```").map(|rest| rest.trim_start_matches(char::is_alphabetic));
    let text = fenced.map_or(text, |inner| inner.trim_end_matches('`'));
    let mut signs = text.chars().filter(|sign| !sign.is_whitespace());
    match (signs.next()?, signs.next()) {
        ('/', Some('/' | '*')) if text.contains('{') && text.contains("\":") => Some(text),
        ('{', _) | ('[', None | Some('{' | '[' | ']' | '"' | '0'..='9')) => Some(text),
        _ => None,
    }
}

/// Each line without its end, which may be LF, CR or both.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes());
        rest = end.map(|end| &text[end + if text[end..].starts_with("\r\n") { 2 } else { 1 }..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}
