//! Tells the columns of some rows apart: names, costs, amounts, and what is none of these.

use super::matrix::{Column, Matrix, census, heads_names, is_numbering};
use super::{Block, Candidate, Support};
use crate::formats::fault::{Doubt, ReadFault};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, is_near, sum};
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

pub(super) struct Tableau<'s> {
    pub(super) matrix: Matrix<'s>,
    pub(super) foot: Row<'s>,
    /// How many columns to the right of their costs the demands stand.
    foot_shift: i32,
    /// Its amounts are in its first row or column.
    pub(super) is_on_edges: bool,
    pub(super) margin: u32,
    transposed: bool,
    pub(super) fault: Option<ReadFault>,
    pub(super) support: Support,
    /// It has a row or a column of sums beside its amounts.
    pub(super) has_sums: bool,
    /// Its numbers look like shipments.
    pub(super) is_plan: bool,
}

/// From the sides that the labels give to the column of amounts and to their row.
fn is_transposed(sides: [Option<Side>; 2]) -> bool {
    matches!(sides, [Some(Side::Destination), None | Some(Side::Source)] | [None, Some(Side::Source)])
}

pub(super) fn is_sum_label(field: Field) -> bool {
    matches!(field.role(), Some(Role::Total | Role::Shipped))
}

/// Dashes with no name, under the amounts too, are a ruled line or a row of blank units. They are no forbidden routes.
fn is_ruler(row: Row, margin: Option<u32>) -> bool {
    let is_dashes = |field: Field| !field.is_empty() && field.text.trim().chars().all(|sign| "-–—".contains(sign));
    margin.is_some_and(|margin| is_dashes(row.get(margin))) && row.fields().all(is_dashes)
}

/// Whether a text file's header leaves out the cell above the names, and so stands one column to the left.
///
/// ```text
/// Lima    Ilo  Supply
/// Puno    4    2       50
/// Demand  20   30
/// ```
fn is_header_short(header: Row, rows: &[Row], foot: Row, margin: u32, is_labelled: bool, decimal: Decimal) -> bool {
    let unheaded = |column: u32| header.get(column).is_empty();
    if foot.sheet.name.is_some() || header.first().column != rows[0].first().column {
        return false;
    }
    if !is_labelled {
        return rows[0].first().kind == Kind::Word && unheaded(margin) && unheaded(margin.saturating_sub(1));
    }
    unheaded(margin + 1)
        && rows.iter().all(|row| row.get(margin + 1).kind.is_number())
        && foot.get(margin).kind.is_number()
        && !is_near(foot.get(margin).approximate(decimal), sum(rows.iter().map(|row| row.get(margin)), decimal))
}

/// The columns that hold names or other text, and the one among them that names the rows.
fn text_columns(window: &Window, all: &[Column], margin: u32, label: Option<Field>) -> (Vec<u32>, Option<u32>) {
    let Window { headers, rows, foot, .. } = window;
    // An index with no heading may number the row of demands too.
    let is_index = |column: u32| {
        headers.first().is_some_and(|header| header.first().column > column)
            && is_numbering(rows.iter().chain([foot]).map(|row| row.get(column)))
    };
    let first_value = foot.numbers().map(|number| number.column).find(|&column| !is_index(column)).unwrap_or(0);
    let holds_text = |column: &&Column| {
        let Column { index, words, numbers, .. } = **column;
        let looks_named =
            || heads_names(headers.first().copied(), index) || is_numbering(rows.iter().map(|row| row.get(index)));
        let leads = index < first_value && (words > 0 || numbers == 0 || looks_named());
        let is_text = words > 0 && numbers == 0 && !foot.get(index).kind.is_number();
        index != margin && (leads || is_text || label.is_some_and(|label| label.column == index))
    };
    let texts: Vec<&Column> = all.iter().filter(holds_text).collect();
    let last_leading = texts.iter().map(|column| column.index).rfind(|&index| index < first_value);
    let may_name =
        |column: &&&Column| column.filled > 0 && last_leading.map_or(label.is_some(), |last| column.index <= last);
    let names = texts.iter().filter(may_name).rev().max_by_key(|column| (column.filled, column.words > 0));
    let leading = all.iter().map(|column| column.index).take_while(|&index| Some(index) <= last_leading);
    let others = texts.iter().map(|column| column.index).filter(|&index| Some(index) > last_leading);
    (leading.chain(others).collect(), names.map(|column| column.index))
}

