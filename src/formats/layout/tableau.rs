//! Tells the columns of some rows apart: names, costs, amounts, and what is none of these.

use super::{Candidate, Costs, Heading, Layout, Support};
use crate::formats::fault::Note;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, is_near};
use crate::formats::words::{self, Role};
use crate::problem::{Draft, Side};

/// The rows that a finder takes for a tableau.
pub(super) struct Window<'s> {
    /// Rows that may name the columns, the likeliest first.
    pub(super) headers: Vec<Row<'s>>,
    pub(super) rows: Vec<Row<'s>>,
    pub(super) foot: Row<'s>,
    /// The column of amounts, if a label heads it.
    pub(super) margin: Option<u32>,
}

/// Costs and their names. It has at least one row and one column.
pub(super) struct Matrix<'s> {
    header: Option<Row<'s>>,
    /// 1 where the header leaves out the cell above the names, and so stands one column to the left.
    shift: u32,
    pub(super) rows: Vec<Row<'s>>,
    names: Option<u32>,
    columns: Vec<u32>,
}

pub(super) struct Tableau<'s> {
    pub(super) matrix: Matrix<'s>,
    foot: Row<'s>,
    margin: u32,
    transposed: bool,
    /// A number past the end of its row, which shows that the row's cells have slipped.
    extra: Option<Field<'s>>,
    pub(super) support: Support,
    /// It has a row or a column of sums beside its amounts.
    pub(super) has_sums: bool,
    /// Its numbers look like shipments.
    pub(super) is_plan: bool,
}

#[derive(Clone, Copy, Default)]
struct Column {
    index: u32,
    filled: usize,
    numbers: usize,
    words: usize,
}

/// The columns that hold anything, in order.
fn census(rows: &[Row], foot: Option<Row>) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for (row, weight) in rows.iter().map(|row| (*row, 1)).chain(foot.map(|foot| (foot, 0))) {
        let mut at = 0;
        for (index, kind) in row.kinds() {
            if columns.get(at).is_none_or(|column| column.index != index) {
                at = columns.binary_search_by_key(&index, |column| column.index).unwrap_or_else(|at| {
                    columns.insert(at, Column { index, ..Column::default() });
                    at
                });
            }
            columns[at].filled += weight;
            columns[at].numbers += weight * usize::from(kind.is_number());
            columns[at].words += weight * usize::from(kind == Kind::Word);
            at += 1;
        }
    }
    // A lone cell beyond an empty column is a stray.
    while let [.., before, last] = columns[..]
        && rows.len() > 1
        && last.index > before.index + 1
        && last.filled + usize::from(foot.is_some_and(|foot| !foot.get(last.index).is_empty())) == 1
    {
        columns.pop();
    }
    columns
}

/// Whether the cells count up from 0 or 1.
pub(super) fn is_numbering<'s>(fields: impl Iterator<Item = Field<'s>>) -> bool {
    let mut numbers = fields.map(|field| field.text.parse::<usize>().ok());
    numbers.next().flatten().is_some_and(|first| first <= 1 && (first + 1..).zip(numbers).all(|(n, is)| is == Some(n)))
}

fn is_sum_label(field: Field) -> bool {
    matches!(field.role(), Some(Role::Total | Role::Shipped))
}

/// Whether the header leaves this column unnamed, or says that it holds names.
fn heads_names(header: Option<Row>, column: u32) -> bool {
    let says_names = |field: Field| field.is_empty() || words::hint(field.text).is_some_and(|role| role != Role::Total);
    header.is_some_and(|header| says_names(header.get(column)))
}

impl<'s> Matrix<'s> {
    /// Rows that hold no demands.
    pub(super) fn alone(header: Option<Row<'s>>, rows: Vec<Row<'s>>, margin: Option<u32>) -> Option<Self> {
        let mut all = census(&rows, None);
        all.retain(|column| Some(column.index) != margin);
        let first = *all.first()?;
        let names = (first.words > 0 || heads_names(header, first.index)).then_some(first.index);
        let is_cost = |column: &&Column| Some(column.index) != names && column.words < column.filled;
        let columns: Vec<u32> = all.iter().filter(is_cost).map(|column| column.index).collect();
        (!columns.is_empty()).then_some(Self { header, shift: 0, rows, names, columns })
    }

