//! Modules import in one direction. `docs/architecture.md` gives the order and its reasons.

use std::fs;
use std::path::{Path, PathBuf};

/// Each module may use those in earlier groups, and none in its own.
const LAYERS: &[&[&str]] = &[
    &["problem"],
    &["notation", "params"],
    &["heuristics"],
    &["simplex", "assignment"],
    &["setup"],
    &["solve"],
    &["wording"],
    &["formats"],
    &["explain", "samples"],
    &["lab", "practice", "planning"],
    &["jobs"],
    &["api", "worker", "bench"],
    &["ui"],
];
const UI_LAYERS: &[&[&str]] = &[&["kit"], &["services"], &["app"], &["screens"], &["shell"]];
/// Only `solve/` may call these, apart from the modules that define them and the benchmark that times them.
const ALGORITHMS: [&str; 2] = ["engine::solve", "heuristics::run"];

struct Source {
    file: PathBuf,
    module: Vec<String>,
    code: String,
}

/// The library's files, without their comments and tests.
fn sources(folder: &Path, module: &[String]) -> Vec<Source> {
    let mut found = Vec::new();
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let inner = if name == "mod" { module.to_vec() } else { [module, &[name.to_owned()]].concat() };
        if ["tests", "testing", "bin", "lib"].contains(&name) {
            continue;
        }
        if file.is_dir() {
            found.extend(sources(&file, &inner));
        } else if file.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&file).unwrap();
            let lines = text.split("mod tests {").next().unwrap().lines();
            let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
            found.push(Source { file, module: inner, code });
        }
    }
    found
}

fn library() -> Vec<Source> {
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[])
}

/// Reads the path or the group of paths that `text` starts with, and returns the rest.
fn read_paths<'a>(text: &'a str, mut path: Vec<String>, paths: &mut Vec<Vec<String>>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        while !rest.starts_with('}') {
            rest = read_paths(rest.trim_start(), path.clone(), paths);
            rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
        }
        return &rest[1..];
    }
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    match name {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" | "" => {}
        _ => path.push(name.to_owned()),
    }
    if let Some(rest) = rest.strip_prefix("::") {
        return read_paths(rest, path, paths);
    }
    paths.push(path);
    rest
}

/// Every `crate::` and `super::` path in some code, from the crate's root.
fn imports(code: &str, module: &[String]) -> Vec<Vec<String>> {
    let (mut rest, mut paths) = (code, Vec::new());
    while let Some(start) = ["crate::", "super::"].iter().filter_map(|root| rest.find(root)).min() {
        rest = read_paths(&rest[start..], module.to_vec(), &mut paths);
    }
    paths
}

fn rank(layers: &[&[&str]], name: &str) -> usize {
    layers.iter().position(|group| group.contains(&name)).unwrap_or_else(|| panic!("give `{name}` a layer"))
}

fn may_use(user: &[String], used: &[String]) -> bool {
    let shared = user.iter().zip(used).take_while(|(a, b)| a == b).count();
    let (Some(own), Some(other)) = (user.get(shared), used.get(shared)) else { return true };
    match user[..shared].join("/").as_str() {
        "" => rank(LAYERS, other) < rank(LAYERS, own),
        "ui" => rank(UI_LAYERS, other) < rank(UI_LAYERS, own),
        "ui/screens" => false,
        _ => true,
    }
}

#[test]
fn modules_import_in_one_direction() {
    let mut faults = Vec::new();
    for Source { file, module, code } in library() {
        let wrong = imports(&code, &module).into_iter().filter(|path| !may_use(&module, path));
        faults.extend(wrong.map(|path| format!("{} uses {}", file.display(), path.join("::"))));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn only_solve_picks_an_algorithm() {
    let picks = |source: &Source| ALGORITHMS.iter().any(|call| source.code.contains(call));
    let mut pickers: Vec<String> = library().into_iter().filter(picks).map(|source| source.module[0].clone()).collect();
    pickers.retain(|module| !["heuristics", "simplex", "bench"].contains(&module.as_str()));
    pickers.dedup();
    assert_eq!(pickers, ["solve"]);
}

#[test]
fn an_import_against_the_order_is_seen_in_any_spelling() {
    let allowed = |module: &str, code: &str| {
        let module: Vec<String> = module.split('/').map(str::to_owned).collect();
        imports(code, &module).iter().all(|path| may_use(&module, path))
    };
    assert!(allowed("solve/plan", "use crate::{problem::{self, Cell as C}, simplex::*}; use super::given;"));
    assert!(!allowed("solve/plan", "use crate::{problem::{self, Cell}, wording};"));
    assert!(!allowed("problem/grid", "let text = super::super::notation::exact(x);"));
    assert!(!allowed("ui/kit/table", "use crate::ui::app::App;"));
    assert!(!allowed("ui/screens/lab", "use super::compare::Trials;"));
}
