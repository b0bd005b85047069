//! What stands above a table: its title, and whether its numbers are costs or profits.

use super::Support;
use crate::formats::fault::Location;
use crate::formats::numeral::Kind;
use crate::formats::sheet::Field;
use crate::formats::words::{self, Role};
use crate::formats::{json, labels};
use crate::problem::Objective;

/// How many filled rows above a table may belong to it.
const REACH: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::formats) enum Goal {
    Unsaid,
    Stated(Objective),
    /// The numbers themselves are headed "Profit".
    Profits,
    /// A title speaks of profit, which may or may not be what the numbers are.
    Mentioned(String),
}

pub(in crate::formats) struct Heading {
    /// The table's first cell.
    pub(in crate::formats) place: Location,
    pub(in crate::formats) title: String,
    pub(in crate::formats) goal: Goal,
    pub(in crate::formats) support: Support,
}

impl Heading {
    /// `label` is the cell that says what the numbers are, and `end` the column after the table's last.
    pub(in crate::formats) fn above(start: Field, end: u32, label: &str, support: Support) -> Self {
        let place = start.place();
        let (mut named, mut title, mut stated) = (None, None, None);
        let mut texts = vec![label, place.sheet.as_deref().unwrap_or_default()];
        for row in
            start.sheet.rows_above(start.row).take(REACH).map(|row| row.between(start.column.saturating_sub(1), end))
        {
            let (key, value) = (row.first(), row.last());
            match (row.len(), key.role()) {
                (1, _) if key.kind == Kind::Word => {
                    texts.push(key.text);
                    let heads_names = matches!(key.role(), Some(Role::Names(_) | Role::Node | Role::Amount(_)));
                    let is_other = key.text.starts_with('#') || labels::price(key.text).is_some();
                    title = if heads_names || is_other { title } else { Some(key.name()) };
                }
                (2, Some(Role::Title)) => named = named.or(Some(value.name())),
                (2, Some(Role::Objective)) => stated = stated.or(json::objective(value.text).ok()),
                (0..=2, _) if row.amount_label().is_none() => {}
                _ if row.has_number() => break,
                _ => {}
            }
        }
        let mention = texts.into_iter().find(|text| words::mentions(text, Role::Profit));
        let goal = match (stated, mention) {
            (Some(objective), _) => Goal::Stated(objective),
            _ if words::role(label) == Some(Role::Profit) => Goal::Profits,
            (None, Some(text)) => Goal::Mentioned(text.to_owned()),
            (None, None) => Goal::Unsaid,
        };
        Self { place, title: named.or(title).unwrap_or_default(), goal, support }
    }
}
