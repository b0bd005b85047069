//! The number style of a whole file.

use super::numeral::{Decimal, Kind};
use super::sheet::{Row, Sheet};

/// How a file writes its numbers.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) decimal: Decimal,
    /// Whether the file itself shows it. If not, `decimal` is the user's choice or a guess.
    pub(super) is_evident: bool,
    pub(super) is_mixed: bool,
}

impl Style {
    pub(super) fn of(sheets: &[Sheet], chosen: Option<Decimal>) -> Self {
        let (mut point, mut comma, mut round, mut open) = (false, false, true, None);
        for sheet in sheets {
            let mut previous: Option<Row> = None;
            for row in sheet.rows() {
                // A lone "Version, 1.2" says nothing about the table.
                let in_list = |column| previous.is_some_and(|above| above.len() > 1 && !above.get(column).is_empty());
                let counts = |column| row.len() > 2 || row.first().kind != Kind::Word || in_list(column);
                let sought = [(Kind::Point, !point), (Kind::Comma, !comma), (Kind::Either, round)];
                let present = row.kinds_present();
                let has_news = sought.iter().any(|&(kind, is_sought)| is_sought && present & kind.bit() != 0);
                for (column, kind) in row.kinds().take(if has_news { row.len() } else { 0 }) {
                    match kind {
                        Kind::Point => point = point || counts(column),
                        Kind::Comma => comma = comma || counts(column),
                        Kind::Either if round => {
                            let text = row.get(column).text;
                            round = text.trim_end_matches(|sign: char| !sign.is_numeric()).ends_with('0');
                            open = open.or(Some(text));
                        }
                        _ => {}
                    }
                }
                previous = Some(row);
            }
        }
        // Values that all end in 0 are more likely thousands than thousandths.
        let has_comma = open.is_some_and(|text| text.contains(','));
        let is_point = if point == comma { has_comma == round } else { point };
        let decimal = chosen.unwrap_or(if is_point { Decimal::Point } else { Decimal::Comma });
        Self { decimal, is_evident: point != comma, is_mixed: point && comma }
    }
}
