//! The tariff that a sheet states: each part after its caption, or below it.

use super::list::List;
use super::{Found, PlacesFault, headings};
use crate::formats::fault::ReadFault;
use crate::formats::labels;
use crate::formats::numeral::{Kind, is_infinity};
use crate::formats::reader::Findings;
use crate::formats::sheet::{Field, Sheet};
use crate::problem::{Tariff, TariffFault, TariffField};

/// Captions are looked for in this many rows at either end of a sheet.
const NEAR_END: usize = 50;

/// Each part with its caption and its value.
pub(super) struct Terms<'s>(pub(super) Vec<(TariffField, [Field<'s>; 2])>);

impl<'s> Terms<'s> {
    pub(super) fn find(sheets: &'s [Sheet<'s>], lists: &[List]) -> Self {
        let mut terms = Self(Vec::new());
        for sheet in sheets {
            let count = sheet.rows().count();
            let rows = sheet.rows().enumerate().filter(|(at, _)| *at < NEAR_END || at + NEAR_END >= count);
            for (row, caption) in rows.flat_map(|(_, row)| row.words().map(move |word| (row, word))) {
                let is_free = !lists.iter().any(|list| list.holds(caption));
                let Some(field) = headings::term(caption.text).filter(|_| is_free) else { continue };
                let is_term = |column: u32| headings::term(row.get(column).text).is_some();
                let is_header = is_term(caption.column + 1) || is_term(caption.column.wrapping_sub(1));
                let value = if is_header {
                    sheet.get(row.number + 1, caption.column)
                } else {
                    row.between(caption.column + 1, caption.column + 3).first()
                };
                // A row of numbers is a source that happens to be called Base, and a row of words is a header.
                let is_lone = is_header || !row.get(value.column + 1).kind.is_number();
                let is_value = value.kind.is_value() || !value.is_empty() && row.len() == 2 && value.role().is_none();
                if is_lone && is_value && terms.0.iter().all(|(other, _)| *other != field) {
                    terms.0.push((field, [caption, value]));
                }
            }
        }
        terms
    }

    pub(super) fn holds(&self, cell: Field) -> bool {
        let is_it =
            |own: &Field| (own.row, own.column) == (cell.row, cell.column) && std::ptr::addr_eq(own.sheet, cell.sheet);
        self.0.iter().any(|(_, cells)| cells.iter().any(is_it))
    }
}

impl Found<'_> {
    /// The file's tariff, with the defaults for what it leaves out.
    pub(super) fn stated_tariff(&self, findings: &mut Findings) -> Result<Tariff, ReadFault> {
        let mut tariff = Tariff::default();
        for &(field, [_, cell]) in &self.terms.0 {
            let is_endless = field == TariffField::Reach && (is_infinity(cell.text) || labels::is_no_limit(cell.text));
            let has_other_unit = ["mi", "%"].iter().any(|unit| cell.text.contains(unit));
            if (cell.kind == Kind::Mark || has_other_unit) && !is_endless {
                return Err(PlacesFault::Tariff(TariffFault(field, cell.name())).at(cell));
            }
            let text = if is_endless { "".into() } else { cell.kind.clean(cell.text, self.style.decimal) };
            tariff.set(field, &text).map_err(|fault| PlacesFault::Tariff(fault).at(cell))?;
            self.question_decimal(cell, findings);
            findings.also_read.push(cell.sheet.name.clone());
        }
        Ok(tariff)
    }
}
