//! Solves every problem in a file, or in several read together, and prints one line of JSON for each.

use std::error::Error;
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use flete::{Problem, ReadOptions};
use lexopt::prelude::*;

const USAGE: &str = "usage: solve FILE... [--method ID] [--improve]
  to settle what a file leaves open:
    [--table N|SHEET|all] [--decimal point|comma] [--empty forbidden|zero] [--objective min|max]
    [--margins last|none] [--edges amounts] [--unused ignore] [--first-row header|source] [--names distinct]
    [--hidden skip|read] [--solver ignore] [--other-files ignore]
    [--order supply,demand,costs|costs,supply,demand|...] [--other-keys ignore]
    [--capacity route|supply] [--limits read|ignore] [--dashes unlimited|closed] [--passing yes|no]
    [--depot-capacity throughput|supply] [--positive supply|demand] [--unbalanced allow]
    [--coordinates as-written|swapped]
  for a list of places: [--rate N] [--base N] [--reach N] [--decimals N]
  to point at the cells, with ranges such as B2:E4, 'Model!B2:E4', 'costs.csv!A1:C3' or C for a column:
    --costs RANGE --supply RANGE --demand RANGE [--sources RANGE] [--destinations RANGE]
    [--rows sources|destinations] for a grid, or --from COLUMN --to COLUMN for a route list
    [--capacities RANGE] [--minimums RANGE] for a second grid, or for a column of the list
    [--source-costs RANGE] [--surplus-costs RANGE] [--shortage-costs RANGE]
    for a route list's places: [--throughput RANGE], and --net RANGE in place of --supply and --demand
    for a list of places, in place of --costs: --lat COLUMN --lon COLUMN, or --x COLUMN --y COLUMN
  to print a file in place of the JSON:
    [--export json|csv|plan-csv|shipments-csv|xlsx|latex|latex-short|markdown|markdown-short|svg|lp] [--lang en|es]
    [--csv comma|semicolon], where semicolon also gives decimal commas";

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn load(path: &Path) -> std::io::Result<Vec<u8>> {
    let (file, limit) = (File::open(path)?, ReadOptions::MAX_BYTES as u64 + 1);
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read(paths: &[PathBuf], options: &ReadOptions) -> Result<Vec<Problem>, String> {
    let mut loaded = Vec::new();
    for path in paths {
        let bytes = load(path).map_err(|error| format!("{}: {error}", path.display()))?;
        loaded.push((path.file_name().unwrap_or_default().to_string_lossy(), bytes));
    }
    let files: Vec<(&str, &[u8])> = loaded.iter().map(|(name, bytes)| (&**name, &bytes[..])).collect();
    flete::read_files(&files, options).map_err(|error| match paths {
        [path] => format!("{}: {error}", path.display()),
        _ => error.to_string(),
    })
}

fn run() -> Result<(), Box<dyn Error>> {
    let (mut paths, mut method, mut improve): (Vec<PathBuf>, Option<String>, bool) = (Vec::new(), None, false);
    let (mut options, mut export, mut language) = (ReadOptions::default(), None, "en".to_owned());
    let mut csv_suffix = "";
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("method") => method = Some(arguments.value()?.string()?),
            Long("improve") => improve = true,
            Long("export") => export = Some(arguments.value()?.string()?),
            Long("lang") => language = arguments.value()?.string()?,
            Long("csv") => match arguments.value()?.string()?.as_str() {
                "comma" => csv_suffix = "",
                "semicolon" => csv_suffix = "-semicolon",
                other => return Err(format!("--csv takes comma or semicolon, not {other}").into()),
            },
            Long("help") | Short('h') => return Ok(writeln!(std::io::stdout(), "{USAGE}")?),
            Long(flag) => {
                let flag = flag.to_owned();
                let value = arguments.value().map_err(|error| format!("{error}\n{USAGE}"))?;
                options.set(&flag, &value.string()?)?;
            }
            Value(path) => paths.push(path.into()),
            Short(_) => return Err(format!("{}\n{USAGE}", argument.unexpected()).into()),
        }
    }
    if paths.is_empty() {
        return Err(USAGE.into());
    }
    let problems = read(&paths, &options)?;
    let method_for = |problem: &Problem| method.as_deref().unwrap_or_else(|| problem.default_method());
    if let Some(format) = export {
        let format = if format.ends_with("csv") { format + csv_suffix } else { format };
        let [problem] = &problems[..] else { return Err("--export takes a file with one problem".into()) };
        return Ok(std::io::stdout().write_all(&problem.export(
            &format,
            &language,
            method_for(problem),
            improve,
        )?)?);
    }
    for problem in &problems {
        writeln!(std::io::stdout(), "{}", flete::solve(problem, method_for(problem), improve)?)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
