//! The files in `tests/fixtures/files` that are shaped like those which people really have.

use std::fs;
use std::path::Path;

use super::*;

/// The answer to what a file asks, for those that may ask.
const ANSWERS: [(&str, &str); 11] = [
    ("assignment-orlib.txt", "margins=none"),
    ("assignment-bare.txt", "margins=none"),
    ("hidden-row.xlsx", "hidden=skip"),
    ("ampl-two-sources.dat", "costs=B14:D15 supply=B4:B5 demand=B9:B11"),
    ("gams.gms", "costs=B19:E21 supply=B8:B10 demand=B12:B15"),
    ("gmpl.dat", "costs=B21:E23 supply=B8:B10 demand=B13:B16"),
    ("opl.dat", "costs=B5:E7 supply=B9:D9 demand=B10:E10"),
    ("vectors-then-costs.txt", "order=supply,demand,costs"),
    ("amounts-first-labelled.csv", "edges=amounts"),
    ("plan-read-as-costs.xlsx", "table=3"),
    ("solver-side-by-side.xlsx", "costs=B11:D14 supply=E3:G3 demand=B3:B6"),
];

/// What the message says of a file that lacks a value.
const REFUSALS: [(&str, &str); 1] = [("uncalculated-formula.xlsx", "cell B2")];

/// The optimum of a file, or of a folder's files together. Otherwise the message about it.
fn optimum(path: &Path, flags: &str) -> Result<String, String> {
    let mut paths = match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| entry.unwrap().path()).collect(),
        Err(_) => vec![path.to_owned()],
    };
    paths.sort();
    let contents: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    let names = paths.iter().map(|path| path.file_name().unwrap().to_str().unwrap());
    let files: Vec<(&str, &[u8])> = names.zip(contents.iter().map(Vec::as_slice)).collect();
    let problems = crate::read_files(&files, &options(flags)).map_err(|error| error.to_string())?;
    assert_eq!(problems.len(), 1, "{}", path.display());
    Ok(crate::solve(&problems[0], "optimal", false).unwrap().cost().map_or(String::new(), |cost| cost.to_string()))
}

#[test]
fn each_file_gives_its_optimum_or_a_question_that_leads_to_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files");
    let expected: serde_json::Map<String, serde_json::Value> =
        serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let mut failures = String::new();
    for (name, case) in &expected {
        let listed = |list: &[(&str, &'static str)]| list.iter().find(|(file, _)| file == name).map(|(_, text)| *text);
        let (path, wanted) = (folder.join(name), Ok(case["optimal"].as_str().unwrap().to_owned()));
        let mut got = optimum(&path, "");
        if let Some(flags) = listed(&ANSWERS).filter(|_| got.is_err() && case["may_ask"] == true) {
            got = optimum(&path, flags);
        }
        let holds = match listed(&REFUSALS) {
            Some(text) => got.as_ref().is_err_and(|message| message.contains(text)),
            None => got == wanted,
        };
        if !holds {
            failures += &format!("{name}: {got:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
