mod accounts;
mod assignments;
mod exports;
#[cfg(feature = "workbook")]
mod files;
mod keys;
mod layouts;
mod limits;
mod nameless;
mod networks;
mod pasting;
mod places;
mod pointed;
mod quick;
mod routes;
mod saved;
#[cfg(feature = "workbook")]
mod solver;
mod tableaus;
mod tariffs;
mod texts;
#[cfg(feature = "workbook")]
mod workbook_cells;
#[cfg(feature = "workbook")]
mod workbooks;

use super::{ReadOptions, Reading, preview, read};
use crate::problem::{Draft, Side, Spot};
use crate::testing::work;

/// BTP-1, as [`numbers`] gives it.
const BTP: &str = "4,2,1;3,8,4;6,5,2 | 50,70,45 | 40,65,60";

/// From pairs such as `decimal=comma`.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for (flag, value) in flags.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        options.set(flag, value).unwrap();
    }
    options
}

fn margin(draft: &Draft, side: Side, spot: fn(crate::problem::Line) -> Spot) -> String {
    draft.lines(side).map(|line| draft.text(spot(line))).collect::<Vec<_>>().join(",")
}

fn numbers(draft: &Draft) -> String {
    let draft = &draft.problem().map_or(draft.clone(), |problem| Draft::from(&problem));
    let columns = 0..draft.count(Side::Destination);
    let row =
        |row: crate::problem::Line| columns.clone().map(|j| draft.text(Spot::Cost(row.cell(j)))).collect::<Vec<_>>();
    let rows: Vec<String> = draft.lines(Side::Source).map(|line| row(line).join(",")).collect();
    let [supply, demand] = Side::BOTH.map(|side| margin(draft, side, Spot::Amount));
    format!("{} | {supply} | {demand}", rows.join(";"))
}

fn names(draft: &Draft) -> String {
    Side::BOTH.map(|side| margin(draft, side, Spot::Name)).join(" | ")
}

/// What the file's problems show, or the message about it.
fn shown(file: impl AsRef<[u8]>, flags: &str, show: fn(&Draft) -> String) -> String {
    match read(file.as_ref(), &options(flags)) {
        Ok(works) => works.iter().map(|work| show(&work.draft)).collect::<Vec<_>>().join(" & "),
        Err(fault) => fault.to_string(),
    }
}

fn previewed(file: impl AsRef<[u8]>, flags: &str) -> Reading {
    preview(file.as_ref(), &options(flags)).unwrap()
}

/// Reports every file that fails, and not only the first.
#[track_caller]
fn check_all<'a>(
    cases: impl IntoIterator<Item = (&'a str, &'a str)>,
    holds: impl Fn(&str, &str) -> Result<(), String>,
) {
    let failure =
        |(file, expected)| holds(file, expected).err().map(|got| format!("{file}\n=> {got}\n!= {expected}\n\n"));
    let failures: String = cases.into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn check_shown(cases: &[(&str, &str)], show: fn(&Draft) -> String) {
    check_all(cases.iter().copied(), |file, expected| {
        Some(shown(file, "", show)).filter(|got| got != expected).map_or(Ok(()), Err)
    });
}

/// The file is the problem of this link, whatever its title.
#[track_caller]
fn check_problem(file: impl AsRef<[u8]>, flags: &str, link: &str) {
    let written = |draft: &Draft| {
        let draft = Draft::from(&draft.problem().unwrap());
        super::json::write(&crate::setup::Work::new(draft))
    };
    let got = read(file.as_ref(), &options(flags)).map_err(|fault| fault.to_string()).map(|mut works| {
        works[0].draft.name.clear();
        works.iter().map(|work| written(&work.draft)).collect::<String>()
    });
    assert_eq!(got, Ok(written(&work(link).draft)), "{}", String::from_utf8_lossy(file.as_ref()));
}

#[track_caller]
fn check_btp(files: &[&str]) {
    check_shown(&files.iter().map(|file| (*file, BTP)).collect::<Vec<_>>(), numbers);
}

/// Each file stops with a message that holds every part of the expected text, apart at `…`.
#[track_caller]
fn check_refused(cases: &[(&str, &str)]) {
    check_all(cases.iter().copied(), |file, expected| {
        let got = shown(file, "", numbers);
        if expected.split('…').all(|part| got.contains(part)) { Ok(()) } else { Err(got) }
    });
}
