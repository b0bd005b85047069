//! The one reader behind paste, drop, the file picker and the example. It goes by a file's content, never its name.

use serde::{Deserialize, Serialize};

use super::extract::{self, Style};
use super::fault::{Doubt, Note, ReadFault};
use super::layout::{self, Candidate};
use super::messages;
use super::numeral::Decimal;
use super::sheet::Sheet;
use super::{MAX_INPUT_BYTES, delimited, json, text};
use crate::params::Params;
use crate::problem::Objective;
use crate::setup::{SetupFault, Work, bad_value};
use crate::wording::{self, faults};

/// Each flag with its values. `table` takes a number, a sheet's name or `all`.
pub(crate) const FLAGS: [(&str, &[&str]); 7] = [
    ("table", &[]),
    ("decimal", &["point", "comma"]),
    ("empty", &["forbidden", "zero"]),
    ("margins", &["last"]),
    ("first-row", &["header", "source"]),
    ("names", &["distinct"]),
    ("objective", &["min", "max"]),
];
/// Past this size, a file that holds no table is not split again in other ways.
const RETRY_BYTES: usize = 4 << 20;

/// Settles what a file leaves open. The default settles nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    flags: Params,
}

/// The best reading of a file under the options so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub(crate) works: Vec<Work>,
    /// What the file leaves open, settled or not.
    pub(crate) questions: Vec<Question>,
    pub(crate) notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub(crate) flag: String,
    pub(crate) text: String,
    /// Each value of the flag, with its label.
    pub(crate) answers: Vec<(String, String)>,
    pub(crate) chosen: String,
}

/// What reading a file brings up.
#[derive(Default)]
pub(super) struct Findings {
    /// Each with the value of its flag that the reading used.
    doubts: Vec<(Doubt, String)>,
    pub(super) notes: Vec<Note>,
}

impl Findings {
    pub(super) fn ask(&mut self, doubt: Doubt, chosen: &str) {
        if self.doubts.iter().all(|(asked, _)| asked.flag() != doubt.flag()) {
            self.doubts.push((doubt, chosen.to_owned()));
        }
    }
}

impl ReadOptions {
    pub(crate) fn settle(&mut self, flag: &str, value: &str) -> Result<(), SetupFault> {
        if !FLAGS.iter().any(|(known, values)| *known == flag && (values.is_empty() || values.contains(&value))) {
            return Err(bad_value(flag, value));
        }
        self.flags.insert(flag.to_owned(), value.to_owned());
        Ok(())
    }

    pub(super) fn value(&self, flag: &str) -> Option<&str> {
        self.flags.get(flag).map(String::as_str)
    }

    fn decimal(&self) -> Option<Decimal> {
        self.value("decimal").map(|mark| if mark == "comma" { Decimal::Comma } else { Decimal::Point })
    }

    pub(super) fn objective(&self) -> Option<Objective> {
        json::objective(self.value("objective")?).ok()
    }
}

