//! A workbook as its file gives it, before its formulas are looked at.

use std::collections::HashMap;

use calamine::DataRef;

use super::linear::Evaluator;
use super::{number, solver};
use crate::formats::fault::ReadFault;
use crate::formats::model::CellId;
use crate::formats::numeral::Kind;
use crate::formats::sheet::Sheet;

/// The most memory that kept formulas take, and roughly what each takes beyond its text.
const MAX_FORMULA_BYTES: usize = 16 << 20;
const FORMULA_OVERHEAD: usize = 64;

#[derive(Default)]
pub(super) struct Book {
    pub(super) sheets: Vec<Sheet<'static>>,
    /// The formula of each defined name, by the sheet that it belongs to, if any, and the name in lower case.
    pub(super) names: HashMap<(Option<usize>, String), String>,
    /// Only those that a Solver model or a doubtful 0 needs.
    pub(super) formulas: HashMap<CellId, String>,
    formula_bytes: usize,
    pub(super) has_model: bool,
    /// The writer asks for every formula to be calculated on opening, so a stored 0 may stand for no value.
    pub(super) doubts_zeros: bool,
    zeros: Vec<CellId>,
}

impl Book {
    pub(super) fn add_sheet(&mut self, name: String, is_hidden: bool) {
        let mut sheet = Sheet::after(self.sheets.last(), name);
        sheet.hidden.is_whole = is_hidden;
        self.sheets.push(sheet);
    }

    pub(super) fn last_sheet(&mut self) -> Result<&mut Sheet<'static>, ReadFault> {
        self.sheets.last_mut().ok_or(ReadFault::BrokenWorkbook)
    }

    pub(super) fn needs_formula(&self, value: &DataRef) -> bool {
        self.has_model || self.is_doubtful(value)
    }

    fn is_doubtful(&self, value: &DataRef) -> bool {
        self.doubts_zeros && (*value == DataRef::Float(0.0) || *value == DataRef::Int(0))
    }

    pub(super) fn lacks_formulas(&self) -> bool {
        self.formula_bytes > MAX_FORMULA_BYTES
    }

    /// Adds a cell to the last sheet.
    pub(super) fn push(&mut self, at: (u32, u32), value: &DataRef, formula: Option<&str>) -> Result<(), ReadFault> {
        if let Some(formula) = formula.filter(|_| self.needs_formula(value)) {
            self.formula_bytes = self.formula_bytes.saturating_add(formula.len() + FORMULA_OVERHEAD);
            let cell = CellId { sheet: self.sheets.len().saturating_sub(1), row: at.0, column: at.1 };
            if !self.lacks_formulas() {
                self.formulas.insert(cell, formula.to_owned());
                if self.is_doubtful(value) {
                    self.zeros.push(cell);
                }
            } else if self.is_doubtful(value) {
                return push(self.last_sheet()?, at, &DataRef::Empty, Some(formula));
            }
        }
        push(self.last_sheet()?, at, value, formula)
    }

    /// The sheets, each with its Solver model. A doubtful 0 stays only if its formula is known to give 0.
    pub(super) fn finish(mut self) -> Vec<Sheet<'static>> {
        let mut zeros = std::mem::take(&mut self.zeros);
        let mut evaluator = Evaluator::recalculating(&self);
        zeros.retain(|&cell| !evaluator.cell(cell).is_some_and(|result| result.constant.value == 0.0));
        for cell in zeros {
            self.sheets[cell.sheet].mark_unsaved(cell.row, cell.column);
        }
        for (home, model) in solver::models(&self) {
            // A model may keep its figures on a hidden sheet.
            if !self.sheets[home].hidden.is_whole {
                model.cells().for_each(|cell| self.sheets[cell.sheet].hidden.is_whole = false);
            }
            self.sheets[home].model = Some(model);
        }
        self.sheets
    }
}

fn push(sheet: &mut Sheet, (row, column): (u32, u32), value: &DataRef, formula: Option<&str>) -> Result<(), ReadFault> {
    let column = column as usize;
    match value {
        DataRef::Int(whole) => sheet.push_as(row, column, &whole.to_string(), Kind::Plain),
        DataRef::Float(number) if number.is_finite() => {
            sheet.push_as(row, column, &number::text(*number, formula), Kind::Plain)
        }
        DataRef::Float(_) => sheet.push(row, column, "#NUM!"),
        DataRef::String(text) => sheet.push(row, column, text),
        DataRef::SharedString(text) => sheet.push(row, column, text),
        DataRef::Bool(truth) => sheet.push(row, column, if *truth { "TRUE" } else { "FALSE" }),
        DataRef::Error(error) => sheet.push(row, column, &error.to_string()),
        DataRef::Empty if formula.is_some() => sheet.push_as(row, column, "=", Kind::Unusable),
        DataRef::Empty => Ok(()),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            sheet.push_as(row, column, &format!("{year}-{month:02}-{day:02}"), Kind::Unusable)
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => sheet.push_as(row, column, text, Kind::Unusable),
    }
}
