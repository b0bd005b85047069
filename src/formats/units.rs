//! Units after a figure, as in `50 t` or `4 €/km`. The figure is read as it stands, so the units must agree.

use super::fault::ReadFault;
use super::sheet::Field;
use super::words;

/// The spellings of each unit.
const UNITS: [&[&str]; 15] = [
    &["t", "tn", "tm", "ton", "tons", "tonne", "tonnes", "tonelada", "toneladas", "т"],
    &["kg", "kgs", "kilos", "кг"],
    &["g"],
    &["lb", "lbs"],
    &["qq"],
    &["km", "kms", "км"],
    &["m"],
    &["mi", "miles", "millas"],
    &["l", "lt", "litres", "liters", "litros", "л"],
    &["m3", "m³"],
    &["gal"],
    &["h", "hr", "hrs", "hours", "horas"],
    &["min", "mins"],
    &["u", "un", "ud", "uds", "und", "unid", "unit", "units", "unidad", "unidades", "pcs", "шт"],
    &["%"],
];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit {
    /// Its place in [`UNITS`].
    index: usize,
    /// It follows a slash, as a price's does.
    is_per: bool,
}

pub(super) fn is_unit(word: &str) -> bool {
    named(word).is_some()
}

fn named(word: &str) -> Option<usize> {
    // A capital letter is rather a name, or the mark of a forbidden route.
    let is_initial = word.len() == 1 && word != "L" && word != "T";
    let matches = |name: &&str| if is_initial { *name == word } else { name.eq_ignore_ascii_case(word) };
    UNITS.iter().position(|names| names.iter().any(matches))
}

/// The text before its unit, and that unit.
pub(super) fn split(text: &str) -> Option<(&str, Unit)> {
    let text = text.strip_suffix('.').unwrap_or(text);
    let stem = text.strip_suffix("m3").or(text.strip_suffix("m³")).or(text.strip_suffix('%'));
    let before = stem.unwrap_or_else(|| text.trim_end_matches(char::is_alphabetic));
    let word = &text[before.len()..];
    let index = named(word)?;
    // `5m` may be five million, and `2L` a name.
    if word.len() == 1 && !matches!(word, "t" | "%") && before.ends_with(|last: char| last.is_ascii_digit()) {
        return None;
    }
    let per = before.trim_end().strip_suffix('/');
    Some((per.unwrap_or(before).trim_end(), Unit { index, is_per: per.is_some() }))
}

/// Watches the figures of one problem for units that differ.
#[derive(Default)]
pub(super) struct Agreement<'s> {
    /// The first unit of the amounts, which a price must be for too.
    goods: Option<(Unit, Field<'s>)>,
    costs: Option<(Unit, Field<'s>)>,
    /// The first amount and the first cost with no unit, which cannot stand beside percentages.
    bare: [Option<Field<'s>>; 2],
}

/// The unit that a label of amounts ends with, as in `Supply (t)` or `Demanda en kg`.
fn of_label(label: Field) -> Option<Unit> {
    words::side(words::hint(label.text))?;
    let text = label.text.split('/').next()?;
    let last = text.rsplit(|sign: char| !sign.is_alphanumeric()).find(|word| !word.is_empty())?;
    Some(Unit { index: named(last)?, is_per: false })
}

impl<'s> Agreement<'s> {
    /// Takes the unit from the label above or before the first amount of a side.
    pub(super) fn check_label(&mut self, first: Field<'s>) -> Result<(), ReadFault> {
        let mut rows = first.sheet.rows_above(first.row + 1);
        let before = rows.next().map(|row| row.between(0, first.column).last());
        let mut labels = rows.take(2).map(|row| row.get(first.column)).chain(before);
        let Some((unit, label)) = labels.find_map(|label| Some((of_label(label)?, label))) else { return Ok(()) };
        let (goods, other) = *self.goods.get_or_insert((unit, label));
        if goods == unit {
            return Ok(());
        }
        Err(ReadFault::MixedUnits(label.place(), [label, other].map(|field| field.text.to_owned())))
    }

    /// Whether [`Self::check`] would learn nothing from a cost with no unit, and let it pass.
    pub(super) fn expects_bare_costs(&self) -> bool {
        self.bare[1].is_some() && self.costs.is_none()
    }

    #[inline]
    pub(super) fn check(&mut self, field: Field<'s>, is_cost: bool) -> Result<(), ReadFault> {
        let ends_in_digit = field.text.ends_with(|last: char| last.is_ascii_digit()) && !field.text.ends_with("m3");
        let unit = if ends_in_digit || !field.kind.is_number() { None } else { split(field.text).map(|split| split.1) };
        let clash = |other: Field| Err(ReadFault::MixedUnits(field.place(), [field, other].map(|f| f.text.to_owned())));
        let bare = &mut self.bare[usize::from(is_cost)];
        if unit.is_none() && bare.is_none() && field.kind.is_number() && field.text != "0" {
            *bare = Some(field);
        }
        let bare = *bare;
        let own = if is_cost { &mut self.costs } else { &mut self.goods };
        if let Some(unit) = unit {
            let (first, first_field) = *own.get_or_insert((unit, field));
            if first != unit {
                return clash(first_field);
            }
        }
        if let Some(((_, percentage), bare)) = own.filter(|(unit, _)| UNITS[unit.index] == ["%"]).zip(bare) {
            return clash(if unit.is_some() { bare } else { percentage });
        }
        match unit.zip(self.goods) {
            Some((unit, (goods, amount))) if unit.is_per && unit.index != goods.index => clash(amount),
            _ => Ok(()),
        }
    }
}
