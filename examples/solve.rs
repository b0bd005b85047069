//! Solves every problem in a file, and prints one line of JSON for each.

use std::error::Error;
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use flete::ReadOptions;
use lexopt::prelude::*;

const USAGE: &str = "usage: solve FILE [--method ID] [--improve]
  to settle what a file leaves open:
    [--table N|SHEET|all] [--decimal point|comma] [--empty forbidden|zero] [--objective min|max]
    [--margins last] [--first-row header|source] [--names distinct]
  to print a file in place of the JSON:
    [--export json|csv|plan-csv|xlsx|latex|markdown|svg|lp] [--lang en|es]";

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn load(path: &Path) -> std::io::Result<Vec<u8>> {
    let (file, limit) = (File::open(path)?, ReadOptions::MAX_BYTES as u64 + 1);
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn run() -> Result<(), Box<dyn Error>> {
    let (mut file, mut method, mut improve): (Option<PathBuf>, String, bool) = (None, "hcbed".to_owned(), false);
    let (mut options, mut export, mut language) = (ReadOptions::default(), None, "en".to_owned());
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("method") => method = arguments.value()?.string()?,
            Long("improve") => improve = true,
            Long("export") => export = Some(arguments.value()?.string()?),
            Long("lang") => language = arguments.value()?.string()?,
            Long(flag @ ("table" | "decimal" | "empty" | "margins" | "first-row" | "names" | "objective")) => {
                let flag = flag.to_owned();
                options.set(&flag, &arguments.value()?.string()?)?;
            }
            Long("help") | Short('h') => return Ok(writeln!(std::io::stdout(), "{USAGE}")?),
            Value(path) if file.is_none() => file = Some(path.into()),
            _ => return Err(format!("{}\n{USAGE}", argument.unexpected()).into()),
        }
    }
    let file = file.ok_or(USAGE)?;
    let bytes = load(&file).map_err(|error| format!("{}: {error}", file.display()))?;
    let problems = flete::read(&bytes, &options).map_err(|error| format!("{}: {error}", file.display()))?;
    drop(bytes);
    if let Some(format) = export {
        let [problem] = &problems[..] else { return Err("--export takes a file with one problem".into()) };
        return Ok(std::io::stdout().write_all(&problem.export(&format, &language, &method, improve)?)?);
    }
    for problem in &problems {
        writeln!(std::io::stdout(), "{}", flete::solve(problem, &method, improve)?)?;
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
