//! Route lists: a source, a destination and a cost in each row.

use super::known::Known;
use super::listed::Listed;
use super::roles::{self, Surroundings};
use super::{Candidate, Heading, Layout, Support};
use crate::formats::fault::ReadFault;
use crate::formats::labels::{self, Figure};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, MAX_PLACES, MAX_ROUTES, PlaceField, ShapeFault, Side};

/// A row with more cells than this is no header of a list.
const WIDEST: usize = 64;

pub(super) struct RouteList<'r, 's> {
    header: Option<Row<'s>>,
    /// The columns of the sources and the destinations.
    ends: [u32; 2],
    cost: u32,
    /// The routes, and whatever stands between them.
    rows: &'r [Row<'s>],
}

/// The columns of the two ends, and each column that may hold the costs.
fn columns(header: Row, next: Row) -> Option<([u32; 2], Vec<u32>)> {
    if !(3..=WIDEST).contains(&header.len()) || header.has_number() {
        return None;
    }
    // "De" and "A" mean nothing elsewhere.
    let role = |text: &str| match text.to_lowercase().as_str() {
        "de" | "i" => Some(Role::Names(Side::Source)),
        "a" | "à" | "para" | "j" => Some(Role::Names(Side::Destination)),
        text if text.contains("total") || text.contains("reduc") => None,
        _ => words::hint(text),
    };
    let with = |wanted: &[Role]| -> Vec<u32> {
        let fields = header.fields().filter(|field| role(field.text).is_some_and(|role| wanted.contains(&role)));
        fields.map(|field| field.column).collect()
    };
    let mut costs =
        Some(with(&[Role::Cost, Role::Profit])).filter(|found| !found.is_empty()).unwrap_or(with(&[Role::Distance]));
    let is_price = |&column: &u32| labels::price(header.get(column).text).is_some();
    if !costs.iter().all(is_price) {
        costs.retain(|column| !is_price(column));
    }
    let anchor = costs.first().copied();
    // Lists of amounts beside the routes repeat the same words, beyond an empty column or further from the costs.
    let remoteness = |column: u32| {
        let anchor = anchor.unwrap_or(0);
        let (low, high) = (column.min(anchor), column.max(anchor));
        (header.between(low, high).len() < (high - low) as usize, column > anchor, high - low)
    };
    let nearest = |role: Role, taken: Option<u32>| {
        with(&[role]).into_iter().filter(|&column| Some(column) != taken).min_by_key(|&column| remoteness(column))
    };
    let [source, destination] = Side::BOTH.map(|side| nearest(Role::Names(side), None));
    let source = source.or_else(|| with(&[Role::Node]).first().copied())?;
    let destination = destination.or_else(|| nearest(Role::Node, Some(source)))?;
    if costs.is_empty() && [source, destination].iter().all(|&column| !next.get(column).kind.is_number()) {
        let unknown = next.numbers().filter(|number| header.get(number.column).amount_side().is_none());
        costs = Some(unknown.map(|number| number.column).collect::<Vec<_>>()).filter(|found| found.len() == 1)?;
    }
    // A tableau may say "Cost" in its corner, above its names.
    costs.retain(|&column| next.get(column).kind != Kind::Word || !next.get(destination).kind.is_number());
    (!costs.is_empty()).then_some(([source, destination], costs))
}

/// A list without a header is looked for only if `eager`.
///
/// ```text
/// From  To    Cost  Supply  Demand
/// Puno  Lima  4     50      20
/// Puno  Ilo   2     50      30
/// ```
pub(super) fn find<'r, 's>(rows: &'r [Row<'s>], eager: bool) -> Vec<RouteList<'r, 's>> {
    let mut found: Vec<RouteList> = Vec::new();
    for (index, pair) in rows.windows(2).enumerate() {
        let Some((ends, costs)) = columns(pair[0], pair[1]) else { continue };
        if !found.last().is_some_and(|list| list.covers(pair[0])) {
            found.extend(costs.into_iter().map(|cost| RouteList::new(Some(pair[0]), ends, cost, &rows[index + 1..])));
        }
    }
    let is_route = |row: &Row| {
        let mut kinds = row.kinds().map(|(_, kind)| kind);
        row.len() == 3
            && kinds.by_ref().take(2).all(|kind| matches!(kind, Kind::Word | Kind::Mark))
            && kinds.all(Kind::is_value)
            && row.amount_label().is_none()
    };
    if let Some(first) = rows.iter().position(is_route).filter(|_| eager && found.is_empty()) {
        let columns: Vec<u32> = rows[first].kinds().map(|(column, _)| column).collect();
        found.push(RouteList::new(None, [columns[0], columns[1]], columns[2], &rows[first..]));
    }
    found
}