impl<'s> Tableau<'s> {
    pub(super) fn new(mut window: Window<'s>, decimal: Decimal) -> Option<Self> {
        let is_relation = |field: Field| words::is_relation(field.text);
        let says_shipped = |row: &Row| row.words().any(|word| is_relation(word) || word.role() == Some(Role::Shipped));
        let is_model = window.rows.iter().chain(&window.headers).any(says_shipped);
        window.rows.retain(|&row| !is_ruler(row, window.margin));
        let count = window.rows.len();
        window.rows.retain(|row| !row.words().next().is_some_and(is_sum_label) && !row.fields().all(is_relation));
        window.rows.first()?;
        let (top, foot, has_head) = (window.headers.first().copied(), window.foot, window.margin.is_some());
        let all = census(&window.rows, Some(foot));
        let label = foot.amount_label().map(|(label, _)| label).or(Some(foot.first()).filter(|f| f.kind == Kind::Word));
        let last_value = all.iter().rfind(|column| foot.get(column.index).kind.is_number())?.index;
        let next_numbers = all.iter().find(|column| column.index > last_value && column.numbers > 0);
        let head = window.margin.or(next_numbers.map(|column| column.index)).unwrap_or(last_value);
        let shift = u32::from(top.is_some_and(|top| is_header_short(top, &window.rows, foot, head, has_head, decimal)));
        let margin = if has_head { head + shift } else { head };

        let (texts, names) = text_columns(&window, &all, margin, label);
        let Window { headers, rows, .. } = window;
        let heading = |header: &Row<'s>, column: u32| header.get(column.saturating_sub(shift));
        let others = all.iter().map(|column| column.index).filter(|c| *c != margin && texts.binary_search(c).is_err());
        let (sums, others): (Vec<u32>, Vec<u32>) =
            others.partition(|&c| headers.iter().any(|h| is_sum_label(heading(h, c))));
        let (before, after) = others.split_at(others.partition_point(|&column| column < margin));
        let columns = if before.is_empty() && has_head && last_value > margin { after } else { before }.to_vec();
        let is_margin_last = *columns.first()? < margin;
        let extra = rows.iter().chain([&foot]).filter(|_| is_margin_last).find_map(|row| match top {
            Some(top) if has_head => row.slipped(top, margin),
            _ => Some(row.get(*after.first()?)).filter(|field| field.kind.is_number()),
        });

        let named = |header: &&Row<'s>| columns.iter().filter(|&&column| !heading(header, column).is_empty()).count();
        let header = headers.iter().rev().max_by_key(named).copied();
        let side = |field: Option<Field>| words::side(words::hint(field?.text));
        let sides = [side(top.map(|top| heading(&top, margin))), side(label)];
        let mut tableau = Self {
            foot,
            foot_shift: 0,
            is_on_edges: false,
            margin,
            transposed: is_transposed(sides),
            fault: extra.map(Field::extra_value),
            support: Support::Doubtful,
            has_sums: is_model || rows.len() < count || sums.iter().any(|&column| column < margin),
            is_plan: is_model,
            matrix: Matrix { header, shift, rows, names, columns },
        };
        if label.is_some() && foot.sheet.is_text() {
            tableau.mend_foot(decimal);
        }
        tableau.is_plan |= tableau.adds_up(decimal);
        tableau.support = tableau.weigh(label, has_head, decimal);
        Some(tableau)
    }

