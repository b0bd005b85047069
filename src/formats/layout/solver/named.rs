//! The problem in a sheet's Solver model. Each variable is a route, in one sum of each side, with a cost of its own.
//!
//! ```text
//! least of  SUMPRODUCT(B2:C3, B6:C7)
//! with      SUM(B6:C6) <= D2    SUM(B7:C7) <= D3
//! and       SUM(B6:B7)  = B4    SUM(C6:C7)  = C4
//! ```

use std::collections::{HashMap, HashSet};

use super::limits::{self, Limit, Posed, Routes};
use super::{Found, ask};
use crate::formats::fault::{Extra, Location, ReadFault};
use crate::formats::layout::{Candidate, Heading, Support};
use crate::formats::model::{self, CellId, Constraint, Model, Relation, Rule, Target};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, Sheet, is_near};

/// A workbook stores its numbers in no language's style.
const DECIMAL: Decimal = Decimal::Point;

/// A source or a destination.
struct Line<'s> {
    sum: CellId,
    variables: &'s [usize],
    limit: &'s model::Limit,
}

type Sides<'s> = [Vec<Line<'s>>; 2];

struct Reader<'s> {
    model: &'s Model,
    /// From the first of the model's workbook.
    sheets: &'s [Sheet<'s>],
    /// What the model asks for beyond the plain problem.
    extras: Vec<(CellId, Extra)>,
}

/// The error is the place of a model that is no transportation problem, or could not be read.
pub(super) fn read<'s>(model: &'s Model, sheets: &'s [Sheet<'s>]) -> Result<Found<'s>, Location> {
    let mut reader = Reader { model, sheets, extras: Vec::new() };
    let start = reader.field(model.variables[0]);
    let sums = model.constraints.iter().filter(|each| matches!(each.rule, Rule::Sum(..))).map(|each| each.cell);
    let mut cells: Vec<Field> = model.variables.iter().copied().chain(sums).map(|cell| reader.field(cell)).collect();
    if let Some(candidate) = reader.candidate() {
        return Ok(Found { candidate, cells });
    }
    let balance = model.constraints.iter().find(|each| matches!(each.rule, Rule::Balance)).ok_or(start.place())?;
    cells.extend(model.cells().map(|cell| reader.field(cell)));
    let layout = Err(ReadFault::Model(reader.field(balance.cell).place(), Extra::Balance));
    Ok(Found {
        candidate: Candidate { heading: Heading::above(start, start.column, "", Support::Labels), layout },
        cells,
    })
}

