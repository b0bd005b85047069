//! A problem as it was typed or read, mistakes included. Every file, link and stored item becomes a draft, and
//! [`Draft::problem`] is the one place that validates.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Cell, Lanes, Line, Literal, Number, NumberFault, Objective, Problem, Scaled, Side};

pub(crate) const MAX_CELLS: usize = 20_000_000;
pub(crate) const MAX_LINES: usize = 100_000;
/// Input with more bad cells than this is no cost table, and keeping their text would take unbounded memory.
const MAX_BAD_CELLS: usize = 100_000;

/// Anything that can be typed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Spot {
    Cost(Cell),
    Amount(Line),
    Name(Line),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fault {
    pub(crate) spot: Spot,
    pub(crate) kind: NumberFault,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ShapeFault {
    NoLines(Side),
    TooBig,
    TooManyBadCells,
    RowCount { rows: usize, supplies: usize },
    RowLength { row: usize, costs: usize, demands: usize },
    NameCount { side: Side, names: usize, lines: usize },
}

/// Costs as a reader meets them, row by row.
#[derive(Default)]
pub(crate) struct CostList {
    values: Scaled,
    bad: Vec<(usize, String)>,
    row_ends: Vec<usize>,
}

impl CostList {
    pub(crate) fn reserve(&mut self, cells: usize) {
        self.values.reserve(cells.min(MAX_CELLS));
    }

    /// Text that is no cost is kept, for [`Draft::problem`] to report at its cell.
    pub(crate) fn push(&mut self, text: &str) -> Result<(), ShapeFault> {
        let index = self.values.len();
        let literal = Literal::parse(text);
        let stored = self.values.push(literal.as_ref().unwrap_or(&Literal::Forbidden));
        if literal.is_err() || stored.is_err() {
            self.bad.push((index, text.to_owned()));
        }
        if index >= MAX_CELLS || index - self.row_ends.last().unwrap_or(&0) >= MAX_LINES {
            return Err(ShapeFault::TooBig);
        }
        if self.bad.len() > MAX_BAD_CELLS { Err(ShapeFault::TooManyBadCells) } else { Ok(()) }
    }

    pub(crate) fn end_row(&mut self) -> Result<(), ShapeFault> {
        self.row_ends.push(self.values.len());
        if self.row_ends.len() > MAX_LINES { Err(ShapeFault::TooBig) } else { Ok(()) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct DraftLine {
    /// Stays with the line as others come and go. Ids below the base's size index the base.
    id: usize,
    name: String,
    amount: String,
}

/// Edits lie over a shared base matrix, so a copy for undo costs lines and edits, not cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub(crate) name: String,
    pub(crate) credit: String,
    pub(crate) objective: Objective,
    lines: [Vec<DraftLine>; 2],
    next_ids: [usize; 2],
    /// Travels to and from a worker apart from the rest, as raw memory.
    #[serde(skip)]
    base: Arc<Scaled>,
    base_size: [usize; 2],
    /// By the ids of the row and the column.
    typed: BTreeMap<(usize, usize), String>,
    /// What each route cost just before the user forbade it, under the same ids. Files and links do not hold this.
    former_costs: BTreeMap<(usize, usize), String>,
}

impl Draft {
    pub(crate) fn new(costs: CostList, supply: Vec<String>, demand: Vec<String>) -> Result<Self, ShapeFault> {
        let (rows, columns) = (supply.len(), demand.len());
        Self::check_size(rows, columns)?;
        if costs.row_ends.len() != rows {
            return Err(ShapeFault::RowCount { rows: costs.row_ends.len(), supplies: rows });
        }
        if let Some(row) = (0..rows).find(|row| costs.row_ends[*row] != (row + 1) * columns) {
            return Err(ShapeFault::RowLength { row, costs: costs.row_ends[row] - row * columns, demands: columns });
        }
        let mut draft = Self::from_matrix(costs.values, supply, demand);
        for (index, text) in costs.bad {
            draft.typed.insert((index / columns, index % columns), text);
        }
        Ok(draft)
    }

    /// Every cost and amount is 0.
    pub(crate) fn zeros(rows: usize, columns: usize) -> Result<Self, ShapeFault> {
        Self::check_size(rows, columns)?;
        let costs = Scaled::from_lanes(1.into(), Lanes::I32(vec![0; rows * columns]));
        Ok(Self::from_matrix(costs, vec!["0".to_owned(); rows], vec!["0".to_owned(); columns]))
    }

    /// For a matrix that is known to have one cost for each supply and demand.
    pub(crate) fn from_matrix(costs: Scaled, supply: Vec<String>, demand: Vec<String>) -> Self {
        let size = [supply.len(), demand.len()];
        let lines = [(Side::Source, supply), (Side::Destination, demand)].map(|(side, amounts)| {
            let line = |(id, amount)| DraftLine { id, name: Self::default_name(side.line(id)), amount };
            amounts.into_iter().enumerate().map(line).collect()
        });
        Self {
            name: String::new(),
            credit: String::new(),
            objective: Objective::Min,
            lines,
            next_ids: size,
            base: Arc::new(costs),
            base_size: size,
            typed: BTreeMap::new(),
            former_costs: BTreeMap::new(),
        }
    }

    pub(crate) fn check_size(rows: usize, columns: usize) -> Result<(), ShapeFault> {
        if rows == 0 || columns == 0 {
            return Err(ShapeFault::NoLines(if rows == 0 { Side::Source } else { Side::Destination }));
        }
        let too_big = rows.max(columns) > MAX_LINES || rows.saturating_mul(columns) > MAX_CELLS;
        if too_big { Err(ShapeFault::TooBig) } else { Ok(()) }
    }

    pub(crate) fn default_name(line: Line) -> String {
        format!("{}{}", if line.side == Side::Source { 'O' } else { 'D' }, line.index + 1)
    }

    pub(crate) fn set_names(&mut self, side: Side, names: Vec<String>) -> Result<(), ShapeFault> {
        if names.len() != self.count(side) {
            return Err(ShapeFault::NameCount { side, names: names.len(), lines: self.count(side) });
        }
        self.lines[side as usize].iter_mut().zip(names).for_each(|(line, name)| line.name = name);
        Ok(())
    }

    /// Takes a new size and all its costs. The lines keep their names and amounts.
    pub(crate) fn replace_costs(&mut self, costs: CostList, rows: usize, columns: usize) -> Result<(), ShapeFault> {
        let fresh = Self::new(costs, vec![String::new(); rows], vec![String::new(); columns])?;
        self.resize(Side::Source, rows)?;
        self.resize(Side::Destination, columns)?;
        for lines in &mut self.lines {
            lines.iter_mut().enumerate().for_each(|(id, line)| line.id = id);
        }
        (self.next_ids, self.base_size) = (fresh.next_ids, fresh.base_size);
        (self.base, self.typed) = (fresh.base, fresh.typed);
        self.former_costs.clear();
        Ok(())
    }

    pub(crate) fn base(&self) -> &Arc<Scaled> {
        &self.base
    }

    /// Gives a deserialised draft its matrix back.
    pub(crate) fn set_base(&mut self, base: Arc<Scaled>) {
        self.base = base;
    }

    pub(crate) fn count(&self, side: Side) -> usize {
        self.lines[side as usize].len()
    }

    pub(crate) fn size(&self) -> usize {
        self.count(Side::Source) * self.count(Side::Destination)
    }

    pub(crate) fn lines(&self, side: Side) -> impl Iterator<Item = Line> + use<> {
        side.lines(self.count(side))
    }

    pub(crate) fn contains(&self, spot: Spot) -> bool {
        match spot {
            Spot::Cost(cell) => Side::BOTH.iter().all(|&side| cell.line(side).index < self.count(side)),
            Spot::Amount(line) | Spot::Name(line) => line.index < self.count(line.side),
        }
    }

    fn line(&self, line: Line) -> &DraftLine {
        &self.lines[line.side as usize][line.index]
    }

    fn ids(&self, cell: Cell) -> (usize, usize) {
        (self.line(cell.source()).id, self.line(cell.destination()).id)
    }

    /// The name to call a line by, even while its own is blank.
    pub(crate) fn line_name(&self, line: Line) -> String {
        let name = &self.line(line).name;
        if name.trim().is_empty() { Self::default_name(line) } else { name.clone() }
    }

    pub(crate) fn text(&self, spot: Spot) -> String {
        match spot {
            Spot::Amount(line) => self.line(line).amount.clone(),
            Spot::Name(line) => self.line(line).name.clone(),
            Spot::Cost(cell) => match self.ids(cell) {
                ids if self.typed.contains_key(&ids) => self.typed[&ids].clone(),
                (row, column) if row < self.base_size[0] && column < self.base_size[1] => {
                    self.base.number(row * self.base_size[1] + column).map_or("M".to_owned(), |cost| cost.to_string())
                }
                _ => "0".to_owned(),
            },
        }
    }

    /// A text such as `1.500`, which is read as a decimal though its last zero suggests thousands.
    pub(crate) fn doubtful_point(&self) -> Option<&str> {
        let is_doubtful = |text: &&str| {
            text.ends_with('0')
                && text.contains('.')
                && Literal::parse(&text.replace('.', ",")) == Err(NumberFault::AmbiguousComma)
        };
        let amounts = self.lines.iter().flatten().map(|line| &line.amount);
        amounts.chain(self.typed.values()).map(|text| text.trim()).find(is_doubtful)
    }

    pub(crate) fn set_text(&mut self, spot: Spot, text: String) {
        match spot {
            Spot::Amount(line) => self.lines[line.side as usize][line.index].amount = text,
            Spot::Name(line) => self.lines[line.side as usize][line.index].name = text,
            Spot::Cost(cell) => {
                self.former_costs.remove(&self.ids(cell));
                self.typed.insert(self.ids(cell), text);
            }
        }
    }

    /// Sets a text as the user's own edit. If that forbids a route, its cost is remembered for [`Self::allow`].
    pub(crate) fn enter(&mut self, spot: Spot, text: String) {
        let (Spot::Cost(cell), Ok(Literal::Forbidden)) = (spot, Literal::parse(&text)) else {
            return self.set_text(spot, text);
        };
        let (ids, before) = (self.ids(cell), self.text(spot));
        if Literal::parse(&before).is_ok_and(|cost| cost != Literal::Forbidden) {
            self.former_costs.insert(ids, before);
        }
        self.typed.insert(ids, text);
    }

    /// Gives a forbidden route its own cost back. If that is not known, the cell is left empty, which asks for one.
    pub(crate) fn allow(&mut self, cell: Cell) {
        let cost = self.former_costs.remove(&self.ids(cell)).unwrap_or_default();
        self.set_text(Spot::Cost(cell), cost);
    }

    /// Cuts or extends one side. New lines hold zeros, so they leave the plan as it is.
    pub(crate) fn resize(&mut self, side: Side, count: usize) -> Result<(), ShapeFault> {
        let other = self.count(side.other());
        if side == Side::Source { Self::check_size(count, other) } else { Self::check_size(other, count) }?;
        let lines = &mut self.lines[side as usize];
        lines.truncate(count);
        let taken: BTreeSet<String> = lines.iter().map(|line| line.name.clone()).collect();
        let names = (lines.len()..).map(|index| Self::default_name(side.line(index)));
        for name in names.filter(|name| !taken.contains(name)).take(count - lines.len()) {
            lines.push(DraftLine { id: self.next_ids[side as usize], name, amount: "0".to_owned() });
            self.next_ids[side as usize] += 1;
        }
        Ok(())
    }

    /// The last line of a side stays.
    pub(crate) fn remove(&mut self, line: Line) {
        if self.count(line.side) > 1 {
            self.lines[line.side as usize].remove(line.index);
        }
    }

    /// `None` while one of the side's amounts is no number.
    pub(crate) fn total(&self, side: Side) -> Option<Number> {
        self.lines[side as usize].iter().map(|line| Literal::parse_amount(&line.amount).ok()).sum()
    }

    /// The problem, or every fault: costs in row order, then supplies, then demands.
    pub(crate) fn problem(&self) -> Result<Problem, Vec<Fault>> {
        let mut faults = Vec::new();
        let costs = self.costs(&mut faults);
        let mut amounts = Scaled::default();
        for line in Side::BOTH.into_iter().flat_map(|side| self.lines(side)) {
            let pushed = Literal::parse_amount(&self.line(line).amount).and_then(|n| amounts.push(&Literal::Exact(n)));
            faults.extend(pushed.err().map(|kind| Fault { spot: Spot::Amount(line), kind }));
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        let names = Side::BOTH.map(|side| self.lines(side).map(|line| self.line_name(line)).collect());
        Ok(Problem { name: self.name.clone(), objective: self.objective, names, costs, amounts })
    }

    fn costs(&self, faults: &mut Vec<Fault>) -> Arc<Scaled> {
        let [rows, columns] = [0, 1].map(|side| -> Vec<Option<usize>> {
            self.lines[side].iter().map(|line| (line.id < self.base_size[side]).then_some(line.id)).collect()
        });
        let same_lines =
            [rows.len(), columns.len()] == self.base_size && rows.iter().chain(&columns).all(Option::is_some);
        if same_lines && self.typed.is_empty() {
            return Arc::clone(&self.base);
        }
        let mut costs =
            if same_lines { Scaled::clone(&self.base) } else { self.base.select(self.base_size[1], &rows, &columns) };
        // Ids rise along each side, so a search finds a line's place, and `typed` is in row order.
        let place = |side: usize, id: usize| self.lines[side].binary_search_by_key(&id, |line| line.id).ok();
        for (&(row_id, column_id), text) in &self.typed {
            let Some((row, column)) = place(0, row_id).zip(place(1, column_id)) else { continue };
            let stored = Literal::parse(text).and_then(|cost| costs.set(row * columns.len() + column, &cost));
            faults.extend(stored.err().map(|kind| Fault { spot: Spot::Cost(Cell::new(row, column)), kind }));
        }
        Arc::new(costs)
    }
}

impl From<&Problem> for Draft {
    fn from(problem: &Problem) -> Self {
        let [supply, demand] =
            Side::BOTH.map(|side| problem.lines(side).map(|l| problem.amount(l).to_string()).collect());
        let mut draft = Self::from_matrix(Scaled::default(), supply, demand);
        for line in Side::BOTH.into_iter().flat_map(|side| problem.lines(side)) {
            draft.set_text(Spot::Name(line), problem.line_name(line).to_owned());
        }
        Self { name: problem.name.clone(), objective: problem.objective, base: Arc::clone(&problem.costs), ..draft }
    }
}
