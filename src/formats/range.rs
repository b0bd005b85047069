//! Ranges of cells as spreadsheets write them, such as `'Model'!B2:E4`, and the parts of a problem that they can hold.

use std::fmt::{self, Display, Formatter};

use serde::{Deserialize, Serialize};

use super::fault::address;
use super::fields::axis_key;
use super::sheet::MAX_COLUMNS;
use crate::problem::{Axis, PlaceField, RouteField, Side, Space};

/// The last row of a range that takes whole columns.
const LAST_ROW: u32 = u32::MAX - 1;

/// A rectangle of cells, counted from 0, with both ends included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Range {
    /// The name of a sheet, or of a file among several.
    pub(crate) sheet: Option<String>,
    pub(crate) top: u32,
    pub(crate) left: u32,
    pub(crate) bottom: u32,
    pub(crate) right: u32,
}

/// What the user can say that a range holds. Each part has a flag of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Part {
    /// A grid, or one column of a route list.
    Costs,
    Amounts(Side),
    Names(Side),
    /// The column of a route list that names this end of each route.
    Ends(Side),
    /// A grid like that of the costs, or one column of a route list.
    Bounds(RouteField),
    /// A route list's supplies and demands together, told apart by their signs.
    Net,
    /// The places' throughputs, or one of their prices.
    Figure(PlaceField),
    /// A column of a list of places, which has no costs.
    Coordinate(Axis),
}

impl Part {
    pub(crate) const ALL: [Self; 18] = [
        Self::Coordinate(Axis::Latitude),
        Self::Coordinate(Axis::Longitude),
        Self::Coordinate(Axis::X),
        Self::Coordinate(Axis::Y),
        Self::Costs,
        Self::Amounts(Side::Source),
        Self::Amounts(Side::Destination),
        Self::Ends(Side::Source),
        Self::Ends(Side::Destination),
        Self::Names(Side::Source),
        Self::Names(Side::Destination),
        Self::Bounds(RouteField::Capacity),
        Self::Bounds(RouteField::Minimum),
        Self::Net,
        Self::Figure(PlaceField::Throughput),
        Self::Figure(PlaceField::SourceCost),
        Self::Figure(PlaceField::SurplusCost),
        Self::Figure(PlaceField::ShortageCost),
    ];

    pub(crate) fn flag(self) -> &'static str {
        match self {
            Self::Costs => "costs",
            Self::Amounts(Side::Source) => "supply",
            Self::Amounts(Side::Destination) => "demand",
            Self::Names(Side::Source) => "sources",
            Self::Names(Side::Destination) => "destinations",
            Self::Ends(Side::Source) => "from",
            Self::Ends(Side::Destination) => "to",
            Self::Bounds(RouteField::Minimum) => "minimums",
            Self::Bounds(_) => "capacities",
            Self::Net => "net",
            Self::Coordinate(axis) => axis_key(axis),
            Self::Figure(PlaceField::SourceCost) => "source-costs",
            Self::Figure(PlaceField::SurplusCost) => "surplus-costs",
            Self::Figure(PlaceField::ShortageCost) => "shortage-costs",
            Self::Figure(_) => "throughput",
        }
    }

    /// Whether only a route list can have it.
    pub(crate) fn needs_list(self) -> bool {
        matches!(self, Self::Ends(_) | Self::Net | Self::Figure(PlaceField::Throughput))
    }

    /// Whether a list of places in this space can have it.
    pub(crate) fn fits_places(self, space: Space) -> bool {
        match self {
            Self::Coordinate(axis) => space.axes().contains(&axis),
            _ => !matches!(self, Self::Costs | Self::Ends(_) | Self::Bounds(_)),
        }
    }

    pub(crate) fn of_flag(flag: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|part| part.flag() == flag)
    }
}

impl Range {
    /// The range between two corners in any order, each a row and a column.
    pub(crate) fn between(sheet: Option<String>, a: (u32, u32), b: (u32, u32)) -> Self {
        Self { sheet, top: a.0.min(b.0), left: a.1.min(b.1), bottom: a.0.max(b.0), right: a.1.max(b.1) }
    }

    pub(crate) fn whole_columns(self) -> Self {
        Self { top: 0, bottom: LAST_ROW, ..self }
    }

    pub(crate) fn is_whole_columns(&self) -> bool {
        self.bottom == LAST_ROW
    }

    /// Reads `B2:E4`, `$B$2`, or whole columns such as `C` and `C:C`, each perhaps after a sheet's name and `!`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_start_matches('=');
        let (sheet, cells) = match text.rsplit_once('!') {
            Some((name, cells)) => match name.strip_prefix('\'').and_then(|name| name.strip_suffix('\'')) {
                Some(quoted) => (Some(quoted.replace("''", "'")), cells),
                None => (Some(name.to_owned()), cells),
            },
            None => (None, text),
        };
        let (first, last) = cells.split_once(':').unwrap_or((cells, cells));
        match (corner(first)?, corner(last)?) {
            ((Some(top), left), (Some(bottom), right)) => Some(Self::between(sheet, (top, left), (bottom, right))),
            ((None, left), (None, right)) => Some(Self::between(sheet, (0, left), (0, right)).whole_columns()),
            _ => None,
        }
    }

    pub(crate) fn height(&self) -> usize {
        (self.bottom - self.top) as usize + 1
    }

    pub(crate) fn width(&self) -> usize {
        (self.right - self.left) as usize + 1
    }

    pub(crate) fn contains(&self, row: u32, column: u32) -> bool {
        (self.top..=self.bottom).contains(&row) && (self.left..=self.right).contains(&column)
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        let shares_rows = self.top <= other.bottom && other.top <= self.bottom;
        shares_rows && self.left <= other.right && other.left <= self.right && self.sheet == other.sheet
    }

    /// The least range on this one's sheet that covers both.
    pub(crate) fn spanning(self, other: &Self) -> Self {
        let first = (self.top.min(other.top), self.left.min(other.left));
        Self::between(self.sheet, first, (self.bottom.max(other.bottom), self.right.max(other.right)))
    }
}

/// The row, if one is given, and the column of a text such as `$AB$12`.
fn corner(text: &str) -> Option<(Option<u32>, u32)> {
    let text = text.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) = text.split_at(text.bytes().take_while(u8::is_ascii_uppercase).count());
    let mut column: usize = 0;
    for letter in letters.bytes() {
        column = column * 26 + usize::from(letter - b'A') + 1;
        if column > MAX_COLUMNS {
            return None;
        }
    }
    let row = match digits {
        "" => None,
        _ => Some(digits.parse::<u32>().ok()?.checked_sub(1).filter(|&row| row < LAST_ROW)?),
    };
    Some((row, column.checked_sub(1)? as u32))
}

/// A column as spreadsheets name it, such as `AB`.
pub(crate) fn column_letters(column: u32) -> String {
    address(0, column).trim_end_matches('1').to_owned()
}

impl Display for Range {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.sheet {
            Some(name) if name.chars().all(|sign| sign.is_alphanumeric() || "._".contains(sign)) => {
                write!(f, "{name}!")?
            }
            Some(name) => write!(f, "'{}'!", name.replace('\'', "''"))?,
            None => {}
        }
        if self.is_whole_columns() {
            write!(f, "{}:{}", column_letters(self.left), column_letters(self.right))
        } else if (self.top, self.left) == (self.bottom, self.right) {
            f.write_str(&address(self.top, self.left))
        } else {
            write!(f, "{}:{}", address(self.top, self.left), address(self.bottom, self.right))
        }
    }
}
