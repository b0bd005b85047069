//! Works a formula out as a constant plus a multiple of each cell that Solver may change.

use std::collections::HashMap;

use super::book::Book;
use super::formula::{self, Area, Expression};
use crate::formats::model::{CellId, Figure, Term};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::Field;

/// Bounds on the time, the memory and the stack that one workbook's formulas take.
const MAX_STEPS: usize = 8_000_000;
const MAX_AREA: usize = 250_000;
const MAX_DEPTH: usize = 48;

#[derive(Clone, Default)]
pub(super) struct Linear {
    /// NaN for a text, and for the result of a function that is not known here.
    pub(super) constant: Figure,
    /// A variable may have several.
    pub(super) terms: Vec<Term>,
}

/// Its methods give `None` for a formula that is not linear, or that is past the bounds.
pub(super) struct Evaluator<'b> {
    book: &'b Book,
    pub(super) variables: HashMap<CellId, usize>,
    /// Whether the saved value of a kept formula is passed over.
    recalculates: bool,
    steps: usize,
    depth: usize,
}

impl Linear {
    fn of(value: f64) -> Self {
        Self { constant: Figure { value, cell: None }, terms: Vec::new() }
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        let (a, b) = (self.constant, other.constant);
        self.constant = Figure { value: a.value + b.value, cell: a.cell.xor(b.cell) };
        self.terms.extend(other.terms);
        self
    }

    pub(super) fn negated(self) -> Self {
        self.scaled(Figure { value: -1.0, cell: None })
    }

    fn scaled(mut self, by: Figure) -> Self {
        for factor in self.terms.iter_mut().map(|term| &mut term.factor) {
            *factor = Figure { value: factor.value * by.value, cell: factor.cell.or(by.cell) };
        }
        if self.terms.is_empty() || self.constant != Figure::default() {
            self.constant = Figure { value: self.constant.value * by.value, cell: self.constant.cell.xor(by.cell) };
        }
        self
    }

    fn times(self, other: Self) -> Option<Self> {
        match (self.terms.is_empty(), other.terms.is_empty()) {
            (_, true) => Some(self.scaled(other.constant)),
            (true, false) => Some(other.scaled(self.constant)),
            (false, false) => None,
        }
    }
}

fn total(values: impl IntoIterator<Item = Linear>) -> Linear {
    values.into_iter().fold(Linear::default(), Linear::plus)
}

/// Combines arrays cell by cell. A single value goes with every cell.
pub(super) fn pairwise(arrays: Vec<Vec<Linear>>, join: fn(Linear, Linear) -> Option<Linear>) -> Option<Vec<Linear>> {
    let length = arrays.iter().map(Vec::len).max()?;
    let is_small = |single: &Linear| single.terms.len().saturating_mul(length) <= MAX_AREA;
    let mut arrays = arrays.into_iter().map(|array| match &array[..] {
        _ if array.len() == length => Some(array),
        [single] if is_small(single) => Some(vec![single.clone(); length]),
        _ => None,
    });
    let first = arrays.next()??;
    arrays.try_fold(first, |all, next| all.into_iter().zip(next?).map(|(a, b)| join(a, b)).collect())
}

impl<'b> Evaluator<'b> {
    pub(super) fn new(book: &'b Book) -> Self {
        Self { book, variables: HashMap::new(), recalculates: false, steps: 0, depth: 0 }
    }

    pub(super) fn recalculating(book: &'b Book) -> Self {
        Self { recalculates: true, ..Self::new(book) }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.saturating_add(steps);
        (self.steps <= MAX_STEPS && self.depth <= MAX_DEPTH).then_some(())
    }

