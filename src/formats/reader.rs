//! The one reader behind paste, drop, the file picker and the example. It goes by a file's content, never its name.

use serde::{Deserialize, Serialize};

use super::dialect::Dialect;
use super::extract::{self, Style};
use super::fault::{Doubt, Note, ReadFault};
use super::files::{self, File};
use super::layout::{self, Candidate};
use super::messages;
use super::options::ReadOptions;
use super::overview::Overview;
use super::sheet::Sheet;
use super::{MAX_INPUT_BYTES, assignment, dimacs, json, places, text};
use crate::problem::Side;
use crate::setup::Work;
use crate::solve::work_of_file;
use crate::wording::{self, faults};

/// The best reading of a file under the options so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub(crate) works: Vec<Work>,
    /// What the file leaves open, settled or not.
    pub(crate) questions: Vec<Question>,
    pub(crate) notes: Vec<String>,
}

/// What the page shows of a file before it opens.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Preview {
    /// It has no works if the file is refused.
    pub(crate) reading: Reading,
    pub(crate) refusal: Option<String>,
    pub(crate) overview: Overview,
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
#[derive(Clone, Default)]
pub(super) struct Findings {
    /// Each with the value of its flag that the reading used.
    doubts: Vec<(Doubt, String)>,
    pub(super) notes: Vec<Note>,
    pub(super) overview: Overview,
    /// The sheets that gave coordinates or a tariff, which have no marks.
    pub(super) also_read: Vec<Option<String>>,
}

impl Findings {
    fn mark(&mut self, candidate: &Candidate) {
        if let Ok(layout) = &candidate.layout {
            self.overview.marks.extend(layout.marks());
            self.overview.rows = layout.row_side();
            self.overview.passes = layout.passes_goods_on();
        }
    }

    pub(super) fn asks(&self, flag: &str) -> bool {
        self.doubts.iter().any(|(asked, _)| asked.flag() == flag)
    }

    /// Asks this before anything else.
    pub(super) fn ask_first(&mut self, doubt: Doubt, chosen: &str) {
        self.doubts.retain(|(asked, _)| asked.flag() != doubt.flag());
        self.doubts.insert(0, (doubt, chosen.to_owned()));
    }

    pub(super) fn ask(&mut self, doubt: Doubt, chosen: &str) {
        if !self.asks(doubt.flag()) {
            self.doubts.push((doubt, chosen.to_owned()));
        }
    }
}