    pub(super) fn on_edges(
        matrix: Matrix<'s>,
        foot: Row<'s>,
        foot_shift: i32,
        margin: u32,
        sides: [Option<Side>; 2],
        support: Support,
        decimal: Decimal,
    ) -> Self {
        let transposed = is_transposed(sides);
        let (fault, has_sums, is_plan, is_on_edges) = (None, false, false, true);
        let tableau =
            Self { matrix, foot, foot_shift, is_on_edges, margin, transposed, fault, support, has_sums, is_plan };
        Self { is_plan: tableau.adds_up(decimal), ..tableau }
    }

    pub(super) fn is_shifted(&self) -> bool {
        self.foot_shift != 0
    }

    pub(super) fn corner(&self) -> Field<'s> {
        self.foot.get(self.margin.saturating_add_signed(self.foot_shift.max(0)))
    }

    /// Its numbers with their sums and their amounts.
    pub(super) fn frame(&self) -> Block<'s> {
        let Matrix { rows, columns, .. } = &self.matrix;
        Block::between(self.matrix.start(), rows[rows.len() - 1].get(columns[columns.len() - 1]))
            .with(Block::cell(self.corner()))
    }

    /// Where only the last row has a label, that label pushes the demands one column to the right. The first costs
    /// then pass for names, and the last demand for a total, but the amounts balance only the other way.
    ///
    /// ```text
    /// 4       2   50
    /// 3       8   70
    /// Demand  90  30
    /// ```
    fn mend_foot(&mut self, decimal: Decimal) {
        let Matrix { names: Some(first), rows, header, .. } = &self.matrix else { return };
        let ([down, across], corner) = (self.totals(decimal), self.foot.get(self.margin).approximate(decimal));
        let cells = || rows.iter().map(|row| row.get(*first));
        let are_costs =
            cells().all(|cell| cell.kind.is_value()) && !is_numbering(cells()) && !heads_names(*header, *first);
        if are_costs && corner > 0.0 && is_near(down, across + corner) {
            self.matrix.columns.insert(0, *first);
            (self.matrix.names, self.foot_shift) = (None, 1);
        }
    }

    pub(super) fn amounts(&self) -> [Vec<Field<'s>>; 2] {
        let Matrix { rows, columns, .. } = &self.matrix;
        let across = columns.iter().map(|&column| self.foot.get(column.saturating_add_signed(self.foot_shift)));
        [rows.iter().map(|row| row.get(self.margin)).collect(), across.collect()]
    }

    pub(super) fn totals(&self, decimal: Decimal) -> [f64; 2] {
        self.amounts().map(|amounts| sum(amounts.into_iter(), decimal))
    }

    pub(super) fn is_balanced(&self, decimal: Decimal) -> bool {
        let [down, across] = self.totals(decimal);
        is_near(down, across)
    }

    /// The problem with these amounts, and with its own costs or those of a matching table.
    pub(super) fn candidate(&self, costs: &Matrix<'s>, decimal: Decimal) -> Candidate<'s> {
        let layout = match (Draft::check_size(costs.rows.len(), costs.columns.len()), &self.fault) {
            (Err(fault), _) => Err(fault.into()),
            (_, Some(fault)) => Err(fault.clone()),
            _ => {
                let mut layout = costs.layout(self.amounts(), self.transposed);
                layout.support = self.support;
                // The corner is a total, or else the question is about it.
                layout.explained.push(Block::cell(self.corner()));
                // An index may number the row of demands too.
                layout.explained.extend(self.matrix.names.map(|names| Block::cell(self.foot.get(names))));
                let corner = self.foot.get(self.margin).place();
                if self.support == Support::Doubtful && self.is_on_edges {
                    layout.doubts.push((Doubt::Edges(corner), "amounts"));
                } else if self.support == Support::Doubtful {
                    layout.doubts.push((Doubt::Margins(corner), "last"));
                    let alone = || ReadFault::CostsAlone(costs.start().place());
                    layout.refusal = self.is_costs_alone(decimal).then(alone);
                }
                Ok(layout)
            }
        };
        Candidate { heading: costs.heading(self.support), layout }
    }
}
