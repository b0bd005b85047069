//! Problems that come with Flete: those bundled from books and papers, our own, and seeded random ones.

mod cases;
mod generate;
mod networks;
mod own;

pub(crate) use cases::special_cases;
pub(crate) use generate::{Family, Recipe};
pub(crate) use networks::Network;
pub(crate) use own::{blank_network, own};

use crate::formats::json;
use crate::setup::Work;

const PUBLISHED: &str = include_str!("../../public/published.json");

/// Problems from books and papers, with their credit. The first is BTP-1.
pub(crate) fn published() -> Vec<Work> {
    json::read_set(PUBLISHED).unwrap_or_else(|_| unreachable!("the bundled problems are read by the tests"))
}