/// A header that ends its sheet, as that of a network with no routes does.
pub(super) fn bare_header<'r, 's>(rows: &'r [Row<'s>]) -> Option<RouteList<'r, 's>> {
    let header = *rows.last()?;
    let (ends, costs) = columns(header, header)?;
    Some(RouteList::new(Some(header), ends, costs[0], &[]))
}

impl<'r, 's> RouteList<'r, 's> {
    fn new(header: Option<Row<'s>>, ends: [u32; 2], cost: u32, below: &'r [Row<'s>]) -> Self {
        let is_past_end = |&index: &usize| {
            let is_label = |role| matches!(role, Some(Role::Amount(_) | Role::Title | Role::Objective));
            let texts = [ends[0], ends[1], cost].map(|column| below[index].get(column).text);
            // A route that lacks its cost may have a name such as "Supply depot".
            let routes_go_on = || below.get(index + 1).is_some_and(|next| next.get(cost).kind.is_value());
            let heads_places = |text: &str| match labels::place_figure(text) {
                Some(Figure::Place(field)) => field != PlaceField::amount(field.side()),
                Some(Figure::Net) => {
                    labels::heads_places(below[index].first().text) && text != texts[0] && !words::is_quantity(text)
                }
                None => false,
            };
            let is_heading = |text: &str| {
                is_label(words::role(text))
                    || words::is_quantity(text) && texts[2].is_empty()
                    || heads_places(text) && !below[index].has_number()
            };
            !below[index].get(cost).kind.is_value()
                && texts.iter().any(|text| is_heading(text) || is_label(words::hint(text)) && !routes_go_on())
        };
        Self { header, ends, cost, rows: &below[..(0..below.len()).find(is_past_end).unwrap_or(below.len())] }
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.is_some()
    }

    fn top(&self) -> Row<'s> {
        self.header.unwrap_or_else(|| self.rows[0])
    }

    pub(super) fn covers(&self, row: Row) -> bool {
        let spans = |last: &Row| (self.top().number..=last.number).contains(&row.number);
        self.rows.last().is_some_and(|last| std::ptr::eq(last.sheet, row.sheet) && spans(last))
    }

    pub(super) fn candidate(&self, file: &Surroundings<'_, 's>) -> Candidate<'s> {
        let top = self.top();
        let start = top.get(self.ends[0].min(self.ends[1]).min(self.cost));
        let label = self.header.map_or("", |header| header.get(self.cost).text);
        let mut heading = match file.statement {
            // The name and the objective stand with that line, and the routes may be far from it.
            Some(line) => Heading::above(line.first(), u32::MAX, label, Support::Labels),
            None => Heading::above(start, top.last().column + 1, label, Support::Labels),
        };
        heading.place = top.get(self.cost).place();
        Candidate { heading, layout: self.layout(top, file) }
    }

    /// The rows that are routes, and the names that they use.
    fn routes(&self) -> (Vec<Row<'s>>, [Known<'s>; 2]) {
        let ends = |row: &Row<'s>| self.ends.map(|column| row.get(column));
        let is_label = |end: &Field| matches!(end.role(), Some(Role::Amount(_) | Role::Total));
        let mut routes: Vec<Row> = self.rows.iter().filter(|row| !ends(row).iter().any(is_label)).copied().collect();
        let is_priced = |row: &&Row| row.get(self.cost).kind.is_value();
        let known = self.ends.map(|column| Known::new(routes.iter().filter(is_priced).map(|row| row.get(column).text)));
        // A row with no cost is a note or a heading, unless it shares a name with the routes.
        routes.retain(|row| {
            let (ends, cost) = (ends(row), row.get(self.cost));
            let filled = [ends[0], ends[1], cost].iter().filter(|field| !field.is_empty()).count();
            let shares_name = || ends.iter().zip(&known).any(|(end, known)| known.has(*end));
            filled > 1 && (cost.kind.is_value() || shares_name() && !known.iter().any(|known| known.has(cost)))
        });
        (routes, known)
    }

    fn layout(&self, top: Row<'s>, file: &Surroundings<'_, 's>) -> Result<Layout<'s>, ReadFault> {
        let (rows, known) = self.routes();
        let [sources, destinations] = known.each_ref().map(Known::len);
        let is_past_network = rows.len() > MAX_ROUTES || sources.max(destinations) > MAX_PLACES;
        if is_past_network && Draft::check_size(sources, destinations).is_err() {
            return Err(ShapeFault::NetworkTooBig.into());
        }
        roles::layout(Listed::new(Some(top), rows, self.ends, self.cost, known), top, self.has_header(), file)
    }
}
