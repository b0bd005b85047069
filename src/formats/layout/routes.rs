//! Route lists: a source, a destination and a cost in each row.

use super::lists::{self, Entry, Known};
use super::{Block, Candidate, Costs, Heading, Layout, Support, beyond};
use crate::formats::fault::{Doubt, Note, ReadFault};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, Side};

/// A row with more cells than this is no header of a list.
const WIDEST: usize = 64;

/// The Jaro–Winkler similarity from which two names may be one.
const ALIKE: f64 = 0.8;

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

impl<'r, 's> RouteList<'r, 's> {
    fn new(header: Option<Row<'s>>, ends: [u32; 2], cost: u32, below: &'r [Row<'s>]) -> Self {
        let is_past_end = |&index: &usize| {
            let is_label = |role| matches!(role, Some(Role::Amount(_) | Role::Title | Role::Objective));
            let texts = [ends[0], ends[1], cost].map(|column| below[index].get(column).text);
            // A route that lacks its cost may have a name such as "Supply depot".
            let routes_go_on = || below.get(index + 1).is_some_and(|next| next.get(cost).kind.is_value());
            let is_heading =
                |text: &str| is_label(words::role(text)) || words::is_quantity(text) && texts[2].is_empty();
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
        self.rows.last().is_some_and(|last| (self.top().number..=last.number).contains(&row.number))
    }

    pub(super) fn candidate(&self, sheets: &[Vec<Row<'s>>]) -> Candidate<'s> {
        let top = self.top();
        let start = top.get(self.ends[0].min(self.ends[1]).min(self.cost));
        let label = self.header.map_or("", |header| header.get(self.cost).text);
        let mut heading = Heading::above(start, top.last().column + 1, label, Support::Labels);
        heading.place.column = self.cost;
        Candidate { heading, layout: self.layout(top, sheets) }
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

    fn layout(&self, top: Row<'s>, sheets: &[Vec<Row<'s>>]) -> Result<Layout<'s>, ReadFault> {
        let (rows, known) = self.routes();
        let entries = |side: Side| {
            let reserved = [self.cost, self.ends[side.other() as usize]].map(|column| (top.number, column));
            lists::find(sheets, top.sheet, side, &known[side as usize], &reserved)
        };
        let amounts = Side::BOTH.map(entries);
        let bounds =
            self.header.and_then(|header| beyond::route_bounds(header, &rows, self.ends[0], self.cost, &amounts[0]));
        let depot = || {
            beyond::depot(&rows, self.ends, &known, &amounts).filter(|_| self.has_header() || !amounts[0].is_empty())
        };
        if let Some(held) = bounds.or_else(depot).filter(|_| amounts.iter().any(|side| !side.is_empty())) {
            return Err(ReadFault::Beyond(held));
        }
        if let Some(side) = Side::BOTH.into_iter().find(|&side| amounts[side as usize].is_empty()) {
            return Err(ReadFault::NoAmounts(top.first().place(), side));
        }
        let is_route = |name: Field| {
            name.sheet.name == top.sheet.name
                && self.ends.contains(&name.column)
                && rows.binary_search_by_key(&name.row, |row| row.number).is_ok()
        };
        let [supply, demand] = &amounts;
        let [(sources, source_names), (destinations, destination_names)] =
            [lists::distinct(supply, is_route)?, lists::distinct(demand, is_route)?];
        Draft::check_size(sources.len(), destinations.len())?;
        let line = |name: Field, side: Side, listed: &Known| match listed.place(name.text) {
            _ if name.is_empty() => Err(ReadFault::NoName(name.place())),
            place => place.ok_or_else(|| ReadFault::NoAmountFor(name.place(), side, name.name())),
        };
        // A grouped list names each source once, on the first of its routes.
        let is_grouped = rows.iter().filter(|row| !row.get(self.ends[0]).is_empty()).count() <= sources.len();
        let mut slots = vec![u32::MAX; sources.len() * destinations.len()];
        let mut group = None;
        for (index, row) in (0..).zip(&rows) {
            let [source, destination] = self.ends.map(|column| row.get(column));
            let source = group.filter(|_| is_grouped && source.is_empty()).unwrap_or(source);
            group = Some(source);
            let slot = &mut slots[line(source, Side::Source, &source_names)? * destinations.len()
                + line(destination, Side::Destination, &destination_names)?];
            let cost = row.get(self.cost);
            if let Some(extra) = row.slipped(top, self.cost) {
                return Err(extra.extra_value());
            }
            if let Some(first) = rows.get(*slot as usize).map(|row| row.get(self.cost)).filter(|f| f.text != cost.text)
            {
                let what = format!("{}→{}", source.name(), destination.name());
                return Err(ReadFault::Twice { first: first.place(), second: cost.place(), what });
            }
            *slot = index;
        }
        let unlisted = slots.iter().filter(|&&slot| slot == u32::MAX).count();
        let lines = [sources, destinations];
        let beside_routes = Side::BOTH.into_iter().filter(|&side| is_route(lines[side as usize][0].name));
        let doubt = beside_routes.filter(|_| unlisted > 0).find_map(|side| misspelt(side, &lines, &slots));
        let mut columns = self.ends.to_vec();
        // An amount beside the routes comes again with each, and a distance says nothing that the cost does not.
        columns.extend(lines.iter().filter(|lines| is_route(lines[0].name)).map(|lines| lines[0].amount.column));
        let distances = top.words().filter(|head| words::hint(head.text) == Some(Role::Distance));
        columns.extend(distances.map(|head| head.column));
        let mut explained = Block::grid(&rows, &columns);
        explained.extend(Block::cells(amounts.iter().flatten().map(|entry| entry.name)));
        Ok(Layout {
            explained,
            refusal: None,
            names: lines.each_ref().map(|lines| lines.iter().map(|line| line.name.name()).collect()),
            amounts: lines.map(|lines| lines.iter().map(|line| line.amount).collect()),
            costs: Costs::Routes { rows, column: self.cost, slots },
            support: Support::Labels,
            doubts: doubt.map(|doubt| (doubt, "distinct")).into_iter().collect(),
            notes: (unlisted > 0).then_some(Note::Unlisted(unlisted)).into_iter().collect(),
        })
    }
}

/// Where amounts stand beside the routes, a slip in one name would add a line and its whole amount. It shows as a line
/// with one route, and a line of like name and the same amount that lacks just that route.
fn misspelt(side: Side, lines: &[Vec<Entry>; 2], slots: &[u32]) -> Option<Doubt> {
    let (entries, others) = (&lines[side as usize], lines[side.other() as usize].len());
    let is_listed = |line: usize, other: usize| {
        let cell = side.line(line).cell(other);
        slots[cell.row * lines[1].len() + cell.column] != u32::MAX
    };
    let with_routes = |count: usize| {
        let lines =
            (0..entries.len()).filter(move |&line| (0..others).filter(|&o| is_listed(line, o)).count() == count);
        lines.take(WIDEST).collect::<Vec<usize>>()
    };
    // "Plant A" and "Plant B" are alike on purpose.
    let stem = |name: &str| name.char_indices().last().map_or(0, |(at, _)| at);
    let nearly_whole = with_routes(others - 1);
    with_routes(1).into_iter().find_map(|lone| {
        let twin = nearly_whole.iter().find(|&&twin| {
            let [a, b] = [lone, twin].map(|line| entries[line].name.text);
            entries[lone].amount.text == entries[twin].amount.text
                && (0..others).all(|other| is_listed(lone, other) != is_listed(twin, other))
                && a[..stem(a)] != b[..stem(b)]
                && (a.contains(b) || b.contains(a) || strsim::jaro_winkler(a, b) >= ALIKE)
        })?;
        Some(Doubt::Spelling(entries[lone].name.place(), [lone, *twin].map(|line| entries[line].name.name())))
    })
}
