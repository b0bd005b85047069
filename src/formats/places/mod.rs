//! Lists of places with coordinates. With both supplies and demands and no costs, they are a problem, priced by a
//! tariff. Beside a table or a route list they only draw the map, and are taken out before the costs are looked for.
//!
//! ```text
//! Place  Lat      Lon      Supply  Demand
//! Yura   -16.25   -71.68   70
//! Cusco  -13.53   -71.97           40
//!
//! Rate   0.12
//! ```

mod degrees;
mod drawn;
mod header;
mod headings;
mod list;
mod pointed;
mod points;
mod priced;
mod sides;
mod terms;

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use list::List;
use serde::{Deserialize, Serialize};
use terms::Terms;

use super::extract::Style;
use super::fault::{Doubt, ReadFault};
use super::options::ReadOptions;
use super::overview::Overview;
use super::reader::Findings;
use super::sheet::{Field, Sheet};
use super::words::Role;
use super::{hidden, layout};
use crate::problem::{PointFault, Side, TariffFault};
use crate::setup::Work;
use crate::wording::{excerpt, t};

/// A question about unused numbers looks at no more than these.
const MOST_UNUSED: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum PlacesFault {
    Point(PointFault),
    Tariff(TariffFault),
    /// No place has an amount of this side.
    NoAmounts(Side),
    /// A type that names neither side, or a heading of amounts whose side nothing tells.
    NoSide(String),
    RoutesWithoutCosts,
}

type Outcome = Result<Vec<Work>, ReadFault>;
/// The reader of files with costs.
type Reader<'r> = &'r dyn Fn(&[Sheet], &mut Findings) -> Outcome;

impl PlacesFault {
    fn at(self, cell: Field) -> ReadFault {
        ReadFault::Places(cell.place(), self)
    }
}

impl Display for PlacesFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Point(fault) => fault.to_string(),
            Self::Tariff(fault) => fault.to_string(),
            Self::NoAmounts(Side::Source) => t!(places_no_supplies),
            Self::NoAmounts(Side::Destination) => t!(places_no_demands),
            Self::NoSide(text) => t!(places_no_side, text = excerpt(text)),
            Self::RoutesWithoutCosts => t!(places_routes_without_costs),
        })
    }
}

/// What a file holds beside its costs, if it has any.
struct Found<'s> {
    sheets: &'s [Sheet<'s>],
    lists: Vec<List<'s>>,
    terms: Terms<'s>,
    style: Style,
    options: &'s ReadOptions,
}

/// Whether the cells hold coordinates beyond doubt.
pub(super) fn are_in(sheets: &[Sheet]) -> bool {
    let lists = list::find(sheets);
    lists.iter().any(|list| !list.may_be_costs) || sides::lacking(&lists).is_none()
}

pub(super) fn read(sheets: &[Sheet], options: &ReadOptions, findings: &mut Findings, with_costs: Reader) -> Outcome {
    let lists = list::find(sheets);
    let is_pointed = options.pointing.space().is_some();
    if lists.is_empty() && !is_pointed && drawn::across(sheets).is_none() {
        return with_costs(sheets, findings);
    }
    let (terms, style) = (Terms::find(sheets, &lists), Style::of(sheets, options.decimal()));
    let mut found = Found { sheets, lists, terms, style, options };
    if is_pointed {
        findings.overview = Overview::of(sheets);
        found.lists = pointed::lists(sheets, &options.pointing, &found.lists)?;
        return found.priced(findings);
    }
    let is_one_sided = sides::lacking(&found.lists).is_some();
    let has_costs = !options.pointing.is_empty() || found.lists_hold_costs();
    let has_table = has_costs || found.has_other_table();
    if has_table || is_one_sided && found.lists.iter().all(|list| list.may_be_costs) {
        let mut trial = findings.clone();
        let outcome = found.drawn(&mut trial, with_costs);
        // If no table can be read after all, the lists' own problem, or what it lacks, is the better answer.
        let is_list = |fault: &ReadFault| match is_one_sided {
            true => !has_table && found.lists.iter().all(List::names_places_with_amounts),
            false => !has_costs && hidden::lacks_table(fault),
        };
        if !outcome.as_ref().is_err_and(is_list) {
            *findings = trial;
            return outcome;
        }
    }
    findings.overview = Overview::of(sheets);
    if let Some(header) = found.routes_header() {
        return Err(PlacesFault::RoutesWithoutCosts.at(header));
    }
    let works = found.priced(findings)?;
    let unused: Vec<Field> = found.unused().take(MOST_UNUSED).collect();
    if !unused.is_empty() {
        findings.ask(Doubt::Unused(layout::unused(unused)), "ignore");
    }
    Ok(works)
}

impl<'s> Found<'s> {
    fn is_listed(&self, cell: Field) -> bool {
        self.lists.iter().any(|list| list.holds(cell)) || self.terms.holds(cell)
    }

    /// Whether a list is the side of a tableau, or a list of routes.
    fn lists_hold_costs(&self) -> bool {
        let names: HashSet<&str> = self.lists.iter().flat_map(List::names).map(|name| name.text).collect();
        let heads_a_place = |list: &List| list.other_headings().any(|heading| names.contains(heading.text));
        self.lists.iter().any(|list| list.margin.is_some() || list.is_of_routes || heads_a_place(list))
    }

    fn has_other_table(&self) -> bool {
        let mut rows = self.sheets.iter().flat_map(Sheet::rows);
        if !rows.any(|row| row.numbers().any(|cell| !self.is_listed(cell))) {
            return false;
        }
        let rest = self.rearranged(&|cell| (!self.is_listed(cell)).then_some(cell.column));
        !matches!(layout::find(&rest, self.style.decimal), Err(ReadFault::NoTable))
    }

    /// A copy of the sheets, with each cell in the column that `column` gives it, or left out.
    fn rearranged(&self, column: &dyn Fn(Field) -> Option<u32>) -> Vec<Sheet<'s>> {
        self.sheets.iter().map(|sheet| sheet.rearranged(column)).collect()
    }

    /// Outside the lists, "From" beside "To" heads routes, which a tariff for every pair would not respect.
    fn routes_header(&self) -> Option<Field<'s>> {
        let rows = self.sheets.iter().flat_map(Sheet::rows).filter(|row| !row.has_number());
        rows.flat_map(|row| row.words().map(move |word| (word, row.get(word.column + 1)))).find_map(|(from, to)| {
            let roles = Side::BOTH.map(|side| Some(Role::Names(side)));
            (!self.is_listed(from) && [from.role(), to.role()] == roles).then_some(from)
        })
    }

    /// The numbers that the lists' problem leaves out. One with a caption of its own, such as a year, is a note.
    fn unused(&self) -> impl Iterator<Item = Field<'s>> {
        self.sheets.iter().flat_map(Sheet::rows).flat_map(move |row| {
            row.numbers().filter(move |&cell| match self.lists.iter().find(|list| list.holds(cell)) {
                Some(list) => !list.explains(cell),
                None => !self.terms.holds(cell) && !headings::is_note(row),
            })
        })
    }
}
