//! A route list whose columns have their roles, with amounts in it or in lists of their own.

use super::{Area, Areas};
use crate::formats::fault::{Note, ReadFault};
use crate::formats::layout::lists::{self, Entry, Known};
use crate::formats::layout::{Costs, Layout};
use crate::formats::pointing::PointingFault;
use crate::formats::range::Part;
use crate::formats::sheet::{Field, Row};
use crate::formats::words::Role;
use crate::problem::{Draft, Side};

/// The rows that the range of costs covers, and the columns that the user named.
struct List<'s> {
    rows: Vec<Row<'s>>,
    ends: [u32; 2],
    cost: u32,
}

pub(super) fn layout<'s>(areas: &Areas<'s>) -> Result<Layout<'s>, ReadFault> {
    let list = List::new(areas)?;
    let [sources, destinations] = Side::BOTH.map(|side| list.amounts(areas, side));
    let ((sources, source_names), (destinations, destination_names)) = (sources?, destinations?);
    Draft::check_size(sources.len(), destinations.len())?;
    let List { mut rows, ends, cost } = list;
    // A heading, a note or a total names no place that has an amount. A route whose cost is mistyped does.
    rows.retain(|row| {
        let [source, destination] = ends.map(|column| row.get(column));
        let is_total = [source, destination].iter().any(|end| end.role() == Some(Role::Total));
        let is_priced = row.get(cost).kind.is_value() && !is_total && !(source.is_empty() && destination.is_empty());
        is_priced || source_names.has(source) || destination_names.has(destination)
    });
    let line = |name: Field, side: Side, listed: &Known| match listed.place(name.text) {
        _ if name.is_empty() => Err(ReadFault::NoName(name.place())),
        place => place.ok_or_else(|| ReadFault::NoAmountFor(name.place(), side, name.name())),
    };
    // A grouped list names each source once, on the first of its routes.
    let is_grouped = rows.iter().filter(|row| !row.get(ends[0]).is_empty()).count() <= sources.len();
    let (mut slots, mut group) = (vec![u32::MAX; sources.len() * destinations.len()], None);
    for (index, row) in (0..).zip(&rows) {
        let [source, destination] = ends.map(|column| row.get(column));
        let source = group.filter(|_| is_grouped && source.is_empty()).unwrap_or(source);
        group = Some(source);
        let slot = &mut slots[line(source, Side::Source, &source_names)? * destinations.len()
            + line(destination, Side::Destination, &destination_names)?];
        if let Some(first) = rows.get(*slot as usize).filter(|first| first.get(cost).text != row.get(cost).text) {
            let what = format!("{}→{}", source.name(), destination.name());
            return Err(ReadFault::Twice { first: first.get(cost).place(), second: row.get(cost).place(), what });
        }
        *slot = index;
    }
    let unlisted = slots.iter().filter(|&&slot| slot == u32::MAX).count();
    let lines = [sources, destinations];
    let mut layout = Layout::pointed(
        lines.each_ref().map(|lines| lines.iter().map(|line| line.name.name()).collect()),
        lines.map(|lines| lines.iter().map(|line| line.amount).collect()),
        Costs::Routes { rows, column: cost, slots },
    );
    layout.notes.extend((unlisted > 0).then_some(Note::Unlisted(unlisted)));
    Ok(layout)
}

impl<'s> List<'s> {
    fn new(areas: &Areas<'s>) -> Result<Self, ReadFault> {
        let costs = areas.needed(Part::Costs)?;
        let column = |area: &Area| match area.range.width() {
            1 if area.range.sheet == costs.range.sheet => Ok(area.range.left),
            _ => Err(PointingFault::NotInList(area.part, area.range.clone())),
        };
        let cost = column(costs)?;
        let [from, to] = Side::BOTH.map(|side| column(areas.needed(Part::Ends(side))?));
        let ends = [from?, to?];
        if ends[0] == ends[1] {
            return Err(PointingFault::Overlap(Side::BOTH.map(Part::Ends)).into());
        }
        let rows: Vec<Row> = costs.sheet.rows().filter(|row| costs.range.contains(row.number, cost)).collect();
        if rows.iter().any(|row| row.get(cost).kind.is_value()) {
            Ok(Self { rows, ends, cost })
        } else {
            Err(costs.blank())
        }
    }

    /// Each place of one side with its amount, and their names.
    fn amounts(&self, areas: &Areas<'s>, side: Side) -> Result<(Vec<Entry<'s>>, Known<'s>), ReadFault> {
        let priced = self.rows.iter().filter(|row| row.get(self.cost).kind.is_value());
        let known = Known::new(priced.map(|row| row.get(self.ends[side as usize]).text));
        let area = areas.needed(Part::Amounts(side))?;
        let amounts = area.strip()?;
        let is_in_list = |cell: Field| {
            std::ptr::eq(cell.sheet, self.rows[0].sheet)
                && self.rows.binary_search_by_key(&cell.row, |row| row.number).is_ok()
        };
        let names = match areas.get(Part::Names(side)) {
            Some(names) => names.strip()?.cells,
            None => {
                // Places may be numbered, and so look like the other end's, or like costs.
                let taken = [self.cost, self.ends[side.other() as usize]];
                let is_name = |cell: &Field| !(taken.contains(&cell.column) && is_in_list(*cell)) && known.has(*cell);
                let found = amounts.around().find(|cells| cells.iter().any(is_name));
                found.ok_or_else(|| PointingFault::Unnamed(side, area.range.clone()))?
            }
        };
        if names.len() != amounts.len() {
            return Err(PointingFault::NameCount { side, names: names.len(), lines: amounts.len() }.into());
        }
        let mut entries = Vec::new();
        for (&name, &amount) in names.iter().zip(&amounts.cells) {
            if name.is_empty() && amount.kind.is_number() {
                return Err(PointingFault::Unnamed(side, amount.range()).into());
            }
            if name.role() != Some(Role::Total) && (known.has(name) || amount.kind.is_number()) {
                entries.push(Entry::new(name, amount));
            }
        }
        lists::distinct(&entries, |name| self.ends.contains(&name.column) && is_in_list(name))
    }
}
