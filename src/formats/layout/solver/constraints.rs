//! A list of routes with a column of flows, and a list of constraints for each side.
//!
//! ```text
//! From  To    Cost  Flow      Plant  Out      Supply      Store  In      Demand
//! Puno  Lima  4     50        Puno   50   <=  60          Lima   90  >=  90
//! Ica   Lima  3     40        Ica    70   <=  70          Ilo    30  >=  30
//! ```

use std::collections::HashSet;

use super::grids::is_close;
use super::limits::{self, Limit, Posed, Routes};
use super::{Found, relation};
use crate::formats::layout::known::Known;
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, Sheet};
use crate::formats::words::{self, Role};

/// How many columns past a route's names its cost and its flow may stand.
const REACH: u32 = 4;

/// The signs of each list of constraints.
fn lists<'s>(sheet: &'s Sheet<'s>) -> Vec<Vec<Field<'s>>> {
    let is_sign = |sign: &Field| sign.column >= 2 && relation(*sign).is_some() && !name(*sign).is_empty();
    let mut signs: Vec<Field> = sheet.rows().flat_map(Row::words).filter(is_sign).collect();
    signs.sort_by_key(|sign| (sign.column, sign.row));
    signs.chunk_by(|a, b| (a.column, a.row + 1) == (b.column, b.row)).map(<[Field]>::to_vec).collect()
}

fn name(sign: Field) -> Field {
    sign.sheet.get(sign.row, sign.column - 2)
}

fn sum(sign: Field) -> Field {
    sign.sheet.get(sign.row, sign.column - 1)
}

pub(super) fn find<'s>(sheets: &'s [Sheet<'s>], decimal: Decimal) -> Vec<Found<'s>> {
    let in_sheet = |sheet: &'s Sheet<'s>| {
        let [first, second]: [Vec<Field>; 2] = lists(sheet).try_into().ok()?;
        model(sheet, [&first, &second], decimal).or_else(|| model(sheet, [&second, &first], decimal))
    };
    sheets.iter().filter_map(in_sheet).collect()
}

fn model<'s>(sheet: &'s Sheet<'s>, signs: [&[Field<'s>]; 2], decimal: Decimal) -> Option<Found<'s>> {
    let names = signs.map(|signs| signs.iter().map(|&sign| name(sign)).collect::<Vec<_>>());
    let known = names.each_ref().map(|names| Known::new(names.iter().map(|name| name.text)));
    let is_once = |side: usize| {
        let mut names = names[side].iter().enumerate();
        names.all(|(line, name)| {
            known[side].place(name.text) == Some(line) && (name.kind != Kind::Word || !known[1 - side].has(*name))
        })
    };
    let route = |row: Row, column: u32| {
        Some([known[0].place(row.get(column).text)?, known[1].place(row.get(column + 1).text)?])
    };
    let start = sheet.rows().find_map(|row| row.fields().find(|field| route(row, field.column).is_some()))?;
    let header = sheet.row_numbered(start.row.checked_sub(1)?);
    let rows = (start.row..).map(|number| sheet.row_numbered(number));
    let rows: Vec<Row> = rows.take_while(|row| !row.get(start.column + 1).is_empty()).collect();
    let ends: Vec<[usize; 2]> = rows.iter().map(|&row| route(row, start.column)).collect::<Option<_>>()?;
    let later_route =
        sheet.rows().any(|row| row.number > rows[rows.len() - 1].number && route(row, start.column).is_some());
    if !is_once(0) || !is_once(1) || later_route || ends.iter().collect::<HashSet<_>>().len() < ends.len() {
        return None;
    }
    let columns: Vec<u32> =
        (start.column + 2..).take(REACH as usize).take_while(|&column| !header.get(column).is_empty()).collect();
    let value = |row: &Row, column: u32| row.get(column).approximate(decimal);
    let is_flow = |&column: &u32| {
        (0..2).all(|side| {
            let mut sums = vec![0.0; signs[side].len()];
            rows.iter().zip(&ends).for_each(|(row, ends)| sums[ends[side]] += value(row, column));
            signs[side].iter().zip(sums).all(|(&sign, total)| is_close(sum(sign).approximate(decimal), total))
        })
    };
    let flow = columns.iter().copied().find(is_flow)?;
    let is_cost = |&column: &u32| {
        column != flow
            && matches!(words::hint(header.get(column).text), Some(Role::Cost | Role::Profit | Role::Distance))
    };
    let cost = columns.iter().copied().find(is_cost)?;
    // Any column but each route's total may be a bound or a second cost, which is for the other finders to ask about.
    let is_total =
        |column: u32| rows.iter().all(|row| is_close(value(row, column), value(row, cost) * value(row, flow)));
    if columns.iter().any(|&column| column != cost && column != flow && !is_total(column)) {
        return None;
    }
    let limit = |&sign: &Field<'s>| Limit {
        amount: sheet.get(sign.row, sign.column + 1),
        relation: relation(sign).map(|relation| (relation, sign)),
    };
    let limits = signs.map(|signs| signs.iter().map(limit).collect());
    let mut cells: Vec<Field> = signs.concat().into_iter().flat_map(|sign| [sum(sign), sign]).collect();
    cells.extend(rows.iter().flat_map(|row| columns.iter().map(|&column| row.get(column))));
    let (matrix, routes) = (limits::matrix(rows, vec![cost]), Some(Routes { names, ends }));
    Some(Found { candidate: Posed { matrix, routes, limits, objective: None }.candidate(decimal), cells })
}