    fn field(&self, cell: CellId) -> Field<'b> {
        self.book.sheets[cell.sheet].get(cell.row, cell.column)
    }

    pub(super) fn cell(&mut self, cell: CellId) -> Option<Linear> {
        if let Some(&variable) = self.variables.get(&cell) {
            let term = Term { variable, factor: Figure { value: 1.0, cell: None } };
            return Some(Linear { terms: vec![term], ..Linear::default() });
        }
        let field = self.field(cell);
        let is_figure = field.kind.is_number() || field.is_empty();
        let value = if is_figure { field.approximate(Decimal::Point) } else { f64::NAN };
        let saved = Linear { constant: Figure { value, cell: Some(cell) }, terms: Vec::new() };
        let Some(formula) = self.book.formulas.get(&cell).filter(|_| !self.recalculates || value == 0.0) else {
            return Some(saved);
        };
        self.spend(formula.len())?;
        let Some([expression]) = formula::parse(formula).and_then(|parts| <[_; 1]>::try_from(parts).ok()) else {
            return (!self.recalculates).then_some(saved);
        };
        let result = total(self.array(cell.sheet, &expression)?);
        Some(if self.recalculates || !result.terms.is_empty() { result } else { saved })
    }

    /// What a name stands for on this sheet.
    pub(super) fn named(&mut self, sheet: usize, name: &str) -> Option<Vec<Expression>> {
        let formula =
            [Some(sheet), None].into_iter().find_map(|scope| self.book.names.get(&(scope, name.to_owned())))?;
        self.spend(formula.len())?;
        formula::parse(formula)
    }

    /// The cells that an area or a name refers to, row by row.
    pub(super) fn cells(&mut self, home: usize, expression: &Expression) -> Option<Vec<CellId>> {
        let (name, area) = match expression {
            Expression::Area(name, area) => (name, area),
            Expression::Name(name) => {
                let parts = self.named(home, name)?;
                self.depth += 1;
                let cells: Option<Vec<_>> = parts.iter().map(|part| self.cells(home, part)).collect();
                self.depth -= 1;
                return Some(cells?.concat());
            }
            _ => return None,
        };
        let sheets = &self.book.sheets;
        let sheet = if name.is_none() { home } else { sheets.iter().position(|sheet| sheet.name == *name)? };
        let Area { top, left, mut bottom, right } = *area;
        if bottom == u32::MAX {
            bottom = sheets[sheet].rows_above(u32::MAX).next().map_or(0, |row| row.number);
        }
        let size = ((bottom - top) as usize + 1).saturating_mul((right - left) as usize + 1);
        if size > MAX_AREA {
            return None;
        }
        self.spend(size + sheets.len())?;
        Some((top..=bottom).flat_map(|row| (left..=right).map(move |column| CellId { sheet, row, column })).collect())
    }

    pub(super) fn array(&mut self, sheet: usize, expression: &Expression) -> Option<Vec<Linear>> {
        self.spend(1)?;
        self.depth += 1;
        let array = match expression {
            Expression::Number(value) => Some(vec![Linear::of(*value)]),
            Expression::Text(_) => Some(vec![Linear::of(f64::NAN)]),
            Expression::Call(name, arguments) => self.call(sheet, name, arguments),
            Expression::Area(..) | Expression::Name(_) => match self.cells(sheet, expression) {
                Some(cells) => self.values(&cells),
                // A name may be TRUE, or stand for a constant.
                None => matches!(expression, Expression::Name(_)).then(|| vec![Linear::of(f64::NAN)]),
            },
        };
        self.depth -= 1;
        array
    }

    /// Among several cells, a text counts as 0.
    fn values(&mut self, cells: &[CellId]) -> Option<Vec<Linear>> {
        let mut values = Vec::with_capacity(cells.len());
        for &cell in cells {
            let mut value = self.cell(cell)?;
            if cells.len() > 1 && matches!(self.field(cell).kind, Kind::Word | Kind::Mark) {
                value.constant.value = 0.0;
            }
            values.push(value);
        }
        Some(values)
    }

    fn call(&mut self, sheet: usize, name: &str, arguments: &[Expression]) -> Option<Vec<Linear>> {
        match (name, arguments) {
            ("SUMIF", [keys, _, values]) | ("SUMIFS", [values, keys, _]) => {
                let wanted = &arguments[if name == "SUMIF" { 1 } else { 2 }];
                return Some(vec![self.sum_if(sheet, keys, wanted, values)?]);
            }
            _ => self.spend(arguments.len())?,
        }
        let arrays: Vec<_> = arguments.iter().map(|argument| self.array(sheet, argument)).collect::<Option<_>>()?;
        let is_constant = arrays.iter().flatten().all(|value| value.terms.is_empty());
        let values = |arrays: Vec<Vec<Linear>>| arrays.into_iter().flatten();
        match name {
            "+" => pairwise(arrays, |a, b| Some(a.plus(b))),
            "*" => pairwise(arrays, Linear::times),
            "-" => Some(values(arrays).map(Linear::negated).collect()),
            "/" if is_constant => Some(values(arrays).map(|value| Linear::of(value.constant.value.recip())).collect()),
            "SUM" => Some(vec![total(values(arrays))]),
            "SUMPRODUCT" => Some(vec![total(pairwise(arrays, Linear::times)?)]),
            _ => is_constant.then(|| vec![Linear::of(f64::NAN)]),
        }
    }

    /// Only a plain key is understood, and no test such as `">5"`.
    fn sum_if(&mut self, sheet: usize, keys: &Expression, wanted: &Expression, values: &Expression) -> Option<Linear> {
        let wanted = match wanted {
            Expression::Text(text) => text.to_lowercase(),
            Expression::Number(number) => number.to_string(),
            reference => {
                let cell = *self.cells(sheet, reference)?.first()?;
                self.field(cell).text.to_lowercase()
            }
        };
        if wanted.contains(['<', '=', '>', '*', '?']) {
            return self.variables.is_empty().then(|| Linear::of(f64::NAN));
        }
        let pairs = self.cells(sheet, keys)?.into_iter().zip(self.cells(sheet, values)?);
        let chosen: Vec<CellId> =
            pairs.filter(|&(key, _)| self.field(key).text.to_lowercase() == wanted).map(|(_, cell)| cell).collect();
        Some(total(self.values(&chosen)?))
    }
}