/// Whether a file that starts with these bytes is a zip archive (xlsx, ods) or a compound file (xls).
pub(super) fn is_workbook(first_bytes: &[u8]) -> bool {
    first_bytes.starts_with(b"PK\x03\x04") || first_bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

#[cfg(test)]
pub(crate) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Work>, ReadFault> {
    read_files(&[File::unnamed(bytes)], options)
}

/// Every problem in the files. It stops at anything that they leave open and the options do not settle.
pub(crate) fn read_files(files: &[File], options: &ReadOptions) -> Result<Vec<Work>, ReadFault> {
    let mut findings = Findings::default();
    let works = open(files, options, &mut findings);
    match findings.doubts.into_iter().find(|(doubt, _)| options.value(doubt.flag()).is_none()) {
        Some((doubt, _)) => Err(ReadFault::Unsettled(doubt)),
        None => works,
    }
}

#[cfg(test)]
pub(crate) fn preview(bytes: &[u8], options: &ReadOptions) -> Result<Reading, String> {
    let Preview { reading, refusal, .. } = preview_files(&[File::unnamed(bytes)], options);
    refusal.map_or(Ok(reading), Err)
}

pub(crate) fn preview_files(files: &[File], options: &ReadOptions) -> Preview {
    let mut findings = Findings::default();
    let outcome = open(files, options, &mut findings);
    let may_have_cells = |fault: &ReadFault| {
        use ReadFault::{Dimacs, Json, JsonCell, Shape, TooManyBytes};
        !matches!(fault, Json(_) | JsonCell(_) | Dimacs(..) | TooManyBytes | Shape(_))
    };
    // A file that was refused before its cells were looked at can still be pointed at.
    if findings.overview.tabs.is_empty() && outcome.as_ref().is_err_and(may_have_cells) {
        findings.overview = files::with_sheets(files, |sheets, _| Ok(Overview::of(sheets))).unwrap_or_default();
    }
    let (refusal, works) = (outcome.as_ref().err().map(ReadFault::to_string), outcome.unwrap_or_default());
    let question = |(doubt, chosen): (Doubt, String)| Question {
        flag: doubt.flag().to_owned(),
        text: messages::question(&doubt),
        answers: messages::answers(&doubt),
        chosen,
    };
    let mut notes: Vec<String> = findings.notes.iter().map(messages::note).collect();
    notes.dedup();
    let reading = Reading { works, questions: findings.doubts.into_iter().map(question).collect(), notes };
    Preview { reading, refusal, overview: findings.overview }
}

fn open(files: &[File], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    if files.iter().map(|file| file.bytes.len()).sum::<usize>() > MAX_INPUT_BYTES {
        return Err(ReadFault::TooManyBytes);
    }
    match files {
        [] => Err(ReadFault::Empty),
        [file] if !is_workbook(file.bytes) => from_text(file.bytes, options, findings),
        [_] => from_files(files, options, findings),
        _ => each_alone(files, options, findings).map_or_else(|| from_files(files, options, findings), Ok),
    }
}

fn from_text(bytes: &[u8], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    let text = text::decode(bytes, &mut findings.notes)?;
    if text.trim().is_empty() {
        return Err(ReadFault::Empty);
    }
    if let Some(json) = text::as_json(&text).filter(|_| options.pointing.is_empty()) {
        return from_json(json, options, findings);
    }
    let dialect = Dialect::of(&text).filter(|_| options.pointing.is_empty());
    if dialect == Some(Dialect::Dimacs) {
        let mut draft = dimacs::read(&text, findings)?;
        draft.objective = options.objective().unwrap_or(draft.objective);
        return Ok(vec![work_of_file(draft)]);
    }
    if let Some(fault) = dialect.and_then(Dialect::fault) {
        return Err(fault);
    }
    from_sheets(&[files::text_sheet(&text, true, &mut findings.notes)?], options, findings)
}

/// The problems of several files, if each file is whole by itself.
fn each_alone(files: &[File], options: &ReadOptions, findings: &mut Findings) -> Option<Vec<Work>> {
    if !options.pointing.is_empty() {
        return None;
    }
    let (mut works, mut found) = (Vec::new(), Findings::default());
    for file in files {
        let first = works.len();
        works.extend(open(&[*file], options, &mut found).ok()?);
        // Another file may hold the costs of these places, or more of them.
        if found.overview.tariff.is_some() {
            return None;
        }
        let stem = file.name.rsplit_once('.').map_or(file.name, |(stem, _)| stem);
        for work in works[first..].iter_mut().filter(|work| work.draft.name.is_empty()) {
            work.draft.name = stem.to_owned();
        }
    }
    // Any other doubt is about which cells make the problem, and the other files may hold the answer.
    let is_about_values = |doubt: &Doubt| {
        matches!(
            doubt,
            Doubt::Decimal(..) | Doubt::EmptyCosts(..) | Doubt::Objective(_) | Doubt::Order(..) | Doubt::OtherKeys(_)
        ) || matches!(doubt, Doubt::Dash(..) | Doubt::Sign(_) | Doubt::Unbalanced(_))
    };
    if !found.doubts.iter().all(|(doubt, _)| is_about_values(doubt)) {
        return None;
    }
    (findings.doubts, findings.notes) = (found.doubts, found.notes);
    Some(works)
}

fn from_files(files: &[File], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    files::with_sheets(files, |sheets, notes| {
        findings.notes.extend(notes);
        let read = |sheets: &[Sheet], findings: &mut Findings| from_sheets(sheets, options, findings);
        let works = super::hidden::read(sheets, options, findings, &read)?;
        let was_chosen =
            !options.pointing.is_empty() || findings.doubts.iter().any(|(doubt, _)| doubt.flag() == "table");
        if files.len() > 1 && !was_chosen {
            let is_used = |sheet: &Sheet| {
                findings.also_read.contains(&sheet.name)
                    || findings.overview.marks.iter().any(|(_, range)| range.sheet == sheet.name)
            };
            let is_left_out = |file: &&File| {
                let mut own = sheets.iter().filter(|sheet| file.holds(sheet));
                own.clone().any(|sheet| sheet.rows().any(|row| row.has_number())) && !own.any(is_used)
            };
            if let Some(file) = files.iter().find(is_left_out) {
                findings.ask(Doubt::UnusedFile(file.name.to_owned()), "ignore");
            }
        }
        Ok(works)
    })
}

fn from_json(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    let mut items = json::read_items(text).map_err(ReadFault::Json)?;
    let count = items.len();
    for (index, json::Item { work: Work { draft, .. }, is_saved_work, lacks_amounts, unexplained }) in
        items.iter_mut().enumerate()
    {
        if *lacks_amounts {
            let size = Side::BOTH.map(|side| draft.count(side));
            findings.ask(Doubt::Assignment { size, may_have_margins: false }, assignment::NO_MARGINS);
        }
        if !unexplained.is_empty() {
            findings.ask(Doubt::OtherKeys(std::mem::take(unexplained)), "ignore");
        }
        draft.objective = options.objective().unwrap_or(draft.objective);
        if let Some(tariff) = draft.tariff().filter(|_| options.has_tariff()) {
            draft.change_tariff(options.tariff(tariff.clone()), true)?;
        }
        // Work that the page saved comes back as it was left, mistakes included.
        if let Some(found) = draft.problem().err().filter(|_| !*is_saved_work) {
            return Err(ReadFault::JsonCell(wording::in_set(index, count, faults::cell(draft, &found[0]))));
        }
    }
    Ok(items.into_iter().map(|item| item.work).collect())
}

fn from_sheets(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    let works = places::read(sheets, options, findings, &|sheets, findings| {
        assignment::read(sheets, options, findings, &|options, findings| with_amounts(sheets, options, findings))
    })?;
    // Coordinates come to a draft last, and they decide the method that it opens under.
    let settled = |work: Work| if work.draft.positions().is_some() { work_of_file(work.draft) } else { work };
    Ok(works.into_iter().map(settled).collect())
}

fn with_amounts(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings) -> Result<Vec<Work>, ReadFault> {
    findings.overview = Overview::of(sheets);
    let style = Style::of(sheets, options.decimal());
    if !options.pointing.is_empty() {
        let candidate = layout::pointed::candidate(sheets, options)?;
        findings.mark(&candidate);
        return Ok(vec![work_of_file(extract::draft(&candidate, style, options, findings)?)]);
    }
    let blocks = match options.value("margins") {
        Some(_) if options.value("order").is_none() => None,
        _ => layout::nameless::find(sheets, style.decimal, options.value("order"))?,
    };
    let mut candidates = blocks.map_or_else(|| layout::solver::find(sheets, style.decimal, options), Ok)?;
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
        findings.mark(candidate);
        let mut draft = extract::draft(candidate, style, options, findings)?;
        if count > 1 && draft.name.is_empty() {
            draft.name = candidate.heading.place.sheet.clone().unwrap_or_default();
        }
        Ok(work_of_file(draft))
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
