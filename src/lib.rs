//! Flete solves transportation problems exactly. This is the library behind the page; `docs/architecture.md` is the
//! map of what lies behind its few public items.
//!
//! HCBE-D plans BTP-1 for 605, and MODI brings that down to the optimum:
//!
//! ```
//! let file = br#"{"costs": [[4, 2, 1], [3, 8, 4], [6, 5, 2]], "supply": [50, 70, 45], "demand": [40, 65, 60]}"#;
//! let problems = flete::read(file, &flete::ReadOptions::default())?;
//! assert_eq!(flete::solve(&problems[0], "hcbed", false)?.cost(), Some("605"));
//! assert_eq!(flete::solve(&problems[0], "hcbed", true)?.cost(), Some("475"));
//! # Ok::<(), flete::Error>(())
//! ```

// Much of the library serves only the page. The wasm build with every feature is the one that finds dead code.
#![cfg_attr(not(all(target_arch = "wasm32", feature = "page", feature = "workbook")), allow(dead_code, unused_imports))]

mod api;
mod assignment;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod explain;
mod formats;
mod heuristics;
mod jobs;
mod lab;
mod notation;
mod params;
mod planning;
mod practice;
mod problem;
mod samples;
mod setup;
mod simplex;
mod solve;
#[cfg(test)]
mod testing;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
#[doc(hidden)]
pub mod ui;
mod wording;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod worker;

pub use api::{Error, ErrorKind, Shipment, Solution, Status, read, read_files, solve};
pub use formats::ReadOptions;
pub use problem::Problem;