/// Whether a file that starts with these bytes is a zip archive (xlsx, ods) or a compound file (xls).
pub(crate) fn is_workbook(first_bytes: &[u8]) -> bool {
    first_bytes.starts_with(b"PK\x03\x04") || first_bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// Every problem in a file. It stops at anything that the file leaves open and the options do not settle.
pub(crate) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Work>, ReadFault> {
    let mut findings = Findings::default();
    let works = open(bytes, options, &mut findings);
    match findings.doubts.into_iter().find(|(doubt, _)| options.value(doubt.flag()).is_none()) {
        Some((doubt, _)) => Err(ReadFault::Unsettled(doubt)),
        None => works,
    }
}

pub(crate) fn preview(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadFault> {
    let mut findings = Findings::default();
    let works = open(bytes, options, &mut findings)?;
    let question = |(doubt, chosen): (Doubt, String)| Question {
        flag: doubt.flag().to_owned(),
        text: messages::question(&doubt),
        answers: messages::answers(&doubt),
        chosen,
    };
    let mut notes: Vec<String> = findings.notes.iter().map(messages::note).collect();
    notes.dedup();
    Ok(Reading { works, questions: findings.doubts.into_iter().map(question).collect(), notes })
}

fn open(bytes: &[u8], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(ReadFault::TooManyBytes);
    }
    if is_workbook(bytes) {
        #[cfg(feature = "workbook")]
        return from_sheets(&super::workbook::sheets(bytes)?, options, findings);
        #[cfg(not(feature = "workbook"))]
        return Err(ReadFault::NeedsWorkbook);
    }
    let text = text::decode(bytes, &mut findings.notes)?;
    if text.trim().is_empty() {
        return Err(ReadFault::Empty);
    }
    if let Some(json) = text::as_json(&text) {
        return from_json(json, options);
    }
    let known_notes = findings.notes.len();
    for separator in delimited::separators(&text).into_iter().take(if text.len() > RETRY_BYTES { 1 } else { 2 }) {
        findings.notes.truncate(known_notes);
        match from_sheets(&[delimited::split(&text, separator, &mut findings.notes)?], options, findings) {
            Err(ReadFault::NoTable) => {}
            outcome => return outcome,
        }
    }
    Err(ReadFault::NoTable)
}

fn from_json(text: &str, options: &ReadOptions) -> Result<Vec<Work>, ReadFault> {
    let mut items = json::read_items(text).map_err(ReadFault::Json)?;
    let count = items.len();
    for (index, json::Item { work: Work { draft, .. }, is_saved_work }) in items.iter_mut().enumerate() {
        draft.objective = options.objective().unwrap_or(draft.objective);
        // Work that the page saved comes back as it was left, mistakes included.
        if let Some(found) = draft.problem().err().filter(|_| !*is_saved_work) {
            return Err(ReadFault::JsonCell(wording::in_set(index, count, faults::cell(draft, &found[0]))));
        }
    }
    Ok(items.into_iter().map(|item| item.work).collect())
}

fn from_sheets(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    let style = Style::of(sheets, options.decimal());
    let mut candidates = layout::find(sheets, style.decimal)?;
    for layout in candidates.iter_mut().flat_map(|candidate| &mut candidate.layout) {
        layout.settle_counting_row(options.value("first-row") == Some("source"), style.decimal);
    }
    let count = candidates.len();
    let is_sound = |candidate| extract::draft(candidate, style, options, &mut Findings::default()).is_ok();
    let chosen = match options.value("table") {
        Some("all") => None,
        Some(value) => Some(table_number(&candidates, value)?),
        None if count == 1 => Some(0),
        None => Some(candidates.iter().position(is_sound).unwrap_or(0)),
    };
    if count > 1 {
        let tables = candidates.iter().map(|Candidate { heading, .. }| (heading.place.clone(), heading.title.clone()));
        findings.ask(Doubt::Table(tables.collect()), &chosen.map_or("all".to_owned(), |index| (index + 1).to_string()));
    }
    let work = |candidate: &Candidate| {
        let mut draft = extract::draft(candidate, style, options, findings)?;
        if count > 1 && draft.name.is_empty() {
            draft.name = candidate.heading.place.sheet.clone().unwrap_or_default();
        }
        Ok(Work::new(draft))
    };
    chosen.map_or(&candidates[..], |index| &candidates[index..=index]).iter().map(work).collect()
}

/// By its number from 1, or by the name of a sheet that holds no other.
fn table_number(candidates: &[Candidate], value: &str) -> Result<usize, ReadFault> {
    let count = candidates.len();
    let mut on_sheet = (0..count).filter(|&index| candidates[index].heading.place.sheet.as_deref() == Some(value));
    let numbered = value.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).filter(|&index| index < count);
    let found = numbered.or_else(|| on_sheet.next().filter(|_| on_sheet.next().is_none()));
    found.ok_or_else(|| ReadFault::NoSuchTable { value: value.to_owned(), count })
}
