//! Shortcuts for what nearly all of a big table is: bare numbers between separators.
//!
//! They only ever decline. Anything unusual, and every fault, is left to the careful reader, so results and messages are
//! the same with them and without. Each row is a call of its own, as a browser speeds wasm up only between calls.

use super::delimited::is_decoration;
use super::numeral::{Decimal, Kind, bare_start};
use super::sheet::{MAX_FILLED, Sheet};
use super::text;

/// A number with more digits may not fit an `i64`.
const MOST_DIGITS: usize = 18;

#[cfg(test)]
thread_local! {
    /// Leaves everything to the careful reader.
    pub(super) static IS_OFF: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

pub(super) fn is_on() -> bool {
    #[cfg(test)]
    return !IS_OFF.get();
    #[cfg(not(test))]
    true
}

/// The sheet of a text whose quotes, if it has any, each enclose a whole cell on one line. It has at most `cells`.
/// A first line that declares the separator is left out.
pub(super) fn split(text: &str, separator: u8, cells: usize, is_declared: bool) -> Option<Sheet<'_>> {
    if !is_on() || !b"\t;,".contains(&separator) || cells > MAX_FILLED {
        return None;
    }
    let mut sheet = Sheet::of_text(text, cells);
    for (row, line) in (0..).zip(text::lines(text)) {
        // A Markdown table has rules of its own, and a quote in the declaration may run on.
        let declares = is_declared && row == 0;
        if line.starts_with('|') || declares && line.contains('"') {
            return None;
        }
        let only_draws = memchr::memchr(separator, line.as_bytes()).is_none() && is_decoration(line.trim());
        if !(declares || only_draws) {
            push_line(&mut sheet, row, line, line.as_ptr().addr() - text.as_ptr().addr(), separator)?;
        }
    }
    Some(sheet)
}

/// The line starts at `offset` in the sheet's text.
#[inline(never)]
fn push_line(sheet: &mut Sheet, row: u32, line: &str, offset: usize, separator: u8) -> Option<()> {
    let (bytes, mut at, mut column) = (line.as_bytes(), 0, 0);
    let ends_cell = |at: usize| bytes.get(at).is_none_or(|&byte| byte == separator);
    loop {
        let numbers = std::iter::from_fn(|| {
            let start = at + usize::from(*bytes.get(at)? == b' ');
            let (length, kind) = bare_start(&bytes[start..], separator != b',')?;
            let short = u8::try_from(length).ok().filter(|_| ends_cell(start + length))?;
            at = start + length + 1;
            Some((offset + start, short, kind))
        });
        column += sheet.push_numbers(row, column, numbers);
        if at >= bytes.len() {
            return Some(());
        }
        let end = at + push_other(sheet, row, column, &line[at..], separator)?;
        (at, column) = (ends_cell(end).then_some(end + 1)?, column + 1);
    }
}

/// Adds the cell that `rest` starts with, and gives its length as it is written.
fn push_other(sheet: &mut Sheet, row: u32, column: usize, rest: &str, separator: u8) -> Option<usize> {
    let Some(inner) = rest.strip_prefix('"') else {
        let length = rest.bytes().position(|byte| byte == separator || byte == b'"').unwrap_or(rest.len());
        return sheet.push(row, column, &rest[..length]).ok().map(|()| length);
    };
    let mut length = inner.find('"')?;
    while inner[length..].starts_with("\"\"") {
        length += 2 + inner[length + 2..].find('"')?;
    }
    let cell = &inner[..length];
    let pushed = match cell.contains('"') {
        true => sheet.push(row, column, &cell.replace("\"\"", "\"")),
        false => sheet.push(row, column, cell),
    };
    pushed.ok().map(|()| length + 2)
}

/// A bare number as its digits and its decimal places, where `decimal` settles one such as `1.500`.
#[inline(always)]
pub(super) fn value(text: &[u8], kind: Kind, decimal: Decimal) -> Option<(i64, u32)> {
    let unsigned = text.strip_prefix(b"-").unwrap_or(text);
    let mut digits = 0i64;
    let mut take_digits = |mut at: usize| {
        while let Some(digit @ b'0'..=b'9') = unsigned.get(at) {
            (digits, at) = (digits.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')), at + 1);
        }
        at
    };
    let whole = take_digits(0);
    let mark = match unsigned.get(whole) {
        None => None,
        Some(&mark @ (b'.' | b',')) if take_digits(whole + 1) == unsigned.len() => {
            Some((mark, unsigned.len() - whole - 1))
        }
        Some(_) => return None,
    };
    let places = match (kind, mark) {
        (Kind::Plain, None) => 0,
        (Kind::Plain | Kind::Point, Some((b'.', places @ 1..))) | (Kind::Comma, Some((b',', places @ 1..))) => places,
        (Kind::Either, Some((mark, 3))) if (mark == b'.') == (decimal == Decimal::Point) => 3,
        (Kind::Either, Some((_, 3))) => 0,
        _ => return None,
    };
    let is_short = (1..=MOST_DIGITS).contains(&(unsigned.len() - usize::from(mark.is_some())));
    is_short.then_some((if unsigned.len() < text.len() { -digits } else { digits }, places as u32))
}
