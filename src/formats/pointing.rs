//! What the user points at: a range for each part of a problem. The page's picker and the example's flags both give it.

use std::fmt::{self, Display, Formatter};

use serde::{Deserialize, Serialize};

use super::range::{Part, Range};
use crate::problem::{Objective, Side, Space};
use crate::wording::names::{place_field, route_field};
use crate::wording::{excerpt, list, places, t};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pointing {
    ranges: Vec<(Part, Range)>,
    /// The side that the rows of a grid of costs stand for. If it is `None`, sizes, names and places tell.
    pub(crate) rows: Option<Side>,
    /// Whether the places of a route list pass goods on. If it is `None`, their amounts tell.
    pub(crate) passes: Option<bool>,
}

/// Why the ranges make no problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum PointingFault {
    Missing(Part),
    /// The range names no sheet of the file. The names that it could have follow.
    NoSuchSheet(Range, Vec<String>),
    Blank(Part, Range),
    /// The range must be one row or one column.
    NotALine(Part, Range),
    /// The range must be one column, beside the costs of a route list.
    NotInList(Part, Range),
    Overlap([Part; 2]),
    /// The two parts say the same thing.
    Either([Part; 2]),
    /// A grid of costs cannot have this part.
    NeedsList(Part),
    /// The range does not have the rows and columns of the costs, which follow.
    OtherShape(Part, Range, [usize; 2]),
    /// The range does not have one cell for each of so many lines.
    Count(Part, usize, usize),
    /// The rows and columns of the costs, and how many supplies and demands there are.
    Sizes {
        costs: [usize; 2],
        amounts: [usize; 2],
    },
    NameCount {
        side: Side,
        names: usize,
        lines: usize,
    },
    /// A list of places cannot have this part.
    NotForPlaces(Part),
    /// The range must be one column of a list of places.
    NotBesidePlaces(Part, Range),
    /// No names of the routes stand beside this side's amounts.
    Unnamed(Side, Range),
}

impl Pointing {
    pub(crate) fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    pub(crate) fn get(&self, part: Part) -> Option<&Range> {
        self.ranges.iter().find(|(given, _)| *given == part).map(|(_, range)| range)
    }

    pub(crate) fn set(&mut self, part: Part, range: Option<Range>) {
        self.ranges.retain(|(given, _)| *given != part);
        self.ranges.extend(range.map(|range| (part, range)));
    }

    pub(crate) fn ranges(&self) -> &[(Part, Range)] {
        &self.ranges
    }

    /// Whether the costs are a column of a route list, and not a grid.
    pub(crate) fn is_list(&self) -> bool {
        self.ranges.iter().any(|(part, _)| matches!(part, Part::Ends(_)))
    }

    /// The space of the coordinates, if the ranges are those of a list of places.
    pub(crate) fn space(&self) -> Option<Space> {
        Space::BOTH
            .into_iter()
            .find(|space| space.axes().iter().any(|&axis| self.get(Part::Coordinate(axis)).is_some()))
    }

    /// What was supply is demand, and so for names, the ends of routes and the rows of the costs.
    pub(crate) fn swap_sides(&mut self) {
        for (part, _) in &mut self.ranges {
            if let Part::Amounts(side) | Part::Names(side) | Part::Ends(side) = part {
                *side = side.other();
            }
        }
        self.rows = self.rows.map(Side::other);
    }

    /// The ranges that give a reading with these marks again. Names are left to be found beside them.
    pub(crate) fn covering(marks: &[(Part, Range)]) -> Self {
        let mut pointing = Self::default();
        for (part, range) in marks.iter().filter(|(part, _)| !matches!(part, Part::Names(_))) {
            let earlier = pointing.get(*part).filter(|earlier| earlier.sheet == range.sheet);
            pointing.set(*part, Some(earlier.map_or(range.clone(), |earlier| range.clone().spanning(earlier))));
        }
        pointing
    }

    /// Each flag with its value, as [`Self::settle`] takes them.
    pub(crate) fn flags(&self) -> Vec<[String; 2]> {
        let rows = self.rows.map(|side| if side == Side::Source { "sources" } else { "destinations" });
        let ranges = self.ranges.iter().map(|(part, range)| [part.flag().to_owned(), range.to_string()]);
        let passing = self.passes.map(|passes| ["passing", if passes { "yes" } else { "no" }]);
        let others = rows.map(|side| ["rows", side]).into_iter().chain(passing);
        ranges.chain(others.map(|pair| pair.map(str::to_owned))).collect()
    }

    /// Takes a flag that points, and says whether it is one and its value fits.
    pub(crate) fn settle(&mut self, flag: &str, value: &str) -> bool {
        match (flag, value, Part::of_flag(flag).zip(Range::parse(value))) {
            (_, _, Some((part, range))) => self.set(part, Some(range)),
            ("rows", "sources", _) => self.rows = Some(Side::Source),
            ("rows", "destinations", _) => self.rows = Some(Side::Destination),
            ("passing", "yes" | "no", _) => self.passes = Some(value == "yes"),
            _ => return false,
        }
        true
    }
}

impl Part {
    pub(crate) fn label(self) -> String {
        match self {
            Self::Costs => t!(part_costs),
            Self::Amounts(Side::Source) => t!(file_supply),
            Self::Amounts(Side::Destination) => t!(file_demand),
            Self::Names(Side::Source) => t!(part_sources),
            Self::Names(Side::Destination) => t!(part_destinations),
            Self::Ends(Side::Source) => t!(part_from),
            Self::Ends(Side::Destination) => t!(part_to),
            Self::Bounds(field) => route_field(field, Objective::Min),
            Self::Coordinate(axis) => places::heading(axis),
            Self::Net => t!(part_net),
            Self::Figure(field) => place_field(field),
        }
    }
}

impl Display for PointingFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Missing(part) => t!(point_missing, part = part.label()),
            Self::NoSuchSheet(range, names) => {
                t!(point_no_sheet, range = range, names = list(names.iter().map(|name| excerpt(name))))
            }
            Self::Blank(part, range) => t!(point_blank, part = part.label(), range = range),
            Self::NotALine(part, range) => t!(point_not_a_line, part = part.label(), range = range),
            Self::NotInList(part, range) => t!(point_not_in_list, part = part.label(), range = range),
            Self::Overlap([first, second]) => t!(point_overlap, first = first.label(), second = second.label()),
            Self::Either([first, second]) => t!(point_either, first = first.label(), second = second.label()),
            Self::NeedsList(part) => t!(point_needs_list, part = part.label()),
            Self::OtherShape(part, range, [rows, columns]) => {
                t!(point_other_shape, part = part.label(), range = range, rows = rows, columns = columns)
            }
            Self::Count(part, cells, lines) => t!(point_name_count, part = part.label(), names = cells, lines = lines),
            Self::Sizes { costs: [rows, columns], amounts: [supplies, demands] } => {
                t!(point_sizes, rows = rows, columns = columns, supplies = supplies, demands = demands)
            }
            Self::NameCount { side, names, lines } => {
                t!(point_name_count, part = Part::Names(*side).label(), names = names, lines = lines)
            }
            Self::NotForPlaces(part) => t!(places_not_for_list, part = part.label()),
            Self::NotBesidePlaces(part, range) => t!(places_not_beside, part = part.label(), range = range),
            Self::Unnamed(side, range) => t!(point_unnamed, range = range, part = Part::Names(*side).label()),
        })
    }
}