    pub(super) fn start(&self) -> Field<'s> {
        self.header.unwrap_or(self.rows[0]).get(self.names.unwrap_or(u32::MAX).min(self.columns[0]))
    }

    pub(super) fn heading(&self, support: Support) -> Heading {
        let label = self.header.zip(self.names).map_or("", |(header, names)| header.get(names).text);
        Heading::above(self.start(), self.columns[self.columns.len() - 1] + 2, label, support)
    }

    /// Those of the rows, then those of the columns. A missing name is an empty cell.
    pub(super) fn name_fields(&self) -> [Vec<Field<'s>>; 2] {
        let blank = |field: Field<'s>| Field { kind: Kind::Empty, text: "", ..field };
        let row_name = |row: &Row<'s>| self.names.map_or(blank(row.first()), |column| row.get(column));
        let column_name = |&column: &u32| match self.header {
            Some(header) => header.get(column.saturating_sub(self.shift)),
            None => blank(self.rows[0].get(column)),
        };
        [self.rows.iter().map(row_name).collect(), self.columns.iter().map(column_name).collect()]
    }

    /// Whether both have the same lines in the same order, as far as their names tell.
    pub(super) fn matches(&self, other: &Self) -> bool {
        let agree = |(a, b): (&Field, &Field)| a.is_empty() || b.is_empty() || a.text.eq_ignore_ascii_case(b.text);
        (self.rows.len(), self.columns.len()) == (other.rows.len(), other.columns.len())
            && self.start().place() != other.start().place()
            && self.name_fields().iter().flatten().zip(other.name_fields().iter().flatten()).all(agree)
    }

    pub(super) fn is_mostly_values(&self) -> bool {
        let is_cost = |word: &Field| self.columns.binary_search(&word.column).is_ok();
        let words: usize = self.rows.iter().map(|row| row.words().filter(is_cost).count()).sum();
        words <= 1 || words * 2 <= self.rows.len() * self.columns.len()
    }

    /// `amounts` are those of the rows, then those of the columns.
    pub(super) fn layout(&self, mut amounts: [Vec<Field<'s>>; 2], transposed: bool) -> Layout<'s> {
        let mut names = self.name_fields().map(|fields| fields.into_iter().map(Field::name).collect());
        if transposed {
            names.reverse();
            amounts.reverse();
        }
        let costs = Costs::Grid { rows: self.rows.clone(), columns: self.columns.clone(), transposed };
        let notes = transposed.then_some(Note::Transposed).into_iter().collect();
        Layout { names, amounts, costs, support: Support::Labels, corner: None, notes }
    }
}

impl<'s> Tableau<'s> {
    pub(super) fn new(
        Window { headers, mut rows, foot, margin: labelled }: Window<'s>,
        decimal: Decimal,
    ) -> Option<Self> {
        let is_relation = |field: Field| words::is_relation(field.text);
        let says_shipped = |row: &Row| row.words().any(|word| is_relation(word) || word.role() == Some(Role::Shipped));
        let is_model = rows.iter().chain(&headers).any(says_shipped);
        let count = rows.len();
        rows.retain(|row| !row.words().next().is_some_and(is_sum_label) && !row.fields().all(is_relation));
        let (top, all) = (headers.first().copied(), census(&rows, Some(foot)));
        let first_row = *rows.first()?;
        let label = foot.amount_label().map(|(label, _)| label).or(Some(foot.first()).filter(|f| f.kind == Kind::Word));
        let in_foot = |column: &&Column| foot.get(column.index).kind.is_number();
        let (first_value, last_value) = (all.iter().find(in_foot)?.index, all.iter().rfind(in_foot)?.index);
        let next_numbers = |after: u32| all.iter().find(|c| c.index > after && c.numbers > 0).map(|c| c.index);
        let mut margin = labelled.or(next_numbers(last_value)).unwrap_or(last_value);

        let is_text_file = foot.sheet.name.is_none();
        let unheaded = |column: u32| top.is_some_and(|header| header.get(column).is_empty());
        let starts_level = top.is_some_and(|header| header.first().column == first_row.first().column);
        let shifted = is_text_file
            && starts_level
            && match labelled {
                Some(_) => {
                    unheaded(margin + 1)
                        && rows.iter().all(|row| row.get(margin + 1).kind.is_number())
                        && foot.get(margin).kind.is_number()
                        && !is_near(foot.get(margin).approximate(decimal), sum(&rows, margin, decimal))
                }
                None => first_row.first().kind == Kind::Word && unheaded(margin) && unheaded(margin.saturating_sub(1)),
            };
        margin += u32::from(shifted && labelled.is_some());
        let shift = u32::from(shifted);

        let holds_names = |column: &&Column| {
            let cells = rows.iter().map(|row| row.get(column.index));
            let leads = column.index < first_value
                && (column.words > 0 || column.numbers == 0 || heads_names(top, column.index) || is_numbering(cells));
            let is_text = column.words > 0 && column.numbers == 0 && !in_foot(column);
            column.index != margin && (leads || is_text || label.is_some_and(|label| label.column == column.index))
        };
        let texts: Vec<&Column> = all.iter().filter(holds_names).collect();
        let start = texts.iter().rfind(|column| column.index < first_value).map_or(0, |column| column.index + 1);
        let may_name = |column: &&&Column| column.filled > 0 && (column.index < start || start == 0 && label.is_some());
        let names = texts.iter().filter(may_name).rev().max_by_key(|c| (c.filled, c.words > 0)).map(|c| c.index);
        let is_sums = |column: u32| headers.iter().any(|header| is_sum_label(header.get(column.saturating_sub(shift))));
        let is_other = |column: u32| column == margin || texts.binary_search_by_key(&column, |c| c.index).is_ok();
        let (sums, others): (Vec<u32>, Vec<u32>) =
            all.iter().map(|c| c.index).filter(|&c| c >= start && !is_other(c)).partition(|&c| is_sums(c));
        let (before, after) = others.split_at(others.partition_point(|&column| column < margin));
        let columns =
            if before.is_empty() && labelled.is_some() && last_value > margin { after } else { before }.to_vec();
        let first_column = *columns.first()?;
        let slipped = after.first().filter(|&&column| {
            first_column < margin
                && (labelled.is_none() || is_text_file && column == margin + 1 && unheaded(column - shift))
        });
        let extra =
            slipped.and_then(|&c| rows.iter().chain([&foot]).map(|row| row.get(c)).find(|f| f.kind.is_number()));

        let named =
            |header: &&Row| columns.iter().filter(|&&c| !header.get(c.saturating_sub(shift)).is_empty()).count();
        let header = headers.iter().rev().max_by_key(named).copied();
        let side = |field: Option<Field>| words::side(words::hint(field?.text));
        let sides = [side(top.map(|header| header.get(margin.saturating_sub(shift)))), side(label)];
        let transposed =
            matches!(sides, [Some(Side::Destination), None | Some(Side::Source)] | [None, Some(Side::Source)]);
        let has_sums = is_model || rows.len() < count || sums.iter().any(|&column| column < margin);
        let matrix = Matrix { header, shift, rows, names, columns };
        let mut tableau =
            Self { matrix, foot, margin, transposed, extra, support: Support::Doubtful, has_sums, is_plan: is_model };
        tableau.is_plan |= tableau.adds_up(decimal);
        tableau.support = tableau.weigh(label, labelled.is_some(), decimal);
        Some(tableau)
    }

    fn amounts(&self) -> [Vec<Field<'s>>; 2] {
        let Matrix { rows, columns, .. } = &self.matrix;
        [rows.iter().map(|row| row.get(self.margin)).collect(), columns.iter().map(|&c| self.foot.get(c)).collect()]
    }

    fn weigh(&self, label: Option<Field>, has_head: bool, decimal: Decimal) -> Support {
        let [down, across] = self.amounts().map(|all| all.iter().map(|field| field.approximate(decimal)).sum::<f64>());
        let corner = self.foot.get(self.margin);
        let total = corner.approximate(decimal);
        let is_total = is_near(total, down) || is_near(total, across);
        let is_labelled = label.is_some_and(|label| words::side(words::hint(label.text)).is_some());
        // A last row with a name like any other may be a source, in a table that was cut short.
        let is_named = label.is_some_and(|label| !is_sum_label(label));
        let is_balanced = is_near(down, across);
        match corner.kind.is_number() {
            true if is_labelled && (is_total || total == 0.0 || is_near(total, down + across)) => Support::Labels,
            true if is_labelled && has_head && is_near(total.abs(), (down - across).abs()) => Support::Labels,
            true if !is_total => Support::Doubtful,
            false if is_labelled => Support::Labels,
            // Sums of the rows and columns, and no amounts.
            _ if self.is_plan && !has_head && corner.kind.is_number() && self.matrix.rows.len() > 1 => {
                Support::Doubtful
            }
            _ if is_balanced => Support::Shape,
            true if !is_named => Support::Corner,
            false if !is_named && corner.is_empty() => Support::Shape,
            _ => Support::Doubtful,
        }
    }

    /// Whether the numbers are all zero, or ship all that they can of the amounts.
    fn adds_up(&self, decimal: Decimal) -> bool {
        let Matrix { rows, columns, .. } = &self.matrix;
        let limits = self.amounts().map(|all| all.iter().map(|field| field.approximate(decimal)).collect::<Vec<_>>());
        let fits = |sum: f64, limit: f64| sum <= limit || is_near(sum, limit);
        let mut received = vec![0.0; columns.len()];
        for (row, &limit) in rows.iter().zip(&limits[0]) {
            let mut sent = 0.0;
            for field in row.numbers() {
                let Ok(at) = columns.binary_search(&field.column) else { continue };
                let amount = field.approximate(decimal);
                sent += amount;
                received[at] += amount;
                if amount < 0.0 || !fits(sent, limit) || !fits(received[at], limits[1][at]) {
                    return false;
                }
            }
        }
        let shipped: f64 = received.iter().sum();
        shipped == 0.0 || limits.iter().any(|side| is_near(shipped, side.iter().sum()))
    }

    /// The problem with these amounts, and with its own costs or those of a matching table.
    pub(super) fn candidate(&self, costs: &Matrix<'s>) -> Candidate<'s> {
        let corner = Some(self.foot.get(self.margin).place());
        let layout = match (Draft::check_size(costs.rows.len(), costs.columns.len()), self.extra) {
            (Err(fault), _) => Err(fault.into()),
            (_, Some(extra)) => Err(extra.extra_value()),
            _ => Ok(Layout { support: self.support, corner, ..costs.layout(self.amounts(), self.transposed) }),
        };
        Candidate { heading: costs.heading(self.support), layout }
    }
}

fn sum(rows: &[Row], column: u32, decimal: Decimal) -> f64 {
    rows.iter().map(|row| row.get(column).approximate(decimal)).sum()
}