impl<'s> Reader<'s> {
    fn field(&self, cell: CellId) -> Field<'s> {
        self.sheets[cell.sheet].get(cell.row, cell.column)
    }

    fn candidate(&mut self) -> Option<Candidate<'s>> {
        let target = self.model.target.as_ref()?;
        let (mut lines, mut ends) = self.lines()?;
        let costs = self.costs(target)?;
        let (first, second) = (costs[*lines[0][0].variables.first()?], costs[*lines[0][0].variables.last()?]);
        let is_list = costs.iter().all(|cost| cost.column == first.column);
        if !is_list && first.row != second.row {
            lines.reverse();
            ends.iter_mut().for_each(|ends| ends.reverse());
        }
        if costs.iter().any(|cost| cost.sheet != first.sheet) || ends.iter().collect::<HashSet<_>>().len() < ends.len()
        {
            return None;
        }
        let row = |cost: CellId| self.sheets[cost.sheet].row_numbered(cost.row);
        let (matrix, routes) = if is_list {
            let rows: Vec<Row> = costs.iter().map(|&cost| row(cost)).collect();
            let names = lines.each_ref().map(|lines| self.listed_names(lines, &rows, first.column));
            (limits::matrix(rows, vec![first.column]), Some(Routes { names, ends: ends.clone() }))
        } else {
            let rows: Vec<Row> = lines[0].iter().map(|line| row(costs[line.variables[0]])).collect();
            let columns: Vec<u32> = lines[1].iter().map(|line| costs[line.variables[0]].column).collect();
            let is_in_place =
                |(cost, &[i, j]): (&CellId, &[usize; 2])| (cost.row, cost.column) == (rows[i].number, columns[j]);
            if costs.len() != rows.len() * columns.len() || !costs.iter().zip(&ends).all(is_in_place) {
                return None;
            }
            (limits::matrix(rows, columns), None)
        };
        self.check_bounds(&lines, &ends);
        let limits = lines.each_ref().map(|lines| lines.iter().map(|line| self.limit(line)).collect());
        let mut candidate = Posed { matrix, routes, limits, objective: Some(target.objective) }.candidate(DECIMAL);
        if let Ok(layout) = &mut candidate.layout {
            self.extras.iter().for_each(|&(cell, extra)| ask(layout, self.field(cell).place(), extra));
        }
        Some(candidate)
    }

    /// Parts the sums into two sides that each hold every variable once, and gives each variable's two lines.
    fn lines(&mut self) -> Option<(Sides<'s>, Vec<[usize; 2]>)> {
        const FREE: usize = usize::MAX;
        let count = self.model.variables.len();
        let (mut lines, mut ends): ([Vec<Line>; 2], _) = (Default::default(), vec![[FREE; 2]; count]);
        let mut seen = HashSet::new();
        for Constraint { cell, rule } in &self.model.constraints {
            let Rule::Sum(variables, limit) = rule else { continue };
            let is_free = |&side: &usize| variables.iter().all(|&variable| ends[variable][side] == FREE);
            let is_line = variables.len() < count && (seen.insert(variables) || variables.len() == 1);
            match (0..2).find(is_free).filter(|_| is_line) {
                Some(side) => {
                    variables.iter().for_each(|&variable| ends[variable][side] = lines[side].len());
                    lines[side].push(Line { sum: *cell, variables, limit });
                }
                None if limit.relation == Relation::AtLeast && limit.value <= 0.0 => {}
                None => self.extras.push((*cell, Extra::Constraint)),
            }
        }
        if ends.iter().flatten().any(|&line| line == FREE) {
            return None;
        }
        for (side, lines) in lines.iter_mut().enumerate() {
            lines.sort_by_key(|line| line.variables[0]);
            for (index, line) in lines.iter().enumerate() {
                line.variables.iter().for_each(|&variable| ends[variable][side] = index);
            }
        }
        Some((lines, ends))
    }

    /// For each variable, the cell that multiplies it and no other.
    fn costs(&mut self, target: &Target) -> Option<Vec<CellId>> {
        let mut uses: HashMap<CellId, usize> = HashMap::new();
        target.terms.iter().filter_map(|term| term.factor.cell).for_each(|cell| *uses.entry(cell).or_default() += 1);
        let (mut costs, mut is_plain) = (vec![None; self.model.variables.len()], target.constant == 0.0);
        for term in &target.terms {
            match term.factor.cell.filter(|cell| uses[cell] == 1 && costs[term.variable].is_none()) {
                Some(cell) => {
                    let cost = self.field(cell);
                    is_plain &= !cost.kind.is_number() || is_near(cost.approximate(DECIMAL), term.factor.value);
                    costs[term.variable] = Some(cell);
                }
                None => is_plain &= term.factor.value == 0.0,
            }
        }
        if !is_plain {
            self.extras.push((target.cell, Extra::Objective));
        }
        costs.into_iter().collect()
    }

    /// A bound is harmless if the amounts imply it, and whole amounts give a whole optimum.
    fn check_bounds(&mut self, lines: &[Vec<Line>; 2], ends: &[[usize; 2]]) {
        let most =
            |variable: usize| lines[0][ends[variable][0]].limit.value.min(lines[1][ends[variable][1]].limit.value);
        let is_whole = lines.iter().flatten().all(|line| line.limit.value.fract() == 0.0);
        for Constraint { cell, rule } in &self.model.constraints {
            let extra = match *rule {
                Rule::Sum(..) => continue,
                Rule::Bound(variable, ref limit) => match limit.relation {
                    Relation::AtLeast if limit.value <= 0.0 => continue,
                    Relation::AtMost if limit.value >= most(variable) => continue,
                    _ => Extra::Bound,
                },
                Rule::Binary(variable) if most(variable) > 1.0 => Extra::Bound,
                Rule::Whole | Rule::Binary(_) if is_whole => continue,
                Rule::Whole | Rule::Binary(_) => Extra::Whole,
                Rule::Balance => Extra::Balance,
                Rule::Other => Extra::Constraint,
            };
            self.extras.push((*cell, extra));
        }
    }

    fn limit(&self, line: &Line<'s>) -> Limit<'s> {
        let (sum, limit) = (self.field(line.sum), line.limit);
        let cell = limit.cell.map(|cell| self.field(cell));
        let holds_it = |cell: &Field| !cell.kind.is_number() || cell.approximate(DECIMAL) == limit.value;
        let worked_out = Field { kind: Kind::Plain, text: &limit.text, ..cell.unwrap_or(sum) };
        Limit { amount: cell.filter(holds_it).unwrap_or(worked_out), relation: Some((limit.relation, sum)) }
    }

    /// From the column that says one thing on all of a line's routes, and another for each line.
    fn listed_names(&self, lines: &[Line], rows: &[Row<'s>], cost: u32) -> Vec<Field<'s>> {
        let names =
            |column: u32| -> Vec<Field> { lines.iter().map(|line| rows[line.variables[0]].get(column)).collect() };
        let names_lines = |&column: &u32| {
            let names = names(column);
            let is_own =
                |(line, name): (&Line, &Field)| line.variables.iter().all(|&v| rows[v].get(column).text == name.text);
            lines.iter().zip(&names).all(is_own)
                && names.iter().map(|name| name.text).collect::<HashSet<_>>().len() == lines.len()
        };
        let columns =
            rows[0].words().chain(rows[0].numbers()).map(|field| field.column).filter(|&column| column != cost);
        // No cell lies in the last column, so its names are empty.
        names(columns.take(16).find(names_lines).unwrap_or(u32::MAX))
    }
}
