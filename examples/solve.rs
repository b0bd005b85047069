//! Solves every problem in a file, and prints one line of JSON for each.

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use lexopt::prelude::*;

const USAGE: &str = "usage: solve FILE [--method ID] [--improve]";

fn run() -> Result<(), Box<dyn Error>> {
    let (mut file, mut method, mut improve): (Option<PathBuf>, String, bool) = (None, "hcbed".to_owned(), false);
    let options = flete::ReadOptions::default();
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("method") => method = arguments.value()?.string()?,
            Long("improve") => improve = true,
            Long("help") | Short('h') => return Ok(writeln!(std::io::stdout(), "{USAGE}")?),
            Value(path) if file.is_none() => file = Some(path.into()),
            _ => return Err(format!("{}\n{USAGE}", argument.unexpected()).into()),
        }
    }
    let file = file.ok_or(USAGE)?;
    let bytes = std::fs::read(&file).map_err(|error| format!("{}: {error}", file.display()))?;
    let problems = flete::read(&bytes, &options).map_err(|error| format!("{}: {error}", file.display()))?;
    drop(bytes);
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
